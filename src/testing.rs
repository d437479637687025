//! Shared by the unit tests.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

/// The same cases on every run, and no files left behind. PROPTEST_CASES sets a longer hunt.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases: std::env::var("PROPTEST_CASES").map_or(cases, |cases| cases.parse().unwrap()),
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Random formulas in x and y, from templates with spaces between them, in which # and & are operands.
pub fn formulas(templates: &'static str) -> impl Strategy<Value = String> {
    let templates: Vec<_> = templates.split_whitespace().collect();
    let leaves = select(&["x", "y", "x-y", "0.5", "1-x"][..]).prop_map(String::from);
    leaves.prop_recursive(3, 12, 2, move |inner| {
        (select(templates.clone()), inner.clone(), inner).prop_map(|(template, a, b)| {
            template.replace('#', &format!("({a})")).replace('&', &format!("({b})"))
        })
    })
}
