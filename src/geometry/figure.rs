//! A plane area: its true boundary with its moments.

use std::rc::Rc;

use super::edge::bounds;
use super::overlay::{union, without_doubled_edges};
use super::{Affine, Edge, Moments, Point, area_moments, reach, reversed};
use crate::base::{Code, Problem};
use crate::number::Scalar;

pub const TRACED: &str = "the boundary is traced numerically";

#[derive(Debug)]
pub struct Figure<S> {
    pub edges: Vec<Edge<S>>,
    pub moments: Moments<S>,
    /// If the boundary was traced numerically and the area is a signed sum of parts, the edges of those parts. They
    /// still give closed forms. Empty otherwise.
    pub summands: Vec<Edge<S>>,
}

impl<S: Scalar> Figure<S> {
    /// From edges known to run counter-clockwise around the area without crossing.
    pub fn new(edges: Vec<Edge<S>>) -> Self {
        Self { moments: area_moments(&edges), edges, summands: Vec::new() }
    }

    /// The edges to integrate over: the summands if there are any, else the boundary.
    pub fn integrable(&self) -> &[Edge<S>] {
        if self.summands.is_empty() { &self.edges } else { &self.summands }
    }

    /// The largest `direction · P`. A traced boundary has no closed form, so a summand that reaches the same level, to
    /// within rounding, supplies it.
    pub fn reach(&self, direction: Point<S>) -> Option<S> {
        let most = reach(&self.edges, direction)?;
        let levels = || self.summands.iter().flat_map(|edge| edge.levels(direction));
        let noise = 1e-12 * levels().map(|level| level.value().abs()).fold(0.0, f64::max);
        Some(levels().find(|level| (*level - most).value().abs() <= noise).unwrap_or(most))
    }

    /// The sum of something over the boundary's edges. A traced boundary has no closed form, so the summands supply it,
    /// less the straight stretches that they share, if that comes to the same.
    pub fn along_boundary(&self, of_edge: &dyn Fn(&Edge<S>) -> S) -> S {
        /// The search for shared stretches takes quadratic time.
        const MOST_COMPARED: usize = 200;
        let traced = S::total(self.edges.iter().map(of_edge));
        if self.summands.is_empty() || !S::EXACT {
            return traced;
        }
        let lines: Vec<&Edge<S>> =
            self.summands.iter().filter(|edge| edge.curve.is_none()).take(MOST_COMPARED).collect();
        let pairs = (0..lines.len()).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
        let shared = pairs.filter_map(|(earlier, later)| shared_stretch(lines[earlier], lines[later]));
        let summed = S::total(self.summands.iter().map(of_edge)) - S::total(shared.map(|edge| of_edge(&edge))) * 2.0;
        if (summed - traced).value().abs() <= 1e-11 * traced.value().abs() {
            summed.with_value(traced.value())
        } else {
            traced
        }
    }

    /// From outlines that may touch but do not overlap.
    pub fn from_strips(strips: Vec<Vec<Edge<S>>>) -> Result<Self, Problem> {
        let mut figures: Vec<Self> = strips.into_iter().map(Self::new).collect();
        if figures.len() == 1 {
            return Ok(figures.remove(0));
        }
        let moments = Moments::sum(&figures.iter().map(|figure| figure.moments).collect::<Vec<_>>());
        let outlines: Vec<Vec<Edge>> =
            figures.iter().map(|figure| figure.edges.iter().map(|edge| edge.map(S::value)).collect()).collect();
        let summands = figures.into_iter().flat_map(|figure| figure.edges).collect();
        Ok(Self { edges: lifted(&union(&outlines, 0.0)?, TRACED), moments, summands })
    }

    /// From a user's closed path, in either direction.
    pub fn from_path(mut edges: Vec<Edge<S>>) -> Result<Self, Problem> {
        if area_moments(&edges).total.value() < 0.0 {
            edges = reversed(edges);
        }
        let cleaned = without_doubled_edges(&edges.iter().map(|edge| edge.map(S::value)).collect::<Vec<_>>())?;
        let mut figure = Self::new(edges);
        if let Some(cleaned) = cleaned {
            figure.summands = std::mem::replace(&mut figure.edges, lifted(&cleaned, TRACED));
        }
        // An area below 1e-14 of the size squared is what rounding leaves of collinear corners.
        if figure.edges.is_empty() || figure.moments.total.value() <= 1e-14 * bounds(&figure.edges).size().powi(2) {
            return Err(Problem::new(Code::BadShape, "this outline encloses no area")
                .help("it needs at least three corners that are not in one line"));
        }
        Ok(figure)
    }
}

/// Where two straight edges run along one another in opposite directions.
fn shared_stretch<S: Scalar>(a: &Edge<S>, b: &Edge<S>) -> Option<Edge<S>> {
    let (start, run) = (a.from.value(), (a.to - a.from).value());
    let along = |p: Point<S>| (p.value() - start).dot(run) / run.dot(run);
    let is_on_line = |p: Point<S>| (p.value() - start).cross(run).abs() <= 1e-11 * run.dot(run);
    let (from, to) = (if along(b.to) > 0.0 { b.to } else { a.from }, if along(b.from) < 1.0 { b.from } else { a.to });
    (is_on_line(b.from) && is_on_line(b.to) && along(to) - along(from) > 1e-11).then(|| Edge::line(from, to))
}

/// Converts the overlay's `f64` edges to `S`. `reason` says why they have no closed form.
pub fn lifted<S: Scalar>(edges: &[Edge], reason: &'static str) -> Vec<Edge<S>> {
    edges.iter().map(|edge| edge.map(|value| S::approximate(value, reason))).collect()
}

/// A figure with its placement.
#[derive(Clone, Debug)]
pub struct Area<S> {
    pub figure: Rc<Figure<S>>,
    pub placement: Affine<S>,
}

impl<S: Scalar> Area<S> {
    /// Where its edges are.
    pub fn of(edges: Vec<Edge<S>>) -> Self {
        Self { figure: Rc::new(Figure::new(edges)), placement: Affine::identity() }
    }

    pub fn moments(&self) -> Moments<S> {
        self.figure.moments.placed(&self.placement)
    }

    pub fn edges_from(&self, base: Point) -> Vec<Edge> {
        let placement = self.placement.map(S::value).seen_from(base);
        self.figure.edges.iter().map(|edge| edge.map(S::value).placed(&placement)).collect()
    }

    /// The largest `direction · (P − base)` over the area.
    pub fn reach(&self, direction: Point<S>, base: Point<S>) -> Option<S> {
        Some(direction.dot(self.placement.origin - base) + self.figure.reach(self.placement.pull_back(direction))?)
    }
}
