//! Changes to a boundary that are too small to matter, and make it easier to mesh.

use std::collections::BTreeMap;

use super::grid::key;
use super::moduli::Moduli;
use crate::geometry::{Edge, Point};
use crate::number::root;

/// That of two circles is mostly shorter than this share of the section's size, and meshes as it is.
const SHORTEST_CUSP: f64 = 3e-3;

/// Shorter edges, as a share of the section's size, make triangles that are flatter than the mesher's grid resolves.
const CRUMB: f64 = 1e-5;
/// In radians: a crumb that turns from its neighbour by less than this is no feature of its own.
const SMOOTH: f64 = 0.05;
/// An edge of another curve is stretched over a crumb only if that is shorter than this share of it.
const STRETCH: f64 = 1e-3;

/// An edge, with the moduli on its left and its right.
pub type Interface = (Edge, Moduli, Moduli);

/// An edge by its position, and whether its start is meant and not its end.
type End = (usize, bool);

fn ends_by_corner(edges: &[Interface]) -> BTreeMap<[i64; 2], Vec<End>> {
    let mut corners: BTreeMap<[i64; 2], Vec<End>> = BTreeMap::new();
    for (index, (edge, ..)) in edges.iter().enumerate() {
        corners.entry(key(edge.from)).or_default().push((index, true));
        corners.entry(key(edge.to)).or_default().push((index, false));
    }
    corners
}

/// With lines that continue one another joined, so that the mesh does not depend on how the section was divided into parts.
pub fn straightened(edges: Vec<Interface>) -> Vec<Interface> {
    let meeting = ends_by_corner(&edges);
    let continuation = |index: usize| {
        let (edge, left, right) = &edges[index];
        let (next, _) =
            *meeting.get(&key(edge.to)).filter(|there| there.len() == 2)?.iter().find(|other| other.0 != index)?;
        let (run, other) = (edge.to - edge.from, &edges[next].0);
        let is_straight =
            edge.curve.is_none() && other.curve.is_none() && run.angle_to(other.to - other.from).abs() < 1e-11;
        (is_straight && (edges[next].1, edges[next].2) == (*left, *right)).then_some(next)
    };
    let nexts: Vec<Option<usize>> = (0..edges.len()).map(continuation).collect();
    let mut is_first = vec![true; edges.len()];
    nexts.iter().flatten().for_each(|next| is_first[*next] = false);
    let joined = |first: usize| {
        let last = std::iter::successors(Some(first), |index| nexts[*index]).take(edges.len()).last().unwrap_or(first);
        (Edge { to: edges[last].0.to, ..edges[first].0.clone() }, edges[first].1, edges[first].2)
    };
    (0..edges.len()).filter(|index| is_first[*index]).map(joined).collect()
}

/// Makes each tiny edge part of a neighbour that it continues. The overlay leaves such crumbs where two curves join
/// with nearly the same tangent, as the arcs of a spline do, since they may cross again just beside the joint.
pub fn without_crumbs(mut edges: Vec<Interface>, size: f64) -> Vec<Interface> {
    let length = |edge: &Edge| (edge.to - edge.from).length();
    if edges.iter().all(|(edge, ..)| length(edge) >= CRUMB * size) {
        return edges;
    }
    // Keyed by the points themselves, since a crumb may be shorter than the grid.
    let exact = |p: Point| [p.x, p.y].map(f64::to_bits);
    let mut meeting: BTreeMap<[u64; 2], Vec<usize>> = BTreeMap::new();
    for (index, (edge, ..)) in edges.iter().enumerate() {
        [edge.from, edge.to].into_iter().for_each(|end| meeting.entry(exact(end)).or_default().push(index));
    }
    let mut is_kept = vec![true; edges.len()];
    for index in 0..edges.len() {
        let (crumb, left, right) = edges[index].clone();
        if length(&crumb) >= CRUMB * size {
            continue;
        }
        // Seen from the joint, the crumb and its neighbour lead opposite ways.
        let neighbour = |is_start: bool| {
            let own = leaving(&edges, (index, is_start));
            let [a, b] = meeting.get(&exact(own.from))?[..] else { return None };
            let other = if a == index { b } else { a };
            let next = leaving(&edges, (other, !is_start));
            let is_same_curve = own.curve.as_ref().zip(next.curve.as_ref()).is_some_and(|(own, next)| {
                (own.start, own.frame.origin, own.frame.u) == (next.start, next.frame.origin, next.frame.u)
            });
            let onwards = at_distance(&next, STRETCH * length(&next)).1 - next.from;
            let is_slight =
                length(&own) < STRETCH * length(&next) && (own.from - own.to).angle_to(onwards).abs() < SMOOTH;
            let fits = other != index && next.from == own.from && (edges[other].1, edges[other].2) == (left, right);
            (fits && (is_same_curve || is_slight)).then_some((is_same_curve, other, is_start, own, next))
        };
        let best = [true, false].into_iter().filter_map(neighbour).max_by_key(|found| found.0);
        let Some((is_same_curve, other, is_start, own, mut next)) = best else { continue };
        next.from = own.to;
        if let Some((next, own)) = next.curve.as_mut().zip(own.curve).filter(|_| is_same_curve) {
            next.start = own.end;
        }
        let at_the_far_end = meeting.get_mut(&exact(own.to)).into_iter().flatten();
        at_the_far_end.filter(|edge| **edge == index).for_each(|edge| *edge = other);
        (edges[other].0, is_kept[index]) = (if is_start { next.reversed() } else { next }, false);
    }
    edges.into_iter().zip(is_kept).filter_map(|(edge, is_kept)| is_kept.then_some(edge)).collect()
}

/// Towards the tip of a cusp such as that of y = x³, the sides come closer than a mesh can tell apart.
/// Their chords leave a wedge instead, which keeps what is joined joined and what is apart apart.
/// A cusp is opened as far as its sides are `width` apart.
pub fn open_cusps(edges: &mut Vec<Interface>, size: f64, width: f64) {
    for mut ends in ends_by_corner(edges).into_values() {
        for (first, second) in (0..ends.len()).flat_map(|second| (0..second).map(move |first| (first, second))) {
            if [first, second].iter().all(|own| edges[ends[*own].0].0.curve.is_none()) {
                continue;
            }
            let sides = [first, second].map(|own| leaving(edges, ends[own]));
            if let Some(length) = cusp_length(&sides, size, width) {
                for own in [first, second] {
                    ends[own] = start_with_chord(edges, ends[own], length);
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
    let (least, most) = (SHORTEST_CUSP * size, 0.995 * chords[0].length().min(chords[1].length()));
    let excess = |distance: f64| {
        let [a, b] = sides.each_ref().map(|side| at_distance(side, distance).1);
        let sag = |side: &Edge, end: Point| (at_distance(side, distance / 2.0).1 - side.from.midway(end)).length();
        (a - b).length().max(sag(&sides[0], a) / 4.0).max(sag(&sides[1], b) / 4.0) - width
    };
    let is_cusp = least < most && chords[0].dot(chords[1]) > -1e-9 && excess(least) < 0.0;
    is_cusp.then(|| if excess(most) < 0.0 { most } else { root(excess, least, most) })
}

/// Returns the end that now lies at the corner.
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
