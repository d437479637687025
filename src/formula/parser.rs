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

const DEEPEST: usize = 200;
const SQRT: Function = Function::Plain(Operation::Sqrt);
const CBRT: Function = Function::Plain(Operation::Cbrt);
const LN: Function = Function::Plain(Operation::Ln);
const ABS: Function = Function::Plain(Operation::Abs);

type Parsed = Result<Expression, FormulaError>;

pub fn parse(source: &Source, tokens: &[Token], notes: &mut Vec<String>) -> Parsed {
    let mut parser = Parser { source, tokens, notes, at: 0, depth: 0, in_bars: false };
    let tree = parser.sum()?;
    if parser.peek() == Kind::End { Ok(tree) } else { Err(parser.unexpected()) }
}

struct Parser<'a> {
    source: &'a Source,
    /// Ends with `End`, which is never passed.
    tokens: &'a [Token],
    notes: &'a mut Vec<String>,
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

    fn error(&self, first: usize, last: usize, template: &str) -> FormulaError {
        self.source.error(self.span(first, last), template)
    }

    /// Notes how the tokens from `first` up to here were read.
    fn note(&mut self, first: usize, template: &str) {
        let text = self.source.quote(self.span(first, self.at - 1));
        note(self.notes, template, &text);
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
                Some((Join::Over, _)) => self.note(
                    starts[0],
                    "“@” was read from left to right, as 1/2x is x/2. To divide by a product, write 1/(2x).",
                ),
                Some((_, Expression::Call(Function::Pow, power)))
                    if power[0].is_e() && !matches!(self.tokens[start - 1].kind, Kind::Close(_)) =>
                {
                    self.note(
                        starts[1],
                        "In “@” the exponent ends after one factor. For more, write e^(2x).",
                    );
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
                    let template =
                        "“@” is two numbers in a row. Join them, or put an operator such as * between.";
                    return Err(self.error(self.at - 1, self.at, template));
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
            let message = "The formula is nested beyond the limit of 200 levels deep. Remove some brackets.";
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
            Kind::End => Err(self.error(open, open, "This “@” is never closed. Add its closing bracket.")),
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
        if let Some(template) = function.refuses(arguments.len()) {
            return Err(self.error(name, name, template));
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
                self.note(name, "The root in “@” ends there. To cover more, write sqrt(2x).");
                break;
            }
            factors.push((Join::Times, self.factor()?));
        }
        Ok(if factors.len() == 1 { factors.swap_remove(0).1 } else { Expression::Product(factors) })
    }

    fn missing_operand(&self) -> FormulaError {
        match (self.at, self.peek()) {
            (0, Kind::End) => self.error(0, 0, "The formula is empty. Type an expression."),
            (0, _) => {
                self.error(0, 0, "A formula cannot start with “@”. Put a number or a letter before it.")
            }
            (at, _) => {
                self.error(at - 1, at - 1, "Something is missing after “@”. Add a number or a letter.")
            }
        }
    }

    /// Explains a token that cannot follow a finished expression.
    fn unexpected(&self) -> FormulaError {
        let at = self.at;
        let is_number = |index: usize| matches!(self.tokens[index].kind, Kind::Number(_));
        let template = match self.peek() {
            Kind::Sign(',') if is_number(at - 1) && is_number(at + 1) => {
                return self.error(
                    at - 1,
                    at + 1,
                    "“@” has a comma. Write decimals with a point, as in 0.5.",
                );
            }
            Kind::Sign(',') => {
                "Only functions such as max(x, y) take a “,” and a second argument. Remove it."
            }
            Kind::Close(_) => "This “@” has no opening bracket to match. Remove it, or add one.",
            _ => "“@” does not belong here. Remove it.",
        };
        self.error(at, at, template)
    }
}
