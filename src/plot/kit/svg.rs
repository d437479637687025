//! A figure as an SVG document, by plotters.

use super::{Anchor, Backdrop, Color, Figure, Point, Shape, TEXT};
use plotters::backend::{DrawingBackend, SVGBackend};
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{FontDesc, FontFamily, FontStyle, FontTransform, RGBAColor, ShapeStyle};

/// plotters takes whole coordinates, so it is given this many to a pixel and its output is scaled back.
pub const SUBPIXELS: f64 = 16.0;
const FONT: &str = "Helvetica, Arial, sans-serif";
/// TeX runs out of memory at twice as many tiles, so a map with more is drawn at half its resolution.
const TEX_TILES: usize = 128 * 128;

fn render(shapes: &[Shape], backend: &mut SVGBackend) {
    let place = |point: &Point| ((point[0] * SUBPIXELS + 0.5) as i32, (point[1] * SUBPIXELS + 0.5) as i32);
    let rgba = |color: Color| {
        let [r, g, b] = color.channels();
        RGBAColor(r, g, b, (f64::from(color.1) * 100.0).round() / 100.0)
    };
    let style = |color, width: f64| ShapeStyle {
        color: rgba(color),
        filled: true,
        stroke_width: (width * SUBPIXELS) as u32,
    };
    for shape in shapes {
        // It does not fail on a finite shape, and one lost shape should not cost the rest.
        let _ = match shape {
            Shape::Line(points, color, width) => {
                backend.draw_path(points.iter().map(place), &style(*color, *width))
            }
            Shape::Fill(points, color) => backend.fill_polygon(points.iter().map(place), &style(*color, 0.0)),
            Shape::Dot(at, radius, color) => {
                backend.draw_circle(place(at), (radius * SUBPIXELS) as u32, &style(*color, 0.0), true)
            }
            Shape::Text(text, at, anchor, color) => {
                let (side, turn) = match anchor {
                    Anchor::Start => (HPos::Left, FontTransform::None),
                    Anchor::Middle => (HPos::Center, FontTransform::None),
                    Anchor::End => (HPos::Right, FontTransform::None),
                    Anchor::Upright => (HPos::Center, FontTransform::Rotate270),
                };
                // The back end divides font sizes by 1.24.
                let font = FontDesc::new(FontFamily::Name(FONT), TEXT * SUBPIXELS * 1.24, FontStyle::Normal);
                backend.draw_text(
                    text,
                    &font.color(&rgba(*color)).transform(turn).pos(Pos::new(side, VPos::Center)),
                    place(at),
                )
            }
        };
    }
}

/// It is vectors throughout.
pub fn svg(figure: &Figure) -> String {
    let mut under = Figure::new(figure.size, &figure.theme);
    under.block(under.clip, figure.theme.paper);
    if let Some(frame) = figure.frame {
        under.clip = frame.rect();
    }
    match &figure.backdrop {
        Some(Backdrop::Landscape(landscape)) => drop(under.traced(landscape, &[], false)),
        Some(Backdrop::Cells(cells, side))
            if figure.notation.for_tex && cells.chunk_by(u32::eq).count() > TEX_TILES =>
        {
            let halved = cells.chunks(*side).step_by(2).flat_map(|row| row.iter().step_by(2));
            under.tiled(&halved.copied().collect::<Vec<_>>(), side / 2);
        }
        Some(Backdrop::Cells(cells, side)) => under.tiled(cells, *side),
        None => {}
    }
    let [width, height] = figure.size.map(|pixels| pixels as u32);
    let mut drawn = String::new();
    let mut backend = SVGBackend::with_string(&mut drawn, (width, height));
    for shapes in [&under.shapes, &figure.shapes] {
        render(shapes, &mut backend);
    }
    drop(backend);
    let body = drawn.split_once('>').map_or("", |(_, body)| body);
    let title = figure.description.chars().fold(String::new(), |mut title, c| {
        match c {
            '&' => title += "&amp;",
            '<' => title += "&lt;",
            '>' => title += "&gt;",
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => title.push(' '),
            c => title.push(c),
        }
        title
    });
    let [inner_width, inner_height] = [width, height].map(|pixels| pixels * SUBPIXELS as u32);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {inner_width} {inner_height}\" stroke-linejoin=\"round\" role=\"img\">\n<title>{title}</title>{body}"
    )
}
