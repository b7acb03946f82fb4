//! Growing and shrinking an area.
//!
//! A point within a distance of the boundary is nearest either to the foot of a normal or to a corner. So a strip along
//! each edge and a wedge at each corner cover all such points, and the overlay adds them or takes them away.

use std::f64::consts::FRAC_PI_2;

use super::fit::FIT_TOLERANCE;
use super::overlay::combined;
use super::{Curve, Edge, Point, arc_through, area_moments, bounds, chained, fit_arcs, polygon, reversed};
use crate::base::Problem;
use crate::number::root;

/// A corner that turns by fewer radians than this is only rounding.
const LEAST_TURN: f64 = 1e-12;
/// At a turn below these, two strips share a side, since a hairline wedge between them could defeat the overlay. That moves
/// the offset of an arc by the distance times an eighth of the turn's square.
const SLIGHT_TURN: f64 = 1e-6;
const SLIGHT_TURN_IN_A_FIT: f64 = 1e-3;
/// At a cusp a mitre has no end, so one that is longer than this many times the distance is cut square.
const LONGEST_MITRE: f64 = 100.0;

/// The boundary of the area grown by `distance`, or shrunk if that is negative. It may be empty, or in more pieces.
pub fn offset(boundary: &[Edge], distance: f64, is_sharp: bool) -> Result<Vec<Edge>, Problem> {
    let is_fitted = boundary.iter().any(|edge| edge.curve.as_ref().is_some_and(|curve| curve.radius().is_none()));
    let slight = if is_fitted { SLIGHT_TURN_IN_A_FIT } else { SLIGHT_TURN };
    let mut outlines = vec![Vec::new()];
    for path in chained(boundary.to_vec()) {
        let path = of_lines_and_arcs(&path)?;
        let corners = || path.iter().zip(path.iter().cycle().skip(1));
        let mitres: Vec<Option<Point>> =
            corners().map(|(edge, next)| shared_mitre(edge, next, distance, slight)).collect();
        for (index, (edge, next)) in corners().enumerate() {
            outlines.push(strip(edge, distance, [mitres[(index + path.len() - 1) % path.len()], mitres[index]]));
            outlines.extend(mitres[index].is_none().then(|| wedge(edge, next, distance, is_sharp)).flatten());
        }
        outlines[0].extend(path);
    }
    for outline in outlines.iter_mut().skip(1).filter(|outline| area_moments(outline).total < 0.0) {
        *outline = reversed(std::mem::take(outline));
    }
    combined(&outlines, |cover| if distance > 0.0 { !cover.is_empty() } else { cover[..] == [0] })
}

/// The offset of any other curve is of no kind that an edge can be. No arc turns by more than a right angle.
fn of_lines_and_arcs(path: &[Edge]) -> Result<Vec<Edge>, Problem> {
    let (mut edges, extent) = (Vec::new(), bounds(path));
    for (index, edge) in path.iter().enumerate() {
        let first = edges.len();
        match edge.curve.as_deref() {
            None => edges.push(edge.clone()),
            Some(arc) if arc.radius().is_some() => {
                let count = ((arc.end - arc.start).abs() / FRAC_PI_2 - 1e-9).ceil().max(1.0);
                let at = |index: u32| arc.start + (arc.end - arc.start) * f64::from(index) / count;
                edges.extend(
                    (0..count as u32).map(|index| Edge::along(arc.frame, arc.kind.clone(), at(index), at(index + 1))),
                );
            }
            Some(curve) => {
                let [before, after] = [path.len() - 1, 1].map(|step| &path[(index + step) % path.len()]);
                let start = out_of_the_cusp(edge, &before.clone().reversed(), extent.size());
                let end = out_of_the_cusp(&edge.clone().reversed(), after, extent.size());
                let inner =
                    Curve { start: start.unwrap_or(curve.start), end: end.unwrap_or(curve.end), ..curve.clone() };
                edges.extend(start.map(|t| Edge::line(edge.from, curve.at(t))));
                for ends in inner.knots().windows(2) {
                    fit_arcs(|t| curve.at(t), [ends[0], ends[1]], extent, &mut edges)?;
                }
                edges.extend(end.map(|t| Edge::line(curve.at(t), edge.to)));
            }
        }
        if let Some(last) = edges.len().checked_sub(1).filter(|last| *last >= first) {
            (edges[first].from, edges[last].to) = (edge.from, edge.to);
        }
    }
    Ok(edges)
}

/// The direction in which an edge leaves its start.
fn heading(edge: &Edge) -> Point {
    let near = edge.curve.as_ref().map_or(edge.to, |curve| curve.at(curve.start + 1e-6 * (curve.end - curve.start)));
    (near - edge.from).unit()
}

/// Near a cusp, an arc that follows a curve could cross the other side. So a chord goes first, until the sides have parted.
/// Returns the parameter at which it ends, if `edge` and `other` leave one point in one direction.
fn out_of_the_cusp(edge: &Edge, other: &Edge, size: f64) -> Option<f64> {
    let (curve, along) = (edge.curve.as_deref()?, heading(other));
    let parted = |t: f64| along.cross(curve.at(t) - edge.from).abs() - 4.0 * FIT_TOLERANCE * size;
    let middle = (curve.start + curve.end) / 2.0;
    (heading(edge).dot(along) > 1.0 - 1e-8 && parted(middle) > 0.0)
        .then(|| root(parted, curve.start.min(middle), curve.start.max(middle)))
}

/// An arc's centre, and how far it turns to the left.
fn turning(edge: &Edge) -> Option<(Point, f64)> {
    let arc = edge.curve.as_deref()?;
    Some((arc.frame.origin, (arc.end - arc.start) * if arc.frame.mirrors() { -1.0 } else { 1.0 }))
}

/// At one of its ends. The area lies to the left of an edge, so this points to the right.
fn outward(edge: &Edge, end: Point) -> Point {
    turning(edge).map_or(-(edge.to - edge.from).unit().left(), |(center, sweep)| (end - center).unit() * sweep.signum())
}

/// Where the offsets of two edges meet, if they turn only slightly and both reach that far.
fn shared_mitre(before: &Edge, after: &Edge, distance: f64, slight: f64) -> Option<Point> {
    let (first, second) = (outward(before, before.to), outward(after, before.to));
    let turn = first.angle_to(second).abs();
    let offset_length = |edge: &Edge| edge.length() + distance * turning(edge).map_or(0.0, |(_, sweep)| sweep);
    let has_room = [before, after].into_iter().all(|edge| offset_length(edge) > 2.0 * turn * distance.abs());
    ((LEAST_TURN..slight).contains(&turn) && has_room)
        .then(|| before.to + (first + second) * (distance / (1.0 + first.dot(second))))
}

/// Its far side ends at the `mitres`, where there are any.
fn strip(edge: &Edge, distance: f64, mitres: [Option<Point>; 2]) -> Vec<Edge> {
    let moved = |place: Point| place + outward(edge, place) * distance;
    let (from, to) = (mitres[0].unwrap_or(moved(edge.from)), mitres[1].unwrap_or(moved(edge.to)));
    let far_side = match (turning(edge), edge.curve.as_deref()) {
        // Beyond the centre, some other point of the boundary is nearer.
        (Some((center, sweep)), _) if -distance * sweep.signum() >= (edge.from - center).length() * (1.0 - 1e-12) => {
            return vec![edge.clone(), Edge::line(edge.to, center), Edge::line(center, edge.from)];
        }
        (Some((center, sweep)), _) if mitres == [None; 2] => Some(Edge::arc_between(to, from, center, -sweep)),
        (_, arc) => arc.and_then(|arc| arc_through(to, moved(arc.middle()), from)),
    };
    vec![edge.clone(), Edge::line(edge.to, to), far_side.unwrap_or(Edge::line(to, from)), Edge::line(from, edge.from)]
}

/// What fills the gap between two strips, if they part at this corner.
fn wedge(before: &Edge, after: &Edge, distance: f64, is_sharp: bool) -> Option<Vec<Edge>> {
    let corner = before.to;
    let (first, second) = (outward(before, corner), outward(after, corner));
    let is_cusp = (first + second).length() < 1e-6;
    let turn = if is_cusp { first.angle_to(second).abs() * distance.signum() } else { first.angle_to(second) };
    if turn * distance.signum() < LEAST_TURN {
        return None;
    }
    let [from, to] = [first, second].map(|normal| corner + normal * distance);
    let overshoot = (turn / 2.0).tan().abs();
    Some(match is_sharp {
        false => vec![Edge::line(corner, from), Edge::arc_between(from, to, corner, turn), Edge::line(to, corner)],
        true if overshoot <= LONGEST_MITRE => {
            polygon(&[corner, from, from + first.left() * (overshoot * distance.abs()), to])
        }
        true => polygon(&[corner, from, from + first.left() * distance.abs(), to - second.left() * distance.abs(), to]),
    })
}
