//! Text → tokens. Plain text, Unicode, NumPy and LaTeX all end here, so the parser sees one notation.

use super::error::{FormulaError, Span, note};
use super::operation::Operation;
use super::source::{Source, is_space, lowered, push_subscript};
use super::vocabulary::{self, FONTS, Function, LAYOUT, MODULES};
use crate::words::{Message, Phrase};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Number(f64),
    Name,
    Function(Function),
    /// LaTeX's `\frac`.
    Fraction,
    /// One of `+ - * / % ^ _ ,`, or a `|` that may open or close.
    Sign(char),
    /// Both carry the closing character of the pair.
    Open(char),
    Close(char),
    End,
}

pub struct Token {
    pub kind: Kind,
    /// The digits of a number, or the canonical form of a name.
    pub text: String,
    pub span: Span,
}

/// The tokens of `span`, and then `End`. Knowing the `declared` variables tells `uv(u+1)` from `foo(u+1)`.
pub fn tokens(
    source: &Source,
    span: Span,
    declared: &[String],
    notes: &mut Vec<Message>,
) -> Result<Vec<Token>, FormulaError> {
    let mut lexer =
        Lexer { source, declared, notes, start: 0, at: span[0], font_end: None, tokens: Vec::new() };
    while lexer.at < span[1] {
        lexer.start = lexer.at;
        lexer.next()?;
    }
    (lexer.start, lexer.at) = (span[1], span[1]);
    lexer.push(Kind::End);
    Ok(lexer.tokens)
}

struct Lexer<'a> {
    source: &'a Source,
    declared: &'a [String],
    notes: &'a mut Vec<Message>,
    /// Where the token being read starts.
    start: usize,
    at: usize,
    /// Where the brace that ends `\mathrm{…}` is.
    font_end: Option<usize>,
    tokens: Vec<Token>,
}

type Lexed = Result<(), FormulaError>;

impl Lexer<'_> {
    fn peek(&self) -> char {
        self.source.at(self.at)
    }

    fn push(&mut self, kind: Kind) {
        self.push_text(kind, String::new());
    }

    fn push_text(&mut self, kind: Kind, text: String) {
        self.tokens.push(Token { kind, text, span: [self.start, self.at] });
    }

    fn fail(&self, phrase: &'static Phrase) -> Lexed {
        Err(self.source.error([self.start, self.at], phrase))
    }

    fn next(&mut self) -> Lexed {
        let (c, after) = (self.peek(), self.source.at(self.at + 1));
        if c.is_ascii_digit() || (c == '.' && after.is_ascii_digit()) {
            return self.number();
        } else if c.is_ascii_alphabetic() {
            return self.word();
        } else if lowered(c).is_some() {
            return self.superscript();
        }
        self.at += 1;
        let kind = match c {
            '}' if self.font_end == Some(self.start) => return Ok(()),
            // MATLAB's .* ./ .^, and the full stop of a pasted sentence.
            '.' if matches!(after, '*' | '/' | '^' | '$' | '\0') => return Ok(()),
            '$' | '~' => return Ok(()),
            _ if is_space(&c) => return Ok(()),
            '\\' => return self.command(),
            '*' if after == '*' => {
                self.at += 1;
                Kind::Sign('^')
            }
            '+' | '-' | '*' | '/' | '%' | '^' | '_' | ',' => Kind::Sign(c),
            '−' | '‐'..='—' => Kind::Sign('-'),
            '·' | '×' | '⋅' | '∙' | '∗' | '•' => Kind::Sign('*'),
            '÷' | '∕' | '⁄' => Kind::Sign('/'),
            '|' | '∣' => self.bar(),
            '(' => Kind::Open(')'),
            '[' => Kind::Open(']'),
            '{' => Kind::Open('}'),
            '⌊' => Kind::Open('⌋'),
            '⌈' => Kind::Open('⌉'),
            ')' | ']' | '}' | '⌋' | '⌉' => Kind::Close(c),
            '√' => Kind::Function(Function::Plain(Operation::Sqrt)),
            '∛' => Kind::Function(Function::Plain(Operation::Cbrt)),
            '¼' => Kind::Number(0.25),
            '½' => Kind::Number(0.5),
            '¾' => Kind::Number(0.75),
            'α'..='ω' | 'Α'..='Ω' => return self.name(c),
            'µ' => return self.name('μ'),
            'ϵ' => return self.name('ε'),
            'ϕ' => return self.name('φ'),
            'ϑ' => return self.name('θ'),
            // Mathematical italics, which is what copying from a PDF or a word processor gives.
            '𝑎'..='𝑧' => return self.name((b'a' + (c as u32 - '𝑎' as u32) as u8) as char),
            '=' => {
                return self.fail(phrase!("formula.second-equals"));
            }
            '‖' => return self.fail(phrase!("formula.norm")),
            _ => {
                return self.fail(phrase!("formula.stray-character"));
            }
        };
        self.push_text(kind, c.into());
        Ok(())
    }

    /// LaTeX's `\left|` and `\right|` say which end they are. The parser decides for a bare bar.
    fn bar(&self) -> Kind {
        let follows = |command: &str| {
            let start = self.start.checked_sub(command.len());
            start.is_some_and(|start| vocabulary::starts_with(self.source.rest(start), command))
        };
        match (follows("\\left"), follows("\\right")) {
            (true, _) => Kind::Open('|'),
            (_, true) => Kind::Close('|'),
            _ => Kind::Sign('|'),
        }
    }

    fn skip_digits(&mut self) {
        self.at = self.source.skip(self.at, char::is_ascii_digit);
    }

    fn number(&mut self) -> Lexed {
        self.skip_digits();
        if self.peek() == '.' {
            self.at += 1;
            self.skip_digits();
        }
        // 2e-3 is a number, but 2e-x is 2·e − x.
        let digits = self.at + 1 + usize::from(matches!(self.source.at(self.at + 1), '+' | '-' | '−'));
        if matches!(self.peek(), 'e' | 'E') && self.source.at(digits).is_ascii_digit() {
            self.at = digits;
            self.skip_digits();
        }
        let ascii = |c| if c == '−' { '-' } else { char::to_ascii_lowercase(&c) };
        self.push_number((self.start..self.at).map(|i| ascii(self.source.at(i))).collect())
    }

    fn push_number(&mut self, digits: String) -> Lexed {
        match digits.parse::<f64>() {
            Ok(value) if value.is_finite() => self.push_text(Kind::Number(value), digits),
            _ => return self.fail(phrase!("formula.number-too-large")),
        }
        Ok(())
    }

    /// Reads x⁻¹ as x^(-1).
    fn superscript(&mut self) -> Lexed {
        self.at = self.source.skip(self.at, |c| lowered(*c).is_some());
        let plain = Source((self.start..self.at).filter_map(|i| lowered(self.source.at(i))).collect());
        let Ok(exponent) = tokens(&plain, [0, plain.len()], self.declared, self.notes) else {
            return self.fail(phrase!("formula.bad-superscript"));
        };
        self.push(Kind::Sign('^'));
        self.push(Kind::Open(')'));
        for token in exponent {
            self.push_text(if token.kind == Kind::End { Kind::Close(')') } else { token.kind }, token.text);
        }
        Ok(())
    }

    /// Splits a run of letters into functions, Greek names and single letters: `2pixsiny` is 2·π·x·sin y.
    fn word(&mut self) -> Lexed {
        let (source, start) = (self.source, self.at);
        if let Some(module) =
            vocabulary::words(MODULES).find(|m| vocabulary::starts_with(source.rest(start), m))
        {
            self.at += module.len();
            return Ok(());
        }
        let end = source.skip(start, char::is_ascii_alphabetic);
        let (mut pieces, mut strangers, mut has_function) = (0, 0, false);
        while self.at < end {
            self.start = self.at;
            pieces += 1;
            if let Some((function, length)) = vocabulary::function_at(source.rest(self.at)) {
                self.at += length;
                self.push(Kind::Function(function));
                has_function = true;
                continue;
            }
            let pi = vocabulary::starts_with(source.rest(self.at), "PI").then_some(('π', 2));
            let (letter, length) =
                pi.or(vocabulary::greek_at(source.rest(self.at))).unwrap_or((self.peek(), 1));
            self.at += length;
            self.name(letter)?;
            let familiar = matches!(letter, 'x' | 'y' | 'z' | 'k') || self.declared.contains(&letter.into());
            strangers += usize::from(length == 1 && !familiar);
        }

        // Before a bracket, ax(…) and b sin(…) are products, but foo(…) and sinn(…) are mistakes.
        let word = [start, self.at];
        let called = source.at(source.skip(self.at, is_space)) == '(';
        let ends_in_function = matches!(self.tokens.last(), Some(Token { kind: Kind::Function(_), .. }));
        let allowed = usize::from(ends_in_function || !has_function);
        if called && strangers > allowed {
            let nearest = vocabulary::nearest_function(&source.quote(word));
            return Err(source.error(word, say!("formula.unknown-function", nearest)));
        } else if strangers > 2 || (strangers > 0 && has_function && !ends_in_function) {
            note(self.notes, phrase!("formula.note.letters"), &source.quote(word));
        } else if called && pieces == 1 && matches!(source.at(start), 'f' | 'g' | 'h') && strangers == 1 {
            note(self.notes, phrase!("formula.note.not-a-call"), &source.quote(word));
        }
        Ok(())
    }

    /// Finishes a name whose letter has been read. x1, x_1, x_{1}, x₁ and NumPy's x[0] all become x₁.
    fn name(&mut self, letter: char) -> Lexed {
        let (source, at) = (self.source, self.at);
        let mut name = String::from(letter);
        let index_end = source.skip(at + 1, char::is_ascii_digit);
        match self.peek() {
            '0'..='9' if letter != 'π' => {
                self.skip_digits();
                push_subscript(&mut name, &source.text([at, self.at]));
            }
            '₀'..='₉' => {
                self.at = source.skip(at, |c| matches!(c, '₀'..='₉'));
                name += &source.text([at, self.at]);
            }
            '[' if index_end > at + 1 && source.at(index_end) == ']' => {
                self.at = index_end + 1;
                let index = source.text([at + 1, index_end]).parse().unwrap_or(usize::MAX);
                push_subscript(&mut name, &index.saturating_add(1).to_string());
            }
            '_' => {
                let braced = source.at(at + 1) == '{';
                let first = at + 1 + usize::from(braced);
                let end = match source.at(first) {
                    _ if braced => source.skip(first, char::is_ascii_alphanumeric),
                    '0'..='9' => source.skip(first, char::is_ascii_digit),
                    _ => source.skip(first, char::is_ascii_alphabetic),
                };
                self.at = end;
                if end == first || (braced && source.at(end) != '}') {
                    return self.fail(phrase!("formula.bad-subscript"));
                }
                self.at += usize::from(braced);
                push_subscript(&mut name, &source.text([first, end]));
            }
            _ => {}
        }
        self.push_text(Kind::Name, name);
        Ok(())
    }

    /// Reads what follows a backslash.
    fn command(&mut self) -> Lexed {
        let (source, first) = (self.source, self.at);
        self.at = source.skip(first, char::is_ascii_alphabetic).max(first + 1).min(source.len());
        let (command, letters) = (source.text([first, self.at]), &source.0[first..self.at]);
        let kind = match command.as_str() {
            "," | ";" | ":" | "!" | " " | "(" | ")" | "[" | "]" => return Ok(()),
            "{" => Kind::Open('}'),
            "}" => Kind::Close('}'),
            "cdot" | "times" | "ast" => Kind::Sign('*'),
            "div" => Kind::Sign('/'),
            "vert" => self.bar(),
            "lvert" => Kind::Open('|'),
            "rvert" => Kind::Close('|'),
            "lfloor" => Kind::Open('⌋'),
            "rfloor" => Kind::Close('⌋'),
            "lceil" => Kind::Open('⌉'),
            "rceil" => Kind::Close('⌉'),
            "frac" | "dfrac" | "tfrac" => return self.fraction(),
            _ if vocabulary::lists(LAYOUT, &command) => return Ok(()),
            _ if vocabulary::lists(FONTS, &command) => {
                if self.peek() == '{' {
                    self.at += 1;
                    self.font_end = Some(source.skip(self.at, |c| *c != '}'));
                }
                return Ok(());
            }
            _ => match (vocabulary::function_at(letters), vocabulary::greek_at(letters)) {
                (Some((function, length)), _) if length == letters.len() => Kind::Function(function),
                (_, Some((letter, length))) if length == letters.len() => return self.name(letter),
                _ => {
                    return self.fail(phrase!("formula.unknown-command"));
                }
            },
        };
        self.push(kind);
        Ok(())
    }

    /// In `\frac12` each digit is an argument.
    fn fraction(&mut self) -> Lexed {
        self.push(Kind::Fraction);
        for _ in 0..2 {
            self.at = self.source.skip(self.at, is_space);
            let digit = self.peek();
            if digit.is_ascii_digit() {
                (self.start, self.at) = (self.at, self.at + 1);
                self.push_number(digit.into())?;
            }
        }
        Ok(())
    }
}
