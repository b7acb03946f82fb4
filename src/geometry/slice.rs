//! What a straight line finds when it passes through edges.

use super::overlay::Span;
use super::{Edge, point};

/// The length of the level line at `y` that lies in the area, just below and just above it.
pub fn widths(edges: &[Edge], y: f64, tolerance: f64) -> [f64; 2] {
    let mut spans = Vec::new();
    edges.iter().for_each(|edge| Span::split(edge, 0, &mut spans));
    [y - tolerance, y + tolerance].map(|probe| {
        let crossing = spans.iter().filter(|span| (span.from.y > probe) != (span.to.y > probe));
        let signed_x = |span: &Span| {
            let end = [span.from, span.to].into_iter().find(|end| (end.y - y).abs() <= tolerance);
            end.unwrap_or_else(|| span.at(span.reaching(point(0.0, 1.0), y))).x * (span.to.y - span.from.y).signum()
        };
        crossing.map(signed_x).sum::<f64>().max(0.0)
    })
}
