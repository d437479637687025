//! All that stands in brackets: groups, norms, lists, arguments and indices.

use super::{Parsed, Parser};
use crate::formula::error::Result;
use crate::formula::names::is_capital;
use crate::formula::operation::Operation;
use crate::formula::token::{CASES, Counting, Keyword, Kind, MATRIX, among, kind_at};
use crate::formula::tree::{Expression, Form, Join};
use crate::formula::vocabulary::Function;

const ABS: Function = Function::Plain(Operation::Abs);

impl Parser<'_, '_> {
    /// Reads to the end of the bracket just opened, with `read` for what is inside.
    pub(super) fn enclosed(&mut self, read: fn(&mut Self) -> Parsed) -> Parsed {
        let (open, kind) = (self.at - 1, self.tokens[self.at - 1].kind);
        let outer = (std::mem::replace(&mut self.within, kind), std::mem::take(&mut self.compares));
        let inside = read(self)?;
        (self.within, self.compares) = outer;
        let close = match kind {
            Kind::Open(CASES) => Kind::Close(MATRIX),
            Kind::Open(close) => Kind::Close(close),
            Kind::Sign('<') => Kind::Sign('>'),
            bar => bar,
        };
        match self.peek() {
            _ if self.take(close) => Ok(inside),
            Kind::End => Err(self.error(open, open, phrase!("formula.never-closed"))),
            _ => Err(self.unexpected()),
        }
    }

    /// The atom that the bracket just opened starts.
    pub(super) fn bracket(&mut self) -> Parsed {
        let open = self.at - 1;
        let inside = self.enclosed(match self.tokens[open].kind {
            Kind::Open(CASES) => Self::cases,
            Kind::Open(']' | '}' | MATRIX) => Self::rows,
            Kind::Open('⟩') | Kind::Sign('<') => Self::items,
            _ => Self::item,
        })?;
        self.applied(open, inside)
    }

    /// Applies the function that the bracket at `open` stands for, if any.
    #[inline(never)]
    fn applied(&mut self, open: usize, mut inside: Expression) -> Parsed {
        let is_bar = |index| kind_at(self.tokens, index) == Kind::Sign('|');
        let is_doubled = is_bar(open + 1) && is_bar(self.at - 2) && inside.form == Form::Call(ABS);
        Ok(match self.tokens[open].kind {
            Kind::Open('|') | Kind::Sign('|') if is_doubled => self.norm(inside.parts.remove(0))?,
            Kind::Open('|') | Kind::Sign('|') => inside.inside(ABS),
            Kind::Open('‖') | Kind::Sign('‖') => self.norm(inside)?,
            Kind::Open('⌋') => inside.inside(Function::Plain(Operation::Floor)),
            Kind::Open('⌉') => inside.inside(Function::Ceil),
            Kind::Open('⟩') | Kind::Sign('<') if inside.parts.len() == 2 => {
                Expression::of(Form::Call(Function::Dot), inside.into_parts())
            }
            Kind::Open('⟩') | Kind::Sign('<') => {
                return Err(self.error(open, self.at - 1, phrase!("formula.inner-product")));
            }
            _ => inside,
        })
    }

    /// A norm's subscript is its p.
    fn norm(&mut self, inside: Expression) -> Parsed {
        let mut norm = inside.inside(Function::Norm);
        if self.take_sign('_') {
            norm.parts.push(self.signed_atom()?);
            if norm.parts[1].name().is_some_and(is_capital) {
                return Err(self.source.error(norm.parts[1].span, phrase!("formula.weighted-norm")));
            }
        }
        Ok(norm)
    }

    /// An expression, a range such as `1:n`, or a comprehension.
    pub(super) fn item(&mut self) -> Parsed {
        let first = self.choice()?;
        self.rest_of_item(first)
    }

    #[inline(never)]
    fn rest_of_item(&mut self, first: Expression) -> Parsed {
        let item = self.rest_of_range(first)?;
        if self.peek() == Kind::Keyword(Keyword::For) { self.comprehension(item) } else { Ok(item) }
    }

    /// The step of `1:2:n` is in the middle.
    pub(super) fn rest_of_range(&mut self, first: Expression) -> Parsed {
        let mut parts = vec![first];
        while parts.len() < 3 && self.take_sign(':') {
            parts.insert(1, self.sum()?);
        }
        Ok(Expression::chain(Form::Range, parts))
    }

    /// A list of the items between commas, even if there is only one.
    pub(super) fn items(&mut self) -> Parsed {
        let mut items = vec![self.item()?];
        while (self.take_sign(',') || self.take_sign('&')) && !matches!(self.peek(), Kind::Close(_)) {
            items.push(self.item()?);
        }
        Ok(Expression::of(Form::List, items))
    }

    /// One item, a list, or rows that semicolons part.
    fn rows(&mut self) -> Parsed {
        let first = self.items()?;
        self.rest_of_rows(first)
    }

    #[inline(never)]
    fn rest_of_rows(&mut self, first: Expression) -> Parsed {
        if self.peek() != Kind::Sign(';') && (first.parts.len() == 1 || self.within != Kind::Open(MATRIX)) {
            return Ok(Expression::chain(Form::List, first.into_parts()));
        }
        let mut rows = vec![Expression::chain(Form::List, first.into_parts())];
        while self.take_sign(';') && !matches!(self.peek(), Kind::Close(_)) {
            rows.push(Expression::chain(Form::List, self.items()?.into_parts()));
        }
        Ok(Expression::of(Form::List, rows))
    }

    /// Reads the bracket of `x[i]` or `A(i, :)`.
    #[inline(never)]
    pub(super) fn indexed(&mut self, array: Expression, counting: Counting) -> Parsed {
        self.at += 1;
        let mut parts = self
            .enclosed(if counting == Counting::Python {
                |parser| parser.indices(true)
            } else {
                |parser| parser.indices(false)
            })?
            .into_parts();
        // Mathematica's A[[i, j]].
        if parts.len() == 1 && parts[0].form == Form::List && counting != Counting::Python {
            parts = parts.remove(0).into_parts();
        }
        parts.insert(0, array);
        Ok(Expression::of(Form::Index(counting), parts))
    }

    fn indices(&mut self, is_python: bool) -> Parsed {
        let mut indices = Vec::new();
        while indices.is_empty() || self.take_sign(',') {
            let mut parts = vec![self.bound()?];
            while parts.len() < 3 && self.take_sign(':') {
                parts.push(self.bound()?);
            }
            let is_slice =
                parts.iter().any(|part| part.form == Form::Blank) || (is_python && parts.len() > 1);
            if !is_slice && parts.len() == 3 {
                parts.swap(1, 2);
            }
            indices.push(if is_slice {
                Expression::of(Form::Slice, parts)
            } else {
                Expression::chain(Form::Range, parts)
            });
        }
        Ok(Expression::of(Form::List, indices))
    }

    /// An end of a slice, which may be left out.
    fn bound(&mut self) -> Result<Expression> {
        match self.peek() {
            Kind::Sign(':' | ',') | Kind::Close(_) => {
                Ok(Expression::leaf(Form::Blank, "", self.tokens[self.at].span))
            }
            _ => self.choice(),
        }
    }

    /// Reads the subscript of `x_i`, `A_{ij}` or the positive part `(x)_+`.
    #[inline(never)]
    pub(super) fn subscripted(&mut self, array: Expression) -> Parsed {
        let kinds = [0, 1, 2].map(|ahead| kind_at(self.tokens, self.at + ahead));
        let is_braced_plus = kinds == [Kind::Open('}'), Kind::Sign('+'), Kind::Close('}')];
        if is_braced_plus || kinds[0] == Kind::Sign('+') {
            self.at += if is_braced_plus { 3 } else { 1 };
            return Ok(array.inside(Function::Relu));
        }
        let mut parts = if matches!(kinds[0], Kind::Open(_)) {
            self.at += 1;
            self.enclosed(Self::items)?.into_parts()
        } else {
            vec![self.signed_atom()?]
        };
        let (next, counters) = (&self.tokens[self.at], self.context.counters);
        let is_second = next.span[0] == self.tokens[self.at - 1].span[1]
            && kind_at(self.tokens, self.at + 1) != Kind::Sign('_');
        let is_counter = |part: &Expression| {
            part.join == Join::Times && part.name().is_some_and(|name| among(counters, name))
        };
        if kinds[0] == Kind::Name && next.kind == Kind::Name && among(counters, &next.text) && is_second {
            parts.push(self.atom()?);
        } else if parts.len() == 1 && parts[0].form == Form::Product && parts[0].parts.iter().all(is_counter)
        {
            parts = parts.remove(0).into_parts();
        }
        parts.insert(0, array);
        Ok(Expression::of(Form::Index(Counting::FromOne), parts))
    }
}
