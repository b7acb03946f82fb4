//! The values that an editor offers for each `param`, as the texts that take its default's place.

use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use super::section::Numbers;
use super::{Formulas, RunOptions, run};
use crate::base::{Source, Span};
use crate::eval::{EvaluatedSection, Loader, Value, evaluate_alone};
use crate::number::{Exact, Notation, Quantity, significant};
use crate::syntax::ast::{Expression, ExpressionKind, Statement, StatementKind, Word};
use crate::syntax::{self, TokenKind};

/// A range that the script does not state is cut into this many steps, which keeps them round.
const STEPS: i32 = 100;
/// Enough to keep what was written, and to drop what multiplying a step of 0.1 leaves.
const DIGITS: usize = 13;

pub struct Slider {
    pub name: String,
    /// The default, in the script as it was written.
    pub bytes: Range<usize>,
    pub stops: Vec<String>,
    /// Which stop is the present value, or the nearest to it.
    pub position: usize,
    /// Whether a `vary` states the stops. Otherwise they are spread around the present value.
    pub is_varied: bool,
}

/// Those of the section at this position among the script's. There are none if it does not run.
pub fn sliders(script: &Arc<Source>, loader: &Rc<dyn Loader>, position: usize) -> Vec<Slider> {
    let statements = syntax::parse(script).unwrap_or_default();
    if declarations(&statements, None).is_empty() {
        return Vec::new();
    }
    // Only formulas show which parameters are counts, and so must stay whole.
    let mut options = RunOptions { formulas: Formulas::Always, ..RunOptions::default() };
    options.skip_checks();
    let plain = options.clone();
    options.note_ranges();
    let mut outcome = run(script, &options, loader);
    if outcome.first_error().is_some() {
        // A `vary` with too many values to list is no error in an ordinary run.
        outcome = run(script, &plain, loader);
    }
    let Some(Numbers::Exact(evaluation, section)) = outcome.sections.get(position).map(|section| &section.0) else {
        return Vec::new();
    };
    let declared = declarations(&statements, Some(&section.span));
    let is_last = |index: usize| declared[index + 1..].iter().all(|later| later.0.text != declared[index].0.text);
    let sliders_of = |(name, default): &(Word, Expression)| {
        let ranges = outcome.ranges.iter().filter(|range| range.section.is_none() || range.section == section.number);
        let cells = ranges.rev().find(|range| range.name == name.text).map(|range| &range.values[..]);
        Some(DeclaredParam { section, name: &name.text, default }.sliders(section.param(&name.text)?, cells))
    };
    let last = (0..declared.len()).filter(|index| is_last(*index));
    evaluation.enter(|| last.filter_map(|index| sliders_of(declared[index])).flatten().collect())
}

/// The `param`s that are declared in a section or before it; with no section, all of them.
fn declarations<'a>(statements: &'a [Statement], section: Option<&Span>) -> Vec<&'a (Word, Expression)> {
    let earlier = |statement: &&Statement| section.is_none_or(|own| statement.span.bytes().start < own.bytes().end);
    let declared = |statement: &'a Statement| match &statement.kind {
        StatementKind::Param(bindings) => bindings.iter().collect(),
        StatementKind::Section(_, block) if section.is_none_or(|own| own.bytes() == statement.span.bytes()) => {
            declarations(block, section)
        }
        StatementKind::For(_, block) => declarations(block, section),
        StatementKind::If(branches) => branches.iter().flat_map(|(_, block)| declarations(block, section)).collect(),
        _ => Vec::new(),
    };
    statements.iter().filter(earlier).flat_map(declared).collect()
}

struct DeclaredParam<'a> {
    section: &'a EvaluatedSection<Exact>,
    name: &'a str,
    default: &'a Expression,
}

impl DeclaredParam<'_> {
    /// `cells` are the values of its `vary`, each with its unit.
    fn sliders(&self, value: &Value<Exact>, cells: Option<&[(String, String)]>) -> Vec<Slider> {
        match (value, cells, &self.default.kind) {
            (Value::Number(number), Some(cells), _) => vec![self.over(number, cells)],
            (Value::Number(number), None, _) => vec![self.around(number)],
            (_, Some(cells), _) => vec![self.among(value, cells.iter().map(|cell| cell.0.as_str()), true)],
            (Value::Bool(_), None, _) => vec![self.among(value, ["false", "true"].into_iter(), false)],
            (Value::Point(numbers), None, ExpressionKind::Point(coordinates)) => {
                let slider = |((number, default), axis)| {
                    DeclaredParam { name: &format!("{}.{axis}", self.name), default, ..*self }.around(number)
                };
                numbers.iter().zip(coordinates).zip(["x", "y", "z"]).map(slider).collect()
            }
            _ => Vec::new(),
        }
    }

    fn slider(&self, stops: Vec<String>, position: usize, is_varied: bool) -> Slider {
        Slider { name: self.name.to_owned(), bytes: self.default.span.written_bytes(), stops, position, is_varied }
    }

    /// The number and what follows it, if the default is no more than a number with a unit.
    fn literal(&self) -> Option<(f64, &str)> {
        fn number(expression: &Expression) -> Option<f64> {
            match &expression.kind {
                ExpressionKind::Number(number, _) => Some(*number),
                ExpressionKind::Negate(inner) => number(inner).map(|number| -number),
                ExpressionKind::WithUnit(inner, _) => number(inner),
                _ => None,
            }
        }
        let text = self.default.span.text();
        let digits = syntax::tokens(text).find(|token| token.kind == TokenKind::Number)?;
        number(self.default).filter(|_| !text.contains('(')).map(|number| (number, &text[digits.bytes.end..]))
    }

    fn among<'t>(&self, value: &Value<Exact>, texts: impl Iterator<Item = &'t str> + Clone, is_varied: bool) -> Slider {
        let written = |text: &str| match value {
            Value::Text(_) => format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"")),
            _ => text.to_owned(),
        };
        let position = texts.clone().position(|text| text == value.text(DIGITS));
        self.slider(texts.map(written).collect(), position.unwrap_or(0), is_varied)
    }

    fn over(&self, number: &Quantity<Exact>, cells: &[(String, String)]) -> Slider {
        let (reading, label) = (number.reading(), number.unit.label(Notation::Ascii));
        let own_suffix = self.literal().filter(|(written, _)| is_same(*written, reading)).map(|(_, suffix)| suffix);
        let stop = |(digits, unit): &(String, String)| match own_suffix.filter(|_| *unit == label) {
            Some(suffix) => format!("{digits}{suffix}"),
            None => format!("{digits} {unit}").trim_end().to_owned(),
        };
        let present = Quantity::new(number.value(), number.unit);
        let distance = |cell: &(String, String)| {
            if cell.1 == label {
                return Some((cell.0.parse::<f64>().ok()? - reading).abs());
            }
            let expression = syntax::parse_expression(&Source::new("", None, &stop(cell))).ok()?;
            let other = evaluate_alone(&expression, []).ok()?.number().ok()?;
            let (present, other) = present.aligned(other, self.section.system, "").ok()?;
            Some((other.reading() - present.reading()).abs())
        };
        let distances = cells.iter().map(|cell| distance(cell).unwrap_or(f64::INFINITY));
        let nearest = distances.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(position, _)| position);
        self.slider(cells.iter().map(stop).collect(), nearest, true)
    }

    /// The default itself is among the stops just as it was written, so that dragging back restores it.
    fn around(&self, number: &Quantity<Exact>) -> Slider {
        let label = format!(" {}", number.unit.label(Notation::Ascii));
        let (present, suffix) = self.literal().unwrap_or((number.reading(), label.trim_end()));
        let values: Vec<f64> = if number.unit.is_angle() && is_same(present, number.reading()) && present.abs() <= 360.0
        {
            let degrees = if (0.0..=180.0).contains(&present) { 0..=180 } else { -360..=360 };
            degrees.map(f64::from).collect()
        } else {
            spread(present, self.section.fixed.iter().any(|count| count == self.name) && present.fract() == 0.0)
        };
        let others = || values.iter().filter(|value| !is_same(**value, present));
        let mut stops: Vec<String> = others().map(|value| significant(*value, DIGITS) + suffix).collect();
        let position = others().filter(|value| **value < present).count();
        stops.insert(position, self.default.span.text().to_owned());
        self.slider(stops, position, false)
    }
}

fn is_same(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-12 * a.abs()
}

/// Round values up to well beyond the present one. A positive one is most likely a size, and stays positive.
fn spread(present: f64, is_whole: bool) -> Vec<f64> {
    let least_end = if present == 0.0 { 10.0 } else { 1.5 * present.abs() };
    let decade = 10_f64.powf(least_end.log10().floor());
    let end = decade * [1.0, 2.0, 5.0].into_iter().find(|factor| factor * decade >= least_end).unwrap_or(10.0);
    let (step, count) = match end / f64::from(STEPS) {
        step if is_whole && step < 1.0 => (1.0, (end as i32).max(10)),
        step => (step, STEPS),
    };
    (if present > 0.0 { 1 } else { -count }..=count)
        .map(|index| f64::from(index) * step)
        .filter(|value| value.is_finite())
        .collect()
}
