//! Completion and signature help, from what the REPL offers at its prompt.

use std::time::Duration;

use serde_json::{Value, json};

use super::document::Document;
use super::names::{self, Kind};
use super::outline::{around, before, outline};
use super::patience;
use crate::eval::{self, BUILTINS, State};
use crate::report::assist;
use crate::section::Property;
use crate::shapes::{Measure, Shape};
use crate::syntax::{CLAUSES, KEYWORDS, Keyword};

const PATIENCE: Duration = Duration::from_secs(1);

/// The protocol's numbers for kinds of completion.
const FUNCTION: u8 = 3;
const FIELD: u8 = 5;
const VARIABLE: u8 = 6;
const CLASS: u8 = 7;
const PROPERTY: u8 = 10;
const VALUE: u8 = 12;
const KEYWORD: u8 = 14;

/// The names known at an offset. Mistakes are passed over, so the values are not to be trusted.
pub fn state_at(document: &Document, offset: usize) -> State<f64> {
    let (statements, mut interpreter) = (outline(document.text()), document.interpreter());
    let replay = || {
        let earlier = before(&statements, offset).into_iter().filter(|statement| !statement.leaves_no_trace());
        for statement in earlier.take_while(|_| !crate::interrupt::requested()) {
            interpreter.replay_input(&document.source.with_text(&document.text()[statement.bytes.clone()]));
        }
    };
    patience::until(|spent| spent > PATIENCE, replay);
    let mut state = interpreter.state;
    for own in names::visible(&statements, offset) {
        if matches!(own.kind, Kind::Variable | Kind::Label | Kind::Local) {
            state.scope.variables.insert_mut(own.name.into(), eval::Value::Bool(false));
        }
    }
    state
}

pub fn completions(document: &Document, offset: usize) -> Value {
    let state = state_at(document, offset);
    let (start, mut words) = assist::completions(&state, &document.text()[..offset]);
    words.sort();
    words.dedup();
    let item = |word: &String| {
        // The editor may have typed the closing quote already.
        let end = offset + usize::from(word.ends_with('"') && document.text()[offset..].starts_with('"'));
        let label = word.trim_end_matches(['(', '"']);
        let (kind, detail) = describe(&state, word);
        let mut item =
            json!({"label": label, "kind": kind, "textEdit": {"range": document.range(start..end), "newText": word}});
        if let Some(detail) = detail {
            item["detail"] = detail.into();
        }
        item
    };
    // What is offered depends on what has been typed, so the editor must ask again.
    json!({"isIncomplete": true, "items": words.iter().map(item).collect::<Vec<_>>()})
}

fn describe(state: &State<f64>, word: &str) -> (u8, Option<String>) {
    if let Some(name) = word.strip_suffix('(') {
        (FUNCTION, function_signature(state, name))
    } else if word.ends_with('=') {
        (FIELD, None)
    } else if state.scope.variables.contains_key(word) {
        (VARIABLE, None)
    } else if let Some(shape) = state.scope.shapes.get(word) {
        (CLASS, Some(shape.definition.signature()))
    } else if let Some(property) = Property::<f64>::named(word, state.axes(), state.is_spatial()) {
        (PROPERTY, Some(property.meaning(state.axes(), Measure::Area).to_string()))
    } else if let Some(shape) = Shape::<f64>::named(word).next() {
        (CLASS, Some(shape.signature()))
    } else if let Some(keyword) = Keyword::find(KEYWORDS, word).or(Keyword::find(CLAUSES, word)) {
        (KEYWORD, Some(keyword.usage.to_owned()))
    } else {
        (VALUE, None)
    }
}

fn function_signature(state: &State<f64>, name: &str) -> Option<String> {
    let own = state.scope.functions.get(name).map(|own| own.definition.signature());
    own.or_else(|| BUILTINS.iter().find(|builtin| builtin.name == name).map(|builtin| builtin.usage.to_owned()))
}

/// That of the innermost open call, or else of the statement.
pub fn signature(document: &Document, offset: usize) -> Option<Value> {
    let (state, typed) = (state_at(document, offset), &document.text()[..offset]);
    let statements = outline(typed);
    let call = around(&statements, typed.trim_end().len()).last().and_then(|statement| {
        let mut open = Vec::new();
        for (index, token) in statement.tokens.iter().enumerate() {
            if token.opens() {
                open.push(index);
            } else if token.closes() {
                open.pop();
            }
        }
        let names = open.into_iter().rev().filter_map(|bracket| bracket.checked_sub(1));
        names
            .filter(|name| statement.is_called(*name))
            .find_map(|name| function_signature(&state, statement.word(name)))
    });
    let label = call.or_else(|| assist::signature(&state, typed))?;
    Some(json!({"signatures": [{"label": label}]}))
}
