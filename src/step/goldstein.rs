//! Goldstein's search: φ(γ) must lie between two lines, so the step is neither too long nor too short.
//! It needs no gradient at its trials. It widens until it has a step of each kind, then bisects.

use super::line::Found;
use super::{Condition, Family, GAMMA0, Halt, Kind, Line, StepRule};
use crate::base::Parameter;

pub static KIND: Kind = Kind {
    name: "goldstein",
    title: "Goldstein",
    formula: "(1 − c)γφ′(0) ≤ φ(γ) − φ(0) ≤ cγφ′(0)",
    family: Family::Search,
    parameters: &[
        Parameter::fraction("c", "c", 0.25)
            .below(0.5)
            .slider([0.01, 0.49], false)
            .help("The nearer to ½, the narrower the wedge of acceptable steps."),
        GAMMA0.help("The first trial of the first search. Later ones start at the last step."),
    ],
    build: |setup| Ok(Box::new(Goldstein { c: setup.values[0], gamma0: setup.values[1] })),
};

struct Goldstein {
    c: f64,
    gamma0: f64,
}

impl StepRule for Goldstein {
    fn choose(&self, line: &mut Line) -> Result<f64, Halt> {
        let first = line.last().filter(|_| !line.unit_step).map_or(self.gamma0, |last| last.gamma);
        // With no slope to check it by, a shorter trial could land in the wedge by rounding alone.
        let first = first.max(line.clear_step());
        line.bracket(first, &|line, gamma| self.search(line, gamma))
    }

    fn conditions(&self) -> Vec<Condition> {
        vec![Condition::Below("c", self.c), Condition::Above("(1 − c)", 1.0 - self.c)]
    }
}

impl Goldstein {
    fn search(&self, line: &mut Line, mut gamma: f64) -> Found {
        let (mut short, mut long) = (0.0, f64::INFINITY);
        // It doubles, so that a first trial many orders of magnitude out costs few more.
        let mut stride = 2.0;
        loop {
            let (change, promised) = (line.change(gamma), gamma * line.slope);
            if change < (1.0 - self.c) * promised {
                short = gamma;
            } else if change <= self.c * promised && line.inside(gamma) {
                return Ok(gamma);
            } else {
                long = gamma;
            }
            gamma = if long.is_infinite() {
                short * stride
            } else if short == 0.0 {
                line.lengthened(long / stride)
            } else {
                short.sqrt() * long.sqrt()
            };
            stride *= 2.0;
            if !line.splits(short, gamma, long) || (long.is_infinite() && line.bottomless(change)) {
                return Err([short, long]);
            }
        }
    }
}
