//! Blanks all that only dresses a formula: comments, prompts, fences, fonts and layout. Letters that look
//! like Latin or Greek ones become those.

use super::dialect::Dialect;
use super::source::{Source, is_among, is_space};
use super::vocabulary::{FONTS, LAYOUT, lists};

/// LaTeX commands that go, with what follows in braces.
const REMARKS: &str = "label tag hspace phantom vphantom color";

/// LaTeX environments that only display or align.
const DISPLAYS: &str = "equation align aligned alignat gather split multline eqnarray displaymath math";

pub fn clean(source: &mut Source, dialect: Dialect) {
    for c in &mut source.chars {
        *c = plain_letter(*c);
    }
    drop_rendered_copy(source);
    let has_rows = source.contains("cases}|matrix}|array}");
    let has_maths_brackets = source.contains("\\)|\\]");
    // The last character that is not blank; a line's end stands for its start.
    let (mut at, mut last) = (0, '\n');
    while at < source.len() {
        let line_end = |source: &Source| source.skip(at, |c| *c != '\n');
        let starts = |alternatives| source.has(at, alternatives);
        let after_statement = matches!(last, '\n' | ';') || (dialect == Dialect::Matlab && last != '%');
        let is_remark =
            match source.at(at) {
                '#' => true,
                '%' => after_statement && starts("%*%").is_none(),
                '/' => matches!(last, '\n' | ';' | '{') && starts("//").is_some(),
                '@' => last == '\n' && source.at(at + 1).is_ascii_alphabetic() && source.contains("def "),
                _ => last == '\n'
                    && starts(
                        "import |from |using |library(|```python|```julia|```matlab|```latex|```math|```r",
                    )
                    .is_some(),
            };
        let end = if is_remark {
            line_end(source)
        } else if let Some(end) = starts(">>>|>>|julia>|...|> ").filter(|_| last == '\n') {
            end
        } else if starts("syms ").is_some() && last == '\n' {
            source.skip(at, |c| !matches!(c, ';' | '\n'))
        } else if starts("In[").is_some() && last == '\n' {
            source.skip(source.closing(at + 2) + 1, |c| matches!(c, ':' | '='))
        } else if let Some(text) = starts("\"\"\"|'''") {
            source.find([text, source.len()], "\"\"\"|'''").map_or(at, |end| end + 3)
        } else if starts("<math|</math").is_some() {
            source.skip(at, |c| *c != '>') + 1
        } else if let Some(end) = starts("`|$|...\n|...\r\n|\\\n|\\\r\n|\\,|\\;|\\:|\\!|\\ |\\left.|\\right.")
        {
            end
        } else if let Some(end) = starts("\\(|\\)|\\[|\\]").filter(|_| has_maths_brackets) {
            end
        } else if let Some(end) = starts("\\\\") {
            // The end of a row may ask for more space, as in \\[4pt].
            if source.at(end) == '[' && source.find([end, end + 8], "pt]|em]|ex]|mm]").is_some() {
                source.blank([end, source.closing(end) + 1]);
            }
            if has_rows {
                at = end;
                continue;
            }
            end
        } else if source.at(at) == '&' && dialect == Dialect::Latex && (!has_rows || source.at(at + 1) == '=')
        {
            at + 1
        } else if source.at(at) == '\\' {
            command(source, at)
        } else {
            at
        };
        source.blank([at, end]);
        if source.at(at) == '\n' || !is_space(&source.at(at)) {
            last = source.at(at);
        }
        at = end.max(at + 1);
    }
    drop_outer_braces(source);
}

/// The end of what can be blanked of the LaTeX command at `at`.
fn command(source: &mut Source, at: usize) -> usize {
    let (word, end) = source.word(at);
    let (name, open) = (&word[1..], source.after_spaces(end + usize::from(source.at(end) == '*')));
    let close = if source.at(open) == '{' { source.closing(open) } else { end - 1 };
    match name {
        // The lexer needs these to tell which end a bar is.
        "left" | "right" if source.has(open, "(|)|[|]").is_none() => at,
        "begin" | "end" if lists(DISPLAYS, source.text([open + 1, close]).trim_end_matches('*')) => close + 1,
        _ if lists(REMARKS, name) => close + 1,
        _ if lists(LAYOUT, name) => end,
        _ if lists(FONTS, name) && close > open => {
            source.blank([close, close + 1]);
            open + 1
        }
        _ if lists(FONTS, name) => end,
        _ => at,
    }
}

/// Copying from Wikipedia gives a formula twice: as it is drawn, and then as `{\displaystyle …}`.
fn drop_rendered_copy(source: &mut Source) {
    let open = source.skip(0, |c| *c != '\\').saturating_sub(1);
    let [_, drawn] = source.trim([0, open], is_space);
    let is_whole = !is_among("+-−*/=(^", source.before(drawn)) && drawn < open;
    if source.has(open, "{\\displaystyle|{\\textstyle").is_some() && is_whole {
        source.blank([0, open]);
    }
}

fn drop_outer_braces(source: &mut Source) {
    /// Each pair costs a pass over the text, and any that are left are only brackets.
    const MOST_PAIRS: usize = 3;
    for _ in 0..MOST_PAIRS {
        let [start, end] = source.trim([0, source.len()], |c| is_space(c) || matches!(c, ',' | '.' | ';'));
        if source.at(start) != '{' || source.closing(start) + 1 != end {
            return;
        }
        source.blank([start, start + 1]);
        source.blank([end - 1, end]);
    }
}

/// Cyrillic look-alikes, and the bold, italic and full-width letters of PDFs and word processors.
fn plain_letter(c: char) -> char {
    const ALIKE: &str = "аеорсухкіАВЕКМНОРСТХУℎℝℓ∗′’";
    const MEANT: &str = "aeopcyxkiABEKMHOPCTXYhRl*'''";
    /// Each style has the capitals and then the small letters; Greek has a few variants after each.
    const LATIN: u32 = 52;
    const GREEK: u32 = 58;
    let shifted = |first: char, by: u32| char::from_u32(first as u32 + by).unwrap_or(c);
    let from = |first: char| c as u32 - first as u32;
    match c {
        '\0'..='~' => c,
        '！'..='～' => shifted('!', from('！')),
        '𝐀'..='𝚣' => match from('𝐀') % LATIN {
            capital @ 0..26 => shifted('A', capital),
            small => shifted('a', small - 26),
        },
        '𝚨'..='𝟉' => match from('𝚨') % GREEK {
            capital @ 0..=24 => shifted('Α', capital),
            small @ 26..=50 => shifted('α', small - 26),
            52 => 'ε',
            55 => 'φ',
            _ => c,
        },
        _ => ALIKE.chars().zip(MEANT.chars()).find(|pair| pair.0 == c).map_or(c, |pair| pair.1),
    }
}
