//! Interval arithmetic, rounded outward: a result holds every value that the operation can take on its
//! operands. A result that is exact stays exact, so that a zero or a sign can be proved.

use std::ops::{Add, Div, Mul, Neg, Sub};

/// The numbers from `lo` to `hi`. An infinite end means no limit, and NaN ends mean no numbers at all.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub lo: f64,
    pub hi: f64,
}

/// The platform's functions are taken to err by less than this share of their result.
const LIBRARY_ERROR: f64 = 8.0 * f64::EPSILON;

impl Interval {
    pub const EMPTY: Self = Self::new(f64::NAN, f64::NAN);
    pub const ALL: Self = Self::new(f64::NEG_INFINITY, f64::INFINITY);
    pub const NONNEGATIVE: Self = Self::new(0.0, f64::INFINITY);
    pub const ZERO: Self = Self::at(0.0);
    pub const ONE: Self = Self::at(1.0);

    pub const fn new(lo: f64, hi: f64) -> Self {
        Self { lo, hi }
    }

    pub const fn at(x: f64) -> Self {
        Self::new(x, x)
    }

    pub fn around(x: f64, radius: f64) -> Self {
        Self::at(x) + Self::new(-radius, radius)
    }

    /// Holds the true value of what a library function gave as `y`.
    pub fn near(y: f64) -> Self {
        let y = y.clamp(f64::MIN, f64::MAX);
        let error = y.abs() * LIBRARY_ERROR + f64::MIN_POSITIVE;
        Self::new(y - error, y + error)
    }

    /// Σ weightᵢ·termᵢ. A term of weight 0 is left out, whatever it is.
    pub fn weighted(weights: &[f64], terms: &[Self]) -> Self {
        let pairs = weights.iter().zip(terms).filter(|(weight, _)| **weight != 0.0);
        pairs.fold(Self::ZERO, |sum, (&weight, &term)| sum + Self::at(weight) * term)
    }

    pub fn is_empty(self) -> bool {
        self.lo.is_nan()
    }

    pub fn contains(self, x: f64) -> bool {
        self.lo <= x && x <= self.hi
    }

    pub fn width(self) -> f64 {
        self.hi - self.lo
    }

    pub fn middle(self) -> f64 {
        self.lo / 2.0 + self.hi / 2.0
    }

    /// The greatest absolute value.
    pub fn size(self) -> f64 {
        self.abs().hi
    }

    pub fn hull(self, other: Self) -> Self {
        Self::new(self.lo.min(other.lo), self.hi.max(other.hi))
    }

    /// The part that lies in `other`.
    pub fn within(self, other: Self) -> Self {
        let overlap = self.lo <= other.hi && other.lo <= self.hi;
        if overlap { Self::new(self.lo.max(other.lo), self.hi.min(other.hi)) } else { Self::EMPTY }
    }

    pub fn abs(self) -> Self {
        self.hull(-self).within(Self::new(self.lo.max(-self.hi).max(0.0), f64::INFINITY))
    }

    pub fn square(self) -> Self {
        self.abs() * self.abs()
    }

    pub fn sqrt(self) -> Self {
        let root = |x: f64| match x.sqrt() {
            root if product(root, root) == Self::at(x) => Self::at(root),
            root => Self::new(root.next_down(), root.next_up()),
        };
        let Self { lo, hi } = self.within(Self::NONNEGATIVE);
        Self::new(root(lo).lo, root(hi).hi)
    }
}

/// a + b, with its rounding error found by Knuth's two-sum.
fn sum(a: f64, b: f64) -> Interval {
    let sum = a + b;
    let part = sum - a;
    match (a - (sum - part)) + (b - part) {
        0.0 => Interval::at(sum),
        error if error > 0.0 => Interval::new(sum, sum.next_up()),
        error if error < 0.0 => Interval::new(sum.next_down(), sum),
        _ => Interval::new(sum.next_down(), sum.next_up()),
    }
}

/// Holds a product or quotient that was rounded to `x`, and keeps its sign even if it underflowed.
fn rounded(x: f64) -> Interval {
    match x.is_sign_positive() {
        true => Interval::new(x.next_down().max(0.0), x.next_up()),
        false => Interval::new(x.next_down(), x.next_up().min(0.0)),
    }
}

/// a·b. An infinite end is never reached, so 0 times it is 0.
fn product(a: f64, b: f64) -> Interval {
    let spare_bits = |x: f64| (x.to_bits() | 1 << 52).trailing_zeros();
    let fits = spare_bits(a).max(spare_bits(b)) == 52 || spare_bits(a) + spare_bits(b) >= 53;
    match a * b {
        _ if a == 0.0 || b == 0.0 => Interval::ZERO,
        product if fits && product.is_normal() => Interval::at(product),
        product => rounded(product),
    }
}

/// 1/x for x ≥ 0.
fn reciprocal(x: f64) -> Interval {
    let inverse = 1.0 / x.abs();
    if product(inverse, x) == Interval::ONE { Interval::at(inverse) } else { rounded(inverse) }
}

impl Neg for Interval {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(-self.hi, -self.lo)
    }
}

impl Add for Interval {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(sum(self.lo, other.lo).lo, sum(self.hi, other.hi).hi)
    }
}

impl Sub for Interval {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Interval {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        if self.is_empty() || other.is_empty() {
            return Self::EMPTY;
        }
        let by = |end: f64| product(end, other.lo).hull(product(end, other.hi));
        if self.lo == self.hi { by(self.lo) } else { by(self.lo).hull(by(self.hi)) }
    }
}

/// By the divisor's numbers other than 0.
impl Div for Interval {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        let inverse = |side: Self| match side.within(Self::NONNEGATIVE) {
            side if side.hi > 0.0 => Self::new(reciprocal(side.hi).lo, reciprocal(side.lo).hi),
            _ => Self::EMPTY,
        };
        Self::mul(self, inverse(other).hull(-inverse(-other)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_exact_result_stays_a_point_and_a_rounded_one_does_not() {
        let at = Interval::at;
        assert_eq!(
            [at(0.3) - at(0.3), at(1.5) * at(3.0), at(3.0) / at(4.0), at(9.0).sqrt()],
            [0.0, 4.5, 0.75, 3.0].map(at)
        );
        for inexact in
            [at(0.1) + at(0.2), at(0.1) * at(0.1), at(1.0) / at(3.0), at(2.0).sqrt(), at(1.0) + at(1e-30)]
        {
            assert!(inexact.lo < inexact.hi && inexact.width() < 1e-15);
        }
    }

    #[test]
    fn underflow_and_overflow_keep_the_true_value_inside() {
        let (tiny, huge) = (Interval::at(1e-200), Interval::at(1e200));
        assert!((tiny * tiny).lo == 0.0 && (tiny * tiny).hi > 0.0);
        assert_eq!(huge * huge, Interval::new(f64::MAX, f64::INFINITY));
        assert_eq!(Interval::ONE / Interval::new(0.0, 2.0), Interval::new(0.5, f64::INFINITY));
        assert_eq!(Interval::ONE / Interval::new(-1.0, 2.0), Interval::ALL);
        assert!((Interval::ONE / Interval::ZERO).is_empty());
    }
}
