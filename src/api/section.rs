//! One section of a script.

use std::fmt;

use super::{Diagnostic, Value};
use crate::base::{Severity, Source};
use crate::engine::{Picture, Pictures, Purpose, SolvedSection, write};

/// One section of a script. Its results are computed when they are asked for, on the thread that evaluated it.
pub struct Section(pub(super) SolvedSection);

impl Section {
    /// The title after `section`, if it has one.
    pub fn title(&self) -> Option<&str> {
        self.0.title()
    }

    /// The report's unit of length, or `None` if the script's numbers are bare.
    pub fn length_unit(&self) -> Option<&str> {
        self.0.length_unit()
    }

    /// A result by its name in the language, such as `"Ix"`, in the report's units; angles are in degrees.
    /// `None` if there is no such number, or it does not apply to this section.
    pub fn get(&self, name: &str) -> Option<f64> {
        self.result(name).ok()?.number()
    }

    /// Whether every `expect` in it holds.
    pub fn passed(&self) -> bool {
        self.0.checks().iter().all(|check| check.failure.is_none())
    }

    /// A result by its name, with its unit and any formula. Points and lists are results too.
    ///
    /// # Errors
    /// Why there is no such result, or why this section has none.
    pub fn result(&self, name: &str) -> Result<Value, Diagnostic> {
        self.0.result(name).map(Value::of).map_err(|problem| Diagnostic::unplaced(problem, Severity::Error))
    }

    /// What `show` would give at the section's end, such as `"about(origin).Ix"` or `"web.A as cm^2"`.
    ///
    /// # Errors
    /// The mistake in the expression, with its place there.
    pub fn eval(&self, expression: &str) -> Result<Value, Diagnostic> {
        self.0.evaluate(&Source::new("expression", None, expression)).map(Value::of).map_err(Diagnostic)
    }

    /// Its picture, with the centroid and the principal axes.
    ///
    /// # Errors
    /// If it has no parts.
    pub fn svg(&self) -> Result<String, Diagnostic> {
        let page =
            Pictures::of([&self.0], Picture::Section(Purpose::Answer)).and_then(|pictures| pictures.on_one_page());
        page.map(|page| write::svg::write(&page)).map_err(|problem| Diagnostic::unplaced(problem, Severity::Error))
    }
}

impl fmt::Debug for Section {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("Section").field("title", &self.title()).finish_non_exhaustive()
    }
}
