//! RMSprop: each coordinate is divided by the recent size of its gradient.

use super::{Curvature, Direction, Here, Kind, Objective, decay, eps};

pub static KIND: Kind = Kind {
    name: "rmsprop",
    title: "RMSprop",
    formula: "v ← ρv + (1 − ρ)∇J²,  d = −∇J / (√v + ε)",
    // The field has PyTorch's name; the symbol keeps it apart from Armijo's α.
    parameters: &[decay("alpha", "ρ", 0.99).help("How slowly old gradients are forgotten."), eps(1e-8)],
    curvature: Curvature::None,
    build: |values, n| Box::new(Rmsprop { decay: values[0], eps: values[1], squares: vec![0.0; n] }),
};

#[derive(Clone)]
struct Rmsprop {
    decay: f64,
    eps: f64,
    squares: Vec<f64>,
}

impl Direction for Rmsprop {
    fn point(&mut self, _objective: &dyn Objective, here: &Here, d: &mut [f64]) {
        for ((d, v), g) in d.iter_mut().zip(&mut self.squares).zip(&here.gradient) {
            *v = self.decay * *v + (1.0 - self.decay) * g * g;
            *d = -g / (v.sqrt() + self.eps);
        }
    }
}
