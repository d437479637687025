//! Step rules: each chooses γ in x + γd. A rule sees only the [`Line`], and remembers nothing.
//!
//! A new rule is one file here and one entry in [`RULES`].

mod adaptive;
mod backtracking;
mod barzilai_borwein;
mod bounded_gradient;
mod constant;
mod exact;
mod goldstein;
mod line;
mod polyak;
mod schedule;
mod silver;
mod vanishing;
mod wolfe;

pub use line::{BLOW_UP, Evaluations, Halt, Here, Last, Line, Scratch, Trial, Trials};

use crate::base::{Fields, Parameter, Result};
use crate::problem::Known;
use serde::Serialize;

pub static RULES: [&Kind; 12] = [
    &constant::KIND,
    &exact::KIND,
    &vanishing::KIND,
    &backtracking::KIND,
    &schedule::KIND,
    &bounded_gradient::KIND,
    &wolfe::KIND,
    &goldstein::KIND,
    &barzilai_borwein::KIND,
    &polyak::KIND,
    &adaptive::KIND,
    &silver::KIND,
];

pub trait StepRule {
    fn choose(&self, line: &mut Line) -> std::result::Result<f64, Halt>;

    /// For the microscope: the numbers that gave the step `gamma`, where no condition says it.
    fn working(&self, _line: &Line, _gamma: f64) -> String {
        String::new()
    }

    /// For the microscope: what a search asks of its step.
    fn conditions(&self) -> Vec<Condition> {
        Vec::new()
    }

    fn theory(&self) -> Theory {
        Theory::None
    }
}

/// A test that a step must pass.
#[derive(Clone, Copy)]
pub enum Condition {
    /// φ(γ) ≤ φ(0) + cγφ′(0), with the symbol that the rule uses for c.
    Below(&'static str, f64),
    /// φ(γ) ≥ φ(0) + cγφ′(0).
    Above(&'static str, f64),
    /// |φ′(γ)| ≤ c|φ′(0)|.
    Flat(&'static str, f64),
}

/// What the theorems need to know of a rule.
#[derive(Clone, Copy)]
pub enum Theory {
    None,
    Constant { gamma: f64 },
    Vanishing { gamma0: f64, power: f64 },
    Exact,
    Backtracking { alpha: f64, beta: f64, gamma0: f64 },
    BoundedGradient { epsilon: f64, l: f64, d: f64 },
}

impl Theory {
    /// The step, if it is always the same.
    pub fn fixed_step(self) -> Option<f64> {
        match self {
            Self::Constant { gamma } | Self::Vanishing { gamma0: gamma, power: 0.0 } => Some(gamma),
            Self::BoundedGradient { epsilon, l, .. } => Some(epsilon / (l * l)),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Family {
    /// Tries steps along any direction that descends.
    Search,
    /// Takes its step unseen, along any direction.
    Schedule,
    /// A formula derived for d = −∇J, which means nothing along another direction.
    GradientOnly,
}

/// A rule's entry in the catalogue.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(target_arch = "wasm32", tsify(rename = "RuleKind"))]
pub struct Kind {
    pub name: &'static str,
    pub title: &'static str,
    /// In the page, `_k` and `^p` are set as a subscript and a superscript, as are `_{…}` and `^{…}`.
    pub formula: &'static str,
    pub family: Family,
    pub parameters: &'static [Parameter],
    #[serde(skip)]
    pub build: fn(&mut Setup) -> Result<Box<dyn StepRule>>,
}

/// What a rule is built from.
pub struct Setup<'a, 'b> {
    /// The values of the kind's parameters, in order and in range. Null is NaN.
    pub values: &'a [f64],
    pub known: Option<&'a Known>,
    pub fields: &'a mut Fields<'b>,
}

const GAMMA0: Parameter = Parameter::positive("gamma0", "γ₀", 1.0, [1e-3, 10.0]);

/// A plain search from γ = 1, for the project's own use.
pub fn halving() -> (&'static Kind, Box<dyn StepRule>) {
    (
        &backtracking::KIND,
        Box::new(backtracking::Backtracking { alpha: 0.1, beta: 0.5, gamma0: 1.0, grow: None }),
    )
}

/// The exact search, to compare other steps with.
pub fn exact() -> Box<dyn StepRule> {
    Box::new(exact::Exact { grid: exact::grid() })
}
