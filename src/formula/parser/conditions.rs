//! Comparisons, and the ways to choose by them. Every choice becomes a call of `where`.

use super::{Parsed, Parser};
use crate::formula::source::is_space;
use crate::formula::token::{CASES, Keyword, Kind, MATRIX};
use crate::formula::tree::{Expression, Form, Join};
use crate::formula::vocabulary::Function;

const IF: Kind = Kind::Keyword(Keyword::If);
const ELSE: Kind = Kind::Keyword(Keyword::Else);
const WHERE: Form = Form::Call(Function::Where);

impl Parser<'_, '_> {
    /// A whole expression. Most are just a sum, which is read before this stage takes any stack.
    pub(super) fn choice(&mut self) -> Parsed {
        let first = self.sum()?;
        self.rest_of_choice(first)
    }

    #[inline(never)]
    fn rest_of_choice(&mut self, first: Expression) -> Parsed {
        let mut last = self.rest_of_condition(first)?;
        if self.take(Kind::Keyword(Keyword::Over)) {
            return Ok(last.over(self.nested(Self::choice)?));
        }
        let mut arguments = Vec::new();
        while self.within != Kind::Open(CASES) && matches!(self.peek(), IF | Kind::Sign('?')) {
            let sign = self.at;
            let is_answered = if self.take(IF) {
                arguments.extend([self.condition()?, last]);
                self.take(ELSE)
            } else {
                self.at += 1;
                arguments.extend([last, self.nested(Self::choice)?]);
                self.take_sign(':')
            };
            if !is_answered {
                return Err(self.error(sign, self.at - 1, phrase!("formula.no-else")));
            }
            last = self.condition()?;
        }
        arguments.push(last);
        Ok(Expression::chain(WHERE, arguments))
    }

    fn condition(&mut self) -> Parsed {
        let first = self.sum()?;
        self.rest_of_condition(first)
    }

    /// "And" binds tighter than "or".
    fn rest_of_condition(&mut self, first: Expression) -> Parsed {
        let (mut either, mut all) = (Vec::new(), vec![self.rest_of_comparison(first)?]);
        loop {
            // In LaTeX's rows, & parts the cells.
            let is_and = self.take_sign('∧')
                || (!matches!(self.within, Kind::Open(CASES | MATRIX)) && self.take_sign('&'));
            if !is_and {
                let is_bar = self.within != Kind::Sign('|') && self.take_sign('|');
                either.push(Expression::chain(Form::Logic, std::mem::take(&mut all)).joined(Join::Or));
                if is_bar && !is_space(&self.source.at(self.tokens[self.at - 1].span[1])) {
                    self.take_sign('|');
                } else if !is_bar && !self.take_sign('∨') {
                    return Ok(Expression::chain(Form::Logic, either));
                }
            }
            all.push(self.comparison()?.joined(Join::And));
        }
    }

    fn comparison(&mut self) -> Parsed {
        let first = self.sum()?;
        self.rest_of_comparison(first)
    }

    /// 0 < x < 1 means both.
    fn rest_of_comparison(&mut self, first: Expression) -> Parsed {
        let mut sides = vec![first];
        loop {
            let sign = match self.peek() {
                Kind::Sign('>') if self.within == Kind::Sign('<') => break,
                Kind::Sign(sign @ ('<' | '≤' | '>' | '≥' | '≠')) => sign,
                Kind::Sign('≡') => '=',
                Kind::Sign('=') if self.within == Kind::Open(CASES) => '=',
                _ => break,
            };
            self.at += 1;
            let outer = std::mem::replace(&mut self.compares, true);
            sides.push(self.sum()?.joined(Join::Compare(sign)));
            self.compares = outer;
        }
        Ok(Expression::chain(Form::Comparison, sides))
    }

    /// Whether the bar here, which follows an operand, opens |…| and does not mean "or".
    pub(super) fn opens_bars(&self) -> bool {
        let next = self.tokens[self.at + 1].kind;
        let is_loose = next == Kind::Sign('|') || is_space(&self.source.at(self.tokens[self.at].span[1]));
        let is_closed = self.tokens[self.at + 1..].iter().any(|token| token.kind == Kind::Sign('|'));
        let is_between_brackets =
            next == Kind::Open(')') && self.tokens[self.at - 1].kind == Kind::Close(')');
        is_closed && !is_loose && !is_between_brackets
    }

    /// `not x < 1`, or `!(x < 1)`.
    #[inline(never)]
    pub(super) fn negation(&mut self) -> Parsed {
        let is_word = self.tokens[self.at - 1].text == "not";
        Ok(self.nested(if is_word { Self::comparison } else { Self::factor })?.inside(Function::Not))
    }

    /// R's `if (c) a else b`.
    #[inline(never)]
    pub(super) fn prefix_if(&mut self) -> Parsed {
        let word = self.at - 1;
        let mut arguments = vec![self.signed_atom()?, self.nested(Self::condition)?];
        if !self.take(ELSE) {
            return Err(self.error(word, self.at - 1, phrase!("formula.no-else")));
        }
        arguments.push(self.nested(Self::choice)?);
        Ok(Expression::of(WHERE, arguments))
    }

    /// LaTeX's rows of a value and its condition.
    #[inline(never)]
    pub(super) fn cases(&mut self) -> Parsed {
        let mut arguments = Vec::new();
        while arguments.len() % 2 == 0 && (arguments.is_empty() || !matches!(self.peek(), Kind::Close(_))) {
            let value = self.sum()?;
            while [Kind::Sign(','), Kind::Sign('&'), Kind::Sign(':'), IF, Kind::Keyword(Keyword::For)]
                .into_iter()
                .any(|kind| self.take(kind))
            {}
            if !self.take(ELSE) && !matches!(self.peek(), Kind::Close(_)) {
                arguments.push(self.condition()?);
            }
            arguments.push(value);
            while self.take_sign(',') || self.take_sign(';') {}
        }
        Ok(Expression::chain(WHERE, arguments))
    }
}
