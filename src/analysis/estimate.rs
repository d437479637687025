//! Finds a local minimum of a typed function, to mark it and to measure J − J* against.
//! Nothing proves that it is the global one, so all that rests on it is labelled as estimated.

use crate::base::linear::{moved, norm};
use crate::base::spectrum::Spectrum;
use crate::descent::{Descent, Method, Status, Stop, Workspace};
use crate::direction::DIRECTIONS;
use crate::problem::Objective;
use crate::step;
use std::rc::Rc;

const MAX_STEPS: usize = 120;
/// The most arithmetic spent on one estimate; a few milliseconds.
const BUDGET: u64 = 3_000_000;

#[derive(Clone)]
pub struct Estimate {
    pub x: Vec<f64>,
    pub value: f64,
}

/// The minimum that Newton's method reaches from `start`, if it reaches one.
pub fn minimum_near(objective: &Rc<dyn Objective>, start: &[f64]) -> Option<Estimate> {
    let (rule_kind, rule) = step::halving();
    let method = Method {
        objective: objective.clone(),
        theory: rule.theory(),
        rule,
        rule_kind,
        direction: DIRECTIONS[1],
        direction_values: Vec::new(),
        stop: Stop::at(0.0, MAX_STEPS),
    };
    let prices = method.prices();
    let (mut descent, mut work) = (Descent::new(&method, start), Workspace::default());
    while descent.ending.is_none() {
        if prices.of(descent.evaluations) + 2 * prices.hessian > BUDGET {
            return None;
        }
        descent.step(&method, &mut work, None);
    }
    let settled = matches!(descent.status(), Status::Converged | Status::Stalled | Status::MaxIterations);
    let (x, value) = (descent.here.x, descent.here.value);
    // Probing tells x⁴ from x³, which the Hessian cannot.
    let reach = 1e-3 * norm(&x).max(1.0);
    let rises = |v: &Vec<f64>| [-reach, reach].map(|t| objective.value(&moved(&x, t, v)) - value);
    let rises: Vec<f64> = Spectrum::of(&objective.hessian(&x)).vectors.iter().flat_map(rises).collect();
    let lowest = rises.iter().all(|&rise| rise >= 0.0) && rises.iter().any(|&rise| rise > 0.0);
    (settled && lowest).then_some(Estimate { x, value })
}
