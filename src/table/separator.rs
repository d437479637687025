//! Finds the separator by trying each on the opening lines and keeping the one that yields a regular table
//! of numbers. Counting characters would not do, since commas and spaces also occur inside numbers.

use super::record::{Record, Separator, Source, line_length};
use super::wording::{ask_for_decimal, line, quote};
use super::{Decimal, MAX_COLUMNS, Options, TableError, cell};

/// In order of trust: the later a character comes, the more other uses it has.
const CANDIDATES: [Separator; 7] = {
    use Separator::*;
    [Tab, Semicolon, Pipe, Comma, Spaces, Gaps, Absent]
};

/// How well one separator explains the sample.
struct Fit<'a> {
    source: Source<'a>,
    score: usize,
    /// The number of rows that have a number and the usual width.
    rows: usize,
    /// The first such row: its offset and its text.
    first: (usize, &'a str),
    /// The line just above it, if that has as many cells.
    header: Option<&'a str>,
    /// Whether a cell looks like numbers left joined by another separator.
    torn: bool,
    /// Whether a second cell starts like the 05 of 1,05, which is rarely a number of its own.
    zero_led: bool,
}

pub fn detect<'a>(text: &'a str, options: &Options) -> Result<Source<'a>, TableError> {
    let (start, declared) = declaration(text);
    if let Some(separator) = declared {
        return Ok(Source { text, start, separator });
    }
    let fit = |separator| Fit::of(Source { text, start, separator });
    let mut best = fit(CANDIDATES[0]);
    for &separator in &CANDIDATES[1..] {
        let rival = fit(separator);
        if rival.beats(&best) {
            best = rival;
        } else if separator == Separator::Absent && rival.rows >= best.rows && best.rows > 0 {
            return one_column_or_more(&rival, &best, options);
        }
    }
    let spaces = fit(Separator::Spaces);
    Ok(if spaces.rivals_commas(&best) && commas_are_decimal(&best, options)? {
        spaces.source
    } else {
        best.source
    })
}

/// Excel's opening `sep=;` line: the offset after it, and the separator if it is one of ours.
fn declaration(text: &str) -> (usize, Option<Separator>) {
    let end = line_length(text);
    match text[..end].trim_start_matches(['\u{feff}', '"']).as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', rest @ ..] => {
            (end, CANDIDATES[..4].iter().copied().find(|separator| rest.first() == Some(&separator.byte())))
        }
        _ => (0, None),
    }
}

/// Decides for lines such as `1,5` or `1 500`, each of which is one number and also two.
fn one_column_or_more<'a>(
    one: &Fit<'a>,
    more: &Fit<'a>,
    options: &Options,
) -> Result<Source<'a>, TableError> {
    let commas = more.source.separator == Separator::Comma;
    // "Price, EUR" is as likely one name as two.
    let two_names =
        more.header.is_some_and(|names| !commas || !names.as_bytes().windows(2).any(|w| w == b", "));
    if two_names || !(commas || more.source.separator == Separator::Spaces) {
        return Ok(more.source);
    }
    if one.rows > more.rows || more.zero_led || (one.header.is_some() && more.header.is_none()) {
        return Ok(one.source);
    }
    Ok(if commas && commas_are_decimal(more, options)? { one.source } else { more.source })
}

/// Whether the commas that `fit` cuts at are decimal marks, for a table that reads well both ways.
fn commas_are_decimal(fit: &Fit, options: &Options) -> Result<bool, TableError> {
    let (offset, first) = fit.first;
    let point_follows = first.bytes().rfind(|b| matches!(b, b'.' | b',')) == Some(b'.');
    if point_follows || first.bytes().filter(|&b| b == b',').count() > 1 {
        return Ok(false);
    }
    options.decimal.map(|mark| mark == Decimal::Comma).ok_or_else(|| {
        ask_for_decimal(
            "Line {}: the comma in {} could be a decimal comma or could separate two columns. To settle it, \
         choose the decimal mark: comma for one number, point for two columns.",
            &[&line(fit.source.text, offset), &quote(first)],
        )
    })
}

impl<'a> Fit<'a> {
    fn of(source: Source<'a>) -> Self {
        let mut fit =
            Fit { source, score: 0, rows: 0, first: (0, ""), header: None, torn: false, zero_led: false };
        let sample = source.sample();
        // A line such as "Harvest of 2020" that stands over the names is no evidence.
        let sample = match &sample[..] {
            [title, names, row, ..]
                if title.any(cell::is_word)
                    && title.has_number()
                    && !names.comment
                    && !names.has_number()
                    && row.has_number() =>
            {
                &sample[1..]
            }
            whole => whole,
        };
        let width = usual_width(sample);
        if width < 2 && source.separator != Separator::Absent {
            return fit;
        }
        let mut above: Option<&Record> = None;
        for record in sample {
            if record.has_number() {
                let (regular, torn) = (record.width == width, record.any(is_torn));
                if regular && fit.rows == 0 {
                    fit.first = (record.start, record.text);
                    fit.header =
                        above.filter(|r| r.width == width || r.filled == record.filled).map(|r| r.text);
                }
                fit.rows += usize::from(regular);
                fit.torn |= torn;
                fit.zero_led |= matches!(record.cell(1).as_bytes(), [b'0', b'0'..=b'9', ..]);
                fit.score += if regular && !torn { 4 } else { 2 };
            } else if !record.comment {
                above = Some(record);
            }
        }
        // "x,y,z" is several names, whatever stands under it.
        let listed = |names: &str| names.as_bytes().windows(2).any(|w| w[0] == b',' && w[1] != b' ');
        if source.separator == Separator::Absent && fit.header.is_some_and(listed) {
            fit.header = None;
        }
        if fit.header.is_some() {
            fit.score += fit.score / 2;
        }
        fit
    }

    /// Whether this fit is as good as one at commas that no header backs, as with `Oslo 1,5`.
    fn rivals_commas(&self, other: &Fit) -> bool {
        other.source.separator == Separator::Comma
            && other.header.is_none()
            && !self.torn
            && self.score >= other.score
            && self.rows > 0
    }

    /// Whether this fit displaces that of a more trusted separator.
    fn beats(&self, trusted: &Fit) -> bool {
        match (trusted.source.separator, self.source.separator) {
            (Separator::Tab, Separator::Spaces) if trusted.rows > 0 && !trusted.torn => false,
            (Separator::Tab | Separator::Spaces, Separator::Gaps) => self.score > trusted.score,
            // The margin keeps a year in a title or a house number from tipping the choice.
            _ => 3 * self.score > 4 * trusted.score,
        }
    }
}

/// The commonest width among rows with a number, or 0 if there are none. Rows with words may be titles, so
/// they weigh less and a tie goes to the later; between rows of numbers alone it goes to the wider.
pub fn usual_width(sample: &[Record]) -> usize {
    let mut weights = [0_usize; MAX_COLUMNS + 2];
    let (mut usual, mut heaviest) = (0, 0);
    for record in sample.iter().filter(|record| record.has_number()) {
        let weight = &mut weights[record.width.min(MAX_COLUMNS + 1)];
        let worded = record.any(cell::is_word);
        *weight += if worded { 2 } else { 3 };
        if *weight > heaviest || (*weight == heaviest && (worded || record.width > usual)) {
            (usual, heaviest) = (record.width, *weight);
        }
    }
    usual
}

/// Whether a cell is the debris of a wrong cut, such as the `5;2` of `1,5;2,5` cut at its commas.
fn is_torn(text: &str) -> bool {
    let bytes = text.as_bytes();
    let numeric =
        text.chars().all(|c| c.is_ascii_digit() || "+-−.,;| \t\"'’\u{a0}\u{202f}\u{2009}$€£%".contains(c));
    let joined = numeric && bytes.iter().any(|b| b",;| \t\"".contains(b));
    let padded = bytes.windows(3).any(|run| matches!(run, [b' ', b' ', b'0'..=b'9' | b'-']));
    (joined || padded) && !cell::is_number(text)
}
