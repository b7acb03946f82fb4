//! What a run is told from outside its script.

use std::hash::{DefaultHasher, Hash, Hasher};

use crate::syntax::ast::{Expression, Name};

#[derive(Clone, Default)]
pub struct Settings {
    /// Values for `param`s.
    pub overrides: Vec<(Name, Expression)>,
    /// Whether a plain `expect` must hold for all values of the parameters.
    pub checks_identities: bool,
    /// The relative error allowed in finite-element results, if not the usual.
    pub tolerance: Option<f64>,
    pub nudge: Option<Nudge>,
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
