//! Many values along one line, for shading the landscape and scanning a ray.
//!
//! What does not change along the line is computed once. Every other instruction runs over a block of
//! points at a time, which pays for choosing the operation once per block and lets SIMD do two at once.

use super::operation::Operation::{self, *};
use super::tape::Instruction;
use crate::base::lanes::two;
use wide::bytemuck::cast;
use wide::f64x2;

/// What one turn of an unrolled loop handles. A build for size unrolls nothing by itself.
type Group = [f64x2; 4];
const GROUP_POINTS: usize = 8;

/// Small enough that the blocks of a usual formula stay in the first-level cache.
const BLOCK_GROUPS: usize = 16;
const BLOCK_POINTS: usize = BLOCK_GROUPS * GROUP_POINTS;
type Block = [Group; BLOCK_GROUPS];

#[derive(Clone, Copy, PartialEq)]
enum Content {
    /// The same at every point, and held only in the scalar register.
    Scalar,
    /// The same at every point, and copied across its block.
    Spread,
    Varying,
}

/// Scratch space: one block for each register of the value.
pub struct Bulk {
    blocks: Vec<Block>,
    contents: Vec<Content>,
    varying: Vec<Instruction>,
}

impl Bulk {
    pub fn new(registers: usize, instructions: usize) -> Bulk {
        Bulk {
            blocks: vec![[[f64x2::ZERO; 4]; BLOCK_GROUPS]; registers],
            contents: vec![Content::Scalar; registers],
            varying: Vec::with_capacity(instructions),
        }
    }

    /// Runs the instructions that are constant along `direction`, and keeps the others for `evaluate`.
    pub fn prepare(
        &mut self,
        instructions: &[Instruction],
        registers: &mut [f64],
        direction: &[f64],
        result: usize,
    ) {
        self.contents.fill(Content::Scalar);
        for (content, &rate) in self.contents.iter_mut().zip(direction) {
            if rate != 0.0 {
                *content = Content::Varying;
            }
        }
        self.varying.clear();
        for instruction in instructions {
            let (to, a, b) = (instruction.to as usize, instruction.a as usize, instruction.b as usize);
            if self.contents[a] == Content::Varying || self.contents[b] == Content::Varying {
                self.spread(registers, a);
                self.spread(registers, b);
                self.contents[to] = Content::Varying;
                self.varying.push(*instruction);
            } else {
                registers[to] = instruction.operation.apply(registers[a], registers[b]);
            }
        }
        self.spread(registers, result);
    }

    fn spread(&mut self, registers: &[f64], id: usize) {
        if self.contents[id] == Content::Scalar {
            self.contents[id] = Content::Spread;
            let pair = two(registers[id]);
            for group in &mut self.blocks[id] {
                *group = [pair, pair, pair, pair];
            }
        }
    }

    pub fn evaluate(
        &mut self,
        origin: &[f64],
        direction: &[f64],
        steps: &[f64],
        result: usize,
        out: &mut [f64],
    ) {
        for (steps, out) in steps.chunks(BLOCK_POINTS).zip(out.chunks_mut(BLOCK_POINTS)) {
            for (i, &rate) in direction.iter().enumerate() {
                if rate != 0.0 {
                    load(&mut self.blocks[i], origin[i], rate, steps);
                }
            }
            let groups = steps.len().div_ceil(GROUP_POINTS);
            for &Instruction { operation, to, a, b } in &self.varying {
                let (earlier, later) = self.blocks.split_at_mut(to as usize);
                apply(operation, &earlier[a as usize], &earlier[b as usize], &mut later[0][..groups]);
            }
            store(&self.blocks[result], out);
        }
    }
}

/// Fills a block with start + step·rate. The last step is repeated to complete its group.
fn load(block: &mut Block, start: f64, rate: f64, steps: &[f64]) {
    let (start, rate) = (two(start), two(rate));
    let (whole, rest) = steps.as_chunks::<GROUP_POINTS>();
    let mut padded = [steps[steps.len() - 1]; GROUP_POINTS];
    padded[..rest.len()].copy_from_slice(rest);
    for (i, group) in block.iter_mut().enumerate().take(steps.len().div_ceil(GROUP_POINTS)) {
        let s: Group = cast(*whole.get(i).unwrap_or(&padded));
        *group = [start + s[0] * rate, start + s[1] * rate, start + s[2] * rate, start + s[3] * rate];
    }
}

fn store(block: &Block, out: &mut [f64]) {
    let (whole, rest) = out.as_chunks_mut::<GROUP_POINTS>();
    for (out, group) in whole.iter_mut().zip(block) {
        *out = cast(*group);
    }
    for (i, out) in rest.iter_mut().enumerate() {
        *out = block[whole.len()][i / 2].to_array()[i % 2];
    }
}

fn apply(operation: Operation, left: &Block, right: &Block, out: &mut [Group]) {
    macro_rules! unrolled {
        ($operator:tt) => {
            for ((out, a), b) in out.iter_mut().zip(left).zip(right) {
                out[0] = a[0] $operator b[0];
                out[1] = a[1] $operator b[1];
                out[2] = a[2] $operator b[2];
                out[3] = a[3] $operator b[3];
            }
        };
    }
    match operation {
        Add => unrolled!(+),
        Subtract => unrolled!(-),
        Multiply => unrolled!(*),
        _ => {
            for ((out, &a), &b) in
                out.as_flattened_mut().iter_mut().zip(left.as_flattened()).zip(right.as_flattened())
            {
                *out = function(operation, a, b);
            }
        }
    }
}

/// Uses SIMD where both points are well inside the range in which it agrees with [`Operation::apply`].
/// NaN fails every such test, so undefined points and edge cases are all decided in that one place.
#[inline(always)]
fn function(operation: Operation, a: f64x2, b: f64x2) -> f64x2 {
    /// Up to here eˣ is neither infinite nor subnormal.
    const EXP_RANGE: f64 = 700.0;
    /// `wide` subtracts multiples of π/2 with a fixed number of digits, so it loses accuracy far out.
    const ANGLE_RANGE: f64 = 1e5;
    let below = |u: f64x2, limit: f64| u.abs().simd_lt(two(limit)).all();
    let above = |u: f64x2, limit: f64| u.simd_gt(two(limit)).all();
    match operation {
        Divide if above(b.abs(), 0.0) => a / b,
        Sqrt => a.sqrt(),
        Abs => a.abs(),
        Exp if below(a, EXP_RANGE) => a.exp(),
        // `wide` takes subnormal numbers for 0.
        Ln if above(a, f64::MIN_POSITIVE) && below(a, f64::MAX) => a.ln(),
        Sin | Cos if below(a, ANGLE_RANGE) => {
            let (sin, cos) = a.sin_cos();
            if operation == Sin { sin } else { cos }
        }
        _ => {
            let (a, b) = (a.to_array(), b.to_array());
            f64x2::from([operation.apply(a[0], b[0]), operation.apply(a[1], b[1])])
        }
    }
}
