//! Finds the logistic minimizer by Newton's method, or a boundary that shows that there is none.
//!
//! Without a ridge, J has no minimizer exactly when some direction lowers no row's margin and raises at
//! least one: J falls along it for ever. Newton's steps turn into that direction if there is one.

use super::loss::Loss;
use crate::base::linear::moved;
use crate::base::spectrum::Spectrum;
use crate::problem::regression::Regression;
use crate::problem::{Objective, Solution};

/// Far from the minimizer a step adds about 1 to the margins, and beyond 40 a row no longer counts.
const MAX_STEPS: usize = 80;
/// After a step that changes no margin by more than this, what is left is about its square.
const SETTLED: f64 = 1e-7;
/// A row whose margin falls by less than this share of the greatest rise lies on the boundary.
const ON_BOUNDARY: f64 = 1e-10;

/// It works on standardized features whatever descent runs on, so that their units cost no digits.
pub fn solve(regression: &Regression, positive: f64, ridge: f64) -> Solution {
    let (standard, own) = (&regression.standard, regression.units());
    let rescaled =
        own.scales.iter().zip(&standard.scales).map(|(own, scale)| ridge * (own / scale) * (own / scale));
    let loss = Loss::new(regression, positive, standard, [0.0].into_iter().chain(rescaled).collect());
    match newton(&loss, ridge == 0.0) {
        Solution::Minimizer { x, value, unique } if !regression.standardize => {
            Solution::Minimizer { x: standard.weights(&x), value, unique }
        }
        solution => solution,
    }
}

fn newton(loss: &Loss, may_separate: bool) -> Solution {
    let zeros = || vec![0.0; loss.dimension()];
    let (mut w, mut gradient, mut step, mut dependent) = (zeros(), zeros(), zeros(), None);
    for _ in 0..MAX_STEPS {
        let value = loss.value_and_gradient(&w, &mut gradient);
        let spectrum = Spectrum::of(&loss.hessian(&w));
        // Dependent features leave J level in some directions. Any further one is curvature lost to rounding.
        let level = spectrum.values.iter().filter(|&&value| value <= 0.0).count();
        if level > *dependent.get_or_insert(level) || !value.is_finite() {
            break;
        }
        spectrum.solve(&gradient, 0.0, &mut step);
        let [fall, rise] =
            loss.margins(&step).fold([0.0_f64; 2], |[fall, rise], m| [fall.max(-m), rise.max(m)]);
        if fall.max(rise) < SETTLED && step.iter().all(|part| part.is_finite()) {
            let x = moved(&w, 1.0, &step);
            return Solution::Minimizer { value: loss.value(&x), x, unique: level == 0 };
        }
        if may_separate && (fall < ON_BOUNDARY * rise || loss.margins(&w).all(|margin| margin > 0.0)) {
            return Solution::Separable;
        }
        // A step that changes no margin by more than 1 is sure to descend.
        let mut gamma = 1.0;
        while gamma * fall.max(rise) > 1.0 && loss.value(&moved(&w, gamma, &step)) > value {
            gamma /= 2.0;
        }
        w = moved(&w, gamma, &step);
    }
    Solution::Unknown
}
