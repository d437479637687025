//! Armijo's backtracking search: start long, and shrink until J has fallen enough.
//! It always ends, because near γ = 0 the curve follows its tangent, which lies below the Armijo line.

use super::{Condition, Family, GAMMA0, Halt, Kind, Line, StepRule, Theory};
use crate::base::{Parameter, text};

pub static KIND: Kind = Kind {
    name: "backtracking",
    title: "Backtracking",
    formula: "γ ← βγ until φ(γ) ≤ φ(0) + αγφ′(0)",
    family: Family::Search,
    parameters: &[
        Parameter::fraction("alpha", "α", 0.3)
            .help("Armijo α: the share of the promised decrease that a step must deliver."),
        Parameter::fraction("beta", "β", 0.7).help("Armijo β: each rejected trial is multiplied by this."),
        GAMMA0.help("The first trial."),
        Parameter::real("grow", "grow", 2.0, [1.0, 4.0])
            .at_least(1.0)
            .optional("off")
            .help("Start each later search at this multiple of the last step, instead of at γ₀."),
    ],
    build: |setup| {
        let [alpha, beta, gamma0, grow] = [0, 1, 2, 3].map(|i| setup.values[i]);
        Ok(Box::new(Backtracking { alpha, beta, gamma0, grow: (!grow.is_nan()).then_some(grow) }))
    },
};

/// Trials made one by one in a search. With β = 0.99 they span 21 orders of magnitude.
const PATIENCE: usize = 5000;
/// Trials counted in a search. A million such searches still add up exactly in JavaScript.
const LONGEST_LEAP: f64 = 1e9;

pub struct Backtracking {
    pub alpha: f64,
    pub beta: f64,
    pub gamma0: f64,
    pub grow: Option<f64>,
}

impl StepRule for Backtracking {
    fn choose(&self, line: &mut Line) -> Result<f64, Halt> {
        let first = match (self.grow, line.last()) {
            (Some(grow), Some(last)) => (grow * last.gamma).min(f64::MAX),
            _ => self.gamma0,
        };
        match self.shrink(line, first)? {
            Some(gamma) => Ok(gamma),
            None => self.leap(line, first),
        }
    }

    fn conditions(&self) -> Vec<Condition> {
        vec![Condition::Below("α", self.alpha)]
    }

    fn theory(&self) -> Theory {
        Theory::Backtracking { alpha: self.alpha, beta: self.beta, gamma0: self.gamma0 }
    }
}

impl Backtracking {
    /// Shrinks γ by β until J has fallen by a fraction α of what the slope promised.
    fn shrink(&self, line: &mut Line, first: f64) -> Result<Option<f64>, Halt> {
        let (made, mut gamma) = line.reject_in_bulk(first, self.alpha, self.beta);
        for _ in made..PATIENCE {
            line.ensure_moves(gamma)?;
            if line.decreases_enough(gamma, self.alpha) {
                return Ok(Some(gamma));
            }
            gamma *= self.beta;
        }
        Ok(None)
    }

    /// With β next to 1 a search takes millions of trials. On a parabola the first to pass is known, so
    /// those before it are counted and not made. Elsewhere any of them might pass, and the search stops.
    fn leap(&self, line: &mut Line, first: f64) -> Result<f64, Halt> {
        let give_up = |trials: f64| {
            let (trials, beta) = (text::count(trials as u64), text::digits(self.beta, 16));
            Halt::Other(format!("with β = {beta}, one search needs over {trials} trials. Lower β"))
        };
        let curvature = line.parabola().filter(|&c| c > 0.0).ok_or_else(|| give_up(PATIENCE as f64))?;
        let longest = (1.0 - self.alpha) * -line.slope / curvature;
        // Land two trials early, so that the test itself makes the decision.
        let landing = ((longest.ln() - first.ln()) / self.beta.ln() - 2.0).floor().max(PATIENCE as f64);
        if landing > LONGEST_LEAP {
            return Err(give_up(LONGEST_LEAP));
        }
        line.skip(landing as u64 - PATIENCE as u64);
        self.shrink(line, first * self.beta.powf(landing))?.ok_or(Halt::Rounding)
    }
}
