//! What acts on a section.

use super::Section;
use crate::geometry::{Point, Vector, point};
use crate::number::Scalar;

/// Forces at the centroid, in the section's units.
#[derive(Clone, Copy, Debug)]
pub struct Load<S> {
    pub normal: S,
    /// Mx, which stretches the top, and My, which stretches the left.
    pub bending: Point<S>,
    pub shear: Point<S>,
    /// Without the moment of shear forces that act at a point, which needs the shear centre and is found when it is used.
    pub torque: S,
    pub has_units: bool,
    pub eccentric: Option<Eccentricity<S>>,
}

/// A load whose forces were given at a point.
#[derive(Clone, Copy, Debug)]
pub struct Eccentricity<S> {
    pub place: Point<S>,
    /// The moments that were given beside the forces.
    pub bending: Point<S>,
}

impl<S: Scalar> Load<S> {
    pub fn none() -> Self {
        Self {
            normal: S::zero(),
            bending: Point::origin(),
            shear: Point::origin(),
            torque: S::zero(),
            has_units: false,
            eccentric: None,
        }
    }

    /// Each with its name under `axes xy`, and the power of length that makes it of a force.
    pub fn components(&self) -> [(&'static str, S, i16); 6] {
        let Self { normal, bending, shear, torque, .. } = *self;
        [
            ("N", normal, 0),
            ("Mx", bending.x, 1),
            ("My", bending.y, 1),
            ("Vx", shear.x, 0),
            ("Vy", shear.y, 0),
            ("T", torque, 1),
        ]
    }

    pub fn key(&self) -> ([f64; 6], Option<Point>) {
        (self.components().map(|(_, value, _)| value.value()), self.eccentric.map(|eccentric| eccentric.place.value()))
    }

    /// With its forces at `place`, and so with the normal force's moment about the centroid.
    pub fn acting_at(self, place: Point<S>, section: &Section<S>) -> Self {
        let arm = -section.centroid_from(Vector::in_plane(place)).xy();
        let sum = |given: S, added: S| (given + added).snapped(1e-13 * given.value().abs());
        let bending = point(sum(self.bending.x, self.normal * arm.y), sum(self.bending.y, -self.normal * arm.x));
        Self { bending, eccentric: Some(Eccentricity { place, bending: self.bending }), ..self }
    }

    /// With the moments that the script gave.
    pub fn as_given(self) -> Self {
        Self { bending: self.eccentric.map_or(self.bending, |eccentric| eccentric.bending), ..self }
    }

    pub fn has_shear(&self) -> bool {
        self.torque.value() != 0.0 || self.shear.max_norm() != 0.0
    }
}
