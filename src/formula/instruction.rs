//! The steps that compute some nodes of the graph, which `tape` runs at one point and `bulk` at many.

use super::graph::{Graph, Id};
use super::operation::Operation;

/// `registers[to] = operation(registers[a], registers[b])`, where a and b are below `to`.
#[derive(Clone, Copy)]
pub struct Instruction {
    pub operation: Operation,
    pub to: Id,
    pub a: Id,
    pub b: Id,
}

/// The instructions that some results need.
pub fn needed_for(graph: &Graph, results: &[Id]) -> Vec<Instruction> {
    let mut needed = vec![false; graph.nodes.len()];
    for &id in results {
        needed[id as usize] = true;
    }
    let mut instructions = Vec::new();
    for (to, node) in graph.nodes.iter().enumerate().rev() {
        if needed[to] && !node.operation.is_leaf() {
            needed[node.a as usize] = true;
            needed[node.b as usize] = true;
            instructions.push(Instruction { operation: node.operation, to: to as Id, a: node.a, b: node.b });
        }
    }
    instructions.reverse();
    instructions
}
