//! What the user chose about a report, and how values are written under it.

use super::{Math, typeset};
use crate::eval::{EvaluatedSection, Value};
use crate::number::{DEFAULT_DIGITS, Dimension, Formula, Quantity, Scalar, System, Unit, as_fraction, significant};

#[derive(Clone, Copy, Debug)]
pub struct ReportOptions {
    pub digits: usize,
    pub has_steps: bool,
    pub is_exact: bool,
    /// Whether plastic, torsion and shear results are wanted.
    pub has_all: bool,
    /// Whether only what the script shows is wanted.
    pub is_quiet: bool,
    /// Whether what depends on an unknown is written in its letter.
    pub has_letters: bool,
    pub wording: &'static Wording,
}

/// How the reader gets what a report leaves out, in the front end's own terms.
#[derive(Debug)]
pub struct Wording {
    /// It ends "these are listed …".
    pub with_all: &'static str,
    /// What draws the kern.
    pub design_picture: &'static str,
}

impl Default for ReportOptions {
    fn default() -> Self {
        Self {
            digits: DEFAULT_DIGITS,
            has_steps: false,
            is_exact: false,
            has_all: false,
            is_quiet: false,
            has_letters: false,
            wording: &Wording {
                with_all: "among the design results",
                design_picture: "the picture of the design results",
            },
        }
    }
}

impl ReportOptions {
    /// The results that JSON and CSV give for a section.
    pub fn listed<S: Scalar>(&self, section: &EvaluatedSection<S>) -> Vec<(&'static str, Value<S>)> {
        section
            .results
            .as_ref()
            .filter(|_| !self.is_quiet)
            .map(|results| results.listed(self.has_all))
            .unwrap_or_default()
    }

    /// The formula for a table or a step, if one is wanted. One too long for a line is left to the results.
    fn formula<S: Scalar>(&self, quantity: &Quantity<S>) -> Option<Option<String>> {
        self.in_letters(quantity).or_else(|| self.is_exact.then(|| short(quantity.closed_form())))
    }

    /// Its formula, if letters are wanted and it has any.
    pub fn in_letters<S: Scalar>(&self, quantity: &Quantity<S>) -> Option<Option<String>> {
        let lettered = self.has_letters.then(|| quantity.magnitude.in_letters(self.is_exact))?;
        (!lettered.parameters().is_empty()).then(|| short(lettered.bare_form(quantity.unit)))
    }

    /// A formula whose constants are in the units of `system`, in the language's own syntax. One that is
    /// derived has x²/4 where one that was written may have 0.25·x².
    pub fn formula_text<S: Scalar>(
        &self,
        formula: &Formula<S>,
        names: &[&str],
        system: Option<System>,
        is_derived: bool,
    ) -> String {
        let unit = system.map_or(Unit::BARE, |system| Unit::new(Dimension::NONE, system));
        formula.text(names, &|constant| {
            let exact = || (self.is_exact && !self.has_letters).then(|| short(constant.bare_form(unit)));
            let written = self.in_letters(&Quantity::new(constant, unit)).or_else(exact).flatten();
            written
                .or_else(|| as_fraction(constant.value(), 0).filter(|text| is_derived && text.len() <= 6))
                .or_else(|| as_fraction(constant.value(), 4))
                .unwrap_or_else(|| significant(constant.value(), self.digits))
        })
    }

    /// A value with its unit, as a problem gives it.
    pub fn given<S: Scalar>(&self, value: &Value<S>) -> Math {
        match value {
            Value::Number(number) => match self.in_letters(number).flatten() {
                Some(formula) => typeset::typeset(&formula),
                None => Math::number(number.reading(), self.digits).with_unit(number),
            },
            Value::Point(coordinates) => {
                let all = coordinates.iter().map(|coordinate| self.given(&Value::Number(*coordinate)));
                Math::Brackets(Box::new(
                    all.reduce(|all, next| all.related(',', next)).unwrap_or(Math::Row(Vec::new())),
                ))
            }
            other => Math::Words(other.text(self.digits)),
        }
    }

    /// A value as it stands in a table or a formula: without its unit, unless it is an angle.
    pub fn math<S: Scalar>(&self, quantity: &Quantity<S>) -> Math {
        let number = Math::number(quantity.reading(), self.digits);
        match self.formula(quantity) {
            Some(Some(text)) => typeset::typeset(&text),
            Some(None) => Math::Row(vec![
                Math::Operator('≈'),
                if quantity.unit.is_angle() { number.with_unit(quantity) } else { number },
            ]),
            None if quantity.unit.is_angle() => number.with_unit(quantity),
            None => number,
        }
    }

    /// The members that end an equation: the formula if one is wanted, and the number.
    pub fn conclusion<S: Scalar>(&self, quantity: &Quantity<S>) -> Vec<Math> {
        let bare = Math::number(quantity.reading(), self.digits);
        let number = bare.clone().with_unit(quantity);
        match self.formula(quantity) {
            Some(Some(text)) if self.in_letters(quantity).is_some() => vec![typeset::typeset(&text)],
            Some(Some(text)) if text != bare.plain() => vec![typeset::typeset(&text), number],
            Some(None) => vec![Math::Row(vec![Math::Operator('≈'), number])],
            _ => vec![number],
        }
    }
}

fn short(formula: Result<String, &str>) -> Option<String> {
    formula.ok().filter(|text| text.len() <= typeset::LONGEST_TYPESET)
}
