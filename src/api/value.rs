//! The value of a result or an expression.

use std::fmt;

use super::Diagnostic;
use crate::base::Severity;
use crate::engine::{Answer, Datum};

/// A number, a point, a list, a condition or a text. It displays as a report prints it.
#[derive(Clone, Debug)]
pub struct Value {
    answer: Answer,
}

impl Value {
    pub(super) fn of(answer: Answer) -> Self {
        Self { answer }
    }

    /// In its [unit](Self::unit), if it is a number. Angles are in degrees.
    pub fn number(&self) -> Option<f64> {
        if let Datum::Number(number) = self.answer.datum { Some(number) } else { None }
    }

    /// Whether it holds, if it is a condition.
    pub fn truth(&self) -> Option<bool> {
        if let Datum::Bool(truth) = self.answer.datum { Some(truth) } else { None }
    }

    /// A point's coordinates or a list's items, if it is one of those.
    pub fn items(&self) -> Option<Vec<Self>> {
        if let Datum::Items(items) = &self.answer.datum {
            Some(items.iter().cloned().map(Self::of).collect())
        } else {
            None
        }
    }

    /// A number's unit as a script writes it, such as `"cm^4"`, unless it is bare.
    pub fn unit(&self) -> Option<&str> {
        self.answer.unit.as_deref()
    }

    /// Its formula in the script's parameters, if the run was [exact](crate::Options::exact) and it has one.
    pub fn formula(&self) -> Option<&str> {
        self.answer.formula.as_deref()
    }

    /// What is doubtful about it, such as a peak stress at a sharp corner.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        self.answer.warnings.iter().map(|problem| Diagnostic::unplaced(problem.clone(), Severity::Warning)).collect()
    }
}

impl fmt::Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.answer.text)
    }
}
