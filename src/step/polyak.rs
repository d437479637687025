//! Polyak's step: go to where the tangent reaches the optimal value J*.

use super::{Family, Halt, Kind, Line, Setup, StepRule};
use crate::base::{Parameter, text::number};

pub static KIND: Kind = Kind {
    name: "polyak",
    title: "Polyak",
    formula: "γ_k = (J − J*) / ‖∇J‖²",
    family: Family::GradientOnly,
    parameters: &[Parameter::real("optimum", "J*", 0.0, [-10.0, 10.0])
        .optional("known")
        .help("The lowest value of J. On a quadratic it is known.")],
    build,
};

struct Polyak {
    optimum: f64,
}

fn build(setup: &mut Setup) -> crate::base::Result<Box<dyn StepRule>> {
    let given = Some(setup.values[0]).filter(|optimum| !optimum.is_nan());
    match given.or_else(|| Some(setup.known?.minimum.as_ref()?.value)) {
        Some(optimum) => Ok(Box::new(Polyak { optimum })),
        None => Err(setup.fields.refuse("optimum", "a number, because J* is not known for this problem")),
    }
}

impl StepRule for Polyak {
    fn choose(&self, line: &mut Line) -> Result<f64, Halt> {
        let gap = line.value() - self.optimum;
        if gap <= 0.0 {
            return Err(Halt::Other(format!(
                "J is no longer above J* = {}, so Polyak's step is not positive",
                number(self.optimum)
            )));
        }
        let gamma = gap / line.gradient_norm() / line.gradient_norm();
        if gamma.is_finite() { Ok(gamma) } else { Err(Halt::Rounding) }
    }

    fn working(&self, line: &Line, gamma: f64) -> String {
        let (gap, norm) = (number(line.shown_value() - self.optimum), number(line.gradient_norm()));
        format!("γ = (J − J*) / ‖∇J‖² = {gap} / ({norm})² = {}", number(gamma))
    }
}
