//! The theorem that applies to a run, or the assumption that fails. docs/theory.md has the proofs'
//! outlines. A bound is given only when every one of its assumptions is known to hold.

use crate::base::linear::{moved, norm};
use crate::base::text::{apart, count, digits, number};
use crate::descent::{Column, Run};
use crate::problem::Known;
use crate::step::Theory;
use serde::Serialize;

/// J* and a minimizer, as one run is measured against them.
#[derive(Clone, Copy)]
pub struct Optimum<'a> {
    pub value: f64,
    pub x: &'a [f64],
    /// From the direct solution, not estimated. The history then holds the gap and the distance.
    pub exact: bool,
}

impl Optimum<'_> {
    pub fn gap(&self, run: &Run, k: usize) -> f64 {
        if self.exact {
            run.history.get(Column::Gap, k)
        } else {
            (run.history.get(Column::Value, k) - self.value).max(0.0)
        }
    }

    /// NaN where x is not at hand.
    pub fn distance(&self, run: &Run, k: usize) -> f64 {
        if self.exact {
            return run.history.get(Column::Distance, k);
        }
        run.x(k).map_or(f64::NAN, |x| norm(&moved(x, -1.0, self.x)))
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

#[derive(Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Guarantee {
    /// The bound in symbols, or the reason that there is none.
    pub statement: String,
    /// With this run's numbers. Empty when no bound applies.
    pub assumptions: String,
    /// The factor by which J − J* shrinks per step: at worst, and on average in this run. Either may be empty.
    pub predicted: String,
    pub observed: String,
    /// A promise that the user made and the run broke.
    pub warning: String,
    #[serde(skip)]
    pub bound: Option<Bound>,
}

/// A bound, its statement and its assumptions; or the assumption that fails.
type Theorem = Result<(Bound, &'static str, String), String>;

impl Guarantee {
    pub fn of(run: &Run, optimum: Option<Optimum>) -> Self {
        let mut guarantee = Self::default();
        let theorem = match run.method.theory {
            _ if !run.method.direction.is_gradient() => Err("these theorems assume d = −∇J".into()),
            Theory::BoundedGradient { epsilon, l, d } => {
                let broken = broken_promise(run, optimum, l, d);
                guarantee.warning = broken.clone().unwrap_or_default();
                bounded_gradient(run, optimum, [epsilon, l, d], broken.is_some())
            }
            Theory::Vanishing { gamma0, power } if power > 0.0 => Err(vanishing(gamma0, power)),
            Theory::None => Err("no step-by-step rate is given here for this rule".into()),
            _ => smooth(run),
        };
        match theorem {
            Ok((bound, statement, assumptions)) => {
                if bound.over_k == 0.0 {
                    guarantee.predicted = rate(bound.rate);
                }
                (guarantee.statement, guarantee.assumptions) = (statement.into(), assumptions);
                guarantee.bound = Some(bound);
            }
            Err(why) => guarantee.statement = ["No bound: ", &why, "."].concat(),
        }
        if let Some(optimum) = optimum.filter(|optimum| run.last() > 0 && optimum.gap(run, 0) > 0.0) {
            let shrunk = optimum.gap(run, run.last()) / optimum.gap(run, 0);
            guarantee.observed = rate(shrunk.powf(1.0 / run.last() as f64));
            if !optimum.exact {
                guarantee.statement +=
                    &format!(" Observed against an estimated J* of {}.", number(optimum.value));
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
fn smooth(run: &Run) -> Theorem {
    let objective = &run.method.objective;
    let Some(known) = objective.known() else {
        return Err(match objective.is_convex() {
            true => "J is convex, but no L is known that bounds its curvature everywhere".into(),
            false => "J is not known to be convex, and has no known μ or L".into(),
        });
    };
    let &Known { mu, l, .. } = known;
    if mu < 0.0 {
        return Err(format!("J is not convex; its least curvature is {}", number(mu)));
    }
    if known.minimum.is_none() || l == 0.0 {
        return Err(if l == 0.0 { "J has no curvature" } else { "J has no minimum" }.into());
    }
    let (gap, distance) = (run.history.get(Column::Gap, 0), run.history.get(Column::Distance, 0));
    let theory = run.method.theory;
    let (condition, rate, decrease) = match (theory.fixed_step(), theory) {
        (Some(gamma), _) if gamma * l >= 2.0 * (1.0 - 1e-12) => {
            let [gamma, limit] = apart(gamma, 2.0 / l);
            return Err(format!("γ = {gamma} is not below 2/L = {limit}"));
        }
        (Some(gamma), _) => {
            let factor = (1.0 - gamma * mu).abs().max((1.0 - gamma * l).abs());
            let (condition, statement) = if gamma * l <= 1.0 {
                (
                    ", γ ≤ 1/L",
                    "Each step multiplies J − J* by at most max(|1 − γμ|, |1 − γL|)², which is below the general 1 − γμ.",
                )
            } else {
                (", γ < 2/L", "Each step multiplies J − J* by at most max(|1 − γμ|, |1 − γL|)².")
            };
            (condition, (factor * factor, statement), gamma * (1.0 - gamma * l / 2.0))
        }
        (_, Theory::Backtracking { alpha, .. }) if alpha > 0.5 => {
            return Err(format!("the theorem needs α ≤ ½, and α = {}", number(alpha)));
        }
        (_, Theory::Backtracking { alpha, beta, gamma0 }) => {
            let decrease = alpha * gamma0.min(beta / l);
            (
                ", α ≤ ½",
                (1.0 - 2.0 * mu * decrease, "Each step multiplies J − J* by at most 1 − 2αμ·min(γ₀, β/L)."),
                decrease,
            )
        }
        _ => {
            let statement = "Each step multiplies J − J* by at most ((κ − 1)/(κ + 1))², which is below the general 1 − μ/L.";
            ("", (((l - mu) / (l + mu)).powi(2), statement), 0.5 / l)
        }
    };
    if mu > 0.0 {
        let assumptions = format!(
            "J is a strongly convex quadratic with μ = {} and L = {}{condition}.",
            number(mu),
            number(l)
        );
        return Ok((Bound { first: gap, rate: rate.0, ..Bound::default() }, rate.1, assumptions));
    }

    // Each step lowers J by `decrease`·‖∇J‖², and convexity gives ‖∇J‖ ≥ (J − J*)/R.
    let level_set = (2.0 * gap / known.least_positive()).sqrt();
    let (radius, decrease, statement) = match theory.fixed_step() {
        Some(gamma) if gamma * l <= 1.0 => {
            (distance, 2.0 * gamma, "J − J* ≤ R²/(2γk), with R the start's distance to a minimizer.")
        }
        Some(_) => {
            (distance, decrease, "J − J* ≤ R²/(γ(1 − γL/2)k), with R the start's distance to a minimizer.")
        }
        None if matches!(theory, Theory::Exact) => (
            level_set,
            decrease,
            "J − J* ≤ 2LR²/k, where no point below the start is further than R from a minimizer.",
        ),
        None => (
            level_set,
            decrease,
            "J − J* ≤ R²/(α·min(γ₀, β/L)·k), where no point below the start is further than R from a minimizer.",
        ),
    };
    let assumptions = format!(
        "J is convex but not strongly, with L = {} and R = {}{condition}.",
        number(l),
        number(radius)
    );
    Ok((Bound { over_k: radius * radius / decrease, ..Bound::default() }, statement, assumptions))
}

fn broken_promise(run: &Run, optimum: Option<Optimum>, l: f64, d: f64) -> Option<String> {
    let [_, k] = run.history.extremes(Column::GradientNorm, 0..run.last() + 1);
    let steepest = run.history.get(Column::GradientNorm, k);
    if steepest > l {
        let [steepest, l] = apart(steepest, l);
        return Some(format!(
            "‖∇J‖ = {steepest} at k = {} breaks the gradient bound L = {l}.",
            count(k as u64)
        ));
    }
    let distance = optimum?.distance(run, 0);
    (distance > d).then(|| {
        let [distance, d] = apart(distance, d);
        format!("The start is {distance} from the minimizer, which breaks the bound D = {d}.")
    })
}

fn bounded_gradient(run: &Run, optimum: Option<Optimum>, [epsilon, l, d]: [f64; 3], broken: bool) -> Theorem {
    if broken {
        return Err("the run breaks a bound that it was given".into());
    }
    if !run.method.objective.is_convex() {
        return Err("J is not known to be convex".into());
    }
    optimum.ok_or("no minimizer was found")?;
    let bound = Bound {
        over_k: (d * l).powi(2) / (2.0 * epsilon),
        floor: epsilon / 2.0,
        on_best: true,
        ..Bound::default()
    };
    let steps = number((d * l / epsilon).powi(2));
    let assumptions = format!(
        "J is convex, ‖∇J‖ ≤ L = {} on this run (a bound on the gradient, not on the curvature), and the start is \
         within D = {} of a minimizer, so D²L²/ε² = {steps}.",
        number(l),
        number(d),
    );
    Ok((
        bound,
        "The best J − J* so far is at most D²L²/(2εk) + ε/2, which reaches ε at k = D²L²/ε².",
        assumptions,
    ))
}

fn vanishing(gamma0: f64, power: f64) -> String {
    if power <= 1.0 {
        return "vanishing steps have no fixed rate. With p ≤ 1, Σγ diverges, so they can cover any distance"
            .into();
    }
    // ζ(p): twenty terms, and the rest by Euler–Maclaurin.
    let tail = 21.0_f64.powf(-power) * (21.0 / (power - 1.0) + 0.5 + power / 252.0);
    let zeta = (1..=20).map(|k| f64::from(k).powf(-power)).sum::<f64>() + tail;
    format!(
        "with p > 1, Σγ = {} is finite, so the run can stop short of the minimizer",
        number(gamma0 * zeta)
    )
}
