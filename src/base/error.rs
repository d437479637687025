//! The one error of the crate: a field of the scenario, and what is wrong with it.

use crate::words::Message;
use std::fmt;

/// Why a scenario was refused. It prints as one sentence that names the field, what was given and
/// what is allowed.
#[derive(Clone, Debug, PartialEq)]
pub struct Error {
    field: String,
    message: Message,
    /// The place in a formula, in UTF-16 units.
    pub(crate) span: Option<[usize; 2]>,
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(field: &str, message: impl Into<Message>) -> Self {
        Self { field: field.into(), message: message.into(), span: None }
    }

    pub(crate) fn at(self, span: [usize; 2]) -> Self {
        Self { span: Some(span), ..self }
    }

    /// What kind of fault this is, such as `field.unknown`: the key of its sentence in the catalogue.
    pub(crate) fn code(&self) -> &'static str {
        self.message.key()
    }

    /// The path of the field at fault, such as `runs.0.step.beta`.
    pub fn field(&self) -> &str {
        &self.field
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.field, self.message)
    }
}

impl std::error::Error for Error {}
