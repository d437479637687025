//! The exact search: the γ ≥ 0 at which φ is lowest.
//!
//! On a quadratic that is the vertex of a parabola. Otherwise the ray is scanned widely, so that a near,
//! shallow well does not hide a deeper one, and the lowest dips of the scan are refined.

use super::{Cause, Family, Halt, Kind, Line, Rule, StepRule, Theory};
use crate::base::linear::order;
use crate::words::Message;

pub static KIND: Kind = Kind {
    name: "exact",
    title: phrase!("rule.exact.title"),
    formula: phrase!("rule.exact.formula"),
    family: Family::Search,
    parameters: &[],
    build: |_, _| Ok(super::exact()),
};

/// Only so many dips are refined: a sample can miss a narrow well's depth, but seldom by much.
const DIPS: usize = 4;
/// Refinement ends once the next correction is below this fraction of γ.
const PRECISION: f64 = 1e-10;
/// Wells whose depths differ by less than this fraction are equally deep, and the nearer is taken.
const TIE: f64 = 1e-9;
/// Enough to halve a bracket down to 10⁻⁶⁰ of its width.
const MAX_REFINEMENTS: usize = 200;

pub struct Exact {
    pub grid: Vec<f64>,
}

/// The steps of the scan, in units of the line's natural step: 0, doubling from 2⁻⁴⁰ to 2⁻⁵, even
/// from there to 3, then widening to about 10⁶.
pub fn grid() -> Vec<f64> {
    let near = (-40..-5).map(|power| 2.0_f64.powi(power));
    let even = (1..=96).map(|i| f64::from(i) / 32.0);
    let far = (1..=28).map(|i| 3.0 * 1.033_f64.powi(i * (i + 1) / 2));
    [0.0].into_iter().chain(near).chain(even).chain(far).collect()
}

impl StepRule for Exact {
    fn choose(&self, line: &mut Line) -> Result<f64, Halt> {
        let gamma = match line.parabola() {
            Some(curvature) if curvature > 0.0 => -line.slope / (2.0 * curvature),
            Some(_) => return Err(line.falls().into()),
            None => return self.search(line),
        };
        line.ensure_moves(gamma)?;
        // One value beside φ(0) and φ′(0) fixes the parabola, so that is the search's cost.
        line.change(gamma);
        Ok(gamma)
    }
}

impl Rule for Exact {
    fn working(&self, line: &Line, gamma: f64) -> Message {
        say!("rule.exact.working", slope = line.slope, gamma)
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
        line.scan(&gammas[1..], &mut changes[1..]);
        // While the last sample is the lowest, the minimum lies further out.
        while let [earlier @ .., last] = &changes[..]
            && *last < 0.0
            && earlier.iter().rev().all(|change| change.is_nan() || last < change)
        {
            let further = gammas[gammas.len() - 1] * 16.0;
            if further > unit * 1e100 || further.is_infinite() {
                if changes.last_chunk().is_some_and(|&end| line.keeps_pace(end)) {
                    return Err(line.falls().into());
                }
                break;
            }
            gammas.push(further);
            changes.push(line.change(further));
        }

        let (mut best, mut lowest) = (Err(Cause::Rounding.into()), 0.0);
        for [i, after] in dips(&changes) {
            let (found, change) = if after < changes.len() {
                refine(line, [i.saturating_sub(1), i, after].map(|i| [gammas[i], changes[i]]), lowest)
            } else if line.has_kinks() {
                // A level floor. Its first sample may be on the kink at its edge.
                (Ok(gammas[(i + 1).min(after - 1)]), changes[i])
            } else {
                // Only a J with a kink can have a level floor. A smooth one falls on, too slowly to see.
                (Err(Cause::LevelsOff.into()), changes[i])
            };
            if let Err(Halt(Cause::Falls | Cause::Pole)) = found {
                return found;
            }
            let margin = if lowest < 0.0 { line.noise(lowest) - TIE * lowest } else { 0.0 };
            if change < lowest - margin {
                (best, lowest) = (found, change);
            }
        }
        best.and_then(|gamma| line.ensure_moves(gamma).map(|()| gamma))
    }
}

/// The dips worth refining, nearest first. Each is a sample lower than its neighbours, given with the next
/// sample that differs from it, which is past the end if φ stays level.
fn dips(changes: &[f64]) -> Vec<[usize; 2]> {
    let (mut dips, mut i) = (Vec::new(), 0);
    while let Some(&change) = changes.get(i) {
        let after = i + 1 + changes[i + 1..].iter().take_while(|&&next| next == change).count();
        let beaten =
            (i > 0 && changes[i - 1] < change) || changes.get(after).is_some_and(|&next| next < change);
        if !beaten && !change.is_nan() {
            dips.push([i, after]);
        }
        i = after;
    }
    // Of many, keep the lowest, and the nearest that may be as deep as they are.
    if dips.len() > DIPS {
        let depths: Vec<f64> = dips.iter().map(|dip| changes[dip[0]]).collect();
        let ranks = order(&depths);
        let nearest = depths.iter().position(|&depth| depth <= depths[ranks[0]] / 2.0);
        let kept = |j: &usize| ranks[..DIPS].contains(j) || nearest == Some(*j);
        return (0..dips.len()).filter(kept).map(|j| dips[j]).collect();
    }
    dips
}

/// Finds the bottom of a dip, given three samples [γ, φ(γ) − φ(0)] with the lowest in the middle, and says
/// how low it is. It solves φ′ = 0 by the secant method, with bisection as its safeguard: slopes locate a
/// minimum to full precision, where values would give half the digits. A dip that is clearly not as low
/// as `rival` is left unfinished.
fn refine(line: &mut Line, [before, mut best, after]: [[f64; 2]; 3], rival: f64) -> (Result<f64, Halt>, f64) {
    let (mut low, mut high) = (before[0], after[0]);
    // The parabola through the samples gives the first trial, and the first estimate of φ″.
    let chord = |a: [f64; 2], b: [f64; 2]| (b[1] - a[1]) / (b[0] - a[0]);
    let falling = if best[0] > 0.0 { chord(before, best) } else { line.slope };
    let mut bend = 2.0 * (chord(best, after) - falling) / (high - low);
    let mut gamma = (low + best[0]) / 2.0 - falling / bend;
    let mut last: Option<[f64; 2]> = None;
    let mut moves = [f64::INFINITY; 2];
    for _ in 0..MAX_REFINEMENTS {
        if !(low < gamma && gamma < high) {
            gamma = low + (high - low) / 2.0;
        }
        if !line.splits(low, gamma, high) {
            break;
        }
        let slope = line.slope_at(gamma);
        let change = line.change(gamma);
        // Near the bottom values are mostly rounding, so only a clear rise overrules the slope.
        let as_low = slope.is_finite() && change <= best[1] + 1e-6 * best[1].abs() + line.noise(change);
        if as_low {
            best = [gamma, change];
        }
        let bottom_is_further = if as_low { slope < 0.0 } else { gamma < best[0] };
        *(if bottom_is_further { &mut low } else { &mut high }) = gamma;

        if let Some(last) = last.replace([gamma, slope]) {
            bend = chord(last, [gamma, slope]);
        }
        let step = -slope / bend;
        let settled = step.abs() <= PRECISION * gamma || !line.separates(gamma, gamma + step);
        // Beside a pole the correction is tiny too, but there the slope is not.
        let found = slope == 0.0 || (settled && slope.abs() <= 1e-3 * -line.slope);
        let span = after[0] - before[0];
        let beaten = step.abs() < span / 100.0 && change - slope.abs() * span > rival;
        if as_low && (found || beaten) {
            return (Ok(gamma), change);
        }
        gamma = if step.abs() < moves[0] / 2.0 { gamma + step } else { f64::NAN };
        moves = [moves[1], step.abs().min(high - low)];
    }
    let outer = if best[0] == high { low } else { high };
    (line.fault(best[0], outer).map_or(Ok(best[0]), |cause| Err(cause.into())), best[1])
}
