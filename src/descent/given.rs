//! A path that was computed elsewhere, as a run holds it.

use crate::base::Matrix;
use crate::words::Message;
use std::rc::Rc;

#[derive(Clone)]
pub struct GivenPath {
    /// A row for each iterate.
    pub points: Rc<Matrix>,
    /// The name of the method that the path claims to follow, if it claims any.
    pub claim: Option<Message>,
}

impl GivenPath {
    pub fn point(&self, k: usize) -> Option<&[f64]> {
        (k < self.points.height()).then(|| self.points.row(k))
    }
}
