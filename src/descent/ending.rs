//! How a run ends.

use crate::step::Cause;
use crate::trace::Status;

#[derive(Clone)]
pub enum Ending {
    /// A test was met, at this tolerance.
    Gradient(f64),
    Gap(f64),
    Step(f64),
    Value(f64),
    Cap,
    /// The rule's own number of steps.
    Budget,
    Diverged,
    Unbounded,
    /// By a step of this γ.
    LeftDomain(f64),
    Halted(Cause),
}

impl Ending {
    pub fn status(&self) -> Status {
        match self {
            Self::Gradient(_) | Self::Gap(_) | Self::Step(_) | Self::Value(_) => Status::Converged,
            Self::Cap | Self::Budget => Status::MaxIterations,
            Self::Diverged => Status::Diverged,
            Self::Unbounded | Self::Halted(Cause::Falls | Cause::Pole | Cause::LevelsOff) => {
                Status::Unbounded
            }
            Self::LeftDomain(_) => Status::LeftDomain,
            Self::Halted(_) => Status::Stalled,
        }
    }
}
