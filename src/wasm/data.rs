//! Scenarios on their way in from JavaScript.
//!
//! A long `rows`, `signal` or `A` crosses once, in slices, into a [`Bulk`]. After that a scenario is passed
//! without it, beside its `Bulk`, so moving a slider costs the same whatever the size of the data.

use super::to_js;
use crate::base::{Error, Matrix, Value};
use crate::table;
use js_sys::Array;
use std::rc::Rc;
use wasm_bindgen::prelude::*;

/// The arithmetic in one slice of a factorisation; a few milliseconds.
const SLICE: usize = 2_000_000;

/// A digit and a separator are the least that a cell takes.
const MAX_CELLS: usize = table::MAX_BYTES / 2;

#[wasm_bindgen]
pub struct Bulk {
    /// The name of the problem's field that this is, or empty for none.
    name: String,
    matrix: Rc<Matrix>,
}

#[wasm_bindgen]
impl Bulk {
    #[wasm_bindgen(constructor)]
    pub fn new(name: String, rows: usize) -> Result<Bulk, JsValue> {
        Ok(Self { matrix: Rc::new(Matrix::expecting(&["problem.", &name].concat(), rows)?), name })
    }

    /// Adds some entries, of so many in `all`.
    pub fn push(&mut self, entries: &Array, all: usize) -> Result<(), JsValue> {
        let field = ["problem.", &self.name].concat();
        let Some(matrix) = Rc::get_mut(&mut self.matrix) else { return Ok(()) };
        let first = matrix.cells.is_empty();
        for entry in entries.iter() {
            matrix
                .push(&field, &from_js(entry).map_err(|_| Error::new(&field, say!("field.not-an-entry")))?)?;
        }
        let cells = all.saturating_mul(matrix.width);
        if cells > MAX_CELLS {
            return Err(Error::new(&field, say!("field.too-many-cells")).into());
        }
        if first {
            matrix.cells.reserve_exact(cells - matrix.cells.len());
        }
        Ok(())
    }

    /// Does a slice of a regression's factorisation, and returns the fraction done.
    pub fn factorise(&self, scenario: JsValue) -> Result<f64, JsValue> {
        Ok(crate::problem::factorise(self.joined(scenario)?.at("problem").unwrap_or(&Value::Null), SLICE)?)
    }
}

impl Bulk {
    /// The scenario with this data in its place, which JavaScript has left null.
    pub fn joined(&self, scenario: JsValue) -> Result<Value, Error> {
        let mut value = from_js(scenario)?;
        value.replace(&["problem.", &self.name].concat(), Value::Packed(self.matrix.clone()));
        Ok(value)
    }

    /// The scenario with null in this data's place.
    pub fn parted(&self, scenario: &Value) -> JsValue {
        let mut value = scenario.clone();
        value.replace(&["problem.", &self.name].concat(), Value::Null);
        to_js(&value)
    }
}

pub fn from_js(value: JsValue) -> Result<Value, Error> {
    serde_wasm_bindgen::from_value(value).map_err(|_| Error::new("scenario", say!("scenario.not-data")))
}
