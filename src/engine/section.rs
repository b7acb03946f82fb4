//! One section of an outcome, and all that can be asked of it.

use std::collections::BTreeSet;
use std::rc::Rc;
use std::sync::Arc;

use serde_json::Value as Json;

use super::ParameterTable;
use super::answer::FromValue;
use super::evaluation::Evaluation;
use crate::base::{Diagnostic, Problem, Source, SourceResult, Span};
use crate::document::{Document, Drawing, Medium, Posed, ReportOptions};
use crate::eval::{Check, Entry, EvaluatedSection, PlainValue, SectionResults, Value};
use crate::figure::{self, Picture, PictureMap, Purpose};
use crate::marking::{self, Key, Mark, Response, Slips};
use crate::number::{Base, Exact, Scalar};
use crate::report::exercise::Exercise;
use crate::report::write::csv::CsvWriter;
use crate::report::{csv, json, notes, results, solution, write};
use crate::section::{Axes, Property};
use crate::solution::solve;
use crate::syntax;

/// A terminal's line is broken there.
const VALUE_GAP: &str = "   ";

/// Its results are worked out when they are asked for.
pub struct SolvedSection(pub(super) Numbers);

// A section is moved but a few times, and a box would cost every row of a table an allocation.
#[allow(clippy::large_enum_variant)]
pub(super) enum Numbers {
    Floats(Rc<Evaluation<f64>>, EvaluatedSection<f64>),
    Exact(Rc<Evaluation<Exact>>, EvaluatedSection<Exact>),
}

/// Runs the same code on either kind of number. With `in RUN`, the run's state is installed around it.
macro_rules! on_either {
    ($self:ident, |$section:ident| $body:expr) => {
        match &$self.0 {
            Numbers::Floats(_, $section) => $body,
            Numbers::Exact(_, $section) => $body,
        }
    };
    ($self:ident, |$section:ident| in $run:ident => $body:expr) => {
        match &$self.0 {
            Numbers::Floats($run, $section) => $run.enter(|| $body),
            Numbers::Exact($run, $section) => $run.enter(|| $body),
        }
    };
}

/// Whether it gets a formula must not depend on how much algebra earlier questions took.
fn with_own_allowance<S: Scalar, T: FromValue>(value: &Value<S>, warnings: Vec<Problem>) -> T {
    S::start_afresh();
    T::from_value(value, warnings)
}

/// Every name of every result.
pub fn result_names() -> BTreeSet<String> {
    Property::<f64>::ALL
        .iter()
        .flat_map(|property| [Axes::Xy, Axes::Yz].map(|axes| property.names_in(axes)))
        .flatten()
        .collect()
}

fn results_of<S>(section: &EvaluatedSection<S>) -> Result<&SectionResults<S>, Problem> {
    let empty = || Problem::no_parts("the section is empty");
    section.results.as_ref().ok_or_else(empty)
}

impl SolvedSection {
    pub fn title(&self) -> Option<&str> {
        on_either!(self, |section| section.title.as_deref())
    }

    /// As on the sheet. A section of nothing but text has none.
    pub fn number(&self) -> Option<usize> {
        on_either!(self, |section| section.number)
    }

    /// Its text, or the whole script if it stands outside any `section`.
    pub fn span(&self) -> &Span {
        on_either!(self, |section| &section.span)
    }

    /// None if the script's numbers are bare.
    pub fn length_unit(&self) -> Option<&'static str> {
        on_either!(self, |section| section.system.map(|system| system.name(Base::Length)))
    }

    pub fn has_parts(&self) -> bool {
        on_either!(self, |section| section.results.is_some())
    }

    /// Whether it has a `report` statement.
    pub fn has_reported(&self) -> bool {
        on_either!(self, |section| section.entries.iter().any(|entry| matches!(entry, Entry::Report(_))))
    }

    pub fn checks(&self) -> Vec<&Check> {
        on_either!(self, |section| section.checks().collect())
    }

    /// "3 checks passed", if it has any.
    pub fn verdict(&self) -> Option<String> {
        on_either!(self, |section| results::checks(section))
    }

    /// The notes on the parts that are new with this run, and are not warnings.
    pub fn remarks(&self) -> &[String] {
        on_either!(self, |section| &section.remarks)
    }

    /// What is doubtful about the results that have been asked for so far. An output may add to them.
    pub fn cautions(&self) -> Vec<Diagnostic> {
        let problems: Vec<Problem> = on_either!(self, |section| in run => section.results.iter().flat_map(|results| results.view.cautions()).collect());
        let placed = |problem| Diagnostic {
            span: self.title().map(|_| self.span().clone()),
            ..Diagnostic::warning(problem, self.span())
        };
        problems.into_iter().map(placed).collect()
    }

    /// A result by its name, even if a variable hides that; or why there is none.
    pub fn result<T: FromValue>(&self, name: &str) -> Result<T, Problem> {
        on_either!(self, |section| in run => {
            let results = results_of(section)?;
            let property = run.interpreter.borrow_mut().property_of(section, name)?;
            let value = results.read(property, &results.view)?;
            let warnings = if property.group.is_on_request() { results.view.cautions_about(property) } else { Vec::new() };
            Ok(with_own_allowance(&value, warnings))
        })
    }

    /// What `show` would give at the section's end. The section stays as it is.
    pub fn evaluate<T: FromValue>(&self, expression: &Arc<Source>) -> SourceResult<T> {
        let item = syntax::parse_show_item(expression)?;
        on_either!(self, |section| in run => {
            let (value, warnings) = run.interpreter.borrow_mut().ask(section, &item)?;
            Ok(with_own_allowance(&value, warnings))
        })
    }

    /// The results that a report lists unasked.
    pub fn listed(&self) -> Vec<(&'static str, PlainValue)> {
        on_either!(self, |section| in run => {
            let listed = ReportOptions::default().listed(section);
            listed.iter().map(|(name, value)| (*name, PlainValue::of(value))).collect()
        })
    }

    pub fn notes(&self, options: &ReportOptions) -> Vec<String> {
        on_either!(self, |section| in run => notes::of_section(section, options))
    }

    /// Its output in the order of the script, its report, and how its checks went.
    pub fn document(&self, title: Option<&str>, options: &ReportOptions) -> Document {
        on_either!(self, |section| in run => results::section(section, title, options))
    }

    /// What `show` and `report` printed.
    pub fn output(&self, options: &ReportOptions) -> Document {
        on_either!(self, |section| in run => results::output(section, options))
    }

    pub fn report(&self, options: &ReportOptions) -> Result<Document, Problem> {
        on_either!(self, |section| in run => {
            let report = results::report(results_of(section)?, options);
            // What was cut short would be missing without a word.
            if crate::base::is_cancelled() { Err(Problem::cancelled()) } else { Ok(report) }
        })
    }

    /// The hand method; or the way to `questions`, which are written as after `find`.
    pub fn steps(&self, questions: Option<&Arc<Source>>, options: &ReportOptions) -> SourceResult<Document> {
        let items = questions.map(syntax::parse_questions).transpose()?.unwrap_or_default();
        on_either!(self, |section| in run => {
            results_of(section).map_err(Diagnostic::unplaced)?;
            let questions = run.interpreter.borrow_mut().pose(section, &items)?;
            Ok(solve(&Posed::asking(section, questions.iter().collect()), options).document)
        })
    }

    /// The way to `questions`; without any, the solution of the section's own, or else the hand method.
    pub fn worked(&self, questions: Option<&Arc<Source>>, options: &ReportOptions) -> SourceResult<Document> {
        match questions.is_none() && on_either!(self, |section| section.questions().next().is_some()) {
            true => Ok(self.solution(Purpose::Answer, options).unwrap_or_default()),
            false => self.steps(questions, options),
        }
    }

    /// The right answers, each after its question's id.
    pub fn keys(&self, digits: usize) -> Vec<(String, Key)> {
        on_either!(self, |section| section
            .questions()
            .map(|question| (section.id_of(question), Key::of(question, digits)))
            .collect())
    }

    /// `response` finds a student's cell for a question's id.
    pub fn marks<'a>(&self, response: &dyn Fn(&str) -> Response<'a>) -> Vec<Mark> {
        on_either!(self, |section| in run => marking::marks(section, response))
    }

    /// How many slips would pass unnoticed: of those made throughout, and of those made in one part.
    pub(super) fn hidden_slips(&self) -> [usize; 2] {
        let all: Vec<Slips> = on_either!(self, |section| in run => section.questions().map(|question| marking::slips_for(section, question)).collect());
        [0, 1].map(|kind| all.iter().map(|slips| slips.hidden[kind]).sum())
    }

    pub fn exercise(&self, options: &ReportOptions) -> Exercise {
        on_either!(self, |section| in run => Exercise::of(section, options))
    }

    pub fn has_unknowns(&self) -> bool {
        on_either!(self, |section| !section.solvings.is_empty())
    }

    /// Whether it is only text.
    pub fn is_preface(&self) -> bool {
        on_either!(self, |section| solution::is_preface(section))
    }

    /// The total, the centroid and the centroidal moments, each as `name = value`. None if it has no parts.
    pub fn main_values(&self, options: &ReportOptions) -> Vec<String> {
        on_either!(self, |section| in run => section.results.iter().flat_map(|results| results::main_values(results, options)).collect())
    }

    /// Those on one line.
    pub fn summary(&self, options: &ReportOptions) -> Option<String> {
        self.has_parts().then(|| self.main_values(options).join(VALUE_GAP))
    }

    /// The moments in the axes of the last `rotate`, on one line.
    pub fn rotated_summary(&self, options: &ReportOptions) -> Option<String> {
        on_either!(self, |section| in run => section.results.as_ref().map(|results| results::rotated_values(results, options).join(VALUE_GAP)))
    }

    /// None if a students' sheet has nothing to show of it.
    pub(super) fn solution(&self, purpose: Purpose, options: &ReportOptions) -> Option<Document> {
        on_either!(self, |section| in run => solution::body(section, purpose, options))
    }

    pub fn json(&self, options: &ReportOptions) -> Json {
        on_either!(self, |section| in run => json::section(section, options))
    }

    /// Adds its cells to the open row. They are at full precision, unless `digits` are asked for.
    pub fn add_to_csv(
        &self,
        writer: &mut CsvWriter,
        table: Option<&ParameterTable>,
        digits: Option<usize>,
        options: &ReportOptions,
    ) {
        on_either!(self, |section| in run => csv::record(writer, section, table.map_or(&[], |table| &table.carried_names), digits, options));
    }

    pub fn drawing(&self, picture: Picture, medium: Medium) -> Result<Drawing, Problem> {
        on_either!(self, |section| in run => figure::draw(&Posed::of(section), results_of(section)?, picture, medium))
    }

    pub(super) fn map(&self, purpose: Purpose, medium: Medium) -> Result<PictureMap, Problem> {
        on_either!(self, |section| in run => Ok(figure::map(results_of(section)?, purpose, medium)))
    }

    pub(super) fn statement_at(&self, site: usize) -> Span {
        on_either!(self, |_section| in run => run.interpreter.borrow().statement_at(site).clone())
    }

    pub(super) fn axis_letters(&self) -> [&'static str; 2] {
        on_either!(self, |section| section.axes().letters())
    }

    pub(super) fn dxf(&self) -> Result<String, Problem> {
        on_either!(self, |section| in run => write::dxf::write(results_of(section)?))
    }
}
