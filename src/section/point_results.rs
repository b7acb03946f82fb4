//! Shear stress, equivalent stress, shear flow and the sectorial coordinate, at a point.

use super::torsion::{BY_ELEMENTS, PointStress};
use super::{ResultDimension, SectionView};
use crate::base::{Code, Problem};
use crate::geometry::Point;
use crate::number::Scalar;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PointResult {
    Shear,
    ShearAlongX,
    ShearAlongY,
    VonMises,
    Flow,
    Sectorial,
}

impl PointResult {
    pub fn dimension(self) -> ResultDimension {
        match self {
            Self::Flow => ResultDimension::Force(-1),
            Self::Sectorial => ResultDimension::Length(2),
            Self::Shear | Self::ShearAlongX | Self::ShearAlongY | Self::VonMises => ResultDimension::Stress,
        }
    }

    /// Its symbol up to the point's name, and what it is.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Shear => ("tau_", "the shear stress"),
            Self::ShearAlongX => ("tau_x,", "the horizontal shear stress"),
            Self::ShearAlongY => ("tau_y,", "the vertical shear stress"),
            Self::VonMises => ("sigma_v,", "the von Mises stress"),
            Self::Flow => ("q_", "the size of the shear flow"),
            Self::Sectorial => ("omega_", "the principal sectorial coordinate"),
        }
    }
}

impl<S: Scalar> SectionView<S> {
    /// With what is doubtful about it.
    pub fn at_point(&self, wanted: PointResult, place: Point<S>) -> Result<(S, Vec<Problem>), Problem> {
        let section = &self.section;
        let mut cautions = Vec::new();
        let value = match wanted {
            PointResult::Sectorial => {
                let walls = section.walls()?;
                walls.omega(&walls.spots_at(section, place)?[0])?
            }
            PointResult::Flow => self.flow_at(place)?,
            PointResult::Shear => self.shear_at(place, &mut cautions)?.length(),
            PointResult::ShearAlongX => self.shear_at(place, &mut cautions)?.x,
            PointResult::ShearAlongY => self.shear_at(place, &mut cautions)?.y,
            PointResult::VonMises => {
                let shear = self.shear_at(place, &mut cautions)?;
                (section.stress_at(self.loaded()?, place)?.squared() + shear.dot(shear) * 3.0).sqrt()
            }
        };
        cautions.extend(self.cautions_of_the_method());
        value.value().is_finite().then_some((value, cautions)).ok_or_else(Problem::out_of_range)
    }

    fn shear_at(&self, place: Point<S>, cautions: &mut Vec<Problem>) -> Result<Point<S>, Problem> {
        let (section, load) = (&self.section, self.loaded()?);
        if section.is_of_walls() {
            return self.shear_on_walls(place);
        }
        // This refuses a point at which there is no material.
        section.stress_at(load, place)?;
        if !load.has_shear() {
            return Ok(Point::origin());
        }
        section.require_uncracked(load)?;
        let find = || section.torsion()?.shear_at(section, load, place.value());
        let PointStress { shear, error, is_singular } = section.caches.get_or_try((load.key(), place.value()), find)?;
        cautions.extend(match is_singular {
            true => Some(
                Problem::new(
                    Code::SingularPeak,
                    format!(
                        "the shear stress has no bound at the corner {}, so its value depends on the mesh",
                        place.text()
                    ),
                )
                .help("round that corner, or ask a little way from it"),
            ),
            false => self.missed(&format!("the shear stress at {}", place.text()), error),
        });
        Ok(shear.map(|part| S::approximate(part, BY_ELEMENTS)))
    }
}
