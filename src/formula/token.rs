//! The one notation that the parser sees, whatever language the text was in.

use super::error::Span;
use super::operation::Operation;
use super::vocabulary::Function;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Number(f64),
    Name,
    Function(Function),
    /// LaTeX's `\frac`.
    Fraction,
    /// Σ or Π, with the operation that joins its terms.
    Series(Operation),
    /// An operator or a separator. `@` is the matrix product, `⊙` the entrywise one, `'` transposes, `.` calls
    /// a method, `≡` tests for equality, and a `|` or `‖` may open or close.
    Sign(char),
    /// Both carry the closing character of the pair.
    Open(char),
    Close(char),
    /// Says that the bracket which follows holds indices.
    Index(Counting),
    Keyword(Keyword),
    /// Text that the wrapper has found and the lexer has yet to read.
    Unread,
    End,
}

/// Stand for the closing characters of LaTeX's environments.
pub const CASES: char = '⎭';
pub const MATRIX: char = '⎦';

#[derive(Clone, Copy, PartialEq)]
pub enum Keyword {
    If,
    Else,
    For,
    In,
    Over,
    /// MATLAB's and Julia's `end`, as an index.
    Last,
}

/// What the number in an index means.
#[derive(Clone, Copy, PartialEq)]
pub enum Counting {
    /// As in books, MATLAB and Julia.
    FromOne,
    /// As in θ₀, θ₁.
    FromZero,
    /// From 0; a negative index counts from the end, and a slice stops before its end.
    Python,
    /// From 1; a negative index leaves that entry out.
    R,
}

impl Counting {
    pub fn first(self) -> usize {
        usize::from(matches!(self, Self::FromOne | Self::R))
    }
}

#[derive(Clone)]
pub struct Token {
    pub kind: Kind,
    /// The digits of a number, or the canonical form of a name.
    pub text: String,
    pub span: Span,
}

impl Kind {
    #[inline(never)]
    pub fn at(self, span: Span) -> Token {
        Token { kind: self, text: String::new(), span }
    }

    pub fn ends_operand(self) -> bool {
        matches!(self, Self::Number(_) | Self::Name | Self::Close(_) | Self::Sign('\''))
    }

    pub fn starts_operand(self) -> bool {
        use Kind::*;
        matches!(self, Number(_) | Name | Function(_) | Fraction | Series(_) | Open(_))
    }
}

impl Token {
    #[inline(never)]
    pub fn name(text: &str, span: Span) -> Token {
        Token { kind: Kind::Name, text: text.into(), span }
    }

    #[inline(never)]
    pub fn is_name(&self, name: &str) -> bool {
        self.kind == Kind::Name && self.text == name
    }

    /// Its value, if it is a number written with digits alone.
    #[inline(never)]
    pub fn whole(&self) -> Option<usize> {
        let Kind::Number(value) = self.kind else { return None };
        self.text.bytes().all(|b| b.is_ascii_digit()).then_some(value as usize)
    }
}

/// `End` outside the list.
#[inline(never)]
pub fn kind_at(tokens: &[Token], index: usize) -> Kind {
    tokens.get(index).map_or(Kind::End, |token| token.kind)
}

/// The index after the token at `index`, or after the whole bracket that it opens.
#[inline(never)]
pub fn after(tokens: &[Token], mut index: usize) -> usize {
    let mut depth = 0;
    while index < tokens.len() {
        match tokens[index].kind {
            Kind::Open(_) => depth += 1,
            Kind::Close(_) => depth -= 1,
            _ => {}
        }
        index += 1;
        if depth <= 0 {
            break;
        }
    }
    index
}

#[inline(never)]
pub fn mentions(tokens: &[Token], name: &str) -> bool {
    tokens.iter().any(|token| token.is_name(name))
}

#[inline(never)]
pub fn among(names: &[String], name: &str) -> bool {
    names.iter().any(|other| other == name)
}

/// The tokens in round brackets, which stand for the text of `span`.
#[inline(never)]
pub fn bracketed(mut tokens: Vec<Token>, span: Span) -> Vec<Token> {
    tokens.insert(0, Kind::Open(')').at(span));
    tokens.push(Kind::Close(')').at(span));
    tokens
}
