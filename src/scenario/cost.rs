//! What a run's effort is measured in.

use super::variation::Attempt;
use crate::base::{Fields, Result};
use crate::trace::{Column, Trace};
use crate::words::Message;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Cost {
    #[default]
    Iterations,
    Evaluations,
}

impl Cost {
    pub fn read(fields: &mut Fields, name: &str) -> Result<Self> {
        Ok([Self::Iterations, Self::Evaluations][fields.word(name, &["iterations", "evaluations"])?])
    }

    pub fn unit(self) -> Message {
        match self {
            Self::Iterations => say!("plot.iterations"),
            Self::Evaluations => say!("plot.evaluations"),
        }
    }

    /// Of reaching iterate k with so many evaluations.
    fn of(self, k: usize, evaluations: f64) -> f64 {
        match self {
            Self::Iterations => k as f64,
            Self::Evaluations => evaluations,
        }
    }

    /// Of reaching iterate k of a run.
    pub fn along(self, trace: &Trace, k: usize) -> f64 {
        self.of(k, trace.get(Column::Cost, k))
    }

    pub(super) fn so_far(self, Attempt { descent, .. }: &Attempt) -> f64 {
        self.of(descent.here.k, descent.evaluations.total() as f64)
    }
}
