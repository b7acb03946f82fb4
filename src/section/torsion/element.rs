//! Lagrange triangles of any order.

use std::sync::LazyLock;

use super::rules::{self, QuadratureRule};
use crate::geometry::{Point, point};

/// A quartic has 15 nodes; one more lets loops over them be vectorised.
pub const MAX_NODES: usize = 16;

pub struct ReferenceElement {
    pub order: usize,
    /// Barycentric coordinates times the order: the corners, each side's nodes, and the inner ones.
    nodes: Vec<[usize; 3]>,
    /// The shape functions at the points of a rule that is exact for the square of a quartic, with their weights.
    pub samples: Vec<(ShapeFunctions, f64)>,
    /// Fewer, which are exact for the moments and the loads of a straight element.
    few_samples: Vec<(ShapeFunctions, f64)>,
    /// The stiffness matrix of a straight element is a sum of these.
    straight: [ElementMatrix; 3],
}

pub type NodeValues = [f64; MAX_NODES];
pub type ElementMatrix = [NodeValues; MAX_NODES];
/// An inner node's multipliers m, and its particular value p in each load case. Its value is p − m·u, where u holds the
/// values of the earlier nodes.
pub type CondensedNode = (NodeValues, [f64; 3]);

/// Each shape function's value and its derivatives at one point.
#[derive(Clone, Copy)]
pub struct ShapeFunctions {
    pub values: NodeValues,
    slopes: [NodeValues; 2],
    /// The point's two reference coordinates.
    coordinates: Point,
    /// Its place among the reference element's `samples`, if it is one of them.
    sample: Option<usize>,
}

/// How a point of the reference triangle lies in an element.
#[derive(Clone, Copy)]
pub struct MappedPoint {
    pub place: Point,
    pub determinant: f64,
    /// The gradients of the two reference coordinates.
    gradients: [Point; 2],
}

/// Where an element lies.
pub enum Placement {
    /// Its first corner, and its sides from there.
    Straight(MappedPoint, [Point; 2]),
    Curved(Box<CurvedPlacement>),
}

pub struct CurvedPlacement {
    corner: Point,
    /// Of the nodes from the first corner, in x and in y.
    offsets: [NodeValues; 2],
    /// Each is needed several times.
    samples: Vec<MappedPoint>,
}

static REFERENCES: LazyLock<[ReferenceElement; 2]> = LazyLock::new(|| [3, 4].map(ReferenceElement::new));

impl ReferenceElement {
    /// Cubic or quartic.
    pub fn of(order: usize) -> &'static Self {
        &REFERENCES[order - 3]
    }

    fn new(order: usize) -> Self {
        let along = |side: usize, step: usize| {
            std::array::from_fn(|corner| {
                if corner == side {
                    order - step
                } else if corner == (side + 1) % 3 {
                    step
                } else {
                    0
                }
            })
        };
        let sides = (0..3).flat_map(|side| (1..order).map(move |step| along(side, step)));
        let inner = (1..order).flat_map(|i| (1..order - i).map(move |j| [i, j, order - i - j]));
        let mut reference = Self {
            order,
            nodes: (0..3).map(|corner| along(corner, 0)).chain(sides).chain(inner).collect(),
            samples: Vec::new(),
            few_samples: Vec::new(),
            straight: [[[0.0; MAX_NODES]; MAX_NODES]; 3],
        };
        let sampled =
            |rule: QuadratureRule| rule.into_iter().map(|(point, weight)| (reference.shapes(point), weight)).collect();
        (reference.samples, reference.few_samples) =
            (sampled(rules::of_degree_eight()), sampled(rules::of_degree_five()));
        reference.samples.iter_mut().enumerate().for_each(|(index, (shapes, _))| shapes.sample = Some(index));
        for (shapes, weight) in &reference.samples {
            for (matrix, metric) in
                reference.straight.iter_mut().zip([[*weight, 0.0, 0.0], [0.0, *weight, 0.0], [0.0, 0.0, *weight]])
            {
                shapes.add_stiffness(matrix, metric);
            }
        }
        reference
    }

    /// The points at which an element's moments and loads are integrated.
    pub fn samples_for(&self, placement: &Placement) -> &[(ShapeFunctions, f64)] {
        if let Placement::Straight(..) = placement { &self.few_samples } else { &self.samples }
    }

    /// ∫ ∇Nᵢ·∇Nⱼ over an element, times `factor`.
    pub fn stiffness(&self, placement: &Placement, factor: f64) -> ElementMatrix {
        let mut matrix = [[0.0; MAX_NODES]; MAX_NODES];
        if let Placement::Straight(corner, _) = placement {
            let ([uu, uv, vv], [a, b, c]) = (corner.metric(factor), &self.straight);
            for (row, entries) in matrix.iter_mut().enumerate().take(self.len()) {
                *entries =
                    std::array::from_fn(|column| uu * a[row][column] + uv * b[row][column] + vv * c[row][column]);
            }
        } else {
            for (shapes, weight) in &self.samples {
                shapes.add_stiffness(&mut matrix[..self.len()], placement.at(shapes).metric(weight * factor));
            }
        }
        matrix
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// The nodes that an element shares with its neighbours. They come first.
    pub fn outer_nodes(&self) -> usize {
        3 * self.order
    }

    /// Static condensation: eliminates the inner nodes from an element's equations, which leaves the global system
    /// little over half as large.
    pub fn condense(&self, matrix: &mut ElementMatrix, forces: &mut [NodeValues; 3], inner: &mut [CondensedNode]) {
        for node in (self.outer_nodes()..self.len()).rev() {
            let (row, pivot) = (matrix[node], matrix[node][node]);
            let multipliers: NodeValues =
                std::array::from_fn(|other| if other < node { row[other] / pivot } else { 0.0 });
            for (target, multiplier) in matrix.iter_mut().zip(multipliers).take(node) {
                target.iter_mut().zip(row).for_each(|(entry, taken)| *entry -= multiplier * taken);
            }
            let loads = forces.map(|case| case[node]);
            for (case, load) in forces.iter_mut().zip(loads) {
                case.iter_mut().zip(multipliers).for_each(|(force, multiplier)| *force -= multiplier * load);
            }
            inner[node - self.outer_nodes()] = (multipliers, loads.map(|load| load / pivot));
        }
    }

    pub fn node_weights(&self) -> impl Iterator<Item = [f64; 3]> {
        self.nodes.iter().map(|node| node.map(|steps| steps as f64 / self.order as f64))
    }

    /// The shape functions at these barycentric coordinates, by Silvester's product formula: one polynomial in each
    /// coordinate λ, the product of (order·λ − s)/(s + 1) over the steps s below the node's index.
    pub fn shapes(&self, weights: [f64; 3]) -> ShapeFunctions {
        let order = self.order as f64;
        let factor = |steps: usize, weight: f64| {
            (0..steps).fold((1.0, 0.0), |(value, slope), step| {
                let (numerator, denominator) = (order * weight - step as f64, (step + 1) as f64);
                (value * numerator / denominator, (slope * numerator + value * order) / denominator)
            })
        };
        let mut shapes = ShapeFunctions {
            values: [0.0; MAX_NODES],
            slopes: [[0.0; MAX_NODES]; 2],
            coordinates: point(weights[1], weights[2]),
            sample: None,
        };
        for (index, node) in self.nodes.iter().enumerate() {
            let [(a, da), (b, db), (c, dc)] = [0, 1, 2].map(|corner| factor(node[corner], weights[corner]));
            shapes.values[index] = a * b * c;
            (shapes.slopes[0][index], shapes.slopes[1][index]) = ((a * db - da * b) * c, (a * dc - da * c) * b);
        }
        shapes
    }
}

/// A dot product in four independent sums, so that it vectorises. The compiler may not reorder floating-point additions
/// itself.
pub fn dot(a: &NodeValues, b: &NodeValues) -> f64 {
    let lanes: [f64; 4] = std::array::from_fn(|lane| {
        a[lane] * b[lane] + a[lane + 4] * b[lane + 4] + a[lane + 8] * b[lane + 8] + a[lane + 12] * b[lane + 12]
    });
    (lanes[0] + lanes[2]) + (lanes[1] + lanes[3])
}

impl Placement {
    pub fn straight([first, second, third]: [Point; 3]) -> Self {
        Self::Straight(MappedPoint::new(first, second - first, third - first), [second - first, third - first])
    }

    pub fn curved(corner: Point, offsets: [NodeValues; 2], reference: &ReferenceElement) -> Self {
        let mut placement = CurvedPlacement { corner, offsets, samples: Vec::new() };
        placement.samples = reference.samples.iter().map(|(shapes, _)| placement.at(shapes)).collect();
        Self::Curved(Box::new(placement))
    }

    pub fn at(&self, shapes: &ShapeFunctions) -> MappedPoint {
        match self {
            Self::Straight(corner, [along, across]) => MappedPoint {
                place: corner.place + *along * shapes.coordinates.x + *across * shapes.coordinates.y,
                ..*corner
            },
            Self::Curved(curved) => shapes.sample.map_or_else(|| curved.at(shapes), |index| curved.samples[index]),
        }
    }
}

impl CurvedPlacement {
    fn at(&self, shapes: &ShapeFunctions) -> MappedPoint {
        let combined = |weights: &NodeValues| point(dot(weights, &self.offsets[0]), dot(weights, &self.offsets[1]));
        MappedPoint::new(
            self.corner + combined(&shapes.values),
            combined(&shapes.slopes[0]),
            combined(&shapes.slopes[1]),
        )
    }
}

impl MappedPoint {
    /// From the place's derivatives by the two reference coordinates.
    fn new(place: Point, along: Point, across: Point) -> Self {
        let determinant = along.cross(across);
        Self { place, determinant, gradients: [-across.left() / determinant, along.left() / determinant] }
    }

    fn metric(&self, weight: f64) -> [f64; 3] {
        let [u, v] = self.gradients;
        [u.dot(u), u.dot(v), v.dot(v)].map(|product| product * weight * self.determinant)
    }
}

impl ShapeFunctions {
    /// The gradient of the function with these nodal values.
    pub fn gradient(&self, mapped: &MappedPoint, values: &NodeValues) -> Point {
        mapped.gradients[0] * dot(&self.slopes[0], values) + mapped.gradients[1] * dot(&self.slopes[1], values)
    }

    /// Adds ∇Nᵢ·field + Nᵢ·source to each node's force.
    pub fn add_forces(&self, forces: &mut NodeValues, mapped: &MappedPoint, field: Point, source: f64) {
        let (along, across) = (mapped.gradients[0].dot(field), mapped.gradients[1].dot(field));
        (0..MAX_NODES).for_each(|node| {
            forces[node] += self.slopes[0][node] * along + self.slopes[1][node] * across + self.values[node] * source
        });
    }

    fn add_stiffness(&self, matrix: &mut [NodeValues], [uu, uv, vv]: [f64; 3]) {
        let [along, across] = &self.slopes;
        for (node, row) in matrix.iter_mut().enumerate() {
            let (first, second) = (uu * along[node] + uv * across[node], uv * along[node] + vv * across[node]);
            (0..MAX_NODES).for_each(|other| row[other] += first * along[other] + second * across[other]);
        }
    }
}
