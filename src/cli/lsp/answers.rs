//! What the engine and the IDE say of an open file, in the protocol's terms.

use std::rc::Rc;
use std::sync::Arc;

use serde_json::{Value, json};

use super::positions::{Position, Positions};
use super::uri;
use crate::base::{CancelToken, Code, Controls, Severity, Source, SourceResult};
use crate::cli::host::disk::Disk;
use crate::cli::wording::with_flag_hint;
use crate::engine::write::markdown;
use crate::engine::{self, Block, Formulas, Outcome, Purpose, ReportOptions, RunOptions};
use crate::ide::{Buffer, CompletionKind, DocumentSymbol, Location, SymbolKind};

/// Editors grow slow with more, and nobody reads them.
const MOST_DIAGNOSTICS: usize = 500;

pub struct OpenFile {
    uri: String,
    pub version: Value,
    buffer: Buffer,
}

impl OpenFile {
    pub fn new(uri: &str, text: &str, version: Value, disk: &Disk, cancel: &CancelToken) -> Self {
        let source = match uri::path_of(uri) {
            Some(path) => Source::new(path.display().to_string(), Some(path.canonicalize().unwrap_or(path)), text),
            None => Source::new(uri, None, text),
        };
        let controls = Controls { cancel: Some(cancel.clone()), ..Controls::default() };
        Self {
            uri: uri.to_owned(),
            version,
            buffer: Buffer { loader: Rc::new(disk.for_script(&source)), source, controls },
        }
    }

    pub fn read_from(&mut self, disk: &Disk) {
        self.buffer.loader = Rc::new(disk.for_script(&self.buffer.source));
    }

    fn positions(&self) -> Positions<'_> {
        Positions::new(self.buffer.source.written())
    }

    fn location(&self, Location { source, bytes }: Location) -> Option<Value> {
        let uri = match source.path() {
            _ if Arc::ptr_eq(&source, &self.buffer.source) => self.uri.clone(),
            // Resolved, a mapped drive becomes a share, which the editor would take for another file.
            Some(_) if cfg!(windows) => uri::of_path(&std::path::absolute(source.name()).ok()?),
            path => uri::of_path(path?),
        };
        Some(json!({"uri": uri, "range": Positions::new(source.written()).range(bytes)}))
    }

    fn run(&self) -> Outcome {
        let mut options = RunOptions::default();
        (options.formulas, options.controls) = (Formulas::Never, self.buffer.controls.clone());
        engine::run(&self.buffer.source, &options, &self.buffer.loader)
    }

    /// The script's first error, and the picture of the section at the cursor if that has run.
    pub fn preview(&self, cursor: Position) -> Option<Value> {
        let (outcome, source) = (self.run(), &self.buffer.source);
        let section = outcome.section_at(source, self.positions().offset(cursor)).map(|position| {
            let section = &outcome.sections[position];
            let svg = section.preview(source, Purpose::Answer).ok().map(|preview| preview.svg);
            json!({"title": section.title(), "svg": svg, "summary": section.main_values(&ReportOptions::default())})
        });
        let error = outcome.first_error().map(|error| match error.problem.code {
            Code::Cancelled => "the script takes too long for a preview".to_owned(),
            _ => {
                let underline = self.buffer.underline(error);
                format!(
                    "line {}: {}",
                    source.line_at(source.offset_of_written(underline.bytes.start)).0,
                    underline.message
                )
            }
        });
        Some(json!({"error": error, "section": section}))
    }

    pub fn diagnostics(&self) -> Vec<Value> {
        let (outcome, positions) = (self.run(), self.positions());
        let shown = outcome.with_failed_checks().into_iter().take(MOST_DIAGNOSTICS).map(|diagnostic| {
            let underline = self.buffer.underline(&with_flag_hint(&diagnostic));
            let related = underline.related.into_iter();
            let related =
                related.filter_map(|(place, what)| Some(json!({"location": self.location(place)?, "message": what})));
            json!({
                "range": positions.range(underline.bytes),
                "severity": if diagnostic.severity == Severity::Error { 1 } else { 2 },
                "code": diagnostic.problem.code.name(),
                "source": "sectio",
                "message": underline.message,
                "relatedInformation": related.collect::<Vec<_>>(),
            })
        });
        shown.collect()
    }

    pub fn completions(&self, cursor: Position) -> Option<Value> {
        let positions = self.positions();
        let items = self.buffer.completions(positions.offset(cursor)).into_iter().map(|completion| {
            // The protocol's numbers for Function, Field, Variable, Class, Property, Value and Keyword.
            let kind = match completion.kind {
                CompletionKind::Function => 3,
                CompletionKind::Argument => 5,
                CompletionKind::Variable => 6,
                CompletionKind::Shape => 7,
                CompletionKind::Result => 10,
                CompletionKind::Other => 12,
                CompletionKind::Keyword => 14,
            };
            let edit = json!({"range": positions.range(completion.replaces.clone()), "newText": completion.text});
            let mut item = json!({"label": completion.label(), "kind": kind, "textEdit": edit});
            if let Some(detail) = completion.detail {
                item["detail"] = detail.into();
            }
            item
        });
        // What is offered depends on what has been typed, so the editor must ask again.
        Some(json!({"isIncomplete": true, "items": items.collect::<Vec<_>>()}))
    }

    pub fn signature(&self, cursor: Position) -> Option<Value> {
        Some(json!({"signatures": [{"label": self.buffer.signature(self.positions().offset(cursor))?}]}))
    }

    pub fn hover(&self, cursor: Position) -> Option<Value> {
        let positions = self.positions();
        let hover = self.buffer.hover(positions.offset(cursor))?;
        let paragraph = |block: &Block| match block {
            Block::Code(code) => format!("```sectio\n{code}\n```"),
            other => markdown::write(std::slice::from_ref(other)).trim_end().to_owned(),
        };
        let value = hover.document.iter().map(paragraph).collect::<Vec<_>>().join("\n\n");
        Some(json!({"contents": {"kind": "markdown", "value": value}, "range": positions.range(hover.bytes)}))
    }

    pub fn definition(&self, cursor: Position) -> Option<Value> {
        self.location(self.buffer.definition(self.positions().offset(cursor))?)
    }

    pub fn symbols(&self) -> Value {
        symbols(self.buffer.symbols(), &self.positions())
    }

    /// What lays it out as `sectio fmt` would.
    pub fn formatting(&self) -> SourceResult<Vec<Value>> {
        let source = &self.buffer.source;
        let (formatted, written) = (engine::format(source)?, source.written());
        let marks = written.len() - written.trim_start_matches('\u{feff}').len();
        let new_text = formatted.replace('\n', engine::line_ending(written));
        let edit = json!({"range": self.positions().range(marks..written.len()), "newText": new_text});
        Ok(if formatted == source.text() { Vec::new() } else { vec![edit] })
    }
}

fn symbols(all: Vec<DocumentSymbol>, positions: &Positions) -> Value {
    let symbol = |symbol: DocumentSymbol| {
        // The protocol's numbers for Module, Class, Function, Variable, Constant and Object.
        let kind = match symbol.kind {
            SymbolKind::Section => 2,
            SymbolKind::Shape => 5,
            SymbolKind::Function => 12,
            SymbolKind::Variable | SymbolKind::Local => 13,
            SymbolKind::Material => 14,
            SymbolKind::Label => 19,
        };
        json!({
            "name": symbol.name,
            "kind": kind,
            "range": positions.range(symbol.bytes),
            "selectionRange": positions.range(symbol.name_bytes),
            "children": symbols(symbol.children, positions),
        })
    };
    all.into_iter().map(symbol).collect()
}
