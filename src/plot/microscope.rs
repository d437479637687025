//! The microscope: one step's line φ(γ) = J(x + γd), the rule's conditions on it, and the trials.
//!
//! The axis is linear over the dip of φ, so that straight lines look straight, and logarithmic beyond
//! it, so that trials many times longer still have a place. It does not depend on α or β.

use super::curve::stretches;
use super::kit::{Figure, Frame, Pen, Point, Scale, Warp};
use super::{Scene, overlays};
use crate::analysis::Inspection;
use crate::base::text::{count, counted, number};
use crate::step::{Condition, Line, Trial};

/// With more trials than this, only the first and the last few are numbered.
const NUMBERED: usize = 24;
/// A step this many times shorter than the dip needs an axis that is logarithmic throughout.
const LOST_AT_ZERO: f64 = 80.0;

/// The trials on show.
pub fn trials<'a>(scene: &Scene, inspection: &'a Inspection) -> &'a [Trial] {
    let all = &inspection.step.trials.kept;
    &all[..scene.probe.trials.unwrap_or(usize::MAX).min(all.len())]
}

/// A trial's number among all that were made.
fn ordinal(inspection: &Inspection, i: usize) -> u64 {
    let trials = &inspection.step.trials;
    i as u64 + 1 + if i + 2 >= trials.kept.len() { trials.omitted } else { 0 }
}

/// Marks each trial as rejected or accepted, at the place that `place` gives for its γ and φ.
pub fn mark_trials(
    scene: &Scene,
    inspection: &Inspection,
    figure: &mut Figure,
    place: &dyn Fn(f64, f64) -> Point,
) {
    let (trials, theme) = (trials(scene, inspection), figure.theme.clone());
    let at = |trial: &Trial| place(trial.gamma, trial.value.unwrap_or(f64::NAN));
    for trial in trials.iter().filter(|trial| !trial.accepted) {
        if trials.len() > NUMBERED {
            figure.dot(at(trial), 1.7, theme.ink.faded(0.7));
        } else if figure.shows(at(trial)) {
            figure.cross(at(trial), 3.6, Pen::solid(theme.ink, 1.6));
        }
    }
    for trial in trials.iter().filter(|trial| trial.accepted) {
        figure.dot(at(trial), 6.5, theme.paper);
        figure.dot(at(trial), 5.2, theme.good);
    }
    let n = trials.len();
    // The last and the first have the first claim on room.
    for i in (n.saturating_sub(1)..n)
        .chain(0..n.saturating_sub(1))
        .filter(|&i| n <= NUMBERED || i == 0 || i + 1 == n)
    {
        figure.label(
            &count(ordinal(inspection, i)),
            at(&trials[i]),
            if trials[i].accepted { theme.good } else { theme.ink },
        );
    }
}

/// The γ of the first dip of φ, or where there is none, a step of the right size.
fn dip(inspection: &Inspection, line: &mut Line) -> f64 {
    let taken = inspection.gamma.filter(|&gamma| gamma > 0.0);
    let Some(mut gamma) = inspection.exact else {
        return taken.unwrap_or_else(|| line.natural_step()).clamp(1e-290, 1e290);
    };
    // The lowest dip may lie far beyond the first.
    let steps: Vec<f64> = (0..60).rev().map(|i| gamma * 0.8_f64.powi(i)).collect();
    let changes: Vec<f64> = steps.iter().map(|&step| line.peek(step)).collect();
    let noise = 1e-12 * line.shown_value().abs();
    if let Some(first) =
        (1..steps.len()).find(|&i| changes[i] > changes[i - 1] + noise && changes[i - 1] < -noise)
    {
        gamma = gamma.min(steps[first]);
    }
    gamma
}

/// The horizontal axis, which holds all of `marks`.
fn gamma_scale(dip: f64, taken: Option<f64>, marks: &[f64]) -> Scale {
    let (knee, longest) = (2.4 * dip, marks.iter().copied().fold(dip, f64::max));
    match taken.filter(|&gamma| gamma > 0.0 && gamma * LOST_AT_ZERO < knee) {
        Some(gamma) => Scale::log([gamma / 5.0, longest.max(knee) * 1.5]),
        None if longest <= knee * 0.97 => Scale::linear([0.0, knee]),
        None => Scale::split(knee, longest * (longest / knee).powf(0.1).max(1.2)),
    }
}

pub fn draw(scene: &Scene, figure: &mut Figure) {
    let (Some(inspection), Some(shown)) = (scene.inspection, scene.selected()) else {
        return figure.explain(if scene.runs.is_empty() {
            "Add a run to look at its steps."
        } else {
            "This run has taken no step."
        });
    };
    let theme = figure.theme.clone();
    let (models, color) = (overlays::models(scene, &theme, true), theme.runs[shown.plan.color]);
    let others = scene.shown().into_iter().filter(|other| other.index != shown.index);
    let others: Vec<_> =
        others.filter_map(|other| Some((other.plan, inspection.choice_of(&other.run.method)?))).collect();
    let limit_pen = Pen::dashed(color, 1.8);

    figure.legend_line("φ(γ) = J(x + γd)", Pen::solid(theme.ink, 2.2));
    for model in &models {
        figure.legend_line(model.name, model.pen);
    }
    if !inspection.conditions.is_empty() {
        let two = matches!(inspection.conditions[..], [_, Condition::Above(..)]);
        figure.legend_line(if two { "Goldstein lines" } else { "Armijo line" }, limit_pen);
        if matches!(inspection.conditions[..], [_, Condition::Flat(..)]) {
            figure.legend_line("steepest slopes allowed", Pen::solid(color, 1.0));
        }
        figure.legend_block("acceptable", theme.good.faded(0.25));
        let at = figure.legend("rejected");
        figure.cross(at, 3.6, Pen::solid(theme.ink, 1.6));
    }
    let at = figure.legend("minimum");
    figure.star(at);
    if !others.is_empty() {
        let at = figure.legend("other rules, from here");
        figure.marker(at, others[0].0.color, 3.6, theme.runs[others[0].0.color]);
    }

    inspection.with_line(|line| {
        let dip = dip(inspection, line);
        // An exact search scans far beyond anything worth showing.
        let tried = inspection
            .step
            .trials
            .kept
            .iter()
            .filter(|_| !inspection.conditions.is_empty())
            .map(|trial| trial.gamma);
        let marks: Vec<f64> = tried
            .chain(others.iter().map(|other| other.1))
            .chain(inspection.gamma)
            .chain(inspection.exact)
            .collect();
        let across = gamma_scale(dip, inspection.gamma, &marks);
        let up = change_scale(inspection, line, dip, scene);
        let frame = figure.chart(across, up, ["step γ", "φ(γ) − φ(0)"]);
        draw_line(inspection, line, figure, &frame, limit_pen);
        for model in &models {
            figure.line(&frame.graph(&mut |gamma| gamma * (inspection.slope + gamma * model.c)), model.pen);
        }
        figure.line(&frame.graph(&mut |gamma| line.peek(gamma)), Pen::solid(theme.ink, 2.2));

        // What lies above the frame, or is undefined, is pinned to its top.
        let [_, [top, bottom]] = frame.rect();
        let line = std::cell::RefCell::new(line);
        let pinned = |gamma: f64| {
            [
                frame.x.pixel(gamma),
                frame.y.pixel(line.borrow_mut().peek(gamma)).max(top + 6.0).min(bottom - 6.0),
            ]
        };
        if let Some(gamma) = overlays::surrogate_step(scene) {
            let (vertex, pen) =
                (frame.at(gamma, gamma * inspection.slope / 2.0), overlays::surrogate_pen(&theme));
            figure.line(&[vertex, pinned(gamma)], Pen { width: 3.0, ..pen });
            figure.dot(vertex, 4.0, pen.color);
        }
        for (plan, gamma) in &others {
            figure.line(
                &[[frame.x.pixel(*gamma), bottom], pinned(*gamma)],
                Pen::solid(theme.runs[plan.color].faded(0.7), 1.0),
            );
            figure.haloed_marker(pinned(*gamma), plan.color, 4.2);
        }
        if let Some(gamma) =
            inspection.gamma.filter(|_| trials(scene, inspection).len() == inspection.step.trials.kept.len())
        {
            figure.line(&[[frame.x.pixel(gamma), bottom], pinned(gamma)], Pen::solid(color, 1.4));
            figure.haloed_marker(pinned(gamma), shown.plan.color, 4.4);
        }
        if let Some(gamma) = inspection.exact {
            figure.star(pinned(gamma));
        }
        mark_trials(scene, inspection, figure, &|gamma, _| pinned(gamma));
        if let Some(gamma) = inspection.exact {
            // Again, small, in case an accepted trial covers it.
            figure.rosette(pinned(gamma), 10, 0.0, [5.5, 2.3], theme.ink);
        }
        if let Warp::Split(knee) = frame.x.warp {
            figure.label(
                "log scale",
                [(frame.x.pixel(knee) + frame.rect()[0][1]) / 2.0, bottom - 1.0],
                theme.muted(),
            );
        }
        if let Some(gamma) = scene.probe.gamma {
            figure.vertical(frame.x.pixel(gamma), Pen::solid(theme.ink, 1.0));
            figure.ring(pinned(gamma), 6.0, theme.ink);
        }
    });
    overlays::remark_on_absent(scene, figure);
    figure.caption = caption(scene, inspection, &shown.plan.label);
    figure.description = ["J along the direction of one step. ", &figure.caption.join(" ")].concat();
}

/// The vertical axis: the dip, and as much above φ(0) as the step taken or its surrogate needs.
fn change_scale(inspection: &Inspection, line: &mut Line, dip: f64, scene: &Scene) -> Scale {
    let near = (1..=24).map(|i| dip * f64::from(i) / 10.0).chain(inspection.exact).chain(inspection.gamma);
    let changes: Vec<f64> = near.map(|gamma| line.peek(gamma)).collect();
    let lowest = changes.iter().copied().fold(0.0, f64::min);
    let depth = if lowest < 0.0 { -lowest } else { changes.iter().copied().fold(0.0, f64::max) };
    let taken = inspection.gamma.map_or(0.0, |gamma| line.peek(gamma));
    let vertex = overlays::surrogate_step(scene).map_or(0.0, |_| 2.4 * depth);
    Scale::linear([-(1.45 * depth).max(vertex), (0.7 * depth).max((1.2 * taken).min(6.0 * depth))])
}

/// The acceptable set and the lines that bound it.
fn draw_line(inspection: &Inspection, line: &mut Line, figure: &mut Figure, frame: &Frame, pen: Pen) {
    let (theme, [[left, right], down]) = (figure.theme.clone(), frame.rect());
    let zero = frame.y.pixel(0.0);
    figure.line(&[[left, zero], [right, zero]], Pen::solid(theme.rule().faded(0.6), 1.0));
    if let Warp::Split(knee) = frame.x.warp {
        figure.block([[frame.x.pixel(knee), right], down], theme.ink.faded(0.045));
    }
    if inspection.conditions.is_empty() {
        return;
    }
    let gammas = frame.x.samples(1.0);
    let pixels: Vec<f64> = gammas.iter().map(|&gamma| frame.x.pixel(gamma)).collect();
    let passes: Vec<bool> =
        gammas.iter().map(|&gamma| gamma > 0.0 && line.meets(&inspection.conditions, gamma)).collect();
    for [from, to] in stretches(&pixels, &|i| passes[i]) {
        figure.block([[(from - 0.5).max(left), (to + 0.5).min(right)], down], theme.good.faded(0.16));
    }
    for condition in &inspection.conditions {
        match (*condition, inspection.gamma) {
            (Condition::Below(_, c) | Condition::Above(_, c), _) => {
                figure.line(&frame.graph(&mut |gamma| c * gamma * inspection.slope), pen)
            }
            // The steepest slopes allowed, as a bow tie on the step taken.
            (Condition::Flat(_, c), Some(taken)) => {
                let ends = [-36.0, 36.0].map(|pixels| frame.x.value(frame.x.pixel(taken) + pixels));
                for slope in [c * inspection.slope, -c * inspection.slope] {
                    let change = line.peek(taken);
                    figure.line(
                        &ends.map(|gamma| frame.at(gamma, change + slope * (gamma - taken))),
                        Pen::solid(pen.color, 1.0),
                    );
                }
            }
            (Condition::Flat(..), None) => {}
        }
    }
}

/// What is on show, then the conditions with their numbers.
fn caption(scene: &Scene, inspection: &Inspection, label: &str) -> Vec<String> {
    let (shown, made) = (trials(scene, inspection), &inspection.step.trials);
    let restarted =
        if inspection.step.step.is_some_and(|step| step.restarted) { ", restarted from −∇J" } else { "" };
    let head = format!("{label}, step from k = {}{restarted}: ", count(inspection.step.from.k as u64));
    let Some(gamma) = overlays::spotlit(scene, inspection) else {
        return vec![head + "the rule found no step."];
    };
    let what = match (scene.probe.gamma, scene.probe.trials) {
        (Some(_), _) => ", set by hand.".into(),
        (_, Some(_)) if !shown.is_empty() => {
            format!(", trial {}.", count(ordinal(inspection, shown.len() - 1)))
        }
        _ if shown.is_empty() => ".".into(),
        _ => format!(" after {}.", counted(made.kept.len() + made.omitted.min(1 << 30) as usize, "trial")),
    };
    let mut lines = vec![format!("{head}γ = {}{what}", number(gamma))];
    lines.extend(inspection.verdicts(gamma));
    lines.extend(overlays::surrogate_step(scene).map(|gamma| inspection.surrogate_verdict(gamma)));
    lines
}
