//! The grid that the mesher decides on.

use crate::geometry::Point;

/// Meshing decides on coordinates rounded to this grid, so that rounding in the input does not change the mesh.
pub const GRID: f64 = (1_u64 << 32) as f64;

pub fn on_grid(p: Point) -> Point {
    p.map(|coordinate| (coordinate * GRID).round() / GRID + 0.0)
}

pub fn key(p: Point) -> [i64; 2] {
    [p.x, p.y].map(|coordinate| (coordinate * GRID).round() as i64)
}
