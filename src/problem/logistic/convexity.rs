//! The μ that a ridge gives.
//!
//! The ridge curves every weight but the intercept, and along that J flattens out, so no μ holds everywhere.
//! But wherever J is at most some level, one row at least lies near the boundary, and it curves the intercept.
//! docs/theory.md has the argument.

use crate::base::linear::norm;

/// Up to this many rows are joined by the best tree. More are taken to be as far apart as they could be.
const JOINED_ROWS: usize = 1000;

/// The curvature of a row's term: the second derivative of ln(1 + e⁻ᵐ).
pub fn bend(margin: f64) -> f64 {
    let small = (-margin.abs()).exp();
    small / ((1.0 + small) * (1.0 + small))
}

/// What the bound needs to know of the features.
pub struct Spread {
    /// The greatest length of a row of X.
    radius: f64,
    /// The longest link of some tree that joins all the rows.
    link: f64,
    /// The number of rows in the smaller class.
    fewer: f64,
}

impl Spread {
    /// Each row is yᵢxᵢ, so it begins with yᵢ.
    pub fn of(rows: Vec<&[f64]>) -> Self {
        let radius = rows.iter().map(|row| norm(row)).fold(0.0, f64::max);
        let positive = rows.iter().filter(|row| row[0] > 0.0).count();
        let fewer = positive.min(rows.len() - positive) as f64;
        Self {
            radius,
            fewer,
            link: if rows.len() <= JOINED_ROWS { longest_link(rows) } else { 2.0 * radius },
        }
    }

    /// No curvature is below this wherever J ≤ `level`.
    pub fn least_curvature(&self, ridge: f64, level: f64) -> f64 {
        let nearest = (level / self.fewer).max(self.link / 2.0 * (level / ridge).sqrt());
        let mu = 1.0 / (1.0 / bend(nearest) + self.radius * self.radius / (2.0 * ridge));
        if mu.is_normal() { mu } else { 0.0 }
    }
}

/// Of the shortest tree, grown by Prim's method.
fn longest_link(rows: Vec<&[f64]>) -> f64 {
    let mut outside: Vec<(&[f64], f64)> = rows.into_iter().map(|row| (row, f64::INFINITY)).collect();
    let (mut joined, mut longest) = (outside.swap_remove(0).0, 0.0_f64);
    while !outside.is_empty() {
        for (row, square) in &mut outside {
            *square =
                square.min(row.iter().zip(joined).map(|(a, b)| (a * row[0] - b * joined[0]).powi(2)).sum());
        }
        let nearest =
            (0..outside.len()).fold(0, |best, i| if outside[i].1 < outside[best].1 { i } else { best });
        let (row, square) = outside.swap_remove(nearest);
        (joined, longest) = (row, longest.max(square));
    }
    longest.sqrt()
}
