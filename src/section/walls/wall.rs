//! One wall between two joints, and the integrals along it. Places are counted from the section's centroid.

use crate::geometry::{BY_QUADRATURE, Curve, Edge, Point, point};
use crate::number::{Scalar, eased, integrate_each};

/// The five-point Gauss–Legendre rule on −1..1: each node and its weight.
const GAUSS: [(f64, f64); 5] = [
    (-0.906_179_845_938_664, 0.236_926_885_056_189_08),
    (-0.538_469_310_105_683_1, 0.478_628_670_499_366_47),
    (0.0, 0.568_888_888_888_888_9),
    (0.538_469_310_105_683_1, 0.478_628_670_499_366_47),
    (0.906_179_845_938_664, 0.236_926_885_056_189_08),
];
/// With this many such rules, the integrals along a quarter circle are right to rounding.
const PANELS: u32 = 12;

pub struct Wall<S> {
    pub edge: Edge<S>,
    /// The joints that it runs from and to.
    pub ends: [usize; 2],
    /// The first of the section's pieces that it is part of.
    pub piece: usize,
    pub thickness: S,
    /// The thickness times E, and times G, over those of the reference material.
    pub normal_thickness: S,
    pub shear_thickness: S,
    /// Its share of J for each unit of length, if it bounds no cell: t³/3, times that ratio of G.
    pub open_stiffness: S,
    /// The cells to its left and to its right. They are the same if it bounds none.
    pub cells: [Option<usize>; 2],
    pub end: Station<S>,
    /// Each with its share of the length.
    rule: Vec<(S, Station<S>)>,
}

/// A point of a wall, with the integrals from the wall's start up to it.
#[derive(Clone, Copy)]
pub struct Station<S> {
    pub place: Point<S>,
    pub length: S,
    /// ∫ r × dr, which is twice the area that the radius sweeps.
    pub swept: S,
    /// ∫ r ds
    pub first_moment: Point<S>,
}

impl<S: Scalar> Wall<S> {
    /// It has no thickness yet.
    pub fn along(edge: Edge<S>, ends: [usize; 2], piece: usize) -> Self {
        let end = station(&edge, S::one());
        let rule = match edge.curve.as_deref().map(|curve| curve.map(S::value)) {
            // Simpson's rule is exact for all that is integrated along a straight wall, and keeps its formulas.
            None => [(0.0, 1.0), (0.5, 4.0), (1.0, 1.0)]
                .map(|(share, sixths)| (end.length * sixths / 6.0, station(&edge, S::of(share))))
                .to_vec(),
            Some(curve) => {
                let nodes = (0..PANELS)
                    .flat_map(|panel| GAUSS.map(|(node, weight)| (f64::from(panel) + (node + 1.0) / 2.0, weight)));
                let at = |(node, weight): (f64, f64)| {
                    let share = node / f64::from(PANELS);
                    let length = velocity(&curve, share).1.length() * weight / f64::from(2 * PANELS);
                    (S::approximate(length, BY_QUADRATURE), station(&edge, S::of(share)))
                };
                nodes.map(at).collect()
            }
        };
        let zero = S::zero();
        Self {
            edge,
            ends,
            piece,
            thickness: zero,
            normal_thickness: zero,
            shear_thickness: zero,
            open_stiffness: zero,
            cells: [None; 2],
            end,
            rule,
        }
    }

    pub fn bounds_a_cell(&self) -> bool {
        self.cells[0] != self.cells[1]
    }

    /// `share` runs from 0 to 1, though along a curve not in step with the length.
    pub fn station(&self, share: S) -> Station<S> {
        station(&self.edge, share)
    }

    pub fn place(&self, share: f64) -> Point {
        match self.edge.curve.as_deref() {
            Some(curve) => velocity(&curve.map(S::value), share).0,
            None => self.edge.from.value() + (self.edge.to - self.edge.from).value() * share,
        }
    }

    pub fn direction(&self, share: f64) -> Point<S> {
        match self.edge.curve.as_deref() {
            // At its very ends, the eased parameter stands still.
            Some(curve) => velocity(&curve.map(S::value), share.clamp(1e-7, 1.0 - 1e-7))
                .1
                .unit()
                .map(|part| S::approximate(part, BY_QUADRATURE)),
            None => (self.edge.to - self.edge.from).unit(),
        }
    }

    /// ∫ f ds
    pub fn integral(&self, of: impl Fn(&Station<S>) -> S) -> S {
        S::total(self.rule.iter().map(|(length, station)| *length * of(station)))
    }

    /// The share at which `merit` is greatest: the best of some samples, and then a search between its neighbours.
    pub fn best_share(&self, merit: impl Fn(f64) -> f64) -> f64 {
        const SAMPLES: f64 = 16.0;
        let best_of = |shares: &mut dyn Iterator<Item = f64>| {
            let rated = shares.filter(|share| (0.0..=1.0).contains(share)).map(|share| (merit(share), share));
            rated.reduce(|best, other| if other.0 > best.0 { other } else { best }).map_or(0.0, |best| best.1)
        };
        let first = best_of(&mut (0..=SAMPLES as u32).map(|index| f64::from(index) / SAMPLES));
        (1..=40)
            .map(|halvings| 0.5_f64.powi(halvings) / SAMPLES)
            .fold(first, |best, step| best_of(&mut [best, best - step, best + step].into_iter()))
    }
}

/// The place at a share of a curve, and its rate of change. Easing tames the infinite slope that a curve may end in.
fn velocity(curve: &Curve, share: f64) -> (Point, Point) {
    let (t, rate) = eased(share, [curve.start, curve.end]);
    (curve.at(t), curve.frame.vector(curve.kind.tangent(t)) * rate)
}

fn station<S: Scalar>(edge: &Edge<S>, share: S) -> Station<S> {
    let Some(curve) = edge.curve.as_deref().map(|curve| curve.map(S::value)) else {
        let (place, length) = (edge.from + (edge.to - edge.from) * share, edge.length() * share);
        return Station {
            place,
            length,
            swept: edge.from.cross(place),
            first_moment: edge.from.midway(place) * length,
        };
    };
    // The integrals are found together, so they must be of like size.
    let size = edge.from.max_norm().max(edge.to.max_norm());
    let rates = |share: f64| {
        let (place, velocity) = velocity(&curve, share);
        let speed = velocity.length();
        [size * speed, place.cross(velocity), place.x * speed, place.y * speed]
    };
    let integrals =
        if share.value() > 0.0 { integrate_each(&rates, [0.0, share.value()], 0.0, 1e-13).value } else { [0.0; 4] };
    let [length, swept, x, y] = integrals.map(|value| S::approximate(value, BY_QUADRATURE));
    let place = velocity(&curve, share.value()).0.map(|part| S::approximate(part, BY_QUADRATURE));
    Station { place, length: length / size, swept, first_moment: point(x, y) }
}
