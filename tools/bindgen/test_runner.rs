//! Runs the crate's wasm tests in a browser. Cargo calls it with the compiled tests and the user's filter.

use std::{env, error::Error};
use wasm_bindgen_cli::wasm_bindgen_test_runner::run_cli_with_args;

fn main() -> Result<(), Box<dyn Error>> {
    Ok(run_cli_with_args(env::args_os())?)
}
