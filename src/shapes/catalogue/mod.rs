//! Rolled steel. The tables are embedded as text, and a row is read only when it is asked for.

mod drawing;
mod family;
mod names;
mod profile;

pub use drawing::build;
pub use family::{FAMILIES, Family};
pub use names::{find, folded, select};
pub use profile::{PROPERTIES, Profile};
