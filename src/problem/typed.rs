//! Reads a function that the user typed, and the values of its parameters.

use super::Problem;
use super::compiled::Compiled;
use crate::base::{Fields, Parameter, Result};
use crate::formula::{Formula, Language, parameter_name};
use std::rc::Rc;

const FREE_LETTER: Parameter =
    Parameter::real("", "", 1.0, [-5.0, 5.0]).help("A free letter of the formula.");

/// Reads the field `formula`.
pub fn formula_field(fields: &mut Fields, language: Language) -> Result<Formula> {
    let text = fields.text("formula")?.ok_or_else(|| fields.refuse("formula", "a formula, as text"))?;
    Formula::parse(text, language).map_err(|fault| fields.error("formula", fault.message).at(fault.span))
}

pub fn read(fields: &mut Fields) -> Result<Problem> {
    let formula = formula_field(fields, Language::Objective)?;
    let mut letters = fields.child("parameters")?;
    let mut values = Vec::new();
    for symbol in formula.parameters() {
        // ν may be given as "nu"; it is saved as it was given.
        let written = letters.given().iter().map(|(key, _)| key).find(|key| parameter_name(key) == *symbol);
        values.push(letters.parameter_as(written.unwrap_or(symbol), symbol, &FREE_LETTER)?);
    }
    fields.keep("parameters", letters)?;

    let dimension = formula.variables().len();
    let objective = Rc::new(Compiled::new(formula.compile(&values), dimension));
    Ok(Problem {
        names: formula.variables().to_vec(),
        mathml: formula.mathml(None),
        notes: formula.notes().iter().map(ToString::to_string).collect(),
        ..Problem::new(objective, vec![1.0; dimension], "")
    })
}
