//! Points and rectangles, in CSS pixels from the top left.

use crate::base::linear::norm;

pub type Point = [f64; 2];
/// Left and right, then top and bottom.
pub type Rect = [[f64; 2]; 2];

pub fn distance(a: Point, b: Point) -> f64 {
    norm(&[a[0] - b[0], a[1] - b[1]])
}

pub fn between(a: Point, b: Point, share: f64) -> Point {
    [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])]
}
