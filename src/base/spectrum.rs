//! Eigenvalues and eigenvectors of a Hessian, by Jacobi's rotations.
//!
//! Jacobi finds the small eigenvalues of a badly scaled matrix to high relative accuracy, which is what
//! μ and κ of an unstandardized regression need, and it adds almost nothing to the download.
//! The tests hold it to nalgebra.

use super::linear::{add, dot, norm, order, rotate, unit};

/// Convergence is quadratic; a dozen sweeps is a hard case.
const MAX_SWEEPS: usize = 40;

/// A result this small beside the terms that cancelled to give it is rounding, and counts as zero.
const CANCELLED_EIGENVALUE: f64 = 1e-13;
/// The same for a singular value, leaving room for the rounding of a million rows.
const CANCELLED_SINGULAR_VALUE: f64 = 1e-11;

/// Eigenvalues in rising order, with their unit eigenvectors.
#[derive(Default)]
pub struct Spectrum {
    pub values: Vec<f64>,
    pub vectors: Vec<Vec<f64>>,
}

impl Spectrum {
    /// Of a symmetric matrix.
    pub fn of(matrix: &[Vec<f64>]) -> Self {
        let mut h = matrix.to_vec();
        let vectors = sweep(h.len(), &mut |p, q| {
            let (cos, sin) = angle(h[p][p], h[q][q], h[p][q])?;
            rotate_pair(&mut h, p, q, cos, sin);
            for row in &mut h {
                (row[p], row[q]) = (cos * row[p] + sin * row[q], cos * row[q] - sin * row[p]);
            }
            (h[p][q], h[q][p]) = (0.0, 0.0);
            Some((cos, sin))
        });
        let values = vectors.iter().enumerate().map(|(i, v)| {
            let terms: f64 = matrix.iter().zip(v).map(|(row, vi)| vi.abs() * absolute_dot(row, v)).sum();
            if h[i][i].abs() <= CANCELLED_EIGENVALUE * terms { 0.0 } else { h[i][i] }
        });
        Self::in_order(&values.collect::<Vec<_>>(), vectors)
    }

    /// Of 2AᵀA, from the columns of A and without forming the product.
    pub fn of_gram(mut columns: Vec<Vec<f64>>) -> Self {
        let lengths: Vec<f64> = columns.iter().map(|column| norm(column)).collect();
        let vectors = sweep(columns.len(), &mut |p, q| {
            let (a, b) = (&columns[p], &columns[q]);
            let (cos, sin) = angle(dot(a, a), dot(b, b), dot(a, b))?;
            rotate_pair(&mut columns, p, q, cos, sin);
            Some((cos, sin))
        });
        let values = columns.iter().zip(&vectors).map(|(column, v)| {
            let cancelled = norm(column) <= CANCELLED_SINGULAR_VALUE * absolute_dot(&lengths, v);
            if cancelled { 0.0 } else { 2.0 * dot(column, column) }
        });
        Self::in_order(&values.collect::<Vec<_>>(), vectors)
    }

    fn in_order(values: &[f64], mut vectors: Vec<Vec<f64>>) -> Self {
        let order = order(values);
        Self {
            values: order.iter().map(|&i| values[i]).collect(),
            vectors: order.iter().map(|&i| std::mem::take(&mut vectors[i])).collect(),
        }
    }

    /// `out` = −|H|⁻¹g, where |H| has the absolute values of H's eigenvalues. Along a zero eigenvalue
    /// the gradient is multiplied by `flat` instead: 0 gives the pseudo-inverse.
    pub fn solve(&self, g: &[f64], flat: f64, out: &mut [f64]) {
        out.fill(0.0);
        for (&value, v) in self.values.iter().zip(&self.vectors) {
            let part = dot(v, g);
            add(out, if value == 0.0 { -part * flat } else { -part / value.abs() }, v);
        }
    }
}

fn absolute_dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a * b).abs()).sum()
}

/// Visits every pair until none needs turning, and returns the product of the rotations.
fn sweep(n: usize, turn: &mut dyn FnMut(usize, usize) -> Option<(f64, f64)>) -> Vec<Vec<f64>> {
    let mut vectors: Vec<Vec<f64>> = (0..n).map(|i| unit(n, i)).collect();
    for _ in 0..MAX_SWEEPS {
        let mut turned = false;
        for p in 0..n {
            for q in p + 1..n {
                if let Some((cos, sin)) = turn(p, q) {
                    rotate_pair(&mut vectors, p, q, cos, sin);
                    turned = true;
                }
            }
        }
        if !turned {
            break;
        }
    }
    vectors
}

/// The smaller rotation that diagonalizes [[pp, pq], [pq, qq]], unless it is diagonal to rounding.
fn angle(pp: f64, qq: f64, pq: f64) -> Option<(f64, f64)> {
    let coupled = pq.abs() > 4.0 * f64::EPSILON * pp.abs().sqrt() * qq.abs().sqrt();
    let half = (pp - qq) / 2.0;
    let tan = pq / (half + norm(&[half, pq]).copysign(half));
    let cos = 1.0 / (1.0 + tan * tan).sqrt();
    (coupled && tan.abs() > 1e-100).then_some((cos, cos * tan))
}

fn rotate_pair(rows: &mut [Vec<f64>], p: usize, q: usize, cos: f64, sin: f64) {
    let (before, after) = rows.split_at_mut(q);
    rotate(&mut before[p], &mut after[0], cos, sin);
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;
    use crate::testing::seeded;
    use nalgebra::DMatrix;
    use proptest::prelude::*;

    fn columns(m: &DMatrix<f64>) -> Vec<Vec<f64>> {
        m.column_iter().map(|column| column.iter().copied().collect()).collect()
    }

    proptest! {
        #![proptest_config(seeded(128))]

        #[test]
        fn both_decompositions_agree_with_nalgebra(
            rows in 1..7usize, width in 1..7usize, cells in prop::collection::vec(-5.0..5.0f64, 36),
        ) {
            let a = DMatrix::from_fn(rows, width, |i, j| cells[6 * i + j]);
            let gram = 2.0 * a.transpose() * &a;
            let indefinite = &gram - DMatrix::identity(width, width) * 20.0;
            let of_gram = Spectrum::of_gram(columns(&a));
            prop_assert_eq!(of_gram.values.iter().filter(|&&v| v > 0.0).count(), rows.min(width));
            for (matrix, got) in [(&gram, of_gram), (&indefinite, Spectrum::of(&columns(&indefinite)))] {
                let expected = crate::base::linear::sorted(matrix.symmetric_eigenvalues().as_slice());
                for ((value, vector), expected) in got.values.iter().zip(got.vectors).zip(expected) {
                    prop_assert!((value - expected).abs() < 1e-9);
                    let v = nalgebra::DVector::from_vec(vector);
                    prop_assert!((matrix * &v - &v * *value).norm() < 1e-9);
                }
            }
        }
    }

    #[test]
    fn a_tiny_eigenvalue_is_kept_and_a_cancelled_one_is_not() {
        assert_eq!(Spectrum::of(&[vec![1e-30, 0.0], vec![0.0, 1.0]]).values, [1e-30, 1.0]);
        assert_eq!(Spectrum::of(&[vec![0.1, 0.3], vec![0.3, 0.9]]).values[0], 0.0);
    }
}
