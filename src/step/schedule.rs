//! A step typed as a formula in k.

use super::{Family, Halt, Kind, Line, Setup, StepRule};
use crate::base::text::number;
use crate::formula::{Language, Tape};
use crate::problem::formula_field;

pub static KIND: Kind = Kind {
    name: "schedule",
    title: "Schedule",
    formula: "γ_k as typed, k from 0",
    family: Family::Schedule,
    parameters: &[],
    build,
};

struct Schedule {
    tape: Tape,
}

fn build(setup: &mut Setup) -> crate::base::Result<Box<dyn StepRule>> {
    let schedule = Schedule { tape: formula_field(setup.fields, Language::Schedule)?.compile(&[]) };
    match schedule.at(0) {
        Ok(_) => Ok(Box::new(schedule)),
        Err(fault) => {
            Err(setup.fields.error("formula", fault + ". Steps count from k = 0: try k + 1 for k."))
        }
    }
}

impl Schedule {
    fn at(&self, k: usize) -> Result<f64, String> {
        let gamma = self.tape.value(&[k as f64]);
        if gamma.is_finite() && gamma >= 0.0 {
            return Ok(gamma);
        }
        Err(format!("the schedule's γ is {} at k = {k}, and a step must be a number ≥ 0", number(gamma)))
    }
}

impl StepRule for Schedule {
    fn choose(&self, line: &mut Line) -> Result<f64, Halt> {
        self.at(line.k()).map_err(Halt::Other)
    }

    fn working(&self, line: &Line, gamma: f64) -> String {
        format!("At k = {} the schedule gives γ = {}.", line.k(), number(gamma))
    }
}
