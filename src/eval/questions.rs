//! Queries from outside the script: on a finished section, or at a given statement of a run.

use std::rc::Rc;
use std::sync::Arc;

use super::{EvaluatedSection, Interpreter, Probe, Question, Run, Shown, Value};
use crate::base::{Problem, Source, SourceResult, Span, limits};
use crate::number::Scalar;
use crate::section::Property;
use crate::syntax;
use crate::syntax::ast::{FindItem, ShowItem};

impl<S: Scalar> Interpreter<S> {
    /// Runs `work` in a copy of the section's final state, and returns its result with any warnings.
    fn at_the_end_of<T>(
        &mut self,
        section: &EvaluatedSection<S>,
        work: impl FnOnce(&mut Self) -> T,
    ) -> (T, Vec<Problem>) {
        let outer = std::mem::replace(&mut self.state, section.state.clone());
        self.start(&section.span.source);
        let answer = work(self);
        self.state = outer;
        (answer, std::mem::take(&mut self.run).diagnostics.into_iter().map(|warning| warning.problem).collect())
    }

    /// The result that the section knows by this name.
    pub fn property_of(&mut self, section: &EvaluatedSection<S>, name: &str) -> Result<&'static Property<S>, Problem> {
        let is_spatial = section.results.as_ref().is_some_and(|results| results.view.section.is_spatial());
        let known = Property::named(name, section.state.axes(), is_spatial);
        known.map_or_else(|| self.at_the_end_of(section, |this| this.property(name, is_spatial)).0, Ok)
    }

    /// What `show` would give at the section's end, with any warnings.
    pub fn ask(&mut self, section: &EvaluatedSection<S>, item: &ShowItem) -> SourceResult<(Value<S>, Vec<Problem>)> {
        let (value, warnings) = self.at_the_end_of(section, |this| {
            this.printable(&item.expression).and_then(|value| this.shown_form(value, item))
        });
        Ok((value?, warnings))
    }

    /// What a `find` would give at the section's end.
    pub fn pose(&mut self, section: &EvaluatedSection<S>, items: &[FindItem]) -> SourceResult<Vec<Question<S>>> {
        self.at_the_end_of(section, |this| items.iter().map(|item| this.question(item)).collect()).0
    }

    /// Runs an input at the section's end. Also says whether it changed the parts, and whether the axes.
    pub fn try_input(&mut self, section: &EvaluatedSection<S>, input: &Arc<Source>) -> (Run<S>, [bool; 2]) {
        let ran = self.at_the_end_of(section, |this| (this.run_input(input), this.state.counts()));
        let ((run, (parts, axes)), before) = (ran.0, section.state.counts());
        (run, [parts != before.0, axes != before.1])
    }

    /// Goes on as if a `section` had begun here.
    pub fn open_section(&mut self) {
        self.state.builder = self.state.builder.nested(None);
    }

    /// Runs the probe's source on top of what came before, and gives what the probe showed.
    pub fn trace(&mut self, probe: Probe) -> SourceResult<Vec<Shown<S>>> {
        let (source, statements) = (probe.source.clone(), syntax::parse(&probe.source)?);
        self.start(&source);
        self.probe = Some((Rc::new(probe), Vec::new()));
        let ran = self.block(&statements);
        let shown = self.probe.take().map(|(_, shown)| shown);
        ran.map(|()| shown.unwrap_or_default())
    }

    pub(super) fn pass_probe(&mut self, statement: &Span, is_after: bool) -> SourceResult<()> {
        let is_here = |probe: &&Rc<Probe>| {
            (probe.statement, probe.is_after) == (statement.bytes().start, is_after)
                && Arc::ptr_eq(&probe.source, &statement.source)
        };
        if let Some(probe) = self.probe.as_ref().map(|(probe, _)| probe).filter(is_here).cloned() {
            let values = self.shown(&probe.item)?;
            self.budget.charge(limits::STEPS_PER_OUTPUT * values.len() as u64);
            self.probe.iter_mut().for_each(|(_, shown)| shown.extend(values.iter().cloned()));
        }
        Ok(())
    }
}
