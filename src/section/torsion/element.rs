//! Lagrange triangles of any order.

use std::sync::LazyLock;

use crate::geometry::{Point, point};
use crate::number::gauss_legendre;

/// A quartic has 15 nodes; one more lets loops over them be vectorised.
pub const MOST_NODES: usize = 16;
/// Gauss points along each direction: exact for the square of a quartic.
const GAUSS_POINTS: usize = 5;

pub struct ReferenceElement {
    pub order: usize,
    /// Barycentric coordinates times the order: the corners, each side's nodes, and the inner ones.
    nodes: Vec<[usize; 3]>,
    /// The shape functions at the quadrature points, with their weights. All orders have the same points.
    pub samples: Vec<(ShapeFunctions, f64)>,
    /// The stiffness matrix of a straight element is a sum of these.
    straight: [ElementMatrix; 3],
}

pub type NodeValues = [f64; MOST_NODES];
pub type ElementMatrix = [NodeValues; MOST_NODES];
/// For each inner node: the shares of the earlier nodes' values that are taken from its own, and that own in each case.
pub type CondensedNodes = Vec<(NodeValues, [f64; 3])>;

/// Each shape function's value and its derivatives at one point.
#[derive(Clone, Copy)]
pub struct ShapeFunctions {
    pub values: NodeValues,
    slopes: [NodeValues; 2],
}

/// How a point of the reference triangle lies in an element.
#[derive(Clone, Copy)]
pub struct MappedPoint {
    pub place: Point,
    pub determinant: f64,
    /// The gradients of the two reference coordinates.
    gradients: [Point; 2],
}

static REFERENCES: LazyLock<[ReferenceElement; 2]> = LazyLock::new(|| [3, 4].map(ReferenceElement::new));

impl ReferenceElement {
    /// Cubic or quartic.
    pub fn of(order: usize) -> &'static Self {
        &REFERENCES[order - 3]
    }

    fn new(order: usize) -> Self {
        let along = |side: usize, step: usize| {
            std::array::from_fn(|own| {
                if own == side {
                    order - step
                } else if own == (side + 1) % 3 {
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
            straight: [[[0.0; MOST_NODES]; MOST_NODES]; 3],
        };
        // A square's rule, with one side collapsed to a corner.
        let rule = gauss_legendre::<GAUSS_POINTS>().map(|(node, weight)| ((1.0 + node) / 2.0, weight / 2.0));
        let pairs = rule.iter().flat_map(|u| rule.iter().map(move |v| (*u, *v)));
        reference.samples = pairs
            .map(|((u, du), (v, dv))| {
                (reference.shapes([(1.0 - u) * (1.0 - v), u, (1.0 - u) * v]), du * dv * (1.0 - u))
            })
            .collect();
        for (shapes, weight) in &reference.samples {
            for (matrix, metric) in
                reference.straight.iter_mut().zip([[*weight, 0.0, 0.0], [0.0, *weight, 0.0], [0.0, 0.0, *weight]])
            {
                shapes.add_stiffness(matrix, metric);
            }
        }
        reference
    }

    /// ∫ ∇Nᵢ·∇Nⱼ over an element, from how its quadrature points are mapped.
    pub fn stiffness(&self, points: &[MappedPoint], is_straight: bool) -> ElementMatrix {
        let mut matrix = [[0.0; MOST_NODES]; MOST_NODES];
        if is_straight {
            for (own, factor) in self.straight.iter().zip(points[0].metric(1.0)) {
                matrix
                    .as_flattened_mut()
                    .iter_mut()
                    .zip(own.as_flattened())
                    .for_each(|(entry, own)| *entry += factor * own);
            }
        } else {
            self.samples
                .iter()
                .zip(points)
                .for_each(|((shapes, weight), point)| shapes.add_stiffness(&mut matrix, point.metric(*weight)));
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

    /// Eliminates the inner nodes from an element's equations, and leaves the system little over half as large.
    pub fn condense(&self, matrix: &mut ElementMatrix, forces: &mut [NodeValues; 3]) -> CondensedNodes {
        let mut inner = CondensedNodes::new();
        for node in (self.outer_nodes()..self.len()).rev() {
            let (row, pivot) = (matrix[node], matrix[node][node]);
            let shares: NodeValues = std::array::from_fn(|other| if other < node { row[other] / pivot } else { 0.0 });
            for (own, share) in matrix.iter_mut().zip(shares).take(node) {
                own.iter_mut().zip(row).for_each(|(entry, taken)| *entry -= share * taken);
            }
            let loads = forces.map(|case| case[node]);
            for (case, load) in forces.iter_mut().zip(loads) {
                case.iter_mut().zip(shares).for_each(|(force, share)| *force -= share * load);
            }
            inner.insert(0, (shares, loads.map(|load| load / pivot)));
        }
        inner
    }

    pub fn node_weights(&self) -> impl Iterator<Item = [f64; 3]> {
        self.nodes.iter().map(|node| node.map(|steps| steps as f64 / self.order as f64))
    }

    /// By Silvester's products.
    pub fn shapes(&self, weights: [f64; 3]) -> ShapeFunctions {
        let order = self.order as f64;
        let factor = |steps: usize, weight: f64| {
            (0..steps).fold((1.0, 0.0), |(value, slope), step| {
                let (own, over) = (order * weight - step as f64, (step + 1) as f64);
                (value * own / over, (slope * own + value * order) / over)
            })
        };
        let mut shapes = ShapeFunctions { values: [0.0; MOST_NODES], slopes: [[0.0; MOST_NODES]; 2] };
        for (index, node) in self.nodes.iter().enumerate() {
            let [(a, da), (b, db), (c, dc)] = [0, 1, 2].map(|own| factor(node[own], weights[own]));
            shapes.values[index] = a * b * c;
            (shapes.slopes[0][index], shapes.slopes[1][index]) = ((a * db - da * b) * c, (a * dc - da * c) * b);
        }
        shapes
    }
}

/// In four sums side by side, which the compiler may not arrange by itself.
pub fn dot(a: &NodeValues, b: &NodeValues) -> f64 {
    let lanes: [f64; 4] = std::array::from_fn(|lane| {
        a[lane] * b[lane] + a[lane + 4] * b[lane + 4] + a[lane + 8] * b[lane + 8] + a[lane + 12] * b[lane + 12]
    });
    (lanes[0] + lanes[2]) + (lanes[1] + lanes[3])
}

impl MappedPoint {
    fn metric(&self, weight: f64) -> [f64; 3] {
        let [u, v] = self.gradients;
        [u.dot(u), u.dot(v), v.dot(v)].map(|product| product * weight * self.determinant)
    }
}

impl ShapeFunctions {
    /// In the element whose nodes lie at these offsets in x and y from `corner`.
    pub fn mapped(&self, corner: Point, offsets: &[NodeValues; 2]) -> MappedPoint {
        let combined = |weights: &NodeValues| point(dot(weights, &offsets[0]), dot(weights, &offsets[1]));
        let (along, across) = (combined(&self.slopes[0]), combined(&self.slopes[1]));
        let determinant = along.cross(across);
        MappedPoint {
            place: corner + combined(&self.values),
            determinant,
            gradients: [-across.left() / determinant, along.left() / determinant],
        }
    }

    /// Of the function that has these values at the nodes.
    pub fn gradient(&self, mapped: &MappedPoint, values: &NodeValues) -> Point {
        mapped.gradients[0] * dot(&self.slopes[0], values) + mapped.gradients[1] * dot(&self.slopes[1], values)
    }

    /// Adds ∇Nᵢ·field + Nᵢ·source to each node's force.
    pub fn add_forces(&self, forces: &mut NodeValues, mapped: &MappedPoint, field: Point, source: f64) {
        let (along, across) = (mapped.gradients[0].dot(field), mapped.gradients[1].dot(field));
        (0..MOST_NODES).for_each(|node| {
            forces[node] += self.slopes[0][node] * along + self.slopes[1][node] * across + self.values[node] * source
        });
    }

    fn add_stiffness(&self, matrix: &mut ElementMatrix, [uu, uv, vv]: [f64; 3]) {
        let [along, across] = &self.slopes;
        for (node, row) in matrix.iter_mut().enumerate() {
            let (first, second) = (uu * along[node] + uv * across[node], uv * along[node] + vv * across[node]);
            (0..MOST_NODES).for_each(|other| row[other] += first * along[other] + second * across[other]);
        }
    }
}
