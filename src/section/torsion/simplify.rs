//! Changes to a boundary that are too small to matter, and make it easier to mesh.

use std::collections::BTreeMap;
use std::f64::consts::FRAC_PI_2;

use super::course::Course;
use super::grid::key;
use super::moduli::Moduli;
use crate::geometry::{Edge, Point};
use crate::number::root;

/// Shorter cusps, as a fraction of the section's size, are left alone. The cusp between two circles is usually shorter,
/// and meshes as it is.
const SHORTEST_CUSP: f64 = 3e-3;

/// Shorter edges, as a share of the section's size, make triangles that are flatter than the mesher's grid resolves.
const TINY_EDGE: f64 = 1e-5;
/// A tiny edge that turns from its neighbour by less than this, in radians (about 3°), continues it and is not a
/// corner.
const MAX_SMOOTH_TURN: f64 = 0.05;
/// An edge of another curve is extended over a tiny edge only if that lengthens it by less than this fraction.
const MAX_STRETCH: f64 = 1e-3;

/// Edges are chained if they meet at less than this many radians. The sides of a polygon of up to about 1,250 corners are
/// not, since its small warping constant can be resolved on them.
const MAX_KINK: f64 = 0.005;
/// A longer edge, as a share of the section's size, or an arc that turns by more radians, is worth an element of its own.
const LONGEST_LINK: f64 = 0.03;
const MOST_LINK_TURN: f64 = 0.3;
const FEWEST_LINKS: usize = 3;

/// An edge, with the moduli on its left and its right.
pub type Interface = (Edge, Moduli, Moduli);

/// One end of an edge: the edge's index, and `true` for its start.
type End = (usize, bool);

/// A way to merge a tiny edge into a neighbour.
struct Merge {
    is_same_curve: bool,
    /// The neighbour's index.
    other: usize,
    /// Whether they join at the tiny edge's start.
    is_start: bool,
    /// The tiny edge and the neighbour, both directed away from the joint.
    short: Edge,
    next: Edge,
}

fn ends_by_corner(edges: &[Interface]) -> BTreeMap<[i64; 2], Vec<End>> {
    let mut corners: BTreeMap<[i64; 2], Vec<End>> = BTreeMap::new();
    for (index, (edge, ..)) in edges.iter().enumerate() {
        corners.entry(key(edge.from)).or_default().push((index, true));
        corners.entry(key(edge.to)).or_default().push((index, false));
    }
    corners
}

/// For each edge, the only one that goes on from its end, if that has the same moduli and `continues` it.
fn successors(edges: &[Interface], continues: impl Fn(&Edge, &Edge) -> bool) -> Vec<Option<usize>> {
    let meeting = ends_by_corner(edges);
    let successor = |index: usize| {
        let (edge, left, right) = &edges[index];
        let (next, _) = *meeting
            .get(&key(edge.to))
            .filter(|there| there.len() == 2)?
            .iter()
            .find(|other| other.0 != index && other.1)?;
        ((edges[next].1, edges[next].2) == (*left, *right) && continues(edge, &edges[next].0)).then_some(next)
    };
    (0..edges.len()).map(successor).collect()
}

/// The edges in runs of successors. A closed run begins anywhere.
fn runs(nexts: &[Option<usize>]) -> Vec<Vec<usize>> {
    let (mut is_first, mut is_taken) = (vec![true; nexts.len()], vec![false; nexts.len()]);
    nexts.iter().flatten().for_each(|next| is_first[*next] = false);
    let run = |first: usize| -> Vec<usize> {
        std::iter::successors(Some(first), |index| nexts[*index])
            .take_while(|index| !std::mem::replace(&mut is_taken[*index], true))
            .collect()
    };
    (0..nexts.len())
        .filter(|index| is_first[*index])
        .chain(0..nexts.len())
        .map(run)
        .filter(|run| !run.is_empty())
        .collect()
}

/// Joins collinear lines, so that the mesh does not depend on how the section was divided into parts.
pub fn straightened(edges: Vec<Interface>) -> Vec<Interface> {
    let is_straight = |edge: &Edge, next: &Edge| {
        edge.curve.is_none()
            && next.curve.is_none()
            && (edge.to - edge.from).angle_to(next.to - next.from).abs() < 1e-11
    };
    let joined = |run: Vec<usize>| {
        let (first, left, right) = edges[run[0]].clone();
        (Edge { to: edges[run[run.len() - 1]].0.to, ..first }, left, right)
    };
    runs(&successors(&edges, is_straight)).into_iter().map(joined).collect()
}

/// Chains the short edges that continue one another smoothly. No chain turns by much more than a right angle.
pub fn courses(edges: &[Interface], size: f64) -> Vec<(Course, Moduli, Moduli)> {
    let turn = |edge: &Edge| match edge.curve.as_deref() {
        None => Some(0.0),
        Some(arc) => arc.radius().map(|_| (arc.end - arc.start) * if arc.frame.mirrors() { -1.0 } else { 1.0 }),
    };
    let link_turn = |edge: &Edge| {
        turn(edge).filter(|turn| turn.abs() <= MOST_LINK_TURN && (edge.to - edge.from).length() <= LONGEST_LINK * size)
    };
    let bend = |edge: &Edge, next: &Edge| (edge.to - edge.from).angle_to(next.to - next.from);
    let is_smooth = |edge: &Edge, next: &Edge| {
        link_turn(edge)
            .zip(link_turn(next))
            .is_some_and(|(first, second)| (bend(edge, next) - (first + second) / 2.0).abs() <= MAX_KINK)
    };
    let mut courses = Vec::new();
    for run in runs(&successors(edges, is_smooth)) {
        let (mut turned, (_, left, right)) = (0.0, edges[run[0]].clone());
        let goes_on = |edge: &usize, next: &usize| {
            turned += bend(&edges[*edge].0, &edges[*next].0).abs();
            let goes_on = turned <= FRAC_PI_2;
            turned *= f64::from(goes_on);
            goes_on
        };
        for links in run.chunk_by(goes_on) {
            let links = links.iter().map(|index| edges[*index].0.clone());
            match links.len() < FEWEST_LINKS {
                true => courses.extend(links.map(|edge| (Course::Single(edge), left, right))),
                false => courses.push((Course::chain(links.collect()), left, right)),
            }
        }
    }
    courses
}

/// Merges each tiny edge into a neighbour that it continues. The overlay leaves such edges where two curves join with
/// nearly the same tangent, as the arcs of a spline do, since they may cross again just beside the joint.
pub fn without_tiny_edges(mut edges: Vec<Interface>, size: f64) -> Vec<Interface> {
    let length = |edge: &Edge| (edge.to - edge.from).length();
    if edges.iter().all(|(edge, ..)| length(edge) >= TINY_EDGE * size) {
        return edges;
    }
    // Keyed by the exact points, since a tiny edge may be shorter than a step of the grid.
    let exact = |p: Point| [p.x, p.y].map(f64::to_bits);
    let mut meeting: BTreeMap<[u64; 2], Vec<usize>> = BTreeMap::new();
    for (index, (edge, ..)) in edges.iter().enumerate() {
        [edge.from, edge.to].into_iter().for_each(|end| meeting.entry(exact(end)).or_default().push(index));
    }
    let mut is_kept = vec![true; edges.len()];
    for index in 0..edges.len() {
        let (tiny, left, right) = edges[index].clone();
        if length(&tiny) >= TINY_EDGE * size {
            continue;
        }
        // Seen from the joint, the tiny edge and its neighbour lead opposite ways.
        let neighbour = |is_start: bool| {
            let short = leaving(&edges, (index, is_start));
            let [a, b] = meeting.get(&exact(short.from))?[..] else { return None };
            let other = if a == index { b } else { a };
            let next = leaving(&edges, (other, !is_start));
            let is_same_curve = short.curve.as_ref().zip(next.curve.as_ref()).is_some_and(|(short, next)| {
                (short.start, short.frame.origin, short.frame.u) == (next.start, next.frame.origin, next.frame.u)
            });
            let onwards = at_distance(&next, MAX_STRETCH * length(&next)).1 - next.from;
            let is_slight = length(&short) < MAX_STRETCH * length(&next)
                && (short.from - short.to).angle_to(onwards).abs() < MAX_SMOOTH_TURN;
            let fits = other != index && next.from == short.from && (edges[other].1, edges[other].2) == (left, right);
            (fits && (is_same_curve || is_slight)).then_some(Merge { is_same_curve, other, is_start, short, next })
        };
        let best = [true, false].into_iter().filter_map(neighbour).max_by_key(|merge| merge.is_same_curve);
        let Some(Merge { is_same_curve, other, is_start, short, mut next }) = best else { continue };
        next.from = short.to;
        if let Some((next, short)) = next.curve.as_mut().zip(short.curve).filter(|_| is_same_curve) {
            next.start = short.end;
        }
        let at_the_far_end = meeting.get_mut(&exact(short.to)).into_iter().flatten();
        at_the_far_end.filter(|edge| **edge == index).for_each(|edge| *edge = other);
        (edges[other].0, is_kept[index]) = (if is_start { next.reversed() } else { next }, false);
    }
    edges.into_iter().zip(is_kept).filter_map(|(edge, is_kept)| is_kept.then_some(edge)).collect()
}

/// Towards the tip of a cusp such as that of y = x³, the sides come closer than a mesh can resolve. They are replaced
/// by their chords up to where they are `width` apart, which leaves a wedge and preserves the topology.
pub fn open_cusps(edges: &mut Vec<Interface>, size: f64, width: f64) {
    for mut ends in ends_by_corner(edges).into_values() {
        for (first, second) in (0..ends.len()).flat_map(|second| (0..second).map(move |first| (first, second))) {
            if [first, second].iter().all(|side| edges[ends[*side].0].0.curve.is_none()) {
                continue;
            }
            let sides = [first, second].map(|side| leaving(edges, ends[side]));
            if let Some(length) = cusp_length(&sides, size, width) {
                for side in [first, second] {
                    ends[side] = start_with_chord(edges, ends[side], length);
                }
            }
        }
    }
}

fn leaving(edges: &[Interface], (index, is_start): End) -> Edge {
    if is_start { edges[index].0.clone() } else { edges[index].0.clone().reversed() }
}

/// The parameter and the point at this distance from the edge's start.
fn at_distance(edge: &Edge, distance: f64) -> (f64, Point) {
    let Some(curve) = &edge.curve else { return (0.0, edge.from + (edge.to - edge.from).unit() * distance) };
    let t = root(|t| (curve.at(t) - edge.from).length() - distance, curve.start, curve.end);
    (t, curve.at(t))
}

/// How far two edges from one corner stay close to each other and to their chords.
fn cusp_length(sides: &[Edge; 2], size: f64, width: f64) -> Option<f64> {
    let chords = sides.each_ref().map(|side| side.to - side.from);
    // Stopping just short of the shorter edge's end leaves some of its curve after the chord.
    let (least, most) = (SHORTEST_CUSP * size, 0.995 * chords[0].length().min(chords[1].length()));
    let excess = |distance: f64| {
        let [a, b] = sides.each_ref().map(|side| at_distance(side, distance).1);
        let sag = |side: &Edge, end: Point| (at_distance(side, distance / 2.0).1 - side.from.midway(end)).length();
        (a - b).length().max(sag(&sides[0], a) / 4.0).max(sag(&sides[1], b) / 4.0) - width
    };
    let is_cusp = least < most && chords[0].dot(chords[1]) > -1e-9 && excess(least) < 0.0;
    is_cusp.then(|| if excess(most) < 0.0 { most } else { root(excess, least, most) })
}

/// Replaces the first `length` of a curved edge by its chord. Returns the end that now lies at the corner.
fn start_with_chord(edges: &mut Vec<Interface>, end: End, length: f64) -> End {
    let (mut rest, (index, is_start)) = (leaving(edges, end), end);
    let (t, joint) = at_distance(&rest, length);
    let Some(curve) = &mut rest.curve else { return end };
    curve.start = t;
    let chord = Edge::line(std::mem::replace(&mut rest.from, joint), joint);
    let [chord, rest] = [chord, rest].map(|edge| if is_start { edge } else { edge.reversed() });
    edges[index].0 = rest;
    edges.push((chord, edges[index].1, edges[index].2));
    (edges.len() - 1, is_start)
}
