//! The windows that XCLIP puts on blocks.

use super::document::DxfFile;
use super::grid::Grid;
use super::hatch::Hatch;
use super::linework::Linework;
use super::nesting::Fill;
use super::record::Record;
use super::{chain, entity};
use crate::base::{Code, Problem, effort, limits};
use crate::geometry::overlay::strokes::stretches;
use crate::geometry::overlay::{Overlay, tolerance};
use crate::geometry::{Affine, Edge, Figure, area_moments, bounds, chained, point, polygon, reversed};

/// An edge within this share of the window's size counts as on its frame. Users usually snap a clip to existing edges.
const ON_THE_FRAME: f64 = 1e-9;
/// A matrix as SPATIAL_FILTER stores it in groups 40: three rows of four, with the translation in the last column.
const IDENTITY: [f64; 12] = [1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0];

/// The SPATIAL_FILTER that clips this INSERT, if it has one that is switched on.
pub fn filter<'a>(document: &DxfFile<'a>, insert: Record) -> Option<Record<'a>> {
    let filters = document.entry(document.extension(insert)?, b"ACAD_FILTER")?;
    document.entry(filters, b"SPATIAL").filter(|filter| filter.number(71, 1.0) != Ok(0.0))
}

/// The clip boundary of a block: only what lies inside it is visible.
pub struct Window {
    /// Counter-clockwise.
    frame: Vec<Edge>,
}

impl Window {
    /// `map` puts the block in place. `None` for a clip that is inverted, tilted, in axes of its own, or damaged.
    pub fn new(document: &DxfFile, filter: Record, map: &Affine) -> Option<Self> {
        let is_inverted = document
            .extension(filter)
            .and_then(|extension| document.entry(extension, b"ACAD_XREC_ROUNDTRIP"))
            .is_some();
        let numbers = filter.numbers(40).ok()?;
        let (to_block, to_clip) = numbers.last_chunk::<24>()?.split_at(IDENTITY.len());
        let is_identity = to_clip.iter().zip(IDENTITY).all(|(entry, identity)| (entry - identity).abs() < ON_THE_FRAME);
        if is_inverted || !is_identity || entity::object_axes(filter).ok()?.mirrors() {
            return None;
        }
        let column = |index: usize| point(to_block[index], to_block[index + 4]);
        let map = map.after(&Affine { origin: column(3), u: column(0), v: column(1) });
        let mut corners = filter.points(10).ok()?;
        if let [a, b] = corners[..] {
            corners = vec![a, point(b.x, a.y), b, point(a.x, b.y)];
        }
        corners.iter_mut().for_each(|corner| *corner = map.apply(*corner));
        if corners.len() < 3 || !corners.iter().all(|corner| corner.x.abs() + corner.y.abs() <= limits::LARGEST_LENGTH)
        {
            return None;
        }
        Some(Self { frame: Figure::from_path(polygon(&corners)).ok()?.edges })
    }

    /// The visible part of the lines, and whether the frame cuts any. An outline that it cuts is closed along the
    /// frame.
    pub fn clip_lines(&self, mut lines: Linework) -> Result<(Linework, bool), Problem> {
        let extent = lines.extent();
        if extent.size() < limits::SMALLEST_SIZE {
            return Ok((Linework::default(), false));
        }
        if let Ok(outlines) = chain::outlines(&[], &lines.loose, extent) {
            lines.closed.extend(outlines);
            lines.loose.clear();
        }
        // Each loose edge gets a number. After them, all the edges of an outline share one.
        let loose = lines.loose.len();
        let outlines = lines.closed.iter().zip(loose..).flat_map(|(edges, number)| edges.iter().map(move |_| number));
        let numbers: Vec<usize> = (0..loose).chain(outlines).collect();
        let edges: Vec<Edge> = lines.loose.iter().chain(lines.closed.iter().flatten()).cloned().collect();
        let [mut is_seen, mut is_hidden] = [(); 2].map(|()| vec![false; loose + lines.closed.len()]);
        let mut clipped = Linework::default();
        let near = Grid::new(bounds(&self.frame), ON_THE_FRAME).tolerance;
        for stretch in stretches(std::slice::from_ref(&self.frame), &edges, near)? {
            let is_outside = !stretch.is_inside && !stretch.is_on_outline;
            for &owner in &stretch.owners {
                is_seen[numbers[owner]] |= stretch.is_inside;
                is_hidden[numbers[owner]] |= is_outside;
                clipped.loose.extend((owner < loose && !is_outside).then(|| stretch.edge.clone()));
            }
        }
        let is_cut = is_seen.iter().zip(&is_hidden).any(|(is_seen, is_hidden)| *is_seen && *is_hidden);
        for (outline, number) in lines.closed.into_iter().zip(loose..) {
            if !is_hidden[number] {
                clipped.closed.push(outline);
            } else if is_seen[number] {
                let outline = if area_moments(&outline).total < 0.0 { reversed(outline) } else { outline };
                clipped.closed.extend(self.clip_area(&outline)?);
            }
        }
        Ok((clipped, is_cut))
    }

    pub fn clip_hatch(&self, hatch: Hatch) -> Result<Hatch, Problem> {
        let closed = self.clip_area(&hatch.paths.enclosure(0.0, hatch.fill)?.boundary)?;
        Ok(Hatch { paths: Linework { closed, loose: Vec::new() }, fill: Fill::Alternate, ..hatch })
    }

    fn clip_area(&self, boundary: &[Edge]) -> Result<Vec<Vec<Edge>>, Problem> {
        if effort::is_exhausted() {
            return Err(Problem::new(Code::Limit, "its clips cut through too many outlines")
                .help("explode and trim the blocks"));
        }
        let size = bounds(boundary).union(bounds(&self.frame)).size();
        let tolerance = tolerance(boundary.iter().chain(&self.frame), size, 0.0);
        Ok(chained(Overlay::new(&[boundary, &self.frame], tolerance)?.boundary(|cover| cover.len() == 2)))
    }
}
