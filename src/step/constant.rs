//! The same step every time. On a quadratic it converges from every start exactly when γ < 2/L.

use super::{Family, Halt, Kind, Line, StepRule, Theory};
use crate::base::{Parameter, text::number};

pub static KIND: Kind = Kind {
    name: "constant",
    title: "Constant",
    formula: "γ_k = γ",
    family: Family::Schedule,
    parameters: &[Parameter::positive("gamma", "γ", 0.05, [1e-3, 1.0]).help("The step size.")],
    build: |setup| Ok(Box::new(Constant { gamma: setup.values[0] })),
};

struct Constant {
    gamma: f64,
}

impl StepRule for Constant {
    fn choose(&self, _line: &mut Line) -> Result<f64, Halt> {
        Ok(self.gamma)
    }

    fn working(&self, _line: &Line, gamma: f64) -> String {
        format!("γ = {}, whatever φ looks like.", number(gamma))
    }

    fn theory(&self) -> Theory {
        Theory::Constant { gamma: self.gamma }
    }
}
