//! What every other folder stands on: JSON values and their checked reading, errors, numbers as
//! text, and a little linear algebra.

mod error;
mod fields;
pub mod lanes;
pub mod linear;
mod matrix;
mod parameter;
pub mod spectrum;
mod value;

pub use crate::words::text;
pub use error::{Error, Result};
pub use fields::Fields;
pub use matrix::{Factor, Matrix};
pub use parameter::{Control, Parameter};
pub use value::Value;
