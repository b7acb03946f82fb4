//! Values that have left their run.

use crate::base::Problem;
use crate::eval::{PlainValue, Value};
use crate::number::{DEFAULT_DIGITS, Notation, Scalar};

/// What is made of a value while its run is installed.
pub trait FromValue {
    fn from_value<S: Scalar>(value: &Value<S>, warnings: Vec<Problem>) -> Self;
}

/// With its text, as have its items.
#[derive(Clone, Debug, PartialEq)]
pub struct Answer {
    pub datum: Datum,
    /// As a script writes it.
    pub unit: Option<String>,
    pub formula: Option<String>,
    /// As a report prints it.
    pub text: String,
    /// What is doubtful about it.
    pub warnings: Vec<Problem>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Datum {
    Number(f64),
    /// A point's coordinates, or a list's items.
    Items(Vec<Answer>),
    Bool(bool),
    Text,
}

/// For a program that wants many, and no text: writing a result out takes longer than finding it.
pub struct PlainAnswer {
    pub value: PlainValue,
    pub warnings: Vec<Problem>,
}

/// A value's unit and formula, each as a script writes it.
pub struct Notations {
    /// Of a point or a list, that of the first number in it.
    pub unit: Option<String>,
    /// Or why it has none.
    pub formula: Result<String, &'static str>,
}

fn unit_of<S: Scalar>(value: &Value<S>) -> Option<String> {
    value.number().ok().map(|number| number.unit.label(Notation::Ascii)).filter(|unit| !unit.is_empty())
}

impl FromValue for Answer {
    fn from_value<S: Scalar>(value: &Value<S>, warnings: Vec<Problem>) -> Self {
        let item = |item: &Value<S>| Self::from_value(item, Vec::new());
        let datum = match value {
            Value::Number(number) => Datum::Number(number.reading() + 0.0),
            Value::Point(coordinates) => {
                Datum::Items(coordinates.iter().map(|own| item(&Value::Number(*own))).collect())
            }
            Value::List(list) => Datum::Items(list.items.iter().map(item).collect()),
            Value::Bool(truth) => Datum::Bool(*truth),
            Value::Text(_) | Value::Varying(_) | Value::Path(_) | Value::Subject(_) => Datum::Text,
        };
        let formula = value.closed_form().and_then(Result::ok);
        Self { datum, unit: unit_of(value), formula, text: value.text(DEFAULT_DIGITS), warnings }
    }
}

impl FromValue for PlainAnswer {
    fn from_value<S: Scalar>(value: &Value<S>, warnings: Vec<Problem>) -> Self {
        Self { value: PlainValue::of(value), warnings }
    }
}

impl FromValue for Notations {
    fn from_value<S: Scalar>(value: &Value<S>, _: Vec<Problem>) -> Self {
        fn first_unit<S: Scalar>(value: &Value<S>) -> Option<String> {
            match value {
                Value::Point(coordinates) => coordinates.iter().find_map(|own| unit_of(&Value::Number(*own))),
                Value::List(list) => list.items.iter().find_map(first_unit),
                other => unit_of(other),
            }
        }
        Self { unit: first_unit(value), formula: value.closed_form().unwrap_or(Err("it is no number")) }
    }
}
