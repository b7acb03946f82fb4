//! The built-in shapes: what they are called, what they take, and the geometry they give.

mod arguments;
pub mod catalogue;
mod form;
mod given;
mod plane;
mod shape;
mod structural;
mod table;
mod thin;

pub use arguments::{Argument, Arguments, Kind, Need, Parameter, Recipe, Remark};
pub use form::{Form, Measure, Rod};
pub use shape::{Build, Shape};
pub use table::COMMON_PARAMETERS;
