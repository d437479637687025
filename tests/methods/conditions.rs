//! Accepted steps meet their rule's conditions. With s = γd, γφ′(0) is ∇J·s, so d need not be known.

use crate::landscape::landscapes;
use crate::*;
use proptest::prelude::*;

const DIRECTIONS: [&str; 9] =
    ["gradient", "newton", "bfgs", "conjugate", "momentum", "nesterov", "adagrad", "rmsprop", "adam"];

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn wolfe_steps_meet_the_strong_wolfe_conditions(
        j in landscapes(), c2 in 0.01..0.99, share in 1e-4..0.99, power in -12.0..12.0,
    ) {
        let c1: f64 = share * c2;
        for direction in DIRECTIONS {
            let step = json!({ "rule": "wolfe", "c1": c1, "c2": c2, "gamma0": 10.0_f64.powf(power) });
            for (from, s) in steps(&j.descend(step, direction)) {
                let (to, promised) = (moved(&from.x, 1.0, &s), dot(&j.gradient(&from.x), &s));
                prop_assert!(promised < 0.0);
                prop_assert!(j.value(&to) - j.value(&from.x) <= c1 * promised + j.rounding(&from.x));
                prop_assert!(dot(&j.gradient(&to), &s).abs() <= (c2 + 1e-8) * -promised);
            }
        }
    }

    #[test]
    fn goldstein_steps_lie_between_the_two_lines(j in landscapes(), c in 0.01..0.49, power in -12.0..12.0) {
        for direction in DIRECTIONS {
            let step = json!({ "rule": "goldstein", "c": c, "gamma0": 10.0_f64.powf(power) });
            for (from, s) in steps(&j.descend(step, direction)) {
                let change = j.value(&moved(&from.x, 1.0, &s)) - j.value(&from.x);
                let (promised, rounding) = (dot(&j.gradient(&from.x), &s), j.rounding(&from.x));
                prop_assert!(promised < 0.0);
                prop_assert!((1.0 - c) * promised - rounding <= change && change <= c * promised + rounding);
            }
        }
    }

    #[test]
    fn a_backtracking_step_meets_armijo_and_the_trial_before_it_fails(
        j in landscapes(), alpha in 0.01..0.9, beta in 0.1..0.9,
    ) {
        for direction in DIRECTIONS {
            let step = json!({ "rule": "backtracking", "alpha": alpha, "beta": beta });
            for (from, s) in steps(&j.descend(step, direction)) {
                let excess = |t: f64| {
                    j.value(&moved(&from.x, t, &s)) - j.value(&from.x) - alpha * t * dot(&j.gradient(&from.x), &s)
                };
                let rejected = from.trials.len() - 1;
                prop_assert!(from.trials.iter().position(|trial| trial.accepted) == Some(rejected));
                prop_assert!((from.gamma.unwrap() / f64::powi(beta, rejected as i32) - 1.0).abs() < 1e-12);
                prop_assert!(excess(1.0) <= j.rounding(&from.x));
                prop_assert!(rejected == 0 || excess(1.0 / beta) > -j.rounding(&from.x));
            }
        }
    }
}

type ValueAndSlope = fn(f64) -> [f64; 2];

/// Each J falls to the right of 0.
const AWKWARD: [(&str, ValueAndSlope); 7] = [
    ("(x - 1)^4", |x| [(x - 1.0).powi(4), 4.0 * (x - 1.0).powi(3)]),
    ("1000000 + (x - 1)^4", |x| [1e6 + (x - 1.0).powi(4), 4.0 * (x - 1.0).powi(3)]),
    ("cosh(x - 0.001) - 1", |x| [(x - 0.001).cosh() - 1.0, (x - 0.001).sinh()]),
    ("exp(x) - 3x", |x| [x.exp() - 3.0 * x, x.exp() - 3.0]),
    ("-5x - ln(1 - x)", |x| [-5.0 * x - (1.0 - x).ln(), 1.0 / (1.0 - x) - 5.0]),
    ("sqrt(1 + (x - 5)^2)", |x| [(x - 5.0).hypot(1.0), (x - 5.0) / (x - 5.0).hypot(1.0)]),
    ("-exp(-(x - 1)^2)", |x| [-1.0, 2.0 * (x - 1.0)].map(|factor| factor * (-(x - 1.0).powi(2)).exp())),
];

#[test]
fn neither_the_first_trial_nor_the_scale_of_j_defeats_a_search() {
    for (formula, j) in AWKWARD {
        for scale in ["1e-100", "1e-8", "1", "1e8", "1e100"] {
            for power in -12..=12 {
                let (formula, gamma0) = (format!("{scale}({formula})"), 10.0_f64.powi(power));
                let wolfe = json!({ "rule": "wolfe", "c1": 0.01, "c2": 0.1, "gamma0": gamma0 });
                let goldstein = json!({ "rule": "goldstein", "c": 0.25, "gamma0": gamma0 });
                for step in [wolfe, goldstein] {
                    let run = search(&formula, &[0.0], step.clone());
                    let ([value, slope], [new_value, new_slope]) = (j(0.0), j(run.x[0]));
                    let share = (new_value - value) / (slope * run.x[0]);
                    let met = match step["rule"] == "wolfe" {
                        true => share >= 0.01 && new_slope.abs() <= 0.1 * -slope,
                        false => (0.25 - 1e-9..=0.75 + 1e-9).contains(&share),
                    };
                    assert!(
                        met && run.evaluations.value < 100,
                        "{formula}, {step}: {:?}, {}",
                        run.evaluations,
                        run.reason
                    );
                }
            }
        }
    }
}

#[test]
fn an_undefined_trial_is_rejected_and_has_no_value() {
    for rule in ["wolfe", "goldstein", "backtracking"] {
        // The first trial lands at x = 4.
        let run = search("-5x - ln(1 - x)", &[0.0], json!({ "rule": rule }));
        let first = history(&run)[0].trials[0];
        assert_eq!((first.gamma, first.value, first.accepted), (1.0, None, false));
        assert!(0.0 < run.x[0] && run.x[0] < 1.0);
    }
}
