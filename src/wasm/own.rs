//! What the page asks of the lab about a student's own methods.

use super::lab::Lab;
use crate::plot::steered_ray;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Lab {
    /// The step that is the reader's to pick: its k, then x and d on the landscape. Empty if there is none.
    pub fn ray(&self) -> Vec<f64> {
        let scene = self.lab.scene(false);
        let found = scene.inspection.zip(steered_ray(&scene));
        found.map_or(Vec::new(), |(of, [x, d])| vec![of.step.from.k as f64, x[0], x[1], d[0], d[1]])
    }
}
