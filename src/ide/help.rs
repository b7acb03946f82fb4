//! Help on the language, made from the tables that the evaluator uses.

use crate::base::spelling::did_you_mean;
use crate::base::{Code, Problem};
use crate::document::{Block, Document, Inline, Table};
use crate::eval::BUILTINS;
use crate::number::UNIT_NAMES;
use crate::section::{Axes, Property};
use crate::shapes::{COMMON_PARAMETERS, Measure, Parameter, Shape};
use crate::syntax::{ANCHORS, CLAUSES, KEYWORDS, Keyword};

pub const TOPICS: [&str; 6] = ["shapes", "results", "statements", "clauses", "functions", "units"];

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

pub fn shape(shape: &Shape<f64>) -> Document {
    let mut document =
        vec![Block::prose(&format!("`{}`: {}. Origin: {}.", shape.signature(), shape.summary, shape.origin))];
    document.extend((!shape.parameters.is_empty()).then(|| parameters(shape.parameters)));
    document.push(Block::prose(&format!("Example: `{}`", shape.example)));
    document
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
    let property = Property::<f64>::named(name, axes, is_spatial).or_else(|| Property::named(name, axes, !is_spatial));
    document.extend(property.map(|property| {
        line(name, &format!("{}{}", property.meaning(axes, Measure::Area), property.group.qualifier()))
    }));
    if document.is_empty() {
        let help = did_you_mean(name, names(axes)).unwrap_or_else(|| format!("the topics are {}", TOPICS.join(", ")));
        return Err(Problem::new(Code::UnknownName, format!("there is no help on `{name}`")).help(help));
    }
    Ok(document)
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
