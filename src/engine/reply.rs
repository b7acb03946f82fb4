//! What an input says in answer, in a session or at the end of a finished section.

use std::rc::Rc;
use std::sync::Arc;

use super::evaluation::Evaluation;
use super::section::Numbers;
use super::{Outcome, SolvedSection};
use crate::base::{Diagnostic, Source};
use crate::document::ReportOptions;
use crate::eval::EvaluatedSection;
use crate::number::Scalar;

/// What one input has to say.
#[derive(Default)]
pub struct Reply {
    pub diagnostics: Vec<Diagnostic>,
    pub is_accepted: bool,
    /// The `section`s that it ran, and last the open section, with only the output and notes that are new.
    pub sections: Vec<SolvedSection>,
    pub changes_parts: bool,
    pub changes_axes: bool,
}

impl Reply {
    /// The line that sums up the open section, if its parts have changed, and the one for its turned axes.
    pub fn summaries(&self, options: &ReportOptions) -> Vec<String> {
        let Some(open) = self.sections.last().filter(|open| !open.has_reported()) else { return Vec::new() };
        let summary = self.changes_parts.then(|| open.summary(options));
        let rotated = self.changes_axes.then(|| open.rotated_summary(options));
        [summary, rotated].into_iter().flatten().flatten().collect()
    }
}

impl SolvedSection {
    /// What a session would say to this input at the section's end. The section stays as it is.
    /// None if the input asks for formulas, and this run has none.
    pub fn reply(&self, input: &Arc<Source>) -> Option<Reply> {
        match &self.0 {
            Numbers::Floats(evaluation, section) => reply(evaluation, section, input, Numbers::Floats),
            Numbers::Exact(evaluation, section) => reply(evaluation, section, input, Numbers::Exact),
        }
    }
}

fn reply<S: Scalar>(
    evaluation: &Rc<Evaluation<S>>,
    section: &EvaluatedSection<S>,
    input: &Arc<Source>,
    numbers: fn(Rc<Evaluation<S>>, EvaluatedSection<S>) -> Numbers,
) -> Option<Reply> {
    let (run, [changes_parts, changes_axes]) =
        evaluation.with_interpreter(|interpreter| interpreter.try_input(section, input));
    if run.asks_for_formulas && !S::EXACT {
        return None;
    }
    let Outcome { sections, diagnostics, .. } = Outcome::of(evaluation, run, numbers);
    Some(Reply { diagnostics, is_accepted: !sections.is_empty(), sections, changes_parts, changes_axes })
}
