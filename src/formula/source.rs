//! The typed text: what errors quote and point into, and what the first stages search.

use super::error::{FormulaError, Result, Span};
use crate::words::Message;

const MOST_CHARACTERS: usize = 10_000;

#[derive(Clone)]
pub struct Source {
    typed: Vec<char>,
    /// What is read. Markup is blanked and not removed, so that every character keeps its place.
    pub chars: Vec<char>,
}

impl Source {
    pub fn new(text: &str) -> Result<Source> {
        let source = Source::of(text.chars().take(MOST_CHARACTERS + 1).collect());
        if source.len() > MOST_CHARACTERS {
            return Err(source.error([MOST_CHARACTERS, source.len()], phrase!("formula.limit.length")));
        }
        Ok(source)
    }

    #[inline(never)]
    pub fn of(chars: Vec<char>) -> Source {
        Source { typed: chars.clone(), chars }
    }

    /// A part, as a text of its own.
    #[inline(never)]
    pub fn cut(&self, span: Span) -> Source {
        Source::of(self.text(span).chars().collect())
    }

    pub fn len(&self) -> usize {
        self.chars.len()
    }

    /// The character at `index`, or NUL outside the text.
    #[inline(never)]
    pub fn at(&self, index: usize) -> char {
        self.chars.get(index).copied().unwrap_or('\0')
    }

    #[inline(never)]
    pub fn before(&self, index: usize) -> char {
        self.at(index.wrapping_sub(1))
    }

    #[inline(never)]
    pub fn rest(&self, index: usize) -> &[char] {
        self.chars.get(index..).unwrap_or(&[])
    }

    #[inline(never)]
    pub fn text(&self, span: Span) -> String {
        part(&self.chars, span)
    }

    #[inline(never)]
    pub fn typed(&self, span: Span) -> String {
        part(&self.typed, span)
    }

    /// The text of `span`, cut short enough for a message.
    #[inline(never)]
    pub fn quote(&self, [start, end]: Span) -> String {
        const LONGEST: usize = 40;
        self.typed([start, end.min(start + LONGEST)]) + if end > start + LONGEST { "…" } else { "" }
    }

    /// An error at `span`, whose text is the message's `{text}`.
    pub fn error(&self, span: Span, message: impl Into<Message>) -> Box<FormulaError> {
        self.refusal(span, message.into())
    }

    #[inline(never)]
    fn refusal(&self, span: Span, message: Message) -> Box<FormulaError> {
        let units = |end: usize| self.typed.iter().take(end).map(|c| c.len_utf16()).sum();
        Box::new(FormulaError { message: message.with("text", self.quote(span)), span: span.map(units) })
    }

    #[inline(never)]
    pub fn blank(&mut self, [start, end]: Span) {
        self.chars.iter_mut().take(end).skip(start).for_each(|c| *c = ' ');
    }

    /// The first index from `index` on whose character fails `test`.
    #[inline(never)]
    pub fn skip(&self, index: usize, test: fn(&char) -> bool) -> usize {
        index + self.rest(index).iter().take_while(|c| test(c)).count()
    }

    #[inline(never)]
    pub fn after_spaces(&self, index: usize) -> usize {
        self.skip(index, is_space)
    }

    /// The span without the characters at its two ends that pass `test`.
    #[inline(never)]
    pub fn trim(&self, [start, mut end]: Span, test: fn(&char) -> bool) -> Span {
        let start = self.skip(start, test).min(end);
        while end > start && test(&self.at(end - 1)) {
            end -= 1;
        }
        [start, end]
    }

    /// The identifier or LaTeX command at `index`, and its end. It may be empty.
    #[inline(never)]
    pub fn word(&self, index: usize) -> (String, usize) {
        let end = match self.at(index) {
            '\\' => self.skip(index + 1, char::is_ascii_alphabetic),
            '0'..='9' | '_' => index,
            _ => self.skip(index, is_in_name),
        };
        (self.text([index, end]), end)
    }

    /// Where the first of some alternatives, which are parted by |, ends, if one is at `index`.
    #[inline(never)]
    pub fn has(&self, index: usize, alternatives: &str) -> Option<usize> {
        let (mut at, mut matches) = (index, true);
        for c in alternatives.chars() {
            match c {
                '|' if matches => break,
                '|' => (at, matches) = (index, true),
                _ => (at, matches) = (at + 1, matches && self.at(at) == c),
            }
        }
        matches.then_some(at)
    }

    /// Where one of the alternatives first starts within `span`.
    #[inline(never)]
    pub fn find(&self, [start, end]: Span, alternatives: &str) -> Option<usize> {
        (start..end).find(|&index| self.has(index, alternatives).is_some())
    }

    #[inline(never)]
    pub fn contains(&self, alternatives: &str) -> bool {
        self.find([0, self.len()], alternatives).is_some()
    }

    /// The first index of `span` that is outside brackets and passes `test`, or closes a bracket opened
    /// before the span. Failing that, the span's end.
    #[inline(never)]
    pub fn outside(&self, [start, end]: Span, test: &dyn Fn(usize) -> bool) -> usize {
        let mut depth = 0;
        for index in start..end {
            match self.at(index) {
                _ if depth == 0 && test(index) => return index,
                '(' | '[' | '{' => depth += 1,
                ')' | ']' | '}' if depth == 0 => return index,
                ')' | ']' | '}' => depth -= 1,
                _ => {}
            }
        }
        end
    }

    /// The index of the bracket that closes the one at `open`, or the end of the text.
    #[inline(never)]
    pub fn closing(&self, open: usize) -> usize {
        self.outside([open + 1, self.len()], &|_| false)
    }

    /// The parts of `span` between its commas.
    pub fn items(&self, [mut start, end]: Span) -> Vec<Span> {
        let mut items = Vec::new();
        while start <= end {
            let comma = self.outside([start, end], &|index| self.at(index) == ',');
            items.push(self.trim([start, comma], is_space));
            start = comma + 1;
        }
        items
    }
}

#[inline(never)]
fn part(chars: &[char], [start, end]: Span) -> String {
    chars.iter().take(end).skip(start).collect()
}

/// Includes the thin, unbreakable and invisible characters that come with pasted text.
#[inline(never)]
pub fn is_space(c: &char) -> bool {
    matches!(c, ' ' | '\t'..='\r' | '\u{a0}' | '\u{2000}'..='\u{200b}' | '\u{202f}' | '\u{2060}'..='\u{2062}' | '\u{feff}')
}

#[inline(never)]
pub fn is_in_name(c: &char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '_' | 'α'..='ω' | 'Α'..='Ω' | '₀'..='₉')
}

#[inline(never)]
pub fn is_among(characters: &str, c: char) -> bool {
    characters.chars().any(|other| other == c)
}
