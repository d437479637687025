//! Tree → graph. Parameters take their values, and named functions become primitive operations.

use super::graph::{Graph, Id};
use super::operation::Operation::{self, *};
use super::symbols::{Meaning, Symbols};
use super::tree::{Expression, Join};
use super::vocabulary::Function;

/// The graph and the node of the formula's value. The inputs are x, and then the v of a Hessian product.
pub fn lower(tree: &Expression, symbols: &Symbols, parameters: &[f64]) -> (Graph, Id) {
    let mut graph = Graph::new(2 * symbols.variables.len());
    let value = Lowering { graph: &mut graph, symbols, parameters }.expression(tree);
    (graph, value)
}

struct Lowering<'a> {
    graph: &'a mut Graph,
    symbols: &'a Symbols,
    parameters: &'a [f64],
}

impl Lowering<'_> {
    fn expression(&mut self, expression: &Expression) -> Id {
        match expression {
            Expression::Number(value, _) => self.graph.constant(*value),
            Expression::Name(_, token) => match self.symbols.meanings[*token] {
                Meaning::Variable(index) => index as Id,
                Meaning::Parameter(index) => {
                    self.graph.constant(*self.parameters.get(index).unwrap_or(&f64::NAN))
                }
                Meaning::Number(value) => self.graph.constant(value),
            },
            Expression::Sum(terms) | Expression::Product(terms) => {
                let mut total = self.expression(&terms[0].1);
                if terms[0].0 == Join::Minus {
                    total = self.graph.with(Multiply, -1.0, total);
                }
                for (join, term) in &terms[1..] {
                    let term = self.expression(term);
                    total = match join {
                        Join::Plus => self.graph.binary(Add, total, term),
                        Join::Minus => self.graph.binary(Subtract, total, term),
                        Join::Times => self.graph.binary(Multiply, total, term),
                        Join::Over => quotient(self.graph, total, term),
                        Join::Modulo => modulo(self.graph, total, term),
                    };
                }
                total
            }
            Expression::Call(function, arguments) => {
                let mut operands = Vec::new();
                for argument in arguments {
                    operands.push(self.expression(argument));
                }
                call(self.graph, *function, operands[0], &operands[1..])
            }
        }
    }
}

fn call(graph: &mut Graph, function: Function, u: Id, rest: &[Id]) -> Id {
    match function {
        Function::Plain(Ln) => logarithm(graph, u),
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
            logarithm(graph, sum)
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
fn logarithm(graph: &mut Graph, argument: Id) -> Id {
    // ln σ(u) = −ln(1 + e⁻ᵘ)
    if graph.node(argument).operation == Sigmoid {
        let negated = graph.with(Multiply, -1.0, graph.node(argument).a);
        let softplus = graph.with(LogAddExp, 0.0, negated);
        return graph.with(Multiply, -1.0, softplus);
    }
    let (mut pending, mut exponents) = (vec![argument], Vec::new());
    while let Some(id) = pending.pop() {
        let node = graph.node(id);
        match node.operation {
            Add => pending.extend([node.b, node.a]),
            Exp => exponents.push(node.a),
            Constant if node.value > 0.0 => exponents.push(graph.unary(Ln, id)),
            _ => return graph.unary(Ln, argument),
        }
    }
    fold(graph, LogAddExp, exponents[0], &exponents[1..])
}
