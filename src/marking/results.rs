//! What a section would answer if its sums were others.

use std::rc::Rc;

use crate::eval::{Asked, Inquiry, SectionResults, Value};
use crate::geometry::{MassProperties, Matrix, Vector};
use crate::number::Scalar;
use crate::section::{Axes, Group, Property, ResultDimension, SectionView};

pub fn property_of<S: Scalar>(inquiry: &Inquiry<S>) -> Option<&'static Property<S>> {
    let Asked::Result(name) = inquiry.asked else { return None };
    Property::named(name, Axes::Xy, inquiry.view.section.is_spatial())
}

/// The point that its second moments are taken about, unless that is the centroid.
pub fn pole_of<S: Scalar>(inquiry: &Inquiry<S>) -> Option<Vector<S>> {
    match property_of(inquiry) {
        Some(property) if property.name.ends_with('0') => Some(Vector::zero()),
        Some(property) if property.group == Group::Rotated => inquiry.view.turn?.pole,
        _ => inquiry.view.pole,
    }
}

/// Whether the answer comes from the table of parts: 1 if from its first moments at most, and 2 if from the second too.
pub fn order_of<S: Scalar>(inquiry: &Inquiry<S>) -> usize {
    match (inquiry.asked, property_of(inquiry)) {
        (Asked::Width(_) | Asked::Piece(..), _) => 0,
        (_, Some(property)) if property.group.is_on_request() || property.group == Group::Extents => 0,
        (_, Some(property)) if ["perimeter", "surface", "kern"].contains(&property.name) => 0,
        (_, Some(property)) if property.group == Group::Totals || property.name == "centroid" => 1,
        (Asked::FirstMoment(_), _) => 1,
        _ => 2,
    }
}

/// Sums that have this total, this centroid, and these second moments about the pole.
pub fn sums<S: Scalar>(total: S, centroid: Vector<S>, pole: Vector<S>, second: &Matrix<S>) -> MassProperties<S> {
    MassProperties {
        total,
        base: centroid,
        offset: Vector::zero(),
        central: second.plus(&Matrix::outer(centroid - pole, -total)),
    }
}

/// None if no body has such sums, so that a student would have noticed.
pub fn answer_with<S: Scalar>(inquiry: &Inquiry<S>, sums: MassProperties<S>) -> Option<Value<S>> {
    let section = (sums.total.value() > 0.0).then(|| Rc::new(inquiry.view.section.with_mass_properties(sums)))?;
    answer_in(inquiry.asked, SectionView { section, ..inquiry.view.clone() })
}

pub fn answer_in<S: Scalar>(asked: Asked<S>, view: SectionView<S>) -> Option<Value<S>> {
    let results = SectionResults::of(view);
    let (view, section) = (&results.view, &results.view.section);
    let (number, dimension) = match asked {
        Asked::Result(name) => return results.value(name),
        Asked::FirstMoment(level) => (section.first_moment_above(level).ok()?, ResultDimension::Weighted(1)),
        Asked::ShearStress(level) => (section.beam_shear(view.loaded().ok()?, level).ok()?, ResultDimension::Stress),
        Asked::NormalStress(place) => (section.stress_at(view.loaded().ok()?, place).ok()?, ResultDimension::Stress),
        Asked::Width(_) | Asked::Piece(..) | Asked::AtPoint(..) | Asked::Cracked | Asked::CompressedDepth => {
            return None;
        }
    };
    Some(Value::Number(results.quantity(number, dimension)))
}
