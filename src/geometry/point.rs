//! Points and vectors in the plane.

use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::number::{Scalar, plain};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point<S = f64> {
    pub x: S,
    pub y: S,
}

pub const fn point<S>(x: S, y: S) -> Point<S> {
    Point { x, y }
}

impl<S: Scalar> Point<S> {
    pub fn origin() -> Self {
        Self::of(0.0, 0.0)
    }

    pub fn of(x: f64, y: f64) -> Self {
        point(S::of(x), S::of(y))
    }

    /// The unit vector at `angle` counter-clockwise from +x.
    pub fn towards(angle: S) -> Self {
        let (sin, cos) = angle.sin_cos();
        point(cos, sin)
    }

    pub fn map<T>(self, convert: impl Fn(S) -> T) -> Point<T> {
        point(convert(self.x), convert(self.y))
    }

    pub fn value(self) -> Point {
        self.map(S::value)
    }

    pub fn dot(self, other: Self) -> S {
        self.x * other.x + self.y * other.y
    }

    /// Positive when `other` points to the left of `self`.
    pub fn cross(self, other: Self) -> S {
        self.x * other.y - self.y * other.x
    }

    /// Turned a quarter counter-clockwise.
    pub fn left(self) -> Self {
        point(-self.y, self.x)
    }

    pub fn length(self) -> S {
        self.dot(self).sqrt()
    }

    pub fn unit(self) -> Self {
        self / self.length()
    }

    pub fn midway(self, other: Self) -> Self {
        (self + other) / S::of(2.0)
    }

    /// The signed angle that turns `self` towards `other`.
    pub fn angle_to(self, other: Self) -> S {
        self.cross(other).atan2(self.dot(other))
    }

    /// max(|x|, |y|).
    pub fn max_norm(self) -> f64 {
        self.x.value().abs().max(self.y.value().abs())
    }

    pub fn text(self) -> String {
        let tidy = |coordinate: S| plain(coordinate.value().snapped(1e-12 * self.max_norm()));
        format!("({}, {})", tidy(self.x), tidy(self.y))
    }
}

impl Point {
    /// How far along the segment its nearest point lies, from 0 to 1.
    pub fn share_along(self, from: Self, to: Self) -> f64 {
        let run = to - from;
        if run.dot(run) > 0.0 { ((self - from).dot(run) / run.dot(run)).clamp(0.0, 1.0) } else { 0.0 }
    }

    pub fn distance_to_segment(self, from: Self, to: Self) -> f64 {
        (self - from - (to - from) * self.share_along(from, to)).length()
    }
}

impl<S: Scalar> Add for Point<S> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl<S: Scalar> Sub for Point<S> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl<S: Scalar> Neg for Point<S> {
    type Output = Self;
    fn neg(self) -> Self {
        point(-self.x, -self.y)
    }
}

impl<S: Scalar> Mul<S> for Point<S> {
    type Output = Self;
    fn mul(self, factor: S) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

impl<S: Scalar> Div<S> for Point<S> {
    type Output = Self;
    fn div(self, divisor: S) -> Self {
        point(self.x / divisor, self.y / divisor)
    }
}
