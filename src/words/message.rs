//! Something to say, before it is put into words.

use super::text;

/// An entry of the catalogue. In its text, `{name}` is a value, and one letter such as `{γ}` is a symbol.
#[derive(Debug, PartialEq)]
pub struct Phrase {
    pub key: &'static str,
    pub text: &'static str,
    /// The text for when the value `count` is 1.
    pub one: Option<&'static str>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Message {
    Phrase(&'static Phrase, Vec<(&'static str, Message)>),
    /// Symbols and signs with no word among them, such as `‖∇{J}‖`.
    Math(&'static str),
    /// Shown as it is: a number, or the user's own text.
    Text(String),
    /// Shown with its thousands marked.
    Count(u64),
    /// With a separator between the parts.
    Joined(Vec<Message>, &'static str),
}

impl Message {
    /// Gives a placeholder its value.
    #[inline(never)]
    pub fn with(mut self, name: &'static str, value: impl Into<Message>) -> Self {
        if let Self::Phrase(_, values) = &mut self {
            values.push((name, value.into()));
        }
        self
    }

    /// The parts, with commas between them.
    pub fn list<T: Into<Message>>(parts: impl IntoIterator<Item = T>) -> Self {
        Self::Joined(parts.into_iter().map(Into::into).collect(), ", ")
    }

    /// One sentence after another.
    pub fn sentences(parts: impl IntoIterator<Item = Message>) -> Self {
        Self::Joined(parts.into_iter().collect(), " ")
    }

    /// The value of its placeholder `count`.
    pub fn count(&self) -> Option<u64> {
        let Self::Phrase(_, values) = self else { return None };
        values.iter().find_map(|value| if let ("count", Self::Count(n)) = value { Some(*n) } else { None })
    }

    /// Its key in the catalogue, if it has one.
    pub fn key(&self) -> &'static str {
        if let Self::Phrase(phrase, _) = self { phrase.key } else { "" }
    }
}

impl Default for Message {
    fn default() -> Self {
        Self::Math("")
    }
}

impl From<&'static Phrase> for Message {
    fn from(phrase: &'static Phrase) -> Self {
        Self::Phrase(phrase, Vec::new())
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<&String> for Message {
    fn from(text: &String) -> Self {
        Self::Text(text.clone())
    }
}

impl From<f64> for Message {
    fn from(x: f64) -> Self {
        Self::Text(text::number(x))
    }
}

impl From<u64> for Message {
    fn from(count: u64) -> Self {
        Self::Count(count)
    }
}

impl From<usize> for Message {
    fn from(count: usize) -> Self {
        Self::Count(count as u64)
    }
}
