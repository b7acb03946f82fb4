//! The `show` statement.

use crate::base::{At, Code, Problem, SourceResult, Span};
use crate::eval::results::in_report_units;
use crate::eval::value::Subject;
use crate::eval::{Entry, Interpreter, Shown, Value};
use crate::number::{Base, Notation, Quantity, Scalar, Unit};
use crate::section::{Property, PropertyFlag};
use crate::shapes::Measure;
use crate::syntax::ast::{Expression, ExpressionKind, ShowItem, UnitExpression};

/// Each working keeps its section alive, which in a long loop would take much memory.
pub const MOST_DERIVED: usize = 40;

impl<S: Scalar> Interpreter<S> {
    pub(super) fn show(&mut self, item: &ShowItem, is_exact: bool) -> SourceResult<()> {
        self.run.asks_for_formulas |= is_exact;
        let all = self.shown(item)?;
        all.into_iter()
            .try_for_each(|shown| self.record(Entry::Shown(Shown { is_exact, ..shown }), &item.expression.span))
    }

    /// One value, or the main results of a part.
    pub fn shown(&mut self, item: &ShowItem) -> SourceResult<Vec<Shown<S>>> {
        let span = &item.expression.span;
        let expression = span.on_one_line();
        let (value, uses) = self.with_trail(|this| this.evaluate(&item.expression))?;
        let is_derived = !uses.is_empty() && self.state.builder.entries.len() < MOST_DERIVED;
        let (values, working) = match value {
            Value::Subject(subject) => (self.summary(&subject, &expression, span)?, None),
            value => (vec![(expression, value)], is_derived.then(|| self.working(&item.expression, uses))),
        };
        let remark = self.remark_on(&item.expression);
        let shown = |(expression, value)| {
            Ok(Shown {
                expression,
                value: self.shown_form(value, item)?,
                is_exact: false,
                remark: remark.clone(),
                working: working.clone(),
            })
        };
        values.into_iter().map(shown).collect()
    }

    /// The meaning of a result that books use the name of for something else.
    pub(super) fn remark_on(&self, expression: &Expression) -> String {
        let name = match &expression.kind {
            ExpressionKind::Name(name) if self.look_up(|scope| scope.variables.get(name)).is_none() => name,
            ExpressionKind::Member(_, member) => &member.text,
            _ => return String::new(),
        };
        let axes = self.state.builder.axes;
        let property =
            Property::<S>::named(name, axes, false).filter(|property| property.has(PropertyFlag::EasilyMistaken));
        property.map(|property| property.meaning(axes, Measure::Area)).unwrap_or_default()
    }

    /// In the unit that the item asks for, or else in the report's.
    pub(in crate::eval) fn shown_form(&mut self, value: Value<S>, item: &ShowItem) -> SourceResult<Value<S>> {
        let has_degrees = |unit: &&UnitExpression| {
            let is_degree = |name: &str| {
                Quantity::<f64>::named(name).is_some_and(|unit| unit.unit.is_angle() && unit.value() != 1.0)
            };
            unit.factors.len() > 1 && unit.factors.iter().any(|(name, _)| is_degree(name))
        };
        if let Some(unit) = item.unit.as_ref().filter(has_degrees) {
            let problem = Problem::new(
                Code::WrongDimension,
                format!(
                    "within a unit such as `{}`, an angle is shown in radians and not in degrees",
                    unit.span.text()
                ),
            )
            .help("for the twist along a metre, multiply by it: `T/GJ*1m as deg`");
            self.warn_once(problem, &unit.span);
        }
        match &item.unit {
            Some(unit) => self.in_unit(&value, unit).and_then(|value| self.with_counts_fixed(value)),
            None => self.in_report_form(value),
        }
        .at(&item.expression.span)
    }

    pub(in crate::eval) fn in_report_form(&self, value: Value<S>) -> Result<Value<S>, Problem> {
        self.with_counts_fixed(
            value.map_numbers(&|number| Ok(in_report_units(number, self.state.builder.units.report())))?,
        )
    }

    fn with_counts_fixed(&self, value: Value<S>) -> Result<Value<S>, Problem> {
        value.map_numbers(&|number| number.with_fixed(&self.state.builder.fixed).finite())
    }

    /// The main results to print when a whole part or an `about(…)` is shown.
    fn summary(
        &mut self,
        subject: &Subject<S>,
        expression: &str,
        span: &Span,
    ) -> SourceResult<Vec<(String, Value<S>)>> {
        self.view_of(subject, span)?;
        let names = ["A", "length", "mass", "volume", "centroid", "I", "Ix", "Iy", "Iz", "Ixy"]
            .map(|name| self.state.builder.axes.rename(name));
        let mut values: Vec<(String, Value<S>)> = names
            .iter()
            .filter_map(|name| Some((format!("{expression}.{name}"), self.subject_member(subject, name, span).ok()?)))
            .collect();
        let mut seen = std::collections::HashSet::new();
        values.retain(|(name, _)| seen.insert(name.clone()));
        Ok(values)
    }

    fn in_unit(&self, value: &Value<S>, unit: &UnitExpression) -> Result<Value<S>, Problem> {
        let target = Self::unit_quantity(unit)?;
        if !matches!(value, Value::Number(_) | Value::Point(_) | Value::List(_)) {
            return Err(value.instead_of("a number"));
        }
        value.map_numbers(&|number| {
            if target.unit.is_angle() {
                let radians = if number.unit.is_bare() { number.magnitude } else { number.into_angle()? };
                return Ok(Quantity::new(
                    radians,
                    if target.value() == 1.0 { Unit::SHOWN_IN_RADIANS } else { Unit::ANGLE },
                ));
            }
            let (_, number) = target.aligned(number, self.state.builder.units.declared, "").map_err(|_| {
                let problem = Problem::new(
                    Code::WrongDimension,
                    format!(
                        "{} cannot be shown in {}, which measures {}",
                        number.unit.describe(),
                        unit.span.text(),
                        target.unit.describe()
                    ),
                );
                problem.help(match number.unit.is_bare() {
                    true if target.unit.dimension.has(Base::Force) => {
                        "give the loads and moduli their units, as in `Mx=20kNm`".to_owned()
                    }
                    true => "say what bare numbers mean first, as in `units cm`".to_owned(),
                    false => format!(
                        "choose a unit like `{}`, or show it on a line of its own",
                        number.unit.label(Notation::Ascii)
                    ),
                })
            })?;
            Ok(number)
        })
    }
}
