//! The geometry of cross-sections, from short scripts.
//!
//! ```
//! let sections = sectio::evaluate("units cm; rect 4 3; subtract circle 1 at (2, 1.5)")?;
//! let area = sections[0].get("A").unwrap();
//! assert!((area - (12.0 - std::f64::consts::PI)).abs() < 1e-12);
//! assert_eq!(sections[0].length_unit(), Some("cm"));
//! # Ok::<(), sectio::Error>(())
//! ```

mod api;
mod cad;
mod cli;
mod effort;
mod eval;
#[cfg(fuzzing)]
pub mod fuzzing;
mod geometry;
mod host;
mod interrupt;
mod limits;
mod lsp;
mod number;
mod problem;
mod progress;
mod repl;
mod report;
mod section;
mod shapes;
mod spelling;
mod spreadsheet;
mod syntax;

pub use api::{Error, Section, evaluate};
/// The `sectio` program. It is here only for the binary, and is no part of the library's interface.
#[doc(hidden)]
pub use cli::main as command_line;
