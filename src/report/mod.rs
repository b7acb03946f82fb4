//! What is printed: one document model, what fills it, and its writers.

pub mod assist;
pub mod catalogue;
pub mod csv;
pub mod diagnostic;
mod document;
pub mod help;
pub mod json;
mod math;
#[cfg(test)]
pub mod reference;
pub mod results;
pub mod write;

pub use document::{Block, Document, Inline, Row, Table};
pub use math::Math;

/// What the user chose about a report.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub digits: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self { digits: crate::number::DEFAULT_DIGITS }
    }
}
