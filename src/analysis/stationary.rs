//! What kind of point a gradient test stopped at.

use super::minimum_near;
use crate::base::linear::{dot, moved, norm};
use crate::base::spectrum::Spectrum;
use crate::descent::{Descent, Ending};
use crate::problem::Objective;
use serde::Serialize;
use std::rc::Rc;

/// A curvature is trusted if it changes by less than this share over the distance left to the stationary
/// point. On x³ it changes by a half however near 0 the run stops, and on higher powers by more.
const STEADY: f64 = 0.25;

/// The kind of a point where the gradient vanishes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Stationary {
    /// J curves up in every direction, or is known to be convex.
    Minimum,
    /// J curves up in one direction and down in another.
    Saddle,
    /// J curves down in every direction.
    Maximum,
    /// Second derivatives cannot tell.
    Degenerate,
}

/// `None` unless a gradient test ended the descent.
pub fn classify(objective: &Rc<dyn Objective>, descent: &Descent) -> Option<Stationary> {
    let Some(Ending::Gradient(_) | Ending::Gap(_)) = descent.ending else { return None };
    let curvatures = match objective.known() {
        _ if objective.minimum().is_some() => return Some(Stationary::Minimum),
        Some(known) => known.spectrum.values.clone(),
        None => steady_curvatures(&**objective, &descent.here.x, &descent.here.gradient),
    };
    let up = curvatures.iter().filter(|&&c| c > 0.0).count();
    let down = curvatures.iter().filter(|&&c| c < 0.0).count();
    Some(match (up, down) {
        (1.., 1..) => Stationary::Saddle,
        _ if up == curvatures.len() => Stationary::Minimum,
        _ if down == curvatures.len() => Stationary::Maximum,
        // Convexity alone is not enough: e⁻ˣ flattens out and has no minimum.
        _ if objective.is_convex() && minimum_near(objective, &descent.here.x).is_some() => {
            Stationary::Minimum
        }
        _ => Stationary::Degenerate,
    })
}

/// The Hessian's eigenvalues at x, with 0 for each that cannot be trusted.
fn steady_curvatures(objective: &dyn Objective, x: &[f64], gradient: &[f64]) -> Vec<f64> {
    let here = Spectrum::of(&objective.hessian(x));
    let mut target = x.to_vec();
    for (&value, v) in here.values.iter().zip(&here.vectors).filter(|(value, _)| **value != 0.0) {
        target = moved(&target, -dot(v, gradient) / value, v);
    }
    let there = Spectrum::of(&objective.hessian(&target));
    // The Hessian does not see a kink, but the gradients on its two sides do.
    let across = |v: &[f64]| {
        let step = 1e-7 * norm(x).max(1.0);
        let [before, after] = [-step, step].map(|t| {
            let mut gradient = vec![0.0; x.len()];
            objective.value_and_gradient(&moved(x, t, v), &mut gradient);
            dot(&gradient, v)
        });
        (after - before) / (2.0 * step)
    };
    let trusted = here.values.iter().zip(&here.vectors).zip(there.values).map(|((&value, v), later)| {
        let holds = |other: f64| (other - value).abs() < STEADY * value.abs();
        if holds(later) && (!objective.has_kinks() || holds(across(v))) { value } else { 0.0 }
    });
    trusted.collect()
}
