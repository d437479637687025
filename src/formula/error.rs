//! What the reader is told about a formula: errors that point at their place, and notes on ambiguities.

use crate::words::{Message, Phrase};

/// Why a text is not a formula.
#[derive(Clone, Debug, PartialEq)]
pub struct FormulaError {
    /// Names the cause, quotes the offending text and suggests a mend.
    pub message: Message,
    /// Start and end in UTF-16 units, as `setSelectionRange` takes them.
    pub span: [usize; 2],
}

/// Start and end in characters.
pub type Span = [usize; 2];

/// Adds a note, unless it repeats one or there are already more than anyone would read.
pub fn note(notes: &mut Vec<Message>, phrase: &'static Phrase, text: &str) {
    const MOST_NOTES: usize = 4;
    let note = Message::from(phrase).with("text", text);
    if notes.len() < MOST_NOTES && !notes.contains(&note) {
        notes.push(note);
    }
}
