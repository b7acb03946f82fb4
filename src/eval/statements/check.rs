//! The `expect` statement.

use super::show::MOST_DERIVED;
use crate::base::{At, Code, Problem, SourceResult, Span};
use crate::eval::expressions::comparison::{Literal, Sides, comparison_holds, literal};
use crate::eval::{Check, Entry, Interpreter, MissedValue, Value};
use crate::number::{DEFAULT_DIGITS, Identity, Quantity, Scalar, is_unit};
use crate::section::Group;
use crate::syntax::ast::{Comparison, Expectation, Expression, UnitExpression};
use crate::syntax::{TokenKind, tokens};

/// The relative tolerance when neither `within` nor a decimal sets one: loose enough for accumulated rounding, and
/// tight enough to catch a wrong formula.
const EXPECT_TOLERANCE: f64 = 1e-9;

impl<S: Scalar> Interpreter<S> {
    pub(in crate::eval) fn expect(&mut self, expectation: &Expectation, span: &Span) -> SourceResult<()> {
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
                Entry::Check(
                    Check {
                        span: span.clone(),
                        failure: (!truth).then(|| ("false".to_owned(), "true".to_owned())),
                        is_undecided: false,
                        seems_rounded: false,
                        hint: String::new(),
                    },
                    None,
                ),
                span,
            );
        };
        let wanted = self.evaluate(right)?;
        let sides = self.sides(*comparison, (&got, left), (&wanted, right))?;
        let margin = within
            .as_ref()
            .map(|(margin, is_percent)| self.number(margin).map(|number| (number, *is_percent, &margin.span)))
            .transpose()?;
        let passed = comparison_holds(*comparison, &sides, |index, got, wanted| {
            let size = if wanted.reading() == 0.0 { got.scale.max(wanted.scale) } else { wanted.value().abs() };
            let written = literal(right, index).or_else(|| literal(left, index));
            let allowed = match (margin, &written) {
                (Some((margin, is_percent, span)), _) => {
                    self.margin(margin, is_percent.then_some(size), wanted, written.as_ref()).at(span)?
                }
                (None, Some(Literal { value, place: Some(place), unit }))
                    if matches!(comparison, Comparison::Equal | Comparison::Unequal) =>
                {
                    // A decimal is met to half a unit of its last digit. That is widened by a few epsilons of the
                    // value, so that an exact tie passes despite binary rounding.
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
            seems_rounded: !passed
                && *comparison == Comparison::Equal
                && within.is_none()
                && seems_rounded(right, &sides),
            hint: String::new(),
        };
        let is_of_walls = self.state.builder.section.as_ref().is_some_and(|section| section.is_of_walls());
        let is_finite_element_result = |name: &str| {
            !is_of_walls
                && self
                    .property(name, false)
                    .is_ok_and(|property| matches!(property.group, Group::Torsion | Group::Shear))
        };
        if let (Some((_, wanted)), None) = (&mut check.failure, within)
            && let Some(name) = tokens(left.span.text()).find(|token| is_finite_element_result(token.text))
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
        let is_explained =
            !passed && *comparison == Comparison::Equal && self.state.builder.entries.len() < MOST_DERIVED;
        let attempt = is_explained.then(|| self.attempt([left, right], &sides)).flatten();
        self.record(Entry::Check(check, attempt.map(Box::new)), span)
    }

    /// If just one side asks something of the section.
    fn attempt(&mut self, expressions: [&Expression; 2], sides: &Sides<S>) -> Option<MissedValue<S>> {
        let Sides::Numbers(pairs) = sides else { return None };
        let [left, right] = expressions.map(|side| self.with_trail(|this| this.evaluate(side)).ok());
        let (asking, uses, other) = match (left?, right?) {
            ((_, uses), (other, none)) if none.is_empty() => (0, uses, other),
            ((other, none), (_, uses)) if none.is_empty() => (1, uses, other),
            _ => return None,
        };
        let side = |side: usize| Value::Point(pairs.iter().map(|pair| [pair.0, pair.1][side]).collect());
        Some(MissedValue {
            is_bare: other.number().is_ok_and(|number| number.unit.is_bare()),
            working: (!uses.is_empty()).then(|| self.working(expressions[asking], uses))?,
            right: side(asking),
            given: side(1 - asking),
        })
    }

    fn check_identity(&self, got: Quantity<S>, wanted: Quantity<S>, check: &mut Check) {
        let [got, wanted] = [got, wanted].map(|side| side.with_fixed(&self.state.builder.fixed));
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
            return Err(Problem::new(Code::OutOfRange, "a tolerance is a size or a percentage, and not negative")
                .help("write `within 0.01` or `within 0.1%`"));
        }
        match (whole, written.and_then(|written| written.unit)) {
            (Some(whole), _) => Ok(whole * margin.value() / 100.0),
            (None, Some(unit)) if margin.unit.is_bare() => {
                let is_declared = !wanted.unit.is_angle() && self.state.builder.units.declared.is_some();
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
        reference: &Quantity<S>,
    ) -> Result<f64, Problem> {
        let number = unit.map_or(Ok(number), |unit| {
            number.operate(crate::number::Operation::Multiply, Self::unit_quantity(unit)?, None)
        })?;
        Ok(reference.aligned(number, self.state.builder.units.declared, "compare")?.1.value())
    }
}

/// Whether the expected value has no names and no last digit to set a tolerance, like 667 or 66.7×10⁶, and is off by
/// less than 1%, which covers rounding to three digits.
fn seems_rounded<S: Scalar>(wanted: &Expression, sides: &Sides<S>) -> bool {
    let has_names = tokens(wanted.span.text()).any(|token| token.kind == TokenKind::Word && !is_unit(token.text));
    let is_near =
        |(got, wanted): &(Quantity<S>, Quantity<S>)| (got.value() - wanted.value()).abs() < 0.01 * wanted.value().abs();
    !has_names
        && literal(wanted, 0).is_none_or(|written| written.place.is_none())
        && matches!(sides, Sides::Numbers(pairs) if pairs.iter().all(is_near))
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
    // An f64 holds 15 reliable digits. The expected value gets at least 10, so that it usually prints as written.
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
