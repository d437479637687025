//! Gradient descent with interchangeable step rules and directions, built for teaching.

// Much of the crate serves the page alone. The wasm build is the one that reports dead code.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]

mod formula;
mod table;
