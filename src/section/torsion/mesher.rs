//! The mesh's vertices, and their refinement. Borders are split on their true curves.

mod delaunay;

use std::collections::BTreeSet;

use super::domain::Domain;
use super::grid::on_grid;
use super::mesh::Mesh;
use crate::base::{Code, Problem, effort, is_cancelled, limits};
use crate::geometry::Point;

/// A curve is split until its sag is below this fraction of its chord. An arc of angle θ has tan(θ/4)/2, so this is
/// about 30° of a circle.
const MAX_SAG: f64 = 0.07;
/// The longest side allowed, in polar radii of gyration. A shorter one starts from a finer mesh, which smooth sections
/// do not need.
const LONGEST_SIDE: f64 = 0.47;
/// Triangles smaller than this fraction of the section's size may stay thin. Otherwise cusps and slivers would be split
/// without end.
const MIN_QUALITY_SIZE: f64 = 4.1e-3;
/// A curved side shorter than this that still folds its element is taken as straight.
const NEGLIGIBLE_SIDE: f64 = 1e-3;
/// About 40 steps of the grid. On shorter sides, snapping would distort the triangles.
const SHORTEST_SIDE: f64 = 1e-8;
/// Passes of quality refinement, after which the mesh is accepted as it is. As many again are allowed for repairing
/// crossed chords.
const MAX_PASSES: usize = 100;

#[derive(Clone, Copy)]
struct Site {
    place: Point,
    /// The size below which triangles here are not split for their shape.
    min_size: f64,
    is_on_a_border: bool,
    is_dropped: bool,
}

#[derive(Clone, Copy)]
struct Segment {
    border: usize,
    ends: [usize; 2],
    range: [f64; 2],
    is_curved: bool,
}

#[derive(Clone)]
pub struct Mesher {
    /// The domain's corners come first.
    sites: Vec<Site>,
    segments: Vec<Segment>,
    /// What meshing and solving it has taken so far, over all its refinements.
    pub effort: usize,
}

pub fn unmeshable() -> Problem {
    Problem::new(
        Code::Unmeshable,
        "the section cannot be meshed for torsion: it has a sliver or a gap that is too thin",
    )
    .help("make edges that should meet do so exactly, or leave the sliver out")
}

impl Mesher {
    pub fn new(domain: &Domain) -> Self {
        let sites = domain.corners.iter().map(|corner| Site {
            place: corner.place,
            min_size: MIN_QUALITY_SIZE * domain.size,
            is_on_a_border: true,
            is_dropped: false,
        });
        let segments = domain.borders.iter().enumerate().map(|(index, border)| Segment {
            border: index,
            ends: border.ends,
            range: border.course.range(),
            is_curved: border.course.is_curved(),
        });
        let mut mesher = Self { sites: sites.collect(), segments: segments.collect(), effort: 0 };
        let mut index = 0;
        while let Some(segment) = mesher.segments.get(index).filter(|_| mesher.sites.len() <= limits::MESH_ELEMENTS) {
            let (length, course) = (mesher.length(segment), &domain.borders[segment.border].course);
            // The limit is the parabola 4s(1 − s). Testing at the quarters too catches S-curves, which have no sag in
            // the middle.
            let strays = || {
                [0.25, 0.5, 0.75].into_iter().any(|share| {
                    mesher.sag(domain, segment, share).abs() > MAX_SAG * length * 4.0 * share * (1.0 - share)
                })
            };
            // A whole curve is always split, since its chord may be another border.
            if length > LONGEST_SIDE
                || (segment.is_curved
                    && length > 1e-5
                    && (segment.range == course.range()
                        || strays()
                        || course.roughness(segment.range) > domain.allowed_roughness))
            {
                mesher.split(domain, index, 0.5, None);
            } else {
                index += 1;
            }
        }
        // Around many small holes the triangles must be well shaped too, or the first solution is wasted.
        for segment in mesher.segments.iter().filter(|segment| segment.is_curved) {
            let [from, to] = segment.ends.map(|end| mesher.sites[end].place);
            let local = (to - from).length().max(0.25 * domain.thickness);
            segment.ends.iter().for_each(|end| mesher.sites[*end].min_size = mesher.sites[*end].min_size.min(local));
        }
        mesher
    }

    fn at(&self, site: usize) -> Point {
        on_grid(self.sites[site].place)
    }

    fn length(&self, segment: &Segment) -> f64 {
        (self.at(segment.ends[1]) - self.at(segment.ends[0])).length()
    }

    /// How far the curve lies to the left of the chord.
    fn sag(&self, domain: &Domain, segment: &Segment, share: f64) -> f64 {
        let [from, to] = segment.ends.map(|end| self.sites[end].place);
        if segment.is_curved {
            (to - from).unit().cross(domain.borders[segment.border].course.between(segment.range, share).1 - from)
        } else {
            0.0
        }
    }

    /// The `min_size` of a new site: that of its neighbours, growing by 0.4 of the distance so that the mesh is graded.
    /// Slower growth gives better triangles, but more of them.
    fn min_size_at(&self, place: Point, near: &[usize]) -> f64 {
        let min_sizes = || near.iter().map(|site| self.sites[*site].min_size);
        let grown = near.iter().map(|site| self.sites[*site].min_size + 0.4 * (self.at(*site) - place).length());
        grown.fold(min_sizes().fold(0.0, f64::max), f64::min)
    }

    fn split(&mut self, domain: &Domain, index: usize, share: f64, min_size: Option<f64>) {
        let segment = self.segments[index];
        let (t, place) = domain.borders[segment.border].course.division(segment.range, share);
        let site = self.sites.len();
        self.sites.push(Site {
            place,
            min_size: self.min_size_at(on_grid(place), &segment.ends).min(min_size.unwrap_or(f64::MAX)),
            is_on_a_border: true,
            is_dropped: false,
        });
        self.segments[index] = Segment { ends: [segment.ends[0], site], range: [segment.range[0], t], ..segment };
        self.segments.push(Segment { ends: [site, segment.ends[1]], range: [t, segment.range[1]], ..segment });
    }

    fn halve_all(&mut self, domain: &Domain, segments: BTreeSet<usize>) -> Result<(), Problem> {
        for index in segments {
            if self.length(&self.segments[index]) < SHORTEST_SIDE {
                return Err(unmeshable());
            }
            self.split(domain, index, 0.5, None);
        }
        Ok(())
    }

    fn spend(&mut self, units: usize) {
        self.effort += units;
        effort::spend(units);
    }

    /// Triangulates and improves the mesh. The effort charged includes that of solving on it.
    pub fn mesh(&mut self, domain: &Domain) -> Result<Mesh, Problem> {
        let mut last = None;
        for pass in 0..2 * MAX_PASSES {
            if is_cancelled() {
                return Err(Problem::cancelled());
            }
            if self.sites.len() > limits::MESH_ELEMENTS || self.effort > limits::MESH_EFFORT {
                let problem = Problem::new(
                    Code::Unmeshable,
                    format!(
                        "the section needs too fine a mesh for torsion, which may have {} points",
                        limits::MESH_ELEMENTS
                    ),
                );
                return Err(
                    problem.help("simplify it: leave out small holes, and draw curves as arcs and not as polygons")
                );
            }
            self.spend(effort::PER_SITE * self.sites.len());
            let Some(mut triangulated) = self.triangulate(domain, last.take())? else { continue };
            let materials = self.materials(domain, &triangulated)?;
            if pass >= MAX_PASSES || !self.improve(domain, &mut triangulated, &materials)? {
                let elements = self.elements(domain, &triangulated, &materials);
                self.spend(effort::PER_ELEMENT * elements.len());
                return Ok(Mesh::new(self.sites.iter().map(|site| site.place).collect(), elements));
            }
            last = Some(triangulated);
        }
        Err(unmeshable())
    }

    /// Splits the sides of these elements: in the middle, or near the end that is a singular corner.
    pub fn refine(&mut self, domain: &Domain, mesh: &Mesh, elements: impl Iterator<Item = usize>) {
        let is_singular = |site: usize| domain.corners.get(site).is_some_and(|corner| corner.exponent.is_some());
        let mut done = BTreeSet::new();
        for element in elements.map(|index| &mesh.elements[index]) {
            for side in 0..3 {
                let side_ends = [element.corners[side], element.corners[(side + 1) % 3]];
                let ends = element.segments[side].map_or(side_ends, |segment| {
                    if side_ends.contains(&self.segments[segment].ends[1]) {
                        self.segments[segment].ends
                    } else {
                        side_ends
                    }
                });
                // Splitting at a fifth grades the mesh geometrically towards the singularity, as in hp-refinement.
                let share = match ends.map(is_singular) {
                    [true, false] => 0.2,
                    [false, true] => 0.8,
                    [false, false] if element.corners.iter().any(|site| is_singular(*site)) => continue,
                    _ => 0.5,
                };
                let [from, to] = ends.map(|site| self.at(site));
                // Below the new side's length, so that quality refinement can still fix the triangles around it.
                let min_size = 0.3 * f64::min(share, 1.0 - share) * (to - from).length();
                if min_size < SHORTEST_SIDE
                    || !done.insert([side_ends[0].min(side_ends[1]), side_ends[0].max(side_ends[1])])
                {
                    continue;
                }
                match element.segments[side] {
                    Some(segment) => self.split(domain, segment, share, Some(min_size)),
                    None => self.sites.push(Site {
                        place: from + (to - from) * share,
                        min_size: min_size.min(self.min_size_at(from, &ends)),
                        is_on_a_border: false,
                        is_dropped: false,
                    }),
                }
            }
        }
    }

    /// Fixes elements that are folded over by their curved sides, by halving or straightening those sides.
    pub fn unfold(&mut self, domain: &Domain, mesh: &Mesh, elements: &[usize]) -> Result<(), Problem> {
        let mut curved: BTreeSet<usize> = elements
            .iter()
            .flat_map(|element| mesh.elements[*element].segments)
            .flatten()
            .filter(|segment| self.segments[*segment].is_curved)
            .collect();
        if curved.is_empty() {
            return Err(unmeshable());
        }
        curved.retain(|index| {
            self.segments[*index].is_curved = self.length(&self.segments[*index]) > NEGLIGIBLE_SIDE;
            self.segments[*index].is_curved
        });
        self.halve_all(domain, curved)
    }
}
