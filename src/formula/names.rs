//! Canonical names, such as x₁ and a_max, and how Unicode raises and lowers characters.

fn respelled(c: char, from: &str, to: &str) -> Option<char> {
    to.chars().nth(from.chars().position(|other| other == c)?)
}

/// The ordinary form of a superscript character.
pub fn lowered(c: char) -> Option<char> {
    if c.is_ascii() {
        None
    } else {
        respelled(c, "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿᵏˣʸⁱʲᵐᵈᵖᴺ", "0123456789+-()nkxyijmdpN")
    }
}

/// The ordinary form of a subscript character.
pub fn raised(c: char) -> Option<char> {
    if c.is_ascii() {
        None
    } else {
        respelled(c, "₀₁₂₃₄₅₆₇₈₉₊₋₌ᵢⱼₖₘₙₚₜ", "0123456789+-=ijkmnpt")
    }
}

/// Digits become subscript characters. Anything else follows an underscore, as Unicode lacks the letters.
#[inline(never)]
pub fn subscripted(letter: &str, subscript: &str) -> String {
    let digits: Option<String> =
        subscript.chars().map(|c| respelled(c, "0123456789", "₀₁₂₃₄₅₆₇₈₉")).collect();
    match digits {
        Some(digits) => [letter, &digits].concat(),
        None => [letter, "_", subscript].concat(),
    }
}

pub fn numbered(letter: &str, number: usize) -> String {
    subscripted(letter, &number.to_string())
}

/// The letter of a name, and its subscript in ordinary characters.
pub fn split(name: &str) -> (&str, String) {
    let (letter, subscript) =
        name.split_at(name.find(|c| matches!(c, '_' | '₀'..='₉')).unwrap_or(name.len()));
    (letter, subscript.chars().skip_while(|c| *c == '_').map(|c| raised(c).unwrap_or(c)).collect())
}

/// The letter and the number of a name such as x₁₂.
#[inline(never)]
pub fn coordinate(name: &str) -> Option<(&str, usize)> {
    let letter = name.trim_end_matches(|c| matches!(c, '₀'..='₉'));
    let digits: String = name[letter.len()..].chars().filter_map(raised).collect();
    let is_number = digits == "0" || digits.starts_with(|c| c != '0');
    is_number.then(|| (letter, digits.parse().unwrap_or(usize::MAX)))
}

/// Whether it is one capital letter, as the name of a matrix is.
pub fn is_capital(name: &str) -> bool {
    let mut letters = name.chars();
    matches!((letters.next(), letters.next()), (Some('A'..='Z' | 'Α'..='Ω'), None))
}
