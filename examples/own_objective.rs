//! Minimizes a function written in Rust: `cargo run --example own_objective`.

use descent_lab::{Error, Objective, Stepper};

struct Rosenbrock;

impl Objective for Rosenbrock {
    fn value(&self, x: &[f64]) -> f64 {
        (1.0 - x[0]).powi(2) + 100.0 * (x[1] - x[0] * x[0]).powi(2)
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        out[1] = 200.0 * (x[1] - x[0] * x[0]);
        out[0] = -2.0 * (1.0 - x[0]) - 2.0 * x[0] * out[1];
    }
}

fn main() -> Result<(), Error> {
    let mut stepper = Stepper::builder(Rosenbrock, &[-1.2, 1.0])
        .rule("backtracking", &[("alpha", 0.3), ("beta", 0.7)])
        .direction("bfgs", &[])
        .rule("wolfe", &[])
        .build()?;
    stepper.run();
    for run in stepper.result().runs {
        println!("{}, {} iterations. {}", run.label, run.iterations, run.reason);
    }
    Ok(())
}
