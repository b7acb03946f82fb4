//! What a result is, and how one is looked up.

use Applicability::{Plane, Space};
use Group::{Centroidal, Moduli, Normal, Origin, Plastic, Principal, Rotated, Shear, Torsion};

use super::{Axes, SectionView, Weighting};
use crate::base::Problem;
use crate::geometry::Vector;
use crate::number::Scalar;
use crate::shapes::Measure;

pub struct Property<S: 'static> {
    /// As scripts, JSON and CSV have it.
    pub name: &'static str,
    /// Its name under `axes yz`.
    pub(super) yz_name: &'static str,
    /// Its heading in the report. Within a group, results come in the order of the table.
    pub group: Group,
    /// Decides its unit.
    pub dimension: ResultDimension,
    /// Whether plane sections have it, or those in space, or both.
    pub(super) applies_to: Applicability,
    pub(super) flags: &'static [PropertyFlag],
    /// `{x}` and `{y}` stand for the names of the axes, and `{A}` for what is weighed.
    pub(super) meaning: &'static str,
    /// An error says why this section has no such result. A report then leaves the line out.
    pub compute: fn(&SectionView<S>) -> Result<ResultValue<S>, Problem>,
}

/// What sets a result apart from the others of its group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PropertyFlag {
    /// Another name that scripts may use. Output never shows it.
    Alias(&'static str),
    /// An alias, or a result, that the first release did not have. A table's column of that name keeps it in CSV.
    NewAlias(&'static str),
    New,
    /// Books use its name for something else, so its meaning is printed wherever it is shown.
    EasilyMistaken,
    /// It may be zero by symmetry, so a check against 0 scales its tolerance by the section's size.
    CanVanish,
    /// Available on `about(P)`, though it is in neither the centroidal nor the principal group.
    MovesWithAxes,
    /// It is 0 for an empty piece of a section, as all weighted results are.
    ZeroIfEmpty,
    /// A total that a section of areas alone does not have.
    NotForPlainAreas,
    /// Its meaning says "transformed" where the materials differ.
    SaysTransformed,
    /// The report gives it in per cent, with the size of the mesh.
    ErrorEstimate,
    // These three select the finite-element warnings that go with the result.
    UsesWarpingConstant,
    UsesShearPeak,
    UsesVonMisesPeak,
}

/// The headings of a report, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    Totals,
    Centroidal,
    Invariants,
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
    /// Whether a report includes the group only when all results are requested.
    pub fn is_on_request(self) -> bool {
        matches!(self, Plastic | Torsion | Shear)
    }

    /// The qualifier to append to a result's meaning where no report heading supplies it.
    pub fn qualifier(self) -> &'static str {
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
pub enum ResultDimension {
    Length(i16),
    Mass(i16),
    /// Times whatever the section is weighed by.
    Weighted(i16),
    /// A second moment to this power.
    MomentPower(i16),
    /// A force that does not depend on a load.
    Weight,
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
pub(super) enum Applicability {
    Plane,
    Space,
    Both,
}

#[derive(Clone, Debug)]
pub enum ResultValue<S> {
    Number(S),
    Points(Vec<Vector<S>>),
    Point(Vector<S>),
}

impl<S: Scalar> ResultValue<S> {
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
        Self::ALL.iter().filter(move |property| property.applies_to != if is_spatial { Plane } else { Space })
    }

    pub fn named(name: &str, axes: Axes, is_spatial: bool) -> Option<&'static Self> {
        let is_alias = |known: &PropertyFlag| match (known, axes) {
            (PropertyFlag::Alias(alias) | PropertyFlag::NewAlias(alias), Axes::Xy) => *alias == name,
            (PropertyFlag::Alias(alias) | PropertyFlag::NewAlias(alias), Axes::Yz) => axes.rename(alias) == name,
            _ => false,
        };
        Self::all_for(is_spatial).find(|property| property.name_in(axes) == name || property.flags.iter().any(is_alias))
    }

    /// Its name, and then its aliases.
    pub fn names_in(&self, axes: Axes) -> Vec<String> {
        let aliases = self.flags.iter().filter_map(|flag| match flag {
            PropertyFlag::Alias(alias) | PropertyFlag::NewAlias(alias) => Some(axes.rename(alias)),
            _ => None,
        });
        [self.name_in(axes).to_owned()].into_iter().chain(aliases).collect()
    }

    /// Whether the first release knew it by this name.
    pub fn was_always_called(&self, name: &str, axes: Axes) -> bool {
        let is_new = |flag: &PropertyFlag| matches!(flag, PropertyFlag::NewAlias(alias) if axes.rename(alias) == name);
        !self.has(PropertyFlag::New) && !self.flags.iter().any(is_new)
    }

    pub fn name_in(&self, axes: Axes) -> &'static str {
        if axes == Axes::Xy { self.name } else { self.yz_name }
    }

    pub fn has(&self, wanted: PropertyFlag) -> bool {
        self.flags.contains(&wanted)
    }

    /// Whether it is available on `about(P)`.
    pub fn moves_with_axes(&self) -> bool {
        matches!(self.group, Centroidal | Principal) || self.has(PropertyFlag::MovesWithAxes)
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

impl<S: Scalar> SectionView<S> {
    /// Whether a list of results should try to compute this one. Filtering first saves time: formatting the error for a
    /// result that does not apply costs more than computing one that does.
    pub fn lists(&self, property: &Property<S>, has_all: bool) -> bool {
        let section = &self.section;
        let is_all_areas = || {
            section.weighting.measure() == Measure::Area
                && section.composite.pieces.iter().all(|piece| piece.form.measure() == Measure::Area)
        };
        match (property.group, property.dimension) {
            (Group::Unlisted, _) => false,
            (group, _) if group.is_on_request() => has_all,
            (Rotated, _) => self.turn.is_some(),
            (Normal, _) => self.load.is_some(),
            (Group::Stiffness, _) => matches!(section.weighting, Weighting::Transformed(_)),
            (_, ResultDimension::Weight) => self.system.is_some() && section.weighting.measure() == Measure::Mass,
            (_, ResultDimension::Mass(-1)) => section.composite.pieces[0].substance.material.is_some(),
            (Group::Totals, _) if property.has(PropertyFlag::NotForPlainAreas) => !is_all_areas(),
            _ => true,
        }
    }
}
