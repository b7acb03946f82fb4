//! Numbers: the scalar that every formula is generic over, quantities with units, and numerical methods.

mod format;
mod formula;
mod function;
mod quadrature;
mod quantity;
mod roots;
mod scalar;
mod unit;

pub use format::{DEFAULT_DIGITS, plain, significant};
pub use formula::Formula;
pub use function::{Function, Operation};
pub use quadrature::integrate;
pub use quantity::{Magnitude, Quantity};
pub use roots::{bracket_root, root, sign_changes};
pub use scalar::Scalar;
pub use unit::{Angularity, Base, Dimension, Notation, System, UNIT_NAMES, Unit};
