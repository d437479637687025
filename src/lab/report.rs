//! What the page shows as text: made here, so that it holds no mathematics.

use super::Lab;
use crate::analysis::{Fact, Guarantee, Stationary, facts, local_curvature, reason};
use crate::base::text::{count, digits, number, point};
use crate::descent::{Column, Run, Status};
use crate::scenario::{Panel, Sweep};
use serde::Serialize;

/// The page lists the names of up to this many variables.
const NAMED_VARIABLES: usize = 201;

/// What changes only with the scenario.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Sheet {
    pub dimension: usize,
    pub variables: Vec<String>,
    pub mathml: String,
    pub notes: Vec<String>,
    pub labels: Vec<String>,
    /// The panels that suit the problem.
    pub panels: Vec<&'static str>,
    /// L if `exact`, else the curvature at the start.
    pub curvature: f64,
    pub exact: bool,
    /// ‖∇J‖ at the first run's start.
    pub slope: f64,
    /// Whether some μ > 0 is known.
    pub strong: bool,
    /// The paths of the map's two axes; empty if there is no map.
    pub map: Vec<String>,
}

/// What changes as work goes on, and with the iteration on show.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Progress {
    /// The share of the iterations that may be needed which has been done.
    pub done: f64,
    /// The iteration on show, and the last that any run on show has reached.
    pub k: usize,
    pub last: usize,
    pub scores: Vec<Score>,
    pub facts: Vec<Fact>,
    /// For each run, if the guarantees are on show.
    pub guarantees: Vec<Guarantee>,
    /// Of the step under the microscope: how many trials are listed, and its γ (NaN if none).
    pub trials: usize,
    pub gamma: f64,
    /// The lowest J known, or else reached.
    pub lowest: f64,
}

/// A line of the scoreboard.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Score {
    pub status: Status,
    pub reason: String,
    /// Iterations, evaluations of J and of ∇J, and the final J.
    pub figures: [String; 4],
    pub last: usize,
}

impl Lab {
    pub fn sheet(&self) -> Sheet {
        let (scenario, problem) = (self.scenario(), &*self.scenario().problem);
        let map = scenario.view.shows(Panel::Map).then(|| Sweep::of_parameters(scenario)).flatten();
        Sheet {
            dimension: problem.dimension(),
            variables: (0..problem.dimension())
                .take_while(|_| problem.dimension() <= NAMED_VARIABLES)
                .map(|i| problem.variable(i))
                .collect(),
            mathml: problem.mathml.clone(),
            notes: problem.notes.clone(),
            labels: scenario.plans.iter().map(|plan| plan.label.clone()).collect(),
            panels: Panel::suited_to(problem),
            curvature: local_curvature(&*problem.objective, &scenario.start),
            slope: self.stepper.runs.first().map_or(1.0, |run| run.history.get(Column::GradientNorm, 0)),
            exact: problem.known().is_some_and(|known| known.l > 0.0),
            strong: problem.known().is_some_and(|known| known.mu > 0.0),
            map: map.iter().flat_map(|sweep| &sweep.axes).map(|axis| axis.field.clone()).collect(),
        }
    }

    pub fn progress(&self) -> Progress {
        let (scene, runs) = (self.scene(false), &self.stepper.runs);
        let share = |run: &Run| {
            if run.is_running() { run.last() as f64 / run.method.stop.max_iterations as f64 } else { 1.0 }
        };
        let score = |(run, stationary): (&Run, &Option<Stationary>)| {
            let (live, spent) = (&run.live, run.live.evaluations);
            Score {
                status: live.status(),
                reason: reason(run, *stationary),
                figures: [
                    count(run.last() as u64),
                    count(spent.value),
                    count(spent.gradient),
                    digits(live.here.value, if (1e-3..1e5).contains(&live.here.value.abs()) { 5 } else { 3 }),
                ],
                last: run.last(),
            }
        };
        let last = scene.shown().iter().map(|shown| shown.run.last()).max().unwrap_or(0);
        let guaranteed = runs.iter().filter(|_| scene.view.shows(Panel::Guarantees));
        Progress {
            done: runs.iter().map(share).sum::<f64>() / runs.len().max(1) as f64,
            k: self.k.min(last),
            last,
            scores: runs.iter().zip(&self.stationary).map(score).collect(),
            facts: facts(scene.problem, scene.focus()),
            guarantees: guaranteed.map(|run| Guarantee::of(run, scene.optimum_of(run))).collect(),
            trials: scene.inspection.map_or(0, |inspection| inspection.step.trials.kept.len()),
            gamma: scene.inspection.and_then(|inspection| inspection.gamma).unwrap_or(f64::NAN),
            lowest: scene.optimum().map_or_else(
                || runs.iter().map(|run| run.best().1).fold(f64::NAN, f64::min),
                |optimum| optimum.value,
            ),
        }
    }

    /// k, x, J, ‖∇J‖ and γ of one iterate, as text. Empty past the run's end.
    pub fn describe(&self, run: usize, k: usize) -> Vec<String> {
        let Some(run) = self.stepper.runs.get(run).filter(|run| k <= run.last()) else { return Vec::new() };
        let [value, norm, gamma] =
            [Column::Value, Column::GradientNorm, Column::Gamma].map(|column| run.history.get(column, k));
        let restarted = if run.restarts.binary_search(&k).is_ok() { " (restart)" } else { "" };
        let gamma = if k < run.last() { number(gamma) + restarted } else { "–".into() };
        vec![count(k as u64), run.x(k).map_or("…".into(), point), number(value), number(norm), gamma]
    }
}
