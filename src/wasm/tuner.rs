//! Tuning, as the page drives it: in slices, on a copy of a lab's scenario.

use super::lab::{Lab, clock};
use super::to_js;
use crate::base::Value;
use crate::scenario::Tuning;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Tuner(Tuning);

#[wasm_bindgen]
impl Tuner {
    #[wasm_bindgen(constructor)]
    pub fn new(lab: &Lab) -> Self {
        Self(Tuning::of(lab.lab.scenario()))
    }

    /// Returns the share that is done.
    pub fn work(&mut self, milliseconds: f64) -> f64 {
        self.0.work(&mut clock(milliseconds))
    }

    /// The best numbers, by their paths.
    #[wasm_bindgen(unchecked_return_type = "Record<string, number>")]
    pub fn numbers(&self) -> JsValue {
        to_js(&Value::object(self.0.numbers().map(|(path, number)| (path, Value::Number(number)))))
    }

    pub fn report(&self) -> String {
        self.0.report().to_string()
    }
}
