//! What a problem that is not quadratic has found out about its own minimum.

#[derive(Clone, Default)]
pub enum Solution {
    /// A global one, and J there.
    Minimizer { x: Vec<f64>, value: f64, unique: bool },
    /// There is none, since a boundary has no row of the data on its wrong side.
    Separable,
    /// Floating point could not tell.
    #[default]
    Unknown,
}
