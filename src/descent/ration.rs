//! Steps that can be left unfinished, so that no search holds up the page however long it is.

use super::{Descent, Method, Step, Workspace};
use crate::step::{Family, Journal};

/// The arithmetic in one try at a search; a few milliseconds.
pub const RATION: u64 = 1_000_000;
/// Where J costs less than this, the longest search takes only a few rations, and is made in one go.
const COSTLY: usize = 1000;

/// The search has used its ration. Trying again takes it further.
pub struct Unfinished;

impl Method {
    /// Whether its searches are made a ration at a time. A quadratic's trials cost next to nothing.
    pub fn is_rationed(&self) -> bool {
        self.family == Family::Search && self.objective.known().is_none() && self.objective.cost() > COSTLY
    }

    /// Calls `search` with a ration of new evaluations, beside those in the journal.
    pub fn rationed<T>(
        &self,
        journal: &mut Option<Box<Journal>>,
        work: &mut Workspace,
        search: impl FnOnce(&mut Workspace) -> T,
    ) -> Result<T, Unfinished> {
        if !self.is_rationed() {
            return Ok(search(work));
        }
        work.scratch.ration(journal.take(), self.ration() / self.objective.cost() as u64 + 2);
        let found = search(work);
        *journal = work.scratch.journal.take();
        if journal.as_ref().is_some_and(|journal| journal.ran_out()) { Err(Unfinished) } else { Ok(found) }
    }

    /// Each try finds the direction again, so it gets at least as long as that takes.
    pub fn ration(&self) -> u64 {
        RATION.max(if self.needs_hessian(1) { self.prices().hessian } else { 0 })
    }
}

impl Descent {
    /// Like [`Descent::step`], or else it changes nothing but the journal and the effort.
    #[inline(always)]
    pub fn try_step(&mut self, method: &Method, work: &mut Workspace) -> Result<Option<Step>, Unfinished> {
        if !self.is_rationed {
            return Ok(self.step(method, work, None));
        }
        let (after, step) = self.rehearse(method, work)?;
        *self = after;
        Ok(step)
    }

    /// Tries the step on a copy. Once that succeeds, the journal has all that the step needs.
    #[inline(never)]
    pub fn rehearse(
        &mut self,
        method: &Method,
        work: &mut Workspace,
    ) -> Result<(Self, Option<Step>), Unfinished> {
        let mut journal = self.journal.take();
        let mut copy = self.clone();
        let step = method.rationed(&mut journal, work, |work| copy.step(method, work, None));
        self.journal = journal;
        self.effort += if step.is_err() { method.ration() } else { 0 };
        step.map(|step| (copy, step))
    }
}
