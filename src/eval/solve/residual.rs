//! How far a requirement is from being met.

use crate::syntax::ast::Comparison;

/// The share of their size by which two sides may differ through rounding alone.
pub const ROUNDING: f64 = 1e-12;

#[derive(Clone, Copy, Debug)]
pub struct Residual {
    pub comparison: Comparison,
    /// The left side less the right.
    pub difference: f64,
    /// The size of the numbers that the sides were worked out from.
    pub scale: f64,
    /// The sides' relative error: [`ROUNDING`], or more if they come from finite elements.
    pub accuracy: f64,
}

impl Residual {
    /// For a condition that compares no numbers, and so is met or not with nothing between.
    pub fn of_truth(truth: bool) -> Self {
        Self { comparison: Comparison::AtMost, difference: if truth { -1.0 } else { 1.0 }, scale: 1.0, accuracy: 0.0 }
    }

    pub fn is_equation(&self) -> bool {
        self.comparison == Comparison::Equal
    }

    pub fn noise(&self) -> f64 {
        ROUNDING * self.scale
    }

    pub fn holds(&self) -> bool {
        self.comparison.holds(self.difference, self.noise())
    }

    /// By how much it fails. A strict inequality counts as met at its bound, since it has no least solution.
    pub fn miss(&self) -> f64 {
        match self.comparison {
            Comparison::Equal | Comparison::Unequal => self.difference.abs(),
            Comparison::Less | Comparison::AtMost => self.difference.max(0.0),
            Comparison::Greater | Comparison::AtLeast => (-self.difference).max(0.0),
        }
    }

    /// Whether it holds at a root that was found numerically, and so has an error of its own.
    pub fn holds_at_a_root(&self) -> bool {
        self.miss() <= if self.is_equation() { self.accuracy.max(1e3 * ROUNDING) * self.scale } else { self.noise() }
    }
}

/// The residuals at these values of the unknowns, or `None` if the block fails there.
pub type Attempt<'a> = dyn FnMut(&[f64]) -> Option<Vec<Residual>> + 'a;

/// What a search of a range came to.
#[derive(Default)]
pub struct Solutions {
    /// In ascending order, each with a value for every unknown.
    pub values: Vec<Vec<f64>>,
    /// Whether every value just above the least is a root too.
    pub is_interval: bool,
    /// Where the sides of an equation pass each other without meeting.
    pub jump: Option<f64>,
    /// The requirements hold right down to this value, at which the block fails.
    pub open_end: Option<f64>,
}

/// The number of fewest digits within `margin` of `value`, if it has at most ten. A root of 6 is then exactly 6.
pub fn round_number(value: f64, margin: f64) -> Option<f64> {
    let rounded = (0..10).filter_map(|decimals| format!("{value:.decimals$e}").parse::<f64>().ok());
    [0.0].into_iter().chain(rounded).find(|round| (round - value).abs() <= margin)
}

/// What distances near `x` are measured against, in a search of this range.
pub fn magnitude(x: f64, [low, high]: [f64; 2]) -> f64 {
    x.abs().max(1e-3 * (high - low).min(1.0))
}
