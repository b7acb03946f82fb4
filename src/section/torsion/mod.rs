//! Torsion, warping and shear, by finite elements.
//!
//! Each mesh is solved with cubic and with quartic elements. Their difference estimates the error and shows where it
//! lies, and the mesh is refined there until the estimate meets the tolerance.

mod domain;
mod element;
mod mesh;
mod plan;
mod simplify;
mod solution;
mod sparse;
mod stresses;

use std::rc::Rc;

use self::domain::Domain;
use self::mesh::Mesh;
use self::plan::Plan;
use self::solution::{Solution, Unsolved};
pub use self::stresses::{Peaks, Plot};
use super::Section;
use crate::geometry::Point;
use crate::number::Scalar;
use crate::problem::{Problem, counted};
use crate::{interrupt, limits, progress};

pub const BY_ELEMENTS: &str = "torsion and shear are solved by finite elements";
pub const DEFAULT_TOLERANCE: f64 = 1e-3;

/// The quartic solution's error is less than its difference from the cubic one where the true solution is smooth,
/// but can reach 1.3 times that at a sharp corner.
const SAFETY_AT_CORNERS: f64 = 2.0;
/// No estimate is lower than what rounding in the solver allows.
const LEAST_ERROR: f64 = 1e-10;
const MOST_ROUNDS: usize = 30;
/// Refinement is given up after this many rounds that do not lower the estimate.
const MOST_IDLE_ROUNDS: usize = 4;

/// In the section's own units.
#[derive(Clone, Copy, Debug)]
pub struct Warping {
    pub constant: f64,
    /// Counted from the centroid.
    pub shear_center: Point,
    pub shear_areas: Point,
    /// About x and about y.
    pub monosymmetry: Point,
}

pub struct Torsion {
    domain: Rc<Domain>,
    plan: Plan,
    mesh: Mesh,
    /// Cubic and quartic.
    solutions: [Solution; 2],
    pub error: f64,
}

impl std::fmt::Debug for Torsion {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "Torsion on {} elements", self.mesh.elements.len())
    }
}

impl Torsion {
    pub fn of<S: Scalar>(section: &Section<S>) -> Result<Self, Problem> {
        section.require_continuum()?;
        let _shown = progress::Task::start("torsion: meshing");
        let first = Domain::meshed(section, |domain| Self::solved(Plan::new(&domain), Rc::new(domain)))?;
        first.refined(section.tolerance, |torsion| {
            (torsion.error, torsion.solutions[1].differences(&torsion.solutions[0]))
        })
    }

    fn solved(mut plan: Plan, domain: Rc<Domain>) -> Result<Self, Problem> {
        for _ in 0..MOST_ROUNDS {
            let mesh = plan.mesh(&domain)?;
            let [cubic, quartic] = [3, 4].map(|order| Solution::new(&domain, &mesh, order));
            let both = std::thread::scope(|scope| {
                let cubic = scope.spawn(|| cubic.solved(&mesh));
                let quartic = quartic.solved(&mesh);
                let cubic = cubic.join().unwrap_or(Err(Unsolved::Singular));
                quartic.and_then(|quartic| Ok([cubic?, quartic]))
            });
            match both {
                Ok(solutions) => {
                    let safety =
                        if domain.corners.iter().any(|corner| corner.is_singular) { SAFETY_AT_CORNERS } else { 1.0 };
                    return Ok(Self {
                        error: LEAST_ERROR.max(safety * solutions[1].distance(&solutions[0])),
                        domain,
                        plan,
                        mesh,
                        solutions,
                    });
                }
                Err(Unsolved::Folded(elements)) => plan.unfold(&domain, &mesh, &elements)?,
                Err(Unsolved::Singular) => break,
            }
        }
        Err(plan::unmeshable())
    }

    /// Refines until `judge` finds an error within the tolerance, or no more can be done. It also gives each element's share.
    fn refined(self, tolerance: f64, judge: impl Fn(&Self) -> (f64, Vec<f64>)) -> Result<Self, Problem> {
        let (mut current, mut least, mut idle) = (self, f64::INFINITY, 0);
        for _ in 0..MOST_ROUNDS {
            let (error, shares) = judge(&current);
            idle = if error < 0.9 * least { 0 } else { idle + 1 };
            least = least.min(error);
            if error <= tolerance || idle == MOST_IDLE_ROUNDS || current.elements() > limits::MESH_ELEMENTS / 2 {
                break;
            }
            progress::say(format!("torsion: {}, error {:.2} %", counted(current.elements(), "element"), 100.0 * error));
            // The further from the goal, the more elements are split at once.
            let (largest, mean) =
                (shares.iter().copied().fold(0.0, f64::max), shares.iter().sum::<f64>() / shares.len() as f64);
            let threshold = (2.0 * mean * tolerance / error).clamp(0.013 * largest, 0.31 * largest);
            let mut plan = current.plan.clone();
            plan.refine(
                &current.domain,
                &current.mesh,
                (0..shares.len()).filter(|element| shares[*element] >= threshold),
            );
            match Self::solved(plan, current.domain.clone()) {
                Ok(finer) => current = finer,
                Err(_) if interrupt::requested() => return Err(Problem::interrupted()),
                Err(_) => break,
            }
        }
        Ok(current)
    }

    pub fn elements(&self) -> usize {
        self.mesh.elements.len()
    }

    pub fn pieces(&self) -> usize {
        self.mesh.pieces
    }

    /// J; of separate pieces, the sum of theirs.
    pub fn constant(&self) -> f64 {
        self.solutions[1].energies[0] * self.domain.scale.powi(4)
    }

    fn require_one_piece(&self) -> Result<(), Problem> {
        match self.mesh.pieces {
            1 => Ok(()),
            pieces => Err(Problem::new(format!("the section is in {pieces} separate pieces, and how they warp and share shear depends on what joins them"))
                .help("only `J`, the sum of theirs, is defined; parts that touch at a point are not joined")),
        }
    }

    pub fn warping(&self) -> Result<Warping, Problem> {
        self.require_one_piece()?;
        let (solution, scale) = (&self.solutions[1], self.domain.scale);
        // What is within the error of zero is so by symmetry.
        let noise = self.error.min(1e-4);
        let center = solution.shear_center.map(|part| part.snapped(noise));
        let skew = (center.map(|part| 2.0 * part) - solution.skewness).map(|part| part.snapped(noise));
        Ok(Warping {
            constant: solution.warping.snapped(noise * solution.least_warping()) * scale.powi(6),
            shear_center: center * scale,
            shear_areas: Point { x: solution.energies[1], y: solution.energies[2] }
                .map(|energy| scale * scale / energy),
            monosymmetry: Point { x: skew.y, y: skew.x } * scale,
        })
    }
}
