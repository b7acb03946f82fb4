//! Outlines split wherever they meet, with the stretches that they share merged.

use smallvec::SmallVec;

use super::crossing::meetings;
use super::index::{BoxIndex, OverlayBudget, too_tangled};
use super::span::{MonotoneSpan, SpanKind};
use crate::base::{Problem, limits};
use crate::geometry::{Bounds, Edge, Point};

/// Starting an intersection search on a general curve is charged as this many box comparisons.
const SEARCH_COST: u64 = 200;

pub struct Arrangement<'a> {
    pub spans: Vec<MonotoneSpan<'a>>,
    pub vertices: Vec<Point>,
    /// The vertices at each span's ends.
    pub ends: Vec<[usize; 2]>,
    /// In the order of the spans that carry them.
    pub links: Vec<Link>,
    pub tolerance: f64,
}

/// A stretch between two vertices that nothing crosses.
pub struct Link {
    pub span: usize,
    pub from: usize,
    pub to: usize,
    /// The outlines that run along it, each with its net count: forward passes minus backward passes.
    pub owners: SmallVec<[(usize, i32); 2]>,
}

impl<'a> Arrangement<'a> {
    /// An outline is searched for meetings with itself only if `with_contacts`.
    pub fn new(
        outlines: &[&'a [Edge]],
        tolerance: f64,
        with_contacts: bool,
        budget: &mut OverlayBudget,
    ) -> Result<Self, Problem> {
        let mut spans = Vec::new();
        for (owner, edges) in outlines.iter().enumerate() {
            edges.iter().for_each(|edge| MonotoneSpan::split(edge, owner, &mut spans));
        }
        spans.retain(|span| span.from != span.to);
        budget.count_spans(spans.len());
        // The multiples of the tolerance here are nested. Clustering moves a point by up to 1, so a vertex lies on a
        // span within 2, two links coincide within 4, and a point 8 away is clear of both.
        let index = BoxIndex::new(spans.iter().map(|span| span.bounds().grown(2.0 * tolerance)));
        let mut points: Vec<Point> = spans.iter().flat_map(|span| [span.from, span.to]).collect();
        for (position, span) in spans.iter().enumerate() {
            for other in index.meeting(span.bounds()).filter(|other| *other > position).map(|other| &spans[other]) {
                budget.spend(1)?;
                if other.owner != span.owner || with_contacts {
                    if matches!(span.kind, SpanKind::Other(_)) || matches!(other.kind, SpanKind::Other(_)) {
                        budget.spend(SEARCH_COST)?;
                    }
                    meetings(span, other, tolerance, &mut points);
                }
            }
            if points.len() > 2 * spans.len() + limits::OVERLAY_CROSSINGS {
                return Err(too_tangled());
            }
        }
        let (vertices, vertex_of) = cluster(&points, tolerance);
        let ends = (0..spans.len()).map(|span| [vertex_of[2 * span], vertex_of[2 * span + 1]]).collect();
        let mut arrangement = Self { spans, vertices, ends, links: Vec::new(), tolerance };
        arrangement.split_at_vertices(&index, budget)?;
        arrangement.merge_shared_links();
        Ok(arrangement)
    }

    /// Every vertex splits every span that it lies on, whichever edges gave rise to it.
    fn split_at_vertices(&mut self, index: &BoxIndex, budget: &mut OverlayBudget) -> Result<(), Problem> {
        let mut splits = Vec::new();
        for (vertex, &p) in self.vertices.iter().enumerate() {
            for position in index.meeting(Bounds::around([p])) {
                budget.spend(1)?;
                let span = &self.spans[position];
                if !self.ends[position].contains(&vertex) && span.passes_within(2.0 * self.tolerance, p) {
                    let progress = span.progress(p);
                    if 0.0 < progress && progress < span.progress(span.to) {
                        splits.push((position, progress, vertex));
                    }
                }
            }
        }
        splits.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let mut splits = splits.into_iter().peekable();
        for (span, &[mut from, last]) in self.ends.iter().enumerate() {
            let inner = std::iter::from_fn(|| splits.next_if(|split| split.0 == span)).map(|split| split.2);
            for to in inner.chain([last]) {
                if from != to {
                    self.links.push(Link {
                        span,
                        from,
                        to,
                        owners: [(self.spans[span].owner, 1)].into_iter().collect(),
                    });
                }
                from = to;
            }
        }
        Ok(())
    }

    fn merge_shared_links(&mut self) {
        let key = |link: &Link| (link.from.min(link.to), link.from.max(link.to));
        let mut order: Vec<_> = self.links.iter().enumerate().map(|(position, link)| (key(link), position)).collect();
        order.sort_unstable();
        for parallel in order.chunk_by(|a, b| a.0 == b.0).filter(|parallel| parallel.len() > 1) {
            let mut kept: Vec<usize> = Vec::new();
            for &(_, position) in parallel {
                let middle = self.middle(&self.links[position]);
                let twin = kept
                    .iter()
                    .find(|twin| self.spans[self.links[**twin].span].offset(middle).abs() <= 4.0 * self.tolerance);
                let Some(&twin) = twin else {
                    kept.push(position);
                    continue;
                };
                let direction = if self.links[position].from == self.links[twin].from { 1 } else { -1 };
                let owner = self.spans[self.links[position].span].owner;
                self.links[position].owners.clear();
                // Links come in the order of their owners, so a repeated owner is the last one.
                match self.links[twin].owners.last_mut() {
                    Some(last) if last.0 == owner => last.1 += direction,
                    _ => self.links[twin].owners.push((owner, direction)),
                }
            }
        }
        self.links.retain(|link| !link.owners.is_empty());
    }

    pub fn middle(&self, link: &Link) -> Point {
        self.spans[link.span].foot(self.vertices[link.from].midway(self.vertices[link.to]))
    }

    /// A point just clear of the link on its left.
    pub fn beside(&self, link: &Link) -> Point {
        self.middle(link) + (self.vertices[link.to] - self.vertices[link.from]).unit().left() * (8.0 * self.tolerance)
    }
}

/// Merges points within `tolerance` into vertices, and returns each point's vertex. The earliest point gives the
/// position, so a part's corners take precedence over computed intersections.
fn cluster(points: &[Point], tolerance: f64) -> (Vec<Point>, Vec<usize>) {
    // Split at gaps in x, then at gaps in y: points within the tolerance always end up in one group.
    let mut order: Vec<(Point, usize)> = points.iter().copied().zip(0..).collect();
    order.sort_unstable_by(|a, b| a.0.x.total_cmp(&b.0.x));
    let mut representative: Vec<usize> = (0..points.len()).collect();
    for column in order.chunk_by_mut(|a, b| b.0.x - a.0.x <= tolerance) {
        column.sort_unstable_by(|a, b| a.0.y.total_cmp(&b.0.y));
        for group in column.chunk_by_mut(|a, b| b.0.y - a.0.y <= tolerance) {
            group.sort_unstable_by_key(|member| member.1);
            let mut representatives: SmallVec<[(Point, usize); 2]> = SmallVec::new();
            for &(p, position) in group.iter() {
                match representatives.iter().find(|other| (other.0 - p).length() <= tolerance) {
                    Some(other) => representative[position] = other.1,
                    None => representatives.push((p, position)),
                }
            }
        }
    }
    let mut vertices = Vec::new();
    let mut vertex_of = Vec::with_capacity(points.len());
    for (position, &p) in points.iter().enumerate() {
        if representative[position] == position {
            vertex_of.push(vertices.len());
            vertices.push(p);
        } else {
            vertex_of.push(vertex_of[representative[position]]);
        }
    }
    (vertices, vertex_of)
}
