//! How far a printed number may be from the one that the program held.
//!
//! Only the numbers are at hand, and they have lost their trailing zeros: 3.0000 looks like 3. So each is
//! trusted to its own last digit, or to the digits that the rest of the path shows if those go further.

use crate::base::Matrix;

/// Columns may be printed to different lengths, so a short number is never credited with more places.
const MOST_PLACES: i32 = 6;
/// Two right programs may order their arithmetic differently, and then differ by this share of x.
const ARITHMETIC: f64 = 1e-13;
/// With fewer digits than this, any number passes for single precision.
const SINGLE_DIGITS: i32 = 8;

pub struct Digits {
    /// The places that the path shows after the point, or after the first digit, whichever are fewer. That
    /// is right for fixed and for scientific notation, and for NumPy's mixture of the two.
    places: i32,
    /// The relative rounding error of the program's arithmetic.
    pub epsilon: f64,
}

/// The powers of ten of the first and last digit in a number's shortest spelling.
fn span(x: f64) -> [i32; 2] {
    let text = format!("{:e}", x.abs());
    let (mantissa, exponent) = text.split_once('e').unwrap_or_default();
    let first = exponent.parse().unwrap_or(0);
    [first, first - mantissa.len().saturating_sub(2) as i32]
}

fn half_unit(power: i32) -> f64 {
    0.5 * 10.0_f64.powf(power.into())
}

impl Digits {
    pub fn of(points: &Matrix) -> Self {
        let (mut places, mut most, mut single) = (None, 0, true);
        for &x in points.cells.iter().filter(|x| **x != 0.0) {
            let [first, last] = span(x);
            places = places.max(Some(first.min(0) - last));
            most = most.max(first - last + 1);
            single &= (f64::from(x as f32) - x).abs() <= half_unit(last);
        }
        let epsilon = if single && most >= SINGLE_DIGITS { f32::EPSILON.into() } else { f64::EPSILON };
        Self { places: places.unwrap_or(0).min(MOST_PLACES), epsilon }
    }

    /// The greatest error in each coordinate of a point.
    pub fn errors(&self, point: &[f64]) -> Vec<f64> {
        let size = point.iter().fold(0.0_f64, |most, x| most.max(x.abs()));
        // MATLAB prints large numbers as multiples of the next power of ten.
        let scale = if size < 10.0 { 0 } else { span(size)[0] + 1 };
        let (cap, floor) = (half_unit(scale - self.places), size * ARITHMETIC.max(2.0 * self.epsilon));
        let error = |&x: &f64| if x == 0.0 { cap } else { half_unit(span(x)[1]).min(cap) };
        point.iter().map(|x| error(x).max(floor)).collect()
    }
}
