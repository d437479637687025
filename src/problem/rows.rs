//! A J that is a sum over the rows of some data, as a mini-batch sees it.

pub trait Rows {
    fn count(&self) -> usize;

    /// Writes the gradient of what belongs to no row, such as a ridge.
    fn shared_gradient(&self, _x: &[f64], out: &mut [f64]) {
        out.fill(0.0);
    }

    /// Adds `weight` times the gradient of one row's term.
    fn add_gradient(&self, row: usize, x: &[f64], weight: f64, out: &mut [f64]);
}
