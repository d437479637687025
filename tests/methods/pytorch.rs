//! Iterates 2 and 25 of `torch.optim` on Rosenbrock's function from (−1.2, 1), recorded from PyTorch 2.16.0
//! in float64 on the CPU, with lr = γ.

use crate::*;

#[track_caller]
fn assert_matches(direction: Value, gamma: f64, expected: [[f64; 2]; 2]) {
    let run = solve(json!({
        "problem": { "kind": "formula", "formula": ROSENBROCK },
        "start": [-1.2, 1],
        "runs": [{ "step": { "rule": "constant", "gamma": gamma }, "direction": direction }],
        "stop": { "maxIterations": 25 },
    }));
    assert_near(&history(&run)[2].x, &expected[0], 1e-13);
    assert_near(&run.x, &expected[1], 1e-13);
}

#[test]
fn momentum_matches_sgd_with_momentum() {
    // PyTorch's default is no momentum, so it was given 0.9.
    let expected = [[-1.0875217326927462, 1.0462708533760001], [-0.984674217186837, 0.9142182647491947]];
    assert_matches(json!({ "kind": "momentum" }), 2e-4, expected);
    let expected = [[-1.1047697326927461, 1.039230853376], [-1.0237454231619425, 1.0560867281643183]];
    assert_matches(json!({ "kind": "momentum", "momentum": 0.5 }), 2e-4, expected);
}

#[test]
fn nesterov_matches_sgd_with_nesterov_momentum() {
    let expected = [[-1.0447169100756906, 1.0641610197859839], [-0.9888022228635974, 0.9793437405649884]];
    assert_matches(json!({ "kind": "nesterov", "momentum": 0.9 }), 2e-4, expected);
}

#[test]
fn adagrad_matches_with_and_without_defaults() {
    let expected = [[-1.0762981580588176, 1.1242535625035377], [-1.0489485844007893, 1.1065709952050657]];
    assert_matches(json!({ "kind": "adagrad" }), 0.1, expected);
    let expected = [[-1.0763778531225316, 1.1237771810242037], [-1.048888077790571, 1.1064513130125482]];
    assert_matches(json!({ "kind": "adagrad", "eps": 0.5 }), 0.1, expected);
}

#[test]
fn rmsprop_matches_with_and_without_defaults() {
    let expected = [[-1.076185508403677, 1.1243685088457427], [-1.0479213996892462, 1.1044161944442004]];
    assert_matches(json!({ "kind": "rmsprop" }), 0.01, expected);
    let expected = [[-1.1627301808101316, 1.0371295643144216], [-1.0588132389321794, 1.1273789521720567]];
    assert_matches(json!({ "kind": "rmsprop", "alpha": 0.8, "eps": 0.5 }), 0.01, expected);
}

#[test]
fn adam_matches_with_and_without_defaults() {
    let expected = [[-1.102111023624808, 1.0980762212585684], [-1.009029274907482, 1.0980543708585917]];
    assert_matches(json!({ "kind": "adam" }), 0.05, expected);
    let expected = [[-1.1032614537964476, 1.0966203341842709], [-1.0271845351453202, 1.0660795034747563]];
    assert_matches(json!({ "kind": "adam", "beta1": 0.7, "beta2": 0.9, "eps": 0.5 }), 0.05, expected);
}
