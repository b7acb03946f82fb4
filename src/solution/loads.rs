//! The load's components, and the moments of forces that act at a point.

use super::derive::Known;
use super::steps::Steps;
use crate::document::captions::as_engineers_say;
use crate::number::Scalar;
use crate::section::{ResultDimension, SectionView};

impl<S: Scalar> Steps<'_, S> {
    /// `power` is 0 for a force and 1 for a moment.
    pub(super) fn force(&self, name: &str, value: S, power: i16, view: &SectionView<S>) -> Known<S> {
        let quantity = as_engineers_say(self.under(view).quantity(value, ResultDimension::Force(power)));
        Known::new(&self.results.axes.rename(name), quantity)
    }

    /// The components at the centroid, by their names under `axes xy`, after the step that moves them there.
    pub(super) fn forces(&mut self, view: &SectionView<S>) -> Option<Vec<(&'static str, Known<S>)>> {
        let load = view.load?;
        if let Some(eccentric) = load.eccentric.filter(|_| !load.normal.vanishes()) {
            let (place, given) = (eccentric.place, eccentric.bending);
            let moments = [
                ("Mx", load.bending.x, given.x, "N*(a - yc)", self.length("y_N", place.y)),
                ("My", load.bending.y, given.y, "N*(xc - a)", self.length("x_N", place.x)),
            ];
            for (name, moment, given, rule, coordinate) in moments.into_iter().filter(|sum| !(sum.1 - sum.2).vanishes())
            {
                let result = self.force(name, moment, 1, view);
                let text = format!("{}{rule}", if given.vanishes() { "" } else { "G + " });
                let terms = [
                    ("N", self.force("N", load.normal, 0, view)),
                    ("G", self.force(&format!("{name}_0"), given, 1, view)),
                    ("a", coordinate),
                ];
                if !self.has_concluded(&result.symbol, &result.quantity) {
                    self.by_rule("The force, moved to the centroid", &result, &text, view, &terms)?;
                }
            }
        }
        let acting = load.components().into_iter().filter(|(name, value, _)| *name != "T" && !value.vanishes());
        Some(acting.map(|(name, value, power)| (name, self.force(name, value, power, view))).collect())
    }

    /// About the shear centre.
    pub(super) fn torque(&mut self, view: &SectionView<S>) -> Option<Known<S>> {
        let load = view.load?;
        let result = self.force("T", self.section.torque(&load).ok()?, 1, view);
        let eccentric = load.eccentric.filter(|_| load.shear.max_norm() != 0.0);
        if let Some(eccentric) = eccentric.filter(|_| !self.has_concluded(&result.symbol, &result.quantity)) {
            let shares = [(load.torque, "G"), (load.shear.y, "Vy*(a - xs)"), (load.shear.x, "Vx*(ys - b)")];
            let text: Vec<&str> = shares.into_iter().filter(|share| !share.0.vanishes()).map(|share| share.1).collect();
            let terms = [
                ("G", self.force("T_0", load.torque, 1, view)),
                ("Vx", self.force("Vx", load.shear.x, 0, view)),
                ("Vy", self.force("Vy", load.shear.y, 0, view)),
                ("a", self.length("x_V", eccentric.place.x)),
                ("b", self.length("y_V", eccentric.place.y)),
            ];
            self.by_rule("The torque about the shear centre", &result, &text.join(" + "), view, &terms)?;
        }
        Some(result)
    }
}
