//! Telling which ends of edges are the same point.

use std::collections::HashMap;

use crate::geometry::{Bounds, Edge, Point};

/// The widest gap that counts as closed, as a share of the drawing's size. A larger value would forgive coarser
/// rounding in files, but merge the ends of real short edges.
pub const WIDEST_GAP: f64 = 1e-5;

/// A spatial hash that numbers points, giving one number to those within a tolerance of each other.
pub struct Grid {
    corner: Point,
    pub tolerance: f64,
    pub points: Vec<Point>,
    cells: HashMap<[i64; 2], Vec<usize>>,
}

impl Grid {
    /// `gap` is the tolerance as a share of the extent's size.
    pub fn new(extent: Bounds, gap: f64) -> Self {
        // Far from the origin, the tolerance must still exceed the rounding of the coordinates.
        let rounding = 16.0 * f64::EPSILON * extent.min.max_norm().max(extent.max.max_norm());
        let tolerance = rounding.max(gap * extent.size());
        Self { corner: extent.min, tolerance, points: Vec::new(), cells: HashMap::new() }
    }

    fn cell(&self, p: Point) -> [i64; 2] {
        let place = (p - self.corner) / (2.0 * self.tolerance);
        [place.x, place.y].map(|coordinate| coordinate.floor() as i64)
    }

    fn number(&mut self, p: Point) -> usize {
        let reach = Bounds::around([p]).grown(self.tolerance);
        let (low, high) = (self.cell(reach.min), self.cell(reach.max));
        let cells = (low[0]..=high[0]).flat_map(|x| (low[1]..=high[1]).map(move |y| [x, y]));
        let near = cells.filter_map(|cell| self.cells.get(&cell)).flatten().copied();
        // The earliest, so that a point gets the same number whenever it is asked for.
        near.filter(|known| (self.points[*known] - p).length() <= self.tolerance).min().unwrap_or_else(|| {
            self.cells.entry(self.cell(p)).or_default().push(self.points.len());
            self.points.push(p);
            self.points.len() - 1
        })
    }

    pub fn ends(&mut self, edge: &Edge) -> [usize; 2] {
        [edge.from, edge.to].map(|end| self.number(end))
    }

    /// The same for an edge and its duplicates, in either direction.
    pub fn key(&mut self, edge: &Edge) -> [usize; 3] {
        let [from, to] = self.ends(edge);
        let chord_middle = self.points[from].midway(self.points[to]);
        let middle = edge.curve.as_ref().map(|curve| curve.middle());
        let bulge = middle.filter(|middle| (*middle - chord_middle).length() > self.tolerance);
        [from.min(to), from.max(to), bulge.map_or(usize::MAX, |middle| self.number(middle))]
    }
}
