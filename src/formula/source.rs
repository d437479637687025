//! The typed text and its characters: what errors quote and point into, and how Unicode raises and lowers.

use super::error::{FormulaError, Span};
use crate::words::Message;

const MOST_CHARACTERS: usize = 10_000;

pub struct Source(pub Vec<char>);

impl Source {
    pub fn new(text: &str) -> Result<Source, FormulaError> {
        let source = Source(text.chars().take(MOST_CHARACTERS + 1).collect());
        if source.len() > MOST_CHARACTERS {
            let message = phrase!("formula.limit.length");
            return Err(source.error([MOST_CHARACTERS, source.len()], message));
        }
        Ok(source)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The character at `index`, or NUL past the end.
    pub fn at(&self, index: usize) -> char {
        self.0.get(index).copied().unwrap_or('\0')
    }

    pub fn rest(&self, index: usize) -> &[char] {
        self.0.get(index..).unwrap_or(&[])
    }

    pub fn text(&self, [start, end]: Span) -> String {
        self.rest(start).iter().take(end.saturating_sub(start)).collect()
    }

    /// The text of `span`, cut short enough for a message.
    pub fn quote(&self, [start, end]: Span) -> String {
        const LONGEST: usize = 40;
        if end > start + LONGEST {
            self.text([start, start + LONGEST]) + "…"
        } else {
            self.text([start, end])
        }
    }

    /// An error at `span`, whose text is the message's `{text}`.
    #[inline(never)]
    pub fn error(&self, span: Span, message: impl Into<Message>) -> FormulaError {
        let units = |end: usize| self.0.iter().take(end).map(|c| c.len_utf16()).sum();
        FormulaError {
            message: message.into().with("text", self.quote(span)),
            span: [units(span[0]), units(span[1])],
        }
    }

    /// The first index from `index` on whose character fails `test`.
    pub fn skip(&self, index: usize, test: fn(&char) -> bool) -> usize {
        index + self.rest(index).iter().take_while(|c| test(c)).count()
    }
}

/// Includes the thin, unbreakable and invisible characters that come with pasted text.
pub fn is_space(c: &char) -> bool {
    matches!(c, ' ' | '\t'..='\r' | '\u{a0}' | '\u{2000}'..='\u{200b}' | '\u{202f}' | '\u{2061}' | '\u{2062}' | '\u{feff}')
}

/// The ordinary form of a superscript character.
pub fn lowered(c: char) -> Option<char> {
    Some(match c {
        '¹' => '1',
        '²' => '2',
        '³' => '3',
        '⁰' | '⁴'..='⁹' => (b'0' + (c as u32 - '⁰' as u32) as u8) as char,
        '⁺' => '+',
        '⁻' => '-',
        'ⁿ' => 'n',
        'ᵏ' => 'k',
        'ˣ' => 'x',
        'ʸ' => 'y',
        _ => return None,
    })
}

/// Digits become subscript characters. Anything else follows an underscore, as Unicode lacks the letters.
pub fn push_subscript(name: &mut String, subscript: &str) {
    if subscript.bytes().all(|b| b.is_ascii_digit()) {
        name.extend(subscript.bytes().filter_map(|b| char::from_u32('₀' as u32 + u32::from(b - b'0'))));
    } else {
        name.push('_');
        name.push_str(subscript);
    }
}

/// The letter of a canonical name, and its subscript in ordinary characters.
pub fn split_name(name: &str) -> (char, String) {
    let plain = |c| match c {
        '_' => None,
        '₀'..='₉' => Some((b'0' + (c as u32 - '₀' as u32) as u8) as char),
        _ => Some(c),
    };
    let mut characters = name.chars();
    (characters.next().unwrap_or(' '), characters.filter_map(plain).collect())
}
