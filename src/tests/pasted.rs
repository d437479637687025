//! Formulas as people paste them, through a whole scenario: the `pasted` cases, and what is saved.

use super::value_of;
use crate::Scenario;
use serde_json::{Value as Json, json};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

#[test]
fn pasted_formulas_match_the_reference() {
    super::cases::check("pasted");
}

#[test]
fn doubtful_formulas_get_their_notes() {
    let cases: Json = serde_json::from_str(include_str!("../../tests/cases.json")).unwrap();
    let doubtful = cases["pasted"].as_array().unwrap().iter().filter(|case| !case["noteMatches"].is_null());
    let check = |case: &Json| {
        let scenario = Scenario::from_json(&case["scenario"].to_string()).unwrap();
        let said: String = scenario.problem.notes.iter().map(ToString::to_string).collect();
        let pattern = case["noteMatches"].as_str().unwrap().replace('\\', "");
        assert!(super::cases::matches(&said, &pattern), "{}: {said}", case["name"]);
    };
    assert!(doubtful.map(check).count() > 0);
}

#[test]
fn a_new_start_reads_the_same_problem_anew() {
    let with = |start: &[f64]| {
        value_of(
            &json!({ "problem": { "kind": "formula", "formula": "sum(x^2)", "parameters": {} }, "start": start }),
        )
    };
    let first = Scenario::read(&with(&[1.0; 2]), None).unwrap();
    assert_eq!(Scenario::read(&with(&[1.0; 5]), Some(&first)).unwrap().problem.dimension(), 5);
}

#[test]
fn a_retyped_formula_is_read_afresh_and_keeps_what_the_user_chose() {
    for (old, known, new, parameters, dimension) in [
        ("nu x", json!({ "nu": 3 }), "ν x + a y", json!({ "nu": 3, "a": 1 }), 2),
        ("l x + g", json!({ "l": 3, "g": 2 }), "lg x", json!({}), 1),
        ("E^x", json!({ "E": 3 }), "E^x + 1", json!({ "E": 3 }), 1),
        ("x + y + z", json!({}), "x[1] + x[2]", json!({}), 2),
        ("x + y + z", json!({}), "sum(x^2)", json!({}), 3),
        ("b x", json!({ "b": 3 }), "b^T x", json!({ "b": [1.0, 1.0] }), 2),
        ("b^T x", json!({ "b": [4, 5, 6] }), "b^T x + x^T x", json!({ "b": [4.0, 5.0, 6.0] }), 3),
        ("b^T x", json!({ "b": [4, 5, 6] }), "b x^2", json!({ "b": 1 }), 1),
    ] {
        let problem = value_of(&json!({ "formula": old, "parameters": known }));
        let (fitted, variables) = crate::problem::refit(&problem, new, 3).unwrap();
        assert_eq!((serde_json::to_value(fitted).unwrap(), variables), (parameters, dimension), "{new}");
    }
}
