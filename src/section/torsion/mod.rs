//! Torsion, warping and shear, by finite elements.
//!
//! Each mesh is solved with cubic and with quartic elements. Their difference estimates the error and shows where it
//! lies, and the mesh is refined there until the estimate meets the tolerance.

mod at_point;
mod cholesky;
mod course;
mod domain;
mod element;
mod elimination;
mod gaps;
mod grid;
mod mesh;
mod mesher;
mod moduli;
mod rules;
mod simplify;
mod singularity;
mod solution;

mod stresses;

use std::cell::OnceCell;
use std::f64::consts::PI;
use std::rc::Rc;

pub use self::at_point::PointStress;
use self::domain::Domain;
pub use self::gaps::Gap;
use self::mesh::Mesh;
use self::mesher::Mesher;
use self::solution::{Solution, SolveError};
pub use self::stresses::{Peaks, Plot, Singularity};
use super::Section;
use crate::base::{Code, Problem, counted, is_cancelled, limits, progress};
use crate::geometry::Point;
use crate::number::{Scalar, significant};

pub const BY_ELEMENTS: &str = "torsion and shear are solved by finite elements";
/// The relative error to refine to: about three digits, as in profile tables. A tighter one needs more elements.
pub const DEFAULT_TOLERANCE: f64 = 1e-3;

/// An element whose height over length is below this cannot follow the stress around the end of a thin wall, at either
/// order. A triangle with no angle below 20° has at least tan(20°)/2 ≈ 0.18.
const MIN_ASPECT_AT_CORNERS: f64 = 1.0 / 6.0;
/// The largest shear centre offset or skewness that is snapped to zero, in polar radii of gyration. Where symmetry
/// makes them zero, a mesh that meets the default tolerance leaves less than this.
const SYMMETRY_NOISE: f64 = 1e-4;
/// The floor of every error estimate, since rounding in the solver limits the accuracy.
const MIN_ERROR: f64 = 1e-10;
/// A backstop, so that the loops that refine and unfold the mesh always end.
const MAX_ROUNDS: usize = 30;
/// Refinement is given up after this many rounds that do not lower the estimate.
const MAX_STALLED_ROUNDS: usize = 4;

/// On fewer elements, starting a thread takes about as long as it saves.
const FEWEST_FOR_A_THREAD: usize = 400;

/// In the section's own units.
#[derive(Clone, Copy, Debug)]
pub struct Warping {
    /// Relative to the centroid.
    pub shear_center: Point,
    pub shear_areas: Point,
    /// About x and about y.
    pub monosymmetry: Point,
}

/// Iw, and its estimated relative error.
#[derive(Clone, Copy, Debug)]
pub struct WarpingConstant {
    pub value: f64,
    pub error: f64,
}

pub struct Torsion {
    domain: Rc<Domain>,
    mesher: Mesher,
    mesh: Mesh,
    /// Cubic and quartic.
    solutions: [Solution; 2],
    pub error: f64,
    /// The error indicator of each element: how much of the error lies in it.
    indicators: Vec<f64>,
    gap: OnceCell<Option<Gap>>,
}

impl std::fmt::Debug for Torsion {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "Torsion on {} elements", self.mesh.elements.len())
    }
}

impl Torsion {
    pub fn of<S: Scalar>(section: &Section<S>) -> Result<Self, Problem> {
        section.require_continuum()?;
        let _progress = progress::Task::start("torsion", "meshing");
        let first = Domain::meshed(section, |domain| Self::solved(Mesher::new(&domain), Rc::new(domain)))?;
        first.refined(section.tolerance, |torsion| (torsion.error, torsion.indicators.clone()))
    }

    fn solved(mut mesher: Mesher, domain: Rc<Domain>) -> Result<Self, Problem> {
        for _ in 0..MAX_ROUNDS {
            let mesh = mesher.mesh(&domain)?;
            let [cubic, quartic] = [3, 4].map(|order| Solution::new(&domain, &mesh, order));
            let order = mesh.elimination_order().ok_or_else(mesher::unmeshable)?;
            let both = match mesh.elements.len() < FEWEST_FOR_A_THREAD {
                true => (cubic.solved(&mesh, &order), quartic.solved(&mesh, &order)),
                false => in_parallel(|| cubic.solved(&mesh, &order), || quartic.solved(&mesh, &order)),
            };
            let both = both.1.and_then(|quartic| Ok([both.0?, quartic]));
            match both {
                Ok([mut cubic, mut quartic]) => {
                    quartic.compare(&mut cubic);
                    let solutions = [cubic, quartic];
                    let (mut error, mut indicators) =
                        (safety_factor(&domain) * solutions[1].distance(&solutions[0]), solutions[1].differences());
                    for (indicator, undetected) in
                        indicators.iter_mut().zip(undetected_errors(&domain, &mesh, &solutions[1]))
                    {
                        (error, *indicator) = (error + undetected, *indicator + undetected);
                    }
                    let (error, gap) = (error.max(MIN_ERROR), OnceCell::new());
                    return Ok(Self { domain, mesher, mesh, solutions, error, indicators, gap });
                }
                Err(SolveError::Folded(elements)) => mesher.unfold(&domain, &mesh, &elements)?,
                Err(SolveError::Singular) => break,
            }
        }
        Err(mesher::unmeshable())
    }

    /// Refines adaptively until the error is within the tolerance, or no more can be done. `estimate` returns the error
    /// and each element's error indicator.
    fn refined(self, tolerance: f64, estimate: impl Fn(&Self) -> (f64, Vec<f64>)) -> Result<Self, Problem> {
        let (mut current, mut least, mut stalled) = (self, f64::INFINITY, 0);
        for _ in 0..MAX_ROUNDS {
            let (error, indicators) = estimate(&current);
            // A round makes progress only if it lowers the best estimate by a tenth.
            stalled = if error < 0.9 * least { 0 } else { stalled + 1 };
            least = least.min(error);
            if error <= tolerance || stalled == MAX_STALLED_ROUNDS || current.elements() > limits::MESH_ELEMENTS / 2 {
                break;
            }
            progress::say(
                "torsion",
                format!("{}, error {:.2} %", counted(current.elements(), "element"), 100.0 * error),
            );
            // The further from the tolerance, the more elements are split at once. The clamp is a chosen trade-off: a
            // lower threshold needs fewer rounds, and a higher one wastes fewer elements.
            let (largest, mean) = (
                indicators.iter().copied().fold(0.0, f64::max),
                indicators.iter().sum::<f64>() / indicators.len() as f64,
            );
            let threshold = (2.0 * mean * tolerance / error).clamp(0.013 * largest, 0.31 * largest);
            let mut mesher = current.mesher.clone();
            mesher.refine(
                &current.domain,
                &current.mesh,
                (0..indicators.len()).filter(|element| indicators[*element] >= threshold),
            );
            match Self::solved(mesher, current.domain.clone()) {
                Ok(finer) => current = finer,
                Err(_) if is_cancelled() => return Err(Problem::cancelled()),
                Err(_) => break,
            }
        }
        Ok(current)
    }

    /// Refines a copy, with a fresh effort budget, for a result that needs a finer mesh.
    fn refined_further(&self, tolerance: f64, estimate: impl Fn(&Self) -> (f64, Vec<f64>)) -> Result<Self, Problem> {
        let mut mesher = self.mesher.clone();
        mesher.effort = 0;
        Self::solved(mesher, self.domain.clone())?.refined(tolerance, estimate)
    }

    pub fn elements(&self) -> usize {
        self.mesh.elements.len()
    }

    pub fn pieces(&self) -> usize {
        self.mesh.pieces
    }

    /// The torsion constant J. For separate pieces, the sum of their constants.
    pub fn constant(&self) -> f64 {
        self.solutions[1].energies[0] * self.domain.scale.powi(4)
    }

    /// Between separate pieces, the narrowest gap. In one piece, a hairline slit that opens a cell.
    pub fn gap(&self) -> Option<Gap> {
        *self.gap.get_or_init(|| gaps::find(&self.domain, &self.mesh))
    }

    /// "2 separate pieces", with where they come nearest.
    pub fn separation(&self) -> String {
        let nearest = self.gap().map_or(String::new(), |gap| match gap.width {
            0.0 => format!(", which touch only at {}", gap.place_text()),
            width => format!(", which come nearest at {}, {} apart", gap.place_text(), significant(width, 3)),
        });
        format!("{} separate pieces{nearest}", self.mesh.pieces)
    }

    fn require_one_piece(&self) -> Result<(), Problem> {
        match self.mesh.pieces {
            1 => Ok(()),
            _ => Err(Problem::new(
                Code::SeparatePieces,
                format!(
                    "the section is in {}; how they warp and share shear depends on what joins them",
                    self.separation()
                ),
            )
            .help("only `J`, the sum of theirs, is defined; parts that touch at a point are not joined")),
        }
    }

    pub fn warping(&self) -> Result<Warping, Problem> {
        self.require_one_piece()?;
        let (solution, scale) = (&self.solutions[1], self.domain.scale);
        // A value within the error of zero is taken as zero by symmetry. The skewness shows symmetry even on a coarse
        // mesh.
        let along = |pick: fn(Point) -> f64| {
            let (center, skewness) = (pick(solution.shear_center), pick(solution.skewness));
            if skewness.abs() <= SYMMETRY_NOISE.min(self.error) && center.abs() <= self.error {
                return (0.0, 0.0);
            }
            let noise = self.error.min(SYMMETRY_NOISE);
            (center.snapped(noise), (2.0 * center.snapped(noise) - skewness).snapped(noise))
        };
        let (x, y) = (along(|p| p.x), along(|p| p.y));
        Ok(Warping {
            shear_center: Point { x: x.0, y: y.0 } * scale,
            shear_areas: Point { x: solution.energies[1], y: solution.energies[2] }
                .map(|energy| scale * scale / energy),
            monosymmetry: Point { x: y.1, y: x.1 } * scale,
        })
    }

    /// Iw. For a nearly round section it is so small that an error harmless to the other results swamps it, so the mesh
    /// is refined further.
    pub fn warping_constant(&self, tolerance: f64) -> Result<WarpingConstant, Problem> {
        self.require_one_piece()?;
        let constant = |torsion: &Self, error: f64| WarpingConstant {
            value: torsion.solutions[1].warping * self.domain.scale.powi(6),
            error,
        };
        if self.domain.is_axisymmetric() {
            return Ok(WarpingConstant { value: 0.0, error: 0.0 });
        }
        if !self.solutions[1].hardly_warps() {
            return Ok(constant(self, self.error));
        }
        let _progress = progress::Task::start("torsion", "refining for the warping constant");
        let estimate = |torsion: &Self| {
            let [cubic, quartic] = &torsion.solutions;
            let indicators = quartic.warping_differences();
            let change = (cubic.warping / quartic.warping.max(f64::MIN_POSITIVE) - 1.0).abs();
            ((safety_factor(&torsion.domain) * change.max(indicators.iter().sum())).clamp(MIN_ERROR, 1.0), indicators)
        };
        let finer = (estimate(self).0 > tolerance).then(|| self.refined_further(tolerance, estimate)).transpose()?;
        let best = finer.as_ref().unwrap_or(self);
        Ok(constant(best, estimate(best).0))
    }
}

/// How many times the quartic solution's error may exceed its difference from the cubic one.
///
/// Where the true solution is smooth, the error is below the difference. At a corner with exponent k, the error in
/// energy falls as p^(−4k) with the order p (the p-version's rate; Szabó and Babuška, Finite Element Analysis). With q
/// = (3/4)^(4k) the factor is q/(1 − q): 1.3 for a crack, and more between materials. It is given a margin of 1.5, and
/// is at least 2.
fn safety_factor(domain: &Domain) -> f64 {
    domain.worst_corner().and_then(|corner| corner.exponent).map_or(1.0, |exponent| {
        let ratio = 0.75_f64.powf(4.0 * exponent);
        (1.5 * ratio / (1.0 - ratio)).max(2.0)
    })
}

/// For each flat element near a corner, the error that both orders share, and that their difference therefore misses.
///
/// The stress turns within about one thickness t of a wall's end or bend, and the disturbance decays as exp(−π·d/t) at
/// a distance d. That changes the energy by less than is stored in a square of side t. Saint-Venant's thin rectangle
/// has J ≈ (b − 0.63t)·t³/3, which is 0.32 of such a square for each end.
fn undetected_errors(domain: &Domain, mesh: &Mesh, solution: &Solution) -> Vec<f64> {
    let distances = mesh.distances_from(domain.corners.len());
    let undetected = |element: usize| {
        let (length, height) = mesh.length_and_height(element);
        if height >= MIN_ASPECT_AT_CORNERS * length {
            return 0.0;
        }
        let distance = mesh.elements[element].corners.iter().map(|site| distances[*site]).fold(f64::MAX, f64::min);
        2.0 * height / length * solution.energy_share(element) * (-PI * distance / height).exp()
    };
    (0..mesh.elements.len()).map(undetected).collect()
}

/// On two threads, or one after the other where no thread can be started.
fn in_parallel<T: Send>(first: impl FnOnce() -> T + Send, second: impl FnOnce() -> T) -> (T, T) {
    let mut waiting = Some(first);
    let (done, second) = std::thread::scope(|scope| {
        let helper = std::thread::Builder::new().spawn_scoped(scope, || waiting.take().map(|first| first()));
        let second = second();
        (helper.ok().and_then(|helper| helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))), second)
    });
    (done.or_else(|| waiting.map(|first| first())).expect("the work was either done or left waiting"), second)
}
