//! The moments of what lies on one side of a line, without an overlay, for searches that try many lines.

use super::{Curve, Edge, Moments, Point, area_moments};
use crate::number::root;

/// Of the part of an area where `level + slope · P` is negative. None if there is no such part.
pub fn moments_below(boundary: &[Edge], level: f64, slope: Point) -> Option<Moments> {
    let height = |place: Point| level + slope.dot(place);
    let (mut kept, mut on_the_line) = (Vec::new(), None);
    for stretch in boundary.iter().flat_map(|edge| monotone(edge, slope)) {
        let (is_in, ends_in) = (height(stretch.from) < 0.0, height(stretch.to) < 0.0);
        if is_in == ends_in {
            kept.extend(is_in.then_some(stretch));
            continue;
        }
        // A stretch that leaves is turned round, so that it enters.
        let mut entering = if is_in { stretch.reversed() } else { stretch };
        let [above, below] = [entering.from, entering.to].map(height);
        entering.from = match &mut entering.curve {
            Some(curve) => {
                let (start, end) = (curve.start, curve.end);
                let at = |t: f64| {
                    if t == start {
                        above
                    } else if t == end {
                        below
                    } else {
                        height(curve.at(t))
                    }
                };
                curve.start = root(at, start.min(end), start.max(end));
                curve.at(curve.start)
            }
            None => entering.to + (entering.from - entering.to) * (below / (below - above)),
        };
        // Joining every crossing to the first closes the outline, and the joins that overlap cancel.
        let join = Edge::line(*on_the_line.get_or_insert(entering.from), entering.from);
        kept.extend([join, entering].map(|edge| if is_in { edge.reversed() } else { edge }));
    }
    (!kept.is_empty()).then(|| area_moments(&kept)).filter(|moments| moments.total > 0.0)
}

/// The edge, cut wherever it turns back along `direction`.
fn monotone(edge: &Edge, direction: Point) -> Vec<Edge> {
    let Some(curve) = edge.curve.as_deref() else { return vec![edge.clone()] };
    let mut turns = curve.turning_points(direction);
    if curve.start > curve.end {
        turns.reverse();
    }
    let inner = turns.into_iter().map(|t| (t, curve.at(t)));
    let ends: Vec<(f64, Point)> =
        [(curve.start, edge.from)].into_iter().chain(inner).chain([(curve.end, edge.to)]).collect();
    let stretch = |ends: &[(f64, Point)]| Edge {
        from: ends[0].1,
        to: ends[1].1,
        curve: Some(Box::new(Curve { start: ends[0].0, end: ends[1].0, ..curve.clone() })),
    };
    ends.windows(2).map(stretch).collect()
}
