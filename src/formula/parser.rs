//! Tokens → tree, by recursive descent. Precedence and the reading of unwritten products are decided here.
//!
//! ```text
//! sum     = signs product { signs product }
//! product = factor { [ * / mod ] factor }
//! factor  = signs atom [ ^ factor ]
//! atom    = number | name | ( sum ) | "|" sum "|" | \frac atom atom | function arguments
//! ```

use super::error::{FormulaError, Span, note};
use super::lexer::{Kind, Token};
use super::operation::Operation;
use super::source::Source;
use super::tree::{Expression, Join};
use super::vocabulary::Function;
use crate::words::{Message, Phrase};

const DEEPEST: usize = 200;
const SQRT: Function = Function::Plain(Operation::Sqrt);
const CBRT: Function = Function::Plain(Operation::Cbrt);
const LN: Function = Function::Plain(Operation::Ln);
const ABS: Function = Function::Plain(Operation::Abs);

type Parsed = Result<Expression, FormulaError>;

pub fn parse(source: &Source, tokens: &[Token], notes: &mut Vec<Message>) -> Parsed {
    let mut parser = Parser { source, tokens, notes, at: 0, depth: 0, in_bars: false };
    let tree = parser.sum()?;
    if parser.peek() == Kind::End { Ok(tree) } else { Err(parser.unexpected()) }
}

struct Parser<'a> {
    source: &'a Source,
    /// Ends with `End`, which is never passed.
    tokens: &'a [Token],
    notes: &'a mut Vec<Message>,
    at: usize,
    depth: usize,
    /// Whether the innermost bracket is a bare `|`, so that a `|` after an operand closes it.
    in_bars: bool,
}

impl Parser<'_> {
    fn peek(&self) -> Kind {
        self.tokens[self.at].kind
    }

    fn take(&mut self, kind: Kind) -> bool {
        let found = self.peek() == kind;
        self.at += usize::from(found);
        found
    }

    fn span(&self, first: usize, last: usize) -> Span {
        [self.tokens[first].span[0], self.tokens[last].span[1]]
    }

    fn error(&self, first: usize, last: usize, phrase: &'static Phrase) -> FormulaError {
        self.source.error(self.span(first, last), phrase)
    }

    /// Notes how the tokens from `first` up to here were read.
    fn note(&mut self, first: usize, phrase: &'static Phrase) {
        let text = self.source.quote(self.span(first, self.at - 1));
        note(self.notes, phrase, &text);
    }

    /// Reads any signs, and says whether they make a minus.
    fn signs(&mut self) -> bool {
        let mut negative = false;
        while let Kind::Sign(sign @ ('+' | '-')) = self.peek() {
            negative ^= sign == '-';
            self.at += 1;
        }
        negative
    }

    fn sum(&mut self) -> Parsed {
        let mut terms = Vec::new();
        loop {
            let join = if self.signs() { Join::Minus } else { Join::Plus };
            let term = self.product()?;
            let last = !matches!(self.peek(), Kind::Sign('+' | '-'));
            if last && terms.is_empty() && join == Join::Plus {
                return Ok(term);
            }
            terms.push((join, term));
            if last {
                return Ok(Expression::Sum(terms));
            }
        }
    }

    fn product(&mut self) -> Parsed {
        let mut factors = Vec::new();
        let (mut join, mut written) = (Join::Times, true);
        // Where the last two factors start, for quoting them.
        let mut starts = [self.at; 2];
        loop {
            let start = self.at;
            let factor = self.factor()?;
            match factors.last() {
                _ if written => {}
                Some((Join::Over, _)) => self.note(starts[0], phrase!("formula.note.division")),
                Some((_, Expression::Call(Function::Pow, power)))
                    if power[0].is_e() && !matches!(self.tokens[start - 1].kind, Kind::Close(_)) =>
                {
                    self.note(starts[1], phrase!("formula.note.exponent"));
                }
                _ => {}
            }
            factors.push((join, factor));
            starts = [starts[1], start];
            (join, written) = match self.peek() {
                Kind::Sign('*') => (Join::Times, true),
                Kind::Sign('/') => (Join::Over, true),
                Kind::Sign('%') => (Join::Modulo, true),
                Kind::Function(Function::Mod) if !self.arguments_follow() => (Join::Modulo, true),
                Kind::Number(_) if matches!(self.tokens[self.at - 1].kind, Kind::Number(_)) => {
                    let phrase = phrase!("formula.two-numbers");
                    return Err(self.error(self.at - 1, self.at, phrase));
                }
                Kind::Number(_) | Kind::Name | Kind::Function(_) | Kind::Fraction | Kind::Open(_) => {
                    (Join::Times, false)
                }
                Kind::Sign('|') if !self.in_bars => (Join::Times, false),
                _ if factors.len() == 1 => return Ok(factors.swap_remove(0).1),
                _ => return Ok(Expression::Product(factors)),
            };
            self.at += usize::from(written);
        }
    }

    /// Tells `2 mod(k, 5)` from `k mod (2 + 3)`, by the comma.
    fn arguments_follow(&self) -> bool {
        let mut open = 0;
        for token in &self.tokens[self.at + 1..] {
            match token.kind {
                Kind::Open(_) => open += 1,
                Kind::Close(_) => open -= 1,
                Kind::Sign(',') if open == 1 => return true,
                _ => {}
            }
            if open <= 0 {
                break;
            }
        }
        false
    }

    /// Every recursion passes through here, which bounds the stack of this stage and of all later ones.
    fn nested(&mut self, read: fn(&mut Self) -> Parsed) -> Parsed {
        if self.depth > DEEPEST {
            let message = phrase!("formula.limit.depth");
            return Err(self.error(self.at, self.at, message));
        }
        self.depth += 1;
        let expression = read(self);
        self.depth -= 1;
        expression
    }

    fn factor(&mut self) -> Parsed {
        self.nested(|parser| {
            let negative = parser.signs();
            let mut factor = parser.atom()?;
            if parser.take(Kind::Sign('^')) {
                factor = factor.power(parser.factor()?);
            }
            Ok(if negative { factor.negated() } else { factor })
        })
    }

    /// An argument of `\frac`, or a script on a function's name.
    fn signed_atom(&mut self) -> Parsed {
        self.nested(|parser| if parser.signs() { Ok(parser.atom()?.negated()) } else { parser.atom() })
    }

    fn atom(&mut self) -> Parsed {
        let token = &self.tokens[self.at];
        self.at += 1;
        match token.kind {
            Kind::Number(value) => Ok(Expression::Number(value, token.text.clone())),
            Kind::Name => Ok(Expression::Name(token.text.clone(), self.at - 1)),
            Kind::Fraction => Ok(self.signed_atom()?.over(self.signed_atom()?)),
            Kind::Function(function) => self.call(function),
            Kind::Open('|') | Kind::Sign('|') => Ok(Expression::Call(ABS, self.bracket(false)?)),
            Kind::Open('⌋') => {
                Ok(Expression::Call(Function::Plain(Operation::Floor), self.bracket(false)?))
            }
            Kind::Open('⌉') => Ok(Expression::Call(Function::Ceil, self.bracket(false)?)),
            Kind::Open(_) => Ok(self.bracket(false)?.swap_remove(0)),
            _ => {
                self.at -= 1;
                Err(self.missing_operand())
            }
        }
    }

    /// Reads to the end of the bracket just opened: one sum, or several if it is a `list`.
    fn bracket(&mut self, list: bool) -> Result<Vec<Expression>, FormulaError> {
        let open = self.at - 1;
        let close =
            if let Kind::Open(close) = self.tokens[open].kind { Kind::Close(close) } else { Kind::Sign('|') };
        let outer = std::mem::replace(&mut self.in_bars, close == Kind::Sign('|'));
        let mut items = vec![self.sum()?];
        while list && self.take(Kind::Sign(',')) {
            items.push(self.sum()?);
        }
        self.in_bars = outer;
        match self.peek() {
            _ if self.take(close) => Ok(items),
            Kind::End => Err(self.error(open, open, phrase!("formula.never-closed"))),
            _ => Err(self.unexpected()),
        }
    }

    /// Reads what follows a function's name: `(x)`, ` x`, `^2 x`, the base of `log_2` or the index of `\sqrt[3]`.
    fn call(&mut self, mut function: Function) -> Parsed {
        let name = self.at - 1;
        let (mut base, mut exponent) = (None, None);
        if function == LN && self.take(Kind::Sign('_')) {
            match self.signed_atom()? {
                two if two.is_number(2.0) => function = Function::Plain(Operation::Log2),
                ten if ten.is_number(10.0) => function = Function::Plain(Operation::Log10),
                other => base = Some(other),
            }
        }
        let is_latex = self.source.at(self.tokens[name].span[0]) == '\\';
        if function == SQRT && is_latex && self.peek() == Kind::Open(']') {
            match self.signed_atom()? {
                three if three.is_number(3.0) => function = CBRT,
                index => {
                    return Ok(self.signed_atom()?.power(Expression::Number(1.0, "1".into()).over(index)));
                }
            }
        }
        if self.take(Kind::Sign('^')) {
            match (self.signed_atom()?, function.inverse()) {
                (power, Some(inverse)) if power.is_minus_one() => function = inverse,
                (power, _) => exponent = Some(power),
            }
        }
        let arguments = if let Kind::Open(')' | ']' | '}') = self.peek() {
            self.at += 1;
            // A comma is left for `unexpected` to explain where there can only be one argument.
            self.bracket(function.refuses(2).is_none())?
        } else {
            vec![self.bare_argument(function)?]
        };
        if let Some(phrase) = function.refuses(arguments.len()) {
            return Err(self.error(name, name, phrase));
        }
        let mut call = Expression::Call(function, arguments);
        if let Some(base) = base {
            call = call.over(Expression::Call(LN, vec![base]));
        }
        Ok(if let Some(exponent) = exponent { call.power(exponent) } else { call })
    }

    /// As in print, sin 2x cos y is sin(2x)·cos(y), while √2x is √2·x.
    fn bare_argument(&mut self, function: Function) -> Parsed {
        let name = self.at - 1;
        let mut factors = vec![(Join::Times, self.factor()?)];
        while self.peek() == Kind::Name {
            if function == SQRT || function == CBRT {
                self.note(name, phrase!("formula.note.root"));
                break;
            }
            factors.push((Join::Times, self.factor()?));
        }
        Ok(if factors.len() == 1 { factors.swap_remove(0).1 } else { Expression::Product(factors) })
    }

    fn missing_operand(&self) -> FormulaError {
        match (self.at, self.peek()) {
            (0, Kind::End) => self.error(0, 0, phrase!("formula.empty")),
            (0, _) => self.error(0, 0, phrase!("formula.bad-start")),
            (at, _) => self.error(at - 1, at - 1, phrase!("formula.missing-operand")),
        }
    }

    /// Explains a token that cannot follow a finished expression.
    fn unexpected(&self) -> FormulaError {
        let at = self.at;
        let is_number = |index: usize| matches!(self.tokens[index].kind, Kind::Number(_));
        let phrase = match self.peek() {
            Kind::Sign(',') if is_number(at - 1) && is_number(at + 1) => {
                return self.error(at - 1, at + 1, phrase!("formula.decimal-comma"));
            }
            Kind::Sign(',') => {
                phrase!("formula.stray-comma")
            }
            Kind::Close(_) => phrase!("formula.never-opened"),
            _ => phrase!("formula.misplaced"),
        };
        self.error(at, at, phrase)
    }
}
