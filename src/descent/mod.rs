//! The one loop: x ← x + γd, with d from a direction and γ from a step rule, until a test ends it.

mod cruise;
mod ending;
mod history;
mod run;
mod stop;

pub use ending::{Ending, Status};
pub use history::{Column, History};
pub use run::{Replayed, Run};
pub use stop::Stop;

use crate::base::linear::{dot, negate, norm};
use crate::direction::{self, Curvature, Direction};
use crate::problem::Objective;
use crate::step::{
    self, BLOW_UP, Evaluations, Family, Halt, Here, Last, Line, Scratch, StepRule, Theory, Trials,
};
use std::rc::Rc;

/// All that is fixed during a run.
pub struct Method {
    pub objective: Rc<dyn Objective>,
    pub rule: Box<dyn StepRule>,
    pub rule_kind: &'static step::Kind,
    pub theory: Theory,
    pub direction: &'static direction::Kind,
    pub direction_values: Vec<f64>,
    pub stop: Stop,
}

impl Method {
    /// The step, if this is plain gradient descent with a step that never changes.
    pub fn fixed_step(&self) -> Option<f64> {
        self.theory.fixed_step().filter(|_| self.direction.is_gradient())
    }

    /// Whether a search may be handed a direction that does not descend.
    pub fn can_restart(&self) -> bool {
        self.rule_kind.family == Family::Search && !self.direction.is_gradient()
    }

    pub fn prices(&self) -> Prices {
        let (cost, n) = (self.objective.cost() as u64, self.objective.dimension() as u64);
        let (value, hessian) = match self.objective.known() {
            Some(_) => (8, 4 * cost),
            None => (cost + 8, n * (4 * cost + 40 * n * n)),
        };
        let matrix = if self.direction.curvature == Curvature::Dense { n * n } else { 0 };
        Prices { value, gradient: 4 * cost + 8 * n + matrix + 32, hessian }
    }
}

/// Roughly the arithmetic behind one evaluation of each kind, for slicing long work.
#[derive(Clone, Copy)]
pub struct Prices {
    value: u64,
    pub gradient: u64,
    pub hessian: u64,
}

impl Prices {
    #[inline(always)]
    pub fn of(self, spent: Evaluations) -> u64 {
        spent.value * self.value + spent.gradient * self.gradient + spent.hessian * self.hessian
    }
}

/// Vectors that a step needs only while it is being taken, shared by all runs.
#[derive(Default)]
pub struct Workspace {
    /// After a step, its direction.
    pub d: Vec<f64>,
    /// After a step, the point that it left.
    pub scratch: Scratch,
}

#[derive(Clone, Copy)]
pub struct Step {
    pub gamma: f64,
    /// The direction did not descend, so the search went along −∇J.
    pub restarted: bool,
}

/// All that changes during a run. A copy of it is a checkpoint.
#[derive(Clone)]
pub struct Descent {
    pub here: Here,
    direction: Box<dyn Direction>,
    pub evaluations: Evaluations,
    pub ending: Option<Ending>,
    first_value: f64,
    first_gradient_norm: f64,
}

impl Descent {
    pub fn new(method: &Method, start: &[f64]) -> Self {
        let mut gradient = vec![0.0; start.len()];
        let value = method.objective.value_and_gradient(start, &mut gradient);
        let gradient_norm = norm(&gradient);
        let mut descent = Self {
            here: Here {
                k: 0,
                x: start.to_vec(),
                value,
                gradient,
                gradient_norm,
                last: None,
                value_counted: false,
            },
            direction: (method.direction.build)(&method.direction_values, start.len()),
            evaluations: Evaluations { gradient: 1, ..Evaluations::default() },
            ending: None,
            first_value: value,
            first_gradient_norm: gradient_norm,
        };
        let defined = value.is_finite() && gradient_norm.is_finite();
        descent.ending =
            if defined { descent.test(method, gradient_norm) } else { Some(Ending::LeftDomain(0.0)) };
        descent
    }

    /// Takes one step, or finds that it cannot and ends. `trials` receives a search's trials.
    pub fn step(
        &mut self,
        method: &Method,
        work: &mut Workspace,
        mut trials: Option<&mut Trials>,
    ) -> Option<Step> {
        let objective = &*method.objective;
        let searches = method.rule_kind.family == Family::Search;

        if work.d.len() != self.here.x.len() {
            work.d = self.here.x.clone();
        }
        self.direction.point(objective, &self.here, &mut work.d);
        self.evaluations.hessian += u64::from(method.direction.curvature == Curvature::Exact);
        let mut restarted = method.can_restart() && !descends(dot(&self.here.gradient, &work.d));
        let (chosen, value) = loop {
            if restarted {
                self.direction.restart(&self.here);
                negate(&self.here.gradient, &mut work.d);
            }
            let mut line =
                Line::new(objective, &self.here, &work.d, &mut work.scratch, trials.as_deref_mut());
            line.unit_step = method.direction.curvature != Curvature::None;
            let chosen = match searches {
                false => method.rule.choose(&mut line),
                true if descends(line.slope) => {
                    method.rule.choose(&mut line).and_then(|gamma| line.accept(gamma))
                }
                true => Err(Halt::Rounding),
            };
            let value = chosen.as_ref().map_or(f64::NAN, |&gamma| line.visit(gamma));
            self.evaluations.value += line.spent.value;
            self.evaluations.gradient += line.spent.gradient;
            self.here.value_counted = line.value_counted;
            // A direction along which no decrease can be seen does not descend either.
            if !matches!(chosen, Err(Halt::Rounding)) || restarted || !method.can_restart() {
                break (chosen, value);
            }
            restarted = true;
            if let Some(trials) = &mut trials {
                trials.omitted += trials.kept.drain(..).count() as u64;
            }
        };

        let moved = match chosen {
            Ok(gamma) => {
                self.move_to(method, &mut work.scratch, gamma, value).map(|()| Step { gamma, restarted })
            }
            Err(halt) => Err(self.halted(halt)),
        };
        moved.map_err(|ending| self.ending = Some(ending)).ok()
    }

    /// Makes the point in `next` the current one, unless J or its gradient is not finite there.
    #[inline(always)]
    fn move_to(&mut self, method: &Method, next: &mut Scratch, gamma: f64, value: f64) -> Result<(), Ending> {
        let here = &mut self.here;
        let (mut ss, mut sy, mut yy) = (0.0, 0.0, 0.0);
        for (((new, old), g), old_g) in next.x.iter().zip(&here.x).zip(&next.gradient).zip(&here.gradient) {
            let (s, y) = (new - old, g - old_g);
            (ss, sy, yy) = (ss + s * s, sy + s * y, yy + y * y);
        }
        let gradient_norm = norm(&next.gradient);
        let finite_x = ss.is_finite() || next.x.iter().all(|x| x.is_finite());
        if !(value.is_finite() && gradient_norm.is_finite() && finite_x) {
            return Err(self.fell_off(method, &next.x, gamma, value));
        }
        if ss == 0.0
            && next.x == here.x
            && method.stop.waits_for_ever_at_rest()
            && method.fixed_step().is_some()
        {
            return Err(self.halted(Halt::Rounding));
        }

        let earlier_gamma = here.last.map_or(f64::NAN, |last| last.gamma);
        let earlier_norm = std::mem::replace(&mut here.gradient_norm, gradient_norm);
        here.last = Some(Last { gamma, earlier_gamma, change: value - here.value, ss, sy, yy });
        here.k += 1;
        here.value = value;
        here.value_counted = method.rule_kind.family == Family::Search;
        std::mem::swap(&mut here.x, &mut next.x);
        std::mem::swap(&mut here.gradient, &mut next.gradient);
        if let Some(ending) = self.test(method, earlier_norm) {
            self.ending = Some(ending);
        }
        Ok(())
    }

    /// The size of J that counts as infinite in this run.
    fn blow_up(&self) -> f64 {
        BLOW_UP * self.first_value.abs().max(1.0)
    }
}

fn descends(slope: f64) -> bool {
    slope < 0.0 && slope.is_finite()
}
