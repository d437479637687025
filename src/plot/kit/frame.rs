//! The map from data to pixels.

use super::{Point, Rect};
use crate::scenario::Window;

/// The share of a split axis that is linear.
const LINEAR_SHARE: f64 = 0.7;
/// A window spans at least this share of its distance from 0: some thousands of floating-point numbers.
const FINEST: f64 = 1e-12;
const FARTHEST: f64 = 1e300;
/// The arithmetic in one pass along an axis.
const SAMPLING: usize = 4_000_000;

#[derive(Clone, Copy, PartialEq)]
pub enum Warp {
    Linear,
    /// Linear, with ticks at whole numbers only.
    Whole,
    Log,
    /// Linear from 0 to this knee, and logarithmic beyond it.
    Split(f64),
}

/// One axis. Its range is always finite, rising, and positive if the axis is logarithmic.
#[derive(Clone, Copy)]
pub struct Scale {
    pub warp: Warp,
    pub range: [f64; 2],
    /// On a logarithmic axis, the logarithms of the range.
    logs: [f64; 2],
    pixels: [f64; 2],
    most_samples: f64,
}

/// The range that holds the finite `values`, widened on each side by a share of itself.
pub fn padded(values: &mut dyn Iterator<Item = f64>, share: f64) -> [f64; 2] {
    let ends = [f64::INFINITY, f64::NEG_INFINITY];
    let [low, high] = values.filter(|x| x.is_finite()).fold(ends, |[low, high], x| [low.min(x), high.max(x)]);
    let margin = if high > low { share * high - share * low } else { 0.0 };
    [low - margin, high + margin]
}

impl Scale {
    pub fn linear([low, high]: [f64; 2]) -> Self {
        let [low, high] =
            if low <= high { [low, high].map(|x| x.clamp(-FARTHEST, FARTHEST)) } else { [-1.0, 1.0] };
        let middle = (low + high) / 2.0;
        let least = if low == high {
            (middle.abs() / 4.0).max(1.0)
        } else {
            (middle.abs() * FINEST).max(1.0 / FARTHEST)
        };
        let range =
            if high - low < least { [middle - least / 2.0, middle + least / 2.0] } else { [low, high] };
        Self { warp: Warp::Linear, range, logs: [0.0; 2], pixels: [0.0, 1.0], most_samples: f64::INFINITY }
    }

    pub fn whole(range: [f64; 2]) -> Self {
        Self { warp: Warp::Whole, ..Self::linear(range) }
    }

    pub fn log([low, high]: [f64; 2]) -> Self {
        let [low, high] =
            if low <= high { [low, high].map(|x| x.clamp(1.0 / FARTHEST, FARTHEST)) } else { [0.1, 10.0] };
        let range = if high < low * (1.0 + 1e-3) { [low / 3.0, high * 3.0] } else { [low, high] };
        Self { warp: Warp::Log, range, logs: range.map(f64::ln), ..Self::linear([0.0, 1.0]) }
    }

    pub fn split(knee: f64, high: f64) -> Self {
        let knee = knee.clamp(1.0 / FARTHEST, FARTHEST / 10.0);
        Self {
            warp: Warp::Split(knee),
            range: [0.0, high.clamp(2.0 * knee, FARTHEST)],
            ..Self::linear([0.0, 1.0])
        }
    }

    /// The same axis, sampled more sparsely if a function of this `cost` would hold up the page.
    pub fn for_cost(self, cost: usize) -> Self {
        Self { most_samples: (SAMPLING / cost.max(1)).max(48) as f64, ..self }
    }

    #[inline]
    pub fn pixel(&self, value: f64) -> f64 {
        let [low, high] = self.range;
        let share = match self.warp {
            Warp::Linear | Warp::Whole => (value - low) / (high - low),
            Warp::Log => (value.ln() - self.logs[0]) / (self.logs[1] - self.logs[0]),
            Warp::Split(knee) if value <= knee => LINEAR_SHARE * value / knee,
            Warp::Split(knee) => {
                LINEAR_SHARE + (1.0 - LINEAR_SHARE) * (value.ln() - knee.ln()) / (high.ln() - knee.ln())
            }
        };
        self.pixels[0] + share * (self.pixels[1] - self.pixels[0])
    }

    pub fn value(&self, pixel: f64) -> f64 {
        let share = (pixel - self.pixels[0]) / (self.pixels[1] - self.pixels[0]);
        let [low, high] = self.range;
        let geometric = |from: f64, share: f64| (from.ln() + share * (high.ln() - from.ln())).exp();
        match self.warp {
            Warp::Linear | Warp::Whole => low + share * (high - low),
            Warp::Log => geometric(low, share),
            Warp::Split(knee) if share <= LINEAR_SHARE => knee * share / LINEAR_SHARE,
            Warp::Split(knee) => geometric(knee, (share - LINEAR_SHARE) / (1.0 - LINEAR_SHARE)),
        }
    }

    /// The values at every `spacing` pixels along the axis.
    pub fn samples(&self, spacing: f64) -> Vec<f64> {
        let [from, to] = self.pixels;
        let count = ((to - from).abs() / spacing).ceil().max(1.0).min(self.most_samples);
        (0..=count as usize).map(|i| self.value(from + (to - from) * i as f64 / count)).collect()
    }
}

#[derive(Clone, Copy)]
pub struct Frame {
    pub x: Scale,
    pub y: Scale,
}

impl Frame {
    pub fn new(mut x: Scale, mut y: Scale, [across, [top, bottom]]: Rect) -> Self {
        (x.pixels, y.pixels) = (across, [bottom, top]);
        Self { x, y }
    }

    /// Shows at least `window`. With `equal` scales, one axis is widened to fill the rectangle.
    pub fn showing(window: Window, equal: bool, rect: Rect) -> Self {
        let mut ranges = window.map(|range| Scale::linear(range).range);
        let per_pixel = [0, 1].map(|i| (ranges[i][1] - ranges[i][0]) / (rect[i][1] - rect[i][0]));
        if equal {
            let i = usize::from(per_pixel[1] < per_pixel[0]);
            let (middle, half) =
                ((ranges[i][0] + ranges[i][1]) / 2.0, per_pixel[1 - i] * (rect[i][1] - rect[i][0]) / 2.0);
            ranges[i] = [middle - half, middle + half];
        }
        Self::new(Scale::linear(ranges[0]), Scale::linear(ranges[1]), rect)
    }

    /// The same in the middle of `room`, taking no more of it than suits the window's shape. So a square window
    /// gets a square frame.
    pub fn shaped(window: Window, equal: bool, mut room: Rect) -> Self {
        /// How much longer than high the frame of a square window may be. A long window gives far more freedom.
        const SLACK: f64 = 1.12;
        let side = |[low, high]: [f64; 2]| high - low;
        let spans = window.map(|range| side(Scale::linear(range).range));
        for i in (0..2).filter(|_| equal) {
            let most = side(room[1 - i]) * (spans[i] / spans[1 - i]).max(1.0).powi(2) * SLACK;
            let spare = ((side(room[i]) - most).max(0.0) / 2.0).floor();
            room[i] = [room[i][0] + spare, room[i][1] - spare];
        }
        Self::showing(window, equal, room)
    }

    #[inline]
    pub fn at(&self, x: f64, y: f64) -> Point {
        [self.x.pixel(x), self.y.pixel(y)]
    }

    pub fn rect(&self) -> Rect {
        [self.x.pixels, [self.y.pixels[1], self.y.pixels[0]]]
    }

    pub fn window(&self) -> Window {
        [self.x.range, self.y.range]
    }

    /// The graph of a function across the frame.
    pub fn graph(&self, f: &mut dyn FnMut(f64) -> f64) -> Vec<Point> {
        self.x.samples(2.0).into_iter().map(|x| self.at(x, f(x))).collect()
    }
}
