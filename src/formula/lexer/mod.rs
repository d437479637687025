//! Text → tokens. Plain text, Unicode, code and LaTeX all end here, so the parser sees one notation.

mod latex;
mod words;

use super::dialect::Dialect;
use super::error::{Result, Span};
use super::given::Given;
use super::names::{lowered, raised};
use super::note::Notes;
use super::operation::Operation;
use super::source::{Source, is_space};
use super::token::{Keyword, Kind, Token};
use super::vocabulary::Function;
use crate::words::Phrase;

/// What is known of a text before it is read.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    /// Whether to read numbers, single letters, arithmetic and functions of numbers, and nothing else.
    pub plain: bool,
    pub dialect: Dialect,
    /// Whether it is a program, in which a word is one name.
    pub is_code: bool,
    /// The names that the text itself introduces. They tell `uv(u+1)` from `foo(u+1)`.
    pub declared: &'a [String],
    /// The indices of its sums and their limits. They tell the entry x_i from the parameter a_max.
    pub counters: &'a [String],
    pub given: &'a Given,
}

impl<'a> Context<'a> {
    pub fn plain(declared: &'a [String], given: &'a Given) -> Self {
        Context { plain: true, dialect: Dialect::Unknown, is_code: false, declared, counters: &[], given }
    }
}

pub fn tokens(source: &Source, span: Span, context: Context, notes: &mut Notes) -> Result<Vec<Token>> {
    let [at, end] = span;
    let mut lexer = Lexer { source, context, notes, start: at, at, end, font_end: None, tokens: Vec::new() };
    while lexer.at < end {
        lexer.start = lexer.at;
        lexer.next()?;
    }
    Ok(lexer.tokens)
}

/// The tokens of the whole text, less whatever cannot be read.
pub fn rough_tokens(source: &Source, context: Context) -> Vec<Token> {
    let (notes, end) = (&mut Notes::new(source), source.len());
    let mut lexer =
        Lexer { source, context, notes, start: 0, at: 0, end, font_end: None, tokens: Vec::new() };
    while lexer.at < end {
        let start = lexer.at;
        lexer.start = start;
        if lexer.next().is_err() {
            lexer.at = lexer.at.max(start + 1);
        }
    }
    lexer.tokens
}

/// The canonical form of the text of `span`, if it is one letter with an optional subscript.
pub fn letter(source: &Source, span: Span) -> Option<String> {
    let (source, given) = (&source.cut(span), Given::default());
    let mut tokens =
        tokens(source, [0, source.len()], Context::plain(&[], &given), &mut Notes::new(source)).ok()?;
    tokens.pop().filter(|only| only.kind == Kind::Name && tokens.is_empty()).map(|only| only.text)
}

struct Lexer<'a, 'b> {
    source: &'a Source,
    context: Context<'a>,
    notes: &'a mut Notes<'b>,
    /// Where the token being read starts.
    start: usize,
    at: usize,
    end: usize,
    /// Where the brace that ends `\mathrm{…}` is.
    font_end: Option<usize>,
    tokens: Vec<Token>,
}

/// Spellings of operators, each before those that it starts with.
const OPERATORS: [(&str, char); 20] = [
    ("%*%|@", '@'),
    (".*|⊙|∘", '⊙'),
    ("%%", '%'),
    ("//|%/%", '⫽'),
    ("===|==", '≡'),
    ("!==|!=|~=|≠", '≠'),
    ("<=|≤|⩽", '≤'),
    (">=|≥|⩾", '≥'),
    ("&&|∧", '∧'),
    ("∨", '∨'),
    ("!|¬", '¬'),
    (".'|'|ᵀ|⊤", '\''),
    ("‖|∥", '‖'),
    ("<", '<'),
    (">", '>'),
    ("=", '='),
    ("&", '&'),
    ("?", '?'),
    (":", ':'),
    (";|\\\\", ';'),
];

impl Lexer<'_, '_> {
    fn peek(&self) -> char {
        self.source.at(self.at)
    }

    #[inline(never)]
    fn last(&self) -> Kind {
        self.tokens.last().map_or(Kind::End, |token| token.kind)
    }

    #[inline(never)]
    fn push(&mut self, kind: Kind) -> Result<()> {
        self.push_text(kind, String::new())
    }

    #[inline(never)]
    fn push_text(&mut self, kind: Kind, text: String) -> Result<()> {
        self.tokens.push(Token { kind, text, span: [self.start, self.at] });
        Ok(())
    }

    #[inline(never)]
    fn fail(&self, phrase: &'static Phrase) -> Result<()> {
        Err(self.source.error([self.start, self.at], phrase))
    }

    fn next(&mut self) -> Result<()> {
        let (c, after, plain) = (self.peek(), self.source.at(self.at + 1), self.context.plain);
        if c.is_ascii_digit() || (c == '.' && after.is_ascii_digit()) {
            return self.number();
        } else if !plain && (self.operator()? || self.whole_word()?) {
            return Ok(());
        } else if c.is_ascii_alphabetic() {
            return self.letters();
        } else if lowered(c).is_some() {
            return self.script('^', lowered);
        } else if raised(c).is_some() && !plain {
            return self.script('_', raised);
        }
        self.at += 1;
        let kind = match c {
            '}' if self.font_end == Some(self.start) => return Ok(()),
            // MATLAB's .* ./ .^, and the full stop of a pasted sentence.
            '.' if matches!(after, '*' | '/' | '^' | '$' | '\0') => return Ok(()),
            '~' if after == '(' && !plain && self.context.dialect != Dialect::Latex => Kind::Sign('¬'),
            '$' | '~' => return Ok(()),
            _ if is_space(&c) => return Ok(()),
            '\\' => return self.command(),
            '*' if after == '*' => {
                self.at += 1;
                Kind::Sign('^')
            }
            '+' | '-' | '*' | '/' | '%' | '^' | '_' | ',' => Kind::Sign(c),
            '−' | '‐'..='—' => Kind::Sign('-'),
            '×' | '∗' => Kind::Sign('*'),
            '·' | '⋅' | '∙' | '•' => Kind::Sign('·'),
            '÷' | '∕' | '⁄' => Kind::Sign('/'),
            '|' | '∣' => self.bar('|'),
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
            'Σ' | 'Π' if self.is_series(c) => {
                Kind::Series(if c == 'Σ' { Operation::Add } else { Operation::Multiply })
            }
            'α'..='ω' | 'Α'..='Ω' => return self.name(c.into()),
            'µ' => return self.name("μ".into()),
            'ϵ' => return self.name("ε".into()),
            'ϕ' => return self.name("φ".into()),
            'ϑ' => return self.name("θ".into()),
            // Mathematical italics, which is what copying from a PDF or a word processor gives.
            '𝑎'..='𝑧' => return self.name(((b'a' + (c as u32 - '𝑎' as u32) as u8) as char).into()),
            _ if plain => return self.fail(phrase!("formula.stray-character")),
            '.' => return self.dot(),
            '∑' => Kind::Series(Operation::Add),
            '∏' => Kind::Series(Operation::Multiply),
            '⟨' | '〈' => Kind::Open('⟩'),
            '⟩' | '〉' => Kind::Close('⟩'),
            '∞' => Kind::Number(f64::INFINITY),
            '∈' => Kind::Keyword(Keyword::In),
            '…' | '⋯' => return self.fail(phrase!("formula.ellipsis")),
            'Ѐ'..='ӿ' => return self.fail(phrase!("formula.cyrillic")),
            _ => return self.fail(phrase!("formula.stray-character")),
        };
        self.push_text(kind, c.into())
    }

    fn operator(&mut self) -> Result<bool> {
        for (spellings, sign) in OPERATORS {
            if let Some(end) = self.source.has(self.at, spellings) {
                self.at = end;
                self.push(Kind::Sign(sign))?;
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The Greek capitals are also the names of matrices, as in xᵀΣx. A sum has an index.
    fn is_series(&self, letter: char) -> bool {
        /// How far after the sign its index is looked for.
        const NEAR: usize = 100;
        let index = self.source.find([self.at, self.end.min(self.at + NEAR)], "_i|_j|_k|_{|_(|ᵢ|ⱼ|ₖ");
        let has_limits = index == Some(self.at);
        let is_matrix = !has_limits && matches!(self.last(), Kind::Sign('\''));
        !self.context.plain
            && !self.context.given.lists(&String::from(letter))
            && index.is_some()
            && !is_matrix
    }

    /// Reads what a dot starts: a method, Julia's broadcasting, Mathematica's product, or nothing.
    fn dot(&mut self) -> Result<()> {
        let (source, next) = (self.source, self.source.after_spaces(self.at));
        let (word, end) = source.word(self.at);
        let is_mathematica = self.context.dialect == Dialect::Mathematica;
        if let Some(end) = source.has(self.at, "..") {
            self.at = end;
            self.fail(phrase!("formula.ellipsis"))
        } else if word == "T" || (word == "t" && source.has(end, "()").is_some()) {
            self.at = source.has(end, "()").unwrap_or(end);
            self.push(Kind::Sign('\''))
        } else if matches!(self.last(), Kind::Function(_))
            || source.has(next, "+|-|<|>|=|!|&|}|\\\\|\\end").is_some()
        {
            Ok(())
        } else if source.at(next).is_ascii_digit() {
            self.fail(phrase!("formula.misplaced"))
        } else if word.len() > 2
            && !is_mathematica
            && (source.at(end) == '(' || self.context.dialect == Dialect::Python)
        {
            self.push(Kind::Sign('.'))
        } else {
            self.push(Kind::Sign('@'))
        }
    }

    fn skip_digits(&mut self) {
        self.at = self.source.skip(self.at, char::is_ascii_digit);
    }

    fn number(&mut self) -> Result<()> {
        let (source, plain) = (self.source, self.context.plain);
        self.skip_digits();
        // LaTeX writes a decimal comma as 0{,}5, and thousands as 10{,}000.
        if let Some(digits) = source.has(self.at, "{,}").filter(|_| !plain) {
            let (whole, end) =
                (source.text([self.start, self.at]), source.skip(digits, char::is_ascii_digit));
            let (fraction, span) = (source.text([digits, end]), [self.start, end]);
            if fraction.len() == 3 && whole != "0" {
                self.notes.offer(
                    span,
                    say!("formula.note.comma"),
                    &[(span, [whole.as_str(), &fraction].concat())],
                );
            }
            self.at = end;
            return self.push_number([&whole, ".", &fraction].concat());
        }
        // In 2.*x the dot belongs to the operator.
        if self.peek() == '.' && (plain || source.has(self.at, ".*|..").is_none()) {
            self.at += 1;
            self.skip_digits();
        }
        // 2e-3 is a number, but 2e-x is 2·e − x.
        let digits = self.at + 1 + usize::from(matches!(source.at(self.at + 1), '+' | '-' | '−'));
        if matches!(self.peek(), 'e' | 'E') && source.at(digits).is_ascii_digit() {
            self.at = digits;
            self.skip_digits();
        }
        let ascii = |c| if c == '−' { '-' } else { char::to_ascii_lowercase(&c) };
        self.push_number((self.start..self.at).map(|i| ascii(source.at(i))).collect())
    }

    fn push_number(&mut self, digits: String) -> Result<()> {
        match digits.parse::<f64>() {
            Ok(value) if value.is_finite() => self.push_text(Kind::Number(value), digits),
            _ => self.fail(phrase!("formula.number-too-large")),
        }
    }

    /// Reads x⁻¹ as x^{-1}, and xᵢ₊₁ as x_{i+1}.
    fn script(&mut self, sign: char, ordinary: fn(char) -> Option<char>) -> Result<()> {
        let script = Source::of(self.source.rest(self.at).iter().map_while(|c| ordinary(*c)).collect());
        self.at += script.len();
        let Ok(inside) = tokens(&script, [0, script.len()], self.context, &mut Notes::new(&script)) else {
            return self.fail(phrase!("formula.bad-superscript"));
        };
        self.push(Kind::Sign(sign))?;
        self.push(Kind::Open('}'))?;
        for token in inside {
            self.push_text(token.kind, token.text)?;
        }
        self.push(Kind::Close('}'))
    }
}
