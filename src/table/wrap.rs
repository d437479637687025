//! Joins records that wrap over several lines, as those of the Boston housing data do.

use super::block::Start;
use super::cell;
use super::record::{Record, Source, Wrap};
use super::refusal::line;
use crate::words::Message;

/// The most lines that one record may take.
const MOST_LINES: usize = 8;

/// `source`, set to join lines if their widths repeat in a pattern that ends short, such as 11, 3, 11, 3.
pub fn join<'a>(source: Source<'a>, start: Start, notes: &mut Vec<Message>) -> Source<'a> {
    let mut sample = source.sample();
    sample.retain(|record| !record.comment);
    let bare = |record: &Record| record.has_number() && !record.any(cell::is_word);
    // A line that continues a record has no words, so a record opens within reach of the first such line.
    let rows = sample.iter().take_while(|record| Some(record.start) < start.first_row).count();
    let bare_lines = sample[rows..].iter().filter(|record| bare(record)).count();
    let Some(first_bare) = (rows..sample.len()).find(|&index| bare(&sample[index])) else { return source };
    for top in first_bare.saturating_sub(1).max(rows)..=first_bare {
        for lines in 2..=MOST_LINES.min((sample.len() - top) / 2) {
            let pattern = &sample[top..top + lines];
            let follows = |group: &[Record]| group.iter().zip(pattern).all(|(a, b)| a.width == b.width);
            let is_record = |group: &&[Record]| {
                follows(group)
                    && group[0].has_number()
                    && !group[1..].iter().any(|rest| rest.any(cell::is_word))
            };
            let records = sample[top..].chunks_exact(lines).take_while(is_record).count();
            // Two records must be all there is; more may be followed by a fault, which is then refused.
            let convincing = records >= 3 || (records == 2 && 2 * lines >= bare_lines);
            let (last, full) = (&pattern[lines - 1], &pattern[..lines - 1]);
            if !convincing || full.iter().any(|line| line.width <= last.width) {
                continue;
            }
            let names = top.checked_sub(lines).map(|at| &sample[at..top]);
            let names = names.filter(|names| follows(names) && !names.iter().any(Record::has_number));
            // Under names for the long lines alone, the short lines are rows that end early.
            let cells: usize = pattern.iter().map(|line| line.filled).sum();
            let most = if source.separator.is_spacing() { pattern[0].filled + 1 } else { cells };
            let names_one_line = |above: &Record| (pattern[0].filled..most).contains(&above.filled);
            if names.is_none() && sample[..top].last().is_some_and(names_one_line) {
                return source;
            }
            notes.push(say!("table.note.wrapped", count = lines, line = line(source.text, pattern[0].start)));
            return Source { wrap: Some(Wrap { from: names.unwrap_or(pattern)[0].start, lines }), ..source };
        }
    }
    if may_wrap_evenly(&sample, first_bare, source) {
        notes.push(say!("table.note.perhaps-wrapped", line = line(source.text, sample[first_bare].start)));
    }
    source
}

/// Lines of one width cannot show that they wrap. Twice as many names hint at it, and so does an indent on
/// every second line.
fn may_wrap_evenly(sample: &[Record], top: usize, source: Source) -> bool {
    let (width, mut pairs) = (sample[top].width, sample[top..].chunks_exact(2));
    // Cut at spaces, a short title has twice the cells of a narrow table by chance.
    let doubled = |names: &Record| names.filled == 2 * width && (width > 2 || !source.separator.is_spacing());
    let named = sample[..top].last().is_some_and(doubled);
    pairs.len() > 1
        && width > 1
        && pairs.all(|pair| pair[1].width == width && (named || pair[1].indent() > pair[0].indent() + 1))
}
