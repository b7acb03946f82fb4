//! What a section hands to the reports.

use super::{Readout, Value};
use crate::number::System;
use crate::syntax::Span;

pub struct Solved<S> {
    pub title: Option<String>,
    pub span: Span,
    /// The statements outside it whose definitions it inherits.
    pub inherited: rpds::Vector<Span>,
    /// The report's units, if numbers are not bare.
    pub system: Option<System>,
    /// In the order of their statements.
    pub entries: Vec<Entry<S>>,
    /// None if there are no parts.
    pub readout: Option<Readout<S>>,
    /// The notes that are new with this run and are not warnings.
    pub remarks: Vec<String>,
    /// The parameters that count something here, and so are no symbols.
    pub fixed: Vec<String>,
}

#[derive(Clone)]
pub enum Entry<S> {
    Shown(Shown<S>),
    Check(Check),
    Report(Box<Readout<S>>),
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

impl<S> Solved<S> {
    pub fn checks(&self) -> impl Iterator<Item = &Check> {
        self.entries.iter().filter_map(|entry| if let Entry::Check(check) = entry { Some(check) } else { None })
    }

    pub fn shown(&self) -> impl Iterator<Item = &Shown<S>> {
        self.entries.iter().filter_map(|entry| if let Entry::Shown(shown) = entry { Some(shown) } else { None })
    }

    pub fn failed_checks(&self) -> impl Iterator<Item = &Check> {
        self.checks().filter(|check| check.failure.is_some())
    }
}
