//! Figures, laid out as drawings that any writer can render.

#[cfg(feature = "_reference")]
pub mod annotated;
mod axes;
mod contours;
mod cracks;
mod diagrams;
mod dimensions;
mod draw;
mod layout;
mod map;
mod mohr;
mod parts;
mod plane;
mod problem;
mod purpose;
mod solids;
mod wireframe;

pub use contours::contours;
pub use draw::{answer, draw};
pub use layout::sides;
pub use map::{PictureMap, map};
pub use mohr::mohr;
pub use problem::{Explanation, problem};
pub use purpose::{Picture, Purpose};
