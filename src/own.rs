//! A Rust user's own objective and step rules, with no JSON.

use crate::base::linear::{moved, norm};
use crate::base::{Error, Value};
use crate::problem::{self, Problem};
use crate::scenario::Scenario;
use crate::step::{Halt, Line, Rule, StepRule};
use crate::stepper::Stepper;
use std::rc::Rc;

/// A function to minimize. Outside its domain, return NaN.
pub trait Objective {
    /// J(x).
    fn value(&self, x: &[f64]) -> f64;

    /// Writes ∇J(x) to `out`.
    fn gradient(&self, x: &[f64], out: &mut [f64]);

    /// Writes the Hessian at x times `v` to `out`. Newton's direction uses it, as does the naming of the
    /// point reached. The default is a central difference of the gradient.
    fn hessian_times(&self, x: &[f64], v: &[f64], out: &mut [f64]) {
        // This size balances the difference's truncation error against its rounding error.
        let h = f64::EPSILON.cbrt() * norm(x).max(1.0) / norm(v).max(f64::MIN_POSITIVE.sqrt());
        let mut behind = vec![0.0; x.len()];
        self.gradient(&moved(x, -h, v), &mut behind);
        self.gradient(&moved(x, h, v), out);
        out.iter_mut().zip(behind).for_each(|(ahead, behind)| *ahead = (*ahead - behind) / (2.0 * h));
    }
}

/// Sets up runs on an [`Objective`]. Rules, directions and stopping tests have the names and the numeric
/// fields that they have in a scenario.
///
/// ```
/// use descent_lab::{Objective, Status, Stepper};
///
/// struct Cosh;
///
/// impl Objective for Cosh {
///     fn value(&self, x: &[f64]) -> f64 {
///         x[0].cosh()
///     }
///
///     fn gradient(&self, x: &[f64], out: &mut [f64]) {
///         out[0] = x[0].sinh();
///     }
/// }
///
/// let mut stepper = Stepper::builder(Cosh, &[2.0]).rule("backtracking", &[("beta", 0.5)]).build()?;
/// stepper.run();
/// assert_eq!(stepper.result().runs[0].status, Status::Converged);
/// # Ok::<(), descent_lab::Error>(())
/// ```
#[must_use]
pub struct Builder {
    problem: Problem,
    /// The fields of each run, and its rule if that is the user's own.
    runs: Vec<Vec<(&'static str, Value)>>,
    own_rules: Vec<Option<Rc<dyn Rule>>>,
    direction: Value,
    stop: Value,
}

impl Stepper {
    /// Begins to set up runs on your own objective. The length of `start` is its dimension.
    pub fn builder(objective: impl Objective + 'static, start: &[f64]) -> Builder {
        let objective = Rc::new(OwnObjective { own: Box::new(objective), dimension: start.len() });
        let problem = Problem::new(objective, start.to_vec(), "");
        Builder {
            problem,
            runs: Vec::new(),
            own_rules: Vec::new(),
            direction: Value::Null,
            stop: Value::Null,
        }
    }
}

impl Builder {
    /// Adds a run with a built-in step rule, such as `rule("constant", &[("gamma", 0.1)])`.
    pub fn rule(self, name: &str, fields: &[(&str, f64)]) -> Self {
        self.add(("step", object(Some(("rule", name)), fields)), None)
    }

    /// Adds a run with your own step rule.
    pub fn own_rule(self, label: &str, rule: impl StepRule + 'static) -> Self {
        self.add(("label", Value::text(label)), Some(Rc::new(OwnRule(Box::new(rule)))))
    }

    /// Sets the direction of the runs added after this, such as `direction("bfgs", &[])`. It is −∇J until then.
    pub fn direction(self, kind: &str, fields: &[(&str, f64)]) -> Self {
        Self { direction: object(Some(("kind", kind)), fields), ..self }
    }

    /// Sets the stopping tests of all runs, such as `stop(&[("gradient", 1e-9), ("maxIterations", 5000.0)])`.
    pub fn stop(self, fields: &[(&str, f64)]) -> Self {
        Self { stop: object(None, fields), ..self }
    }

    /// Every run at its start.
    ///
    /// # Errors
    /// If a name is unknown, a number is out of range, or the start is empty or outside the domain.
    pub fn build(self) -> Result<Stepper, Error> {
        if self.problem.start.is_empty() {
            return Err(Error::new("start", say!("start.empty")));
        }
        let runs = Value::List(self.runs.into_iter().map(Value::object).collect());
        let rest = Value::object([
            ("start", Value::numbers(&self.problem.start)),
            ("runs", runs),
            ("stop", self.stop),
        ]);
        Ok(Stepper::new(&Scenario::of_own(self.problem, &self.own_rules, &rest)?))
    }

    fn add(mut self, field: (&'static str, Value), own_rule: Option<Rc<dyn Rule>>) -> Self {
        self.runs.push(vec![field, ("direction", self.direction.clone())]);
        self.own_rules.push(own_rule);
        self
    }
}

fn object(tag: Option<(&str, &str)>, fields: &[(&str, f64)]) -> Value {
    let tag = tag.map(|(key, name)| (key, Value::text(name)));
    Value::object(tag.into_iter().chain(fields.iter().map(|&(name, x)| (name, Value::Number(x)))))
}

struct OwnObjective {
    own: Box<dyn Objective>,
    dimension: usize,
}

impl problem::Objective for OwnObjective {
    fn dimension(&self) -> usize {
        self.dimension
    }

    fn value(&self, x: &[f64]) -> f64 {
        self.own.value(x)
    }

    fn value_and_gradient(&self, x: &[f64], gradient: &mut [f64]) -> f64 {
        self.own.gradient(x, gradient);
        self.own.value(x)
    }

    fn hessian_times(&self, x: &[f64], v: &[f64], out: &mut [f64]) {
        self.own.hessian_times(x, v, out);
    }

    fn values_along(&self, origin: &[f64], direction: &[f64], steps: &[f64], out: &mut [f64]) {
        out.iter_mut().zip(steps).for_each(|(out, &t)| *out = self.own.value(&moved(origin, t, direction)));
    }

    fn overflows(&self, x: &[f64]) -> bool {
        self.own.value(x).is_infinite()
    }
}

struct OwnRule(Box<dyn StepRule>);

impl StepRule for OwnRule {
    fn choose(&self, line: &mut Line) -> Result<f64, Halt> {
        let gamma = self.0.choose(line)?;
        line.ensure_step(gamma)
    }
}

impl Rule for OwnRule {}
