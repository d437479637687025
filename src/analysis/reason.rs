//! How a run ended, in words that a student can act on.

use super::Stationary;
use crate::descent::{Ending, Run};
use crate::step::{Cause, Family, Theory};
use crate::trace::{Column, Status};
use crate::words::Message;
use crate::words::text::apart;

/// A few words, for a card or a screen reader.
pub fn verdict(run: &Run, stationary: Option<Stationary>) -> Message {
    match (run.live.status(), stationary) {
        (Status::Running, _) => say!("verdict.running"),
        (Status::Converged, Some(Stationary::Saddle)) => say!("verdict.saddle"),
        (Status::Converged, Some(Stationary::Maximum)) => say!("verdict.maximum"),
        (Status::Converged, Some(Stationary::Degenerate)) => say!("verdict.degenerate"),
        (Status::Converged, Some(_)) if run.method.objective.is_convex() => say!("verdict.minimum"),
        (Status::Converged, Some(_)) => say!("verdict.local-minimum"),
        (Status::Converged, None) => say!("verdict.stopped"),
        (Status::MaxIterations, _) => say!("verdict.cap"),
        (Status::Diverged, _) => say!("verdict.diverged"),
        (Status::Unbounded, _) => say!("verdict.unbounded"),
        (Status::LeftDomain, _) => say!("verdict.left-domain"),
        (Status::Stalled, _) => say!("verdict.stalled"),
    }
}

pub fn reason(run: &Run, stationary: Option<Stationary>) -> Message {
    let (count, norm, verdict) = (run.last(), run.live.here.gradient_norm, verdict(run, stationary));
    let Some(ending) = &run.live.ending else { return say!("reason.running", count) };
    // That rule has another L.
    let gradient_bound = matches!(run.method.theory, Theory::BoundedGradient { .. });
    match *ending {
        Ending::Gradient(tolerance) if count == 0 => say!("reason.gradient-at-start", verdict, tolerance),
        Ending::Gradient(tolerance) => say!("reason.gradient", verdict, tolerance),
        Ending::Gap(tolerance) => say!("reason.gap", tolerance),
        Ending::Step(tolerance) => say!("reason.short-step", tolerance, norm),
        Ending::Value(tolerance) => say!("reason.small-change", tolerance, norm),
        Ending::Cap => Message::sentences([say!("reason.cap", count, norm), capped(run)]),
        Ending::Budget => say!("reason.budget", count),
        Ending::Diverged => match run.method.unstable().map(|(gamma, limit)| apart(gamma, limit)) {
            Some([gamma, limit]) if gradient_bound => say!("reason.above-stability-limit", gamma, limit),
            Some([gamma, limit]) => say!("reason.above-two-over-l", gamma, limit),
            None => say!("reason.blew-up"),
        },
        Ending::Unbounded => say!("reason.unbounded"),
        Ending::LeftDomain(gamma) => say!("reason.left-domain", gamma),
        Ending::Halted(ref cause) => match cause {
            Cause::Falls => say!("halt.falls"),
            Cause::Pole => say!("halt.pole"),
            Cause::LevelsOff => say!("halt.levels-off"),
            Cause::Edge => say!("halt.edge"),
            Cause::Kink => say!("halt.kink"),
            Cause::Other(why) => why.clone(),
            _ if run.method.family != Family::Search => say!("halt.step-lost", norm),
            _ if run.method.objective.has_kinks() => say!("halt.jammed", norm),
            _ if norm > 1e3 * run.trace.get(Column::GradientNorm, 0) => say!("halt.ever-steeper", norm),
            _ => say!("halt.rounding", norm),
        },
    }
}

/// The likeliest cause of reaching the cap.
fn capped(run: &Run) -> Message {
    let (method, k) = (&run.method, run.last());
    let known = method.objective.known();
    let at_limit =
        method.fixed_step().zip(known).is_some_and(|(gamma, known)| (gamma * known.l - 2.0).abs() < 1e-9);
    let values: Vec<f64> = (k.saturating_sub(8)..=k).map(|k| run.trace.get(Column::Value, k)).collect();
    match method.theory {
        _ if k == 0 => say!("cap.zero"),
        _ if known.is_some() && method.objective.minimum().is_none() => say!("cap.no-minimum"),
        Theory::BoundedGradient { .. } => say!("cap.bounded-gradient"),
        _ if at_limit => say!("cap.at-limit"),
        _ if method.unstable().is_some() => say!("cap.unstable"),
        Theory::Vanishing { power, .. } if power > 1.0 => say!("cap.finite-sum"),
        _ if values.windows(2).all(|pair| pair[1] < pair[0]) => say!("cap.falling"),
        _ if values.windows(2).all(|pair| pair[1] == pair[0]) => say!("cap.level"),
        _ if method.family == Family::GradientOnly => say!("cap.may-rise"),
        _ => say!("cap.rising"),
    }
}
