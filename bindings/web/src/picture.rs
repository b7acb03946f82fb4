//! What follows every keystroke: the underlines, the picture and the sliders.

use std::sync::Arc;

use sectio::bindings::base::{Controls, Severity};
use sectio::bindings::engine::{self, Formulas, Preview, SolvedSection};
use serde_json::{Value, json};

use crate::script::{OpenScript, purpose, report_options, sentence};

/// The editor grows slow with more, and nobody reads them.
const MOST_PROBLEMS: usize = 100;
const MOST_SECTIONS_LISTED: usize = 1000;

/// Of the `chosen` section, or else of that at the cursor.
pub fn picture(script: &OpenScript, cursor: usize, chosen: Option<usize>, has_design: bool) -> Value {
    let outcome = script.outcome(Formulas::Never);
    let position = chosen
        .filter(|chosen| *chosen < outcome.sections.len())
        .or_else(|| outcome.section_at(&script.source, script.offsets.byte(cursor)));
    let buffer = script.buffer(Controls::default());
    let mut diagnostics = outcome.with_failed_checks();
    diagnostics.sort_by_key(|diagnostic| diagnostic.severity != Severity::Error);
    let problems = diagnostics.iter().take(MOST_PROBLEMS).map(|diagnostic| {
        let underline = buffer.underline(diagnostic);
        let range = script.offsets.range(&underline.bytes);
        json!({"range": range, "severity": diagnostic.severity.name(), "message": underline.message})
    });
    let listed = outcome.sections.iter().take(MOST_SECTIONS_LISTED).map(|section| entry(script, section));
    let shown = position.map(|position| {
        let section = &outcome.sections[position];
        let figure = match section.preview(&script.source, purpose(has_design)) {
            Ok(preview) => json!({"value": figure(script, section, preview)}),
            Err(problem) => json!({"refusal": sentence(&problem)}),
        };
        json!({"section": position, "figure": figure, "summary": section.main_values(&report_options(false))})
    });
    json!({
        "problems": problems.collect::<Vec<_>>(),
        "hasError": outcome.first_error().is_some(),
        "sections": listed.collect::<Vec<_>>(),
        "shown": shown,
    })
}

pub fn entry(script: &OpenScript, section: &SolvedSection) -> Value {
    let span = Some(section.span()).filter(|span| Arc::ptr_eq(&span.source, &script.source));
    let numbered = || format!("Section {}", section.number().unwrap_or(1));
    json!({
        "title": section.title().map_or_else(numbered, str::to_owned),
        "start": span.map_or(0, |span| script.offsets.unit(span.written_bytes().start)),
    })
}

fn figure(script: &OpenScript, section: &SolvedSection, preview: Preview) -> Value {
    let parts = preview.parts.into_iter().map(|part| {
        let statements: Vec<Value> = part.statements.iter().map(|bytes| script.offsets.range(bytes)).collect();
        json!({"path": part.path, "isWire": part.is_wire, "statements": statements})
    });
    let coordinates = preview.coordinates.map(|own| {
        json!({
            "origin": own.origin,
            "pixelsPerUnit": own.pixels_per_unit,
            "letters": own.letters,
            "unit": section.length_unit().unwrap_or_default(),
        })
    });
    json!({"svg": preview.svg, "parts": parts.collect::<Vec<_>>(), "coordinates": coordinates})
}

pub fn sliders(script: &OpenScript, section: usize) -> Value {
    let all = engine::sliders(&script.source, &script.loader, section).into_iter();
    all.map(|slider| {
        json!({
            "name": slider.name,
            "range": script.offsets.range(&slider.bytes),
            "stops": slider.stops,
            "position": slider.position,
            "isVaried": slider.is_varied,
        })
    })
    .collect()
}
