//! Running a script.

use std::fmt;

use super::{Diagnostic, Error, Options, Section};
use crate::base;
use crate::engine::{self, Formulas, Purpose, ReportOptions, SolvedSection, write};

/// Runs a script and returns its sections in order. The script cannot read files.
///
/// # Errors
/// The first error in the script. A failed `expect` is none; see [`Section::passed`].
pub fn evaluate(script: &str) -> Result<Vec<Section>, Error> {
    let (options, mut for_the_run) = (Options::new(), engine::RunOptions::default());
    for_the_run.formulas = Formulas::Never;
    let outcome = engine::run(&options.source(script), &for_the_run, &options.files());
    match outcome.first_error() {
        Some(error) => Err(Error::of(error)),
        None => Ok(outcome.sections.into_iter().map(Section).collect()),
    }
}

/// Runs a script. An error in one `section` does not stop the others, so there is an outcome either way.
pub fn run(script: &str, options: &Options) -> Outcome {
    let outcome = options.for_the_run().map(|for_the_run| {
        let mut outcome = engine::run(&options.source(script), &for_the_run, &options.files());
        let overrides = for_the_run.check_overrides(outcome.params.iter().map(|name| &**name), "an override");
        match overrides {
            // Its sections would answer another question than the one asked.
            Err(problem) if outcome.first_error().is_none() => {
                outcome.sections.clear();
                outcome.diagnostics.push(*base::Diagnostic::unplaced(problem));
            }
            _ => {}
        }
        outcome
    });
    let outcome = outcome.unwrap_or_else(|error| engine::Outcome::failed(*error));
    Outcome {
        sections: outcome.sections.into_iter().map(Section).collect(),
        diagnostics: outcome.diagnostics.into_iter().map(|diagnostic| Diagnostic(Box::new(diagnostic))).collect(),
        options: options.for_reports(),
    }
}

/// What a script brought forth. It owns all its state, so any number can be alive at once; each stays on its thread.
pub struct Outcome {
    sections: Vec<Section>,
    diagnostics: Vec<Diagnostic>,
    options: ReportOptions,
}

impl Outcome {
    /// Those that ran without an error, in the script's order.
    pub fn sections(&self) -> &[Section] {
        &self.sections
    }

    /// The errors and warnings. A failed `expect` is none; see [`Section::passed`].
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    fn solved(&self) -> impl Iterator<Item = &SolvedSection> {
        self.sections.iter().map(|section| &section.0)
    }

    /// The document that the command line prints as JSON.
    pub fn json(&self) -> String {
        let diagnostics = self.diagnostics.iter().map(|known| (*known.0).clone()).collect();
        engine::json_document(&self.solved().collect::<Vec<_>>(), diagnostics, &self.options)
    }

    /// The worked solutions, as one page that needs no other file.
    pub fn html(&self) -> String {
        write::html::write(&engine::solutions("Worked solutions", self.solved(), false, Purpose::Answer, &self.options))
    }
}

impl fmt::Debug for Outcome {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter
            .debug_struct("Outcome")
            .field("sections", &self.sections)
            .field("diagnostics", &self.diagnostics)
            .finish()
    }
}
