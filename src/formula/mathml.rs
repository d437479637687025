//! Tree → MathML Core, so that the reader sees how the text was understood.
//!
//! Brackets come from the structure of the tree and not from the text. Each routine that writes an
//! expression writes exactly one element, as `mfrac` and `msup` count their children.

use super::operation::Operation;
use super::source::split_name;
use super::symbols::Meaning;
use super::tree::{Expression, Join, Term};
use super::vocabulary::Function;

pub fn typeset(tree: &Expression, meanings: &[Meaning], variables: &[String]) -> String {
    let mut writer = Writer { out: String::from("<math>"), meanings, variables };
    writer.expression(tree);
    writer.out + "</math>"
}

struct Writer<'a> {
    out: String,
    meanings: &'a [Meaning],
    /// The names under which the variables are shown.
    variables: &'a [String],
}

impl Writer<'_> {
    #[inline(never)]
    fn markup(&mut self, markup: &str) {
        self.out.push_str(markup);
    }

    fn leaf(&mut self, tag: &str, text: &str) {
        for part in ["<", tag, ">"] {
            self.markup(part);
        }
        for c in text.chars() {
            match c {
                '<' => self.markup("&lt;"),
                '&' => self.markup("&amp;"),
                '-' => self.markup("−"),
                _ => self.out.push(c),
            }
        }
        for part in ["</", tag, ">"] {
            self.markup(part);
        }
    }

    fn between(&mut self, before: &str, expression: &Expression, after: &str) {
        self.markup(before);
        self.expression(expression);
        self.markup(after);
    }

    fn operand(&mut self, expression: &Expression, bracketed: bool) {
        if bracketed {
            self.between("<mrow><mo>(</mo>", expression, "<mo>)</mo></mrow>");
        } else {
            self.expression(expression);
        }
    }

    fn expression(&mut self, expression: &Expression) {
        match expression {
            Expression::Number(_, digits) => self.number(digits),
            Expression::Name(name, token) => match self.meanings[*token] {
                Meaning::Variable(index) => self.name(&self.variables[index]),
                _ => self.name(name),
            },
            Expression::Sum(terms) => {
                self.markup("<mrow>");
                for (i, (join, term)) in terms.iter().enumerate() {
                    if i > 0 || *join == Join::Minus {
                        self.leaf("mo", if *join == Join::Minus { "−" } else { "+" });
                    }
                    self.operand(term, is_loose(term));
                }
                self.markup("</mrow>");
            }
            Expression::Product(factors) => self.product(factors),
            Expression::Call(function, arguments) => self.call(*function, arguments),
        }
    }

    fn number(&mut self, digits: &str) {
        let Some(e) = digits.bytes().position(|b| b == b'e') else {
            return self.leaf("mn", digits);
        };
        self.markup("<mrow>");
        self.leaf("mn", &digits[..e]);
        self.markup("<mo>×</mo><msup><mn>10</mn>");
        self.leaf("mn", &digits[e + 1..]);
        self.markup("</msup></mrow>");
    }

    fn name(&mut self, name: &str) {
        let (letter, subscript) =
            name.split_at(name.find(|c| matches!(c, '_' | '₀'..='₉')).unwrap_or(name.len()));
        let (_, subscript) = split_name(&["x", subscript].concat());
        if subscript.is_empty() {
            return self.leaf("mi", name);
        }
        self.markup("<msub>");
        self.leaf("mi", letter);
        self.leaf(if subscript.as_bytes()[0].is_ascii_digit() { "mn" } else { "mi" }, &subscript);
        self.markup("</msub>");
    }

    /// Sets a·b/c/d·e as the fraction ab over cd, times e. Fractions never nest, however long the product.
    fn product(&mut self, factors: &[Term]) {
        self.markup("<mrow>");
        // A remainder applies to all that precedes it, and is bracketed if more follows.
        for _ in factors[..factors.len() - 1].iter().filter(|factor| factor.0 == Join::Modulo) {
            self.markup("<mo>(</mo>");
        }
        let run = |factors: &[Term], join| factors.iter().take_while(|factor| factor.0 == join).count();
        let mut rest = factors;
        while let [(join, first), after @ ..] = rest {
            if *join == Join::Modulo {
                self.markup("<mo>mod</mo>");
                self.operand(first, matches!(first, Expression::Sum(_) | Expression::Product(_)));
                self.markup(if after.is_empty() { "" } else { "<mo>)</mo>" });
                rest = after;
                continue;
            }
            let (above, after) = rest.split_at(run(rest, Join::Times));
            let (below, after) = after.split_at(run(after, Join::Over));
            if above.is_empty() {
                self.markup("<mo>/</mo>");
                self.operand(first, matches!(first, Expression::Sum(_) | Expression::Product(_)));
                rest = &rest[1..];
                continue;
            }
            if rest.len() < factors.len() && (!below.is_empty() || needs_dot(first)) {
                self.markup("<mo>⋅</mo>");
            }
            if below.is_empty() {
                self.factors(above, false);
            } else {
                self.markup("<mfrac>");
                self.factors(above, true);
                self.factors(below, true);
                self.markup("</mfrac>");
            }
            rest = after;
        }
        self.markup("</mrow>");
    }

    /// A fraction bar already groups a sum that is alone on its side.
    fn factors(&mut self, factors: &[Term], in_fraction: bool) {
        self.markup("<mrow>");
        for (i, (_, factor)) in factors.iter().enumerate() {
            if i > 0 && needs_dot(factor) {
                self.markup("<mo>⋅</mo>");
            } else if i > 0 && (is_named_call(factor) || is_named_call(&factors[i - 1].1)) {
                self.markup("<mspace width=\"0.17em\"></mspace>");
            }
            self.operand(factor, is_loose(factor) && !(in_fraction && factors.len() == 1));
        }
        self.markup("</mrow>");
    }

    fn call(&mut self, function: Function, arguments: &[Expression]) {
        let first = &arguments[0];
        if let Some((before, after)) = notation(function) {
            return self.between(before, first, after);
        } else if function == Function::Pow {
            let bracketed = match first {
                Expression::Number(_, digits) => digits.as_bytes().contains(&b'e'),
                Expression::Name(..) => false,
                Expression::Call(inner, _) => *inner == Function::Pow,
                _ => true,
            };
            self.markup("<msup>");
            self.operand(first, bracketed);
            return self.between("", &arguments[1], "</msup>");
        }
        self.markup("<mrow>");
        match function {
            Function::Plain(Operation::Log2) => self.markup("<msub><mi>log</mi><mn>2</mn></msub>"),
            Function::Plain(Operation::Log10) => self.markup("<msub><mi>log</mi><mn>10</mn></msub>"),
            _ => self.leaf("mi", function.name()),
        }
        self.between("<mo>&#x2061;</mo><mrow><mo>(</mo>", first, "");
        for argument in &arguments[1..] {
            self.between("<mo>,</mo>", argument, "");
        }
        self.markup("<mo>)</mo></mrow></mrow>");
    }
}

/// The markup around the argument of a function that has a symbol of its own.
fn notation(function: Function) -> Option<(&'static str, &'static str)> {
    Some(match function {
        Function::Plain(Operation::Sqrt) => ("<msqrt>", "</msqrt>"),
        Function::Plain(Operation::Cbrt) => ("<mroot>", "<mn>3</mn></mroot>"),
        Function::Plain(Operation::Abs) => ("<mrow><mo>|</mo>", "<mo>|</mo></mrow>"),
        Function::Plain(Operation::Floor) => ("<mrow><mo>⌊</mo>", "<mo>⌋</mo></mrow>"),
        Function::Ceil => ("<mrow><mo>⌈</mo>", "<mo>⌉</mo></mrow>"),
        _ => return None,
    })
}

/// Whether it would be misread without brackets as part of a sum or a product.
fn is_loose(expression: &Expression) -> bool {
    match expression {
        Expression::Sum(_) => true,
        Expression::Product(factors) => factors.iter().any(|factor| factor.0 == Join::Modulo),
        _ => false,
    }
}

/// Whether it could run into the factor before it, as 3 or ½ would after 2.
fn needs_dot(factor: &Expression) -> bool {
    match factor {
        Expression::Number(..) | Expression::Product(_) => true,
        Expression::Call(Function::Pow, power) => matches!(power[0], Expression::Number(..)),
        _ => false,
    }
}

/// Whether it starts with a word such as sin, which needs a space from its neighbours.
fn is_named_call(factor: &Expression) -> bool {
    match factor {
        Expression::Call(Function::Pow, power) => is_named_call(&power[0]),
        Expression::Call(function, _) => notation(*function).is_none(),
        _ => false,
    }
}
