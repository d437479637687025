//! What a search asks of its step, in a form that the microscope can draw and check.

use super::Line;

/// A test that a step must pass. Each has its constant c, after the rule's symbol for it.
#[derive(Clone, Copy)]
pub enum Condition {
    /// φ(γ) ≤ φ(0) + cγφ′(0).
    Below(&'static str, f64),
    /// φ(γ) ≥ φ(0) + cγφ′(0).
    Above(&'static str, f64),
    /// |φ′(γ)| ≤ c|φ′(0)|.
    Flat(&'static str, f64),
}

impl Condition {
    /// Its two sides at γ, the one that must be smaller first. Values of φ have φ(0) taken off.
    pub fn sides(self, line: &mut Line, gamma: f64) -> [f64; 2] {
        match self {
            Self::Below(_, c) => [line.peek(gamma), c * gamma * line.slope],
            Self::Above(_, c) => [c * gamma * line.slope, line.peek(gamma)],
            Self::Flat(_, c) => {
                let slope = match line.parabola() {
                    Some(curvature) => line.slope + 2.0 * gamma * curvature,
                    None => line.slope_at(gamma),
                };
                [slope.abs(), c * line.slope.abs()]
            }
        }
    }

    pub fn holds(self, line: &mut Line, gamma: f64) -> bool {
        let [smaller, larger] = self.sides(line, gamma);
        smaller <= larger
    }
}
