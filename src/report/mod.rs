//! What is printed: one document model, what fills it, and its writers.

pub mod assist;
pub mod catalogue;
pub mod csv;
mod design;
pub mod diagnostic;
mod document;
pub mod figure;
mod formula;
pub mod help;
#[cfg(test)]
mod highlighting;
pub mod json;
pub mod junit;
mod math;
mod notes;
#[cfg(test)]
pub mod reference;
pub mod results;
pub mod solution;
pub mod steps;
pub mod write;

pub use document::{Block, Document, Inline, Row, Table, sections_of};
pub use math::Math;

use std::borrow::Cow;

use crate::eval::Value;
use crate::number::{Base, DEFAULT_DIGITS, Dimension, Notation, Quantity, Scalar, Unit};

/// What the user chose about a report.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub digits: usize,
    pub has_steps: bool,
    pub is_exact: bool,
    /// Whether plastic, torsion and shear results are wanted.
    pub has_all: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { digits: DEFAULT_DIGITS, has_steps: false, is_exact: false, has_all: false }
    }
}

impl Options {
    /// The formula for a table or a step, if one is wanted. One too long for a line is left to the results.
    fn formula<S: Scalar>(&self, quantity: &Quantity<S>) -> Option<Option<String>> {
        self.is_exact.then(|| quantity.closed_form().ok().filter(|text| text.len() <= formula::LONGEST_TYPESET))
    }

    /// A value as it stands in a table or a formula: without its unit, unless it is an angle.
    fn math<S: Scalar>(&self, quantity: &Quantity<S>) -> Math {
        let number = Math::number(quantity.reading(), self.digits);
        match self.formula(quantity) {
            Some(Some(text)) => formula::typeset(&text),
            Some(None) => Math::Row(vec![
                Math::Operator('≈'),
                if quantity.unit.is_angle() { number.with_unit(quantity) } else { number },
            ]),
            None if quantity.unit.is_angle() => number.with_unit(quantity),
            None => number,
        }
    }

    /// The members that end an equation: the formula if one is wanted, and the number.
    fn conclusion<S: Scalar>(&self, quantity: &Quantity<S>) -> Vec<Math> {
        let bare = Math::number(quantity.reading(), self.digits);
        let number = bare.clone().with_unit(quantity);
        match self.formula(quantity) {
            Some(Some(text)) if text != bare.plain() => vec![formula::typeset(&text), number],
            Some(None) => vec![Math::Row(vec![Math::Operator('≈'), number])],
            _ => vec![number],
        }
    }
}

/// The units of mass, force and stress that these results have, if any do.
fn other_units<S: Scalar>(results: &[(Cow<str>, Value<S>)]) -> impl Iterator<Item = (&'static str, String)> {
    let units =
        results.iter().filter_map(|(_, value)| if let Value::Number(own) = value { Some(own.unit) } else { None });
    let units: Vec<Unit> =
        units.filter(|unit| unit.dimension.has(Base::Mass) || unit.dimension.has(Base::Force)).collect();
    let find = |fits: &dyn Fn(Dimension) -> bool| units.iter().find(|unit| fits(unit.dimension));
    let of_base = |base: Base| {
        find(&|dimension| dimension.has(base) && dimension != Dimension::STRESS)
            .map(|unit| unit.system.name(base).to_owned())
    };
    let stress = find(&|dimension| dimension == Dimension::STRESS).map(|unit| unit.label(Notation::Ascii));
    [("mass", of_base(Base::Mass)), ("force", of_base(Base::Force)), ("stress", stress)]
        .into_iter()
        .filter_map(|(key, unit)| Some((key, unit?)))
}
