//! The table reader, for the page's editors and the command line.

use super::{set, to_js};
use crate::table::{self, Decimal, Implied, Options, Refusal, Remedy};
use js_sys::{Float64Array, Object};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TABLE: &str = "export interface Table { columns: string[]; values: Float64Array; \
    words: (string[] | null)[]; notes: string[]; \
    headerLine?: number; firstLine: number; lastLine: number }";

/// The arguments are those of [`Options`]; `comma` is the decimal mark.
#[wasm_bindgen(js_name = readTable, unchecked_return_type = "Table")]
#[expect(clippy::too_many_arguments, reason = "reading one object would cost more code")]
pub fn read_table(
    text: &str,
    comma: Option<bool>,
    header: Option<bool>,
    skip: Option<usize>,
    first_row: Option<usize>,
    named: Option<Vec<String>>,
    implied: Option<String>,
    words: Option<bool>,
) -> Result<JsValue, JsValue> {
    let decimal = comma.map(|comma| if comma { Decimal::Comma } else { Decimal::Point });
    let implied = match implied.as_deref() {
        Some("last") => Implied::Last,
        Some("none") => Implied::None,
        _ => Implied::All,
    };
    let options = Options {
        decimal,
        header,
        skip,
        first_row,
        named: named.unwrap_or_default(),
        implied,
        words: words == Some(true),
    };
    let table = table::read(text, &options)?;
    let read = Object::new().into();
    set(&read, "columns", to_js(&table.columns));
    set(&read, "words", to_js(&table.words));
    set(&read, "notes", to_js(&table.notes.iter().map(ToString::to_string).collect::<Vec<_>>()));
    set(&read, "values", Float64Array::from(table.values.as_slice()).into());
    set(&read, "headerLine", table.header_line.into());
    set(&read, "firstLine", table.first_line.into());
    set(&read, "lastLine", table.last_line.into());
    Ok(read)
}

/// An `Error` with its `code`, the `line` at fault, and the `remedy` that the user could choose.
impl From<Refusal> for JsValue {
    fn from(refusal: Refusal) -> Self {
        let thrown = js_sys::Error::new(&refusal.message.to_string()).into();
        let remedy = match refusal.remedy {
            Remedy::None => None,
            Remedy::Decimal => Some("decimal"),
            Remedy::Start => Some("start"),
            Remedy::Columns => Some("columns"),
        };
        set(&thrown, "code", refusal.message.key().into());
        set(&thrown, "line", refusal.line.into());
        set(&thrown, "remedy", remedy.into());
        thrown
    }
}
