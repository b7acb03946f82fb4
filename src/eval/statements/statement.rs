//! Running statements.

use crate::base::limits::with_stack;
use crate::base::{Code, Problem, SourceResult, Span};
use crate::eval::{Entry, Interpreter};
use crate::number::Scalar;
use crate::section::RotatedAxes;
use crate::syntax::ast::{Name, Rotation, Statement, StatementKind as Kind};
use crate::syntax::parse_with_names;

impl<S: Scalar> Interpreter<S> {
    pub(in crate::eval) fn block(&mut self, statements: &[Statement]) -> SourceResult<()> {
        with_stack(|| {
            statements.iter().try_for_each(|statement| {
                self.pass_probe(&statement.span, false)?;
                self.statement(statement)?;
                self.pass_probe(&statement.span, true)
            })
        })
    }

    fn statement(&mut self, statement: &Statement) -> SourceResult<()> {
        let span = &statement.span;
        if !statement.new_words.is_empty()
            && let Some(as_defined) = self.with_own_words(statement)
        {
            return self.statement(&as_defined);
        }
        self.budget.step(span)?;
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
                | Kind::Load(..)
                | Kind::Shape(_)
                | Kind::Function(_)
                | Kind::Import(_)
                | Kind::Solve(..)
        );
        let is_new =
            |last: &Span| last.bytes().end <= span.bytes().start || !std::sync::Arc::ptr_eq(&last.source, &span.source);
        if defines
            && !self.is_in_section
            && self.state.builder.blocks.is_empty()
            && self.state.builder.definitions.last().is_none_or(is_new)
        {
            self.state.builder.definitions.push_back_mut(span.clone());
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
            Kind::Bare(_) | Kind::Show(..) | Kind::Expect(_) | Kind::Report | Kind::Text(_) | Kind::Find(_)
                if self.is_trial =>
            {
                Ok(())
            }
            Kind::Expect(_) if self.settings.skips_checks => Ok(()),
            Kind::Text(pieces) => self.text(pieces, span),
            Kind::Find(items) => items.iter().try_for_each(|item| self.find(item)),
            Kind::Vary(ranges) => ranges.iter().try_for_each(|range| self.vary(range)),
            Kind::Bare(items) => items.iter().try_for_each(|item| self.show(item, false)),
            Kind::Show(items, is_exact) => items.iter().try_for_each(|item| self.show(item, *is_exact)),
            Kind::Expect(expectation) => self.expect(expectation, span),
            Kind::Report => {
                self.section_results(span).and_then(|results| self.record(Entry::Report(Box::new(results)), span))
            }
            Kind::Section(title, body) => {
                self.require_section_level("section", span).and_then(|()| self.section(title.as_ref(), body, span))
            }
            Kind::Material(name, properties) => self.declare_material(name, properties),
            Kind::Load(forces, place) => {
                self.require_section_level("load", span).and_then(|()| self.declare_load(forces, place.as_ref(), span))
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
            Kind::For(sequence, body) => self.for_loop(sequence, body, span),
            Kind::Solve(unknowns, body) => self.solve(unknowns, body, span),
            Kind::Require(conditions) => conditions.iter().try_for_each(|condition| self.require(condition)),
            Kind::If(branches) => self.if_statement(branches),
            Kind::Import(path) => self.import(path),
            Kind::Part(part) => self.part(part, span),
        }
    }

    /// The statement as it reads if the script has defined one of its new words, whose own meaning then wins.
    fn with_own_words(&mut self, statement: &Statement) -> Option<Statement> {
        let is_shape = |word: &Name| self.look_up(|scope| scope.shapes.get(word)).is_some();
        let is_variable = |word: &Name| self.look_up(|scope| scope.variables.get(word)).is_some();
        let own: Vec<Name> =
            statement.new_words.iter().filter(|word| is_shape(word) || is_variable(word)).cloned().collect();
        let as_defined = parse_with_names(&statement.span, Some(&own).filter(|own| !own.is_empty())?)?;
        // A variable cannot begin a part, so there the word is the language's after all.
        let is_meant = !matches!(&as_defined.kind, Kind::Part(part) if own.contains(&part.shape.text) && !is_shape(&part.shape.text));
        // Parsing takes about a step a byte.
        self.budget.charge(statement.span.text().len() as u64);
        is_meant.then_some(as_defined)
    }

    pub(in crate::eval) fn require_section_level(&self, keyword: &str, span: &Span) -> SourceResult<()> {
        if self.state.builder.blocks.is_empty() {
            return Ok(());
        }
        let help = if keyword == "rotate" {
            "to turn the parts, write `rotate` after the closing `}`"
        } else {
            "move it out of the braces"
        };
        Err(Problem::new(
            Code::Misplaced,
            format!("`{keyword}` is about the whole section, and cannot stand inside a part"),
        )
        .help(help)
        .at(span))
    }

    fn turn_axes(&mut self, rotation: &Rotation, span: &Span) -> SourceResult<()> {
        if let Some(axis) = &rotation.around {
            return Err(Problem::new(Code::Misplaced, "`around` turns a solid, not the axes")
                .help("write the `rotate` on the solid's own line")
                .at(&axis.span));
        }
        let angle = self.angle(&rotation.angle)?;
        let pole = rotation.about.as_ref().map(|about| self.plane_point(about)).transpose()?;
        if self.state.builder.turns.len() >= crate::base::limits::OUTPUTS {
            return Err(Problem::new(Code::Limit, "this section has too many rotated axes to report")
                .help("use `about(centroid, angle)` in the loop instead")
                .at(span));
        }
        self.state.builder.turns.push((RotatedAxes { angle, pole }, span.clone()));
        Ok(())
    }
}
