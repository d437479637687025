//! Bulk numbers (a table, a matrix, a signal), and the QR factor that stands in for a table's rows.

use std::cell::RefCell;

/// Row-major numbers. A missing cell is NaN.
#[derive(Default)]
pub struct Matrix {
    pub width: usize,
    pub cells: Vec<f64>,
    /// Written as one list of numbers, not as a list of rows.
    pub flat: bool,
    /// By column: the words that its cells stand for. See [`super::levels`].
    pub words: Vec<Vec<String>>,
    /// The factor of the columns last used. It outlives the scenario, so moving a slider costs no pass
    /// over the rows.
    pub factor: RefCell<Option<Factor>>,
}

impl PartialEq for Matrix {
    fn eq(&self, other: &Self) -> bool {
        // By bits, so that a missing cell equals itself.
        let same = |(a, b): (&f64, &f64)| a.to_bits() == b.to_bits();
        let same_shape =
            self.width == other.width && self.cells.len() == other.cells.len() && self.words == other.words;
        std::ptr::eq(self, other) || (same_shape && self.cells.iter().zip(&other.cells).all(same))
    }
}

impl Matrix {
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
