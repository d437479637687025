//! Takes names from the line next to the rows, and from nowhere else.

use super::cell;
use super::record::Record;
use super::shape::{COMPARED_ROWS, Shape};

/// Common entries of a row of units under the names.
const UNITS: &str = "% $ € £ eur usd m cm mm km kg g s ms min °c years";
const YEARS: std::ops::RangeInclusive<u32> = 1800..=2100;

/// The place in `above` of the line that names `rows`. Only faulty rows, and units or a remark, may stand
/// between them. `spaced` is whether cells are cut at spaces, where any sentence has cells.
pub fn find(above: &[Record], rows: &[Record], shape: &Shape, spaced: bool) -> Option<usize> {
    let (mut best, mut best_rank) = (None, 0);
    let (mut remarks, mut parted) = (0, shape.is_parted(&rows[0]));
    let units = |record: &Record| record.filled <= shape.width && is_units(record);
    for (index, record) in above.iter().enumerate().rev() {
        // A comment or a title may happen to have the right number of cells, so it has to stand right there.
        let next_to_rows = above.get(index + 1).is_none_or(units);
        let doubtful = match record.comment {
            true if !next_to_rows => true,
            // Among labelled rows it could not be passed over, but only be a faulty row.
            false if !shape.numeric[0] && record.filled == shape.filled => false,
            _ => (parted || (remarks > 0 && !next_to_rows)) && is_title(record, spaced),
        };
        let rank = if doubtful { 0 } else { rank(record, rows, shape, spaced) };
        // Of two equal candidates the lower is the header and the upper a title, unless the lower has units.
        if rank > best_rank || (rank == best_rank && best.is_some_and(|lower| units(&above[lower]))) {
            (best, best_rank) = (Some(index), rank);
        }
        if record.comment || shape.is_prose(record, parted) {
            let remark = record.comment || record.filled == 1 || rank > 0 || units(record);
            if !remark || remarks == if spaced { 1 } else { 3 } {
                break;
            }
            remarks += 1;
        }
        parted = shape.is_parted(record);
        if rank > 0 && parted && !units(record) {
            break;
        }
    }
    best
}

/// 0 for a record that cannot be the header of `rows`; otherwise higher for a likelier one.
pub fn rank(record: &Record, rows: &[Record], shape: &Shape, spaced: bool) -> usize {
    let exact = spaced || record.comment;
    let names = record.filled - usize::from(exact && has_label(record, shape));
    let covers = if exact { names == shape.filled } else { record.width >= shape.filled };
    let title = record.filled == 1 && shape.filled > 1;
    let blank_corner = record.cell(0).is_empty() && names == shape.filled && !record.has_number();
    let over_row_names = (record.width + 1 == shape.filled || blank_corner)
        && !record.comment
        && (!title || rows[0].text.starts_with('"') || is_aligned(record, &rows[0]))
        && has_row_names(record, rows, shape);
    // Names may be whole numbers, but a fraction or an opening number marks a row with a stray word.
    let measured = record.any(|c| cell::is_number(c) && cell::whole(c).is_none())
        || (cell::is_number(record.cell(0)) && !is_year(record.cell(0)))
        || (record.is_setting()
            && record.text.ends_with(|c: char| c.is_ascii_digit())
            && !has_label(record, shape));
    let words = shape.misplaced_words(record);
    if measured || !((covers && !title && words > 0) || (over_row_names && record.any(cell::is_word))) {
        0
    } else if record.comment {
        1
    } else {
        2 * words + if covers { 2 } else { 1 } + usize::from(names == shape.filled)
    }
}

/// Whether the first column of `rows` could be one that `header` leaves without a name.
pub fn has_row_names(header: &Record, rows: &[Record], shape: &Shape) -> bool {
    shape.has_row_names(rows) || is_aligned(header, &rows[0])
}

/// Whether names stand over all of a row's cells but the first, as R and pandas print them.
fn is_aligned(header: &Record, row: &Record) -> bool {
    header.text.len() == row.text.len()
        && !row.text.starts_with("  ")
        && header.indent() > row.indent() + row.cell(0).len()
}

/// Whether the names follow a label, as in `Data: y x`.
pub fn has_label(record: &Record, shape: &Shape) -> bool {
    record.filled == shape.filled + 1 && record.cell(0).ends_with(':')
}

/// Whether a line reads like `Harvest of 2020`, `Samples,12` or a sentence.
fn is_title(record: &Record, spaced: bool) -> bool {
    let numbers = record.cells.iter().filter(|c| cell::is_number(c) || cell::is_faulty_value(c)).count();
    let short = record.filled == 2 || (spaced && record.filled > 2);
    (numbers == 1 && short && !record.cell(0).is_empty())
        || (record.text.ends_with('.') && record.text.contains(", "))
}

fn is_units(record: &Record) -> bool {
    record.any(|c| c.starts_with(['(', '[']) || cell::is_listed(c, UNITS) || cell::is_faulty_value(c))
}

/// Whether a line that could be a row is rather a header made of numbers.
#[derive(Clone, Copy, PartialEq)]
pub enum Numbered {
    No,
    Perhaps,
    Yes,
}

/// Judges the first of `rows`. Names that are numbers are years in order, or rise evenly as pandas' `,0,1,2`
/// does, and the rows under them are of another kind.
pub fn numbered(rows: &[Record], shape: &Shape) -> Numbered {
    let [top, below @ ..] = rows else { return Numbered::No };
    let names = top.cells.iter().filter(|name| cell::is_number(name));
    let Some(names) = names.map(|name| cell::whole(name)).collect::<Option<Vec<u32>>>() else {
        return Numbered::No;
    };
    let rising = names.is_sorted_by(|a, b| a < b);
    let evenly = rising && names.windows(3).all(|three| three[0] + three[2] == 2 * three[1]);
    let (mut numbers, mut other_years, mut fractions) = (0, 0, 0);
    for row in below.iter().filter(|row| row.has_number() && row.cells != top.cells).take(COMPARED_ROWS) {
        for (_, value) in
            top.cells.iter().zip(&row.cells).filter(|(a, b)| cell::is_number(a) && cell::is_number(b))
        {
            numbers += 1;
            other_years += usize::from(is_year(value));
            fractions += usize::from(value.contains(['.', ',']));
        }
    }
    let in_order = rising || names.is_sorted_by(|a, b| a > b);
    let years = in_order && names.iter().all(|name| YEARS.contains(name)) && other_years < numbers;
    let labelled = !shape.numeric[0];
    let suspect = (years && (labelled || 2 * other_years < numbers))
        || (evenly && names.len() >= 3 && (fractions > 0 || labelled));
    // One year, or two that fall, are met by chance too often to count without more to go on.
    let run_of_years = match names.len() {
        1 => labelled && other_years == 0 && numbers >= 3,
        2 => rising || labelled,
        _ => true,
    };
    let from_pandas = evenly
        && [top.cell(0), top.cell(1)] == ["", "0"]
        && below.first().is_some_and(|row| row.cell(0) == "0");
    if (years && run_of_years && 2 * other_years < numbers)
        || from_pandas
        || (suspect && labelled && 2 * fractions > numbers)
    {
        Numbered::Yes
    } else if suspect {
        Numbered::Perhaps
    } else {
        Numbered::No
    }
}

fn is_year(text: &str) -> bool {
    cell::whole(text).is_some_and(|number| YEARS.contains(&number))
}
