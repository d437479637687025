//! Cuts lines to a rectangle. plotters would clamp a far point to the border, which bends the line.

use super::{Point, Rect};

/// The part of a segment inside the rectangle, with its direction kept however far out its ends lie.
pub fn segment(mut a: Point, mut b: Point, rect: Rect) -> Option<[Point; 2]> {
    if !(a[0] - b[0]).is_finite() || !(a[1] - b[1]).is_finite() {
        return None;
    }
    for axis in 0..2 {
        for (edge, outward) in [(rect[axis][0], -1.0), (rect[axis][1], 1.0)] {
            let (past_a, past_b) = (outward * (a[axis] - edge), outward * (b[axis] - edge));
            if past_a > 0.0 && past_b > 0.0 {
                return None;
            }
            if past_a > 0.0 || past_b > 0.0 {
                // Measured from the nearer end, so that an end at 10⁵⁰ costs no digits.
                let (near, far) = if past_a.abs() < past_b.abs() { (a, b) } else { (b, a) };
                let share = (edge - near[axis]) / (far[axis] - near[axis]);
                let mut cut = [edge; 2];
                cut[1 - axis] = near[1 - axis] + share * (far[1 - axis] - near[1 - axis]);
                *(if past_a > 0.0 { &mut a } else { &mut b }) = cut;
            }
        }
    }
    Some([a, b])
}

/// The visible stretches of a line. A point that is not finite breaks it.
pub fn polyline(points: &[Point], rect: Rect) -> Vec<Vec<Point>> {
    let mut pieces: Vec<Vec<Point>> = Vec::new();
    let mut rest = points;
    while let [first, second, ..] = *rest {
        // The points that follow inside the rectangle need no cutting.
        let inside = rest[1..].iter().take_while(|&&point| contains(rect, point)).count();
        if let Some([a, b]) = segment(first, second, rect) {
            let more = rest.get(2..=inside).unwrap_or_default();
            match pieces.last_mut() {
                Some(piece) if piece.last() == Some(&a) => {
                    piece.push(b);
                    piece.extend_from_slice(more);
                }
                _ => pieces.push([&[a, b], more].concat()),
            }
            rest = &rest[inside.max(1)..];
        } else {
            rest = &rest[1..];
        }
    }
    pieces
}

#[inline(always)]
pub fn contains(rect: Rect, [x, y]: Point) -> bool {
    x >= rect[0][0] && x <= rect[0][1] && y >= rect[1][0] && y <= rect[1][1]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_broken_where_it_leaves_and_where_it_is_undefined() {
        let line = [
            [1.0, 1.0],
            [2.0, 1.0],
            [3.0, 2.0],
            [13.0, 2.0],
            [7.0, 8.0],
            [6.0, 8.0],
            [f64::NAN, 0.0],
            [5.0, 5.0],
            [4.0, 4.0],
        ];
        let pieces: [&[Point]; 3] = [
            &[[1.0, 1.0], [2.0, 1.0], [3.0, 2.0], [10.0, 2.0]],
            &[[10.0, 5.0], [7.0, 8.0], [6.0, 8.0]],
            &[[5.0, 5.0], [4.0, 4.0]],
        ];
        assert_eq!(polyline(&line, [[0.0, 10.0]; 2]), pieces);
    }

    #[test]
    fn a_segment_to_a_far_point_keeps_its_direction() {
        let rect = [[0.0, 100.0], [0.0, 100.0]];
        let [_, exit] = segment([10.0, 10.0], [2e60, 1e60], rect).unwrap();
        let [entry, _] = segment([2e60, 1e60], [10.0, 10.0], rect).unwrap();
        for point in [exit, entry] {
            assert!((point[0] - 100.0).abs() < 1e-9 && (point[1] - 55.0).abs() < 1e-9);
        }
        assert_eq!(segment([50.0, -1e40], [50.0, 1e41], rect), Some([[50.0, 0.0], [50.0, 100.0]]));
        assert_eq!(segment([-10.0, 5.0], [5.0, -10.0], rect), None);
    }
}
