//! How a run ended, in words that a student can act on: what happened, why, how far off it is, and what helps.
//! A sentence claims only what is proved; anything else it gives as what was seen.

use super::{Finding, Stationary, Trouble, WayToGo, departure};
use crate::descent::{Ending, Run};
use crate::step::{Cause, Family, Theory};
use crate::trace::{Column, Status};
use crate::words::Message;
use crate::words::text::{apart, digits};

/// A few words, for a card or a screen reader.
pub fn verdict(run: &Run, finding: &Finding) -> Message {
    let far = finding.way_to_go.is_some_and(|way| way.far);
    let objective = &run.method.objective;
    let examined =
        objective.known().is_some() || objective.prover().is_some_and(|prover| prover.can_examine());
    match (run.live.status(), finding.stationary, &run.live.ending) {
        (Status::Running, ..) => say!("verdict.running"),
        (_, _, Some(Ending::Step(_) | Ending::Value(_))) => say!("verdict.stopped"),
        (Status::Converged, ..) if objective.is_separable() => say!("verdict.separable"),
        (_, Some(Stationary::Saddle), _) => say!("verdict.saddle"),
        (_, Some(Stationary::Maximum), _) => say!("verdict.maximum"),
        (_, Some(Stationary::Degenerate), _) if !examined => say!("verdict.unexamined"),
        (_, Some(Stationary::Degenerate), _) => say!("verdict.degenerate"),
        (_, Some(Stationary::Minimum), Some(Ending::Gradient(_))) if far => say!("verdict.short"),
        (_, Some(Stationary::Minimum), _) if finding.convex => say!("verdict.minimum"),
        (_, Some(Stationary::Minimum), _) => say!("verdict.local-minimum"),
        (Status::Converged, ..) => say!("verdict.converged"),
        _ if run.is_waiting() => say!("manual.waiting"),
        (Status::MaxIterations, ..) if run.method.given.is_some() => say!("verdict.stopped"),
        (Status::MaxIterations, ..) => say!("verdict.cap"),
        (Status::Diverged, ..) => say!("verdict.diverged"),
        (_, _, Some(Ending::Halted(Cause::LevelsOff))) => say!("verdict.levels-off"),
        (Status::Unbounded, ..) => say!("verdict.unbounded"),
        (Status::LeftDomain, ..) => say!("verdict.left-domain"),
        (Status::Stalled, ..) => say!("verdict.stalled"),
    }
}

pub fn reason(run: &Run, finding: &Finding) -> Message {
    let Some(ending) = &run.live.ending else { return say!("reason.running", count = run.last()) };
    if run.method.objective.is_separable() {
        return Message::sentences([what_happened(run, ending, finding), say!("reason.separable")]);
    }
    let cause = finding.trouble.filter(|_| matches!(ending, Ending::Cap | Ending::Halted(Cause::Rounding)));
    // Beside a saddle or on a shelf, a minimum somewhere below is not the run's business.
    let on_its_way = finding.stationary.is_none_or(|kind| kind == Stationary::Minimum);
    let way =
        finding.way_to_go.filter(|way| way.far && on_its_way).map(|WayToGo { distance, gap, .. }| {
            if finding.convex {
                say!("way.to-minimizer", distance, gap)
            } else {
                say!("way.to-local-minimum", distance, gap)
            }
        });
    let rest = [
        cause.map(|trouble| explained(run, trouble)),
        finding.warning.clone(),
        way,
        finding.advice.clone(),
        departure::in_short(run),
    ];
    let happened = departure::ending(run).unwrap_or_else(|| what_happened(run, ending, finding));
    Message::sentences([happened].into_iter().chain(rest.into_iter().flatten()))
}

fn what_happened(run: &Run, ending: &Ending, finding: &Finding) -> Message {
    let (count, norm, value) = (run.last(), run.live.here.gradient_norm, run.live.here.value);
    let (method, first) = (&run.method, run.trace.get(Column::Value, 0));
    match *ending {
        Ending::Gradient(tolerance) if count == 0 => {
            say!("reason.gradient-at-start", verdict = verdict(run, finding), tolerance)
        }
        Ending::Gradient(tolerance) => say!("reason.gradient", verdict = verdict(run, finding), tolerance),
        Ending::Gap(gap) => say!("reason.gap", convexity = gap.mu, tolerance = gap.tolerance),
        Ending::Step(tolerance) => say!("reason.short-step", tolerance, norm),
        Ending::Value(tolerance) => say!("reason.small-change", tolerance, norm),
        Ending::Cap => say!("reason.cap", count, norm),
        Ending::Budget if run.is_waiting() => say!("manual.reason", verdict = verdict(run, finding), norm),
        Ending::Budget => say!("reason.budget", count),
        Ending::Diverged => {
            match (method.unstable().map(|(gamma, limit)| apart(gamma, limit)), method.theory) {
                // That rule has another L.
                (Some([gamma, limit]), Theory::BoundedGradient { .. }) => {
                    say!("reason.above-stability-limit", gamma, limit)
                }
                (Some([gamma, limit]), _) => say!("reason.above-two-over-l", gamma, limit),
                (None, _) => say!("reason.blew-up"),
            }
        }
        Ending::Climbing => say!("reason.climbing", first, value),
        Ending::Stranded => say!("reason.stranded", first, value),
        Ending::Outran => say!("reason.outran"),
        Ending::OutOfRange => say!("reason.out-of-range"),
        Ending::Unbounded if method.objective.known().is_some() => say!("reason.unbounded"),
        Ending::Unbounded => say!("reason.still-falling", value),
        Ending::LeftDomain(gamma) => say!("reason.left-domain", gamma),
        Ending::Halted(ref cause) => match *cause {
            Cause::Falls if method.objective.known().is_some() => say!("halt.falls"),
            Cause::Falls => say!("halt.seen-falling"),
            Cause::Pole => say!("halt.pole"),
            Cause::LevelsOff => say!("halt.levels-off"),
            Cause::Edge => say!("halt.edge"),
            Cause::Kink => say!("halt.kink"),
            Cause::TooManyTrials(beta, count) => say!("halt.too-many-trials", beta = digits(beta, 16), count),
            Cause::Other(ref why) => why.clone(),
            Cause::Rounding | Cause::Closed(_) | Cause::Patience => say!("halt.stalled", norm),
        },
    }
}

fn explained(run: &Run, trouble: Trouble) -> Message {
    match trouble {
        Trouble::NoSteps => say!("trouble.no-steps"),
        Trouble::NoMinimum => say!("trouble.no-minimum"),
        Trouble::Unstable => say!("trouble.unstable"),
        Trouble::AtLimit => say!("trouble.at-limit"),
        Trouble::Bouncing(limit) => say!("trouble.bouncing", limit),
        Trouble::Cycle(2) => say!("trouble.two-cycle"),
        Trouble::Cycle(count) => say!("trouble.cycle", count),
        Trouble::Kink if run.method.family == Family::Search => say!("trouble.jammed"),
        Trouble::Kink => say!("trouble.kink"),
        Trouble::Edge => say!("trouble.edge"),
        Trouble::FiniteSum => say!("trouble.finite-sum"),
        Trouble::Timid(safe) => say!("trouble.timid", safe = digits(safe, 2)),
        Trouble::ShortFirstTrial(_) => say!("trouble.short-first-trial"),
        Trouble::BadScaling(kappa) => say!("trouble.bad-scaling", kappa = digits(kappa, 2)),
        Trouble::Rounding => say!("trouble.rounding"),
        Trouble::Falling => say!("trouble.falling"),
        Trouble::Rising if run.method.will_settle() => say!("trouble.rising-for-now"),
        Trouble::Rising => say!("trouble.rising"),
        Trouble::Uneven => say!("trouble.uneven"),
        Trouble::Hovering => say!("trouble.hovering"),
        Trouble::Noisy => say!("trouble.noisy"),
        // The ending has said so already.
        Trouble::Overshot | Trouble::TooManyTrials => Message::default(),
    }
}
