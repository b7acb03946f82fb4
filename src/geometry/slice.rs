//! Queries of edges along a line: widths, cuts, containment and extreme points.

use super::overlay::MonotoneSpan;
use super::point::point;
use super::{Curve, Edge, Point};

/// The total width of the area just below and just above height `y`.
pub fn widths(edges: &[Edge], y: f64, tolerance: f64) -> [f64; 2] {
    let spans = MonotoneSpan::of(edges);
    [y - tolerance, y + tolerance].map(|probe| {
        let crossing = spans.iter().filter(|span| (span.from.y > probe) != (span.to.y > probe));
        let signed_x = |span: &MonotoneSpan| {
            let end = [span.from, span.to].into_iter().find(|end| (end.y - y).abs() <= tolerance);
            end.unwrap_or_else(|| span.at(span.reaching(point(0.0, 1.0), y))).x * (span.to.y - span.from.y).signum()
        };
        crossing.map(signed_x).sum::<f64>().max(0.0)
    })
}

/// The stretches of lines and arcs on which `direction · P` is at least `level`; `direction` is along x or y.
pub fn beyond(edges: &[Edge], direction: Point, level: f64, tolerance: f64) -> Vec<Edge> {
    let spans = MonotoneSpan::of(edges);
    let kept = spans.iter().filter_map(|span| {
        let [first, last] = [span.from, span.to].map(|end| direction.dot(end) - level);
        let (start, end) = match (first.min(last) >= -tolerance, first.max(last) > tolerance) {
            (true, true) => (span.start, span.end),
            (false, true) if first > last => (span.start, span.reaching(direction, level)),
            (false, true) => (span.reaching(direction, level), span.end),
            // What lies along the cut goes with the upper or right piece, so that the two pieces make the whole.
            (true, false) if direction.x + direction.y > 0.0 => (span.start, span.end),
            _ => return None,
        };
        let curve = span.edge.curve.as_deref().map(|curve| Box::new(Curve { start, end, ..curve.clone() }));
        Some(Edge { from: span.at(start), to: span.at(end), curve })
    });
    kept.collect()
}

/// Whether `p` lies in the area, or within `distance` of its boundary.
pub fn holds(edges: &[Edge], p: Point, distance: f64) -> bool {
    let spans = MonotoneSpan::of(edges);
    let is_crossed = |span: &&MonotoneSpan| {
        (span.from.y > p.y) != (span.to.y > p.y) && span.at(span.reaching(point(0.0, 1.0), p.y)).x > p.x
    };
    any_passes_within(&spans, p, distance) || spans.iter().filter(is_crossed).count() % 2 == 1
}

pub fn passes_within(edges: &[Edge], p: Point, distance: f64) -> bool {
    any_passes_within(&MonotoneSpan::of(edges), p, distance)
}

fn any_passes_within(spans: &[MonotoneSpan], p: Point, distance: f64) -> bool {
    spans.iter().any(|span| span.from != span.to && span.passes_within(distance, p))
}

/// A point of the edges that lies farthest along `direction`.
pub fn farthest(edges: &[Edge], direction: Point) -> Option<Point> {
    let turns = edges
        .iter()
        .filter_map(|edge| edge.curve.as_deref())
        .flat_map(|curve| curve.turning_points(direction).into_iter().map(|t| curve.at(t)));
    edges
        .iter()
        .flat_map(|edge| [edge.from, edge.to])
        .chain(turns)
        .reduce(|best, candidate| if direction.dot(candidate - best) > 0.0 { candidate } else { best })
}

/// The part of a polygon where `side · (value − level)` is not negative, by Sutherland–Hodgman clipping.
pub fn clipped(corners: &[(Point, f64)], level: f64, side: f64) -> Vec<(Point, f64)> {
    let mut kept = Vec::new();
    for (from, to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        kept.extend((side * (from.1 - level) >= 0.0).then_some(*from));
        if (from.1 - level) * (to.1 - level) < 0.0 {
            kept.push((from.0 + (to.0 - from.0) * ((level - from.1) / (to.1 - from.1)), level));
        }
    }
    kept
}
