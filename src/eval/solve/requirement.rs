//! What a `require` came to.

use std::rc::Rc;

use super::residual::Residual;
use crate::base::Span;
use crate::eval::Working;
use crate::number::{DEFAULT_DIGITS, Quantity, Scalar};

/// One comparison of a `require`, as it came out.
#[derive(Clone)]
pub struct Requirement<S> {
    pub(super) residual: Residual,
    /// If it compares numbers.
    pub sides: Option<(Quantity<S>, Quantity<S>)>,
    pub span: Span,
    /// None in a trial.
    pub working: Option<Rc<Working<S>>>,
}

impl<S: Scalar> Requirement<S> {
    pub fn text(&self) -> String {
        self.span.on_one_line()
    }

    /// "`A = 24` has 20 against 24", with digits enough to tell the two apart.
    pub(super) fn failure(&self) -> String {
        let Some((left, right)) = self.sides else { return format!("`{}` is false", self.text()) };
        let digits = (DEFAULT_DIGITS..15).find(|digits| left.text(*digits) != right.text(*digits));
        let [left, right] = [left, right].map(|side| side.text(digits.unwrap_or(DEFAULT_DIGITS)));
        format!("`{}` has {left} against {right}", self.text())
    }
}
