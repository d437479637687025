//! The public face: step a scenario's runs, and read what they did.

use crate::analysis::{Finding, Stationary, audited, reason};
use crate::base::Value;
use crate::descent::{Run, Workspace};
use crate::problem::Data;
use crate::scenario::{Remedy, Scenario};
use crate::step::{Evaluations, Family, Trial, Trials};
use crate::trace::{Column, Status};
use serde::Serialize;
use std::cell::OnceCell;
use std::ops::Range;

/// Runs a [`Scenario`], a step at a time or to the end.
///
/// ```
/// use descent_lab::{Scenario, Status, Stepper};
///
/// let scenario = Scenario::from_json(
///     r#"{ "problem": { "kind": "quadratic", "nu": 1 }, "runs": [{ "step": { "rule": "exact" } }] }"#,
/// )?;
/// let mut stepper = Stepper::new(&scenario);
/// stepper.run();
/// let run = &stepper.result().runs[0];
/// assert_eq!((run.status, run.iterations), (Status::Converged, 1));
/// # Ok::<(), descent_lab::Error>(())
/// ```
pub struct Stepper {
    pub(crate) scenario: Scenario,
    pub(crate) runs: Vec<Run>,
    /// For each run, once it has ended and someone has asked.
    pub(crate) findings: Vec<OnceCell<Finding>>,
    pub(crate) work: Workspace,
}

/// What every run has done so far. It serializes to the result of docs/scenario.md.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Outcome {
    /// In the scenario's order.
    pub runs: Vec<RunOutcome>,
}

/// What one run has done so far.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct RunOutcome {
    /// The run's label, or else its method's name.
    pub label: String,
    /// Where it stands.
    pub status: Status,
    /// A few sentences for a student. The wording may change between releases.
    pub reason: String,
    /// The kind of point reached, when a gradient test ended the run.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Stationary | null"))]
    pub stationary: Option<Stationary>,
    /// The steps taken.
    pub iterations: usize,
    /// The last finite iterate inside the domain.
    pub x: Vec<f64>,
    /// J at x.
    pub value: f64,
    /// ‖∇J‖ at x.
    pub gradient_norm: f64,
    /// What the method needed. For a run with `iterates` that is not known, and is given as zeros.
    pub evaluations: Evaluations,
    /// The iterate with the least J.
    pub best: Best,
    /// Once a run with `iterates` and a `step` has ended: where it first departs from that rule, if it does.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Departure | null"))]
    pub departs: Option<Departure>,
    /// For a regression: x in the data's own units, intercept first.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weights: Option<Vec<f64>>,
    /// Every iterate, on request.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub history: Option<Vec<Iterate>>,
}

/// The first iterate that a rule does not give from the one before, allowing for the digits given.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Departure {
    /// Its number.
    pub k: usize,
    /// What differs, and any usual slip that would give the whole path. The wording may change.
    pub reason: String,
}

/// The iterate with the least J; of equals, the latest.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Best {
    /// Its number.
    pub k: usize,
    /// The point.
    pub x: Vec<f64>,
    /// J there.
    pub value: f64,
}

/// An iterate, and the step taken from it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Iterate {
    /// Its number, from 0.
    pub k: usize,
    /// The point.
    pub x: Vec<f64>,
    /// J there.
    pub value: f64,
    /// ‖∇J‖ there.
    pub gradient_norm: f64,
    /// The step taken from it; none from the last, or along `iterates` that claim no rule.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number | null"))]
    pub gamma: Option<f64>,
    /// A search's trials, in order. Of more than 1,000, the first ones and the last two.
    pub trials: Vec<Trial>,
    /// How many trials are not listed, if any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub omitted_trials: Option<u64>,
    /// Whether the direction did not descend, so that the search went along −∇J. Left out of JSON when false.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub restarted: bool,
}

impl Stepper {
    /// Every run at its start.
    pub fn new(scenario: &Scenario) -> Self {
        let mut stepper = Self::idle(scenario);
        stepper.reset();
        stepper
    }

    /// With no runs yet.
    pub(crate) fn idle(scenario: &Scenario) -> Self {
        Self {
            scenario: scenario.clone(),
            runs: Vec::new(),
            findings: Vec::new(),
            work: Workspace::default(),
        }
    }

    /// What there is to say of a run, if it has ended.
    pub(crate) fn finding(&self, index: usize) -> Option<&Finding> {
        let run = Some(&self.runs[index]).filter(|run| !run.is_running())?;
        Some(self.findings[index].get_or_init(|| {
            let finding = Finding::of(run, self.scenario.given);
            Finding {
                advice: Remedy::find(&self.scenario, index, run, &finding).map(|remedy| remedy.advice),
                ..finding
            }
        }))
    }

    /// Puts every run back at its start.
    pub fn reset(&mut self) {
        self.runs.clear();
        self.findings = vec![OnceCell::new(); self.scenario.plans.len()];
        self.runs.extend(self.scenario.plans.iter().map(|plan| Run::new(plan.method.clone(), &plan.start)));
    }

    /// Takes one step in each run that has not ended. Returns whether any is still going.
    pub fn step(&mut self) -> bool {
        self.step_by(1)
    }

    /// Takes up to `steps` steps in each run. Returns whether any is still going.
    pub fn step_by(&mut self, steps: usize) -> bool {
        for run in &mut self.runs {
            let until = run.last().saturating_add(steps);
            run.advance(&mut self.work, &|descent| descent.here.k < until);
            run.audit(&mut self.work, &mut |_| true);
        }
        self.runs.iter().any(Run::is_running)
    }

    /// Takes every run to its end.
    pub fn run(&mut self) {
        self.step_by(usize::MAX);
    }

    /// What the runs have done so far, without their histories.
    pub fn result(&self) -> Outcome {
        let outcome = |(index, run): (usize, &Run)| {
            let (here, best) = (&run.live.here, run.trace.best());
            let [value, gradient_norm] = run.live.measured(&run.method);
            let finding = self.finding(index).cloned().unwrap_or_default();
            RunOutcome {
                label: match self.scenario.saved.at(&format!("runs.{index}.label")) {
                    Some(Value::Text(whole)) => whole.clone(),
                    _ => self.scenario.plans[index].label.clone(),
                },
                status: run.live.status(),
                reason: self.scenario.notation.show(&reason(run, &finding)),
                stationary: finding.stationary,
                iterations: here.k,
                x: here.x.clone(),
                value,
                gradient_norm,
                evaluations: run.evaluations().unwrap_or_default(),
                departs: audited(run).and_then(|(k, reason)| {
                    Some(Departure { k: k?, reason: self.scenario.notation.show(&reason) })
                }),
                best: Best { k: best.k, x: best.x.to_vec(), value: best.value },
                weights: match &self.scenario.problem.data {
                    Data::Regression(regression) => Some(regression.weights(&here.x)),
                    Data::Logistic(logistic) => Some(logistic.regression.weights(&here.x)),
                    _ => None,
                },
                history: None,
            }
        };
        Outcome { runs: self.runs.iter().enumerate().map(outcome).collect() }
    }

    /// The same with every iterate and trial. That is iterations × dimension numbers; to hold fewer at
    /// once, use [`Stepper::history`].
    pub fn result_with_history(&mut self) -> Outcome {
        let mut outcome = self.result();
        for (i, run) in outcome.runs.iter_mut().enumerate() {
            run.history = Some(self.history(i, 0..usize::MAX));
        }
        outcome
    }

    /// The iterates of one run whose numbers lie in `range`. They are replayed, so reading consecutive
    /// ranges costs about as much as the run did.
    pub fn history(&mut self, run: usize, range: Range<usize>) -> Vec<Iterate> {
        let (Some(run), work) = (self.runs.get_mut(run), &mut self.work) else { return Vec::new() };
        let iterates = (range.start..range.end.min(run.last() + 1)).map(|k| {
            run.seek(k, work, &mut |_| true);
            let searched =
                run.evaluations().is_some_and(|spent| spent.value > 0 || run.method.family == Family::Search);
            let trials = if searched && (k < run.last() || run.ended_mid_step()) {
                run.replay(work).trials
            } else {
                Trials::default()
            };
            let (here, [value, gradient_norm]) = (&run.shown().here, run.shown().measured(&run.method));
            Iterate {
                k,
                x: here.x.clone(),
                value,
                gradient_norm,
                gamma: Some(run.trace.get(Column::Gamma, k)).filter(|gamma| !gamma.is_nan()),
                trials: trials.kept,
                omitted_trials: (trials.omitted > 0).then_some(trials.omitted),
                restarted: run.trace.restarted_at(k),
            }
        });
        iterates.collect()
    }
}
