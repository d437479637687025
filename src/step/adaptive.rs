//! Malitsky and Mishchenko (2020), "Adaptive gradient descent without descent": do not outrun the local
//! curvature, and do not grow the step too fast.

use super::{Family, Halt, Kind, Last, Line, StepRule};
use crate::base::{Parameter, text::number};

pub static KIND: Kind = Kind {
    name: "adaptive",
    title: "Adaptive",
    formula: "γ_k = min(√(1 + θ) γ_{k−1}, ‖s‖ / 2‖y‖)",
    family: Family::GradientOnly,
    parameters: &[Parameter::positive("gamma0", "γ₀", 0.001, [1e-6, 1.0]).help("The first step.")],
    build: |setup| Ok(Box::new(Adaptive { gamma0: setup.values[0] })),
};

struct Adaptive {
    gamma0: f64,
}

/// The limit on growth and the limit from curvature.
fn limits(last: Last) -> [f64; 2] {
    let theta = if last.earlier_gamma.is_nan() { f64::INFINITY } else { last.gamma / last.earlier_gamma };
    [(1.0 + theta).sqrt() * last.gamma, last.ss.sqrt() / (2.0 * last.yy.sqrt())]
}

impl StepRule for Adaptive {
    fn choose(&self, line: &mut Line) -> Result<f64, Halt> {
        let Some(last) = line.last() else { return Ok(self.gamma0) };
        let [growth, curvature] = limits(last);
        let gamma = growth.min(curvature);
        // Both limits are infinite if the first step left the gradient as it was.
        Ok(if gamma.is_finite() { gamma } else { last.gamma })
    }

    fn working(&self, line: &Line, gamma: f64) -> String {
        match line.last().map(|last| limits(last).map(number)) {
            Some([growth, curvature]) => {
                format!("Growth allows {growth} and curvature allows {curvature}, so γ = {}.", number(gamma))
            }
            None => format!("The first step is γ₀ = {}.", number(gamma)),
        }
    }
}
