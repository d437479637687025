//! A function J, as a method sees it.

use super::{Known, Minimum};
use crate::base::linear;
use crate::base::spectrum::Spectrum;

/// A function J. It is NaN where it is undefined, and infinite only by overflow.
pub trait Objective {
    fn dimension(&self) -> usize;
    fn value(&self, x: &[f64]) -> f64;
    fn value_and_gradient(&self, x: &[f64], gradient: &mut [f64]) -> f64;
    fn hessian_times(&self, x: &[f64], v: &[f64], out: &mut [f64]);

    /// What is known exactly, if J is quadratic.
    fn known(&self) -> Option<&Known> {
        None
    }

    /// The minimum, if J is a quadratic that has one.
    fn minimum(&self) -> Option<&Minimum> {
        self.known()?.minimum.as_ref()
    }

    /// Roughly the arithmetic in one evaluation, for slicing long work.
    fn cost(&self) -> usize {
        self.dimension()
    }

    /// ½dᵀHd, for a quadratic J.
    fn curvature(&self, d: &[f64]) -> f64 {
        let mut hd = vec![0.0; d.len()];
        self.hessian_times(d, d, &mut hd);
        linear::dot(d, &hd) / 2.0
    }

    /// J(origin + t·direction) for each t in `steps`. This version is for a quadratic J. It expands
    /// about the middle step, so that a close-up far from the origin loses no digits.
    fn values_along(&self, origin: &[f64], direction: &[f64], steps: &[f64], out: &mut [f64]) {
        let Some(&middle) = steps.get(steps.len() / 2) else { return };
        let mut gradient = vec![0.0; origin.len()];
        let value = self.value_and_gradient(&linear::moved(origin, middle, direction), &mut gradient);
        let (slope, curvature) = (linear::dot(&gradient, direction), self.curvature(direction));
        for (out, t) in out.iter_mut().zip(steps) {
            *out = value + (t - middle) * (slope + (t - middle) * curvature);
        }
    }

    /// J on a grid over two coordinates, a row of `xs` for each of `ys`. The first is 0 in `origin`.
    fn values_on_grid(&self, origin: &[f64], plane: [usize; 2], xs: &[f64], ys: &[f64], out: &mut [f64]) {
        let (mut origin, direction) = (origin.to_vec(), linear::unit(origin.len(), plane[0]));
        for (&y, row) in ys.iter().zip(out.chunks_mut(xs.len())) {
            origin[plane[1]] = y;
            self.values_along(&origin, &direction, xs, row);
        }
    }

    /// Newton's direction −H⁻¹g. Negative curvature is flipped, so that it leads downhill, and where
    /// there is none the direction is the gradient's.
    fn newton(&self, x: &[f64], gradient: &[f64], out: &mut [f64]) {
        match self.known() {
            Some(known) => known.spectrum.solve(gradient, 1.0, out),
            None => Spectrum::of(&self.hessian(x)).solve(gradient, 1.0, out),
        }
    }

    fn hessian(&self, x: &[f64]) -> Vec<Vec<f64>> {
        let column = |i| {
            let mut column = vec![0.0; x.len()];
            self.hessian_times(x, &linear::unit(x.len(), i), &mut column);
            column
        };
        (0..x.len()).map(column).collect()
    }

    /// Whether J(x) is not finite through overflow, as opposed to being undefined.
    fn overflows(&self, _x: &[f64]) -> bool {
        true
    }

    fn has_kinks(&self) -> bool {
        false
    }

    /// False means "not proved".
    fn is_convex(&self) -> bool {
        self.known().is_some_and(|known| known.mu >= 0.0)
    }
}
