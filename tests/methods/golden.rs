//! Golden-section search, and Wolfe's automatic first trial.

use crate::*;
use descent_lab::Status;
use proptest::prelude::*;

fn golden(tolerance: f64, gamma0: f64) -> Value {
    json!({ "rule": "golden", "tolerance": tolerance, "gamma0": gamma0 })
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn golden_section_is_within_its_tolerance_of_the_minimum(
        start in 0.2..3.0f64, first in -9.0..6.0f64, digits in 1..6,
    ) {
        // eˣ − x is lowest at 0, and its slope is eˣ − 1.
        let tolerance = 0.1_f64.powi(digits);
        let run = search("e^x - x", &[start], golden(tolerance, 10.0_f64.powf(first)));
        let gamma = history(&run)[0].gamma.unwrap();
        prop_assert!((gamma - start / start.exp_m1()).abs() < tolerance * gamma);
        prop_assert_eq!(run.evaluations.gradient, 2);
    }
}

#[test]
fn five_more_digits_cost_the_trials_that_the_golden_ratio_says() {
    // ln 10⁵ / ln 1.618 = 23.9.
    let [coarse, fine] = [1e-2, 1e-7]
        .map(|tolerance| search("x^2 + 10y^2", &[-8.0, 3.0], golden(tolerance, 1.0)).evaluations.value);
    assert!((23..=25).contains(&(fine - coarse)), "{coarse} and {fine}");
}

#[test]
fn golden_section_ends_as_the_exact_search_does_where_there_is_no_minimum() {
    for (formula, status, words) in [
        ("-x", Status::Unbounded, "keeps falling"),
        ("e^(-x)", Status::Unbounded, "levels off"),
        ("ln(x)", Status::Unbounded, "plunges"),
        ("x + 0sqrt(x)", Status::Stalled, "edge"),
    ] {
        let run = descend(formula, &[1.0], golden(1e-3, 0.7), "gradient", json!({}));
        assert!(run.status == status && run.reason.contains(words), "{formula}: {}", run.reason);
    }
}

#[test]
fn a_tolerance_finer_than_floating_point_still_gives_a_step() {
    let run = search("x - ln(x)", &[4.0], golden(1e-300, 100.0));
    assert_near(&run.x, &[1.0], 1e-7);
}

#[test]
fn wolfes_automatic_first_trial_moves_x_by_at_most_one() {
    for (start, first) in [([3.0, 4.0], 0.1), ([0.1, 0.0], 1.0)] {
        let run = search("x^2 + y^2", &start, json!({ "rule": "wolfe", "gamma0": null }));
        assert_near(&[history(&run)[0].trials[0].gamma], &[first], 1e-15);
    }
}

#[test]
fn the_automatic_first_trial_keeps_bfgs_off_the_plateau_of_jennrich_and_sampson() {
    let terms: Vec<String> = (1..=10).map(|i| format!("({} - e^({i}x) - e^({i}y))^2", 2 + 2 * i)).collect();
    let [unit, automatic] = [json!(1), json!(null)].map(|gamma0| {
        let step = json!({ "rule": "wolfe", "gamma0": gamma0 });
        descend(&terms.join(" + "), &[0.3, 0.4], step, "bfgs", json!({})).value
    });
    // Far to the left J is Σ(2 + 2i)² = 2020. The minimum is 124.362 (Moré, Garbow and Hillstrom, problem 6).
    assert_near(&[unit, automatic], &[2020.0, 124.362], 1e-3);
}
