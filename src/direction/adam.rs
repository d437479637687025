//! Adam (Kingma and Ba): a running mean of the gradient over a running root mean square, each corrected
//! for having started at zero.

use super::{Curvature, Direction, Here, Kind, Objective, decay, eps};

pub static KIND: Kind = Kind {
    name: "adam",
    title: "Adam",
    formula: "d = −mean(∇J) / (√mean(∇J²) + ε)",
    parameters: &[
        decay("beta1", "β₁", 0.9).help("How slowly the mean of ∇J forgets."),
        decay("beta2", "β₂", 0.999).help("How slowly the mean of ∇J² forgets."),
        eps(1e-8),
    ],
    curvature: Curvature::None,
    build: |values, n| {
        let (betas, eps) = ([values[0], values[1]], values[2]);
        Box::new(Adam { betas, eps, faded: [1.0; 2], mean: vec![0.0; n], squares: vec![0.0; n] })
    },
};

#[derive(Clone)]
struct Adam {
    betas: [f64; 2],
    eps: f64,
    /// β₁ᵗ and β₂ᵗ: the weight that the initial zeros still have.
    faded: [f64; 2],
    mean: Vec<f64>,
    squares: Vec<f64>,
}

impl Direction for Adam {
    fn point(&mut self, _objective: &dyn Objective, here: &Here, d: &mut [f64]) {
        let [beta1, beta2] = self.betas;
        self.faded = [self.faded[0] * beta1, self.faded[1] * beta2];
        for (((d, m), v), g) in d.iter_mut().zip(&mut self.mean).zip(&mut self.squares).zip(&here.gradient) {
            *m = beta1 * *m + (1.0 - beta1) * g;
            *v = beta2 * *v + (1.0 - beta2) * g * g;
            *d = -*m / (1.0 - self.faded[0]) / ((*v / (1.0 - self.faded[1])).sqrt() + self.eps);
        }
    }

    /// The mean becomes the gradient; the scales are still good.
    fn restart(&mut self, here: &Here) {
        for (m, g) in self.mean.iter_mut().zip(&here.gradient) {
            *m = g * (1.0 - self.faded[0]);
        }
    }
}
