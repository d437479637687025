//! The constant step ε/L² for a convex J with ‖∇J‖ ≤ L, started within D of a minimizer. Its best
//! iterate is within ε of J* after D²L²/ε² steps. Here L bounds the gradient, not the curvature.

use super::{Family, Halt, Kind, Line, StepRule, Theory};
use crate::base::{Parameter, text::number};

pub static KIND: Kind = Kind {
    name: "bounded-gradient",
    title: "Bounded gradient",
    formula: "γ = ε / L², for ⌈D²L² / ε²⌉ steps",
    family: Family::GradientOnly,
    parameters: &[
        Parameter::positive("epsilon", "ε", 0.1, [1e-3, 10.0]).help("The accuracy wanted in J."),
        Parameter::positive("L", "L ≥ ‖∇J‖", 1.0, [0.1, 100.0]).help(
            "A bound on the gradient's norm. This is not the smoothness constant L of the other rules.",
        ),
        Parameter::positive("D", "D", 10.0, [0.1, 100.0])
            .help("A bound on the distance from the start to a minimizer."),
    ],
    build: |setup| {
        Ok(Box::new(BoundedGradient { epsilon: setup.values[0], l: setup.values[1], d: setup.values[2] }))
    },
};

struct BoundedGradient {
    epsilon: f64,
    l: f64,
    d: f64,
}

impl StepRule for BoundedGradient {
    fn choose(&self, _line: &mut Line) -> Result<f64, Halt> {
        Ok(self.epsilon / (self.l * self.l))
    }

    fn working(&self, _line: &Line, gamma: f64) -> String {
        format!("γ = ε / L² = {} / {}² = {}", number(self.epsilon), number(self.l), number(gamma))
    }

    fn theory(&self) -> Theory {
        Theory::BoundedGradient { epsilon: self.epsilon, l: self.l, d: self.d }
    }
}
