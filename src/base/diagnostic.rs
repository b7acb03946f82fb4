//! Problems tied to places.

use super::{Problem, Span};

pub type SourceResult<T> = Result<T, Box<Diagnostic>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Warning,
    Error,
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    pub problem: Problem,
    pub span: Option<Span>,
    /// A second place that bears on it, with what that place is.
    pub related: Option<(Span, String)>,
}

impl Diagnostic {
    pub fn unplaced(problem: Problem) -> Box<Self> {
        Box::new(Self { severity: Severity::Error, problem, span: None, related: None })
    }

    pub fn warning(problem: Problem, span: &Span) -> Self {
        Self { severity: Severity::Warning, problem, span: Some(span.clone()), related: None }
    }

    pub fn related(mut self: Box<Self>, span: &Span, what: impl Into<String>) -> Box<Self> {
        self.related = Some((span.clone(), what.into()));
        self
    }
}

impl Problem {
    pub fn at(self, span: &Span) -> Box<Diagnostic> {
        Box::new(Diagnostic { severity: Severity::Error, problem: self, span: Some(span.clone()), related: None })
    }
}

/// Ties the problem of a result to a place.
pub trait At<T> {
    fn at(self, span: &Span) -> SourceResult<T>;
}

impl<T> At<T> for Result<T, Problem> {
    fn at(self, span: &Span) -> SourceResult<T> {
        self.map_err(|problem| problem.at(span))
    }
}
