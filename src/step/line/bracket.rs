//! For the searches that keep a bracket: where floating point lets them look, and why they found no step.

use super::{Halt, Line};
use crate::base::linear::norm;

/// J counts as gone to infinity at this multiple of its first size. It is this large because some
/// methods climb by dozens of orders of magnitude and still return.
pub const BLOW_UP: f64 = 1e100;

/// Values of J this close, relative to J, may differ by rounding alone.
const NOISE: f64 = 8.0 * f64::EPSILON;

/// The step that a search found, or else the ends of the bracket at which it gave up.
pub type Found = Result<f64, [f64; 2]>;

impl Line<'_> {
    /// Whether `gamma` is a new point strictly between two steps. The longer may be ∞.
    pub fn splits(&self, short: f64, gamma: f64, long: f64) -> bool {
        short < gamma && gamma < long && self.separates(short, long)
    }

    /// `gamma`, doubled as often as it takes to tell it from no step.
    pub fn lengthened(&mut self, gamma: f64) -> f64 {
        let mut gamma = gamma.max(f64::from_bits(1));
        while gamma < f64::MAX / 2.0 && !self.resolves(gamma) {
            gamma *= 2.0;
        }
        gamma
    }

    /// How far rounding alone may move a value of φ that is `change` away from φ(0).
    pub fn noise(&self, change: f64) -> f64 {
        NOISE * (self.here.value.abs() + change.abs())
    }

    /// The shortest step whose promised decrease stands well clear of rounding.
    pub fn clear_step(&mut self) -> f64 {
        if self.parabola().is_some() { 0.0 } else { 100.0 * self.noise(0.0) / -self.slope }
    }

    /// J seems to fall for ever. Where it is known to have a minimum, that is rounding's doing.
    pub fn falls(&self) -> Halt {
        match self.objective.known() {
            Some(known) if known.minimum.is_some() => Halt::Rounding,
            _ => Halt::NoMinimum("J keeps falling along the ray"),
        }
    }

    /// Whether J has fallen out of all proportion.
    pub fn bottomless(&self, change: f64) -> bool {
        change < -BLOW_UP * self.here.value.abs().max(self.here.gradient_norm).max(1.0)
    }

    /// Runs a search that keeps a bracket, and explains it if the bracket closes with no step found.
    ///
    /// A very short trial changes J by less than its rounding error, and so can pass for one that is too
    /// long. A bracket that closed among such steps proves nothing: the search starts again above them.
    pub fn bracket(&mut self, first: f64, search: &dyn Fn(&mut Line, f64) -> Found) -> Result<f64, Halt> {
        let first = self.lengthened(first);
        let mut found = search(self, first);
        if let Err([_, long]) = found {
            // The second bound is for a J that is a small difference of large terms.
            let clear = self.clear_step().max(1e-4 * self.natural_step());
            if long < clear {
                found = search(self, clear);
            }
        }
        found.map_err(|[short, long]| match self.fault(short, long) {
            Some(fault) => fault,
            None if self.has_kinks() && self.peek(short) < -100.0 * self.noise(0.0) => {
                Halt::Other("the search closed in on a kink of J, where no step meets its conditions".into())
            }
            None => Halt::Rounding,
        })
    }

    /// Why φ has no minimum where a bracket closed, if it has none: J was still falling at `inner`, and
    /// `outer` is the other end.
    pub fn fault(&mut self, inner: f64, outer: f64) -> Option<Halt> {
        let change = self.peek(inner);
        if outer.is_infinite() || self.bottomless(change) {
            return Some(self.falls());
        }
        // `grain` is about the least step that moves x.
        let grain = (f64::EPSILON * (inner + norm(&self.here.x) / norm(self.d))).copysign(outer - inner);
        let approach = [1e6, 1e4, 1e2].map(|distance| self.peek(inner - distance * grain));
        // Rounding can fake such values, but not the steep slope that goes with them.
        if self.keeps_pace(approach) && self.slope_at(inner).abs() > 100.0 * -self.slope {
            return Some(Halt::NoMinimum("J falls without limit towards a point on the ray"));
        }
        let still_falling = approach[0] - change > self.noise(change);
        let outside = |gamma| !(self.visit(gamma).is_finite() && self.inside(gamma));
        let edge = change < 0.0 && [outer, inner].into_iter().any(outside);
        edge.then(|| match self.visited.1.is_finite() || !self.objective.overflows(&self.scratch.x) {
            true => Halt::Other("J keeps falling along the ray, up to the edge of its domain".into()),
            false if still_falling => self.falls(),
            false => Halt::LevelsOff,
        })
    }

    /// Whether three changes in φ, at distances in geometric progression, fall without limit: by equal
    /// amounts, as a logarithm does, or by growing ones. Towards a finite limit the amounts die away.
    pub fn keeps_pace(&self, [a, b, c]: [f64; 3]) -> bool {
        a < 0.0 && a - b > 1e-4 * -a + 100.0 * self.noise(a) && b - c > 0.9 * (a - b)
    }
}
