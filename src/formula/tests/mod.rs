//! What the formula language promises, checked against closed forms and finite differences.

mod calculus;
mod properties;
mod reading;

use super::{Formula, FormulaError, Language, Tape};

fn formula(text: &str) -> Formula {
    Formula::parse(text, Language::Objective).unwrap_or_else(|error| panic!("{text}: {}", error.message))
}

fn error(text: &str) -> FormulaError {
    Formula::parse(text, Language::Objective).err().unwrap_or_else(|| panic!("{text} was accepted"))
}

/// A function of x and y, with every parameter 2.
fn tape(text: &str) -> Tape {
    let formula = formula(&format!("f(x,y) = {text}"));
    formula.compile(&vec![2.0; formula.parameters().len()])
}

fn gradient(tape: &Tape, x: [f64; 2]) -> [f64; 2] {
    let mut gradient = [0.0; 2];
    tape.value_and_gradient(&x, &mut gradient);
    gradient
}

fn hessian_times(tape: &Tape, x: [f64; 2], v: [f64; 2]) -> [f64; 2] {
    let mut product = [0.0; 2];
    tape.hessian_times(&x, &v, &mut product);
    product
}

fn close(a: f64, b: f64, tolerance: f64) -> bool {
    (a - b).abs() <= tolerance * (1.0 + b.abs())
}
