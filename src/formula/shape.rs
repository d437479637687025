//! What can be proved about a node from its operands: its degree, its sign and its curvature.
//!
//! The curvature rules are the composition rules of convex analysis: for instance, a convex increasing
//! function of a convex function is convex. A flag that is off means "not proved", never "false".

use super::operation::Operation::{self, *};

const NOT_POLYNOMIAL: u8 = u8::MAX;

#[derive(Clone, Copy)]
pub struct Shape {
    pub degree: u8,
    /// Both curvatures include that the domain is convex. So 1/x² has neither.
    pub convex: bool,
    concave: bool,
    /// Signs hold wherever the node is defined.
    pub nonnegative: bool,
    pub positive: bool,
    /// A sum of squares whose root is a norm of convex parts, and so is convex.
    squares: bool,
}

const UNKNOWN: Shape = Shape {
    degree: NOT_POLYNOMIAL,
    convex: false,
    concave: false,
    nonnegative: false,
    positive: false,
    squares: false,
};

pub const VARIABLE: Shape = Shape { degree: 1, convex: true, concave: true, ..UNKNOWN };

pub fn constant(c: f64) -> Shape {
    let known = Shape { degree: 0, nonnegative: c >= 0.0, positive: c > 0.0, squares: c >= 0.0, ..VARIABLE };
    if c.is_finite() { known } else { UNKNOWN }
}

impl Shape {
    /// Whether a convex function that is lowest at 0 and even, such as |u| or cosh u, is convex in this u.
    fn suits_even(self) -> bool {
        self.degree <= 1 || (self.convex && self.nonnegative)
    }

    fn times(self, c: f64) -> Shape {
        match c {
            0.0 if self.degree != NOT_POLYNOMIAL => constant(0.0),
            0.0.. => Shape { positive: self.positive && c > 0.0, ..self },
            _ => Shape { degree: self.degree, convex: self.concave, concave: self.convex, ..UNKNOWN },
        }
    }

    fn plus(self, other: Shape) -> Shape {
        let nonnegative = self.nonnegative && other.nonnegative;
        Shape {
            degree: self.degree.max(other.degree),
            convex: self.convex && other.convex,
            concave: self.concave && other.concave,
            nonnegative,
            positive: nonnegative && (self.positive || other.positive),
            squares: self.squares && other.squares,
        }
    }
}

/// The shape of uᵖ for a constant p.
pub fn power(u: Shape, p: f64) -> Shape {
    if p == 1.0 {
        return u;
    } else if p == 0.0 && u.degree != NOT_POLYNOMIAL {
        return constant(1.0);
    }
    let (whole, even) = (p == p.floor(), p / 2.0 == (p / 2.0).floor());
    // A fractional power is only defined for u ≥ 0, which is a convex set when u is concave.
    let base_is_nonnegative = u.nonnegative || (!whole && u.concave);
    let rising = p > 1.0 && (u.convex && base_is_nonnegative || even && u.suits_even());
    let falling = p < 0.0 && u.concave && base_is_nonnegative;
    Shape {
        degree: if whole && p > 0.0 { u.degree.saturating_mul(p as u8) } else { NOT_POLYNOMIAL },
        convex: rising || falling || (u.squares && p >= 0.5),
        concave: u.concave && 0.0 < p && p < 1.0,
        nonnegative: even || !whole || u.nonnegative,
        positive: u.positive,
        squares: p >= 2.0 && rising,
    }
}

pub struct Operand {
    pub shape: Shape,
    /// NaN, unless it is a constant.
    pub value: f64,
}

/// What the right operand is to the left one.
#[derive(PartialEq)]
pub enum Relation {
    Same,
    Logarithm,
    Unknown,
}

pub fn of(operation: Operation, left: Operand, right: Operand, relation: Relation) -> Shape {
    let (u, v) = (left.shape, right.shape);
    let (both_convex, both_concave) = (u.convex && v.convex, u.concave && v.concave);
    match operation {
        Add => u.plus(v),
        Subtract => u.plus(v.times(-1.0)),
        Multiply if left.value.is_finite() => v.times(left.value),
        Multiply if relation == Relation::Same => power(u, 2.0),
        Multiply => Shape {
            degree: u.degree.saturating_add(v.degree),
            // The negative entropy, u ln u.
            convex: u.degree <= 1 && relation == Relation::Logarithm,
            nonnegative: u.nonnegative && v.nonnegative,
            positive: u.positive && v.positive,
            ..UNKNOWN
        },
        Divide if right.value.is_finite() && right.value != 0.0 => u.times(right.value),
        Divide if left.value.is_finite() => power(v, -1.0).times(left.value),
        Power if right.value.is_finite() => power(u, right.value),
        Power if left.value.is_finite() && left.value > 0.0 => {
            let convex = if left.value > 1.0 { v.convex } else { v.concave };
            Shape { convex, nonnegative: true, positive: true, ..UNKNOWN }
        }
        Sqrt => power(u, 0.5),
        Exp => Shape { convex: u.convex, nonnegative: true, positive: true, squares: u.convex, ..UNKNOWN },
        Ln | Log2 | Log10 => Shape { concave: u.concave, ..UNKNOWN },
        Abs | LnCosh => Shape { convex: u.suits_even(), nonnegative: true, ..UNKNOWN },
        Cosh => Shape { convex: u.suits_even(), nonnegative: true, positive: true, ..UNKNOWN },
        Max | LogAddExp => {
            Shape { convex: both_convex, nonnegative: u.nonnegative || v.nonnegative, ..UNKNOWN }
        }
        Min => Shape { concave: both_concave, nonnegative: u.nonnegative && v.nonnegative, ..UNKNOWN },
        Less | LessOrEqual | Equal => Shape { nonnegative: true, ..UNKNOWN },
        When => Shape { nonnegative: v.nonnegative, ..UNKNOWN },
        _ => UNKNOWN,
    }
}
