//! The overlay of outlines: every stretch of edge, with the outlines that cover its two sides.
//!
//! Edges are split where they meet, points closer than a tolerance become one vertex, and shared stretches merge.
//! The result is then proved to close up. A feature as small as the tolerance itself can spoil that, so another
//! tolerance is tried; if none serves, the overlay fails instead of returning a wrong boundary.

mod arrangement;
mod crossing;
mod index;
mod span;
pub mod strokes;
mod trace;
mod winding;

use std::hash::{DefaultHasher, Hash, Hasher};

use smallvec::SmallVec;

use self::arrangement::{Arrangement, Link};
pub use self::index::{BoxIndex, OverlayBudget};
pub(super) use self::span::MonotoneSpan;
pub use self::trace::Trace;
use self::winding::Windings;
use super::edge::bounds;
use super::{Bounds, CurveKind, Edge};
use crate::base::{Code, Problem};

/// Gaps below this fraction of the section's size count as closed. It is chosen to be far above rounding (2e-16) and
/// far below any real feature.
const RELATIVE_TOLERANCE: f64 = 1e-11;
/// Multiples of the usual tolerance, tried in order until the overlay closes up. The exact values are arbitrary. They
/// are at least ten times apart, so that a feature that spoils one attempt is clearly merged or clearly resolved in
/// another, and not round, so that round gaps do not fall on them.
const TOLERANCE_FACTORS: [f64; 6] = [1.0, 17.0, 0.06, 230.0, 3100.0, 41_000.0];

/// The outlines that cover a face, in ascending order.
pub type Cover = SmallVec<[u32; 4]>;

pub struct Overlay<'a> {
    arrangement: Arrangement<'a>,
    /// For each link, what covers its left and its right.
    sides: Vec<[Cover; 2]>,
}

/// The distance below which points of these edges merge. `size` is the extent of the geometry of interest, and
/// `remoteness` its distance from the origin of the original coordinates, whose rounding it inherits.
pub fn tolerance<'a>(edges: impl Iterator<Item = &'a Edge>, size: f64, remoteness: f64) -> Tolerance {
    let reach = |edge: &Edge| {
        let center = edge
            .curve
            .as_ref()
            .filter(|curve| matches!(curve.kind, CurveKind::Circle))
            .map_or(0.0, |curve| curve.frame.origin.max_norm());
        edge.from.max_norm().max(center)
    };
    // 16 and 4 are margins for the roundings of placing an edge and of shifting it from the original origin.
    let rounding = f64::EPSILON * (16.0 * edges.map(reach).fold(size, f64::max) + 4.0 * remoteness);
    Tolerance { usual: rounding.max(RELATIVE_TOLERANCE * size), least: rounding }
}

#[derive(Clone, Copy, Debug)]
pub struct Tolerance {
    pub usual: f64,
    /// What rounding alone may have moved a point by.
    pub least: f64,
}

impl Tolerance {
    /// Tightened so that something of this thickness survives, if rounding allows it.
    pub fn resolving(self, thickness: f64) -> Option<Self> {
        // Side tests probe 8 tolerances from a link, which is then at most halfway through the thickness.
        let usual = self.usual.min(thickness / 16.0);
        (usual >= self.least).then_some(Self { usual, ..self })
    }
}

impl<'a> Overlay<'a> {
    pub fn new(outlines: &[&'a [Edge]], tolerance: Tolerance) -> Result<Self, Problem> {
        Self::arrange(outlines, tolerance, false)
    }

    /// Also with a vertex wherever an outline touches itself.
    pub fn with_contacts(outlines: &[&'a [Edge]], tolerance: Tolerance) -> Result<Self, Problem> {
        Self::arrange(outlines, tolerance, true)
    }

    fn arrange(outlines: &[&'a [Edge]], tolerance: Tolerance, with_contacts: bool) -> Result<Self, Problem> {
        let mut budget = OverlayBudget::default();
        for factor in TOLERANCE_FACTORS {
            let arrangement =
                Arrangement::new(outlines, tolerance.least.max(tolerance.usual * factor), with_contacts, &mut budget)?;
            let windings = Windings::new(&arrangement);
            let sides = arrangement
                .links
                .iter()
                .map(|link| covers(&arrangement, &windings, link, &mut budget))
                .collect::<Result<_, _>>()?;
            let overlay = Self { arrangement, sides };
            if overlay.closes_up() {
                return Ok(overlay);
            }
        }
        Err(Problem::new(
            Code::Overlay,
            "the boundary of these parts could not be worked out, because some edges almost coincide",
        )
        .help("make the edges meet exactly, with anchors such as `at base.top_left`, or move them clearly apart"))
    }

    /// For each link, what covers its left and its right.
    pub fn sides(&self) -> &[[Cover; 2]] {
        &self.sides
    }

    /// Whether each kind of face has as many edges arriving at every vertex as leaving it.
    fn closes_up(&self) -> bool {
        let fingerprint = |cover: &Cover| {
            let mut hasher = DefaultHasher::new();
            cover.hash(&mut hasher);
            hasher.finish()
        };
        // Summing hashes checks all covers in one pass: at each vertex they cancel if every cover is balanced.
        let mut balance = vec![0_u64; self.arrangement.vertices.len()];
        for (link, [left, right]) in self.arrangement.links.iter().zip(&self.sides) {
            let flow = fingerprint(left).wrapping_sub(fingerprint(right));
            balance[link.from] = balance[link.from].wrapping_add(flow);
            balance[link.to] = balance[link.to].wrapping_sub(flow);
        }
        balance.iter().all(|excess| *excess == 0)
    }

    /// The boundary of the faces whose cover `is_inside`.
    pub fn boundary(&self, is_inside: impl Fn(&Cover) -> bool) -> Vec<Edge> {
        let mut trace = Trace::default();
        for (link, [left, right]) in self.sides.iter().enumerate() {
            if is_inside(left) != is_inside(right) {
                trace.add(link, is_inside(left));
            }
        }
        self.edges(&trace)
    }

    pub fn link(&self, link: usize) -> Edge {
        let mut trace = Trace::default();
        trace.add(link, true);
        self.edges(&trace).remove(0)
    }

    pub fn edges(&self, trace: &Trace) -> Vec<Edge> {
        trace.edges(&self.arrangement)
    }
}

/// The boundary of what any of the outlines covers.
pub fn union(outlines: &[Vec<Edge>], remoteness: f64) -> Result<Vec<Edge>, Problem> {
    boundary_where(outlines, remoteness, |cover| !cover.is_empty())
}

/// The boundary of the faces whose cover `is_inside`, for outlines that are counted from a point near them.
pub fn combined(outlines: &[Vec<Edge>], is_inside: impl Fn(&Cover) -> bool) -> Result<Vec<Edge>, Problem> {
    boundary_where(outlines, 0.0, is_inside)
}

fn boundary_where(
    outlines: &[Vec<Edge>],
    remoteness: f64,
    is_inside: impl Fn(&Cover) -> bool,
) -> Result<Vec<Edge>, Problem> {
    let size = outlines.iter().fold(Bounds::EMPTY, |all, edges| all.union(bounds(edges))).size();
    let tolerance = tolerance(outlines.iter().flatten(), size, remoteness);
    let outlines: Vec<&[Edge]> = outlines.iter().map(Vec::as_slice).collect();
    Ok(Overlay::new(&outlines, tolerance)?.boundary(is_inside))
}

fn covers(
    arrangement: &Arrangement,
    windings: &Windings,
    link: &Link,
    budget: &mut OverlayBudget,
) -> Result<[Cover; 2], Problem> {
    let net_passes = |outline: usize| {
        link.owners.binary_search_by_key(&outline, |owner| owner.0).ok().map(|found| link.owners[found].1)
    };
    let mut on_both_sides = Cover::new();
    windings.around(
        arrangement.middle(link),
        |outline| net_passes(outline).is_none(),
        budget,
        |outline, _| on_both_sides.push(outline as u32),
    )?;
    if link.owners.iter().any(|owner| owner.1 == 0) {
        // An outline that runs there and back, as at a cusp, is on both sides or on neither.
        windings.around(
            arrangement.beside(link),
            |outline| net_passes(outline) == Some(0),
            budget,
            |outline, _| on_both_sides.push(outline as u32),
        )?;
    }
    Ok([1, -1].map(|side| {
        let mut cover = on_both_sides.clone();
        cover.extend(link.owners.iter().filter(|owner| owner.1.signum() == side).map(|owner| owner.0 as u32));
        cover.sort_unstable();
        cover
    }))
}

/// Checks that a counter-clockwise path does not cross itself. It may touch itself, as a keyhole does:
/// if it runs along some stretch twice, this returns its edges without that stretch.
pub fn without_doubled_edges(edges: &[Edge]) -> Result<Option<Vec<Edge>>, Problem> {
    let mut budget = OverlayBudget::default();
    let arrangement =
        Arrangement::new(&[edges], tolerance(edges.iter(), bounds(edges).size(), 0.0).least * 4.0, true, &mut budget)?;
    let mut degrees = vec![0; arrangement.vertices.len()];
    for link in &arrangement.links {
        degrees[link.from] += 1;
        degrees[link.to] += 1;
    }
    let windings = Windings::new(&arrangement);
    let mut trace = Trace::default();
    for (position, link) in arrangement.links.iter().enumerate() {
        let net_passes = link.owners[0].1;
        let junction = [link.from, link.to].into_iter().find(|vertex| degrees[*vertex] != 2);
        // The winding number can change only at a junction.
        if junction.is_some() || net_passes != 1 {
            let mut left = 0;
            windings.around(arrangement.beside(link), |_| true, &mut budget, |_, winding| left = winding)?;
            if ![left, left - net_passes].iter().all(|winding| (0..=1).contains(winding)) {
                let place = arrangement.vertices[junction.unwrap_or(link.from)];
                return Err(Problem::new(Code::BadShape, format!("this outline crosses itself at {}", place.text()))
                    .help("list the corners in order around the outline, in either direction"));
            }
        }
        if net_passes != 0 {
            trace.add(position, net_passes > 0);
        }
    }
    Ok(arrangement.links.iter().any(|link| link.owners[0].1 == 0).then(|| trace.edges(&arrangement)))
}
