//! The one error of the crate: a field of the scenario, and what is wrong with it.

use crate::words::{Message, Notation, text};
use std::fmt;

/// Why a scenario was refused. It prints as one sentence that names the field, what was given and
/// what is allowed.
#[derive(Clone, Debug, PartialEq)]
pub struct Error(pub(crate) Box<Fault>);

#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    pub field: String,
    /// Its placeholder `{field}`, if it has one, is filled in when it is shown.
    pub message: Message,
    /// What the field is called beside its control, if that is not its own name.
    pub symbol: Option<Message>,
    /// The place in a formula, in UTF-16 units.
    pub span: Option<[usize; 2]>,
    pub notation: Notation,
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(field: &str, message: impl Into<Message>) -> Self {
        let (field, message) = (text::clipped(field, text::LONGEST_NAME), message.into());
        Self(Box::new(Fault { field, message, symbol: None, span: None, notation: Notation::default() }))
    }

    pub(crate) fn at(mut self, span: [usize; 2]) -> Self {
        self.0.span = Some(span);
        self
    }

    pub(crate) fn in_notation(mut self, notation: &Notation) -> Self {
        self.0.notation = notation.clone();
        self
    }

    /// The path of the field at fault, such as `runs.0.step.beta`.
    pub fn field(&self) -> &str {
        &self.0.field
    }

    /// What kind of fault this is, such as `field.unknown`. Unlike the wording, it is safe to test for.
    pub(crate) fn code(&self) -> &'static str {
        self.0.message.key()
    }

    /// The error as it is shown beside a control, which makes the path needless.
    pub(crate) fn sentence(&self) -> String {
        let name = self.field().rsplit('.').find(|key| key.parse::<usize>().is_err()).unwrap_or_default();
        self.about(self.0.symbol.clone().unwrap_or_else(|| name.into()))
    }

    fn about(&self, subject: Message) -> String {
        self.0.notation.show(&self.0.message.clone().with("field", subject))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.field(), self.about(Message::default()).trim_start())
    }
}

impl std::error::Error for Error {}
