//! What a run's counts do not say for themselves.

use crate::descent::Method;
use crate::step::Theory;
use crate::words::Message;

/// A warning for whoever compares this run's evaluations with another's. Empty if none is needed.
pub fn cost_note(method: &Method) -> Message {
    match method.theory {
        Theory::Exact if method.objective.known().is_some() => say!("cost.closed-form"),
        _ => Message::default(),
    }
}
