//! Bulk numbers (a table, a matrix, a signal), and the QR factor that stands in for a table's rows.

use super::{Error, Result, Value, text};
use std::cell::RefCell;

/// The limit on rows, and on samples of a signal.
const MAX_ROWS: usize = 1_000_000;
const MAX_COLUMNS: usize = 200;

/// Row-major numbers. A missing cell is NaN.
#[derive(Default)]
pub struct Matrix {
    pub width: usize,
    pub cells: Vec<f64>,
    /// Written as one list of numbers, not as a list of rows.
    pub flat: bool,
    /// The factor of the columns last used. It outlives the scenario, so moving a slider costs no pass
    /// over the rows.
    pub factor: RefCell<Option<Factor>>,
}

impl PartialEq for Matrix {
    fn eq(&self, other: &Self) -> bool {
        // By bits, so that a missing cell equals itself.
        let same = |(a, b): (&f64, &f64)| a.to_bits() == b.to_bits();
        let same_shape = self.width == other.width && self.cells.len() == other.cells.len();
        std::ptr::eq(self, other) || (same_shape && self.cells.iter().zip(&other.cells).all(same))
    }
}

impl Matrix {
    /// An empty matrix about to receive so many rows.
    pub fn expecting(field: &str, rows: usize) -> Result<Self> {
        if rows > MAX_ROWS {
            let message = format!("has {} entries; the limit is 1,000,000.", text::count(rows as u64));
            return Err(Error::new(field, message));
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
        let refuse = |message: String| Err(Error::new(&format!("{field}.{index}"), message));
        if !(1..=MAX_COLUMNS).contains(&cells.len()) {
            return refuse(format!("has {} columns; the limit is 200, and the least is 1.", cells.len()));
        }
        if cells.len() != self.width || flat != self.flat {
            let first = if self.flat { "a number".into() } else { format!("a list of {}", self.width) };
            return refuse(format!("is {}, but the first entry is {first}.", row.describe()));
        }
        for cell in cells {
            self.cells.push(match cell {
                Value::Number(x) if x.is_finite() => *x,
                Value::Null => f64::NAN,
                other => return refuse(format!("holds {}, but only numbers are allowed.", other.describe())),
            });
        }
        Ok(())
    }

    pub fn height(&self) -> usize {
        self.cells.len() / self.width.max(1)
    }

    pub fn row(&self, index: usize) -> &[f64] {
        &self.cells[index * self.width..][..self.width]
    }

    pub fn rows(&self) -> impl Iterator<Item = &[f64]> {
        self.cells.chunks_exact(self.width.max(1))
    }
}

/// The triangle R of M = QR, built a row of M at a time with Givens rotations, so that the work can be
/// sliced. Since ‖Mz‖ = ‖Rz‖, R replaces M without squaring its condition number as MᵀM would.
#[derive(Clone)]
pub struct Factor {
    /// Which columns of the table this is the factor of.
    pub columns: Vec<usize>,
    /// How many of the table's rows have been looked at, and how many were absorbed.
    pub seen: usize,
    pub absorbed: usize,
    pub triangle: Vec<Vec<f64>>,
}

impl Factor {
    pub fn new(width: usize, columns: Vec<usize>) -> Self {
        Self { columns, seen: 0, absorbed: 0, triangle: vec![vec![0.0; width]; width] }
    }

    /// Rotates a row into the triangle, using it up.
    pub fn absorb(&mut self, row: &mut [f64]) {
        for (i, upper) in self.triangle.iter_mut().enumerate() {
            if row[i] == 0.0 {
                continue;
            }
            let length = super::linear::norm(&[upper[i], row[i]]);
            let (cos, sin) = (upper[i] / length, row[i] / length);
            super::linear::rotate(&mut upper[i..], &mut row[i..], cos, sin);
        }
        self.absorbed += 1;
    }
}
