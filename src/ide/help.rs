//! Help on the language, made from the tables that the evaluator uses.

use crate::base::spelling::did_you_mean;
use crate::base::{Code, Problem};
use crate::document::{Block, Document, Inline, Table};
use crate::eval::{BUILTINS, book_name};
use crate::number::UNIT_NAMES;
use crate::section::{Axes, Property};
use crate::shapes::{COMMON_PARAMETERS, Measure, Parameter, Shape};
use crate::syntax::{ANCHORS, CLAUSES, KEYWORDS, Keyword};

pub const TOPICS: [&str; 6] = ["shapes", "results", "statements", "clauses", "functions", "units"];

const MOST_MENTIONS: usize = 10;

pub fn glossary(header: [&str; 2], entries: impl IntoIterator<Item = (String, String)>) -> Block {
    let rows =
        entries.into_iter().map(|(code, text)| vec![Inline::Code(code), Inline::text(text.replace('`', ""))]).collect();
    Block::Table(Table { header: header.map(Inline::text).to_vec(), rows, text_columns: 2, ..Table::default() })
}

pub fn keywords(header: &str, keywords: &[Keyword]) -> Block {
    glossary([header, "meaning"], keywords.iter().map(|keyword| (keyword.usage.to_owned(), keyword.summary.to_owned())))
}

pub fn parameters(parameters: &[Parameter]) -> Block {
    glossary(
        ["argument", "meaning"],
        parameters.iter().map(|parameter| (parameter.name.to_owned(), parameter.help.to_owned())),
    )
}

pub fn results(axes: Axes, is_spatial: bool) -> Block {
    let measure = if is_spatial { Measure::Mass } else { Measure::Area };
    let entry = |property: &Property<f64>| {
        (
            property.name_in(axes).to_owned(),
            format!("{}{}", property.meaning(axes, measure), property.group.qualifier()),
        )
    };
    glossary(["result", "meaning"], Property::all_for(is_spatial).map(entry))
}

pub fn functions() -> Block {
    glossary(
        ["function", "meaning"],
        BUILTINS.iter().map(|builtin| (builtin.usage.to_owned(), builtin.summary.to_owned())),
    )
}

fn description(shape: &Shape<f64>) -> Document {
    let mut document =
        vec![Block::prose(&format!("`{}`: {}. Origin: {}.", shape.signature(), shape.summary, shape.origin))];
    document.extend((!shape.parameters.is_empty()).then(|| parameters(shape.parameters)));
    document
}

fn shape(shape: &Shape<f64>) -> Document {
    [description(shape), vec![Block::prose(&format!("Example: `{}`", shape.example))]].concat()
}

/// A shape's entry in the reference.
pub struct ShapeEntry {
    pub name: &'static str,
    pub summary: &'static str,
    pub description: Document,
    pub example: &'static str,
    /// The name of its picture in `docs/shapes/`.
    pub picture: String,
}

impl ShapeEntry {
    pub fn all() -> impl Iterator<Item = Self> {
        Shape::ALL.iter().map(Self::of)
    }

    pub fn of(shape: &Shape<f64>) -> Self {
        let is_second = Shape::<f64>::named(shape.name).next().is_some_and(|first| first.example != shape.example);
        let picture = match shape.parameters.first().filter(|_| is_second) {
            Some(first) if first.name == "area" => format!("{}_by_area.svg", shape.name),
            Some(_) => format!("{}_by_points.svg", shape.name),
            None => format!("{}.svg", shape.name),
        };
        Self {
            name: shape.name,
            summary: shape.summary,
            description: description(shape),
            example: shape.example,
            picture,
        }
    }
}

/// The help on a name or a topic.
pub fn about(name: &str, axes: Axes, is_spatial: bool) -> Result<Document, Problem> {
    let anchors = || {
        Block::prose(&format!(
            "Anchors: `centroid`, and of the bounding box {}.",
            ANCHORS.iter().map(|anchor| format!("`{}`", anchor.0)).collect::<Vec<_>>().join(", ")
        ))
    };
    let mut document = match name {
        "shapes" => vec![
            glossary(
                ["shape", "what it is"],
                Shape::<f64>::ALL.iter().map(|shape| (shape.signature(), shape.summary.to_owned())),
            ),
            Block::prose("Every part also takes:"),
            parameters(COMMON_PARAMETERS),
        ],
        "results" => vec![results(axes, is_spatial)],
        "statements" => vec![keywords("statement", KEYWORDS)],
        "clauses" => vec![keywords("clause", CLAUSES), anchors()],
        "functions" => vec![functions()],
        "units" => vec![Block::prose(&format!("Units: {}.", UNIT_NAMES.join(" ")))],
        _ if UNIT_NAMES.contains(&name) => {
            vec![Block::prose(&format!("`{name}` is a unit, as in `2{name}`; `:help units` lists them all."))]
        }
        "pappus" | "Pappus" | "guldin" | "Guldin" => {
            vec![Block::prose(
                "`revolve { … }` turns a figure or a curve about an axis. Ask for its `volume` or `surface`, or a shell's `A`.",
            )]
        }
        _ if ANCHORS.iter().any(|anchor| anchor.0 == name) => vec![
            Block::prose(&format!("`{name} at P` moves that point of a part to P, and `label.{name}` is that point.")),
            anchors(),
        ],
        _ => Vec::new(),
    };
    let line = |code: &str, text: &str| Block::prose(&format!("`{code}`: {text}."));
    document.extend(Shape::named(name).flat_map(shape));
    document.extend(
        [KEYWORDS, CLAUSES]
            .iter()
            .filter_map(|table| Keyword::find(table, name))
            .map(|keyword| line(keyword.usage, keyword.summary)),
    );
    document.extend(
        BUILTINS.iter().filter(|builtin| builtin.name == name).map(|builtin| line(builtin.usage, builtin.summary)),
    );
    let common = COMMON_PARAMETERS.iter().filter(|parameter| parameter.name == name);
    document.extend(common.map(|parameter| line(&format!("{name}="), &format!("on a part, {}", parameter.help))));
    let property = Property::<f64>::named(name, axes, is_spatial).or_else(|| Property::named(name, axes, !is_spatial));
    document.extend(property.map(|property| {
        line(name, &format!("{}{}", property.meaning(axes, Measure::Area), property.group.qualifier()))
    }));
    let mentions: Vec<(String, String)> =
        meanings(axes, is_spatial).filter(|entry| entry.0 != name && mentions(&entry.1, name)).collect();
    // A word that is a name too, such as `point`, may be in too many meanings to be of help.
    if !mentions.is_empty() && (document.is_empty() || (mentions.len() <= MOST_MENTIONS && !TOPICS.contains(&name))) {
        document.push(glossary(["name", &format!("what mentions \"{name}\"")], mentions));
    }
    if document.is_empty() {
        let help = book_name(name)
            .map(str::to_owned)
            .or_else(|| did_you_mean(name, names(axes)))
            .unwrap_or_else(|| format!("the topics are {}", TOPICS.join(", ")));
        return Err(Problem::new(Code::UnknownName, format!("there is no help on `{name}`")).help(help));
    }
    Ok(document)
}

/// The results, shapes, functions and statements, each with what it means.
fn meanings(axes: Axes, is_spatial: bool) -> impl Iterator<Item = (String, String)> {
    let is_only_elsewhere =
        move |property: &&Property<f64>| Property::<f64>::named(property.name, Axes::Xy, is_spatial).is_none();
    let results = Property::<f64>::all_for(is_spatial).chain(Property::all_for(!is_spatial).filter(is_only_elsewhere));
    let others = (Shape::<f64>::ALL.iter().map(|shape| (shape.name, shape.summary)))
        .chain(BUILTINS.iter().map(|builtin| (builtin.name, builtin.summary)))
        .chain(KEYWORDS.iter().chain(CLAUSES).map(|keyword| (keyword.word, keyword.summary)));
    results
        .map(move |property| {
            (property.name_in(axes).to_owned(), property.meaning(axes, Measure::Area) + property.group.qualifier())
        })
        .chain(others.map(|(name, summary)| (name.to_owned(), summary.to_owned())))
}

/// Whether each word of the query begins a word of the meaning. Shorter queries would match nearly everything.
fn mentions(meaning: &str, query: &str) -> bool {
    let meaning = meaning.to_lowercase();
    let is_there = |wanted: &str| meaning.split(|c: char| !c.is_alphanumeric()).any(|word| word.starts_with(wanted));
    query.chars().count() > 2 && query.to_lowercase().split_whitespace().all(is_there)
}

/// Everything that there is help on.
pub fn names(axes: Axes) -> impl Iterator<Item = String> {
    let words = TOPICS
        .into_iter()
        .chain(Shape::<f64>::ALL.iter().map(|shape| shape.name))
        .chain(KEYWORDS.iter().chain(CLAUSES).map(|keyword| keyword.word));
    words
        .chain(BUILTINS.iter().map(|builtin| builtin.name))
        .map(str::to_owned)
        .chain(Property::<f64>::ALL.iter().map(move |property| property.name_in(axes).to_owned()))
}
