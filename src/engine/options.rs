//! What a run is told from outside its script.

use std::sync::Arc;

use crate::base::spelling::did_you_mean;
use crate::base::{Code, Controls, Problem, Source, SourceResult};
use crate::eval::{ParamCell, PlainValue, Settings, split_id};
use crate::syntax;

/// When a run keeps formulas beside its numbers, which is slower.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Formulas {
    /// For outputs that hold none, such as pictures and verdicts.
    Never,
    /// If it comes to a `show exact`, in whichever file.
    #[default]
    WhenAsked,
    /// Also if it has a `solve`, whose unknowns figures and steps show as letters.
    ForUnknowns,
    Always,
    /// Always, and a plain `expect` must hold for all values of the parameters.
    Identities,
}

#[derive(Clone, Default)]
pub struct RunOptions {
    pub formulas: Formulas,
    pub controls: Controls,
    pub(super) settings: Settings,
}

impl RunOptions {
    /// Gives a `param` the value of an expression. Of two values for one name, the later counts.
    pub fn set(&mut self, name: &str, value: &Arc<Source>) -> SourceResult<()> {
        self.settings.overrides.push((name.into(), syntax::parse_expression(value)?));
        Ok(())
    }

    /// Gives a `param` a value that needs no parsing.
    pub fn give(&mut self, name: Arc<str>, value: PlainValue) {
        self.settings.arguments.push((name, value));
    }

    /// The relative error that finite-element results may have.
    pub fn set_tolerance(&mut self, tolerance: Option<f64>) {
        self.settings.tolerance = tolerance;
    }

    /// They state the answers for the defaults, and so do not hold for variants.
    pub fn skip_checks(&mut self) {
        self.settings.skips_checks = true;
    }

    /// Whether the outcome is to know what varies.
    pub fn note_ranges(&mut self) {
        self.settings.notes_ranges = true;
    }

    /// Whether some value is for one section alone, as in `2.b`.
    pub(super) fn sets_sections_apart(&self) -> bool {
        self.overridden().chain(self.settings.row.iter().map(|cell| &*cell.column)).any(|name| split_id(name).is_some())
    }

    pub fn overridden(&self) -> impl Iterator<Item = &str> {
        self.settings.overridden()
    }

    pub(super) fn with_row(&self, row: Vec<ParamCell>) -> Self {
        let mut options = self.clone();
        options.settings.row = row;
        options
    }

    /// A value that no `param` takes would leave the answers silently unchanged. `giver` says what gave the values.
    pub fn check_overrides<'a>(&self, params: impl IntoIterator<Item = &'a str>, giver: &str) -> Result<(), Problem> {
        let mut known: Vec<&str> = params.into_iter().collect();
        known.sort_unstable();
        known.dedup();
        let Some(name) = self.overridden().find(|name| !known.contains(name)) else { return Ok(()) };
        let help = did_you_mean(name, &known).unwrap_or_else(|| match known.is_empty() {
            true => format!("declare it in the script with `param {name} = …`; `let` cannot be overridden"),
            false => format!("the parameters are {}", known.join(", ")),
        });
        Err(Problem::new(Code::BadOverride, format!("{giver} names `{name}`, but there is no such `param`")).help(help))
    }
}

/// Beyond a half, an estimate of the error says nothing.
pub fn check_tolerance(tolerance: f64) -> Result<f64, Problem> {
    Some(tolerance).filter(|share| *share > 0.0 && *share <= 0.5).ok_or_else(|| {
        Problem::new(Code::OutOfRange, "a tolerance must be above 0 and at most 0.5").help("the usual one is 0.001")
    })
}
