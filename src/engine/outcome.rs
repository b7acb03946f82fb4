//! Running a script, and what that brings forth.

use std::collections::HashSet;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use super::evaluation::Evaluation;
use super::identities::compare_nearby;
use super::section::{Numbers, SolvedSection};
use super::{Formulas, RunOptions};
use crate::base::{Code, Diagnostic, Problem, Severity, Source, SourceResult};
use crate::document::{Document, ReportOptions};
use crate::eval::{EvaluatedSection, Loader, Run, VariedParam};
use crate::figure::Purpose;
use crate::marking::explain_checks;
use crate::number::{Exact, Scalar};
use crate::report::json;
use crate::report::solution::{self, Chapter};
use crate::syntax::ast::{Name, Statement};
use crate::syntax::{self, TokenKind};

/// A source that is parsed, and can be run many times.
pub struct Script {
    source: Arc<Source>,
    statements: Vec<Statement>,
}

#[derive(Default)]
pub struct Outcome {
    /// Those that ran without an error, in the script's order.
    pub sections: Vec<SolvedSection>,
    pub diagnostics: Vec<Diagnostic>,
    /// The names of the `param`s that were run.
    pub params: HashSet<Name>,
    /// At how many nearby values of the parameters the identities were compared that could not be proved.
    pub nearby_runs: usize,
    pub(super) deferred: Vec<usize>,
    pub(super) ranges: Vec<VariedParam>,
    pub(super) declarations: Vec<(Option<usize>, Name)>,
}

/// An error in one `section` does not stop the others.
pub fn run(source: &Arc<Source>, options: &RunOptions, loader: &Rc<dyn Loader>) -> Outcome {
    Script::parse(source).map_or_else(|error| Outcome::failed(*error), |script| script.run(options.clone(), loader))
}

impl Script {
    pub fn parse(source: &Arc<Source>) -> SourceResult<Self> {
        Ok(Self { statements: syntax::parse(source)?, source: source.clone() })
    }

    pub fn run(&self, options: RunOptions, loader: &Rc<dyn Loader>) -> Outcome {
        let for_later = options.sets_sections_apart().then(|| options.clone());
        let mut outcome = self.run_once(options, loader);
        let deferred = std::mem::take(&mut outcome.deferred);
        let Some(options) = for_later else { return outcome };
        for number in deferred {
            let mut options = options.clone();
            options.settings.focus = Some(number);
            outcome.take_section(number, self.run_once(options, loader));
        }
        outcome
    }

    /// Whether formulas are needed shows only as the script runs, since an import may ask for them. So it runs on
    /// floats first, unless they are known to be wanted.
    fn run_once(&self, mut options: RunOptions, loader: &Rc<dyn Loader>) -> Outcome {
        if let Formulas::Never | Formulas::WhenAsked | Formulas::ForUnknowns = options.formulas {
            let (formulas, controls) = (options.formulas, options.controls.clone());
            let (evaluation, run) = self.run_on::<f64>(options, loader);
            let has_unknowns = || run.sections.iter().any(|section| !section.solvings.is_empty());
            let is_wanted = run.asks_for_formulas || (formulas == Formulas::ForUnknowns && has_unknowns());
            if formulas == Formulas::Never || !is_wanted {
                return Outcome::of(&evaluation, run, Numbers::Floats);
            }
            options = RunOptions { formulas, controls, settings: evaluation.interpreter.borrow().settings().clone() };
        }
        let (evaluation, mut run) = self.run_on::<Exact>(options.clone(), loader);
        let nearby_runs = compare_nearby(&mut run, &options, |perturbed| self.run_on(perturbed, loader).1);
        Outcome { nearby_runs, ..Outcome::of(&evaluation, run, Numbers::Exact) }
    }

    fn run_on<S: Scalar>(&self, options: RunOptions, loader: &Rc<dyn Loader>) -> (Rc<Evaluation<S>>, Run<S>) {
        let evaluation = Evaluation::new(options, loader);
        let run = evaluation.with_interpreter(|interpreter| interpreter.run(&self.source, &self.statements));
        (evaluation, run)
    }
}

impl Outcome {
    pub(super) fn of<S: Scalar>(
        evaluation: &Rc<Evaluation<S>>,
        run: Run<S>,
        numbers: fn(Rc<Evaluation<S>>, EvaluatedSection<S>) -> Numbers,
    ) -> Self {
        let section = |mut evaluated: EvaluatedSection<S>| {
            if evaluated.failed_checks().next().is_some() {
                evaluation.enter(|| explain_checks(&mut evaluated));
            }
            SolvedSection(numbers(evaluation.clone(), evaluated))
        };
        Self {
            sections: run.sections.into_iter().map(section).collect(),
            diagnostics: run.diagnostics,
            params: run.params,
            nearby_runs: 0,
            deferred: run.deferred,
            ranges: run.ranges,
            declarations: run.declarations,
        }
    }

    /// From the run that was made for that section alone.
    fn take_section(&mut self, number: usize, own: Self) {
        self.sections.retain(|section| section.number() != Some(number));
        let place =
            self.sections.iter().position(|section| section.number() > Some(number)).unwrap_or(self.sections.len());
        self.sections.splice(place..place, own.sections.into_iter().filter(|section| section.number() == Some(number)));
        let is_new = |own: &Diagnostic| self.diagnostics.iter().all(|known| known.problem != own.problem);
        let new: Vec<Diagnostic> = own.diagnostics.into_iter().filter(is_new).collect();
        self.diagnostics.extend(new);
        self.params.extend(own.params);
    }

    pub fn failed(error: Diagnostic) -> Self {
        Self { diagnostics: vec![error], ..Self::default() }
    }

    /// Whether a `vary` was run, if the options asked for that.
    pub fn varies(&self) -> bool {
        !self.ranges.is_empty()
    }

    pub fn first_error(&self) -> Option<&Diagnostic> {
        self.diagnostics.iter().find(|diagnostic| diagnostic.severity == Severity::Error)
    }

    /// For where a report is wanted: a script that only defines things gets a warning, and a blank one an error.
    pub fn require_content(&mut self, name: &str, source: &Source) {
        if self.sections.is_empty() && self.diagnostics.is_empty() {
            let is_blank = syntax::tokens(source.text())
                .all(|token| matches!(token.kind, TokenKind::Comment | TokenKind::Newline));
            let problem = Problem::new(Code::EmptySection, format!("`{name}` has no parts, so the section is empty"))
                .help("add one, such as `rect 4 3`");
            let severity = if is_blank { Severity::Error } else { Severity::Warning };
            self.diagnostics.push(Diagnostic { severity, ..*Diagnostic::unplaced(problem) });
        }
    }

    /// Its errors and warnings, then its failed checks. Of the passes of a loop, the first to fail speaks for all.
    pub fn with_failed_checks(&self) -> Vec<Diagnostic> {
        let mut places = HashSet::new();
        let checks = self.sections.iter().flat_map(SolvedSection::checks);
        let failures = checks.filter(|check| check.failure.is_some() && places.insert(check.span.to_string()));
        self.diagnostics.iter().cloned().chain(failures.filter_map(|check| check.diagnostic())).collect()
    }
}

/// Worked solutions or students' sheets for these sections, as one document.
pub fn solutions<'a>(
    title: &str,
    sections: impl IntoIterator<Item = &'a SolvedSection>,
    names_scripts: bool,
    purpose: Purpose,
    options: &ReportOptions,
) -> Document {
    let chapter = |section: &SolvedSection| {
        let stem = Path::new(section.span().source.name()).file_stem().unwrap_or_default().to_string_lossy();
        Some(Chapter {
            script: names_scripts.then(|| stem.into_owned()),
            title: section.title().map(str::to_owned),
            is_preface: section.is_preface(),
            number: section.number().filter(|_| !names_scripts),
            body: section.solution(purpose, options)?,
        })
    };
    solution::book(title, sections.into_iter().filter_map(chapter).collect(), purpose)
}

/// These sections as JSON, with the run's diagnostics and then the doubts about the results.
pub fn json_document(sections: &[&SolvedSection], mut diagnostics: Vec<Diagnostic>, options: &ReportOptions) -> String {
    let texts: Vec<String> = sections.iter().map(|section| json::indented(&section.json(options))).collect();
    for caution in sections.iter().flat_map(|section| section.cautions()) {
        if diagnostics.iter().all(|known| known.problem != caution.problem) {
            diagnostics.push(caution);
        }
    }
    json::document(&texts, &diagnostics)
}
