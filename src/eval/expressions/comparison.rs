//! Comparing two values.

use crate::base::{At, Code, Problem, SourceResult};
use crate::eval::value::coordinate_pairs;
use crate::eval::{Interpreter, Value};
use crate::number::{Quantity, Scalar, Unit};
use crate::syntax::ast::{Comparison, Expression, ExpressionKind as Kind, UnitExpression};

/// In a condition, numbers this close relative to their scale are equal, so that 0.1 + 0.2 == 0.3. It is about 450
/// machine epsilons, which leaves room for a chain of roundings.
const CONDITION_TOLERANCE: f64 = 1e-13;

/// A number as written: its value, the place of its last digit if that counts, and its unit.
pub struct Literal<'a> {
    pub value: f64,
    pub place: Option<f64>,
    pub unit: Option<&'a UnitExpression>,
}

/// `expression` as a literal, if it is one. For a point, its coordinate at `index`.
pub fn literal(expression: &Expression, index: usize) -> Option<Literal<'_>> {
    match &expression.kind {
        Kind::Number(value, place) => Some(Literal { value: *value, place: *place, unit: None }),
        Kind::Negate(inner) => literal(inner, index),
        Kind::WithUnit(inner, unit) => literal(inner, index).map(|inner| Literal { unit: Some(unit), ..inner }),
        Kind::Point(coordinates) => literal(coordinates.get(index)?, 0),
        _ => None,
    }
}

/// Two sides, ready to compare.
pub enum Sides<S> {
    /// Pairs in a common unit: one pair for numbers, and one per coordinate for points.
    Numbers(Vec<(Quantity<S>, Quantity<S>)>),
    /// Texts or conditions, with whether they are the same.
    Plain(bool),
}

impl<S: Scalar> Interpreter<S> {
    pub(in crate::eval) fn sides(
        &self,
        comparison: Comparison,
        left: (&Value<S>, &Expression),
        right: (&Value<S>, &Expression),
    ) -> SourceResult<Sides<S>> {
        let span = left.1.span.to(&right.1.span);
        // `theta = 66` surely means degrees, though in arithmetic an angle counts in radians.
        for ((angle, named), (bare, written)) in [(left, right), (right, left)] {
            if let (Value::Number(angle), Kind::Name(_) | Kind::Member(..), Value::Number(bare), Some(_)) =
                (angle, &named.kind, bare, literal(written, 0))
                && angle.unit.is_angle()
            {
                bare.into_angle().at(&written.span)?;
            }
        }
        let align = |(a, b): (Quantity<S>, Quantity<S>)| {
            let is_computed = |side: &Expression| matches!(side.kind, Kind::Binary(..));
            let counted = |number: Quantity<S>, side: &Expression, other: Unit| {
                if number.unit.is_angle() && !other.is_angle() && is_computed(side) {
                    Quantity { unit: Unit::BARE, ..number }
                } else {
                    number
                }
            };
            let (b, a) = (counted(b, right.1, a.unit), counted(a, left.1, b.unit));
            // Convert to the right side's unit, so that a failure is reported in the unit of the expected value.
            let declared = self.state.builder.units.declared;
            a.aligned(b, declared, "compare").and(b.aligned(a, declared, "compare")).map(|(b, a)| (a, b))
        };
        let is_equality = matches!(comparison, Comparison::Equal | Comparison::Unequal);
        match (left.0, right.0) {
            (Value::Number(a), Value::Number(b)) => Ok(Sides::Numbers(vec![align((*a, *b)).at(&span)?])),
            (Value::Point(a), Value::Point(b)) if is_equality => {
                coordinate_pairs(a, b).map(align).collect::<Result<_, _>>().map(Sides::Numbers).at(&span)
            }
            (Value::Text(a), Value::Text(b)) if is_equality => Ok(Sides::Plain(a == b)),
            (Value::Bool(a), Value::Bool(b)) if is_equality => Ok(Sides::Plain(a == b)),
            (a, b) => {
                let help = if matches!(a, Value::Bool(_)) {
                    "join two comparisons with `and`"
                } else {
                    "compare numbers; points and texts can only be equal or not"
                };
                Err(span.decimal_comma().unwrap_or_else(|| {
                    Problem::new(
                        Code::WrongType,
                        format!("cannot compare {} and {} in this way", a.describe(), b.describe()),
                    )
                    .help(help)
                    .at(&span)
                }))
            }
        }
    }

    pub(in crate::eval) fn condition(
        &mut self,
        comparison: Comparison,
        left: &Expression,
        right: &Expression,
    ) -> SourceResult<bool> {
        let (a, b) = (self.evaluate(left)?, self.evaluate(right)?);
        let sides = self.sides(comparison, (&a, left), (&b, right))?;
        comparison_holds(comparison, &sides, |_, a, b| Ok(CONDITION_TOLERANCE * a.scale.max(b.scale)))
    }
}

/// Whether the comparison holds. `tolerance` is called with each pair and its index.
pub fn comparison_holds<S: Scalar>(
    comparison: Comparison,
    sides: &Sides<S>,
    mut tolerance: impl FnMut(usize, &Quantity<S>, &Quantity<S>) -> SourceResult<f64>,
) -> SourceResult<bool> {
    let is_negated = comparison == Comparison::Unequal;
    let pairs = match sides {
        Sides::Plain(is_same) => return Ok(*is_same != is_negated),
        Sides::Numbers(pairs) => pairs,
    };
    let mut all = true;
    for (index, (a, b)) in pairs.iter().enumerate() {
        all &= (if is_negated { Comparison::Equal } else { comparison })
            .holds(a.value() - b.value(), tolerance(index, a, b)?);
    }
    Ok(all != is_negated)
}
