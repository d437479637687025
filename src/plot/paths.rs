//! Draws a run as a line with a marker at each iterate: strong up to the iteration on show, and faint
//! beyond it. All the panels that follow iterates share this look.

use super::kit::{Figure, Frame, Pen, Point, Spot};
use super::scene::Shown;
use crate::trace::{Column, Trace};
use std::ops::Range;

/// The most markers on one path; more would only blur into its line.
const MARKERS: usize = 120;
const MARKER_GAP: f64 = 7.0;

/// The iterates of a run, within a range, that are worth drawing, and where they go.
type Placing<'a> = &'a dyn Fn(Shown, Range<usize>) -> Vec<(usize, Point)>;

/// `gap` is the least distance between markers. Returns where the iterate on show is.
fn draw(figure: &mut Figure, shown: Shown, placing: Placing, gap: f64) -> Option<Point> {
    let (style, k, last) = (shown.plan.color, shown.here.k, shown.trace.last());
    let color = figure.theme.runs[style];
    let (past, future) =
        (placing(shown, 0..k + 1), if k < last { placing(shown, k..last + 1) } else { Vec::new() });
    let points = |iterates: &[(usize, Point)]| iterates.iter().map(|(_, at)| *at).collect::<Vec<_>>();
    figure.line(&points(&future), Pen::solid(color.faded(0.42), 1.3));
    figure.line(&points(&past), Pen::solid(color, 1.7));

    let (mut marked, mut restarts) = (Vec::new(), 0);
    for &(k, at) in past.iter().chain(&future) {
        let near = |other: &Point, gap: f64| (other[0] - at[0]).abs() < gap && (other[1] - at[1]).abs() < gap;
        if !figure.shows(at)
            || figure.spots.last().is_some_and(|spot| spot.run == shown.index && near(&spot.at, 1.0))
        {
            continue;
        }
        figure.spots.push(Spot { at, run: shown.index, k });
        if k <= shown.here.k
            && marked.len() < MARKERS
            && !marked.iter().rev().take(4).any(|other| near(other, gap.max(MARKER_GAP)))
        {
            figure.marker(at, style, 2.7, color);
            marked.push(at);
        }
        if k <= shown.here.k && restarts < MARKERS && shown.trace.restarted_at(k) {
            figure.ring(at, 4.5, color);
            restarts += 1;
        }
    }
    past.last().filter(|(last, _)| *last == k).map(|(_, at)| *at)
}

/// Draws every run, then each one's iterate on show above them all.
pub fn draw_all(figure: &mut Figure, runs: &[Shown], placing: Placing, gap: f64) {
    let heads: Vec<Option<Point>> = runs.iter().map(|&shown| draw(figure, shown, placing, gap)).collect();
    for (shown, head) in runs.iter().zip(heads) {
        if let Some(at) = head {
            figure.haloed_marker(at, shown.plan.color, 4.4);
        }
    }
}

/// Draws the runs' paths on a frame whose axes are two of their coordinates.
pub fn draw_on_plane(figure: &mut Figure, runs: &[Shown], frame: &Frame, [i, j]: [usize; 2]) {
    let placing = |shown: Shown, range| {
        let pick = |range| in_frame(shown.trace, frame, [Column::X(i), Column::X(j)], range);
        placed(shown, range, &pick, &|_, x| frame.at(x[i], x[j]))
    };
    draw_all(figure, runs, &placing, 0.0);
}

/// Places the iterates `pick` chooses, or if x is not stored, those that are at hand.
pub fn placed(
    shown: Shown,
    range: Range<usize>,
    pick: &dyn Fn(Range<usize>) -> Vec<usize>,
    place: &dyn Fn(usize, &[f64]) -> Point,
) -> Vec<(usize, Point)> {
    let iterates = shown.sampled().unwrap_or_else(|| pick(range.clone()));
    iterates
        .into_iter()
        .filter(|k| range.contains(k))
        .filter_map(|k| Some((k, place(k, shown.x(k)?))))
        .collect()
}

/// The iterates worth drawing of a path whose two columns are the frame's axes.
pub fn in_frame(trace: &Trace, frame: &Frame, columns: [Column; 2], range: Range<usize>) -> Vec<usize> {
    trace.history.path(columns, range, &|[xs, ys]| {
        let (low, high, window) = (frame.at(xs[0], ys[0]), frame.at(xs[1], ys[1]), frame.window());
        let in_view =
            xs[1] >= window[0][0] && xs[0] <= window[0][1] && ys[1] >= window[1][0] && ys[0] <= window[1][1];
        if in_view { (high[0] - low[0]).max(low[1] - high[1]) } else { 0.0 }
    })
}

/// Says so if some path joins sampled iterates.
pub fn remark_on_sampling(figure: &mut Figure, runs: &[Shown]) {
    if runs.iter().any(|shown| shown.sampled().is_some_and(|samples| samples.len() <= shown.trace.last())) {
        figure.remark(say!("plot.sampled"));
    }
}
