//! The contour plot: the landscape from above, with each run's path. With more than two variables it
//! is a slice through the selected iterate, and the paths are projected onto it.

use super::kit::{Backdrop, Figure, Frame, Landscape, Pen, Slice};
use super::{Scene, ellipse, given, names, overlays, paths, stars, steering, textbook};

pub fn draw(scene: &Scene, figure: &mut Figure) {
    let (problem, [i, j]) = (scene.problem, scene.view.plane);
    overlays::name_on_contours(scene, figure);
    let frame = Frame::shaped(scene.window(), scene.view.equal_scales, figure.room(0.0));
    figure.axes(frame, scene.titles(), false);

    let slice = Slice::new(&problem.objective, scene.focus(), [i, j]);
    let landscape = Landscape::new(slice.clone(), frame.window(), scene.window(), &figure.theme);
    let levels = landscape.levels;
    let (asked, mut lines) = (&scene.view.contours, Vec::new());
    if asked.plain || !asked.levels.is_empty() {
        lines = figure.traced(&landscape, &asked.levels, asked.plain);
    } else {
        figure.backdrop = Some(Backdrop::Landscape(landscape));
    }
    overlays::under_paths(scene, figure, &frame, &slice);

    if let Some(minimum) =
        problem.minimum().filter(|minimum| problem.dimension() == 2 && minimum.flat.len() == 1)
    {
        let [[left, right], [bottom, top]] = frame.window();
        let (through, along) = (minimum.nearest(&[left, bottom]), &minimum.flat[0]);
        let reach = right - left + top - bottom;
        let ends = [-reach, reach].map(|t| frame.at(through[i] + t * along[i], through[j] + t * along[j]));
        figure.line(&ends, Pen::solid(figure.theme.ink, 2.5));
        figure.remark(say!("contour.line-of-minimizers"));
    }
    let runs = scene.shown();
    ellipse::draw(scene, figure, &frame);
    let tracks = paths::draw_on_plane(figure, &runs, &frame, [i, j]);
    stars::draw(scene, figure, &|x| frame.at(x[i], x[j]));
    for start in scene.starts() {
        figure.ring(frame.at(start[i], start[j]), 6.0, figure.theme.ink);
    }
    overlays::over_paths(scene, figure, &frame);
    steering::draw_ray(scene, figure, &frame);
    given::draw_landings(scene, figure, &frame);
    // Below the start if the path sets off upwards, so as not to cover it.
    let first = scene.starts()[0];
    let upwards = runs
        .first()
        .is_some_and(|shown| shown.x(shown.trace.last().min(1)).is_some_and(|next| next[j] > first[j]));
    let [x, y] = frame.at(first[i], first[j]);
    if !textbook::name_iterates(scene, figure, &frame) && figure.shows([x, y]) {
        figure.label(say!("plot.start"), [x, y + if upwards { 29.0 } else { 0.0 }], figure.theme.muted());
    }

    overlays::remark_on_sublevel(scene, figure);
    if problem.dimension() > 2 {
        figure.remark(
            scene
                .selected()
                .map_or(say!("contour.slice-at-start"), |shown| say!("contour.slice", count = shown.here.k)),
        );
        paths::remark_on_sampling(figure, &runs);
    }
    if slice.has_holes(frame.window()) {
        figure.remark(say!("plot.hatched"));
    } else if levels.span == 0.0 {
        figure.remark(say!("contour.flat"));
    }
    textbook::name_levels(scene, figure, &lines);
    scene.remark_on_restarts(figure);
    // A lone path that has its iterates' names needs no other, and has no room for one.
    if runs.len() > 1 || asked.labels == 0 {
        names::write(scene, figure, &runs, &tracks);
    }
    let [across, up] = scene.titles();
    scene.describe(figure, say!("contour.description", across, up));
}
