//! A short cut for the plainest method: d = −∇J and a constant γ.
//!
//! Most of its steps are uneventful, and the loop's bookkeeping would cost more than the step. This takes
//! those alone, with the same arithmetic, and leaves any step that could end the run to [`Descent::step`].

use super::{Descent, Method, Workspace};
use crate::base::linear::{along, norm};
use crate::step::{BLOW_UP, Here, Theory};

impl Descent {
    /// Takes uneventful steps up to iterate `until`, showing each to `visit` with the evaluations so far.
    /// It does not keep `here.last`, so an ordinary step must follow.
    #[inline(always)]
    pub fn cruise(
        &mut self,
        method: &Method,
        work: &mut Workspace,
        until: usize,
        mut visit: impl FnMut(&Here, u64),
    ) {
        let (here, next, stop) = (&mut self.here, &mut work.scratch, &method.stop);
        let Theory::Constant { gamma } = method.theory else { return };
        let plain =
            method.direction.is_gradient() && stop.waits_for_ever_at_rest() && method.unstable().is_none();
        // A bounded step cannot overflow x.
        if !plain || gamma > BLOW_UP || here.k == 0 || next.x.len() != here.x.len() {
            return;
        }
        let (until, tolerance) = (until.min(stop.max_iterations - 1), stop.gradient_tolerance());
        while here.k < until {
            along(&here.x, -gamma, &here.gradient, &mut next.x);
            let value = method.objective.value_and_gradient(&next.x, &mut next.gradient);
            let gradient_norm = norm(&next.gradient);
            let uneventful = value < here.value
                && value > -BLOW_UP
                && gradient_norm > tolerance
                && gradient_norm < BLOW_UP;
            if !uneventful {
                return;
            }
            std::mem::swap(&mut here.x, &mut next.x);
            std::mem::swap(&mut here.gradient, &mut next.gradient);
            (here.k, here.value, here.gradient_norm) = (here.k + 1, value, gradient_norm);
            self.evaluations.gradient += 1;
            visit(here, self.evaluations.total());
        }
    }
}
