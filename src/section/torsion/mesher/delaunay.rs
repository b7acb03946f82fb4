//! Constrained Delaunay triangulation of the mesher's sites, refined until its triangles are well shaped.

use super::{LONGEST_SIDE, Mesher, Segment, Site, unmeshable};
use crate::base::Problem;
use crate::geometry::Point;
use crate::section::torsion::domain::Domain;
use crate::section::torsion::grid::on_grid;
use crate::section::torsion::mesh::{CurvedSide, Element};
use crate::section::torsion::moduli::Moduli;
use spade::handles::{FixedDirectedEdgeHandle, FixedVertexHandle};
use spade::{ConstrainedDelaunayTriangulation, HasPosition, Point2, PositionInTriangulation, Triangulation};
use std::collections::{BTreeMap, BTreeSet};

/// A triangle is too thin if its circumradius over its shortest side, 1/(2·sin θ), exceeds this: an angle θ below 20°.
/// Ruppert's termination proof needs a bound of at least √2.
const MAX_RADIUS_EDGE_RATIO: f64 = 1.45;

struct Vertex(Point, usize);

impl HasPosition for Vertex {
    type Scalar = f64;
    fn position(&self) -> Point2<f64> {
        Point2::new(self.0.x, self.0.y)
    }
}

/// A triangulation of the sites, in which each segment is an edge.
pub(super) struct Triangulated {
    cdt: ConstrainedDelaunayTriangulation<Vertex>,
    edges: Vec<FixedDirectedEdgeHandle>,
    /// The segment of each constraint, keyed by the index of its undirected edge.
    segment_of: BTreeMap<usize, usize>,
}

impl Mesher {
    /// `None` if chords crossed or cut a site off. The chords have then been split or the site dropped, and the caller
    /// should try again.
    pub(super) fn triangulate(&mut self, domain: &Domain) -> Result<Option<Triangulated>, Problem> {
        let live = (0..self.sites.len()).filter(|site| !self.sites[*site].is_dropped);
        let mut cdt = ConstrainedDelaunayTriangulation::<Vertex>::bulk_load(
            live.map(|site| Vertex(self.at(site), site)).collect(),
        )
        .map_err(|_| unmeshable())?;
        let mut handles: Vec<Option<FixedVertexHandle>> = vec![None; self.sites.len()];
        cdt.vertices().for_each(|vertex| handles[vertex.data().1] = Some(vertex.fix()));
        let (mut to_split, mut in_the_way) = (BTreeSet::new(), Vec::new());
        let mut by_ends: BTreeMap<[usize; 2], usize> = BTreeMap::new();
        let sorted = |[a, b]: [usize; 2]| [a.min(b), a.max(b)];
        for (index, segment) in self.segments.iter().enumerate() {
            let [Some(from), Some(to)] = segment.ends.map(|end| handles[end]) else { return Err(unmeshable()) };
            let added = cdt.try_add_constraint(from, to);
            let crossed: Vec<usize> = match added.is_empty() {
                true => cdt
                    .get_conflicting_edges_between_vertices(from, to)
                    .filter_map(|edge| by_ends.get(&sorted(edge.vertices().map(|vertex| vertex.data().1))).copied())
                    .collect(),
                false => by_ends.insert(sorted(segment.ends), index).into_iter().collect(),
            };
            in_the_way.extend(added.iter().skip(1).map(|edge| (cdt.directed_edge(*edge).from().data().1, index)));
            let sag = |index: &usize| self.sag(domain, &self.segments[*index], 0.5).abs();
            to_split.extend(crossed.iter().map(|other| if sag(other) > sag(&index) { *other } else { index }));
            to_split.extend((added.is_empty() && crossed.is_empty()).then_some(index));
        }
        let edge_of =
            |segment: &Segment| cdt.get_edge_from_neighbors(handles[segment.ends[0]]?, handles[segment.ends[1]]?);
        for (index, segment) in self.segments.iter().enumerate().filter(|(_, segment)| segment.is_curved) {
            let sag = self.sag(domain, segment, 0.5);
            let Some(apex) =
                edge_of(segment).and_then(|edge| if sag > 0.0 { edge } else { edge.rev() }.opposite_vertex())
            else {
                continue;
            };
            let (chord, arm) =
                (self.at(segment.ends[1]) - self.at(segment.ends[0]), apex.data().0 - self.at(segment.ends[0]));
            let share = chord.dot(arm) / chord.dot(chord);
            // The curve is about 4·sag·s(1 − s) from its chord, and the apex must clear that by a factor of 1.5.
            if chord.unit().cross(arm).abs() < 6.0 * sag.abs() * share * (1.0 - share) {
                in_the_way.push((apex.data().1, index));
            }
        }
        let edges: Option<Vec<_>> = self.segments.iter().map(|segment| Some(edge_of(segment)?.fix())).collect();
        if let Some(edges) = edges.filter(|_| to_split.is_empty() && in_the_way.is_empty()) {
            let segment_of =
                edges.iter().enumerate().map(|(index, edge)| (edge.as_undirected().index(), index)).collect();
            return Ok(Some(Triangulated { cdt, edges, segment_of }));
        }
        for (site, segment) in in_the_way {
            match self.sites[site].is_on_a_border {
                true => drop(to_split.insert(segment)),
                false => self.sites[site].is_dropped = true,
            }
        }
        self.halve_all(domain, to_split).map(|()| None)
    }

    /// Flood-fills the moduli from both sides of each segment up to other segments, and returns the triangles that have
    /// material.
    pub(super) fn elements(&self, domain: &Domain, triangulated: &Triangulated) -> Result<Vec<Element>, Problem> {
        let mut of_faces: Vec<Option<Moduli>> = vec![None; triangulated.cdt.num_all_faces()];
        let sides = |(edge, segment): (&FixedDirectedEdgeHandle, &Segment)| {
            [(*edge, domain.borders[segment.border].left), (edge.rev(), domain.borders[segment.border].right)]
        };
        let mut pending: Vec<_> =
            triangulated.edges.iter().zip(&self.segments).flat_map(sides).filter(|side| !side.1.is_void()).collect();
        while let Some((edge, moduli)) = pending.pop() {
            let face = triangulated.cdt.directed_edge(edge).face().as_inner().ok_or_else(unmeshable)?;
            match of_faces[face.index()].replace(moduli) {
                Some(known) if known != moduli => return Err(unmeshable()),
                Some(_) => {}
                None => pending.extend(
                    face.adjacent_edges()
                        .iter()
                        .filter(|side| !side.is_constraint_edge())
                        .map(|side| (side.fix().rev(), moduli)),
                ),
            }
        }
        let element = |face: spade::handles::FaceHandle<spade::handles::InnerTag, Vertex, _, _, _>| {
            let sides = face.adjacent_edges();
            let corners = sides.map(|side| side.from().data().1);
            let segments = sides.map(|side| triangulated.segment_of.get(&side.as_undirected().index()).copied());
            let bend = |side: usize| {
                let Segment { border, ends, range: [start, end], .. } =
                    *segments[side].map(|index| &self.segments[index]).filter(|segment| segment.is_curved)?;
                Some(CurvedSide { border, range: if ends[0] == corners[side] { [start, end] } else { [end, start] } })
            };
            Some(Element { moduli: of_faces[face.index()]?, corners, segments, bends: [0, 1, 2].map(bend) })
        };
        Ok(triangulated.cdt.inner_faces().filter_map(element).collect())
    }

    /// One pass of Ruppert's Delaunay refinement (J. Algorithms 18, 1995): a poor triangle gets a site at its
    /// circumcentre, unless that encroaches on a segment, which is then split instead. Returns whether any site was
    /// added.
    pub(super) fn improve(
        &mut self,
        domain: &Domain,
        triangulated: &mut Triangulated,
        elements: &[Element],
    ) -> Result<bool, Problem> {
        let (known, mut to_split) = (self.sites.len(), BTreeSet::new());
        for element in elements {
            let [a, b, c] = element.corners.map(|site| self.at(site));
            let sides = [(b - a).length(), (c - b).length(), (a - c).length()];
            let (shortest, longest) = (sides[0].min(sides[1]).min(sides[2]), sides[0].max(sides[1]).max(sides[2]));
            let arm = ((b - a).left() * (c - a).dot(c - a) - (c - a).left() * (b - a).dot(b - a))
                / (2.0 * (b - a).cross(c - a));
            let min_size = element.corners.iter().map(|site| self.sites[*site].min_size).fold(f64::MAX, f64::min);
            if longest <= LONGEST_SIDE && (arm.length() <= MAX_RADIUS_EDGE_RATIO * shortest || longest < min_size)
                || !arm.length().is_finite()
            {
                continue;
            }
            let middle = (a + b + c) / 3.0;
            // A sliver's circumcentre can be arbitrarily far away, so it is pulled in to a few times the domain's size.
            let center = on_grid(middle + (a + arm - middle) * (4.0 * domain.size / arm.length()).min(1.0));
            let [from, to] = [on_grid(middle), center].map(|p| Point2::new(p.x, p.y));
            let mut blocking: Vec<usize> = triangulated
                .cdt
                .get_conflicting_edges_between_points(from, to)
                .take(1)
                .map(|edge| edge.as_undirected().index())
                .collect();
            let around = match triangulated.cdt.locate(to) {
                PositionInTriangulation::OnFace(face) => triangulated.cdt.face(face).adjacent_edges().to_vec(),
                PositionInTriangulation::OnEdge(edge) => [edge, edge.rev()]
                    .into_iter()
                    .map(|edge| triangulated.cdt.directed_edge(edge))
                    .flat_map(|edge| [edge, edge.next(), edge.prev()])
                    .collect(),
                _ => Vec::new(),
            };
            if blocking.is_empty() {
                let is_encroached = |ends: [Point; 2]| (ends[0] - center).dot(ends[1] - center) < 0.0;
                blocking.extend(
                    around
                        .iter()
                        .filter(|edge| {
                            edge.is_constraint_edge() && is_encroached(edge.vertices().map(|vertex| vertex.data().0))
                        })
                        .map(|edge| edge.as_undirected().index()),
                );
            }
            // A site that this pass put inside the circle has replaced the triangle already.
            let is_replaced = around
                .iter()
                .any(|edge| edge.from().data().1 >= known && (edge.from().data().0 - center).length() < arm.length());
            if !blocking.is_empty() {
                to_split.extend(
                    blocking
                        .iter()
                        .filter_map(|edge| triangulated.segment_of.get(edge))
                        .filter(|segment| self.length(&self.segments[**segment]) > min_size / 2.0),
                );
            } else if !around.is_empty() && !is_replaced {
                self.sites.push(Site {
                    place: center,
                    min_size: self.min_size_at(center, &element.corners),
                    is_on_a_border: false,
                    is_dropped: false,
                });
                triangulated.cdt.insert(Vertex(center, self.sites.len() - 1)).map_err(|_| unmeshable())?;
            }
        }
        self.halve_all(domain, to_split)?;
        Ok(self.sites.len() > known)
    }
}
