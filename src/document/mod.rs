//! The document model: what figures, steps and reports are made of, whatever their format.

mod block;
pub mod captions;
mod drawing;
mod math;
mod options;
pub mod typeset;

pub use block::{Block, Document, Inline, Row, Table, sections_of};
pub use drawing::{Color, Drawing, Item, Label, Medium, Pen, SUBSCRIPT_DROP, SUBSCRIPT_SIZE};
pub use math::{INVISIBLE_TIMES, Math};
pub use options::{ReportOptions, Wording};
