//! The warping function and the two shear functions on one mesh, after Pilkey.
//!
//! Each function u gives a stress ∇u − s for a known field s, and makes ∫ E·∇v·(∇u − s) equal ∫ E·v·f for every v.

use faer::linalg::solvers::Solve;
use faer::sparse::{SparseColMat, Triplet};
use faer::{Mat, Side};

use super::domain::Domain;
use super::element::{MOST_NODES, Mapped, Reference, Shapes};
use super::mesh::Mesh;
use crate::geometry::{Moments, Point, Tensor, point};

/// An element is folded where its area is stretched by less than this share of its mean.
const LEAST_STRETCH: f64 = 0.004;

pub enum Unsolved {
    /// These elements' curved sides fold them over.
    Folded(Vec<usize>),
    Singular,
}

/// For a twist of 1, and for unit shear forces along x and y.
type Three<T> = [T; 3];

pub struct Solution {
    pub reference: &'static Reference,
    /// The places of each element's nodes, one element after another, and the three functions' values there.
    places: Vec<Point>,
    values: Vec<Three<f64>>,
    moments: Moments,
    poisson: f64,
    is_whole: bool,
    /// At each quadrature point: the stiffness times the area, and the three stresses over the stiffness.
    stresses: Vec<(f64, Three<Point>)>,
    /// J, and the reciprocals of the shear areas.
    pub energies: Three<f64>,
    pub shear_center: Point,
    /// Iw, and the constant that makes the mean of the warping function zero.
    pub warping: f64,
    mean_warping: f64,
    /// ∫x(x² + y²)/Iy and ∫y(x² + y²)/Ix.
    pub skewness: Point,
}

impl Solution {
    pub fn new(domain: &Domain, mesh: &Mesh, order: usize) -> Result<Self, Unsolved> {
        let reference = Reference::of(order);
        let places = (0..mesh.elements.len())
            .flat_map(|index| reference.node_weights().map(move |weights| mesh.place(domain, index, weights)))
            .collect();
        let moments = Moments::centered(0.0, Point::origin(), Tensor::zero());
        let mut solution = Self {
            reference,
            places,
            values: Vec::new(),
            moments,
            poisson: domain.poisson,
            is_whole: mesh.pieces == 1,
            stresses: Vec::new(),
            energies: [0.0; 3],
            shear_center: Point::origin(),
            warping: 0.0,
            mean_warping: 0.0,
            skewness: Point::origin(),
        };
        solution.measure(mesh)?;
        solution.solve(mesh)?;
        solution.integrate(mesh);
        if solution.energies.iter().chain([&solution.warping]).all(|value| value.is_finite()) {
            Ok(solution)
        } else {
            Err(Unsolved::Singular)
        }
    }

    fn places_of(&self, element: usize) -> &[Point] {
        &self.places[element * self.reference.len()..][..self.reference.len()]
    }

    /// The mesh's own moments, with which the shear loads are in balance to rounding.
    fn measure(&mut self, mesh: &Mesh) -> Result<(), Unsolved> {
        let (mut total, mut first, mut second, mut folded) = (0.0, Point::origin(), Tensor::zero(), Vec::new());
        for (index, element) in mesh.elements.iter().enumerate() {
            let (mut area, mut least) = (0.0, f64::INFINITY);
            for (shapes, weight) in &self.reference.samples {
                let Mapped { place, determinant, .. } = shapes.mapped(self.places_of(index));
                let share = element.stiffness * weight * determinant;
                (total, first, second) = (total + share, first + place * share, second + Tensor::outer(place) * share);
                (area, least) = (area + weight * determinant, least.min(determinant));
            }
            folded.extend((least <= LEAST_STRETCH * 2.0 * area.abs()).then_some(index));
        }
        self.moments = Moments::from_integrals(Point::origin(), total, first, second);
        if folded.is_empty() { Ok(()) } else { Err(Unsolved::Folded(folded)) }
    }

    /// The known fields s and f at a point.
    fn sources(&self, place: Point) -> Three<(Point, f64)> {
        let Point { x, y } = place - self.moments.offset;
        let torsion = (point(y, -x), 0.0);
        if !self.is_whole {
            return [torsion, (Point::origin(), 0.0), (Point::origin(), 0.0)];
        }
        let Tensor { xx: iy, yy: ix, xy: ixy } = self.moments.central;
        let (r, q, determinant) = (x * x - y * y, 2.0 * x * y, ix * iy - ixy * ixy);
        let lateral = self.poisson / (4.0 * (1.0 + self.poisson) * determinant);
        [
            torsion,
            (point(ix * r - ixy * q, ixy * r + ix * q) * lateral, (ix * x - ixy * y) / determinant),
            (point(iy * q - ixy * r, -iy * r - ixy * q) * lateral, (iy * y - ixy * x) / determinant),
        ]
    }

    fn solve(&mut self, mesh: &Mesh) -> Result<(), Unsolved> {
        let (count, size) = (self.reference.len(), mesh.node_count(self.reference));
        let mut entries = Vec::with_capacity(mesh.elements.len() * count * (count + 1) / 2 + mesh.pieces);
        let mut loads = Mat::<f64>::zeros(size, 3);
        for (index, element) in mesh.elements.iter().enumerate() {
            let (mut matrix, mut forces) = ([[0.0; MOST_NODES]; MOST_NODES], [[0.0; 3]; MOST_NODES]);
            for (shapes, weight) in &self.reference.samples {
                let Mapped { place, determinant, gradients } = shapes.mapped(self.places_of(index));
                let (share, sources) = (element.stiffness * weight * determinant, self.sources(place));
                for row in 0..count {
                    let own = gradients[row] * share;
                    matrix[row][..=row].iter_mut().zip(gradients).for_each(|(entry, other)| *entry += own.dot(other));
                    forces[row].iter_mut().zip(sources).for_each(|(force, (field, source))| {
                        *force += own.dot(field) + share * shapes.values[row] * source
                    });
                }
            }
            let nodes: Vec<usize> = mesh.nodes(index, self.reference).collect();
            for (row, &node) in nodes.iter().enumerate() {
                entries.extend(
                    nodes[..=row]
                        .iter()
                        .zip(matrix[row])
                        .map(|(&other, entry)| Triplet::new(node.max(other) as u32, node.min(other) as u32, entry)),
                );
                (0..3).for_each(|case| loads[(node, case)] += forces[row][case]);
            }
        }
        // The functions are fixed only up to a constant on each piece. The loads are in balance, so a spring settles that and carries nothing.
        let stiffest = mesh.elements.iter().map(|element| element.stiffness).fold(0.0, f64::max);
        entries.extend(mesh.anchors.iter().map(|anchor| Triplet::new(*anchor as u32, *anchor as u32, stiffest)));
        let matrix =
            SparseColMat::<u32, f64>::try_new_from_triplets(size, size, &entries).map_err(|_| Unsolved::Singular)?;
        drop(entries);
        matrix.sp_cholesky(Side::Lower).map_err(|_| Unsolved::Singular)?.solve_in_place(loads.as_mut());
        self.values = (0..mesh.elements.len())
            .flat_map(|index| mesh.nodes(index, self.reference))
            .map(|node| [0, 1, 2].map(|case| loads[(node, case)]))
            .collect();
        Ok(())
    }

    /// At a point of an element: its place, the determinant, the warping function, and the three stresses over the stiffness.
    pub fn at(&self, element: usize, shapes: &Shapes) -> (Point, f64, f64, Three<Point>) {
        let Mapped { place, determinant, gradients } = shapes.mapped(self.places_of(element));
        let values = &self.values[element * self.reference.len()..][..self.reference.len()];
        let (mut warping, mut stresses) = (0.0, self.sources(place).map(|(field, _)| -field));
        for ((own, value), gradient) in values.iter().zip(shapes.values).zip(gradients) {
            warping += own[0] * value;
            (0..3).for_each(|case| stresses[case] = stresses[case] + gradient * (own[case] - values[0][case]));
        }
        (place, determinant, warping, stresses)
    }

    /// The warping function about the shear centre, with a mean of zero.
    pub fn normalised(&self, place: Point, warping: f64) -> f64 {
        warping - self.mean_warping + self.shear_center.cross(place - self.moments.offset)
    }

    fn integrate(&mut self, mesh: &Mesh) {
        let mut warpings = Vec::with_capacity(mesh.elements.len() * self.reference.samples.len());
        let (mut sum, mut products, mut cubes) = (0.0, Point::origin(), Point::origin());
        for (index, element) in mesh.elements.iter().enumerate() {
            for (shapes, weight) in &self.reference.samples {
                let (place, determinant, warping, stresses) = self.at(index, shapes);
                let (share, arm) = (element.stiffness * weight * determinant, place - self.moments.offset);
                (0..3).for_each(|case| self.energies[case] += share * stresses[case].dot(stresses[case]));
                (sum, products, cubes) =
                    (sum + share * warping, products + arm * (share * warping), cubes + arm * (share * arm.dot(arm)));
                self.stresses.push((share, stresses));
                warpings.push((place, warping));
            }
        }
        // Trefftz: about the shear centre, warping stresses have no bending moment.
        let Tensor { xx: iy, yy: ix, xy: ixy } = self.moments.central;
        self.shear_center =
            point(ixy * products.x - iy * products.y, ix * products.x - ixy * products.y) / (ix * iy - ixy * ixy);
        (self.mean_warping, self.skewness) = (sum / self.moments.total, point(cubes.x / iy, cubes.y / ix));
        self.warping = warpings
            .iter()
            .zip(&self.stresses)
            .map(|((place, warping), (share, _))| share * self.normalised(*place, *warping).powi(2))
            .sum();
    }

    /// An Iw below this is judged against it, since a circle's is zero.
    pub fn least_warping(&self) -> f64 {
        1e-4 * self.energies[0]
    }

    /// For each element, the share of the energies that lies in the difference from another solution there.
    pub fn differences(&self, other: &Self) -> Vec<f64> {
        let cases = if self.is_whole { 3 } else { 1 };
        let at_a_point = |((share, own), (_, theirs)): (&(f64, Three<Point>), &(f64, Three<Point>))| {
            (0..cases)
                .map(|case| share * (own[case] - theirs[case]).length().powi(2) / self.energies[case])
                .sum::<f64>()
        };
        let count = self.reference.samples.len();
        self.stresses
            .chunks(count)
            .zip(other.stresses.chunks(count))
            .map(|(own, theirs)| own.iter().zip(theirs).map(at_a_point).sum())
            .collect()
    }

    /// The largest relative difference between the two solutions' results, or in their stresses' energy.
    pub fn distance(&self, other: &Self) -> f64 {
        let relative = |case: usize| (other.energies[case] / self.energies[case] - 1.0).abs();
        let whole = [
            relative(1),
            relative(2),
            (self.warping - other.warping).abs() / self.warping.max(self.least_warping()),
            (self.shear_center - other.shear_center).length(),
        ];
        whole
            .into_iter()
            .filter(|_| self.is_whole)
            .fold(relative(0).max(self.differences(other).iter().sum()), f64::max)
    }
}
