//! The convergence plot: how far each run still has to go, on a log scale, with the guaranteed bound if asked.

use super::kit::{Color, Figure, Frame, Pen, Point, Scale, padded};
use super::scene::Shown;
use super::{Scene, paths};
use crate::analysis::{Bound, Guarantee, Optimum};
use crate::base::text::{count, number};
use crate::descent::Column;
use crate::scenario::{Measure, Overlay, Panel};

/// The axis follows a run this far above the highest start; beyond that the line leaves by the top.
const HEADROOM: f64 = 1e6;

struct Series<'a> {
    shown: Shown<'a>,
    optimum: Option<Optimum<'a>>,
    measure: Measure,
    against_evaluations: bool,
}

impl Series<'_> {
    fn x(&self, k: usize) -> f64 {
        if self.against_evaluations { self.shown.run.history.get(Column::Cost, k) } else { k as f64 }
    }

    fn y(&self, k: usize) -> f64 {
        let run = self.shown.run;
        match (self.measure, self.optimum) {
            (Measure::Gap, Some(optimum)) => optimum.gap(run, k),
            (Measure::Distance, Some(optimum)) => optimum.distance(run, k),
            (Measure::Gamma, _) => run.history.get(Column::Gamma, k),
            _ => run.history.get(Column::GradientNorm, k),
        }
    }

    /// The iterates that show this series' shape in so many pixels.
    fn outline(&self, range: std::ops::Range<usize>, pixels: usize) -> Vec<usize> {
        let (run, exact) = (self.shown.run, self.optimum.is_some_and(|optimum| optimum.exact));
        let column = match self.measure {
            Measure::Gap if exact => Column::Gap,
            Measure::Distance if exact => Column::Distance,
            Measure::Distance if run.history.x(0).is_none() => {
                return run.samples().into_iter().flatten().filter(|k| range.contains(k)).collect();
            }
            Measure::Gap | Measure::Distance => Column::Value,
            Measure::Gradient => Column::GradientNorm,
            Measure::Gamma => Column::Gamma,
        };
        let mut iterates = run.history.outline(&[column], range, pixels);
        iterates.retain(|&k| !self.y(k).is_nan());
        iterates
    }
}

pub fn draw(scene: &Scene, figure: &mut Figure) {
    let (view, runs, optimum) = (scene.view, scene.shown(), scene.optimum());
    let no_optimum = optimum.is_none() && matches!(view.measure, Measure::Gap | Measure::Distance);
    let measure = if no_optimum { Measure::Gradient } else { view.measure };
    let estimated = optimum.is_some_and(|optimum| !optimum.exact);
    let title = match measure {
        Measure::Gap => ["J − J*", "J − estimated J*"][usize::from(estimated)],
        Measure::Distance => ["‖x − x*‖", "‖x − estimated x*‖"][usize::from(estimated)],
        Measure::Gradient => "‖∇J‖",
        Measure::Gamma => "step γ",
    };
    let all: Vec<Series> = runs
        .iter()
        .map(|&shown| Series {
            shown,
            optimum: scene.optimum_of(shown.run),
            measure,
            against_evaluations: view.against_evaluations,
        })
        .collect();
    let guaranteed =
        measure == Measure::Gap && (view.shows(Panel::Guarantees) || view.overlays(Overlay::Bound));
    let bounds = all
        .iter()
        .filter(|_| guaranteed)
        .filter_map(|series| Some((series, Guarantee::of(series.shown.run, series.optimum).bound?)));
    let bounds: Vec<(&Series, Bound)> = bounds.collect();
    scene.name_runs(figure);
    if !bounds.is_empty() {
        let on_best = bounds.iter().any(|(_, bound)| bound.on_best);
        figure.legend_line(
            if on_best { "bound on the best so far" } else { "guaranteed bound" },
            bound_pen(figure.theme.muted()),
        );
    } else if view.shows(Panel::Guarantees) || view.overlays(Overlay::Bound) {
        figure.legend(if view.measure == Measure::Gap {
            "no bound applies"
        } else {
            "bounds are on J − J*"
        });
    }

    let heights = all.iter().flat_map(|series| {
        series.outline(0..series.shown.run.last() + 1, 40).into_iter().map(|k| series.y(k))
    });
    let heights: Vec<f64> = heights.collect();
    let [mut low, mut high] = padded(&mut heights.iter().copied().filter(|&y| y > 0.0), 0.0);
    let highest_start = all.iter().map(|series| series.y(0)).fold(0.0, f64::max);
    if measure != Measure::Gamma && highest_start > 0.0 {
        high = high.min(highest_start * HEADROOM);
    }
    // An O(1/k) bound starts far above its run; all but its first tenth should be in view.
    high = bounds
        .iter()
        .map(|(series, bound)| bound.at(1.0 + series.shown.run.last() as f64 / 10.0))
        .fold(high, f64::max);
    let reaches_zero = heights.contains(&0.0);
    let margin = (high / low).powf(0.04).clamp(2.0, 1e12);
    low /= if reaches_zero { margin * 100.0 } else { margin };
    let widest = all.iter().map(|series| series.x(series.shown.run.last())).fold(1.0, f64::max);
    let cost = if view.against_evaluations { "evaluations of J and ∇J" } else { "iteration k" };
    let frame =
        figure.chart(Scale::whole([0.0, widest * 1.02]), Scale::log([low, high * margin]), [cost, title]);

    let [[left, right], [_, bottom]] = frame.rect();
    if !view.against_evaluations && (scene.k as f64) < widest {
        figure.vertical(frame.x.pixel(scene.k as f64), Pen::solid(figure.theme.rule(), 1.0));
    }
    for (series, bound) in &bounds {
        draw_bound(figure, &frame, series, bound);
    }
    // Zero has no place on a log axis, so it is drawn on the floor.
    let trace = |shown: Shown, range| {
        let Some(series) = all.iter().find(|series| series.shown.index == shown.index) else {
            return Vec::new();
        };
        let place = |k| (k, [frame.x.pixel(series.x(k)), frame.y.pixel(series.y(k)).min(bottom)]);
        series.outline(range, (right - left) as usize).into_iter().map(place).collect()
    };
    paths::draw_all(figure, &runs, &trace, ((right - left) / 14.0).max(24.0));

    for series in all.iter().filter(|series| series.y(series.shown.run.last()) == 0.0) {
        figure.label("0", [frame.x.pixel(series.x(series.shown.run.last())), bottom], figure.theme.ink);
    }
    if no_optimum && !runs.iter().any(|shown| shown.run.is_running()) {
        figure.remark("No J* is known, so this shows ‖∇J‖");
    }
    let ends = all.iter().map(|series| {
        let (last, label) = (series.shown.run.last(), &series.shown.plan.label);
        let end = series.y(if measure == Measure::Gamma { last.saturating_sub(1) } else { last });
        format!(
            " {label} goes from {} to {} by step {}.",
            number(series.y(0)),
            number(end),
            count(last as u64)
        )
    });
    figure.description = format!("{title} against {cost}, on a log scale.{}", ends.collect::<String>());
}

/// Broad and pale, so that it still shows under a run that meets it exactly.
fn bound_pen(color: Color) -> Pen {
    Pen::dashed(color.faded(0.45), 4.0)
}

fn draw_bound(figure: &mut Figure, frame: &Frame, series: &Series, bound: &Bound) {
    let Shown { run, plan, .. } = series.shown;
    // Against iterations the bound goes on past the end of the run; past it, the cost is unknown.
    let last = if series.against_evaluations { run.last() as f64 } else { frame.x.range[1] };
    let floor = frame.rect()[1][1] + 1e4;
    let at = |i: i32| {
        let k = (last * (f64::from(i) / 200.0).powi(2)).round() as usize;
        [frame.x.pixel(series.x(k)), frame.y.pixel(bound.at(k as f64)).min(floor)]
    };
    let points: Vec<Point> = (0..=200).map(at).collect();
    figure.line(&points, bound_pen(figure.theme.runs[plan.color]));
}
