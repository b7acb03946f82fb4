//! Results for spreadsheets: a row for each section, and a column for each result that any of them has.

use std::collections::HashMap;

use super::Options;
use crate::eval::{Solved, Value};
use crate::number::{Base, Notation, Scalar, significant};
use crate::section::{Axes, Property};

/// Cells under the names of their columns.
pub type Record = Vec<(String, String)>;

/// A spreadsheet would run a text that begins like a formula.
pub fn as_text(text: &str) -> String {
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    if is_formula { format!("'{text}") } else { text.to_owned() }
}

/// At full precision, unless `digits` are asked for.
pub fn record<S: Scalar>(solved: &Solved<S>, digits: Option<usize>, options: &Options) -> Record {
    let is_exact = options.is_exact;
    S::start_afresh();
    let formula = |name: &str, value: &Value<S>| Some((format!("exact {name}"), as_text(&value.closed_form()?.ok()?)));
    let cell = |value: &Value<S>| match (value, digits) {
        (Value::Number(number), Some(digits)) => significant(number.reading(), digits),
        (Value::Number(number), None) => format!("{:?}", number.reading() + 0.0).trim_end_matches(".0").to_owned(),
        (other, _) => as_text(&other.text(digits.unwrap_or(15))),
    };
    let mut record = vec![
        ("file".to_owned(), as_text(solved.span.source.name())),
        ("title".to_owned(), as_text(solved.title.as_deref().unwrap_or_default())),
        ("length_unit".to_owned(), solved.system.map_or("", |system| system.name(Base::Length)).to_owned()),
    ];
    let properties = solved.readout.as_ref().map(|readout| readout.listed(options.has_all)).unwrap_or_default();
    record.extend(super::other_units(&properties).map(|(key, unit)| (format!("{key}_unit"), unit)));
    record.extend(properties.iter().map(|(name, value)| (name.clone(), cell(value))));
    record.extend(properties.iter().filter(|_| is_exact).filter_map(|(name, value)| formula(name, value)));
    let mut times_shown: HashMap<String, usize> = HashMap::new();
    for shown in solved.shown() {
        let unit = shown.value.number().map(|number| number.unit.label(Notation::Ascii)).unwrap_or_default();
        let name = format!("show {}{}", shown.expression, if unit.is_empty() { unit } else { format!(" [{unit}]") });
        let time = *times_shown.entry(name.clone()).and_modify(|time| *time += 1).or_insert(1);
        let name = if time == 1 { name } else { format!("{name} ({time})") };
        record.push((name.clone(), cell(&shown.value)));
        record.extend((is_exact || shown.is_exact).then(|| formula(&name, &shown.value)).flatten());
    }
    record
}

/// Names for a table's own columns. One that is named like a column of results, or like an earlier one, is marked as an input.
pub fn input_columns<'a>(headings: impl Iterator<Item = &'a str>) -> Vec<String> {
    let is_reserved = |name: &str| {
        ["file", "title", "error"].contains(&name)
            || (!name.starts_with("input ") && name.ends_with("_unit"))
            || name.starts_with("show ")
            || name.starts_with("exact ")
            || [(Axes::Xy, false), (Axes::Xy, true), (Axes::Yz, false)]
                .into_iter()
                .any(|(axes, is_spatial)| Property::<f64>::named(name, axes, is_spatial).is_some())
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

/// A table's own cell, which may be a negative number.
pub fn input_cell(cell: String) -> String {
    let mut words = cell.split(' ');
    let is_number =
        words.next().is_some_and(|number| number.parse::<f64>().is_ok()) && words.all(crate::syntax::is_unit);
    if is_number { cell } else { as_text(&cell) }
}

pub fn document(records: &[Record]) -> String {
    let mut columns: Vec<&str> = Vec::new();
    let mut positions: HashMap<&str, usize> = HashMap::new();
    for (name, _) in records.iter().flatten() {
        positions.entry(name).or_insert_with(|| {
            columns.push(name);
            columns.len() - 1
        });
    }
    let rows = records.iter().map(|record| {
        let mut row = vec![String::new(); columns.len()];
        record.iter().for_each(|(name, cell)| row[positions[name.as_str()]].clone_from(cell));
        row
    });
    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in [columns.iter().map(|name| as_text(name)).collect()].into_iter().chain(rows) {
        writer.write_record(&row).expect("rows of one length can be written to memory");
    }
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}
