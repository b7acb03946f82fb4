//! Directed edges. An area lies to the left of its edges.

use super::point::point;
use super::{Affine, Bounds, Curve, CurveKind, Point};
use crate::base::effort;
use crate::number::Scalar;

/// Neighbouring edges share their end points exactly; a curve reaches them to within rounding.
#[derive(Clone, Debug)]
pub struct Edge<S = f64> {
    pub from: Point<S>,
    pub to: Point<S>,
    pub curve: Option<Box<Curve<S>>>,
}

impl<S: Scalar> Edge<S> {
    pub fn line(from: Point<S>, to: Point<S>) -> Self {
        Self { from, to, curve: None }
    }

    pub fn along(frame: Affine<S>, kind: CurveKind<S>, start: S, end: S) -> Self {
        let curve = Curve { frame, kind, start, end };
        Self { from: curve.at(start), to: curve.at(end), curve: Some(Box::new(curve)) }
    }

    /// Around the origin, between two angles.
    pub fn arc(radius: S, start: S, end: S) -> Self {
        Self::along(Affine::stretch(Point::origin(), radius, radius), CurveKind::Circle, start, end)
    }

    /// Around `center`, counter-clockwise if `sweep` is positive.
    pub fn arc_between(from: Point<S>, to: Point<S>, center: Point<S>, sweep: S) -> Self {
        let curve = Curve {
            frame: Affine::similarity(center, from - center),
            kind: CurveKind::Circle,
            start: S::zero(),
            end: sweep,
        };
        Self { from, to, curve: Some(Box::new(curve)) }
    }

    /// A whole ellipse about the origin, counter-clockwise.
    pub fn ellipse(along_x: S, along_y: S) -> Self {
        Self::along(Affine::stretch(Point::origin(), along_x, along_y), CurveKind::Circle, S::zero(), S::pi() * 2.0)
    }

    pub fn reversed(mut self) -> Self {
        std::mem::swap(&mut self.from, &mut self.to);
        if let Some(curve) = &mut self.curve {
            std::mem::swap(&mut curve.start, &mut curve.end);
        }
        self
    }

    /// Carried by `map`, and reversed if that mirrors, so that the area stays on the left.
    pub fn placed(&self, map: &Affine<S>) -> Self {
        let curve =
            self.curve.as_deref().map(|curve| Box::new(Curve { frame: map.after(&curve.frame), ..curve.clone() }));
        let edge = Self { from: map.apply(self.from), to: map.apply(self.to), curve };
        if map.mirrors() { edge.reversed() } else { edge }
    }

    pub fn map<T: Scalar>(&self, convert: impl Fn(S) -> T + Copy) -> Edge<T> {
        Edge {
            from: self.from.map(convert),
            to: self.to.map(convert),
            curve: self.curve.as_ref().map(|curve| Box::new(curve.map(convert))),
        }
    }

    pub fn length(&self) -> S {
        self.curve.as_ref().map_or_else(|| (self.to - self.from).length(), |curve| curve.length())
    }

    /// The values of `direction · P` at the ends and wherever the edge turns back.
    pub fn levels(&self, direction: Point<S>) -> impl Iterator<Item = S> {
        let turns = self.curve.iter().flat_map(move |curve| curve.turning_levels(direction));
        [direction.dot(self.from), direction.dot(self.to)].into_iter().chain(turns)
    }
}

/// The largest `direction · P` on these edges.
pub fn reach<S: Scalar>(edges: &[Edge<S>], direction: Point<S>) -> Option<S> {
    effort::spend(edges.len() / effort::COMPARISONS_PER_UNIT);
    edges.iter().fold(None, |maximum: Option<S>, edge| {
        let ends = direction.dot(edge.from).larger(direction.dot(edge.to));
        let maximum = maximum.map_or(ends, |maximum| maximum.larger(ends));
        if edge.curve.is_none() {
            return Some(maximum);
        }
        // Most arcs of a large section belong to circles that cannot reach as far, and need no trigonometry.
        let may_exceed = |curve: &&Curve<S>| {
            let (frame, direction) = (curve.frame.map(S::value), direction.value());
            !matches!(curve.kind, CurveKind::Circle)
                || direction.dot(frame.origin) + frame.pull_back(direction).length() >= maximum.value()
        };
        let turns = edge.curve.as_deref().filter(may_exceed).map(|curve| curve.turning_levels(direction));
        Some(turns.into_iter().flatten().fold(maximum, S::larger))
    })
}

pub fn bounds<S: Scalar>(edges: &[Edge<S>]) -> Bounds {
    if edges.iter().all(|edge| edge.curve.is_none()) {
        effort::spend(edges.len() / effort::COMPARISONS_PER_UNIT);
        let edge_bounds = |edge: &Edge<S>| {
            let (from, to) = (edge.from.value(), edge.to.value());
            Bounds {
                min: point(from.x.smaller(to.x), from.y.smaller(to.y)),
                max: point(from.x.larger(to.x), from.y.larger(to.y)),
            }
        };
        return edges.iter().map(edge_bounds).fold(Bounds::EMPTY, Bounds::union);
    }
    let extreme = |x: f64, y: f64| reach(edges, Point::of(x, y)).map_or(f64::NEG_INFINITY, S::value);
    Bounds { min: point(-extreme(-1.0, 0.0), -extreme(0.0, -1.0)), max: point(extreme(1.0, 0.0), extreme(0.0, 1.0)) }
}

/// The same closed path, the other way round.
pub fn reversed<S: Scalar>(edges: Vec<Edge<S>>) -> Vec<Edge<S>> {
    edges.into_iter().rev().map(Edge::reversed).collect()
}

/// The edges joined by straight lines wherever one does not end at the start of the next, the last to the first too.
pub fn closed<S: Scalar>(edges: Vec<Edge<S>>) -> Vec<Edge<S>> {
    let starts: Vec<Point<S>> = edges.iter().map(|edge| edge.from).collect();
    let noise = 8.0 * f64::EPSILON * starts.iter().map(|start| start.max_norm()).fold(0.0, f64::max);
    let mut path = Vec::with_capacity(2 * edges.len());
    for (index, mut edge) in edges.into_iter().enumerate() {
        let (end, next) = (edge.to, starts[(index + 1) % starts.len()]);
        let is_joined = (next.value() - end.value()).max_norm() <= noise;
        if is_joined {
            edge.to = next;
        }
        if edge.curve.is_some() || edge.from.value() != edge.to.value() {
            path.push(edge);
        }
        if !is_joined {
            path.push(Edge::line(end, next));
        }
    }
    path
}

pub fn polygon<S: Scalar>(corners: &[Point<S>]) -> Vec<Edge<S>> {
    let sides = corners.iter().zip(corners.iter().cycle().skip(1));
    sides.filter(|(from, to)| from.value() != to.value()).map(|(from, to)| Edge::line(*from, *to)).collect()
}
