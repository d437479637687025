//! Other languages. Their catalogues, and the rules of their plurals, stay with whoever shows the words.

use super::Phrase;
use std::borrow::Cow;
use std::cell::RefCell;

/// Gives the text for a key and a count in the language in use, unless that has none.
type Translator = Box<dyn Fn(&str, Option<u64>) -> Option<String>>;

thread_local! {
    static TRANSLATOR: RefCell<Option<Translator>> = const { RefCell::new(None) };
}

#[cfg(any(test, target_arch = "wasm32"))]
pub fn translate_with(translator: Translator) {
    TRANSLATOR.set(Some(translator));
}

impl Phrase {
    /// Its text in the language in use, or else in English.
    #[inline(never)]
    pub fn template(&self, count: Option<u64>) -> Cow<'static, str> {
        let translated = TRANSLATOR.with_borrow(|translator| translator.as_ref()?(self.key, count));
        translated.map_or(self.one.filter(|_| count == Some(1)).unwrap_or(self.text).into(), Cow::Owned)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::words::Notation;

    #[test]
    fn a_translation_takes_values_and_symbols_and_what_it_lacks_is_english() {
        translate_with(Box::new(|key, count| match (key, count) {
            ("basins.description", _) => Some("{J}: {found}; {points}".into()),
            ("basins.points", Some(2..)) => Some("{count} puntos".into()),
            ("number.thousands", _) => Some("'".into()),
            _ => None,
        }));
        let [found, points] = [1200_u64, 1].map(|count| say!("basins.points", count));
        let notation = Notation { renamed: vec![('J', "f".into())], ..Notation::default() };
        let shown = notation.show(&say!("basins.description", label = "", found, points));
        TRANSLATOR.set(None);
        assert_eq!(shown, "f: 1'200 puntos; 1 point");
    }
}
