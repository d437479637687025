//! The ways in which a path can stand.

use serde::Serialize;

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
