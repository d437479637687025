//! The formula reader, for the page's editor.

use super::data::from_js;
use super::{set, to_js};
use wasm_bindgen::prelude::*;

/// What a formula problem needs when its text changes. `start` is the length of the start that it has.
#[wasm_bindgen(
    unchecked_return_type = "{ parameters: Record<string, number | number[] | number[][]>, dimension: number }"
)]
pub fn refit(problem: JsValue, text: &str, start: usize) -> Result<JsValue, JsValue> {
    let (parameters, dimension) = crate::problem::refit(&from_js(problem)?, text, start)?;
    let fitted = js_sys::Object::new().into();
    set(&fitted, "parameters", to_js(&parameters));
    set(&fitted, "dimension", (dimension as f64).into());
    Ok(fitted)
}
