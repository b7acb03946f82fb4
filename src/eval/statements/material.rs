//! The `material` and `reference` statements.

use crate::base::spelling::{did_you_mean, is_called};
use crate::base::{At, Code, Diagnostic, Problem, SourceResult, Span, limits};
use crate::eval::units::wrong_dimension;
use crate::eval::{Interpreter, Value};
use crate::number::{Dimension, Quantity, Scalar, System, Unit};
use crate::section::{Material, Weighting};
use crate::syntax::ast::{Argument, Expression, ExpressionKind, Word};
use crate::syntax::{KEYWORDS, Keyword};
use std::rc::Rc;

const MATERIAL_PROPERTIES: [(&str, Dimension); 4] =
    [("E", Dimension::STRESS), ("density", Dimension::DENSITY), ("nu", Dimension::NONE), ("fy", Dimension::STRESS)];

impl<S: Scalar> Interpreter<S> {
    pub(in crate::eval) fn declare_material(&mut self, name: &Word, properties: &[Argument]) -> SourceResult<()> {
        let mut values: [Option<Quantity<S>>; 4] = [None; 4];
        let mut takes_tension = None;
        for (word, value) in properties.iter().filter_map(|property| Some((property.name.as_ref()?, &property.value))) {
            if is_called(&word.text, "tension") {
                if takes_tension.replace(self.truth(value)?).is_some() {
                    return Err(given_twice(word));
                }
                continue;
            }
            let usage = || Keyword::find(KEYWORDS, "material").map(Keyword::hint).unwrap_or_default();
            let Some(index) = MATERIAL_PROPERTIES
                .iter()
                .position(|known| is_called(&word.text, known.0) || (known.0 == "nu" && &*word.text == "ν"))
            else {
                let help = match &*word.text {
                    "n" => "for a modular ratio of 8, give this material `E=8` and the reference `E=1`".to_owned(),
                    other => did_you_mean(other, MATERIAL_PROPERTIES.iter().map(|known| known.0).chain(["tension"]))
                        .unwrap_or_else(usage),
                };
                return Err(Problem::new(Code::Arguments, format!("a material has no `{}`", word.text))
                    .help(help)
                    .at(&word.span));
            };
            let number = self.number(value)?;
            let number = if MATERIAL_PROPERTIES[index].0 == "density" { number.into_mass() } else { number };
            let number = self.material_property(MATERIAL_PROPERTIES[index], number).at(&value.span)?;
            self.warn_of_implausible_density(number, &value.span);
            if values[index].replace(number).is_some() {
                return Err(given_twice(word));
            }
        }
        let [modulus, density, poisson, strength] = values;
        let earlier = self.state.scope.materials.last().and_then(|material| material.modulus);
        let mut stresses = [modulus, strength, earlier].into_iter().flatten().map(|stress| stress.unit.is_bare());
        if stresses.next().is_some_and(|first| stresses.any(|other| other != first)) {
            return Err(Problem::new(Code::MixedUnits, "some moduli and strengths have units, and others are bare")
                .help("give them all a unit, such as `GPa`, or none")
                .at(&name.span));
        }
        if self.state.scope.materials.len() >= limits::DEFINITIONS {
            return Err(Problem::new(Code::Limit, format!("more than {} materials are declared", limits::DEFINITIONS))
                .help("declare it once, outside the loop")
                .at(&name.span));
        }
        self.state.scope.materials.push_back_mut(Rc::new(Material {
            name: name.text.to_string(),
            modulus,
            density,
            poisson: poisson.map(|ratio| ratio.magnitude),
            strength,
            takes_tension: takes_tension.unwrap_or(true),
        }));
        Ok(())
    }

    pub(in crate::eval) fn warn_of_implausible_density(&mut self, number: Quantity<S>, span: &Span) {
        if is_denser_than_matter(number) {
            let problem = Problem::new(Code::Implausible, format!("no material is as dense as {}", number.text(3)))
                .help("give the density its own unit, as in `7850kg/m^3`");
            self.warn_once(problem, span);
        }
    }

    fn material_property(
        &self,
        (name, dimension): (&str, Dimension),
        mut number: Quantity<S>,
    ) -> Result<Quantity<S>, Problem> {
        if !number.unit.is_bare() && (number.unit.dimension != dimension || number.unit.is_angle()) {
            return Err(wrong_dimension(number.unit, dimension));
        }
        match (name, number.value()) {
            ("nu", ratio) if ratio <= -1.0 || ratio > 0.5 => {
                return Err(Problem::new(Code::OutOfRange, "Poisson's ratio must be above -1 and at most 0.5")
                    .help("steel has about 0.3"));
            }
            ("nu", _) => {}
            (_, value) if !(limits::SMALLEST_SIZE..=limits::LARGEST_LENGTH).contains(&value) => {
                return Err(Problem::new(Code::OutOfRange, format!("`{name}` must be positive, from 1e-30 to 1e30"))
                    .help("for a void, `subtract` the part instead"));
            }
            _ => {}
        }
        if let Some(system) = self.state.builder.units.declared.filter(|_| name == "density" && number.unit.is_bare()) {
            number.unit = Unit::new(dimension, system);
        }
        Ok(number)
    }

    pub(in crate::eval) fn material(&self, name: &str) -> Result<Rc<Material<S>>, Problem> {
        self.look_up(|scope| scope.material(name)).cloned().ok_or_else(|| {
            let known = self.state.scope.materials.iter().map(|material| &material.name);
            Problem::new(Code::UnknownName, format!("there is no material called `{name}`")).help(
                did_you_mean(name, known)
                    .unwrap_or_else(|| format!("declare it first, as in `material {name} E=210GPa`")),
            )
        })
    }

    /// The material of that name, unless a variable hides it.
    pub(in crate::eval) fn material_named_by(&self, expression: &Expression) -> Option<Rc<Material<S>>> {
        let ExpressionKind::Name(name) = &expression.kind else { return None };
        let is_hidden = self.look_up(|scope| scope.variables.get(name)).is_some()
            || ["origin", "section", "centroid"].contains(&&**name);
        self.look_up(|scope| scope.material(name)).filter(|_| !is_hidden).cloned()
    }

    /// `steel.E`, or `steel.n`: its modular ratio in the section so far.
    pub(in crate::eval) fn material_constant(&mut self, material: &Material<S>, name: &Word) -> SourceResult<Value<S>> {
        let constant = match &*name.text {
            "E" => material.modulus,
            "fy" => material.strength,
            "density" => material.density,
            "nu" => material.poisson.map(Quantity::bare),
            "n" => match &self.section_view(&name.span)?.section.weighting {
                Weighting::Transformed(reference) => material.modular_ratio(reference).map(Quantity::bare),
                Weighting::By(_) => None,
            },
            _ => None,
        };
        constant.map(Value::Number).ok_or_else(|| {
            Problem::new(Code::UnknownName, format!("the material `{}` has no `{}`", material.name, name.text))
                .help(
                    "it has those of `E`, `density`, `nu` and `fy` that it was given, and with `E` a modular ratio `n`",
                )
                .at(&name.span)
        })
    }

    pub(in crate::eval) fn declare_reference(&mut self, name: &Word) -> SourceResult<()> {
        let material = self.material(&name.text).at(&name.span)?;
        if material.modulus.is_none() {
            return Err(Problem::new(Code::NotApplicable, format!("`{}` has no modulus to refer to", name.text))
                .help("give it an `E=`")
                .at(&name.span));
        }
        (self.state.builder.reference, self.state.builder.section) = (Some(material), None);
        Ok(())
    }
}

/// Catches a density that was meant in kg/m³ but left bare under `units mm`.
fn is_denser_than_matter<S: Scalar>(number: Quantity<S>) -> bool {
    /// In kg/m³. Osmium has 22,600; the wide margin leaves room for deliberately scaled densities.
    const DENSEST: f64 = 1e6;
    number.unit.dimension == Dimension::DENSITY
        && number.converted(System::default().using("m").using("kg")).value() > DENSEST
}

pub(super) fn given_twice(name: &Word) -> Box<Diagnostic> {
    Problem::new(Code::Arguments, format!("`{}` is given twice", name.text)).help("keep one").at(&name.span)
}
