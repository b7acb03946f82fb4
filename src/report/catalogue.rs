//! The steel catalogue as documents.

use crate::document::{Block, Document, Inline, Math, Row, Table};
use crate::number::Notation;
use crate::shapes::catalogue::{FAMILIES, Family, PROPERTIES, Profile};

/// The columns of a family's table; its data sheet has the rest.
pub const MAIN_PROPERTIES: [&str; 11] = ["h", "b", "tw", "tf", "t", "mass", "A", "Ix", "Iy", "Wx", "Wy"];

pub fn families() -> Table {
    let row = |family: &'static Family| {
        let example =
            family.profiles().nth(family.profiles().count() / 2).map(|profile| profile.name()).unwrap_or_default();
        [
            family.query(),
            family.title.to_owned(),
            family.standard.to_owned(),
            example,
            family.profiles().count().to_string(),
        ]
        .map(Inline::Text)
        .to_vec()
    };
    let header = ["family", "what it is", "standard", "example", "profiles"].map(Inline::text).to_vec();
    Table { header, rows: FAMILIES.iter().map(row).collect(), text_columns: 4, ..Table::default() }
}

/// Profiles whose tables use other units are converted to the first one's.
pub fn table(profiles: &[Profile], properties: &[&str], notation: Notation) -> Table {
    let columns: Vec<_> = properties
        .iter()
        .filter_map(|name| Some((*name, profiles.iter().find_map(|profile| profile.cell(name))?.unit)))
        .collect();
    let has_two_names = profiles.iter().any(|profile| profile.metric_designation().is_some());
    let names = if has_two_names { &["profile", "metric"][..] } else { &["profile"] };
    let row = |profile: &Profile| {
        let cells = columns.iter().map(|(name, unit)| match profile.cell(name) {
            Some(cell) if cell.unit.label(notation) == unit.label(notation) => cell.text.to_owned(),
            _ => profile
                .number(name, unit.system)
                .map(|value: f64| crate::number::significant(value, 4))
                .unwrap_or_default(),
        });
        let metric_name = has_two_names.then(|| profile.metric_designation().unwrap_or_default().to_owned());
        [profile.name()].into_iter().chain(metric_name).chain(cells).map(Inline::Text).collect()
    };
    Table {
        header: names.iter().copied().chain(columns.iter().map(|column| column.0)).map(Inline::text).collect(),
        units: names
            .iter()
            .map(|_| String::new())
            .chain(columns.iter().map(|column| column.1.label(notation)))
            .collect(),
        rows: profiles.iter().map(row).collect(),
        sums: None,
        text_columns: names.len(),
    }
}

pub fn data_sheet(profile: &Profile) -> Document {
    let family = profile.family;
    let names = profile
        .metric_designation()
        .map_or_else(|| profile.name(), |metric| format!("{} ({metric})", profile.designation()));
    let rows = PROPERTIES.iter().filter_map(|(name, _, meaning)| {
        let cell = profile.cell(name).filter(|cell| cell.text != "0")?;
        Some(Row {
            name: Inline::Math(Math::symbol(name)),
            value: cell.text.to_owned(),
            unit: cell.unit.label(Notation::Typeset),
            meaning: (*meaning).to_owned(),
            formula: None,
        })
    });
    vec![
        Block::heading(1, names),
        Block::heading(2, format!("{}: {}", family.standard, family.title)),
        Block::Values(rows.collect()),
        Block::prose(&format!(
            "These are the table's values. `profile \"{}\"` draws it; add `tabulated=true` to compute with them.",
            profile.name()
        )),
    ]
}
