//! Takes names from the line next to the rows, and from nowhere else.

use super::cell;
use super::record::Record;
use super::shape::Shape;

/// Common entries of a row of units under the names.
const UNITS: &str = "% $ € £ eur usd m cm mm km kg g s ms min °c years";
/// Enough rows to tell whether a line of numbers is of their kind.
const COMPARED_ROWS: usize = 20;

/// The place in `above` of the line that names `rows`. Only faulty rows, and units or a remark, may stand
/// between them. `spaced` is whether cells are cut at spaces, where any sentence has cells.
pub fn find(above: &[Record], rows: &[Record], shape: &Shape, spaced: bool) -> Option<usize> {
    let (mut best, mut best_rank) = (None, 0);
    let (mut remarks, mut parted) = (0, shape.is_parted(&rows[0]));
    let units = |record: &Record| record.filled <= shape.width && is_units(record);
    for (index, record) in above.iter().enumerate().rev() {
        // A comment, or a line with numbers, is seldom a header, so it has to stand right there.
        let next_to_rows = above.get(index + 1).is_none_or(units);
        let numbers = record.cells.iter().filter(|c| cell::is_number(c) || cell::is_faulty_value(c)).count();
        let title = (numbers == 1 && record.filled > 1 && !record.cell(0).is_empty())
            || (record.text.ends_with('.') && record.text.contains(", "));
        let doubtful =
            (!next_to_rows && (record.comment || (numbers > 0 && remarks > 0))) || (parted && title);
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
        && (!title || rows[0].text.starts_with('"'))
        && shape.has_row_names(rows);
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

/// Whether the names follow a label, as in `Data: y x`.
pub fn has_label(record: &Record, shape: &Shape) -> bool {
    record.filled == shape.filled + 1 && record.cell(0).ends_with(':')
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

/// Judges the first of `rows`. Names that are numbers are years in order, or count up as pandas' `,0,1,2`
/// does, and the rows under them are of another kind.
pub fn numbered(rows: &[Record], shape: &Shape) -> Numbered {
    let [top, below @ ..] = rows else { return Numbered::No };
    let (mut count, mut previous) = (0, None);
    let (mut years, mut rising, mut falling, mut counting) = (true, true, true, true);
    for name in top.cells.iter().filter(|name| cell::is_number(name)) {
        let Some(number) = cell::whole(name) else { return Numbered::No };
        years &= is_year(name);
        if let Some(previous) = previous.replace(number) {
            rising &= number > previous;
            falling &= number < previous;
            counting &= number == previous + 1;
        }
        count += 1;
    }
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
    years &= (rising || falling) && 2 * other_years < numbers;
    let labelled = !cell::is_number(top.cell(0));
    let corner = top.cell(0).is_empty() && below.first().is_some_and(|row| row.cell(0) == "0");
    // Two falling numbers are in order by chance too often.
    let run_of_years = years && count >= if rising || labelled { 2 } else { 3 };
    let suspect = years || (counting && count >= 3 && fractions > 0);
    if run_of_years
        || (counting && corner && top.cell(1) == "0")
        || (suspect && labelled && !shape.numeric[0] && 2 * fractions > numbers)
    {
        Numbered::Yes
    } else if suspect {
        Numbered::Perhaps
    } else {
        Numbered::No
    }
}

fn is_year(text: &str) -> bool {
    matches!(cell::whole(text), Some(1800..=2100))
}
