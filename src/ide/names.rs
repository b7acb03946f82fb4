//! What is defined at some point of a script or a session.

use super::help;
use crate::base::Problem;
use crate::document::Document;
use crate::eval::{BUILTINS, State};

pub struct Names {
    pub(super) state: State<f64>,
}

impl Names {
    pub fn new(state: State<f64>) -> Self {
        Self { state }
    }

    /// Whether the user has a variable or a shape of this name.
    pub fn defines(&self, name: &str) -> bool {
        self.state.scope.defines(name)
    }

    /// What the user defined under this name, in a sentence.
    pub fn describe(&self, name: &str, digits: usize) -> Option<String> {
        self.state.scope.describe(name, digits)
    }

    /// The help on a name or a topic.
    pub fn help(&self, name: &str) -> Result<Document, Problem> {
        help::about(name, self.state.axes(), self.state.is_spatial())
    }

    pub fn help_topics(&self) -> Vec<String> {
        help::names(self.state.axes()).collect()
    }

    pub(super) fn function_signature(&self, name: &str) -> Option<String> {
        let defined = self.state.scope.functions.get(name).map(|function| function.definition.signature());
        defined.or_else(|| BUILTINS.iter().find(|builtin| builtin.name == name).map(|builtin| builtin.usage.to_owned()))
    }
}
