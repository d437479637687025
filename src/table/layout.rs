//! Finds the table within the text: its header, and its rows between any title and footer.

use super::record::{Record, Separator, Source};
use super::separator::usual_width;
use super::wording::{fill, line, no_numbers, past_limit, quote, refuse};
use super::{MAX_COLUMNS, MAX_ROWS, Options, TableError, cell};

/// Words that open a closing line which has numbers but is no observation.
const FOOTER_WORDS: &str = "total totals subtotal grand sum mean average summe gesamt totaal totale \
    source sources note notes quelle generated exported copyright";
/// Common entries of a row of units under the names.
const UNITS: &str = "% $ € £ eur usd m cm mm km kg g s ms min °c years";
/// Skipped lines past this many are counted instead of quoted.
const QUOTED_LINES: usize = 4;
/// Lines this far past the row limit count as rows, so that endless text is refused early too.
const LONGEST_FOOTER: usize = 1000;

pub struct Layout<'a> {
    /// Starts at the first row of data.
    pub source: Source<'a>,
    /// The offset just past the last row of data.
    pub end: usize,
    /// One per column, unique.
    pub names: Vec<String>,
    /// Whether the first column only labels the rows, as R and pandas write it.
    pub row_names: bool,
    pub header: Option<Record<'a>>,
    shape: Shape,
}

/// What a row of data looks like in the sample.
struct Shape {
    width: usize,
    /// The usual width, less any separators that trail on every row.
    filled: usize,
    numeric: [bool; MAX_COLUMNS],
}

pub fn find<'a>(
    source: Source<'a>,
    options: &Options,
    notes: &mut Vec<String>,
) -> Result<Layout<'a>, TableError> {
    let sample = source.sample();
    let shape = Shape::of(&sample)?;
    let mut layout = Layout { source, end: 0, names: Vec::new(), row_names: false, header: None, shape };
    let header = layout.find_header(&sample, options.header)?;
    let below = &sample[header.map_or(0, |index| index + 1)..];
    let first = below.iter().find(|record| !layout.is_aside(record) && !layout.shape.is_prose(record));
    layout.source.start = first.ok_or_else(no_numbers)?.start;
    layout.header = header.map(|index| sample[index].clone());
    layout.name_columns(below)?;
    notes.push(match &layout.header {
        Some(header) => fill("Line {} gives the column names.", &[&line(source.text, header.start)]),
        None => "No header was read, so the columns are numbered.".into(),
    });
    layout.find_end()?;
    layout.note_skipped(source, notes);
    Ok(layout)
}

impl Layout<'_> {
    /// Whether a record is skipped wherever it stands: a comment, a drawn line or the header over again.
    pub fn is_aside(&self, record: &Record) -> bool {
        let first = record.cell(0);
        let marked = first.starts_with(['#', '%']) && cell::is_word(first);
        record.comment
            || (marked && (self.shape.numeric[0] || !record.has_number()))
            || record.is_rule()
            || self
                .header
                .as_ref()
                .is_some_and(|header| header.cells == record.cells && record.any(cell::is_word))
    }

    /// The fewest cells in a complete row.
    pub fn least_width(&self) -> usize {
        if self.header.is_some() { self.names.len() } else { self.shape.filled }
    }

    /// The header's place in the sample.
    fn find_header(&self, sample: &[Record], wanted: Option<bool>) -> Result<Option<usize>, TableError> {
        let shape = &self.shape;
        let is_row =
            |r: &Record| r.has_number() && r.width >= shape.filled && !shape.is_prose(r) && !self.is_aside(r);
        let clean = sample.iter().position(|record| is_row(record) && shape.misplaced_words(record) == 0);
        let Some(first) = clean.or(sample.iter().position(is_row)).filter(|_| wanted != Some(false)) else {
            return Ok(None);
        };
        let (mut best, mut best_rank) = (None, 0);
        for (index, record) in sample[..first].iter().enumerate() {
            let rank = self.rank_as_header(record, &sample[first..]);
            // Of two equal candidates the lower is the header and the upper a title, with these exceptions.
            let under_names = record
                .any(|c| c.starts_with(['(', '[']) || cell::is_listed(c, UNITS) || cell::is_faulty_value(c));
            if rank > best_rank || (rank == best_rank && rank > 0 && !under_names) {
                (best, best_rank) = (Some(index), rank);
            }
        }
        if best.is_none() && wanted == Some(true) {
            return Ok(sample.iter().position(is_row));
        }
        if best.is_none() && is_numbered_header(&sample[first..]) {
            return Ok(Some(first));
        }
        // Too few names over rows cut at commas is how unquoted decimal commas and thousands look.
        if let (None, Some(above), false) = (best, sample[..first].last(), self.source.separator.is_spacing())
            && above.filled > 1
            && !above.comment
            && !above.has_number()
            && above.any(cell::is_word)
        {
            return Err(self.wrong_width(&sample[first], above.filled));
        }
        Ok(best)
    }

    /// 0 for a record that cannot be the header of `rows`; otherwise higher for a likelier one.
    fn rank_as_header(&self, record: &Record, rows: &[Record]) -> usize {
        let shape = &self.shape;
        let exact = self.source.separator.is_spacing() || record.comment;
        let covers = if exact { record.filled == shape.filled } else { record.width >= shape.filled };
        let title = record.filled == 1 && shape.filled > 1;
        let quoted = rows[0].text.starts_with('"');
        let over_row_names = record.width + 1 == shape.filled
            && !record.comment
            && (quoted || !title)
            && shape.has_row_names(rows);
        // Names may be whole numbers, but a fraction or an opening number marks a row with a stray word.
        let measured = record.any(|c| cell::is_number(c) && cell::whole(c).is_none())
            || (cell::is_number(record.cell(0)) && !is_year(record.cell(0)));
        let words = shape.misplaced_words(record);
        if measured || !((covers && !title && words > 0) || (over_row_names && record.any(cell::is_word))) {
            0
        } else if record.comment {
            1
        } else {
            2 * words + if covers { 2 } else { 1 } + usize::from(record.filled == shape.filled)
        }
    }

    fn name_columns(&mut self, rows: &[Record]) -> Result<(), TableError> {
        let nameless = Record::default();
        let header = self.header.as_ref().unwrap_or(&nameless);
        let named = self.header.is_some();
        let shift = usize::from(named && header.width < self.shape.filled);
        self.row_names = shift == 1 || (named && header.cell(0).is_empty() && self.shape.has_row_names(rows));
        let count =
            if named { header.filled.max(self.shape.filled) } else { self.shape.width.min(MAX_COLUMNS) };
        if count > MAX_COLUMNS {
            return Err(past_limit("200 columns"));
        }
        for index in 0..count {
            let mut stem = String::new();
            for c in index.checked_sub(shift).map_or("", |index| header.cell(index)).chars() {
                // A name wrapped over lines in its spreadsheet cell becomes one line.
                if c > ' ' || !stem.ends_with(' ') {
                    stem.push(c.max(' '));
                }
            }
            if stem.is_empty() {
                stem = fill("column {}", &[&(index + 1).to_string()]);
            }
            let (mut name, mut copy) = (stem.clone(), 1_usize);
            while self.names.contains(&name) {
                copy += 1;
                name = fill("{} ({})", &[&stem, &copy.to_string()]);
            }
            self.names.push(name);
        }
        Ok(())
    }

    /// Also counts the rows, so that too long a table is refused before most of its cells are looked at.
    fn find_end(&mut self) -> Result<(), TableError> {
        let (mut records, mut rows) = (self.source.records(), 0);
        while let Some(record) = records.advance() {
            if !self.is_aside(record) {
                rows += 1;
                if rows == 1 || rows > MAX_ROWS + LONGEST_FOOTER || !self.shape.is_footer(record) {
                    self.end = record.start + record.text.len();
                    if rows > MAX_ROWS {
                        return Err(past_limit("1,000,000 rows"));
                    }
                }
            }
        }
        Ok(())
    }

    /// Names the lines above and below the rows, other than the header.
    fn note_skipped(&self, whole: Source, notes: &mut Vec<String>) {
        let above = Source { text: &whole.text[..self.source.start], ..whole };
        let mut skipped = 0;
        for part in [above, Source { start: self.end, ..whole }] {
            let mut records = part.records();
            while let Some(record) = records.advance() {
                if self.header.as_ref().is_none_or(|header| header.start != record.start) {
                    skipped += 1;
                    if skipped <= QUOTED_LINES {
                        let parts = [&line(whole.text, record.start)[..], &quote(cell::trim(record.text))];
                        notes.push(fill("Line {} was skipped: {}.", &parts));
                    }
                }
            }
        }
        if skipped > QUOTED_LINES {
            notes.push(fill(
                "In all, {} lines above and below the rows were skipped.",
                &[&skipped.to_string()],
            ));
        }
    }

    pub fn wrong_width(&self, record: &Record, expected: usize) -> TableError {
        let (count, advice) = match self.source.separator {
            _ if record.width < expected => (record.width, "Fill in every cell, with NA for a missing value"),
            Separator::Comma => (record.filled, "Put quotes around any value that holds a comma"),
            _ => (record.filled, "Put quotes around any value that holds the separator"),
        };
        let place = line(self.source.text, record.start);
        refuse(
            "Line {}: {} has {} {} where the table has {}. {}, or remove the line.",
            &[
                &place,
                &quote(record.text),
                &count.to_string(),
                if count == 1 { "cell" } else { "cells" },
                &expected.to_string(),
                advice,
            ],
        )
    }
}

impl Shape {
    fn of(sample: &[Record]) -> Result<Self, TableError> {
        let mut shape = Shape { width: usual_width(sample), filled: 0, numeric: [false; MAX_COLUMNS] };
        let mut lead = [0_i32; MAX_COLUMNS];
        for record in sample.iter().filter(|record| record.width == shape.width && record.has_number()) {
            shape.filled = shape.filled.max(record.filled);
            for (index, text) in record.cells.iter().enumerate() {
                // A number outweighs one word, which may be the column's name.
                lead[index] += 3 * i32::from(cell::is_number(text)) - 2 * i32::from(cell::is_word(text));
                shape.numeric[index] = lead[index] > 0;
            }
        }
        match shape.filled {
            0 => Err(no_numbers()),
            1..=MAX_COLUMNS => Ok(shape),
            _ => Err(past_limit("200 columns")),
        }
    }

    /// The number of words that stand in numeric columns.
    fn misplaced_words(&self, record: &Record) -> usize {
        record
            .cells
            .iter()
            .zip(self.numeric)
            .filter(|(text, numeric)| *numeric && cell::is_word(text))
            .count()
    }

    /// Whether a record reads as a line of text rather than as a row, even a faulty one.
    fn is_prose(&self, record: &Record) -> bool {
        let first = record.cell(0);
        if !record.has_number() {
            let faulty = self.numeric[0] && cell::is_faulty_value(first);
            let lone_label = record.width < self.filled && cell::is_word(first);
            return (self.misplaced_words(record) > 0 || lone_label) && !faulty;
        }
        // Cut at spaces, "New York 1 2" is too wide, but it still ends as a row does.
        let ends_as_row = || {
            let mut columns = self.numeric[..self.filled].iter().rev().zip(record.cells.iter().rev());
            record.width > self.width
                && !self.numeric[0]
                && columns.all(|(&n, text)| n != cell::is_word(text))
        };
        (record.width < self.filled || record.filled > self.width)
            && cell::is_word(first)
            && self.misplaced_words(record) > 0
            && !ends_as_row()
    }

    fn is_footer(&self, record: &Record) -> bool {
        let label = record.cell(0);
        let (word, rest) = label.split_at(label.bytes().take_while(u8::is_ascii_alphabetic).count());
        // Among other labels, "Grand Rapids" or "Note 3" is one more row.
        let stands_out = self.numeric[0] || rest.is_empty() || rest.starts_with(':');
        let keyword = !word.is_empty() && stands_out && cell::is_listed(word, FOOTER_WORDS);
        keyword || label.eq_ignore_ascii_case("grand total") || self.is_prose(record)
    }

    /// Whether the first column of `rows` is text, is quoted where the last is not, or counts up in ones.
    fn has_row_names(&self, rows: &[Record]) -> bool {
        let mut rows = rows.iter().filter(|record| record.width == self.width && record.has_number());
        let Some(first) = rows.next() else { return false };
        let (mut expected, mut counts) = (cell::whole(first.cell(0)), false);
        let quoted = expected.is_some() && first.text.starts_with('"') && !first.text.ends_with('"');
        for record in rows {
            expected = expected.map(|n| n + 1).filter(|&n| cell::whole(record.cell(0)) == Some(n));
            counts = expected.is_some();
        }
        !self.numeric[0] || quoted || counts
    }
}

/// Whether the first of `rows` is a run of years over rows without any, or pandas' `,0,1,2`.
fn is_numbered_header(rows: &[Record]) -> bool {
    let [first, second, ..] = rows else { return false };

    let from = usize::from(!cell::is_number(first.cell(0)));
    let mut years = first.filled >= from + 2;
    let mut counts = first.cell(0).is_empty() && second.cell(0) == "0";
    for index in from..first.filled {
        let (name, previous) = (first.cell(index), first.cell(index.saturating_sub(1)));
        years &= is_year(name) && !is_year(second.cell(index)) && (index == from || name > previous);
        counts &= cell::whole(name).is_some_and(|n| n as usize + 1 == index);
    }
    years || counts
}

fn is_year(text: &str) -> bool {
    matches!(cell::whole(text), Some(1800..=2100))
}
