//! Zeroth, first and second moments in space.

use super::{Moments, Pose, Tensor, Vector};
use crate::number::Scalar;

/// A symmetric 3 × 3 matrix, by rows.
#[derive(Clone, Copy, Debug)]
pub struct Matrix<S>(pub [Vector<S>; 3]);

impl<S: Scalar> Matrix<S> {
    pub fn from_fn(entry: impl Fn(usize, usize) -> S) -> Self {
        Self(std::array::from_fn(|i| Vector(std::array::from_fn(|j| entry(i, j)))))
    }

    pub fn diagonal(entries: [S; 3]) -> Self {
        Self(std::array::from_fn(|i| Vector::axis(i) * entries[i]))
    }

    pub fn outer(v: Vector<S>, weight: S) -> Self {
        Self(v.0.map(|coordinate| v * (coordinate * weight)))
    }

    pub fn entry(&self, row: usize, column: usize) -> S {
        self.0[row].0[column]
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self(std::array::from_fn(|i| self.0[i] + other.0[i]))
    }

    pub fn times(&self, v: Vector<S>) -> Vector<S> {
        Vector(self.0.map(|row| row.dot(v)))
    }

    pub fn trace(&self) -> S {
        S::total((0..3).map(|i| self.entry(i, i)))
    }

    pub fn determinant(&self) -> S {
        self.0[0].dot(self.0[1].cross(self.0[2]))
    }

    /// The inertia tensor that goes with these integrals of x², xy and so on.
    pub fn inertia_tensor(&self) -> Self {
        let entry = |i: usize, j: usize| {
            if i == j {
                self.entry((i + 1) % 3, (i + 1) % 3) + self.entry((i + 2) % 3, (i + 2) % 3)
            } else {
                -self.entry(i, j)
            }
        };
        Self::from_fn(entry)
    }

    /// Sets rounding errors to zero: products below `noise` times the trace, and diagonal entries below (8ε)² times it,
    /// which is the square of a rounding error in a length.
    pub fn cleaned(&self, noise: f64) -> Self {
        let trace = self.trace().value().abs();
        let threshold = |i: usize, j: usize| if i == j { 64.0 * f64::EPSILON * f64::EPSILON } else { noise };
        Self(std::array::from_fn(|i| {
            Vector(std::array::from_fn(|j| self.entry(i, j).snapped(threshold(i, j) * trace)))
        }))
    }
}

/// `central` holds the integrals of x², xy and so on about the centroid, which is kept as in [`Moments`].
#[derive(Clone, Copy, Debug)]
pub struct MassProperties<S> {
    pub total: S,
    pub base: Vector<S>,
    pub offset: Vector<S>,
    pub central: Matrix<S>,
}

impl<S: Scalar> MassProperties<S> {
    /// With its principal axes along x, y and z; `spread` holds the means of x², y² and z² about the centroid.
    pub fn upright(total: S, centroid: Vector<S>, spread: [S; 3]) -> Self {
        Self {
            total,
            base: Vector::zero(),
            offset: centroid,
            central: Matrix::diagonal(spread.map(|mean| mean * total)),
        }
    }

    /// From the integrals of 1, x, y, z, x², y², z², xy, yz and xz, all counted from `base`.
    pub fn from_integrals(base: Vector<S>, [total, x, y, z, xx, yy, zz, xy, yz, xz]: [S; 10]) -> Self {
        let first = Vector([x, y, z]);
        let offset = if total.value() == 0.0 { Vector::zero() } else { first.divided(total) };
        let second = [[xx, xy, xz], [xy, yy, yz], [xz, yz, zz]];
        let entry = |i: usize, j: usize| second[i][j] - first.0[i.min(j)] * offset.0[i.max(j)];
        Self { total, base, offset, central: Matrix::from_fn(entry) }
    }

    /// Those integrals, counted from the origin.
    pub fn integrals(&self) -> [S; 10] {
        let ([x, y, z], second) = ((self.centroid_from(Vector::zero()) * self.total).0, self.about(Vector::zero()));
        let [xx, yy, zz, xy, yz, xz] =
            [(0, 0), (1, 1), (2, 2), (0, 1), (1, 2), (0, 2)].map(|(i, j)| second.entry(i, j));
        [self.total, x, y, z, xx, yy, zz, xy, yz, xz]
    }

    /// The same formulas, with the numbers of `other`, which have less rounding error.
    pub fn with_values_of(&self, other: &Self) -> Self {
        let valued =
            |own: Vector<S>, other: Vector<S>| Vector(std::array::from_fn(|i| own.0[i].with_value(other.0[i].value())));
        Self {
            total: self.total.with_value(other.total.value()),
            base: self.base,
            offset: valued(self.offset, other.centroid_from(self.base)),
            central: Matrix(std::array::from_fn(|i| valued(self.central.0[i], other.central.0[i]))),
        }
    }

    pub fn segment(from: Vector<S>, to: Vector<S>) -> Self {
        let run = to - from;
        Self {
            total: run.length(),
            base: from,
            offset: run * S::of(0.5),
            central: Matrix::outer(run, run.length() / 12.0),
        }
    }

    pub fn flat(moments: &Moments<S>) -> Self {
        let Tensor { xx, yy, xy } = moments.central;
        let central = Matrix([Vector([xx, xy, S::zero()]), Vector([xy, yy, S::zero()]), Vector::zero()]);
        Self {
            total: moments.total,
            base: Vector::in_plane(moments.base),
            offset: Vector::in_plane(moments.offset),
            central,
        }
    }

    /// As seen along z.
    pub fn plane(&self) -> Moments<S> {
        let central =
            Tensor { xx: self.central.entry(0, 0), yy: self.central.entry(1, 1), xy: self.central.entry(0, 1) };
        Moments { total: self.total, base: self.base.xy(), offset: self.offset.xy(), central }
    }

    pub fn centroid_from(&self, pole: Vector<S>) -> Vector<S> {
        (self.base - pole) + self.offset
    }

    pub fn about(&self, pole: Vector<S>) -> Matrix<S> {
        self.central.plus(&Matrix::outer(self.centroid_from(pole), self.total))
    }

    pub fn weighted(&self, weight: S) -> Self {
        Self { total: self.total * weight, central: Matrix(self.central.0.map(|row| row * weight)), ..*self }
    }

    pub fn placed(&self, pose: &Pose<S>) -> Self {
        let central = Matrix(std::array::from_fn(|i| pose.vector(self.central.times(pose.pull_back(Vector::axis(i))))));
        Self { total: self.total, base: pose.apply(self.base), offset: pose.vector(self.offset), central }
    }

    pub fn sum(terms: &[Self]) -> Self {
        if let [only] = terms {
            return *only;
        }
        let base = terms.first().map_or(Vector::zero(), |first| first.base);
        let total = S::total(terms.iter().map(|term| term.total));
        let first = terms.iter().fold(Vector::zero(), |sum, term| sum + term.centroid_from(base) * term.total);
        let offset = if total.value() == 0.0 { Vector::zero() } else { first.divided(total) };
        let shifted = |term: &Self| term.central.plus(&Matrix::outer(term.centroid_from(base) - offset, term.total));
        Self {
            total,
            base,
            offset,
            central: terms.iter().fold(Matrix::diagonal([S::zero(); 3]), |sum, term| sum.plus(&shifted(term))),
        }
    }
}
