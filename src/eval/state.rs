//! The state that statements change.

use super::Scope;
use super::builder::SectionBuilder;
use crate::number::Scalar;
use crate::section::Axes;

/// The REPL undoes an input by restoring a copy, so this must stay cheap to clone.
#[derive(Clone)]
pub struct State<S> {
    pub scope: Scope<S>,
    pub(super) builder: SectionBuilder<S>,
    /// How many statements have changed it.
    pub(super) changes: u64,
}

impl<S: Scalar> Default for State<S> {
    fn default() -> Self {
        Self { scope: Scope::default(), builder: SectionBuilder::default(), changes: 0 }
    }
}

impl<S: Scalar> State<S> {
    pub fn axes(&self) -> Axes {
        self.builder.axes
    }

    pub fn is_spatial(&self) -> bool {
        self.builder.parts.iter().any(|part| part.is_spatial)
    }

    /// The number of parts, and the number of `rotate` statements.
    pub fn counts(&self) -> (usize, usize) {
        (self.builder.parts.len(), self.builder.turns.len())
    }

    /// Whether no statement has changed the state since `earlier`.
    pub fn is_same_as(&self, earlier: &Self) -> bool {
        self.changes == earlier.changes
    }
}
