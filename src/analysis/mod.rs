//! What can be said about a run from outside it: why it ended, what it ended on, where the minimum is,
//! and what the theorems promised.

mod estimate;
mod facts;
mod guarantee;
mod inspection;
mod reason;
mod stationary;

pub use estimate::{Estimate, likely_wells, minimum_near};
pub use facts::{Fact, facts, local_curvature};
pub use guarantee::{Bound, Guarantee, Optimum};
pub use inspection::Inspection;
pub use reason::{reason, verdict};
pub use stationary::{Stationary, classify};
