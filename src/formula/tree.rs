//! The formula as it was understood, before any simplification, so that it can be typeset back.

use super::error::Span;
use super::operation::Operation;
use super::token::Counting;
use super::vocabulary::Function;
use std::ops::{Deref, DerefMut};

/// A sum or a product is one list however long it is, so only nesting makes the tree deep. The parser
/// limits nesting, and every later stage may therefore recurse.
#[derive(Clone)]
pub struct Expression(Box<Node>);

/// It is boxed so that the parser's frames are small.
#[derive(Clone)]
pub struct Node {
    pub form: Form,
    pub parts: Vec<Expression>,
    /// The digits of a number as typed, a name, or the index of a series.
    pub text: String,
    /// How it is joined to the operands before it, if it is part of a chain.
    pub join: Join,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Number(f64),
    Name(Meaning),
    /// These four are chains, read from left to right.
    Sum,
    Product,
    Comparison,
    Logic,
    /// Powers are calls too, of `Function::Pow`.
    Call(Function),
    /// Of numbers it is a vector, and of vectors a matrix with those rows.
    List,
    /// An array, and one index or two.
    Index(Counting),
    /// The first and last number, and perhaps the step.
    Range,
    /// Python's start, end and step, as an index. Any of them may be `Blank`.
    Slice,
    Blank,
    /// A term, and the values of its index, unless these are left unsaid. The terms are joined by the
    /// operation, or else listed.
    Series(Option<Operation>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Meaning {
    /// Until `symbols` has decided.
    Unknown,
    Variable(usize),
    /// The vector of all variables.
    Point,
    Parameter(usize),
    Constant(f64),
    /// The index of a series that lies within so many others.
    Counter(usize),
    /// The number of variables.
    Dimension,
    /// The length of a parameter along an axis.
    Extent(usize, usize),
    /// The last place of what is being indexed.
    Last,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Join {
    Plus,
    Minus,
    /// Of two columns it multiplies entries, and otherwise it is the matrix product.
    Times,
    /// Of two vectors it is the inner product.
    Dot,
    /// The same, and it says that its operands are not numbers.
    Matrix,
    Entrywise,
    Over,
    Modulo,
    /// The whole part of the quotient.
    Quotient,
    /// One of `< ≤ > ≥ = ≠`.
    Compare(char),
    And,
    Or,
}

impl Deref for Expression {
    type Target = Node;

    fn deref(&self) -> &Node {
        &self.0
    }
}

impl DerefMut for Expression {
    fn deref_mut(&mut self) -> &mut Node {
        &mut self.0
    }
}

impl Expression {
    #[inline(never)]
    pub fn leaf(form: Form, text: &str, span: Span) -> Self {
        Self(Box::new(Node { form, parts: Vec::new(), text: text.into(), join: Join::Times, span }))
    }

    #[inline(never)]
    pub fn whole(number: usize, span: Span) -> Self {
        Self::leaf(Form::Number(number as f64), &number.to_string(), span)
    }

    /// There must be a part.
    #[inline(never)]
    pub fn of(form: Form, parts: Vec<Self>) -> Self {
        let span =
            parts.iter().fold(parts[0].span, |[a, b], part| [a.min(part.span[0]), b.max(part.span[1])]);
        Self(Box::new(Node { form, parts, text: String::new(), join: Join::Times, span }))
    }

    /// A chain, unless there is only one operand.
    #[inline(never)]
    pub fn chain(form: Form, mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { Self::of(form, parts) }
    }

    pub fn joined(mut self, join: Join) -> Self {
        self.join = join;
        self
    }

    pub fn spanning(mut self, span: Span) -> Self {
        self.span = span;
        self
    }

    #[inline(never)]
    pub fn into_parts(self) -> Vec<Self> {
        self.0.parts
    }

    #[inline(never)]
    pub fn inside(self, function: Function) -> Self {
        Self::of(Form::Call(function), vec![self])
    }

    #[inline(never)]
    pub fn pair(form: Form, first: Self, second: Self) -> Self {
        Self::of(form, vec![first, second])
    }

    #[inline(never)]
    pub fn power(self, exponent: Self) -> Self {
        Self::pair(Form::Call(Function::Pow), self, exponent)
    }

    #[inline(never)]
    pub fn over(self, denominator: Self) -> Self {
        Self::pair(Form::Product, self.joined(Join::Times), denominator.joined(Join::Over))
    }

    #[inline(never)]
    pub fn negated(self) -> Self {
        Self::of(Form::Sum, vec![self.joined(Join::Minus)])
    }

    pub fn is_number(&self, number: f64) -> bool {
        self.form == Form::Number(number)
    }

    pub fn is_minus_one(&self) -> bool {
        self.form == Form::Sum && matches!(&self.parts[..], [one] if one.is_number(1.0))
    }

    #[inline(never)]
    pub fn name(&self) -> Option<&str> {
        matches!(self.form, Form::Name(_)).then_some(&self.text)
    }

    pub fn is_condition(&self) -> bool {
        matches!(self.form, Form::Comparison | Form::Logic | Form::Call(Function::Not))
    }

    /// The first node, in reading order, that passes `test`.
    pub fn find<'a>(&'a self, test: &mut dyn FnMut(&'a Self) -> bool) -> Option<&'a Self> {
        if test(self) { Some(self) } else { self.parts.iter().find_map(|part| part.find(test)) }
    }

    #[inline(never)]
    pub fn visit<'a>(&'a self, visitor: &mut dyn FnMut(&'a Self)) {
        self.find(&mut |node| {
            visitor(node);
            false
        });
    }

    #[inline(never)]
    pub fn mentions(&self, name: &str) -> bool {
        self.find(&mut |node| node.name() == Some(name)).is_some()
    }

    pub fn has_entry_of(&self, name: &str) -> bool {
        self.find(&mut |node| matches!(node.form, Form::Index(_)) && node.parts[0].name() == Some(name))
            .is_some()
    }

    /// The first index in which `counter` takes part and whose array passes `test`, and the axis.
    pub fn indexed_by(&self, counter: &str, test: &dyn Fn(&Self) -> bool) -> Option<(&Self, usize)> {
        let axis = |node: &Self| node.parts[1..].iter().position(|index| index.mentions(counter));
        let found = self.find(&mut |node| {
            matches!(node.form, Form::Index(_)) && test(&node.parts[0]) && axis(node).is_some()
        })?;
        Some((found, axis(found)?))
    }
}
