//! What a run is told from outside its script.

use std::hash::{DefaultHasher, Hash, Hasher};

use crate::problem::Problem;
use crate::syntax::ast::{Expression, ExpressionKind, Name};
use crate::syntax::{self, Outcome, Source, Span};

#[derive(Clone, Default)]
pub struct Settings {
    /// Values for `param`s.
    pub overrides: Vec<(Name, Expression)>,
    /// More such values, from a row of a table. Those of other columns are never read.
    pub row: Vec<Cell>,
    /// Whether a plain `expect` must hold for all values of the parameters.
    pub checks_identities: bool,
    /// The relative error allowed in finite-element results, if not the usual.
    pub tolerance: Option<f64>,
    pub nudge: Option<Nudge>,
}

#[derive(Clone)]
pub struct Cell {
    pub column: Name,
    /// For a `param` that is a text.
    pub text: String,
    /// For any other, in a script's syntax.
    pub formula: Result<String, Problem>,
}

impl Cell {
    pub(super) fn expression(&self, is_text: bool, param: &Span) -> Outcome<Expression> {
        if self.text.is_empty() {
            return Err(Problem::new(format!("the cell for `{}` is empty", self.column)).help("fill it in").at(param));
        }
        let source = |text: &str| Source::new(["column ", &self.column].concat(), None, text);
        if is_text {
            let source = source(&self.text);
            let span = Span::new(&source, 0..source.text().len());
            return Ok(Expression { kind: ExpressionKind::Text(self.text.as_str().into()), span });
        }
        syntax::parse_expression(&source(self.formula.as_ref().map_err(|problem| problem.clone().at(param))?))
    }
}

/// A small change to every parameter, different for each, that tells an identity from a coincidence.
#[derive(Clone)]
pub struct Nudge {
    pub seed: u64,
    /// The parameters that must keep their values.
    pub fixed: Vec<String>,
}

impl Nudge {
    /// Within half a per cent of 1.
    pub(super) fn factor(&self, name: &str) -> f64 {
        let mut hasher = DefaultHasher::new();
        (self.seed, name).hash(&mut hasher);
        if self.fixed.iter().any(|fixed| fixed == name) {
            1.0
        } else {
            0.995 + (hasher.finish() % 10_007) as f64 * 1e-6
        }
    }
}
