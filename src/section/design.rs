//! Plastic, torsion and stress results as a view gives them.

use std::rc::Rc;

use super::plastic::BY_SEARCH;
use super::stress::LOCATED;
use super::torsion::{BY_ELEMENTS, Peaks, Plot, Torsion, Warping, WarpingConstant};
use super::{Load, Section, SectionView};
use crate::base::{Code, Problem};
use crate::geometry::{Point, Vector};
use crate::number::Scalar;
use crate::shapes::{Form, Measure};

/// A centroidal axis to bend about.
#[derive(Clone, Copy)]
pub enum Axis {
    X,
    Y,
    Major,
    Minor,
}

impl<S: Scalar> Section<S> {
    pub(super) fn require_areas(&self, what: &str) -> Result<(), Problem> {
        match self.weighting.measure() {
            Measure::Area if self.is_spatial() => Err(Problem::new(
                Code::NotApplicable,
                format!("only a plane section has {what}, and this one lies in space"),
            )),
            Measure::Area => Ok(()),
            measure => Err(Problem::new(
                Code::NotApplicable,
                format!("only a plane section of areas has {what}, and this one is weighed by {}", measure.noun()),
            )
            .help(if measure == Measure::Length {
                "give each wall its `thickness=`"
            } else {
                "draw its parts as areas, without `density=` or `mass=`"
            })),
        }
    }

    pub(super) fn require_continuum(&self) -> Result<(), Problem> {
        self.require_areas("torsion and shear results")?;
        if self.is_of_walls() {
            return Err(Problem::new(
                Code::NotApplicable,
                "this needs finite elements, and walls are solved by thin-wall theory",
            )
            .help("give them their true thickness with `folded`"));
        }
        self.composite.require_outlines(|piece| !matches!(piece.form, Form::Area(_)))
    }

    /// Whether any part has a modular ratio other than 1.
    pub fn is_transformed(&self) -> bool {
        matches!(self.weighting, super::Weighting::Transformed(_))
            && self.composite.pieces.iter().any(|piece| self.weighting.weight(piece).value() != 1.0)
    }

    pub fn torsion(&self) -> Result<Rc<Torsion>, Problem> {
        self.caches.get_or_try((), || Torsion::of(self).map(Rc::new))
    }

    /// Poisson's ratio of the reference material. J and the shear areas are referred to its G = E/(2(1 + ν)).
    pub(super) fn reference_poisson(&self) -> f64 {
        match &self.weighting {
            super::Weighting::Transformed(reference) => reference.poisson.map_or(0.0, S::value),
            super::Weighting::By(_) => self.composite.pieces[0].substance.poisson(),
        }
    }

    fn warping_constant(&self) -> Result<WarpingConstant, Problem> {
        self.caches.get_or_try((), || self.torsion()?.warping_constant(self.tolerance))
    }

    /// By thin-wall theory for walls, and else by finite elements.
    pub(super) fn shear_center(&self) -> Result<Point<S>, Problem> {
        let place = match self.is_of_walls() {
            true => self.centroid().xy() + self.walls()?.sectorial()?.shear_center,
            false => (self.centroid().xy().value() + self.torsion()?.warping()?.shear_center)
                .map(|part| S::approximate(part, BY_ELEMENTS)),
        };
        Ok(place.map(|part| self.tidy(part)))
    }

    /// About the shear centre.
    pub fn torque(&self, load: &Load<S>) -> Result<S, Problem> {
        match load.eccentric.filter(|_| load.shear.max_norm() != 0.0) {
            Some(own) => {
                Ok(load.torque + (own.place - self.shear_center()?).map(|part| self.tidy(part)).cross(load.shear))
            }
            None => Ok(load.torque),
        }
    }

    fn peaks(&self, load: &Load<S>) -> Result<Peaks, Problem> {
        self.require_uncracked(load)?;
        self.caches.get_or_try(load.key(), || self.torsion()?.peaks(self, load))
    }
}

impl<S: Scalar> SectionView<S> {
    fn normal_of(&self, axis: Axis) -> Result<Point, Problem> {
        Ok(match axis {
            Axis::X => Point::of(0.0, 1.0),
            Axis::Y => Point::of(1.0, 0.0),
            Axis::Major => Point::towards(self.principal()?.angle.value()).left(),
            Axis::Minor => Point::towards(self.principal()?.angle.value()),
        })
    }

    pub fn plastic_modulus(&self, axis: Axis) -> Result<S, Problem> {
        Ok(S::approximate(self.section.plastic(self.normal_of(axis)?)?.modulus, BY_SEARCH))
    }

    /// The coordinate of the plastic neutral axis that is parallel to `axis`; for a principal one, from the centroid.
    pub fn plastic_axis(&self, axis: Axis) -> Result<S, Problem> {
        let normal = self.normal_of(axis)?;
        let start = if matches!(axis, Axis::Major | Axis::Minor) {
            0.0
        } else {
            normal.dot(self.section.centroid().xy().value())
        };
        Ok(self.section.tidy(S::approximate(start + self.section.plastic(normal)?.level, BY_SEARCH)))
    }

    pub fn plastic_moment(&self, axis: Axis) -> Result<S, Problem> {
        let modulus = self.plastic_modulus(axis)?;
        let strength = self.section.reference_strength().ok_or_else(|| {
            Problem::new(Code::NotApplicable, "a plastic moment needs a strength")
                .help("give the parts a material with `fy=`")
        })?;
        Ok(self.system.map_or(strength, |system| strength.converted(system)).magnitude * modulus)
    }

    pub fn shape_factor(&self, axis: Axis) -> Result<S, Problem> {
        if !self.section.is_of_one_material() {
            return Err(Problem::new(Code::NotApplicable, "a shape factor belongs to a section of one material")
                .help("compare `Mplx` with the moment at first yield"));
        }
        let (tensor, principal) = (self.tensor()?, self.principal()?);
        let moment = match axis {
            Axis::X => tensor.yy,
            Axis::Y => tensor.xx,
            Axis::Major => principal.major,
            Axis::Minor => principal.minor,
        };
        let piece = &self.section.composite.pieces[0];
        let strengths = piece
            .substance
            .material
            .as_ref()
            .and_then(|material| material.strength)
            .zip(self.section.reference_strength());
        // Both moduli are referred to the reference material, which need not be this one.
        let correction = self.section.weighting.weight(piece).value()
            / strengths.map_or(1.0, |(strength, reference)| {
                strength.converted(reference.unit.system).value() / reference.value()
            });
        Ok(self.plastic_modulus(axis)? / self.least_modulus(moment, self.normal_of(axis)?.map(S::of))? * correction)
    }

    /// The least moment at which some part reaches its strength, with the neutral axis parallel to `axis`.
    pub fn yield_moment(&self, axis: Axis) -> Result<S, Problem> {
        let (section, normal) = (&self.section, self.normal_of(axis)?.map(S::of));
        let moment = if matches!(axis, Axis::X) { self.tensor()?.yy } else { self.tensor()?.xx };
        // This refuses what has no modulus.
        self.least_modulus(moment, normal)?;
        let mut least: Option<S> = None;
        for piece in section.composite.added() {
            let strengths =
                piece.substance.material.as_ref().and_then(|own| own.strength).zip(section.reference_strength());
            let (strength, reference) = strengths.ok_or_else(|| {
                Problem::new(
                    Code::NotApplicable,
                    format!("first yield needs a strength, and {} has none", section.composite.name_of(piece)),
                )
                .help("give it a material with `fy=`")
            })?;
            let strength = strength.converted(self.system.unwrap_or(reference.unit.system)).magnitude;
            for direction in [normal, -normal].map(Vector::in_plane) {
                let reach =
                    piece.reach(direction, section.centroid()).filter(|reach| section.tidy(*reach).value() > 0.0);
                let own = reach.map(|reach| strength * moment / (section.weighting.weight(piece) * reach));
                least = least.into_iter().chain(own).reduce(S::smaller);
            }
        }
        least.ok_or_else(|| Problem::new(Code::NotApplicable, "the section has no depth in this direction"))
    }

    /// GJ. Taking a missing ν as 0 would make it too large by a third, without a word.
    pub fn torsional_stiffness(&self) -> Result<S, Problem> {
        let modulus = self.stiffness(S::one())?;
        let poisson = if let super::Weighting::Transformed(reference) = &self.section.weighting {
            reference.poisson
        } else {
            None
        };
        let poisson = poisson.ok_or_else(|| {
            Problem::new(Code::NotApplicable, "`GJ` needs Poisson's ratio, since G = E/(2(1 + ν))")
                .help("give the material its `nu=`")
        })?;
        Ok(modulus / ((poisson + 1.0) * 2.0) * self.torsion_constant()?)
    }

    pub fn torsion_constant(&self) -> Result<S, Problem> {
        if self.section.is_of_walls() {
            return Ok(self.section.walls()?.constant());
        }
        Ok(S::approximate(self.section.torsion()?.constant(), BY_ELEMENTS))
    }

    pub fn warping_constant(&self) -> Result<S, Problem> {
        if self.section.is_of_walls() {
            return Ok(self.section.walls()?.sectorial()?.warping_constant);
        }
        Ok(S::approximate(self.section.warping_constant()?.value, BY_ELEMENTS))
    }

    pub fn torsion_error(&self) -> Result<S, Problem> {
        let torsion = self.section.torsion()?;
        let of_warping = if torsion.pieces() == 1 { self.section.warping_constant()?.error } else { 0.0 };
        Ok(S::approximate(torsion.error.max(of_warping), BY_ELEMENTS))
    }

    pub fn warping(&self, pick: impl Fn(Warping) -> f64) -> Result<S, Problem> {
        Ok(S::approximate(pick(self.section.torsion()?.warping()?), BY_ELEMENTS))
    }

    pub fn shear_center(&self) -> Result<Vector<S>, Problem> {
        self.section.shear_center().map(Vector::in_plane)
    }

    pub fn loaded(&self) -> Result<&Load<S>, Problem> {
        self.load.as_ref().ok_or_else(|| {
            Problem::new(Code::NotApplicable, "no load acts here")
                .help("apply one first, as in `load N=-50kN Mx=20kNm`; it acts on the whole section, not on a part or a piece")
        })
    }

    pub fn located(&self, place: Point) -> Vector<S> {
        Vector::in_plane(place.map(|part| self.section.tidy(S::approximate(part, LOCATED))))
    }

    /// The greatest normal stress if `sign` is 1, and the least if it is −1, with its place.
    pub fn extreme_stress(&self, sign: f64) -> Result<(S, Vector<S>), Problem> {
        self.section.extreme_stress(self.loaded()?, sign, |_| true).map(|(value, place)| (value, self.located(place)))
    }

    pub fn greatest_shear(&self) -> Result<(S, Option<Vector<S>>), Problem> {
        match self.loaded()? {
            load if load.has_shear() && self.section.is_of_walls() => {
                self.peak_on_walls(Plot::Shear).map(|(value, place)| (value, Some(place)))
            }
            load if load.has_shear() => self
                .section
                .peaks(load)
                .map(|peaks| (S::approximate(peaks.shear.value, BY_ELEMENTS), Some(self.located(peaks.shear.place)))),
            _ => self.section.require_areas("stresses").map(|()| (S::zero(), None)),
        }
    }

    /// Whether the shear or the von Mises stress has no bound at some corner.
    pub fn has_singular_peak(&self) -> bool {
        let peaks = self.load.iter().filter(|load| load.has_shear()).filter_map(|load| self.section.peaks(load).ok());
        peaks.flat_map(|peaks| [peaks.shear, peaks.von_mises]).any(|peak| peak.singularity.is_some())
    }

    pub fn greatest_von_mises(&self) -> Result<(S, Vector<S>), Problem> {
        let load = self.loaded()?;
        if load.has_shear() && self.section.is_of_walls() {
            return self.peak_on_walls(Plot::VonMises);
        } else if load.has_shear() {
            return self.section.peaks(load).map(|peaks| {
                (S::approximate(peaks.von_mises.value, BY_ELEMENTS), self.located(peaks.von_mises.place))
            });
        }
        let (tension, compression) = (self.extreme_stress(1.0)?, self.extreme_stress(-1.0)?);
        Ok(if tension.0.value() >= -compression.0.value() { tension } else { (-compression.0, compression.1) })
    }
}
