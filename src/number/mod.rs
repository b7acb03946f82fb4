//! Numbers: the scalar that every formula is generic over, quantities with units, and numerical methods.

mod exact;
mod format;
mod formula;
mod function;
mod power_sum;
mod quadrature;
mod quantity;
mod roots;
mod scalar;
mod unit;

pub use exact::{Exact, ExactState};
pub use format::{DEFAULT_DIGITS, plain, significant};
pub use formula::Formula;
pub use function::{Function, Operation};
pub use power_sum::PowerSum;
pub use quadrature::{gauss_legendre, integrate};
pub use quantity::{Magnitude, Quantity};
pub use roots::{bracket_root, root, sign_changes};
pub use scalar::{Identity, Scalar};
pub use unit::{
    Angularity, Base, Dimension, Notation, SUPERSCRIPTS, System, UNIT_NAMES, Unit, is_unit, superscript_digit,
};
