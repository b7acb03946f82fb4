//! Expressions worked out with no interpreter, so that they can reach no file, section or function of a script.

use super::builtins::{Action, Builtin};
use super::{Ground, Inquiry, Interpreter, Value, Working};
use crate::base::limits::with_stack;
use crate::base::{Code, Problem};
use crate::number::{Function, Operation, Quantity, Scalar, System, Unit};
use crate::syntax::ast::{Expression, ExpressionKind as Kind, Operator};
use crate::syntax::is_pi;

/// Whether this is a function of numbers alone.
pub fn is_arithmetic(name: &str) -> bool {
    Builtin::named(name)
        .is_some_and(|builtin| matches!(builtin.action, Action::Apply(_) | Action::Atan2 | Action::Fold(_)))
}

/// `known` gives the values of names, and of any other piece that is not to be worked out.
pub fn arithmetic<S: Scalar>(
    expression: &Expression,
    declared: Option<System>,
    known: &dyn Fn(&Expression) -> Option<Value<S>>,
) -> Result<Value<S>, Problem> {
    if let Some(value) = known(expression) {
        return Ok(value);
    }
    let inner = |inner: &Expression| with_stack(|| arithmetic(inner, declared, known));
    let no_value = || Problem::new(Code::WrongType, format!("`{}` is not a number", expression.span.text()));
    match &expression.kind {
        Kind::Number(value, _) => Quantity::bare(S::of(*value)).finite().map(Value::Number),
        Kind::Name(name) if is_pi(name) => Ok(Value::Number(Quantity::new(S::pi(), Unit::RADIANS))),
        Kind::WithUnit(number, unit) => {
            inner(number)?.operate(Operation::Multiply, &Value::Number(Interpreter::unit_quantity(unit)?), None)
        }
        Kind::Negate(number) => inner(number)?.applied(Function::Negate, None),
        Kind::Binary(Operator::Arithmetic(operation), sides) => {
            inner(&sides[0])?.operate(*operation, &inner(&sides[1])?, declared)
        }
        Kind::Point(coordinates) => {
            coordinates.iter().map(|coordinate| inner(coordinate)?.number()).collect::<Result<_, _>>().map(Value::Point)
        }
        Kind::List(items) => Value::list(items.iter().map(inner).collect::<Result<_, _>>()?),
        Kind::Call(call) if call.receiver.is_none() => {
            let values = call.arguments.iter().map(|argument| inner(&argument.value)).collect::<Result<Vec<_>, _>>()?;
            match (Builtin::named(&call.name.text).map(|builtin| builtin.action), &values[..]) {
                (Some(Action::Apply(function)), [value]) => value.applied(function, declared),
                (Some(Action::Atan2), [y, x]) => y.operate(Operation::Atan2, x, declared),
                (Some(Action::Fold(operation)), [first, rest @ ..]) => {
                    rest.iter().try_fold(first.clone(), |best, value| best.operate(operation, value, declared))
                }
                _ => Err(no_value()),
            }
        }
        _ => Err(no_value()),
    }
}

impl<S: Scalar> Working<S> {
    /// Its value if the section gave other answers. `answer` is also given the true one.
    pub fn reworked(&self, answer: &impl Fn(&Inquiry<S>, &Value<S>) -> Option<Value<S>>) -> Option<Value<S>> {
        let known = |piece: &Expression| {
            let used = self.use_at(piece)?;
            match &used.ground {
                Ground::Section(inquiry) => answer(inquiry, &used.value),
                Ground::Variable(working) => working.reworked(answer),
                Ground::Given => Some(used.value.clone()),
            }
        };
        arithmetic(&self.expression, self.declared, &known).ok()
    }
}
