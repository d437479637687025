//! Exact derivatives by reverse-mode differentiation, written back into the graph as more nodes.
//!
//! One backward sweep gives the whole gradient, so it costs a small multiple of the value in any
//! dimension. The gradient is itself a graph, so sweeping ∇J·v in turn gives the Hessian times v.

use super::graph::{Graph, Id};
use super::operation::Operation::*;
use std::f64::consts::{LOG2_E, LOG10_E};

/// The nodes of ∂output/∂xᵢ for the first `dimension` inputs.
pub fn gradient(graph: &mut Graph, output: Id, dimension: usize) -> Vec<Id> {
    let zero = graph.constant(0.0);
    // adjoints[u] is ∂output/∂u, summed over the users of u met so far.
    let mut adjoints = vec![zero; graph.nodes.len()];
    adjoints[output as usize] = graph.constant(1.0);
    for id in (0..output + 1).rev() {
        let (node, adjoint) = (graph.node(id), adjoints[id as usize]);
        if adjoint == zero || node.operation.is_leaf() {
            continue;
        }
        let [by_a, by_b] = partials(graph, id);
        let shares = if node.a == node.b {
            [(node.a, add(graph, by_a, by_b)), (node.b, zero)]
        } else {
            [(node.a, by_a), (node.b, by_b)]
        };
        for (operand, partial) in shares {
            if graph.node(operand).operation != Constant {
                let share = chain(graph, adjoint, partial);
                adjoints[operand as usize] = add(graph, adjoints[operand as usize], share);
            }
        }
    }
    adjoints.truncate(dimension);
    adjoints
}

/// The nodes of ∇²J·v = ∇(∇J·v), where v is the inputs that follow x.
pub fn hessian_times(graph: &mut Graph, first_derivatives: &[Id]) -> Vec<Id> {
    let dimension = first_derivatives.len();
    let mut slope = graph.constant(0.0);
    for (i, &derivative) in first_derivatives.iter().enumerate() {
        let term = chain(graph, derivative, (dimension + i) as Id);
        slope = add(graph, slope, term);
    }
    gradient(graph, slope, dimension)
}

/// The table of derivatives: those of the node w with respect to its operands a and b.
fn partials(g: &mut Graph, w: Id) -> [Id; 2] {
    let node = g.node(w);
    let (a, b) = (node.a, node.b);
    let (zero, one) = (g.constant(0.0), g.constant(1.0));
    let by_a = match node.operation {
        Add => return [one, one],
        Subtract => return [one, g.constant(-1.0)],
        Multiply | Chain => return [b, a],
        Divide => {
            let reciprocal = g.with(Divide, 1.0, b);
            let quotient = chain(g, w, reciprocal);
            return [reciprocal, scale(g, -1.0, quotient)];
        }
        Power => {
            let lowered = g.binary(Subtract, b, one);
            let (power, logarithm) = (g.power(a, lowered), g.unary(Ln, a));
            return [chain(g, b, power), chain(g, w, logarithm)];
        }
        // The operand that is chosen gets 1. In a tie each gets ½, as d|x| is 0 at 0.
        Min | Max => {
            let difference =
                if node.operation == Max { g.binary(Subtract, a, b) } else { g.binary(Subtract, b, a) };
            let sign = g.unary(Sign, difference);
            let half = scale(g, 0.5, sign);
            return [g.with(Add, 0.5, half), g.with(Subtract, 0.5, half)];
        }
        LogAddExp => {
            let (ahead, behind) = (g.binary(Subtract, a, b), g.binary(Subtract, b, a));
            return [g.unary(Sigmoid, ahead), g.unary(Sigmoid, behind)];
        }
        // Where the condition is 0, so is every later product of the chain rule.
        When => return [zero, a],
        Sqrt => g.with(Divide, 0.5, w),
        Cbrt => {
            let square = g.binary(Multiply, w, w);
            g.with(Divide, 1.0 / 3.0, square)
        }
        Exp => w,
        Ln => g.with(Divide, 1.0, a),
        Log2 => g.with(Divide, LOG2_E, a),
        Log10 => g.with(Divide, LOG10_E, a),
        Sin => g.unary(Cos, a),
        Cos => {
            let sin = g.unary(Sin, a);
            scale(g, -1.0, sin)
        }
        Tan => quadratic_power(g, 1.0, 1.0, w, 1.0),
        Asin => quadratic_power(g, 1.0, -1.0, a, -0.5),
        Acos => {
            let of_asin = quadratic_power(g, 1.0, -1.0, a, -0.5);
            scale(g, -1.0, of_asin)
        }
        Atan => quadratic_power(g, 1.0, 1.0, a, -1.0),
        Asinh => quadratic_power(g, 1.0, 1.0, a, -0.5),
        Acosh => quadratic_power(g, -1.0, 1.0, a, -0.5),
        Atanh => quadratic_power(g, 1.0, -1.0, a, -1.0),
        Sinh => g.unary(Cosh, a),
        Cosh => g.unary(Sinh, a),
        LnCosh => g.unary(Tanh, a),
        // tanh a = 2σ(2a) − 1. The usual 1 − w² would cancel to nothing on the plateau.
        Tanh => {
            let doubled = scale(g, 2.0, a);
            let slope = sigmoid_slope(g, doubled);
            scale(g, 4.0, slope)
        }
        Sigmoid => sigmoid_slope(g, a),
        Abs => g.unary(Sign, a),
        Less | LessOrEqual | Equal | Sign | Floor | Constant | Input => zero,
    };
    [by_a, zero]
}

/// (c + s·u²)ᵖ
fn quadratic_power(graph: &mut Graph, c: f64, s: f64, u: Id, p: f64) -> Id {
    let square = graph.binary(Multiply, u, u);
    let term = graph.with(Multiply, s, square);
    let (base, exponent) = (graph.with(Add, c, term), graph.constant(p));
    graph.power(base, exponent)
}

/// σ′(u) = σ(u)·σ(−u)
fn sigmoid_slope(graph: &mut Graph, u: Id) -> Id {
    let negated = scale(graph, -1.0, u);
    let (rising, falling) = (graph.unary(Sigmoid, u), graph.unary(Sigmoid, negated));
    graph.binary(Multiply, rising, falling)
}

fn add(graph: &mut Graph, a: Id, b: Id) -> Id {
    match (graph.node(a).value, graph.node(b).value) {
        (0.0, _) => b,
        (_, 0.0) => a,
        _ if a == b => scale(graph, 2.0, a),
        _ => graph.binary(Add, a, b),
    }
}

fn scale(graph: &mut Graph, c: f64, u: Id) -> Id {
    let c = graph.constant(c);
    chain(graph, c, u)
}

/// The product of two links of the chain rule. Their constant factors merge, which keeps the tape short.
fn chain(graph: &mut Graph, a: Id, b: Id) -> Id {
    let ((c, u), (d, v)) = (split_factor(graph, a), split_factor(graph, b));
    if c == 0.0 || d == 0.0 {
        return graph.constant(0.0);
    } else if !(c * d).is_normal() {
        return graph.binary(Chain, a, b);
    }
    let product = match (u, v) {
        (Some(u), Some(v)) => graph.binary(Chain, u, v),
        (Some(only), None) | (None, Some(only)) => only,
        (None, None) => return graph.constant(c * d),
    };
    graph.with(Multiply, c * d, product)
}

/// A node as a constant times what is left, if anything.
fn split_factor(graph: &Graph, id: Id) -> (f64, Option<Id>) {
    let node = graph.node(id);
    match node.operation {
        Constant => (node.value, None),
        Multiply if graph.node(node.a).operation == Constant => (graph.node(node.a).value, Some(node.b)),
        _ => (1.0, Some(id)),
    }
}
