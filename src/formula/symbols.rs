//! Decides which names are variables and which are parameters, and so what the dimension is.

use super::Language;
use super::error::{FormulaError, note};
use super::lexer::{self, Kind, Token};
use super::source::{Source, push_subscript, split_name};

const MOST_VARIABLES: usize = 100;
const TOO_MANY: &str = "“@” is past the limit of 100 variables. Use fewer.";

#[derive(Clone)]
pub struct Symbols {
    pub variables: Vec<String>,
    pub parameters: Vec<String>,
    /// By token. Names are looked up once here, and not each time a slider recompiles the formula.
    pub meanings: Vec<Meaning>,
}

#[derive(Clone, Copy)]
pub enum Meaning {
    Variable(usize),
    Parameter(usize),
    Number(f64),
}

/// Reads a leading `f(x, y) =` or `z =`. Gives the variables it declares, and where the rest starts.
pub fn heading(source: &Source) -> Result<(Vec<String>, usize), FormulaError> {
    let mut declared = Vec::new();
    let equals = source.skip(0, |c| *c != '=');
    if equals == source.len() {
        return Ok((declared, 0));
    }
    let malformed = || source.error([0, equals + 1], "“@” is not a heading such as f(x, y) =. Remove it.");
    // Skipping two characters passes over the \( that opens LaTeX.
    let from = if source.at(0) == '\\' { 2.min(equals) } else { 0 };
    let open = source.skip(from, |c| !matches!(c, '(' | '=' | '+' | '-' | '−' | '*' | '/' | '^' | '²'));
    if open == equals {
        return Ok((declared, equals + 1));
    }
    let end = equals - usize::from(source.at(equals - 1) == ':');
    let tokens = lexer::tokens(source, [open, end], &[], &mut Vec::new())?;
    let mut rest = &tokens[..];
    let mut separator = Kind::Open(')');
    while let [before, name, after @ ..] = rest
        && before.kind == separator
        && name.kind == Kind::Name
    {
        if declared.contains(&name.text) {
            return Err(source.error(name.span, "“@” is declared twice. Remove one."));
        } else if declared.len() == MOST_VARIABLES {
            return Err(source.error(name.span, TOO_MANY));
        }
        declared.push(name.text.clone());
        (rest, separator) = (after, Kind::Sign(','));
    }
    match rest {
        [close, _end] if close.kind == Kind::Close(')') => Ok((declared, equals + 1)),
        _ => Err(malformed()),
    }
}

impl Symbols {
    pub fn find(
        source: &Source,
        tokens: &[Token],
        declared: Vec<String>,
        language: Language,
        notes: &mut Vec<String>,
    ) -> Result<Symbols, FormulaError> {
        let names: Vec<&Token> = tokens.iter().filter(|token| token.kind == Kind::Name).collect();
        let variables = match &declared[..] {
            _ if language == Language::Schedule => vec!["k".into()],
            [] => undeclared(source, &names)?,
            // In f(w) = w₁² + w₂², w is the whole vector.
            [vector] if vector.chars().count() == 1 && !names.iter().any(|name| name.text == *vector) => {
                let coordinates = coordinates(source, &names, split_name(vector).0)?;
                if coordinates.is_empty() { declared } else { coordinates }
            }
            _ => declared,
        };
        let (mut parameters, mut meanings) = (Vec::new(), Vec::new());
        for Token { kind, text, span } in tokens {
            let place = |names: &[String]| names.iter().position(|name| name == text);
            meanings.push(if *kind != Kind::Name {
                Meaning::Number(f64::NAN)
            } else if let Some(index) = place(&variables) {
                Meaning::Variable(index)
            } else if text == "e" {
                Meaning::Number(std::f64::consts::E)
            } else if text == "π" {
                Meaning::Number(std::f64::consts::PI)
            } else if let Some(index) = place(&parameters) {
                Meaning::Parameter(index)
            } else if language == Language::Schedule {
                return Err(
                    source.error(*span, "A schedule depends on k alone. Replace “@” with k or a number.")
                );
            } else {
                if matches!(text.as_bytes()[0], b'x'..=b'z') {
                    note(notes, "“@” was read as a parameter, not as a variable.", text);
                }
                parameters.push(text.clone());
                Meaning::Parameter(parameters.len() - 1)
            });
        }
        Ok(Symbols { variables, parameters, meanings })
    }
}

/// Without a heading, the variables are x, y, z or x₁ … xₙ, up to the last one used.
fn undeclared(source: &Source, names: &[&Token]) -> Result<Vec<String>, FormulaError> {
    let mut variables = coordinates(source, names, 'x')?;
    let numbered = !variables.is_empty();
    for name in names {
        if let [letter @ b'x'..=b'z'] = name.text.as_bytes() {
            if numbered {
                let template =
                    "“@” cannot be mixed with numbered variables. Use either x, y, z or x1, x2, x3.";
                return Err(source.error(name.span, template));
            }
            for next in b'x' + variables.len() as u8..letter + 1 {
                variables.push((next as char).into());
            }
        }
    }
    if variables.is_empty() {
        let template = "“@” has no variable. Use x, y, z or x1, x2, …, or name your own, as in f(w) = w^2.";
        return Err(source.error([0, source.len()], template));
    }
    Ok(variables)
}

/// The names of `letter` with the subscripts from 1 to the highest one used.
fn coordinates(source: &Source, names: &[&Token], letter: char) -> Result<Vec<String>, FormulaError> {
    let (mut variables, mut zeroth) = (Vec::new(), None);
    for name in names {
        let (first, subscript) = split_name(&name.text);
        if first != letter || subscript.is_empty() || !subscript.bytes().all(|b| b.is_ascii_digit()) {
            continue;
        }
        let index = subscript.parse().unwrap_or(usize::MAX);
        if index > MOST_VARIABLES {
            return Err(source.error(name.span, TOO_MANY));
        } else if subscript.as_bytes()[0] == b'0' {
            zeroth = Some(name.span);
            continue;
        }
        while variables.len() < index {
            let mut variable = String::from(letter);
            push_subscript(&mut variable, &(variables.len() + 1).to_string());
            variables.push(variable);
        }
    }
    // In (x − x₀)² it is a parameter, but beside x₁ it is surely a coordinate counted from 0.
    match zeroth {
        Some(span) if !variables.is_empty() => {
            Err(source
                .error(span, "Variables count from 1, so “@” is not one. Write x1, x2, … or x[0], x[1], …"))
        }
        _ => Ok(variables),
    }
}
