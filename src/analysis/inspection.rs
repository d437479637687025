//! One step under the microscope: its line, its trials, and what other rules would do there.

use crate::base::linear::dot;
use crate::base::text::{apart, number};
use crate::descent::{Method, Replayed, Run, Workspace};
use crate::direction::Curvature;
use crate::step::{self, Condition, Family, Halt, Line, Scratch, StepRule};
use std::rc::Rc;

pub struct Inspection {
    pub method: Rc<Method>,
    pub step: Replayed,
    /// φ′(0).
    pub slope: f64,
    pub conditions: Vec<Condition>,
    /// The step that the rule chose, even if it could not be taken.
    pub gamma: Option<f64>,
    /// The step of an exact search.
    pub exact: Option<f64>,
}

impl Inspection {
    /// Of the step from where the run's replay stands.
    pub fn of(run: &Run, work: &mut Workspace) -> Self {
        let step = run.replay(work);
        let mut inspection = Self {
            method: run.method.clone(),
            slope: dot(&step.from.gradient, &step.d),
            conditions: run.method.rule.conditions(),
            gamma: step.step.map(|step| step.gamma),
            exact: None,
            step,
        };
        inspection.gamma = inspection.gamma.or_else(|| inspection.choice_of(&run.method));
        inspection.exact = inspection.choice(&*step::exact(), Family::Search);
        inspection
    }

    pub fn with_line<T>(&self, look: impl FnOnce(&mut Line) -> T) -> T {
        let mut scratch = Scratch::default();
        let mut line = Line::new(&*self.method.objective, &self.step.from, &self.step.d, &mut scratch, None);
        line.unit_step = self.method.direction.curvature != Curvature::None;
        look(&mut line)
    }

    /// The step that another run's rule would take from this point along this direction.
    pub fn choice_of(&self, other: &Method) -> Option<f64> {
        self.choice(&*other.rule, other.rule_kind.family)
    }

    fn choice(&self, rule: &dyn StepRule, family: Family) -> Option<f64> {
        let meaningful = match family {
            Family::Search => self.slope < 0.0 && self.slope.is_finite(),
            Family::Schedule => true,
            Family::GradientOnly => self.along_gradient(),
        };
        let chosen = self.with_line(|line| if meaningful { rule.choose(line) } else { Err(Halt::Rounding) });
        chosen.ok().filter(|gamma| gamma.is_finite() && *gamma > 0.0)
    }

    pub fn along_gradient(&self) -> bool {
        self.method.direction.is_gradient() || self.step.step.is_some_and(|step| step.restarted)
    }

    /// Each of the rule's conditions at `gamma`, in symbols and then in numbers. A rule without
    /// conditions gives the working of its own step, and for any other step how J changes.
    pub fn verdicts(&self, gamma: f64) -> Vec<String> {
        self.with_line(|line| {
            let value = self.step.from.value;
            let change = line.peek(gamma);
            if self.conditions.is_empty() {
                let [before, after] = apart(value, value + change);
                let working = (Some(gamma) == self.gamma).then(|| self.method.rule.working(line, gamma));
                let outcome = match change.is_nan() {
                    true => "J is undefined or infinite there.".into(),
                    false => format!("J goes from {before} to {after}."),
                };
                return working.into_iter().chain([outcome]).collect();
            }
            let verdict = |&condition: &Condition| {
                let [small, large] = line.sides(condition, gamma);
                let holds = small <= large;
                let mark = if holds { "✓ " } else { "✗ " };
                let (symbol, c, [got, limit], relation, test) = match condition {
                    Condition::Below(symbol, c) => (symbol, c, [small, large], ["≤", ">"], "≤"),
                    Condition::Above(symbol, c) => (symbol, c, [large, small], ["≥", "<"], "≥"),
                    Condition::Flat(symbol, c) => {
                        let ([got, limit], relation) = (apart(small, large), if holds { "≤" } else { ">" });
                        let (c, slope) = (number(c), number(self.slope.abs()));
                        return format!(
                            "{mark}|φ′(γ)| ≤ {symbol}|φ′(0)|:  {got} {relation} {c} × {slope} = {limit}"
                        );
                    }
                };
                let test = format!("{mark}φ(γ) {test} φ(0) + {symbol}γφ′(0):  ");
                if got.is_nan() {
                    return test + "J is undefined or infinite there";
                }
                let [got, limit] = apart(value + got, value + limit);
                let [value, c, gamma, slope] = [value, c, gamma, -self.slope].map(number);
                format!(
                    "{test}{got} {} {value} − {c} × {gamma} × {slope} = {limit}",
                    relation[usize::from(!holds)]
                )
            };
            self.conditions.iter().map(verdict).collect()
        })
    }

    /// Whether the surrogate for the step `gamma` lies above J at the new point, in words. Its minimum
    /// is φ(0) + ½γφ′(0), so this is Armijo's test with α = ½.
    pub fn surrogate_verdict(&self, gamma: f64) -> String {
        let (value, promised) = (self.step.from.value, gamma * self.slope / 2.0);
        let change = self.with_line(|line| line.peek(gamma));
        let [q, j] = apart(value + promised, value + change);
        let (place, outcome) =
            if change <= promised { ("on or above", "passes") } else { ("below", "fails") };
        format!("At the new point Q = {q} is {place} J = {j}: Armijo's test with α = ½ {outcome}.")
    }
}
