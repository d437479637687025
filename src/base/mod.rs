//! What every other folder stands on: JSON values and their checked reading, errors,
//! parameters, and a little linear algebra.

mod error;
mod fields;
mod interval;
pub mod lanes;
pub mod levels;
pub mod linear;
mod matrix;
mod parameter;
pub mod random;
mod rows;
pub mod spectrum;
mod value;

pub use error::{Error, Result};
pub use fields::{Fields, one_of};
pub use interval::Interval;
pub use matrix::{Factor, Matrix};
pub use parameter::{Control, Parameter, Settings};
pub use value::Value;
