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

/// The place along Morton's Z-shaped curve, for a point whose coordinates lie between −1 and 1.
pub fn morton_code(p: Point) -> u32 {
    let [x, y] = [p.x, p.y].map(|coordinate| u32::from(((coordinate + 1.0) * 32768.0) as u16));
    (0..16).map(|bit| (x >> bit & 1) << (2 * bit) | (y >> bit & 1) << (2 * bit + 1)).sum()
}
