//! Joining loose edges into closed outlines.

use std::collections::{HashMap, HashSet};
use std::f64::consts::{PI, TAU};

use crate::geometry::{Affine, Bounds, Edge, Law, Point, bounds};
use crate::limits;
use crate::number::plain;
use crate::problem::Problem;

/// The widest gap that counts as closed, as a share of the drawing's size.
pub const WIDEST_GAP: f64 = 1e-5;
/// The finest that closes everything is taken, so that short edges are not swallowed without need.
const GAPS: [f64; 3] = [1e-9, 1e-7, WIDEST_GAP];

/// The `closed` outlines, and those that the `loose` edges form.
pub fn outlines(mut closed: Vec<Vec<Edge>>, loose: &[Edge]) -> Result<Vec<Vec<Edge>>, Problem> {
    let extent = closed.iter().fold(bounds(loose), |all, edges| all.union(bounds(edges)));
    if extent.size() < limits::SMALLEST_SIZE {
        return Ok(Vec::new());
    }
    let rounding = 16.0 * f64::EPSILON * extent.min.magnitude().max(extent.max.magnitude());
    let attempt = |gap: f64| Net::new(&closed, loose, Grid::new(extent, rounding.max(gap * extent.size())));
    if !loose.is_empty() {
        let net = GAPS[1..].iter().fold(attempt(GAPS[0]), |net, gap| net.or_else(|_| attempt(*gap)))?;
        closed.extend(net.outlines());
    }
    Ok(closed)
}

/// Numbers points, giving one number to those within a tolerance of each other.
struct Grid {
    corner: Point,
    tolerance: f64,
    points: Vec<Point>,
    cells: HashMap<[i64; 2], Vec<usize>>,
}

impl Grid {
    fn new(extent: Bounds, tolerance: f64) -> Self {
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

    /// The same for an edge and its duplicates, in either direction.
    fn key(&mut self, edge: &Edge) -> [usize; 3] {
        let [from, to] = [edge.from, edge.to].map(|end| self.number(end));
        let chord_middle = self.points[from].midway(self.points[to]);
        let middle = edge.curve.as_ref().map(|curve| curve.at((curve.start + curve.end) / 2.0));
        let bulge = middle.filter(|middle| (*middle - chord_middle).length() > self.tolerance);
        [from.min(to), from.max(to), bulge.map_or(usize::MAX, |middle| self.number(middle))]
    }
}

/// Edges between numbered points, with an even number of them at each.
struct Net<'a> {
    points: Vec<Point>,
    links: Vec<(&'a Edge, [usize; 2])>,
}

impl<'a> Net<'a> {
    fn new(closed: &[Vec<Edge>], loose: &'a [Edge], mut grid: Grid) -> Result<Self, Problem> {
        let (mut seen, mut links, mut repeats) = (HashSet::new(), Vec::new(), Vec::new());
        // Curves come first, so that lines yield to their ends.
        let curves_first =
            [true, false].map(|is_curve| loose.iter().filter(move |edge| edge.curve.is_some() == is_curve));
        for edge in curves_first.into_iter().flatten() {
            let (key, ends) = (grid.key(edge), [edge.from, edge.to].map(|end| grid.number(end)));
            if ends[0] != ends[1] || is_nearly_whole(edge) {
                if seen.insert(key) { &mut links } else { &mut repeats }.push((edge, ends));
            }
        }
        let mut net = Self { points: grid.points.clone(), links };
        if net.degrees().iter().any(|degree| degree % 2 == 1) {
            net.restore_shared(repeats);
        }
        if net.degrees().iter().any(|degree| degree % 2 == 1) {
            // What is left open may only retrace a closed outline.
            let drawn: HashSet<[usize; 3]> = closed.iter().flatten().map(|edge| grid.key(edge)).collect();
            net.links.retain(|(edge, _)| !drawn.contains(&grid.key(edge)));
        }
        net.check_ends().map(|()| net)
    }

    fn degrees(&self) -> Vec<usize> {
        let mut degrees = vec![0; self.points.len()];
        self.links.iter().flat_map(|link| link.1).for_each(|end| degrees[end] += 1);
        degrees
    }

    /// An edge drawn twice between two branchings is a side of both its neighbours.
    fn restore_shared(&mut self, repeats: Vec<(&'a Edge, [usize; 2])>) {
        let mut degrees = self.degrees();
        for (edge, ends) in repeats {
            if ends.iter().all(|end| degrees[*end] % 2 == 1 && degrees[*end] > 1) {
                ends.iter().for_each(|end| degrees[*end] += 1);
                self.links.push((edge, ends));
            }
        }
    }

    fn check_ends(&self) -> Result<(), Problem> {
        let degrees = self.degrees();
        let odd = || (0..degrees.len()).filter(|at| degrees[*at] % 2 == 1);
        let Some(end) = odd().min_by_key(|at| degrees[*at]) else { return Ok(()) };
        let place = self.points[end];
        if degrees[end] > 1 {
            return Err(Problem::new(format!(
                "the outline branches at {}: {} edges meet there",
                place.text(),
                degrees[end]
            ))
            .help("erase the edges that are not part of the boundary"));
        }
        let distance = |other: &usize| (self.points[*other] - place).length();
        let is_own_end = |other: usize| self.links.iter().any(|link| link.1 == [end, other] || link.1 == [other, end]);
        let nearest = odd().filter(|other| *other != end).min_by(|a, b| distance(a).total_cmp(&distance(b)));
        Err(match nearest.filter(|other| degrees[*other] == 1 && !is_own_end(*other)) {
            Some(other) => Problem::new(format!(
                "the outline has a gap of {} between {} and {}",
                plain(distance(&other)),
                place.text(),
                self.points[other].text()
            ))
            .help("join the two ends"),
            None => Problem::new(format!("an edge ends at {} without meeting the end of another", place.text()))
                .help("close the gap, or erase the edge if it is a centre line or the like"),
        })
    }

    /// Walks the links, and cuts off an outline whenever it comes to a point of its own trail.
    fn outlines(&self) -> Vec<Vec<Edge>> {
        let mut meeting = vec![Vec::new(); self.points.len()];
        for (index, (_, ends)) in self.links.iter().enumerate() {
            ends.iter().for_each(|end| meeting[*end].push(index));
        }
        let (mut is_used, mut outlines) = (vec![false; self.links.len()], Vec::new());
        let (mut trail, mut left_at) = (Vec::<(usize, Vec<Edge>)>::new(), vec![None; self.points.len()]);
        for mut here in 0..self.points.len() {
            while let Some(link) = meeting[here].pop() {
                if std::mem::replace(&mut is_used[link], true) {
                    continue;
                }
                let (edge, [from, to]) = self.links[link];
                let (edge, next) = if from == here { (edge.clone(), to) } else { (edge.clone().reversed(), from) };
                left_at[here] = Some(trail.len());
                trail.push((here, stretched(edge, self.points[here], self.points[next])));
                here = next;
                if let Some(start) = left_at[here] {
                    trail[start..].iter().for_each(|(point, _)| left_at[*point] = None);
                    outlines.push(trail.drain(start..).flat_map(|(_, edges)| edges).collect());
                }
            }
        }
        outlines
    }
}

fn is_nearly_whole(edge: &Edge) -> bool {
    edge.curve.as_ref().is_some_and(|curve| (curve.end - curve.start).abs() > 1.5 * PI)
}

/// The edge with its ends moved to these points. A curve is turned and scaled, so that an arc stays an arc.
fn stretched(edge: Edge, from: Point, to: Point) -> Vec<Edge> {
    let Some(curve) = edge.curve.as_deref().filter(|_| edge.from != from || edge.to != to) else {
        return vec![Edge { from, to, ..edge }];
    };
    if from == to {
        let end = curve.start + TAU.copysign(curve.end - curve.start);
        let whole = Edge::along(curve.frame, Law::Circle, curve.start, end).placed(&Affine::shift(from - edge.from));
        return vec![Edge { from, to, ..whole }];
    }
    if is_nearly_whole(&edge) {
        // Its chord is too short to steer it by.
        let middle = (curve.start + curve.end) / 2.0;
        let half = |start: f64, end: f64| Edge::along(curve.frame, Law::Circle, start, end);
        let joint = curve.at(middle);
        return [stretched(half(curve.start, middle), from, joint), stretched(half(middle, curve.end), joint, to)]
            .concat();
    }
    let (old, new) = (edge.to - edge.from, to - from);
    let turn = Point { x: old.dot(new), y: old.cross(new) } / old.dot(old);
    vec![Edge { from, to, ..edge.placed(&Affine::shift(-edge.from)).placed(&Affine::similarity(from, turn)) }]
}
