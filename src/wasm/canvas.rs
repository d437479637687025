//! Draws shapes on a canvas. The browser parses each colour and font that it is given, so those are set only
//! when they change.

use crate::plot::kit::{Anchor, Color, Point, SUBPIXELS, Shape, TEXT};
use std::f64::consts::TAU;
use web_sys::CanvasRenderingContext2d as Context;

pub fn css(Color(rgb, opacity): Color) -> String {
    format!("#{rgb:06x}{:02x}", (opacity * 255.0).round() as u8)
}

/// `ratio` is the canvas's pixels to a unit of the figure, each way. Lines are `weight` times as wide as usual.
pub fn draw(context: &Context, shapes: &[Shape], ratio: [f64; 2], font: &str, weight: f64) -> Option<()> {
    // Text that is set large and scaled down is not hinted, so its width is the same at every ratio.
    let scale = ratio.map(|ratio| ratio / SUBPIXELS);
    let level = || context.set_transform(scale[0], 0.0, 0.0, scale[1], 0.0, 0.0).ok();
    let place =
        |point: &Point| [(point[0] * SUBPIXELS).round_ties_even(), (point[1] * SUBPIXELS).round_ties_even()];
    let trace = |points: &[Point]| {
        context.begin_path();
        points.iter().map(place).for_each(|[x, y]| context.line_to(x, y));
    };
    level()?;
    context.set_line_join("round");
    context.set_text_baseline("middle");
    context.set_font(&format!("{}px {font}", (TEXT * SUBPIXELS) as u32));

    let (mut stroke, mut fill, mut alignment) = (None, None, None);
    let mut fill_with = |color: Color| {
        if fill.replace(color) != Some(color) {
            context.set_fill_style_str(&css(color));
        }
    };
    for shape in shapes {
        match shape {
            Shape::Line(points, color, width) => {
                if stroke.replace(*color) != Some(*color) {
                    context.set_stroke_style_str(&css(*color));
                }
                context.set_line_width(width * weight * SUBPIXELS);
                trace(points);
                context.stroke();
            }
            Shape::Fill(points, color) => {
                fill_with(*color);
                trace(points);
                context.fill();
            }
            Shape::Dot(at, radius, color) => {
                let [x, y] = place(at);
                fill_with(*color);
                context.begin_path();
                context.arc(x, y, radius.max(0.0) * SUBPIXELS, 0.0, TAU).ok()?;
                context.fill();
            }
            Shape::Text(text, at, anchor, color) => {
                let [x, y] = place(at);
                fill_with(*color);
                if alignment.replace(*anchor) != Some(*anchor) {
                    context.set_text_align(match anchor {
                        Anchor::Start => "start",
                        Anchor::Middle | Anchor::Upright => "center",
                        Anchor::End => "end",
                    });
                }
                if *anchor == Anchor::Upright {
                    context.transform(0.0, -1.0, 1.0, 0.0, x, y).ok()?;
                    context.fill_text(text, 0.0, 0.0).ok()?;
                    level()?;
                } else {
                    context.fill_text(text, x, y).ok()?;
                }
            }
        }
    }
    Some(())
}
