//! Values as another program gives and takes them, with no units and no formulas.

use super::Value;
use crate::base::{Code, Problem, Source, SourceResult, Span};
use crate::number::Scalar;
use crate::syntax;
use crate::syntax::ast::{Expression, ExpressionKind};

#[derive(Clone, Debug, PartialEq)]
pub enum PlainValue {
    Number(f64),
    Bool(bool),
    /// Given to a `param` that is no text, it is an expression.
    Text(String),
    Point(Vec<PlainValue>),
    List(Vec<PlainValue>),
}

impl PlainValue {
    /// Each number is what its value reads, and so an angle is in degrees.
    pub fn of<S: Scalar>(value: &Value<S>) -> Self {
        match value {
            Value::Number(number) => Self::Number(number.reading() + 0.0),
            Value::Point(coordinates) => {
                Self::Point(coordinates.iter().map(|own| Self::Number(own.reading() + 0.0)).collect())
            }
            Value::List(list) => Self::List(list.items.iter().map(Self::of).collect()),
            Value::Bool(truth) => Self::Bool(*truth),
            other => Self::Text(other.text(0)),
        }
    }

    /// As the value of the `param` at `name`. Its default, the `model`, says whether words are a text and whether
    /// items are a point, which other languages do not tell apart.
    pub(super) fn expression<S>(&self, model: Option<&Value<S>>, name: &Span) -> SourceResult<Expression> {
        let all =
            |items: &[Self], model| items.iter().map(|item| item.expression(model, name)).collect::<Result<_, _>>();
        let kind = match (self, model) {
            (Self::Number(number), _) if !number.is_finite() => {
                let message = format!("`{}` is given {number}, which is no finite number", name.text());
                return Err(Problem::new(Code::BadOverride, message)
                    .help("check where that value comes from")
                    .at(name));
            }
            (Self::Number(number), _) => ExpressionKind::Number(*number, None),
            (Self::Bool(truth), _) => ExpressionKind::Bool(*truth),
            (Self::Text(text), Some(Value::Text(_))) => ExpressionKind::Text(text.as_str().into()),
            (Self::Text(text), _) => {
                return syntax::parse_expression(&Source::new(format!("argument {}", name.text()), None, text));
            }
            (Self::Point(items) | Self::List(items), Some(Value::List(list))) => {
                ExpressionKind::List(all(items, list.items.first())?)
            }
            (Self::Point(items), _) | (Self::List(items), Some(Value::Point(_))) if (2..=3).contains(&items.len()) => {
                ExpressionKind::Point(all(items, None)?)
            }
            (Self::Point(items) | Self::List(items), _) => ExpressionKind::List(all(items, None)?),
        };
        Ok(Expression { kind, span: name.clone() })
    }
}
