//! Stresses under a load, and plastic bending.

use super::derive::{Known, PLASTIC};
use super::steps::Steps;
use crate::document::Math;
use crate::eval::Asked;
use crate::geometry::{Point, Vector};
use crate::number::{Quantity, Scalar};
use crate::section::{Axis, ResultDimension, SectionView};

pub const NORMAL: &str = "Normal stress";

impl<S: Scalar> Steps<'_, S> {
    pub(super) fn is_skew(&self) -> bool {
        !self.section.moments().central.xy.vanishes()
    }

    pub(super) fn stress_at(&mut self, place: Point<S>, view: &SectionView<S>) -> Option<Known<S>> {
        let stress = self.section.stress_at(view.load.as_ref()?, place).ok()?;
        let symbol = self.references.own_symbol(Asked::NormalStress(place), view);
        let known = Known::new(&symbol, self.under(view).quantity(stress, ResultDimension::Stress));
        if !self.has_concluded(&known.symbol, &known.quantity) {
            self.normal_stress(&known, stress, place, view)?;
        }
        Some(known)
    }

    fn normal_stress(&mut self, result: &Known<S>, stress: S, place: Point<S>, view: &SectionView<S>) -> Option<()> {
        if self.is_cracked(view) {
            return self.cracked_stress(result, stress, place, view);
        }
        let mut terms = self.forces(view)?;
        let has = |name: &str| terms.iter().any(|term| term.0 == name);
        let (has_x, has_y) = (has("Mx"), has("My"));
        let bending = match (has_x, has_y, self.is_skew()) {
            (false, false, _) => "",
            (true, false, false) => " + Mx*dy/Ix",
            (false, true, false) => " - My*dx/Iy",
            (true, true, false) => " + Mx*dy/Ix - My*dx/Iy",
            (true, false, true) => " + Mx*(Iy*dy - Ixy*dx)/(Ix*Iy - Ixy^2)",
            (false, true, true) => " - My*(Ix*dx - Ixy*dy)/(Ix*Iy - Ixy^2)",
            (true, true, true) => " + ((Mx*Iy + My*Ixy)*dy - (My*Ix + Mx*Ixy)*dx)/(Ix*Iy - Ixy^2)",
        };
        let mut text = format!("{}{bending}", if has("N") { "N/M" } else { "" }).trim_start_matches(" + ").to_owned();
        let arm = -self.section.centroid_from(Vector::in_plane(place));
        let in_reference = self.section.normal_stress(view.load.as_ref()?).ok()?.at(arm.xy());
        if self.section.is_transformed() && in_reference.value() != 0.0 {
            terms.push(("n", Known::new("n", Quantity::bare(stress / in_reference))));
            text = format!("n*({text})");
        }
        ["M", "Ix", "Iy", "Ixy"]
            .into_iter()
            .zip(["N/M", "Ix", "Iy", "Ixy"])
            .filter(|(_, mark)| text.contains(mark))
            .for_each(|(name, _)| drop(self.known(name, view)));
        self.step(NORMAL);
        if (has_x || has_y) && !self.is_skew() {
            self.say_with(
                "Here {}, so the bending is about principal axes.",
                [self.symbolic("Ixy").related('=', Math::number(0.0, 1))],
            );
        }
        for (axis, name, formula) in
            [(0, "dx", "x - xc"), (1, "dy", "y - yc")].into_iter().filter(|arm| text.contains(arm.1))
        {
            let (own, distance) = (&name[1..], self.length(name, arm.0[axis]));
            self.by_rule(
                NORMAL,
                &distance,
                formula,
                view,
                &[(own, self.length(own, Vector::in_plane(place).0[axis]))],
            )?;
            terms.push((name, distance));
        }
        self.by_rule(NORMAL, result, if text.is_empty() { "0" } else { text.trim() }, view, &terms)
    }

    pub(super) fn extreme_or_neutral(&mut self, name: &str, result: &Known<S>, view: &SectionView<S>) -> Option<()> {
        if name == "neutral_angle" && self.is_cracked(view) {
            self.cracked_section(view)?;
            self.conclude(vec![result.symbol.clone()], &result.quantity);
            return Some(());
        } else if name == "neutral_angle" {
            let mut terms = self.forces(view)?;
            let zero = |name| (name, Known::new(&self.results.axes.rename(name), Quantity::bare(S::zero())));
            terms.extend(["Mx", "My"].map(zero));
            let is_upright = (result.quantity.value().abs() - std::f64::consts::FRAC_PI_2).abs() < 1e-12;
            let text = if is_upright { "90deg" } else { "atan((My*Ix + Mx*Ixy)/(Mx*Iy + My*Ixy))" };
            return self.by_rule("The neutral axis", result, text, view, &terms);
        }
        let (stress, place) = view.extreme_stress(if name == "sigma_max" { 1.0 } else { -1.0 }).ok()?;
        // The place is found numerically, but is most often on an extreme fibre, which has a formula.
        let on_a_fibre = |axis: usize| {
            let fibre =
                |sign: f64| Some(self.section.extent(Vector::axis(axis) * S::of(sign), Vector::zero()).ok()? * sign);
            let is_it = |fibre: &S| self.section.tidy(*fibre - place.0[axis]).value() == 0.0;
            [1.0, -1.0].into_iter().filter_map(fibre).find(is_it).unwrap_or(place.0[axis])
        };
        self.normal_stress(result, stress, Point { x: on_a_fibre(0), y: on_a_fibre(1) }, view)
    }

    pub(super) fn shear_stress(&mut self, level: S, view: &SectionView<S>) -> Option<()> {
        let stress = self
            .under(view)
            .quantity(self.section.beam_shear(view.load.as_ref()?, level).ok()?, ResultDimension::Stress);
        let result = Known::new(&self.references.own_symbol(Asked::ShearStress(level), view), stress);
        if self.is_cracked(view) {
            return self.cracked_shear(&result, level, view);
        }
        let mut terms = self.forces(view)?;
        let [has_x, has_y] = ["Vx", "Vy"].map(|name| terms.iter().any(|term| term.0 == name));
        terms.extend([("Q", self.first_moment_above(level, view)?), ("b", self.width(level, view)?)]);
        if !has_x && !self.is_skew() {
            return self.by_rule("Shear stress", &result, if has_y { "Vy*Q/(Ix*b)" } else { "0" }, view, &terms);
        }
        terms.push(("P", self.first_moment_beyond(0, level, view)?));
        let flows = [(has_y, "Vy*(Iy*Q - Ixy*P)"), (has_x, "Vx*(Ix*P - Ixy*Q)")].into_iter().filter(|flow| flow.0);
        let flows: Vec<&str> = flows.map(|flow| flow.1).collect();
        let text =
            if flows.is_empty() { "0".to_owned() } else { format!("({})/((Ix*Iy - Ixy^2)*b)", flows.join(" + ")) };
        self.by_rule("Shear stress", &result, &text, view, &terms)
    }

    pub(super) fn plastic(&mut self, name: &str, result: &Known<S>, view: &SectionView<S>) -> Option<()> {
        if let Some(about) = name.strip_prefix("Mpl") {
            let strength = Known::new("fy", self.section.reference_strength()?);
            return self.by_rule(PLASTIC, result, &format!("f*Wpl{about}"), view, &[("f", strength)]);
        }
        let (axis, index) = match name {
            "Wplx" | "ypl" => (Axis::X, 1),
            "Wply" | "xpl" => (Axis::Y, 0),
            _ => return None,
        };
        let level = view
            .plastic_axis(axis)
            .ok()
            .filter(|_| self.section.is_of_one_material() && !self.section.is_transformed())?;
        let letter = ["x", "y"][index];
        if !name.starts_with('W') {
            self.known("M", view);
            self.step(PLASTIC);
            self.say("The plastic neutral axis has half of the area on either side:");
            self.conclude(vec![result.symbol.clone()], &result.quantity);
            return Some(());
        }
        self.known(&format!("{letter}pl"), view)?;
        let half = |sign: f64, name: &str| {
            let piece = self.section.beyond(Vector::axis(index).xy() * S::of(sign), level * sign).ok()??;
            // A point area on the axis belongs to both halves.
            let is_half = (2.0 * piece.total().ok()?.value() / self.section.total().ok()?.value() - 1.0).abs() < 1e-7;
            is_half.then(|| self.length(&format!("{letter}{name}"), piece.centroid().0[index]))
        };
        let halves = [("a", half(1.0, "1")?), ("b", half(-1.0, "2")?)];
        self.step(PLASTIC);
        self.say_with("The halves have their centroids at {} and {}:", halves.iter().map(|half| half.1.symbol.clone()));
        self.by_rule(PLASTIC, result, "M/2*(a - b)", view, &halves)
    }

    pub(super) fn first_yield(&mut self, name: &str, result: &Known<S>, view: &SectionView<S>) -> Option<()> {
        const TITLE: &str = "First yield";
        let about = name.strip_prefix("Mel")?;
        if self.section.is_of_one_material() && !self.section.is_transformed() {
            let strength = Known::new("fy", self.section.reference_strength()?);
            return self.by_rule(TITLE, result, &format!("f*W{about}"), view, &[("f", strength)]);
        }
        self.known(&format!("I{about}"), view)?;
        self.step(TITLE);
        let each = self.symbolic(&format!("f_i*I{about}/(n_i*c_i)"));
        self.say_with(
            "A part of strength {} yields at {}, where {} reaches to its farthest fibre. The least of these is",
            [Math::symbol("f_i"), each, Math::symbol("c_i")],
        );
        self.conclude(vec![result.symbol.clone()], &result.quantity);
        Some(())
    }
}
