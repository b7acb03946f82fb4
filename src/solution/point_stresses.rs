//! Shear stress, equivalent stress, shear flow and the sectorial coordinate, at a point.

use super::derive::{FLOW, Known};
use super::shear_flow::SHEAR;
use super::steps::Steps;
use super::walls::WARPING;
use crate::eval::Asked;
use crate::geometry::Point;
use crate::number::Scalar;
use crate::section::{PointResult, SectionView};

impl<S: Scalar> Steps<'_, S> {
    pub(super) fn at_point(&mut self, wanted: PointResult, place: Point<S>, view: &SectionView<S>) -> Option<Known<S>> {
        let value = self.under(view).quantity(view.at_point(wanted, place).ok()?.0, wanted.dimension());
        let known = Known::new(&self.references.own_symbol(Asked::AtPoint(wanted, place), view), value);
        if self.has_concluded(&known.symbol, &value) {
            return Some(known);
        }
        let (title, words) = match wanted {
            PointResult::VonMises => {
                let terms =
                    [("s", self.stress_at(place, view)?), ("t", self.at_point(PointResult::Shear, place, view)?)];
                self.by_rule("The equivalent stress", &known, "sqrt(s^2 + 3*t^2)", view, &terms)?;
                return Some(known);
            }
            PointResult::Sectorial => {
                self.known("Iw", view)?;
                (WARPING, "Along its wall, the point has")
            }
            PointResult::Flow => {
                self.flow_at(place, view)?;
                (FLOW, "The size of the flow at the point is")
            }
            PointResult::Shear if self.section.is_of_walls() => {
                return self.shear_in_wall(&known, place, view).and(Some(known));
            }
            PointResult::ShearAlongX | PointResult::ShearAlongY if self.section.is_of_walls() => {
                self.at_point(PointResult::Shear, place, view)?;
                (SHEAR, "It runs along the wall, and so has the component")
            }
            PointResult::Shear | PointResult::ShearAlongX | PointResult::ShearAlongY => {
                self.torque(view)?;
                (
                    "Torsion and shear, by finite elements",
                    "No hand method serves every outline, so it is meshed. At the point:",
                )
            }
        };
        self.step(title);
        self.say(words);
        self.conclude(vec![known.symbol.clone()], &value);
        Some(known)
    }
}
