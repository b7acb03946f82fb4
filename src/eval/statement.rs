//! Running statements.

use super::readout::in_report_units;
use super::value::Subject;
use super::{Entry, Interpreter, Shown, Value};
use crate::limits::with_stack;
use crate::number::{Base, Notation, Quantity, Scalar, Unit};
use crate::problem::Problem;
use crate::section::Turn;
use crate::syntax::ast::{self, Rotation, Statement, StatementKind as Kind, UnitExpression};
use crate::syntax::{At, Outcome, Span};

impl<S: Scalar> Interpreter<S> {
    pub(super) fn block(&mut self, statements: &[Statement]) -> Outcome<()> {
        with_stack(|| statements.iter().try_for_each(|statement| self.statement(statement)))
    }

    fn statement(&mut self, statement: &Statement) -> Outcome<()> {
        let span = &statement.span;
        self.count_step(span)?;
        if !matches!(statement.kind, Kind::Show(..) | Kind::Bare(_) | Kind::Expect(_) | Kind::Report) {
            self.state.changes += 1;
        }
        let defines = matches!(
            statement.kind,
            Kind::Let(_)
                | Kind::Param(_)
                | Kind::Units(_)
                | Kind::Axes(_)
                | Kind::Material(..)
                | Kind::Reference(_)
                | Kind::Load(_)
                | Kind::Shape(_)
                | Kind::Function(_)
                | Kind::Import(_)
        );
        let is_new =
            |last: &Span| last.bytes().end <= span.bytes().start || !std::sync::Arc::ptr_eq(&last.source, &span.source);
        if defines
            && !self.is_in_section
            && self.state.sheet.blocks.is_empty()
            && self.state.sheet.definitions.last().is_none_or(is_new)
        {
            self.state.sheet.definitions.push_back_mut(span.clone());
        }
        match &statement.kind {
            Kind::Let(bindings) => bindings.iter().try_for_each(|(name, value)| self.define_variable(name, value)),
            Kind::Param(bindings) => bindings.iter().try_for_each(|(name, value)| self.define_param(name, value)),
            Kind::Units(names) => self.require_section_level("units", span).and_then(|()| self.declare_units(names)),
            Kind::Axes(name) => self.require_section_level("axes", span).and_then(|()| self.declare_axes(name)),
            Kind::Rotate(rotation) => {
                self.require_section_level("rotate", span).and_then(|()| self.turn_axes(rotation, span))
            }
            Kind::Bare(items) if let Some(part) = self.as_part(items) => self.part(&part, span),
            Kind::Bare(items) => items.iter().try_for_each(|item| self.show(item, false)),
            Kind::Show(items, is_exact) => items.iter().try_for_each(|item| self.show(item, *is_exact)),
            Kind::Expect(expectation) => self.expect(expectation, span),
            Kind::Report => self.readout(span).and_then(|readout| self.record(Entry::Report(Box::new(readout)), span)),
            Kind::Section(title, body) => {
                self.require_section_level("section", span).and_then(|()| self.section(title.as_ref(), body, span))
            }
            Kind::Material(name, properties) => self.declare_material(name, properties),
            Kind::Load(forces) => {
                self.require_section_level("load", span).and_then(|()| self.declare_load(forces, span))
            }
            Kind::Reference(name) => {
                self.require_section_level("reference", span).and_then(|()| self.declare_reference(name))
            }
            Kind::Shape(definition) => self
                .close_over(definition)
                .map(|shape| self.state.scope.shapes.insert_mut(definition.name.text.clone(), shape)),
            Kind::Function(definition) => self
                .close_over(definition)
                .map(|function| self.state.scope.functions.insert_mut(definition.name.text.clone(), function)),
            Kind::For(each) => self.for_loop(each, span),
            Kind::If(branches) => self.choose(branches),
            Kind::Import(path) => self.import(path),
            Kind::Part(part) => self.part(part, span),
        }
    }

    fn require_section_level(&self, keyword: &str, span: &Span) -> Outcome<()> {
        if self.state.sheet.blocks.is_empty() {
            return Ok(());
        }
        let help = if keyword == "rotate" {
            "to turn the parts, write `rotate` after the closing `}`"
        } else {
            "move it out of the braces"
        };
        Err(Problem::new(format!("`{keyword}` is about the whole section, and cannot stand inside a part"))
            .help(help)
            .at(span))
    }

    fn turn_axes(&mut self, rotation: &Rotation, span: &Span) -> Outcome<()> {
        if let Some(axis) = &rotation.around {
            return Err(Problem::new("`around` turns a solid, not the axes")
                .help("write the `rotate` on the solid's own line")
                .at(&axis.span));
        }
        let angle = self.angle(&rotation.angle)?;
        let pole = rotation.about.as_ref().map(|about| self.plane_point(about)).transpose()?;
        if self.state.sheet.turns.len() >= crate::limits::OUTPUTS {
            return Err(Problem::new("this section has too many rotated axes to report")
                .help("use `about(centroid, angle)` in the loop instead")
                .at(span));
        }
        self.state.sheet.turns.push((Turn { angle, pole }, span.clone()));
        Ok(())
    }

    fn show(&mut self, item: &ast::Shown, is_exact: bool) -> Outcome<()> {
        let span = &item.expression.span;
        let expression = span.text().split_whitespace().collect::<Vec<_>>().join(" ");
        let values = match self.evaluate(&item.expression)? {
            Value::Subject(subject) => self.summary(&subject, &expression, span)?,
            value => vec![(expression, value)],
        };
        for (expression, value) in values {
            let value = match &item.unit {
                Some(unit) => self.in_unit(&value, unit).at(span)?,
                None => value
                    .map_numbers(&|number| Ok(in_report_units(number, self.state.sheet.measures.report())))
                    .at(span)?,
            };
            let value = value.map_numbers(&|number| number.with_fixed(&self.state.sheet.fixed).finite()).at(span)?;
            self.record(Entry::Shown(Shown { expression, value, is_exact }), span)?;
        }
        Ok(())
    }

    /// The main results of a part or of other axes, for one who shows it whole.
    fn summary(&mut self, subject: &Subject<S>, expression: &str, span: &Span) -> Outcome<Vec<(String, Value<S>)>> {
        self.view_of(subject, span)?;
        let names = ["A", "length", "mass", "volume", "centroid", "I", "Ix", "Iy", "Iz", "Ixy"]
            .map(|name| self.state.sheet.axes.rename(name));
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
            let (_, number) = target.aligned(number, self.state.sheet.measures.declared, "").map_err(|_| {
                let problem = Problem::new(format!(
                    "{} cannot be shown in {}, which measures {}",
                    number.unit.describe(),
                    unit.span.text(),
                    target.unit.describe()
                ));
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
