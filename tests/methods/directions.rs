use crate::landscape::landscapes;
use crate::*;
use descent_lab::{Stationary, Status};
use nalgebra::{DMatrix, DVector};
use proptest::prelude::*;

#[test]
fn newton_flips_negative_curvature_and_so_leaves_a_saddle() {
    let (formula, start) = ("x^4/4 - x^2/2 + y^2", [0.1, 1.0]);
    // ∇J = (−0.099, 2) and H = diag(−0.97, 2). Unguarded, x would head for the saddle at 0.
    let unit = json!({ "rule": "constant", "gamma": 1 });
    let run = descend(formula, &start, unit, "newton", json!({}));
    assert_near(&history(&run)[1].x, &[0.1 + 0.099 / 0.97, 0.0], 1e-14);
    let run = descend(formula, &start, json!({ "rule": "backtracking" }), "newton", json!({}));
    assert_near(&run.x, &[1.0, 0.0], 1e-6);
    assert_eq!(run.stationary, Some(Stationary::Minimum));
}

#[test]
fn newton_follows_the_gradient_where_there_is_no_curvature() {
    let unit = json!({ "rule": "constant", "gamma": 1 });
    let run = descend("x^4 + x + y^2", &[0.0, 3.0], unit, "newton", json!({ "maxIterations": 1 }));
    assert_near(&run.x, &[-1.0, 0.0], 1e-14);
}

fn denoising(signal: &[f64], direction: &str) -> Value {
    json!({
        "problem": { "kind": "denoising", "signal": signal, "weight": 50 },
        "runs": [{ "step": { "rule": "wolfe" }, "direction": { "kind": direction } }],
    })
}

#[test]
fn newton_denoises_a_long_signal_in_one_step() {
    // Each cosine is an eigenvector of the smoothing term, and is damped by 1/(1 + λ·its eigenvalue).
    let n = 100_000;
    let angle = std::f64::consts::PI * 5000.0 / f64::from(n);
    let signal: Vec<f64> = (0..n).map(|t| (angle * (f64::from(t) + 0.5)).cos()).collect();
    let damping = 1.0 / (1.0 + 50.0 * (2.0 - 2.0 * angle.cos()));
    let run = solve(denoising(&signal, "newton"));
    assert_eq!((run.status, run.iterations), (Status::Converged, 1));
    assert!(run.x.iter().zip(&signal).all(|(x, y)| (x - damping * y).abs() < 1e-10));
}

#[test]
fn bfgs_is_refused_by_name_past_its_limit() {
    let read = |n| Scenario::from_json(&denoising(&vec![0.0; n], "bfgs").to_string());
    assert!(read(500).is_ok());
    let message = read(501).err().unwrap().to_string();
    assert!(["bfgs", "500", "501"].iter().all(|word| message.contains(word)), "{message}");
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn conjugate_and_bfgs_solve_a_quadratic_in_n_exact_steps(
        n in 2..7_usize, cells in prop::collection::vec(-1.0..1.0, 42),
    ) {
        let a = DMatrix::from_fn(n, n, |i, j| cells[6 * i + j] + if i == j { n as f64 } else { 0.0 });
        let b = &cells[36..36 + n];
        let expected = a.clone().lu().solve(&DVector::from_row_slice(b)).unwrap();
        let rows: Vec<Vec<f64>> = a.row_iter().map(|row| row.iter().copied().collect()).collect();
        for direction in ["conjugate", "bfgs"] {
            let run = solve(json!({
                "problem": { "kind": "least-squares", "A": rows, "b": b },
                "runs": [{ "step": { "rule": "exact" }, "direction": { "kind": direction } }],
                "stop": { "gradient": 0, "maxIterations": n },
            }));
            assert_near(&run.x, expected.as_slice(), 1e-9);
        }
    }

    #[test]
    fn conjugate_directions_are_polak_ribiere_plus_and_restart_only_uphill(j in landscapes()) {
        let run = j.descend(json!({ "rule": "backtracking" }), "conjugate");
        let mut last: Option<(Vec<f64>, Vec<f64>)> = None;
        for (from, s) in steps(&run) {
            let g = j.gradient(&from.x);
            let downhill = moved(&[0.0; 2], -1.0, &g);
            let d = last.map_or(downhill.clone(), |(old, d)| {
                moved(&downhill, (dot(&g, &moved(&g, -1.0, &old)) / dot(&old, &old)).max(0.0), &d)
            });
            prop_assert_eq!(from.restarted, dot(&g, &d) >= 0.0);
            let d = if from.restarted { downhill } else { d };
            assert_near(&s, &moved(&[0.0; 2], from.gamma.unwrap(), &d), 1e-9);
            last = Some((g, d));
        }
    }
}

#[test]
fn a_restart_is_marked_and_goes_along_the_negative_gradient() {
    for direction in ["momentum", "nesterov", "adam"] {
        let step = json!({ "rule": "backtracking", "alpha": 0.01 });
        let run = descend("x^2 + 10y^2", &[10.0, 1.0], step, direction, json!({ "maxIterations": 40 }));
        assert!(history(&run).iter().any(|iterate| iterate.restarted), "{direction}");
        for (from, s) in steps(&run).filter(|(from, _)| from.restarted) {
            let gradient = [2.0 * from.x[0], 20.0 * from.x[1]];
            assert_near(&s, &moved(&[0.0; 2], -from.gamma.unwrap(), &gradient), 1e-12);
        }
    }
}

#[test]
fn a_rule_without_a_search_never_restarts() {
    let step = json!({ "rule": "constant", "gamma": 0.04 });
    let run = descend("x^2 + 10y^2", &[10.0, 1.0], step, "momentum", json!({}));
    assert!(history(&run).windows(2).any(|pair| pair[1].value > pair[0].value));
    assert!(history(&run).iter().all(|iterate| !iterate.restarted));
}
