//! Directions: each chooses d in x + γd.
//!
//! With a constant step γ, the last five are PyTorch's optimizers of the same names with lr = γ.

mod adagrad;
mod adam;
mod bfgs;
mod conjugate;
mod gradient;
mod momentum;
mod newton;
mod rmsprop;

use crate::base::{Parameter, Settings};
use crate::problem::Objective;
use crate::step::Here;
use crate::words::Phrase;

pub use newton::KIND as NEWTON;

pub static DIRECTIONS: [&Kind; 9] = [
    &gradient::KIND,
    &newton::KIND,
    &bfgs::KIND,
    &conjugate::KIND,
    &momentum::HEAVY_BALL,
    &momentum::NESTEROV,
    &adagrad::KIND,
    &rmsprop::KIND,
    &adam::KIND,
];

pub trait Direction: Duplicate {
    fn point(&mut self, objective: &dyn Objective, here: &Here, d: &mut [f64]);

    /// Told that its direction did not descend, and that −∇J was taken instead.
    fn restart(&mut self, _here: &Here) {}
}

/// Lets a run copy its direction into a checkpoint.
pub trait Duplicate {
    fn duplicate(&self) -> Box<dyn Direction>;
}

impl<T: Direction + Clone + 'static> Duplicate for T {
    fn duplicate(&self) -> Box<dyn Direction> {
        Box::new(self.clone())
    }
}

impl Clone for Box<dyn Direction> {
    fn clone(&self) -> Self {
        self.as_ref().duplicate()
    }
}

/// How much a direction knows of the Hessian. With any, γ = 1 is its natural step.
#[derive(Clone, Copy, PartialEq)]
pub enum Curvature {
    None,
    /// Estimated, in a dense matrix.
    Dense,
    Exact,
}

/// How a direction is named, shown and built.
pub struct Kind {
    pub name: &'static str,
    pub title: &'static Phrase,
    pub formula: &'static Phrase,
    pub parameters: &'static [Parameter],
    pub curvature: Curvature,
    /// From its settings and the dimension.
    pub build: fn(&Settings, usize) -> Box<dyn Direction>,
}

impl Kind {
    pub fn is_gradient(&self) -> bool {
        std::ptr::eq(self, &gradient::KIND)
    }
}

const fn eps(default: f64) -> Parameter {
    Parameter::positive("eps", "{ε}", default, [1e-12, 1.0]).help(phrase!("direction.eps"))
}

const fn decay(name: &'static str, symbol: &'static str, default: f64) -> Parameter {
    Parameter::fraction(name, symbol, default).at_least(0.0).slider([0.0, 0.999], false)
}
