//! Joining loose edges into closed outlines.

use std::collections::HashSet;
use std::f64::consts::{PI, TAU};

use super::gaps::EndGap;
use super::grid::{Grid, WIDEST_GAP};
use crate::base::{Code, Problem};
use crate::geometry::{Affine, Bounds, CurveKind, Edge, Point};

/// Gap tolerances, as shares of the drawing's size. The finest that closes every outline is used, because a coarser one
/// also collapses short edges.
const GAPS: [f64; 3] = [1e-9, 1e-7, WIDEST_GAP];

/// The outlines that the `loose` edges form. Each of them must be in one, or retrace one that is `closed` already.
pub fn outlines(closed: &[Vec<Edge>], loose: &[Edge], extent: Bounds) -> Result<Vec<Vec<Edge>>, Problem> {
    let attempt = |gap: f64| EdgeGraph::new(closed, loose, Grid::new(extent, gap), false);
    Ok(GAPS[1..].iter().fold(attempt(GAPS[0]), |graph, gap| graph.or_else(|_| attempt(*gap)))?.outlines())
}

/// Like `outlines`, but edges that lead to a dead end are returned separately instead of being an error.
pub fn outlines_and_dangling(
    closed: &[Vec<Edge>],
    loose: &[Edge],
    extent: Bounds,
) -> Result<(Vec<Vec<Edge>>, Vec<Edge>), Problem> {
    let graph = EdgeGraph::new(closed, loose, Grid::new(extent, WIDEST_GAP), true)?;
    Ok((graph.outlines(), graph.dangling))
}

/// The edges as a graph in which every vertex has even degree, so that it splits into cycles (Veblen's theorem).
struct EdgeGraph<'a> {
    points: Vec<Point>,
    links: Vec<(&'a Edge, [usize; 2])>,
    dangling: Vec<Edge>,
}

impl<'a> EdgeGraph<'a> {
    fn new(closed: &[Vec<Edge>], loose: &'a [Edge], mut grid: Grid, prunes: bool) -> Result<Self, Problem> {
        let (mut seen, mut links, mut repeats) = (HashSet::new(), Vec::new(), Vec::new());
        // Curves come first: the first end at a vertex fixes its position, and a line's end is easier to move.
        let curves_first =
            [true, false].map(|is_curve| loose.iter().filter(move |edge| edge.curve.is_some() == is_curve));
        for edge in curves_first.into_iter().flatten() {
            let (key, ends) = (grid.key(edge), grid.ends(edge));
            if ends[0] != ends[1] || is_nearly_whole(edge) {
                if seen.insert(key) { &mut links } else { &mut repeats }.push((edge, ends));
            }
        }
        let mut graph = Self { points: grid.points.clone(), links, dangling: Vec::new() };
        if prunes {
            graph.prune();
        }
        if graph.degrees().iter().any(|degree| degree % 2 == 1) {
            graph.restore_shared(repeats);
        }
        if graph.degrees().iter().any(|degree| degree % 2 == 1) {
            // What is left open may only retrace a closed outline.
            let drawn: HashSet<[usize; 3]> = closed.iter().flatten().map(|edge| grid.key(edge)).collect();
            graph.links.retain(|(edge, _)| !drawn.contains(&grid.key(edge)));
            if prunes {
                graph.prune();
            }
        }
        graph.check_ends().map(|()| graph)
    }

    fn degrees(&self) -> Vec<usize> {
        let mut degrees = vec![0; self.points.len()];
        self.links.iter().flat_map(|link| link.1).for_each(|end| degrees[end] += 1);
        degrees
    }

    /// Moves the links that lead to a dead end to `dangling`.
    fn prune(&mut self) {
        let mut degrees = self.degrees();
        // Each vertex keeps the XOR of its links' indices, which is the index of the last link once only one is left.
        let mut remaining = vec![0; self.points.len()];
        for (index, (_, ends)) in self.links.iter().enumerate() {
            ends.iter().for_each(|end| remaining[*end] ^= index);
        }
        let mut is_dangling = vec![false; self.links.len()];
        for mut here in 0..self.points.len() {
            while degrees[here] == 1 {
                let link = remaining[here];
                let [from, to] = self.links[link].1;
                is_dangling[link] = true;
                for end in [from, to] {
                    degrees[end] -= 1;
                    remaining[end] ^= link;
                }
                here = if here == from { to } else { from };
            }
        }
        let mut is_dangling = is_dangling.into_iter();
        let dangling = self.links.extract_if(.., |_| is_dangling.next() == Some(true));
        self.dangling.extend(dangling.map(|(edge, _)| edge.clone()));
    }

    /// Puts back a duplicate edge that joins two branch points: it is the shared side of two adjacent outlines.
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
            return Err(Problem::new(
                Code::BadDrawing,
                format!("the outline branches at {}: {} edges meet there", place.text(), degrees[end]),
            )
            .help("erase the edges that are not part of the boundary"));
        }
        let distance = |other: &usize| (self.points[*other] - place).length();
        let is_own_end = |other: usize| self.links.iter().any(|link| link.1 == [end, other] || link.1 == [other, end]);
        let nearest = odd().filter(|other| *other != end).min_by(|a, b| distance(a).total_cmp(&distance(b)));
        Err(match nearest.filter(|other| degrees[*other] == 1 && !is_own_end(*other)) {
            Some(other) => EndGap([place, self.points[other]]).problem(),
            None => Problem::new(
                Code::BadDrawing,
                format!("an edge ends at {} without meeting the end of another", place.text()),
            )
            .help("close the gap, or erase the edge if it is a centre line or the like"),
        })
    }

    /// Splits the graph into simple cycles: walks unused links, and cuts off an outline whenever the walk revisits a
    /// vertex.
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

/// Whether the edge sweeps more than three quarters of a turn, so that its ends may meet without its being degenerate.
fn is_nearly_whole(edge: &Edge) -> bool {
    edge.curve.as_ref().is_some_and(|curve| (curve.end - curve.start).abs() > 1.5 * PI)
}

/// The edge with its ends moved to these points. A curve is turned and scaled, so that an arc stays an arc.
pub fn stretched(edge: Edge, from: Point, to: Point) -> Vec<Edge> {
    let Some(curve) = edge.curve.as_deref().filter(|_| edge.from != from || edge.to != to) else {
        return vec![Edge { from, to, ..edge }];
    };
    if from == to {
        let end = curve.start + TAU.copysign(curve.end - curve.start);
        let whole =
            Edge::along(curve.frame, CurveKind::Circle, curve.start, end).placed(&Affine::shift(from - edge.from));
        return vec![Edge { from, to, ..whole }];
    }
    if is_nearly_whole(&edge) {
        // The chord is too short to give a stable rotation and scale, so each half is moved separately.
        let middle = (curve.start + curve.end) / 2.0;
        let half = |start: f64, end: f64| Edge::along(curve.frame, CurveKind::Circle, start, end);
        let joint = curve.at(middle);
        return [stretched(half(curve.start, middle), from, joint), stretched(half(middle, curve.end), joint, to)]
            .concat();
    }
    let (old, new) = (edge.to - edge.from, to - from);
    let turn = Point { x: old.dot(new), y: old.cross(new) } / old.dot(old);
    vec![Edge { from, to, ..edge.placed(&Affine::shift(-edge.from)).placed(&Affine::similarity(from, turn)) }]
}
