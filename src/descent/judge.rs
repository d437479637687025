//! Whether a run has ended, and how the ways of going wrong are told apart.

use super::{Descent, Ending, Method};
use crate::step::{BLOW_UP, Cause, Theory};
use crate::trace::Status;

/// A run that is certain to diverge goes on until its gradient has grown this much, to show it.
const VISIBLE_GROWTH: f64 = 1e6;
/// γL must pass 2 by more than rounding: at exactly 2 the iterates bounce for ever.
const STABILITY_LIMIT: f64 = 2.0 * (1.0 + 1e-12);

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

    #[inline(always)]
    pub(super) fn test(&mut self, method: &Method, earlier_gradient_norm: f64) -> Option<Ending> {
        let (stop, here) = (&method.stop, &mut self.here);
        if stop.value.is_some() && !here.value_counted {
            self.evaluations.value += 1;
            here.value_counted = true;
        }
        if let Some(ending) = stop.met_at(here) {
            return Some(ending);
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

    /// The size of J that counts as infinite in this run.
    fn blow_up(&self) -> f64 {
        BLOW_UP * self.first_value.abs().max(1.0)
    }

    /// Whether J is on its way to ±∞: by its size, or on a quadratic by proof.
    fn runaway(&self, method: &Method, growing: bool, capped: bool) -> Option<Ending> {
        let here = &self.here;
        let known = method.objective.known();
        // With a constant step ‖∇J‖² is a sum of geometric sequences: once it grows, it grows for ever.
        let shown = capped || here.gradient_norm > VISIBLE_GROWTH * self.first_gradient_norm;
        if here.value > self.blow_up() || (growing && shown && method.unstable().is_some()) {
            return Some(Ending::Diverged);
        }
        if method.objective.minimum().is_some() {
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
        let has_floor = method.objective.minimum().is_some();
        match (overflow, falling && !has_floor) {
            (false, _) => Ending::LeftDomain(gamma),
            (true, true) => Ending::Unbounded,
            (true, false) => Ending::Diverged,
        }
    }

    /// The rule had no step to give.
    #[cold]
    pub(super) fn halted(&self, cause: Cause) -> Ending {
        let here = &self.here;
        // As ln x does towards 0: the gradient's square overflows while each step still gains its share.
        let plunging = (here.gradient_norm * here.gradient_norm).is_infinite()
            && here.last.is_some_and(|last| last.change < 1e-6 * (here.value - self.first_value));
        match cause {
            _ if here.gradient_norm == 0.0 => Ending::Gradient(0.0),
            Cause::Rounding if plunging => Ending::Unbounded,
            cause => Ending::Halted(cause),
        }
    }
}
