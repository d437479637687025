//! How a run ends, and how the ways of going wrong are told apart.

use super::{Descent, Method};
use crate::step::Halt;
use serde::Serialize;

/// A run that is certain to diverge goes on until its gradient has grown this much, to show it.
const VISIBLE_GROWTH: f64 = 1e6;
/// γL must pass 2 by more than rounding: at exactly 2 the iterates bounce for ever.
const STABILITY_LIMIT: f64 = 2.0 * (1.0 + 1e-12);

/// Where a run stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Status {
    /// It has not ended.
    Running,
    /// A stopping test was met.
    Converged,
    /// It used up its iterations.
    MaxIterations,
    /// J blows up.
    Diverged,
    /// J falls without limit, or a search found no minimum along its ray.
    Unbounded,
    /// A rule without a search stepped where J is undefined.
    LeftDomain,
    /// Floating point, or the rule, allows no more progress.
    Stalled,
}

#[derive(Clone)]
pub enum Ending {
    /// ‖∇J‖ fell to this tolerance.
    Gradient(f64),
    Gap,
    Step,
    Value,
    Cap,
    /// The rule's own number of steps.
    Budget,
    Diverged,
    Unbounded,
    /// By a step of this γ.
    LeftDomain(f64),
    Halted(Halt),
}

impl Ending {
    pub fn status(&self) -> Status {
        match self {
            Self::Gradient(_) | Self::Gap | Self::Step | Self::Value => Status::Converged,
            Self::Cap | Self::Budget => Status::MaxIterations,
            Self::Diverged => Status::Diverged,
            Self::Unbounded | Self::Halted(Halt::NoMinimum(_) | Halt::LevelsOff) => Status::Unbounded,
            Self::LeftDomain(_) => Status::LeftDomain,
            Self::Halted(_) => Status::Stalled,
        }
    }
}

impl Method {
    /// γ and 2/L, if this is a constant step beyond that limit on a convex quadratic.
    pub fn unstable(&self) -> Option<(f64, f64)> {
        let (gamma, known) = (self.fixed_step()?, self.objective.known()?);
        (known.mu >= 0.0 && gamma * known.l > STABILITY_LIMIT).then_some((gamma, 2.0 / known.l))
    }
}

impl Descent {
    pub fn status(&self) -> Status {
        self.ending.as_ref().map_or(Status::Running, Ending::status)
    }

    /// Whether J is on its way to ±∞: by its size, or on a quadratic by proof.
    pub(super) fn runaway(&self, method: &Method, growing: bool, capped: bool) -> Option<Ending> {
        let here = &self.here;
        let known = method.objective.known();
        // With a constant step ‖∇J‖² is a sum of geometric sequences: once it grows, it grows for ever.
        let shown = capped || here.gradient_norm > VISIBLE_GROWTH * self.first_gradient_norm;
        if here.value > self.blow_up() || (growing && shown && method.unstable().is_some()) {
            return Some(Ending::Diverged);
        }
        if known.is_some_and(|known| known.minimum.is_some()) {
            return None;
        }
        // A quadratic that fell along a line on which it does not curve up falls along it for ever.
        let no_floor = known.is_some() && here.last.is_some_and(|last| last.change < 0.0 && last.sy < 0.0);
        (here.value < -self.blow_up() || (capped && no_floor)).then_some(Ending::Unbounded)
    }

    /// The step led to `x`, where J or its gradient is not finite.
    #[cold]
    pub(super) fn fell_off(&self, method: &Method, x: &[f64], gamma: f64, value: f64) -> Ending {
        let overflow = value.abs() > self.blow_up()
            || x.iter().any(|x| !x.is_finite())
            || (value.is_nan() && method.objective.overflows(x));
        let falling =
            if value.is_nan() { self.here.value < self.first_value } else { value < self.here.value };
        let has_floor = method.objective.known().is_some_and(|known| known.minimum.is_some());
        match (overflow, falling && !has_floor) {
            (false, _) => Ending::LeftDomain(gamma),
            (true, true) => Ending::Unbounded,
            (true, false) => Ending::Diverged,
        }
    }

    /// The rule had no step to give.
    #[cold]
    pub(super) fn halted(&self, halt: Halt) -> Ending {
        let here = &self.here;
        // As ln x does towards 0: the gradient's square overflows while each step still gains its share.
        let plunging = (here.gradient_norm * here.gradient_norm).is_infinite()
            && here.last.is_some_and(|last| last.change < 1e-6 * (here.value - self.first_value));
        match halt {
            _ if here.gradient_norm == 0.0 => Ending::Gradient(0.0),
            Halt::Rounding if plunging => Ending::Unbounded,
            halt => Ending::Halted(halt),
        }
    }
}
