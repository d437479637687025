//! A search for the strong Wolfe conditions: J falls enough, and the slope has flattened.
//!
//! It follows the bracket-and-zoom scheme of Nocedal and Wright, *Numerical Optimization*, section 3.5.
//! `low` is the lowest acceptable-by-Armijo step so far; once there is a `high`, a Wolfe step lies
//! between the two. Each new trial is the minimum of a polynomial through what is known of them.

use super::{Condition, Family, GAMMA0, Halt, Kind, Line, Setup, StepRule};
use crate::base::{Parameter, text::number};

pub static KIND: Kind = Kind {
    name: "wolfe",
    title: "Wolfe",
    formula: "φ(γ) ≤ φ(0) + c₁γφ′(0),  |φ′(γ)| ≤ c₂|φ′(0)|",
    family: Family::Search,
    parameters: &[
        Parameter::fraction("c1", "c₁", 1e-4)
            .slider([1e-5, 0.5], true)
            .help("The share of the promised decrease that a step must deliver."),
        Parameter::fraction("c2", "c₂", 0.9)
            .help("The share of the slope that may remain. Near 0 the search is nearly exact."),
        GAMMA0.help("The first trial of the first search. Later ones start from the last decrease in J."),
    ],
    build,
};

/// The bracket at least halves every three trials, so no search comes near this.
const MAX_TRIALS: usize = 400;

struct Wolfe {
    c1: f64,
    c2: f64,
    gamma0: f64,
}

fn build(setup: &mut Setup) -> crate::base::Result<Box<dyn StepRule>> {
    let [c1, c2, gamma0] = [0, 1, 2].map(|i| setup.values[i]);
    if c1 >= c2 {
        return Err(setup
            .fields
            .error("c1", format!("is {}, but must be below c2 = {}.", number(c1), number(c2))));
    }
    Ok(Box::new(Wolfe { c1, c2, gamma0 }))
}

/// A step, φ(γ) − φ(0) there, and φ′(γ) if it was needed (else NaN).
#[derive(Clone, Copy)]
struct Sample {
    gamma: f64,
    change: f64,
    slope: f64,
}

impl StepRule for Wolfe {
    fn choose(&self, line: &mut Line) -> Result<f64, Halt> {
        let mut low = Sample { gamma: 0.0, change: 0.0, slope: line.slope };
        let mut high: Option<Sample> = None;
        let mut gamma = line.lengthened(self.first_trial(line))?;
        let mut pace = Pace { stride: 1.0, widths: [f64::INFINITY; 2] };
        for _ in 0..MAX_TRIALS {
            let previous = low;
            let mut trial = Sample { gamma, change: line.change(gamma), slope: f64::NAN };
            if trial.change <= self.c1 * gamma * line.slope && trial.change <= low.change {
                trial.slope = line.slope_at(gamma);
            }
            if trial.slope.abs() <= self.c2 * -line.slope {
                return Ok(gamma);
            }
            if trial.slope.is_finite() {
                line.ensure_bounded(trial.change)?;
                if trial.slope * (gamma - low.gamma) > 0.0 {
                    high = Some(low);
                }
                low = trial;
            } else {
                high = Some(trial);
            }
            gamma = match high {
                None => pace.extend(previous, low),
                Some(high) => line.lengthened(pace.narrow(low, high))?,
            };
            let end = high.map_or(f64::INFINITY, |high| high.gamma);
            if gamma <= low.gamma.min(end) || gamma >= low.gamma.max(end) || !line.separates(low.gamma, gamma)
            {
                return Err(line.closed_on(low.gamma, end));
            }
        }
        Err(Halt::Rounding)
    }

    fn conditions(&self) -> Vec<Condition> {
        vec![Condition::Below("c₁", self.c1), Condition::Flat("c₂", self.c2)]
    }
}

impl Wolfe {
    /// The step that would repeat the last decrease if φ were a parabola. Newton-like directions need
    /// γ = 1 to converge fast, so there it is the most that is tried, and 1.01 makes sure it is reached.
    fn first_trial(&self, line: &Line) -> f64 {
        match line.last().map(|last| 2.02 * last.change / line.slope) {
            Some(guess) if guess.is_normal() && guess > 0.0 => {
                if line.unit_step {
                    guess.min(1.0)
                } else {
                    guess
                }
            }
            _ => self.gamma0,
        }
    }
}

/// The safeguards on interpolation.
struct Pace {
    /// Grows with each trial that finds the scale still wrong, so orders of magnitude pass quickly.
    stride: f64,
    /// The bracket's last two widths.
    widths: [f64; 2],
}

impl Pace {
    /// Beyond `last`, where φ is still falling steeply.
    fn extend(&mut self, before: Sample, last: Sample) -> f64 {
        self.stride *= 10.0;
        // Where the line through the two slopes reaches zero, if it is heading there.
        let level = last.gamma - last.slope * (last.gamma - before.gamma) / (last.slope - before.slope);
        let cubic = cubic_minimum(before, last);
        let guess = [cubic, level].into_iter().find(|&guess| guess > last.gamma && guess < level * 2.0);
        match guess {
            Some(guess) => guess.clamp(1.1 * last.gamma, 10.0 * self.stride * last.gamma),
            None => 0.4 * self.stride * last.gamma,
        }
    }

    /// Strictly between `low` and `high`.
    fn narrow(&mut self, low: Sample, high: Sample) -> f64 {
        let span = high.gamma - low.gamma;
        let slow = span.abs() > self.widths[0] / 2.0;
        self.widths = [self.widths[1], span.abs()];
        let guess = if high.slope.is_nan() { quadratic_minimum(low, high) } else { cubic_minimum(low, high) };
        let share = (guess - low.gamma) / span;
        if low.gamma == 0.0 {
            // A φ that grows faster than a parabola makes the guess far too short.
            self.stride *= 10.0;
            let share = if share.is_nan() { 5.0 / self.stride } else { share.clamp(0.1 / self.stride, 0.9) };
            return share * span;
        }
        let lopsided = high.gamma > 100.0 * low.gamma && (share.is_nan() || guess < 2.0 * low.gamma);
        if lopsided || (slow && high.gamma > 0.0) {
            return low.gamma.sqrt() * high.gamma.sqrt();
        }
        let margin = 0.1 * low.gamma.min(span.abs()) / span.abs();
        low.gamma
            + span
                * if share.is_nan() || slow { 0.5 } else { share.clamp(margin.min(0.1), 1.0 - margin / 10.0) }
    }
}

/// Of the parabola with a's value and slope and b's value; NaN if it has none.
fn quadratic_minimum(a: Sample, b: Sample) -> f64 {
    let span = b.gamma - a.gamma;
    let above_tangent = b.change - a.change - a.slope * span;
    if above_tangent > 0.0 { a.gamma - span * (a.slope * span / (2.0 * above_tangent)) } else { f64::NAN }
}

/// The local minimum of the cubic with both values and both slopes; NaN if it has none.
fn cubic_minimum(a: Sample, b: Sample) -> f64 {
    let span = b.gamma - a.gamma;
    // In t = (γ − a)/span the cubic's derivative is p + 2qt + 3rt², scaled here to avoid overflow.
    let scale = (a.slope * span).abs();
    let (p, end, rise) = (a.slope * span / scale, b.slope * span / scale, (b.change - a.change) / scale);
    let (q, r) = (3.0 * rise - 2.0 * p - end, p + end - 2.0 * rise);
    let root = (q * q - 3.0 * r * p).sqrt();
    a.gamma + span * if q >= 0.0 { -p / (q + root) } else { (root - q) / (3.0 * r) }
}
