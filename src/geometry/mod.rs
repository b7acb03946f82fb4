//! Geometry: points, edges, moments and the overlay. It knows nothing of scripts.

mod affine;
mod bounds;
mod bulk;
mod curve;
mod edge;
mod eigen;
mod figure;
mod fillet;
mod green;
mod hull;
mod moments;
pub mod overlay;
mod path;
mod point;
mod region;
mod slice;
mod solid;
mod space;

pub use affine::Affine;
pub use bounds::Bounds;
pub use bulk::{Bulk, Matrix};
pub use curve::{Curve, Law};
pub use edge::{Edge, bounds, closed, polygon, reach, reversed};
pub use eigen::principal_axes;
pub use figure::{Area, Figure, TRACED, lifted};
pub use fillet::{arc_through, rounded, rounded_polygon};
pub use green::{area_integral, area_integrals, area_moments, length_moments};
pub use hull::convex_hull;
pub use moments::{Moments, Principal, Tensor};
pub use path::{chained, encloses};
pub use point::{Point, point};
pub use region::strips_between;
pub use slice::{beyond, farthest, holds, widths};
pub use solid::Solid;
pub use space::{Pose, Vector};
