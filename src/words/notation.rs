//! Puts messages into words, with a course's own symbols.

use super::{Message, text};
use std::fmt;

/// Invisible characters that open and close a symbol. www/export/latex.js reads them.
pub const MARKS: [char; 2] = ['\u{2062}', '\u{2063}'];

/// Whatever a sentence quotes is cut to this many characters.
const LONGEST_TEXT: usize = 1000;

/// The symbols that are shown in place of the usual letters. The default renames none.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Notation {
    pub renamed: Vec<(char, String)>,
    /// Whether TeX will set the picture. Each symbol in a sentence then stands between the [`MARKS`].
    pub for_tex: bool,
}

impl Notation {
    pub fn show(&self, message: &Message) -> String {
        let mut shown = String::new();
        self.write(message, &mut shown);
        shown
    }

    /// What stands for one of the usual letters.
    pub fn symbol(&self, letter: char) -> String {
        let renamed = self.renamed.iter().find(|(usual, _)| *usual == letter);
        renamed.map_or_else(|| letter.into(), |(_, symbol)| symbol.clone())
    }

    fn write(&self, message: &Message, out: &mut String) {
        match message {
            Message::Phrase(phrase, values) => self.fill(&phrase.template(message.count()), values, out),
            Message::Math(template) => self.fill(template, &[], out),
            Message::Text(text) if text.len() > LONGEST_TEXT => {
                out.push_str(&text::clipped(text, LONGEST_TEXT))
            }
            Message::Text(text) => out.push_str(text),
            Message::Count(count) => out.push_str(&text::count(*count)),
            Message::Joined(parts, separator) => {
                for (i, part) in parts.iter().enumerate() {
                    out.push_str(if i > 0 { separator } else { "" });
                    self.write(part, out);
                }
            }
        }
    }

    /// Braces round anything but a value's name or one letter are ordinary text, as in `\frac{1}{2}`.
    fn fill(&self, template: &str, values: &[(&str, Message)], out: &mut String) {
        let mut pieces = template.split('{');
        out.push_str(pieces.next().unwrap_or_default());
        for piece in pieces {
            let (name, rest) = piece.split_once('}').unwrap_or_default();
            match (values.iter().find(|(given, _)| *given == name), name.parse::<char>()) {
                (Some((_, value)), _) => self.write(value, out),
                (None, Ok(letter)) if letter.is_alphabetic() => {
                    out.extend(self.for_tex.then_some(MARKS[0]));
                    out.push_str(&self.symbol(letter));
                    out.extend(self.for_tex.then_some(MARKS[1]));
                }
                _ => {
                    out.extend(["{", piece]);
                    continue;
                }
            }
            out.push_str(rest);
        }
    }
}

/// In the usual notation.
impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Notation::default().show(self))
    }
}
