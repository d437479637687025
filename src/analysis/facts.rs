//! The numbers that describe a problem: μ, L, κ, rank and the direct solution.

use crate::base::linear::norm;
use crate::base::spectrum::Spectrum;
use crate::base::text::{count, number, point, solved_point};
use crate::problem::{Data, Objective, Problem};
use serde::Serialize;

/// Above this dimension, local eigenvalues take too long to follow a slider.
const LOCAL_DIMENSION: usize = 20;

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Fact {
    pub name: &'static str,
    pub value: String,
    pub help: &'static str,
}

/// Exact facts for a quadratic; for anything else, local ones at `x`, named as such.
pub fn facts(problem: &Problem, x: &[f64]) -> Vec<Fact> {
    let mut facts = Vec::new();
    let mut add = |name, value, help| facts.push(Fact { name, value, help });
    let Some(known) = problem.known() else {
        if x.len() <= LOCAL_DIMENSION {
            let values = Spectrum::of(&problem.objective.hessian(x)).values;
            let range = if x.len() == 1 {
                number(values[0])
            } else {
                [number(values[0]), number(values[x.len() - 1])].join(" to ")
            };
            add(
                "local curvature",
                [&range, " at ", &point(x)].concat(),
                "The Hessian's eigenvalues at the selected run's current iterate. They hold there only.",
            );
        }
        return facts;
    };
    if known.mu < 0.0 {
        add(
            "least curvature",
            number(known.mu),
            "The Hessian's least eigenvalue. It is negative, so J is not convex.",
        );
    } else {
        add("μ", number(known.mu), "The least curvature: the strong-convexity constant. Exact.");
    }
    add("L", number(known.l), "The greatest curvature: the Lipschitz constant of ∇J. Exact.");
    if known.mu >= 0.0 && known.l > 0.0 {
        add("κ", number(known.l / known.mu), "The condition number L/μ.");
    }
    if let Data::Regression(regression) = &problem.data
        && let Some(kappa) = regression.other_kappa
    {
        let name = if regression.standardize { "κ if not standardized" } else { "κ if standardized" };
        add(name, number(kappa), "The condition number with the switch the other way.");
    }
    let Some(minimum) = &known.minimum else {
        add("J*", "−∞".into(), "This J has no minimum.");
        return facts;
    };
    add("J*", number(minimum.value), "The minimum, from the direct solution.");
    let rank = format!("{} of {}", x.len() - minimum.flat.len(), x.len());
    match &problem.data {
        Data::Regression(regression) => {
            add("rows", count(regression.rows_used as u64), "The rows that the fit uses.");
            add(
                "best weights in the data's units",
                solved_point(&regression.weights(&minimum.x), 0.0),
                "The direct solution, intercept first.",
            );
        }
        Data::LeastSquares => {
            add("rank", rank, "Below full rank there is a whole line or plane of minimizers.");
            add(
                "x*",
                solved_point(&minimum.x, 0.0),
                "The direct solution. Of many, the one nearest the origin.",
            );
        }
        Data::None | Data::Denoising(_) => {}
    }
    facts
}

/// L where it is known, and else the size of the Hessian at x by power iteration; 1 if that is useless.
/// It sets the scale of default steps.
pub fn local_curvature(objective: &dyn Objective, x: &[f64]) -> f64 {
    let size = objective.known().map_or_else(
        || {
            let mut v: Vec<f64> = (1..=x.len()).map(|i| 1.0 / i as f64).collect();
            let mut product = v.clone();
            for _ in 0..20 {
                let length = norm(&v);
                v.iter_mut().for_each(|entry| *entry /= length);
                objective.hessian_times(x, &v, &mut product);
                std::mem::swap(&mut v, &mut product);
            }
            norm(&v)
        },
        |known| known.l,
    );
    if (1e-100..1e100).contains(&size) { size } else { 1.0 }
}
