//! The microscope: one step's line φ(γ) = J(x + γd), the rule's conditions on it, and the trials.
//!
//! The axis is linear over the dip of φ, so that straight lines look straight, and logarithmic beyond
//! it, so that trials many times longer still have a place. It does not depend on α or β.

use super::kit::{Figure, Frame, Pen, Scale, Warp, stretches};
use super::{Scene, brackets, given, overlays, steering, trials};
use crate::analysis::Inspection;
use crate::step::{Condition, Line};
use crate::words::Message;

/// A step this many times shorter than the dip needs an axis that is logarithmic throughout.
const LOST_AT_ZERO: f64 = 80.0;

/// The γ of the first dip of φ, or where there is none, a step of the right size.
fn dip(inspection: &Inspection, line: &mut Line) -> f64 {
    let taken = inspection.gamma.filter(|&gamma| gamma > 0.0);
    let Some(mut gamma) = inspection.exact else {
        return taken.unwrap_or_else(|| line.natural_step()).clamp(1e-290, 1e290);
    };
    // The lowest dip may lie far beyond the first.
    let steps: Vec<f64> = (0..60).rev().map(|i| gamma * 0.8_f64.powi(i)).collect();
    let changes: Vec<f64> = steps.iter().map(|&step| line.peek(step)).collect();
    let noise = 1e-12 * line.here.value.abs();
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
            say!("microscope.no-run")
        } else {
            say!("microscope.no-step")
        });
    };
    let theme = figure.theme.clone();
    let (models, color) = (overlays::models(scene, &theme, true), theme.runs[shown.plan.color]);
    let others = scene.shown().into_iter().filter(|other| other.index != shown.index);
    let others: Vec<_> =
        others.filter_map(|other| Some((other.plan, inspection.choice_of(&other.plan.method)?))).collect();
    let limit_pen = Pen::dashed(color, 1.8);

    figure.legend_line(Message::Math("{φ}({γ}) = {J}({x} + {γ}{d})"), Pen::solid(theme.ink, 2.2));
    if inspection.own.as_ref().is_some_and(|own| own.strays) {
        figure.legend_line(say!("given.direction"), Pen::solid(color, 1.6));
    }
    for model in &models {
        figure.legend_line(model.name.into(), model.pen);
    }
    if !inspection.conditions.is_empty() {
        let two = matches!(inspection.conditions[..], [_, Condition::Above(..)]);
        figure.legend_line(
            if two { say!("microscope.goldstein") } else { say!("microscope.armijo") },
            limit_pen,
        );
        if matches!(inspection.conditions[..], [_, Condition::Flat(..)]) {
            figure.legend_line(say!("microscope.slopes"), Pen::solid(color, 1.0));
        }
        figure.legend_block(say!("microscope.acceptable"), theme.good.faded(0.25));
        let at = figure.legend(say!("microscope.rejected"));
        figure.cross(at, 3.6, Pen::solid(theme.ink, 1.6));
    }
    brackets::name(inspection, figure, color);
    let at = figure.legend(say!("microscope.minimum"));
    figure.star(at);
    if !others.is_empty() {
        let at = figure.legend(say!("microscope.others"));
        figure.marker(at, others[0].0.color, 3.6, theme.runs[others[0].0.color]);
    }

    inspection.with_line(|line| {
        let dip = dip(inspection, line);
        // An exact search scans far beyond anything worth showing.
        let listed = !inspection.conditions.is_empty() || brackets::kept_by(inspection);
        let tried = inspection.step.trials.kept.iter().filter(|_| listed).map(|trial| trial.gamma);
        let marks: Vec<f64> = tried
            .chain(others.iter().map(|other| other.1))
            .chain(inspection.gamma)
            .chain(inspection.exact)
            .chain(inspection.own.as_ref().map(|own| own.gamma))
            .chain(steering::reach(scene, dip))
            .collect();
        let across = gamma_scale(dip, inspection.gamma, &marks);
        let up = change_scale(inspection, line, dip, scene);
        let frame = figure.chart(across, up, [say!("plot.step"), Message::Math("{φ}({γ}) − {φ}(0)")]);
        draw_line(inspection, line, figure, &frame, limit_pen);
        brackets::draw(&brackets::on_show(scene, inspection, line), figure, &frame, color);
        for model in &models {
            figure.line(
                &frame.graph(&mut |gamma| {
                    model.rise(inspection.slope, gamma, line.here.value + line.peek(gamma))
                }),
                model.pen,
            );
        }
        figure.line(&frame.graph(&mut |gamma| line.peek(gamma)), Pen::solid(theme.ink, 2.2));

        // What lies above the frame, or is undefined, is pinned to its top.
        let [_, [top, bottom]] = frame.rect();
        let line = std::cell::RefCell::new(line);
        let place =
            |gamma, change| [frame.x.pixel(gamma), frame.y.pixel(change).max(top + 6.0).min(bottom - 6.0)];
        let pinned = |gamma: f64| place(gamma, line.borrow_mut().peek(gamma));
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
        if let Some(gamma) = inspection
            .gamma
            .filter(|_| trials::on_show(scene, inspection).len() == inspection.step.trials.kept.len())
        {
            let stem = [[frame.x.pixel(gamma), bottom], pinned(gamma)];
            if inspection.own.is_some() {
                figure.line(&stem, Pen::solid(theme.good, 1.4));
                given::mark_rule(figure, pinned(gamma));
            } else {
                figure.line(&stem, Pen::solid(color, 1.4));
                figure.haloed_marker(pinned(gamma), shown.plan.color, 4.4);
            }
        }
        if let Some(gamma) = inspection.exact {
            figure.star(pinned(gamma));
        }
        trials::mark(scene, inspection, figure, &|gamma, _| pinned(gamma));
        if let Some(gamma) = inspection.exact {
            // Again, small, in case an accepted trial covers it.
            figure.rosette(pinned(gamma), 10, 0.0, [5.5, 2.3], theme.ink);
        }
        given::draw_step(inspection, figure, &frame, shown.plan.color, &place);
        if let Warp::Split(knee) = frame.x.warp {
            figure.label(
                say!("microscope.log-scale"),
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
    let mut caption = caption(scene, inspection, shown.label());
    let standing = steering::steered(scene).and_then(|_| steering::standing(scene, shown));
    caption.extend(standing.map(|line| (line, None)));
    caption.iter().for_each(|(line, passes)| figure.add_caption(line, *passes));
    figure.describe(
        [say!("microscope.description")].into_iter().chain(caption.into_iter().map(|(line, _)| line)),
    );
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
    let passes: Vec<bool> = gammas
        .iter()
        .map(|&gamma| {
            gamma > 0.0 && inspection.conditions.iter().all(|condition| condition.holds(line, gamma))
        })
        .collect();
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
fn caption(scene: &Scene, inspection: &Inspection, label: Message) -> Vec<(Message, Option<bool>)> {
    let (shown, made, iterate) =
        (trials::on_show(scene, inspection), &inspection.step.trials, inspection.step.from.k);
    let step = match inspection.step.step.is_some_and(|step| step.restarted) {
        true => say!("microscope.restarted-step", label, iterate),
        false => say!("microscope.step", label, iterate),
    };
    let probed = scene.probe.gamma.is_some() || scene.probe.trials.is_some();
    if let Some(lines) = given::caption(inspection, step.clone()).filter(|_| !probed) {
        return lines;
    }
    let Some(gamma) = trials::spotlit(scene, inspection) else {
        return match steering::steered(scene) {
            Some(_) => vec![(say!("manual.choose", step), None), (say!("manual.keys"), None)],
            None => vec![(say!("microscope.none-found", step), None)],
        };
    };
    let head = match (scene.probe.gamma, scene.probe.trials) {
        (Some(_), _) if inspection.method.is_steered() => say!("manual.aiming", step, gamma),
        (Some(_), _) => say!("microscope.by-hand", step, gamma),
        _ if shown.is_empty() => say!("microscope.unseen", step, gamma),
        (_, Some(_)) => {
            say!("microscope.trial", step, gamma, count = trials::ordinal(inspection, shown.len() - 1))
        }
        _ => say!("microscope.found", step, gamma, count = made.kept.len() as u64 + made.omitted),
    };
    let mut lines = vec![(head, None)];
    lines.extend(brackets::caption(scene, inspection).map(|line| (line, None)));
    lines.extend(inspection.checks(gamma));
    lines.extend(overlays::surrogate_step(scene).map(|gamma| (inspection.surrogate_check(gamma), None)));
    lines
}
