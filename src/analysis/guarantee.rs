//! The theorem that applies to a run, or the assumption that fails. docs/theory.md has the proofs'
//! outlines. A bound is given only when every one of its assumptions is known to hold.

use crate::base::linear::{moved, norm};
use crate::descent::Method;
use crate::problem::Known;
use crate::step::Theory;
use crate::trace::{Column, Trace};
use crate::words::Message;
use crate::words::text::{apart, digits};

/// J* and a minimizer, as one run is measured against them.
#[derive(Clone, Copy)]
pub struct Optimum<'a> {
    pub value: f64,
    pub x: &'a [f64],
    /// From the direct solution, not estimated. The history then holds the gap and the distance.
    pub exact: bool,
}

impl Optimum<'_> {
    pub fn gap(&self, trace: &Trace, k: usize) -> f64 {
        if self.exact {
            trace.get(Column::Gap, k)
        } else {
            (trace.get(Column::Value, k) - self.value).max(0.0)
        }
    }

    /// NaN where x is not at hand.
    pub fn distance(&self, trace: &Trace, k: usize) -> f64 {
        if self.exact {
            return trace.get(Column::Distance, k);
        }
        trace.x(k).map_or(f64::NAN, |x| norm(&moved(x, -1.0, self.x)))
    }
}

/// first·rateᵏ + over_k/k + floor: each theorem here uses one or two of the terms.
#[derive(Clone, Copy, Default)]
pub struct Bound {
    first: f64,
    rate: f64,
    over_k: f64,
    floor: f64,
    /// It bounds the best J − J* so far, not the current one.
    pub on_best: bool,
}

impl Bound {
    pub fn at(&self, k: f64) -> f64 {
        self.first * self.rate.powf(k) + if self.over_k > 0.0 { self.over_k / k } else { 0.0 } + self.floor
    }
}

#[derive(Default)]
pub struct Guarantee {
    /// The bound in symbols, or the reason that there is none.
    pub statement: Message,
    /// With this run's numbers. Empty when no bound applies.
    pub assumptions: Message,
    /// The factor by which J − J* shrinks per step: at worst, and on average in this run. Either may be empty.
    pub predicted: String,
    pub observed: String,
    /// A promise that the user made and the run broke.
    pub warning: Message,
    pub bound: Option<Bound>,
}

/// A bound, its statement and its assumptions; or the assumption that fails.
type Theorem = Result<(Bound, Message, Message), Message>;

impl Guarantee {
    pub fn of(method: &Method, trace: &Trace, optimum: Option<Optimum>) -> Self {
        let mut guarantee = Self::default();
        let theorem = match method.theory {
            _ if !method.direction.is_gradient() => Err(say!("no-bound.direction")),
            Theory::BoundedGradient { epsilon, l, d } => {
                let broken = broken_promise(trace, optimum, l, d);
                guarantee.warning = broken.clone().unwrap_or_default();
                bounded_gradient(method, optimum, [epsilon, l, d], broken.is_some())
            }
            Theory::Vanishing { gamma0, power } if power > 0.0 => Err(vanishing(gamma0, power)),
            Theory::None => Err(say!("no-bound.rule")),
            _ => smooth(method, trace),
        };
        match theorem {
            Ok((bound, statement, assumptions)) => {
                if bound.over_k == 0.0 {
                    guarantee.predicted = rate(bound.rate);
                }
                (guarantee.statement, guarantee.assumptions) = (statement, assumptions);
                guarantee.bound = Some(bound);
            }
            Err(why) => guarantee.statement = why,
        }
        if let Some(optimum) = optimum.filter(|optimum| trace.last() > 0 && optimum.gap(trace, 0) > 0.0) {
            let shrunk = optimum.gap(trace, trace.last()) / optimum.gap(trace, 0);
            guarantee.observed = rate(shrunk.powf(1.0 / trace.last() as f64));
            if !optimum.exact {
                guarantee.statement = Message::sentences([
                    guarantee.statement,
                    say!("guarantee.estimated", value = optimum.value),
                ]);
            }
        }
        guarantee
    }
}

/// With enough digits to show a rate near 1.
fn rate(rate: f64) -> String {
    digits(rate, (3.0 - (1.0 - rate).abs().log10().max(-12.0)).max(3.0) as usize)
}

/// Constant steps, exact search and backtracking, where μ and L are known: that is, on quadratics.
fn smooth(method: &Method, trace: &Trace) -> Theorem {
    let objective = &method.objective;
    let Some(known) = objective.known() else {
        return Err(match objective.is_convex() {
            true => say!("no-bound.no-smoothness"),
            false => say!("no-bound.nothing-known"),
        });
    };
    let &Known { mu, l, .. } = known;
    if mu < 0.0 {
        return Err(say!("no-bound.not-convex", least = mu));
    }
    if objective.minimum().is_none() || l == 0.0 {
        return Err(if l == 0.0 { say!("no-bound.flat") } else { say!("no-bound.no-minimum") });
    }
    let (gap, distance) = (trace.get(Column::Gap, 0), trace.get(Column::Distance, 0));
    let theory = method.theory;
    let (condition, rate, decrease) = match (theory.fixed_step(), theory) {
        (Some(gamma), _) if gamma * l >= 2.0 * (1.0 - 1e-12) => {
            let [gamma, limit] = apart(gamma, 2.0 / l);
            return Err(say!("no-bound.long-step", gamma, limit));
        }
        (Some(gamma), _) => {
            let factor = (1.0 - gamma * mu).abs().max((1.0 - gamma * l).abs());
            let (condition, statement) = if gamma * l <= 1.0 {
                (", {γ} ≤ 1/{L}", say!("guarantee.short-constant"))
            } else {
                (", {γ} < 2/{L}", say!("guarantee.constant"))
            };
            (condition, (factor * factor, statement), gamma * (1.0 - gamma * l / 2.0))
        }
        (_, Theory::Backtracking { alpha, .. }) if alpha > 0.5 => {
            return Err(say!("no-bound.alpha", alpha));
        }
        (_, Theory::Backtracking { alpha, beta, gamma0 }) => {
            let decrease = alpha * gamma0.min(beta / l);
            (", {α} ≤ ½", (1.0 - 2.0 * mu * decrease, say!("guarantee.backtracking")), decrease)
        }
        _ => {
            let statement = say!("guarantee.exact");
            ("", (((l - mu) / (l + mu)).powi(2), statement), 0.5 / l)
        }
    };
    let condition = Message::Math(condition);
    if mu > 0.0 {
        let assumptions = say!("assume.strongly-convex-quadratic", convexity = mu, smoothness = l, condition);
        return Ok((Bound { first: gap, rate: rate.0, ..Bound::default() }, rate.1, assumptions));
    }

    // Each step lowers J by `decrease`·‖∇J‖², and convexity gives ‖∇J‖ ≥ (J − J*)/R.
    let level_set = (2.0 * gap / known.least_positive()).sqrt();
    let (radius, decrease, statement) = match theory.fixed_step() {
        Some(gamma) if gamma * l <= 1.0 => (distance, 2.0 * gamma, say!("guarantee.convex.short-constant")),
        Some(_) => (distance, decrease, say!("guarantee.convex.constant")),
        None if matches!(theory, Theory::Exact) => (level_set, decrease, say!("guarantee.convex.exact")),
        None => (level_set, decrease, say!("guarantee.convex.backtracking")),
    };
    let assumptions = say!("assume.convex", smoothness = l, radius, condition);
    Ok((Bound { over_k: radius * radius / decrease, ..Bound::default() }, statement, assumptions))
}

fn broken_promise(trace: &Trace, optimum: Option<Optimum>, l: f64, d: f64) -> Option<Message> {
    let [_, k] = trace.history.extremes(Column::GradientNorm, 0..trace.last() + 1);
    let steepest = trace.get(Column::GradientNorm, k);
    if steepest > l {
        let [steepest, l] = apart(steepest, l);
        return Some(say!("warning.gradient-bound", steepest, count = k, limit = l));
    }
    let distance = optimum?.distance(trace, 0);
    (distance > d).then(|| {
        let [distance, d] = apart(distance, d);
        say!("warning.distance-bound", distance, limit = d)
    })
}

fn bounded_gradient(
    method: &Method,
    optimum: Option<Optimum>,
    [epsilon, l, d]: [f64; 3],
    broken: bool,
) -> Theorem {
    if broken {
        return Err(say!("no-bound.broken"));
    }
    if !method.objective.is_convex() {
        return Err(say!("no-bound.convexity-unknown"));
    }
    optimum.ok_or_else(|| say!("no-bound.no-minimizer"))?;
    let bound = Bound {
        over_k: (d * l).powi(2) / (2.0 * epsilon),
        floor: epsilon / 2.0,
        on_best: true,
        ..Bound::default()
    };
    let assumptions =
        say!("assume.bounded-gradient", slope = l, distance = d, steps = (d * l / epsilon).powi(2));
    Ok((bound, say!("guarantee.bounded-gradient"), assumptions))
}

fn vanishing(gamma0: f64, power: f64) -> Message {
    if power <= 1.0 {
        return say!("no-bound.vanishing");
    }
    // ζ(p): twenty terms, and the rest by Euler–Maclaurin.
    let tail = 21.0_f64.powf(-power) * (21.0 / (power - 1.0) + 0.5 + power / 252.0);
    let zeta = (1..=20).map(|k| f64::from(k).powf(-power)).sum::<f64>() + tail;
    say!("no-bound.finite-sum", sum = gamma0 * zeta)
}
