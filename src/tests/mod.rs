//! Tests that cross modules. The first three also run as wasm, in Chromium.

mod cases;
mod landscape;
mod pasted;

#[cfg(target_arch = "wasm32")]
wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);

#[cfg(not(target_arch = "wasm32"))]
mod native;

use crate::base::Value;
use crate::lab::Lab;
use serde_json::Value as Json;

fn value_of(json: &Json) -> Value {
    serde_json::from_value(json.clone()).unwrap()
}

/// A lab that has finished its work.
fn lab(scenario: &Json) -> Lab {
    let mut lab = Lab::new(&value_of(scenario)).unwrap();
    assert!(lab.work(&mut |_| true) && lab.prove(&mut |_| true));
    lab
}
