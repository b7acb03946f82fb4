//! What all other folders share: diagnostics and their places, limits, and the state of the run in progress.

mod code;
pub mod context;
mod diagnostic;
pub mod effort;
pub mod limits;
mod problem;
pub mod progress;
mod source;
pub mod spelling;

pub use code::Code;
pub use context::{CancelToken, Controls, RunContext, is_cancelled};
pub use diagnostic::{At, Diagnostic, Severity, SourceResult};
pub use problem::{Problem, counted};
pub use source::{Source, Span};
