//! Looking up the steel catalogue.

use serde_json::{Map, Value as Json, json};

use crate::base::spelling::did_you_mean;
use crate::base::{At, Code, Diagnostic, Problem, Source, SourceResult};
use crate::document::{Block, Document, Table};
use crate::eval::evaluate_alone;
use crate::number::{Notation, Quantity, System};
use crate::report::catalogue::{MAIN_PROPERTIES, data_sheet, families, table};
use crate::report::write::csv;
use crate::shapes::catalogue::{self, PROPERTIES, Profile};
use crate::syntax;
use crate::syntax::ast::{Comparison, Expression, ExpressionKind, Operator};

/// Where the tables come from, and their licences.
pub const PROFILE_CREDITS: &str =
    concat!(include_str!("../../data/profiles/README.md"), "\n", include_str!("../../data/profiles/LICENSES.md"));

pub struct ProfileQuery<'a> {
    /// A family or a profile, which conditions may follow.
    pub words: &'a str,
    pub conditions: &'a [String],
    /// A property, with a `-` before it to start from the greatest.
    pub sort: Option<&'a str>,
    pub limit: Option<usize>,
}

pub struct ProfileListing {
    /// For people.
    pub document: Document,
    /// Whether it lists the families, since nothing was asked.
    pub is_overview: bool,
    /// For programs, with every column.
    data: Table,
}

struct ProfileFilter {
    property: &'static str,
    comparison: Comparison,
    limit: Quantity<f64>,
}

impl ProfileQuery<'_> {
    pub fn run(&self) -> SourceResult<ProfileListing> {
        let (name, inline) = split_query(self.words);
        let mut conditions = Vec::new();
        for text in inline.into_iter().chain(self.conditions.iter().map(String::as_str)) {
            read_conditions(&syntax::parse_expression(&Source::new("condition", None, text))?, &mut conditions)?;
        }
        let (sort, limit) = (self.sort, self.limit);
        let is_plain = conditions.is_empty() && sort.is_none() && limit.is_none();
        if name.is_empty() && is_plain {
            return Ok(ProfileListing {
                document: vec![Block::Table(families())],
                is_overview: true,
                data: families(),
            });
        }
        let mut profiles = catalogue::select(name).map_err(Diagnostic::unplaced)?;
        let is_one_named = profiles.len() == 1 && is_plain;
        let sort = sort
            .map(|key| Ok((property(key.trim_start_matches('-'))?, key.starts_with('-'))))
            .transpose()
            .map_err(Diagnostic::unplaced)?;
        let asked: Vec<&str> =
            conditions.iter().map(|condition| condition.property).chain(sort.map(|sort| sort.0)).collect();
        check_units(&profiles, &asked, &mut conditions).map_err(Diagnostic::unplaced)?;
        profiles.retain(|profile| conditions.iter().all(|condition| condition.is_met_by(profile)));
        if let Some((key, is_descending)) = sort {
            let rank = |profile: &Profile| {
                profile
                    .number::<f64>(key, System::default())
                    .map_or(f64::INFINITY, |value| if is_descending { -value } else { value })
            };
            profiles.sort_by(|a, b| rank(a).total_cmp(&rank(b)));
        }
        profiles.truncate(limit.unwrap_or(usize::MAX));
        let all: Vec<&str> = PROPERTIES.iter().map(|entry| entry.0).collect();
        let main: Vec<&str> =
            all.iter().copied().filter(|name| MAIN_PROPERTIES.contains(name) || asked.contains(name)).collect();
        let document = match &profiles[..] {
            [] => vec![Block::prose("No profile meets the conditions.")],
            [profile] if is_one_named => data_sheet(profile),
            _ => vec![Block::Table(table(&profiles, &main, Notation::Typeset))],
        };
        Ok(ProfileListing { document, is_overview: false, data: table(&profiles, &all, Notation::Ascii) })
    }
}

/// For a search box: what the words give as a query, or else the profiles that have them in their names.
pub fn search_profiles(words: &str) -> SourceResult<Document> {
    let listing = ProfileQuery { words, conditions: &[], sort: None, limit: None }.run();
    listing.map(|listing| listing.document).or_else(|error| {
        let wanted = catalogue::folded(words);
        let having = |fits: &dyn Fn(String) -> bool| -> Vec<Profile> {
            let all = catalogue::FAMILIES.iter().flat_map(|family| family.profiles());
            all.filter(|profile| profile.names().any(|name| fits(catalogue::folded(&name)))).collect()
        };
        // One who types "IPE 3" does not mean the pipes.
        let mut found = having(&|name| name.starts_with(&wanted));
        if found.is_empty() {
            found = having(&|name| name.contains(&wanted));
        }
        if found.is_empty() {
            Err(error)
        } else {
            Ok(vec![Block::Table(table(&found, &MAIN_PROPERTIES, Notation::Typeset))])
        }
    })
}

impl ProfileListing {
    fn unit(&self, column: usize) -> Option<&String> {
        self.data.units.get(column).filter(|unit| !unit.is_empty())
    }

    /// Each cell with its column's position and name.
    fn rows(&self) -> impl Iterator<Item = impl Iterator<Item = (usize, (String, String))>> {
        let header = &self.data.header;
        self.data
            .rows
            .iter()
            .map(move |row| header.iter().zip(row).map(|(name, cell)| (name.plain(), cell.plain())).enumerate())
    }

    pub fn csv(&self) -> String {
        let mut writer = csv::CsvWriter::default();
        for row in self.rows() {
            for (column, (name, cell)) in row {
                writer.cell(&self.unit(column).map_or(name.clone(), |unit| format!("{name} [{unit}]")), &cell);
            }
            writer.end_row();
        }
        csv::write(vec![writer]).concat()
    }

    pub fn json(&self) -> String {
        let typed = |(column, (name, cell)): (usize, (String, String))| match column < self.data.text_columns {
            true => Some((name, json!(cell))),
            false => Some((name, json!(cell.parse::<f64>().ok()?))),
        };
        let columns = self.data.header.iter().enumerate();
        let units: Map<_, _> =
            columns.filter_map(|(column, name)| Some((name.plain(), json!(self.unit(column)?)))).collect();
        let rows: Vec<Json> = self.rows().map(|row| Json::Object(row.filter_map(typed).collect())).collect();
        format!("{:#}\n", json!({"version": 1, "units": units, "rows": rows}))
    }
}

/// The name, and the conditions that follow it: they begin with the word before the first comparison.
fn split_query(query: &str) -> (&str, Option<&str>) {
    let Some(sign) = query.find(['<', '>', '=', '≤', '≥']) else { return (query.trim(), None) };
    let start = query[..sign].trim_end().rfind(' ').unwrap_or(0);
    (query[..start].trim().trim_end_matches(" where").trim_end_matches(" with"), Some(&query[start..]))
}

fn property(name: &str) -> Result<&'static str, Problem> {
    let names = || PROPERTIES.iter().map(|entry| entry.0);
    let by_column = || PROPERTIES.iter().find(|entry| entry.1.contains(&name)).map(|entry| entry.0);
    names().find(|known| *known == name).or_else(by_column).ok_or_else(|| {
        let help = did_you_mean(name, names())
            .unwrap_or_else(|| format!("the properties are {}", names().collect::<Vec<_>>().join(", ")));
        Problem::new(Code::UnknownProfile, format!("profiles have no property called `{name}`")).help(help)
    })
}

fn read_conditions(expression: &Expression, conditions: &mut Vec<ProfileFilter>) -> SourceResult<()> {
    match &expression.kind {
        ExpressionKind::Binary(Operator::And, sides) => {
            sides.iter().try_for_each(|side| read_conditions(side, conditions))
        }
        ExpressionKind::Binary(Operator::Compare(comparison), sides)
            if let ExpressionKind::Name(name) = &sides[0].kind =>
        {
            let limit = evaluate_alone(&sides[1], [])?.number().at(&sides[1].span)?;
            conditions.push(ProfileFilter {
                property: property(name).at(&sides[0].span)?,
                comparison: *comparison,
                limit,
            });
            Ok(())
        }
        _ => Err(Problem::new(Code::Usage, "a condition compares a property with a value")
            .help("write it as in 'Ix >= 8000 cm^4 and h <= 300mm', in quotes")
            .at(&expression.span)),
    }
}

/// Gives bare limits their table's unit, and refuses what the tables cannot answer.
fn check_units(profiles: &[Profile], asked: &[&str], conditions: &mut [ProfileFilter]) -> Result<(), Problem> {
    for (position, name) in asked.iter().enumerate() {
        let mut units = profiles.iter().filter_map(|profile| Some(profile.cell(name)?.unit));
        let unit = units.next().ok_or_else(|| {
            Problem::new(Code::UnknownProfile, format!("the table of these profiles has no `{name}`"))
                .help("a profile's data sheet shows what it has")
        })?;
        let Some(ProfileFilter { limit, .. }) = conditions.get_mut(position) else { continue };
        if limit.unit.is_bare() && units.all(|other| other.label(Notation::Ascii) == unit.label(Notation::Ascii)) {
            limit.unit = unit;
        } else if limit.unit.dimension != unit.dimension {
            let message = format!("`{name}` is {}, but is compared with {}", unit.describe(), limit.unit.describe());
            return Err(Problem::new(Code::WrongDimension, message)
                .help(format!("give the value a unit such as `{}`", unit.label(Notation::Ascii))));
        }
    }
    Ok(())
}

impl ProfileFilter {
    fn is_met_by(&self, profile: &Profile) -> bool {
        let limit = self.limit.value();
        profile
            .number(self.property, self.limit.unit.system)
            .is_some_and(|value: f64| self.comparison.holds(value - limit, 1e-12 * limit.abs()))
    }
}
