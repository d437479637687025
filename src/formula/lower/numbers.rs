//! Each operator and function of numbers, in primitive operations.

use crate::formula::graph::{Graph, Id};
use crate::formula::operation::Operation::{self, *};
use crate::formula::tree::Join;
use crate::formula::vocabulary::Function;

/// Two numbers of a chain, joined. A condition is 1 or 0.
pub fn joined(graph: &mut Graph, join: Join, a: Id, b: Id) -> Id {
    match join {
        Join::Plus => graph.binary(Add, a, b),
        Join::Minus => graph.binary(Subtract, a, b),
        Join::Times | Join::Dot | Join::Matrix | Join::Entrywise => graph.binary(Multiply, a, b),
        Join::Over => quotient(graph, a, b),
        Join::Modulo => modulo(graph, a, b),
        Join::Quotient => {
            let quotient = graph.binary(Divide, a, b);
            graph.unary(Floor, quotient)
        }
        Join::Compare('<') => graph.binary(Less, a, b),
        Join::Compare('>') => graph.binary(Less, b, a),
        Join::Compare('≤') => graph.binary(LessOrEqual, a, b),
        Join::Compare('≥') => graph.binary(LessOrEqual, b, a),
        Join::Compare('=') => graph.binary(Equal, a, b),
        Join::Compare(_) => {
            let equal = graph.binary(Equal, a, b);
            not(graph, equal)
        }
        // The second condition may be undefined where the first decides.
        Join::And => graph.binary(When, a, b),
        Join::Or => {
            let otherwise = not(graph, a);
            let second = graph.binary(When, otherwise, b);
            graph.binary(Add, a, second)
        }
    }
}

pub fn not(graph: &mut Graph, condition: Id) -> Id {
    graph.with(Subtract, 1.0, condition)
}

/// A function of numbers. `work` grows by any search of the graph that it takes.
pub fn call(graph: &mut Graph, function: Function, arguments: &[Id], work: &mut usize) -> Id {
    let (u, rest) = (arguments[0], &arguments[1..]);
    match function {
        Function::Plain(Ln) => logarithm(graph, u, work),
        Function::Plain(operation) => graph.unary(operation, u),
        Function::Reciprocal(Tan) => {
            let (cos, sin) = (graph.unary(Cos, u), graph.unary(Sin, u));
            graph.binary(Divide, cos, sin)
        }
        Function::Reciprocal(operation) => {
            let denominator = graph.unary(operation, u);
            graph.with(Divide, 1.0, denominator)
        }
        Function::Fold(operation) => fold(graph, operation, u, rest),
        Function::Ceil => {
            let negated = graph.with(Subtract, 0.0, u);
            let floor = graph.unary(Floor, negated);
            graph.with(Subtract, 0.0, floor)
        }
        Function::Relu => graph.with(Max, 0.0, u),
        Function::Softplus => graph.with(LogAddExp, 0.0, u),
        Function::Log1p => {
            let sum = graph.with(Add, 1.0, u);
            logarithm(graph, sum, work)
        }
        Function::Square => square(graph, u),
        Function::Hypot => {
            let mut sum = square(graph, u);
            for &side in rest {
                let term = square(graph, side);
                sum = graph.binary(Add, sum, term);
            }
            graph.unary(Sqrt, sum)
        }
        Function::Pow if graph.node(u).value == std::f64::consts::E => graph.unary(Exp, rest[0]),
        Function::Pow => graph.power(u, rest[0]),
        Function::Mod => modulo(graph, u, rest[0]),
        // eᵘ − 1 = tanh(u/2)·(eᵘ + 1), which loses no digits near 0.
        Function::Expm1 => {
            let (half, exponential) = (graph.with(Multiply, 0.5, u), graph.unary(Exp, u));
            let (tanh, sum) = (graph.unary(Tanh, half), graph.with(Add, 1.0, exponential));
            graph.binary(Multiply, tanh, sum)
        }
        Function::LogSigmoid => {
            let sigmoid = graph.unary(Sigmoid, u);
            logarithm(graph, sigmoid, work)
        }
        Function::Atan2 => angle(graph, rest[0], u),
        Function::Clip => {
            let raised = graph.binary(Max, u, rest[0]);
            graph.binary(Min, raised, rest[1])
        }
        Function::Not => graph.with(Equal, 0.0, u),
        // The rest work on whole arrays.
        _ => graph.constant(f64::NAN),
    }
}

/// The angle of (x, y): arctan(y/x) to the right of the origin, and ±π/2 − arctan(x/y) elsewhere, with π
/// on the cut.
fn angle(graph: &mut Graph, x: Id, y: Id) -> Id {
    use std::f64::consts::{FRAC_PI_2, PI};
    let [slope, inverse] = [(y, x), (x, y)].map(|(above, below)| {
        let ratio = graph.binary(Divide, above, below);
        graph.unary(Atan, ratio)
    });
    let (side, half_turn) = (graph.unary(Sign, y), graph.constant(PI));
    let quarter_turn = graph.with(Multiply, FRAC_PI_2, side);
    let (steep, on_axis) = (graph.binary(Subtract, quarter_turn, inverse), graph.with(Equal, 0.0, y));
    let (left, is_right) = (choose(graph, on_axis, half_turn, steep), graph.with(Less, 0.0, x));
    choose(graph, is_right, slope, left)
}

pub fn choose(graph: &mut Graph, condition: Id, then: Id, otherwise: Id) -> Id {
    let fails = not(graph, condition);
    let (then, otherwise) = (graph.binary(When, condition, then), graph.binary(When, fails, otherwise));
    graph.binary(Add, then, otherwise)
}

/// Joins the halves of a long list and not each entry in turn. A plot that varies two entries then
/// recomputes a few partial sums, and rounding errors grow more slowly.
pub fn pairwise(graph: &mut Graph, operation: Operation, ids: &[Id]) -> Id {
    match ids {
        [] => graph.constant(match operation {
            Add => 0.0,
            Multiply => 1.0,
            _ => f64::NAN,
        }),
        [only] => *only,
        _ => {
            let (left, right) = ids.split_at(ids.len() / 2);
            let (left, right) = (pairwise(graph, operation, left), pairwise(graph, operation, right));
            graph.binary(operation, left, right)
        }
    }
}

fn square(graph: &mut Graph, u: Id) -> Id {
    let two = graph.constant(2.0);
    graph.power(u, two)
}

fn fold(graph: &mut Graph, operation: Operation, first: Id, rest: &[Id]) -> Id {
    rest.iter().fold(first, |total, &next| graph.binary(operation, total, next))
}

/// Recognises eᵘ/(1 + eᵘ), which as written would be ∞/∞ far out.
fn quotient(graph: &mut Graph, a: Id, b: Id) -> Id {
    let (above, below) = (graph.node(a), graph.node(b));
    if above.operation == Exp && below.operation == Add && below.b == a && graph.node(below.a).value == 1.0 {
        return graph.unary(Sigmoid, above.a);
    }
    graph.binary(Divide, a, b)
}

/// a − b⌊a/b⌋, which has the sign of b.
fn modulo(graph: &mut Graph, a: Id, b: Id) -> Id {
    let quotient = graph.binary(Divide, a, b);
    let whole = graph.unary(Floor, quotient);
    let multiple = graph.binary(Multiply, b, whole);
    graph.binary(Subtract, a, multiple)
}

/// Recognises ln(1 + eᵘ) and ln(eᵘ + eᵛ + …), which are convex and stay finite long after eᵘ overflows.
fn logarithm(graph: &mut Graph, argument: Id, work: &mut usize) -> Id {
    // ln σ(u) = −ln(1 + e⁻ᵘ)
    if graph.node(argument).operation == Sigmoid {
        let negated = graph.with(Multiply, -1.0, graph.node(argument).a);
        let softplus = graph.with(LogAddExp, 0.0, negated);
        return graph.with(Multiply, -1.0, softplus);
    }
    /// A graph that shares its sums can have far more paths than nodes.
    const MOST_TERMS: usize = 5000;
    let (mut pending, mut exponents) = (vec![argument], Vec::new());
    while let Some(id) = pending.pop() {
        let node = graph.node(id);
        *work += 1;
        match node.operation {
            Add if exponents.len() < MOST_TERMS => pending.extend([node.b, node.a]),
            Exp => exponents.push(node.a),
            Constant if node.value > 0.0 => exponents.push(graph.unary(Ln, id)),
            _ => return graph.unary(Ln, argument),
        }
    }
    fold(graph, LogAddExp, exponents[0], &exponents[1..])
}
