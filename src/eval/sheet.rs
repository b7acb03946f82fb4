//! The section being built.

use std::rc::Rc;

use super::load::Forces;
use super::measures::Measures;
use super::special::Path;
use super::substance::Handed;
use super::{Entry, Interpreter, Readout, Solved};
use crate::number::{Base, Scalar, System};
use crate::problem::Problem;
use crate::section::{Axes, Composite, DEFAULT_TOLERANCE, Fault, Material, Part, Section, Turn, View, Weighing};
use crate::syntax::{Diagnostic, Outcome, Span};
use crate::{effort, limits};

#[derive(Clone)]
pub struct Sheet<S> {
    pub title: Option<String>,
    pub measures: Measures,
    pub axes: Axes,
    pub reference: Option<Rc<Material<S>>>,
    pub parts: Vec<Rc<Part<S>>>,
    /// The blocks of the groups and shapes in progress, the innermost last.
    pub blocks: Vec<OpenBlock<S>>,
    pub turns: Vec<(Turn<S>, Span)>,
    pub entries: Vec<Entry<S>>,
    /// How many sections had ended when this one got its first content.
    pub position: Option<usize>,
    pub parts_made: usize,
    pub forces: Option<Forces<S>>,
    /// The parameters that count something, and so are no symbols.
    pub fixed: Vec<String>,
    /// The statements that defined something here, and those that did before it began.
    pub definitions: rpds::Vector<Span>,
    pub inherited: rpds::Vector<Span>,
    /// The `units` of imported files.
    pub imported_units: Vec<(System, Span)>,
    /// `parts` put together, kept until they change.
    pub composite: Option<Rc<Composite<S>>>,
    pub section: Option<Rc<Section<S>>>,
}

#[derive(Clone)]
pub struct OpenBlock<S> {
    pub parts: Vec<Rc<Part<S>>>,
    pub handed: Handed<S>,
    /// In an `outline`, the edges so far.
    pub path: Option<Path<S>>,
}

impl<S> Default for Sheet<S> {
    fn default() -> Self {
        Self {
            title: None,
            measures: Measures::default(),
            axes: Axes::default(),
            reference: None,
            parts: Vec::new(),
            blocks: Vec::new(),
            turns: Vec::new(),
            entries: Vec::new(),
            position: None,
            parts_made: 0,
            forces: None,
            fixed: Vec::new(),
            definitions: rpds::Vector::new(),
            inherited: rpds::Vector::new(),
            imported_units: Vec::new(),
            composite: None,
            section: None,
        }
    }
}

impl<S: Scalar> Sheet<S> {
    pub fn nested(&self, title: Option<String>) -> Self {
        Self {
            title,
            measures: self.measures.inherited(),
            axes: self.axes,
            reference: self.reference.clone(),
            imported_units: self.imported_units.clone(),
            inherited: self.definitions.clone(),
            fixed: self.fixed.clone(),
            forces: self.forces.clone().map(Forces::used),
            ..Self::default()
        }
    }

    /// A formula in a count would claim to hold for other counts.
    pub fn fix_parameters_of(&mut self, count: S) {
        self.fixed.extend(count.parameters());
        self.fixed.sort();
        self.fixed.dedup();
    }

    /// The parts of the innermost block.
    pub fn open_parts(&mut self) -> &mut Vec<Rc<Part<S>>> {
        match self.blocks.last_mut() {
            Some(block) => &mut block.parts,
            None => {
                (self.composite, self.section) = (None, None);
                &mut self.parts
            }
        }
    }
}

impl<S: Scalar> Interpreter<S> {
    /// Points at the part to blame, or else at `span`.
    pub(super) fn blame(&self, fault: Fault, span: &Span) -> Box<Diagnostic> {
        fault.problem.at(fault.site.map_or(span, |site| &self.sites[site]))
    }

    pub(super) fn weigh(
        &self,
        composite: Rc<Composite<S>>,
        reference: Option<&Rc<Material<S>>>,
        span: &Span,
    ) -> Outcome<Rc<Section<S>>> {
        let materials: Vec<_> = self.caller.as_ref().unwrap_or(&self.state.scope).materials.iter().cloned().collect();
        let section = Weighing::choose(&composite, reference, &materials).and_then(|weighing| {
            Section::new(composite, weighing, self.settings.tolerance.unwrap_or(DEFAULT_TOLERANCE))
        });
        section.map(Rc::new).map_err(|fault| self.blame(fault, span))
    }

    pub(super) fn compose(&mut self, parts: Vec<Rc<Part<S>>>, span: &Span) -> Outcome<Rc<Composite<S>>> {
        // A loop that asks for a result after every part does this much work each time.
        effort::spend(effort::PER_PART * parts.len());
        Composite::new(parts).map(Rc::new).map_err(|fault| self.blame(fault, span))
    }

    /// The whole section so far.
    pub(super) fn section_view(&mut self, span: &Span) -> Outcome<View<S>> {
        let composite = match &self.state.sheet.composite {
            Some(composite) => composite.clone(),
            None => self.compose(self.state.sheet.parts.clone(), span)?,
        };
        if let Some(fault) = &composite.stray_guest {
            return Err(self.blame(fault.clone(), span));
        }
        let section = match &self.state.sheet.section {
            Some(section) => section.clone(),
            None => self.weigh(composite.clone(), self.state.sheet.reference.as_ref(), span)?,
        };
        let load = self.load()?;
        let sheet = &mut self.state.sheet;
        sheet.forces = sheet.forces.take().map(Forces::used);
        (sheet.composite, sheet.section) = (Some(composite), Some(section.clone()));
        Ok(View { load, turn: sheet.turns.last().map(|turn| turn.0), ..View::new(section, sheet.measures.working()) })
    }

    /// What a result's bare name is about: the innermost block that has parts, or else the section.
    pub(super) fn nearest_view(&mut self, span: &Span) -> Outcome<View<S>> {
        let Some(block) = self.state.sheet.blocks.iter().rfind(|block| !block.parts.is_empty()) else {
            return self.section_view(span);
        };
        let composite = self.compose(block.parts.clone(), span)?;
        Ok(View::new(
            self.weigh(composite, self.state.sheet.reference.as_ref(), span)?,
            self.state.sheet.measures.working(),
        ))
    }

    pub(super) fn mark_content(&mut self) {
        self.state.sheet.position.get_or_insert(self.run.sections.len());
    }

    pub(super) fn record(&mut self, entry: Entry<S>, span: &Span) -> Outcome<()> {
        if self.state.sheet.entries.len() >= limits::OUTPUTS {
            return Err(Problem::new(format!("this section prints more than {} values", limits::OUTPUTS))
                .help("move the output out of the loop")
                .at(span));
        }
        let length = match &entry {
            Entry::Shown(shown) => shown.expression.len() + shown.value.printed_length(),
            Entry::Check(check) => check.failure.as_ref().map_or(0, |(got, wanted)| got.len() + wanted.len()),
            Entry::Report(_) => 0,
        };
        self.steps += limits::STEPS_PER_OUTPUT + length as u64 / 4;
        self.mark_content();
        self.state.sheet.entries.push(entry);
        self.count_step(span)
    }

    pub(super) fn readout(&mut self, span: &Span) -> Outcome<Readout<S>> {
        effort::spend(effort::PER_REPORT);
        let view = self.section_view(span)?;
        let sheet = &self.state.sheet;
        if view.section.is_spatial() {
            if let Some((_, turn)) = sheet.turns.first() {
                let help = "turn a solid with `rotate` on its own line, as in `cuboid 4 3 2 rotate 30deg around x`; for the moment about any axis, ask for `about(P, direction).I`";
                return Err(Problem::new("the axes u and v belong to plane sections").help(help).at(turn));
            }
            if sheet.axes == Axes::Yz {
                return Err(Problem::new("`axes yz` is for plane sections, and this one lies in space")
                    .help("write `axes xy` in this section")
                    .at(&self.sites[view.section.composite.parts[0].tag.site]));
            }
        }
        let notes = self.notes(&view, 0).into_iter().map(|(text, _)| text).collect();
        Ok(Readout {
            view,
            system: sheet.measures.report(),
            axes: sheet.axes,
            turns: sheet.turns.iter().map(|turn| turn.0).collect(),
            notes,
            fixed: sheet.fixed.clone(),
        })
    }

    /// The section as it stands, taking its output with it. Parts after the first `known` are warned about.
    pub(super) fn solve(&mut self, span: &Span, known: usize) -> Outcome<Solved<S>> {
        let readout = if self.state.sheet.parts.is_empty() { None } else { Some(self.readout(span)?) };
        let mut remarks = Vec::new();
        for (text, warning) in readout.iter().flat_map(|readout| self.notes(&readout.view, known)).collect::<Vec<_>>() {
            match warning {
                Some(warning) => self.run.diagnostics.push(warning),
                None => remarks.push(text),
            }
        }
        let sheet = &mut self.state.sheet;
        if let Some(declared) = sheet.measures.declared.filter(|_| known == 0 && readout.is_some()) {
            for (units, import) in sheet.imported_units.iter().filter(|(units, _)| *units != declared) {
                let message = format!(
                    "this file says `units {}`, but its bare numbers count in {} here",
                    units.name(Base::Length),
                    declared.name(Base::Length)
                );
                self.run.diagnostics.push(Diagnostic::warning(
                    Problem::new(message).help("write the units on its numbers, or use the same `units` in both files"),
                    import,
                ));
            }
        }
        Ok(Solved {
            title: sheet.title.clone(),
            span: span.clone(),
            inherited: sheet.inherited.clone(),
            fixed: sheet.fixed.clone(),
            system: sheet.measures.report(),
            entries: std::mem::take(&mut sheet.entries),
            readout,
            remarks,
        })
    }

    /// What stands outside any `section` is a section too, if it has any content.
    pub(super) fn finish_outer_sheet(&mut self, whole: &Span) -> Outcome<()> {
        if let Some(position) = self.state.sheet.position {
            let solved = self.solve(whole, 0)?;
            self.run.sections.insert(position, solved);
        } else if let Some((_, turn)) = self.state.sheet.turns.first() {
            return Err(Problem::new("there are no parts here to turn the axes of")
                .help("put `rotate` in the section that it is meant for")
                .at(turn));
        }
        Ok(())
    }
}
