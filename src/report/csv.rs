//! Results for spreadsheets: a row for each section, and a column for each result that any of them has.

use std::collections::HashMap;

use super::units::other_units;
use super::write::csv::CsvWriter;
use crate::document::ReportOptions;
use crate::eval::{EvaluatedSection, Value};
use crate::number::{Base, Notation, Scalar, significant};
use crate::section::{Axes, Property};

/// Adds a section's cells to the open row. They are at full precision, unless `digits` are asked for. `carried` names
/// the cells that the row has from an input table.
pub fn record<S: Scalar>(
    sheet: &mut CsvWriter,
    section: &EvaluatedSection<S>,
    carried: &[String],
    digits: Option<usize>,
    options: &ReportOptions,
) {
    S::start_afresh();
    let cell = |sheet: &mut CsvWriter, name: &str, value: &Value<S>| match (value, digits) {
        (Value::Number(number), Some(digits)) => sheet.cell(name, &significant(number.reading(), digits)),
        (Value::Number(number), None) => sheet.number(name, number.reading()),
        (other, _) => sheet.text(name, &other.text(digits.unwrap_or(15))),
    };
    let formula = |sheet: &mut CsvWriter, name: &str, value: &Value<S>| {
        if let Some(Ok(formula)) = value.closed_form() {
            sheet.text(&format!("exact {name}"), &formula);
        }
    };
    sheet.text("file", section.span.source.name());
    sheet.text("title", section.title.as_deref().unwrap_or_default());
    sheet.cell("length_unit", section.system.map_or("", |system| system.name(Base::Length)));
    let properties = options.listed(section);
    other_units(&properties).for_each(|(key, unit)| sheet.cell(&format!("{key}_unit"), &unit));
    for (name, value) in &properties {
        match carried.iter().any(|column| column == name) {
            true => cell(sheet, &format!("result {name}"), value),
            false => cell(sheet, name, value),
        }
    }
    properties.iter().filter(|_| options.is_exact).for_each(|(name, value)| formula(sheet, name, value));
    let mut times_shown: HashMap<String, usize> = HashMap::new();
    let solved = section.solved().map(|solved| ("solve", &solved.expression, solved));
    let shown = section.shown().map(|shown| ("show", &shown.expression, shown));
    let found = section.questions().map(|question| ("find", &question.name, &question.answer));
    for (verb, name, shown) in solved.chain(shown).chain(found) {
        let unit = shown.value.number().map(|number| number.unit.label(Notation::Ascii)).unwrap_or_default();
        let name = format!("{verb} {name}{}", if unit.is_empty() { unit } else { format!(" [{unit}]") });
        let time = *times_shown.entry(name.clone()).and_modify(|time| *time += 1).or_insert(1);
        let name = if time == 1 { name } else { format!("{name} ({time})") };
        cell(sheet, &name, &shown.value);
        if options.is_exact || shown.is_exact {
            formula(sheet, &name, &shown.value);
        }
    }
    section.results.iter().for_each(|results| sheet.notes(&super::notes::all_notes(results, options)));
}

fn results_called(name: &str) -> impl Iterator<Item = (&'static Property<f64>, Axes)> {
    [(Axes::Xy, false), (Axes::Xy, true), (Axes::Yz, false)]
        .into_iter()
        .filter_map(move |(axes, is_spatial)| Some((Property::named(name, axes, is_spatial)?, axes)))
}

/// Whether any kind of section has a result of this name.
pub fn is_result(name: &str) -> bool {
    results_called(name).next().is_some()
}

fn was_always_a_result(name: &str) -> bool {
    results_called(name).any(|(property, axes)| property.was_always_called(name, axes))
}

/// Names for the columns copied from an input table. A name that clashes with a result or an earlier column gets the
/// prefix `input `.
pub fn input_columns<'a>(headings: impl Iterator<Item = &'a str>) -> Vec<String> {
    let is_reserved = |name: &str| {
        ["file", "title", "error"].contains(&name)
            || (!name.starts_with("input ") && name.ends_with("_unit"))
            || name.starts_with("show ")
            || name.starts_with("exact ")
            || was_always_a_result(name)
    };
    let mut names: Vec<String> = Vec::new();
    for mut name in headings.map(str::to_owned) {
        while is_reserved(&name) || names.contains(&name) {
            name.insert_str(0, "input ");
        }
        names.push(name);
    }
    names
}

/// Adds a cell copied from an input table. A number is not escaped, so that its minus sign is not taken for a formula.
pub fn input(sheet: &mut CsvWriter, name: &str, cell: &str) {
    let mut words = cell.split(' ');
    let is_number =
        words.next().is_some_and(|number| number.parse::<f64>().is_ok()) && words.all(crate::number::is_unit);
    if is_number { sheet.cell(name, cell) } else { sheet.text(name, cell) }
}
