//! A Rust user's own objective and step rule.

use crate::*;
use descent_lab::{Builder, Halt, Line, Objective, Stationary, Status, StepRule};

/// e^(x + 3y) + e^(x − 3y) + e^(−x), least at (−ln 2 / 2, 0).
struct Exponentials;

impl Objective for Exponentials {
    fn value(&self, x: &[f64]) -> f64 {
        (x[0] + 3.0 * x[1]).exp() + (x[0] - 3.0 * x[1]).exp() + (-x[0]).exp()
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        let (a, b) = ((x[0] + 3.0 * x[1]).exp(), (x[0] - 3.0 * x[1]).exp());
        out.copy_from_slice(&[a + b - (-x[0]).exp(), 3.0 * (a - b)]);
    }
}

struct Rule(fn(&mut Line) -> Result<f64, Halt>);

impl StepRule for Rule {
    fn choose(&self, line: &mut Line) -> Result<f64, Halt> {
        self.0(line)
    }
}

fn builder() -> Builder {
    Stepper::builder(Exponentials, &[-1.0, 0.5])
}

fn runs(builder: Builder) -> Vec<RunOutcome> {
    let mut stepper = builder.build().unwrap();
    stepper.run();
    stepper.result_with_history().runs
}

#[test]
fn every_search_and_newton_find_the_minimum_of_an_own_objective() {
    let searches = ["backtracking", "exact", "wolfe", "goldstein"];
    let all = searches.iter().fold(builder(), |builder, name| builder.rule(name, &[]));
    let runs = runs(all.direction("newton", &[]).rule("constant", &[("gamma", 1.0)]));
    for run in &runs {
        assert_eq!(
            (run.status, run.stationary),
            (Status::Converged, Some(Stationary::Degenerate)),
            "{}",
            run.label
        );
        assert_near(&run.x, &[-std::f64::consts::LN_2 / 2.0, 0.0], 1e-6);
    }
    assert!(runs[4].iterations < 8);
}

#[test]
fn the_textbooks_armijo_takes_the_built_in_steps_at_the_built_in_cost() {
    let armijo = Rule(|line| {
        let mut gamma = 1.0;
        while line.phi(gamma) - line.phi(0.0) > 0.3 * gamma * line.dphi(0.0) {
            gamma *= 0.7;
        }
        Ok(gamma)
    });
    let runs = runs(builder().rule("backtracking", &[]).own_rule("Backtracking", armijo));
    assert_eq!(runs[0], runs[1]);
    assert!(history(&runs[1])[0].trials.len() > 1);
}

#[test]
fn an_own_rule_sees_k_and_its_last_step() {
    let rule = Rule(|line| Ok(line.last_step().unwrap_or(0.1) / (line.k() + 1) as f64));
    let run = runs(builder().own_rule("", rule).stop(&[("maxIterations", 3.0)])).remove(0);
    let gammas: Vec<f64> = history(&run).iter().filter_map(|iterate| iterate.gamma).collect();
    assert_near(&gammas, &[0.1, 0.05, 0.05 / 3.0], 1e-17);
    assert_eq!(run.evaluations.value, 0);
}

#[test]
fn a_rule_that_halts_or_gives_no_step_stalls_with_the_reason() {
    let (halts, negative) = (Rule(|_| Err(Halt::new("no idea."))), Rule(|_| Ok(-1.0)));
    let runs = runs(builder().own_rule("a", halts).own_rule("b", negative));
    assert!(runs.iter().all(|run| run.status == Status::Stalled && run.iterations == 0));
    assert!(runs[0].reason.contains("no idea.") && runs[1].reason.contains("−1"));
}

#[test]
fn a_bad_setting_is_refused_by_name() {
    let field = |builder: Builder| builder.build().err().unwrap().field().to_string();
    assert_eq!(field(builder().rule("backtracking", &[("beta", 2.0)])), "runs.0.step.beta");
    assert_eq!(field(builder().rule("armijo", &[])), "runs.0.step.rule");
    assert_eq!(field(Stepper::builder(Exponentials, &[])), "start");
    assert_eq!(field(Stepper::builder(Exponentials, &[1e9, 0.0])), "start");
}

/// Programs box it, and send it between threads.
#[test]
fn an_error_is_send_and_sync() {
    let error: Box<dyn std::error::Error + Send + Sync> = Scenario::from_json("[]").unwrap_err().into();
    assert!(error.to_string().starts_with("scenario: is a list"));
}
