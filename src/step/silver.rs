//! The silver schedule of Altschuler and Parrilo: mostly short steps, with rare ones far above 2/L,
//! in the pattern of the marks on a ruler.

use super::{Family, Halt, Kind, Line, Setup, StepRule};
use crate::base::{Parameter, text::number};
use std::f64::consts::SQRT_2;

pub static KIND: Kind = Kind {
    name: "silver",
    title: "Silver",
    formula: "γ_k = (1 + ρ^{v(k+1)−1}) / L,  ρ = 1 + √2",
    family: Family::GradientOnly,
    parameters: &[Parameter::positive("L", "L", 20.0, [0.1, 1e4])
        .optional("known")
        .help("The Lipschitz constant of ∇J. On a quadratic it is known.")],
    build,
};

const SILVER_RATIO: f64 = 1.0 + SQRT_2;

struct Silver {
    l: f64,
}

fn build(setup: &mut Setup) -> crate::base::Result<Box<dyn StepRule>> {
    let given = Some(setup.values[0]).filter(|l| !l.is_nan());
    match given.or(setup.known.map(|known| known.l).filter(|&l| l > 0.0)) {
        Some(l) => Ok(Box::new(Silver { l })),
        None => Err(setup.fields.refuse("L", "a number above 0, because L is not known for this problem")),
    }
}

/// v(k + 1): how many times 2 divides k + 1.
fn valuation(line: &Line) -> i32 {
    (line.k() + 1).trailing_zeros() as i32
}

impl StepRule for Silver {
    fn choose(&self, line: &mut Line) -> Result<f64, Halt> {
        Ok((1.0 + SILVER_RATIO.powi(valuation(line) - 1)) / self.l)
    }

    fn working(&self, line: &Line, gamma: f64) -> String {
        let (v, l, gamma) = (valuation(line), number(self.l), number(gamma));
        format!(
            "2 divides k + 1 = {} exactly v = {v} times, so γ = (1 + ρ^{{{v}−1}}) / {l} = {gamma}",
            line.k() + 1
        )
    }
}
