//! The exact search: the γ ≥ 0 at which φ is lowest.
//!
//! On a quadratic that is the vertex of a parabola. Otherwise the ray is scanned widely, so that a near,
//! shallow well does not hide a deeper one, and the lowest dips of the scan are refined.

use super::line::{FALLS, FALLS_TO_EDGE};
use super::{Family, Halt, Kind, Line, StepRule, Theory};
use crate::base::text::number;

pub static KIND: Kind = Kind {
    name: "exact",
    title: "Exact",
    formula: "γ_k = argmin φ(γ) over γ ≥ 0",
    family: Family::Search,
    parameters: &[],
    build: |_| Ok(super::exact()),
};

/// Only so many dips are refined: a sample can miss a narrow well's depth, but seldom by much.
const DIPS: usize = 4;
/// Refinement ends once the slope is this fraction of φ′(0), or the bracket cannot shrink.
const FLAT: f64 = 1e-10;
const MAX_REFINEMENTS: usize = 200;
/// A bracket that closes with a slope this many times φ′(0) has closed on a pole.
const POLE: f64 = 1e8;

pub struct Exact {
    pub grid: Vec<f64>,
}

/// The steps of the scan, in units of the line's natural step: doubling from 2⁻⁴⁰ to 2⁻⁵, even from
/// there to 3, then widening to about 10⁶.
pub fn grid() -> Vec<f64> {
    let near = (-40..-5).map(|power| 2.0_f64.powi(power));
    let even = (1..=96).map(|i| f64::from(i) / 32.0);
    let far = (1..=28).map(|i| 3.0 * 1.033_f64.powi(i * (i + 1) / 2));
    near.chain(even).chain(far).collect()
}

impl StepRule for Exact {
    fn choose(&self, line: &mut Line) -> Result<f64, Halt> {
        let gamma = match line.parabola() {
            Some(curvature) if curvature > 0.0 => -line.slope / (2.0 * curvature),
            Some(0.0) if line.slope > -1e-150 => return Err(Halt::Rounding),
            Some(_) => return Err(Halt::NoMinimum(FALLS)),
            None => return self.search(line),
        };
        line.ensure_moves(gamma)?;
        // One value beside φ(0) and φ′(0) fixes the parabola, so that is the search's cost.
        line.change(gamma);
        Ok(gamma)
    }

    fn working(&self, line: &Line, gamma: f64) -> String {
        let (slope, gamma) = (number(line.slope), number(gamma));
        format!("φ starts with slope {slope} and is lowest at γ = {gamma}.")
    }

    fn theory(&self) -> Theory {
        Theory::Exact
    }
}

impl Exact {
    fn search(&self, line: &mut Line) -> Result<f64, Halt> {
        let unit = line.natural_step();
        let mut gammas: Vec<f64> = self.grid.iter().map(|t| t * unit).collect();
        let mut changes = vec![0.0; gammas.len()];
        line.scan(&gammas, &mut changes);
        // While the last sample is the lowest and still falling, the minimum lies further out.
        while let [.., before, last] = changes[..]
            && last < before
            && last.is_finite()
            && changes.iter().all(|&change| change.is_nan() || last <= change)
        {
            let further = gammas[gammas.len() - 1] * 16.0;
            if further > unit * 1e100 || further.is_infinite() {
                return Err(Halt::NoMinimum(FALLS));
            }
            gammas.push(further);
            changes.push(0.0);
            line.scan(&[further], &mut changes[gammas.len() - 1..]);
        }
        if changes.contains(&f64::NEG_INFINITY) {
            return Err(Halt::NoMinimum(FALLS));
        }

        let mut best = (0.0, 0.0, None);
        for i in lowest_dips(&changes) {
            let before = if i == 0 { 0.0 } else { gammas[i - 1] };
            let level_from_here = changes[i] < 0.0 && changes[i..].iter().all(|&change| change == changes[i]);
            let (gamma, fault) = if level_from_here {
                // A smooth J that stays level has only underflowed; one with a kink has a true floor.
                (gammas[i], (!line.has_kinks()).then_some(FALLS))
            } else {
                refine(line, before, gammas[i], *gammas.get(i + 1).unwrap_or(&gammas[i]))
            };
            let refined = line.change(gamma);
            // Where the bracket held more than one well, refinement may have found a worse one.
            let worse = refined.is_nan() || refined > changes[i] + 1e-9 * changes[i].abs();
            let found = if worse { (gammas[i], changes[i], None) } else { (gamma, refined, fault) };
            if found.1 < best.1 {
                best = found;
            }
        }
        match best {
            (_, _, Some(fault)) => Err(Halt::NoMinimum(fault)),
            (gamma, _, None) => line.ensure_moves(gamma).map(|()| gamma),
        }
    }
}

/// The samples that are lower than the one before and no higher than the one after, lowest first.
fn lowest_dips(changes: &[f64]) -> Vec<usize> {
    let mut dips: Vec<usize> = Vec::new();
    for (i, &change) in changes.iter().enumerate().filter(|(_, change)| change.is_finite()) {
        let before = if i == 0 { 0.0 } else { changes[i - 1] };
        let after = changes.get(i + 1).copied().unwrap_or(f64::NAN);
        if (before.is_nan() || change < before) && (after.is_nan() || change <= after) {
            dips.insert(dips.partition_point(|&other| changes[other] <= change), i);
            dips.truncate(DIPS);
        }
    }
    // With no dip at all, the minimum lies before the first sample.
    if dips.first().is_none_or(|&lowest| changes[lowest] >= 0.0) {
        dips.push(0);
    }
    dips
}

/// Finds where φ′ turns from negative to positive beside `middle`, by false position with bisection as
/// its safeguard. Slopes locate a minimum to full precision; values would give half the digits.
/// Also says why there is no minimum there, if there is none.
fn refine(line: &mut Line, before: f64, middle: f64, after: f64) -> (f64, Option<&'static str>) {
    let slope =
        |line: &mut Line, gamma| if line.visit(gamma).is_finite() { line.slope_at(gamma) } else { f64::NAN };
    let at_middle = slope(line, middle);
    if at_middle.abs() <= FLAT * -line.slope {
        return (middle, None);
    }
    let (mut low, mut high) = if at_middle < 0.0 {
        ((middle, at_middle), (after, slope(line, after)))
    } else {
        ((before, slope(line, before)), (middle, at_middle))
    };
    let mut least_slope = f64::INFINITY;
    let mut bisect = false;
    for _ in 0..MAX_REFINEMENTS {
        let width = high.0 - low.0;
        let secant = low.0 - low.1 * width / (high.1 - low.1);
        let gamma = if !bisect && secant > low.0 && secant < high.0 { secant } else { low.0 + width / 2.0 };
        if gamma <= low.0 || gamma >= high.0 || !line.separates(low.0, high.0) {
            break;
        }
        let here = slope(line, gamma);
        if here.abs() <= FLAT * -line.slope {
            return (gamma, None);
        }
        // An undefined point belongs to the side away from `middle`.
        if here < 0.0 || (here.is_nan() && gamma < middle) {
            low = (gamma, here);
        } else {
            high = (gamma, here);
        }
        bisect = !bisect && (here.is_nan() || here.abs() > least_slope / 4.0);
        least_slope = least_slope.min(here.abs());
    }
    let (inner, outer) = if low.1.is_nan() { (high, low) } else { (low, high) };
    let edge = outer.1.is_nan()
        && !line.visit(outer.0 + (outer.0 - inner.0) + (outer.0 - middle) * 1e-9).is_finite();
    let pole = inner.1.abs() > POLE * -line.slope && line.peek(inner.0) < -POLE * middle * -line.slope;
    (inner.0, (edge || pole).then_some(FALLS_TO_EDGE))
}
