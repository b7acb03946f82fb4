//! Finding one's way: the outline of a script, and where a name was defined.

use gen_lsp_types::Location;
use serde_json::{Value, json};

use super::document::Document;
use super::names::{self, Kind};
use super::outline::{Statement, around, outline};
use crate::syntax::{TokenKind, unquoted};

/// The protocol's numbers for kinds of symbol.
const MODULE: u8 = 2;
const CLASS: u8 = 5;
const FUNCTION: u8 = 12;
const VARIABLE: u8 = 13;
const CONSTANT: u8 = 14;
const OBJECT: u8 = 19;

pub fn symbols(document: &Document) -> Vec<Value> {
    outline(document.text()).iter().flat_map(|statement| symbols_of(document, statement)).collect()
}

fn symbols_of(document: &Document, statement: &Statement) -> Vec<Value> {
    let inner = statement.blocks.iter().flat_map(|block| &block.statements);
    let children: Vec<Value> = inner.flat_map(|inner| symbols_of(document, inner)).collect();
    let range = document.range(statement.bytes.clone());
    let symbol = |name: &str, kind: u8, bytes| json!({"name": name, "kind": kind, "range": range, "selectionRange": document.range(bytes), "children": children});
    if statement.is(&["section"]) && !statement.blocks.is_empty() {
        let title = statement.tokens.get(1).filter(|title| title.kind == TokenKind::Text);
        // Editors refuse a blank name.
        let name = title.map(|title| unquoted(title.text)).filter(|name| !name.trim().is_empty());
        let bytes = title.unwrap_or(&statement.tokens[0]).bytes.clone();
        return vec![symbol(name.as_deref().unwrap_or("section"), MODULE, bytes)];
    }
    let own = names::defined_by(statement).into_iter().filter_map(|own| {
        let kind = match own.kind {
            Kind::Variable => VARIABLE,
            Kind::Label => OBJECT,
            Kind::Shape => CLASS,
            Kind::Function => FUNCTION,
            Kind::Material => CONSTANT,
            Kind::Local => return None,
        };
        Some(symbol(&own.name, kind, own.bytes))
    });
    let own: Vec<Value> = own.collect();
    if own.is_empty() { children } else { own }
}

pub fn definition(document: &Document, offset: usize) -> Option<Location> {
    let statements = outline(document.text());
    if let Some(imported) = names::imported_by(document, around(&statements, offset).last()?) {
        return Some(imported.location(0..0));
    }
    let (definition, home) = names::resolve(document, &statements, offset)?;
    Some(home.as_ref().unwrap_or(document).location(definition.bytes))
}
