//! Typed functions.
