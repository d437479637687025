//! The tests that end a run, made at every iterate before a step is taken from it.

use super::{Descent, Ending, Method};
use crate::base::{Fields, Parameter, Result};
use crate::problem::Known;
use crate::step::{BLOW_UP, Theory};

const MAX_ITERATIONS: f64 = 1e6;

const fn tolerance(name: &'static str, symbol: &'static str, default: f64) -> Parameter {
    Parameter::positive(name, symbol, default, [1e-12, 1.0]).at_least(0.0).optional("off")
}

const PARAMETERS: [Parameter; 5] = [
    Parameter::positive("gradient", "‖∇J‖ ≤", 1e-6, [1e-12, 1.0])
        .at_least(0.0)
        .nullable("off")
        .help("The tolerance: stop when the gradient is this small."),
    tolerance("step", "‖Δx‖ ≤", 1e-6).help("Stop when a step is this short."),
    tolerance("value", "|ΔJ| ≤", 1e-6).help("Stop when J changes this little."),
    tolerance("gap", "J − J* ≤", 1e-6)
        .help("Stop when ‖∇J‖² ≤ εμ, which proves J − J* ≤ ε. Needs a known μ > 0."),
    Parameter::whole("maxIterations", "cap", 1000.0, [0.0, MAX_ITERATIONS])
        .slider([1.0, 1e5], true)
        .nullable("1,000,000")
        .help("The most iterations that a run may take."),
];

/// A test that is off has the tolerance NaN, which nothing is below.
#[derive(Clone, Copy)]
pub struct Stop {
    pub gradient: f64,
    pub step: f64,
    pub value: f64,
    pub gap: f64,
    /// ‖∇J‖ ≤ √(εμ) is the gap test.
    gap_gradient: f64,
    pub max_iterations: usize,
}

impl Stop {
    pub fn read(fields: &mut Fields, known: Option<&Known>) -> Result<Self> {
        let values = fields.parameters(&PARAMETERS)?;
        let mu = known.map_or(0.0, |known| known.mu);
        if !values[3].is_nan() && mu <= 0.0 {
            return Err(fields
                .refuse("gap", "null, because this problem has no known strong-convexity constant μ > 0"));
        }
        Ok(Self {
            gap: values[3],
            gap_gradient: (values[3] * mu).sqrt(),
            step: values[1],
            value: values[2],
            ..Self::at(values[0], values[4].min(MAX_ITERATIONS) as usize)
        })
    }

    /// The gradient test and the cap alone.
    pub fn at(gradient: f64, max_iterations: usize) -> Self {
        Self {
            gradient,
            step: f64::NAN,
            value: f64::NAN,
            gap: f64::NAN,
            gap_gradient: f64::NAN,
            max_iterations,
        }
    }

    /// The largest ‖∇J‖ that ends a run.
    pub(super) fn gradient_tolerance(&self) -> f64 {
        self.gradient.max(self.gap_gradient).max(0.0)
    }

    /// Whether no test would notice that x has stopped moving.
    pub(super) fn waits_for_ever_at_rest(&self) -> bool {
        self.step.is_nan() && self.value.is_nan()
    }
}

impl Descent {
    #[inline(always)]
    pub(super) fn test(&mut self, method: &Method, earlier_gradient_norm: f64) -> Option<Ending> {
        let (stop, here) = (&method.stop, &mut self.here);
        if !stop.value.is_nan() && !here.value_counted {
            self.evaluations.value += 1;
            here.value_counted = true;
        }
        if here.gradient_norm <= stop.gradient {
            return Some(Ending::Gradient(stop.gradient));
        }
        if here.gradient_norm <= stop.gap_gradient {
            return Some(Ending::Gap);
        }
        if let Some(last) = &here.last {
            if !stop.step.is_nan() && last.ss.sqrt() <= stop.step {
                return Some(Ending::Step);
            }
            if last.change.abs() <= stop.value {
                return Some(Ending::Value);
            }
        }
        let mut cap = stop.max_iterations;
        if let Theory::BoundedGradient { epsilon, l, d } = method.theory {
            if here.gradient_norm <= epsilon / d {
                return Some(Ending::Gradient(epsilon / d));
            }
            // Without the shave, 4²·1²/0.1² could round up to 1,601.
            cap = cap.min(((d * l / epsilon).powi(2) * (1.0 - 1e-14)).ceil() as usize);
        }
        let capped = here.k >= cap;
        let growing = here.gradient_norm > earlier_gradient_norm;
        if capped || growing || here.value.abs() > BLOW_UP {
            let at_cap = if cap < stop.max_iterations { Ending::Budget } else { Ending::Cap };
            return self.runaway(method, growing, capped).or(capped.then_some(at_cap));
        }
        None
    }
}
