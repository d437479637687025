//! Marks the minimizers on the contours and the graph: solid for the lowest, and hollow for the others.

use super::Scene;
use super::kit::{Figure, Point};

pub fn draw(scene: &Scene, figure: &mut Figure, place: &dyn Fn(&[f64]) -> Point) {
    let found = || scene.minima.into_iter().flatten();
    let lowest = found().map(|minimum| minimum.value + minimum.noise).fold(f64::INFINITY, f64::min);
    let is_higher = |x: &[f64]| {
        found().any(|minimum| {
            minimum.x == x && minimum.value - minimum.noise > lowest + 1e-9 * lowest.abs().max(1.0)
        })
    };
    let mut hollow = false;
    for x in scene.minimizers() {
        let at = place(&x);
        figure.star(at);
        if is_higher(&x) {
            figure.rosette(at, 10, 0.0, [4.2, 1.7], figure.theme.paper);
            hollow |= figure.shows(at);
        }
    }
    if hollow {
        figure.remark(say!("plot.hollow-star"));
    }
}
