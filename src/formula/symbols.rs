//! Gives each name in the tree its meaning: an index, a variable, a constant, a length or a parameter.

use super::error::Result;
use super::given::Given;
use super::note::Notes;
use super::source::Source;
use super::token::Counting;
use super::tree::{Expression, Form, Meaning, Node};
use super::usage::free_name;
use super::variables::{Variables, counts_from_zero};
use std::f64::consts::{E, PI};

/// Marks the indices of series, which hide any other use of their letters.
pub fn bind(node: &mut Expression, scope: &mut Vec<String>) {
    if let Some(depth) = free_name(node).and_then(|name| scope.iter().rposition(|index| index == name)) {
        node.form = Form::Name(Meaning::Counter(depth));
    }
    let Node { form, text, parts, .. } = &mut **node;
    for (i, part) in parts.iter_mut().enumerate() {
        let outer = scope.len();
        if i == 0 && matches!(form, Form::Series(_)) {
            scope.push(text.clone());
        }
        bind(part, scope);
        scope.truncate(outer);
    }
}

pub struct Symbols<'a> {
    pub source: &'a Source,
    pub given: &'a Given,
    pub variables: &'a Variables,
    /// For a schedule, the second name of k. A schedule has no parameters.
    pub index: Option<&'a str>,
    /// In order of first use.
    pub parameters: Vec<String>,
    /// The letters that stand for lengths.
    pub lengths: Vec<(String, Meaning)>,
}

impl Symbols<'_> {
    pub fn resolve(&mut self, tree: &mut Expression, notes: &mut Notes) -> Result<()> {
        self.find_lengths(tree, notes);
        let mut from_zero: Vec<String> =
            self.variables.point.iter().filter(|_| self.variables.first == 0).cloned().collect();
        let arrays = self.given.parameters.keys().filter(|name| self.given.array(name).is_some());
        from_zero.extend(arrays.filter(|name| counts_from_zero(tree, name)).cloned());
        self.assign(tree, false, &from_zero)
    }

    fn is_unclaimed(&self, name: &str) -> bool {
        !self.given.lists(name) && !self.variables.has(name) && self.index.is_none()
    }

    fn parameter(&mut self, name: &str) -> usize {
        self.parameters.iter().position(|other| other == name).unwrap_or_else(|| {
            self.parameters.push(name.into());
            self.parameters.len() - 1
        })
    }

    /// A letter that ends a sum is the length of what the sum runs through. Otherwise n counts the variables.
    fn find_lengths(&mut self, tree: &Expression, notes: &mut Notes) {
        let mut n_counts_variables = self.variables.point.is_some();
        for over_point in [true, false] {
            tree.visit(&mut |node| {
                let (Form::Series(_), Some(range)) = (node.form, node.parts.get(1)) else { return };
                n_counts_variables |= range.mentions("n");
                let last = range.parts.get(1).filter(|_| range.form == Form::Range);
                let Some(limit) = last.and_then(|last| last.find(&mut |part| free_name(part).is_some()))
                else {
                    return;
                };
                let is_array = |array: &Expression| match array.name() {
                    Some(name) if over_point => self.variables.point.as_deref() == Some(name),
                    name => name.is_some_and(|name| self.given.array(name).is_some()),
                };
                let is_new = self.is_unclaimed(&limit.text)
                    && self.lengths.iter().all(|(other, _)| *other != limit.text);
                let Some((entry, axis)) = node.parts[0].indexed_by(&node.text, &is_array).filter(|_| is_new)
                else {
                    return;
                };
                let meaning = if over_point {
                    Meaning::Dimension
                } else {
                    Meaning::Extent(self.parameter(&entry.parts[0].text), axis)
                };
                self.lengths.push((limit.text.clone(), meaning));
                if !over_point || limit.text != "n" {
                    notes.offer_parameter(
                        limit.span,
                        say!("formula.note.length", name = &entry.parts[0].text),
                        &limit.text,
                    );
                }
            });
        }
        if n_counts_variables && self.is_unclaimed("n") && self.lengths.iter().all(|(other, _)| other != "n")
        {
            self.lengths.push(("n".into(), Meaning::Dimension));
            if let Some(n) =
                tree.find(&mut |node| self.variables.point.is_none() && free_name(node) == Some("n"))
            {
                notes.offer_parameter(n.span, say!("formula.note.dimension"), "n");
            }
        }
    }

    fn assign(&mut self, node: &mut Expression, is_index: bool, from_zero: &[String]) -> Result<()> {
        if node.form == Form::Name(Meaning::Unknown) {
            node.form = Form::Name(self.meaning(node, is_index)?);
        } else if node.form == Form::Index(Counting::FromOne) && from_zero.contains(&node.parts[0].text) {
            node.form = Form::Index(Counting::FromZero);
        }
        let has_indices = matches!(node.form, Form::Index(_));
        for (i, part) in node.parts.iter_mut().enumerate() {
            self.assign(part, is_index || (i > 0 && has_indices), from_zero)?;
        }
        Ok(())
    }

    #[inline(never)]
    fn meaning(&mut self, node: &Expression, is_index: bool) -> Result<Meaning> {
        let name = node.text.as_str();
        let variable = self.variables.names.iter().position(|other| other == name);
        let length = self.lengths.iter().find(|(other, _)| other == name);
        Ok(match (variable, length) {
            _ if self.given.lists(name) => Meaning::Parameter(self.parameter(name)),
            _ if self.variables.point.as_deref() == Some(name) => Meaning::Point,
            _ if self.index == Some(name) => Meaning::Variable(0),
            (Some(index), _) => Meaning::Variable(index),
            _ if name == "e" => Meaning::Constant(E),
            _ if name == "π" => Meaning::Constant(PI),
            (_, Some((_, length))) => *length,
            _ if self.index.is_some() => {
                return Err(self.source.error(node.span, phrase!("formula.schedule-letter")));
            }
            _ if is_index => return Err(self.source.error(node.span, phrase!("formula.free-index"))),
            _ => Meaning::Parameter(self.parameter(name)),
        })
    }
}
