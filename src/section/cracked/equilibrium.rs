//! The search for the stresses that balance a load, where parts crack.
//!
//! Plane sections stay plane, so the stress in the reference material is a plane, cut off at zero where a part cracks.
//! The plane that balances the load has the least potential energy. That energy is convex, so Newton's method with a
//! line search finds it from anywhere, and it falls without end just when no plane balances the load.

use crate::base::{Code, Problem, effort, is_cancelled};
use crate::geometry::{Edge, Moments, Point, Tensor, moments_below, point};
use crate::number::Scalar;
use crate::section::{Load, Section};
use crate::shapes::Form;

/// Where the compressed zone is a thin strip, each step takes off only a share of its depth.
const MOST_STEPS: usize = 200;
/// The share of the load that may be left over; a few hundred roundings.
const BALANCED: f64 = 1e-13;
/// Where rounding stops the search before that, this much will do.
const NEARLY_BALANCED: f64 = 1e-9;
/// Strains this many times those of the uncracked section mean that it hinges on an edge, with nothing left to press on.
const MOST_GROWTH: f64 = 1e14;
/// The share of its stiffness that cracked material keeps for one step, if what is left could not bend both ways.
const RESIDUAL_STIFFNESS: f64 = 1e-6;

pub fn unbalanced() -> Problem {
    Problem::new(Code::Unbalanced, "no stresses can balance this load, since the section cracks through")
        .help("without reinforcement, `N` must be a compression that acts within the outline; else add bars on the stretched side")
}

/// A plane of stress, or else a load: the force, and its first moments about the centroid.
#[derive(Clone, Copy)]
pub struct Triple {
    pub mean: f64,
    pub gradient: Point,
}

impl Triple {
    fn plus(self, other: Self, times: f64) -> Self {
        Self { mean: self.mean + other.mean * times, gradient: self.gradient + other.gradient * times }
    }

    fn dot(self, other: Self) -> f64 {
        self.mean * other.mean + self.gradient.dot(other.gradient)
    }

    /// The load that this plane puts on a section.
    fn load_on(self, section: &Moments) -> Self {
        let (center, Tensor { xx, yy, xy }, slope) = (section.centroid(), section.central, self.gradient);
        let force = section.total * (self.mean + slope.dot(center));
        Self { mean: force, gradient: center * force + point(xx * slope.x + xy * slope.y, xy * slope.x + yy * slope.y) }
    }

    /// The plane that puts this load on a section.
    fn plane_in(self, section: &Moments) -> Self {
        let (center, Tensor { xx, yy, xy }) = (section.centroid(), section.central);
        let moment = self.gradient - center * self.mean;
        let gradient =
            point(yy * moment.x - xy * moment.y, xx * moment.y - xy * moment.x) / section.central.determinant();
        Self { mean: self.mean / section.total - gradient.dot(center), gradient }
    }
}

/// A part that carries no tension.
enum Brittle {
    /// Its boundary, and its signed weight.
    Area(Vec<Edge>, f64),
    Point(Moments),
}

/// Everything in it is counted from the uncracked centroid.
pub struct Equilibrium {
    load: Triple,
    whole: Moments,
    elastic: Vec<Moments>,
    brittle: Vec<Brittle>,
    size: f64,
}

impl Equilibrium {
    pub fn of<S: Scalar>(section: &Section<S>, load: &Load<S>) -> Result<Self, Problem> {
        let composite = &section.composite;
        composite.require_outlines(|piece| {
            piece.substance.cracks() && !matches!(piece.form, Form::Area(_) | Form::Point(..))
        })?;
        let centroid = section.centroid().xy().value();
        let centered = |moments: Moments<S>| {
            let moments = moments.map(S::value);
            Moments::centered(moments.total, moments.centroid_from(centroid), moments.central)
        };
        let (mut elastic, mut brittle) = (Vec::new(), Vec::new());
        for piece in composite.summands() {
            let moments = centered(section.weighting.weighed(piece).plane());
            let weight = section.weighting.weight(piece).value() * if piece.is_negative { -1.0 } else { 1.0 };
            match piece.area() {
                _ if !piece.substance.cracks() => elastic.push(moments),
                Some(area) => brittle.push(Brittle::Area(area.edges_from(centroid), weight)),
                None => brittle.push(Brittle::Point(moments)),
            }
        }
        let load = Triple { mean: load.normal.value(), gradient: point(-load.bending.y, load.bending.x).value() };
        Ok(Self { load, whole: centered(section.moments()), elastic, brittle, size: section.size })
    }

    /// The moments of each part that carries stress under this plane.
    fn active(&self, plane: Triple) -> Vec<Moments> {
        let compressed = self.brittle.iter().filter_map(|part| match part {
            Brittle::Area(boundary, weight) => {
                effort::spend(boundary.len());
                moments_below(boundary, plane.mean, plane.gradient).map(|moments| moments.weighted(*weight))
            }
            Brittle::Point(moments) => (plane.mean + plane.gradient.dot(moments.centroid()) < 0.0).then_some(*moments),
        });
        self.elastic.iter().copied().chain(compressed).collect()
    }

    fn left_over(&self, plane: Triple, active: &[Moments]) -> Triple {
        active.iter().fold(self.load, |rest, part| rest.plus(plane.load_on(part), -1.0))
    }

    pub fn solve(&self) -> Result<Triple, Problem> {
        let size_of_load = |load: Triple| load.mean.hypot(load.gradient.length() / self.size);
        let size_of_plane = |plane: Triple| plane.mean.hypot(plane.gradient.length() * self.size);
        let uncracked = self.load.plane_in(&self.whole);
        let (mut plane, mut best) = (uncracked, (f64::INFINITY, uncracked));
        for _ in 0..MOST_STEPS {
            if is_cancelled() {
                return Err(Problem::cancelled());
            }
            let mut active = self.active(plane);
            let rest = self.left_over(plane, &active);
            let share = size_of_load(rest) / size_of_load(self.load);
            let has_stalled = share >= best.0 && best.0 <= NEARLY_BALANCED;
            best = if share < best.0 { (share, plane) } else { best };
            if share <= BALANCED || has_stalled {
                break;
            }
            let is_stiff = |moments: &Moments| {
                moments.total > 0.0 && moments.central.determinant() > 1e-14 * moments.central.polar().powi(2)
            };
            if active.is_empty() || !is_stiff(&Moments::sum(&active)) {
                active.push(self.whole.weighted(RESIDUAL_STIFFNESS));
            }
            let step = rest.plane_in(&Moments::sum(&active));
            plane = plane.plus(step, self.share_of(step, plane, rest));
            if !(0.0..=MOST_GROWTH * size_of_plane(uncracked)).contains(&size_of_plane(plane)) {
                return Err(unbalanced());
            }
        }
        let (share, Triple { mean, gradient }) = best;
        // What rounding leaves of a slope that is zero by symmetry would tilt the neutral axis.
        let noise = 1e-11 * size_of_plane(best.1) / self.size;
        (share <= NEARLY_BALANCED)
            .then(|| Triple { mean, gradient: gradient.map(|part| part.snapped(noise)) })
            .ok_or_else(unbalanced)
    }

    /// How much of a step to take, so that the energy's slope along it has at least halved. That slope only ever rises.
    fn share_of(&self, step: Triple, plane: Triple, rest: Triple) -> f64 {
        let descent = |share: f64| {
            let moved = plane.plus(step, share);
            self.left_over(moved, &self.active(moved)).dot(step) / rest.dot(step)
        };
        let (mut short, mut long, mut share) = (0.0, f64::INFINITY, 1.0);
        for _ in 0..f64::MANTISSA_DIGITS {
            match descent(share) {
                left if left > 0.5 => short = share,
                left if left < -0.5 => long = share,
                _ => break,
            }
            share = if long.is_finite() { (short + long) / 2.0 } else { 2.0 * share };
        }
        share
    }
}
