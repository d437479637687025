//! Proofs about a typed J, by interval arithmetic with a bounded amount of subdivision.
//!
//! Every answer here is either proved or absent: `false` and `None` mean "not proved", never "no".
//! Budgets count operations and not time, so the same scenario always gets the same answers.

mod curvature;
mod point;
mod subdivide;
mod sublevel;

pub use crate::formula::{Grade, Region};
pub use point::Signature;
pub use sublevel::Sublevel;

use crate::base::Interval;
use crate::formula::{Encloser, Tape};
use std::cell::{OnceCell, RefCell};

pub struct Prover {
    encloser: Encloser,
    floor: OnceCell<Option<f64>>,
    essential: OnceCell<Vec<usize>>,
    /// The costlier proofs, by the start that each was made for.
    convex: Memo<bool>,
    sublevels: Memo<Option<Sublevel>>,
}

/// The answers for the latest few starts.
#[derive(Default)]
struct Memo<T>(RefCell<Vec<(Vec<f64>, T)>>);

impl<T: Clone> Memo<T> {
    /// Enough for every run to have its own start.
    const KEPT: usize = 16;

    fn recall(&self, start: &[f64]) -> Option<T> {
        self.0.borrow().iter().find(|(other, _)| other == start).map(|(_, answer)| answer.clone())
    }

    fn answer(&self, start: &[f64], prove: &dyn Fn() -> T) -> T {
        self.recall(start).unwrap_or_else(|| {
            let answer = prove();
            let mut kept = self.0.borrow_mut();
            kept.truncate(Self::KEPT - 1);
            kept.insert(0, (start.to_vec(), answer.clone()));
            answer
        })
    }
}

impl Prover {
    pub fn new(tape: Tape) -> Self {
        let (floor, essential, convex, sublevels) = Default::default();
        Self { encloser: Encloser::new(tape), floor, essential, convex, sublevels }
    }

    #[inline(always)]
    pub fn tape(&self) -> &Tape {
        &self.encloser.tape
    }

    fn dimension(&self) -> usize {
        self.tape().dimension
    }

    fn everywhere(&self) -> Region {
        Region::of(vec![Interval::ALL; self.dimension()])
    }

    pub fn grade(&self, region: &Region) -> Grade {
        self.encloser.value(region).grade
    }

    /// Whether J is defined and smooth at every point.
    pub fn is_smooth(&self) -> bool {
        self.grade(&self.everywhere()) == Grade::Smooth
    }

    /// The values of J in a region, in one pass.
    pub fn values(&self, region: &Region) -> Interval {
        self.encloser.value(region).value
    }

    pub fn slopes(&self, region: &Region) -> Vec<Interval> {
        self.encloser.gradient(region).derivatives
    }

    /// The same more tightly on a small box, where the mean value theorem beats a single pass.
    fn tight_values(&self, region: &Region) -> Interval {
        let whole = self.encloser.gradient(region);
        let Some(middle) = subdivide::middle(region).filter(|_| whole.grade >= Grade::Continuous) else {
            return whole.value;
        };
        let moves = region.sides.iter().zip(&middle).map(|(&side, &middle)| side - Interval::at(middle));
        let expanded = moves
            .zip(whole.derivatives)
            .fold(self.values(&Region::at(&middle)), |sum, (moved, slope)| sum + moved * slope);
        if expanded.is_empty() { whole.value } else { whole.value.within(expanded) }
    }

    /// A number below which J never goes. It may be far below the least value of J.
    pub fn floor(&self) -> Option<f64> {
        *self.floor.get_or_init(|| self.prove_floor())
    }

    /// Whether J is convex, by the composition rules or by its Hessian. The proof works outward from `start`.
    pub fn is_convex(&self, start: &[f64]) -> bool {
        self.tape().is_convex() || self.convex.answer(start, &|| self.prove_convex(start))
    }

    /// What holds wherever J is no higher than at `start`.
    pub fn sublevel(&self, start: &[f64]) -> Option<Sublevel> {
        self.sublevels.answer(start, &|| self.prove_sublevel(start))
    }
}
