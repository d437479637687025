//! Goldstein's search: φ(γ) must lie between two lines, so the step is neither too long nor too short.
//! It needs no gradient at its trials. It widens until it has a step of each kind, then bisects.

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
        let mut gamma = line.last().filter(|_| !line.unit_step).map_or(self.gamma0, |last| last.gamma);
        gamma = line.lengthened(gamma)?;
        let (mut too_short, mut too_long) = (0.0, f64::INFINITY);
        // Growing itself, so that a first trial many orders of magnitude out costs few more.
        let mut stride = 2.0;
        loop {
            let (change, promised) = (line.change(gamma), gamma * line.slope);
            if change < (1.0 - self.c) * promised {
                line.ensure_bounded(change)?;
                too_short = gamma;
            } else if change <= self.c * promised && line.inside(gamma) {
                return Ok(gamma);
            } else {
                too_long = gamma;
            }
            gamma = if too_long.is_infinite() {
                too_short * stride
            } else if too_short == 0.0 {
                line.lengthened(too_long / stride)?
            } else {
                too_short.sqrt() * too_long.sqrt()
            };
            stride *= 2.0;
            if gamma <= too_short || gamma >= too_long {
                return Err(line.closed_on(too_short, too_long));
            }
        }
    }

    fn conditions(&self) -> Vec<Condition> {
        vec![Condition::Below("c", self.c), Condition::Above("(1 − c)", 1.0 - self.c)]
    }
}
