//! Lagrange triangles of any order.

use std::sync::LazyLock;

use crate::geometry::{Point, point};
use crate::number::gauss_legendre;

pub const MOST_NODES: usize = 15;
/// Gauss points along each direction: exact for the square of a quartic.
const GAUSS_POINTS: usize = 5;

pub struct Reference {
    pub order: usize,
    /// Barycentric coordinates times the order: the corners, each side's nodes, and the inner ones.
    nodes: Vec<[usize; 3]>,
    /// The shape functions at the quadrature points, with their weights. All orders have the same points.
    pub samples: Vec<(Shapes, f64)>,
}

/// Each shape function's value and its derivatives at one point.
#[derive(Clone, Copy)]
pub struct Shapes {
    pub values: [f64; MOST_NODES],
    slopes: [Point; MOST_NODES],
}

/// Shape functions as they lie in an element.
pub struct Mapped {
    pub place: Point,
    pub determinant: f64,
    pub gradients: [Point; MOST_NODES],
}

static REFERENCES: LazyLock<[Reference; 2]> = LazyLock::new(|| [3, 4].map(Reference::new));

impl Reference {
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
        };
        // A square's rule, with one side collapsed to a corner.
        let rule = gauss_legendre::<GAUSS_POINTS>().map(|(node, weight)| ((1.0 + node) / 2.0, weight / 2.0));
        let pairs = rule.iter().flat_map(|u| rule.iter().map(move |v| (*u, *v)));
        reference.samples = pairs
            .map(|((u, du), (v, dv))| {
                (reference.shapes([(1.0 - u) * (1.0 - v), u, (1.0 - u) * v]), du * dv * (1.0 - u))
            })
            .collect();
        reference
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn inner_nodes(&self) -> usize {
        self.len() - 3 * self.order
    }

    pub fn node_weights(&self) -> impl Iterator<Item = [f64; 3]> {
        self.nodes.iter().map(|node| node.map(|steps| steps as f64 / self.order as f64))
    }

    /// By Silvester's products.
    pub fn shapes(&self, weights: [f64; 3]) -> Shapes {
        let order = self.order as f64;
        let factor = |steps: usize, weight: f64| {
            (0..steps).fold((1.0, 0.0), |(value, slope), step| {
                let (own, over) = (order * weight - step as f64, (step + 1) as f64);
                (value * own / over, (slope * own + value * order) / over)
            })
        };
        let mut shapes = Shapes { values: [0.0; MOST_NODES], slopes: [Point::origin(); MOST_NODES] };
        for (index, node) in self.nodes.iter().enumerate() {
            let [(a, da), (b, db), (c, dc)] = [0, 1, 2].map(|own| factor(node[own], weights[own]));
            shapes.values[index] = a * b * c;
            shapes.slopes[index] = point((a * db - da * b) * c, (a * dc - da * c) * b);
        }
        shapes
    }
}

impl Shapes {
    /// In the element whose nodes lie at these places.
    pub fn mapped(&self, places: &[Point]) -> Mapped {
        let (mut place, mut along, mut across) = (places[0], Point::origin(), Point::origin());
        for ((node, value), slope) in places.iter().map(|node| *node - places[0]).zip(self.values).zip(self.slopes) {
            (place, along, across) = (place + node * value, along + node * slope.x, across + node * slope.y);
        }
        let determinant = along.cross(across);
        let (first, second) = (-across.left() / determinant, along.left() / determinant);
        Mapped { place, determinant, gradients: self.slopes.map(|slope| first * slope.x + second * slope.y) }
    }
}
