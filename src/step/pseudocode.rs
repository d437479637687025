//! A search as the lecture writes it, for the microscope to show with its current line lit.

use crate::words::Message;

/// A line, and what it is for.
pub type Statement = [Message; 2];

pub struct Pseudocode {
    /// Sets the first trial.
    pub first: Statement,
    /// Opens the loop.
    pub test: Statement,
    /// In the loop: what follows a trial that is too long, and one that is too short.
    pub shorten: Statement,
    pub lengthen: Option<Statement>,
}
