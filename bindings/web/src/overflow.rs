//! Where a script overflows the browser's stack. The overflow itself tells nothing, so the script is run once more.

use std::sync::Arc;

use sectio::bindings::base::{Code, Controls};
use sectio::bindings::engine::{self, Formulas, RunOptions};
use serde_json::Value;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::script::OpenScript;

#[wasm_bindgen(raw_module = "../../page/engine/stack")]
extern "C" {
    #[wasm_bindgen(js_name = isStackLow)]
    fn is_stack_low() -> bool;
}

/// Looking at the stack at every step is too slow for an ordinary run.
pub fn place(script: &OpenScript) -> Value {
    let mut options = RunOptions::default();
    options.formulas = Formulas::Never;
    options.controls.is_overdue = Some(Arc::new(is_stack_low));
    let outcome = engine::run(&script.source, &options, &script.loader);
    let stop = outcome.diagnostics.iter().find(|diagnostic| diagnostic.problem.code == Code::Cancelled);
    stop.map(|stop| script.offsets.range(&script.buffer(Controls::default()).underline(stop).bytes)).into()
}
