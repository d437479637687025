//! No run crosses the bound that is drawn for it, and no bound is drawn where an assumption fails.

use super::*;
use crate::analysis::Guarantee;
use crate::testing::seeded;
use proptest::prelude::*;

fn guarantee(scenario: &Json) -> Guarantee {
    let lab = lab(&with(scenario.clone(), "view", json!({ "panels": ["guarantees"] })));
    let run = &lab.stepper.runs[0];
    Guarantee::of(&run.method, &run.trace, lab.scene(false).optimum_of(&run.trace))
}

/// ‖A(x − x*)‖² has J* = 0, so a run's own values are its gaps and the check needs nothing from the crate.
fn never_crosses(a: &[Vec<f64>], start: &[f64], step: impl Fn(f64) -> Json) -> Result<(), TestCaseError> {
    let b: Vec<f64> = a.iter().map(|row| row.iter().sum()).collect();
    let problem = json!({ "kind": "least-squares", "A": a, "b": b });
    let l = stepper(&json!({ "problem": problem })).scenario.problem.known().unwrap().l;
    let scenario = json!({ "problem": problem, "start": start, "runs": [{ "step": step(l) }], "stop": { "maxIterations": 150 } });
    let bound = guarantee(&scenario).bound.expect("a bound");
    for iterate in finished(&scenario).history.unwrap() {
        let limit = bound.at(iterate.k as f64);
        prop_assert!(
            iterate.value <= limit * (1.0 + 1e-6) + 1e-24,
            "{} > {limit} at {} in {scenario}",
            iterate.value,
            iterate.k
        );
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(96))]

    /// With fewer than four rows J is convex only, and the bound is the O(1/k) one.
    #[test]
    fn random_quadratics_never_cross_their_bounds(
        a in prop::collection::vec(prop::collection::vec(-2.0..2.0f64, 4), 1..8), start in prop::array::uniform4(-9.0..9.0f64),
        share in 0.01..1.99f64, alpha in 0.01..=0.5f64, beta in 0.05..0.95f64, gamma0 in 0.001..5.0f64, grow in prop::option::of(1.0..3.0f64),
    ) {
        never_crosses(&a, &start, |l| constant(share / l))?;
        never_crosses(&a, &start, |_| json!({ "rule": "exact" }))?;
        never_crosses(&a, &start, |_| json!({ "rule": "backtracking", "alpha": alpha, "beta": beta, "gamma0": gamma0, "grow": grow }))?;
    }

    #[test]
    fn the_best_iterate_of_a_bounded_gradient_run_keeps_its_promise(start in prop::array::uniform2(-2.0..2.0f64), epsilon in 0.05..1.5f64) {
        let step = json!({ "rule": "bounded-gradient", "epsilon": epsilon, "L": 1, "D": 3 });
        let scenario = with(typed("sqrt(0.01 + x^2 + y^2)", &start, step), "stop", json!({ "maxIterations": 10_000 }));
        let (bound, mut best) = (guarantee(&scenario).bound.expect("a bound"), f64::MAX);
        for iterate in finished(&scenario).history.unwrap() {
            best = best.min(iterate.value - 0.1);
            prop_assert!(best <= bound.at(iterate.k as f64));
        }
        prop_assert!(best <= epsilon);
    }
}

#[test]
fn predicted_rates_are_the_textbooks() {
    // μ = 2 and L = 20: (1 − 0.08)², (1 − 1.9)², (9/11)², and 1 − 2·0.3·2·0.7/20.
    for (step, rate) in [
        (constant(0.04), 0.8464),
        (constant(0.095), 0.81),
        (json!({ "rule": "exact" }), 81.0 / 121.0),
        (json!({ "rule": "backtracking", "alpha": 0.3, "beta": 0.7 }), 0.958),
    ] {
        let bound = guarantee(&bowl(10.0, step)).bound.unwrap();
        assert!((bound.at(0.0) - 154.0).abs() < 1e-12 && (bound.at(1.0) / 154.0 - rate).abs() < 1e-12);
    }
    let worst = guarantee(&with(bowl(10.0, json!({ "rule": "exact" })), "start", json!([10, 1])));
    assert_eq!([worst.predicted, worst.observed], ["0.669", "0.669"]);
}

#[test]
fn a_failed_assumption_is_named_and_nothing_is_drawn() {
    let bounded = |l: f64, d: f64| {
        typed("sqrt(1+x^2+y^2)", &[2.0, 1.0], json!({ "rule": "bounded-gradient", "L": l, "D": d }))
    };
    let mut momentum = bowl(10.0, constant(0.01));
    momentum["runs"][0]["direction"] = json!({ "kind": "momentum" });
    for (scenario, words) in [
        (bowl(10.0, constant(0.1)), "not below 2/L"),
        (bowl(10.0, json!({ "rule": "backtracking", "alpha": 0.6 })), "α ≤ ½"),
        (momentum, "d = −∇J"),
        (typed("x^2 - y^2", &[1.0, 0.0], constant(0.1)), "not convex"),
        (typed("x^2 + y", &[1.0, 0.0], constant(0.1)), "no minimum"),
        (typed("x^4", &[1.0], constant(0.1)), "no L is known"),
        (bowl(10.0, json!({ "rule": "vanishing", "gamma0": 0.06, "power": 1 })), "Σγ diverges"),
        // 0.06·π²/6
        (bowl(10.0, json!({ "rule": "vanishing", "gamma0": 0.06, "power": 2 })), "Σγ = 0.0987 is finite"),
        (bounded(0.5, 4.0), "breaks the gradient bound L = 0.5"),
        (bounded(1.0, 2.0), "breaks the bound D = 2"),
    ] {
        let Guarantee { statement, warning, bound, .. } = guarantee(&scenario);
        let [statement, warning] = [statement, warning].map(|message| message.to_string());
        assert!(
            bound.is_none() && (statement.contains(words) || warning.contains(words)),
            "{statement} {warning}"
        );
    }
}
