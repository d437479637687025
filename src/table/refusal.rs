//! Why a table is refused, and how notes and refusals point into the user's text.

use crate::words::Message;

/// Longer quotations are cut, so that one runaway cell cannot flood a message.
const QUOTED_CHARACTERS: usize = 48;

#[cfg_attr(test, derive(Debug))]
pub struct Refusal {
    /// The cause, the line and value where there is one, and what to do.
    pub message: Message,
    pub line: Option<usize>,
    pub remedy: Remedy,
}

/// What the user could choose, short of editing the text.
#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(test, derive(Debug))]
pub enum Remedy {
    None,
    /// The decimal mark.
    Decimal,
    /// The line where the table starts.
    Start,
    /// To do without the faulty column, or else the line where the table starts.
    Columns,
}

impl From<Message> for Refusal {
    fn from(message: Message) -> Self {
        Self { message, line: None, remedy: Remedy::None }
    }
}

impl Refusal {
    /// Gives `message` its `{line}`: the one that holds byte `offset`.
    pub fn at(text: &str, offset: usize, remedy: Remedy, message: Message) -> Self {
        let number = line_number(text, offset);
        Self { message: message.with("line", number.to_string()), line: Some(number), remedy }
    }

    pub fn no_numbers() -> Self {
        Self { message: say!("table.no-numbers"), line: None, remedy: Remedy::Start }
    }
}

/// The user's own text, short and on one line.
pub fn excerpt(text: &str) -> Message {
    let mut characters = text.chars();
    let mut short: String = characters.by_ref().take(QUOTED_CHARACTERS).map(|c| c.max(' ')).collect();
    short.extend(characters.next().map(|_| '…'));
    short.into()
}

/// The number of the line that holds byte `offset`. Counted on demand, because few lines are ever named.
pub fn line_number(text: &str, offset: usize) -> usize {
    let (mut number, mut previous) = (1, 0);
    for &byte in &text.as_bytes()[..offset] {
        number += usize::from(byte == b'\r' || (byte == b'\n' && previous != b'\r'));
        previous = byte;
    }
    number
}

/// The same number as an editor shows it, with no thousands marked.
pub fn line(text: &str, offset: usize) -> Message {
    line_number(text, offset).to_string().into()
}
