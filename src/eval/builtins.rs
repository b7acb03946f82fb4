//! The table of built-in functions.

use crate::number::{Function, Operation};
use crate::section::PointResult;

pub struct Builtin {
    pub name: &'static str,
    pub usage: &'static str,
    pub summary: &'static str,
    pub(super) action: Action,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Action {
    Apply(Function),
    /// Over two or more values, or a list.
    Fold(Operation),
    Atan2,
    Profiles,
    Query(Query),
}

/// The functions that query a section.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Query {
    About,
    /// The piece on the side that this direction points to.
    Beyond(f64, f64),
    FirstMoment,
    Width,
    NormalStress,
    ShearStress,
    AtPoint(PointResult),
}

const fn builtin(name: &'static str, usage: &'static str, summary: &'static str, action: Action) -> Builtin {
    Builtin { name, usage, summary, action }
}

pub const BUILTINS: &[Builtin] = &[
    builtin("sqrt", "sqrt(x)", "square root", Action::Apply(Function::Sqrt)),
    builtin("abs", "abs(x)", "size without sign", Action::Apply(Function::Abs)),
    builtin("min", "min(a, b, …)", "the least of the values, or of a list", Action::Fold(Operation::Min)),
    builtin("max", "max(a, b, …)", "the greatest of the values, or of a list", Action::Fold(Operation::Max)),
    builtin("sin", "sin(angle)", "sine", Action::Apply(Function::Sin)),
    builtin("cos", "cos(angle)", "cosine", Action::Apply(Function::Cos)),
    builtin("tan", "tan(angle)", "tangent", Action::Apply(Function::Tan)),
    builtin("asin", "asin(x)", "the angle with this sine", Action::Apply(Function::Asin)),
    builtin("acos", "acos(x)", "the angle with this cosine", Action::Apply(Function::Acos)),
    builtin("atan", "atan(x)", "the angle with this tangent", Action::Apply(Function::Atan)),
    builtin("atan2", "atan2(y, x)", "the angle of the direction (x, y)", Action::Atan2),
    builtin("exp", "exp(x)", "e to the power x", Action::Apply(Function::Exp)),
    builtin("ln", "ln(x)", "natural logarithm", Action::Apply(Function::Ln)),
    builtin("floor", "floor(x)", "rounded down to a whole number of the report's unit", Action::Apply(Function::Floor)),
    builtin("ceil", "ceil(x)", "rounded up", Action::Apply(Function::Ceil)),
    builtin("round", "round(x)", "rounded to the nearest", Action::Apply(Function::Round)),
    builtin(
        "profiles",
        "profiles(\"IPE\")",
        "the names in a family of profiles, or in several joined by commas, lightest first",
        Action::Profiles,
    ),
    builtin(
        "about",
        "about(P[, angle])",
        "the results in axes through P, turned by the angle; in space, `about(P, direction).I`",
        Action::Query(Query::About),
    ),
    builtin("above", "above(y)", "the piece above y, with results of its own", Action::Query(Query::Beyond(0.0, 1.0))),
    builtin("below", "below(y)", "the piece below y", Action::Query(Query::Beyond(0.0, -1.0))),
    builtin("left_of", "left_of(x)", "the piece left of x", Action::Query(Query::Beyond(-1.0, 0.0))),
    builtin("right_of", "right_of(x)", "the piece right of x", Action::Query(Query::Beyond(1.0, 0.0))),
    builtin(
        "Q",
        "Q(y)",
        "first moment, about the centroidal x axis, of what lies above y",
        Action::Query(Query::FirstMoment),
    ),
    builtin(
        "width",
        "width(y)",
        "the material's width at height y; where it jumps, the narrower side",
        Action::Query(Query::Width),
    ),
    builtin("sigma", "sigma(P)", "the normal stress at P under the last `load`", Action::Query(Query::NormalStress)),
    builtin(
        "tau",
        "tau(y)",
        "the mean shear stress at height y, by VQ/(I·b); `tau(P)` is the shear stress at a point, and has `.x` and `.y`",
        Action::Query(Query::ShearStress),
    ),
    builtin(
        "von_mises",
        "von_mises(P)",
        "the equivalent stress at P, √(σ² + 3τ²)",
        Action::Query(Query::AtPoint(PointResult::VonMises)),
    ),
    builtin(
        "omega",
        "omega(P)",
        "on a wall, the principal sectorial coordinate",
        Action::Query(Query::AtPoint(PointResult::Sectorial)),
    ),
    builtin(
        "q",
        "q(P)",
        "on a wall, the size of the shear flow under the last `load`",
        Action::Query(Query::AtPoint(PointResult::Flow)),
    ),
];

impl Builtin {
    pub fn named(name: &str) -> Option<&'static Self> {
        BUILTINS
            .iter()
            .find(|builtin| builtin.name == name || (name.len() > 1 && builtin.name.eq_ignore_ascii_case(name)))
    }

    /// The fewest and the most arguments.
    pub(super) fn arity(&self) -> (usize, usize) {
        match self.action {
            Action::Fold(_) => (1, usize::MAX),
            Action::Atan2 => (2, 2),
            Action::Query(Query::About) => (1, 2),
            Action::Apply(_) | Action::Profiles | Action::Query(_) => (1, 1),
        }
    }
}
