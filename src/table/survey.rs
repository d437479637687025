//! Looks at every cell before any is converted, because the last row of a column can decide how its first
//! is read.

use std::borrow::Cow;

use super::cell::{self, Cell, Mark};
use super::layout::Layout;
use super::wording::{fill, line};
use super::{Decimal, TableError};

pub struct Survey<'a> {
    pub columns: Vec<Column<'a>>,
    pub rows: usize,
}

/// What one column holds, with the first cell of each kind for messages to point at.
#[derive(Default)]
pub struct Column<'a> {
    pub numbers: usize,
    pub words: usize,
    pub word: Option<Example<'a>>,
    pub point: Option<Example<'a>>,
    pub comma: Option<Example<'a>>,
    pub ambiguous: Option<Example<'a>>,
    /// Whether an ambiguous cell is written with a comma.
    pub ambiguous_comma: bool,
    /// Whether it has a whole number such as 987, beside which 1.012 looks like a thousand and twelve.
    pub hundreds: bool,
    /// The first currency or percent sign, or "".
    pub unit: &'static str,
    /// The first number, and the first after it that cannot be in the same unit.
    pub number: Option<Example<'a>>,
    pub other_unit: Option<Example<'a>>,
}

pub struct Example<'a> {
    /// The offset of its record.
    pub offset: usize,
    pub text: Cow<'a, str>,
}

pub fn take<'a>(layout: &Layout<'a>, notes: &mut Vec<String>) -> Result<Survey<'a>, TableError> {
    let (source, width) = (layout.source, layout.names.len());
    let mut survey = Survey { columns: layout.names.iter().map(|_| Column::default()).collect(), rows: 0 };
    let (mut asides, mut short, mut absent) = (Tally::default(), Tally::default(), 0);
    let (mut blanks, mut previous_end) = (Tally::default(), source.start);
    let mut records = source.records();
    while let Some(record) = records.advance().filter(|record| record.start < layout.end) {
        // In a single column, a blank line may be a missing sample.
        if width == 1 && !matches!(&source.text.as_bytes()[previous_end..record.start], [] | [_] | b"\r\n") {
            blanks.add(record.start);
        }
        previous_end = record.start + record.text.len();
        if layout.is_aside(record) {
            asides.add(record.start);
            continue;
        }
        if record.width < width {
            short.add(record.start);
            absent += width - record.width;
        }
        // Some programs leave off a row's trailing empty cells. Spacing cannot show which cells those are,
        // a matrix has none, and more of them than the text has bytes would only fill memory.
        let may_be_short = layout.header.is_some() && !source.separator.is_spacing() && absent < layout.end;
        if record.filled > width || (record.width < layout.least_width() && !may_be_short) {
            return Err(layout.wrong_width(record, width));
        }
        survey.rows += 1;
        for (column, text) in survey.columns.iter_mut().zip(&record.cells) {
            column.add(text, &|| Example { offset: record.start, text: text.clone() });
        }
    }
    blanks.note("Blank gaps skipped between values: {}, the first above line {}.", source.text, notes);
    asides.note(
        "Comments, drawn lines or repeated headers skipped among the rows: {}, from line {}.",
        source.text,
        notes,
    );
    if layout.header.is_some() {
        short.note(
            "Rows that end early, with their last cells read as missing: {}, from line {}.",
            source.text,
            notes,
        );
    }
    Ok(survey)
}

impl<'a> Column<'a> {
    fn add(&mut self, text: &str, example: &dyn Fn() -> Example<'a>) {
        let keep = |first: &mut Option<Example<'a>>| {
            first.get_or_insert_with(example);
        };
        match cell::classify(text) {
            Cell::Missing => {}
            Cell::Word => {
                self.words += 1;
                keep(&mut self.word);
            }
            Cell::Number(spelling) => {
                match spelling.mark {
                    Mark::Absent => self.hundreds |= text.len() == 3,
                    Mark::Shown(Decimal::Point) => keep(&mut self.point),
                    Mark::Shown(Decimal::Comma) => keep(&mut self.comma),
                    Mark::Ambiguous => {
                        self.ambiguous_comma |= text.contains(',');
                        keep(&mut self.ambiguous);
                    }
                }
                // Accounts show the currency on some rows only, but 5% beside 0.07 is two scales.
                let (unit, known) = (spelling.unit, self.unit);
                let bare_amount = (unit.is_empty() || known.is_empty()) && unit != "%" && known != "%";
                if self.numbers > 0 && !bare_amount && unit != known {
                    keep(&mut self.other_unit);
                } else if self.numbers == 0 || (known.is_empty() && !unit.is_empty()) {
                    (self.unit, self.number) = (unit, Some(example()));
                }
                self.numbers += 1;
            }
        }
    }

    /// The decimal mark that its own cells show.
    pub fn shown(&self) -> Option<Decimal> {
        self.point.as_ref().map(|_| Decimal::Point).or(self.comma.as_ref().map(|_| Decimal::Comma))
    }
}

/// A count of lines, and the offset of the first.
#[derive(Default)]
struct Tally {
    count: usize,
    first: usize,
}

impl Tally {
    fn add(&mut self, offset: usize) {
        if self.count == 0 {
            self.first = offset;
        }
        self.count += 1;
    }

    fn note(&self, template: &str, text: &str, notes: &mut Vec<String>) {
        if self.count > 0 {
            notes.push(fill(template, &[&self.count.to_string(), &line(text, self.first)]));
        }
    }
}
