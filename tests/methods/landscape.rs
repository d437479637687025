//! Random problems whose J and ∇J are written out here, so that the crate is not its own judge.

use crate::descend;
use descent_lab::RunOutcome;
use proptest::prelude::*;
use serde_json::{Value, json};

/// scale·(x² + νy² + xy/2 + quartic·(y − x²)² + ripple·sin(3x + y)), which is bounded below.
#[derive(Clone, Debug)]
pub struct Landscape {
    scale: f64,
    nu: f64,
    quartic: f64,
    ripple: f64,
    pub start: [f64; 2],
}

/// A third of them are quadratic.
pub fn landscapes() -> impl Strategy<Value = Landscape> {
    let bends = prop_oneof![1 => Just((0.0, 0.0)), 2 => (0.1..20.0, 0.0..3.0)];
    (-3.0..3.0, 0.2..30.0, bends, [-3.0..3.0, -3.0..3.0]).prop_map(|(power, nu, (quartic, ripple), start)| {
        Landscape { scale: 10.0_f64.powf(power), nu, quartic, ripple, start }
    })
}

impl Landscape {
    pub fn value(&self, point: &[f64]) -> f64 {
        let (x, y) = (point[0], point[1]);
        let bends = self.quartic * (y - x * x).powi(2) + self.ripple * (3.0 * x + y).sin();
        self.scale * (x * x + self.nu * y * y + x * y / 2.0 + bends)
    }

    pub fn gradient(&self, point: &[f64]) -> Vec<f64> {
        let (x, y) = (point[0], point[1]);
        let (valley, wave) = (2.0 * self.quartic * (y - x * x), self.ripple * (3.0 * x + y).cos());
        vec![
            self.scale * (2.0 * x + y / 2.0 - 2.0 * x * valley + 3.0 * wave),
            self.scale * (2.0 * self.nu * y + x / 2.0 + valley + wave),
        ]
    }

    /// How far two ways of computing J may differ by rounding.
    pub fn rounding(&self, point: &[f64]) -> f64 {
        1e-14 * (self.value(point).abs() + self.scale * self.ripple)
    }

    /// Twelve steps, or fewer if it converges. It must not end in any other way.
    pub fn descend(&self, step: Value, direction: &str) -> RunOutcome {
        let Self { scale, nu, quartic, ripple, start } = self;
        let bends = match *quartic > 0.0 {
            true => format!("+ {quartic}(y - x^2)^2 + {ripple} sin(3x + y)"),
            false => String::new(),
        };
        let formula = format!("{scale}(x^2 + {nu} y^2 + x y/2 {bends})");
        let stop = json!({ "gradient": 1e-3 * scale, "maxIterations": 12 });
        let run = descend(&formula, start, step, direction, stop);
        assert!(run.iterations == 12 || run.gradient_norm <= 1e-3 * scale, "{direction}: {}", run.reason);
        run
    }
}
