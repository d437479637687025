//! Decides which names are the variables.

use super::error::Result;
use super::given::{Given, MOST_VARIABLES};
use super::names::{coordinate, numbered};
use super::source::Source;
use super::token::{Counting, among};
use super::tree::{Expression, Form};
use super::usage::{Usage, free_name};
use super::vocabulary::{POINTS, words};

#[derive(Clone, Default)]
pub struct Variables {
    /// Of a vector, those up to the last that the formula names, until the dimension is known.
    pub names: Vec<String>,
    /// The letter of the vector of all variables, if the formula uses it whole or by a varying index.
    pub point: Option<String>,
    /// The subscript of the first coordinate.
    pub first: usize,
}

impl Variables {
    pub fn named(names: &[String]) -> Self {
        Variables { names: names.to_vec(), point: None, first: 1 }
    }

    fn coordinates(letter: &str, first: usize, count: usize) -> Self {
        Variables { names: (first..first + count).map(|i| numbered(letter, i)).collect(), point: None, first }
    }

    /// The same with all its coordinates. If there is one and it has no index, it is just the letter.
    pub fn sized(&self, dimension: usize, is_indexed: bool) -> Self {
        let Some(letter) = &self.point else { return self.clone() };
        let is_plain = dimension == 1 && self.names.is_empty() && !is_indexed;
        let names = if is_plain {
            vec![letter.clone()]
        } else {
            Self::coordinates(letter, self.first, dimension).names
        };
        Variables { names, ..self.clone() }
    }

    pub fn has(&self, name: &str) -> bool {
        self.point.as_deref() == Some(name) || among(&self.names, name)
    }
}

/// Whether the subscripts of `letter` count from 0: one is 0, or a sum over them starts there.
pub fn counts_from_zero(tree: &Expression, letter: &str) -> bool {
    let has_subscript = |node: &Expression, test: &dyn Fn(&Expression) -> bool| {
        node.form == Form::Index(Counting::FromOne)
            && node.parts[0].name() == Some(letter)
            && node.parts[1..].iter().any(test)
    };
    let found = tree.find(&mut |node| {
        let starts_at_zero = matches!(node.form, Form::Series(_))
            && node
                .parts
                .get(1)
                .is_some_and(|range| range.form == Form::Range && range.parts[0].is_number(0.0));
        let is_index = |index: &Expression| index.name() == Some(&node.text);
        has_subscript(node, &|index| index.is_number(0.0))
            || (starts_at_zero && node.find(&mut |entry| has_subscript(entry, &is_index)).is_some())
    });
    found.is_some()
}

/// `arguments` are those of the head, less the listed ones.
pub fn find(
    source: &Source,
    tree: &Expression,
    arguments: &[String],
    given: &Given,
    usage: &Usage,
) -> Result<Variables> {
    let mut names = Vec::new();
    tree.visit(&mut |node| names.extend(free_name(node).filter(|name| !given.lists(name)).map(|_| node)));
    let bare = |letter: &str| names.iter().find(|node| node.text == letter);
    let numbers = |letter: &str| -> Vec<(usize, &Expression)> {
        let number = |name| coordinate(name).filter(|found| found.0 == letter && !among(arguments, name));
        names.iter().filter_map(|node| Some((number(&node.text)?.1, *node))).collect()
    };
    let is_used = |letter: &&str| bare(letter).is_some() || !numbers(letter).is_empty();

    let letter = match arguments {
        [only] => only.as_str(),
        [] => {
            let order = match usage.has_vectors {
                true => "x w θ β X y z",
                false if bare("y").or(bare("z")).is_some() => "x y z",
                false => "x X Y w θ β",
            };
            let found = words(order)
                .find(is_used)
                .ok_or_else(|| source.error([0, source.len()], phrase!("formula.no-variable")))?;
            match found {
                "y" | "z" if !usage.is_array(found) => "x",
                "Y" => "X",
                _ => found,
            }
        }
        // Of `loss(w, X, y)`, one is the vector of variables and the others are data.
        _ => {
            let is_vector = |name: &&str| {
                among(arguments, name) && (usage.is_array(name) || (bare(name).is_none() && is_used(name)))
            };
            let mut likely = words("w θ β").chain(words(POINTS)).chain(arguments.iter().map(String::as_str));
            let Some(letter) = likely.find(is_vector) else { return Ok(Variables::named(arguments)) };
            letter
        }
    };

    let family = match letter {
        "x" if arguments.is_empty() => "x y z",
        "X" if arguments.is_empty() => "X Y Z",
        _ => letter,
    };
    let plain: Vec<Option<&&Expression>> = words(family).map(bare).collect();
    let last_plain = plain.iter().rposition(Option::is_some);
    let is_vector = usage.is_array(letter) || (usage.is_enclosed(letter) && last_plain == Some(0));
    let numbers = numbers(letter);
    let highest = numbers.iter().max_by_key(|found| found.0);
    // In (x − x₀)² it is a parameter, but beside x₁ it is a coordinate counted from 0.
    let is_whole = last_plain.is_some() && !(is_vector && tree.has_entry_of(letter));
    let has_zeroth =
        numbers.iter().any(|found| found.0 == 0) && (!is_whole || highest.is_some_and(|found| found.0 > 0));
    let first = usize::from(!(has_zeroth || is_vector && counts_from_zero(tree, letter)));
    let count = highest.map_or(0, |found| found.0.saturating_add(1) - first);
    match (last_plain, highest) {
        (Some(last), _) if !is_vector && (count == 0 || family == letter) => {
            Ok(Variables::named(&words(family).take(last + 1).map(String::from).collect::<Vec<_>>()))
        }
        (_, Some((_, node))) if count > MOST_VARIABLES => {
            Err(source.error(node.span, phrase!("formula.limit.variables")))
        }
        (Some(last), _) if !is_vector => {
            Err(source
                .error(plain[last].map_or(tree.span, |node| node.span), phrase!("formula.mixed-variables")))
        }
        (None, None) => Ok(Variables::named(&[letter.into()])),
        _ => Ok(Variables {
            point: is_vector.then(|| letter.into()),
            ..Variables::coordinates(letter, first, count)
        }),
    }
}
