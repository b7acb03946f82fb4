//! What helps while typing, in the editor's terms.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};

use sectio::bindings::base::Controls;
use sectio::bindings::engine::Formulas;
use sectio::bindings::engine::write::html;
use sectio::bindings::ide::{Buffer, CompletionKind, Names, Role};
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::script::OpenScript;

/// How many milliseconds a script may run for an answer. Whoever hovers waits, and whoever types does not.
const HOVER_TIME: f64 = 1000.0;
const TYPING_TIME: f64 = 100.0;
/// Reading the clock costs as much as many steps of a run.
const STEPS_PER_READING: u32 = 256;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

/// What needs no run is still answered after that time.
fn within(script: &OpenScript, milliseconds: f64) -> Buffer {
    let (deadline, steps, is_over) = (now() + milliseconds, AtomicU32::new(0), AtomicBool::new(false));
    let is_overdue = move || {
        if steps.fetch_add(1, Ordering::Relaxed).is_multiple_of(STEPS_PER_READING) {
            is_over.store(now() > deadline, Ordering::Relaxed);
        }
        is_over.load(Ordering::Relaxed)
    };
    script.buffer(Controls { is_overdue: Some(Arc::new(is_overdue)), ..Controls::default() })
}

/// What is defined at the end of a section, or else of the script.
pub fn names_for(script: &OpenScript, position: usize) -> Names {
    let end = script.section(position, Formulas::Never).map(|section| section.span().bytes());
    // A `section` ends in its brace, and what it defines is known only inside that.
    let offset = end.ok().filter(|bytes| bytes.len() < script.source.text().len()).map(|bytes| bytes.end - 1);
    within(script, HOVER_TIME).names_at(offset.unwrap_or(script.source.text().len() + 1))
}

pub fn roles(script: &OpenScript) -> Value {
    let all = script.buffer(Controls::default()).roles().into_iter();
    all.map(|(bytes, role)| {
        let name = match role {
            Role::Keyword => "keyword",
            Role::Shape => "shape",
            Role::Result => "result",
            Role::Number => "number",
            Role::Unit => "unit",
            Role::Text => "text",
            Role::Comment => "comment",
        };
        json!([script.offsets.unit(bytes.start), script.offsets.unit(bytes.end), name])
    })
    .collect()
}

pub fn completions(script: &OpenScript, cursor: usize) -> Value {
    let all = within(script, TYPING_TIME).completions(script.offsets.byte(cursor)).into_iter();
    all.map(|completion| {
        // CodeMirror has an icon for each of these words.
        let kind = match completion.kind {
            CompletionKind::Function => "function",
            CompletionKind::Argument => "property",
            CompletionKind::Variable => "variable",
            CompletionKind::Shape => "class",
            CompletionKind::Result => "constant",
            CompletionKind::Keyword => "keyword",
            CompletionKind::Other => "text",
        };
        let range = script.offsets.range(&completion.replaces);
        json!({"label": completion.label(), "text": completion.text, "range": range, "kind": kind, "detail": completion.detail})
    })
    .collect()
}

pub fn signature(script: &OpenScript, cursor: usize) -> Value {
    within(script, TYPING_TIME).signature(script.offsets.byte(cursor)).into()
}

pub fn hover(script: &OpenScript, cursor: usize) -> Value {
    let hover = within(script, HOVER_TIME).hover(script.offsets.byte(cursor));
    hover
        .map(|hover| json!({"html": html::fragment(&hover.document), "range": script.offsets.range(&hover.bytes)}))
        .into()
}
