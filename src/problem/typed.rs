//! A function that the user typed. If it turns out to be quadratic, it gets all that quadratics get.

use super::{Known, Objective, Problem};
use crate::base::spectrum::Spectrum;
use crate::base::{Error, Fields, Parameter, Result, STARTER, linear};
use crate::formula::{Formula, Language, Lines, Tape, parameter_name};
use std::rc::Rc;

const FREE_LETTER: Parameter =
    Parameter::real("", "", 1.0, [-5.0, 5.0]).help("A free letter of the formula.");

struct Typed {
    tape: Tape,
    dimension: usize,
    known: Option<Known>,
}

/// Reads the field `formula`.
pub fn formula_field(fields: &mut Fields, language: Language) -> Result<Formula> {
    if STARTER {
        return Err(Error::beyond_starter());
    }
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
    let mut typed = Typed { tape: formula.compile(&values), dimension, known: None };
    if typed.tape.is_quadratic() {
        let hessian = typed.hessian(&vec![0.0; dimension]);
        if hessian.iter().all(|row| linear::norm(row).is_finite()) {
            typed.known = Some(Known::of(&typed, Spectrum::of(&hessian), false));
        }
    }
    Ok(Problem {
        names: formula.variables().to_vec(),
        mathml: formula.mathml(),
        notes: formula.notes().to_vec(),
        ..Problem::new(Rc::new(typed), vec![1.0; dimension], "")
    })
}

impl Objective for Typed {
    fn dimension(&self) -> usize {
        self.dimension
    }

    fn value(&self, x: &[f64]) -> f64 {
        self.tape.value(x)
    }

    fn value_and_gradient(&self, x: &[f64], gradient: &mut [f64]) -> f64 {
        self.tape.value_and_gradient(x, gradient)
    }

    fn hessian_times(&self, x: &[f64], v: &[f64], out: &mut [f64]) {
        self.tape.hessian_times(x, v, out);
    }

    fn values_along(&self, origin: &[f64], direction: &[f64], steps: &[f64], out: &mut [f64]) {
        self.tape.values_along(origin, direction, steps, out);
    }

    fn values_on_grid(&self, origin: &[f64], plane: [usize; 2], xs: &[f64], ys: &[f64], out: &mut [f64]) {
        let direction = &linear::unit(origin.len(), plane[0]);
        self.tape.values_on(&Lines { origin, direction, steps: xs, across: Some((plane[1], ys)) }, out);
    }

    fn known(&self) -> Option<&Known> {
        self.known.as_ref()
    }

    fn cost(&self) -> usize {
        self.dimension + 2 * self.tape.len()
    }

    fn overflows(&self, x: &[f64]) -> bool {
        self.tape.overflows(x)
    }

    fn has_kinks(&self) -> bool {
        self.tape.has_kinks()
    }

    fn is_convex(&self) -> bool {
        self.known.as_ref().map_or_else(|| self.tape.is_convex(), |known| known.mu >= 0.0)
    }
}
