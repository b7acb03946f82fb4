//! Zeroth, first and second moments in the plane.

use std::ops::{Add, Div, Mul, Sub};

use super::{Affine, Point};
use crate::number::Scalar;

/// The integrals of x², y² and xy. So `yy` is Ix and `xx` is Iy.
#[derive(Clone, Copy, Debug)]
pub struct Tensor<S = f64> {
    pub xx: S,
    pub yy: S,
    pub xy: S,
}

/// The principal second moments, and the angle from x to the axis of the larger.
#[derive(Clone, Copy, Debug)]
pub struct Principal<S> {
    pub major: S,
    pub minor: S,
    pub angle: S,
}

impl<S: Scalar> Tensor<S> {
    pub fn zero() -> Self {
        Self::outer(Point::origin())
    }

    pub fn outer(p: Point<S>) -> Self {
        Self { xx: p.x * p.x, yy: p.y * p.y, xy: p.x * p.y }
    }

    /// a·bᵀ + b·aᵀ
    pub fn symmetric(a: Point<S>, b: Point<S>) -> Self {
        Self { xx: a.x * b.x * 2.0, yy: a.y * b.y * 2.0, xy: a.x * b.y + a.y * b.x }
    }

    /// M·T·Mᵀ, where M is the linear part of `map`. The area is not rescaled.
    pub fn mapped(self, map: &Affine<S>) -> Self {
        Self::outer(map.u) * self.xx + Self::outer(map.v) * self.yy + Self::symmetric(map.u, map.v) * self.xy
    }

    /// In axes turned counter-clockwise by `angle`.
    pub fn in_turned_axes(self, angle: S) -> Self {
        let along = Point::towards(-angle);
        let turned = self.mapped(&Affine::similarity(Point::origin(), along));
        let noise = 8.0 * f64::EPSILON * (self.xy * along.x * along.y).value().abs();
        Self { xx: turned.xx.snapped(noise), yy: turned.yy.snapped(noise), xy: turned.xy }
    }

    pub fn polar(self) -> S {
        self.xx + self.yy
    }

    pub fn determinant(self) -> S {
        (self.xx * self.yy - self.xy * self.xy).snapped(16.0 * f64::EPSILON * self.xy.value().powi(2))
    }

    /// Sets rounding errors to zero: a product below `noise` times the polar moment, and a moment below (8ε)² times it,
    /// which is the square of a rounding error in a length.
    pub fn cleaned(self, noise: f64) -> Self {
        let polar = self.polar().value().abs();
        let negligible = f64::EPSILON * f64::EPSILON * 64.0 * polar;
        Self { xx: self.xx.snapped(negligible), yy: self.yy.snapped(negligible), xy: self.xy.snapped(noise * polar) }
    }

    /// By Mohr's circle. The angle lies in (−90°, 90°], and is 0 if every axis is principal to within `noise`.
    pub fn principal(self, noise: f64) -> Principal<S> {
        let half_difference = ((self.yy - self.xx) / 2.0).snapped(noise * self.polar().value());
        if self.xy.vanishes() {
            let angle = if half_difference.value() < 0.0 { S::pi() / 2.0 } else { S::zero() };
            return Principal { major: self.yy.larger(self.xx), minor: self.xx.smaller(self.yy), angle };
        }
        let (center, radius) = (self.polar() / 2.0, (half_difference.squared() + self.xy.squared()).sqrt());
        let major = center + radius;
        // I₂ = det/I₁ keeps the digits that centre − radius loses for a slender section.
        let minor = (center - radius).with_value((self.determinant().value() / major.value()).min(major.value()));
        Principal { major, minor, angle: (-self.xy).atan2(half_difference) / 2.0 }
    }
}

impl<S: Scalar> Add for Tensor<S> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { xx: self.xx + other.xx, yy: self.yy + other.yy, xy: self.xy + other.xy }
    }
}

impl<S: Scalar> Sub for Tensor<S> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self { xx: self.xx - other.xx, yy: self.yy - other.yy, xy: self.xy - other.xy }
    }
}

impl<S: Scalar> Mul<S> for Tensor<S> {
    type Output = Self;
    fn mul(self, factor: S) -> Self {
        Self { xx: self.xx * factor, yy: self.yy * factor, xy: self.xy * factor }
    }
}

impl<S: Scalar> Div<S> for Tensor<S> {
    type Output = Self;
    fn div(self, divisor: S) -> Self {
        Self { xx: self.xx / divisor, yy: self.yy / divisor, xy: self.xy / divisor }
    }
}

/// Moments about their own centroid, which is kept as a base and a small offset:
/// far from the origin their sum would round away digits that the parallel-axis theorem needs.
#[derive(Clone, Copy, Debug)]
pub struct Moments<S = f64> {
    pub total: S,
    pub base: Point<S>,
    pub offset: Point<S>,
    pub central: Tensor<S>,
}

impl<S: Scalar> Moments<S> {
    pub fn centered(total: S, centroid: Point<S>, central: Tensor<S>) -> Self {
        Self { total, base: Point::origin(), offset: centroid, central }
    }

    /// From ∫1, ∫(x, y) and ∫(x², y², xy), all counted from `base`.
    pub fn from_integrals(base: Point<S>, total: S, first: Point<S>, second: Tensor<S>) -> Self {
        let offset = if total.value() == 0.0 && !S::EXACT { Point::origin() } else { first / total };
        let shift = Tensor { xx: first.x * offset.x, yy: first.y * offset.y, xy: first.x * offset.y };
        Self { total, base, offset, central: second - shift }
    }

    pub fn map<T>(&self, convert: impl Fn(S) -> T + Copy) -> Moments<T> {
        let central =
            Tensor { xx: convert(self.central.xx), yy: convert(self.central.yy), xy: convert(self.central.xy) };
        Moments { total: convert(self.total), base: self.base.map(convert), offset: self.offset.map(convert), central }
    }

    pub fn centroid(&self) -> Point<S> {
        self.base + self.offset
    }

    pub fn centroid_from(&self, pole: Point<S>) -> Point<S> {
        (self.base - pole) + self.offset
    }

    /// The parallel-axis theorem.
    pub fn about(&self, pole: Point<S>) -> Tensor<S> {
        self.central + Tensor::outer(self.centroid_from(pole)) * self.total
    }

    pub fn weighted(&self, weight: S) -> Self {
        Self { total: self.total * weight, central: self.central * weight, ..*self }
    }

    /// Moved by a map that keeps lengths.
    pub fn placed(&self, map: &Affine<S>) -> Self {
        Self {
            total: self.total,
            base: map.apply(self.base),
            offset: map.vector(self.offset),
            central: self.central.mapped(map),
        }
    }

    pub fn sum(terms: &[Self]) -> Self {
        if let [only] = terms {
            return *only;
        }
        let base = terms.first().map_or(Point::origin(), |first| first.base);
        let total = S::total(terms.iter().map(|term| term.total));
        let first = terms.iter().fold(Point::origin(), |sum, term| sum + term.centroid_from(base) * term.total);
        let offset = if total.value() == 0.0 { Point::origin() } else { first / total };
        let central = terms.iter().fold(Tensor::zero(), |sum, term| {
            sum + term.central + Tensor::outer(term.centroid_from(base) - offset) * term.total
        });
        Self { total, base, offset, central }
    }
}
