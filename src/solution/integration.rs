//! A part's total, centroid and moments by integration.

use super::derive::Known;
use super::element::ElementCut;
use super::element_words::{ElementWords, times_differential};
use super::elements::Dissection;
use super::integral::{IntegralWay, WorkedIntegral};
use super::needs::{Needs, SecondMoment};
use super::own_moments::primed;
use super::steps::{AXES, LENGTH, MOMENT, Steps};
use crate::document::typeset::with_values;
use crate::document::{DrawnElement, Math};
use crate::geometry::{MassProperties, Vector};
use crate::number::{Quantity, Scalar};
use crate::section::{PartsRow, ResultDimension, Weighting};
use crate::shapes::{Form, Measure};

/// How a part's own axes lie to the section's.
struct Alignment {
    /// For each of the section's axes, the own axis that lies along it and the sign of that. None if they lie skew.
    along: Option<[(usize, f64); 3]>,
    /// The names of the own coordinates: those of the section, with a prime where they differ from them.
    letters: [String; 3],
}

impl Alignment {
    fn own(&self, axis: usize) -> (usize, f64) {
        self.along.map_or((axis, 1.0), |along| along[axis])
    }

    fn letter(&self, axis: usize) -> &str {
        &self.letters[self.own(axis).0]
    }

    fn is_plain(&self, axis: usize) -> bool {
        !self.letter(axis).ends_with('′')
    }

    /// The powers of the own coordinates in a product of the section's.
    fn powers(&self, axes: &[usize]) -> [usize; 3] {
        std::array::from_fn(|own| axes.iter().filter(|axis| self.own(**axis).0 == own).count())
    }
}

/// What is to be integrated: a sum of products of the section's coordinates, counted from the part's own origin.
struct Goal<S> {
    symbol: Option<Math>,
    products: Vec<Vec<usize>>,
    /// As the kernel has it.
    expected: Quantity<S>,
    size: f64,
}

/// An element, its integrand, and the integral of that.
type IntegralTerm<'a, S> = (&'a ElementWords<'a, S>, String, WorkedIntegral<S>);

impl<S: Scalar> Steps<'_, S> {
    /// `None` if this part is not one to integrate, and then nothing is written.
    pub(super) fn by_integrals(&mut self, line: &PartsRow<S>, needs: &Needs<S>, is_lone: bool) -> Option<()> {
        let shape = line.part.shape();
        let is_always = ["region", "polar", "curve", "revolve", "extrude"].contains(&shape)
            || line.pieces[0].substance.grading.is_some();
        (line.count == 1 && (is_always || self.by_integration)).then_some(())?;
        let dissection = self.dissect(line, !needs.has_arm(0))?;
        let alignment = self.alignment(&dissection);
        let own = line.mass_properties.placed(&dissection.axes.inverse());
        let is_skew = alignment.along.is_none();
        let moments: Vec<&SecondMoment> = SecondMoment::all(self.section.is_spatial())
            .iter()
            .filter(|moment| needs.has(moment) || (is_skew && !needs.moments.is_empty()))
            .collect();
        // A lone part's integrals may be the very moments that are asked for.
        let is_direct = is_lone
            && moments.iter().all(|moment| (0..3).all(|axis| !moment.uses(axis) || alignment.is_plain(axis)))
            && needs.moments.iter().all(|(pole, _)| pole.is_some_and(|pole| self.references.is_origin(pole)));
        let axes: Vec<usize> = self
            .axes()
            .filter(|axis| is_skew || if is_direct { needs.first[*axis] } else { needs.has_arm(*axis) })
            .collect();
        let has_total = !is_direct || needs.total || !axes.is_empty();
        let goals = self.goals(&alignment, &own, has_total, &axes, &moments);
        let values = self.integrate(line, &dissection, &alignment, &goals)?;
        let (total, rest) = values.split_at(usize::from(has_total));
        if let Some(total) = total.first() {
            self.pappus(line);
            let centroid = self.own_centroid(&alignment, &dissection, total, &axes, rest);
            if !is_direct {
                self.shift_to_centroid(&alignment, total, &centroid, &moments, &rest[axes.len()..]);
            }
        }
        if is_skew {
            self.place_skew(line, &dissection, needs);
        }
        Some(())
    }

    fn alignment(&self, dissection: &Dissection<S>) -> Alignment {
        let axes = dissection.axes.value();
        let along = |axis: usize| {
            let own = (0..3).find(|own| (dissection.axes.axes[*own].0[axis].abs() - 1.0).vanishes())?;
            Some((own, axes.axes[own].0[axis]))
        };
        let along = along(0).zip(along(1)).zip(along(2)).map(|((x, y), z)| [x, y, z]);
        let letters = std::array::from_fn(|own| {
            let axis = along.and_then(|along| along.iter().position(|entry| entry.0 == own));
            let is_plain = |axis: &usize| axes.axes[own].0[*axis] > 0.0 && dissection.axes.origin.0[*axis].vanishes();
            let letter = self.results.axes.rename(AXES[axis.unwrap_or(own)]);
            if axis.filter(is_plain).is_some() { letter } else { letter + "′" }
        });
        Alignment { along, letters }
    }

    fn goals(
        &self,
        alignment: &Alignment,
        own: &MassProperties<S>,
        has_total: bool,
        axes: &[usize],
        moments: &[&SecondMoment],
    ) -> Vec<Goal<S>> {
        let (second, centroid) = (own.about(Vector::zero()), own.centroid_from(Vector::zero()));
        let reach = (second.trace() / own.total).value().abs().sqrt();
        let goal = |symbol: Option<Math>, products: Vec<Vec<usize>>, value: S| {
            let dimension = ResultDimension::Weighted(products[0].len() as i16);
            let size = self.results.quantity(own.total, dimension).value().abs() * reach.powi(products[0].len() as i32);
            Goal { symbol, products, expected: self.results.quantity(value, dimension), size }
        };
        let total = has_total.then(|| goal(Some(self.symbolic("M")), vec![Vec::new()], own.total));
        let first = axes.iter().map(|&axis| {
            let symbol =
                (alignment.is_plain(axis) && !self.section.is_spatial()).then(|| self.symbolic(["Sy", "Sx"][axis]));
            goal(symbol, vec![vec![axis]], own.total * centroid.0[alignment.own(axis).0])
        });
        let second = moments.iter().map(|moment| {
            let is_plain = (0..3).all(|axis| !moment.uses(axis) || alignment.is_plain(axis));
            let name = self.results.axes.rename(moment.name);
            let symbol = if is_plain {
                Math::symbol(&format!("{name}0"))
            } else {
                Math::letter("I", &format!("{}0′", &name[1..]))
            };
            let value =
                S::total(moment.pairs.iter().map(|[i, j]| second.entry(alignment.own(*i).0, alignment.own(*j).0)));
            goal(Some(symbol), moment.pairs.iter().map(|pair| pair.to_vec()).collect(), value)
        });
        total.into_iter().chain(first).chain(second).collect()
    }

    /// Writes the elements and their integrals, unless they fail to agree with the kernel.
    fn integrate(
        &mut self,
        line: &PartsRow<S>,
        dissection: &Dissection<S>,
        alignment: &Alignment,
        goals: &[Goal<S>],
    ) -> Option<Vec<Known<S>>> {
        let monomials = |goal: &Goal<S>| goal.products.iter().map(|axes| alignment.powers(axes)).collect::<Vec<_>>();
        let weight = self.weight_symbol(line);
        let (options, system) = (self.options, self.results.system);
        let all: Vec<ElementWords<S>> = (dissection.elements.iter())
            .map(|element| {
                let integrands: Vec<String> =
                    goals.iter().filter_map(|goal| element.integrand(&monomials(goal))).collect();
                ElementWords {
                    substitution: element.substitution(&integrands),
                    element,
                    letters: &alignment.letters,
                    weight,
                    options,
                    system,
                }
            })
            .collect();
        let mut integrals: Vec<Vec<IntegralTerm<S>>> = Vec::new();
        let mut values = Vec::new();
        for goal in goals {
            let mut terms = Vec::new();
            for (words, text) in
                all.iter().filter_map(|words| Some((words, words.element.integrand(&monomials(goal))?)))
            {
                let worked = words.element.integral(&text, words.substitution.as_ref())?;
                terms.push((words, text, worked));
            }
            let value = S::total(terms.iter().map(|term| term.2.value));
            ((value.value() - goal.expected.value()).abs() <= 1e-8 * goal.size).then_some(())?;
            values.push(Quantity::new(value.snapped(1e-12 * goal.size), goal.expected.unit));
            integrals.push(terms);
        }
        self.introduce(dissection, alignment, &all);
        let mut known: Vec<Known<S>> = Vec::new();
        for (index, (goal, terms)) in goals.iter().zip(&integrals).enumerate() {
            let definition = self.definition(goal, alignment);
            let texts = |terms: &[IntegralTerm<S>]| terms.iter().map(|term| term.1.clone()).collect::<Vec<_>>();
            let same =
                integrals[..index].iter().position(|earlier| !terms.is_empty() && texts(earlier) == texts(terms));
            let stages: Vec<[Option<Math>; 3]> =
                terms.iter().map(|(words, text, worked)| words.stages(text, worked)).collect();
            let sum = |stage: usize| {
                stages.iter().map(|all| all[stage].clone()).collect::<Option<Vec<_>>>()?.into_iter().reduce(added)
            };
            let working: Vec<Math> =
                same.map_or_else(|| (0..3).filter_map(sum).collect(), |same| vec![known[same].symbol.clone()]);
            let symbol = goal.symbol.clone().unwrap_or(definition.clone());
            self.conclude([symbol.clone(), definition].into_iter().chain(working).collect(), &values[index]);
            known.push(Known { symbol, quantity: values[index] });
        }
        let ways = || integrals.iter().flatten().map(|term| &term.2.way);
        if ways().any(|way| matches!(way, IntegralWay::Tabulated)) {
            self.say("A power times the root of a quadratic is integrated by its reduction formula, as in the tables.");
        }
        if ways().any(|way| matches!(way, IntegralWay::Numerical)) {
            self.say("Where no antiderivative is shown, none was found, and the integral was evaluated numerically.");
        }
        Some(known)
    }

    fn weight_symbol(&self, line: &PartsRow<S>) -> &'static str {
        match (&line.pieces[0].form, &self.section.weighting) {
            (Form::Rod(_, Some(_)) | Form::Shell(_, Some(_)), Weighting::By(Measure::Area | Measure::Volume)) => "δ",
            (Form::Rod(_, Some(_)) | Form::Shell(_, Some(_)), _) => "μ",
            (form, _) => self.weight_of(form.measure()).0,
        }
    }

    fn introduce(&mut self, dissection: &Dissection<S>, alignment: &Alignment, all: &[ElementWords<S>]) {
        let place = self.options.given(&self.results.point(dissection.axes.origin));
        let relation = |axis: usize| {
            let (letter, origin) = (self.results.axes.rename(AXES[axis]), dissection.axes.origin.0[axis]);
            let text = match (alignment.own(axis).1 < 0.0, origin.vanishes()) {
                (true, true) => "-a",
                (true, false) => "b - a",
                _ if origin.value() < 0.0 => "a + c",
                _ => "a - b",
            };
            let value = |name: &str| {
                Some(if name == "a" {
                    Math::symbol(&letter)
                } else {
                    self.number(if name == "b" { origin } else { -origin }, LENGTH)
                })
            };
            Math::letter(alignment.letter(axis), "").related('=', with_values(text, &value))
        };
        let relations: Vec<Math> = self.axes().filter(|axis| !alignment.is_plain(*axis)).map(relation).collect();
        if alignment.along.is_none() {
            self.say_with("The primed axes are the part's own, from {}.", [place]);
        } else if !relations.is_empty() {
            self.say_with(
                &format!("Count from the part's own origin: {}.", vec!["{}"; relations.len()].join(", ")),
                relations,
            );
        }
        let measure = format!("d{}", self.total_letter());
        for (index, words) in all.iter().enumerate() {
            self.document.push(words.introduction(if index == 0 { "Take" } else { "Take too" }, &measure));
        }
        let (axes, scale) = (dissection.axes.value(), self.scale().value());
        let (lines, is_filled) = all[0].element.outline();
        let lines =
            lines.into_iter().map(|line| line.into_iter().map(|p| axes.apply(p * (1.0 / scale))).collect()).collect();
        let is_arc = matches!(all[0].element.cut, ElementCut::Arc(..));
        self.elements.push(DrawnElement {
            lines,
            is_filled,
            name: if is_arc { measure } else { all[0].differential() },
        });
    }

    /// ∫ y² dA
    fn definition(&self, goal: &Goal<S>, alignment: &Alignment) -> Math {
        let product = |axes: &Vec<usize>| match axes[..] {
            [] => "1".to_owned(),
            [i, j] if i == j => format!("{}^2", AXES[i]),
            _ => axes.iter().map(|axis| AXES[*axis]).collect::<Vec<_>>().join("*"),
        };
        let text = goal.products.iter().map(product).collect::<Vec<_>>().join(" + ");
        let integrand = with_values(&text, &|name| {
            Some(Math::letter(alignment.letter(AXES.iter().position(|axis| *axis == name)?), ""))
        });
        Math::Row(vec![Math::Operator('∫'), times_differential(integrand, &format!("d{}", self.total_letter()))])
    }

    /// In the part's own axes, by the section's axis that each lies along.
    fn own_centroid(
        &mut self,
        alignment: &Alignment,
        dissection: &Dissection<S>,
        total: &Known<S>,
        axes: &[usize],
        first: &[Known<S>],
    ) -> Vec<(usize, Known<S>)> {
        let unit = self.results.quantity(S::one(), LENGTH).unit;
        let mut centroid = Vec::new();
        for (&axis, first) in axes.iter().zip(first) {
            let quantity = Quantity::new(first.quantity.magnitude / total.quantity.magnitude, unit);
            let own = Known { symbol: Math::letter(alignment.letter(axis), "c"), quantity };
            self.substitute(&own, "a/b", &[("a", first.clone()), ("b", total.clone())]);
            if alignment.along.is_some() && !alignment.is_plain(axis) {
                let (origin, sign) =
                    (self.results.quantity(dissection.axes.origin.0[axis], LENGTH), alignment.own(axis).1);
                let place = Quantity::new(origin.magnitude + quantity.magnitude * sign, unit);
                let terms = [("a", Known { symbol: self.reading(&origin), quantity: origin }), ("b", own.clone())];
                let result = Known { symbol: self.symbolic(&format!("{}c", AXES[axis])), quantity: place };
                self.substitute(&result, if sign < 0.0 { "a - b" } else { "a + b" }, &terms);
            }
            centroid.push((axis, own));
        }
        centroid
    }

    fn shift_to_centroid(
        &mut self,
        alignment: &Alignment,
        total: &Known<S>,
        centroid: &[(usize, Known<S>)],
        moments: &[&SecondMoment],
        about_origin: &[Known<S>],
    ) {
        if !moments.is_empty() {
            self.say("About its centroid, by the parallel-axis theorem:");
        }
        let arm = |axis: usize| {
            centroid.iter().find(|known| known.0 == axis).map_or(S::zero(), |known| known.1.quantity.magnitude)
        };
        for (moment, own) in moments.iter().zip(about_origin) {
            let transfer = total.quantity.magnitude * S::total(moment.pairs.iter().map(|[i, j]| arm(*i) * arm(*j)));
            let sign: f64 = moment.pairs[0].iter().map(|axis| alignment.own(*axis).1).product();
            let value = ((own.quantity.magnitude - transfer) * sign).snapped(1e-12 * transfer.value().abs());
            let symbol = if alignment.along.is_some() {
                self.symbolic(moment.name)
            } else {
                primed(&self.results.axes.rename(moment.name))
            };
            let mut terms: Vec<(&str, Known<S>)> =
                centroid.iter().map(|(axis, known)| (AXES[*axis], known.clone())).collect();
            terms.extend([("I", own.clone()), ("M", total.clone())]);
            let transfer = format!("M*{}", moment.transfer(|axis| AXES[axis].to_owned()));
            let text = if sign < 0.0 { format!("{transfer} - I") } else { format!("I - {transfer}") };
            self.substitute(
                &Known { symbol, quantity: Quantity::new(value, self.results.quantity(S::one(), MOMENT).unit) },
                &text,
                &terms,
            );
        }
    }

    fn place_skew(&mut self, line: &PartsRow<S>, dissection: &Dissection<S>, needs: &Needs<S>) {
        if !needs.moments.is_empty() && (self.section.is_spatial() || dissection.axes.planar().mirrors()) {
            self.say("Those are in the part's own axes. Turned into the section's axes:");
            self.list_moments(line, needs);
        } else if !needs.moments.is_empty() {
            self.turn_into_place(line, dissection.axes, needs);
        }
        self.place_centroid(line, needs);
    }
}

fn added(sum: Math, term: Math) -> Math {
    match sum {
        Math::Row(mut terms) if terms.contains(&Math::Operator('+')) => {
            terms.extend([Math::Operator('+'), term]);
            Math::Row(terms)
        }
        first => first.related('+', term),
    }
}
