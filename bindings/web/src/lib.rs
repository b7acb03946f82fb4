//! The playground's engine. Answers are JSON, whose types `page/engine/protocol.ts` states, and places count UTF-16 units.

mod downloads;
mod editing;
mod folder;
mod library;
mod line;
mod offsets;
mod overflow;
mod picture;
mod script;
mod tabs;

use std::path::Path;
use std::rc::Rc;

use sectio::bindings::base::Problem;
use sectio::bindings::engine::encoding;
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use folder::Folder;
use script::OpenScript;

#[wasm_bindgen]
pub struct Engine {
    folder: Rc<Folder>,
    script: OpenScript,
}

fn value_or_refusal(result: Result<impl Into<Value>, Problem>) -> String {
    match result {
        Ok(value) => json!({"value": value.into()}),
        Err(problem) => json!({"refusal": script::sentence(&problem)}),
    }
    .to_string()
}

impl Default for Engine {
    fn default() -> Self {
        let folder = Rc::new(Folder::default());
        Self { script: OpenScript::new("", "", folder.clone()), folder }
    }
}

#[wasm_bindgen]
impl Engine {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Runs are kept for as long as the script is the same, so all files must be added before it is opened.
    #[wasm_bindgen(js_name = addFile)]
    pub fn add_file(&self, name: &str, content: Vec<u8>) {
        self.folder.add(name, content);
    }

    /// Makes it the script that the other requests are about.
    pub fn open(&mut self, name: &str, text: &str) {
        if (self.script.source.name(), self.script.source.written()) != (name, text) {
            self.script = OpenScript::new(name, text, self.folder.clone());
        }
    }

    pub fn picture(&self, cursor: usize, chosen: Option<usize>, has_design: bool) -> String {
        picture::picture(&self.script, cursor, chosen, has_design).to_string()
    }

    pub fn overflow(&self) -> String {
        overflow::place(&self.script).to_string()
    }

    pub fn sliders(&self, section: usize) -> String {
        picture::sliders(&self.script, section).to_string()
    }

    pub fn tab(&self, section: usize, name: &str, has_design: bool) -> String {
        value_or_refusal(tabs::tab(&self.script, section, name, has_design))
    }

    pub fn ask(&self, section: usize, line: &str) -> String {
        value_or_refusal(line::answer(&self.script, section, line))
    }

    pub fn download(&self, section: usize, kind: &str, has_design: bool) -> String {
        value_or_refusal(downloads::content(&self.script, section, kind, has_design))
    }

    pub fn roles(&self) -> String {
        editing::roles(&self.script).to_string()
    }

    pub fn completions(&self, cursor: usize) -> String {
        editing::completions(&self.script, cursor).to_string()
    }

    pub fn signature(&self, cursor: usize) -> String {
        editing::signature(&self.script, cursor).to_string()
    }

    pub fn hover(&self, cursor: usize) -> String {
        editing::hover(&self.script, cursor).to_string()
    }

    pub fn format(&self) -> String {
        value_or_refusal(sectio::bindings::engine::format(&self.script.source).map_err(|error| script::placed(&error)))
    }

    /// A script's text, in whichever encoding it was saved.
    pub fn decode(&self, name: &str, content: &[u8]) -> String {
        value_or_refusal(encoding::decode(content, Path::new(name)))
    }

    pub fn gallery(&self) -> String {
        library::gallery(&self.script).to_string()
    }

    pub fn steel(&self, words: &str) -> String {
        value_or_refusal(library::steel(words))
    }

    pub fn shapes(&self) -> String {
        library::shapes().to_string()
    }
}
