//! The line φ(γ) = J(x + γd), as a step rule sees it. It counts and records every trial, so that no
//! rule has to.

mod bracket;
mod record;

pub use bracket::{BLOW_UP, Found};
pub use record::{Evaluations, Trial, Trials};

use super::Condition;
use crate::base::linear::{along, dot, norm};
use crate::problem::Objective;

/// A record of one search keeps its first trials and its last two, up to this many in all.
const KEPT_TRIALS: usize = 1000;
/// Beyond this dimension a quadratic's recorded trials come from the parabola, not from J itself.
const CHEAP_DIMENSION: usize = 10_000;

/// Why a rule has no step to give.
#[derive(Clone)]
pub enum Halt {
    /// The steps left to try change neither x nor J in floating point.
    Rounding,
    /// J falls without limit along the ray, in the way that this clause describes.
    NoMinimum(&'static str),
    /// J falls all along the ray, but towards a limit, as e⁻ˣ does.
    LevelsOff,
    /// Anything else, as a clause for the student.
    Other(String),
}

/// The previous step; s and y are the changes that it made in x and in ∇J.
#[derive(Clone, Copy)]
pub struct Last {
    pub gamma: f64,
    /// The step before that one; NaN if there was none.
    pub earlier_gamma: f64,
    /// The change in J.
    pub change: f64,
    pub ss: f64,
    pub sy: f64,
    pub yy: f64,
}

/// The current iterate.
#[derive(Clone)]
pub struct Here {
    pub k: usize,
    pub x: Vec<f64>,
    pub value: f64,
    pub gradient: Vec<f64>,
    pub gradient_norm: f64,
    pub last: Option<Last>,
    /// J(x) is always at hand for drawing, but counts only once the method asks for it.
    pub value_counted: bool,
}

/// Room for a trial point and its gradient.
#[derive(Default)]
pub struct Scratch {
    pub x: Vec<f64>,
    pub gradient: Vec<f64>,
    /// Steps, and J at each.
    batch: (Vec<f64>, Vec<f64>),
}

pub struct Line<'a> {
    objective: &'a dyn Objective,
    here: &'a Here,
    d: &'a [f64],
    scratch: &'a mut Scratch,
    trials: Option<&'a mut Trials>,
    /// φ′(0).
    pub slope: f64,
    /// Whether γ = 1 is the natural step, as it is along Newton's direction.
    pub unit_step: bool,
    pub spent: Evaluations,
    pub value_counted: bool,
    /// The c of φ(γ) = φ(0) + γφ′(0) + cγ², once it has been asked for.
    parabola: Option<Option<f64>>,
    /// The step whose gradient is in the scratch, with J there.
    visited: (f64, f64),
}

impl<'a> Line<'a> {
    #[inline(always)]
    pub fn new(
        objective: &'a dyn Objective,
        here: &'a Here,
        d: &'a [f64],
        scratch: &'a mut Scratch,
        trials: Option<&'a mut Trials>,
    ) -> Self {
        if scratch.x.len() != d.len() {
            (scratch.x, scratch.gradient) = (d.to_vec(), d.to_vec());
        }
        Self {
            objective,
            here,
            d,
            scratch,
            trials,
            slope: dot(&here.gradient, d),
            unit_step: false,
            spent: Evaluations::default(),
            value_counted: here.value_counted,
            parabola: None,
            visited: (f64::NAN, f64::NAN),
        }
    }

    pub fn k(&self) -> usize {
        self.here.k
    }

    pub fn last(&self) -> Option<Last> {
        self.here.last
    }

    pub fn gradient_norm(&self) -> f64 {
        self.here.gradient_norm
    }

    pub fn has_kinks(&self) -> bool {
        self.objective.has_kinks()
    }

    /// φ(0), for a method that needs it.
    pub fn value(&mut self) -> f64 {
        self.spent.value += u64::from(!self.value_counted);
        self.value_counted = true;
        self.here.value
    }

    /// φ(0), for an explanation.
    pub fn shown_value(&self) -> f64 {
        self.here.value
    }

    /// The step that moves x by its own size, or by 1 near the origin.
    pub fn natural_step(&self) -> f64 {
        norm(&self.here.x).max(1.0) / norm(self.d)
    }

    /// The c of φ(γ) = φ(0) + γφ′(0) + cγ², if J is quadratic.
    #[inline]
    pub fn parabola(&mut self) -> Option<f64> {
        *self.parabola.get_or_insert_with(|| {
            self.objective.known().map(|_| self.objective.curvature(self.d)).filter(|c| c.is_finite())
        })
    }

    /// φ(γ) − φ(0), or NaN where φ is not finite. It is neither counted nor recorded.
    ///
    /// On a quadratic this comes from the parabola. That is the same number in exact arithmetic, but a
    /// trial then costs O(1), and a small decrease is not lost beside a large J.
    #[inline]
    pub fn peek(&mut self, gamma: f64) -> f64 {
        let change = match self.parabola() {
            Some(c) => gamma * (self.slope + gamma * c),
            None => self.value_at(gamma) - self.here.value,
        };
        if change.is_finite() { change } else { f64::NAN }
    }

    fn value_at(&mut self, gamma: f64) -> f64 {
        if self.visited.0 == gamma {
            return self.visited.1;
        }
        self.visited.0 = f64::NAN;
        along(&self.here.x, gamma, self.d, &mut self.scratch.x);
        self.objective.value(&self.scratch.x)
    }

    /// Tries a step: φ(γ) − φ(0), or NaN where φ is not finite.
    pub fn change(&mut self, gamma: f64) -> f64 {
        self.value();
        self.spent.value += 1;
        let change = self.peek(gamma);
        if self.trials.is_some() {
            let cheap = self.d.len() <= CHEAP_DIMENSION;
            let value = if cheap { self.value_at(gamma) } else { self.here.value + change };
            self.record(gamma, value);
        }
        change
    }

    /// Tries many steps at once, with the results of `change`.
    pub fn scan(&mut self, gammas: &[f64], changes: &mut [f64]) {
        let here = self.value();
        self.spent.value += gammas.len() as u64;
        self.objective.values_along(&self.here.x, self.d, gammas, changes);
        if self.trials.is_some() {
            gammas.iter().zip(&*changes).for_each(|(&gamma, &value)| self.record(gamma, value));
        }
        for value in changes {
            *value = if value.is_finite() { *value - here } else { f64::NAN };
        }
    }

    /// Makes the opening trials of a backtracking search in bulk, where SIMD makes each several times
    /// cheaper, and returns how many failed and the step after them. It takes them down to a little
    /// below the last step; any that follow one that passes are not counted.
    pub fn reject_in_bulk(&mut self, first: f64, alpha: f64, beta: f64) -> (usize, f64) {
        /// With fewer trials than the first number, setting up costs more than it saves.
        const BATCH: std::ops::RangeInclusive<usize> = 4..=1000;
        let shortest = self.here.last.map_or(first, |last| 0.6 * last.gamma);
        if first * beta * beta <= shortest || self.parabola().is_some() || !self.resolves(shortest) {
            return (0, first);
        }
        let (mut gammas, mut values) = std::mem::take(&mut self.scratch.batch);
        gammas.clear();
        let mut next = first;
        while next > shortest && gammas.len() < *BATCH.end() {
            gammas.push(next);
            next *= beta;
        }
        let mut failed = 0;
        if BATCH.contains(&gammas.len()) {
            values.resize(values.len().max(gammas.len()), 0.0);
            self.objective.values_along(&self.here.x, self.d, &gammas, &mut values[..gammas.len()]);
            let (here, slope) = (self.value(), self.slope);
            failed = gammas
                .iter()
                .zip(&values)
                .position(|(gamma, value)| value - here <= alpha * gamma * slope)
                .unwrap_or(gammas.len());
            self.spent.value += failed as u64;
            if self.trials.is_some() {
                gammas[..failed].iter().zip(&values).for_each(|(&gamma, &value)| self.record(gamma, value));
            }
        }
        let next = gammas.get(failed).copied().unwrap_or(next);
        self.scratch.batch = (gammas, values);
        (failed, next)
    }

    /// Counts trials whose outcome is known without making them.
    pub fn skip(&mut self, count: u64) {
        self.spent.value += count;
        if let Some(trials) = &mut self.trials {
            trials.omitted += count;
        }
    }

    #[cold]
    fn record(&mut self, gamma: f64, value: f64) {
        let Some(trials) = &mut self.trials else { return };
        if trials.kept.len() == KEPT_TRIALS {
            trials.kept.remove(KEPT_TRIALS - 2);
            trials.omitted += 1;
        }
        trials.kept.push(Trial { gamma, value: value.is_finite().then_some(value), accepted: false });
    }

    /// Puts x + γd and its gradient in the scratch, and returns J there. The gradient counts once,
    /// whether a search asks for it first or the next iteration does.
    #[inline]
    pub fn visit(&mut self, gamma: f64) -> f64 {
        if self.visited.0 != gamma {
            self.spent.gradient += 1;
            along(&self.here.x, gamma, self.d, &mut self.scratch.x);
            self.visited =
                (gamma, self.objective.value_and_gradient(&self.scratch.x, &mut self.scratch.gradient));
        }
        self.visited.1
    }

    /// φ′(γ).
    pub fn slope_at(&mut self, gamma: f64) -> f64 {
        self.visit(gamma);
        dot(&self.scratch.gradient, self.d)
    }

    /// Armijo's test. Domains are open sets, so a point on the edge, where J has a value but no
    /// gradient, fails too.
    #[inline]
    pub fn decreases_enough(&mut self, gamma: f64, alpha: f64) -> bool {
        self.change(gamma) <= alpha * gamma * self.slope && self.inside(gamma)
    }

    /// Whether J has a gradient at x + γd.
    pub fn inside(&mut self, gamma: f64) -> bool {
        self.visit(gamma);
        norm(&self.scratch.gradient).is_finite()
    }

    /// Whether floating point can tell this step from none, in x and in J.
    #[inline]
    pub fn resolves(&mut self, gamma: f64) -> bool {
        let visible = gamma * -self.slope > self.here.value.abs() * f64::EPSILON / 4.0;
        (visible || self.parabola().is_some()) && self.separates(0.0, gamma)
    }

    /// Whether two steps lead to different points in floating point.
    #[inline]
    pub fn separates(&self, a: f64, b: f64) -> bool {
        self.here.x.iter().zip(self.d).any(|(x, d)| x + a * d != x + b * d)
    }

    #[inline]
    pub fn ensure_moves(&mut self, gamma: f64) -> Result<(), Halt> {
        if self.resolves(gamma) { Ok(()) } else { Err(Halt::Rounding) }
    }

    /// Ends a search that chose `gamma`.
    pub fn accept(&mut self, gamma: f64) -> Result<f64, Halt> {
        if let Some(c) = self.parabola() {
            // The parabola knows nothing of rounding, so it would descend for ever. Once the slope
            // that it predicts is as wrong as the slope is large, the gradient is noise.
            let turn = 2.0 * gamma * c;
            if (self.slope_at(gamma) - self.slope - turn).abs() > (self.slope.abs() + turn.abs()) / 4.0 {
                return Err(Halt::Rounding);
            }
            // Nor does it know that x + γd is rounded, so x could circle among its neighbours. The true
            // fall in J, the move times the mean gradient, must beat what rounding x alone can give.
            let (old, new) = (self.here, &*self.scratch);
            let terms = old.x.iter().zip(&new.x).zip(&old.gradient).zip(&new.gradient);
            let falls = terms
                .map(|(((x, next), g), next_g)| (x - next) * (g + next_g) - f64::EPSILON * (x * g).abs());
            if falls.sum::<f64>() <= 0.0 {
                return Err(Halt::Rounding);
            }
        }
        if let Some(trials) = &mut self.trials
            && let Some(trial) = trials.kept.iter_mut().rfind(|trial| trial.gamma == gamma)
        {
            trial.accepted = true;
        }
        Ok(gamma)
    }

    /// The two sides of a condition at γ, the one that must be smaller first. Those that compare
    /// values of φ have φ(0) taken off.
    pub fn sides(&mut self, condition: Condition, gamma: f64) -> [f64; 2] {
        match condition {
            Condition::Below(_, c) => [self.peek(gamma), c * gamma * self.slope],
            Condition::Above(_, c) => [c * gamma * self.slope, self.peek(gamma)],
            Condition::Flat(_, c) => {
                let slope = match self.parabola() {
                    Some(curvature) => self.slope + 2.0 * gamma * curvature,
                    None => self.slope_at(gamma),
                };
                [slope.abs(), c * self.slope.abs()]
            }
        }
    }

    pub fn meets(&mut self, conditions: &[Condition], gamma: f64) -> bool {
        conditions.iter().all(|&condition| {
            let [smaller, larger] = self.sides(condition, gamma);
            smaller <= larger
        })
    }
}
