//! One sentence on how a run ended, which a student can act on.

use super::Stationary;
use crate::base::text::{apart, count, counted, number};
use crate::descent::{Column, Ending, Run};
use crate::step::{Family, Halt, Theory};

pub fn reason(run: &Run, stationary: Option<Stationary>) -> String {
    let (here, stop) = (&run.live.here, &run.method.stop);
    let Some(ending) = &run.live.ending else {
        return say!("reason.running", count = here.k).to_string();
    };
    let norm = number(here.gradient_norm);
    // That rule has another L.
    let gradient_bound = matches!(run.method.theory, Theory::BoundedGradient { .. });
    let weak_test = |test: &str, tolerance: f64| {
        format!("Stopped: {test} ≤ {}, which small steps alone can cause; ‖∇J‖ is {norm}.", number(tolerance))
    };
    let [head, clause] = match ending {
        Ending::Gradient(tolerance) => [
            match stationary {
                Some(Stationary::Saddle) => "Converged to a saddle, not a minimum",
                Some(Stationary::Maximum) => "Converged to a maximum, not a minimum",
                Some(Stationary::Degenerate) => "Converged to a flat point that may be no minimum",
                _ if run.method.objective.is_convex() => "Converged to a minimum",
                _ => "Converged to a local minimum",
            }
            .into(),
            format!("‖∇J‖ ≤ {}{}", number(*tolerance), if here.k == 0 { " at the start" } else { "" }),
        ],
        Ending::Gap => {
            ["Converged".into(), format!("‖∇J‖² ≤ εμ proves that J − J* ≤ ε = {}", number(stop.gap))]
        }
        Ending::Step => return weak_test("‖Δx‖", stop.step),
        Ending::Value => return weak_test("|ΔJ|", stop.value),
        Ending::Cap => {
            [format!("Stopped at the cap of {} with ‖∇J‖ = {norm}", count(here.k as u64)), capped(run)]
        }
        Ending::Budget => [
            format!("Took its ⌈D²L²/ε²⌉ = {}", counted(here.k, "step")),
            "if J is convex and L and D are true bounds, the best iterate is within ε of J*".into(),
        ],
        Ending::Diverged => [
            "Diverged".into(),
            match run.method.unstable().map(|(gamma, limit)| apart(gamma, limit)) {
                Some([gamma, limit]) => format!(
                    "γ = {gamma} is above {}{limit}",
                    if gradient_bound { "the stability limit " } else { "2/L = " }
                ),
                None => "each step overshot and J blew up; take shorter steps".into(),
            },
        ],
        Ending::Unbounded => {
            ["Unbounded".into(), "J falls without limit, so there is no minimum this way".into()]
        }
        Ending::LeftDomain(gamma) => [
            "Left the domain".into(),
            format!(
                "a step of γ = {} lands where J or ∇J is undefined; shorten it, or use a search",
                number(*gamma)
            ),
        ],
        Ending::Halted(Halt::NoMinimum(how)) => {
            ["Unbounded".into(), [how, ", so it has no minimum there"].concat()]
        }
        Ending::Halted(Halt::LevelsOff) => [
            "No minimum along the ray".into(),
            "J levels off without turning up, so no step is the lowest".into(),
        ],
        Ending::Halted(Halt::Other(why)) => ["Stalled".into(), why.clone()],
        Ending::Halted(Halt::Rounding) => [
            format!("Stalled at ‖∇J‖ = {norm}"),
            if run.method.rule_kind.family != Family::Search {
                "the step is too small to move x in floating point"
            } else if run.method.objective.has_kinks() {
                "no step along this direction lowers J, as happens at a kink"
            } else if here.gradient_norm > 1e3 * run.history.get(Column::GradientNorm, 0) {
                "J grows ever steeper here, as it does at a cusp or at the edge of its domain"
            } else {
                "rounding hides any further decrease of J; loosen the tolerance"
            }
            .into(),
        ],
    };
    [&head, ": ", &clause, "."].concat()
}

/// The likeliest cause of reaching the cap.
fn capped(run: &Run) -> String {
    let (method, k) = (&run.method, run.last());
    let known = method.objective.known();
    let at_limit =
        method.fixed_step().zip(known).is_some_and(|(gamma, known)| (gamma * known.l - 2.0).abs() < 1e-9);
    let recent = k.saturating_sub(8)..=k;
    let values: Vec<f64> = recent.map(|k| run.history.get(Column::Value, k)).collect();
    match method.theory {
        _ if k == 0 => "raise it to take a step",
        _ if known.is_some_and(|known| known.minimum.is_none()) => "this J has no minimum",
        Theory::BoundedGradient { .. } => {
            "this rule's short steps need a higher cap, and an L that truly bounds ‖∇J‖"
        }
        _ if at_limit => "γ is exactly 2/L, so the iterates bounce for ever",
        _ if method.unstable().is_some() => "γ is above 2/L, so this run is unstable",
        Theory::Vanishing { power, .. } if power > 1.0 => {
            "with p > 1 the steps have a finite sum, and may never arrive"
        }
        _ if values.windows(2).all(|pair| pair[1] < pair[0]) => {
            "J is still falling; raise the cap or lengthen the steps"
        }
        _ if values.windows(2).all(|pair| pair[1] == pair[0]) => "J is no longer changing",
        _ if method.rule_kind.family == Family::GradientOnly => {
            "this rule lets J rise on some steps; raise the cap"
        }
        _ => "J still rises on some steps; shorten them, or raise the cap",
    }
    .into()
}
