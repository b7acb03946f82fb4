//! Diagnostics as Python's exceptions and warnings.

use pyo3::prelude::*;
use sectio::bindings::base::{Diagnostic, Problem, Severity, Span};
use sectio::bindings::cli;

/// As the command line prints it.
fn text(diagnostic: &Diagnostic) -> String {
    cli::render(diagnostic, false).trim_end().to_owned()
}

pub fn exception(py: Python<'_>, diagnostic: &Diagnostic) -> PyErr {
    let (problem, span) = (&diagnostic.problem, diagnostic.span.as_ref());
    let place = (span.map(|span| span.source.name()), span.map(Span::line), span.map(Span::column));
    let fields = (&problem.message, problem.code.name(), &problem.hints, place.0, place.1, place.2, text(diagnostic));
    let made = py.import("sectio._errors").and_then(|module| module.call_method1("Error", fields));
    made.map_or_else(|failure| failure, PyErr::from_value)
}

/// It fails if the user has turned warnings into errors.
pub fn warn(py: Python<'_>, diagnostics: &[Diagnostic]) -> PyResult<()> {
    for diagnostic in diagnostics {
        let problem = &diagnostic.problem;
        let place = diagnostic.span.as_ref().map(|span| format!("{span}: ")).unwrap_or_default();
        let hints = problem.hint_line().map(|hints| format!("; {hints}")).unwrap_or_default();
        let words = format!("{place}{}{hints}", problem.message);
        py.import("sectio._errors")?.call_method1("warn", (words, problem.code.name()))?;
    }
    Ok(())
}

pub fn as_warnings(problems: Vec<Problem>) -> Vec<Diagnostic> {
    let warning = |problem| Diagnostic { severity: Severity::Warning, ..*Diagnostic::unplaced(problem) };
    problems.into_iter().map(warning).collect()
}
