//! How a part is named in messages, and the errors and notes that are about one.

use std::fmt;
use std::sync::Arc;

use crate::base::{Code, Problem};
use crate::shapes::Measure;

#[derive(Clone, Debug)]
pub struct Note {
    pub code: Code,
    pub part_name: PartName,
    /// What follows the part's name in a sentence.
    pub predicate: String,
    /// If there is a fix, the note is a warning.
    pub fix: Option<&'static str>,
    pub amount: Option<Amount>,
}

impl Note {
    /// The key by which notes are merged, such as those from the iterations of a loop. Notes about a file are merged
    /// only if their text is the same too.
    pub fn kind(&self) -> (usize, Code, Option<&'static str>, Option<&str>) {
        let is_about_a_file = matches!(self.code, Code::PassedOver | Code::Interpreted | Code::ConvertedUnit);
        (self.part_name.site, self.code, self.fix, is_about_a_file.then_some(&self.predicate))
    }
}

/// How far a signed sum is off, in the section's units.
#[derive(Clone, Copy, Debug)]
pub enum Amount {
    /// An area that counts twice.
    Doubled(f64),
    Total {
        measure: Measure,
        truth: f64,
        sum: f64,
    },
}

/// The first three parts, and whether there are more.
pub fn listed(parts: &[&PartName]) -> String {
    let names: Vec<String> = parts.iter().take(3).map(|name| name.to_string()).collect();
    names.join(" and ") + if parts.len() > 3 { " and others" } else { "" }
}

/// A part's name in messages and tables.
#[derive(Clone, Debug)]
pub struct PartName {
    /// The caller's handle for where the part was written.
    pub site: usize,
    pub number: usize,
    /// Its label, or else its shape.
    pub text: Arc<str>,
}

impl fmt::Display for PartName {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "part {} ({})", self.number, self.text)
    }
}

impl PartName {
    pub fn error(&self, problem: Problem) -> PartError {
        PartError { problem, site: Some(self.site) }
    }
}

/// A problem, with the site of the part to blame if there is one.
#[derive(Clone, Debug)]
pub struct PartError {
    pub problem: Problem,
    pub site: Option<usize>,
}

impl From<Problem> for PartError {
    fn from(problem: Problem) -> Self {
        Self { problem, site: None }
    }
}
