//! What is meshed: the true boundary, about the centroid and in units of the polar radius of gyration.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use super::course::Course;
use super::grid::key;
use super::moduli::Moduli;
use super::simplify::{Interface, courses, open_cusps, straightened, without_tiny_edges};
use super::singularity::{Sector, is_convex, singular_exponent};
use crate::base::Problem;
use crate::geometry::overlay::{Cover, Overlay, tolerance};
use crate::geometry::{Affine, Bounds, Edge, Point, area_integrals, bounds};
use crate::number::Scalar;
use crate::section::{Piece, Section, Weighting};

/// The widths to which cusps are opened, as fractions of the section's size. The narrow one changes the section less;
/// the wide one is the fallback if meshing fails.
const CUSP_WIDTHS: [f64; 2] = [1e-6, 2e-5];

/// J goes at most with the cube of a wall's thickness. So moving the boundary by this share of the tolerance, times the mean
/// thickness, uses little of the tolerance.
const ROUGHNESS: f64 = 0.02;

pub struct Domain {
    pub borders: Vec<Border>,
    pub corners: Vec<Corner>,
    /// The domain's point p is the section's point `center + p·scale`.
    pub center: Point,
    pub scale: f64,
    pub size: f64,
    /// The mean over its walls: twice the area over the perimeter.
    pub thickness: f64,
    /// How far the side of an element may stray from a chain of edges.
    pub allowed_roughness: f64,
    /// ν·G/(2E), which scales the shear stress that lateral contraction causes. E and G are the reference material's,
    /// and ν is E/2G − 1 of the moduli's means over the section.
    pub contraction: f64,
}

/// An edge between two materials, or between one and a void.
pub struct Border {
    pub course: Course,
    pub ends: [usize; 2],
    pub left: Moduli,
    pub right: Moduli,
}

pub struct Corner {
    pub place: Point,
    /// The k of a shear stress that grows as r^(k − 1) towards it, if that has no bound.
    pub exponent: Option<f64>,
    pub joins_materials: bool,
    /// Whether it juts out between two free faces, so that the shear stress is zero there.
    pub is_convex: bool,
}

impl Border {
    /// The angle at which it leaves one of its ends, and the moduli to the left of that direction. A chord over 1e-4 of
    /// the border stands in for the tangent.
    fn leaving(&self, end: usize) -> (f64, Moduli) {
        let (share, left) = [(1e-4, self.left), (1.0 - 1e-4, self.right)][end];
        let way = self.course.between(self.course.range(), share).1 - self.course.ends()[end];
        (way.y.atan2(way.x), left)
    }
}

impl Domain {
    /// Applies `mesh` to the section's domain. If that fails, tries again with the cusps opened wider.
    pub fn meshed<S: Scalar, T>(section: &Section<S>, mesh: impl Fn(Self) -> Result<T, Problem>) -> Result<T, Problem> {
        let [narrow, wide] = CUSP_WIDTHS;
        mesh(Self::of(section, narrow)?).or_else(|_| mesh(Self::of(section, wide)?))
    }

    fn of<S: Scalar>(section: &Section<S>, cusp_width: f64) -> Result<Self, Problem> {
        let pieces: Vec<&Piece<S>> = section.composite.added().filter(|piece| piece.form.figure().is_some()).collect();
        let (base, offset) = (section.mass_properties.base.xy().value(), section.mass_properties.offset.xy().value());
        let shrink = Affine::stretch(-offset / section.size, 1.0 / section.size, 1.0 / section.size);
        let outlines: Vec<Vec<Edge>> = pieces
            .iter()
            .filter_map(|piece| piece.area())
            .map(|area| area.edges_from(base).iter().map(|edge| edge.placed(&shrink)).collect())
            .collect();
        let reference_poisson = section.reference_poisson();
        let has_moduli = matches!(section.weighting, Weighting::Transformed(_));
        let moduli_of = |piece: &&Piece<S>| {
            let elastic = section.weighting.weight(piece).value();
            // Materials without E are all alike, whatever their ν.
            let poisson = if has_moduli { piece.substance.poisson() } else { reference_poisson };
            Moduli {
                elastic,
                shear: elastic * ((1.0 + reference_poisson) / (1.0 + poisson)),
                cracks: piece.substance.cracks(),
            }
        };
        let moduli: Vec<Moduli> = pieces.iter().map(moduli_of).collect();
        let size = outlines.iter().fold(Bounds::EMPTY, |all, edges| all.union(bounds(edges))).size();
        let tolerance = tolerance(outlines.iter().flatten(), size, base.max_norm() / section.size);
        let overlay = Overlay::with_contacts(&outlines.iter().map(Vec::as_slice).collect::<Vec<_>>(), tolerance)?;
        let summed = |cover: &Cover| {
            cover.iter().map(|piece| moduli[*piece as usize]).fold(Moduli::default(), |sum, term| Moduli {
                elastic: sum.elastic + term.elastic,
                shear: sum.shear + term.shear,
                cracks: sum.cracks || term.cracks,
            })
        };
        let sides = overlay.sides().iter().map(|[left, right]| (summed(left), summed(right)));
        let mut edges: Vec<Interface> = sides
            .enumerate()
            .filter(|(_, (left, right))| left != right)
            .map(|(link, (left, right))| (overlay.link(link), left, right))
            .collect();
        edges = edges
            .into_iter()
            .map(|(edge, left, right)| if left > right { (edge, left, right) } else { (edge.reversed(), right, left) })
            .collect();
        let mut edges = without_tiny_edges(straightened(edges), size);
        open_cusps(&mut edges, size, cusp_width * size);
        edges.sort_by_key(|(edge, ..)| (key(edge.from), key(edge.to)));
        let area = pieces.iter().map(|piece| piece.mass_properties().total.value()).sum::<f64>() / section.size.powi(2);
        let thickness = 2.0 * area / edges.iter().map(|(edge, ..)| (edge.to - edge.from).length()).sum::<f64>();
        let mut courses = courses(&edges, size);
        courses.sort_by_key(|(course, ..)| course.ends().map(key));

        let mut numbers: BTreeMap<[i64; 2], usize> = BTreeMap::new();
        let mut corners = Vec::new();
        let mut number = |place: Point| {
            *numbers.entry(key(place)).or_insert_with(|| {
                corners.push(Corner { place, exponent: None, joins_materials: false, is_convex: false });
                corners.len() - 1
            })
        };
        let borders = courses.into_iter().map(|(course, left, right)| Border {
            ends: course.ends().map(&mut number),
            course,
            left,
            right,
        });
        let borders = borders.filter(|border| border.ends[0] != border.ends[1]).collect();
        let (axial, shear) = pieces.iter().zip(&moduli).fold((0.0, 0.0), |(axial, shear), (piece, moduli)| {
            let stiffness = moduli.elastic * piece.mass_properties().total.value();
            (axial + stiffness, shear + stiffness / (1.0 + piece.substance.poisson()))
        });
        let contraction = (axial / shear - 1.0) / (4.0 * (1.0 + reference_poisson));
        let allowed_roughness = ROUGHNESS * section.tolerance * thickness;
        let mut domain = Self {
            thickness,
            allowed_roughness,
            borders,
            corners,
            center: base + offset,
            scale: section.size,
            size,
            contraction,
        };
        domain.classify_corners();
        Ok(domain)
    }

    fn classify_corners(&mut self) {
        let mut fans: Vec<Vec<(f64, Moduli)>> = vec![Vec::new(); self.corners.len()];
        for border in &self.borders {
            (0..2).for_each(|end| fans[border.ends[end]].push(border.leaving(end)));
        }
        for (corner, mut fan) in self.corners.iter_mut().zip(fans) {
            fan.sort_by(|a, b| a.0.total_cmp(&b.0));
            let pairs = || fan.iter().zip(fan.iter().cycle().skip(1));
            let sectors = pairs()
                .map(|(from, to)| Sector { angle: (to.0 - from.0).rem_euclid(TAU), shear_modulus: from.1.shear });
            let sectors: Vec<Sector> = sectors.collect();
            corner.is_convex = is_convex(&sectors);
            corner.exponent = singular_exponent(sectors);
            corner.joins_materials = pairs().any(|(from, to)| !from.1.is_void() && !to.1.is_void());
        }
    }

    /// The corner towards which the stress grows fastest, if it has no bound at any.
    pub fn worst_corner(&self) -> Option<&Corner> {
        let singular = self.corners.iter().filter_map(|corner| Some((corner, corner.exponent?)));
        singular.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(corner, _)| corner)
    }

    /// Whether G changes only across concentric circles. No other section twists without warping.
    pub fn is_axisymmetric(&self) -> bool {
        /// As a share of the size; it allows for rounding in a drawing far from its origin.
        const OUT_OF_ROUND: f64 = 1e-9;
        let steps = || self.borders.iter().filter(|border| border.left.shear != border.right.shear);
        if steps().any(|border| border.course.edges().any(|edge| edge.curve.is_none())) {
            return false;
        }
        let (total, moment) = steps().fold((0.0, Point::origin()), |(total, moment), border| {
            let (area, first, _) = area_integrals(&border.course.edges().cloned().collect::<Vec<_>>(), Point::origin());
            let step = border.left.shear - border.right.shear;
            (total + area * step, moment + first * step)
        });
        steps().all(|border| {
            let radius = |place: Point| (place - moment / total).length();
            let (course, first) = (&border.course, radius(border.course.ends()[0]));
            // Unevenly spaced samples, so that a periodic wavy curve cannot pass as a circle.
            let samples = [0.13, 0.37, 0.58, 0.81].map(|share| course.between(course.range(), share).1);
            course
                .edges()
                .map(|edge| edge.to)
                .chain(samples)
                .all(|place| (radius(place) - first).abs() <= OUT_OF_ROUND * self.size)
        })
    }
}
