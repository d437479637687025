//! Finds local minima of a typed function, to mark them and to measure J − J* against.
//! Nothing proves that the lowest is the global one, so all that rests on it is labelled as estimated.

use crate::base::linear::{moved, norm, order};
use crate::base::spectrum::Spectrum;
use crate::descent::{Descent, Method, Stop, Workspace};
use crate::direction::NEWTON;
use crate::problem::Objective;
use crate::step::{self, Family};
use crate::trace::Status;
use std::rc::Rc;

const MAX_STEPS: usize = 120;
/// The most arithmetic spent on one estimate; a few milliseconds.
const BUDGET: u64 = 3_000_000;

#[derive(Clone)]
pub struct Estimate {
    pub x: Vec<f64>,
    pub value: f64,
}

/// For one or two variables: the lowest dips of a coarse grid round the origin that takes in `start`.
/// They lead to the minima that no run visits.
pub fn likely_wells(objective: &dyn Objective, start: &[f64]) -> Vec<Vec<f64>> {
    const SIDE: usize = 33;
    const WELLS: usize = 5;
    let n = start.len();
    if n > 2 || objective.is_convex() {
        return Vec::new();
    }
    // A power of two, so that the grid seldom changes as the start moves.
    let reach = start.iter().fold(4.5_f64, |most, x| most.max(x.abs())).log2().ceil().exp2();
    let xs: Vec<f64> = (0..SIDE).map(|i| reach * (2.0 * i as f64 / (SIDE - 1) as f64 - 1.0)).collect();
    let mut values = vec![0.0; SIDE.pow(n as u32)];
    match n {
        1 => objective.values_along(&[0.0], &[1.0], &xs, &mut values),
        _ => objective.values_on_grid(&[0.0; 2], [0, 1], &xs, &xs, &mut values),
    }
    let inner = |i: usize| (1..SIDE - 1).contains(&i);
    let dips = (0..values.len()).filter(|&i| {
        let lowest = |stride: usize| values[i] < values[i - stride] && values[i] <= values[i + stride];
        inner(i % SIDE)
            && lowest(1)
            && (n == 1 || (inner(i / SIDE) && [SIDE - 1, SIDE, SIDE + 1].into_iter().all(lowest)))
    });
    let dips: Vec<usize> = dips.collect();
    let lowest_first = order(&dips.iter().map(|&i| values[i]).collect::<Vec<_>>());
    lowest_first.iter().take(WELLS).map(|&j| [xs[dips[j] % SIDE], xs[dips[j] / SIDE]][..n].to_vec()).collect()
}

/// The minimum that Newton's method reaches from `start`, if it reaches one.
pub fn minimum_near(objective: &Rc<dyn Objective>, start: &[f64]) -> Option<Estimate> {
    let rule = step::halving();
    let method = Method {
        objective: objective.clone(),
        theory: rule.theory(),
        rule,
        family: Family::Search,
        direction: &NEWTON,
        direction_settings: Default::default(),
        stop: Stop { gradient: Some(0.0), max_iterations: MAX_STEPS, ..Stop::default() },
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
