//! A composite with its weights applied: the source of every result.

use std::rc::Rc;

use super::memory::Memory;
use super::{Composite, Fault, Tag, Weighing};
use crate::geometry::{Bulk, Matrix, Moments, Vector, principal_axes};
use crate::number::Scalar;
use crate::problem::Problem;
use crate::shapes::Form;

/// The share of a result that rounding and quadrature may account for.
const ROUNDING: f64 = 1e-13;
/// Principal moments come from products of two, which must not underflow.
const SMALLEST_MOMENT: f64 = 1e-152;

#[derive(Debug)]
pub struct Section<S> {
    pub composite: Rc<Composite<S>>,
    pub weighing: Weighing<S>,
    pub bulk: Bulk<S>,
    /// The polar radius of gyration, as a measure of its size.
    pub size: f64,
    /// The share of the polar moment below which a product or a difference of moments is only rounding.
    pub noise: f64,
    /// The relative error that finite-element results may have.
    pub tolerance: f64,
    pub(super) memory: Memory,
}

impl<S: Scalar> Section<S> {
    pub fn new(composite: Rc<Composite<S>>, weighing: Weighing<S>, tolerance: f64) -> Result<Self, Fault> {
        let last_removal = || composite.parts.iter().rfind(|part| part.subtracts).map(|part| &part.tag);
        let blame = |problem: Problem| Fault { problem, site: last_removal().map(|tag| tag.site) };
        let after = || last_removal().map_or(String::new(), |tag| format!(" once {tag} is subtracted"));
        if composite.added().next().is_none() {
            return Err(blame(match composite.parts.iter().any(|part| !part.subtracts) {
                true => Problem::new(format!("the section is empty: nothing is left{}", after()))
                    .help("check the size and place of what is subtracted"),
                false => Problem::new("the section is empty: it has no parts to measure")
                    .help("add a part first, such as `rect 4 3`"),
            }));
        }
        let terms: Vec<Bulk<S>> =
            composite.summands().map(|piece| piece.bulk().weighted(weighing.weight(piece))).collect();
        let mut bulk = Bulk::sum(&terms);
        let gross = |part: fn(&Bulk<S>) -> S| terms.iter().map(|term| part(term).value().abs()).sum::<f64>();
        if !(bulk.total.value().is_finite() && bulk.central.trace().value().powi(2).is_finite()) {
            return Err(Problem::new("the moments of this section are too large to compute with")
                .help("check its sizes, densities and moduli")
                .into());
        }
        let is_faint = |value: f64| value != 0.0 && value.abs() < SMALLEST_MOMENT;
        if is_faint(bulk.total.value()) || is_faint(bulk.central.trace().value()) {
            return Err(Problem::new("the moments of this section are too small to compute with")
                .help("check its sizes, densities and moduli")
                .into());
        }
        if bulk.total.value() <= 1e-12 * gross(|term| term.total) {
            let message = format!("the section's total {} is not positive{}", weighing.measure().noun(), after());
            return Err(blame(
                Problem::new(message).help("more is subtracted than was added; check the sizes and densities"),
            ));
        }
        let size = (bulk.central.trace().value().abs() / bulk.total.value()).sqrt();
        let remoteness = composite
            .pieces
            .iter()
            .map(|piece| piece.pose.origin.value().length())
            .fold(bulk.base.value().length(), f64::max);
        let noise = ROUNDING + if size > 0.0 { (4.0 * f64::EPSILON * remoteness / size).min(1e-6) } else { 0.0 };
        bulk.central = bulk.central.cleaned(noise);
        if composite.pieces.iter().any(|piece| piece.is_negative) {
            let (spreads, _) = principal_axes(&Matrix(bulk.central.0.map(Vector::value)), noise);
            if spreads[2] < -1e-10 * gross(|term| term.central.trace()).max(spreads[0]) {
                let message = format!("no body has the moments that are left{}", after());
                return Err(blame(Problem::new(message).help("what is subtracted must lie within what was added")));
            }
        }
        let section = Self { composite, weighing, bulk, size, noise, tolerance, memory: Memory::default() };
        match section.part_without_area() {
            Some(tag) if section.composite.pieces.len() > 1 => Err(tag.fault(
                Problem::new(format!("{tag} has no area, so it cannot be combined with other parts"))
                    .help("add `A=` to it"),
            )),
            _ => Ok(section),
        }
    }

    pub fn is_spatial(&self) -> bool {
        self.composite.is_spatial
    }

    pub fn moments(&self) -> Moments<S> {
        self.bulk.plane()
    }

    pub fn part_without_area(&self) -> Option<&Tag> {
        let piece =
            self.composite.pieces.iter().find(|piece| matches!(piece.form, Form::Given { has_area: false, .. }));
        piece.map(|piece| self.composite.tag(piece))
    }

    /// The area, length, mass or volume.
    pub fn total(&self) -> Result<S, Problem> {
        match self.part_without_area() {
            Some(tag) => {
                Err(Problem::new(format!("this needs the area, and {tag} was given none")).help("add `A=` to it"))
            }
            None => Ok(self.bulk.total),
        }
    }

    /// A coordinate, with what is only rounding set to zero.
    pub fn tidy(&self, length: S) -> S {
        length.snapped(self.noise * self.size)
    }

    pub fn centroid_from(&self, pole: Vector<S>) -> Vector<S> {
        Vector(self.bulk.centroid_from(pole).0.map(|coordinate| self.tidy(coordinate)))
    }

    pub fn centroid(&self) -> Vector<S> {
        self.centroid_from(Vector::zero())
    }

    /// The largest `direction · (P − base)` over the section.
    pub fn extent(&self, direction: Vector<S>, base: Vector<S>) -> Result<S, Problem> {
        let composite = &self.composite;
        composite.require_outlines(|piece| matches!(piece.form, Form::Given { .. }) && !piece.is_negative)?;
        let most = composite.reach(direction, base).unwrap_or(S::zero());
        let trims = |reach: S| reach.value() >= most.value() - 1e-9 * self.size;
        match composite.pieces.iter().find(|piece| piece.is_negative && piece.reach(direction, base).is_some_and(trims))
        {
            Some(piece) => Err(Problem::new(format!(
                "this extent is not known: {} is subtracted there, and a signed sum keeps no outline",
                composite.tag(piece)
            ))),
            None => Ok(self.tidy(most)),
        }
    }

    /// The distance from the centroid to the farthest point along `direction`.
    pub fn farthest_fibre(&self, direction: Vector<S>) -> Result<S, Problem> {
        Ok(self.tidy(self.extent(direction, self.bulk.base)? - direction.dot(self.bulk.offset)))
    }
}
