//! The shapes that are given by formulas of a variable: `region`, `polar` and `curve`.

use std::rc::Rc;

use crate::base::spelling::look_alike;
use crate::base::{At, Code, Problem, SourceResult, Span, limits};
use crate::eval::{Interpreter, Value};
use crate::geometry::{Affine, Figure, polar_figure, strips_between};
use crate::number::{Angularity, DEFAULT_DIGITS, Dimension, Formula, Magnitude, Operation, Quantity, Scalar, Unit};
use crate::section::Axes;
use crate::shapes::{self, Arguments, Form};
use crate::syntax::ast::RegionRange;

/// The steps charged for each operation in a formula, which is evaluated many times to find bends and check integrals.
pub const STEPS_PER_OPERATION: u64 = 200;

impl<S: Scalar> Interpreter<S> {
    pub(in crate::eval) fn region(&mut self, range: &RegionRange, span: &Span) -> SourceResult<Form<S>> {
        let name = &range.variable;
        let letters = self.state.builder.axes.letters();
        let is_upright = match name.text.to_ascii_lowercase().as_str() {
            "x" => false,
            "y" if self.state.builder.axes == Axes::Yz => {
                let help = "write `x` for the horizontal direction, or `z` for the vertical one";
                return Err(Problem::new(Code::UnknownName, "under `axes yz`, a region in `y` could run either way")
                    .help(help)
                    .at(&name.span));
            }
            other if other == letters[1] => true,
            _ => {
                return Err(Problem::new(
                    Code::UnknownName,
                    format!("a region runs along x or y, not `{}`", name.text),
                )
                .help(
                    look_alike(&name.text, ["x", "y"]).unwrap_or("write `region x in …` or `region y in …`".to_owned()),
                )
                .at(&name.span));
            }
        };
        let ends_span = range.ends[0].span.to(&range.ends[1].span);
        let (start, end) = (self.number(&range.ends[0])?, self.number(&range.ends[1])?);
        let (start, end) = start.aligned(end, self.state.builder.units.declared, "range between").at(&ends_span)?;
        let [low, high, per_unit] = [start, end, Quantity::new(S::one(), end.unit)]
            .map(|number| self.in_working_units(number, Dimension::LENGTH, &ends_span));
        let (low, high, per_unit) = (low?, high?, per_unit?);
        check_width([low, high], range)?;
        let mut variable = Formula::variable();
        if per_unit.value() != 1.0 {
            variable = variable.combine(Operation::Divide, Formula::fixed(per_unit));
        }
        let variable = Quantity::new(variable, Unit { angularity: Angularity::Radians, ..end.unit });
        let sides = self.lengths_of(range, variable)?;
        let mut strips = strips_between([&sides[0], &sides[1]], low, high, &name.text).at(span)?;
        if strips.is_empty() {
            return Err(Problem::new(Code::BadShape, "this region has no area: its two sides are the same")
                .help("check the functions after `between`")
                .at(span));
        }
        if is_upright {
            let swap = Affine::swap();
            strips.iter_mut().flatten().for_each(|edge| *edge = edge.placed(&swap));
        }
        Ok(Form::Area(Rc::new(Figure::from_strips(strips).at(span)?)))
    }

    pub(in crate::eval) fn polar(&mut self, range: &RegionRange, span: &Span) -> SourceResult<Form<S>> {
        let [from, to] = range.ends.each_ref().map(|end| self.number(end)?.into_radians().at(&end.span));
        let ends = [from?, to?];
        check_width(ends, range)?;
        let radii = self.lengths_of(range, Quantity::new(Formula::variable(), Unit::RADIANS))?;
        Ok(Form::Area(Rc::new(polar_figure([&radii[0], &radii[1]], ends, &range.variable.text).at(span)?)))
    }

    pub(in crate::eval) fn curve(
        &mut self,
        range: &RegionRange,
        arguments: &Arguments<S>,
        span: &Span,
    ) -> SourceResult<Form<S>> {
        let [start, end] = self.ends_of(range.ends.each_ref())?;
        let ends = [start.magnitude, end.magnitude];
        check_width(ends, range)?;
        // An angle counts in radians, so that a radius times it is a length.
        let variable = Quantity::new(Formula::variable(), Unit { angularity: Angularity::Radians, ..end.unit });
        let coordinates = self.lengths_of(range, variable)?;
        let place = |t: f64| format!("{} = {}", range.variable.text, Quantity::new(t, end.unit).text(DEFAULT_DIGITS));
        shapes::curve(&coordinates, ends, &place, arguments).at(span)
    }

    /// The two formulas after `between`, or the coordinates of the point after `along`, in the working unit.
    fn lengths_of(&mut self, range: &RegionRange, variable: Quantity<Formula<S>>) -> SourceResult<Vec<Formula<S>>> {
        let outer = self.state.scope.clone();
        self.state.scope.variables.insert_mut(range.variable.text.clone(), Value::Varying(variable));
        let values: SourceResult<Vec<_>> =
            range.formulas.iter().map(|formula| Ok((self.evaluate(formula)?, &formula.span))).collect();
        self.state.scope = outer;
        let mut values = values?;
        if let [(point, span)] = &values[..] {
            let help = "write its coordinates in brackets, as in `along (t, t^2)`";
            let coordinates = point.coordinates().ok_or_else(|| point.instead_of("a point").help(help).at(span))?;
            values = coordinates.into_iter().map(|coordinate| (coordinate, *span)).collect();
        }
        let length = |(value, span): (Value<S>, &Span)| {
            let mut length = value.varying().at(span)?;
            // In `a*(t - 30deg)` the angle counts in radians.
            length.unit.angularity = length.unit.angularity.min(if length.magnitude.known().is_none() {
                Angularity::Radians
            } else {
                Angularity::Angle
            });
            self.budget.charge(STEPS_PER_OPERATION * length.magnitude.size() as u64);
            self.state.builder.units.take(length, Dimension::LENGTH).at(span)
        };
        values.into_iter().map(length).collect()
    }
}

fn check_width<S: Scalar>([low, high]: [S; 2], range: &RegionRange) -> SourceResult<()> {
    if (high - low).value() < limits::SMALLEST_SIZE {
        let span = range.ends[0].span.to(&range.ends[1].span);
        return Err(Problem::new(Code::BadShape, "this range is empty").help("write the smaller end first").at(&span));
    }
    Ok(())
}
