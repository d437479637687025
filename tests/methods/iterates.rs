//! Checking a student's path. The programs here are written as a student would write them, and share no code
//! with the crate.

use super::*;
use descent_lab::Status;
use proptest::prelude::*;

type Point = [f64; 2];

/// A formula, and the same by hand: J and ∇J.
type Function = (&'static str, fn(Point) -> (f64, Point));

const FUNCTIONS: [Function; 4] = [
    ("x^2 + 10y^2", |[x, y]| (x * x + 10.0 * y * y, [2.0 * x, 20.0 * y])),
    ("(x - 1/3)^2 + 200(y - 2/7)^2 + 50", |[x, y]| {
        let (u, v) = (x - 1.0 / 3.0, y - 2.0 / 7.0);
        (u * u + 200.0 * v * v + 50.0, [2.0 * u, 400.0 * v])
    }),
    (ROSENBROCK, |[x, y]| {
        let v = y - x * x;
        ((1.0 - x) * (1.0 - x) + 100.0 * v * v, [2.0 * (x - 1.0) - 400.0 * x * v, 200.0 * v])
    }),
    ("exp(x + y) + x^2 + 3y^2", |[x, y]| {
        let e = (x + y).exp();
        (e + x * x + 3.0 * y * y, [e + 2.0 * x, e + 6.0 * y])
    }),
];

const SLIPS: [(&str, &str); 7] = [
    ("sign", "a flipped sign in the update"),
    ("test", "a flipped sign in the test"),
    ("half", "a lost factor of 2"),
    ("twice", "a stray factor of 2"),
    ("swap", "α and β are swapped"),
    ("keep", "γ is not reset"),
    ("norm", "‖∇J‖ is not squared"),
];

/// One search, with a slip or with "". `last` is the γ of the one before.
fn backtrack(f: Function, x: Point, last: f64, slip: &str) -> (Point, f64) {
    let (alpha, beta) = if slip == "swap" { (0.7, 0.3) } else { (0.3, 0.7) };
    let (value, g) = f.1(x);
    let g = g.map(|g| g * if slip == "half" { 0.5 } else { 1.0 });
    let promise = match slip {
        "norm" => dot(&g, &g).sqrt(),
        "test" => -dot(&g, &g),
        _ => dot(&g, &g),
    };
    let at = |gamma: f64| [x[0] - gamma * g[0], x[1] - gamma * g[1]];
    let first = if slip == "keep" { last } else { 1.0 };
    let mut trials = std::iter::successors(Some(first), |gamma| Some(gamma * beta));
    let gamma = trials.find(|&gamma| f.1(at(gamma)).0 <= value - alpha * gamma * promise).unwrap();
    let travel = match slip {
        "sign" => -1.0,
        "twice" => 2.0,
        _ => 1.0,
    };
    (at(travel * gamma), gamma)
}

fn program(f: Function, start: Point, steps: usize, slip: &str) -> Vec<Point> {
    let path = std::iter::successors(Some((start, 1.0)), |&(x, last)| Some(backtrack(f, x, last, slip)));
    path.take(steps + 1).map(|(x, _)| x).collect()
}

/// As printed to so many significant digits, or decimals, or as NumPy does: by the row, one or the other.
fn printed<P: AsRef<[f64]>>(path: &[P], digits: usize, style: usize) -> Vec<Vec<f64>> {
    let row = |point: &P| {
        let fixed = style == 1 || (style == 2 && point.as_ref().iter().all(|x| x.abs() >= 1e-4));
        let text = |x: &f64| {
            if fixed { format!("{x:.digits$}") } else { format!("{x:.*e}", digits + style / 2 - 1) }
        };
        point.as_ref().iter().map(|x| text(x).parse().unwrap()).collect()
    };
    path.iter().map(row).collect()
}

fn check(formula: &str, iterates: Vec<Vec<f64>>, step: &Value, direction: &str) -> RunOutcome {
    solve(json!({
        "problem": { "kind": "formula", "formula": formula },
        "runs": [{ "iterates": iterates, "step": step, "direction": { "kind": direction } }],
        "stop": { "gradient": null },
    }))
}

fn armijo() -> Value {
    json!({ "rule": "backtracking", "alpha": 0.3, "beta": 0.7 })
}

fn starts() -> impl Strategy<Value = Point> {
    [0.5..2.0, -2.0..-0.5]
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_right_program_is_never_accused(f in 0..4_usize, start in starts(), digits in 3..=16_usize, style in 0..3_usize) {
        let path = printed(&program(FUNCTIONS[f], start, 150, ""), digits, style);
        prop_assert_eq!(check(FUNCTIONS[f].0, path, &armijo(), "gradient").departs, None);
    }

    #[test]
    fn no_rule_or_direction_is_accused_of_its_own_path(
        f in 0..5_usize, method in 0..21_usize, start in starts(), digits in 3..=16_usize, style in 0..3_usize,
    ) {
        let small = json!({ "rule": "constant", "gamma": 0.0005 });
        let (step, direction) = match method {
            0..4 => (json!({ "rule": (["exact", "wolfe", "goldstein", "adaptive"][method]) }), "gradient"),
            4 => (json!({ "rule": "barzilai-borwein", "gamma0": 0.001 }), "gradient"),
            5 => (json!({ "rule": "polyak", "optimum": if f == 1 { 50 } else { 0 } }), "gradient"),
            6 => (json!({ "rule": "vanishing", "gamma0": 0.0005 }), "gradient"),
            7 => (json!({ "rule": "backtracking", "grow": 2 }), "gradient"),
            8..12 => (armijo(), ["newton", "bfgs", "conjugate", "momentum"][method - 8]),
            12 => (json!({ "rule": "wolfe" }), "bfgs"),
            18 => (json!({ "rule": "golden" }), "gradient"),
            19 => (armijo(), "preconditioned"),
            20 => (json!({ "rule": "custom", "first": "where(k < 1, 1, 3 last)", "accept": "φ(γ) < φ(0) + γφ′(0)/9", "next": "γ/2" }), "gradient"),
            _ => (small, ["momentum", "nesterov", "adagrad", "rmsprop", "adam"][method - 13]),
        };
        let (formula, start) = match FUNCTIONS.get(f) {
            Some(f) => (f.0, start.to_vec()),
            None => ("x1^2 + 3(x2 - x1)^2 + 9x3^2 + (x4 + x3)^4 + x4^2 + 30x5^2 + cosh(x6) - 1", start.repeat(3)),
        };
        let run = descend(formula, &start, step.clone(), direction, json!({ "gradient": 1e-9, "maxIterations": 50 }));
        let path: Vec<_> = history(&run).iter().map(|iterate| iterate.x.clone()).collect();
        prop_assume!(run.value < 1e50);
        prop_assert_eq!(check(formula, printed(&path, digits, style), &step, direction).departs, None);
    }

    #[test]
    fn a_wrong_program_is_caught_at_its_first_wrong_step_and_named(
        f in 0..4_usize, start in starts(), slip in 0..7_usize, digits in 6..=16_usize, style in 0..3_usize,
    ) {
        let (f, (slip, name)) = (FUNCTIONS[f], SLIPS[slip]);
        let path = program(f, start, if slip == "sign" { 3 } else { 8 }, slip);
        let error = |k: &usize| moved(&backtrack(f, path[k - 1], 1.0, "").0, -1.0, &path[*k]).iter().map(|e| e.abs()).sum::<f64>();
        let first = (1..path.len()).find(|k| error(k) > 1e-12);
        prop_assume!(first.is_some_and(|k| error(&k) > 1e3 * 0.1_f64.powi(digits as i32)));
        let departs = check(f.0, printed(&path, digits, style), &armijo(), "gradient").departs.unwrap();
        prop_assert_eq!(Some(departs.k), first);
        prop_assert!(departs.reason.contains(name), "{}", departs.reason);
        let differs = if slip == "sign" { "the opposite way" } else { "the length differs" };
        prop_assert!(departs.reason.contains(differs), "{}", departs.reason);
    }
}

#[test]
fn on_the_bowl_three_digits_are_enough_to_catch_and_name_each_slip() {
    for (slip, name) in SLIPS {
        let path = program(FUNCTIONS[0], [-8.0, 3.0], 10, slip);
        let first = (1..path.len()).find(|&k| backtrack(FUNCTIONS[0], path[k - 1], 1.0, "").0 != path[k]);
        let departs = check(FUNCTIONS[0].0, printed(&path, 3, 1), &armijo(), "gradient").departs.unwrap();
        assert_eq!(Some(departs.k), first, "{slip}");
        assert!(departs.reason.contains(name), "{}", departs.reason);
    }
}

#[test]
fn one_stray_step_is_given_its_angle_and_no_slip() {
    // From (−8, 3) the direction is (16, −60), and this step goes along (1, 0): atan(60/16) is 75°.
    let step = json!({ "rule": "constant", "gamma": 0.01 });
    let run = check(FUNCTIONS[0].0, vec![vec![-8.0, 3.0], vec![-7.4321, 3.0]], &step, "gradient");
    assert!(run.departs.unwrap().reason.ends_with("The direction differs, by 75°."));
}

#[test]
fn any_step_that_meets_wolfes_conditions_is_right() {
    // On x² from 1, |φ′(γ)| ≤ 0.9|φ′(0)| holds for the new x in [−0.9, 0.9].
    let departs =
        |x: f64| check("x^2", vec![vec![1.0], vec![x]], &json!({ "rule": "wolfe" }), "gradient").departs;
    assert_eq!([departs(0.8765), departs(-0.8765)], [None, None]);
    assert!(departs(0.9123).unwrap().reason.contains("fails the rule's conditions"));
}

#[test]
fn a_test_that_ties_may_go_either_way() {
    // On x², Armijo's test holds up to γ = 1 − α = 0.7, which is itself a trial.
    let departs = |gamma: f64| {
        let path = [3.0, 3.0 * (1.0 - 2.0 * gamma)].map(|x| vec![x / 7.0]);
        check("x^2", path.into(), &armijo(), "gradient").departs.is_some()
    };
    assert_eq!([0.7, 0.49, 0.2401].map(departs), [false, false, true]);
}

#[test]
fn a_program_in_single_precision_is_not_accused() {
    let step = |&[x, y]: &[f32; 2]| Some([x - 0.03 * (2.0 * x), y - 0.03 * (20.0 * y)]);
    let path = std::iter::successors(Some([-8.1, 3.3]), step).take(60).map(|x| x.map(f64::from).to_vec());
    let claim = json!({ "rule": "constant", "gamma": 0.03 });
    assert_eq!(check(FUNCTIONS[0].0, path.collect(), &claim, "gradient").departs, None);
}

#[test]
fn a_path_with_no_rule_is_scored_and_given_no_cost_or_step() {
    let run = |iterates: Value| {
        solve(
            json!({ "problem": { "kind": "formula", "formula": "x - ln(x)" }, "runs": [{ "iterates": iterates }] }),
        )
    };
    let ended = run(json!([3, 2, 2, 4]));
    assert_eq!((ended.status, ended.iterations, ended.best.k), (Status::MaxIterations, 3, 2));
    assert_near(&[ended.value, ended.gradient_norm], &[4.0 - 4.0_f64.ln(), 0.75], 1e-15);
    assert_eq!((ended.evaluations, &ended.departs), (Default::default(), &None));
    assert!(history(&ended).iter().all(|iterate| iterate.gamma.is_none()));
    assert_eq!(run(json!([[3], [1], [2]])).status, Status::Converged);
    assert_eq!(run(json!([[3], [-1], [2]])).status, Status::LeftDomain);
    assert_eq!(run(json!([])).x, [1.0]);
}

#[test]
fn a_bad_path_is_refused_by_name() {
    for (run, field) in [
        (json!({ "iterates": [[1, 2, 3]] }), "runs.0.iterates"),
        (json!({ "iterates": [1, 2] }), "runs.0.iterates"),
        (json!({ "iterates": [[1, 2], [3]] }), "runs.0.iterates.1"),
        (json!({ "iterates": [[1, 2], [3, null]] }), "runs.0.iterates.1"),
        (json!({ "iterates": [[1e300, 2]] }), "runs.0.iterates.0"),
        (json!({ "iterates": vec![[1, 2]; 25_001] }), "runs.0.iterates"),
        (json!({ "iterates": [[1, 2]], "start": [1, 2] }), "runs.0.start"),
    ] {
        let scenario = json!({ "problem": { "kind": "quadratic" }, "runs": [run] });
        assert_eq!(Scenario::from_json(&scenario.to_string()).unwrap_err().field(), field);
    }
}

#[test]
fn any_search_that_finds_the_minimum_may_claim_golden_section() {
    // On the bowl the minimum along −∇J is at γ = gᵀg/gᵀHg.
    let path = |error: f64| {
        let next = |&[x, y]: &Point| {
            let (g, h) = (2.0 * x, 20.0 * y);
            let gamma = (1.0 + error) * (g * g + h * h) / (2.0 * g * g + 20.0 * h * h);
            Some([x - gamma * g, y - gamma * h])
        };
        printed(&std::iter::successors(Some([-8.0, 3.0]), next).take(9).collect::<Vec<_>>(), 12, 0)
    };
    let departs =
        |error| check(FUNCTIONS[0].0, path(error), &json!({ "rule": "golden" }), "gradient").departs;
    assert_eq!(departs(5e-4), None);
    assert_eq!(departs(0.05).unwrap().k, 1);
}

#[test]
fn a_path_cannot_claim_a_batch() {
    let run = json!({ "iterates": [[0], [1]], "step": { "rule": "constant" }, "batch": { "size": 1 } });
    let scenario =
        json!({ "problem": { "kind": "least-squares", "A": [[1], [2]], "b": [1, 1] }, "runs": [run] });
    assert_eq!(Scenario::from_json(&scenario.to_string()).unwrap_err().field(), "runs.0.batch");
}
