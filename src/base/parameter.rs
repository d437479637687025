//! A parameter is described once; its validation, its slider and its type all derive from that.

use super::text;
use serde::Serialize;

#[derive(Clone, Copy, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Parameter {
    pub name: &'static str,
    pub symbol: &'static str,
    pub help: &'static str,
    /// The default. For one that is null by default, where its slider starts when it is turned on.
    pub default: f64,
    /// What null means, if it is allowed: "off", "known".
    pub null: &'static str,
    pub slider: [f64; 2],
    pub log: bool,
    pub whole: bool,
    /// When not empty, the field is one of these words, and its number is the word's index.
    pub words: &'static [&'static str],
    #[serde(skip)]
    pub null_by_default: bool,
    #[serde(skip)]
    limits: [f64; 2],
    #[serde(skip)]
    closed: [bool; 2],
}

impl Parameter {
    /// Any finite number.
    pub const fn real(name: &'static str, symbol: &'static str, default: f64, slider: [f64; 2]) -> Self {
        Self {
            name,
            symbol,
            help: "",
            default,
            null: "",
            slider,
            log: false,
            whole: false,
            words: &[],
            null_by_default: false,
            limits: [f64::NEG_INFINITY, f64::INFINITY],
            closed: [false, false],
        }
    }

    /// A scale: above 0, with a logarithmic slider.
    pub const fn positive(name: &'static str, symbol: &'static str, default: f64, slider: [f64; 2]) -> Self {
        Self { log: true, limits: [0.0, f64::INFINITY], ..Self::real(name, symbol, default, slider) }
    }

    /// Strictly between 0 and 1.
    pub const fn fraction(name: &'static str, symbol: &'static str, default: f64) -> Self {
        Self { limits: [0.0, 1.0], ..Self::real(name, symbol, default, [0.01, 0.99]) }
    }

    /// A whole number from `least` to `most`.
    pub const fn whole(name: &'static str, symbol: &'static str, default: f64, limits: [f64; 2]) -> Self {
        Self { whole: true, limits, closed: [true, true], ..Self::real(name, symbol, default, limits) }
    }

    /// One of some words; the first is the default.
    pub const fn word(name: &'static str, words: &'static [&'static str]) -> Self {
        Self { words, ..Self::real(name, name, 0.0, [0.0, 1.0]) }
    }

    pub const fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    pub const fn at_least(self, least: f64) -> Self {
        Self { limits: [least, self.limits[1]], closed: [true, self.closed[1]], ..self }
    }

    pub const fn below(self, limit: f64) -> Self {
        Self { limits: [self.limits[0], limit], ..self }
    }

    pub const fn slider(self, slider: [f64; 2], log: bool) -> Self {
        Self { slider, log, ..self }
    }

    /// May be null, which means `meaning`.
    pub const fn nullable(self, meaning: &'static str) -> Self {
        Self { null: meaning, ..self }
    }

    /// Null unless it is given.
    pub const fn optional(self, meaning: &'static str) -> Self {
        Self { null: meaning, null_by_default: true, ..self }
    }

    pub fn allows(&self, x: f64) -> bool {
        let [low, high] = self.limits;
        (x > low || (self.closed[0] && x == low))
            && (x < high || (self.closed[1] && x == high))
            && (!self.whole || x.fract() == 0.0)
    }

    /// What `allows` allows, in words.
    pub fn allowed(&self) -> String {
        let [low, high] = self.limits;
        if self.whole {
            return format!(
                "a whole number from {} to {}",
                text::count(low as u64),
                text::count(high as u64)
            );
        }
        let from = if self.closed[0] { "a number of at least " } else { "a number above " };
        match (low.is_finite(), high.is_finite()) {
            (false, _) => "a finite number".into(),
            (true, false) => [from, &text::number(low)].concat(),
            (true, true) => [from, &text::number(low), " and below ", &text::number(high)].concat(),
        }
    }
}

/// A parameter at its place in one scenario: all that a slider, or an axis of a map, needs.
#[derive(Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Control {
    pub path: String,
    pub symbol: String,
    pub parameter: Parameter,
}

impl PartialEq for Control {
    fn eq(&self, other: &Self) -> bool {
        // No two parameters share their help.
        self.path == other.path && self.symbol == other.symbol && self.parameter.help == other.parameter.help
    }
}
