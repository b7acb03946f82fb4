//! Evaluating expressions.

use smallvec::SmallVec;

use crate::base::limits::with_stack;
use crate::base::{At, Code, Problem, SourceResult, Span};
use crate::eval::{Interpreter, Value};
use crate::geometry::Vector;
use crate::number::{Dimension, Function, Operation, Quantity, Scalar};
use crate::syntax::ast::{Expression, ExpressionKind as Kind, Operator, UnitExpression};
use crate::syntax::mixed_fraction;

impl<S: Scalar> Interpreter<S> {
    pub(in crate::eval) fn evaluate(&mut self, expression: &Expression) -> SourceResult<Value<S>> {
        let span = &expression.span;
        match &expression.kind {
            Kind::Number(value, _) => Ok(Value::Number(Quantity::bare(S::of(*value)))),
            Kind::Text(text) => Ok(Value::Text(text.clone())),
            Kind::Bool(truth) => Ok(Value::Bool(*truth)),
            Kind::Name(name) => self.name(name, span),
            _ => with_stack(|| self.compound(expression)),
        }
    }

    fn compound(&mut self, expression: &Expression) -> SourceResult<Value<S>> {
        let span = &expression.span;
        self.budget.step(span)?;
        match &expression.kind {
            Kind::WithUnit(inner, unit) => {
                let value = self.evaluate(inner)?;
                self.warn_of_hidden_variable(unit);
                if let Value::Number(number) = value
                    && !number.unit.is_bare()
                {
                    let problem = Problem::new(
                        Code::WrongDimension,
                        format!(
                            "this is {} already, and cannot take the unit `{}`",
                            number.unit.describe(),
                            unit.span.text()
                        ),
                    );
                    return Err(problem
                        .help("to convert it, write `show … as UNIT`; before a variable of that name, put a comma")
                        .at(span));
                }
                value
                    .operate(Operation::Multiply, &Value::Number(Self::unit_quantity(unit).at(&unit.span)?), None)
                    .at(span)
            }
            Kind::Point(coordinates) if coordinates.len() > 3 => Err(span.decimal_comma().unwrap_or_else(|| {
                Problem::new(Code::WrongType, "a point has two or three coordinates")
                    .help("for a list, use `[` and `]`")
                    .at(span)
            })),
            Kind::Point(coordinates) => self.point_of(coordinates),
            Kind::List(items) => {
                Value::list(items.iter().map(|item| self.evaluate(item)).collect::<SourceResult<_>>()?).at(span)
            }
            Kind::Negate(inner) => self.evaluate(inner)?.applied(Function::Negate, None).at(span),
            Kind::Not(inner) => Ok(Value::Bool(!self.truth(inner)?)),
            Kind::Binary(operator, sides) => self.binary(*operator, sides, span),
            Kind::Member(receiver, name) if let Some(material) = self.material_named_by(receiver) => {
                self.material_constant(&material, name)
            }
            Kind::Member(receiver, name) if let Some(component) = self.shear_component(receiver, name, span) => {
                component
            }
            Kind::Member(receiver, name) => {
                let value = self.evaluate(receiver)?;
                self.member(&value, name)
            }
            Kind::Call(call) => self.call(call, span),
            Kind::Number(..) | Kind::Text(_) | Kind::Bool(_) | Kind::Name(_) => self.evaluate(expression),
        }
    }

    fn point_of(&mut self, coordinates: &[Expression]) -> SourceResult<Value<S>> {
        let values: SmallVec<[Value<S>; 3]> =
            coordinates.iter().map(|coordinate| self.evaluate(coordinate)).collect::<SourceResult<_>>()?;
        let pairs = values.iter().zip(coordinates);
        match values.iter().any(|value| matches!(value, Value::Varying(_))) {
            true => pairs
                .map(|(value, written)| value.varying().at(&written.span))
                .collect::<SourceResult<_>>()
                .map(Value::Path),
            false => pairs
                .map(|(value, written)| as_number(value, &written.span))
                .collect::<SourceResult<_>>()
                .map(Value::Point),
        }
    }

    fn binary(&mut self, operator: Operator, sides: &[Expression; 2], span: &Span) -> SourceResult<Value<S>> {
        let [left, right] = sides;
        match operator {
            Operator::And => Ok(Value::Bool(self.truth(left)? && self.truth(right)?)),
            Operator::Or => Ok(Value::Bool(self.truth(left)? || self.truth(right)?)),
            Operator::Compare(comparison) => self.condition(comparison, left, right).map(Value::Bool),
            Operator::Arithmetic(operation) => {
                if let Some(problem) = (operation == Operation::Subtract).then(|| mixed_fraction(span.text())).flatten()
                {
                    self.warn_once(problem, span);
                }
                let (a, b) = (self.evaluate(left)?, self.evaluate(right)?);
                a.operate(operation, &b, self.state.builder.units.declared).map_err(|problem| {
                    let mut points =
                        [(&a, left), (&b, right)].into_iter().filter(|(value, _)| matches!(value, Value::Point(_)));
                    points.find_map(|(_, side)| side.span.decimal_comma()).unwrap_or_else(|| problem.at(span))
                })
            }
        }
    }

    /// In `50mm*N` the `N` is a newton, though the writer may well mean the variable.
    fn warn_of_hidden_variable(&mut self, unit: &UnitExpression) {
        let mut factors = unit.factors.iter().skip(1);
        if let Some((name, _)) =
            factors.find(|(name, power)| power.abs() == 1.0 && self.state.scope.variables.contains_key(name))
        {
            let problem = Problem::new(
                Code::LookAlike,
                format!("the `{name}` in `{}` is the unit, not your variable", unit.span.text()),
            )
            .help("for the variable, put spaces around the operator; for the unit, rename the variable");
            self.warn_once(problem, &unit.span);
        }
    }

    pub(in crate::eval) fn unit_quantity(unit: &UnitExpression) -> Result<Quantity<S>, Problem> {
        unit.factors.iter().try_fold(Quantity::bare(S::one()), |product, (name, power)| {
            let mut factor = Quantity::named(name)
                .ok_or_else(|| Problem::new(Code::UnknownUnit, format!("`{name}` is not a unit")))?;
            if power.abs() != 1.0 {
                factor = factor.operate(Operation::Power, Quantity::bare(S::of(power.abs())), None)?;
            }
            product.operate(if *power < 0.0 { Operation::Divide } else { Operation::Multiply }, factor, None)
        })
    }

    pub(in crate::eval) fn number(&mut self, expression: &Expression) -> SourceResult<Quantity<S>> {
        as_number(&self.evaluate(expression)?, &expression.span)
    }

    pub(in crate::eval) fn truth(&mut self, expression: &Expression) -> SourceResult<bool> {
        self.evaluate(expression)?.truth().at(&expression.span)
    }

    /// In radians.
    pub(in crate::eval) fn angle(&mut self, expression: &Expression) -> SourceResult<S> {
        self.number(expression)?.into_angle().at(&expression.span)
    }

    /// Checks the dimension, and converts to the section's working units.
    pub(in crate::eval) fn in_working_units(
        &mut self,
        number: Quantity<S>,
        dimension: Dimension,
        span: &Span,
    ) -> SourceResult<S> {
        self.state.builder.units.take(number, dimension).at(span)
    }

    /// A point in the section's working units, and whether it has three coordinates.
    pub(in crate::eval) fn as_point(&mut self, value: &Value<S>, span: &Span) -> SourceResult<(Vector<S>, bool)> {
        match value {
            Value::Point(coordinates) => self.state.builder.units.take_point(coordinates).at(span),
            Value::Number(zero) if zero.is_bare_zero() => Ok((Vector::zero(), false)),
            other => Err(other.instead_of("a point").at(span)),
        }
    }

    pub(in crate::eval) fn point(&mut self, expression: &Expression) -> SourceResult<(Vector<S>, bool)> {
        let value = self.evaluate(expression)?;
        self.as_point(&value, &expression.span)
    }

    pub(in crate::eval) fn plane_point(&mut self, expression: &Expression) -> SourceResult<Vector<S>> {
        match self.point(expression)? {
            (point, false) => Ok(point),
            (_, true) => Err(not_in_plane(&expression.span)),
        }
    }
}

pub fn as_number<S: Scalar>(value: &Value<S>, span: &Span) -> SourceResult<Quantity<S>> {
    value.number().map_err(|problem| {
        span.decimal_comma().filter(|_| matches!(value, Value::Point(_))).unwrap_or_else(|| problem.at(span))
    })
}

pub fn not_in_plane(span: &Span) -> Box<crate::base::Diagnostic> {
    span.decimal_comma().unwrap_or_else(|| {
        Problem::new(Code::WrongType, "a point in the plane has two coordinates")
            .help("write it as `(x, y)`; for a solid, put the areas in `extrude h { … }`")
            .at(span)
    })
}
