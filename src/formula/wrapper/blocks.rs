//! An `if` with one statement in each branch becomes a `where`, and a loop that adds up becomes a sum.

use super::inline::Statement;
use super::{Awaited, Reader};
use crate::formula::dialect::Dialect;
use crate::formula::error::{Result, Span};
use crate::formula::operation::Operation;
use crate::formula::source::{is_among, is_in_name};
use crate::formula::token::{Keyword, Kind, Token, bracketed};
use crate::formula::vocabulary::Function;

impl Reader<'_> {
    /// `if`, `else`, or the head of a loop.
    pub(super) fn control(&mut self, word: &str, [start, after]: Span, end: usize) -> Result<()> {
        let source = &*self.source;
        let open = source.after_spaces(after);
        let is_braced = matches!(self.dialect, Dialect::R) || source.contains("{");
        let (inside, body) = if word == "else" {
            ([after, after], open + usize::from(source.at(open) == ':'))
        } else if is_braced && source.at(open) == '(' && source.before(end) != ':' {
            ([open + 1, source.closing(open)], source.closing(open) + 1)
        } else {
            let ends_head =
                if self.dialect == Dialect::Python || source.before(end) == ':' { ':' } else { ',' };
            let close = source.outside([open, end], &|at| source.at(at) == ends_head);
            ([open, close], close + 1)
        };
        let continues = word.starts_with("el");
        let is_in_place = match (&self.awaited, &self.choice) {
            (None, Some(choice)) => continues || (word == "if" && choice.target.is_none()),
            (None, None) => !continues && word != "while" && !self.is_in_block(start),
            (Some(awaited), _) => matches!(awaited, Awaited::Else) && word == "if",
        };
        if !is_in_place {
            return Err(source.error([start, end], phrase!("formula.statement")));
        }
        self.awaited = Some(match word {
            "else" => Awaited::Else,
            "for" => Awaited::Loop(inside),
            _ => Awaited::Condition(inside),
        });
        (self.at, self.may_open, self.block) = (body, true, None);
        Ok(())
    }

    fn column(&self, at: usize) -> usize {
        self.source.chars[..at].iter().rev().take_while(|c| **c != '\n').count()
    }

    fn is_in_block(&self, at: usize) -> bool {
        self.block.is_some_and(|column| self.column(at) >= column)
    }

    /// Takes a statement as the body of what is awaited, or as it stands.
    pub(super) fn assign(&mut self, target: Option<String>, span: Span, mut value: Vec<Token>) -> Result<()> {
        let refusal = |reader: &Self| reader.source.error(span, phrase!("formula.statement"));
        if self.is_in_block(span[0]) || self.choice.as_ref().is_some_and(|choice| choice.target != target) {
            return Err(refusal(self));
        }
        // Only Python ends a block by its indentation.
        let column = |reader: &Self| if reader.source.contains("def ") { reader.column(span[0]) } else { 0 };
        self.block = (self.awaited.is_some() && target.is_some()).then(|| column(self));
        match (self.awaited.take(), self.choice.take()) {
            (Some(Awaited::Condition(condition)), choice) => {
                let (mut arguments, comma) =
                    (choice.map_or(Vec::new(), |choice| choice.value), Kind::Sign(',').at(span));
                arguments.extend([Kind::Unread.at(condition), comma.clone()]);
                arguments.append(&mut value);
                arguments.push(comma);
                self.choice = Some(Statement { target, value: arguments });
                return Ok(());
            }
            (Some(Awaited::Loop(head)), _) => {
                value = target
                    .as_ref()
                    .and_then(|name| self.total(name, span, head, value))
                    .ok_or_else(|| refusal(self))?;
            }
            (None, Some(_)) if target.is_some() => return Err(refusal(self)),
            (_, Some(mut choice)) => {
                choice.value.append(&mut value);
                value = bracketed(choice.value, span);
                value.insert(0, Kind::Function(Function::Where).at(span));
            }
            (_, None) => {}
        }
        self.program.statements.push(Statement { target, value });
        Ok(())
    }

    /// The loop of `s += term` or `s = s + term` is s + sum(term for head). No other can be read.
    fn total(&self, name: &str, span: Span, head: Span, mut value: Vec<Token>) -> Option<Vec<Token>> {
        let (source, first) = (&*self.source, value.remove(0));
        let (total, _) = source.word(span[0]);
        let from = if first.kind == Kind::Unread {
            let (_, from) = Some(source.word(first.span[0])).filter(|(word, _)| *word == total)?;
            value.push(Kind::Unread.at([from, span[1]]));
            from
        } else {
            value.first()?.span[0]
        };
        let is_total =
            |at| !is_in_name(&source.before(at)) && source.before(at) != '.' && source.word(at).0 == total;
        let is_chosen = first.kind == Kind::Unread && source.find([from, span[1]], " if |?").is_some();
        if !is_among("+-", source.at(source.after_spaces(from))) || (from..span[1]).any(is_total) || is_chosen
        {
            return None;
        }
        value.extend([Kind::Keyword(Keyword::For).at(head), Kind::Unread.at(head)]);
        let sum = Kind::Function(Function::Total(Operation::Add));
        let mut tokens = vec![Token::name(name, span), Kind::Sign('+').at(span), sum.at(span)];
        tokens.append(&mut bracketed(value, span));
        Some(tokens)
    }
}
