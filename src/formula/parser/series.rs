//! Sums and products over an index: `\sum_{i=1}^n`, `sum(… for i in …)` and `Sum[…, {i, 1, n}]`.

use super::{Parsed, Parser};
use crate::formula::error::Result;
use crate::formula::operation::Operation;
use crate::formula::token::{Counting, Keyword, Kind, after, among, mentions};
use crate::formula::tree::{Expression, Form};
use crate::formula::vocabulary::Function;

fn series(
    operation: Option<Operation>,
    index: &str,
    term: Expression,
    values: Option<Expression>,
) -> Expression {
    let mut series = Expression::of(Form::Series(operation), vec![term]);
    series.parts.extend(values);
    series.text = index.into();
    series
}

impl Parser<'_, '_> {
    /// Reads the limits and the term that follow Σ.
    #[inline(never)]
    pub(super) fn series(&mut self, operation: Operation) -> Parsed {
        let (sign, outer) = (self.at - 1, self.bound.len());
        let values = self.limits(sign)?.map(|values| values.spanning(self.since(sign)));
        let indices = self.bound[outer..].to_vec();
        let first_term = self.at;
        let mut term = self.terms(&|parser| parser.goes_on(&indices))?;
        self.bound.truncate(outer);
        if term.form == Form::Sum && term.parts.len() > 1 && after(self.tokens, first_term) < self.at {
            self.notes.add(self.since(first_term), say!("formula.note.long-term"));
        }
        if indices.is_empty() {
            return self.total(sign, operation, vec![term]);
        }
        for index in indices.iter().rev() {
            term = series(Some(operation), index, term, values.clone());
        }
        Ok(term.spanning(self.since(sign)))
    }

    /// Binds the indices under the sign, and gives their values if it has limits.
    fn limits(&mut self, sign: usize) -> Result<Option<Expression>> {
        let (mut first, mut last) = (None, None);
        if self.take_sign('_') {
            let end = after(self.tokens, self.at);
            let is_braced = matches!(self.peek(), Kind::Open(_));
            self.at += usize::from(is_braced);
            while self.peek() == Kind::Name && self.at < end {
                self.descend()?;
                self.bound.push(self.tokens[self.at].text.clone());
                self.at += 1;
                self.at += usize::from(is_braced && self.peek() == Kind::Sign(','));
            }
            if self.take_sign('=') {
                first = Some(if is_braced { self.nested(Self::sum)? } else { self.signed_atom()? });
            }
            self.at += usize::from(is_braced && matches!(self.peek(), Kind::Close(_)));
            if self.at < end || self.peek() == Kind::End && first.is_none() && self.bound.is_empty() {
                return Err(self.error(sign, end - 1, phrase!("formula.bad-limits")));
            }
        }
        if self.take_sign('^') {
            last = Some(self.signed_atom()?);
        }
        match (first, last) {
            (None, None) => Ok(None),
            (first, Some(last)) if self.tokens[sign + 1].kind == Kind::Sign('_') => Ok(Some(
                Expression::pair(Form::Range, first.unwrap_or(Expression::whole(1, last.span)), last),
            )),
            _ => Err(self.error(sign, self.at - 1, phrase!("formula.bad-limits"))),
        }
    }

    /// Whether the next term uses one of the indices, and so must belong to the sum although no bracket
    /// says so, as in Σ xᵢ⁴ − 16xᵢ².
    fn goes_on(&self, indices: &[String]) -> bool {
        let mut end = self.at + 1;
        while !matches!(
            self.tokens[end].kind,
            Kind::Close(_) | Kind::End | Kind::Sign('+' | '-' | ',' | '&' | ';')
        ) {
            end = after(self.tokens, end).min(self.tokens.len() - 1);
        }
        let term = &self.tokens[self.at..end];
        let starts_sum =
            |kind| matches!(kind, Kind::Series(_) | Kind::Function(Function::Total(_) | Function::Fold(_)));
        let own = term.iter().position(|token| starts_sum(token.kind)).unwrap_or(term.len());
        let is_unsaid = indices.is_empty() && !among(&self.bound, "i") && mentions(&term[..own], "i");
        is_unsaid || indices.iter().any(|index| mentions(&term[..own], index))
    }

    /// `sum(…)`: over a comprehension, over the limits that follow, over an unsaid index, or of all entries.
    pub(super) fn total(
        &mut self,
        name: usize,
        operation: Operation,
        mut arguments: Vec<Expression>,
    ) -> Parsed {
        let mut term = arguments.remove(0);
        if arguments.len() == 1 && arguments[0].form == Form::List {
            arguments = arguments.remove(0).into_parts();
        }
        if let (Some(index), 2..=4) = (arguments.first().and_then(Expression::name), arguments.len()) {
            let mut limits = arguments[1..].to_vec();
            if limits.len() == 1 {
                limits.insert(0, Expression::whole(1, term.span));
            }
            return Ok(series(Some(operation), index, term, Some(Expression::of(Form::Range, limits))));
        }
        self.check(name, Function::Total(operation), 1 + arguments.len())?;
        let mut inner = &mut term;
        while inner.form == Form::Series(None) {
            inner.form = Form::Series(Some(operation));
            inner = &mut inner.parts[0];
        }
        for index in ["j", "i"] {
            if !among(&self.bound, index) && has_free_subscript(&term, index) && !self.context.is_code {
                term = series(Some(operation), index, term, None);
            }
        }
        let is_new = term.form == Form::Series(Some(operation));
        Ok(if is_new { term } else { term.inside(Function::Total(operation)) })
    }

    /// Reads `for i in …` after a term. A later `for` runs inside an earlier one.
    #[inline(never)]
    pub(super) fn comprehension(&mut self, mut term: Expression) -> Parsed {
        let mut clauses = Vec::new();
        while self.take(Kind::Keyword(Keyword::For)) {
            let (word, index) = (self.at - 1, self.at);
            self.descend()?;
            if !self.take(Kind::Name) || !(self.take(Kind::Keyword(Keyword::In)) || self.take_sign('=')) {
                return Err(self.error(word, self.at, phrase!("formula.bad-loop")));
            }
            let first = self.sum()?;
            clauses.push((&self.tokens[index].text, self.rest_of_range(first)?));
        }
        while let Some((index, values)) = clauses.pop() {
            term = series(None, index, term, Some(values));
        }
        Ok(term)
    }
}

/// Whether `index` is in a subscript, and no series within binds it.
fn has_free_subscript(node: &Expression, index: &str) -> bool {
    match node.form {
        Form::Series(_) if node.text == index => false,
        Form::Index(Counting::FromOne) if node.parts[1..].iter().any(|part| part.mentions(index)) => true,
        _ => node.parts.iter().any(|part| has_free_subscript(part, index)),
    }
}
