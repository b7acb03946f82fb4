//! Comparisons, in conditions and in `expect`.

use super::value::coordinate_pairs;
use super::{Check, Entry, Interpreter, Value};
use crate::number::{DEFAULT_DIGITS, Identity, Quantity, Scalar, Unit};
use crate::problem::Problem;
use crate::section::Group;
use crate::syntax::ast::{Comparison, Expectation, Expression, ExpressionKind as Kind, UnitExpression};
use crate::syntax::{At, Outcome, Span, TokenKind, tokens};

/// In a condition, numbers this close are equal, so that 0.1 + 0.2 == 0.3.
const CONDITION_TOLERANCE: f64 = 1e-13;
const EXPECT_TOLERANCE: f64 = 1e-9;

/// A number as written: its value, the place of its last digit if that counts, and its unit.
struct Literal<'a> {
    value: f64,
    place: Option<f64>,
    unit: Option<&'a UnitExpression>,
}

/// The literal that `expression` is, or that its coordinate number `index` is.
fn literal(expression: &Expression, index: usize) -> Option<Literal<'_>> {
    match &expression.kind {
        Kind::Number(value, place) => Some(Literal { value: *value, place: *place, unit: None }),
        Kind::Negate(inner) => literal(inner, index),
        Kind::WithUnit(inner, unit) => literal(inner, index).map(|inner| Literal { unit: Some(unit), ..inner }),
        Kind::Point(coordinates) => literal(coordinates.get(index)?, 0),
        _ => None,
    }
}

/// Two sides, ready to compare.
enum Sides<S> {
    /// Pairs in one unit: one for numbers, and one a coordinate for points.
    Numbers(Vec<(Quantity<S>, Quantity<S>)>),
    /// Texts or conditions, with whether they are the same.
    Plain(bool),
}

impl<S: Scalar> Interpreter<S> {
    fn sides(
        &self,
        comparison: Comparison,
        left: (&Value<S>, &Expression),
        right: (&Value<S>, &Expression),
    ) -> Outcome<Sides<S>> {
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
            let is_worked_out = |side: &Expression| matches!(side.kind, Kind::Binary(..));
            let counted = |number: Quantity<S>, side: &Expression, other: Unit| {
                if number.unit.is_angle() && !other.is_angle() && is_worked_out(side) {
                    Quantity { unit: Unit::BARE, ..number }
                } else {
                    number
                }
            };
            let (b, a) = (counted(b, right.1, a.unit), counted(a, left.1, b.unit));
            // A failure is told in the unit that was asked for.
            let declared = self.state.sheet.measures.declared;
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
                    Problem::new(format!("cannot compare {} and {} in this way", a.describe(), b.describe()))
                        .help(help)
                        .at(&span)
                }))
            }
        }
    }

    pub(super) fn condition(&mut self, comparison: Comparison, left: &Expression, right: &Expression) -> Outcome<bool> {
        let (a, b) = (self.evaluate(left)?, self.evaluate(right)?);
        let sides = self.sides(comparison, (&a, left), (&b, right))?;
        verdict(comparison, &sides, |_, a, b| Ok(CONDITION_TOLERANCE * a.scale.max(b.scale)))
    }

    pub(super) fn expect(&mut self, expectation: &Expectation, span: &Span) -> Outcome<()> {
        let Expectation { got: left, wanted, within } = expectation;
        let got = self.evaluate(left)?;
        let Some((comparison, right)) = wanted else {
            let truth = got
                .truth()
                .map_err(|problem| {
                    problem.help(format!("say what it should be, as in `expect {} = 1.5`", left.span.text()))
                })
                .at(&left.span)?;
            return self.record(
                Entry::Check(Check {
                    span: span.clone(),
                    failure: (!truth).then(|| ("false".to_owned(), "true".to_owned())),
                    is_undecided: false,
                }),
                span,
            );
        };
        let wanted = self.evaluate(right)?;
        let sides = self.sides(*comparison, (&got, left), (&wanted, right))?;
        let margin = within
            .as_ref()
            .map(|(margin, is_percent)| self.number(margin).map(|number| (number, *is_percent, &margin.span)))
            .transpose()?;
        let passed = verdict(*comparison, &sides, |index, got, wanted| {
            let size = if wanted.reading() == 0.0 { got.scale.max(wanted.scale) } else { wanted.value().abs() };
            let written = literal(right, index).or_else(|| literal(left, index));
            let allowed = match (margin, &written) {
                (Some((margin, is_percent, span)), _) => {
                    self.margin(margin, is_percent.then_some(size), wanted, written.as_ref()).at(span)?
                }
                (None, Some(Literal { value, place: Some(place), unit }))
                    if matches!(comparison, Comparison::Equal | Comparison::Unequal) =>
                {
                    let half = Quantity::bare(S::of(place / 2.0));
                    let rounding = 4.0 * f64::EPSILON * value.abs() / place;
                    self.in_unit_of(half, *unit, wanted).at(&right.span)? * (1.0 + EXPECT_TOLERANCE + 2.0 * rounding)
                }
                (None, _) => return Ok(EXPECT_TOLERANCE * size),
            };
            // A margin makes `<` easier to meet, as it does `<=`.
            let is_strict = matches!(comparison, Comparison::Less | Comparison::Greater);
            Ok(if is_strict { -allowed } else { allowed + 4.0 * f64::EPSILON * size })
        })?;
        let mut check = Check {
            span: span.clone(),
            failure: (!passed).then(|| describe_failure(expectation, &sides, &got, &wanted)),
            is_undecided: false,
        };
        let is_by_elements = |name: &str| {
            self.property(name, false).is_ok_and(|property| matches!(property.group, Group::Torsion | Group::Shear))
        };
        if let (Some((_, wanted)), None) = (&mut check.failure, within)
            && let Some(name) = tokens(left.span.text()).find(|token| is_by_elements(token.text))
        {
            wanted.push_str(&format!(
                "; `{}` comes from finite elements, so allow for that, as in `within 0.1%`",
                name.text
            ));
        }
        let has_decimals =
            tokens(span.text()).any(|token| token.kind == TokenKind::Number && token.text.contains(['.', 'e', 'E']));
        if let (Sides::Numbers(pairs), true) = (
            &sides,
            self.settings.checks_identities
                && passed
                && *comparison == Comparison::Equal
                && within.is_none()
                && !has_decimals,
        ) {
            pairs.iter().for_each(|(got, wanted)| self.check_identity(*got, *wanted, &mut check));
        }
        self.record(Entry::Check(check), span)
    }

    fn check_identity(&self, got: Quantity<S>, wanted: Quantity<S>, check: &mut Check) {
        let [got, wanted] = [got, wanted].map(|side| side.with_fixed(&self.state.sheet.fixed));
        let formula = |side: &Quantity<S>| side.closed_form().unwrap_or_else(|_| side.text(DEFAULT_DIGITS));
        match got.magnitude.compared_with(wanted.magnitude) {
            Identity::Same => {}
            Identity::Undecided => check.is_undecided = true,
            Identity::Different => {
                check.failure = Some((
                    formula(&got),
                    format!("{}, which is not the same formula, though the numbers agree here", formula(&wanted)),
                ))
            }
        }
    }

    /// How far off a value may be. `whole` is what the margin is a percentage of, if it is one.
    fn margin(
        &self,
        margin: Quantity<S>,
        whole: Option<f64>,
        wanted: &Quantity<S>,
        written: Option<&Literal>,
    ) -> Result<f64, Problem> {
        if margin.value() < 0.0 || (whole.is_some() && !margin.unit.is_bare()) {
            return Err(Problem::new("a tolerance is a size or a percentage, and not negative")
                .help("write `within 0.01` or `within 0.1%`"));
        }
        match (whole, written.and_then(|written| written.unit)) {
            (Some(whole), _) => Ok(whole * margin.value() / 100.0),
            (None, Some(unit)) if margin.unit.is_bare() => {
                let is_declared = !wanted.unit.is_angle() && self.state.sheet.measures.declared.is_some();
                self.in_unit_of(margin, (!is_declared).then_some(unit), wanted)
                    .or_else(|_| self.in_unit_of(margin, Some(unit), wanted))
            }
            (None, _) => self.in_unit_of(margin, None, wanted),
        }
    }

    fn in_unit_of(
        &self,
        number: Quantity<S>,
        unit: Option<&UnitExpression>,
        model: &Quantity<S>,
    ) -> Result<f64, Problem> {
        let number = unit.map_or(Ok(number), |unit| {
            number.operate(crate::number::Operation::Multiply, Self::unit_quantity(unit)?, None)
        })?;
        Ok(model.aligned(number, self.state.sheet.measures.declared, "compare")?.1.value())
    }
}

/// `tolerance` is asked for each pair by its position.
fn verdict<S: Scalar>(
    comparison: Comparison,
    sides: &Sides<S>,
    mut tolerance: impl FnMut(usize, &Quantity<S>, &Quantity<S>) -> Outcome<f64>,
) -> Outcome<bool> {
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

/// What was got and what was wanted, with digits enough to tell them apart.
fn describe_failure<S: Scalar>(
    expectation: &Expectation,
    sides: &Sides<S>,
    got: &Value<S>,
    wanted: &Value<S>,
) -> (String, String) {
    let (got, wanted) = match sides {
        Sides::Numbers(pairs) if pairs.len() == 1 => (Value::Number(pairs[0].0), Value::Number(pairs[0].1)),
        Sides::Numbers(pairs) => (
            Value::Point(pairs.iter().map(|pair| pair.0).collect()),
            Value::Point(pairs.iter().map(|pair| pair.1).collect()),
        ),
        Sides::Plain(_) => (got.clone(), wanted.clone()),
    };
    let digits = (DEFAULT_DIGITS..15)
        .find(|digits| got.text(*digits) != wanted.text(*digits))
        .map_or(DEFAULT_DIGITS, |digits| digits + 1);
    let relation = match expectation.wanted.as_ref().map(|wanted| wanted.0) {
        Some(Comparison::Unequal) => "anything but ",
        Some(Comparison::Less) => "less than ",
        Some(Comparison::AtMost) => "at most ",
        Some(Comparison::Greater) => "more than ",
        Some(Comparison::AtLeast) => "at least ",
        _ => "",
    };
    let margin = expectation
        .within
        .as_ref()
        .map(|(margin, is_percent)| format!(" within {}{}", margin.span.text(), if *is_percent { "%" } else { "" }));
    (got.text(digits), format!("{relation}{}{}", wanted.text(digits.max(10)), margin.unwrap_or_default()))
}
