//! Making parts from the built-in shapes.

use super::arguments::{Slot, match_arguments};
use super::attributes::Distribution;
use crate::base::{At, Code, Diagnostic, Problem, SourceResult, Span};
use crate::eval::{Interpreter, Value};
use crate::number::Scalar;
use crate::section::{Axes, Content, StatedWeight};
use crate::shapes::{self, Arguments, Build, COMMON_PARAMETERS, Form, ParameterKind, Shape, ShapeCall};
use crate::syntax::ast::{self, Argument, ExpressionKind, Word};
use smallvec::SmallVec;
use std::rc::Rc;

/// An argument that was already evaluated, with its value.
type Evaluated<'a, S> = Option<(&'a Argument, Value<S>)>;

/// A part that is yet to be named and placed.
pub struct Made<S> {
    pub content: Content<S>,
    pub call: Option<Rc<ShapeCall<S>>>,
    pub stated: Option<Rc<StatedWeight<S>>>,
}

impl<S: Scalar> Interpreter<S> {
    pub(in crate::eval) fn built_in_shape(
        &mut self,
        written: &ast::PartStatement,
        span: &Span,
    ) -> SourceResult<Made<S>> {
        let (shape, first) = self.entry_for(written)?;
        self.check_form(shape, written, span)?;
        let slots: Vec<Slot> = shape.parameters.iter().chain(COMMON_PARAMETERS).map(Slot::of).collect();
        let renamed = self.under_xy_names(shape, &written.arguments);
        let arguments = renamed.as_deref().unwrap_or(&written.arguments);
        let given = match_arguments(&slots, arguments, shape.name, span, &|| shape.signature())?;
        let (specific, common) = given.split_at(shape.parameters.len());
        let arguments = self.arguments_of(shape, specific, first)?;
        let mut call = ShapeCall { shape: shape.name, arguments, remarks: Vec::new() };
        let (mut attributes, spread) = self.attributes(common, true)?;
        let stated = attributes.stated.clone();
        let (body, name) = (written.block.as_deref().unwrap_or_default(), &written.shape.span);
        let arguments = &mut call.arguments;
        let form = match (&shape.build, &written.range) {
            (Build::From(build), _) => {
                if let Some((Distribution::Mass(mass), _)) = &spread {
                    arguments.values.push(("mass", shapes::ArgumentValue::Number(*mass)));
                }
                // A whole number of at least 3 is a number of sides, and each side costs a step.
                let counts =
                    shape.parameters.iter().filter(|parameter| matches!(parameter.kind, ParameterKind::Whole(3, _)));
                self.budget.charge(counts.map(|sides| arguments.number(sides.name).value() as u64).sum::<u64>());
                build(arguments).at(span).map_err(|error| {
                    span.decimal_comma().filter(|_| arguments.points().1).unwrap_or_else(|| with_usage(error, shape))
                })?
            }
            (Build::Polar, Some(range)) => self.polar(range, span)?,
            (Build::Curve, Some(range)) => self.curve(range, arguments, span)?,
            (_, Some(range)) => self.region(range, span)?,
            (Build::Outline, _) => self.outline(arguments, body, attributes.clone(), name)?,
            (Build::Offset | Build::Intersection, _) => {
                let derived = match shape.build {
                    Build::Offset => self.offset(arguments, body, attributes.clone(), name)?,
                    _ => self.intersection(body, attributes.clone(), name)?,
                };
                call.remarks = derived.remarks;
                if !written.subtracts && spread.is_none() {
                    let content = Content::Single {
                        form: derived.form,
                        substance: derived.substance,
                        displace: attributes.displace,
                    };
                    return Ok(Made { content, call: Some(Rc::new(call)), stated });
                }
                attributes.material = derived.substance.material;
                derived.form
            }
            (Build::PointTable, _) => {
                let form;
                (form, call.remarks) = self.listed_polygon(arguments, span)?;
                form
            }
            (Build::Drawing, _) => {
                let form;
                (form, call.remarks) = self.drawing(arguments, span)?;
                form
            }
            (build, _) => {
                let is_solid = !matches!(build, Build::Group);
                attributes.is_in_solid |= is_solid;
                let displace = attributes.displace;
                let group = self.group(body, attributes, name)?;
                let group = if is_solid { self.swept(group, arguments, displace, name)? } else { group };
                return Ok(Made {
                    content: Content::Group(Rc::new(self.spread(group, spread)?)),
                    call: Some(Rc::new(call)),
                    stated,
                });
            }
        };
        // A subtracted area removes whatever lies under it, so it inherits no material or density.
        if written.subtracts && matches!(form, Form::Area(_)) {
            attributes = self.attributes(common, false)?.0;
        }
        self.warn_of_impossible_area(&form, span);
        Ok(Made { content: self.single_content(form, &attributes, spread, span)?, call: Some(Rc::new(call)), stated })
    }

    /// `tri` and `rod` have a second entry, for points, and `circle` one for an area. The first argument decides, and is
    /// evaluated only once.
    fn entry_for<'a>(
        &mut self,
        written: &'a ast::PartStatement,
    ) -> SourceResult<(&'static Shape<S>, Evaluated<'a, S>)> {
        let name = &written.shape;
        let mut entries = Shape::<S>::named(&name.text);
        let by_sizes = entries.next().ok_or_else(|| self.unknown_shape(&name.text).at(&name.span))?;
        let Some(second) = entries.next() else { return Ok((by_sizes, None)) };
        let slot = Slot::of(&second.parameters[0]);
        if !matches!(second.parameters[0].kind, ParameterKind::Point | ParameterKind::Points(_)) {
            let is_named =
                written.arguments.iter().flat_map(|argument| &argument.name).any(|name| slot.answers_to(&name.text));
            return Ok((if is_named { second } else { by_sizes }, None));
        }
        let first = written
            .arguments
            .iter()
            .find(|argument| argument.name.as_ref().is_none_or(|name| slot.answers_to(&name.text)));
        let first = first.map(|first| self.evaluate(&first.value).map(|value| (first, value))).transpose()?;
        Ok((if matches!(first, Some((_, Value::Point(_) | Value::List(_)))) { second } else { by_sizes }, first))
    }

    fn check_form(&self, shape: &Shape<S>, written: &ast::PartStatement, span: &Span) -> SourceResult<()> {
        let formulas = shape.takes_a_range().then_some(if matches!(shape.build, Build::Curve) { 1 } else { 2 });
        if written.block.is_some() != shape.takes_a_block()
            || written.range.as_ref().map(|range| range.formulas.len()) != formulas
        {
            return Err(Problem::new(Code::Syntax, format!("this is not how `{}` is written", shape.name))
                .help(format!("{}, as in `{}`", usage(shape), shape.example))
                .at(span));
        }
        let Some(Argument { name, value }) = written.arguments.first() else { return Ok(()) };
        match (shape.parameters.first().map(|first| first.kind), &value.kind) {
            (Some(ParameterKind::Profile), ExpressionKind::Name(word))
                if name.is_none() && !self.state.scope.variables.contains_key(word) =>
            {
                Err(Problem::new(Code::Syntax, "a profile's name goes in quotes")
                    .help(format!("write it as in `{}`", shape.example))
                    .at(&value.span))
            }
            (Some(ParameterKind::File), _) => super::from_file::require_quotes(value),
            _ => Ok(()),
        }
    }

    /// `given` holds the arguments of each of the shape's own parameters.
    fn arguments_of(
        &mut self,
        shape: &Shape<S>,
        given: &[Vec<&Argument>],
        mut first: Evaluated<S>,
    ) -> SourceResult<Arguments<S>> {
        let mut arguments = Arguments { parameters: shape.parameters, values: Vec::with_capacity(given.len()) };
        for (parameter, given) in shape.parameters.iter().zip(given).filter(|(_, given)| !given.is_empty()) {
            let mut values: SmallVec<[_; 1]> = SmallVec::new();
            for argument in given {
                let known = first.take_if(|(first, _)| std::ptr::eq(*first, *argument));
                let known = known.map(|(_, value)| value).or_else(|| self.bare_word(parameter.kind, &argument.value));
                values.push((known.map_or_else(|| self.evaluate(&argument.value), Ok)?, &argument.value.span));
            }
            let name = parameter
                .alternative
                .filter(|other| given[0].name.as_ref().is_some_and(|name| &*name.text == *other))
                .unwrap_or(parameter.name);
            arguments
                .values
                .push((name, self.convert(parameter, name, &values).map_err(|error| with_usage(error, shape))?));
        }
        Ok(arguments)
    }

    /// Under `axes yz`, `given Iy= Iz=` means what `given Ix= Iy=` does.
    fn under_xy_names(&self, shape: &Shape<S>, arguments: &[Argument]) -> Option<Vec<Argument>> {
        let has_iz = arguments.iter().any(|argument| argument.name.as_ref().is_some_and(|name| &*name.text == "Iz"));
        let rename = |word: &Word| match ["Ix", "Iy", "Ixy"]
            .into_iter()
            .find(|xy_name| Axes::Yz.rename(xy_name) == *word.text)
        {
            Some(xy_name) => Word { text: xy_name.into(), span: word.span.clone() },
            None => word.clone(),
        };
        (shape.name == "given" && self.state.builder.axes == Axes::Yz && has_iz).then(|| {
            arguments
                .iter()
                .map(|argument| Argument { name: argument.name.as_ref().map(rename), value: argument.value.clone() })
                .collect()
        })
    }

    /// No area is more compact than an ellipse, for which √(I1·I2) = A²/4π. The factor 0.9 allows for rounded table
    /// values.
    fn warn_of_impossible_area(&mut self, form: &Form<S>, span: &Span) {
        if let Form::Given { moments, has_area: true } = form
            && moments.central.determinant().value().sqrt()
                < 0.9 * moments.total.value().powi(2) / (4.0 * std::f64::consts::PI)
            && !self
                .run
                .diagnostics
                .iter()
                .any(|earlier| earlier.span.as_ref().is_some_and(|other| other.bytes() == span.bytes()))
        {
            let problem = Problem::new(
                Code::Implausible,
                "no shape of this area has such small moments: even a disc has larger ones",
            )
            .help("check that A, Ix and Iy are in the same unit of length");
            self.run.diagnostics.push(Diagnostic::warning(problem, span));
        }
    }
}

fn usage<S: Scalar>(shape: &Shape<S>) -> String {
    format!("it is written `{}`", shape.signature())
}

fn with_usage<S: Scalar>(mut error: Box<Diagnostic>, shape: &Shape<S>) -> Box<Diagnostic> {
    if error.problem.hints.is_empty() || matches!(error.problem.code, Code::WrongType | Code::WrongDimension) {
        error.problem.hints.push(usage(shape));
    }
    error
}
