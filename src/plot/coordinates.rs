//! Each coordinate of the selected run against k: the picture that works in any dimension.

use super::kit::{Anchor, Figure, Pen, Point, Scale, padded};
use super::{Scene, paths};
use crate::base::text::point;
use crate::descent::Column;

/// More lines than this cannot be told apart.
const MOST: usize = 12;

pub fn draw(scene: &Scene, figure: &mut Figure) {
    let Some(shown) = scene.selected() else { return figure.explain("Add a run to see its coordinates.") };
    let (run, n) = (shown.run, scene.problem.dimension());
    let coordinates: Vec<usize> = (0..n).step_by(n.div_ceil(MOST)).collect();
    let lines: Vec<Vec<(usize, Point)>> = coordinates
        .iter()
        .map(|&i| {
            let pick = |range| run.history.outline(&[Column::X(i)], range, figure.size[0] as usize);
            paths::placed(run, 0..run.last() + 1, &pick, &|k, x| [k as f64, x[i]])
        })
        .collect();
    let color = figure.theme.runs[shown.plan.color];
    figure.legend_line(&shown.plan.label, Pen::solid(color, 1.7));
    let up = padded(&mut lines.iter().flatten().map(|(_, at)| at[1]), 0.12);
    let frame = figure.chart(
        Scale::whole([0.0, run.last().max(1) as f64 * 1.16]),
        Scale::linear(up),
        ["iteration k", "coordinate"],
    );

    figure.vertical(frame.x.pixel(shown.here.k as f64), Pen::solid(figure.theme.rule(), 1.0));
    // One run's colour, since colour means a run everywhere else. The lines are named where they end.
    for (&i, line) in coordinates.iter().zip(&lines) {
        let points: Vec<Point> = line.iter().map(|(_, [k, x])| frame.at(*k, *x)).collect();
        figure.line(&points, Pen::solid(color, 1.7));
        figure.haloed_marker(frame.at(shown.here.k as f64, shown.here.x[i]), shown.plan.color, 3.4);
    }
    for &i in &coordinates {
        let ([x, y], name) = (frame.at(run.last() as f64, run.live.here.x[i]), scene.problem.symbol(i));
        [7.0, 27.0].into_iter().any(|gap| figure.text(&name, [x + gap, y], Anchor::Start, figure.theme.ink));
    }
    if coordinates.len() < n {
        figure.remark(&format!("{} of {n} coordinates", coordinates.len()));
    }
    paths::remark_on_sampling(figure, &[shown]);
    figure.description = format!(
        "The coordinates of {} against k, from {} to {}.",
        shown.plan.label,
        point(run.start()),
        point(&run.live.here.x)
    );
}
