//! The tests that end a run, made at every iterate before a step is taken from it.

use super::Ending;
use crate::base::{Fields, Parameter, Result};
use crate::problem::Known;
use crate::step::Here;
use crate::words::Phrase;

const MAX_ITERATIONS: f64 = 1e6;

const fn tolerance(name: &'static str, symbol: &'static str, label: &'static str) -> Parameter {
    Parameter::positive(name, symbol, 1e-6, [1e-12, 1.0]).at_least(0.0).label(label)
}

const OFF: &Phrase = phrase!("stop.off");
const GRADIENT: Parameter =
    tolerance("gradient", "‖∇{J}‖", "‖∇{J}‖ ≤").nullable(OFF).help(phrase!("stop.gradient.help"));
const STEP: Parameter = tolerance("step", "‖Δ{x}‖", "‖Δ{x}‖ ≤").optional(OFF).help(phrase!("stop.step.help"));
const VALUE: Parameter =
    tolerance("value", "|Δ{J}|", "|Δ{J}| ≤").optional(OFF).help(phrase!("stop.value.help"));
const GAP: Parameter =
    tolerance("gap", "{J} − {J}*", "{J} − {J}* ≤").optional(OFF).help(phrase!("stop.gap.help"));
const CAP: Parameter = Parameter::whole("maxIterations", "", 1000.0, [0.0, MAX_ITERATIONS])
    .slider([1.0, 1e5], true)
    .nullable(phrase!("stop.no-cap"))
    .called(phrase!("stop.cap"))
    .help(phrase!("stop.cap.help"));

/// The tolerances of the tests that are on.
#[derive(Clone, Copy, Default)]
pub struct Stop {
    pub gradient: Option<f64>,
    pub step: Option<f64>,
    pub value: Option<f64>,
    pub gap: Option<Gap>,
    pub max_iterations: usize,
}

/// J − J* ≤ `tolerance` is proved by ‖∇J‖ ≤ `gradient`, which is √(εμ).
#[derive(Clone, Copy)]
pub struct Gap {
    pub tolerance: f64,
    gradient: f64,
}

impl Stop {
    pub fn read(fields: &mut Fields, known: Option<&Known>) -> Result<Self> {
        let settings = fields.parameters(&[GRADIENT, STEP, VALUE, GAP, CAP])?;
        let gap = match (settings.optional(&GAP), known.map_or(0.0, |known| known.mu)) {
            (None, _) => None,
            (Some(tolerance), mu) if mu > 0.0 => Some(Gap { tolerance, gradient: (tolerance * mu).sqrt() }),
            _ => return Err(fields.refuse(GAP.name, say!("stop.gap.needs-mu"))),
        };
        let [gradient, step, value] = [&GRADIENT, &STEP, &VALUE].map(|test| settings.optional(test));
        let max_iterations = settings.optional(&CAP).unwrap_or(MAX_ITERATIONS) as usize;
        Ok(Self { gradient, step, value, gap, max_iterations })
    }

    /// Whether no test would notice that x has stopped moving.
    pub(super) fn waits_for_ever_at_rest(&self) -> bool {
        self.step.is_none() && self.value.is_none()
    }

    /// The first test that the iterate meets.
    #[inline(always)]
    pub(super) fn met_at(&self, here: &Here) -> Option<Ending> {
        if let Some(tolerance) = self.gradient.filter(|&tolerance| here.gradient_norm <= tolerance) {
            return Some(Ending::Gradient(tolerance));
        }
        if let Some(gap) = self.gap.filter(|gap| here.gradient_norm <= gap.gradient) {
            return Some(Ending::Gap(gap.tolerance));
        }
        let last = here.last.as_ref()?;
        if let Some(tolerance) = self.step.filter(|&tolerance| last.ss.sqrt() <= tolerance) {
            return Some(Ending::Step(tolerance));
        }
        self.value.filter(|&tolerance| last.change.abs() <= tolerance).map(Ending::Value)
    }
}
