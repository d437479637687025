//! `view.notation`: a course's own symbols. No symbol ever stands for two things, so a usual letter that
//! the course or the formula has taken moves to a free one.

use crate::base::{Fields, Result, Value};
use crate::formula::parameter_name;
use crate::problem::Letters;
use crate::words::Notation;

/// The keys, each with its usual letter and the letters that it moves to first.
const ROLES: [(&str, char, &str); 8] = [
    ("point", 'x', "wu"),
    ("objective", 'J', "fFE"),
    ("step", 'γ', "ητ"),
    ("index", 'k', "tni"),
    ("alpha", 'α', "σ"),
    ("beta", 'β', "τ"),
    ("smoothness", 'L', "M"),
    ("convexity", 'μ', "m"),
];

/// The other letters of the catalogue. They cannot be set, but they too make way.
const MINOR: &str = "φdmtλνθρεsycpvQκRDHBAbXYPij";
const SPARE: &str = "ωξζδχψqhrujnΛΩΦΨ";

/// A parameter with one of these names would be mistaken for a setting of a run.
const SUBSCRIPTED: [(&str, char); 5] = [("γ₀", 'γ'), ("c₁", 'c'), ("c₂", 'c'), ("β₁", 'β'), ("β₂", 'β')];

const LONGEST_SYMBOL: usize = 8;

/// Only letters and their marks, so that a symbol is safe in any markup.
fn is_symbol(symbol: &str) -> bool {
    let allowed = |c: char| c.is_alphanumeric() || matches!(c, '\u{300}'..='\u{36f}' | '′' | '*' | '_');
    symbol.starts_with(char::is_alphabetic)
        && symbol.chars().count() <= LONGEST_SYMBOL
        && symbol.chars().all(allowed)
}

/// The symbols that a scenario asks for.
#[derive(Default)]
pub struct Asked {
    symbols: Vec<(&'static str, char, String)>,
    /// As it was given, less its nulls; `None` if that leaves nothing.
    pub saved: Option<Value>,
}

impl Asked {
    pub fn read(fields: &Fields) -> Result<Self> {
        let mut fields = fields.child("view")?.child("notation")?;
        let mut asked = Self::default();
        for (key, letter, _) in ROLES {
            if fields.get(key).is_none() {
                fields.omit(key);
                continue;
            }
            // "eta" and "\eta" are η.
            let symbol =
                fields.text(key)?.filter(|text| text.len() < 64).map(|text| parameter_name(text.trim()));
            let symbol = symbol.filter(|symbol| is_symbol(symbol));
            let symbol =
                symbol.ok_or_else(|| fields.refuse(key, say!("allowed.symbol", limit = LONGEST_SYMBOL)))?;
            if let Some((other, ..)) = asked.symbols.iter().find(|(.., other)| *other == symbol) {
                return Err(fields.error(key, say!("notation.twice", symbol, other = fields.path_of(other))));
            }
            asked.symbols.push((key, letter, symbol));
        }
        asked.saved = Some(fields.finish()?).filter(|_| !asked.symbols.is_empty());
        Ok(asked)
    }

    /// The notation for a problem that brings these letters.
    pub fn settle(&self, fields: &Fields, letters: &Letters) -> Result<Notation> {
        let mut chosen: Vec<(char, String)> =
            self.symbols.iter().map(|(_, letter, symbol)| (*letter, symbol.clone())).collect();
        let is_open =
            |chosen: &[(char, String)], letter: char| chosen.iter().all(|(other, _)| *other != letter);
        let is_free = |chosen: &[(char, String)], symbol: &str, others: &[&String]| {
            chosen.iter().all(|(_, other)| other != symbol) && others.iter().all(|other| *other != symbol)
        };

        // The point comes first, since it decides whether the variables keep their names.
        let parameters: Vec<&String> = letters.parameters.iter().collect();
        let point = letters.point.as_deref().filter(|point| is_symbol(point)).unwrap_or("x");
        if is_open(&chosen, 'x') && is_free(&chosen, point, &parameters) {
            chosen.push(('x', point.into()));
        }
        let stay = chosen.iter().any(|(letter, point)| *letter == 'x' && letters.stay_for(point));
        let typed: Vec<&String> =
            letters.variables.iter().filter(|_| stay).chain(&letters.parameters).collect();
        for (key, letter, symbol) in &self.symbols {
            if (if *letter == 'x' { &parameters } else { &typed }).contains(&symbol) {
                let message = say!("notation.in-formula", symbol, other = "problem.formula");
                return Err(fields.child("view")?.child("notation")?.error(key, message));
            }
        }
        if let Some(name) = letters.objective.as_deref().filter(|name| is_symbol(name))
            && is_open(&chosen, 'J')
            && is_free(&chosen, name, &typed)
        {
            chosen.push(('J', name.into()));
        }

        let main = ROLES.map(|(_, letter, next)| (letter, next));
        let minor: Vec<(char, &str)> = MINOR.chars().map(|letter| (letter, "")).collect();
        for group in [&main[..], &minor] {
            for &(letter, _) in group {
                let mistaken = SUBSCRIPTED
                    .iter()
                    .any(|(name, of)| *of == letter && parameters.iter().any(|other| other == name));
                // Beside the variables x and y, books still write y for the change in the gradient.
                let others = if letter == 'y' { &parameters } else { &typed };
                if is_open(&chosen, letter) && is_free(&chosen, &letter.to_string(), others) && !mistaken {
                    chosen.push((letter, letter.into()));
                }
            }
            for &(letter, next) in group {
                if is_open(&chosen, letter) {
                    let mut free = next.chars().chain(SPARE.chars()).map(String::from);
                    let symbol = free.find(|symbol| is_free(&chosen, symbol, &typed));
                    chosen.push((letter, symbol.unwrap_or_else(|| format!("{letter}\u{303}"))));
                }
            }
        }
        chosen.retain(|(letter, symbol)| !symbol.chars().eq([*letter]));
        Ok(Notation { renamed: chosen, for_tex: false })
    }
}
