//! The `load` statement.

use super::Interpreter;
use super::measures::wrong_dimension;
use crate::geometry::point;
use crate::limits;
use crate::number::{Dimension, Quantity, Scalar, Unit};
use crate::problem::Problem;
use crate::section::Load;
use crate::spelling::did_you_mean;
use crate::syntax::ast::Argument;
use crate::syntax::{At, Outcome, Span};

/// Each with its power of length.
const COMPONENTS: [(&str, i16); 6] = [("N", 0), ("Mx", 1), ("My", 1), ("Vx", 0), ("Vy", 0), ("T", 1)];

/// As written, since the section's units may not be settled yet.
#[derive(Clone)]
pub struct Forces<S> {
    components: [Option<Quantity<S>>; 6],
    span: Span,
    /// Whether nothing has been worked out under it, in the section that it stands in.
    is_unused: bool,
}

impl<S> Forces<S> {
    pub fn used(self) -> Self {
        Self { is_unused: false, ..self }
    }
}

impl<S: Scalar> Interpreter<S> {
    pub(super) fn declare_load(&mut self, arguments: &[Argument], span: &Span) -> Outcome<()> {
        let names = COMPONENTS.map(|(name, _)| self.state.sheet.axes.rename(name));
        let mut components = [None; 6];
        for (word, value) in arguments.iter().filter_map(|argument| Some((argument.name.as_ref()?, &argument.value))) {
            let Some(index) = names.iter().position(|name| *name == *word.text) else {
                let guess = did_you_mean(&word.text, &names).map_or(String::new(), |guess| guess + " ");
                return Err(Problem::new(format!("a load has no `{}`", word.text))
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
                return Err(Problem::new("a load must be 0, or from 1e-30 to 1e30 in size")
                    .help("check the value and its unit")
                    .at(&value.span));
            }
            if components[index].replace(number).is_some() {
                return Err(Problem::new(format!("`{}` is given twice", word.text)).help("keep one").at(&word.span));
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
            return Err(Problem::new("some loads or moduli have units, and others are bare")
                .help("give them all a unit, as in `N=50kN Mx=20kNm`, or none")
                .at(span));
        }
        let earlier = self.state.sheet.forces.replace(Forces { components, span: span.clone(), is_unused: true });
        if earlier.is_some_and(|earlier| earlier.is_unused) {
            let problem = Problem::new("this load replaces the one before it, which was never used")
                .help("loads do not add up; put all the forces in one `load`");
            self.warn_once(problem, span);
        }
        Ok(())
    }

    /// The last load, in the section's units.
    pub(super) fn load(&self) -> Outcome<Option<Load<S>>> {
        let (Some(Forces { components, span, .. }), measures) = (&self.state.sheet.forces, self.state.sheet.measures)
        else {
            return Ok(None);
        };
        let has_units = components.iter().flatten().any(|number| !number.unit.is_bare());
        let in_section_units = |number: Quantity<S>| match measures.working() {
            None if has_units => Err(Problem::new("this load has units, but the section's lengths have none")
                .help("say what bare lengths mean, as in `units mm`")),
            working if !has_units && working != measures.report() => {
                Err(Problem::new("a bare load is ambiguous after `units` has changed").help("give the load its units"))
            }
            working => Ok(working
                .filter(|_| number.unit != Unit::BARE)
                .map_or(number, |system| number.converted(system))
                .magnitude),
        };
        let [normal, mx, my, vx, vy, torque] =
            components.map(|number| number.map_or(Ok(S::zero()), in_section_units).at(span));
        Ok(Some(Load { normal: normal?, bending: point(mx?, my?), shear: point(vx?, vy?), torque: torque?, has_units }))
    }
}
