//! Typesets what is more than arithmetic: conditions, cases, series, indices, lists and norms.

use super::Writer;
use crate::formula::operation::Operation;
use crate::formula::token::Counting;
use crate::formula::tree::{Expression, Form, Join};
use crate::formula::vocabulary::Function;
use crate::words::Message;

impl Writer<'_> {
    /// A word between parts of a formula, with a space on each side.
    fn word(&mut self, word: Message) {
        self.leaf("mtext", &["\u{a0}", &word.to_string(), "\u{a0}"].concat());
    }

    #[inline(never)]
    pub(super) fn separated(&mut self, before: &str, parts: &[Expression], separator: &str, after: &str) {
        self.markup(before);
        for (i, part) in parts.iter().enumerate() {
            self.between(if i > 0 { separator } else { "" }, part, "");
        }
        self.markup(after);
    }

    pub(super) fn condition(&mut self, node: &Expression) {
        self.markup("<mrow>");
        for (i, part) in node.parts.iter().enumerate() {
            match part.join {
                _ if i == 0 => {}
                Join::Compare(sign) => self.leaf("mo", &String::from(sign)),
                Join::And => self.word(say!("formula.word.and")),
                _ => self.word(say!("formula.word.or")),
            }
            self.operand(part, part.form == Form::Logic || part.form == node.form);
        }
        self.markup("</mrow>");
    }

    pub(super) fn cases(&mut self, arguments: &[Expression]) {
        self.markup("<mrow><mo>{</mo><mtable class=\"cases\">");
        for pair in arguments.chunks(2) {
            self.between("<mtr><mtd>", &pair[pair.len() - 1], "</mtd><mtd>");
            self.word(if pair.len() == 2 { say!("formula.word.if") } else { say!("formula.word.otherwise") });
            self.separated("", &pair[..pair.len() - 1], "", "</mtd></mtr>");
        }
        self.markup("</mtable></mrow>");
    }

    pub(super) fn series(&mut self, node: &Expression, operation: Option<Operation>) {
        let (term, values) = (&node.parts[0], node.parts.get(1));
        let limits = values
            .filter(|values| values.form == Form::Range && values.parts.len() == 2 && operation.is_some());
        let Some(operation) = operation else {
            self.between("<mrow><mo>[</mo>", term, "<mo>:</mo>");
            self.name(&node.text);
            return self.separated("<mo>∈</mo>", &node.parts[1..], "", "<mo>]</mo></mrow>");
        };
        self.markup(if limits.is_some() { "<mrow><munderover>" } else { "<mrow><munder>" });
        let sign = match operation {
            Operation::Add => "∑",
            Operation::Multiply => "∏",
            _ => Function::Fold(operation).name(),
        };
        self.leaf("mo", sign);
        self.markup("<mrow>");
        self.name(&node.text);
        match limits {
            Some(range) => self.separated("<mo>=</mo>", &range.parts, "</mrow>", "</munderover>"),
            None => {
                self.separated(values.map_or("", |_| "<mo>∈</mo>"), &node.parts[1..], "", "</mrow></munder>")
            }
        }
        self.operand(term, super::is_loose(term));
        self.markup("</mrow>");
    }

    pub(super) fn range(&mut self, parts: &[Expression]) {
        self.between("<mrow><mo>(</mo>", &parts[0], "<mo>,</mo>");
        if let Some(step) = parts.get(2) {
            self.between("", &parts[0], "<mo>+</mo>");
            self.between("", step, "<mo>,</mo>");
        }
        self.between("<mo>…</mo><mo>,</mo>", &parts[1], "<mo>)</mo></mrow>");
    }

    /// An index that counts as a language does, and not as a book does, keeps its square brackets.
    pub(super) fn index(&mut self, node: &Expression, counting: Counting) {
        let (array, is_subscript) = (&node.parts[0], has_subscript(node, counting));
        self.markup(if is_subscript { "<msub>" } else { "<mrow>" });
        self.operand(array, !matches!(array.form, Form::Name(_) | Form::Index(_) | Form::List));
        let (open, close) = if is_subscript {
            ("<mrow>", "</mrow></msub>")
        } else {
            ("<mrow><mo>[</mo>", "<mo>]</mo></mrow></mrow>")
        };
        self.separated(open, &node.parts[1..], "<mo>,</mo>", close);
    }

    pub(super) fn list(&mut self, rows: &[Expression]) {
        if rows.iter().any(|row| row.form != Form::List) {
            return self.separated("<mrow><mo>(</mo>", rows, "<mo>,</mo>", "<mo>)</mo></mrow>");
        }
        self.markup("<mrow><mo>[</mo><mtable>");
        for row in rows {
            self.separated("<mtr><mtd>", &row.parts, "</mtd><mtd>", "</mtd></mtr>");
        }
        self.markup("</mtable><mo>]</mo></mrow>");
    }

    pub(super) fn norm(&mut self, arguments: &[Expression]) {
        const BAR: &str = r#"<mo lspace="0" rspace="0">‖</mo>"#;
        self.markup(if arguments.len() > 1 { "<msub><mrow>" } else { "<mrow>" });
        self.between(BAR, &arguments[0], BAR);
        self.separated("</mrow>", &arguments[1..], "", if arguments.len() > 1 { "</msub>" } else { "" });
    }
}

fn has_subscript(node: &Expression, counting: Counting) -> bool {
    let is_dropped =
        |index: &Expression| counting == Counting::R && index.form == Form::Sum && index.parts.len() == 1;
    counting != Counting::Python && !node.parts[1..].iter().any(is_dropped)
}
