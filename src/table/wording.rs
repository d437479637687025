//! Builds messages and notes from one template routine, which is far smaller in wasm than a `format!` each.

use super::TableError;

/// Longer quotations are cut, so that one runaway cell cannot flood a message.
const QUOTED_CHARACTERS: usize = 48;

/// Replaces each `{}` in `template` with the next of `parts`.
pub fn fill(template: &str, parts: &[&str]) -> String {
    let mut sentence = String::new();
    for (i, piece) in template.split('{').enumerate() {
        if i > 0 {
            sentence.push_str(parts[i - 1]);
        }
        sentence.push_str(piece.strip_prefix('}').unwrap_or(piece));
    }
    sentence
}

/// The user's own text, in quotation marks, short and on one line.
pub fn quote(text: &str) -> String {
    let mut quoted = String::from("“");
    let mut characters = text.chars();
    for c in characters.by_ref().take(QUOTED_CHARACTERS) {
        quoted.push(if c < ' ' { ' ' } else { c });
    }
    quoted.push_str(if characters.next().is_some() { "…”" } else { "”" });
    quoted
}

/// The number of the line that holds byte `offset`. Counted on demand, because few lines are ever named.
pub fn line(text: &str, offset: usize) -> String {
    let (mut number, mut previous) = (1_usize, 0);
    for &byte in &text.as_bytes()[..offset] {
        number += usize::from(byte == b'\r' || (byte == b'\n' && previous != b'\r'));
        previous = byte;
    }
    number.to_string()
}

/// A refusal that no option settles.
pub fn refuse(template: &str, parts: &[&str]) -> TableError {
    TableError { message: fill(template, parts), ambiguous_decimal: false }
}

/// A refusal that choosing the decimal mark settles.
pub fn ask_for_decimal(template: &str, parts: &[&str]) -> TableError {
    TableError { message: fill(template, parts), ambiguous_decimal: true }
}

pub fn past_limit(limit: &str) -> TableError {
    refuse("The table is over the limit of {}. Keep only the rows and columns you need.", &[limit])
}

pub fn no_numbers() -> TableError {
    refuse(
        "The table has no column of numbers. Give one row a line, with commas, semicolons, tabs or spaces \
         between plain numbers.",
        &[],
    )
}
