//! What is printed: one document model, what fills it, and its writers.

pub mod assist;
pub mod catalogue;
pub mod csv;
pub mod diagnostic;
mod document;
pub mod figure;
mod formula;
pub mod help;
pub mod json;
mod math;
#[cfg(test)]
pub mod reference;
pub mod results;
pub mod solution;
pub mod steps;
pub mod write;

pub use document::{Block, Document, Inline, Row, Table, sections_of};
pub use math::Math;

use crate::number::{DEFAULT_DIGITS, Quantity, Scalar};

/// What the user chose about a report.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub digits: usize,
    pub has_steps: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { digits: DEFAULT_DIGITS, has_steps: false }
    }
}

impl Options {
    /// A value as it stands in a table or a formula: without its unit, unless it is an angle.
    fn math<S: Scalar>(&self, quantity: &Quantity<S>) -> Math {
        let number = Math::number(quantity.reading(), self.digits);
        if quantity.unit.is_angle() { number.with_unit(quantity) } else { number }
    }

    /// The members that end an equation.
    fn conclusion<S: Scalar>(&self, quantity: &Quantity<S>) -> Vec<Math> {
        vec![Math::number(quantity.reading(), self.digits).with_unit(quantity)]
    }
}
