//! Decides which names are variables and which are parameters, and so what the dimension is.

use super::Language;
use super::error::{FormulaError, note};
use super::lexer::{self, Kind, Token};
use super::source::{Source, push_subscript, split_name};
use crate::words::{Message, Phrase};

const MOST_VARIABLES: usize = 100;
const TOO_MANY: &Phrase = phrase!("formula.limit.variables");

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

/// A leading `f(x, y) =` or `z =`.
#[derive(Default)]
pub struct Heading {
    /// What stands before the bracket or the equals sign.
    pub name: String,
    pub declared: Vec<String>,
    /// Where the rest starts.
    pub end: usize,
}

pub fn heading(source: &Source) -> Result<Heading, FormulaError> {
    let mut declared = Vec::new();
    let equals = source.skip(0, |c| *c != '=');
    if equals == source.len() {
        return Ok(Heading::default());
    }
    let malformed = || source.error([0, equals + 1], phrase!("formula.bad-heading"));
    // Skipping two characters passes over the \( that opens LaTeX.
    let from = if source.at(0) == '\\' { 2.min(equals) } else { 0 };
    let open = source.skip(from, |c| !matches!(c, '(' | '=' | '+' | '-' | '−' | '*' | '/' | '^' | '²'));
    let name = source.text([if source.at(1) == '(' { from } else { 0 }, open]).replace("\\left", "");
    let name = name.trim_matches([' ', '$', ':']).to_owned();
    if open == equals {
        return Ok(Heading { name, declared, end: equals + 1 });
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
            return Err(source.error(name.span, phrase!("formula.declared-twice")));
        } else if declared.len() == MOST_VARIABLES {
            return Err(source.error(name.span, TOO_MANY));
        }
        declared.push(name.text.clone());
        (rest, separator) = (after, Kind::Sign(','));
    }
    match rest {
        [close, _end] if close.kind == Kind::Close(')') => Ok(Heading { name, declared, end: equals + 1 }),
        _ => Err(malformed()),
    }
}

impl Symbols {
    pub fn find(
        source: &Source,
        tokens: &[Token],
        declared: Vec<String>,
        language: Language,
        index: &str,
        notes: &mut Vec<Message>,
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
            } else if language == Language::Schedule && text == index {
                Meaning::Variable(0)
            } else if text == "e" {
                Meaning::Number(std::f64::consts::E)
            } else if text == "π" {
                Meaning::Number(std::f64::consts::PI)
            } else if let Some(index) = place(&parameters) {
                Meaning::Parameter(index)
            } else if language == Language::Schedule {
                return Err(source.error(*span, phrase!("formula.schedule-letter")));
            } else {
                if matches!(text.as_bytes()[0], b'x'..=b'z') {
                    note(notes, phrase!("formula.note.parameter"), text);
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
                let phrase = phrase!("formula.mixed-variables");
                return Err(source.error(name.span, phrase));
            }
            for next in b'x' + variables.len() as u8..letter + 1 {
                variables.push((next as char).into());
            }
        }
    }
    if variables.is_empty() {
        let phrase = phrase!("formula.no-variable");
        return Err(source.error([0, source.len()], phrase));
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
        Some(span) if !variables.is_empty() => Err(source.error(span, phrase!("formula.count-from-one"))),
        _ => Ok(variables),
    }
}
