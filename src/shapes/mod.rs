//! The built-in shapes: what they are called, what they take, and the geometry they give.

mod arguments;
mod call;
pub mod catalogue;
mod cold_formed;
mod form;
mod given;
mod plane;
mod shape;
mod solids;
mod structural;
mod table;
mod thin;

pub use arguments::{ArgumentValue, Arguments, Need, Parameter, ParameterKind};
pub use call::{ShapeCall, ShapeNote};
pub use form::{Form, Measure, Rod};
pub use shape::{Build, Shape};
pub use table::COMMON_PARAMETERS;
pub use thin::curve;
