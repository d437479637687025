//! Which letters are vectors and matrices, as far as the way they are used tells.

use super::given::{Amount, Given, MOST_VARIABLES};
use super::names::is_capital;
use super::tree::{Expression, Form, Join, Meaning};
use super::vocabulary::{Function, POINTS, lists};
use crate::base::Matrix;
use std::rc::Rc;

const TRANSPOSE: Form = Form::Call(Function::Transpose);

pub struct Usage<'a> {
    tree: &'a Expression,
    given: &'a Given,
    /// Whether anything in the formula or the scenario is more than a number.
    pub has_vectors: bool,
    /// The names and entries that cannot be numbers: they are indexed, transposed or in a matrix product.
    arrays: Vec<&'a Expression>,
    /// The names inside a norm, a sum of entries or a matrix product, which may well be vectors.
    enclosed: Vec<&'a Expression>,
}

fn takes_vector(node: &Expression) -> bool {
    matches!(node.form, Form::Call(function) if function.takes_vector(node.parts.len()))
}

/// As in `for v in x`.
fn runs_over_name(node: &Expression) -> bool {
    matches!(node.form, Form::Series(_)) && node.parts.get(1).is_some_and(|values| values.name().is_some())
}

/// The name, unless it is the index of a series.
#[inline(never)]
pub fn free_name(node: &Expression) -> Option<&str> {
    (node.form == Form::Name(Meaning::Unknown)).then_some(&node.text)
}

impl<'a> Usage<'a> {
    pub fn of(tree: &'a Expression, given: &'a Given, arguments: &[String]) -> Self {
        let is_vectorial = &mut |node: &Expression| {
            takes_vector(node)
                || runs_over_name(node)
                || node.join == Join::Matrix
                || matches!(node.form, Form::Index(_) | Form::List)
        };
        let has_vectors = given.has_arrays() || tree.find(is_vectorial).is_some();
        let mut usage = Usage { tree, given, has_vectors, arrays: Vec::new(), enclosed: Vec::new() };
        if has_vectors {
            usage.survey(tree, false, arguments);
        }
        usage
    }

    fn is_listed_array(&self, node: &Expression) -> bool {
        node.form == Form::List || free_name(node).is_some_and(|name| self.given.array(name).is_some())
    }

    fn may_be_matrix(&self, node: &Expression) -> bool {
        let by_name = |name| {
            self.given.array(name).map_or(is_capital(name) && !self.given.lists(name), |list| !list.flat)
        };
        free_name(node).is_some_and(by_name) || (node.form == Form::List && node.parts[0].form == Form::List)
    }

    fn survey(&mut self, node: &'a Expression, mut is_enclosed: bool, arguments: &[String]) {
        match node.form {
            Form::Name(Meaning::Unknown) if is_enclosed => self.enclosed.push(node),
            Form::Index(_) if node.parts[0].name().is_some() => self.demand(&node.parts[0]),
            Form::Index(_) => is_enclosed = true,
            Form::List => is_enclosed = false,
            Form::Series(_) => {
                if runs_over_name(node) {
                    self.demand(&node.parts[1]);
                }
                is_enclosed = false;
            }
            Form::Call(
                Function::Transpose | Function::Dot | Function::Length | Function::Size | Function::Diff,
            ) => {
                node.parts.iter().for_each(|part| self.demand(part));
            }
            Form::Product => {
                for pair in node.parts.windows(2) {
                    let (a, b) = (&pair[0], &pair[1]);
                    let is_variable = b.name().is_some_and(|name| {
                        lists(POINTS, name) || arguments.iter().any(|other| other == name)
                    });
                    let contracts = b.join == Join::Matrix
                        || (b.join == Join::Dot && (self.is_listed_array(a) || self.is_listed_array(b)));
                    let acts = matches!(b.join, Join::Times | Join::Dot)
                        && (a.form == TRANSPOSE || (self.may_be_matrix(a) && is_variable));
                    if contracts {
                        self.demand(a);
                    }
                    if contracts || acts {
                        self.demand(b);
                    }
                    is_enclosed |= contracts || acts || self.is_listed_array(a);
                }
            }
            _ => {}
        }
        for part in &node.parts {
            self.survey(part, is_enclosed || takes_vector(node), arguments);
        }
    }

    /// Notes that the node is no number, and so neither are the names that it takes its shape from.
    fn demand(&mut self, node: &'a Expression) {
        match node.form {
            Form::Name(_) | Form::Index(_) => self.arrays.push(node),
            Form::Sum => node.parts.iter().for_each(|part| self.demand(part)),
            Form::Product => {
                let is_point = |part: &&Expression| part.name().is_some_and(|name| lists(POINTS, name));
                let last = node.parts.iter().rfind(|part| part.join != Join::Over);
                node.parts.iter().rfind(is_point).or(last).into_iter().for_each(|part| self.demand(part));
            }
            Form::Call(Function::Pow) => self.demand(&node.parts[0]),
            _ => {}
        }
    }

    pub fn is_array(&self, name: &str) -> bool {
        self.arrays.iter().any(|node| free_name(node) == Some(name))
    }

    pub fn is_enclosed(&self, name: &str) -> bool {
        self.enclosed.iter().any(|node| node.text == name)
    }

    /// 0 for a number, 1 for a vector and 2 for a matrix. `point` is the vector of variables, if there is one.
    fn rank(&self, node: &Expression, point: Option<&str>) -> usize {
        let mut ranks = node.parts.iter().map(|part| self.rank(part, point));
        match node.form {
            Form::Name(_) if Some(node.text.as_str()) == point => 1,
            Form::Name(_) if self.is_listed_array(node) || self.is_array(&node.text) => {
                1 + usize::from(self.may_be_matrix(node))
            }
            Form::Index(_) => usize::from(self.arrays.iter().any(|other| std::ptr::eq(*other, node))),
            Form::Product | Form::Call(Function::Dot) => {
                let contracts = |part: &Expression| {
                    part.form == TRANSPOSE || matches!(part.join, Join::Matrix | Join::Dot)
                };
                let vectors = ranks.filter(|rank| *rank == 1).count();
                if node.form == Form::Product && !node.parts.iter().any(contracts) {
                    vectors.min(1)
                } else {
                    vectors % 2
                }
            }
            TRANSPOSE => ranks.next().unwrap_or(0),
            Form::Sum | Form::Call(_) if !takes_vector(node) => ranks.max().unwrap_or(0),
            _ => 0,
        }
    }

    /// Values for the unlisted letters that are used as arrays: ones for a vector, and the identity for a
    /// matrix. `is_taken` tells the variables.
    pub fn guesses(&self, point: Option<&str>, is_taken: &dyn Fn(&str) -> bool) -> Given {
        let mut guessed = self.given.clone();
        if !self.has_vectors {
            return guessed;
        }
        // The listed arrays give the number of variables, and that of the rows of data.
        let (mut width, mut height) = (None, None);
        self.tree.visit(&mut |node| {
            if let Some(list) = free_name(node).and_then(|name| self.given.array(name)) {
                height.get_or_insert(list.height());
                width = width.or((!list.flat).then_some(list.width));
            }
        });
        let n = width.or(self.given.start).or(height).unwrap_or(2).clamp(1, MOST_VARIABLES);
        let m = height.unwrap_or(n).min(1000);
        let mut guess = |node: &Expression, rows: usize, columns: Option<usize>| {
            let Some(name) = free_name(node)
                .filter(|name| !guessed.lists(name) && !is_taken(name) && !lists("e π n", name))
            else {
                return;
            };
            let is_one = |at: usize| columns.is_none_or(|columns| at / columns == at % columns);
            let cells = (0..rows * columns.unwrap_or(1)).map(|at| f64::from(is_one(at))).collect();
            let list =
                Matrix { width: columns.unwrap_or(1), cells, flat: columns.is_none(), ..Matrix::default() };
            guessed.parameters.insert(name.into(), Amount::List(Rc::new(list)));
        };
        let mut count = m;
        self.tree.visit(&mut |node| match node.form {
            Form::Series(_) => {
                let limits = node
                    .parts
                    .get(1)
                    .filter(|range| range.form == Form::Range)
                    .map(|range| (range.parts[0].form, range.parts[1].form));
                count = if let Some((first, Form::Number(last))) = limits {
                    (last.clamp(1.0, 1000.0) as usize) + usize::from(first == Form::Number(0.0))
                } else {
                    m
                };
            }
            Form::Index(_) => {
                guess(&node.parts[0], count, (node.parts.len() + self.rank(node, point) > 2).then_some(n))
            }
            Form::Sum
                if node.parts.iter().any(|part| free_name(part).is_some()) && self.rank(node, point) == 1 =>
            {
                let has_rows = node.find(&mut |part| self.may_be_matrix(part)).is_some();
                node.parts.iter().for_each(|part| guess(part, if has_rows { m } else { n }, None));
            }
            Form::Product => {
                for pair in node
                    .parts
                    .windows(2)
                    .filter(|pair| self.may_be_matrix(&pair[0]) && pair[1].join != Join::Over)
                {
                    if self.rank(&pair[1], point) == 1 {
                        guess(&pair[0], if width.is_some() { n } else { m }, Some(n));
                    }
                }
            }
            _ => {}
        });
        for node in &self.arrays {
            guess(node, n, is_capital(&node.text).then_some(n));
        }
        guessed
    }
}
