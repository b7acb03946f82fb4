//! What follows a dot: coordinates, anchors and results. Also the functions that ask a section something.

use std::rc::Rc;

use super::expression::{as_number, not_in_plane};
use crate::base::spelling::{is_called, look_alike};
use crate::base::{At, Code, Problem, SourceResult, Span, limits};
use crate::eval::builtins::Query;
use crate::eval::results::{length_unit, point_value, read, zero};
use crate::eval::value::Subject;
use crate::eval::{Asked, Interpreter, SectionResults, Value};
use crate::geometry::{Point, Vector};
use crate::number::{Dimension, Quantity, Scalar};
use crate::section::{
    Composite, Group, Part, PartError, PointResult, Property, PropertyFlag, ResultDimension, Section, SectionView,
    Weighting,
};
use crate::shapes::{Form, Measure};
use crate::syntax::ANCHORS;
use crate::syntax::ast::{Expression, ExpressionKind, Word};

impl<S: Scalar> Interpreter<S> {
    pub(in crate::eval) fn member(&mut self, value: &Value<S>, name: &Word) -> SourceResult<Value<S>> {
        match value {
            Value::Subject(subject) => self.subject_member(subject, &name.text, &name.span),
            _ if let Some(coordinates) = value.coordinates() => match ["x", "y", "z"]
                .iter()
                .position(|axis| **axis == *name.text)
                .and_then(|index| coordinates.get(index))
            {
                Some(coordinate) => Ok(coordinate.clone()),
                None => Err(Problem::new(Code::UnknownName, format!("this point has no `{}`", name.text))
                    .help(
                        look_alike(&name.text, ["x", "y"])
                            .unwrap_or("a point has `.x` and `.y`, and in space `.z`".to_owned()),
                    )
                    .at(&name.span)),
            },
            other => Err(Problem::new(Code::WrongType, format!("{} has no `{}`", other.describe(), name.text))
                .help("only points and labelled parts have something after a dot")
                .at(&name.span)),
        }
    }

    pub(in crate::eval) fn subject_member(
        &mut self,
        subject: &Subject<S>,
        name: &str,
        span: &Span,
    ) -> SourceResult<Value<S>> {
        if let Some((_, sides)) = ANCHORS.iter().find(|anchor| anchor.0.eq_ignore_ascii_case(name)) {
            let (composite, system) = match subject {
                Subject::Part(part, system, _) => (self.composite_of(part, span)?, *system),
                other => self.view_of(other, span).map(|view| (view.section.composite.clone(), view.system))?,
            };
            return Ok(point_value(
                box_anchor(&composite, *sides).at(span)?,
                length_unit(system),
                composite.is_spatial,
            ));
        }
        let name = ["origin", "centroid"].into_iter().find(|point| is_called(name, point)).unwrap_or(name);
        match subject {
            Subject::Part(part, system, _) if name == "origin" => {
                return Ok(point_value(part.pose.origin, length_unit(*system), part.is_spatial));
            }
            Subject::Cracked(_, whole) if name == "depth" => {
                let depth = whole.cracked().and_then(|cracked| cracked.depth()).at(span)?;
                let value =
                    Value::Number(SectionResults::of(whole.clone()).quantity(depth, ResultDimension::Length(1)));
                self.note_inquiry(Asked::CompressedDepth, whole, &value, span);
                return Ok(value);
            }
            Subject::Nothing(whole) => {
                let property = self.property(name, false).at(span)?;
                if matches!(property.dimension, ResultDimension::Weighted(_)) || property.has(PropertyFlag::ZeroIfEmpty)
                {
                    return Ok(zero(property, whole));
                }
            }
            _ => {}
        }
        let view = self.view_of(subject, span)?;
        let property = self.property(name, view.section.is_spatial()).at(span)?;
        if view.pole.is_some() && !property.moves_with_axes() {
            let help = "`about(…)` gives the first and second moments, the radii of gyration and the principal values in its axes";
            return Err(Problem::new(Code::NotApplicable, format!("`{name}` does not depend on the axes of `about`"))
                .help(help)
                .at(span));
        }
        // A labelled part's other results are not transformed, but its stiffnesses need the materials' moduli.
        if let Subject::Part(part, system, _) = subject
            && matches!(property.dimension, ResultDimension::Stiffness(_))
            && matches!(view.section.weighting, Weighting::By(Measure::Area))
        {
            let composite = self.composite_of(part, span)?;
            return self.result(
                property,
                &SectionView::new(self.compute_section(composite, None, span)?, *system),
                span,
            );
        }
        self.result(property, &view, span)
    }

    /// Computes a result, and gives any warnings about its validity.
    pub(in crate::eval) fn result(
        &mut self,
        property: &Property<S>,
        view: &SectionView<S>,
        span: &Span,
    ) -> SourceResult<Value<S>> {
        let value = read(property, view).at(span)?;
        self.note_inquiry(Asked::Result(property.name), view, &value, span);
        self.has_meshed |= matches!(property.group, Group::Torsion | Group::Shear) && !view.section.is_of_walls();
        if property.group.is_on_request() {
            self.budget.charge(limits::STEPS_PER_DESIGN_RESULT);
            view.cautions_about(property).into_iter().for_each(|caution| self.warn_once(caution, span));
        }
        Ok(value)
    }

    /// The composite of this part alone, treated as added even if it is subtracted.
    pub(in crate::eval) fn composite_of(&mut self, part: &Part<S>, span: &Span) -> SourceResult<Rc<Composite<S>>> {
        let alone = Composite::disjoint(vec![Rc::new(Part { subtracts: false, ..part.clone() })]);
        self.budget.charge(alone.pieces.len() as u64);
        self.budget.step(span)?;
        Ok(Rc::new(alone))
    }

    pub(in crate::eval) fn view_of(&mut self, subject: &Subject<S>, span: &Span) -> SourceResult<SectionView<S>> {
        match subject {
            Subject::View(view) | Subject::Cracked(view, _) => Ok(view.clone()),

            Subject::Nothing(_) => Err(Problem::new(Code::EmptySection, "nothing of the section lies on that side")
                .help("cut it between its extents")
                .at(span)),
            Subject::Part(part, system, cached_view) => {
                if let Some(view) = cached_view.get() {
                    return Ok(view.clone());
                }
                let composite = self.composite_of(part, span)?;
                let mut section = self.compute_section(composite.clone(), None, span)?;
                if section.is_transformed() {
                    let plain = Section::new(composite, Weighting::By(Measure::Area), section.tolerance);
                    section = Rc::new(plain.map_err(|error| self.locate_part_error(error, span))?);
                }
                Ok(cached_view.get_or_init(|| SectionView::new(section, *system)).clone())
            }
        }
    }

    pub(in crate::eval) fn query(
        &mut self,
        query: Query,
        receiver: Option<&Expression>,
        arguments: &[&Expression],
        span: &Span,
    ) -> SourceResult<Value<S>> {
        let view = match receiver.map(|receiver| self.evaluate(receiver)).transpose()? {
            None => self.nearest_view(span)?,
            Some(Value::Subject(subject)) => self.view_of(&subject, span)?,
            Some(other) => return Err(other.instead_of("a part or a section").at(span)),
        };
        let subject = |subject: Subject<S>| Value::Subject(Rc::new(subject));
        if query == Query::About {
            return self.about(view, arguments).map(|view| subject(Subject::View(view)));
        }
        let results = SectionResults::of(view.clone());
        if query == Query::NormalStress {
            let place = self.plane_point(arguments[0])?.xy();
            let stress = view.section.stress_at(view.loaded().at(span)?, place).at(span)?;
            let value = Value::Number(results.quantity(stress, ResultDimension::Stress));
            self.note_inquiry(Asked::NormalStress(place), &view, &value, span);
            return Ok(value);
        }
        let argument = self.evaluate(arguments[0])?;
        match (query, &argument) {
            (Query::AtPoint(wanted), _) => return self.at_point(wanted, &argument, &view, span),
            (Query::ShearStress, Value::Point(_)) => return self.at_point(PointResult::Shear, &argument, &view, span),
            _ => {}
        }
        let level = as_number(&argument, &arguments[0].span)?;
        let level =
            self.state.builder.units.fixed_to(view.system).take(level, Dimension::LENGTH).at(&arguments[0].span)?;
        let section = view.section.clone();
        // A cut visits every part, and each is charged about as much as making it.
        self.budget.charge(section.composite.parts.len() as u64 * 10);
        let number = |value: S, dimension: ResultDimension| Value::Number(results.quantity(value, dimension));
        let located = |error: PartError| error.problem.at(span);
        let (asked, value) = match query {
            Query::Beyond(x, y) => (
                Asked::Piece(Point::of(x, y), level),
                subject(match section.beyond(Point::of(x, y), level * (x + y)).map_err(located)? {
                    Some(piece) => Subject::View(SectionView::new(Rc::new(piece), view.system)),
                    None => Subject::Nothing(view.clone()),
                }),
            ),
            Query::ShearStress => (
                Asked::ShearStress(level),
                number(section.beam_shear(view.loaded().at(span)?, level).map_err(located)?, ResultDimension::Stress),
            ),
            Query::FirstMoment => (
                Asked::FirstMoment(level),
                number(section.first_moment_above(level).map_err(located)?, ResultDimension::Weighted(1)),
            ),
            _ => (Asked::Width(level), number(section.width(level).at(span)?, ResultDimension::Length(1))),
        };
        self.note_inquiry(asked, &view, &value, span);
        Ok(value)
    }

    fn at_point(
        &mut self,
        wanted: PointResult,
        place: &Value<S>,
        view: &SectionView<S>,
        span: &Span,
    ) -> SourceResult<Value<S>> {
        let place = match place {
            Value::Point(coordinates) if coordinates.len() == 2 => {
                self.state.builder.units.fixed_to(view.system).take_point(coordinates).at(span)?.0.xy()
            }
            other => {
                let help = "a point has brackets of its own, as in `((4, 3))`";
                return Err(other.instead_of("a point of the plane").help(help).at(span));
            }
        };
        let (number, cautions) = view.at_point(wanted, place).at(span)?;
        self.budget.charge(limits::STEPS_PER_DESIGN_RESULT);
        self.has_meshed |= !view.section.is_of_walls();
        cautions.into_iter().for_each(|caution| self.warn_once(caution, span));
        let value = Value::Number(SectionResults::of(view.clone()).quantity(number, wanted.dimension()));
        self.note_inquiry(Asked::AtPoint(wanted, place), view, &value, span);
        Ok(value)
    }

    /// `tau(P)` is a number, and yet has an `.x` and a `.y`. None if this is anything else.
    pub(in crate::eval) fn shear_component(
        &mut self,
        receiver: &Expression,
        name: &Word,
        span: &Span,
    ) -> Option<SourceResult<Value<S>>> {
        let ExpressionKind::Call(call) = &receiver.kind else { return None };
        let wanted = [("x", PointResult::ShearAlongX), ("y", PointResult::ShearAlongY)]
            .into_iter()
            .find(|own| *own.0 == *name.text)?
            .1;
        let is_users = call.receiver.is_none() && self.look_up(|scope| scope.functions.get(&call.name.text)).is_some();
        let [place] = &call.arguments[..] else { return None };
        (call.name.text.eq_ignore_ascii_case("tau") && !is_users && place.name.is_none())
            .then(|| self.query(Query::AtPoint(wanted), call.receiver.as_ref(), &[&place.value], span))
    }

    fn about(&mut self, view: SectionView<S>, arguments: &[&Expression]) -> SourceResult<SectionView<S>> {
        let span = &arguments[0].span;
        let (pole, is_spatial) = match self.evaluate(arguments[0])? {
            Value::Point(coordinates) => {
                self.state.builder.units.fixed_to(view.system).take_point(&coordinates).at(span)?
            }
            other => {
                return Err(other
                    .instead_of("a point")
                    .help("a point has brackets of its own, as in `about((4, 3))`")
                    .at(span));
            }
        };
        match (view.section.is_spatial(), arguments.get(1)) {
            (false, _) if is_spatial => Err(not_in_plane(span)),
            (false, Some(angle)) => Ok(view.about(Some(pole), Some(self.angle(angle)?))),
            (true, Some(direction)) => {
                Ok(SectionView { direction: Some(self.direction(direction)?), ..view.about(Some(pole), None) })
            }
            (_, None) => Ok(view.about(Some(pole), None)),
        }
    }

    /// `x`, `y`, `z`, or a vector of any length but zero.
    pub(in crate::eval) fn direction(&mut self, expression: &Expression) -> SourceResult<Vector<S>> {
        let span = &expression.span;
        let is_a_point = |name: &str| matches!(self.state.scope.variables.get(name), Some(Value::Point(_)));
        if let Some(index) =
            ["x", "y", "z"].iter().position(|axis| axis.eq_ignore_ascii_case(span.text()) && !is_a_point(span.text()))
        {
            return Ok(Vector::axis(index));
        }
        let help = "write `x`, `y`, `z` or a vector such as `(1, 1, 0)`";
        let coordinates = match self.evaluate(expression)? {
            Value::Point(coordinates) => coordinates,
            other => return Err(other.instead_of("a direction").help(help).at(span)),
        };
        let reference = coordinates
            .iter()
            .find(|coordinate| !coordinate.unit.is_bare())
            .copied()
            .unwrap_or(Quantity::bare(S::one()));
        let mut vector = Vector::zero();
        for (slot, coordinate) in vector.0.iter_mut().zip(coordinates.iter()) {
            *slot = reference.aligned(*coordinate, self.state.builder.units.declared, "combine").at(span)?.1.magnitude;
        }
        // Within these bounds the squared length neither underflows nor overflows, so it can be normalised.
        if !(1e-100..1e100).contains(&vector.value().length()) {
            return Err(Problem::new(Code::OutOfRange, "this vector points nowhere").help(help).at(span));
        }
        Ok(vector)
    }
}

/// A point of the bounding box. In space, up is z and back is y.
pub fn box_anchor<S: Scalar>(composite: &Composite<S>, [right, up, back]: [i8; 3]) -> Result<Vector<S>, Problem> {
    composite
        .require_outlines(|piece| matches!(piece.form, Form::Given { .. }))
        .map_err(|problem| problem.help("place it by its `centroid`, or draw it"))?;
    if back != 0 && !composite.is_spatial {
        return Err(Problem::new(Code::NotApplicable, "a plane part has no front or back")
            .help("use `top`, `bottom`, `left` or `right`"));
    }
    let sides = if composite.is_spatial { [right, back, up] } else { [right, up, 0] };
    let reach = |direction: Vector<S>| composite.reach(direction, Vector::zero()).unwrap_or(S::zero());
    Ok(Vector(std::array::from_fn(|index| {
        let axis = Vector::axis(index);
        match sides[index] {
            _ if index == 2 && !composite.is_spatial => S::zero(),
            1 => reach(axis),
            -1 => -reach(-axis),
            _ => (reach(axis) - reach(-axis)) / 2.0,
        }
    })))
}
