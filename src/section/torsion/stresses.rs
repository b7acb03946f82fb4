//! Shear and von Mises stresses under a load, and fields to plot.

use super::domain::Domain;
use super::element::ShapeFunctions;
use super::mesher::Mesher;
use super::solution::{PointValues, Solution};
use super::{MIN_ERROR, Torsion};
use crate::base::Problem;
use crate::geometry::{Point, clipped};
use crate::number::Scalar;
use crate::section::{Load, NormalStress, Section};

/// Steps along an element's side at which stresses are first sampled.
const COARSE_STEPS: usize = 4;
/// Elements whose samples reach this fraction of the highest are searched more finely, since coarse samples can miss a
/// peak between them. A lower value is safer and slower.
const NEAR_THE_PEAK: f64 = 0.93;

#[derive(Clone, Copy, Debug)]
pub struct Peak {
    pub value: f64,
    pub place: Point,
    pub singularity: Option<Singularity>,
    pub error: f64,
}

/// A corner at which the true stress has no bound, whatever the mesh finds there.
#[derive(Clone, Copy, Debug)]
pub struct Singularity {
    pub place: Point,
    pub joins_materials: bool,
    /// Whether the mesh has its peak there. A coarse one may find a higher stress elsewhere.
    pub holds_the_peak: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Peaks {
    pub shear: Peak,
    pub von_mises: Peak,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Plot {
    Normal,
    Shear,
    VonMises,
    Warping,
}

/// Small triangles that cover the section, with a value at each corner.
pub type Field = Vec<[(Point, f64); 3]>;

/// A load, in the section's own units.
#[derive(Clone, Copy)]
pub(super) struct Resultants {
    normal: NormalStress<f64>,
    /// T, Vx and Vy.
    shear: [f64; 3],
}

impl Resultants {
    pub(super) fn of<S: Scalar>(section: &Section<S>, load: &Load<S>) -> Result<Self, Problem> {
        let normal = section.normal_stress(load)?;
        Ok(Self {
            normal: NormalStress { mean: normal.mean.value(), gradient: normal.gradient.value() },
            shear: [section.torque(load)?, load.shear.x, load.shear.y].map(S::value),
        })
    }
}

fn lattice(steps: usize) -> impl Iterator<Item = [f64; 3]> {
    (0..=steps)
        .flat_map(move |i| (0..=steps - i).map(move |j| [steps - i - j, i, j].map(|count| count as f64 / steps as f64)))
}

/// The triangles between the points of a lattice.
fn cells(steps: usize) -> impl Iterator<Item = [[f64; 3]; 3]> {
    let at = move |i: usize, j: usize| [steps - i - j, i, j].map(|count| count as f64 / steps as f64);
    let pair = move |i: usize, j: usize| {
        [
            Some([at(i, j), at(i + 1, j), at(i, j + 1)]),
            (i + j + 2 <= steps).then(|| [at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)]),
        ]
    };
    (0..steps).flat_map(move |i| (0..steps - i).flat_map(move |j| pair(i, j))).flatten()
}

/// Moves a corner point slightly into its element. At the very tip of a cusp an element has no width, so the gradient
/// is undefined there.
pub(super) fn inside(weights: [f64; 3]) -> [f64; 3] {
    if weights.contains(&1.0) { weights.map(|weight| weight * (1.0 - 3e-6) + 1e-6) } else { weights }
}

impl Torsion {
    pub(super) fn shear(
        &self,
        solution: &Solution,
        element: usize,
        values: &PointValues,
        loading: &Resultants,
    ) -> Point {
        let (scale, unit, [torque, across, up]) = (self.domain.scale, values.stresses, loading.shear);
        (unit[0] * (torque / (solution.energies[0] * scale)) + unit[1] * across + unit[2] * up)
            * (self.mesh.elements[element].moduli.shear / (scale * scale))
    }

    /// The place, relative to the centroid, and the value there.
    fn stress(
        &self,
        solution: &Solution,
        element: usize,
        shapes: &ShapeFunctions,
        loading: &Resultants,
        plot: Plot,
    ) -> (Point, f64) {
        let values = solution.at(element, shapes);
        let PointValues { place, determinant, warping, .. } = values;
        let (scale, moduli) = (self.domain.scale, self.mesh.elements[element].moduli);
        let shear = self.shear(solution, element, &values, loading).length();
        let normal = moduli.elastic * loading.normal.at(place * scale);
        let value = match plot {
            Plot::Normal => normal,
            Plot::Warping => solution.normalised(place, warping) * scale * scale,
            _ if determinant <= 0.0 || !shear.is_finite() => 0.0,
            Plot::Shear => shear,
            Plot::VonMises => (normal * normal + 3.0 * shear * shear).sqrt(),
        };
        (place * scale, value)
    }

    /// The peak, and each element's indicator for the peak's error.
    fn peak(&self, loading: &Resultants, plot: Plot) -> (Peak, Vec<f64>) {
        let [cubic, quartic] = &self.solutions;
        let shapes = |solution: &Solution| {
            lattice(COARSE_STEPS).map(|weights| solution.reference.shapes(inside(weights))).collect::<Vec<_>>()
        };
        let (rough, fine) = (shapes(cubic), shapes(quartic));
        let sampled = |element: usize| {
            let pairs = fine.iter().zip(&rough).map(|(fine, rough)| {
                (
                    self.stress(quartic, element, fine, loading, plot).1,
                    self.stress(cubic, element, rough, loading, plot).1,
                )
            });
            pairs.fold((0.0_f64, 0.0_f64), |(most, uncertainty), (value, other)| {
                (most.max(value), uncertainty.max((value - other).abs()))
            })
        };
        let samples: Vec<(f64, f64)> = (0..self.elements()).map(sampled).collect();
        let highest = samples.iter().map(|sample| sample.0).fold(0.0, f64::max);
        let candidates = (0..self.elements()).filter(|element| samples[*element].0 >= NEAR_THE_PEAK * highest);
        let (element, (place, value)) = candidates
            .map(|element| (element, self.climb(element, loading, plot)))
            // The margin keeps rounding error from choosing among equal peaks.
            .reduce(|best, candidate| if candidate.1.1 > best.1.1 * (1.0 + 1e-9) { candidate } else { best })
            .unwrap_or((0, (Point::origin(), 0.0)));
        let corner = self.mesh.elements[element]
            .corners
            .iter()
            .filter_map(|site| self.domain.corners.get(*site))
            .find(|corner| corner.exponent.is_some());
        // An element contributes only as far as its uncertainty could lift it above the peak.
        let excess = |(most, uncertainty): &(f64, f64)| {
            uncertainty.min((most + uncertainty - highest).max(0.0)) / highest.max(f64::MIN_POSITIVE)
        };
        let indicators: Vec<f64> = samples.iter().map(excess).collect();
        let at = |arm: Point| self.domain.center + arm;
        let singularity = corner.or_else(|| self.domain.worst_corner()).map(|singular| Singularity {
            place: at(singular.place * self.domain.scale),
            joins_materials: singular.joins_materials,
            holds_the_peak: corner.is_some(),
        });
        (
            Peak {
                value,
                place: at(corner.map_or(place, |corner| corner.place * self.domain.scale)),
                singularity,
                error: indicators.iter().copied().fold(MIN_ERROR, f64::max),
            },
            indicators,
        )
    }

    /// The largest value in an element, by a pattern search that halves its step five times around the best sample.
    fn climb(&self, element: usize, loading: &Resultants, plot: Plot) -> (Point, f64) {
        let solution = &self.solutions[1];
        let at = |weights: [f64; 3]| {
            (weights, self.stress(solution, element, &solution.reference.shapes(inside(weights)), loading, plot))
        };
        let higher = |best: ([f64; 3], (Point, f64)), candidate: ([f64; 3], (Point, f64))| {
            if candidate.1.1 > best.1.1 { candidate } else { best }
        };
        let mut best = lattice(COARSE_STEPS).map(at).fold(at([1.0, 0.0, 0.0]), higher);
        for step in (1..6).map(|halvings| 1.0 / (COARSE_STEPS << halvings) as f64) {
            let start = best.0;
            let moves =
                [(0, 1), (1, 0), (1, 2), (2, 1), (2, 0), (0, 2)].into_iter().filter(|(from, _)| start[*from] >= step);
            best = moves
                .map(|(from, to)| {
                    at(std::array::from_fn(|corner| {
                        start[corner] + step * (f64::from(corner == to) - f64::from(corner == from))
                    }))
                })
                .fold(best, higher);
        }
        best.1
    }

    /// Refines further around the peaks, unless they lie at singular corners.
    pub fn peaks<S: Scalar>(&self, section: &Section<S>, load: &Load<S>) -> Result<Peaks, Problem> {
        self.require_one_piece()?;
        let _progress = crate::base::progress::Task::start("torsion", "finding the peak stresses");
        let loading = Resultants::of(section, load)?;
        let estimate = |torsion: &Self| {
            let open = [Plot::Shear, Plot::VonMises]
                .map(|plot| torsion.peak(&loading, plot))
                .into_iter()
                .filter(|(peak, _)| !peak.singularity.is_some_and(|corner| corner.holds_the_peak));
            open.fold((0.0_f64, vec![0.0_f64; torsion.elements()]), |(error, indicators), (peak, of_peak)| {
                (error.max(peak.error), indicators.iter().zip(of_peak).map(|(a, b)| a.max(b)).collect())
            })
        };
        let finer = if estimate(self).0 > section.tolerance {
            Some(self.refined_further(section.tolerance, estimate)?)
        } else {
            None
        };
        let best = finer.as_ref().unwrap_or(self);
        Ok(Peaks { shear: best.peak(&loading, Plot::Shear).0, von_mises: best.peak(&loading, Plot::VonMises).0 })
    }

    pub fn field<S: Scalar>(section: &Section<S>, load: &Load<S>, plot: Plot) -> Result<Field, Problem> {
        // The normal stress must not need the shear centre.
        let loading =
            Resultants::of(section, &if plot == Plot::Normal { Load { eccentric: None, ..*load } } else { *load })?;
        // Aims at 9000 triangles in all, which trades a smooth picture against the size of its file.
        let divisions = |elements: usize| (9000.0 / elements as f64).sqrt().clamp(1.0, 8.0) as usize;
        if plot == Plot::Normal {
            // It needs no solution, so it serves for separate pieces and lumped bars too.
            let (mesh, domain) = Domain::meshed(section, |domain| Ok((Mesher::new(&domain).mesh(&domain)?, domain)))?;
            let corner = |element: usize, weights: [f64; 3]| {
                let arm = mesh.place(&domain, element, weights) * domain.scale;
                (domain.center + arm, mesh.elements[element].moduli.elastic * loading.normal.at(arm))
            };
            let mut field = Field::new();
            for (index, element) in mesh.elements.iter().enumerate() {
                for cell in cells(divisions(mesh.elements.len())).map(|cell| cell.map(|weights| corner(index, weights)))
                {
                    // A crack is left blank.
                    let kept = if element.moduli.cracks { clipped(&cell, 0.0, -1.0) } else { cell.to_vec() };
                    field.extend((2..kept.len()).map(|last| [kept[0], kept[last - 1], kept[last]]));
                }
            }
            return Ok(field);
        }
        section.require_uncracked(load)?;
        let torsion = section.torsion()?;
        torsion.require_one_piece()?;
        let solution = &torsion.solutions[1];
        let shapes: Vec<_> = cells(divisions(torsion.elements()))
            .map(|cell| cell.map(|weights| solution.reference.shapes(inside(weights))))
            .collect();
        let corner = |element: usize, shapes: &ShapeFunctions| {
            let (arm, value) = torsion.stress(solution, element, shapes, &loading, plot);
            (torsion.domain.center + arm, value)
        };
        Ok((0..torsion.elements())
            .flat_map(|element| {
                shapes.iter().map(move |cell| cell.each_ref().map(|at_corner| corner(element, at_corner)))
            })
            .collect())
    }
}
