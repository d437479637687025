//! What `evaluations` counts, and that the searches stay cheap.

use crate::*;
use descent_lab::Status;

fn counts(run: &RunOutcome) -> [u64; 3] {
    [run.evaluations.value, run.evaluations.gradient, run.evaluations.hessian]
}

#[test]
fn a_constant_step_needs_no_values_and_newton_one_hessian_a_step() {
    for (direction, hessians) in [("gradient", 0), ("bfgs", 0), ("adam", 0), ("newton", 7)] {
        let step = json!({ "rule": "constant", "gamma": 1e-4 });
        let run = descend(ROSENBROCK, &[-1.2, 1.0], step, direction, json!({ "maxIterations": 7 }));
        assert_eq!(counts(&run), [0, 8, hessians]);
    }
}

#[test]
fn every_trial_is_one_value_and_only_wolfe_and_exact_need_more_gradients() {
    for rule in ["backtracking", "goldstein", "wolfe", "exact"] {
        let stop = json!({ "maxIterations": 30 });
        let run = descend(ROSENBROCK, &[-1.2, 1.0], json!({ "rule": rule }), "gradient", stop);
        let trials: usize = history(&run).iter().map(|iterate| iterate.trials.len()).sum();
        assert_eq!(run.evaluations.value, trials as u64 + 1, "{rule}");
        assert!(run.evaluations.gradient == 31 || matches!(rule, "wolfe" | "exact"), "{rule}");
        for (from, _) in steps(&run) {
            let accepted = from.trials.iter().filter(|trial| trial.accepted).map(|trial| trial.gamma);
            assert_eq!(accepted.collect::<Vec<_>>(), [from.gamma.unwrap()], "{rule}");
        }
    }
}

#[test]
fn wolfe_interpolates_a_parabola_exactly_and_takes_no_gradient_at_a_failed_trial() {
    // φ(γ) − φ(0) = −800γ + 4400γ². A trial at 1 is too long, and one at 0.01 too short.
    for (gamma0, gradients) in [(1.0, 2), (0.01, 3)] {
        let run =
            search("x^2 + 10y^2", &[10.0, 1.0], json!({ "rule": "wolfe", "c2": 0.1, "gamma0": gamma0 }));
        assert_near(&[history(&run)[0].gamma.unwrap()], &[1.0 / 11.0], 1e-13);
        assert_eq!(counts(&run), [3, gradients, 0]);
    }
}

#[test]
fn wolfe_crosses_twelve_orders_of_magnitude_in_fewer_trials_than_powers_of_ten_would() {
    for gamma0 in [1e-12, 1e12] {
        let run = search("(x - 1)^4 + (x - 1)^2", &[0.0], json!({ "rule": "wolfe", "gamma0": gamma0 }));
        assert!(run.iterations == 1 && history(&run)[0].trials.len() < 12);
    }
}

#[test]
fn newton_and_bfgs_finish_with_unit_steps_at_one_trial_each() {
    for direction in ["newton", "bfgs"] {
        let run = descend(ROSENBROCK, &[-1.2, 1.0], json!({ "rule": "wolfe" }), direction, json!({}));
        assert_eq!(run.status, Status::Converged);
        for from in &history(&run)[run.iterations - 3..run.iterations] {
            assert_eq!((from.gamma, from.trials.len()), (Some(1.0), 1));
        }
    }
}

#[test]
fn an_exact_step_on_rosenbrock_takes_under_five_gradients() {
    let run = descend(ROSENBROCK, &[-1.2, 1.0], json!({ "rule": "exact" }), "gradient", json!({}));
    assert!(run.iterations == 1000 && run.evaluations.gradient < 5000, "{:?}", run.evaluations);
}
