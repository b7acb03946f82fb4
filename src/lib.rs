#![doc = include_str!("../docs/library.md")]
// What only the command line or only the bindings call is unused without them. The tests are built with both.
#![cfg_attr(not(all(feature = "cli", feature = "_bindings")), allow(dead_code, unused_imports))]

mod api;
mod base;
#[cfg(feature = "_bindings")]
#[doc(hidden)]
pub mod bindings;
#[cfg(feature = "cli")]
mod cli;
mod document;
mod engine;
mod eval;
mod figure;
#[cfg(fuzzing)]
pub mod fuzzing;
mod geometry;
mod ide;
mod import;
mod marking;
mod number;
#[cfg(feature = "_reference")]
#[doc(hidden)]
pub mod reference;
mod report;
mod section;
mod shapes;
mod solution;
mod syntax;

pub use api::{Diagnostic, Error, Options, Outcome, Section, Severity, Value, evaluate, run};
pub use base::CancelToken;
/// The `sectio` program. It is here only for the binary, and is no part of the library's interface.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main as command_line;
