//! The warping function and the two shear functions on one mesh.
//!
//! The formulation is that of W. D. Pilkey, Analysis and Design of Elastic Beams (Wiley, 2002), chapters 5
//! (Saint-Venant torsion) and 6 (transverse shear).
//!
//! Each function u gives a stress ∇u − s for a known field s, and makes ∫ G·∇v·(∇u − s) equal ∫ E·v·f for every v.

use super::domain::Domain;
use super::element::{CondensedNodes, MAX_NODES, MappedPoint, NodeValues, ReferenceElement, ShapeFunctions, dot};
use super::mesh::Mesh;
use super::moduli::Moduli;
use super::sparse::LinearSystem;
use crate::geometry::{Moments, Point, Tensor, point};

/// An element counts as folded if its Jacobian determinant falls below this fraction of its mean. A larger margin would
/// avoid more distorted elements, at the cost of more splitting.
const MIN_JACOBIAN_RATIO: f64 = 0.004;

pub enum SolveError {
    /// These elements' curved sides fold them over.
    Folded(Vec<usize>),
    Singular,
}

/// For a twist of 1, and for unit shear forces along x and y.
type PerLoadCase<T> = [T; 3];

/// The solution at one point of an element.
pub struct PointValues {
    pub place: Point,
    /// The Jacobian determinant of the element's mapping.
    pub determinant: f64,
    pub warping: f64,
    /// The shear stresses over G.
    pub stresses: PerLoadCase<Point>,
}

pub struct Solution {
    pub reference: &'static ReferenceElement,
    /// Of each element: its first corner, and its nodes' offsets from that.
    places: Vec<(Point, [NodeValues; 2])>,
    /// For each element: the warping function at its first corner, and each function's nodal values relative to its
    /// value at that corner.
    values: Vec<(f64, PerLoadCase<NodeValues>)>,
    moments: Moments,
    contraction: f64,
    is_connected: bool,
    /// At each quadrature point: G times the area, and the three stresses over G.
    stresses: Vec<(f64, PerLoadCase<Point>)>,
    /// J, and the reciprocals of the shear areas.
    pub energies: PerLoadCase<f64>,
    pub shear_center: Point,
    /// Iw, and the constant that makes the mean of the warping function zero.
    pub warping: f64,
    mean_warping: f64,
    /// ∫G·|∇ω|², about the centroid.
    warping_energy: f64,
    /// ∫x(x² + y²)/Iy and ∫y(x² + y²)/Ix.
    pub skewness: Point,
}

impl Solution {
    /// With the nodes in place, and nothing solved yet.
    pub fn new(domain: &Domain, mesh: &Mesh, order: usize) -> Self {
        let reference = ReferenceElement::of(order);
        let nodes_of = |index: usize| {
            let (corner, mut offsets) = (mesh.place(domain, index, [1.0, 0.0, 0.0]), [[0.0; MAX_NODES]; 2]);
            for (node, weights) in reference.node_weights().enumerate() {
                Point { x: offsets[0][node], y: offsets[1][node] } = mesh.place(domain, index, weights) - corner;
            }
            (corner, offsets)
        };
        let places = (0..mesh.elements.len()).map(nodes_of).collect();
        let moments = Moments::centered(0.0, Point::origin(), Tensor::zero());
        Self {
            reference,
            places,
            values: Vec::new(),
            moments,
            contraction: domain.contraction,
            is_connected: mesh.pieces == 1,
            stresses: Vec::new(),
            energies: [0.0; 3],
            shear_center: Point::origin(),
            warping: 0.0,
            mean_warping: 0.0,
            warping_energy: 0.0,
            skewness: Point::origin(),
        }
    }

    pub fn solved(mut self, mesh: &Mesh) -> Result<Self, SolveError> {
        let mapped = |(corner, offsets): &(Point, [NodeValues; 2])| {
            self.reference.samples.iter().map(|(shapes, _)| shapes.mapped(*corner, offsets)).collect::<Vec<_>>()
        };
        let points: Vec<Vec<MappedPoint>> = self.places.iter().map(mapped).collect();
        self.measure(mesh, &points)?;
        self.solve(mesh, &points)?;
        self.integrate(mesh, &points);
        if self.energies.iter().chain([&self.warping]).all(|value| value.is_finite()) {
            Ok(self)
        } else {
            Err(SolveError::Singular)
        }
    }

    /// Integrates the moments over the mesh itself, so that the shear loads balance to rounding, and finds folded
    /// elements.
    fn measure(&mut self, mesh: &Mesh, points: &[Vec<MappedPoint>]) -> Result<(), SolveError> {
        let (mut total, mut first, mut second, mut folded) = (0.0, Point::origin(), Tensor::zero(), Vec::new());
        for (index, element) in mesh.elements.iter().enumerate() {
            let (mut area, mut least) = (0.0, f64::INFINITY);
            for ((_, weight), &MappedPoint { place, determinant, .. }) in
                self.reference.samples.iter().zip(&points[index])
            {
                let share = element.moduli.elastic * weight * determinant;
                (total, first, second) = (total + share, first + place * share, second + Tensor::outer(place) * share);
                (area, least) = (area + weight * determinant, least.min(determinant));
            }
            // The reference triangle has area 1/2, so the mean determinant is twice the element's area.
            folded.extend((least <= MIN_JACOBIAN_RATIO * 2.0 * area.abs()).then_some(index));
        }
        self.moments = Moments::from_integrals(Point::origin(), total, first, second);
        if folded.is_empty() { Ok(()) } else { Err(SolveError::Folded(folded)) }
    }

    /// The known fields s and f at a point. For shear, s is Pilkey's vector d or h, scaled: the effect of lateral
    /// contraction.
    fn sources(&self, place: Point) -> PerLoadCase<(Point, f64)> {
        let Point { x, y } = place - self.moments.offset;
        let torsion = (point(y, -x), 0.0);
        if !self.is_connected {
            return [torsion, (Point::origin(), 0.0), (Point::origin(), 0.0)];
        }
        let Tensor { xx: iy, yy: ix, xy: ixy } = self.moments.central;
        let (r, q, determinant) = (x * x - y * y, 2.0 * x * y, ix * iy - ixy * ixy);
        let lateral = self.contraction / determinant;
        [
            torsion,
            (point(ix * r - ixy * q, ixy * r + ix * q) * lateral, (ix * x - ixy * y) / determinant),
            (point(iy * q - ixy * r, -iy * r - ixy * q) * lateral, (iy * y - ixy * x) / determinant),
        ]
    }

    fn solve(&mut self, mesh: &Mesh, points: &[Vec<MappedPoint>]) -> Result<(), SolveError> {
        let (count, mut condensed) = (self.reference.outer_nodes(), Vec::with_capacity(mesh.elements.len()));
        let all: Vec<usize> = (0..mesh.elements.len()).flat_map(|index| mesh.nodes(index, self.reference)).collect();
        let mut system = LinearSystem::new(mesh.node_count(self.reference), &all, count);
        for ((element, points), nodes) in mesh.elements.iter().zip(points).zip(all.chunks(count)) {
            let (mut matrix, mut forces) =
                (self.reference.stiffness(points, element.bends.iter().all(Option::is_none)), [[0.0; MAX_NODES]; 3]);
            // The element's equations are divided by its G.
            let Moduli { elastic, shear, .. } = element.moduli;
            for ((shapes, weight), mapped) in self.reference.samples.iter().zip(points) {
                let share = weight * mapped.determinant;
                forces.iter_mut().zip(self.sources(mapped.place)).for_each(|(forces, (field, source))| {
                    shapes.add_forces(forces, mapped, field * share, source * share * (elastic / shear))
                });
            }
            condensed.push(self.reference.condense(&mut matrix, &mut forces));
            for (row, &node) in nodes.iter().enumerate() {
                nodes[..=row]
                    .iter()
                    .zip(matrix[row])
                    .for_each(|(other, entry)| system.add(node, *other, shear * entry));
                (0..3).for_each(|case| system.loads[node][case] += shear * forces[case][row]);
            }
        }
        // The functions are determined only up to a constant on each piece. A spring at one node fixes it, and carries
        // no force because the loads balance.
        let stiffest = mesh.elements.iter().map(|element| element.moduli.shear).fold(0.0, f64::max);
        mesh.anchors.iter().for_each(|anchor| system.add(*anchor, *anchor, stiffest));
        let solved = system.solve().ok_or(SolveError::Singular)?;
        let excess = |nodes: &[usize], inner: &CondensedNodes, case: usize| {
            let mut values: NodeValues = std::array::from_fn(|local| {
                nodes.get(local).map_or(0.0, |node| solved[*node][case] - solved[nodes[0]][case])
            });
            for (node, (multipliers, particular)) in (count..).zip(inner) {
                values[node] = particular[case] - dot(multipliers, &values);
            }
            values
        };
        let values = |(nodes, inner): (&[usize], &CondensedNodes)| {
            (solved[nodes[0]][0], [0, 1, 2].map(|case| excess(nodes, inner, case)))
        };
        self.values = all.chunks(count).zip(&condensed).map(values).collect();
        Ok(())
    }

    /// Evaluates the solution at a point of an element.
    pub fn at(&self, element: usize, shapes: &ShapeFunctions) -> PointValues {
        let mapped = shapes.mapped(self.places[element].0, &self.places[element].1);
        let (warping, stresses) = self.at_mapped(element, shapes, &mapped);
        PointValues { place: mapped.place, determinant: mapped.determinant, warping, stresses }
    }

    fn at_mapped(&self, element: usize, shapes: &ShapeFunctions, mapped: &MappedPoint) -> (f64, PerLoadCase<Point>) {
        let ((first, values), sources) = (&self.values[element], self.sources(mapped.place));
        let stress = |case: usize| shapes.gradient(mapped, &values[case]) - sources[case].0;
        (first + dot(&shapes.values, &values[0]), [stress(0), stress(1), stress(2)])
    }

    /// The warping function about the shear centre, with a mean of zero.
    pub fn normalised(&self, place: Point, warping: f64) -> f64 {
        warping - self.mean_warping + self.shear_center.cross(place - self.moments.offset)
    }

    fn integrate(&mut self, mesh: &Mesh, points: &[Vec<MappedPoint>]) {
        self.stresses.reserve(mesh.elements.len() * self.reference.samples.len());
        let mut warpings = Vec::with_capacity(mesh.elements.len() * self.reference.samples.len());
        let (mut sum, mut products, mut cubes) = (0.0, Point::origin(), Point::origin());
        for (index, element) in mesh.elements.iter().enumerate() {
            for ((shapes, weight), mapped) in self.reference.samples.iter().zip(&points[index]) {
                let (MappedPoint { place, determinant, .. }, (warping, stresses)) =
                    (*mapped, self.at_mapped(index, shapes, mapped));
                let [share, shear_share] =
                    [element.moduli.elastic, element.moduli.shear].map(|modulus| modulus * weight * determinant);
                let arm = place - self.moments.offset;
                (0..3).for_each(|case| self.energies[case] += shear_share * stresses[case].dot(stresses[case]));
                let slope = stresses[0] - arm.left();
                self.warping_energy += shear_share * slope.dot(slope);
                (sum, products, cubes) =
                    (sum + share * warping, products + arm * (share * warping), cubes + arm * (share * arm.dot(arm)));
                self.stresses.push((shear_share, stresses));
                warpings.push((share, place, warping));
            }
        }
        // Trefftz's definition of the shear centre: the pole about which the warping stresses have no bending moment.
        let Tensor { xx: iy, yy: ix, xy: ixy } = self.moments.central;
        self.shear_center =
            point(ixy * products.x - iy * products.y, ix * products.x - ixy * products.y) / (ix * iy - ixy * ixy);
        (self.mean_warping, self.skewness) = (sum / self.moments.total, point(cubes.x / iy, cubes.y / ix));
        self.warping =
            warpings.iter().map(|(share, place, warping)| share * self.normalised(*place, *warping).powi(2)).sum();
    }

    /// Whether the section is so nearly round that Iw needs a finer mesh than any other result.
    pub fn hardly_warps(&self) -> bool {
        self.warping < self.small_warping()
    }

    /// The threshold for a small Iw: in the domain's units, roughly that of a regular octagon.
    fn small_warping(&self) -> f64 {
        1e-4 * self.energies[0]
    }

    /// How many of the three functions are solved for.
    fn cases(&self) -> usize {
        if self.is_connected { 3 } else { 1 }
    }

    /// The largest share of an energy that lies in this element.
    pub fn energy_share(&self, element: usize) -> f64 {
        let count = self.reference.samples.len();
        let samples = &self.stresses[element * count..][..count];
        let energy = |case: usize| {
            samples.iter().map(|(weight, stresses)| weight * stresses[case].dot(stresses[case])).sum::<f64>()
        };
        (0..self.cases()).map(|case| energy(case) / self.energies[case]).fold(0.0, f64::max)
    }

    /// For each element, the share of the energies that lies in the difference from another solution there.
    pub fn differences(&self, other: &Self) -> Vec<f64> {
        self.differences_over(other, &self.energies[..self.cases()])
    }

    /// Like `differences`, but for the warping function alone, as a share of its own energy.
    pub fn warping_differences(&self, other: &Self) -> Vec<f64> {
        self.differences_over(other, &[self.warping_energy.max(f64::MIN_POSITIVE)])
    }

    fn differences_over(&self, other: &Self, energies: &[f64]) -> Vec<f64> {
        type Sample = (f64, PerLoadCase<Point>);
        let at_a_point = |((weight, ours), (_, theirs)): (&Sample, &Sample)| {
            let squared = |case: usize| (ours[case] - theirs[case]).dot(ours[case] - theirs[case]);
            energies.iter().enumerate().map(|(case, energy)| weight * squared(case) / energy).sum::<f64>()
        };
        let count = self.reference.samples.len();
        self.stresses
            .chunks(count)
            .zip(other.stresses.chunks(count))
            .map(|(ours, theirs)| ours.iter().zip(theirs).map(at_a_point).sum())
            .collect()
    }

    /// The largest relative difference between two solutions, in their results or in the energy of their stresses. An
    /// Iw near zero is measured against `small_warping`, since it gets its own refinement.
    pub fn distance(&self, other: &Self) -> f64 {
        let relative = |case: usize| (other.energies[case] / self.energies[case] - 1.0).abs();
        let whole = [
            relative(1),
            relative(2),
            (self.warping - other.warping).abs() / self.warping.max(self.small_warping()),
            (self.shear_center - other.shear_center).length(),
        ];
        whole
            .into_iter()
            .filter(|_| self.is_connected)
            .fold(relative(0).max(self.differences(other).iter().sum()), f64::max)
    }
}
