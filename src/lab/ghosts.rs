//! The paths as they were when a drag began, kept to compare the new ones with.

use super::Lab;
use crate::descent::Run;
use crate::scenario::Scenario;

/// A longer path is not kept, since it would double the memory that a drag needs.
const LONGEST: usize = 50_000;

impl Lab {
    /// While this is on, the first path that each run loses to a change stays as its ghost.
    pub fn keep_ghosts(&mut self, on: bool) {
        self.ghosts = on.then(|| self.ghosts.take().unwrap_or_default());
    }

    /// `lost` has the runs of the `old` scenario that the new one does not share.
    pub(super) fn bury(&mut self, lost: Vec<Option<Run>>, old: &Scenario) {
        let same_space = old.problem.dimension() == self.stepper.scenario.problem.dimension();
        let Some(ghosts) = &mut self.ghosts else { return };
        for (run, plan) in lost.into_iter().zip(&old.plans) {
            let is_first = ghosts.iter().all(|(earlier, _)| earlier.color != plan.color);
            if let Some(mut run) =
                run.filter(|run| is_first && run.trace.holds_every_x() && run.last() <= LONGEST)
            {
                run.trace.history.index();
                ghosts.push((plan.clone(), run.trace));
            }
        }
        ghosts.retain(|_| same_space);
    }
}
