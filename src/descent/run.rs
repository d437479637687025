//! A descent with a memory. Each iterate leaves a few scalars, and its x if that is small. Everything
//! else (trials, directions, a long x) is replayed from the nearest checkpoint when it is asked for.

use super::{Column, Descent, History, Method, Step, Workspace};
use crate::direction::Curvature;
use crate::problem::Minimum;
use crate::step::{Here, Theory, Trials};
use std::rc::Rc;

/// A run keeps every x if they come to no more numbers than this, or if x has at most four.
const STORED_NUMBERS: usize = 1 << 20;
/// When checkpoints pass either bound, every other one is dropped.
const CHECKPOINT_NUMBERS: usize = 1 << 22;
const CHECKPOINTS: usize = 512;

pub struct Run {
    pub method: Rc<Method>,
    pub live: Descent,
    pub history: History,
    /// The iterates from which the direction was restarted.
    pub restarts: Vec<usize>,
    /// The iterate with the least J, and its x once the run has moved on.
    best: (usize, f64, Vec<f64>),
    /// The descent at k = 0, stride, 2·stride, ….
    checkpoints: Vec<Descent>,
    stride: usize,
    /// Where replay stands; `None` is the live descent.
    cursor: Option<Descent>,
}

/// One step, taken again under observation.
pub struct Replayed {
    pub from: Here,
    pub d: Vec<f64>,
    pub trials: Trials,
    /// `None` if the run ended instead.
    pub step: Option<Step>,
}

fn minimum(method: &Method) -> Option<&Minimum> {
    method.objective.known()?.minimum.as_ref()
}

#[inline(always)]
fn record(history: &mut History, minimum: Option<&Minimum>, here: &Here, gamma: f64, cost: u64) {
    let [gap, distance] = match minimum {
        Some(minimum) => minimum.gap_and_distance(&here.x, &here.gradient),
        None => [0.0, 0.0],
    };
    history.push([here.value, here.gradient_norm, gamma, cost as f64, gap, distance], &here.x);
}

impl Run {
    pub fn new(method: Rc<Method>, start: &[f64]) -> Self {
        let live = Descent::new(&method, start);
        let n = start.len();
        let stored = n <= 4 || n.saturating_mul(method.stop.max_iterations + 1) <= STORED_NUMBERS;
        let with_gap = minimum(&method).is_some();
        let mut run = Self {
            history: History::new(with_gap, if stored { n } else { 0 }),
            restarts: Vec::new(),
            best: (0, live.here.value, Vec::new()),
            checkpoints: vec![live.clone()],
            stride: if stored { 256 } else { 1 },
            cursor: None,
            live,
            method,
        };
        run.record();
        run
    }

    pub fn is_running(&self) -> bool {
        self.live.ending.is_none()
    }

    /// The last iterate so far.
    pub fn last(&self) -> usize {
        self.live.here.k
    }

    pub fn start(&self) -> &[f64] {
        &self.checkpoints[0].here.x
    }

    /// The k, J and x of the best iterate.
    pub fn best(&self) -> (usize, f64, &[f64]) {
        let (k, value, x) = &self.best;
        (*k, *value, if *k == self.last() { &self.live.here.x } else { x })
    }

    /// Takes at least one step and at most `steps`, if the run has not ended.
    #[inline]
    pub fn advance(&mut self, work: &mut Workspace, steps: usize) {
        if !self.is_running() {
            return;
        }
        if let (Theory::Constant { gamma }, true) = (self.method.theory, self.best.0 == self.last()) {
            let until = self.last().saturating_add(steps).min(self.checkpoints.len() * self.stride) - 1;
            let (history, minimum) = (&mut self.history, minimum(&self.method));
            history.set_last_gamma(gamma);
            self.live
                .cruise(&self.method, work, until, |here, cost| record(history, minimum, here, gamma, cost));
            history.set_last_gamma(f64::NAN);
            (self.best.0, self.best.1) = (self.last(), self.live.here.value);
        }
        let Some(step) = self.live.step(&self.method, work, None) else { return };
        let Here { k, value, .. } = self.live.here;
        self.history.set_last_gamma(step.gamma);
        self.record();
        if step.restarted {
            self.restarts.push(k - 1);
        }
        if value <= self.best.1 {
            (self.best.0, self.best.1) = (k, value);
        } else if self.best.0 == k - 1 {
            self.best.2.clone_from(&work.scratch.x);
        }
        if k == self.checkpoints.len() * self.stride {
            self.checkpoint();
        }
    }

    fn record(&mut self) {
        record(
            &mut self.history,
            minimum(&self.method),
            &self.live.here,
            f64::NAN,
            self.live.evaluations.total(),
        );
    }

    #[cold]
    fn checkpoint(&mut self) {
        let n = self.live.here.x.len();
        let size = n * if self.method.direction.curvature == Curvature::Dense { n + 4 } else { 4 };
        if self.checkpoints.len() >= CHECKPOINTS.min(CHECKPOINT_NUMBERS / size) {
            self.stride *= 2;
            self.checkpoints.retain(|checkpoint| checkpoint.here.k.is_multiple_of(self.stride));
        }
        if self.last().is_multiple_of(self.stride) {
            self.checkpoints.push(self.live.clone());
        }
    }

    /// x at iterate k, if it is at hand without replay.
    pub fn x(&self, k: usize) -> Option<&[f64]> {
        self.history.x(k).or_else(|| {
            let at_hand = [self.checkpoint_before(k), self.shown(), &self.live];
            at_hand.into_iter().find(|descent| descent.here.k == k).map(|descent| descent.here.x.as_slice())
        })
    }

    /// Where x is not stored: the iterates at which it is at hand.
    pub fn samples(&self) -> Option<Vec<usize>> {
        self.history.x(0).is_none().then(|| {
            let mut samples: Vec<usize> =
                self.checkpoints.iter().map(|checkpoint| checkpoint.here.k).collect();
            for k in [self.shown().here.k, self.last()] {
                if let Err(at) = samples.binary_search(&k) {
                    samples.insert(at, k);
                }
            }
            samples
        })
    }

    fn checkpoint_before(&self, k: usize) -> &Descent {
        &self.checkpoints[(k / self.stride).min(self.checkpoints.len() - 1)]
    }

    /// The descent where replay stands.
    pub fn shown(&self) -> &Descent {
        self.cursor.as_ref().unwrap_or(&self.live)
    }

    /// Moves replay towards iterate k, by at most one step. Returns whether it is there.
    pub fn seek(&mut self, k: usize, work: &mut Workspace) -> bool {
        if k >= self.last() {
            self.cursor = None;
            return true;
        }
        let checkpoint = self.checkpoint_before(k);
        if !(checkpoint.here.k..=k).contains(&self.shown().here.k) {
            self.cursor = Some(checkpoint.clone());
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

    /// Whether the run ended by trying a step that could not be taken.
    pub fn ended_mid_step(&self) -> bool {
        self.live.evaluations.total() as f64 > self.history.get(Column::Cost, self.last())
    }
}
