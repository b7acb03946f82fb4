//! What a run hands to the reports.

use std::collections::HashSet;
use std::rc::Rc;

use super::results::in_report_units;
use super::{Check, Entry, Paragraph, Question, SectionResults, Shown, Solving, State, Value};
use crate::base::{Diagnostic, Severity, Span};
use crate::number::{Quantity, Scalar, System};
use crate::section::Axes;
use crate::syntax::ast::Name;

pub struct EvaluatedSection<S> {
    pub title: Option<String>,
    /// Counted from 1, failed sections included. A section of nothing but text has none.
    pub number: Option<usize>,
    pub span: Span,
    /// The statements outside it whose definitions it inherits.
    pub inherited: rpds::Vector<Span>,
    /// The report's units, if numbers are not bare.
    pub system: Option<System>,
    /// In the order of their statements.
    pub entries: Vec<Entry<S>>,
    pub solvings: Vec<Rc<Solving<S>>>,
    /// None if there are no parts.
    pub results: Option<SectionResults<S>>,
    /// The notes that are new with this run and are not warnings.
    pub remarks: Vec<String>,
    /// The parameters that give a count, and so keep their values in formulas.
    pub fixed: Vec<String>,
    /// The state at the section's end, for later queries.
    pub(super) state: State<S>,
}

impl<S: Scalar> EvaluatedSection<S> {
    /// In the report's units.
    pub fn in_report_form(&self, value: &Value<S>) -> Value<S> {
        let converted = value.map_numbers(&|number| Ok(in_report_units(number, self.system).with_fixed(&self.fixed)));
        converted.unwrap_or_else(|_| value.clone())
    }
}

impl<S> EvaluatedSection<S> {
    pub fn checks(&self) -> impl Iterator<Item = &Check> {
        self.entries.iter().filter_map(|entry| if let Entry::Check(check, _) = entry { Some(check) } else { None })
    }

    pub fn shown(&self) -> impl Iterator<Item = &Shown<S>> {
        self.entries.iter().filter_map(|entry| if let Entry::Shown(shown) = entry { Some(shown) } else { None })
    }

    pub fn questions(&self) -> impl Iterator<Item = &Question<S>> {
        self.entries
            .iter()
            .filter_map(|entry| if let Entry::Found(question) = entry { Some(&**question) } else { None })
    }

    /// `2.xc`
    pub fn id_of(&self, question: &Question<S>) -> String {
        format!("{}.{}", self.number.unwrap_or(1), question.name)
    }

    pub fn paragraphs(&self) -> impl Iterator<Item = &Paragraph<S>> {
        self.entries.iter().filter_map(|entry| if let Entry::Text(paragraph) = entry { Some(paragraph) } else { None })
    }

    /// The `param`s that are numbers.
    pub fn parameters(&self) -> impl Iterator<Item = (&Name, &Quantity<S>)> {
        let all = self.state.scope.params.iter();
        all.filter_map(|(name, value)| if let Value::Number(number) = value { Some((name, number)) } else { None })
    }

    /// The value that a `param` was given last.
    pub fn param(&self, name: &str) -> Option<&Value<S>> {
        self.state.scope.params.get(name)
    }

    pub fn axes(&self) -> Axes {
        self.state.builder.axes
    }

    pub fn solved(&self) -> impl Iterator<Item = &Shown<S>> {
        self.entries.iter().filter_map(|entry| if let Entry::Solved(solved) = entry { Some(solved) } else { None })
    }

    pub fn failed_checks(&self) -> impl Iterator<Item = &Check> {
        self.checks().filter(|check| check.failure.is_some())
    }
}

/// The outcome of running a script or a REPL input.
pub struct Run<S> {
    pub sections: Vec<EvaluatedSection<S>>,
    pub diagnostics: Vec<Diagnostic>,
    /// The names of the `param`s that were run.
    pub params: HashSet<Name>,
    /// Whether a `show exact` was run.
    pub asks_for_formulas: bool,
    /// The numbers of the sections that were left to runs of their own.
    pub deferred: Vec<usize>,
    /// If they are wanted: each `vary`, and each `param` with the number of the `section` that it is in.
    pub ranges: Vec<VariedParam>,
    pub declarations: Vec<(Option<usize>, Name)>,
}

pub struct VariedParam {
    /// The number of the `section` that it is in.
    pub section: Option<usize>,
    pub name: Name,
    /// As a table has them, each with its unit.
    pub values: Vec<(String, String)>,
}

impl<S> Default for Run<S> {
    fn default() -> Self {
        Self {
            sections: Vec::new(),
            diagnostics: Vec::new(),
            params: HashSet::new(),
            asks_for_formulas: false,
            deferred: Vec::new(),
            ranges: Vec::new(),
            declarations: Vec::new(),
        }
    }
}

impl<S> Run<S> {
    pub fn failed(error: Diagnostic) -> Self {
        Self { diagnostics: vec![error], ..Self::default() }
    }

    pub fn first_error(&self) -> Option<&Diagnostic> {
        self.diagnostics.iter().find(|diagnostic| diagnostic.severity == Severity::Error)
    }
}
