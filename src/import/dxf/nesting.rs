//! The area that closed outlines enclose: one inside another is a hole, and one inside a hole an island.

use super::chain::stretched;
use super::grid::WIDEST_GAP;
use crate::base::{Code, Problem};
use crate::geometry::overlay::{Overlay, Tolerance, tolerance, without_doubled_edges};
use crate::geometry::{Bounds, Edge, area_moments, bounds, reversed};

/// How nested outlines are filled. These are the three styles of a HATCH's group 75.
#[derive(Clone, Copy)]
pub enum Fill {
    /// Holes and islands in turn.
    Alternate,
    /// Holes, but no islands.
    Outermost,
    Whole,
}

/// Counter-clockwise.
struct NestedOutline {
    edges: Vec<Edge>,
    area: f64,
}

pub fn boundary(paths: Vec<Vec<Edge>>, fill: Fill) -> Result<Vec<Edge>, Problem> {
    let mut outlines = Vec::new();
    for path in paths {
        let (area, size) = (area_moments(&path).total, bounds(&path).size());
        let path = if area < 0.0 { reversed(path) } else { path };
        let edges = match without_doubled_edges(&path) {
            Ok(edges) => edges.unwrap_or(path),
            Err(problem) => {
                let path = without_tiny_edges(path, WIDEST_GAP * size);
                let help = "redraw it there, so that it runs once around the area";
                without_doubled_edges(&path).map_err(|_| problem.help(help))?.unwrap_or(path)
            }
        };
        // An area this small is the rounding error of a path that encloses nothing.
        if !edges.is_empty() && area.abs() > 1e-14 * size * size {
            outlines.push(NestedOutline { edges, area: area.abs() });
        }
    }
    if outlines.len() < 2 {
        return Ok(outlines.pop().map(|only| only.edges).unwrap_or_default());
    }
    outlines.sort_by(|a, b| b.area.total_cmp(&a.area));
    let size = outlines.iter().fold(Bounds::EMPTY, |all, outline| all.union(bounds(&outline.edges))).size();
    let fine = tolerance(outlines.iter().flat_map(|outline| &outline.edges), size, 0.0);
    // Outlines that were meant to touch may overlap by the rounding of their coordinates.
    let coarse = Tolerance { usual: fine.usual.max(WIDEST_GAP * size), ..fine };
    nested(&outlines, fine, fill).or_else(|problem| nested(&outlines, coarse, fill).map_err(|_| problem))
}

/// The closed path without edges shorter than `noise`. Their direction is arbitrary, so they can make it cross itself.
fn without_tiny_edges(path: Vec<Edge>, noise: f64) -> Vec<Edge> {
    let is_tiny =
        |edge: &Edge, start| bounds(std::slice::from_ref(edge)).union(Bounds::around([start])).size() <= noise;
    let mut kept: Vec<Edge> = Vec::new();
    for edge in path {
        if !is_tiny(&edge, kept.last().map_or(edge.from, |last| last.to)) {
            kept.push(edge);
        }
    }
    let ends: Vec<_> = kept.iter().map(|edge| edge.from).cycle().skip(1).take(kept.len()).collect();
    let fix = |(edge, to): (Edge, _)| stretched(edge.clone(), edge.from, to);
    kept.into_iter().zip(ends).flat_map(fix).collect()
}

/// The outlines are sorted by decreasing area, so the overlay lists those that cover a face from the outside in.
fn nested(outlines: &[NestedOutline], tolerance: Tolerance, fill: Fill) -> Result<Vec<Edge>, Problem> {
    let edges: Vec<&[Edge]> = outlines.iter().map(|outline| outline.edges.as_slice()).collect();
    let overlay = Overlay::new(&edges, tolerance)?;
    let mut parents: Vec<Option<Option<u32>>> = vec![None; outlines.len()];
    for (link, cover) in
        overlay.sides().iter().enumerate().flat_map(|(link, sides)| sides.iter().map(move |cover| (link, cover)))
    {
        for (depth, outline) in cover.iter().enumerate() {
            let parent = depth.checked_sub(1).map(|outer| cover[outer]);
            if *parents[*outline as usize].get_or_insert(parent) != parent {
                return Err(Problem::new(
                    Code::BadDrawing,
                    format!("two outlines overlap in part, near {}", overlay.link(link).from.text()),
                )
                .help("trim them, so that each lies wholly inside or outside the other"));
            }
        }
    }
    let repeats_its_parent = |(outline, parent): (&NestedOutline, &Option<Option<u32>>)| {
        let slack = || tolerance.usual * outline.edges.iter().map(Edge::length).sum::<f64>();
        parent.flatten().is_some_and(|parent| outlines[parent as usize].area - outline.area <= slack())
    };
    let is_duplicate: Vec<bool> = outlines.iter().zip(&parents).map(repeats_its_parent).collect();
    Ok(overlay.boundary(|cover| {
        let depth = cover.iter().filter(|outline| !is_duplicate[**outline as usize]).count();
        match fill {
            Fill::Alternate => depth % 2 == 1,
            Fill::Outermost => depth == 1,
            Fill::Whole => depth > 0,
        }
    }))
}
