//! The `load` statement.

use crate::base::spelling::did_you_mean;
use crate::base::{At, Code, Problem, SourceResult, Span, limits};
use crate::eval::builder::WrittenLoad;
use crate::eval::units::wrong_dimension;
use crate::eval::{Interpreter, Value};
use crate::geometry::point;
use crate::number::{Dimension, Quantity, Scalar, Unit};
use crate::section::{Load, Section};
use crate::syntax::ast::{Argument, Expression};
use std::rc::Rc;

/// The components of a load, each with the power of length in its dimension: 0 for a force, 1 for a moment.
const COMPONENTS: [(&str, i16); 6] = [("N", 0), ("Mx", 1), ("My", 1), ("Vx", 0), ("Vy", 0), ("T", 1)];

impl<S: Scalar> Interpreter<S> {
    pub(in crate::eval) fn declare_load(
        &mut self,
        arguments: &[Argument],
        place: Option<&Expression>,
        span: &Span,
    ) -> SourceResult<()> {
        let names = COMPONENTS.map(|(name, _)| self.state.builder.axes.rename(name));
        let mut components = [None; 6];
        for (word, value) in arguments.iter().filter_map(|argument| Some((argument.name.as_ref()?, &argument.value))) {
            let Some(index) = names.iter().position(|name| *name == *word.text) else {
                let guess = did_you_mean(&word.text, &names).map_or(String::new(), |guess| guess + " ");
                return Err(Problem::new(Code::Arguments, format!("a load has no `{}`", word.text))
                    .help(format!("{guess}it has {}", names.join(", ")))
                    .at(&word.span));
            };
            let (number, dimension) = (self.number(value)?, Dimension::new(1, 0, COMPONENTS[index].1));
            if !number.unit.is_bare() && number.unit.dimension != dimension {
                return Err(wrong_dimension(number.unit, dimension).at(&value.span));
            }
            if number.value() != 0.0
                && !(limits::SMALLEST_SIZE..=limits::LARGEST_LENGTH).contains(&number.value().abs())
            {
                return Err(Problem::new(Code::OutOfRange, "a load must be 0, or from 1e-30 to 1e30 in size")
                    .help("check the value and its unit")
                    .at(&value.span));
            }
            if components[index].replace(number).is_some() {
                return Err(super::material::given_twice(word));
            }
        }
        let moduli = self.state.scope.materials.iter().flat_map(|material| [material.modulus, material.strength]);
        let mut all = components
            .into_iter()
            .chain(moduli)
            .flatten()
            .filter(|number| !number.is_bare_zero())
            .map(|number| number.unit.is_bare());
        if all.next().is_some_and(|first| all.any(|other| other != first)) {
            return Err(Problem::new(Code::MixedUnits, "some loads or moduli have units, and others are bare")
                .help("give them all a unit, as in `N=50kN Mx=20kNm`, or none")
                .at(span));
        }
        let place = place.map(|place| self.place_of_load(place)).transpose()?;
        let earlier =
            self.state.builder.forces.replace(WrittenLoad { components, place, span: span.clone(), is_unused: true });
        if earlier.is_some_and(|earlier| earlier.is_unused) {
            let problem = Problem::new(Code::UnusedLoad, "this load replaces the one before it, which was never used")
                .help("loads do not add up; put all the forces in one `load`");
            self.warn_once(problem, span);
        }
        Ok(())
    }

    fn place_of_load(&mut self, place: &Expression) -> SourceResult<Rc<[Quantity<S>]>> {
        match self.evaluate(place)? {
            Value::Point(coordinates) if coordinates.len() == 2 => Ok(coordinates),
            other => Err(other
                .instead_of("a point of the plane")
                .help("write it as in `load N=-50kN at (0, 40)`")
                .at(&place.span)),
        }
    }

    /// The last load, in the section's units.
    pub(in crate::eval) fn load(&self, section: &Section<S>) -> SourceResult<Option<Load<S>>> {
        let (Some(WrittenLoad { components, place, span, .. }), units) =
            (&self.state.builder.forces, self.state.builder.units)
        else {
            return Ok(None);
        };
        let has_units = components.iter().flatten().any(|number| !number.unit.is_bare());
        let in_section_units = |number: Quantity<S>| match units.working() {
            None if has_units => {
                Err(Problem::new(Code::MixedUnits, "this load has units, but the section's lengths have none")
                    .help("say what bare lengths mean, as in `units mm`"))
            }
            working if !has_units && working != units.report() => {
                Err(Problem::new(Code::MixedUnits, "a bare load is ambiguous after `units` has changed")
                    .help("give the load its units"))
            }
            working => Ok(working
                .filter(|_| number.unit != Unit::BARE)
                .map_or(number, |system| number.converted(system))
                .magnitude),
        };
        let [normal, mx, my, vx, vy, torque] =
            components.map(|number| number.map_or(Ok(S::zero()), in_section_units).at(span));
        let load = Load {
            normal: normal?,
            bending: point(mx?, my?),
            shear: point(vx?, vy?),
            torque: torque?,
            has_units,
            eccentric: None,
        };
        let place =
            place.as_ref().map(|place| units.fixed_to(units.working()).take_point(place)).transpose().at(span)?;
        Ok(Some(place.map_or(load, |(place, _)| load.acting_at(place.xy(), section))))
    }
}
