//! What a result is, and how one is looked up.

use std::borrow::Cow;

use Group::{Centroidal, Moduli, Normal, Origin, Plastic, Principal, Rotated, Shear, Torsion};
use Place::{Plane, Space};

use super::results::ALIASES;
use super::{Axes, View, Weighing};
use crate::geometry::Vector;
use crate::number::Scalar;
use crate::problem::Problem;
use crate::shapes::Measure;

pub struct Property<S: 'static> {
    pub name: &'static str,
    pub group: Group,
    pub metric: Metric,
    pub(super) place: Place,
    /// `{x}` and `{y}` stand for the names of the axes, and `{A}` for what is weighed.
    pub(super) meaning: &'static str,
    pub compute: fn(&View<S>) -> Result<Reading<S>, Problem>,
}

/// The headings of a report, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    Totals,
    Centroidal,
    Principal,
    Rotated,
    Origin,
    Stiffness,
    Extents,
    Moduli,
    Normal,
    Plastic,
    Torsion,
    Shear,
    Unlisted,
}

impl Group {
    /// Whether a report has it only with `--all`.
    pub fn is_on_request(self) -> bool {
        matches!(self, Plastic | Torsion | Shear)
    }

    /// What a meaning leaves to the report's heading.
    pub fn whereabouts(self) -> &'static str {
        match self {
            Centroidal => " (centroidal)",
            Principal => " (principal)",
            Rotated => " (in the axes of the last `rotate`)",
            Origin => " (about the origin)",
            Moduli => " (elastic modulus)",
            Normal | Shear => " (under the last `load`)",
            _ => "",
        }
    }
}

/// A result's dimension; the numbers are powers of length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Metric {
    Length(i16),
    Mass(i16),
    /// Times whatever the section is weighed by.
    Weighted(i16),
    /// Times a modulus.
    Stiffness(i16),
    /// A strength times a length cubed.
    Strength,
    /// In the units of the load.
    Stress,
    Force(i16),
    Angle,
    Ratio,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Plane,
    Space,
    Both,
}

#[derive(Clone, Debug)]
pub enum Reading<S> {
    Number(S),
    Points(Vec<Vector<S>>),
    Point(Vector<S>),
}

impl<S: Scalar> Reading<S> {
    pub fn is_finite(&self) -> bool {
        let is_finite = |point: &Vector<S>| point.0.iter().all(|part| part.value().is_finite());
        match self {
            Self::Number(number) => number.value().is_finite(),
            Self::Point(point) => is_finite(point),
            Self::Points(points) => points.iter().all(is_finite),
        }
    }
}

impl<S: Scalar> Property<S> {
    /// The results of a plane section, or of one in space.
    pub fn all_for(is_spatial: bool) -> impl Iterator<Item = &'static Self> + Clone {
        Self::ALL.iter().filter(move |property| property.place != if is_spatial { Plane } else { Space })
    }

    pub fn named(name: &str, axes: Axes, is_spatial: bool) -> Option<&'static Self> {
        let is_called = |own: &str| if axes == Axes::Xy { own == name } else { axes.rename(own) == name };
        let alias = ALIASES.iter().find(|alias| is_called(alias.0));
        Self::all_for(is_spatial)
            .find(|property| alias.map_or_else(|| is_called(property.name), |alias| alias.1 == property.name))
    }

    pub fn name_in(&self, axes: Axes) -> Cow<'static, str> {
        if axes == Axes::Xy { self.name.into() } else { axes.rename(self.name).into() }
    }

    /// Whether `about(P)` has it.
    pub fn moves_with_axes(&self) -> bool {
        matches!(self.group, Centroidal | Principal) || matches!(self.name, "Sx" | "Sy")
    }

    pub fn meaning(&self, axes: Axes, measure: Measure) -> String {
        let [x, y] = axes.letters();
        let element = match measure {
            Measure::Length => "s",
            Measure::Area => "A",
            Measure::Volume => "V",
            Measure::Mass => "m",
        };
        let mut meaning = String::with_capacity(self.meaning.len());
        meaning.extend(self.meaning.split(['{', '}']).map(|piece| match piece {
            "x" => x,
            "y" => y,
            "A" => element,
            other => other,
        }));
        meaning
    }
}

impl<S: Scalar> View<S> {
    /// Whether a list of all results should try this one. Wording why it does not apply costs more than any result.
    pub fn lists(&self, property: &Property<S>, has_all: bool) -> bool {
        let section = &self.section;
        let is_all_areas = || {
            section.weighing.measure() == Measure::Area
                && section.composite.pieces.iter().all(|piece| piece.form.measure() == Measure::Area)
        };
        match (property.group, property.metric) {
            (Group::Unlisted, _) => false,
            (group, _) if group.is_on_request() => has_all,
            (Rotated, _) => self.turn.is_some(),
            (Normal, _) => self.load.is_some(),
            (Group::Stiffness, _) => matches!(section.weighing, Weighing::Transformed(_)),
            (_, Metric::Mass(-1)) => section.composite.pieces[0].substance.material.is_some(),
            (Group::Totals, _) if matches!(property.name, "length" | "mass" | "volume") => !is_all_areas(),
            _ => true,
        }
    }
}
