//! The warping function and the two shear functions on one mesh.
//!
//! The formulation is that of W. D. Pilkey, Analysis and Design of Elastic Beams (Wiley, 2002), chapters 5
//! (Saint-Venant torsion) and 6 (transverse shear).
//!
//! Each function u gives a stress ∇u − s for a known field s, and makes ∫ G·∇v·(∇u − s) equal ∫ E·v·f for every v.

use super::cholesky::{self, ElementEquations};
use super::domain::Domain;
use super::element::{
    CondensedNode, MAX_NODES, MappedPoint, NodeValues, Placement, ReferenceElement, ShapeFunctions, dot,
};
use super::elimination::Supernode;
use super::mesh::Mesh;
use super::moduli::Moduli;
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
type Sample = (f64, PerLoadCase<Point>);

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
    placements: Vec<Placement>,
    /// For each element: the warping function at its first corner, and each function's nodal values relative to its
    /// value at that corner.
    values: Vec<(f64, PerLoadCase<NodeValues>)>,
    moments: Moments,
    /// The second moments over their determinant. It is zero for separate pieces, which have no shear functions.
    flexibility: Tensor,
    contraction: f64,
    is_connected: bool,
    /// At each quadrature point, until two solutions are compared: G times the area, and the three stresses over G.
    stresses: Vec<Sample>,
    /// For each element after that: its energies, and those of the difference from the other solution.
    compared: Vec<[PerLoadCase<f64>; 2]>,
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
        let placement = |index: usize| {
            if mesh.elements[index].bends.iter().all(Option::is_none) {
                return Placement::straight(mesh.corners_of(index));
            }
            let (corner, mut offsets) = (mesh.place(domain, index, [1.0, 0.0, 0.0]), [[0.0; MAX_NODES]; 2]);
            for (node, weights) in reference.node_weights().enumerate() {
                Point { x: offsets[0][node], y: offsets[1][node] } = mesh.place(domain, index, weights) - corner;
            }
            Placement::curved(corner, offsets, reference)
        };
        let placements = (0..mesh.elements.len()).map(placement).collect();
        let moments = Moments::centered(0.0, Point::origin(), Tensor::zero());
        Self {
            reference,
            placements,
            values: Vec::new(),
            moments,
            flexibility: Tensor::zero(),
            contraction: domain.contraction,
            is_connected: mesh.pieces == 1,
            stresses: Vec::new(),
            compared: Vec::new(),
            energies: [0.0; 3],
            shear_center: Point::origin(),
            warping: 0.0,
            mean_warping: 0.0,
            warping_energy: 0.0,
            skewness: Point::origin(),
        }
    }

    pub fn solved(mut self, mesh: &Mesh, order: &[Supernode]) -> Result<Self, SolveError> {
        self.measure(mesh)?;
        self.solve(mesh, order)?;
        self.integrate(mesh);
        if self.energies.iter().chain([&self.warping]).all(|value| value.is_finite()) {
            Ok(self)
        } else {
            Err(SolveError::Singular)
        }
    }

    /// Integrates the moments over the mesh itself, so that the shear loads balance to rounding, and finds folded
    /// elements.
    fn measure(&mut self, mesh: &Mesh) -> Result<(), SolveError> {
        let (mut total, mut first, mut second, mut folded) = (0.0, Point::origin(), Tensor::zero(), Vec::new());
        for (index, element) in mesh.elements.iter().enumerate() {
            let (mut area, mut least) = (0.0, f64::INFINITY);
            for (shapes, weight) in self.reference.samples_for(&self.placements[index]) {
                let MappedPoint { place, determinant, .. } = self.placements[index].at(shapes);
                let share = element.moduli.elastic * weight * determinant;
                (total, first, second) = (total + share, first + place * share, second + Tensor::outer(place) * share);
                (area, least) = (area + weight * determinant, least.min(determinant));
            }
            // The reference triangle has area 1/2, so the mean determinant is twice the element's area.
            folded.extend((least <= MIN_JACOBIAN_RATIO * 2.0 * area.abs()).then_some(index));
        }
        self.moments = Moments::from_integrals(Point::origin(), total, first, second);
        if self.is_connected {
            self.flexibility = self.moments.central * (1.0 / self.moments.central.determinant());
        }
        if folded.is_empty() { Ok(()) } else { Err(SolveError::Folded(folded)) }
    }

    /// The known fields s and f at a point. For shear, s is Pilkey's vector d or h, scaled: the effect of lateral
    /// contraction.
    fn sources(&self, place: Point) -> PerLoadCase<(Point, f64)> {
        let (Point { x, y }, Tensor { xx: iy, yy: ix, xy: ixy }) = (place - self.moments.offset, self.flexibility);
        let [r, q] = [x * x - y * y, 2.0 * x * y].map(|quadratic| quadratic * self.contraction);
        [
            (point(y, -x), 0.0),
            (point(ix * r - ixy * q, ixy * r + ix * q), ix * x - ixy * y),
            (point(iy * q - ixy * r, -iy * r - ixy * q), iy * y - ixy * x),
        ]
    }

    fn solve(&mut self, mesh: &Mesh, order: &[Supernode]) -> Result<(), SolveError> {
        let (reference, elements) = (self.reference, &mesh.elements);
        let (count, inner_count) = (reference.outer_nodes(), reference.len() - reference.outer_nodes());
        let all: Vec<u32> =
            (0..elements.len()).flat_map(|index| mesh.nodes(index, reference)).map(|node| node as u32).collect();
        let mut condensed: Vec<CondensedNode> = vec![([0.0; MAX_NODES], [0.0; 3]); elements.len() * inner_count];
        let stiffest = elements.iter().map(|element| element.moduli.shear).fold(0.0, f64::max);
        let mut springs = vec![0.0; elements.len()];
        // The functions are determined only up to a constant on each piece. A spring at one node fixes it, and carries
        // no force because the loads balance.
        mesh.anchors.iter().for_each(|anchor| springs[*anchor] = stiffest);
        let equations = |index: usize| {
            let (placement, Moduli { elastic, shear, .. }) = (&self.placements[index], elements[index].moduli);
            let (mut matrix, mut forces) = (reference.stiffness(placement, shear), [[0.0; MAX_NODES]; 3]);
            for (shapes, weight) in reference.samples_for(placement) {
                let mapped = placement.at(shapes);
                let share = weight * mapped.determinant;
                for (forces, (field, source)) in forces.iter_mut().zip(self.sources(mapped.place)) {
                    shapes.add_forces(forces, &mapped, field * (share * shear), source * share * elastic);
                }
            }
            reference.condense(&mut matrix, &mut forces, &mut condensed[index * inner_count..][..inner_count]);
            matrix[0][0] += springs[index];
            ElementEquations { nodes: &all[index * count..][..count], matrix, forces }
        };
        let solved =
            cholesky::solve(order, mesh.node_count(reference), |entity| mesh.nodes_of(entity, reference), equations)
                .ok_or(SolveError::Singular)?;
        let excess = |nodes: &[u32], inner: &[CondensedNode], case: usize| {
            let mut values: NodeValues = std::array::from_fn(|local| {
                nodes.get(local).map_or(0.0, |node| solved[*node as usize][case] - solved[nodes[0] as usize][case])
            });
            for (node, (multipliers, particular)) in (count..).zip(inner) {
                values[node] = particular[case] - dot(multipliers, &values);
            }
            values
        };
        let values = |(nodes, inner): (&[u32], &[CondensedNode])| {
            (solved[nodes[0] as usize][0], [0, 1, 2].map(|case| excess(nodes, inner, case)))
        };
        self.values = all.chunks(count).zip(condensed.chunks(inner_count)).map(values).collect();
        Ok(())
    }

    /// Evaluates the solution at a point of an element.
    pub fn at(&self, element: usize, shapes: &ShapeFunctions) -> PointValues {
        let (mapped, (first, values)) = (self.placements[element].at(shapes), &self.values[element]);
        let sources = self.sources(mapped.place);
        let stress = |case: usize| shapes.gradient(&mapped, &values[case]) - sources[case].0;
        let (warping, stresses) = (first + dot(&shapes.values, &values[0]), [stress(0), stress(1), stress(2)]);
        PointValues { place: mapped.place, determinant: mapped.determinant, warping, stresses }
    }

    /// The warping function about the shear centre, with a mean of zero.
    pub fn normalised(&self, place: Point, warping: f64) -> f64 {
        warping - self.mean_warping + self.shear_center.cross(place - self.moments.offset)
    }

    fn integrate(&mut self, mesh: &Mesh) {
        self.stresses.reserve(mesh.elements.len() * self.reference.samples.len());

        let (mut sum, mut products, mut cubes) = (0.0, Point::origin(), Point::origin());
        for (index, element) in mesh.elements.iter().enumerate() {
            for (shapes, weight) in &self.reference.samples {
                let PointValues { place, determinant, warping, stresses } = self.at(index, shapes);
                let [share, shear_share] =
                    [element.moduli.elastic, element.moduli.shear].map(|modulus| modulus * weight * determinant);
                let arm = place - self.moments.offset;
                (0..3).for_each(|case| self.energies[case] += shear_share * stresses[case].dot(stresses[case]));
                let slope = stresses[0] - arm.left();
                self.warping_energy += shear_share * slope.dot(slope);
                (sum, products, cubes) =
                    (sum + share * warping, products + arm * (share * warping), cubes + arm * (share * arm.dot(arm)));
                self.stresses.push((shear_share, stresses));
            }
        }
        // Trefftz's definition of the shear centre: the pole about which the warping stresses have no bending moment.
        let Tensor { xx: iy, yy: ix, xy: ixy } = self.moments.central;
        self.shear_center =
            point(ixy * products.x - iy * products.y, ix * products.x - ixy * products.y) / (ix * iy - ixy * ixy);
        (self.mean_warping, self.skewness) = (sum / self.moments.total, point(cubes.x / iy, cubes.y / ix));
        let of_element = |index: usize| {
            let ((first, values), placement) = (&self.values[index], &self.placements[index]);
            let at = |(shapes, weight): &(ShapeFunctions, f64)| {
                let MappedPoint { place, determinant, .. } = placement.at(shapes);
                weight * determinant * self.normalised(place, first + dot(&shapes.values, &values[0])).powi(2)
            };
            mesh.elements[index].moduli.elastic * self.reference.samples.iter().map(at).sum::<f64>()
        };
        self.warping = (0..mesh.elements.len()).map(of_element).sum();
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

    /// Sums the stresses of both solutions up for each element, and frees them.
    pub fn compare(&mut self, other: &mut Self) {
        let ([ours, theirs], count) =
            ([&mut self.stresses, &mut other.stresses].map(std::mem::take), self.reference.samples.len());
        let of_element = |(ours, theirs): (&[Sample], &[Sample])| {
            let mut sums = [[0.0; 3]; 2];
            for ((weight, ours), (_, theirs)) in ours.iter().zip(theirs) {
                for case in 0..3 {
                    sums[0][case] += weight * ours[case].dot(ours[case]);
                    sums[1][case] += weight * (ours[case] - theirs[case]).dot(ours[case] - theirs[case]);
                }
            }
            sums
        };
        self.compared = ours.chunks(count).zip(theirs.chunks(count)).map(of_element).collect();
    }

    /// The largest share of an energy that lies in this element.
    pub fn energy_share(&self, element: usize) -> f64 {
        (0..self.cases()).map(|case| self.compared[element][0][case] / self.energies[case]).fold(0.0, f64::max)
    }

    /// For each element, the share of the energies that lies in the difference from the compared solution there.
    pub fn differences(&self) -> Vec<f64> {
        self.compared
            .iter()
            .map(|[_, own]| (0..self.cases()).map(|case| own[case] / self.energies[case]).sum())
            .collect()
    }

    /// Like `differences`, but for the warping function alone, as a share of its own energy.
    pub fn warping_differences(&self) -> Vec<f64> {
        self.compared.iter().map(|[_, own]| own[0] / self.warping_energy.max(f64::MIN_POSITIVE)).collect()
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
        whole.into_iter().filter(|_| self.is_connected).fold(relative(0).max(self.differences().iter().sum()), f64::max)
    }
}
