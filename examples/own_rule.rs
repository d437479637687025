//! Armijo's rule, as a textbook gives it: `cargo run --example own_rule`.

use descent_lab::{Error, Halt, Line, Objective, StepRule, Stepper};

struct Armijo {
    alpha: f64,
    beta: f64,
}

impl StepRule for Armijo {
    fn choose(&self, line: &mut Line) -> Result<f64, Halt> {
        let mut gamma = 1.0;
        while line.phi(gamma) > line.phi(0.0) + self.alpha * gamma * line.dphi(0.0) {
            gamma *= self.beta;
        }
        Ok(gamma)
    }
}

struct Bowl;

impl Objective for Bowl {
    fn value(&self, x: &[f64]) -> f64 {
        x[0] * x[0] + 10.0 * x[1] * x[1]
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        out.copy_from_slice(&[2.0 * x[0], 20.0 * x[1]]);
    }
}

fn main() -> Result<(), Error> {
    let mut stepper =
        Stepper::builder(Bowl, &[-8.0, 3.0]).own_rule("Armijo", Armijo { alpha: 0.3, beta: 0.7 }).build()?;
    stepper.run();
    let run = &stepper.result().runs[0];
    println!("{} iterations and {} values of J. {}", run.iterations, run.evaluations.value, run.reason);
    Ok(())
}
