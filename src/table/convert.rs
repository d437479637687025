//! Decides from the survey which columns are numeric and which decimal mark each has, then reads the values.

use super::layout::Layout;
use super::record::Separator;
use super::survey::{Column, Example, Survey};
use super::wording::{ask_for_decimal, fill, line, no_numbers, quote, refuse};
use super::{Decimal, Options, Table, TableError, cell};

/// This many words, when they are also a tenth of a column, make it one of codes (tickets, postcodes).
/// Fewer are slips to mend.
const WORDS_IN_CODES: usize = 10;

pub fn to_table(
    layout: &Layout,
    survey: &Survey,
    options: &Options,
    mut notes: Vec<String>,
) -> Result<Table, TableError> {
    let mut kept = Vec::new();
    let (mut point, mut comma, mut any_comma) = (false, false, false);
    for (index, column) in survey.columns.iter().enumerate() {
        if is_numeric(layout, index, column, &mut notes)? {
            kept.push((index, Decimal::Point));
            point |= column.point.is_some();
            comma |= column.comma.is_some();
            any_comma |= column.ambiguous_comma;
        }
    }
    if kept.is_empty() {
        return Err(no_numbers());
    }
    let agreed = (point != comma).then_some(if point { Decimal::Point } else { Decimal::Comma });
    let mut columns = Vec::new();
    for (index, decimal) in &mut kept {
        let column = &survey.columns[*index];
        columns.push(layout.names[*index].clone());
        let settled = column.shown().or(options.decimal).or(agreed);
        if let Some(example) = &column.ambiguous {
            if settled.is_none() && (comma || any_comma || !implies_point(layout.source.separator, column)) {
                return Err(ask_for_decimal(
                    "{} could have a decimal mark or a thousands separator, and nothing else in the table \
                     tells which. To settle it, choose the decimal mark: point or comma.",
                    &[&place(layout, *index, example)],
                ));
            }
        } else if column.shown().is_none() {
            continue;
        }
        *decimal = settled.unwrap_or(Decimal::Point);
        let note = match decimal {
            Decimal::Point => "Numbers are read with a decimal point.",
            Decimal::Comma => "Numbers are read with a decimal comma.",
        };
        if !notes.iter().any(|known| known == note) {
            notes.insert(1, note.into());
        }
    }
    if point && comma {
        notes.push("The decimal mark differs between columns.".into());
    }
    Ok(Table { columns, values: values(layout, survey.rows, &kept)?, notes })
}

/// Whether 1.234 is a plain decimal in this kind of table. Spreadsheets that group thousands with points
/// separate with semicolons or tabs.
fn implies_point(separator: Separator, column: &Column) -> bool {
    match separator {
        Separator::Comma => true,
        Separator::Spaces | Separator::Gaps | Separator::Absent => !column.hundreds && column.unit != "€",
        Separator::Tab | Separator::Semicolon | Separator::Pipe => false,
    }
}

/// Whether a column is kept. One that is not gets a note, and one that is nearly numeric is an error.
fn is_numeric(
    layout: &Layout,
    index: usize,
    column: &Column,
    notes: &mut Vec<String>,
) -> Result<bool, TableError> {
    let name = quote(&layout.names[index]);
    let mut note = |template, detail: &str| notes.push(fill(template, &[&name, detail]));
    if index == 0 && layout.row_names && column.numbers + column.words > 0 {
        note("The first column only labels the rows and was set aside.", "");
        return Ok(false);
    }
    if let Some(word) = &column.word {
        let codes = column.words >= WORDS_IN_CODES && column.words * 9 >= column.numbers;
        // Setting aside the "[1" or "1/2" of a pasted matrix would quietly change its shape.
        let entry = word.text.trim_matches(['[', ']', ';', ',']);
        let in_matrix = layout.header.is_none() && entry.splitn(2, ['/']).all(cell::is_number);
        if in_matrix || (column.numbers >= column.words && !codes) {
            let template = "{} is not a number. Write a plain number, or NA if the value is missing.";
            return Err(refuse(template, &[&place(layout, index, word)]));
        }
        if column.numbers > 0 {
            let detail = fill("{} on line {}", &[&quote(&word.text), &line(layout.source.text, word.offset)]);
            note("Column {} mixes numbers with text, such as {}, and was set aside.", &detail);
        } else if is_date(&word.text) {
            note("Column {} holds dates or times, such as {}, and was set aside.", &quote(&word.text));
        } else {
            note("Column {} holds text, such as {}, and was set aside.", &quote(&word.text));
        }
        return Ok(false);
    }
    if column.numbers == 0 {
        if layout.header.as_ref().is_some_and(|header| !header.cell(index).is_empty()) {
            note("Column {} has no values and was set aside.", "");
        } else if layout.header.is_none() && index > 0 && index < layout.least_width() {
            note("{} has no values and was set aside.", "");
        }
        return Ok(false);
    }
    // A spreadsheet's day number (45306), 20240115 or a Unix time shows itself only by the column's name.
    let long = |first: &Example| first.text.bytes().take_while(u8::is_ascii_digit).count() >= 5;
    if cell::is_listed(&layout.names[index], "date datum fecha datetime timestamp")
        && column.number.as_ref().is_some_and(long)
    {
        note("Column {} holds dates written as numbers and was set aside. Rename it to use it.", "");
        return Ok(false);
    }
    for (pair, what) in
        [((&column.point, &column.comma), "decimal mark"), ((&column.number, &column.other_unit), "unit")]
    {
        if let (Some(a), Some(b)) = pair {
            let (early, late) = if a.offset < b.offset { (a, b) } else { (b, a) };
            return Err(refuse(
                "{} has a different {} from {} on line {}. Write the whole column the same way.",
                &[
                    &place(layout, index, late),
                    what,
                    &quote(&early.text),
                    &line(layout.source.text, early.offset),
                ],
            ));
        }
    }
    match column.unit {
        "" => {}
        "%" => note("Column {} is in percent: 5% is read as 5.", ""),
        unit => note("Column {} is in {}.", unit),
    }
    Ok(true)
}

/// Only words the note: a date is set aside like any other text.
fn is_date(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
        && (text.contains(':') || text.bytes().filter(|b| b"-/.".contains(b)).count() >= 2)
}

fn values(layout: &Layout, rows: usize, kept: &[(usize, Decimal)]) -> Result<Vec<f64>, TableError> {
    let mut values = Vec::with_capacity(rows * kept.len());
    let (mut records, mut plain) = (layout.source.records(), String::new());
    while let Some(record) = records.advance().filter(|record| record.start < layout.end) {
        if layout.is_aside(record) {
            continue;
        }
        for &(index, decimal) in kept {
            let value = cell::value(record.cell(index), decimal, &mut plain);
            if value.is_infinite() {
                let example = Example { offset: record.start, text: record.cell(index).into() };
                let template = "{} is too large to compute with. Correct it, or rescale the column.";
                return Err(refuse(template, &[&place(layout, index, &example)]));
            }
            values.push(value);
        }
    }
    Ok(values)
}

/// The opening of a message about one cell.
fn place(layout: &Layout, index: usize, example: &Example) -> String {
    let number = line(layout.source.text, example.offset);
    fill("Line {}, under {}: {}", &[&number, &quote(&layout.names[index]), &quote(&example.text)])
}
