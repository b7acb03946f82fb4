//! Each result from those that it rests on, down to what the tables give.

use super::needs::SecondMoment;
use super::steps::{AXES, LENGTH, Steps};
use crate::document::references::in_own_axes;
use crate::document::{Block, Math, typeset};
use crate::eval::{Asked, SectionResults, Value};
use crate::geometry::Vector;
use crate::number::{Base, Operation, Quantity, Scalar};
use crate::section::{Group, Property, ResultDimension, SectionView, Weighting};
use crate::syntax::{TokenKind, tokens};

/// A value, with the symbol that stands for it in formulas.
#[derive(Clone)]
pub struct Known<S> {
    pub symbol: Math,
    pub quantity: Quantity<S>,
}

impl<S> Known<S> {
    pub fn new(name: &str, quantity: Quantity<S>) -> Self {
        Self { symbol: Math::symbol(name), quantity }
    }
}

/// The results that follow from others by one formula, with the titles of their steps. `M` is the total.
const FORMULAS: &[(&str, &str, &str)] = &[
    ("Wx_top", MODULI, "Ix/(ymax - yc)"),
    ("Wx_bottom", MODULI, "Ix/(yc - ymin)"),
    ("Wy_left", MODULI, "Iy/(xc - xmin)"),
    ("Wy_right", MODULI, "Iy/(xmax - xc)"),
    ("kplx", PLASTIC, "Wplx/Wx"),
    ("kply", PLASTIC, "Wply/Wy"),
    ("kpl1", PLASTIC, "Wpl1/W1"),
    ("kpl2", PLASTIC, "Wpl2/W2"),
];
const MODULI: &str = "Elastic moduli";
pub const PLASTIC: &str = "Plastic bending";
pub const FLOW: &str = "Shear flow";
const TURNED: &str = "The turned axes";
pub const PRINCIPAL: &str = "Principal moments and axes";

impl<S: Scalar> Steps<'_, S> {
    pub fn answer(&mut self, asked: Asked<S>, view: &SectionView<S>) {
        match asked {
            Asked::Result(name) => drop(self.known(name, view)),
            Asked::FirstMoment(level) => drop(self.first_moment_above(level, view)),
            Asked::Width(level) => drop(self.width(level, view)),
            Asked::ShearStress(level) => drop(self.shear_stress(level, view)),
            Asked::NormalStress(place) => drop(self.stress_at(place, view)),
            Asked::AtPoint(wanted, place) => drop(self.at_point(wanted, place, view)),
            Asked::Cracked | Asked::CompressedDepth => drop(self.cracked_section(view)),
            Asked::Piece(..) => {}
        }
    }

    /// The results in these axes and under this load.
    pub(super) fn under(&self, view: &SectionView<S>) -> SectionResults<S> {
        SectionResults {
            view: view.clone(),
            turns: Vec::new(),
            notes: Vec::new(),
            fixed: self.results.fixed.clone(),
            ..*self.results
        }
    }

    /// A result, after the steps that lead to it, unless those were taken before. None if it is no number.
    pub(super) fn known(&mut self, name: &str, view: &SectionView<S>) -> Option<Known<S>> {
        let total = self.section.weighting.measure().result_name();
        let property = |name: &str| self.results.properties().find(|property| property.name == name);
        let (name, view) = in_own_axes(property(if name == "M" { total } else { name })?.name, view);

        let property = property(name)?;
        let view = match property.moves_with_axes() || name.starts_with('S') {
            true => view.about(self.references.pole(view.pole), view.angle),
            false => view.about(None, None),
        };
        let symbol = match name == total {
            true => Math::symbol(self.total_letter()),
            false => Math::symbol(&self.references.result_symbol(name, &view)),
        };
        let value = self.under(&view).read(property, &view).ok()?;
        let Value::Number(quantity) = value else {
            self.not_a_number(property, symbol, &value, &view);
            return None;
        };
        let known = Known { symbol, quantity };
        if !self.has_concluded(&known.symbol, &quantity) {
            match name == total {
                true => self.needs.total = true,
                false => self.derive(property, &known, &view),
            }
            self.concluded.push((known.symbol.plain(), quantity.value()));
        }
        Some(known)
    }

    fn derive(&mut self, property: &Property<S>, result: &Known<S>, view: &SectionView<S>) {
        let (name, is_spatial) = (property.name, self.section.is_spatial());
        let axis = AXES.iter().position(|axis| name.contains(axis));
        let moment = SecondMoment::all(is_spatial).iter().find(|moment| moment.name == name);
        let done = match (name, axis) {
            ("xc" | "yc" | "zc", Some(axis)) => {
                (self.needs.total, self.needs.first[axis], self.needs.centroid[axis]) = (true, true, true);
                Some(())
            }
            ("Sx" | "Sy", Some(axis)) => self.first_moment(1 - axis, result, view),
            _ if let (Some(moment), None) = (moment, view.angle) => {
                self.need_moment(moment, view);
                Some(())
            }
            _ if moment.is_some() => self.turned_moment(name, result, view),
            ("Ip", _) if is_spatial => self.by_rule("The polar moment", result, "(Ix + Iy + Iz)/2", view, &[]),
            ("Ip" | "trace", _) if !is_spatial => {
                self.by_rule("The polar moment", result, "Ix + Iy", &view.about(view.pole, None), &[])
            }
            ("trace", _) => self.by_rule("The invariants", result, "Ix + Iy + Iz", view, &[]),
            ("det", _) => {
                self.by_rule("The invariants", result, if is_spatial { "I1*I2*I3" } else { "Ix*Iy - Ixy^2" }, view, &[])
            }
            ("I", _) => self.about_one_axis(result, view),
            ("I1" | "I2" | "I3", _) if is_spatial => self.eigenvalues(view),
            ("I1" | "I2" | "theta", _) => self.principal_value(name, result, view),
            _ if let Some(about) = name.strip_prefix('r').filter(|about| about.len() == 1) => {
                self.by_rule("Radii of gyration", result, &format!("sqrt(I{about}/M)"), view, &[])
            }
            _ if let Some((_, title, text)) = FORMULAS.iter().find(|rule| rule.0 == name) => {
                self.by_rule(title, result, text, view, &[])
            }
            ("Wx" | "Wy" | "W1" | "W2", _) => self.least_modulus(name, result, view),
            ("Melx" | "Mely", _) => self.first_yield(name, result, view),
            ("GJ" | "EIw", _) => self.stiffness(name, result, view),
            _ if matches!(property.group, Group::Torsion | Group::Shear) && self.section.is_of_walls() => {
                self.by_thin_walls(name, result, view)
            }

            _ if property.group == Group::Stiffness => self.stiffness(name, result, view),
            _ if property.group == Group::Normal => self.extreme_or_neutral(name, result, view),
            _ if property.group == Group::Plastic => self.plastic(name, result, view),
            ("weight", _) => self.weight(result, view),
            ("surface", _) => self.surface(result),
            ("perimeter", _) => self.perimeter(result),
            _ => None,
        };
        if done.is_none() {
            self.state(property, result);
        }
    }

    /// For what no hand method gives, or what is read off the figure.
    fn state(&mut self, property: &Property<S>, result: &Known<S>) {
        let meaning = property.meaning(self.results.axes, self.section.weighting.measure());
        match property.group {
            Group::Extents => self.step("The extreme fibres, from the figure"),
            Group::Torsion | Group::Shear if self.section.is_of_walls() => {
                self.step(FLOW);
                self.say(format!("From a search along the walls, the {meaning}:"));
            }
            Group::Torsion | Group::Shear => {
                self.step("Torsion and shear, by finite elements");
                self.say(format!("No hand method serves every outline, so it is meshed. The {meaning}:"));
            }
            Group::Plastic => {
                self.step(PLASTIC);
                self.say(format!("The axis that halves the yield force is found by a search. Then, as the {meaning}:"));
            }
            _ => self.step(&format!("The {meaning}, summed over the parts")),
        }
        self.conclude(vec![result.symbol.clone()], &result.quantity);
    }

    fn not_a_number(&mut self, property: &Property<S>, symbol: Math, value: &Value<S>, view: &SectionView<S>) {
        let (title, grounds): (&str, &[&str]) = match property.name {
            "centroid" => ("", &["xc", "yc", "zc"]),
            "axis1" | "axis2" | "axis3" => (PRINCIPAL, &["I1"]),
            "sigma_max_at" => ("Normal stress", &["sigma_max"]),
            "sigma_min_at" => ("Normal stress", &["sigma_min"]),
            "neutral_point" => ("The neutral axis", &["neutral_angle"]),
            "kern" => ("The kern, from each tangent to the section as a neutral axis", &["rx", "ry", "Ixy"]),
            "shear_center" if self.section.is_of_walls() => ("", &["xs", "ys"]),
            _ if self.section.is_of_walls() => (FLOW, &["tau_max"]),
            _ => ("Torsion and shear, by finite elements", &[]),
        };
        grounds.iter().for_each(|name| drop(self.known(name, view)));
        if !title.is_empty() {
            self.step(title);
            self.document.push(Block::Equation(vec![symbol, self.options.given(value)]));
        }
    }

    fn need_moment(&mut self, moment: &'static SecondMoment, view: &SectionView<S>) {
        for axis in (0..3).filter(|axis| view.pole.is_none() && moment.uses(*axis)) {
            self.known(&format!("{}c", AXES[axis]), view);
        }
        let moments = &mut self.needs.moments;
        match moments.iter_mut().find(|(pole, _)| self.references.is_same_pole(*pole, view.pole)) {
            Some((_, those)) => those.push(moment),
            None => moments.push((view.pole, vec![moment])),
        }
    }

    /// Writes `result = formula = numbers = value`, after deriving the results that the formula names.
    pub(super) fn by_rule(
        &mut self,
        title: &str,
        result: &Known<S>,
        text: &str,
        view: &SectionView<S>,
        others: &[(&str, Known<S>)],
    ) -> Option<()> {
        let mut terms: Vec<(&str, Known<S>)> = others.to_vec();
        for word in tokens(text).filter(|token| token.kind == TokenKind::Word).map(|token| token.text) {
            if !["sqrt", "sin", "cos", "atan", "deg"].contains(&word) && !terms.iter().any(|term| term.0 == word) {
                terms.push((word, self.known(word, view)?));
            }
        }
        self.step(title);
        self.substitute(result, text, &terms);
        Some(())
    }

    pub(super) fn substitute(&mut self, result: &Known<S>, text: &str, terms: &[(&str, Known<S>)]) {
        // Forces come in units of their own, so with them every number shows its unit.

        let has_force = |known: &Known<S>| known.quantity.unit.dimension.has(Base::Force);
        let shows_units = has_force(result) || terms.iter().any(|term| has_force(&term.1));
        let number = |known: &Known<S>| match shows_units && !self.options.is_exact {
            true => self.options.given(&Value::Number(known.quantity)),
            false => self.reading(&known.quantity),
        };
        let term = |name: &str| terms.iter().find(|term| term.0 == name).map(|term| &term.1);
        let formula = typeset::with_values(text, &|name| term(name).map(|known| known.symbol.clone()));
        let filled = typeset::with_values(text, &|name| term(name).map(number));
        self.conclude(vec![result.symbol.clone(), formula, filled], &result.quantity);
    }

    pub(super) fn length(&self, name: &str, value: S) -> Known<S> {
        Known::new(&self.results.axes.rename(name), self.results.quantity(self.section.tidy(value), LENGTH))
    }

    /// `axis` is the coordinate that is integrated.
    fn first_moment(&mut self, axis: usize, result: &Known<S>, view: &SectionView<S>) -> Option<()> {
        let pole = view.pole.unwrap_or(self.section.centroid());
        if view.angle.is_none() && self.references.is_origin(pole) {
            self.needs.first[axis] = true;
            return Some(());
        }
        let point = self.references.point_name(view.pole);
        let mut terms = vec![
            ("a", self.length(&format!("x_{point}"), pole.0[0])),
            ("b", self.length(&format!("y_{point}"), pole.0[1])),
        ];
        terms.extend(
            view.angle.map(|angle| ("t", Known::new("α", self.results.quantity(angle, ResultDimension::Angle)))),
        );
        let text = match view.angle {
            None => ["M*(xc - a)", "M*(yc - b)"],
            Some(_) => ["M*((xc - a)*cos(t) + (yc - b)*sin(t))", "M*((yc - b)*cos(t) - (xc - a)*sin(t))"],
        };
        self.by_rule("First moments", result, text[axis], view, &terms)
    }

    fn turned_moment(&mut self, name: &str, result: &Known<S>, view: &SectionView<S>) -> Option<()> {
        if self.by_mohr && self.turned_on_circle(name, result, view).is_some() {
            return Some(());
        }
        let text = match name {
            "Ix" => "(Ix + Iy)/2 + (Ix - Iy)/2*cos(2*t) - Ixy*sin(2*t)",
            "Iy" => "(Ix + Iy)/2 - (Ix - Iy)/2*cos(2*t) + Ixy*sin(2*t)",
            _ => "(Ix - Iy)/2*sin(2*t) + Ixy*cos(2*t)",
        };
        let angle = Known::new("α", self.results.quantity(view.angle?, ResultDimension::Angle));
        self.by_rule(TURNED, result, text, &view.about(view.pole, None), &[("t", angle)])
    }

    fn about_one_axis(&mut self, result: &Known<S>, view: &SectionView<S>) -> Option<()> {
        let direction: Vector<S> = view.direction?.unit();
        let used: Vec<usize> = (0..3).filter(|axis| !direction.0[*axis].vanishes()).collect();
        let names = AXES.map(|axis| format!("n_{axis}"));
        let cosines: Vec<(&str, Known<S>)> = used
            .iter()
            .map(|axis| (names[*axis].as_str(), Known::new(&names[*axis], Quantity::bare(direction.0[*axis]))))
            .collect();
        let mut text = used.iter().map(|axis| format!("I{0}*n_{0}^2", AXES[*axis])).collect::<Vec<_>>().join(" + ");
        for [i, j] in [[0, 1], [1, 2], [0, 2]].into_iter().filter(|pair| pair.iter().all(|axis| used.contains(axis))) {
            text += &format!(" - 2*I{0}{1}*n_{0}*n_{1}", AXES[i], AXES[j]);
        }
        let title = format!(
            "About the axis {}, by its direction cosines",
            self.references.line_name(view.pole, view.direction?)
        );
        self.by_rule(&title, result, &text, view, &cosines)
    }

    fn least_modulus(&mut self, name: &str, result: &Known<S>, view: &SectionView<S>) -> Option<()> {
        let is_it = |rule: &&(&str, &str, &str)| {
            rule.0.starts_with(name)
                && self.results.number(rule.0).is_some_and(|side| side.value() == result.quantity.value())
        };
        if let Some((_, title, text)) = FORMULAS.iter().find(is_it) {
            return self.by_rule(title, result, text, view, &[]);
        }
        let moment = self.known(&name.replace('W', "I"), view)?;
        self.known("theta", view);
        let distance = moment.quantity.operate(Operation::Divide, result.quantity, None).ok()?;
        self.step(MODULI);
        self.say(format!("The fibre farthest from axis {} lies at the distance c from it.", &name[1..]));
        self.by_rule(MODULI, result, "a/c", view, &[("a", moment), ("c", Known::new("c", distance))])
    }

    fn stiffness(&mut self, name: &str, result: &Known<S>, view: &SectionView<S>) -> Option<()> {
        let Weighting::Transformed(reference) = &self.section.weighting else { return None };
        let mut constants = vec![("E", Known::new("E", reference.modulus?))];
        constants.extend(reference.poisson.map(|ratio| ("nu", Known::new("nu", Quantity::bare(ratio)))));
        let text = if name == "GJ" { "E*J/(2*(1 + nu))".to_owned() } else { format!("E*{}", &name[1..]) };
        self.by_rule("Stiffness", result, &text, view, &constants)
    }

    fn weight(&mut self, result: &Known<S>, view: &SectionView<S>) -> Option<()> {
        let mass = self.known("M", view)?;
        self.step("The weight");
        let gravity = Math::Row(vec![Math::number(9.80665, 6), Math::Unit("m/s²".to_owned())]);
        let forms = [[mass.symbol, Math::symbol("g")], [self.options.given(&Value::Number(mass.quantity)), gravity]];
        let products = forms.map(|[mass, gravity]| mass.related('·', gravity));
        self.conclude([result.symbol.clone()].into_iter().chain(products).collect(), &result.quantity);
        Some(())
    }
}
