//! The shape and arguments that a part was made from, with notes for the user.

use super::{Arguments, Parameter, Shape};
use crate::base::Code;
use crate::number::Scalar;

/// What a part was made from.
#[derive(Debug)]
pub struct ShapeCall<S> {
    pub shape: &'static str,
    pub arguments: Arguments<S>,
    pub remarks: Vec<ShapeNote>,
}

/// A note or warning about how a part was made.
#[derive(Debug)]
pub struct ShapeNote {
    pub code: Code,
    /// What follows the part's name in a sentence.
    pub predicate: String,
    /// If there is a fix, the note is a warning.
    pub fix: Option<&'static str>,
}

impl<S: Scalar> ShapeCall<S> {
    pub fn entry(&self) -> Option<&'static Shape<S>> {
        let names = |parameters: &'static [Parameter]| parameters.iter().map(|parameter| parameter.name);
        Shape::named(self.shape).find(|entry| names(entry.parameters).eq(names(self.arguments.parameters)))
    }

    /// Half the sweep of a part of a circle, and the direction of its bisector.
    pub fn sweep(&self) -> Option<(S, S)> {
        self.arguments.number_if_any("from").and(self.arguments.number_if_any("to"))?;
        let (from, to, _) = super::plane::sweep(&self.arguments).ok()?;
        Some(((to - from) / 2.0, (to + from) / 2.0))
    }

    /// From `r` or `d`, and zero for a shape that has neither.
    pub fn radius(&self) -> S {
        let from_diameter = || self.arguments.number_if_any("d").map(|diameter| diameter / 2.0);
        self.arguments.number_if_any("r").or_else(from_diameter).unwrap_or(S::zero())
    }
}
