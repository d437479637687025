//! Where an axis has its ticks and what they say. Labels stay short at any zoom: a common offset or
//! power of ten moves into the axis's title.

use super::{Scale, Warp};
use crate::words::text::{digits, number, superscript};
use plotters::coord::ranged1d::{BoldPoints, Ranged};
use plotters::coord::types::RangedCoordf64;

pub struct Ticks {
    pub marks: Vec<(f64, String)>,
    pub title: String,
}

impl Scale {
    /// About so many round values, with their labels.
    pub fn marks(&self, most: usize) -> Vec<(f64, String)> {
        of(self, "", most.max(2), f64::INFINITY).marks
    }
}

/// At most `most` ticks. Values from `large` up are divided by a power of ten.
pub fn of(scale: &Scale, title: &str, most: usize, large: f64) -> Ticks {
    let plain = |marks| Ticks { marks, title: title.into() };
    match scale.warp {
        Warp::Log => plain(logarithmic(scale.range, most)),
        Warp::Split(knee) => {
            let (step, near) = round_values([0.0, knee], (most * 2 / 3).max(2));
            let mut marks: Vec<(f64, String)> = near.iter().map(|i| (i * step, number(i * step))).collect();
            marks.extend(logarithmic([knee, scale.range[1]], (most / 3).max(2)));
            plain(marks)
        }
        Warp::Linear | Warp::Whole => linear(scale, title, most, large),
    }
}

/// A round step, and the multiples of it that lie in the range.
fn round_values([low, high]: [f64; 2], most: usize) -> (f64, Vec<f64>) {
    // plotters' search loops for ever on a range that is tiny beside its ends, so it sees only the span.
    let unit = 10.0_f64.powf((high - low).log10().floor());
    let points = RangedCoordf64::from(0.0..(high - low) / unit).key_points(BoldPoints(most.max(3)));
    let step = unit * points.get(1).map_or(1.0, |step| (step * 100.0).round() / 100.0);
    let first = (low / step - 1e-9).ceil();
    let multiples = (0..=most + 3).map(|i| first + i as f64).filter(|i| i * step <= high + step * 1e-9);
    let multiples: Vec<f64> = multiples.collect();
    // One tick gives no scale.
    if multiples.len() < 2 && most < 8 { round_values([low, high], most + 2) } else { (step, multiples) }
}

fn linear(scale: &Scale, title: &str, most: usize, large: f64) -> Ticks {
    let [low, high] = scale.range;
    let mut title = title.to_string();
    let mut offset = 0.0;
    if low.abs().max(high.abs()) > 30.0 * (high - low) && scale.warp != Warp::Whole {
        // The roundest number within a span of the range.
        let powers = (0..17).rev().map(|i| 10.0_f64.powf((high - low).log10().floor() + f64::from(i)));
        let mut candidates = powers.map(|power| (low / power).round() * power);
        offset = candidates.find(|round| (round - low).abs() <= 2.0 * (high - low)).unwrap_or(low);
        title =
            [title.as_str(), if offset < 0.0 { " + " } else { " − " }, &digits(offset.abs(), 15)].concat();
    }
    let (step, multiples) = round_values([low - offset, high - offset], most);
    let reach = (low - offset).abs().max((high - offset).abs());
    let mut divisor = 1.0;
    if reach >= large || (step < 0.0099 && scale.warp != Warp::Whole) {
        divisor = 10.0_f64.powf(reach.log10().floor());
        let is_sum = title.contains(" − ");
        let (open, close) =
            if is_sum || title.contains(" ") && !title.ends_with(')') { ("(", ")") } else { ("", "") };
        title = [open, &title, close, " / 10", &superscript(reach.log10().floor() as i32)].concat();
    }
    let wanted = |value: &f64| scale.warp != Warp::Whole || (value - value.round()).abs() < 1e-6;
    let marks = multiples
        .iter()
        .map(|i| i * step)
        .filter(wanted)
        .map(|value| (offset + value, digits(value / divisor, 6)));
    Ticks { marks: marks.collect(), title }
}

fn logarithmic([low, high]: [f64; 2], most: usize) -> Vec<(f64, String)> {
    let decades = high.log10() - low.log10();
    if decades < 0.7 {
        let (step, multiples) = round_values([low, high], most.min(4));
        return multiples.iter().map(|i| (i * step, number(i * step))).collect();
    }
    let strides = [1, 2, 3, 5, 10, 20, 50, 100, 200];
    let stride =
        strides.into_iter().find(|&stride| decades / f64::from(stride) <= most as f64).unwrap_or(200);
    let leads: &[f64] = if decades < 1.6 || decades * 3.0 < most as f64 { &[1.0, 2.0, 5.0] } else { &[1.0] };
    let mut marks = Vec::new();
    for power in (low.log10().floor() as i32..=high.log10().ceil() as i32).filter(|power| power % stride == 0)
    {
        for lead in leads {
            let value = lead * 10.0_f64.powf(f64::from(power));
            let as_power = decades > 4.0 && power != 0 && *lead == 1.0;
            if value >= low * (1.0 - 1e-9) && value <= high * (1.0 + 1e-9) {
                marks.push((
                    value,
                    if as_power { ["10", &superscript(power)].concat() } else { number(value) },
                ));
            }
        }
    }
    marks
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(scale: Scale) -> (String, Vec<String>) {
        let ticks = of(&scale, "x", 5, 1e4);
        (ticks.title, ticks.marks.into_iter().map(|(_, label)| label).collect())
    }

    #[test]
    fn a_close_up_moves_its_offset_and_power_into_the_title() {
        let (title, marks) = labels(Scale::linear([3.0 - 2.1e-9, 3.0 + 2.1e-9]));
        assert_eq!(title, "(x − 3) / 10⁻⁹");
        assert_eq!(marks, ["−2", "−1", "0", "1", "2"]);
        assert_eq!(of(&Scale::linear([0.0, 3e-9]), "φ(γ) − φ(0)", 5, 1e4).title, "(φ(γ) − φ(0)) / 10⁻⁹");
    }

    #[test]
    fn a_long_log_axis_is_labelled_in_powers() {
        assert_eq!(labels(Scale::log([1e-7, 200.0])).1, ["10⁻⁶", "10⁻⁴", "10⁻²", "1", "10²"]);
    }
}
