//! The line φ(γ) = J(x + γd), as a step rule sees it. It counts and records every trial, so that no
//! rule has to.

use super::Condition;
use crate::base::linear::{along, dot, norm};
use crate::problem::Objective;
use serde::Serialize;

/// A record of one search keeps its first trials and its last two, up to this many in all.
const KEPT_TRIALS: usize = 1000;
/// Beyond this dimension a quadratic's recorded trials come from the parabola, not from J itself.
const CHEAP_DIMENSION: usize = 10_000;

/// J counts as gone to infinity at this multiple of its first size. It is this large because some
/// methods climb by dozens of orders of magnitude and still return.
pub const BLOW_UP: f64 = 1e100;

/// Values of J this close, relative to J, may differ by rounding alone.
const NOISE: f64 = 8.0 * f64::EPSILON;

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

/// The step that a search found, or else the ends of the bracket at which it gave up.
pub type Found = Result<f64, [f64; 2]>;

/// What the method has needed so far. Drawing is never counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Evaluations {
    /// Of J.
    pub value: u64,
    /// Of ∇J.
    pub gradient: u64,
    /// Of the Hessian, by Newton's direction. Left out of JSON when it is zero.
    #[serde(skip_serializing_if = "is_zero")]
    pub hessian: u64,
}

fn is_zero(count: &u64) -> bool {
    *count == 0
}

impl Evaluations {
    pub(crate) fn total(&self) -> u64 {
        self.value + self.gradient + self.hessian
    }
}

/// One step that a search tried.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Trial {
    /// The step.
    pub gamma: f64,
    /// J there, unless it is undefined or overflows.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number | null"))]
    pub value: Option<f64>,
    /// Whether it is the step that was taken.
    pub accepted: bool,
}

#[derive(Default)]
pub struct Trials {
    pub kept: Vec<Trial>,
    /// Trials that the method made before the last two kept, and that are not listed.
    pub omitted: u64,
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
            *scratch = Scratch { x: d.to_vec(), gradient: d.to_vec() };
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

    /// Whether `gamma` is a new point strictly between two steps. The longer may be ∞.
    pub fn splits(&self, short: f64, gamma: f64, long: f64) -> bool {
        short < gamma && gamma < long && self.separates(short, long)
    }

    /// `gamma`, doubled as often as it takes to tell it from no step.
    pub fn lengthened(&mut self, gamma: f64) -> f64 {
        let mut gamma = gamma.max(f64::from_bits(1));
        while gamma < f64::MAX / 2.0 && !self.resolves(gamma) {
            gamma *= 2.0;
        }
        gamma
    }

    /// How far rounding alone may move a value of φ that is `change` away from φ(0).
    pub fn noise(&self, change: f64) -> f64 {
        NOISE * (self.here.value.abs() + change.abs())
    }

    /// The shortest step whose promised decrease stands well clear of rounding.
    pub fn clear_step(&mut self) -> f64 {
        if self.parabola().is_some() { 0.0 } else { 100.0 * self.noise(0.0) / -self.slope }
    }

    /// J seems to fall for ever. Where it is known to have a minimum, that is rounding's doing.
    pub fn falls(&self) -> Halt {
        match self.objective.known() {
            Some(known) if known.minimum.is_some() => Halt::Rounding,
            _ => Halt::NoMinimum("J keeps falling along the ray"),
        }
    }

    /// Whether J has fallen out of all proportion.
    pub fn bottomless(&self, change: f64) -> bool {
        change < -BLOW_UP * self.here.value.abs().max(self.here.gradient_norm).max(1.0)
    }

    /// Runs a search that keeps a bracket, and explains it if the bracket closes with no step found.
    ///
    /// A very short trial changes J by less than its rounding error, and so can pass for one that is too
    /// long. A bracket that closed among such steps proves nothing: the search starts again above them.
    pub fn bracket(&mut self, first: f64, search: &dyn Fn(&mut Line, f64) -> Found) -> Result<f64, Halt> {
        let first = self.lengthened(first);
        let mut found = search(self, first);
        if let Err([_, long]) = found {
            // The second bound is for a J that is a small difference of large terms.
            let clear = self.clear_step().max(1e-4 * self.natural_step());
            if long < clear {
                found = search(self, clear);
            }
        }
        found.map_err(|[short, long]| match self.fault(short, long) {
            Some(fault) => fault,
            None if self.has_kinks() && self.peek(short) < -100.0 * self.noise(0.0) => {
                Halt::Other("the search closed in on a kink of J, where no step meets its conditions".into())
            }
            None => Halt::Rounding,
        })
    }

    /// Why φ has no minimum where a bracket closed, if it has none: J was still falling at `inner`, and
    /// `outer` is the other end.
    pub fn fault(&mut self, inner: f64, outer: f64) -> Option<Halt> {
        let change = self.peek(inner);
        if outer.is_infinite() || self.bottomless(change) {
            return Some(self.falls());
        }
        // `grain` is about the least step that moves x.
        let grain = (f64::EPSILON * (inner + norm(&self.here.x) / norm(self.d))).copysign(outer - inner);
        let approach = [1e6, 1e4, 1e2].map(|distance| self.peek(inner - distance * grain));
        // Rounding can fake such values, but not the steep slope that goes with them.
        if self.keeps_pace(approach) && self.slope_at(inner).abs() > 100.0 * -self.slope {
            return Some(Halt::NoMinimum("J falls without limit towards a point on the ray"));
        }
        let still_falling = approach[0] - change > self.noise(change);
        let outside = |gamma| !(self.visit(gamma).is_finite() && self.inside(gamma));
        let edge = change < 0.0 && [outer, inner].into_iter().any(outside);
        edge.then(|| match self.visited.1.is_finite() || !self.objective.overflows(&self.scratch.x) {
            true => Halt::Other("J keeps falling along the ray, up to the edge of its domain".into()),
            false if still_falling => self.falls(),
            false => Halt::LevelsOff,
        })
    }

    /// Whether three changes in φ, at distances in geometric progression, fall without limit: by equal
    /// amounts, as a logarithm does, or by growing ones. Towards a finite limit the amounts die away.
    pub fn keeps_pace(&self, [a, b, c]: [f64; 3]) -> bool {
        a < 0.0 && a - b > 1e-4 * -a + 100.0 * self.noise(a) && b - c > 0.9 * (a - b)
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
