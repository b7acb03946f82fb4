//! The library's public face. All of it must keep working in later releases, so it is small.

mod diagnostic;
mod options;
mod outcome;
mod section;
mod value;

pub use diagnostic::{Diagnostic, Error, Severity};
pub use options::Options;
pub use outcome::{Outcome, evaluate, run};
pub use section::Section;
pub use value::Value;
