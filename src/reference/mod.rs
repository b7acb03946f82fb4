//! Checks that the generated parts of the docs and the editors' files are current.
//!
//! The integration tests call them. As unit tests they would have the whole evaluator compiled a second time.

pub mod highlighting;
pub mod pages;
pub mod stubs;
