//! J, ∇J and the Hessian over a whole region at once, by running the tape on intervals.
//!
//! Plain intervals lose x⁴ − x³ far out, where it is ∞ − ∞. So in a region that runs to infinity along
//! rays, each register is an interval times a power of the distance t, and the highest power wins.

use super::operation::Operation::{self, *};
use super::range::{Grade, grade, range};
use super::tape::{Fused, Program, Tape};
use crate::base::Interval;
use std::cell::RefCell;

/// The points x with each coordinate in its side; or with `from`, the points t·x for every t ≥ `from` ≥ 1.
#[derive(Clone, Debug)]
pub struct Region {
    pub sides: Vec<Interval>,
    pub from: Option<f64>,
}

impl Region {
    pub fn of(sides: impl IntoIterator<Item = Interval>) -> Self {
        Self { sides: sides.into_iter().collect(), from: None }
    }

    pub fn at(x: &[f64]) -> Self {
        Self::of(x.iter().map(|&x| Interval::at(x)))
    }

    pub fn around(x: &[f64], radius: f64) -> Self {
        Self::of(x.iter().map(|&x| Interval::around(x, radius)))
    }
}

/// What holds of J wherever in a region it is defined.
pub struct Enclosure {
    /// Empty if that is nowhere.
    pub value: Interval,
    pub grade: Grade,
    /// Those that were asked for. At a kink, the gradient holds the slopes on all its sides.
    pub derivatives: Vec<Interval>,
}

/// `factor`·tᵖ.
#[derive(Clone, Copy)]
struct Term {
    factor: Interval,
    power: f32,
    grade: Grade,
}

impl Term {
    fn plain(factor: Interval) -> Self {
        Self { factor, power: 0.0, grade: Grade::Smooth }
    }

    /// The factor that stands for this term beside another power of t.
    fn at_power(self, power: f32, from: f64) -> Interval {
        if self.power == power {
            return self.factor;
        }
        let edge = Interval::near(from.powf(f64::from(self.power - power)));
        self.factor
            * if self.power > power {
                Interval::new(edge.lo, f64::INFINITY)
            } else {
                Interval::new(0.0, edge.hi)
            }
    }

    fn apply(operation: Operation, a: Self, b: Self, same: bool, from: f64) -> Self {
        let power_of = |term: Self| if term.factor == Interval::ZERO { f32::MIN } else { term.power };
        let highest = power_of(a).max(power_of(b)).max(a.power.min(b.power));
        // The powers at which the operands are taken, and the result's.
        let ([p, q], power) = match operation {
            _ if a.power == 0.0 && b.power == 0.0 => ([0.0; 2], 0.0),
            Add | Subtract | Min | Max | Abs => ([highest; 2], highest),
            Less | LessOrEqual | Equal | Sign => ([highest; 2], 0.0),
            Multiply | Chain | When if (a.power + b.power).abs() < 1e3 => {
                ([a.power, b.power], a.power + b.power)
            }
            Divide if (a.power - b.power).abs() < 1e3 => ([a.power, b.power], a.power - b.power),
            Sqrt if a.power.fract() == 0.0 => ([a.power; 2], a.power / 2.0),
            _ => ([0.0; 2], 0.0),
        };
        let operands = [a.at_power(p, from), b.at_power(q, from)];
        let factor = range(operation, operands[0], operands[1], same);
        let grade =
            if factor.is_empty() { Grade::Partial } else { grade(operation, operands, [a.grade, b.grade]) };
        Self { factor, power, grade }
    }
}

/// A tape with a second set of registers, for intervals.
pub struct Encloser {
    pub tape: Tape,
    terms: RefCell<Vec<Term>>,
}

impl Encloser {
    pub fn new(tape: Tape) -> Self {
        Self { tape, terms: RefCell::default() }
    }

    pub fn value(&self, region: &Region) -> Enclosure {
        self.enclose(&self.tape.value, region, &[], &mut |_| {})
    }

    pub fn gradient(&self, region: &Region) -> Enclosure {
        self.enclose(&self.tape.gradient, region, &[], &mut |_| {})
    }

    /// The Hessian times v. It means nothing unless the grade is smooth.
    pub fn hessian_times(&self, region: &Region, v: &[f64]) -> Enclosure {
        self.enclose(&self.tape.hessian, region, v, &mut |_| {})
    }

    /// The values of each part of J in a box: the coordinates, and then the results on the way to J. A part
    /// that is not continuous there is given as all numbers.
    pub fn parts(&self, region: &Region) -> Vec<Interval> {
        let mut parts = Vec::new();
        self.enclose(&self.tape.value, region, &[], &mut |term| {
            parts.push(if term.grade >= Grade::Continuous { term.factor } else { Interval::ALL });
        });
        parts
    }

    /// The values of J at those points of a box where one of its parts is 0.
    pub fn value_where_zero(&self, region: &Region, part: usize) -> Interval {
        let mut places = 0..;
        let mut pin = |term: &mut Term| {
            if places.next() == Some(part) {
                term.factor = Interval::ZERO;
            }
        };
        self.enclose(&self.tape.value, region, &[], &mut pin).value
    }

    /// The operations in an enclosure of the gradient, and of the whole Hessian.
    pub fn costs(&self) -> [usize; 2] {
        let Tape { gradient, hessian, dimension, .. } = &self.tape;
        [gradient.steps.len() + 4 * dimension, (hessian.steps.len() + 4 * dimension) * dimension]
    }

    /// `visit` is handed each coordinate, and then each result.
    fn enclose(
        &self,
        program: &Program,
        region: &Region,
        v: &[f64],
        visit: &mut dyn FnMut(&mut Term),
    ) -> Enclosure {
        let (tape, mut terms) = (&self.tape, self.terms.borrow_mut());
        if terms.is_empty() {
            // Of these only the constants are ever read.
            let constant = |&value: &f64| match value {
                _ if value.is_nan() => Term { grade: Grade::Partial, ..Term::plain(Interval::EMPTY) },
                _ if value.is_infinite() => Term::plain(Interval::near(value)),
                _ => Term::plain(Interval::at(value)),
            };
            terms.extend(tape.registers.borrow().iter().map(constant));
        }
        // A box that is endless one way runs to infinity along that axis, which can then serve as t.
        let reach = |side: &Interval| if side.width().is_infinite() { side.abs().lo } else { 0.0 };
        let axis = (0..tape.dimension)
            .filter(|&i| reach(&region.sides[i]) >= 1.0)
            .min_by(|&i, &j| reach(&region.sides[i]).total_cmp(&reach(&region.sides[j])));
        for (i, &side) in region.sides.iter().enumerate() {
            terms[i] = match region.from {
                Some(_) => Term { power: 1.0, ..Term::plain(side) },
                None if axis == Some(i) => Term { power: 1.0, ..Term::plain(Interval::at(side.lo.signum())) },
                None => Term::plain(side),
            };
            visit(&mut terms[i]);
        }
        for (term, &entry) in terms[tape.dimension..].iter_mut().zip(v) {
            *term = Term::plain(Interval::at(entry));
        }
        let from = region.from.or(axis.map(|i| reach(&region.sides[i]))).unwrap_or(1.0);
        for &(fused, [to, a, b]) in &program.steps {
            let first = if let Fused::Not(operation) = fused { operation } else { Multiply };
            let result = Term::apply(first, terms[a as usize], terms[b as usize], a == b, from);
            terms[to as usize] = match fused {
                Fused::Not(_) => result,
                Fused::Plus(c) => Term::apply(Add, result, terms[c as usize], false, from),
                Fused::Minus(c) => Term::apply(Subtract, result, terms[c as usize], false, from),
                Fused::From(c) => Term::apply(Subtract, terms[c as usize], result, false, from),
            };
            visit(&mut terms[to as usize]);
        }
        let derivatives =
            program.derivatives.iter().map(|&id| terms[id as usize].at_power(0.0, from)).collect();
        Enclosure {
            value: terms[tape.result].at_power(0.0, from),
            grade: terms[tape.result].grade,
            derivatives,
        }
    }
}
