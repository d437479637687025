//! What follows a backslash.

use super::Lexer;
use crate::formula::error::Result;
use crate::formula::operation::Operation;
use crate::formula::token::{CASES, Keyword, Kind, MATRIX};
use crate::formula::vocabulary::{self, FONTS, LAYOUT, lists};

/// The commands that are one sign each.
const SIGNS: [(&str, char); 12] = [
    ("times ast", '*'),
    ("cdot", '·'),
    ("div", '/'),
    ("odot circ", '⊙'),
    ("lt", '<'),
    ("gt", '>'),
    ("le leq leqslant", '≤'),
    ("ge geq geqslant", '≥'),
    ("ne neq", '≠'),
    ("land wedge", '∧'),
    ("lor vee", '∨'),
    ("top intercal T", '\''),
];

/// Each pair of brackets is a name after l and after r.
const BRACKETS: [(&str, char); 7] = [
    ("vert", '|'),
    ("Vert", '‖'),
    ("floor", '⌋'),
    ("ceil", '⌉'),
    ("angle", '⟩'),
    ("brace", '}'),
    ("brack", ']'),
];

impl Lexer<'_, '_> {
    pub(super) fn command(&mut self) -> Result<()> {
        let (source, first) = (self.source, self.at);
        self.at = source.skip(first, char::is_ascii_alphabetic).max(first + 1).min(source.len());
        let (command, letters) = (source.text([first, self.at]), &source.chars[first..self.at]);
        if let Some((_, sign)) = SIGNS.iter().find(|(names, _)| lists(names, &command)) {
            return self.push(Kind::Sign(*sign));
        } else if let Some((_, close)) = BRACKETS.iter().find(|(name, _)| command.get(1..) == Some(name))
            && matches!(letters[0], 'l' | 'r')
        {
            return self.push(if letters[0] == 'l' { Kind::Open(*close) } else { Kind::Close(*close) });
        }
        let kind = match command.as_str() {
            "," | ";" | ":" | "!" | " " | "(" | ")" | "[" | "]" => return Ok(()),
            "{" => Kind::Open('}'),
            "}" => Kind::Close('}'),
            "vert" => self.bar('|'),
            "|" | "Vert" => self.bar('‖'),
            "frac" | "dfrac" | "tfrac" | "cfrac" => return self.fraction(),
            "over" => Kind::Keyword(Keyword::Over),
            "sum" if !self.context.plain => Kind::Series(Operation::Add),
            "prod" if !self.context.plain => Kind::Series(Operation::Multiply),
            "infty" => return self.push_text(Kind::Number(f64::INFINITY), "∞".into()),
            "ell" => return self.name("l".into()),
            "begin" | "end" if !self.context.plain => return self.environment(command == "begin"),
            _ if command.contains("dots") => return self.fail(phrase!("formula.ellipsis")),
            _ if lists(LAYOUT, &command) => return Ok(()),
            _ if lists(FONTS, &command) => {
                if self.peek() == '{' {
                    self.at += 1;
                    self.font_end = Some(source.skip(self.at, |c| *c != '}'));
                }
                return Ok(());
            }
            _ => match (vocabulary::function(&command), vocabulary::greek_at(letters)) {
                (Some(function), _) => Kind::Function(function),
                (_, Some((letter, length))) if length == letters.len() => return self.name(letter.into()),
                _ => return self.fail(phrase!("formula.unknown-command")),
            },
        };
        self.push(kind)
    }

    /// `\left|` and `\right|` say which end they are. The parser decides for a bare bar.
    pub(super) fn bar(&self, bar: char) -> Kind {
        let follows = |command: &str| {
            self.source.has(self.start.wrapping_sub(command.len()).min(self.start), command)
                == Some(self.start)
        };
        match (follows("\\left"), follows("\\right")) {
            (true, _) => Kind::Open(bar),
            (_, true) => Kind::Close(bar),
            _ => Kind::Sign(bar),
        }
    }

    /// In `\frac12` each digit is an argument.
    fn fraction(&mut self) -> Result<()> {
        self.push(Kind::Fraction)?;
        for _ in 0..2 {
            self.at = self.source.after_spaces(self.at);
            let digit = self.peek();
            if digit.is_ascii_digit() {
                (self.start, self.at) = (self.at, self.at + 1);
                self.push_number(digit.into())?;
            }
        }
        Ok(())
    }

    /// Passes over a group in braces, and gives its text.
    fn group(&mut self) -> String {
        let open = self.source.after_spaces(self.at);
        if self.source.at(open) != '{' {
            return String::new();
        }
        let close = self.source.closing(open);
        self.at = self.source.len().min(close + 1);
        self.source.text([open + 1, close])
    }

    /// Cases, a matrix, or an array, which after a lone brace holds cases.
    fn environment(&mut self, begins: bool) -> Result<()> {
        let name = self.group();
        let is_cases = lists("cases dcases", &name);
        if !is_cases && !lists("array matrix bmatrix pmatrix", &name) {
            return self.fail(phrase!("formula.unknown-command"));
        } else if !begins {
            return self.push(Kind::Close(MATRIX));
        } else if name == "array" {
            self.group();
        }
        let after_brace = self.tokens.last().is_some_and(|last| self.source.text(last.span) == "\\{");
        if after_brace && !is_cases {
            self.tokens.pop();
        }
        self.push(Kind::Open(if is_cases || after_brace { CASES } else { MATRIX }))
    }
}
