//! The formula as it was understood, before any simplification, so that it can be typeset back.

use super::vocabulary::Function;

/// A sum or a product is one list however long it is, so only nesting makes the tree deep. The parser
/// limits nesting, and every later stage may therefore recurse.
#[derive(Clone)]
pub enum Expression {
    /// The value, and the digits as typed.
    Number(f64, String),
    /// A variable, a parameter, e or π, and the index of its token, under which its meaning is kept.
    Name(String, usize),
    Sum(Vec<Term>),
    /// Read from left to right. The first factor is joined by `Times`.
    Product(Vec<Term>),
    /// Powers are calls too, of `Function::Pow`.
    Call(Function, Vec<Expression>),
}

/// An operand, and how it is joined to those before it.
pub type Term = (Join, Expression);

#[derive(Clone, Copy, PartialEq)]
pub enum Join {
    Plus,
    Minus,
    Times,
    Over,
    Modulo,
}

impl Expression {
    pub fn power(self, exponent: Self) -> Self {
        Self::Call(Function::Pow, vec![self, exponent])
    }

    pub fn over(self, denominator: Self) -> Self {
        Self::Product(vec![(Join::Times, self), (Join::Over, denominator)])
    }

    pub fn negated(self) -> Self {
        Self::Sum(vec![(Join::Minus, self)])
    }

    pub fn is_number(&self, number: f64) -> bool {
        matches!(self, Self::Number(value, _) if *value == number)
    }

    pub fn is_minus_one(&self) -> bool {
        matches!(self, Self::Sum(terms) if matches!(&terms[..], [(Join::Minus, one)] if one.is_number(1.0)))
    }

    pub fn is_e(&self) -> bool {
        matches!(self, Self::Name(name, _) if name == "e")
    }
}
