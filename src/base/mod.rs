//! What every other folder stands on: JSON values and their checked reading, errors, numbers as
//! text, and a little linear algebra.

mod error;
mod fields;
pub mod lanes;
pub mod linear;
mod matrix;
mod parameter;
pub mod spectrum;
pub mod text;
mod value;

pub use error::{Error, Result};
pub use fields::Fields;
pub use matrix::{Factor, Matrix};
pub use parameter::{Control, Parameter};
pub use value::Value;

/// Whether this is the starter wasm, with which the site opens. It holds the quadratic, the contour and
/// convergence plots and little else, and refuses any scenario that needs more; the page then fetches the
/// whole core. Each `if STARTER` lets the linker drop what lies behind it.
pub const STARTER: bool = cfg!(all(feature = "starter", target_arch = "wasm32"));
