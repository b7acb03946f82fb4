//! Stretches of curves in space, as formulas of a parameter.

use super::curve::BY_QUADRATURE;
use super::parametric::Parametric;
use super::{Affine, CurveKind, Edge, Pose, Vector};
use crate::number::{Formula, Scalar};

#[derive(Clone, Debug)]
pub struct Wire<S> {
    pub path: Parametric<S>,
    /// From its start to its end, which may be the smaller.
    pub range: [S; 2],
}

impl<S: Scalar> Wire<S> {
    /// The parameter is 0 at the end nearer to the axes, where a root of a coordinate is then a root of it alone.
    pub fn segment(from: Vector<S>, to: Vector<S>) -> Self {
        let remoteness = |end: Vector<S>| end.value().0.map(f64::abs);
        let (near, far, range) =
            if remoteness(from) <= remoteness(to) { (from, to, [0.0, 1.0]) } else { (to, from, [1.0, 0.0]) };
        let coordinates =
            std::array::from_fn(|axis| Formula::fixed(near.0[axis]) + Formula::variable() * (far - near).0[axis]);
        Self { path: Parametric::without_knots(coordinates), range: range.map(S::of) }
    }

    pub fn of_edge(edge: &Edge<S>) -> Self {
        let Some(curve) = &edge.curve else {
            return Self::segment(Vector::in_plane(edge.from), Vector::in_plane(edge.to));
        };
        let [x, y] = curve.kind.formulas();
        let coordinates = Pose::of_plane(&curve.frame).apply_to(&[x, y, Formula::fixed(S::zero())]);
        Self { path: Parametric::without_knots(coordinates), range: [curve.start, curve.end] }
    }

    /// As an edge, for a wire that has no z.
    pub fn in_plane(&self) -> Edge<S> {
        let [start, end] = self.range;
        match self.path.coordinates.iter().all(Formula::is_linear) {
            true => Edge::line(self.path.at(start).xy(), self.path.at(end).xy()),
            false => Edge::along(Affine::identity(), CurveKind::Path(self.path.clone()), start, end),
        }
    }

    /// The same wire, if its parameter is never negative.
    pub fn in_root_of_parameter(&self) -> Option<Self> {
        let squared = [Formula::variable().powi(2)];
        let coordinates = self.path.coordinates.each_ref().map(|coordinate| coordinate.of(&squared));
        (self.ascending()[0].value() >= 0.0)
            .then(|| Self { path: Parametric::without_knots(coordinates), range: self.range.map(S::sqrt) })
    }

    pub fn ascending(&self) -> [S; 2] {
        [self.range[0].smaller(self.range[1]), self.range[1].larger(self.range[0])]
    }

    /// The largest `direction · P`.
    pub fn reach(&self, direction: Vector<S>) -> S {
        let turns = self.path.turning_points(direction.value(), self.ascending().map(S::value));
        let levels =
            turns.into_iter().map(|t| S::approximate(direction.value().dot(self.path.value_at(t)), BY_QUADRATURE));
        let [start, end] = self.range.map(|t| direction.dot(self.path.at(t)));
        levels.fold(start.larger(end), S::larger)
    }

    /// Points near enough to one another to draw it by.
    pub fn polyline(&self) -> Vec<Vector> {
        self.path.knots_in(self.ascending().map(S::value)).map(|t| self.path.value_at(t)).collect()
    }
}
