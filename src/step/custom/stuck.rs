//! Why a typed rule has no step to give, in a sentence that names the line.

use crate::formula::{Clause, Name};
use crate::step::{Cause, Halt, Line};
use crate::words::Message;

/// A line's number and its field.
pub type Place = (usize, &'static str);

pub const FIRST: Place = (1, "first");
pub const ACCEPT: Place = (2, "accept");
pub const NEXT: Place = (3, "next");

fn named((number, name): Place) -> Message {
    say!("custom.line", number, name)
}

pub fn no_step(place: Place, clause: &Clause, gamma: f64, line: &Line) -> Halt {
    let (place, iterate) = (named(place), line.k());
    match gamma {
        _ if gamma.is_nan() => with_hint(say!("custom.undefined", place, iterate), clause, line),
        _ if gamma < 0.0 => Halt::saying(say!("custom.negative", place, gamma, iterate)),
        _ => Halt::saying(say!("custom.infinite", place, iterate)),
    }
}

/// Line 3 repeats its γ, or has been asked too often.
pub fn endless([earlier, gamma]: [f64; 2], count: u64, test: &Clause, line: &Line) -> Halt {
    let (place, next, iterate) = (named(ACCEPT), named(NEXT), line.k());
    let sentence = match gamma == earlier {
        true => say!("custom.repeats", place, iterate, next, gamma),
        false => say!("custom.endless", place, iterate, next, gamma, count),
    };
    with_hint(sentence, test, line)
}

/// The γ that line `from` gave moves nothing. `failed` is the test, if it is what drove γ so low.
pub fn too_short(gamma: f64, from: Place, failed: Option<&Clause>, line: &mut Line) -> Halt {
    let iterate = line.k();
    match failed {
        // No rule could have done better, so no line is at fault.
        _ if !line.clearly_descends() => Cause::Rounding.into(),
        Some(test) => with_hint(say!("custom.shrank", place = named(ACCEPT), iterate, gamma), test, line),
        None => Halt::saying(say!("custom.too-short", place = named(from), iterate, gamma)),
    }
}

fn with_hint(sentence: Message, clause: &Clause, line: &Line) -> Halt {
    let from_last = [Name::Last, Name::Ss, Name::Sy, Name::Yy].into_iter();
    let missing = from_last.filter(|_| line.last().is_none()).find(|&name| clause.uses(name));
    let hint = missing.map(|name| say!("custom.no-last", name = Name::SPELLINGS[name as usize]));
    Halt::saying(Message::sentences([sentence].into_iter().chain(hint)))
}
