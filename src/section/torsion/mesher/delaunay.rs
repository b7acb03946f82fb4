//! Constrained Delaunay triangulation of the mesher's sites, refined until its triangles are well shaped.

use super::{LONGEST_SIDE, Mesher, Segment, Site, unmeshable};
use crate::base::Problem;
use crate::geometry::Point;
use crate::section::torsion::domain::Domain;
use crate::section::torsion::grid::{morton_code, on_grid};
use crate::section::torsion::mesh::{CurvedSide, Element};
use crate::section::torsion::moduli::Moduli;
use spade::handles::{FaceHandle, FixedDirectedEdgeHandle, FixedVertexHandle, InnerTag};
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
    /// The vertex of each site.
    handles: Vec<Option<FixedVertexHandle>>,
    edges: Vec<FixedDirectedEdgeHandle>,
    /// The segment of each constraint, by the index of its undirected edge.
    segment_of: Vec<Option<usize>>,
}

type FaceMaterials<'a> = Vec<Option<&'a Moduli>>;

/// A triangle that is too large or too thin.
struct PoorTriangle {
    corners: [usize; 3],
    /// From its first corner to its circumcentre.
    arm: Point,
    min_size: f64,
}

/// What keeps a triangulation from being a mesh.
#[derive(Default)]
struct Obstacles {
    crossed_segments: BTreeSet<usize>,
    /// Each with the segment that passes through it, or whose curve does.
    sites_in_the_way: Vec<(usize, usize)>,
}

impl Triangulated {
    fn segment_along(&self, edge: usize) -> Option<usize> {
        *self.segment_of.get(edge)?
    }

    fn edge_of(&self, segment: &Segment) -> Option<FixedDirectedEdgeHandle> {
        let [from, to] = segment.ends.map(|end| self.handles[end]);
        Some(self.cdt.get_edge_from_neighbors(from?, to?)?.fix())
    }
}

impl Mesher {
    /// `None` if chords crossed or cut a site off. The chords have then been split or the site dropped, and the caller
    /// should try again. `last` is the triangulation before the last pass of improvement.
    pub(super) fn triangulate(
        &mut self,
        domain: &Domain,
        last: Option<Triangulated>,
    ) -> Result<Option<Triangulated>, Problem> {
        let (mut triangulated, mut obstacles) = match last.and_then(|last| self.updated(last)) {
            Some(updated) => (updated, Obstacles::default()),
            None => self.built(domain)?,
        };
        let edges: Vec<_> = self.segments.iter().map(|segment| triangulated.edge_of(segment)).collect();
        for (index, (segment, edge)) in
            self.segments.iter().zip(&edges).enumerate().filter(|(_, (segment, _))| segment.is_curved)
        {
            let (sag, edge) = (self.sag(domain, segment, 0.5), edge.map(|edge| triangulated.cdt.directed_edge(edge)));
            let Some(apex) = edge.and_then(|edge| if sag > 0.0 { edge } else { edge.rev() }.opposite_vertex()) else {
                continue;
            };
            let (chord, arm) =
                (self.at(segment.ends[1]) - self.at(segment.ends[0]), apex.data().0 - self.at(segment.ends[0]));
            let share = chord.dot(arm) / chord.dot(chord);
            // The curve is about 4·sag·s(1 − s) from its chord, and the apex must clear that by a factor of 1.5.
            if chord.unit().cross(arm).abs() < 6.0 * sag.abs() * share * (1.0 - share) {
                obstacles.sites_in_the_way.push((apex.data().1, index));
            }
        }
        let Obstacles { crossed_segments: mut to_split, sites_in_the_way } = obstacles;
        if let Some(edges) =
            edges.into_iter().collect::<Option<Vec<_>>>().filter(|_| to_split.is_empty() && sites_in_the_way.is_empty())
        {
            triangulated.segment_of = vec![None; triangulated.cdt.num_undirected_edges()];
            edges
                .iter()
                .enumerate()
                .for_each(|(index, edge)| triangulated.segment_of[edge.as_undirected().index()] = Some(index));
            return Ok(Some(Triangulated { edges, ..triangulated }));
        }
        for (site, segment) in sites_in_the_way {
            match self.sites[site].is_on_a_border {
                true => drop(to_split.insert(segment)),
                false => self.sites[site].is_dropped = true,
            }
        }
        self.halve_all(domain, to_split).map(|()| None)
    }

    /// With the segments that have been halved since, unless their halves meet anything.
    fn updated(&self, mut last: Triangulated) -> Option<Triangulated> {
        last.handles.resize(self.sites.len(), None);
        let halved: Vec<usize> =
            (0..last.edges.len()).filter(|index| last.handles[self.segments[*index].ends[1]].is_none()).collect();
        for index in &halved {
            last.cdt.remove_constraint_edge(last.edges[*index].as_undirected());
        }
        for [from, middle] in halved.iter().map(|index| self.segments[*index].ends) {
            let count = last.cdt.num_vertices();
            let handle = last.cdt.insert_with_hint(Vertex(self.at(middle), middle), last.handles[from]?).ok()?;
            last.handles[middle] = Some(Some(handle).filter(|_| last.cdt.num_vertices() > count)?);
        }
        for index in halved.into_iter().chain(last.edges.len()..self.segments.len()) {
            let [from, to] = self.segments[index].ends.map(|end| last.handles[end]);
            (last.cdt.try_add_constraint(from?, to?).len() == 1).then_some(())?;
        }
        (last.cdt.num_constraints() == self.segments.len()).then_some(last)
    }

    fn built(&self, domain: &Domain) -> Result<(Triangulated, Obstacles), Problem> {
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
        let obstacles = Obstacles { crossed_segments: to_split, sites_in_the_way: in_the_way };
        Ok((Triangulated { cdt, handles, edges: Vec::new(), segment_of: Vec::new() }, obstacles))
    }

    /// The moduli of each face that has material, flood-filled from both sides of each segment up to other segments.
    pub(super) fn materials<'a>(
        &self,
        domain: &'a Domain,
        triangulated: &Triangulated,
    ) -> Result<FaceMaterials<'a>, Problem> {
        let mut of_faces = vec![None; triangulated.cdt.num_all_faces()];
        let sides = |(edge, segment): (&FixedDirectedEdgeHandle, &Segment)| {
            [(*edge, &domain.borders[segment.border].left), (edge.rev(), &domain.borders[segment.border].right)]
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
        Ok(of_faces)
    }

    /// In Morton's order, so that neighbours are mostly near one another in memory too.
    pub(super) fn elements(
        &self,
        domain: &Domain,
        triangulated: &Triangulated,
        materials: &FaceMaterials,
    ) -> Vec<Element> {
        let element = |face: FaceHandle<InnerTag, Vertex, _, _, _>| {
            let sides = face.adjacent_edges();
            let corners = sides.map(|side| side.from().data().1);
            let segments = sides.map(|side| triangulated.segment_along(side.as_undirected().index()));
            let bend = |side: usize| {
                let Segment { border, ends, range: [start, end], .. } =
                    *segments[side].map(|index| &self.segments[index]).filter(|segment| segment.is_curved)?;
                Some(CurvedSide { border, range: if ends[0] == corners[side] { [start, end] } else { [end, start] } })
            };
            Some(Element { moduli: *materials[face.index()]?, corners, segments, bends: [0, 1, 2].map(bend) })
        };
        let mut faces: Vec<_> =
            triangulated.cdt.inner_faces().filter(|face| materials[face.index()].is_some()).collect();
        faces.sort_by_cached_key(|face| morton_code(face.vertices()[0].data().0 / domain.size));
        faces.into_iter().filter_map(element).collect()
    }

    fn if_poor(&self, vertices: [&Vertex; 3]) -> Option<PoorTriangle> {
        let ([a, b, c], corners) = (vertices.map(|vertex| vertex.0), vertices.map(|vertex| vertex.1));
        let sides = [(b - a).length(), (c - b).length(), (a - c).length()];
        let (shortest, longest) = (sides[0].min(sides[1]).min(sides[2]), sides[0].max(sides[1]).max(sides[2]));
        let arm =
            ((b - a).left() * (c - a).dot(c - a) - (c - a).left() * (b - a).dot(b - a)) / (2.0 * (b - a).cross(c - a));
        if longest <= LONGEST_SIDE && arm.length() <= MAX_RADIUS_EDGE_RATIO * shortest || !arm.length().is_finite() {
            return None;
        }
        let min_size = corners.iter().map(|site| self.sites[*site].min_size).fold(f64::MAX, f64::min);
        (longest > LONGEST_SIDE || longest >= min_size).then_some(PoorTriangle { corners, arm, min_size })
    }

    /// One pass of Ruppert's Delaunay refinement (J. Algorithms 18, 1995): a poor triangle gets a site at its
    /// circumcentre, unless that encroaches on a segment, which is then split instead. Returns whether any site was
    /// added.
    pub(super) fn improve(
        &mut self,
        domain: &Domain,
        triangulated: &mut Triangulated,
        materials: &FaceMaterials,
    ) -> Result<bool, Problem> {
        let (known, mut to_split) = (self.sites.len(), BTreeSet::new());
        let faces = triangulated.cdt.inner_faces().filter(|face| materials[face.index()].is_some());
        let poor: Vec<PoorTriangle> =
            faces.filter_map(|face| self.if_poor(face.vertices().each_ref().map(|vertex| vertex.data()))).collect();
        for PoorTriangle { corners, arm, min_size } in poor {
            let [a, b, c] = corners.map(|site| self.at(site));
            let middle = (a + b + c) / 3.0;
            // A sliver's circumcentre can be arbitrarily far away, so it is pulled in to a few times the domain's size.
            let center = on_grid(middle + (a + arm - middle) * (4.0 * domain.size / arm.length()).min(1.0));
            let [from, to] = [on_grid(middle), center].map(|p| Point2::new(p.x, p.y));
            // A search begins where the last one ended, so this saves a walk across the mesh.
            if let Some(corner) = triangulated.handles[corners[0]] {
                triangulated.cdt.locate_with_hint(from, corner);
            }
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
                        .filter_map(|edge| triangulated.segment_along(*edge))
                        .filter(|segment| self.length(&self.segments[*segment]) > min_size / 2.0),
                );
            } else if !around.is_empty() && !is_replaced {
                self.sites.push(Site {
                    place: center,
                    min_size: self.min_size_at(center, &corners),
                    is_on_a_border: false,
                    is_dropped: false,
                });
                let handle = triangulated.cdt.insert(Vertex(center, self.sites.len() - 1)).map_err(|_| unmeshable())?;
                triangulated.handles.push(Some(handle));
            }
        }
        self.halve_all(domain, to_split)?;
        Ok(self.sites.len() > known)
    }
}
