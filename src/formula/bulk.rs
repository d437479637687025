//! Many values at once: along a line, for scanning a ray, or on many parallel lines, for the landscape.
//!
//! An instruction runs only as often as its result changes: once, once a line, once for all lines, or at
//! every point. The last two run over a block of points at a time, which pays for choosing the operation
//! once per block and lets SIMD do two at once.

use super::instruction::Instruction;
use super::operation::Operation::{self, *};
use crate::base::lanes::two;
use wide::bytemuck::cast;
use wide::f64x2;

/// What one turn of an unrolled loop handles. A build for size unrolls nothing by itself.
type Group = [f64x2; 4];
const GROUP_POINTS: usize = 8;

/// Small enough that the blocks of a usual formula stay in the first-level cache.
const BLOCK_GROUPS: usize = 24;
const BLOCK_POINTS: usize = BLOCK_GROUPS * GROUP_POINTS;
type Block = [Group; BLOCK_GROUPS];

/// Bits that say what a register's value depends on: the step along the line, and which line it is.
const ALONG: u8 = 1;
const ACROSS: u8 = 2;

/// The points origin + step·direction. With `across`, there is one such line for each of some values of
/// one coordinate, which the direction leaves alone.
pub struct Lines<'a> {
    pub origin: &'a [f64],
    pub direction: &'a [f64],
    pub steps: &'a [f64],
    pub across: Option<(usize, &'a [f64])>,
}

/// Scratch space. A register that depends on the step is held in its block, and any other as a scalar.
pub struct Bulk {
    blocks: Vec<Block>,
    depends: Vec<u8>,
    /// The block of each register that has one.
    homes: Vec<usize>,
    /// The instructions whose results depend on the step alone, and those that depend on the line.
    shared: Vec<Instruction>,
    per_line: Vec<Instruction>,
}

#[derive(Clone, Copy)]
enum Operand<'a> {
    Varying(&'a Block),
    Fixed(f64x2),
}

impl Bulk {
    pub fn new(registers: usize) -> Bulk {
        Bulk {
            blocks: Vec::new(),
            depends: vec![0; registers],
            homes: Vec::new(),
            shared: Vec::new(),
            per_line: Vec::new(),
        }
    }

    /// Writes the register `result` at every point to `out`, line after line.
    pub fn evaluate(
        &mut self,
        instructions: &[Instruction],
        registers: &mut [f64],
        result: usize,
        lines: &Lines,
        out: &mut [f64],
    ) {
        self.sort(instructions, registers, lines);
        self.assign_blocks(lines.direction.len(), result);
        let Self { blocks, depends, homes, shared, per_line } = self;
        for (first, steps) in (0..).step_by(BLOCK_POINTS).zip(lines.steps.chunks(BLOCK_POINTS)) {
            for (i, &rate) in lines.direction.iter().enumerate().filter(|(_, rate)| **rate != 0.0) {
                load(&mut blocks[i], lines.origin[i], rate, steps);
            }
            let groups = steps.len().div_ceil(GROUP_POINTS);
            run(shared, depends, homes, registers, blocks, groups);
            for (line, out) in out.chunks_mut(lines.steps.len()).enumerate() {
                if let Some((coordinate, values)) = lines.across {
                    registers[coordinate] = values[line];
                }
                run(per_line, depends, homes, registers, blocks, groups);
                let out = &mut out[first..first + steps.len()];
                if depends[result] & ALONG == 0 {
                    out.fill(registers[result])
                } else {
                    store(&blocks[homes[result]], out)
                }
            }
        }
    }

    /// Runs the instructions that give the same result everywhere, and files the others.
    fn sort(&mut self, instructions: &[Instruction], registers: &mut [f64], lines: &Lines) {
        for (i, (&start, &rate)) in lines.origin.iter().zip(lines.direction).enumerate() {
            registers[i] = start;
            self.depends[i] = if rate == 0.0 { 0 } else { ALONG };
        }
        if let Some((coordinate, _)) = lines.across {
            self.depends[coordinate] = ACROSS;
        }
        self.shared.clear();
        self.per_line.clear();
        for instruction in instructions {
            let (to, a, b) = (instruction.to as usize, instruction.a as usize, instruction.b as usize);
            self.depends[to] = self.depends[a] | self.depends[b];
            match self.depends[to] {
                0 => registers[to] = instruction.operation.apply(registers[a], registers[b]),
                ALONG => self.shared.push(*instruction),
                _ => self.per_line.push(*instruction),
            }
        }
    }

    /// A block is used again once its register is dead, so that a long sum needs a few and not thousands.
    fn assign_blocks(&mut self, inputs: usize, result: usize) {
        const NONE: usize = usize::MAX;
        let Self { blocks, depends, homes, shared, per_line } = self;
        homes.clear();
        homes.extend(0..inputs);
        homes.resize(depends.len(), NONE);
        let (mut count, mut free) = (inputs, Vec::new());
        let mut house = |id: usize, homes: &mut [usize], free: &mut Vec<usize>| {
            if homes[id] == NONE && depends[id] & ALONG != 0 {
                homes[id] = free.pop().unwrap_or(count);
                count = count.max(homes[id] + 1);
            }
        };
        house(result, homes, &mut free);
        // What the lines share must outlast each of them.
        for id in per_line.iter().flat_map(|step| [step.a as usize, step.b as usize]) {
            if depends[id] == ALONG {
                house(id, homes, &mut free);
            }
        }
        // Going backwards, a register comes to life at its last use, and dies where it is computed.
        for step in shared.iter().chain(per_line.iter()).rev() {
            house(step.a as usize, homes, &mut free);
            house(step.b as usize, homes, &mut free);
            free.extend(Some(homes[step.to as usize]).filter(|&home| home != NONE));
        }
        blocks.resize(count, [[f64x2::ZERO; 4]; BLOCK_GROUPS]);
    }
}

fn run(
    instructions: &[Instruction],
    depends: &[u8],
    homes: &[usize],
    registers: &mut [f64],
    blocks: &mut [Block],
    groups: usize,
) {
    for instruction in instructions {
        let (to, a, b) = (instruction.to as usize, instruction.a as usize, instruction.b as usize);
        if depends[to] & ALONG == 0 {
            registers[to] = instruction.operation.apply(registers[a], registers[b]);
            continue;
        }
        let (earlier, rest) = blocks.split_at_mut(homes[to]);
        let (out, later) = rest.split_at_mut(1);
        let operand = |id: usize| {
            if depends[id] & ALONG == 0 {
                Operand::Fixed(two(registers[id]))
            } else {
                Operand::Varying(earlier.get(homes[id]).unwrap_or_else(|| &later[homes[id] - homes[to] - 1]))
            }
        };
        apply(instruction.operation, operand(a), operand(b), &mut out[0][..groups]);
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

fn apply(operation: Operation, left: Operand, right: Operand, out: &mut [Group]) {
    use Operand::{Fixed, Varying};
    macro_rules! unrolled {
        ($operator:tt) => {
            match (left, right) {
                (Varying(left), Varying(right)) => {
                    for ((out, a), b) in out.iter_mut().zip(left).zip(right) {
                        *out = [a[0] $operator b[0], a[1] $operator b[1], a[2] $operator b[2], a[3] $operator b[3]];
                    }
                }
                (Varying(left), Fixed(b)) => {
                    for (out, a) in out.iter_mut().zip(left) {
                        *out = [a[0] $operator b, a[1] $operator b, a[2] $operator b, a[3] $operator b];
                    }
                }
                (Fixed(a), Varying(right)) => {
                    for (out, b) in out.iter_mut().zip(right) {
                        *out = [a $operator b[0], a $operator b[1], a $operator b[2], a $operator b[3]];
                    }
                }
                (Fixed(a), Fixed(b)) => out.as_flattened_mut().fill(a $operator b),
            }
        };
    }
    match operation {
        Add => unrolled!(+),
        Subtract => unrolled!(-),
        Multiply => unrolled!(*),
        _ => {
            let at = |operand, i: usize| match operand {
                Varying(block) => block[i],
                Fixed(pair) => [pair, pair, pair, pair],
            };
            for (i, out) in out.iter_mut().enumerate() {
                function(operation, &at(left, i), &at(right, i), out);
            }
        }
    }
}

/// Uses SIMD where all the points are well inside the range in which it agrees with [`Operation::apply`].
/// NaN fails every such test, so undefined points and edge cases are all decided in that one place.
#[inline(never)]
fn function(operation: Operation, a: &Group, b: &Group, out: &mut Group) {
    /// Up to here eˣ is neither infinite nor subnormal.
    const EXP_RANGE: f64 = 700.0;
    /// `wide` subtracts multiples of π/2 with a fixed number of digits, so it loses accuracy far out.
    const ANGLE_RANGE: f64 = 1e5;
    // Side by side, the four share their constants, which a browser would otherwise build anew for each.
    macro_rules! each {
        ($($method:tt)*) => { *out = [a[0].$($method)*, a[1].$($method)*, a[2].$($method)*, a[3].$($method)*] };
    }
    match operation {
        Divide if within(b, 0.0, f64::INFINITY) || within(b, f64::NEG_INFINITY, 0.0) => {
            *out = [a[0] / b[0], a[1] / b[1], a[2] / b[2], a[3] / b[3]]
        }
        Sqrt => each!(sqrt()),
        Abs => each!(abs()),
        Exp if within(a, -EXP_RANGE, EXP_RANGE) => each!(exp()),
        // `wide` takes subnormal numbers for 0.
        Ln if within(a, f64::MIN_POSITIVE, f64::MAX) => each!(ln()),
        Sin | Cos if within(a, -ANGLE_RANGE, ANGLE_RANGE) => {
            for (out, a) in out.iter_mut().zip(a) {
                let (sin, cos) = a.sin_cos();
                *out = if operation == Sin { sin } else { cos };
            }
        }
        _ => {
            let [a, b]: [[f64; GROUP_POINTS]; 2] = [cast(*a), cast(*b)];
            *out = cast::<[f64; GROUP_POINTS], _>(std::array::from_fn(|i| operation.apply(a[i], b[i])));
        }
    }
}

/// Whether every point is strictly between two bounds.
#[inline(always)]
fn within(group: &Group, low: f64, high: f64) -> bool {
    let inside = |pair: f64x2| pair.simd_gt(two(low)) & pair.simd_lt(two(high));
    (inside(group[0]) & inside(group[1]) & inside(group[2]) & inside(group[3])).all()
}
