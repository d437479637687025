//! Delimited text, as people save or paste it, becomes numeric columns.
//!
//! A wrong number that looks right is the worst outcome, so whatever is left out is named in a note, and
//! whatever could mean two things is an error. The stages: `separator` finds how lines are cut, `layout`
//! finds the header and the rows, `survey` learns what each column holds, and `convert` reads the values.

mod cell;
mod convert;
mod layout;
mod record;
mod separator;
mod survey;
mod wording;

#[cfg(all(test, not(target_arch = "wasm32")))]
mod properties;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

/// 50 MB of text.
pub const MAX_BYTES: usize = 50 * 1024 * 1024;
/// Rows of data, not counting the header or skipped lines.
pub const MAX_ROWS: usize = 1_000_000;
/// Columns of any kind, numeric or not.
pub const MAX_COLUMNS: usize = 200;

/// The mark between a number's whole part and its fraction.
#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(test, derive(Debug))]
pub enum Decimal {
    Point,
    Comma,
}

/// The user's answers to what the text alone cannot settle.
#[derive(Default)]
pub struct Options {
    /// Settles values such as 1,234. A column that shows its own mark keeps it.
    pub decimal: Option<Decimal>,
    /// Whether the table's first row holds names.
    pub header: Option<bool>,
}

/// The numeric part of a table: at least one column and one row.
pub struct Table {
    /// Trimmed, unique names; "column 1" and so on, by place in the text, where there are none.
    pub columns: Vec<String>,
    /// Row-major, `columns.len()` wide. A missing cell is NaN; every other value is finite.
    pub values: Vec<f64>,
    /// Sentences for the preview: how the text was read and what was left out.
    pub notes: Vec<String>,
}

/// Why a text was refused.
#[cfg_attr(test, derive(Debug))]
pub struct TableError {
    /// The cause, the line and value where there is one, and what to do.
    pub message: String,
    /// Whether [`Options::decimal`] would settle it.
    pub ambiguous_decimal: bool,
}

/// Reads the numeric columns of a delimited text.
pub fn read(text: &str, options: &Options) -> Result<Table, TableError> {
    if text.len() > MAX_BYTES {
        return Err(wording::past_limit("50 MB"));
    }
    let source = separator::detect(text, options)?;
    let mut notes = vec![source.separator.note().into()];
    let layout = layout::find(source, options, &mut notes)?;
    let survey = survey::take(&layout, &mut notes)?;
    convert::to_table(&layout, &survey, options, notes)
}
