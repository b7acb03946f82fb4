//! Geometry: points, edges, moments and the overlay. It knows nothing of scripts.

mod affine;
mod bounds;
mod curve;
mod edge;
mod figure;
mod fillet;
mod green;
mod moments;
pub mod overlay;
mod point;
mod region;
mod slice;

pub use affine::Affine;
pub use bounds::Bounds;
pub use curve::{Curve, Law};
pub use edge::{Edge, bounds, closed, polygon, reach, reversed};
pub use figure::{Area, Figure, OVERLAPS, lifted};
pub use fillet::{arc_through, rounded, rounded_polygon};
pub use green::area_moments;
pub use moments::{Moments, Principal, Tensor};
pub use point::{Point, point};
pub use region::strips_between;
pub use slice::widths;
