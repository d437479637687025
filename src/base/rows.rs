//! Fills a [`Matrix`] from JSON, a row at a time, within the limits.

use super::{Error, Matrix, Result, Value};

/// The limit on rows, and on samples of a signal.
const MAX_ROWS: usize = 1_000_000;
const MAX_COLUMNS: usize = 200;

impl Matrix {
    /// An empty matrix about to receive so many rows.
    pub fn expecting(field: &str, rows: usize) -> Result<Self> {
        if rows > MAX_ROWS {
            return Err(Error::new(field, say!("field.too-many-rows", count = rows, limit = MAX_ROWS)));
        }
        Ok(Self::default())
    }

    /// Adds a row, or one number of a flat list. The first one sets the shape.
    pub fn push(&mut self, field: &str, row: &Value) -> Result<()> {
        let (cells, flat) = match row {
            Value::List(cells) => (cells.as_slice(), false),
            number => (std::slice::from_ref(number), true),
        };
        if self.cells.is_empty() {
            (self.width, self.flat) = (cells.len(), flat);
        }
        let index = self.height();
        let refuse = |message| Err(Error::new(&format!("{field}.{index}"), message));
        if !(1..=MAX_COLUMNS).contains(&cells.len()) {
            return refuse(say!("field.row-width", count = cells.len(), limit = MAX_COLUMNS));
        }
        if cells.len() != self.width || flat != self.flat {
            let first =
                if self.flat { say!("given.number") } else { say!("given.list-of", count = self.width) };
            return refuse(say!("field.row-unlike-first", given = row.describe(), first));
        }
        for (column, cell) in cells.iter().enumerate() {
            let cell = match cell {
                Value::Number(x) if x.is_finite() => self.word_refused(field, column).map_or(Ok(*x), Err)?,
                Value::Null => f64::NAN,
                Value::Text(word) => match self.code(column, word) {
                    Ok(code) => code,
                    Err(fault) => return refuse(fault),
                },
                other => return refuse(say!("field.cell-refused", given = other.describe())),
            };
            self.cells.push(cell);
        }
        Ok(())
    }
}
