//! The script in the editor, with the runs of it that have been needed so far.

use std::cell::OnceCell;
use std::rc::Rc;
use std::sync::Arc;

use sectio::bindings::base::{Code, Controls, Diagnostic, Problem, Source};
use sectio::bindings::engine::{
    self, Formulas, Loader, Outcome, Purpose, ReportOptions, RunOptions, SolvedSection, Wording,
};
use sectio::bindings::ide::Buffer;

use crate::offsets::Offsets;

pub struct OpenScript {
    pub source: Arc<Source>,
    pub offsets: Offsets,
    pub loader: Rc<dyn Loader>,
    /// One for each kind of `Formulas`.
    runs: [OnceCell<Outcome>; 5],
}

impl OpenScript {
    pub fn new(name: &str, text: &str, loader: Rc<dyn Loader>) -> Self {
        Self {
            source: Source::new(name, Some(name.into()), text),
            offsets: Offsets::of(text),
            loader,
            runs: Default::default(),
        }
    }

    pub fn outcome(&self, formulas: Formulas) -> &Outcome {
        self.runs[formulas as usize].get_or_init(|| {
            let mut options = RunOptions::default();
            options.formulas = formulas;
            engine::run(&self.source, &options, &self.loader)
        })
    }

    pub fn section(&self, position: usize, formulas: Formulas) -> Result<&SolvedSection, Problem> {
        let outcome = self.outcome(formulas);
        let reason = || outcome.first_error().map_or_else(|| Problem::no_parts("the section is empty"), placed);
        outcome.sections.get(position).ok_or_else(reason)
    }

    pub fn buffer(&self, controls: Controls) -> Buffer {
        Buffer { source: self.source.clone(), loader: self.loader.clone(), controls }
    }
}

pub fn report_options(has_design: bool) -> ReportOptions {
    let wording = &Wording { with_all: "when Design is ticked", design_picture: "the picture above" };
    ReportOptions { has_all: has_design, wording, ..ReportOptions::default() }
}

pub fn purpose(has_design: bool) -> Purpose {
    if has_design { Purpose::Design } else { Purpose::Answer }
}

/// For where nothing can be underlined.
pub fn placed(error: &Diagnostic) -> Problem {
    let problem = error.problem.clone();
    error.span.iter().fold(problem, |problem, span| problem.located(format_args!("line {}", span.line())))
}

pub fn sentence(problem: &Problem) -> String {
    problem.hint_line().iter().fold(problem.message.clone(), |message, hints| format!("{message}\nhelp: {hints}"))
}

pub fn unknown_request(name: &str) -> Problem {
    Problem::new(Code::Usage, format!("the engine makes nothing called `{name}`"))
}
