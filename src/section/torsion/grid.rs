//! The grid to which the mesher snaps coordinates.

use crate::geometry::Point;

/// Grid steps per unit length. The mesher's tests use snapped coordinates, so that rounding in the input does not
/// change the mesh. A step of 2⁻³² is far above rounding error and below the shortest side allowed.
pub const GRID: f64 = (1_u64 << 32) as f64;

pub fn on_grid(p: Point) -> Point {
    p.map(|coordinate| (coordinate * GRID).round() / GRID + 0.0)
}

pub fn key(p: Point) -> [i64; 2] {
    [p.x, p.y].map(|coordinate| (coordinate * GRID).round() as i64)
}
