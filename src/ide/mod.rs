//! What helps while typing: completions, signatures, hover, symbols and help, as plain types.
//!
//! The text may be unfinished. Offsets count bytes of the text just as the editor has it.

mod buffer;
mod completion;
mod definitions;
mod diagnostics;
pub mod help;
mod highlight;
mod hover;
mod names;
mod signature;
mod symbols;

pub use buffer::{Buffer, Location};
pub use completion::CompletionKind;
pub use highlight::Role;
pub use names::Names;
pub use symbols::DocumentSymbol;

pub use crate::syntax::outline::SymbolKind;
pub use crate::syntax::{file_names, is_unfinished};
