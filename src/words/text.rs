//! Numbers as a textbook prints them: −0.25, 1.5×10⁻⁶, 1,000,000.

/// To four significant digits.
pub fn number(x: f64) -> String {
    digits(x, 4)
}

/// To so many significant digits, without trailing zeros.
#[inline(never)]
pub fn digits(x: f64, significant: usize) -> String {
    if x.is_nan() {
        return phrase!("number.undefined").template(None).into();
    }
    let sign = if x < 0.0 { "−" } else { "" };
    if x.is_infinite() {
        return [sign, "∞"].concat();
    }
    let scientific = format!("{:.*e}", significant.clamp(1, 17) - 1, x.abs());
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or(("0", "0"));
    let exponent: i32 = exponent.parse().unwrap_or(0);
    let mut figures: String = mantissa.chars().filter(|&c| c != '.').collect();
    while figures.len() > 1 && figures.ends_with('0') {
        figures.pop();
    }
    let plain = (-3..significant.max(5) as i32).contains(&exponent);
    if !plain && figures == "1" {
        return [sign, "10", &superscript(exponent)].concat();
    }
    let mut whole = if plain { exponent + 1 } else { 1 };
    while whole < 1 {
        figures.insert(0, '0');
        whole += 1;
    }
    while figures.len() < whole as usize {
        figures.push('0');
    }
    if figures.len() > whole as usize {
        figures.insert(whole as usize, '.');
    }
    if plain { [sign, &figures].concat() } else { [sign, &figures, "×10", &superscript(exponent)].concat() }
}

/// The number that has just so many significant digits.
pub fn rounded(x: f64, significant: usize) -> f64 {
    format!("{x:.*e}", significant.max(1) - 1).parse().unwrap_or(x)
}

/// Both numbers, with enough digits to tell them apart.
pub fn apart(a: f64, b: f64) -> [String; 2] {
    let significant = (4..17).find(|&n| a == b || digits(a, n) != digits(b, n)).unwrap_or(17);
    [digits(a, significant), digits(b, significant)]
}

/// A whole number with its thousands marked.
#[inline(never)]
pub fn count(n: u64) -> String {
    let mut text = n.to_string();
    let mut at = text.len();
    while at > 3 {
        at -= 3;
        text.insert_str(at, &phrase!("number.thousands").template(None));
    }
    text
}

/// A point, cut short when it is long.
pub fn point(x: &[f64]) -> String {
    let shown: Vec<String> = x.iter().take(6).map(|&v| number(v)).collect();
    match x.len() {
        1 => shown.concat(),
        n => ["(", &shown.join(", "), if n > 6 { ", …)" } else { ")" }].concat(),
    }
}

/// A point that a solver gave, with 0 for each coordinate that is only the rounding of the others, or of
/// numbers of the given size.
pub fn solved_point(x: &[f64], size: f64) -> String {
    let noise = 1e-14 * x.iter().fold(size, |most, x| most.max(x.abs()));
    point(&x.iter().map(|&x| if x.abs() < noise { 0.0 } else { x }).collect::<Vec<_>>())
}

/// The most characters that are shown of a name. A browser takes minutes over a long run of combining marks.
pub const LONGEST_NAME: usize = 200;

/// Someone's text, cut short when it is long.
pub fn clipped(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((at, _)) => [&text[..at], "…"].concat(),
        None => text.into(),
    }
}

pub fn superscript(n: i32) -> String {
    let sign = if n < 0 { "⁻" } else { "" };
    [sign, &respell(n.unsigned_abs() as usize, "⁰¹²³⁴⁵⁶⁷⁸⁹")].concat()
}

pub fn subscript(n: usize) -> String {
    respell(n, "₀₁₂₃₄₅₆₇₈₉")
}

fn respell(n: usize, numerals: &str) -> String {
    n.to_string().bytes().filter_map(|digit| numerals.chars().nth(usize::from(digit - b'0'))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_print_as_in_a_textbook() {
        let printed = [0.0, -0.25, 0.001, 1e-6, 1.5e-6, 12346.0, 99999.9, 2e7, 0.99999].map(number);
        assert_eq!(printed, ["0", "−0.25", "0.001", "10⁻⁶", "1.5×10⁻⁶", "12350", "10⁵", "2×10⁷", "1"]);
        assert_eq!(count(1_234_567), "1,234,567");
        assert_eq!(apart(0.100001, 0.1), ["0.100001", "0.1"]);
    }
}
