//! Compares three step rules on one bowl: `cargo run --example compare`.

use descent_lab::{Error, Scenario, Stepper};

const SCENARIO: &str = r#"{
    "problem": { "kind": "quadratic", "nu": 10 },
    "start": [10, 1],
    "runs": [
        { "label": "constant", "step": { "rule": "constant", "gamma": 0.05 } },
        { "label": "exact", "step": { "rule": "exact" } },
        { "label": "backtracking", "step": { "rule": "backtracking", "alpha": 0.3, "beta": 0.7 } }
    ]
}"#;

fn main() -> Result<(), Error> {
    let mut stepper = Stepper::new(&Scenario::from_json(SCENARIO)?);
    stepper.run();
    for run in stepper.result().runs {
        println!(
            "{}: {:?} after {} iterations, J = {:.1e}",
            run.label, run.status, run.iterations, run.value
        );
    }
    Ok(())
}
