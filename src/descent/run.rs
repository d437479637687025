//! A descent that leaves a [`Trace`]. What the trace does not hold (trials, directions, a long x) is
//! replayed from the nearest checkpoint when it is asked for.

use super::audit::{Audit, Report};
use super::{Descent, Ending, Method, Step, Workspace};
use crate::direction::Curvature;
use crate::problem::Minimum;
use crate::step::{Evaluations, Here, Trials};
use crate::trace::{Column, Position, Row, Trace};
use std::rc::Rc;

/// When checkpoints pass either bound, every other one is dropped.
const CHECKPOINT_NUMBERS: usize = 1 << 22;
const CHECKPOINTS: usize = 512;

pub struct Run {
    pub method: Rc<Method>,
    pub live: Descent,
    pub trace: Trace,
    /// The descent at k = 0, stride, 2·stride, …, less its x, which the trace has.
    checkpoints: Vec<Descent>,
    stride: usize,
    /// Where replay stands; `None` is the live descent.
    cursor: Option<Descent>,
    /// Of a path from elsewhere against its claim. It begins when the run ends.
    audit: Option<Audit>,
}

/// One step, taken again under observation.
pub struct Replayed {
    pub from: Here,
    pub d: Vec<f64>,
    pub trials: Trials,
    /// `None` if the run ended instead.
    pub step: Option<Step>,
}

#[inline(always)]
fn row(descent: &Descent, minimum: Option<&Minimum>) -> Row {
    let Here { x, value, gradient, gradient_norm, .. } = &descent.here;
    let to_minimum = minimum.map(|minimum| minimum.gap_and_distance(x, gradient));
    Row { value: *value, gradient_norm: *gradient_norm, cost: descent.evaluations.total() as f64, to_minimum }
}

impl Run {
    pub fn new(method: Rc<Method>, start: &Rc<[f64]>) -> Self {
        let live = Descent::new(&method, start);
        let mut trace =
            Trace::new(start.clone(), row(&live, method.objective.minimum()), method.stop.max_iterations);
        trace.rest_at(start, live.status());
        let stride = if trace.holds_every_x() { 256 } else { 1 };
        let mut run =
            Self { method, live, trace, checkpoints: Vec::new(), stride, cursor: None, audit: None };
        run.keep_checkpoint();
        run
    }

    pub fn is_running(&self) -> bool {
        self.live.ending.is_none()
    }

    /// The last iterate so far.
    pub fn last(&self) -> usize {
        self.live.here.k
    }

    /// Takes steps until the run ends, or `go_on` says to stop.
    pub fn advance(&mut self, work: &mut Workspace, go_on: &dyn Fn(&Descent) -> bool) {
        let method = self.method.clone();
        let minimum = method.objective.minimum();
        while self.is_running() && go_on(&self.live) {
            let Some(step) = self.live.step(&method, work, None) else { break };
            if step.restarted {
                self.trace.restarts.push(self.trace.last());
            }
            let mut row = row(&self.live, minimum);
            if method.skips(self.last(), &self.live.here.x) {
                (row.value, row.gradient_norm) = (f64::NAN, f64::NAN);
            }
            self.trace.push(step.gamma, row, [&work.scratch.x, &self.live.here.x]);
            if self.last() == self.checkpoints.len() * self.stride {
                self.checkpoint();
            }
        }
        if !self.is_running() {
            [self.live.here.value, self.live.here.gradient_norm] = self.live.measured(&method);
        }
        self.trace.rest_at(&self.live.here.x, self.live.status());
    }

    #[cold]
    fn checkpoint(&mut self) {
        let n = self.live.here.x.len();
        let size = n * if self.method.direction.curvature == Curvature::Dense { n + 4 } else { 4 };
        if self.checkpoints.len() >= CHECKPOINTS.min(CHECKPOINT_NUMBERS / size) {
            self.stride *= 2;
            self.checkpoints.retain(|checkpoint| checkpoint.here.k.is_multiple_of(self.stride));
        }
        self.trace.sample(&self.live.here.x, self.stride);
        if self.last().is_multiple_of(self.stride) {
            self.keep_checkpoint();
        }
    }

    fn keep_checkpoint(&mut self) {
        let x = std::mem::take(&mut self.live.here.x);
        self.checkpoints.push(self.live.clone());
        self.live.here.x = x;
    }

    /// The descent where replay stands.
    pub fn shown(&self) -> &Descent {
        self.cursor.as_ref().unwrap_or(&self.live)
    }

    /// Iterate k, or the end if that comes first. If it has yet to be replayed, the one where replay stands.
    pub fn position(&self, k: usize) -> Position<'_> {
        let Here { k: reached, x, value, .. } = &self.shown().here;
        self.trace.position(k.min(self.last())).unwrap_or(Position { k: *reached, x, value: *value })
    }

    /// Moves replay towards iterate k, by at most one step. Returns whether it is there.
    pub fn seek(&mut self, k: usize, work: &mut Workspace) -> bool {
        if k >= self.last() {
            self.cursor = None;
            return true;
        }
        let checkpoint = &self.checkpoints[(k / self.stride).min(self.checkpoints.len() - 1)];
        if !(checkpoint.here.k..=k).contains(&self.shown().here.k) {
            let cursor = self.cursor.insert(checkpoint.clone());
            cursor.here.x.extend_from_slice(self.trace.x(cursor.here.k).unwrap_or_default());
        } else if let Some(cursor) = self.cursor.as_mut().filter(|cursor| cursor.here.k < k) {
            cursor.step(&self.method, work, None);
        }
        self.shown().here.k == k
    }

    /// The step from where replay stands.
    pub fn replay(&self, work: &mut Workspace) -> Replayed {
        let mut descent = self.shown().clone();
        let (from, mut trials) = (descent.here.clone(), Trials::default());
        let step = descent.step(&self.method, work, Some(&mut trials));
        Replayed { from, d: work.d.clone(), trials, step }
    }

    /// What the method needed. For a path from elsewhere that is not known.
    pub fn evaluations(&self) -> Option<Evaluations> {
        self.method.given.is_none().then_some(self.live.evaluations)
    }

    /// Whether the run has ended, and its claim has yet to be checked.
    pub fn needs_audit(&self) -> bool {
        let claims = self.method.given.as_ref().is_some_and(|given| given.claim.is_some());
        claims && !self.is_running() && self.report().is_none()
    }

    /// Goes on with that check for as long as `go_on`, told of the arithmetic just done, allows.
    pub fn audit(&mut self, work: &mut Workspace, go_on: &mut dyn FnMut(u64) -> bool) {
        if let Some(given) = self.method.given.as_ref().filter(|_| self.needs_audit()) {
            let steps = self.last() + usize::from(self.ended_mid_step());
            let audit = self.audit.get_or_insert_with(|| Audit::new(&self.method, given, steps));
            audit.work(given, &self.trace, work, go_on);
        }
    }

    pub fn report(&self) -> Option<&Report> {
        self.audit.as_ref()?.report()
    }

    /// Whether it stands ready for another step to be picked by hand.
    pub fn is_waiting(&self) -> bool {
        self.method.is_steered() && matches!(self.live.ending, Some(Ending::Budget))
    }

    /// Whether the run ended by trying a step that could not be taken.
    pub fn ended_mid_step(&self) -> bool {
        self.live.evaluations.total() as f64 > self.trace.get(Column::Cost, self.last())
    }
}
