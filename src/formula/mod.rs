//! Typed functions, so that any example from a lecture can be descended without writing its gradient.
//!
//! The stages are text → tokens (`lexer`) → tree (`parser`, `symbols`) → graph (`lower`, `graph`) →
//! derivatives (`derivative`) → flat tape (`tape`, `bulk`). `mathml` typesets the tree, and `shape` proves
//! what it can about the graph.

mod bulk;
mod derivative;
mod error;
mod graph;
mod lexer;
mod lower;
mod mathml;
mod operation;
mod parser;
mod shape;
mod source;
mod symbols;
mod tape;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod tree;
mod vocabulary;

pub use bulk::Lines;
pub use error::FormulaError;
pub use tape::Tape;

use lexer::Kind;
use source::Source;
use symbols::Symbols;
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
    notes: Vec<String>,
}

impl Formula {
    pub fn parse(text: &str, language: Language) -> Result<Formula, FormulaError> {
        let source = Source::new(text)?;
        let mut notes = Vec::new();
        let (declared, body) = symbols::heading(&source)?;
        let tokens = lexer::tokens(&source, [body, source.len()], &declared, &mut notes)?;
        let tree = parser::parse(&source, &tokens, &mut notes)?;
        let symbols = Symbols::find(&source, &tokens, declared, language, &mut notes)?;
        Ok(Formula { tree, symbols, notes })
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
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The right-hand side as it was understood, as a `<math>` element.
    pub fn mathml(&self) -> String {
        mathml::typeset(&self.tree)
    }

    /// Takes the values in the order of [`Self::parameters`]. A missing one is undefined.
    pub fn compile(&self, parameters: &[f64]) -> Tape {
        let (graph, value) = lower::lower(&self.tree, &self.symbols, parameters);
        Tape::new(graph, value, self.variables().len())
    }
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
