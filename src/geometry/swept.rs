//! Solids as plane profiles that are extruded or revolved, for finding where a ray passes through them.

use std::f64::consts::{FRAC_PI_2, PI};

use super::edge::bounds;
use super::overlay::MonotoneSpan;
use super::point::point;
use super::{CurveKind, Edge, Point, Pose, Solid, Vector, closed, holds, polygon};
use crate::number::{Scalar, root};

/// A ray that grazes a curve between two knots is missed. With this many to a quarter turn, that loses about 2e-5 of
/// a sphere's volume.
const KNOTS_PER_QUARTER: f64 = 24.0;

/// The points `origin + s·direction`, for every s.
#[derive(Clone, Copy)]
pub struct Ray {
    pub origin: Vector,
    pub direction: Vector,
}

/// A box in space along the axes of some frame.
#[derive(Clone, Copy)]
pub struct Extent {
    pub min: Vector,
    pub max: Vector,
}

pub struct SweptSolid {
    pub pose: Pose<f64>,
    /// In its own axes.
    pub extent: Extent,
    profile: Vec<Edge>,
    /// For each curved edge, sample parameters and points from its start to its end.
    knots: Vec<Vec<(f64, Point)>>,
    /// The extrusion depth along z, centred on z = 0. Without one, the profile is revolved about y.
    depth: Option<f64>,
}

impl Ray {
    pub fn at(&self, s: f64) -> Vector {
        self.origin + self.direction * s
    }
}

impl Extent {
    pub fn sides(&self) -> [f64; 3] {
        (self.max - self.min).0
    }

    pub fn intersection(&self, other: &Self) -> Self {
        Self {
            min: Vector(std::array::from_fn(|axis| self.min.0[axis].max(other.min.0[axis]))),
            max: Vector(std::array::from_fn(|axis| self.max.0[axis].min(other.max.0[axis]))),
        }
    }

    /// The box around this one, once it is carried by `pose`.
    pub fn placed(&self, pose: &Pose<f64>) -> Self {
        let (center, half) = (pose.apply((self.min + self.max) * 0.5), (self.max - self.min) * 0.5);
        let reach = Vector(std::array::from_fn(|axis| {
            (0..3).map(|local| pose.axes[local].0[axis].abs() * half.0[local]).sum()
        }));
        Self { min: center - reach, max: center + reach }
    }
}

impl SweptSolid {
    pub fn new<S: Scalar>(solid: &Solid<S>, pose: Pose<f64>) -> Self {
        let upright =
            pose.after(&Pose { origin: Vector::zero(), axes: [Vector::axis(0), Vector::axis(2), -Vector::axis(1)] });
        let rectangle = |left: f64, right: f64, half: f64| {
            polygon(&[point(left, -half), point(right, -half), point(right, half), point(left, half)])
        };
        let (pose, profile, depth) = match solid {
            Solid::Cuboid(sizes) => {
                let [x, y, z] = sizes.map(S::value);
                (pose, rectangle(-x / 2.0, x / 2.0, y / 2.0), Some(z))
            }
            Solid::Cylinder { radius, height } => (upright, rectangle(0.0, radius.value(), height.value() / 2.0), None),
            Solid::Sphere { radius } => (pose, closed(vec![Edge::arc(radius.value(), -FRAC_PI_2, FRAC_PI_2)]), None),
            Solid::Cone { radius, height } => {
                (upright, polygon(&[Point::origin(), point(radius.value(), 0.0), point(0.0, height.value())]), None)
            }
            Solid::Extrusion { area, height } => (pose, area.edges_from(Point::origin()), Some(height.value())),
            Solid::Revolution(area) => (pose, area.edges_from(Point::origin()), None),
        };
        let (min, max) = (bounds(&profile).min, bounds(&profile).max);
        let radius = max.x.max(-min.x);
        let extent = match depth {
            Some(depth) => {
                Extent { min: Vector([min.x, min.y, -depth / 2.0]), max: Vector([max.x, max.y, depth / 2.0]) }
            }
            None => Extent { min: Vector([-radius, min.y, -radius]), max: Vector([radius, max.y, radius]) },
        };
        Self { pose, extent, knots: profile.iter().map(knots).collect(), profile, depth }
    }

    /// How many points of the profile each ray is tested against.
    pub fn size(&self) -> usize {
        self.knots.iter().map(|knots| knots.len().max(3)).sum()
    }

    /// Tests against the exact curves, not the knots.
    pub fn contains(&self, place: Vector) -> bool {
        let [x, y, z] = self.pose.inverse().apply(place).0;
        match self.depth {
            Some(depth) => z.abs() < depth / 2.0 && holds(&self.profile, point(x, y), 0.0),
            None => [1.0, -1.0].into_iter().any(|side| holds(&self.profile, point(side * x.hypot(z), y), 0.0)),
        }
    }

    /// Gives each s at which the ray enters or leaves, in no order. The ray must be skew to the solid's axes.
    pub fn crossings(&self, ray: &Ray, mut found: impl FnMut(f64)) {
        let origin = self.pose.pull_back(ray.origin - self.pose.origin);
        let direction = self.pose.pull_back(ray.direction);
        let ([x, y, z], [dx, dy, dz]) = (origin.0, direction.0);
        match self.depth {
            Some(depth) => {
                let (start, heading) = (origin.xy(), direction.xy());
                let faces = [-depth / 2.0, depth / 2.0].map(|face| (face - z) / dz);
                let (first, last) = (faces[0].min(faces[1]), faces[0].max(faces[1]));
                self.zeros(
                    |p| heading.cross(p - start),
                    |p| found((heading.dot(p - start) / heading.dot(heading)).max(first).min(last)),
                );
            }
            // The profile's radius squared, less that of the ray at the same height, times dy².
            None => self.zeros(
                |p| (p.x * dy).powi(2) - (x * dy + dx * (p.y - y)).powi(2) - (z * dy + dz * (p.y - y)).powi(2),
                |p| found((p.y - y) / dy),
            ),
        }
    }

    /// The points of the profile at which `side`, a quadratic, changes sign. Their number is even, whatever the rounding.
    fn zeros(&self, side: impl Fn(Point) -> f64, mut found: impl FnMut(Point)) {
        for (edge, knots) in self.profile.iter().zip(&self.knots) {
            let Some(curve) = &edge.curve else {
                let values = [edge.from, edge.from.midway(edge.to), edge.to].map(&side);
                quadratic_zeros(values, |t| found(edge.from + (edge.to - edge.from) * t));
                continue;
            };
            let mut was_negative = side(edge.from) < 0.0;
            for pair in knots.windows(2) {
                if (side(pair[1].1) < 0.0) != was_negative {
                    was_negative = !was_negative;
                    found(curve.at(root(|t| side(curve.at(t)), pair[0].0, pair[1].0)));
                }
            }
        }
    }
}

fn knots(edge: &Edge) -> Vec<(f64, Point)> {
    let Some(curve) = &edge.curve else { return Vec::new() };
    let mut knots = vec![(curve.start, edge.from)];
    for span in MonotoneSpan::of(std::slice::from_ref(edge)) {
        let quarters =
            if matches!(curve.kind, CurveKind::Circle) { (span.end - span.start).abs() * 2.0 / PI } else { 1.0 };
        let steps = (KNOTS_PER_QUARTER * quarters).ceil();
        let inner = (1..steps as usize).map(|step| span.start + (span.end - span.start) * step as f64 / steps);
        knots.extend(inner.map(|t| (t, curve.at(t))).chain([(span.end, span.to)]));
    }
    knots
}

/// Where in 0..1 the parabola with these values at 0, ½ and 1 changes sign.
fn quadratic_zeros([first, middle, last]: [f64; 3], mut found: impl FnMut(f64)) {
    let (a, b) = (2.0 * (first + last) - 4.0 * middle, 4.0 * middle - 3.0 * first - last);
    let discriminant = b * b - 4.0 * a * first;
    // The stable quadratic formula (Numerical Recipes, §5.6), which loses no digits where the parabola is nearly a
    // line.
    let q = -(b + discriminant.max(0.0).sqrt().copysign(b)) / 2.0;
    let roots = [first / q, q / a];
    if (first < 0.0) != (last < 0.0) {
        let inner = if (roots[1] - 0.5).abs() < (roots[0] - 0.5).abs() { roots[1] } else { roots[0] };
        found(if inner.is_nan() { 0.0 } else { inner.clamp(0.0, 1.0) });
    } else if discriminant > 0.0 && roots.iter().all(|t| (0.0..=1.0).contains(t)) {
        roots.into_iter().for_each(found);
    }
}
