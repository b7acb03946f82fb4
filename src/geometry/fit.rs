//! Approximating any smooth curve by circular arcs and lines.

use std::f64::consts::PI;

use super::{Bounds, Edge, Point, arc_through};
use crate::base::{Code, Problem, is_cancelled, limits};

/// How far the arcs may deviate, as a fraction of the curve's size: just below the six digits printed by default.
pub const FIT_TOLERANCE: f64 = 1e-7;
/// After 48 halvings an interval is close to the 53-bit resolution of its parameter.
const MAX_DEPTH: u32 = 48;
/// Where the fit is checked, as fractions of the interval. They are uneven so that a periodic error cannot vanish at
/// all of them.
const PROBES: [f64; 7] = [0.07, 0.21, 0.36, 0.5, 0.66, 0.79, 0.94];

/// Appends the edges that follow `at` from the first parameter to the second. `extent` is that of the whole curve.
pub fn fit_arcs(
    at: impl Fn(f64) -> Point,
    [start, end]: [f64; 2],
    extent: Bounds,
    edges: &mut Vec<Edge>,
) -> Result<(), Problem> {
    let tolerance = (FIT_TOLERANCE * extent.size()).max(256.0 * f64::EPSILON * extent.max.max_norm());
    let mut pending = vec![(start, end, 0)];
    while let Some((start, end, depth)) = pending.pop() {
        if is_cancelled() {
            return Err(Problem::cancelled());
        }
        if edges.len() > limits::CORNERS {
            return Err(Problem::new(
                Code::Limit,
                format!("a curve needs more than {} arcs to follow it", limits::CORNERS),
            )
            .help("simplify the curve"));
        }
        let (middle, from, to) = ((start + end) / 2.0, at(start), at(end));
        let probes = PROBES.map(|fraction| at(start + (end - start) * fraction));
        // The 0.8 leaves a margin, because the error may peak between the probes.
        let follows = |distance: &dyn Fn(Point) -> f64| probes.iter().all(|p| distance(*p) <= 0.8 * tolerance);
        let is_close = |arc: &Edge| {
            arc.curve.as_ref().is_some_and(|arc| {
                arc.end.abs() < PI && follows(&|p| ((p - arc.frame.origin).length() - arc.frame.u.length()).abs())
            })
        };
        if depth == MAX_DEPTH || follows(&|p| p.distance_to_segment(from, to)) {
            edges.extend((from != to).then(|| Edge::line(from, to)));
        } else if let Some(arc) = arc_through(from, at(middle), to).filter(is_close) {
            edges.push(arc);
        } else {
            pending.extend([(middle, end, depth + 1), (start, middle, depth + 1)]);
        }
    }
    Ok(())
}
