//! Typed functions, so that any example from a lecture can be descended without writing its gradient.
//!
//! The stages are text → tokens (`lexer`) → tree (`parser`, `symbols`) → graph (`lower`, `graph`) →
//! derivatives (`derivative`) → flat tape (`tape`, `bulk`). `mathml` typesets the tree, and `shape` proves
//! what it can about the graph.

mod bulk;
mod derivative;
mod enclosure;
mod error;
mod graph;
mod instruction;
mod lexer;
mod lower;
mod mathml;
mod operation;
mod parser;
mod range;
mod ridge;
mod shape;
mod source;
mod symbols;
mod tape;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod tree;
mod vast;
mod vocabulary;

pub use bulk::Lines;
pub use enclosure::{Encloser, Region};
pub use error::FormulaError;
pub use range::Grade;
pub use tape::Tape;

use crate::words::{Message, text};
use lexer::Kind;
use source::Source;
use symbols::{Heading, Symbols};
use tree::Expression;

/// What a formula is a function of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// J, in x, y, z or x₁ … xₙ. Other letters are parameters.
    Objective,
    /// γ, in k alone.
    Schedule,
}

/// A formula that has been understood. Its parameters have no values until it is compiled.
#[derive(Clone)]
pub struct Formula {
    tree: Expression,
    symbols: Symbols,
    notes: Vec<Message>,
    name: Option<String>,
}

impl Formula {
    pub fn parse(text: &str, language: Language) -> Result<Formula, FormulaError> {
        Self::read(text, language, "k")
    }

    /// A schedule in which `index` is a second name for k.
    pub fn schedule(text: &str, index: &str) -> Result<Formula, FormulaError> {
        Self::read(text, Language::Schedule, &parameter_name(index))
    }

    fn read(text: &str, language: Language, index: &str) -> Result<Formula, FormulaError> {
        let source = Source::new(text)?;
        let mut notes = Vec::new();
        let Heading { name, declared, end } = symbols::heading(&source)?;
        let familiar = [&declared[..], &[index.into()]].concat();
        let tokens = lexer::tokens(&source, [end, source.len()], &familiar, &mut notes)?;
        let tree = parser::parse(&source, &tokens, &mut notes)?;
        let symbols = Symbols::find(&source, &tokens, declared, language, index, &mut notes)?;
        let name = Some(parameter_name(&name))
            .filter(|name| !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_'));
        Ok(Formula { tree, symbols, notes, name })
    }

    /// What the heading calls the function: f in `f(w) =`, z in `z =`.
    pub fn objective_name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The single variable, or the letter of which all variables are coordinates. It is x for x, y, z.
    pub fn point_name(&self) -> Option<&str> {
        match self.variables() {
            [only] => Some(only),
            all if all.len() <= 3 && all.iter().zip(["x", "y", "z"]).all(|(a, b)| a == b) => Some("x"),
            all => {
                let letter = all.first()?.trim_end_matches(|c| matches!(c, '₀'..='₉'));
                let is_coordinate = |name: &String| {
                    name != letter && name.trim_end_matches(|c| matches!(c, '₀'..='₉')) == letter
                };
                all.iter().all(is_coordinate).then_some(letter)
            }
        }
    }

    /// The names of the coordinates. Their number is the dimension.
    pub fn variables(&self) -> &[String] {
        &self.symbols.variables
    }

    /// The free letters, in order of first use.
    pub fn parameters(&self) -> &[String] {
        &self.symbols.parameters
    }

    /// One sentence for each kind of ambiguity met, saying how it was read.
    pub fn notes(&self) -> &[Message] {
        &self.notes
    }

    /// The right-hand side as it was understood, as a `<math>` element. With a `point` such as w, the
    /// variables are shown as w₁, w₂, …, or as w if there is one.
    pub fn mathml(&self, point: Option<&str>) -> String {
        let shown = match (point, self.variables().len()) {
            (None, _) => self.variables().to_vec(),
            (Some(point), 1) => vec![point.into()],
            (Some(point), n) => (1..=n).map(|i| [point, &text::subscript(i)].concat()).collect(),
        };
        mathml::typeset(&self.tree, &self.symbols.meanings, &shown)
    }

    /// Takes the values in the order of [`Self::parameters`]. A missing one is undefined.
    pub fn compile(&self, parameters: &[f64]) -> Tape {
        let (graph, value) = lower::lower(&self.tree, &self.symbols, parameters);
        Tape::new(graph, value, self.variables().len())
    }
}

/// A schedule's text with k in place of its second name `index`, which is how a scenario saves it.
pub fn schedule_in_k(text: &str, index: &str) -> String {
    let (Ok(source), index) = (Source::new(text), [parameter_name(index)]) else { return text.into() };
    let body = symbols::heading(&source).map_or(0, |heading| heading.end);
    let arguments = source.skip(0, |c| !matches!(c, '(' | '='));
    let (mut saved, mut copied) = (String::new(), 0);
    for part in [[arguments, body.saturating_sub(1)], [body, source.len()]] {
        for token in lexer::tokens(&source, part, &index, &mut Vec::new()).unwrap_or_default() {
            let [start, end] = token.span;
            if token.kind != Kind::Name || token.text != index[0] || start < copied {
                continue;
            }
            saved += &source.text([copied, start]);
            if source::lowered(source.at(start)).is_some() {
                let is_index = |c| source::lowered(c).is_some_and(|plain| index[0].chars().eq([plain]));
                saved.extend(source.text(token.span).chars().map(|c| if is_index(c) { 'ᵏ' } else { c }));
            } else {
                // In \cdot\tau, a bare k would run into the command.
                let joins = !source.at(start).is_ascii_alphabetic() && saved.ends_with(char::is_alphabetic);
                saved += if joins { " k" } else { "k" };
            }
            copied = end;
        }
    }
    saved + &source.text([copied, source.len()])
}

/// The name under which [`Formula::parameters`] lists a letter: `nu` is `ν`, and `a_1` is `a₁`.
pub fn parameter_name(written: &str) -> String {
    if let Ok(source) = Source::new(written)
        && let Ok(tokens) = lexer::tokens(&source, [0, source.len()], &[], &mut Vec::new())
        && let [only, _end] = &tokens[..]
        && only.kind == Kind::Name
    {
        return only.text.clone();
    }
    written.into()
}
