//! Results for programs, at full precision.

use serde_json::{Map, Value as Json, json};

use super::units::other_units;
use crate::base::{Diagnostic, Span};
use crate::document::ReportOptions;
use crate::eval::{Check, EvaluatedSection, SectionResults, Shown, Value};
use crate::number::{Base, Notation, Quantity, Scalar};
use crate::section::{Group, ResultDimension, RotatedAxes, SectionView, Weighting};

/// The version of the JSON format, so that readers can detect an incompatible change.
pub const VERSION: u32 = 1;

/// A section's JSON, indented for its place in the whole document.
pub fn indented(section: &Json) -> String {
    format!("{section:#}").lines().flat_map(|line| ["\n    ", line]).collect()
}

pub fn document(indented_sections: &[String], diagnostics: &[Diagnostic]) -> String {
    let diagnostics: Vec<String> = diagnostics.iter().map(|item| indented(&diagnostic(item))).collect();
    // A table's sections come to many megabytes, so they are copied only once.
    let opening = format!("{{\n  \"version\": {VERSION}");
    let mut pieces = vec![opening.as_str()];
    for (key, items) in [("sections", indented_sections), ("diagnostics", &diagnostics)] {
        pieces.extend([",\n  \"", key, "\": ["]);
        pieces.extend(items.iter().flat_map(|item| [",", item]).skip(1));
        pieces.push(if items.is_empty() { "]" } else { "\n  ]" });
    }
    pieces.push("\n}\n");
    pieces.concat()
}

pub fn diagnostic(diagnostic: &Diagnostic) -> Json {
    let (problem, span) = (&diagnostic.problem, diagnostic.span.as_ref());
    json!({
        "severity": diagnostic.severity.name(),
        "code": problem.code.name(),
        "message": problem.message,
        "hints": problem.hints,
        "file": span.map(|span| span.source.name()),
        "line": span.map(Span::line),
        "column": span.map(Span::column),
    })
}

pub fn section<S: Scalar>(section: &EvaluatedSection<S>, options: &ReportOptions) -> Json {
    S::start_afresh();
    let properties = options.listed(section);
    let mut units =
        Map::from_iter([("length".to_owned(), json!(section.system.map(|system| system.name(Base::Length))))]);
    units.extend(other_units(&properties).map(|(key, unit)| (key.to_owned(), json!(unit))));
    let mut object = json!({
        "file": section.span.source.name(),
        "title": section.title,
        "units": units,
        "properties": null,
        "shown": section.shown().map(|entry| shown(entry, options)).collect::<Vec<_>>(),
        "expectations": section.checks().map(check).collect::<Vec<_>>(),
        "notes": super::notes::of_section(section, options),
    });
    // `json!` would copy the whole map.
    object["properties"] =
        Json::Object(properties.iter().map(|(name, value)| (name.to_string(), plain(value))).collect());
    if section.solved().next().is_some() {
        object["solved"] = section.solved().map(|entry| named(entry, &entry.expression, options)).collect();
    }
    if section.paragraphs().next().is_some() || section.questions().next().is_some() {
        object["text"] = section.paragraphs().map(|paragraph| paragraph.text(options.digits)).collect();
        object["found"] =
            section.questions().map(|question| named(&question.answer, &question.name, options)).collect();
    }
    if options.is_exact {
        let formulas = || properties.iter().filter_map(|(name, value)| Some((name.to_string(), value.closed_form()?)));
        object["exact"] =
            formulas().filter_map(|(name, formula)| Some((name, json!(formula.ok()?)))).collect::<Map<_, _>>().into();
        object["approximate"] =
            formulas().filter_map(|(name, formula)| Some((name, json!(formula.err()?)))).collect::<Map<_, _>>().into();
    }
    if let Some(results) = &section.results {
        if let Some(kern) = options.has_all.then(|| results.value("kern")).flatten() {
            object["properties"]["kern"] = plain(&kern);
        }
        if !results.turns.is_empty() {
            object["rotations"] = results.turns.iter().map(|turn| rotation(results, turn)).collect();
        }
        if let Weighting::Transformed(reference) = &results.view.section.weighting {
            object["reference"] = json!(reference.name);
        }
    }
    object
}

fn plain<S: Scalar>(value: &Value<S>) -> Json {
    match value {
        Value::Number(number) => json!(number.reading() + 0.0),
        Value::Point(coordinates) => coordinates.iter().map(|part| json!(part.reading() + 0.0)).collect(),
        Value::List(list) => list.items.iter().map(plain).collect(),
        Value::Bool(truth) => json!(truth),
        other => json!(other.text(0)),
    }
}

/// The unit of a number or a point; for a list, the one its values share, or else one for each.
fn unit<S: Scalar>(value: &Value<S>) -> Json {
    let label =
        |number: &Quantity<S>| json!(Some(number.unit.label(Notation::Ascii)).filter(|label| !label.is_empty()));
    let units: Vec<Json> = match value {
        Value::Number(number) => vec![label(number)],
        Value::Point(coordinates) if coordinates.iter().any(Quantity::is_bare_zero) => {
            coordinates.iter().filter(|part| !part.is_bare_zero()).map(label).collect()
        }
        Value::Point(coordinates) => coordinates.iter().map(label).collect(),
        Value::List(list) => list.items.iter().map(unit).collect(),
        _ => Vec::new(),
    };
    if units.windows(2).all(|pair| pair[0] == pair[1]) {
        units.into_iter().next().unwrap_or_default()
    } else {
        Json::Array(units)
    }
}

fn shown<S: Scalar>(shown: &Shown<S>, options: &ReportOptions) -> Json {
    let mut entry = json!({"expression": shown.expression, "value": plain(&shown.value), "unit": unit(&shown.value)});
    if let Some(Ok(formula)) = (options.is_exact || shown.is_exact).then(|| shown.value.closed_form()).flatten() {
        entry["exact"] = json!(formula);
    }
    entry
}

fn named<S: Scalar>(entry: &Shown<S>, name: &str, options: &ReportOptions) -> Json {
    let mut item = shown(entry, options);
    item["name"] = json!(name);
    item
}

fn check(check: &Check) -> Json {
    match &check.failure {
        None => json!({"line": check.span.line(), "passed": true}),
        Some((got, wanted)) => {
            let mut failure = json!({"line": check.span.line(), "passed": false, "got": got, "wanted": wanted});
            if !check.hint.is_empty() {
                failure["hint"] = json!(check.hint);
            }
            failure
        }
    }
}

fn rotation<S: Scalar>(results: &SectionResults<S>, turn: &RotatedAxes<S>) -> Json {
    let pole = turn.pole.unwrap_or(results.view.section.centroid());
    let mut rotation = json!({
        "angle": results.quantity(turn.angle, ResultDimension::Angle).reading(),
        "about": ([pole.0[0], pole.0[1]].map(|part| results.quantity(part, ResultDimension::Length(1)).reading())),
    });
    let view = SectionView { turn: Some(*turn), ..results.view.clone() };
    for property in results.properties().filter(|property| property.group == Group::Rotated) {
        if let Ok(value) = results.read(property, &view) {
            rotation[property.name] = plain(&value);
        }
    }
    rotation
}
