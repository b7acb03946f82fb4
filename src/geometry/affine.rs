//! Affine maps of the plane.

use super::Point;
use crate::number::Scalar;

/// Takes (x, y) to `origin + x·u + y·v`.
#[derive(Clone, Copy, Debug)]
pub struct Affine<S = f64> {
    pub origin: Point<S>,
    pub u: Point<S>,
    pub v: Point<S>,
}

impl<S: Scalar> Affine<S> {
    pub fn identity() -> Self {
        Self::shift(Point::origin())
    }

    /// Swaps x and y.
    pub fn swap() -> Self {
        Self { origin: Point::origin(), u: Point::of(0.0, 1.0), v: Point::of(1.0, 0.0) }
    }

    pub fn shift(origin: Point<S>) -> Self {
        Self::stretch(origin, S::one(), S::one())
    }

    pub fn stretch(origin: Point<S>, along_x: S, along_y: S) -> Self {
        Self { origin, u: Point { x: along_x, y: S::zero() }, v: Point { x: S::zero(), y: along_y } }
    }

    /// Turns and scales the x axis onto `u`.
    pub fn similarity(origin: Point<S>, u: Point<S>) -> Self {
        Self { origin, u, v: u.left() }
    }

    pub fn map<T>(&self, convert: impl Fn(S) -> T + Copy) -> Affine<T> {
        Affine { origin: self.origin.map(convert), u: self.u.map(convert), v: self.v.map(convert) }
    }

    pub fn vector(&self, vector: Point<S>) -> Point<S> {
        self.u * vector.x + self.v * vector.y
    }

    pub fn apply(&self, point: Point<S>) -> Point<S> {
        self.origin + self.vector(point)
    }

    /// `inner` first, then this.
    pub fn after(&self, inner: &Self) -> Self {
        Self { origin: self.apply(inner.origin), u: self.vector(inner.u), v: self.vector(inner.v) }
    }

    /// The same map, with its results measured from `base`.
    pub fn seen_from(&self, base: Point<S>) -> Self {
        Self { origin: self.origin - base, ..*self }
    }

    /// Applies the transpose of the linear part, so that `pull_back(d) · p = d · vector(p)`.
    pub fn pull_back(&self, direction: Point<S>) -> Point<S> {
        Point { x: direction.dot(self.u), y: direction.dot(self.v) }
    }

    pub fn determinant(&self) -> S {
        self.u.cross(self.v)
    }

    pub fn mirrors(&self) -> bool {
        self.determinant().value() < 0.0
    }
}
