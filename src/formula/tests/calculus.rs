//! Values, derivatives and proofs at the places where they are easy to get wrong.

use super::*;

#[test]
fn rosenbrock_has_its_textbook_derivatives() {
    let (tape, x, y) = (tape("(1-x)^2+100(y-x^2)^2"), -1.5, 2.0);
    assert_eq!(gradient(&tape, [x, y]), [-2.0 * (1.0 - x) - 400.0 * x * (y - x * x), 200.0 * (y - x * x)]);
    assert_eq!(hessian_times(&tape, [1.0, 1.0], [1.0, 0.0]), [802.0, -400.0]);
    assert_eq!(tape.len(), 7);
}

#[test]
fn constants_fold_and_repeats_are_shared() {
    assert_eq!(tape("sin(xy) + sin(yx) + a^3/4").len(), 4);
}

#[test]
fn undefined_is_nan_and_not_overflow() {
    for text in
        ["ln x", "1/x", "x^-2", "x^-0.5", "(x-1)^0.3", "asin(x+2)", "max(1, ln x)", "(1/x)^0", "x+1/0"]
    {
        let tape = tape(text);
        assert!(tape.value(&[0.0, 0.0]).is_nan() && gradient(&tape, [0.0, 0.0])[0].is_nan(), "{text}");
        assert!(!tape.overflows(&[0.0, 0.0]), "{text}");
    }
}

#[test]
fn overflow_is_told_from_leaving_the_domain() {
    assert!(tape("x^4 - x^3").overflows(&[1e200, 0.0]));
    assert!(tape("e^x").overflows(&[1e3, 0.0]));
    assert!(!tape("ln(-e^x)").overflows(&[1e3, 0.0]));
    assert!(!tape("e^x + ln y").overflows(&[1e3, 0.0]));
    assert!(!tape("1/(1+e^x)").overflows(&[1e3, 0.0]));
}

#[test]
fn derivatives_stay_finite_where_the_true_ones_are() {
    for (text, x, first, second) in [
        ("1/(1+e^-x)", -800.0, 0.0, 0.0),
        ("1/(1+e^-x)", 800.0, 0.0, 0.0),
        ("sigmoid(x) + tanh(x)", -800.0, 0.0, 0.0),
        ("ln(1+e^x)", 800.0, 1.0, 0.0),
        ("e^x/(e^x+1)", 800.0, 0.0, 0.0),
        ("-ln(sigmoid(x))", -800.0, -1.0, 0.0),
        ("softplus(x)", -800.0, 0.0, 0.0),
        ("x^a", 0.0, 0.0, 2.0),
        ("x^2.5 + x^20 + x^1 + x^0", 0.0, 1.0, 0.0),
        ("x^21", -1.0, 21.0, -420.0),
        ("|x|", 0.0, 0.0, 0.0),
        ("|x|^2 + sqrt(x^2+y^2)^2", 0.0, 0.0, 4.0),
        ("(x^2+y^2)^1.5", 0.0, 0.0, 0.0),
    ] {
        let tape = tape(text);
        assert_eq!(gradient(&tape, [x, 0.0])[0], first, "{text}");
        assert_eq!(hessian_times(&tape, [x, 0.0], [1.0, 0.0])[0], second, "{text}");
    }
}

#[test]
fn quadratics_are_recognised_with_their_parameter_values() {
    for text in ["x^2+3xy-y/2", "(x+y)^a", "(x-1)(y+sin 2)", "x^2+(a-2)x^3"] {
        assert!(tape(text).is_quadratic(), "{text}");
    }
    for text in ["x^2y", "x^2/y", "|x|", "x^2+0ln(x)", "x^256", "x+1/0"] {
        assert!(!tape(text).is_quadratic(), "{text}");
    }
}

#[test]
fn composition_rules_prove_convexity() {
    let convex = "x^2+a y^2; (x-y)^6; |x-1|+y; e^(x^2); -ln(1-x^2-y^2); max(x,y^2); sqrt(1+x^2+y^2); \
                  ln(e^x+e^y+e^(-x-y)); log(1+exp(x-y)); cosh x; x ln x; -sqrt(x); |x|^3; 2^x; x-ln x";
    for text in convex.split(';') {
        assert!(tape(text).is_convex(), "{text}");
    }
    for text in
        "x^3; xy; 1/x^2; 1/x; (x^2-1)^2; sqrt(|x|); ln(1+x^2); -ln(x^2); (1-a)x^2; min(x,y)".split(';')
    {
        assert!(!tape(text).is_convex(), "{text}");
    }
}

#[test]
fn kinks_are_reported_only_where_they_vary() {
    assert!(
        ["|x|", "max(x,y)", "relu(x)", "floor x", "sqrt(x^2+y^2)"].iter().all(|text| tape(text).has_kinks())
    );
    assert!(!["|a|x", "|x|^2", "sqrt(1+x^2)"].iter().any(|text| tape(text).has_kinks()));
}

#[test]
fn simd_functions_match_scalar_ones_at_every_scale() {
    let mut steps = vec![0.0, 5e-324, 1e-310, 699.9, 709.9, 745.0, 1e300, f64::INFINITY, f64::NAN];
    steps.extend((-200..200).map(|i| 1.13_f64.powi(i)));
    steps.extend(steps.clone().iter().map(|step| -step));
    let mut values = vec![0.0; steps.len()];
    for text in ["exp x", "ln x", "sin x", "cos x", "1/x", "sqrt x"] {
        let tape = tape(text);
        tape.values_along(&[0.0, 0.0], &[1.0, 0.0], &steps, &mut values);
        for (&step, &bulk) in steps.iter().zip(&values) {
            let one = tape.value(&[step, 0.0]);
            let agree = bulk == one || (bulk - one).abs() <= 4.0 * f64::EPSILON * one.abs();
            assert!(agree || (bulk.is_nan() && one.is_nan()), "{text} at {step}: {bulk} and {one}");
        }
    }
}

#[test]
fn a_branch_that_is_not_taken_leaks_nothing() {
    use crate::formula::{graph::Graph, operation::Operation::*};
    // (x√x if 0 < x, else x)²
    let mut graph = Graph::new(4);
    let (positive, root) = (graph.with(Less, 0.0, 0), graph.unary(Sqrt, 0));
    let (otherwise, power) = (graph.with(Subtract, 1.0, positive), graph.binary(Multiply, 0, root));
    let (right, left) = (graph.binary(When, positive, power), graph.binary(When, otherwise, 0));
    let choice = graph.binary(Add, right, left);
    let square = graph.binary(Multiply, choice, choice);
    let tape = Tape::new(graph, square, 2);
    for (x, expected) in [(4.0, [64.0, 48.0, 24.0]), (0.0, [0.0, 0.0, 2.0]), (-3.0, [9.0, -6.0, 2.0])] {
        let x = [x, 0.0];
        assert_eq!([tape.value(&x), gradient(&tape, x)[0], hessian_times(&tape, x, [1.0, 0.0])[0]], expected);
    }
    assert!(tape.has_kinks() && tape.overflows(&[-1e200, 0.0]));
}
