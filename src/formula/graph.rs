//! Primitive operations in the order they can be computed, each stored once.
//!
//! A formula and its derivatives repeat much of each other. Asking for a node that exists returns that
//! node, and an operation on constants returns a constant, so no later stage has to tidy up.

use super::operation::Operation::{self, *};
use super::shape::{self, Operand, Relation, Shape};
use std::collections::HashMap;

/// A node's place in the graph, which is after its operands. It is also the node's register on the tape.
pub type Id = u32;

#[derive(Clone, Copy)]
pub struct Node {
    pub operation: Operation,
    /// The operands, equal if there is only one. A leaf keeps its identity here.
    pub a: Id,
    pub b: Id,
    /// NaN, unless the node is a constant.
    pub value: f64,
    pub shape: Shape,
}

pub struct Graph {
    pub nodes: Vec<Node>,
    /// Each node's place, by its operation and operands.
    places: HashMap<(Operation, Id, Id), Id>,
}

impl Graph {
    /// The first nodes are the inputs.
    pub fn new(inputs: usize) -> Graph {
        let mut graph = Graph { nodes: Vec::with_capacity(64), places: HashMap::new() };
        for index in 0..inputs as Id {
            graph.insert(Input, index, index, f64::NAN);
        }
        graph
    }

    pub fn node(&self, id: Id) -> Node {
        self.nodes[id as usize]
    }

    pub fn constant(&mut self, value: f64) -> Id {
        let bits = value.to_bits();
        self.insert(Constant, (bits >> 32) as Id, bits as Id, value)
    }

    pub fn unary(&mut self, operation: Operation, a: Id) -> Id {
        self.binary(operation, a, a)
    }

    /// The operation with a number as its first operand.
    pub fn with(&mut self, operation: Operation, number: f64, b: Id) -> Id {
        let a = self.constant(number);
        self.binary(operation, a, b)
    }

    pub fn binary(&mut self, operation: Operation, mut a: Id, mut b: Id) -> Id {
        // One order for operands that commute, constants first, lets xy and yx be one node.
        let rank = |id: Id| (self.node(id).operation != Constant, id);
        if matches!(operation, Add | Multiply | Chain) && rank(b) < rank(a) {
            (a, b) = (b, a);
        }
        let (left, right) = (self.node(a), self.node(b));
        if (operation, left.operation) == (Ln, Cosh) {
            return self.unary(LnCosh, left.a);
        }
        if left.operation == Constant && right.operation == Constant {
            // A result that is not finite stays on the tape, where `overflows` can find its cause.
            let value = operation.apply(left.value, right.value);
            if value.is_finite() {
                return self.constant(value);
            }
        }
        match (operation, left.value) {
            (Multiply | When, 1.0) => b,
            (When, 0.0) => self.constant(0.0),
            _ => self.insert(operation, a, b, f64::NAN),
        }
    }

    /// Small whole powers become products, which are faster and need no care over negative bases.
    pub fn power(&mut self, base: Id, exponent: Id) -> Id {
        /// Each product adds a rounding error, so higher powers are left to `powf`.
        const HIGHEST_PRODUCT: f64 = 16.0;
        let (inner, p) = (self.node(base), self.node(exponent).value);
        let whole = p == p.floor() && p != 0.0 && p.abs() <= HIGHEST_PRODUCT;
        if p == 0.5 {
            return self.unary(Sqrt, base);
        } else if !whole || inner.operation == Constant {
            return self.binary(Power, base, exponent);
        }
        let mut n = p.abs() as u32;
        let mut square = base;
        // |u|² and (√u)² are smooth at 0, which the derivatives of their parts cannot show.
        if n.is_multiple_of(2) && inner.operation == Abs {
            square = inner.a;
        } else if n.is_multiple_of(2) && inner.operation == Sqrt && self.node(inner.a).shape.nonnegative {
            (square, n) = (inner.a, n / 2);
        }
        if p < 0.0 {
            square = self.with(Divide, 1.0, square);
        }
        let mut product = self.constant(1.0);
        while n > 0 {
            if n & 1 == 1 {
                product = self.binary(Multiply, product, square);
            }
            n /= 2;
            if n > 0 {
                square = self.binary(Multiply, square, square);
            }
        }
        // That u⁶ is convex is plain from the power, and lost in the products.
        let known = shape::power(inner.shape, p);
        let shape = &mut self.nodes[product as usize].shape;
        shape.convex |= known.convex;
        shape.nonnegative |= known.nonnegative;
        product
    }

    fn insert(&mut self, operation: Operation, a: Id, b: Id, value: f64) -> Id {
        let next = self.nodes.len() as Id;
        let id = *self.places.entry((operation, a, b)).or_insert(next);
        if id == next {
            let shape = match operation {
                Input => shape::VARIABLE,
                Constant => shape::constant(value),
                _ => self.shape_of(operation, a, b),
            };
            self.nodes.push(Node { operation, a, b, value, shape });
        }
        id
    }

    fn shape_of(&self, operation: Operation, a: Id, b: Id) -> Shape {
        let (left, right) = (self.node(a), self.node(b));
        let relation = match right.operation {
            _ if a == b => Relation::Same,
            Ln | Log2 | Log10 if right.a == a => Relation::Logarithm,
            _ => Relation::Unknown,
        };
        let [left, right] = [left, right].map(|node| Operand { shape: node.shape, value: node.value });
        shape::of(operation, left, right, relation)
    }
}
