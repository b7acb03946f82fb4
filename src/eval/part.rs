//! Making parts.

use std::cell::OnceCell;
use std::rc::Rc;

use super::arguments::{Slot, distribute};
use super::scope::Closure;
use super::sheet::OpenBlock;
use super::substance::Handed;
use super::value::Subject;
use super::{Interpreter, Value};
use crate::geometry::Pose;
use crate::limits;
use crate::number::{Operation, Scalar};
use crate::problem::Problem;
use crate::section::{Axes, Composite, Content, Part, Tag};
use crate::shapes::{self, Arguments, Build, COMMON_PARAMETERS, Form, Kind, Recipe, Shape};
use crate::syntax::ast::{self, Argument, Block, Expression, ExpressionKind, Operator, Word};
use crate::syntax::{At, Diagnostic, Outcome, Span};

impl<S: Scalar> Interpreter<S> {
    /// The part that `rect(4, 3)`, `bolt` or `circle -1` is, though each reads as an expression.
    pub(super) fn as_part(&self, items: &[ast::Shown]) -> Option<ast::Part> {
        let [ast::Shown { expression, unit: None }, rest @ ..] = items else { return None };
        let is_shape = |name: &str| {
            self.look_up(|scope| scope.shapes.get(name)).is_some()
                || Shape::<S>::named(name).next().is_some()
                || name.eq_ignore_ascii_case("line")
        };
        let is_free_shape = |name: &str| is_shape(name) && !self.state.scope.variables.contains_key(name);
        let (shape, mut arguments) = match &expression.kind {
            ExpressionKind::Call(call)
                if call.receiver.is_none()
                    && is_shape(&call.name.text)
                    && !self.state.scope.functions.contains_key(&call.name.text) =>
            {
                (call.name.clone(), call.arguments.clone())
            }
            ExpressionKind::Name(name) if is_free_shape(name) => {
                (Word { text: name.clone(), span: expression.span.clone() }, Vec::new())
            }
            _ => split_leading_name(expression)
                .filter(|(name, _)| is_free_shape(&name.text))
                .map(|(name, value)| (name, vec![Argument { name: None, value }]))?,
        };
        arguments.extend(rest.iter().map(|item| Argument { name: None, value: item.expression.clone() }));
        Some(ast::Part {
            label: None,
            subtracts: false,
            shape,
            arguments,
            range: None,
            block: None,
            clauses: Vec::new(),
        })
    }

    pub(super) fn part(&mut self, written: &ast::Part, span: &Span) -> Outcome<()> {
        if self.state.sheet.blocks.last().is_some_and(|block| block.path.is_some()) {
            return self.path_step(written, span);
        }
        self.state.sheet.parts_made += 1;
        if self.state.sheet.parts_made > limits::PARTS {
            return Err(Problem::new(format!("this section has more than {} parts", limits::PARTS))
                .help("check the loops that make them")
                .at(span));
        }
        self.steps += limits::STEPS_PER_PART;
        let (content, recipe) = match self.look_up(|scope| scope.shapes.get(&written.shape.text)).cloned() {
            Some(shape) => (self.user_shape(&shape, written, span)?, None),
            None => self.built_in_shape(written, span).map(|(content, recipe)| (content, Some(Rc::new(recipe))))?,
        };
        let is_spatial = match &content {
            Content::Single { form, .. } => form.is_spatial(),
            Content::Group(group) => group.is_spatial,
        };
        let sheet = &self.state.sheet;
        let number = sheet.blocks.last().map_or(&sheet.parts, |block| &block.parts).len() + 1;
        let tag =
            Tag { site: self.site(span), number, name: written.label.as_ref().unwrap_or(&written.shape).text.clone() };

        let mut part = Part { tag, subtracts: written.subtracts, pose: Pose::identity(), is_spatial, content, recipe };
        written.clauses.iter().try_for_each(|clause| self.apply(clause, &mut part))?;
        let part = Rc::new(part);
        if let Some(label) = &written.label {
            let subject = Subject::Part(part.clone(), self.state.sheet.measures.working(), OnceCell::new());
            self.state.scope.variables.insert_mut(label.text.clone(), Value::Subject(Rc::new(subject)));
        }
        self.mark_content();
        self.state.changes += 1;
        self.state.sheet.open_parts().push(part);
        Ok(())
    }

    /// The same for all parts that one statement makes.
    fn site(&mut self, span: &Span) -> usize {
        *self.site_numbers.entry((std::sync::Arc::as_ptr(&span.source), span.bytes().start)).or_insert_with(|| {
            self.sites.push(span.clone());
            self.sites.len() - 1
        })
    }

    fn user_shape(&mut self, shape: &Rc<Closure<S, Block>>, written: &ast::Part, span: &Span) -> Outcome<Content<S>> {
        let definition = &shape.definition;
        if written.block.is_some() || written.range.is_some() {
            return Err(Problem::new(format!("`{}` takes only values", definition.name.text))
                .help(format!("it is written `{}`", definition.signature()))
                .at(span));
        }
        let has_own_d = definition.parameters.iter().any(|(name, _)| &*name.text == "d");
        let own = definition.parameters.iter().map(|(name, default)| Slot {
            alternative: (&*name.text == "r" && default.is_none() && !has_own_d).then_some("d"),
            ..Slot::new(&name.text, default.is_none())
        });
        let slots: Vec<Slot> = own.chain(COMMON_PARAMETERS.iter().map(Slot::of)).collect();
        let given = distribute(&slots, &written.arguments, &definition.name.text, span, &|| definition.signature())?;
        let (own, common) = given.split_at(definition.parameters.len());
        let (handed, mass) = self.handed(common, true)?;
        let mut scope = shape.scope.clone();
        scope.shapes.insert_mut(definition.name.text.clone(), shape.clone());
        let group =
            self.enter(shape, scope, own, span, |this| this.group(&definition.body, handed, &definition.name.span))?;
        Ok(Content::Group(Rc::new(self.spread(group, mass)?)))
    }

    /// Runs a block in a scope of its own, and returns what it gathered.
    pub(super) fn gather(&mut self, body: &[ast::Statement], block: OpenBlock<S>) -> Outcome<Option<OpenBlock<S>>> {
        let outer = self.state.scope.clone();
        self.state.sheet.blocks.push(block);
        let ran = self.block(body);
        self.state.scope = outer;
        let block = self.state.sheet.blocks.pop();
        ran.map(|()| block)
    }

    pub(super) fn group(&mut self, body: &[ast::Statement], handed: Handed<S>, span: &Span) -> Outcome<Composite<S>> {
        let parts = self
            .gather(body, OpenBlock { parts: Vec::new(), handed, path: None })?
            .map(|block| block.parts)
            .unwrap_or_default();
        let group = Composite::new(parts).map_err(|fault| self.blame(fault, span))?;
        if group.added().next().is_none() {
            let help = "add a part to it; a `subtract` inside a block cuts only there, so to cut the section write `subtract` before the whole block or shape";
            return Err(Problem::new("this block is empty: nothing is left in it").help(help).at(span));
        }
        Ok(group)
    }

    fn built_in_shape(&mut self, written: &ast::Part, span: &Span) -> Outcome<(Content<S>, Recipe<S>)> {
        let name = &written.shape;
        let mut entries = Shape::<S>::named(&name.text);
        let mut shape = entries.next().ok_or_else(|| self.unknown_shape(&name.text).at(&name.span))?;
        let mut first_value = None;
        if let Some(by_points) = entries.next() {
            let first = written
                .arguments
                .iter()
                .find(|argument| argument.name.as_ref().is_none_or(|name| by_points.parameters[0].name == &*name.text));
            first_value = first.map(|first| self.evaluate(&first.value).map(|value| (first, value))).transpose()?;
            if matches!(first_value, Some((_, Value::Point(_) | Value::List(_)))) {
                shape = by_points;
            }
        }
        let usage = || format!("it is written `{}`", shape.signature());
        if written.block.is_some() != shape.takes_a_block()
            || written.range.is_some() != matches!(shape.build, Build::Region)
        {
            return Err(Problem::new(format!("this is not how `{}` is written", shape.name))
                .help(format!("{}, as in `{}`", usage(), shape.example))
                .at(span));
        }
        if let Some(bare) = written.arguments.first().filter(|first| shape.name == "profile" && first.name.is_none() && matches!(&first.value.kind, ExpressionKind::Name(word) if !self.state.scope.variables.contains_key(word))) {
            return Err(Problem::new("a profile's name goes in quotes").help(format!("write it as in `{}`", shape.example)).at(&bare.value.span));
        }
        if let (Build::Drawing | Build::PointTable, Some(first)) = (&shape.build, written.arguments.first()) {
            super::drawn::require_quotes(&first.value)?;
        }
        let slots: Vec<Slot> = shape.parameters.iter().chain(COMMON_PARAMETERS).map(Slot::of).collect();
        let renamed = self.under_xy_names(shape, &written.arguments);
        let given = distribute(&slots, renamed.as_deref().unwrap_or(&written.arguments), shape.name, span, &|| {
            shape.signature()
        })?;
        let (own, common) = given.split_at(shape.parameters.len());
        let mut arguments = Arguments(Vec::with_capacity(own.len()));
        for (parameter, given) in shape.parameters.iter().zip(own).filter(|(_, given)| !given.is_empty()) {
            let mut values = Vec::with_capacity(given.len());
            for argument in given {
                let known = first_value.take_if(|(first, _)| std::ptr::eq(*first, *argument));
                let known = known.map(|(_, value)| value).or_else(|| self.bare_word(parameter.kind, &argument.value));
                values.push((known.map_or_else(|| self.evaluate(&argument.value), Ok)?, &argument.value.span));
            }
            let name = parameter
                .alternative
                .filter(|other| given[0].name.as_ref().is_some_and(|name| &*name.text == *other))
                .unwrap_or(parameter.name);
            arguments.0.push((name, self.convert(parameter, name, &values).map_err(|error| with_usage(error, usage))?));
        }
        // A cut takes whatever it finds, so it inherits no substance.
        let is_cut = written.subtracts && !matches!(shape.build, Build::Group | Build::Extrude | Build::Revolve);
        let (mut handed, mass) = self.handed(common, true)?;
        let body = written.block.as_deref().unwrap_or_default();
        let mut remarks = Vec::new();
        let form = match (&shape.build, &written.range) {
            (Build::From(build), _) => {
                arguments.0.extend(mass.as_ref().map(|(mass, _)| ("mass", shapes::Argument::Number(*mass))));
                self.steps += shape
                    .parameters
                    .iter()
                    .filter(|parameter| matches!(parameter.kind, Kind::Whole(3, _)))
                    .map(|parameter| arguments.number(parameter.name).value() as u64)
                    .sum::<u64>();
                build(&arguments).at(span).map_err(|error| {
                    span.decimal_comma().filter(|_| arguments.points().1).unwrap_or_else(|| with_usage(error, usage))
                })?
            }
            (_, Some(range)) => self.region(range, span)?,
            (Build::Outline, _) => self.outline(&arguments, body, handed.clone(), &name.span)?,
            (Build::PointTable, _) => self.listed_polygon(&arguments, span)?,
            (Build::Drawing, _) => {
                let form;
                (form, remarks) = self.drawing(&arguments, span)?;
                form
            }
            (build, _) => {
                handed.is_in_solid |= !matches!(build, Build::Group);
                let mut group = self.group(body, handed, &name.span)?;
                if !matches!(build, Build::Group) {
                    group = self.solids(group, arguments.optional("h"), &name.span)?;
                }
                return Ok((
                    Content::Group(Rc::new(self.spread(group, mass)?)),
                    Recipe { shape: shape.name, arguments, remarks },
                ));
            }
        };
        if is_cut && matches!(form, Form::Area(_)) {
            handed = self.handed(common, false)?.0;
        }
        self.warn_of_impossible_area(&form, span);
        Ok((self.single(form, &handed, mass, span)?, Recipe { shape: shape.name, arguments, remarks }))
    }

    /// Under `axes yz`, `given Iy= Iz=` means what `given Ix= Iy=` does.
    fn under_xy_names(&self, shape: &Shape<S>, arguments: &[Argument]) -> Option<Vec<Argument>> {
        let has_iz = arguments.iter().any(|argument| argument.name.as_ref().is_some_and(|name| &*name.text == "Iz"));
        let rename = |word: &Word| match ["Ix", "Iy", "Ixy"].into_iter().find(|own| Axes::Yz.rename(own) == *word.text)
        {
            Some(own) => Word { text: own.into(), span: word.span.clone() },
            None => word.clone(),
        };
        (shape.name == "given" && self.state.sheet.axes == Axes::Yz && has_iz).then(|| {
            arguments
                .iter()
                .map(|argument| Argument { name: argument.name.as_ref().map(rename), value: argument.value.clone() })
                .collect()
        })
    }

    /// No area is more compact than an ellipse, for which √(I1·I2) = A²/4π. Tables round, hence the allowance.
    fn warn_of_impossible_area(&mut self, form: &Form<S>, span: &Span) {
        if let Form::Given { moments, has_area: true } = form
            && moments.central.determinant().value().sqrt()
                < 0.9 * moments.total.value().powi(2) / (4.0 * std::f64::consts::PI)
            && !self
                .run
                .diagnostics
                .iter()
                .any(|earlier| earlier.span.as_ref().is_some_and(|own| own.bytes() == span.bytes()))
        {
            let problem = Problem::new("no shape of this area has such small moments: even a disc has larger ones")
                .help("check that A, Ix and Iy are in the same unit of length");
            self.run.diagnostics.push(Diagnostic::warning(problem, span));
        }
    }
}

fn with_usage(mut error: Box<Diagnostic>, usage: impl Fn() -> String) -> Box<Diagnostic> {
    let is_of_wrong_type = error.problem.message.contains("is needed here");
    error.problem.help = match error.problem.help.take() {
        Some(help) if is_of_wrong_type => Some(format!("{help}; {}", usage())),
        help => help.or_else(|| Some(usage())),
    };
    error
}

/// `name - a*b + c` as the name and `-a*b + c`.
fn split_leading_name(expression: &Expression) -> Option<(Word, Expression)> {
    let ExpressionKind::Binary(
        operator @ Operator::Arithmetic(operation @ (Operation::Add | Operation::Subtract)),
        sides,
    ) = &expression.kind
    else {
        return None;
    };
    let [left, right] = &**sides;
    if let ExpressionKind::Name(name) = &left.kind {
        let kind = if *operation == Operation::Add {
            right.kind.clone()
        } else {
            ExpressionKind::Negate(Box::new(right.clone()))
        };
        return Some((
            Word { text: name.clone(), span: left.span.clone() },
            Expression { kind, span: right.span.clone() },
        ));
    }
    let (name, rest) = super::with_stack(|| split_leading_name(left))?;
    Some((
        name,
        Expression {
            span: rest.span.to(&right.span),
            kind: ExpressionKind::Binary(*operator, Box::new([rest, right.clone()])),
        },
    ))
}
