use crate::landscape::{Landscape, landscapes};
use crate::*;
use argmin::core::{CostFunction, Error, Executor, Gradient, LineSearch};
use argmin::solver::linesearch::{BacktrackingLineSearch, condition::ArmijoCondition};
use descent_lab::Status;
use proptest::prelude::*;

impl CostFunction for Landscape {
    type Param = Vec<f64>;
    type Output = f64;
    fn cost(&self, x: &Vec<f64>) -> Result<f64, Error> {
        Ok(self.value(x))
    }
}

impl Gradient for Landscape {
    type Param = Vec<f64>;
    type Gradient = Vec<f64>;
    fn gradient(&self, x: &Vec<f64>) -> Result<Vec<f64>, Error> {
        Ok(self.gradient(x))
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn backtracking_agrees_with_argmin(j in landscapes(), alpha in 0.01..0.9, beta in 0.1..0.9) {
        let run = j.descend(json!({ "rule": "backtracking", "alpha": alpha, "beta": beta }), "gradient");
        for (from, s) in steps(&run) {
            let mut search = BacktrackingLineSearch::new(ArmijoCondition::new(alpha).unwrap()).rho(beta).unwrap();
            search.search_direction(moved(&[0.0; 2], -1.0, &j.gradient(&from.x)));
            let executor = Executor::new(j.clone(), search).configure(|state| state.param(from.x.clone()));
            let state = executor.run().unwrap().state;
            prop_assert_eq!(from.trials.len() as u64, state.iter + 1);
            assert_near(&moved(&from.x, 1.0, &s), &state.param.unwrap(), 1e-11);
        }
    }
}

#[test]
fn beta_next_to_one_gives_the_first_acceptable_power_and_its_count() {
    let (alpha, beta, gamma0) = (0.3, 0.999999_f64, 2.0);
    let step = json!({ "rule": "backtracking", "alpha": alpha, "beta": beta, "gamma0": gamma0 });
    let run = search("x^2 + 10y^2", &[10.0, 1.0], step);
    // ∇J = (20, 20), so φ(γ) − φ(0) = −800γ + 4400γ², and Armijo holds up to γ = (1 − α)·800/4400.
    let i = (f64::ln((1.0 - alpha) * 800.0 / 4400.0 / gamma0) / beta.ln()).ceil();
    let first = &history(&run)[0];
    assert_near(&[first.gamma.unwrap()], &[gamma0 * beta.powf(i)], 1e-12);
    assert_eq!(first.trials.len() as u64 + first.omitted_trials.unwrap(), i as u64 + 1);
    assert_eq!(run.evaluations.value, i as u64 + 2);
}

#[test]
fn beta_next_to_one_is_blamed_where_there_is_no_closed_form() {
    let run = search(ROSENBROCK, &[-1.2, 1.0], json!({ "rule": "backtracking", "beta": 0.999999 }));
    assert_eq!(run.status, Status::Stalled);
    assert!(run.reason.contains("β = 0.999999"), "{}", run.reason);
}
