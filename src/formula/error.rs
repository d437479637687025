//! What the reader is told about a formula: errors that point at their place, and notes on ambiguities.

/// Why a text is not a formula.
#[derive(Clone, Debug, PartialEq)]
pub struct FormulaError {
    /// Names the cause, quotes the offending text and suggests a mend.
    pub message: String,
    /// Start and end in UTF-16 units, as `setSelectionRange` takes them.
    pub span: [usize; 2],
}

/// Start and end in characters.
pub type Span = [usize; 2];

/// Puts `text` in place of each `@`. One routine for every message is smaller than a `format!` for each.
#[inline(never)]
pub fn fill(template: &str, text: &str) -> String {
    let mut filled = String::new();
    for c in template.chars() {
        if c == '@' { filled.push_str(text) } else { filled.push(c) }
    }
    filled
}

/// Adds a note, unless it repeats one or there are already more than anyone would read.
pub fn note(notes: &mut Vec<String>, template: &str, text: &str) {
    const MOST_NOTES: usize = 4;
    let note = fill(template, text);
    if notes.len() < MOST_NOTES && !notes.contains(&note) {
        notes.push(note);
    }
}
