//! Principal moments and directions of an inertia tensor in space.

use super::{Matrix, Pose, Tensor, Vector};
use crate::number::Scalar;

const CUBIC: &str = "principal moments about skew axes are the roots of a cubic";

/// Principal moments in descending order, with right-handed directions. Moments that differ by less than `noise` times
/// the trace count as equal; their directions are then those nearest to x, y and z.
pub fn principal_axes<S: Scalar>(tensor: &Matrix<S>, noise: f64) -> ([S; 3], [Vector; 3]) {
    let (values, vectors) = jacobi(Matrix(tensor.0.map(Vector::value)));
    let mut order = [0, 1, 2];
    order.sort_by(|a, b| values[*b].total_cmp(&values[*a]));
    let (values, mut axes) = (order.map(|i| values[i]), order.map(|i| vectors[i]));
    let trace = tensor.trace().value();
    let is_tie = |i: usize| values[i] - values[i + 1] <= noise * trace;
    match (is_tie(0), is_tie(1)) {
        (true, true) => axes = Pose::identity().axes,
        (true, false) => {
            axes[0] = nearest_perpendicular(axes[2]);
            axes[1] = axes[2].cross(axes[0]);
        }
        (false, true) => axes[1] = nearest_perpendicular(axes[0]),
        (false, false) => {}
    }
    let (first, second) = (with_positive_sense(axes[0]), with_positive_sense(axes[1]));
    let moments = closed_form(tensor, noise).unwrap_or(values.map(|value| S::approximate(value, CUBIC)));
    let axes = [first, second, first.cross(second)].map(|axis| Vector(axis.0.map(|part| part.snapped(1e-14))));
    (moments.map(|moment| moment.snapped(16.0 * f64::EPSILON * trace)), axes)
}

/// Where one coordinate axis is principal, the other two moments are those of a plane problem.
fn closed_form<S: Scalar>(tensor: &Matrix<S>, noise: f64) -> Option<[S; 3]> {
    let axis = (0..3).find(|i| (1..3).all(|step| tensor.entry(*i, (i + step) % 3).vanishes()))?;
    let (i, j) = ((axis + 1) % 3, (axis + 2) % 3);
    let plane = Tensor { xx: tensor.entry(i, i), yy: tensor.entry(j, j), xy: tensor.entry(i, j) }.principal(noise);
    let mut moments = [tensor.entry(axis, axis), plane.major, plane.minor];
    moments.sort_by(|a, b| b.value().total_cmp(&a.value()));
    Some(moments)
}

/// The cyclic Jacobi method (Golub and Van Loan, Matrix Computations, chapter 8). Each rotation zeroes one product of
/// inertia. Convergence is quadratic, so 12 sweeps of 3 rotations are ample.
fn jacobi(tensor: Matrix<f64>) -> ([f64; 3], [Vector; 3]) {
    let mut axes = Pose::identity().axes;
    for (i, j) in [(0, 1), (0, 2), (1, 2)].into_iter().cycle().take(36) {
        let (a, b) = (axes[i], axes[j]);
        let product = a.dot(tensor.times(b));
        if product.abs() > f64::EPSILON * tensor.trace() / 4.0 {
            let (sin, cos) =
                ((2.0 * product / (a.dot(tensor.times(a)) - b.dot(tensor.times(b)))).atan() / 2.0).sin_cos();
            (axes[i], axes[j]) = (a * cos + b * sin, b * cos - a * sin);
        }
    }
    (axes.map(|axis| axis.dot(tensor.times(axis))), axes)
}

/// The index of the component that is least or greatest in absolute value. Ties within 1e-9 go to the first, so that
/// rounding does not decide.
fn first_extreme(v: Vector, pick: fn(f64, f64) -> f64) -> usize {
    let sizes = v.0.map(f64::abs);
    let extreme = pick(pick(sizes[0], sizes[1]), sizes[2]);
    sizes.iter().position(|size| (size - extreme).abs() < 1e-9).unwrap_or(0)
}

/// The direction perpendicular to `normal` that is nearest to a coordinate axis.
fn nearest_perpendicular(normal: Vector) -> Vector {
    let axis = Vector::axis(first_extreme(normal, f64::min));
    (axis - normal * normal.dot(axis)).unit()
}

/// An eigenvector's sign is arbitrary; this makes its largest component positive.
fn with_positive_sense(axis: Vector) -> Vector {
    if axis.0[first_extreme(axis, f64::max)] < 0.0 { -axis } else { axis }
}
