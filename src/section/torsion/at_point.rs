//! The shear stress at one point.

use super::stresses::{Resultants, inside};
use super::{MIN_ERROR, Torsion};
use crate::base::{Problem, progress};
use crate::geometry::{Point, point};
use crate::number::Scalar;
use crate::section::{Load, Section};

/// Newton's method needs one step in a straight element, and few in a curved one.
const NEWTON_STEPS: usize = 8;
/// The stress at the point may be zero. So refinement counts the error against at least this share of the section's typical
/// stress, and a warning counts it against all of that.
const LEAST_SHARE: f64 = 0.1;

#[derive(Clone, Copy)]
pub struct PointStress {
    pub shear: Point,
    pub error: f64,
    /// Whether the point is a corner at which the stress has no bound.
    pub is_singular: bool,
}

impl Torsion {
    /// The mesh is refined around the point until the stress there meets the tolerance.
    pub fn shear_at<S: Scalar>(
        &self,
        section: &Section<S>,
        load: &Load<S>,
        place: Point,
    ) -> Result<PointStress, Problem> {
        self.require_one_piece()?;
        let _progress = progress::Task::start("torsion", "finding the stress at a point");
        let (loading, place) = (Resultants::of(section, load)?, (place - self.domain.center) / self.domain.scale);
        let corner = self.domain.corners.iter().find(|corner| (corner.place - place).length() < 1e-6);
        if corner.is_some_and(|corner| corner.is_convex) {
            return Ok(PointStress { shear: Point::origin(), error: 0.0, is_singular: false });
        }
        let is_singular = corner.is_some_and(|corner| corner.exponent.is_some());
        let estimate = |torsion: &Self| {
            let holders = torsion.holders(place);
            let error = torsion.stress_in(&holders, &loading, LEAST_SHARE).1;
            // The error at a point comes from the whole mesh too.
            let largest = torsion.indicators.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
            let mut indicators: Vec<f64> =
                torsion.indicators.iter().map(|indicator| error * indicator / largest).collect();
            holders.iter().for_each(|(element, _)| indicators[*element] = error);
            (error, indicators)
        };
        let is_coarse = !is_singular && estimate(self).0 > section.tolerance;
        let finer = is_coarse.then(|| self.refined_further(section.tolerance, estimate)).transpose()?;
        let best = finer.as_ref().unwrap_or(self);
        let (shear, error) = best.stress_in(&best.holders(place), &loading, 1.0);
        Ok(PointStress { shear, error, is_singular })
    }

    /// The greatest stress among these elements, and its relative error. They differ by more than that only between materials.
    fn stress_in(&self, holders: &[(usize, [f64; 3])], loading: &Resultants, least_share: f64) -> (Point, f64) {
        let at = |order: usize, element: usize, weights: [f64; 3]| {
            let solution = &self.solutions[order];
            self.shear(solution, element, &solution.at(element, &solution.reference.shapes(inside(weights))), loading)
        };
        let typical = (0..self.elements()).map(|element| at(1, element, [1.0 / 3.0; 3]).length()).sum::<f64>()
            / self.elements() as f64;
        let (mut greatest, mut difference) = (Point::origin(), 0.0_f64);
        for &(element, weights) in holders {
            let (rough, fine) = (at(0, element, weights), at(1, element, weights));
            difference = difference.max((fine - rough).length());
            greatest = if fine.length() > greatest.length() { fine } else { greatest };
        }
        let error = (difference / greatest.length().max(least_share * typical).max(f64::MIN_POSITIVE)).max(MIN_ERROR);
        // What is left of a component that is zero by symmetry is no more than the error.
        (greatest.map(|part| part.snapped(difference)), error)
    }

    /// The elements that hold a place, or else the nearest, each with the weights of its corners there.
    fn holders(&self, place: Point) -> Vec<(usize, [f64; 3])> {
        let distance = |element: usize, weights| (self.mesh.place(&self.domain, element, weights) - place).length();
        let mut found: Vec<(f64, usize, [f64; 3])> = Vec::new();
        for element in 0..self.elements() {
            if distance(element, [1.0 / 3.0; 3]) <= 2.0 * self.mesh.length_and_height(element).0 {
                let weights = self.weights_at(element, place);
                found.push((distance(element, weights), element, weights));
            }
        }
        let nearest = found.iter().map(|candidate| candidate.0).fold(f64::INFINITY, f64::min);
        found
            .into_iter()
            .filter(|candidate| candidate.0 <= nearest + 1e-9)
            .map(|(_, element, weights)| (element, weights))
            .collect()
    }

    /// Of a point of the element that is at the place, or near it if the place lies outside.
    fn weights_at(&self, element: usize, place: Point) -> [f64; 3] {
        let all = |local: Point| [(1.0 - local.x - local.y).max(0.0), local.x, local.y];
        let at = |local: Point| self.mesh.place(&self.domain, element, all(local));
        let mut local = point(1.0, 1.0) / 3.0;
        for _ in 0..NEWTON_STEPS {
            // The slopes are taken a little inside, where the element's map is defined.
            let base = local * (1.0 - 3e-6) + point(1e-6, 1e-6);
            let [u, v] = [point(5e-7, 0.0), point(0.0, 5e-7)].map(|step| (at(base + step) - at(base)) / 5e-7);
            let miss = place - at(local);
            let next = (local + point(miss.cross(v), u.cross(miss)) / u.cross(v)).map(|weight| weight.max(0.0));
            local = Some(next / (next.x + next.y).max(1.0)).filter(|next| next.length().is_finite()).unwrap_or(local);
        }
        all(local)
    }
}
