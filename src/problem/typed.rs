//! Reads a function that the user typed, and the values of its parameters.

use super::compiled::Compiled;
use super::{Letters, Problem};
use crate::base::{Fields, Parameter, Result, Value};
use crate::formula::{Formula, FormulaError, Language, Tape, parameter_name, schedule_in_k};
use std::rc::Rc;

const FREE_LETTER: Parameter =
    Parameter::real("", "", 1.0, [-5.0, 5.0]).help(phrase!("problem.formula.letter"));

/// Reads the field `formula`, and saves it as `saved` spells it.
fn formula_field(
    fields: &mut Fields,
    parse: &dyn Fn(&str) -> std::result::Result<Formula, FormulaError>,
    saved: &dyn Fn(&str) -> String,
) -> Result<Formula> {
    let Some(Value::Text(text)) = fields.get("formula") else {
        return Err(fields.refuse("formula", say!("allowed.formula")));
    };
    fields.save("formula", Value::Text(saved(text)));
    parse(text).map_err(|fault| fields.error("formula", fault.message).at(fault.span))
}

/// A step as a function of k. It may be written in the notation's `index`, but is saved in k.
pub fn schedule_field(fields: &mut Fields, index: &str) -> Result<Tape> {
    Ok(formula_field(fields, &|text| Formula::schedule(text, index), &|text| schedule_in_k(text, index))?
        .compile(&[]))
}

pub fn read(fields: &mut Fields) -> Result<Problem> {
    let formula =
        formula_field(fields, &|text| Formula::parse(text, Language::Objective), &|text| text.into())?;
    let mut given = fields.child("parameters")?;
    let mut values = Vec::new();
    for symbol in formula.parameters() {
        // ν may be given as "nu"; it is saved as it was given.
        let written = given.given().iter().map(|(key, _)| key).find(|key| parameter_name(key) == *symbol);
        values.push(given.parameter_as(written.unwrap_or(symbol), symbol.into(), &FREE_LETTER)?);
    }
    fields.keep("parameters", given)?;

    let dimension = formula.variables().len();
    let objective = Rc::new(Compiled::new(formula.compile(&values), dimension));
    let letters = Letters {
        objective: formula.objective_name().map(Into::into),
        point: formula.point_name().map(Into::into),
        variables: formula.variables().to_vec(),
        parameters: formula.parameters().to_vec(),
    };
    Ok(Problem {
        letters,
        notes: formula.notes().to_vec(),
        typeset: Box::new(move |point, _| formula.mathml(point)),
        ..Problem::new(objective, vec![1.0; dimension], "")
    })
}
