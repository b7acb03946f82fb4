//! The overlay of loose edges, which enclose nothing.

use super::arrangement::{Arrangement, Link};
use super::index::OverlayBudget;
use super::trace::Trace;
use super::winding::Windings;
use crate::base::Problem;
use crate::geometry::{Edge, Point};

/// A piece of an edge, covered along its whole length by the same set of input edges.
pub struct Stretch {
    pub edge: Edge,
    /// The indices of those edges in `loose`.
    pub owners: Vec<usize>,
    /// Whether an outline runs along it.
    pub is_on_outline: bool,
    /// Whether it lies within any outline, and not on one.
    pub is_inside: bool,
    /// Whether other edges pass through both its ends, or branch there.
    pub is_between_others: bool,
}

/// The stretches of the `loose` edges. Those that lie on one another come once.
pub fn stretches(outlines: &[Vec<Edge>], loose: &[Edge], tolerance: f64) -> Result<Vec<Stretch>, Problem> {
    let all: Vec<&[Edge]> = outlines.iter().map(Vec::as_slice).chain(loose.chunks(1)).collect();
    let mut budget = OverlayBudget::default();
    let arrangement = Arrangement::new(&all, tolerance, false, &mut budget)?;
    let windings = Windings::new(&arrangement);
    let is_outline = |owner: usize| owner < outlines.len();
    let mut degrees = vec![0; arrangement.vertices.len()];
    let mut links: Vec<(usize, &Link, bool)> = Vec::new();
    for (position, link) in arrangement.links.iter().enumerate() {
        if link.owners.iter().all(|owner| is_outline(owner.0)) {
            continue;
        }
        degrees[link.from] += 1;
        degrees[link.to] += 1;
        let mut is_inside = false;
        if !outlines.is_empty() && !link.owners.iter().any(|owner| is_outline(owner.0)) {
            windings.around(arrangement.middle(link), is_outline, &mut budget, |_, _| is_inside = true)?;
        }
        links.push((position, link, is_inside));
    }
    let mut stretches = Vec::new();
    for run in links.chunk_by(|a, b| a.1.owners == b.1.owners && a.1.to == b.1.from && a.2 == b.2) {
        let ((_, first, is_inside), (_, last, _)) = (run[0], run[run.len() - 1]);
        let mut trace = Trace::default();
        run.iter().for_each(|link| trace.add(link.0, true));
        stretches.extend(trace.edges(&arrangement).into_iter().map(|edge| Stretch {
            // A vertex may lie beside the curve by the tolerance.
            edge: match edge.curve {
                Some(curve) => Edge::along(curve.frame, curve.kind, curve.start, curve.end),
                None => edge,
            },
            owners: first.owners.iter().filter_map(|owner| owner.0.checked_sub(outlines.len())).collect(),
            is_on_outline: first.owners.iter().any(|owner| is_outline(owner.0)),
            is_inside,
            is_between_others: degrees[first.from] > 2 && degrees[last.to] > 2,
        }));
    }
    Ok(stretches)
}

/// A stretch of loose edges between two vertices, which nothing meets on the way.
pub struct Branch {
    pub edge: Edge,
    pub ends: [usize; 2],
    /// The indices of the edges that run along it.
    pub owners: Vec<usize>,
}

/// The vertices and branches of the `loose` edges, which are cut wherever they meet. A curve is also cut where it turns
/// back along x or y.
pub fn network(loose: &[Edge], tolerance: f64) -> Result<(Vec<Point>, Vec<Branch>), Problem> {
    let all: Vec<&[Edge]> = loose.chunks(1).collect();
    let arrangement = Arrangement::new(&all, tolerance, true, &mut OverlayBudget::default())?;
    let branch = |(position, link): (usize, &Link)| {
        let mut trace = Trace::default();
        trace.add(position, true);
        let edge = trace.edges(&arrangement).pop()?;
        Some(Branch { edge, ends: [link.from, link.to], owners: link.owners.iter().map(|owner| owner.0).collect() })
    };
    Ok((arrangement.vertices.to_vec(), arrangement.links.iter().enumerate().filter_map(branch).collect()))
}
