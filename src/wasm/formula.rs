//! The formula reader, for the page's editor.

use super::to_js;
use crate::base::Error;
use crate::formula::{Formula, Language};
use wasm_bindgen::prelude::*;

/// The parameters of a formula, so that the page can give it exactly those.
#[wasm_bindgen(js_name = freeLetters, unchecked_return_type = "string[]")]
pub fn free_letters(text: &str) -> Result<JsValue, JsValue> {
    let formula = Formula::parse(text, Language::Objective)
        .map_err(|fault| Error::new("problem.formula", fault.message).at(fault.span))?;
    Ok(to_js(&formula.parameters().to_vec()))
}
