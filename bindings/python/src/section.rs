//! One section of a run, and what can be asked of it.

use pyo3::prelude::*;
use pyo3::types::PyDict;
use sectio::bindings::base::{Code, Diagnostic, Problem, Source, SourceResult};
use sectio::bindings::engine::write::{html, svg, text};
use sectio::bindings::engine::{
    Block, Formulas, FromValue, Medium, Notations, Picture, Pictures, PlainAnswer, Purpose, ReportOptions,
    SolvedSection, Wording,
};

use crate::errors::{as_warnings, warn};
use crate::inputs::RunInputs;
use crate::interrupts::detached;
use crate::runs::{only_section, with_outcome};
use crate::values::to_python;

/// Runs the script, gives its warnings, and returns the positions of its sections, or of its only one.
#[pyfunction]
pub fn run(py: Python<'_>, inputs: &RunInputs, is_one_wanted: bool) -> PyResult<Vec<usize>> {
    let (positions, warnings) = detached(py, || {
        with_outcome(inputs, Formulas::Never, |outcome| {
            let sections = &outcome.sections;
            let positions = if is_one_wanted { vec![only_section(sections)?] } else { (0..sections.len()).collect() };
            Ok((positions, outcome.with_failed_checks()))
        })
    })?;
    warn(py, &warnings)?;
    Ok(positions)
}

#[pyclass(frozen, module = "sectio._native")]
pub struct Handle {
    #[pyo3(get)]
    inputs: Py<RunInputs>,
    #[pyo3(get)]
    position: usize,
}

fn report_options(is_exact: bool, has_all: bool) -> ReportOptions {
    let wording = &Wording { with_all: "by `report(all=True)`", design_picture: "`svg(all=True)`" };
    ReportOptions { is_exact, has_all, wording, ..ReportOptions::default() }
}

fn purpose(has_all: bool) -> Purpose {
    if has_all { Purpose::Design } else { Purpose::Answer }
}

/// A result's name means the result, even where a variable hides it.
pub fn answer<T: FromValue>(section: &SolvedSection, asked: &str, is_name: bool) -> SourceResult<T> {
    match is_name {
        true => section.result(asked).map_err(Diagnostic::unplaced),
        false => section.evaluate(&Source::new("expression", None, asked)),
    }
}

impl Handle {
    fn ask<T: Send>(
        &self,
        py: Python<'_>,
        formulas: Formulas,
        ask: impl FnOnce(&SolvedSection) -> SourceResult<T> + Send,
    ) -> PyResult<T> {
        let (inputs, position) = (self.inputs.get(), self.position);
        let missing = || Diagnostic::unplaced(Problem::new(Code::Usage, "the script no longer has this section"));
        detached(py, || {
            with_outcome(inputs, formulas, |outcome| ask(outcome.sections.get(position).ok_or_else(missing)?))
        })
    }
}

#[pymethods]
impl Handle {
    #[new]
    fn new(inputs: Py<RunInputs>, position: usize) -> Self {
        Self { inputs, position }
    }

    fn value<'py>(&self, py: Python<'py>, asked: &str, is_name: bool) -> PyResult<Bound<'py, PyAny>> {
        let PlainAnswer { value, warnings } =
            self.ask(py, Formulas::Never, |section| answer(section, asked, is_name))?;
        warn(py, &as_warnings(warnings))?;
        to_python(py, &value)
    }

    fn unit(&self, py: Python<'_>, asked: &str, is_name: bool) -> PyResult<Option<String>> {
        self.ask(py, Formulas::Never, |section| Ok(answer::<Notations>(section, asked, is_name)?.unit))
    }

    fn formula(&self, py: Python<'_>, asked: &str, is_name: bool) -> PyResult<String> {
        self.ask(py, Formulas::Always, |section| {
            answer::<Notations>(section, asked, is_name)?.formula.map_err(|reason| {
                let problem = Problem::new(Code::NotApplicable, format!("`{asked}` has no formula: {reason}"));
                Diagnostic::unplaced(problem.help("`eval` gives its value"))
            })
        })
    }

    fn properties<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let all = PyDict::new(py);
        for (name, value) in self.ask(py, Formulas::Never, |section| Ok(section.listed()))? {
            all.set_item(name, to_python(py, &value)?)?;
        }
        Ok(all)
    }

    fn title(&self, py: Python<'_>) -> PyResult<Option<String>> {
        self.ask(py, Formulas::Never, |section| Ok(section.title().map(str::to_owned)))
    }

    fn summary(&self, py: Python<'_>) -> PyResult<Vec<String>> {
        self.ask(py, Formulas::Never, |section| Ok(section.main_values(&report_options(false, false))))
    }

    fn notes(&self, py: Python<'_>) -> PyResult<Vec<String>> {
        self.ask(py, Formulas::Never, |section| Ok(section.notes(&report_options(false, false))))
    }

    fn passed(&self, py: Python<'_>) -> PyResult<bool> {
        self.ask(py, Formulas::Never, |section| Ok(section.checks().iter().all(|check| check.failure.is_none())))
    }

    fn svg(&self, py: Python<'_>, has_all: bool) -> PyResult<String> {
        self.ask(py, Formulas::Never, |section| {
            let pictures = Pictures::of([section], Picture::Section(purpose(has_all)));
            Ok(svg::write(&pictures.and_then(|pictures| pictures.on_one_page()).map_err(Diagnostic::unplaced)?))
        })
    }

    /// As text, and as HTML with the figure.
    fn report(&self, py: Python<'_>, is_exact: bool, has_all: bool) -> PyResult<(String, String)> {
        let formulas = if is_exact { Formulas::Always } else { Formulas::WhenAsked };
        let (written, cautions) = self.ask(py, formulas, |section| {
            let mut document = section.document(section.title(), &report_options(is_exact, has_all));
            let plain = text::write(&document, false);
            let figure = section.drawing(Picture::Section(purpose(has_all)), Medium::Print).ok();
            let below_title = usize::from(section.title().is_some());
            document.splice(below_title..below_title, figure.map(Block::Figure));
            Ok(((plain, html::fragment(&document)), if has_all { section.cautions() } else { Vec::new() }))
        })?;
        warn(py, &cautions)?;
        Ok(written)
    }

    /// As text, and as HTML with the figures.
    #[pyo3(signature = (questions, is_exact))]
    fn steps(&self, py: Python<'_>, questions: Option<&str>, is_exact: bool) -> PyResult<(String, String)> {
        self.ask(py, if is_exact { Formulas::Always } else { Formulas::ForUnknowns }, |section| {
            let questions = questions.map(|questions| Source::new("questions", None, questions));
            let document = section.worked(questions.as_ref(), &report_options(is_exact, false))?;
            let words: Vec<Block> =
                document.iter().filter(|block| !matches!(block, Block::Figure(_))).cloned().collect();
            Ok((text::write(&words, false), html::fragment(&document)))
        })
    }
}
