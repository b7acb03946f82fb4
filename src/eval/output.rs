//! What `show`, `expect` and `report` leave behind.

use super::{SectionResults, Value};
use crate::base::{Code, Diagnostic, Problem, Span};

#[derive(Clone)]
pub enum Entry<S> {
    Shown(Shown<S>),
    Check(Check),
    Report(Box<SectionResults<S>>),
}

#[derive(Clone)]
pub struct Shown<S> {
    pub expression: String,
    pub value: Value<S>,
    pub is_exact: bool,
}

#[derive(Clone, Debug)]
pub struct Check {
    pub span: Span,
    /// What was got and what was wanted, if they do not agree.
    pub failure: Option<(String, String)>,
    /// Whether it was to hold as an identity, and the normal forms could not say.
    pub is_undecided: bool,
    /// Whether it failed only as a rounded value would, where an exact one was asked for.
    pub seems_rounded: bool,
}

impl Check {
    /// The error that it is, if it failed.
    pub fn diagnostic(&self) -> Option<Diagnostic> {
        let (got, wanted) = self.failure.as_ref()?;
        Some(*Problem::new(Code::CheckFailed, format!("check failed: got {got}, wanted {wanted}")).at(&self.span))
    }
}
