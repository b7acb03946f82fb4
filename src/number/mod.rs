//! Numbers: the scalar that every formula is generic over, quantities with units, and numerical methods.

mod exact;
mod format;
mod formula;
mod formula_derivative;
mod formula_text;
mod function;
mod gravity;
mod quadrature;
mod quantity;
mod roots;
mod scalar;
mod series;
mod unit;

pub use exact::{Exact, ExactState};
pub use format::{DEFAULT_DIGITS, as_fraction, plain, significant};
pub use formula::Formula;
pub use function::{Function, Operation};
pub use quadrature::{eased, integrate, integrate_each};
pub use quantity::{Magnitude, Quantity};
pub use roots::{bracket_root, minimum, root, sign_changes};
pub use scalar::{Identity, Scalar};
pub use series::Series;
pub use unit::{
    Angularity, Base, Dimension, Notation, SUPERSCRIPTS, System, UNIT_NAMES, Unit, is_unit, superscript_digit,
};
