//! From the parts so far to a section that has results.

use std::rc::Rc;

use super::builder::WrittenLoad;
use super::{Entry, EvaluatedSection, Interpreter, SectionResults, State, Value};
use crate::base::{At, Code, Diagnostic, Problem, SourceResult, Span, effort, limits};
use crate::number::{Base, Scalar};
use crate::section::{Axes, Composite, DEFAULT_TOLERANCE, Material, Part, PartError, Section, SectionView, Weighting};

impl<S: Scalar> Interpreter<S> {
    /// A diagnostic at the statement of the part that caused the error, or else at `span`.
    pub(super) fn locate_part_error(&self, error: PartError, span: &Span) -> Box<Diagnostic> {
        error.problem.at(error.site.map_or(span, |site| &self.sites[site]))
    }

    /// Chooses how the pieces are weighted (by area, mass, modulus, …) and computes the section.
    pub(super) fn compute_section(
        &self,
        composite: Rc<Composite<S>>,
        reference: Option<&Rc<Material<S>>>,
        span: &Span,
    ) -> SourceResult<Rc<Section<S>>> {
        let materials: Vec<_> = self.caller.as_ref().unwrap_or(&self.state.scope).materials.iter().cloned().collect();
        let section = Weighting::choose(&composite, reference, &materials).and_then(|weighting| {
            Section::new(composite, weighting, self.settings.tolerance.unwrap_or(DEFAULT_TOLERANCE))
        });
        section.map(Rc::new).map_err(|error| self.locate_part_error(error, span))
    }

    pub(super) fn compose(&mut self, parts: Vec<Rc<Part<S>>>, span: &Span) -> SourceResult<Rc<Composite<S>>> {
        // A loop that asks for a result after every part does this much work each time.
        effort::spend(effort::PER_PART * parts.len());
        Composite::new(parts).map(Rc::new).map_err(|error| self.locate_part_error(error, span))
    }

    /// The whole section so far.
    pub(super) fn section_view(&mut self, span: &Span) -> SourceResult<SectionView<S>> {
        let composite = match &self.state.builder.composite {
            Some(composite) => composite.clone(),
            None => self.compose(self.state.builder.parts.clone(), span)?,
        };
        if let Some(error) = &composite.missing_host {
            return Err(self.locate_part_error(error.clone(), span));
        }
        let section = match &self.state.builder.section {
            Some(section) => section.clone(),
            None => self.compute_section(composite.clone(), self.state.builder.reference.as_ref(), span)?,
        };
        let load = self.load(&section)?;
        let builder = &mut self.state.builder;
        builder.forces = builder.forces.take().map(WrittenLoad::used);
        (builder.composite, builder.section) = (Some(composite), Some(section.clone()));
        Ok(SectionView {
            load,
            turn: builder.turns.last().map(|turn| turn.0),
            ..SectionView::new(section, builder.units.working())
        })
    }

    /// What an unqualified result such as `Ix` refers to: the innermost block that has parts, or else the section.
    pub(super) fn nearest_view(&mut self, span: &Span) -> SourceResult<SectionView<S>> {
        let Some(block) = self.state.builder.blocks.iter().rfind(|block| !block.parts.is_empty()) else {
            return self.section_view(span);
        };
        let composite = self.compose(block.parts.clone(), span)?;
        Ok(SectionView::new(
            self.compute_section(composite, self.state.builder.reference.as_ref(), span)?,
            self.state.builder.units.working(),
        ))
    }

    pub(super) fn mark_content(&mut self) {
        let builder = &mut self.state.builder;
        if builder.number.is_none() {
            (builder.number, builder.position) = (Some(self.numbered + 1), None);
        }
        builder.position.get_or_insert(self.run.sections.len());
    }

    pub(super) fn record(&mut self, entry: Entry<S>, span: &Span) -> SourceResult<()> {
        if self.state.builder.entries.len() >= limits::OUTPUTS {
            return Err(Problem::new(Code::Limit, format!("this section prints more than {} values", limits::OUTPUTS))
                .help("move the output out of the loop")
                .at(span));
        }
        let length = match &entry {
            Entry::Shown(shown) | Entry::Solved(shown) => {
                shown.expression.len() + shown.value.printed_length() + shown.remark.len()
            }
            Entry::Found(question) => 2 * question.name.len() + question.answer.value.printed_length(),
            Entry::Text(paragraph) => paragraph.0.iter().map(Value::printed_length).sum(),
            Entry::Check(check, _) => check.failure.as_ref().map_or(0, |(got, wanted)| got.len() + wanted.len()),
            Entry::Report(_) => 0,
        };
        // A step for every four bytes lets the step limit bound the size of the output too.
        self.budget.charge(limits::STEPS_PER_OUTPUT + length as u64 / 4);
        match entry {
            Entry::Text(_) => drop(self.state.builder.position.get_or_insert(self.run.sections.len())),
            _ => self.mark_content(),
        }
        self.state.builder.entries.push(entry);
        self.budget.step(span)
    }

    pub(super) fn section_results(&mut self, span: &Span) -> SourceResult<SectionResults<S>> {
        effort::spend(effort::PER_REPORT);
        let view = self.section_view(span)?;
        let builder = &self.state.builder;
        if view.section.is_spatial() {
            if let Some((_, turn)) = builder.turns.first() {
                let help = "turn a solid with `rotate` on its own line, as in `cuboid 4 3 2 rotate 30deg around x`; for the moment about any axis, ask for `about(P, direction).I`";
                return Err(Problem::new(Code::NotApplicable, "the axes u and v belong to plane sections")
                    .help(help)
                    .at(turn));
            }
            if builder.axes == Axes::Yz {
                return Err(Problem::new(
                    Code::NotApplicable,
                    "`axes yz` is for plane sections, and this one lies in space",
                )
                .help("write `axes xy` in this section")
                .at(&self.sites[view.section.composite.parts[0].name.site]));
            }
        }
        // A report passes over results that do not apply, but this one means that the section fails.
        if let Some((load, written)) =
            view.load.filter(|load| view.section.is_cracked_by(load)).zip(builder.forces.as_ref())
        {
            view.section.normal_stress(&load).at(&written.span)?;
        }
        let notes = self.notes(&view, 0).into_iter().map(|(text, _)| text).chain(builder.notes.clone()).collect();
        Ok(SectionResults {
            view,
            system: builder.units.report(),
            axes: builder.axes,
            turns: builder.turns.iter().map(|turn| turn.0).collect(),
            notes,
            fixed: builder.fixed.clone(),
        })
    }

    /// Evaluates the section so far and moves its output into the result. Only the parts after the first
    /// `reported_parts` are warned about.
    /// The result's `state` is left empty for the caller to fill in, which can save a copy.
    pub(super) fn finish_section(&mut self, span: &Span, reported_parts: usize) -> SourceResult<EvaluatedSection<S>> {
        let results = if self.state.builder.parts.is_empty() { None } else { Some(self.section_results(span)?) };
        let mut remarks = Vec::new();
        for (text, warning) in
            results.iter().flat_map(|results| self.notes(&results.view, reported_parts)).collect::<Vec<_>>()
        {
            match warning {
                Some(warning) => self.run.diagnostics.push(warning),
                None => remarks.push(text),
            }
        }
        let builder = &mut self.state.builder;
        remarks.extend_from_slice(&builder.notes[std::mem::replace(&mut builder.told_notes, builder.notes.len())..]);
        if let Some(declared) = builder.units.declared.filter(|_| reported_parts == 0 && results.is_some()) {
            for (units, import) in builder.imported_units.iter().filter(|(units, _)| *units != declared) {
                let message = format!(
                    "this file says `units {}`, but its bare numbers count in {} here",
                    units.name(Base::Length),
                    declared.name(Base::Length)
                );
                self.run.diagnostics.push(Diagnostic::warning(
                    Problem::new(Code::ImportedUnits, message)
                        .help("write the units on its numbers, or use the same `units` in both files"),
                    import,
                ));
            }
        }
        Ok(EvaluatedSection {
            title: builder.title.clone(),
            number: builder.number,
            span: span.clone(),
            inherited: builder.inherited.clone(),
            fixed: builder.fixed.clone(),
            system: builder.units.report(),
            entries: std::mem::take(&mut builder.entries),
            solvings: builder.solvings.clone(),
            results,
            remarks,
            state: State::default(),
        })
    }

    /// What stands outside any `section` is a section too, if it has any content.
    pub(super) fn finish_outer_section(&mut self, whole: &Span) -> SourceResult<()> {
        if let Some(position) = self.state.builder.position {
            let is_set_apart =
                |number: &usize| self.settings.focus.is_none() && self.settings.set_for(*number).next().is_some();
            self.run.deferred.extend(self.state.builder.number.filter(is_set_apart));
            let section = self.finish_section(whole, 0)?;
            self.warn_of_early_question();
            self.run.sections.insert(position, EvaluatedSection { state: std::mem::take(&mut self.state), ..section });
        } else if let Some((_, turn)) = self.state.builder.turns.first() {
            return Err(Problem::new(Code::EmptySection, "there are no parts here to turn the axes of")
                .help("put `rotate` in the section that it is meant for")
                .at(turn));
        }
        Ok(())
    }
}
