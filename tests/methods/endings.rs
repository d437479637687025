//! A search that finds no step says truly why.

use crate::*;
use descent_lab::Status;

fn finish(formula: &str, start: &[f64], rule: &str) -> RunOutcome {
    descend(formula, start, json!({ "rule": rule }), "gradient", json!({}))
}

#[test]
fn a_j_that_falls_without_limit_is_unbounded() {
    let endless = [("x^3", 1.0), ("-x", 0.0), ("-x^2", 1.0), ("-exp(x)", 0.0)];
    let poles = [("ln(x)", 1.0), ("ln(x - 1000)", 1001.0), ("1/x", -1.0), ("-1/x^2", 1.3), ("tan(x)", 0.0)];
    for (formula, start) in endless.into_iter().chain(poles).chain([("ln(abs(x))", 1.3)]) {
        for rule in SEARCHES {
            let run = finish(formula, &[start], rule);
            assert_eq!(run.status, Status::Unbounded, "{formula}, {rule}: {}", run.reason);
        }
    }
    assert_eq!(finish("-ln(x)", &[1.0], "exact").status, Status::Unbounded);
}

#[test]
fn a_j_that_levels_off_has_no_exact_step_and_is_not_said_to_fall_without_limit() {
    for formula in ["exp(-x)", "1/x", "x^(-0.1)", "-atan(x)", "exp(-x^2)"] {
        let run = finish(formula, &[1.0], "exact");
        assert_eq!((run.status, run.iterations), (Status::Unbounded, 0), "{formula}");
        assert!(
            run.reason.starts_with("No minimum along the ray: J levels off"),
            "{formula}: {}",
            run.reason
        );
        for rule in ["wolfe", "goldstein"] {
            assert_eq!(finish(formula, &[1.0], rule).status, Status::Converged, "{formula}, {rule}");
        }
    }
}

#[test]
fn a_finite_limit_at_the_edge_of_the_domain_is_not_unbounded() {
    for formula in ["sqrt(x)", "x^0.2", "asin(x/2)", "x + 0.01x^1.5"] {
        for rule in SEARCHES {
            let run = finish(formula, &[1.0], rule);
            assert_eq!(run.status, Status::Stalled, "{formula}, {rule}: {}", run.reason);
            assert!(run.reason.contains("edge of its domain"), "{formula}, {rule}: {}", run.reason);
        }
    }
}

#[test]
fn a_kink_with_no_wolfe_step_is_named() {
    // The slope is −1, 2 or, on the kink, ½ in size: never within a tenth of the first.
    let run = search("max(0.3 - x, 2(x - 0.3))", &[0.0], json!({ "rule": "wolfe", "c2": 0.1 }));
    assert_eq!(run.status, Status::Stalled);
    assert!(run.reason.contains("kink"), "{}", run.reason);
}

#[test]
fn rounding_stalls_a_search_at_the_minimum_and_at_once() {
    let problems = [
        ("exp(x) - 3x + cosh(y - 1)", [3.0_f64.ln(), 1.0]),
        ("cosh(x - 0.1) + cosh(2y - 0.6) - 2", [0.1, 0.3]),
        ("3x + 7y - ln(x) - ln(y)", [1.0 / 3.0, 1.0 / 7.0]),
        ("5 + (x + y - 0.3)^2 + 3(x - 2y)^2", [0.2, 0.1]),
    ];
    for (formula, minimizer) in problems {
        for rule in ["wolfe", "goldstein", "exact", "backtracking"] {
            for direction in ["gradient", "newton", "bfgs", "conjugate"] {
                let run = descend(
                    formula,
                    &[2.0, 1.5],
                    json!({ "rule": rule }),
                    direction,
                    json!({ "gradient": 0 }),
                );
                let context = format!("{formula}, {rule}, {direction}: {}", run.reason);
                assert!(run.status == Status::Stalled || run.gradient_norm == 0.0, "{context}");
                assert_near(&run.x, &minimizer, 1e-6);
                // ∇J is a sum of terms of size 1 to 10, so below this it is rounding alone.
                let arrived = history(&run).iter().position(|iterate| iterate.gradient_norm < 1e-15);
                assert!(run.iterations <= arrived.unwrap_or(run.iterations) + 10, "{context}");
                assert!(history(&run)[run.iterations].trials.len() < 400, "{context}");
            }
        }
    }
}

#[test]
fn a_flat_valley_is_not_unbounded() {
    for rule in SEARCHES {
        for direction in ["gradient", "newton", "bfgs", "conjugate"] {
            let stop = json!({ "gradient": 0 });
            let run = descend("(0.1x + 0.7y - 0.3)^2", &[2.0, 1.7], json!({ "rule": rule }), direction, stop);
            assert!(
                matches!(run.status, Status::Stalled | Status::Converged),
                "{rule}, {direction}: {}",
                run.reason
            );
            assert!(run.value < 1e-25);
        }
    }
}

#[test]
fn a_direction_that_descends_too_little_to_see_restarts_instead_of_stalling() {
    // After an exact step, Adam's next direction can be all but level, far from the minimum.
    let cases = [
        ("exp(x^2 + y^2)", [3.387240960979007, 3.8849277721176847]),
        ("x^2 - ln(cosh(x)) + y^2", [2.1907370006352593, 2.1793070525285714]),
    ];
    for (formula, start) in cases {
        let run = descend(formula, &start, json!({ "rule": "exact" }), "adam", json!({}));
        assert_eq!(run.status, Status::Converged, "{formula}: {}", run.reason);
    }
}

#[test]
fn an_overflow_inside_the_formula_is_unbounded_only_if_j_was_still_falling() {
    for rule in SEARCHES {
        assert_eq!(finish("-ln(cosh(x))", &[1.0], rule).status, Status::Unbounded, "{rule}");
        let level = finish("(exp(-x) - exp(x))/(exp(x) + exp(-x))", &[1.0], rule);
        // This is −tanh x, which levels off as −atan x does.
        let expected = if rule == "exact" { "No minimum along the ray" } else { "Converged" };
        assert!(level.reason.starts_with(expected), "{rule}: {}", level.reason);
    }
}

#[test]
fn a_run_on_a_quadratic_does_not_circle_among_neighbouring_floats() {
    let formula = "1.93 + (1.92x + y - 0.58)^2 + 0.63(x - 1.75y + 1.6)^2";
    for start in 0..20 {
        let start = [0.5 + f64::from(start) / 13.0, 1.0];
        let run = descend(formula, &start, json!({ "rule": "wolfe" }), "gradient", json!({ "gradient": 0 }));
        assert!(run.iterations < 200 && run.gradient_norm < 1e-14, "{}", run.reason);
    }
}
