//! The neutral axis of a cracked section, and the stresses about it.

use std::cell::RefCell;
use std::rc::Rc;

use super::derive::Known;
use super::steps::{LENGTH, MOMENT, Steps};
use super::stresses::NORMAL;
use crate::document::{Block, Inline, Math, Table, typeset};
use crate::geometry::{Point, Vector, point};
use crate::number::{Quantity, Scalar};
use crate::section::{
    BY_ITERATION, CrackedLayer, CrackedLayers, CrackedSection, ResultDimension, SectionView, Weighting,
};

const CRACKED: &str = "The cracked section";
const AREA: ResultDimension = ResultDimension::Weighted(0);

impl<S: Scalar> Steps<'_, S> {
    pub(super) fn is_cracked(&self, view: &SectionView<S>) -> bool {
        view.load.is_some_and(|load| self.section.is_cracked_by(&load))
    }

    /// Returns the moment of the load about the neutral axis, and the second moment about it. None if there is no axis.
    pub(super) fn cracked_section(&mut self, view: &SectionView<S>) -> Option<[Known<S>; 2]> {
        let (cracked, load) = (view.cracked().ok()?, view.load?);
        let (layers, axis) = (cracked.layers(self.section)?, cracked.axis_depth().value());
        let moment = layers
            .fixed
            .iter()
            .chain(layers.last.iter().map(|last| &last.0))
            .map(|layer| layer.moment_about(axis))
            .sum();
        let moment = S::approximate(moment, BY_ITERATION);
        let inertia = Known::new("I_n", self.results.quantity(moment, MOMENT));
        let bending = self.force("M_n", cracked.stress.gradient.length() * moment, 1, view);
        if self.has_concluded(&bending.symbol, &bending.quantity) {
            return Some([bending, inertia]);
        }
        self.forces(view)?;
        self.step(CRACKED);
        self.say_with(
            "What carries no tension counts only where it is compressed, down to the neutral axis at the depth {} under the most compressed fibre. Each area is transformed by its {}.",
            [Math::symbol("c"), Math::symbol("n")],
        );
        self.transformed_layers(&layers);
        if !self.is_cracked(view) {
            self.say("This load stretches no part that could crack, so the axis lies outside them.");
        }
        // Where the force acts, as a depth.
        let reach = (!load.normal.vanishes()).then(|| {
            let arm = point(-load.bending.y, load.bending.x) / load.normal;
            axis + (cracked.stress.at(arm) / cracked.stress.gradient.length()).value()
        });
        self.neutral_axis_equation(&cracked, &layers, reach);
        let depth = self.length("c", cracked.axis_depth());
        self.conclude(vec![depth.symbol], &depth.quantity);
        let terms = LayerTerms::of(self);
        let sum = terms.typeset(&terms.second_moments(&layers), Some(axis));
        self.conclude(vec![inertia.symbol.clone(), sum], &inertia.quantity);
        // Without a normal force the axis passes through the cracked section's centroid.
        let slope = cracked.stress.gradient.value();
        let is_asked = self.references.owners.iter().any(|owner| Rc::ptr_eq(&owner.section, &cracked.section));
        for (name, across) in [("Ix", slope.x), ("Iy", slope.y)] {
            if is_asked && across == 0.0 && load.normal.vanishes() {
                self.conclude(
                    vec![Math::symbol(&format!("{}_cr", self.results.axes.rename(name))), inertia.symbol.clone()],
                    &inertia.quantity,
                );
            }
        }
        self.say("About that axis, the load has the moment");
        self.conclude(vec![bending.symbol.clone()], &bending.quantity);
        Some([bending, inertia])
    }

    fn transformed_layers(&mut self, layers: &CrackedLayers) {
        let mut materials: Vec<&str> = Vec::new();
        for piece in self.section.composite.added().filter(|piece| self.section.weighting.weight(piece).value() != 1.0)
        {
            let (Some(material), Weighting::Transformed(reference)) =
                (&piece.substance.material, &self.section.weighting)
            else {
                continue;
            };
            if let (Some(own), Some(other), false) =
                (material.modulus, reference.modulus, materials.contains(&&*material.name))
            {
                materials.push(&material.name);
                let ratio = Known {
                    symbol: Math::symbol(&format!("n_{}", material.name)),
                    quantity: Quantity::bare(self.section.weighting.weight(piece)),
                };
                let modulus = |name: &str, quantity| Known::new(&format!("E_{name}"), quantity);
                self.substitute(
                    &ratio,
                    "a/b",
                    &[("a", modulus(&material.name, own)), ("b", modulus(&reference.name, other))],
                );
            }
        }
        if !layers.fixed.is_empty() {
            self.say("These transformed areas do not change with it. Each has its centroid at the depth d:");
            let terms = LayerTerms::of(self);
            let row = |layer: &CrackedLayer| {
                vec![Inline::Math(terms.reading(layer.area, AREA)), Inline::Math(terms.reading(layer.depth, LENGTH))]
            };
            let table = Table {
                header: ["n*A", "d"].map(|text| Inline::Math(typeset::typeset(text))).to_vec(),
                units: [AREA, LENGTH].map(|dimension| self.results.unit_label(dimension)).to_vec(),
                rows: layers.fixed.iter().map(row).collect(),
                ..Table::default()
            };
            self.document.push(Block::Table(table));
        }
    }

    fn neutral_axis_equation(&mut self, cracked: &CrackedSection<S>, layers: &CrackedLayers, reach: Option<f64>) {
        let (slope, axis) = (cracked.stress.gradient.value(), cracked.axis_depth().value());
        if slope.x != 0.0 && slope.y != 0.0 {
            return self.say("The axis is skew. It is turned and moved until the stresses balance the force and both moments, and then");
        }
        let terms = LayerTerms::of(self);
        let side = |is_above: bool| {
            let on_that_side = layers.fixed.iter().filter(|layer| (layer.depth < axis) == is_above);
            on_that_side.map(|layer| terms.first_moment(*layer, is_above)).collect::<Vec<_>>()
        };
        let last = layers.last.map(|(last, top)| match last.width(top) {
            Some(width) => format!("{}*{}^2/2", terms.number(width, LENGTH), terms.under(top)),
            None => terms.first_moment(last, true),
        });
        let [above, below] = [last.into_iter().chain(side(true)).collect(), side(false)]
            .map(|terms: Vec<String>| if terms.is_empty() { "0".to_owned() } else { terms.join(" + ") });
        let sides = match reach {
            None => [above, below],
            Some(reach) => {
                let first = if below == "0" { above } else { format!("{above} - ({below})") };
                let arm = format!("c {} {}", if reach < 0.0 { '+' } else { '-' }, terms.number(reach.abs(), LENGTH));
                [terms.second_moments(layers), format!("({arm})*({first})")]
            }
        };
        let [left, right] = sides.map(|text| terms.typeset(&text, None));
        match reach.map(|reach| self.number(S::approximate(reach, BY_ITERATION), LENGTH)) {
            None => self.say("With no normal force, the first moments of the two sides about the axis are equal:"),
            Some(depth) => self.say_with("The stresses must sum to a force at the depth {}. So the second moment about the axis is the first moment times the force's distance from it:", [depth]),
        }
        self.document.push(Block::Equation(vec![left.related('=', right)]));
        if layers.last.is_some_and(|(last, top)| last.width(top).is_none()) {
            self.say("The first area and its centroid change with the depth, so they are found anew until this holds.");
        }
    }

    pub(super) fn cracked_stress(
        &mut self,
        result: &Known<S>,
        stress: S,
        place: Point<S>,
        view: &SectionView<S>,
    ) -> Option<()> {
        let (cracked, about_axis) = (view.cracked().ok()?, self.cracked_section(view));
        let in_reference = cracked.stress.at(-self.section.centroid_from(Vector::in_plane(place)).xy());
        self.step(NORMAL);
        if stress.value() == 0.0 {
            self.say("The point is not compressed, and its material carries no tension:");
            self.conclude(vec![result.symbol.clone()], &result.quantity);
            return Some(());
        }
        let ratio = ("n", Known::new("n", Quantity::bare(stress / in_reference)));
        let Some([bending, inertia]) = about_axis else {
            self.say("The section is cracked through, so only what carries tension counts:");
            let area = Known::new("A_cr", self.results.quantity(cracked.section.total().ok()?, AREA));
            let terms = [ratio, ("N", self.force("N", view.load?.normal, 0, view)), ("A", area)];
            return self.by_rule(NORMAL, result, "n*N/A", view, &terms);
        };
        let distance = self.length("s", in_reference / cracked.stress.gradient.length());
        self.say("From the neutral axis, and positive on the stretched side, the point lies at");
        self.conclude(vec![distance.symbol.clone()], &distance.quantity);
        self.by_rule(NORMAL, result, "n*B*s/I", view, &[ratio, ("B", bending), ("s", distance), ("I", inertia)])
    }

    pub(super) fn cracked_shear(&mut self, result: &Known<S>, level: S, view: &SectionView<S>) -> Option<()> {
        let (active, load) = (view.cracked().ok()?.section.clone(), view.load?);
        self.cracked_section(view);
        self.step("Shear stress");
        self.say("The first and second moments are those of what carries stress, about its own centroid. The width is the whole one.");
        let tensor = active.moments().central;
        if !load.shear.x.vanishes() || !tensor.xy.vanishes() {
            self.conclude(vec![result.symbol.clone()], &result.quantity);
            return Some(());
        }
        let terms = [
            ("V", self.force("Vy", load.shear.y, 0, view)),
            (
                "Q",
                Known::new(
                    "Q_cr",
                    self.results.quantity(active.first_moment_above(level).ok()?, ResultDimension::Weighted(1)),
                ),
            ),
            ("I", Known::new("I_cr", self.results.quantity(tensor.yy, MOMENT))),
            ("b", self.length("b", self.section.width(level).ok()?)),
        ];
        self.by_rule("Shear stress", result, "V*Q/(I*b)", view, &terms)
    }
}

/// Writes sums over the layers as formulas in `c`. A name stands in for each number, so that it keeps its notation.
struct LayerTerms<'a, S> {
    steps: &'a Steps<'a, S>,
    numbers: RefCell<Vec<Math>>,
}

impl<'a, S: Scalar> LayerTerms<'a, S> {
    fn of(steps: &'a Steps<'a, S>) -> Self {
        Self { steps, numbers: RefCell::default() }
    }

    fn reading(&self, value: f64, dimension: ResultDimension) -> Math {
        let quantity = self.steps.results.quantity(S::approximate(value, BY_ITERATION), dimension);
        Math::number(quantity.reading(), self.steps.options.digits)
    }

    fn number(&self, value: f64, dimension: ResultDimension) -> String {
        let mut numbers = self.numbers.borrow_mut();
        numbers.push(self.reading(value, dimension));
        format!("k{}", numbers.len() - 1)
    }

    fn under(&self, top: f64) -> String {
        if top == 0.0 { "c".to_owned() } else { format!("(c - {})", self.number(top, LENGTH)) }
    }

    fn first_moment(&self, layer: CrackedLayer, is_above: bool) -> String {
        let (area, depth) = (self.number(layer.area, AREA), self.number(layer.depth, LENGTH));
        if is_above { format!("{area}*(c - {depth})") } else { format!("{area}*({depth} - c)") }
    }

    fn second_moments(&self, layers: &CrackedLayers) -> String {
        let moved = |layer: &CrackedLayer| {
            let own_moment = (layer.own_moment != 0.0).then(|| self.number(layer.own_moment, MOMENT) + " + ");
            format!("{}{}^2", own_moment.unwrap_or_default(), self.first_moment(*layer, false))
        };
        let last = layers.last.map(|(last, top)| match last.width(top) {
            Some(width) => format!("{}*{}^3/3", self.number(width, LENGTH), self.under(top)),
            None => moved(&last),
        });
        last.into_iter().chain(layers.fixed.iter().map(moved)).collect::<Vec<_>>().join(" + ")
    }

    /// With the depth put in for `c`, if it is given.
    fn typeset(&self, text: &str, depth: Option<f64>) -> Math {
        typeset::with_values(text, &|name| match name.strip_prefix('k') {
            Some(index) => self.numbers.borrow().get(index.parse::<usize>().ok()?).cloned(),
            None => depth.map(|depth| self.reading(depth, LENGTH)),
        })
    }
}
