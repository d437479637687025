//! The table reader, for the page's editors and the command line.

use super::{set, to_js};
use crate::table;
use js_sys::{Float64Array, Object};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TABLE: &str = "export interface Table { columns: string[]; values: Float64Array; notes: string[] }";

/// Throws an `Error` with `ambiguous` set if `comma`, the choice of decimal mark, would settle it.
#[wasm_bindgen(js_name = readTable, unchecked_return_type = "Table")]
pub fn read_table(text: &str, comma: Option<bool>, header: Option<bool>) -> Result<JsValue, JsValue> {
    let decimal = comma.map(|comma| if comma { table::Decimal::Comma } else { table::Decimal::Point });
    let table = table::read(text, &table::Options { decimal, header }).map_err(|fault| {
        let thrown = js_sys::Error::new(&fault.message).into();
        set(&thrown, "ambiguous", fault.ambiguous_decimal.into());
        thrown
    })?;
    let read = Object::new().into();
    set(&read, "columns", to_js(&table.columns));
    set(&read, "notes", to_js(&table.notes));
    set(&read, "values", Float64Array::from(table.values.as_slice()).into());
    Ok(read)
}
