//! AdaGrad: each coordinate is divided by the size of all the gradients that it has seen.

use super::{Curvature, Direction, Here, Kind, Objective, eps};

pub static KIND: Kind = Kind {
    name: "adagrad",
    title: "AdaGrad",
    formula: "v ← v + ∇J²,  d = −∇J / (√v + ε)",
    parameters: &[eps(1e-10)],
    curvature: Curvature::None,
    build: |values, n| Box::new(Adagrad { eps: values[0], squares: vec![0.0; n] }),
};

#[derive(Clone)]
struct Adagrad {
    eps: f64,
    squares: Vec<f64>,
}

impl Direction for Adagrad {
    fn point(&mut self, _objective: &dyn Objective, here: &Here, d: &mut [f64]) {
        for ((d, v), g) in d.iter_mut().zip(&mut self.squares).zip(&here.gradient) {
            *v += g * g;
            *d = -g / (v.sqrt() + self.eps);
        }
    }
}
