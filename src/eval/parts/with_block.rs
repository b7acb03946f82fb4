//! The shapes that hold formulas or statements: `region`, `outline`, `extrude` and `revolve`.

use std::rc::Rc;

use super::arguments::{Slot, check_range, match_arguments};
use crate::base::spelling::look_alike;
use crate::base::{At, Code, Problem, SourceResult, Span, limits};
use crate::eval::builder::{InheritedAttributes, OpenBlock, OpenOutline};
use crate::eval::expressions::expression::not_in_plane;
use crate::eval::{Interpreter, Value};
use crate::geometry::{Affine, Edge, Figure, Point, Pose, Solid, arc_through, rounded, strips_between};
use crate::number::{Angularity, Dimension, Formula, Magnitude, Operation, Quantity, Scalar, Unit};
use crate::section::{Axes, Composite};
use crate::shapes::{Arguments, Form, ParameterKind};
use crate::syntax::ast::{self, RegionRange, Statement};

/// The steps charged for each operation in a region's sides, which are evaluated many times to find bends and check
/// integrals.
const STEPS_PER_OPERATION: u64 = 200;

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
        if (high - low).value() < limits::SMALLEST_SIZE {
            return Err(Problem::new(Code::BadShape, "this range is empty")
                .help("write the smaller end first")
                .at(&ends_span));
        }
        let mut variable = Formula::variable();
        if per_unit.value() != 1.0 {
            variable = variable.combine(Operation::Divide, Formula::fixed(per_unit));
        }
        let outer = self.state.scope.clone();
        self.state.scope.variables.insert_mut(
            name.text.clone(),
            Value::Varying(Quantity::new(variable, Unit { angularity: Angularity::Radians, ..end.unit })),
        );
        let sides = range.sides.each_ref().map(|side| {
            let value = self.evaluate(side)?.varying().at(&side.span)?;
            self.state.builder.units.take(value, Dimension::LENGTH).at(&side.span)
        });
        self.state.scope = outer;
        let [first, second] = sides;
        let (first, second) = (first?, second?);
        self.budget.charge(STEPS_PER_OPERATION * (first.size() + second.size()) as u64);
        let mut strips = strips_between([&first, &second], low, high, &name.text).at(span)?;
        if strips.is_empty() {
            return Err(Problem::new(Code::BadShape, "this region has no area: its two sides are the same")
                .help("check the functions after `between`")
                .at(span));
        }
        if is_upright {
            let swap = Affine { origin: Point::origin(), u: Point::of(0.0, 1.0), v: Point::of(1.0, 0.0) };
            strips.iter_mut().flatten().for_each(|edge| *edge = edge.placed(&swap));
        }
        Ok(Form::Area(Rc::new(Figure::from_strips(strips).at(span)?)))
    }

    pub(in crate::eval) fn outline(
        &mut self,
        arguments: &Arguments<S>,
        body: &[Statement],
        attributes: InheritedAttributes<S>,
        span: &Span,
    ) -> SourceResult<Form<S>> {
        let start = match arguments.points() {
            (points, false) => points[0].xy(),
            (_, true) => return Err(not_in_plane(span)),
        };
        let block = self.run_part_block(
            body,
            OpenBlock { parts: Vec::new(), attributes, path: Some(OpenOutline { edges: Vec::new(), end: start }) },
        )?;
        let OpenOutline { mut edges, end } =
            block.and_then(|block| block.path).unwrap_or(OpenOutline { edges: Vec::new(), end: start });
        let size = edges.iter().map(|(edge, _)| (edge.to - start).max_norm()).fold(start.max_norm(), f64::max);
        // A gap within 1e-13 of the size (about 450 machine epsilons) is rounding: close it without adding a tiny edge.
        match edges.last_mut() {
            Some((last, _)) if (end - start).max_norm() <= 1e-13 * size => last.to = start,
            Some(_) => edges.push((Edge::line(end, start), S::zero())),
            None => {}
        }
        Ok(Form::Area(Rc::new(rounded(&edges).and_then(Figure::from_path).at(span)?)))
    }

    /// A `line` or an `arc` of the open outline.
    pub(in crate::eval) fn path_step(&mut self, step: &ast::PartStatement, span: &Span) -> SourceResult<()> {
        let word = step.shape.text.to_lowercase();
        let is_plain = step.label.is_none()
            && !step.subtracts
            && step.clauses.is_empty()
            && step.block.is_none()
            && step.range.is_none();
        let (option, usage) = match word.as_str() {
            "line" if is_plain => (Slot::built_in("fillet", false), "line P [fillet=r]"),
            "arc" if is_plain => (Slot::built_in("through", true), "arc P through=P"),
            _ => {
                return Err(Problem::new(Code::Misplaced, "an outline holds only `line` and `arc` steps")
                    .help("write `line P [fillet=r]` or `arc P through=P`")
                    .at(span));
            }
        };
        let given =
            match_arguments(&[Slot::new("P", true), option], &step.arguments, &word, span, &|| usage.to_owned())?;
        let to = self.plane_point(&given[0][0].value)?.xy();
        let (mut through, mut radius) = (None, S::zero());
        match given[1].first().map(|argument| &argument.value) {
            Some(point) if word == "arc" => through = Some(self.plane_point(point)?.xy()),
            Some(fillet) => {
                let number = self.number(fillet)?;
                radius = self.in_working_units(number, Dimension::LENGTH, &fillet.span)?;
                check_range(ParameterKind::SizeOrZero, "fillet", radius.value()).at(&fillet.span)?;
            }
            None => {}
        }
        let Some(path) = self.state.builder.blocks.last_mut().and_then(|block| block.path.as_mut()) else {
            return Ok(());
        };
        if path.edges.len() >= limits::CORNERS {
            return Err(Problem::new(Code::Limit, format!("this outline has more than {} edges", limits::CORNERS))
                .help("use fewer, with arcs for the curves")
                .at(span));
        }
        let from = std::mem::replace(&mut path.end, to);
        match through {
            Some(through) => {
                let problem = || {
                    Problem::new(
                        Code::BadShape,
                        "no arc passes through these three points: they lie in a line, or two are the same",
                    )
                    .help("move `through=` aside, or use `line`")
                };
                path.edges.push((arc_through(from, through, to).ok_or_else(problem).at(span)?, S::zero()));
            }
            None if from.value() != to.value() => path.edges.push((Edge::line(from, to), radius)),
            None if radius.value() > 0.0 => {
                return Err(Problem::new(Code::BadShape, "this line has no length, so it has no corner to round")
                    .help("put `fillet=` on the line that arrives here")
                    .at(span));
            }
            None => {}
        }
        Ok(())
    }

    /// Extrudes the areas of a group by `depth`, or revolves them if there is none.
    pub(in crate::eval) fn solids(
        &mut self,
        mut group: Composite<S>,
        depth: Option<S>,
        displace: Option<bool>,
        span: &Span,
    ) -> SourceResult<Composite<S>> {
        for index in 0..group.pieces.len() {
            let (piece, part_name) = (&group.pieces[index], group.name_of(&group.pieces[index]));
            let refuse = |message: &str, help: &str| {
                Err(self.locate_part_error(
                    part_name.error(Problem::new(Code::BadShape, format!("{part_name} {message}")).help(help)),
                    span,
                ))
            };
            let Some(area) = piece.area().filter(|_| matches!(piece.form, Form::Area(_))) else {
                return refuse(
                    "is not a drawn area, so it cannot become a solid",
                    "use plane shapes here, such as `rect` or a `profile` without `tabulated=true`",
                );
            };
            let [left, right] =
                [-1.0, 1.0].map(|side| area.reach(Point::of(side, 0.0), Point::origin()).map_or(0.0, S::value));
            // An area that only touches the axis may cross it by rounding, so allow 1e-9 of its width.
            if depth.is_none() && left.min(right) > 1e-9 * (left + right) {
                return refuse("crosses the y axis, so it would sweep through itself", "draw only the half at x ≥ 0");
            }
            let solid = depth.map_or_else(
                || Solid::Revolution(area.clone()),
                |height| Solid::Extrusion { area: area.clone(), height },
            );
            let piece = &mut group.pieces[index];
            (piece.form, piece.pose) = (Form::Solid(Rc::new(solid)), Pose::identity());
            // An area's own `displace=true` was already applied in the plane, so only `false` carries over.
            piece.displace = piece.displace.filter(|displaces| !displaces).or(displace);
        }
        Ok(Composite { is_spatial: true, ..group })
    }
}
