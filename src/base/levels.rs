//! A table's column of two words, such as no and yes. Its cells hold 0 for the first word in the alphabet,
//! and 1 for the other.

use super::{Error, Matrix, Value};
use crate::words::Message;

/// Whether a text can be one of a column's two words. A number in quotes cannot.
pub fn is_level(text: &str) -> bool {
    !text.is_empty() && !text.starts_with(|c: char| c.is_ascii_digit()) && text.trim().parse::<f64>().is_err()
}

/// Whether two words are in the order 0, 1.
pub fn in_order(first: &str, second: &str) -> bool {
    (first.to_ascii_lowercase(), first) < (second.to_ascii_lowercase(), second)
}

impl Matrix {
    /// A column's words; none if it holds numbers.
    pub fn levels(&self, column: usize) -> &[String] {
        self.words.get(column).map_or(&[], Vec::as_slice)
    }

    /// The number for a word in the next cell, which is in `column`.
    pub(super) fn code(&mut self, column: usize, word: &str) -> Result<f64, Message> {
        let given = || Value::text(word).describe();
        if let Some(code) = self.levels(column).iter().position(|level| level == word) {
            return Ok(code as f64);
        }
        self.words.resize(self.width, Vec::new());
        let mut above = self.cells.iter_mut().skip(column).step_by(self.width);
        let levels = &mut self.words[column];
        let place = match &levels[..] {
            _ if self.flat || !is_level(word) => None,
            [] => above.all(|cell| cell.is_nan()).then_some(0),
            [first] if in_order(first, word) => Some(1),
            [_] => {
                above.for_each(|cell| *cell += 1.0);
                Some(0)
            }
            _ => return Err(say!("field.third-word", given = given())),
        };
        let place = place.ok_or_else(|| say!("field.cell-refused", given = given()))?;
        levels.insert(place, word.into());
        Ok(place as f64)
    }

    /// The error for a column's first word, where only numbers will do.
    pub fn word_refused(&self, field: &str, column: usize) -> Option<Error> {
        let levels = Some(self.levels(column)).filter(|levels| !levels.is_empty())?;
        let (row, code) =
            self.cells.iter().skip(column).step_by(self.width).enumerate().find(|cell| !cell.1.is_nan())?;
        let given = Value::text(&levels[*code as usize]).describe();
        Some(Error::new(&format!("{field}.{row}"), say!("field.cell-refused", given)))
    }

    /// A cell as it was written.
    pub fn written(&self, column: usize, cell: f64) -> Value {
        let word = self.levels(column).get(cell as usize).filter(|_| !cell.is_nan());
        word.map_or(Value::Number(cell), |word| Value::text(word))
    }
}
