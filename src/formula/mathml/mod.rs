//! Tree → MathML Core, so that the reader sees how the text was understood.
//!
//! Brackets come from the structure of the tree and not from the text. Each routine that writes an
//! expression writes exactly one element, as `mfrac` and `msup` count their children.

mod structures;

use super::names::{is_capital, split};
use super::operation::Operation;
use super::tree::{Expression, Form, Join, Meaning};
use super::vocabulary::Function;

pub fn typeset(tree: &Expression, point: Option<&str>, variables: &[String]) -> String {
    let has_vectors =
        tree.find(&mut |node| matches!(node.form, Form::Name(Meaning::Point) | Form::List)).is_some();
    let mut writer = Writer { out: String::from("<math>"), has_vectors, point, variables };
    writer.expression(tree);
    writer.out + "</math>"
}

struct Writer<'a> {
    out: String,
    /// Without them, MATLAB's `.*` is an ordinary product.
    has_vectors: bool,
    /// The names under which the point and its coordinates are shown.
    point: Option<&'a str>,
    variables: &'a [String],
}

impl Writer<'_> {
    #[inline(never)]
    fn markup(&mut self, markup: &str) {
        self.out.push_str(markup);
    }

    #[inline(never)]
    fn leaf(&mut self, tag: &str, text: &str) {
        for part in ["<", tag, ">"] {
            self.markup(part);
        }
        for c in text.chars() {
            match c {
                '<' => self.markup("&lt;"),
                '>' => self.markup("&gt;"),
                '&' => self.markup("&amp;"),
                '-' => self.markup("−"),
                _ => self.out.push(c),
            }
        }
        for part in ["</", tag, ">"] {
            self.markup(part);
        }
    }

    #[inline(never)]
    fn between(&mut self, before: &str, expression: &Expression, after: &str) {
        self.markup(before);
        self.expression(expression);
        self.markup(after);
    }

    #[inline(never)]
    fn operand(&mut self, expression: &Expression, bracketed: bool) {
        if bracketed {
            self.between("<mrow><mo>(</mo>", expression, "<mo>)</mo></mrow>");
        } else {
            self.expression(expression);
        }
    }

    fn expression(&mut self, node: &Expression) {
        match node.form {
            Form::Number(_) => self.number(&node.text),
            Form::Name(Meaning::Variable(index)) => self.name(&self.variables[index]),
            Form::Name(Meaning::Point) => self.name(self.point.unwrap_or(&node.text)),
            Form::Name(_) => self.name(&node.text),
            Form::Sum => {
                self.markup("<mrow>");
                for (i, term) in node.parts.iter().enumerate() {
                    if i > 0 || term.join == Join::Minus {
                        self.leaf("mo", if term.join == Join::Minus { "−" } else { "+" });
                    }
                    self.operand(term, is_loose(term));
                }
                self.markup("</mrow>");
            }
            Form::Product => self.product(&node.parts),
            Form::Comparison | Form::Logic => self.condition(node),
            Form::Call(function) => self.call(function, &node.parts),
            Form::List => self.list(&node.parts),
            Form::Index(counting) => self.index(node, counting),
            Form::Range => self.range(&node.parts),
            Form::Slice => self.separated(
                "<mrow>",
                &node.parts,
                r#"<mo lspace="0" rspace="0">:</mo>"#,
                if node.parts.len() > 1 { "</mrow>" } else { "<mo>:</mo></mrow>" },
            ),
            Form::Blank => self.markup("<mrow></mrow>"),
            Form::Series(operation) => self.series(node, operation),
        }
    }

    fn number(&mut self, digits: &str) {
        let Some(e) = digits.bytes().position(|b| b == b'e') else {
            return self.leaf("mn", digits.trim_end_matches('.'));
        };
        self.markup("<mrow>");
        self.leaf("mn", &digits[..e]);
        self.markup("<mo>×</mo><msup><mn>10</mn>");
        self.leaf("mn", &digits[e + 1..]);
        self.markup("</msup></mrow>");
    }

    fn name(&mut self, name: &str) {
        let (letter, subscript) = split(name);
        if subscript.is_empty() {
            return self.leaf("mi", name);
        }
        self.markup("<msub>");
        self.leaf("mi", letter);
        self.leaf(if subscript.as_bytes()[0].is_ascii_digit() { "mn" } else { "mi" }, &subscript);
        self.markup("</msub>");
    }

    /// Sets a·b/c/d·e as the fraction ab over cd, times e. Fractions never nest, however long the product.
    fn product(&mut self, factors: &[Expression]) {
        self.markup("<mrow>");
        // A remainder applies to all that precedes it, and is bracketed if more follows.
        for _ in factors[..factors.len() - 1].iter().filter(|factor| is_worded(factor)) {
            self.markup("<mo>(</mo>");
        }
        let mut rest = factors;
        while let [first, after @ ..] = rest {
            let (above, beyond) = rest.split_at(
                rest.iter().take_while(|factor| factor.join != Join::Over && !is_worded(factor)).count(),
            );
            let (below, beyond) =
                beyond.split_at(beyond.iter().take_while(|factor| factor.join == Join::Over).count());
            if above.is_empty() {
                let sign = match first.join {
                    Join::Modulo => "mod",
                    Join::Quotient => "div",
                    _ => "/",
                };
                self.leaf("mo", sign);
                self.operand(first, is_loose(first) || first.form == Form::Product);
                self.markup(if is_worded(first) && !after.is_empty() { "<mo>)</mo>" } else { "" });
                rest = after;
                continue;
            }
            if rest.len() < factors.len() {
                self.markup(sign_before(first, self.has_vectors).unwrap_or(if below.is_empty() {
                    ""
                } else {
                    DOT
                }));
            }
            if below.is_empty() {
                self.factors(above, false);
            } else {
                self.markup("<mfrac>");
                self.factors(above, true);
                self.factors(below, true);
                self.markup("</mfrac>");
            }
            rest = beyond;
        }
        self.markup("</mrow>");
    }

    /// A fraction bar already groups a sum that is alone on its side.
    fn factors(&mut self, factors: &[Expression], in_fraction: bool) {
        self.markup("<mrow>");
        for (i, factor) in factors.iter().enumerate() {
            if i > 0 {
                let is_spaced = is_named_call(factor) || is_named_call(&factors[i - 1]);
                // A x and xᵀy need no sign to be matrix products.
                let before = &factors[i - 1];
                let acts =
                    before.form == Form::Call(Function::Transpose) || before.name().is_some_and(is_capital);
                self.markup(
                    sign_before(factor, self.has_vectors && !matches!(before.form, Form::Number(_)))
                        .filter(|_| !(acts && factor.join == Join::Matrix))
                        .unwrap_or(if is_spaced { "<mspace width=\"0.17em\"></mspace>" } else { "" }),
                );
            }
            // A series would seem to take in what follows it.
            let is_open = matches!(factor.form, Form::Series(Some(_)) | Form::Call(Function::Where))
                && i + 1 < factors.len();
            let is_grouped = factor.form == Form::Product
                && factor.parts.iter().any(|part| {
                    matches!(part.join, Join::Dot | Join::Matrix | Join::Entrywise)
                        || part.form == Form::Call(Function::Transpose)
                });
            self.operand(
                factor,
                is_open || ((is_loose(factor) || is_grouped) && !(in_fraction && factors.len() == 1)),
            );
        }
        self.markup("</mrow>");
    }

    fn call(&mut self, function: Function, arguments: &[Expression]) {
        let first = &arguments[0];
        if let Some((before, after)) = notation(function) {
            return self.between(before, first, after);
        }
        match function {
            Function::Where => return self.cases(arguments),
            Function::Norm => return self.norm(arguments),
            Function::Dot => {
                return self.separated("<mrow><mo>⟨</mo>", arguments, "<mo>,</mo>", "<mo>⟩</mo></mrow>");
            }
            Function::Pow | Function::Transpose => {
                let bracketed = match first.form {
                    Form::Number(_) => first.text.contains('e'),
                    Form::Name(_) | Form::Index(_) | Form::List | Form::Range => false,
                    Form::Call(inner) => {
                        matches!(inner, Function::Pow | Function::Transpose | Function::Where)
                    }
                    _ => true,
                };
                self.markup("<msup>");
                self.operand(first, bracketed);
                let mark = if function == Function::Pow { "" } else { r#"<mi mathvariant="normal">T</mi>"# };
                return self.separated(mark, &arguments[1..], "", "</msup>");
            }
            Function::Plain(Operation::Log2) => self.markup("<mrow><msub><mi>log</mi><mn>2</mn></msub>"),
            Function::Plain(Operation::Log10) => self.markup("<mrow><msub><mi>log</mi><mn>10</mn></msub>"),
            Function::Not => self.markup("<mrow><mo>¬</mo>"),
            _ => {
                self.markup("<mrow>");
                self.leaf("mi", function.name());
            }
        }
        self.separated(
            "<mo>&#x2061;</mo><mrow><mo>(</mo>",
            arguments,
            "<mo>,</mo>",
            "<mo>)</mo></mrow></mrow>",
        );
    }
}

const DOT: &str = "<mo>⋅</mo>";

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

/// Whether it is joined to the factors before it by a word, as by mod.
fn is_worded(factor: &Expression) -> bool {
    matches!(factor.join, Join::Modulo | Join::Quotient)
}

/// Whether it would be misread without brackets as part of a sum or a product.
fn is_loose(node: &Expression) -> bool {
    match node.form {
        Form::Sum | Form::Comparison | Form::Logic => true,
        Form::Product => node.parts.iter().any(is_worded),
        _ => false,
    }
}

/// The sign of a product that needs one: between vectors, or where 3 or ½ would run into the factor before.
fn sign_before(factor: &Expression, follows_vector: bool) -> Option<&'static str> {
    let base = if factor.form == Form::Call(Function::Pow) { &factor.parts[0] } else { factor };
    match factor.join {
        Join::Entrywise if follows_vector => Some("<mo>⊙</mo>"),
        Join::Dot | Join::Matrix => Some(DOT),
        _ => (matches!(base.form, Form::Number(_)) || factor.form == Form::Product).then_some(DOT),
    }
}

/// Whether it starts with a word such as sin, which needs a space from its neighbours.
fn is_named_call(factor: &Expression) -> bool {
    match factor.form {
        Form::Call(Function::Pow) => is_named_call(&factor.parts[0]),
        Form::Call(Function::Transpose | Function::Norm | Function::Dot) => false,
        Form::Call(function) => notation(function).is_none(),
        Form::Name(_) => split(&factor.text).0.chars().nth(1).is_some(),
        _ => false,
    }
}
