//! All that statements change.

use super::Scope;
use super::builder::SectionBuilder;
use crate::number::Scalar;
use crate::section::Axes;

/// It is cheap to copy, which is how the REPL takes a step back.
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

    /// Of parts, and of `rotate`s.
    pub fn counts(&self) -> (usize, usize) {
        (self.builder.parts.len(), self.builder.turns.len())
    }

    /// Whether only questions were asked since `earlier`.
    pub fn is_same_as(&self, earlier: &Self) -> bool {
        self.changes == earlier.changes
    }
}
