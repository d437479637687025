//! A search for the strong Wolfe conditions: J falls enough, and the slope has flattened.
//!
//! It keeps a bracket. At `short`, J has fallen enough and is still falling steeply. At `long`, J has not
//! fallen enough, or is rising, or is undefined. Where J is smooth, a Wolfe step lies between the two.
//! Each new trial is the minimum of a polynomial through what is known. See docs/wolfe.md.

use super::line::Found;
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

/// Keeps one trial from overflowing γ, which would pass for a J that falls for ever.
const MAX_STRIDE: f64 = 1e20;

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
        line.bracket(self.first_trial(line), &|line, gamma| self.search(line, gamma))
    }

    fn conditions(&self) -> Vec<Condition> {
        vec![Condition::Below("c₁", self.c1), Condition::Flat("c₂", self.c2)]
    }
}

impl Wolfe {
    fn search(&self, line: &mut Line, mut gamma: f64) -> Found {
        let mut short = Sample { gamma: 0.0, change: 0.0, slope: line.slope };
        let mut long = Sample { gamma: f64::INFINITY, change: f64::NAN, slope: f64::NAN };
        // The factor by which to rescale γ when no polynomial helps. It grows with each trial, so that a
        // first trial many orders of magnitude out costs few more.
        let mut stride = 10.0;
        let mut widths = [f64::INFINITY; 2];
        loop {
            let change = line.change(gamma);
            // A trial that fails the first condition needs no gradient.
            let slope = if change <= self.c1 * gamma * line.slope { line.slope_at(gamma) } else { f64::NAN };
            if slope.abs() <= self.c2 * -line.slope {
                return Ok(gamma);
            }
            let (before, trial) = (short, Sample { gamma, change, slope });
            if slope < 0.0 && slope.is_finite() {
                short = trial;
            } else {
                long = trial;
            }

            // Interpolation can creep. If two trials have not halved the bracket, the next bisects it.
            let width = long.gamma - short.gamma;
            let creeping = width > widths[0] / 2.0;
            widths = [widths[1], width];
            gamma = if long.gamma.is_infinite() {
                lengthen(before, short, stride)
            } else if short.gamma == 0.0 {
                line.lengthened(shorten(short, long, stride))
            } else {
                narrow(short, long, creeping)
            };
            stride = MAX_STRIDE.min(4.0 * stride);
            if !line.splits(short.gamma, gamma, long.gamma) || line.bottomless(short.change) {
                return Err([short.gamma, long.gamma]);
            }
        }
    }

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

/// The next trial while all have been too short. The polynomial is trusted for up to three strides.
fn lengthen(before: Sample, short: Sample, stride: f64) -> f64 {
    let factor = minimum(before, short) / short.gamma;
    // Values of very short trials are mostly rounding. A minimum ahead must show in the slopes too.
    let trusted = factor > 1.0 && factor.is_finite() && short.slope > before.slope;
    short.gamma * if trusted { factor.max(1.5).min(stride.powi(3)) } else { stride }
}

/// The next trial while all have been too long. Unchecked, the polynomial would shrink γ far too much
/// where φ shoots up, and only halve it where φ has levelled off.
fn shorten(origin: Sample, long: Sample, stride: f64) -> f64 {
    let factor = minimum(origin, long) / long.gamma;
    let most = if long.slope.is_finite() { 0.9 } else { 5.0 / stride };
    long.gamma * if factor > 0.0 { factor.min(most).max(stride.powi(-3)) } else { 1.0 / stride }
}

/// The next trial inside a bracket. Bisection is geometric, as the ends may be orders of magnitude apart.
fn narrow(short: Sample, long: Sample, creeping: bool) -> f64 {
    let guess = minimum(short, long);
    // A huge φ at a distant `long` pushes the guess up against `short`, wherever the minimum is.
    let lopsided = long.gamma > 100.0 * short.gamma && guess < 2.0 * short.gamma;
    let trusted = short.gamma < guess && guess < long.gamma && !lopsided && !creeping;
    if trusted { guess } else { short.gamma.sqrt() * long.gamma.sqrt() }
}

/// The local minimum of the cubic with both values and both slopes, or of the parabola if b has no slope.
/// If there is none, the result is NaN, infinite or behind a.
fn minimum(a: Sample, b: Sample) -> f64 {
    let span = b.gamma - a.gamma;
    // In t = (γ − a)/span, and in units of the fall that a's slope promises, it is −t + qt² + rt³.
    let rise = (b.change - a.change) / (span * -a.slope);
    let r = if b.slope.is_finite() { b.slope / -a.slope - 1.0 - 2.0 * rise } else { 0.0 };
    let q = rise + 1.0 - r;
    let root = if r == 0.0 { q.abs() } else { (q * q + 3.0 * r).sqrt() };
    // Two forms of one root of the derivative, each free of cancellation on its side.
    a.gamma + span * if q >= 0.0 { 1.0 / (q + root) } else { (root - q) / (3.0 * r) }
}
