//! One figure's life in the page: a scenario that keeps changing, work done in slices, and panels drawn
//! from whatever is ready. A change recomputes only the runs that it touches.

mod controls;
mod ghosts;
mod maps;
mod proofs;
mod report;
mod story;

pub use controls::methods;

use crate::analysis::{Estimate, Inspection, likely_wells, minimum_near};
use crate::base::{Result, Value};
use crate::descent::{RUN_NUMBERS, Run};
use crate::plot::kit::{Figure, Theme};
use crate::plot::{self, Probe, Scene, Shown};
use crate::problem::Constants;
use crate::scenario::{Clock, CostCurve, MAX_RUNS, Overlay, Panel, Plan, Scenario, Sweep};
use crate::stepper::Stepper;
use crate::trace::{Status, Trace};
use std::rc::Rc;

/// The budget of memory for all of a figure's runs.
const MOST_NUMBERS: usize = MAX_RUNS * RUN_NUMBERS;

pub struct Lab {
    pub stepper: Stepper,
    /// The iteration on show; `usize::MAX` is the end.
    k: usize,
    pub probe: Probe,
    /// Local minima found from the starts, from the runs' ends and from elsewhere, where none is known.
    minima: [Vec<Estimate>; 3],
    /// The points from which minima have been sought, with what was found.
    sought: Vec<(Vec<f64>, Option<Estimate>)>,
    /// μ and L, for each start that they have been found for.
    constants: Vec<(Rc<[f64]>, Constants)>,
    inspection: Option<Inspection>,
    /// `None` while none are kept.
    ghosts: Option<Vec<(Plan, Trace)>>,
    /// Whether a lesson keeps back what the runs do after the iteration on show.
    pub veiled: bool,
    map: Option<Sweep>,
    basins: Option<Sweep>,
    pub curve: Option<CostCurve>,
}

impl Lab {
    pub fn new(value: &Value) -> Result<Self> {
        let scenario = Scenario::read(value, None)?;
        let mut lab = Self {
            stepper: Stepper::idle(&scenario),
            k: 0,
            probe: Probe::default(),
            minima: Default::default(),
            sought: Vec::new(),
            constants: Vec::new(),
            inspection: None,
            ghosts: None,
            veiled: false,
            map: None,
            basins: None,
            curve: None,
        };
        lab.adopt(scenario);
        Ok(lab)
    }

    pub fn scenario(&self) -> &Scenario {
        &self.stepper.scenario
    }

    /// On an error nothing changes.
    pub fn set(&mut self, value: &Value) -> Result<()> {
        self.adopt(Scenario::read(value, Some(self.scenario()))?);
        Ok(())
    }

    fn adopt(&mut self, scenario: Scenario) {
        let old = std::mem::replace(&mut self.stepper.scenario, scenario);
        let new = &self.stepper.scenario;
        let mut old_runs: Vec<Option<Run>> = self.stepper.runs.drain(..).map(Some).collect();
        let same_problem = Rc::ptr_eq(&old.problem, &new.problem) && old.given == new.given;
        let same_run = |was: usize, is: usize| {
            let same = |field: &str| {
                old.saved.at(&format!("runs.{was}.{field}")) == new.saved.at(&format!("runs.{is}.{field}"))
            };
            let same_stop = old.saved.at("stop") == new.saved.at("stop");
            let starts = (&old.plans[was].start, &new.plans[is].start);
            same_problem
                && same_stop
                && same("step")
                && same("direction")
                && same("batch")
                && same("iterates")
                && (Rc::ptr_eq(starts.0, starts.1) || starts.0 == starts.1)
        };
        let (mut kept, mut findings) = (Vec::new(), Vec::new());
        for is in 0..new.plans.len() {
            let was = (0..old_runs.len()).find(|&was| old_runs[was].is_some() && same_run(was, is));
            kept.push(was.and_then(|was| old_runs[was].take()));
            findings.push(was.map(|was| self.stepper.findings[was].clone()).unwrap_or_default());
        }
        self.stepper.findings = findings;
        self.constants.retain(|(start, _)| same_problem && new.plans.iter().any(|plan| plan.start == *start));
        // Freed first, so that old and new runs never need room together.
        self.bury(old_runs, &old);
        let new = &self.stepper.scenario;
        let runs = kept
            .into_iter()
            .zip(&new.plans)
            .map(|(run, plan)| run.unwrap_or_else(|| Run::new(plan.method.clone(), &plan.start)));
        self.stepper.runs = runs.collect();
        self.k = new.view.iteration.unwrap_or(usize::MAX);
        if !same_problem {
            self.sought.clear();
        }
        self.minima = Default::default();
        self.inspection = None;
    }

    /// The most megabytes that the runs will take.
    pub fn memory(&self) -> usize {
        self.stepper.runs.iter().map(Run::most_numbers).sum::<usize>().min(MOST_NUMBERS) / 125_000
    }

    /// Shows iteration k without changing the scenario, as playback does.
    pub fn seek(&mut self, k: usize) {
        self.k = k;
    }

    /// Works until the picture is complete but for [`Lab::prove`], or the clock says to stop. Returns whether
    /// it is.
    pub fn work(&mut self, clock: Clock) -> bool {
        let done = self.descend(clock) && self.audit(clock);
        self.stepper.runs.iter_mut().for_each(|run| run.trace.history.index());
        if self.scenario().problem.known().is_some() {
            // A quadratic needs no proof, so there is nothing to put off.
            self.prove(&mut |_| true);
        }
        let placed = self.place(clock, done);
        self.seek_minima(clock) && done && placed
    }

    /// Advances the run that is furthest behind, so that the paths grow together.
    fn descend(&mut self, clock: Clock) -> bool {
        /// The arithmetic between two looks at which run that is.
        const TURN: u64 = 100_000;
        let Stepper { runs, work, .. } = &mut self.stepper;
        while let Some(run) = runs.iter_mut().filter(|run| run.is_running()).min_by_key(|run| run.last()) {
            let prices = run.method.prices();
            let before = prices.spent(&run.live);
            run.advance(work, &|descent| prices.spent(descent) < before + TURN);
            if !clock(prices.spent(&run.live) - before) {
                break;
            }
        }
        !runs.iter().any(Run::is_running)
    }

    /// Checks each path from elsewhere against the rule that it claims.
    fn audit(&mut self, clock: Clock) -> bool {
        let Stepper { runs, work, .. } = &mut self.stepper;
        runs.iter_mut().filter(|run| run.needs_audit()).all(|run| {
            run.audit(work, clock);
            self.inspection = None;
            !run.needs_audit()
        })
    }

    fn is_steered(&self) -> bool {
        let Scenario { plans, view, .. } = self.scenario();
        plans.get(view.run).is_some_and(|plan| plan.method.is_steered())
    }

    fn inspects(&self) -> bool {
        let (view, overlays) = (
            &self.scenario().view,
            [Overlay::Surrogate, Overlay::Tangent, Overlay::StrongConvexity, Overlay::Arrows],
        );
        self.is_steered()
            || view.shows(Panel::Microscope)
            || overlays.into_iter().any(|overlay| view.overlays(overlay))
    }

    /// Replays each run to the iteration on show, and inspects the selected one's step from there. A run
    /// that has ended shows its last step.
    fn place(&mut self, clock: Clock, ended: bool) -> bool {
        let inspected = self.inspects().then_some(self.scenario().view.run);
        let crowded = self.stepper.runs.iter().map(Run::most_numbers).sum::<usize>() > MOST_NUMBERS;
        let Stepper { runs, work, .. } = &mut self.stepper;
        for (i, run) in runs.iter_mut().enumerate() {
            let last_step = if run.ended_mid_step() || run.is_waiting() {
                Some(run.last())
            } else {
                run.last().checked_sub(1)
            };
            let step = last_step
                .filter(|_| inspected == Some(i) && (ended || self.k < run.last()))
                .map(|last| last.min(self.k));
            if inspected != Some(i) {
                let at_hand = run.position(self.k).k == self.k.min(run.last());
                if !at_hand && !run.seek(self.k, work, clock) {
                    return false;
                } else if crowded {
                    run.park();
                }
            } else if !run.seek(step.unwrap_or(self.k), work, clock) {
                return false;
            } else if self.inspection.as_ref().map(|inspection| inspection.step.from.k) != step {
                if step.is_some() && !run.rehearse(work, clock) {
                    return false;
                }
                self.inspection = step.map(|_| Inspection::of(run, work));
            }
        }
        true
    }

    fn seek_minima(&mut self, clock: Clock) -> bool {
        let (scenario, runs) = (&self.stepper.scenario, &self.stepper.runs);
        if scenario.problem.known().is_some() {
            return true;
        }
        let starts =
            scenario.plans.iter().map(|plan| &*plan.start).chain(runs.is_empty().then_some(&*scenario.start));
        let settled = |run: &&Run| {
            matches!(run.live.status(), Status::Converged | Status::MaxIterations | Status::Stalled)
        };
        let ends = runs.iter().filter(settled).map(|run| run.trace.best().x);
        let wells = likely_wells(&*scenario.problem.objective, &scenario.start);
        let (mut sought, mut in_time) = (Vec::new(), true);
        self.minima = Default::default();
        for (group, from) in
            starts.map(|x| (0, x)).chain(ends.map(|x| (1, x))).chain(wells.iter().map(|x| (2, &x[..])))
        {
            let found = match sought
                .iter()
                .chain(&self.sought)
                .find(|(x, _): &&(Vec<f64>, Option<Estimate>)| x == from)
            {
                Some((_, found)) => found.clone(),
                // The window depends on the minima near the starts, and on a graph's deepest, so those cannot wait.
                None if in_time || group == 0 || (from.len() == 1 && self.minima[2].is_empty()) => {
                    let found = minimum_near(&scenario.problem.objective, from);
                    in_time = clock(u64::MAX);
                    found
                }
                None => {
                    self.sought.append(&mut sought);
                    return false;
                }
            };
            self.minima[group].extend(found.clone());
            sought.push((from.to_vec(), found));
        }
        self.sought = sought;
        true
    }

    pub fn scene(&self, legend: bool) -> Scene<'_> {
        let scenario = self.scenario();
        // Beside its first search a path is shown whole, until the reader begins to follow it.
        let followed = self.k > 0 || self.is_steered() || self.probe.glide.is_some();
        let whole = scenario.view.shows(Panel::Microscope) && !followed && !self.veiled;
        let runs = self.stepper.runs.iter().zip(&scenario.plans).enumerate();
        let runs = runs.map(|(index, (run, plan))| Shown {
            index,
            plan,
            trace: &run.trace,
            constants: self.constants_at(&plan.start),
            here: run.position(self.k),
            followed: if whole { run.last() } else { run.position(self.k).k },
            veiled: self.veiled && self.k < run.last(),
            before: self.ghosts.iter().flatten().find(|(ghost, _)| ghost.color == plan.color),
        });
        Scene {
            problem: &scenario.problem,
            scenario,
            view: &scenario.view,
            runs: runs.collect(),
            k: self.k,
            minima: self.minima.each_ref().map(Vec::as_slice),
            inspection: self.inspection.as_ref(),
            probe: self.probe,
            map: self.map.as_ref(),
            basins: self.basins.as_ref(),
            curve: self.curve.as_ref(),
            legend,
        }
    }

    /// With `legend`, the figure names the runs.
    pub fn figure(&mut self, panel: Panel, size: [f64; 2], theme: &Theme, legend: bool) -> Figure {
        self.plan_sweep(panel, size);
        plot::draw(panel, &self.scene(legend), size, theme)
    }
}
