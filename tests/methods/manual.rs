//! Steps picked by hand.

use super::*;
use descent_lab::Status;

fn on_the_bowl(gammas: Value) -> Value {
    json!({ "problem": { "kind": "quadratic" }, "runs": [{ "step": { "rule": "manual", "gammas": gammas } }] })
}

#[test]
fn the_run_takes_the_listed_steps_and_then_waits() {
    // Each step multiplies x₁ by 1 − 2γ and x₂ by 1 − 20γ.
    let run = solve(on_the_bowl(json!([0.25, 0, 0.1])));
    assert_eq!((run.status, run.iterations), (Status::MaxIterations, 3));
    assert_near(&run.x, &[-8.0 * 0.5 * 0.8, 3.0 * 4.0], 1e-12);
    assert_eq!((run.evaluations.value, run.evaluations.gradient), (0, 4));
    assert!(run.reason.starts_with("Waiting"), "{}", run.reason);

    let unstarted = solve(on_the_bowl(Value::Null));
    assert_eq!((unstarted.status, unstarted.iterations), (Status::MaxIterations, 0));
}

#[test]
fn the_two_inverse_curvatures_solve_the_bowl_in_either_order() {
    for gammas in [json!([0.05, 0.5, 7]), json!([0.5, 0.05])] {
        let run = solve(on_the_bowl(gammas));
        assert_eq!((run.status, run.iterations, run.value), (Status::Converged, 2, 0.0));
    }
}

#[test]
fn what_is_no_step_is_refused_by_name() {
    for gammas in [json!([0.1, -1]), json!([null]), json!("0.1"), json!(vec![1; 10_001])] {
        let error = Scenario::from_json(&on_the_bowl(gammas).to_string()).unwrap_err();
        assert_eq!(error.field(), "runs.0.step.gammas");
    }
}
