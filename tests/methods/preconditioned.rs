//! The direction −P⁻¹∇J.

use crate::*;
use nalgebra::{DMatrix, DVector};
use proptest::prelude::*;

fn one_step(problem: Value, start: &[f64], matrix: Value) -> Value {
    let direction = json!({ "kind": "preconditioned", "matrix": matrix });
    let run = json!({ "step": { "rule": "constant", "gamma": 1 }, "direction": direction });
    json!({ "problem": problem, "start": start, "runs": [run], "stop": { "maxIterations": 1 } })
}

fn typed(formula: &str) -> Value {
    json!({ "kind": "formula", "formula": formula })
}

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn the_direction_solves_with_p_as_nalgebra_does(cells in prop::collection::vec(-2.0..2.0f64, 16)) {
        let root = DMatrix::from_vec(4, 4, cells);
        let p = root.transpose() * &root + DMatrix::identity(4, 4) * 0.1;
        let rows: Vec<Vec<f64>> = p.row_iter().map(|row| row.iter().copied().collect()).collect();
        let run = solve(one_step(typed("x1 + 2x2 + 3x3 + 4x4"), &[0.0; 4], json!(rows)));
        let expected = p.lu().solve(&DVector::from_vec(vec![-1.0, -2.0, -3.0, -4.0])).unwrap();
        assert_near(&run.x, expected.as_slice(), 1e-10);
    }
}

#[test]
fn the_diagonal_costs_one_hessian_and_is_made_positive() {
    // At (1, 1, 1) the gradient is (4, −6, 5), and the Hessian's diagonal is (12, −6, 0).
    let mut scenario = one_step(typed("x^4 - 3y^2 + 5z"), &[1.0; 3], Value::Null);
    scenario["stop"]["maxIterations"] = json!(2);
    let run = solve(scenario);
    assert_near(&history(&run)[1].x, &[2.0 / 3.0, 2.0, -4.0], 1e-15);
    assert_near(&run.x[..1], &[2.0 / 3.0 - 8.0 / 81.0], 1e-15);
    assert_eq!(run.evaluations.hessian, 1);
}

#[test]
fn the_diagonals_of_denoising_and_least_squares_are_their_closed_forms() {
    // At 0 the gradients are −2y and −2Aᵀb; the diagonals are 2 + 2λ·neighbours and twice the columns' squares.
    let denoising = json!({ "kind": "denoising", "signal": [4, 7, 8], "weight": 3 });
    assert_near(&solve(one_step(denoising, &[0.0; 3], Value::Null)).x, &[1.0, 1.0, 2.0], 1e-15);
    let squares = json!({ "kind": "least-squares", "A": [[1, 2], [3, 0]], "b": [1, 1] });
    assert_near(&solve(one_step(squares, &[0.0; 2], Value::Null)).x, &[0.4, 0.5], 1e-15);
}

#[test]
fn a_matrix_that_is_no_preconditioner_is_refused_with_the_reason() {
    for (matrix, words) in [
        (json!([[1]]), "must be 2 × 2"),
        (json!([[2, 1], [0, 2]]), "symmetric"),
        (json!([[1, 2], [2, 1]]), "positive definite"),
        (json!([[0.1, 0.3], [0.3, 0.9]]), "positive definite"),
        (json!([[1e-300, 1e300], [1e300, 1]]), "positive definite"),
    ] {
        let scenario = one_step(json!({ "kind": "quadratic" }), &[1.0; 2], matrix);
        let error = Scenario::from_json(&scenario.to_string()).unwrap_err();
        assert!(error.field() == "runs.0.direction.matrix" && error.to_string().contains(words), "{error}");
    }
}
