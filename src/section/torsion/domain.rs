//! What is meshed: the true boundary, about the centroid and in units of the polar radius of gyration.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use super::grid::key;
use super::moduli::Moduli;
use super::simplify::{Interface, open_cusps, straightened, without_tiny_edges};
use super::singularity::{Sector, singular_exponent};
use crate::base::Problem;
use crate::geometry::overlay::{Cover, Overlay, tolerance};
use crate::geometry::{Affine, Bounds, CurveKind, Edge, Point, area_integrals, bounds};
use crate::number::{Scalar, root};
use crate::section::{Piece, Section, Weighting};

/// The widths to which cusps are opened, as fractions of the section's size. The narrow one changes the section less;
/// the wide one is the fallback if meshing fails.
const CUSP_WIDTHS: [f64; 2] = [1e-6, 2e-5];

pub struct Domain {
    pub borders: Vec<Border>,
    pub corners: Vec<Corner>,
    /// The domain's point p is the section's point `center + p·scale`.
    pub center: Point,
    pub scale: f64,
    pub size: f64,
    /// ν·G/(2E), which scales the shear stress that lateral contraction causes. E and G are the reference material's,
    /// and ν is E/2G − 1 of the moduli's means over the section.
    pub contraction: f64,
}

/// An edge between two materials, or between one and a void.
pub struct Border {
    pub edge: Edge,
    pub ends: [usize; 2],
    pub left: Moduli,
    pub right: Moduli,
}

pub struct Corner {
    pub place: Point,
    /// The k of a shear stress that grows as r^(k − 1) towards it, if that has no bound.
    pub exponent: Option<f64>,
    pub joins_materials: bool,
}

impl Border {
    /// The parameter and the point a `share` of the way between two parameters. Curves other than circles are divided
    /// along the chord, since equal steps of a graph's parameter are very uneven where it is steep.
    pub fn between(&self, [start, end]: [f64; 2], share: f64) -> (f64, Point) {
        let mut t = start + (end - start) * share;
        let Some(curve) = &self.edge.curve else { return (t, self.edge.from + (self.edge.to - self.edge.from) * t) };
        if !matches!(curve.kind, CurveKind::Circle) {
            let (from, chord) = (curve.at(start), curve.at(end) - curve.at(start));
            t = root(|t| (curve.at(t) - from).dot(chord) - share * chord.dot(chord), start, end);
        }
        (t, curve.at(t))
    }

    pub fn range(&self) -> [f64; 2] {
        self.edge.curve.as_ref().map_or([0.0, 1.0], |curve| [curve.start, curve.end])
    }

    /// The angle at which it leaves one of its ends, and the moduli to the left of that direction. A chord over 1e-4 of
    /// the border stands in for the tangent.
    fn leaving(&self, end: usize) -> (f64, Moduli) {
        let (share, from, left) = [(1e-4, self.edge.from, self.left), (1.0 - 1e-4, self.edge.to, self.right)][end];
        let way = self.between(self.range(), share).1 - from;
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

        let mut numbers: BTreeMap<[i64; 2], usize> = BTreeMap::new();
        let mut corners = Vec::new();
        let mut number = |place: Point| {
            *numbers.entry(key(place)).or_insert_with(|| {
                corners.push(Corner { place, exponent: None, joins_materials: false });
                corners.len() - 1
            })
        };
        let borders = edges.into_iter().map(|(edge, left, right)| Border {
            ends: [number(edge.from), number(edge.to)],
            edge,
            left,
            right,
        });
        let borders = borders.filter(|border| border.ends[0] != border.ends[1]).collect();
        let (axial, shear) = pieces.iter().zip(&moduli).fold((0.0, 0.0), |(axial, shear), (piece, moduli)| {
            let stiffness = moduli.elastic * piece.mass_properties().total.value();
            (axial + stiffness, shear + stiffness / (1.0 + piece.substance.poisson()))
        });
        let contraction = (axial / shear - 1.0) / (4.0 * (1.0 + reference_poisson));
        let mut domain = Self { borders, corners, center: base + offset, scale: section.size, size, contraction };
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
            corner.exponent = singular_exponent(sectors.collect());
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
        if steps().any(|border| border.edge.curve.is_none()) {
            return false;
        }
        let (total, moment) = steps().fold((0.0, Point::origin()), |(total, moment), border| {
            let (area, first, _) = area_integrals(std::slice::from_ref(&border.edge), Point::origin());
            let step = border.left.shear - border.right.shear;
            (total + area * step, moment + first * step)
        });
        steps().all(|border| {
            let radius = |share: f64| (border.between(border.range(), share).1 - moment / total).length();
            // Unevenly spaced samples, so that a periodic wavy curve cannot pass as a circle.
            [0.13, 0.37, 0.58, 0.81, 1.0]
                .iter()
                .all(|share| (radius(*share) - radius(0.0)).abs() <= OUT_OF_ROUND * self.size)
        })
    }
}
