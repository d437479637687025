//! What is kept of a search: its trials, and what they cost.

use serde::Serialize;

/// What the method has needed so far. Drawing is never counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Evaluations {
    /// Of J.
    pub value: u64,
    /// Of ∇J.
    pub gradient: u64,
    /// Of the Hessian, by Newton's direction. Left out of JSON when it is zero.
    #[serde(skip_serializing_if = "is_zero")]
    pub hessian: u64,
}

fn is_zero(count: &u64) -> bool {
    *count == 0
}

impl Evaluations {
    pub(crate) fn total(&self) -> u64 {
        self.value + self.gradient + self.hessian
    }
}

/// One step that a search tried.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Trial {
    /// The step.
    pub gamma: f64,
    /// J there, unless it is undefined or overflows.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number | null"))]
    pub value: Option<f64>,
    /// Whether it is the step that was taken.
    pub accepted: bool,
}

#[derive(Default)]
pub struct Trials {
    pub kept: Vec<Trial>,
    /// Trials that the method made before the last two kept, and that are not listed.
    pub omitted: u64,
}
