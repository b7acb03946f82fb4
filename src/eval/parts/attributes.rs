//! What parts are made of: `material=`, `density=`, `mass=` and `displace=`.

use std::rc::Rc;

use super::arguments::check_range;
use crate::base::{At, Code, Problem, SourceResult, Span};
use crate::eval::builder::InheritedAttributes;
use crate::eval::{Interpreter, Value};
use crate::number::{Dimension, Operation, Quantity, Scalar, Unit};
use crate::section::{Composite, Content, Material, Substance};
use crate::shapes::{Form, Measure, ParameterKind};
use crate::syntax::ast::{Argument, Expression, ExpressionKind};

/// A part's own `mass=`.
pub type Mass<S> = Option<(S, Span)>;

impl<S: Scalar> Interpreter<S> {
    /// A part's attributes, its own overriding inherited ones. `given` holds its arguments for `COMMON_PARAMETERS`, in
    /// that order.
    pub(in crate::eval) fn attributes(
        &mut self,
        given: &[Vec<&Argument>],
        inherits: bool,
    ) -> SourceResult<(InheritedAttributes<S>, Mass<S>)> {
        let [material, density, mass, displace] =
            std::array::from_fn(|index| given[index].first().map(|argument| &argument.value));
        let mut attributes =
            self.state.builder.blocks.last().map_or(InheritedAttributes::NOTHING, |block| block.attributes.clone());
        if !inherits {
            (attributes.material, attributes.density) = (None, None);
        }
        if let Some(material) = material {
            attributes.material = Some(self.named_material(material)?);
        }
        if let Some(density) = density {
            let number = self.number(density)?;
            check_range(ParameterKind::Density, "density", number.value()).at(&density.span)?;
            attributes.density = Some((number, density.span.clone()));
        }
        if let Some(displace) = displace {
            attributes.displace = Some(self.truth(displace)?);
        }
        let Some(mass) = mass else { return Ok((attributes, None)) };
        if density.is_some() {
            return Err(Problem::new(Code::Arguments, "a part takes `mass=` or `density=`, not both")
                .help("each follows from the other; keep one")
                .at(&mass.span));
        }
        if attributes.is_in_solid {
            return Err(Problem::new(Code::Arguments, "an area inside a solid has no mass of its own")
                .help("give `mass=` to the solid, or `density=` to the area")
                .at(&mass.span));
        }
        let number = self.number(mass)?;
        let value = self.in_working_units(number, Dimension::MASS, &mass.span)?;
        check_range(ParameterKind::Density, "mass", value.value()).at(&mass.span)?;
        Ok((InheritedAttributes { density: None, ..attributes }, Some((value, mass.span.clone()))))
    }

    /// By its name, or by a variable or text that holds the name.
    fn named_material(&mut self, expression: &Expression) -> SourceResult<Rc<Material<S>>> {
        if let ExpressionKind::Name(name) = &expression.kind
            && !matches!(self.state.scope.variables.get(name), Some(Value::Text(_)))
        {
            return self.material(name).at(&expression.span);
        }
        match self.evaluate(expression)? {
            Value::Text(name) => self.material(&name).at(&expression.span),
            other => Err(other
                .instead_of("a material's name")
                .help("declare one with `material steel E=210GPa`")
                .at(&expression.span)),
        }
    }

    pub(in crate::eval) fn single_content(
        &mut self,
        form: Form<S>,
        attributes: &InheritedAttributes<S>,
        mass: Mass<S>,
        span: &Span,
    ) -> SourceResult<Content<S>> {
        let measure = if attributes.is_in_solid { Measure::Volume } else { form.measure() };
        let material_density =
            attributes.material.as_ref().and_then(|material| material.density).filter(|_| measure == Measure::Volume);
        let density =
            match (mass, attributes.density.clone().or(material_density.map(|density| (density, span.clone())))) {
                _ if measure == Measure::Mass => None,
                (Some((_, span)), _) if matches!(form, Form::Given { has_area: false, .. }) => {
                    return Err(Problem::new(Code::Arguments, "a mass needs an area to be spread over")
                        .help("add `A=`")
                        .at(&span));
                }
                (Some((mass, _)), _) => Some(mass / form.mass_properties().total),
                (None, Some((density, span))) => {
                    let declared = self
                        .state
                        .builder
                        .units
                        .declared
                        .filter(|_| density.unit.is_bare() && measure == Measure::Volume);
                    if let Some(system) = declared {
                        self.warn_of_implausible_density(
                            Quantity::new(density.magnitude, Unit::new(Dimension::DENSITY, system)),
                            &span,
                        );
                    }
                    Some(self.density_of(&form, measure, density).at(&span)?)
                }
                (None, None) => None,
            };
        Ok(Content::Single {
            form,
            substance: Substance { material: attributes.material.clone(), density },
            displace: attributes.displace,
        })
    }

    fn density_of(&mut self, form: &Form<S>, measure: Measure, density: Quantity<S>) -> Result<S, Problem> {
        let per = |measure: Measure| Dimension::MASS.times_power(measure.dimension(), -1.0).unwrap_or_default();
        let units = &mut self.state.builder.units;
        match form {
            Form::Rod(_, Some(thickness)) if density.unit.dimension == per(Measure::Length) => {
                Ok(Operation::Divide.apply(units.take(density, per(Measure::Length))?, *thickness))
            }
            _ if measure == Measure::Area && density.unit.dimension == per(Measure::Volume) => Err(Problem::new(
                Code::WrongDimension,
                "the density of an area is a mass per area, not a mass per volume",
            )
            .help("multiply it by the plate's thickness; or put it in a `material`, and ask for `mass_per_length`")),
            _ => units.take(density, per(measure)),
        }
    }

    /// Spreads a group's `mass=` evenly over it.
    pub(in crate::eval) fn spread_mass(&self, mut group: Composite<S>, mass: Mass<S>) -> SourceResult<Composite<S>> {
        let Some((mass, span)) = mass else { return Ok(group) };
        let measure = group.pieces[0].form.measure();
        let has_own_density = |piece: &crate::section::Piece<S>| {
            piece.substance.density.is_some()
                && piece.substance.material.as_ref().is_none_or(|material| material.density.is_none())
        };
        if measure == Measure::Mass
            || group.pieces.iter().any(|piece| piece.form.measure() != measure || has_own_density(piece))
        {
            let problem = Problem::new(
                Code::MixedParts,
                "this mass cannot be spread evenly: the parts are of different kinds, or have weights of their own",
            );
            return Err(problem.help("give each part its own `mass=` or `density=` instead").at(&span));
        }
        let total = S::total(group.summands().map(|piece| piece.mass_properties().total));
        if total.value() <= 0.0 {
            return Err(Problem::new(
                Code::ImpossibleSum,
                format!("the total {} to spread this mass over is not positive", measure.noun()),
            )
            .help("more is subtracted than was added")
            .at(&span));
        }
        let density = mass / total;
        group.spread = Some(density);
        group.pieces.iter_mut().chain(&mut group.displaced).for_each(|piece| piece.substance.density = Some(density));
        Ok(group)
    }
}
