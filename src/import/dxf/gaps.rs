//! The gaps between the free ends of edges, and closing them.

use std::collections::HashSet;

use super::grid::{Grid, WIDEST_GAP};
use crate::base::{Code, Problem};
use crate::geometry::overlay::{BoxIndex, OverlayBudget};
use crate::geometry::{Bounds, Edge, Point};
use crate::number::plain;

/// Neighbours kept for each end. One is not enough, because it may be paired with a still nearer end.
const CANDIDATES: usize = 4;
/// Each step of Newton's method about doubles the correct digits, so a few suffice from a start as near as the gap.
const NEWTON_STEPS: usize = 5;
/// The most that an edge is extended, in multiples of the `join` width. It exceeds 1 because the sides of a sharp
/// corner meet farther away than their ends are apart.
const LONGEST_EXTENSION: f64 = 2.0;

#[derive(Clone, Copy)]
pub struct EndGap(pub [Point; 2]);

impl EndGap {
    pub fn width(self) -> f64 {
        (self.0[0] - self.0[1]).length()
    }

    /// "0.1 between (0, 0) and (0, 0.1)"
    pub fn text(self) -> String {
        format!("{} between {} and {}", plain(self.width()), self.0[0].text(), self.0[1].text())
    }

    pub fn problem(self) -> Problem {
        Problem::new(Code::BadDrawing, format!("the outline has a gap of {}", self.text()))
            .help("join the two ends, or have gaps up to some width closed with `join=`")
    }
}

/// An end of an edge that meets no other.
#[derive(Clone, Copy)]
pub struct FreeEnd {
    pub edge: usize,
    pub is_start: bool,
    pub place: Point,
}

impl FreeEnd {
    /// The direction in which the edge would go on.
    pub fn heading(self, edges: &[Edge]) -> Point {
        tip(&edges[self.edge], self.is_start).1
    }
}

/// The ends that meet no other. Duplicate edges count once.
pub fn free_ends(edges: &[Edge], grid: &mut Grid) -> Vec<FreeEnd> {
    let mut seen = HashSet::new();
    let mut ends = Vec::new();
    for (index, edge) in edges.iter().enumerate() {
        if seen.insert(grid.key(edge)) {
            let end = |is_start: bool, place: Point| FreeEnd { edge: index, is_start, place };
            ends.extend(grid.ends(edge).into_iter().zip([end(true, edge.from), end(false, edge.to)]));
        }
    }
    let mut degrees = vec![0; grid.points.len()];
    ends.iter().for_each(|(point, _)| degrees[*point] += 1);
    ends.into_iter().filter(|(point, _)| degrees[*point] == 1).map(|(_, end)| end).collect()
}

/// Pairs the ends that are within `reach` and `belong` together, the nearest first.
pub fn pairs(
    ends: &[FreeEnd],
    reach: impl Fn(FreeEnd) -> f64,
    belong: impl Fn(FreeEnd, FreeEnd) -> bool,
) -> Result<Vec<[FreeEnd; 2]>, Problem> {
    let index = BoxIndex::new(ends.iter().map(|end| Bounds::around([end.place])));
    let (mut candidates, mut budget) = (Vec::new(), OverlayBudget::default());
    for (position, &end) in ends.iter().enumerate() {
        let mut nearest: Vec<(f64, usize, usize)> = Vec::new();
        for other in index.meeting(Bounds::around([end.place]).grown(reach(end))) {
            budget.spend(1)?;
            let distance = (ends[other].place - end.place).length();
            let rank = nearest.partition_point(|known| known.0 <= distance);
            if other != position && distance <= reach(end) && rank < CANDIDATES && belong(end, ends[other]) {
                nearest.insert(rank, (distance, position, other));
                nearest.truncate(CANDIDATES);
            }
        }
        candidates.extend(nearest);
    }
    candidates.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut is_taken, mut pairs) = (vec![false; ends.len()], Vec::new());
    for (_, first, second) in candidates {
        if !is_taken[first] && !is_taken[second] {
            (is_taken[first], is_taken[second]) = (true, true);
            pairs.push([ends[first], ends[second]]);
        }
    }
    Ok(pairs)
}

/// Closes the gaps up to this width, and returns them, the widest last.
pub fn close(edges: &mut Vec<Edge>, extent: Bounds, width: f64) -> Result<Vec<EndGap>, Problem> {
    let mut grid = Grid::new(extent, WIDEST_GAP);
    let ends = free_ends(edges, &mut grid);
    let is_open_ring = |edge: &Edge| edge.length() > 2.0 * (edge.to - edge.from).length();
    let pairs = pairs(&ends, |_| width + grid.tolerance, |a, b| a.edge != b.edge || is_open_ring(&edges[a.edge]))?;
    // Duplicates of a moved edge must be dropped, or they would keep the old end.
    let mut is_moved = vec![false; edges.len()];
    pairs.iter().flatten().for_each(|end| is_moved[end.edge] = true);
    let keys: Vec<[usize; 3]> = edges.iter().map(|edge| grid.key(edge)).collect();
    let moved: HashSet<_> = keys.iter().zip(&is_moved).filter(|(_, is_moved)| **is_moved).map(|(key, _)| key).collect();
    let mut bridges = Vec::new();
    for &[a, b] in &pairs {
        let corner = (a.edge != b.edge).then(|| at_corner(edges, [a, b], width, grid.tolerance)).flatten();
        match corner {
            Some([first, second]) => (edges[a.edge], edges[b.edge]) = (first, second),
            None => bridges.push(bridge(edges, [a, b])),
        }
    }
    let mut is_kept = keys.iter().zip(&is_moved).map(|(key, is_moved)| *is_moved || !moved.contains(key));
    edges.retain(|_| is_kept.next() == Some(true));
    edges.extend(bridges);
    Ok(pairs.iter().map(|ends| EndGap(ends.map(|end| end.place))).collect())
}

/// The two edges, extended or trimmed to where they cross, if that is near.
fn at_corner(edges: &[Edge], ends: [FreeEnd; 2], width: f64, tolerance: f64) -> Option<[Edge; 2]> {
    let mut pair = ends.map(|end| edges[end.edge].clone());
    let tips = |pair: &[Edge; 2]| [0, 1].map(|side| tip(&pair[side], ends[side].is_start));
    for _ in 0..NEWTON_STEPS {
        let [(p, u), (q, v)] = tips(&pair);
        let steps = [(q - p).cross(v), (q - p).cross(u)].map(|step| step / u.cross(v));
        if !steps.iter().all(|step| step.abs() <= LONGEST_EXTENSION * width) {
            return None;
        }
        pair = [extended(&pair[0], ends[0].is_start, steps[0])?, extended(&pair[1], ends[1].is_start, steps[1])?];
    }
    let [(p, _), (q, _)] = tips(&pair);
    ((p - q).length() < tolerance && (p - ends[0].place).length() <= LONGEST_EXTENSION * width).then_some(pair)
}

/// A line across the gap. If the ends have passed each other, one is trimmed first.
fn bridge(edges: &mut [Edge], [a, b]: [FreeEnd; 2]) -> Edge {
    let ahead = (b.place - a.place).dot(a.heading(edges));
    let have_passed = ahead < 0.0 && a.heading(edges).dot(b.heading(edges)) < 0.0;
    if let Some(trimmed) = extended(&edges[a.edge], a.is_start, ahead).filter(|_| have_passed) {
        edges[a.edge] = trimmed;
    }
    Edge::line(tip(&edges[a.edge], a.is_start).0, b.place)
}

/// An end, and the unit vector in which the edge would go on. A drawing's curves are all circles and ellipses.
fn tip(edge: &Edge, is_start: bool) -> (Point, Point) {
    let forwards = edge.curve.as_deref().map_or(edge.to - edge.from, |curve| {
        let radial = Point::towards(if is_start { curve.start } else { curve.end });
        curve.frame.vector(radial.left()) * (curve.end - curve.start).signum()
    });
    if is_start { (edge.from, -forwards.unit()) } else { (edge.to, forwards.unit()) }
}

/// Longer by about this distance at one end. `None` if nothing is left of it.
fn extended(edge: &Edge, is_start: bool, distance: f64) -> Option<Edge> {
    if is_start {
        return extended(&edge.clone().reversed(), false, distance).map(Edge::reversed);
    }
    let mut longer = edge.clone();
    let growth = match &mut longer.curve {
        Some(curve) => {
            let (speed, sweep) =
                (curve.frame.vector(Point::towards(curve.end).left()).length(), curve.end - curve.start);
            curve.end += distance / speed * sweep.signum();
            longer.to = curve.at(curve.end);
            distance / speed / sweep.abs()
        }
        None => {
            longer.to = edge.to + (edge.to - edge.from).unit() * distance;
            distance / edge.length()
        }
    };
    (growth > -1.0).then_some(longer)
}
