//! The area that a set of lines and curves encloses.

use super::gaps::{self, EndGap};
use super::grid::{Grid, WIDEST_GAP};
use super::nesting::{self, Fill};
use super::{chain, strays};
use crate::base::{Problem, limits};
use crate::geometry::overlay::strokes::stretches;
use crate::geometry::{Bounds, Edge, bounds};

#[derive(Clone, Default)]
pub struct Linework {
    /// Entities that are outlines by themselves.
    pub closed: Vec<Vec<Edge>>,
    pub loose: Vec<Edge>,
}

#[derive(Default)]
pub struct Enclosure {
    pub boundary: Vec<Edge>,
    /// Loose edges outside every outline.
    pub strays: Vec<Edge>,
    /// The gaps that were closed on request.
    pub gaps: Vec<EndGap>,
}

impl Linework {
    pub fn is_empty(&self) -> bool {
        self.closed.is_empty() && self.loose.is_empty()
    }

    pub fn add(&mut self, edges: Vec<Edge>, is_closed: bool) {
        if is_closed { self.closed.push(edges) } else { self.loose.extend(edges) }
    }

    pub fn append(&mut self, other: Self) {
        self.closed.extend(other.closed);
        self.loose.extend(other.loose);
    }

    pub fn edges(&self) -> impl Iterator<Item = &Edge> {
        self.closed.iter().flatten().chain(&self.loose)
    }

    pub fn extent(&self) -> Bounds {
        self.closed.iter().fold(bounds(&self.loose), |all, edges| all.union(bounds(edges)))
    }

    /// Gaps up to the width `join` are closed.
    pub fn enclosure(&self, join: f64, fill: Fill) -> Result<Enclosure, Problem> {
        let extent = self.extent();
        if extent.size() < limits::SMALLEST_SIZE {
            return Ok(Enclosure::default());
        }
        let as_drawn = chain::outlines(&self.closed, &self.loose, extent)
            .and_then(|chained| nesting::boundary([self.closed.clone(), chained].concat(), fill));
        match as_drawn {
            Ok(boundary) => Ok(Enclosure { boundary, ..Enclosure::default() }),
            Err(problem) if self.loose.is_empty() => Err(problem),
            // Lines that lie on one another are mostly one line, but may be the sides of two outlines that touch.
            Err(_) => self.repaired_enclosure(merged(&self.loose, extent)?, extent, join, fill).or_else(|problem| {
                self.repaired_enclosure(self.loose.clone(), extent, join, fill).map_err(|_| problem)
            }),
        }
    }

    /// The fallback for edges that do not close as drawn: closes gaps up to `join` and sets stray edges aside.
    fn repaired_enclosure(
        &self,
        mut loose: Vec<Edge>,
        extent: Bounds,
        join: f64,
        fill: Fill,
    ) -> Result<Enclosure, Problem> {
        let gaps = if join > 0.0 { gaps::close(&mut loose, extent, join)? } else { Vec::new() };
        let (chained, dangling) = chain::outlines_and_dangling(&self.closed, &loose, extent)?;
        let outlines = [self.closed.clone(), chained].concat();
        let strays = strays::outside(&outlines, &dangling, extent)?;
        let boundary = nesting::boundary(outlines, fill)?;
        if boundary.is_empty() {
            // With no outline, the edges cannot be annotation, so they are a broken outline. This call reports their
            // open end.
            chain::outlines(&[], &dangling, extent)?;
        }
        Ok(Enclosure { boundary, strays, gaps })
    }
}

/// The edges, split where one starts or stops running along another. A shared stretch comes twice, as a duplicate.
fn merged(loose: &[Edge], extent: Bounds) -> Result<Vec<Edge>, Problem> {
    // The overlay moves an end by up to its tolerance, and the ends must still count as one afterwards.
    let tolerance = Grid::new(extent, WIDEST_GAP / 4.0).tolerance;
    let stretches = stretches(&[], loose, tolerance)?.into_iter();
    Ok(stretches.flat_map(|stretch| std::iter::repeat_n(stretch.edge, stretch.owners.len().min(2))).collect())
}
