//! Steps that shrink by a fixed law. They can cover any distance only if Σγ diverges: power ≤ 1.

use super::{Family, Halt, Kind, Line, StepRule, Theory};
use crate::base::{Parameter, text::number};

pub static KIND: Kind = Kind {
    name: "vanishing",
    title: "Vanishing",
    formula: "γ_k = γ₀ / (k + 1)^p",
    family: Family::Schedule,
    parameters: &[
        Parameter::positive("gamma0", "γ₀", 0.1, [1e-3, 1.0]).help("The first step."),
        Parameter::real("power", "p", 1.0, [0.0, 2.0])
            .at_least(0.0)
            .help("The power: how fast the steps shrink. Above 1 their sum is finite."),
    ],
    build: |setup| Ok(Box::new(Vanishing { gamma0: setup.values[0], power: setup.values[1] })),
};

struct Vanishing {
    gamma0: f64,
    power: f64,
}

impl StepRule for Vanishing {
    fn choose(&self, line: &mut Line) -> Result<f64, Halt> {
        Ok(self.gamma0 / (line.k() as f64 + 1.0).powf(self.power))
    }

    fn working(&self, line: &Line, gamma: f64) -> String {
        format!(
            "γ = {} / {}^{{{}}} = {}",
            number(self.gamma0),
            line.k() + 1,
            number(self.power),
            number(gamma)
        )
    }

    fn theory(&self) -> Theory {
        Theory::Vanishing { gamma0: self.gamma0, power: self.power }
    }
}
