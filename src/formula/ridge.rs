//! Finds the coordinates that a formula can do without. (x + y)⁴ depends only on x + y, so whatever it does,
//! it does with y held still; and there its minimizer is a point, which is easier to prove than a line.

use super::operation::Operation::*;
use super::tape::Tape;
use crate::base::linear::{add, moved, norm, unit};

/// With more variables than this, the search costs more than the proofs that it would help.
const MOST_VARIABLES: usize = 8;
/// What is left of a form this small beside its own size is the rounding of its typed coefficients.
const CANCELLED: f64 = 1e-14;

impl Tape {
    /// Coordinates by which alone every value of J can be reached, from any point.
    pub fn essential_coordinates(&self) -> Vec<usize> {
        if self.dimension > MOST_VARIABLES {
            return (0..self.dimension).collect();
        }
        let mut pivots: Vec<(usize, Vec<f64>)> = Vec::new();
        for mut form in self.linear_forms() {
            let size = norm(&form);
            for (i, pivot) in &pivots {
                form = moved(&form, -form[*i] / pivot[*i], pivot);
            }
            let largest = (0..form.len()).max_by(|&i, &j| form[i].abs().total_cmp(&form[j].abs()));
            pivots.extend(largest.filter(|&i| form[i].abs() > CANCELLED * size).map(|i| (i, form)));
        }
        (0..self.dimension).filter(|i| pivots.iter().any(|(pivot, _)| pivot == i)).collect()
    }

    /// The coefficients of the largest linear parts of the formula, through which alone it sees x.
    fn linear_forms(&self) -> Vec<Vec<f64>> {
        let (n, constants) = (self.dimension, self.registers.borrow());
        let mut forms: Vec<Option<Vec<f64>>> =
            (0..constants.len()).map(|i| Some(if i < n { unit(n, i) } else { vec![0.0; n] })).collect();
        let mut constant = vec![true; constants.len()];
        constant[..n].fill(false);
        let mut found = Vec::new();
        for step in &self.plain {
            let (to, a, b) = (step.to as usize, step.a as usize, step.b as usize);
            let weights = match step.operation {
                Add => Some([1.0, 1.0]),
                Subtract => Some([1.0, -1.0]),
                Multiply if constant[a] => Some([0.0, constants[a]]),
                Divide if constant[b] => Some([1.0 / constants[b], 0.0]),
                _ => None,
            };
            let combined = |([p, q], (u, v)): ([f64; 2], (&Vec<f64>, &Vec<f64>))| {
                let mut form = moved(&vec![0.0; n], p, u);
                add(&mut form, q, v);
                form
            };
            let form = weights
                .zip(forms[a].as_ref().zip(forms[b].as_ref()))
                .map(combined)
                .filter(|form| norm(form).is_finite());
            if form.is_none() {
                found.extend([a, b].into_iter().filter_map(|operand| forms[operand].clone()));
            }
            (forms[to], constant[to]) = (form, false);
        }
        found.extend(forms[self.result].take());
        found
    }
}
