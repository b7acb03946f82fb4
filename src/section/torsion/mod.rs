//! Torsion, warping and shear, by finite elements.
//!
//! Each mesh is solved with cubic and with quartic elements. Their difference estimates the error and shows where it
//! lies, and the mesh is refined there until the estimate meets the tolerance.

mod cholesky;
mod domain;
mod element;
mod gaps;
mod grid;
mod mesh;
mod mesher;
mod moduli;
mod simplify;
mod singularity;
mod solution;
mod sparse;
mod stresses;

use std::cell::OnceCell;
use std::f64::consts::PI;
use std::rc::Rc;

use self::domain::Domain;
pub use self::gaps::Gap;
use self::mesh::Mesh;
use self::mesher::Mesher;
use self::solution::{Solution, Unsolved};
pub use self::stresses::{Peaks, Plot, Singularity};
use super::Section;
use crate::base::{Code, Problem, counted, is_cancelled, limits, progress};
use crate::geometry::Point;
use crate::number::{Scalar, significant};

pub const BY_ELEMENTS: &str = "torsion and shear are solved by finite elements";
pub const DEFAULT_TOLERANCE: f64 = 1e-3;

/// An element flatter than this cannot follow the stress around the end of a thin wall, at either order. No triangle
/// with angles of 20° is as flat.
const FLATTEST_AT_CORNERS: f64 = 1.0 / 6.0;
/// In polar radii of gyration: a shear centre or a skewness that symmetry makes zero is no farther from it on any mesh
/// that meets the usual tolerance.
const SYMMETRY_NOISE: f64 = 1e-4;
/// No estimate is lower than what rounding in the solver allows.
const LEAST_ERROR: f64 = 1e-10;
const MOST_ROUNDS: usize = 30;
/// Refinement is given up after this many rounds that do not lower the estimate.
const MOST_IDLE_ROUNDS: usize = 4;

/// In the section's own units.
#[derive(Clone, Copy, Debug)]
pub struct Warping {
    /// Counted from the centroid.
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
    /// How much of the error lies in each element.
    shares: Vec<f64>,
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
        let _shown = progress::Task::start("torsion", "meshing");
        let first = Domain::meshed(section, |domain| Self::solved(Mesher::new(&domain), Rc::new(domain)))?;
        first.refined(section.tolerance, |torsion| (torsion.error, torsion.shares.clone()))
    }

    fn solved(mut mesher: Mesher, domain: Rc<Domain>) -> Result<Self, Problem> {
        for _ in 0..MOST_ROUNDS {
            let mesh = mesher.mesh(&domain)?;
            let [cubic, quartic] = [3, 4].map(|order| Solution::new(&domain, &mesh, order));
            let both = side_by_side(|| cubic.solved(&mesh), || quartic.solved(&mesh));
            let both = both.1.and_then(|quartic| Ok([both.0?, quartic]));
            match both {
                Ok(solutions) => {
                    let (mut error, mut shares) = (
                        safety_factor(&domain) * solutions[1].distance(&solutions[0]),
                        solutions[1].differences(&solutions[0]),
                    );
                    for (share, unseen) in shares.iter_mut().zip(unseen_errors(&domain, &mesh, &solutions[1])) {
                        (error, *share) = (error + unseen, *share + unseen);
                    }
                    let (error, gap) = (error.max(LEAST_ERROR), OnceCell::new());
                    return Ok(Self { domain, mesher, mesh, solutions, error, shares, gap });
                }
                Err(Unsolved::Folded(elements)) => mesher.unfold(&domain, &mesh, &elements)?,
                Err(Unsolved::Singular) => break,
            }
        }
        Err(mesher::unmeshable())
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
            progress::say(
                "torsion",
                format!("{}, error {:.2} %", counted(current.elements(), "element"), 100.0 * error),
            );
            // The further from the goal, the more elements are split at once.
            let (largest, mean) =
                (shares.iter().copied().fold(0.0, f64::max), shares.iter().sum::<f64>() / shares.len() as f64);
            let threshold = (2.0 * mean * tolerance / error).clamp(0.013 * largest, 0.31 * largest);
            let mut mesher = current.mesher.clone();
            mesher.refine(
                &current.domain,
                &current.mesh,
                (0..shares.len()).filter(|element| shares[*element] >= threshold),
            );
            match Self::solved(mesher, current.domain.clone()) {
                Ok(finer) => current = finer,
                Err(_) if is_cancelled() => return Err(Problem::cancelled()),
                Err(_) => break,
            }
        }
        Ok(current)
    }

    /// The same for a result that needs a finer mesh than this, which stays as it is.
    fn refined_further(&self, tolerance: f64, judge: impl Fn(&Self) -> (f64, Vec<f64>)) -> Result<Self, Problem> {
        let mut mesher = self.mesher.clone();
        mesher.effort = 0;
        Self::solved(mesher, self.domain.clone())?.refined(tolerance, judge)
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
        // What is within the error of zero is so by symmetry. The skewness shows symmetry on a coarse mesh too.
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

    /// A nearly round section hardly warps, so its Iw is lost in an error that no other result would notice.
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
        let _shown = progress::Task::start("torsion", "refining for the warping constant");
        let judge = |torsion: &Self| {
            let [cubic, quartic] = &torsion.solutions;
            let shares = quartic.warping_differences(cubic);
            let change = (cubic.warping / quartic.warping.max(f64::MIN_POSITIVE) - 1.0).abs();
            ((safety_factor(&torsion.domain) * change.max(shares.iter().sum())).clamp(LEAST_ERROR, 1.0), shares)
        };
        let finer = (judge(self).0 > tolerance).then(|| self.refined_further(tolerance, judge)).transpose()?;
        let best = finer.as_ref().unwrap_or(self);
        Ok(constant(best, judge(best).0))
    }
}

/// How many times the quartic solution's error may exceed its difference from the cubic one.
///
/// Where the true solution is smooth, it is less. At a corner with exponent k, the error in energy falls as p^(−4k)
/// with the order p, which gives 1.3 for a crack and more between materials. Half as much again is allowed.
fn safety_factor(domain: &Domain) -> f64 {
    domain.worst_corner().and_then(|corner| corner.exponent).map_or(1.0, |exponent| {
        let ratio = 0.75_f64.powf(4.0 * exponent);
        (1.5 * ratio / (1.0 - ratio)).max(2.0)
    })
}

/// For each element, the error that both orders make alike if it is flat and near a corner. Their difference does not
/// show it.
///
/// The stress turns within about one thickness t of a wall's end or bend, and settles as exp(−π·d/t) at a distance d.
/// That changes the energy by less than is stored in a square of side t: by 0.32 of it in Saint-Venant's rectangle.
fn unseen_errors(domain: &Domain, mesh: &Mesh, solution: &Solution) -> Vec<f64> {
    let distances = mesh.distances_from(domain.corners.len());
    let unseen = |element: usize| {
        let (length, height) = mesh.length_and_height(element);
        if height >= FLATTEST_AT_CORNERS * length {
            return 0.0;
        }
        let distance = mesh.elements[element].corners.iter().map(|site| distances[*site]).fold(f64::MAX, f64::min);
        2.0 * height / length * solution.energy_share(element) * (-PI * distance / height).exp()
    };
    (0..mesh.elements.len()).map(unseen).collect()
}

/// On two threads, or one after the other where no thread can be started.
fn side_by_side<T: Send>(first: impl FnOnce() -> T + Send, second: impl FnOnce() -> T) -> (T, T) {
    let mut waiting = Some(first);
    let (done, second) = std::thread::scope(|scope| {
        let helper = std::thread::Builder::new().spawn_scoped(scope, || waiting.take().map(|first| first()));
        let second = second();
        (helper.ok().and_then(|helper| helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))), second)
    });
    (done.or_else(|| waiting.map(|first| first())).expect("the work was either done or left waiting"), second)
}
