//! Barzilai and Borwein (1988): the step whose inverse best fits the curvature seen over the last step.
//! J may rise along the way.

use super::{Family, Halt, Kind, Last, Line, StepRule};
use crate::base::{Parameter, text::number};

pub static KIND: Kind = Kind {
    name: "barzilai-borwein",
    title: "Barzilai–Borwein",
    formula: "γ_k = sᵀs / sᵀy (long) or sᵀy / yᵀy (short)",
    family: Family::GradientOnly,
    parameters: &[
        Parameter::word("variant", &["long", "short"]).help("Which ratio of s = Δx and y = Δ∇J to take."),
        Parameter::positive("gamma0", "γ₀", 0.01, [1e-4, 1.0])
            .help("The first step, also taken when the last step met no positive curvature."),
    ],
    build: |setup| Ok(Box::new(BarzilaiBorwein { long: setup.values[0] == 0.0, gamma0: setup.values[1] })),
};

struct BarzilaiBorwein {
    long: bool,
    gamma0: f64,
}

impl BarzilaiBorwein {
    /// The numerator and the denominator, where their ratio is a step.
    fn ratio(&self, line: &Line) -> Option<(f64, f64)> {
        let Last { ss, sy, yy, .. } = line.last()?;
        let (over, under) = if self.long { (ss, sy) } else { (sy, yy) };
        (sy > 0.0 && (over / under).is_normal()).then_some((over, under))
    }
}

impl StepRule for BarzilaiBorwein {
    fn choose(&self, line: &mut Line) -> Result<f64, Halt> {
        Ok(self.ratio(line).map_or(self.gamma0, |(over, under)| over / under))
    }

    fn working(&self, line: &Line, gamma: f64) -> String {
        let name = if self.long { "sᵀs / sᵀy" } else { "sᵀy / yᵀy" };
        match self.ratio(line) {
            Some((over, under)) => {
                format!("γ = {name} = {} / {} = {}", number(over), number(under), number(gamma))
            }
            None => format!("No positive curvature sᵀy has just been seen, so γ = γ₀ = {}.", number(gamma)),
        }
    }
}
