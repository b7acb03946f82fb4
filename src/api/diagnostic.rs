//! Errors and warnings, with their places.

use std::fmt;
use std::ops::Range;

use crate::base::{self, Problem};

/// How grave a [`Diagnostic`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// The section that it is in has no results.
    Error,
    /// There is a result, but it may not be the one that was meant.
    Warning,
}

/// An error or a warning. It displays as its place, its cause and its hints.
#[derive(Clone, Debug)]
pub struct Diagnostic(pub(super) Box<base::Diagnostic>);

impl Diagnostic {
    pub(super) fn unplaced(problem: Problem, severity: base::Severity) -> Self {
        Self(Box::new(base::Diagnostic { severity, ..*base::Diagnostic::unplaced(problem) }))
    }

    /// Whether it is an error or a warning.
    pub fn severity(&self) -> Severity {
        match self.0.severity {
            base::Severity::Error => Severity::Error,
            base::Severity::Warning => Severity::Warning,
        }
    }

    /// Its kind, such as `"unknown-name"`. Tell diagnostics apart by this, since the wording may change.
    pub fn code(&self) -> &'static str {
        self.0.problem.code.name()
    }

    /// The cause, in a sentence.
    pub fn message(&self) -> &str {
        &self.0.problem.message
    }

    /// Ways to fix it, the likeliest first.
    pub fn hints(&self) -> &[String] {
        &self.0.problem.hints
    }

    /// The name of the script or the imported file that it is in, if it has a place.
    pub fn file(&self) -> Option<&str> {
        self.0.span.as_ref().map(|span| span.source.name())
    }

    /// Counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.span.as_ref().map(base::Span::line)
    }

    /// In characters, counted from 1. A byte-order mark takes up none.
    pub fn column(&self) -> Option<usize> {
        self.0.span.as_ref().map(base::Span::column)
    }

    /// The bytes that it is about, in that file's text just as it was given.
    pub fn bytes(&self) -> Option<Range<usize>> {
        self.0.span.as_ref().map(base::Span::written_bytes)
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.file().iter().try_for_each(|file| write!(formatter, "{file}:"))?;
        Error::of(&self.0).fmt(formatter)
    }
}

impl std::error::Error for Diagnostic {}

/// A mistake in a script. It displays as its place, its cause and how to fix it.
#[derive(Clone, Debug)]
pub struct Error {
    message: String,
    help: Option<String>,
    place: Option<(usize, usize)>,
}

impl Error {
    pub(super) fn of(error: &base::Diagnostic) -> Self {
        Self {
            message: error.problem.message.clone(),
            help: error.problem.hint_line(),
            place: error.span.as_ref().map(|span| (span.line(), span.column())),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        if let Some((line, column)) = self.place {
            write!(formatter, "{line}:{column}: ")?;
        }
        formatter.write_str(&self.message)?;
        self.help.iter().try_for_each(|help| write!(formatter, "; {help}"))
    }
}

impl std::error::Error for Error {}
