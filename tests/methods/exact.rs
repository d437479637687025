use crate::landscape::landscapes;
use crate::*;
use proptest::prelude::*;
use std::f64::consts::{E, PI};

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn exact_steps_are_orthogonal(j in landscapes()) {
        let run = j.descend(json!({ "rule": "exact" }), "gradient");
        let moves: Vec<_> = steps(&run).map(|(_, s)| s).collect();
        for pair in moves.windows(2) {
            prop_assert!(cosine(&pair[0], &pair[1]).abs() < 1e-6);
        }
    }

    #[test]
    fn no_point_of_a_fine_grid_is_lower_than_the_exact_step(j in landscapes()) {
        let run = j.descend(json!({ "rule": "exact" }), "gradient");
        for (from, s) in steps(&run) {
            let reached = j.value(&moved(&from.x, 1.0, &s)) - j.rounding(&from.x);
            let spacing = 0.005 / dot(&s, &s).sqrt();
            prop_assert!((0..2000).all(|i| j.value(&moved(&from.x, f64::from(i) * spacing, &s)) >= reached));
        }
    }
}

#[track_caller]
fn assert_lands(formula: &str, start: f64, expected: f64, tolerance: f64) {
    assert_near(&search(formula, &[start], json!({ "rule": "exact" })).x, &[expected], tolerance);
}

#[test]
fn one_exact_step_solves_a_problem_in_one_variable_at_any_scale() {
    for scale in ["1e-100", "1", "1e100"] {
        assert_lands(&format!("{scale}(exp(x) - 3x)"), 0.0, 3.0_f64.ln(), 1e-9);
        assert_lands(&format!("{scale} x ln(x)"), 2.0, 1.0 / E, 1e-9);
    }
    assert_lands("cosh(x/1e9 - 7)", 0.0, 7e9, 10.0);
    assert_lands("cosh(1e15 x - 7)", 0.0, 7e-15, 1e-23);
}

#[test]
fn a_slope_that_is_merely_small_beside_the_first_is_no_minimum() {
    assert_lands("cosh(x - 0.3)", 40.0, 0.3, 1e-8);
    assert_lands("(x - 0.3)^4", 1.0, 0.3, 1e-8);
}

#[test]
fn the_deepest_of_many_wells_is_found() {
    assert_lands("(x - 0.3)^2 - 10cos(2pi(x - 0.3))", 4.5, 0.3, 1e-8);
}

#[test]
fn of_equally_deep_wells_the_nearest_is_taken() {
    assert_lands("cos(x)", 1.0, PI, 1e-8);
    assert_lands("(x^2 - 1)^2", 2.3, 1.0, 1e-8);
}

#[test]
fn a_kink_or_a_level_floor_is_a_minimum() {
    assert_lands("abs(x - 0.3)", 1.1, 0.3, 1e-14);
    assert_lands("sqrt(abs(x - 0.3))", 1.1, 0.3, 1e-14);
    let run = search("max(x, 0)", &[1.0], json!({ "rule": "exact" }));
    assert_eq!((run.value, run.gradient_norm), (0.0, 0.0));
}

#[test]
fn an_overflow_inside_the_formula_does_not_hide_the_minimum() {
    assert_lands("x^2 - ln(cosh(x))", 3.0, 0.0, 1e-8);
}
