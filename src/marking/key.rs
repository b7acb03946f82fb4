//! The right answer to a question, as plain numbers.

use crate::eval::{Asked, Ground, Margin, Question, Value, Working};
use crate::number::{Notation, Quantity, Scalar, System, Unit};

const USUAL_TOLERANCE: f64 = 0.01;
/// A share of nothing allows no rounding, so an answer of 0 counts as this share of what it was worked out from.
const ZERO: f64 = 0.1;

#[derive(Clone, Debug)]
pub struct Key {
    pub points: f64,
    /// As a report prints it.
    pub text: String,
    /// None if the answer is a text or a condition.
    pub target: Option<Target>,
}

/// A number, or the numbers of a point or a list.
#[derive(Clone, Debug)]
pub struct Target {
    /// As they read in the unit.
    pub values: Vec<f64>,
    pub allowed: Vec<f64>,
    pub unit: Unit,
    /// The direction of an axis is the same after half a turn.
    pub period: Option<f64>,
}

fn numbers_of<S: Scalar>(value: &Value<S>) -> Option<Vec<Quantity<f64>>> {
    let plain = |number: &Quantity<S>| Quantity::new(number.value(), number.unit).with_scale(number.scale);
    match value {
        Value::Number(number) => Some(vec![plain(number)]),
        Value::Point(coordinates) => Some(coordinates.iter().map(plain).collect()),
        Value::List(list) => list.items.iter().map(|item| Some(plain(&item.number().ok()?))).collect(),
        _ => None,
    }
}

impl Key {
    pub fn of<S: Scalar>(question: &Question<S>, digits: usize) -> Self {
        let answer = &question.answer;
        let target = Target::of(&answer.value, question.tolerance, answer.working.as_deref());
        Self { points: question.points, text: answer.value.text(digits), target }
    }

    pub fn unit_label(&self) -> String {
        self.target.as_ref().map_or(String::new(), |target| target.unit.label(Notation::Typeset))
    }
}

impl Target {
    pub(super) fn of<S: Scalar>(
        value: &Value<S>,
        tolerance: Option<Margin>,
        working: Option<&Working<S>>,
    ) -> Option<Self> {
        let numbers = numbers_of(value)?;
        let unit = numbers.iter().find(|number| !number.is_bare_zero()).or(numbers.first())?.unit;
        let is_an_axis = working.and_then(|working| working.sole_use()).is_some_and(|used| {
            matches!(&used.ground, Ground::Section(inquiry) if matches!(inquiry.asked, Asked::Result("theta" | "neutral_angle")))
        });
        let in_unit = |number: f64| Quantity::new(number, unit).reading();
        let period = is_an_axis.then(|| in_unit(std::f64::consts::PI));
        let mut target = Self { values: Vec::new(), allowed: Vec::new(), unit, period };
        target.values = target.readings(value, None)?;
        let scale = in_unit(numbers.iter().map(|number| number.scale).fold(0.0, f64::max));
        let allowed = |value: &f64| match tolerance.unwrap_or(Margin::Share(USUAL_TOLERANCE)) {
            Margin::Share(share) => share * if *value == 0.0 { ZERO * scale } else { value.abs() },
            Margin::Amount(amount) => amount,
        };
        target.allowed = target.values.iter().map(|value| allowed(value) + 1e-12 * value.abs()).collect();
        Some(target)
    }

    /// The value's numbers in the answer's unit, if it is of that kind.
    pub(super) fn readings<S: Scalar>(&self, value: &Value<S>, declared: Option<System>) -> Option<Vec<f64>> {
        let reading = |number: Quantity<f64>| {
            let (_, aligned) = Quantity::new(1.0, self.unit).aligned(number, declared, "").ok()?;
            Some(Quantity { unit: self.unit, ..aligned }.reading())
        };
        numbers_of(value)?.into_iter().map(reading).collect()
    }

    /// The quantity that reads as this number.
    pub(super) fn quantity(&self, reading: f64) -> Quantity<f64> {
        Quantity::new(if self.unit.is_angle() { reading.to_radians() } else { reading }, self.unit)
    }

    pub(super) fn accepts(&self, given: &[f64]) -> bool {
        self.is_near(&self.values, given)
    }

    /// With the tolerance that `wanted` would have if it were the answer.
    pub(super) fn is_near(&self, wanted: &[f64], given: &[f64]) -> bool {
        let is_near = |at: usize| {
            let miss = given[at] - wanted[at];
            let miss = self.period.map_or(miss, |period| miss - period * (miss / period).round().clamp(-2.0, 2.0));
            let share = if self.values[at] == 0.0 { 1.0 } else { (wanted[at] / self.values[at]).abs() };
            miss.abs() <= share * self.allowed[at]
        };
        given.len() == self.values.len() && wanted.len() == given.len() && (0..given.len()).all(is_near)
    }
}
