//! Curves: a standard curve, the [`CurveKind`], carried into place by an affine frame.

use std::f64::consts::{PI, TAU};
use std::sync::Arc;

use super::point::point;
use super::{Affine, Parametric, Point, Vector};
use crate::number::{Formula, Function, Magnitude, Operation, Scalar, eased, integrate, root};

pub const BY_QUADRATURE: &str = "an integral has no closed form here, and is taken numerically";

#[derive(Clone, Debug)]
pub enum CurveKind<S> {
    /// (cos t, sin t)
    Circle,
    /// (t, tⁿ), for t ≥ 0
    Power(S),
    /// (t, cos t), for |t| ≤ π/2
    Cosine,
    /// (t, f(t)), with the places where its curvature changes sign
    Graph(Formula<S>, Arc<[f64]>),
    /// (x(t), y(t)), which only wires follow
    Path(Parametric<S>),
    /// r(t)·(cos t, sin t): the radius, and the path that it gives
    Polar(Formula<S>, Parametric<S>),
}

#[derive(Clone, Debug)]
pub struct Curve<S = f64> {
    pub frame: Affine<S>,
    pub kind: CurveKind<S>,
    pub start: S,
    pub end: S,
}

impl<S: Scalar> CurveKind<S> {
    pub fn at(&self, t: S) -> Point<S> {
        match self {
            Self::Circle => Point::towards(t),
            Self::Power(n) => point(t, t.pow(*n)),
            Self::Cosine => point(t, t.sin_cos().1),
            Self::Graph(formula, _) => point(t, formula.at(t)),
            Self::Path(path) | Self::Polar(_, path) => path.at(t).xy(),
        }
    }

    pub fn tangent(&self, t: f64) -> Point {
        match self {
            Self::Circle => Point::towards(t).left(),
            Self::Power(n) => point(1.0, n.value() * t.powf(n.value() - 1.0)),
            Self::Cosine => point(1.0, -t.sin()),
            Self::Graph(formula, _) => point(1.0, formula.jet(t).slope),
            Self::Path(path) | Self::Polar(_, path) => path.tangent(t).xy(),
        }
    }

    /// Parameters between which it has no bump that a coarse sampling could step over.
    pub fn bends(&self) -> &[f64] {
        match self {
            Self::Graph(_, inflections) => inflections,
            Self::Path(path) | Self::Polar(_, path) => &path.knots,
            Self::Circle | Self::Power(_) | Self::Cosine => &[],
        }
    }

    pub fn formulas(&self) -> [Formula<S>; 2] {
        let t = Formula::variable;
        match self {
            Self::Circle => [t().apply(Function::Cos), t().apply(Function::Sin)],
            Self::Power(n) => [t(), t().combine(Operation::Power, Formula::fixed(*n))],
            Self::Cosine => [t(), t().apply(Function::Cos)],
            Self::Graph(formula, _) => [t(), formula.clone()],
            Self::Path(path) | Self::Polar(_, path) => [0, 1].map(|axis| path.coordinates[axis].clone()),
        }
    }
}

impl<S: Scalar> Curve<S> {
    pub fn at(&self, t: S) -> Point<S> {
        self.frame.apply(self.kind.at(t))
    }

    /// The point halfway through its parameter's range.
    pub fn middle(&self) -> Point<S> {
        self.at((self.start + self.end) / 2.0)
    }

    pub fn map<T: Scalar>(&self, convert: impl Fn(S) -> T + Copy) -> Curve<T> {
        let kind = match &self.kind {
            CurveKind::Circle => CurveKind::Circle,
            CurveKind::Power(n) => CurveKind::Power(convert(*n)),
            CurveKind::Cosine => CurveKind::Cosine,
            CurveKind::Graph(formula, inflections) => CurveKind::Graph(formula.map(&convert), inflections.clone()),
            CurveKind::Path(path) => CurveKind::Path(path.map(convert)),
            CurveKind::Polar(radius, path) => CurveKind::Polar(radius.map(&convert), path.map(convert)),
        };
        Curve { frame: self.frame.map(convert), kind, start: convert(self.start), end: convert(self.end) }
    }

    /// Its start, its bends and its end, in the order in which it passes them.
    pub fn knots(&self) -> Vec<f64> {
        let (start, end) = (self.start.value(), self.end.value());
        let mut knots: Vec<f64> = self.kind.bends().iter().copied().filter(|t| (t - start) * (t - end) < 0.0).collect();
        knots.extend([start, end]);
        knots.sort_by(|a, b| (a - start).abs().total_cmp(&(b - start).abs()));
        knots
    }

    /// Its y as a formula of x, if it is the graph of a function that way up.
    pub fn as_graph(&self) -> Option<Formula<S>> {
        let Affine { origin, u, v } = self.frame;
        let scaled = |step: S| {
            let offset = Formula::variable().shifted(-origin.x);
            let offset = if step.value() < 0.0 { Formula::fixed(origin.x) - Formula::variable() } else { offset };
            offset / step.abs()
        };
        let (own, step) = match (&self.kind, [u.y, v.x, u.x, v.y].map(|entry| entry.value() == 0.0)) {
            (CurveKind::Power(n), [true, true, ..]) => (scaled(u.x).raised(*n), v.y),
            (CurveKind::Power(n), [.., true, true]) => (scaled(v.x).raised(S::one() / *n), u.y),
            (CurveKind::Cosine, [true, true, ..]) => {
                ((Formula::variable().shifted(-origin.x) * (S::one() / u.x.abs())).apply(Function::Cos), v.y)
            }
            (CurveKind::Graph(formula, _), [true, true, ..]) => (formula.of(&[scaled(u.x)]), v.y),
            _ => return None,
        };
        Some(if step.value() < 0.0 { Formula::fixed(origin.y) - own * -step } else { (own * step).shifted(origin.y) })
    }

    /// The radius, if this is an arc of a circle.
    pub fn radius(&self) -> Option<S> {
        let (u, v) = (self.frame.u.value(), self.frame.v.value());
        let noise = 16.0 * f64::EPSILON * u.dot(u);
        let is_round =
            matches!(self.kind, CurveKind::Circle) && u.dot(v).abs() <= noise && (u.dot(u) - v.dot(v)).abs() <= noise;
        is_round.then(|| self.frame.u.length())
    }

    /// The parameters strictly between the ends where the curve turns back along `direction`, ascending.
    pub fn turning_points(&self, direction: Point) -> Vec<f64> {
        let local = self.frame.map(S::value).pull_back(direction);
        let (low, high) = (self.start.value().min(self.end.value()), self.start.value().max(self.end.value()));
        let inflections: &[f64] = match &self.kind {
            CurveKind::Circle => {
                // Ignore extremes this close to an end: they overshoot it by r·MARGIN²/2, about one rounding.
                const MARGIN: f64 = 2e-8;
                let peak = local.y.atan2(local.x);
                let first = ((low + MARGIN - peak) / PI).ceil();
                // Extremes are π apart, so a full turn holds at most three.
                return (0..3)
                    .map(|turn| peak + (first + f64::from(turn)) * PI)
                    .filter(|t| *t < high - MARGIN)
                    .collect();
            }
            CurveKind::Path(path) | CurveKind::Polar(_, path) => {
                return path.turning_points(Vector::in_plane(local), [low, high]);
            }
            graph => graph.bends(),
        };
        // The slope may be infinite at the very ends.
        let margin = 1e-13 * (high - low) + 2.0 * f64::EPSILON * low.abs().max(high.abs());
        let mut knots = vec![low + margin];
        knots.extend(inflections.iter().filter(|t| low + margin < **t && **t < high - margin));
        knots.push(high - margin);
        let rate = |t: f64| local.dot(self.kind.tangent(t));
        let turns = knots.windows(2).filter(|pair| pair[0] < pair[1] && rate(pair[0]) * rate(pair[1]) < 0.0);
        turns.map(|pair| root(rate, pair[0], pair[1])).collect()
    }

    /// The values of `direction · P` where the curve turns back.
    pub fn turning_levels(&self, direction: Point<S>) -> Vec<S> {
        let local = self.frame.pull_back(direction);
        let level = |t: f64| match self.kind {
            CurveKind::Circle if local.value().dot(Point::towards(t)) > 0.0 => local.length(),
            CurveKind::Circle => -local.length(),
            CurveKind::Cosine if local.x.value() == 0.0 => local.y,
            _ => local.dot(self.kind.at(S::approximate(t, "the extreme point of a curve is found numerically"))),
        };
        self.turning_points(direction.value())
            .into_iter()
            .map(|t| direction.dot(self.frame.origin) + level(t))
            .collect()
    }

    pub fn length(&self) -> S {
        match self.radius() {
            Some(radius) => radius * (self.end - self.start).abs(),
            None => S::approximate(self.map(S::value).numeric_length(), BY_QUADRATURE),
        }
    }
}

impl Curve {
    fn numeric_length(&self) -> f64 {
        let (low, high) = (self.start.min(self.end), self.start.max(self.end));
        if matches!(self.kind, CurveKind::Circle) {
            return integrate(|t| self.frame.vector(self.kind.tangent(t)).length(), low, high.min(low + TAU), 0.0)
                .value;
        }
        if let CurveKind::Path(_) | CurveKind::Polar(..) = self.kind {
            let speed = |u: f64| {
                let (t, rate) = eased(u, [low, high]);
                rate * self.frame.vector(self.kind.tangent(t)).length()
            };
            return integrate(speed, 0.0, 1.0, 0.0).value;
        }
        // The speed √(x′² + y′²) is infinite at a vertical tangent, but its excess over |y′| is not. So integrate the
        // excess, and add ∫|y′|, which is the change in height between turning points.
        let (run, rise) = (self.frame.u.length(), self.frame.v.length());
        let mut knots = vec![low];
        knots.extend(self.turning_points(self.frame.v));
        knots.push(high);
        let excess = |t: f64| {
            let climb = (rise * self.kind.tangent(t).y).abs();
            if climb.is_finite() { run * run / (run.hypot(climb) + climb) } else { 0.0 }
        };
        let piece_length = |pair: &[f64]| {
            rise * (self.kind.at(pair[1]).y - self.kind.at(pair[0]).y).abs()
                + integrate(excess, pair[0], pair[1], 0.0).value
        };
        knots.windows(2).map(piece_length).sum()
    }
}
