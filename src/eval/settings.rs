//! Settings that come from outside the script.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::PlainValue;
use crate::base::{Code, Diagnostic, Problem, Source, SourceResult, Span};
use crate::syntax;
use crate::syntax::ast::{Expression, ExpressionKind, Name};

#[derive(Clone, Default)]
pub struct Settings {
    /// Values for `param`s.
    pub overrides: Vec<(Name, Expression)>,
    /// Values for `param`s from another program.
    pub arguments: Vec<(Name, PlainValue)>,
    /// Values for `param`s from a row of a table. A cell whose column names no `param` is never parsed.
    pub row: Vec<ParamCell>,
    /// Whether a plain `expect` must hold for all values of the parameters.
    pub checks_identities: bool,
    /// The relative error allowed in finite-element results, if not the default.
    pub tolerance: Option<f64>,
    pub perturbation: Option<Perturbation>,
    /// Whether `expect`s are passed over, since they state the answers for the defaults.
    pub skips_checks: bool,
    /// Whether the values of each `vary` are wanted.
    pub notes_ranges: bool,
    /// Whether a `param` must lie within the ends of its `vary`, which may depend on other parameters.
    pub enforces_ranges: bool,
    /// The number of the one section to run. The values that are for it alone then hold outside it too.
    pub focus: Option<usize>,
}

/// The section's number and the name in `2.b`.
pub fn split_id(id: &str) -> Option<(usize, &str)> {
    let (number, name) = id.split_once('.')?;
    Some((number.parse().ok()?, name)).filter(|_| name.starts_with(|first: char| !first.is_ascii_digit()))
}

impl Settings {
    /// The names that are given a value by anything but a table.
    pub fn overridden(&self) -> impl Iterator<Item = &str> {
        self.overrides.iter().map(|(id, _)| &**id).chain(self.arguments.iter().map(|(id, _)| &**id))
    }

    /// The names of the `param`s that are set for this section alone, each after its id.
    pub fn set_for(&self, section: usize) -> impl Iterator<Item = (&str, &str)> {
        let ids = self.row.iter().map(|cell| &*cell.column).chain(self.overridden());
        ids.filter_map(move |id| Some((id, split_id(id).filter(|(number, _)| *number == section)?.1)))
    }

    /// The column or the override that a `param` takes its value from, if there is such a one.
    pub(super) fn giver_for(&self, name: &Name, section: Option<usize>) -> Name {
        let own = section.or(self.focus).and_then(|section| self.set_for(section).find(|(_, param)| **param == **name));
        own.map_or_else(|| name.clone(), |(id, _)| id.into())
    }
}

#[derive(Clone)]
pub struct ParamCell {
    pub column: Name,
    /// The cell as written, used if the `param` is a text.
    pub text: String,
    /// The cell in script syntax, used for any other `param`.
    pub formula: Result<String, Problem>,
}

impl ParamCell {
    pub(super) fn expression(&self, is_text: bool, param: &Span) -> SourceResult<Expression> {
        if self.text.is_empty() {
            return Err(Problem::new(Code::BadOverride, format!("the cell for `{}` is empty", self.column))
                .help("fill it in")
                .at(param));
        }
        let source = |text: &str| Source::new(["column ", &self.column].concat(), None, text);
        if is_text {
            let source = source(&self.text);
            let span = Span::new(&source, 0..source.text().len());
            return Ok(Expression { kind: ExpressionKind::Text(self.text.as_str().into()), span });
        }
        // `#N/A` would be a comment, and `N/A` a quotient.
        if self.text.starts_with('#') || matches!(&*self.text.to_lowercase(), "n/a" | "n/d" | "н/д") {
            return Err(self.not_a_number(param));
        }
        syntax::parse_expression(&source(self.formula.as_ref().map_err(|problem| problem.clone().at(param))?))
            .map_err(|error| self.explain(error, param))
    }

    /// The error to show when the cell has no value. Advice on scripts helps only if it was meant as a formula.
    pub(super) fn explain(&self, error: Box<Diagnostic>, param: &Span) -> Box<Diagnostic> {
        let starts_with_number =
            self.text.trim_start_matches(['-', '+', '.']).starts_with(|c: char| c.is_ascii_digit());
        let has_operation = self.text.contains(['+', '*', '^', '(']) && self.text.contains(char::is_alphanumeric);
        if starts_with_number || has_operation { error } else { self.not_a_number(param) }
    }

    fn not_a_number(&self, param: &Span) -> Box<Diagnostic> {
        let is_failed_formula = self.text.starts_with(['#', '=']) || self.text.starts_with("Err:");
        Problem::new(
            Code::BadOverride,
            format!("the cell for `{}` holds `{}`, which is not a number", self.column, self.text),
        )
        .help(match is_failed_formula {
            true => "the spreadsheet saved no value there: mend the cell and save the table again, or delete the row",
            false => "put a number in the cell, or delete the row from the table",
        })
        .at(param)
    }
}

/// A small change to every parameter, different for each, that tells an identity from a coincidence.
#[derive(Clone)]
pub struct Perturbation {
    pub seed: u64,
    /// The parameters that must keep their values.
    pub fixed: Vec<String>,
}

impl Perturbation {
    /// A factor within about 0.5% of 1: far above rounding error, yet small enough that parts seldom change how they
    /// meet.
    pub(super) fn factor(&self, name: &str) -> f64 {
        let mut hasher = DefaultHasher::new();
        (self.seed, name).hash(&mut hasher);
        if self.fixed.iter().any(|fixed| fixed == name) {
            1.0
        } else {
            // The prime 10,007 spreads the hash over a range of 1%, in steps of 1e-6.
            0.995 + (hasher.finish() % 10_007) as f64 * 1e-6
        }
    }
}
