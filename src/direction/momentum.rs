//! Momentum: a running sum of gradients, each older one fading by m. Nesterov's variant looks one
//! step of that sum ahead.

use super::{Curvature, Direction, Here, Kind, Objective, Parameter, decay};

const PARAMETERS: &[Parameter] =
    &[decay("momentum", "m", 0.9).help("The momentum: how much of the last velocity is kept.")];

pub static HEAVY_BALL: Kind = Kind {
    name: "momentum",
    title: "Momentum",
    formula: "v ← mv + ∇J,  d = −v",
    parameters: PARAMETERS,
    curvature: Curvature::None,
    build: |values, n| Box::new(Momentum { momentum: values[0], ahead: false, velocity: vec![0.0; n] }),
};

pub static NESTEROV: Kind = Kind {
    name: "nesterov",
    title: "Nesterov",
    formula: "v ← mv + ∇J,  d = −(∇J + mv)",
    parameters: PARAMETERS,
    curvature: Curvature::None,
    build: |values, n| Box::new(Momentum { momentum: values[0], ahead: true, velocity: vec![0.0; n] }),
};

#[derive(Clone)]
struct Momentum {
    momentum: f64,
    ahead: bool,
    velocity: Vec<f64>,
}

impl Direction for Momentum {
    fn point(&mut self, _objective: &dyn Objective, here: &Here, d: &mut [f64]) {
        for ((d, v), g) in d.iter_mut().zip(&mut self.velocity).zip(&here.gradient) {
            *v = self.momentum * *v + g;
            *d = if self.ahead { -(g + self.momentum * *v) } else { -*v };
        }
    }

    fn restart(&mut self, here: &Here) {
        self.velocity.copy_from_slice(&here.gradient);
    }
}
