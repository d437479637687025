//! The border with JavaScript, and the only code that knows wasm-bindgen. None of it is public:
//! www/core wraps it into the documented API.

mod data;
mod formula;
mod lab;
mod painter;
mod stepper;
mod table;

use crate::base::Error;
use crate::direction::{self, Kind as DirectionKind};
use crate::plot::kit::Theme;
use crate::step::{self, Kind as RuleKind};
use serde::Serialize;
use wasm_bindgen::prelude::*;

fn to_js(value: &impl Serialize) -> JsValue {
    value.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).unwrap_or_else(JsValue::from)
}

fn set(object: &JsValue, name: &str, value: JsValue) {
    // It cannot fail on an ordinary object.
    let _ = js_sys::Reflect::set(object, &name.into(), &value);
}

/// An `Error` with the properties `field` and, for a formula, `span`.
impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let thrown = js_sys::Error::new(&error.to_string()).into();
        set(&thrown, "code", error.code().into());
        set(&thrown, "field", error.field().into());
        if let Some(span) = error.span {
            set(&thrown, "span", to_js(&span));
        }
        thrown
    }
}

#[derive(Serialize, tsify::Tsify)]
struct Catalogue {
    rules: &'static [&'static RuleKind],
    directions: &'static [&'static DirectionKind],
}

#[wasm_bindgen(unchecked_return_type = "Catalogue")]
pub fn catalogue() -> JsValue {
    to_js(&Catalogue { rules: &step::RULES, directions: &direction::DIRECTIONS })
}

/// Paper, ink, land, good and the twelve runs, as 0xRRGGBB.
#[wasm_bindgen]
pub fn palette(dark: bool) -> Vec<u32> {
    Theme::palette(dark).to_vec()
}
