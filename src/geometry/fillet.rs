//! Rounding the corners of a closed path with tangent arcs.

use super::{Edge, Point};
use crate::base::{Code, Problem};
use crate::number::{Scalar, plain};

/// The fraction of an edge by which its fillets may overlap, so that radii that fit exactly survive rounding.
const SLACK: f64 = 1e-9;

/// A polygon with a radius for each corner; 0 leaves it sharp.
pub fn rounded_polygon<S: Scalar>(corners: &[(Point<S>, S)]) -> Result<Vec<Edge<S>>, Problem> {
    let sides = corners.iter().zip(corners.iter().cycle().skip(1));
    let sides = sides.filter(|(from, to)| from.0.value() != to.0.value());
    rounded(&sides.map(|(from, to)| (Edge::line(from.0, to.0), to.1)).collect::<Vec<_>>())
}

/// A closed path of lines and circular arcs, each with the radius for the corner at its end.
pub fn rounded<S: Scalar>(path: &[(Edge<S>, S)]) -> Result<Vec<Edge<S>>, Problem> {
    let count = path.len();
    let fillets = (0..count)
        .map(|index| fillet(&path[index].0, &path[(index + 1) % count].0, path[index].1))
        .collect::<Result<Vec<_>, _>>()?;
    let mut edges = Vec::with_capacity(2 * count);
    for (index, (edge, radius)) in path.iter().enumerate() {
        let previous = (index + count - 1) % count;
        let from = fillets[previous].as_ref().map_or(edge.from, |arc| arc.to);
        let to = fillets[index].as_ref().map_or(edge.to, |arc| arc.from);
        let (trimmed, fraction) = trim(edge, from, to);
        if fraction < -SLACK {
            return Err(too_large(radius.larger(path[previous].1), edge));
        }
        let mut arc = fillets[index].clone();
        match &mut arc {
            Some(arc) if fraction <= SLACK => arc.from = from,
            None if fraction <= SLACK => {}
            _ => edges.push(trimmed),
        }
        edges.extend(arc);
    }
    let starts: Vec<_> = edges.iter().map(|edge| edge.from).collect();
    for (edge, next) in edges.iter_mut().zip(starts.iter().cycle().skip(1)) {
        edge.to = *next;
    }
    Ok(edges)
}

/// The edge between two of its points, and the fraction of it that is left: negative if they have passed each other.
fn trim<S: Scalar>(edge: &Edge<S>, from: Point<S>, to: Point<S>) -> (Edge<S>, f64) {
    match &edge.curve {
        None => {
            let whole = (edge.to - edge.from).value();
            (Edge::line(from, to), (to - from).value().dot(whole) / whole.dot(whole))
        }
        Some(_) if from.value() == edge.from.value() => (edge.clone(), 1.0),
        Some(arc) => {
            let (center, whole) = (arc.frame.origin, arc.end - arc.start);
            let sweep = whole - (edge.from - center).angle_to(from - center);
            let fraction = sweep.value() / whole.value();
            (Edge::arc_between(from, to, center, sweep), if fraction > 1.0 + SLACK { -1.0 } else { fraction })
        }
    }
}

/// The arc that rounds the corner from the line `before` to `after`, if there is a corner.
fn fillet<S: Scalar>(before: &Edge<S>, after: &Edge<S>, radius: S) -> Result<Option<Edge<S>>, Problem> {
    if radius.value() == 0.0 {
        return Ok(None);
    }
    let corner = before.to;
    let incoming = (corner - before.from).unit();
    let outgoing = match &after.curve {
        None => (after.to - corner).unit(),
        Some(arc) => (corner - arc.frame.origin).unit().left() * S::of((arc.end - arc.start).value().signum()),
    };
    let (sin, cos) = (incoming.cross(outgoing), incoming.dot(outgoing));
    // Parallel to within rounding: either there is no corner, or it is a cusp that no radius fits.
    if sin.value().abs() < 1e-12 {
        return if cos.value() > 0.0 { Ok(None) } else { Err(too_large(radius, before)) };
    }
    let side = sin.value().signum();
    let inward = incoming.left() * (radius * side);
    let Some(arc) = &after.curve else {
        // The tangent length r·tan(θ/2), for a change of direction θ.
        let setback = radius * sin.abs() / (cos + 1.0);
        let from = corner - incoming * setback;
        return Ok(Some(Edge::arc_between(from, corner + outgoing * setback, from + inward, sin.atan2(cos))));
    };
    // The fillet's centre is where the line and the arc intersect once both are offset by the radius.
    let (arc_center, arc_radius) = (arc.frame.origin, arc.frame.u.length());
    let distance = arc_radius - radius * (side * (arc.end - arc.start).value().signum());
    let start = corner + inward - arc_center;
    let discriminant = distance.squared() - incoming.cross(start).squared();
    if distance.value() <= 0.0 || discriminant.value() < 0.0 {
        return Err(too_large(radius, after));
    }
    let approach = (corner - arc_center).dot(incoming).value().signum();
    let from = corner + incoming * (discriminant.sqrt() * approach - start.dot(incoming));
    let center = from + inward;
    let to = arc_center + (center - arc_center) * (arc_radius / distance);
    let sweep = (from - center).angle_to(to - center);
    if sweep.value() * side <= 0.0 || (from - corner).dot(incoming).value() > 0.0 {
        return Err(too_large(radius, after));
    }
    Ok(Some(Edge::arc_between(from, to, center, sweep)))
}

fn too_large<S: Scalar>(radius: S, edge: &Edge<S>) -> Problem {
    Problem::new(
        Code::BadShape,
        format!(
            "a corner radius of {} does not fit the edge from {} to {}",
            plain(radius.value()),
            edge.from.text(),
            edge.to.text()
        ),
    )
    .help("use a smaller radius: the rounded corners at an edge's two ends must not pass each other")
}

/// The circular arc from `from` through `through` to `to`, unless the three lie in a line.
pub fn arc_through<S: Scalar>(from: Point<S>, through: Point<S>, to: Point<S>) -> Option<Edge<S>> {
    let (a, b) = (through - from, to - from);
    let twice_area = a.cross(b);
    // Below a sine of 1e-9 the centre is so far away that the arc would be mostly rounding error.
    if twice_area.value().abs() <= 1e-9 * a.value().length() * b.value().length() {
        return None;
    }
    // The circumcentre. By the inscribed angle theorem, the sweep is twice the turn between the two chords.
    let center = from + (a.left() * b.dot(b) - b.left() * a.dot(a)) / (twice_area * 2.0);
    Some(Edge::arc_between(from, to, center, a.angle_to(to - through) * 2.0))
}
