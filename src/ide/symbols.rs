//! Navigation: the outline of a script, and where a name was defined.

use std::ops::Range;

use super::{Buffer, Location, definitions};
use crate::syntax::outline::{OutlineStatement, SymbolKind, around, outline};
use crate::syntax::{TokenKind, unquoted};

#[derive(Clone)]
pub struct DocumentSymbol {
    pub name: String,
    pub kind: SymbolKind,
    /// Its whole statement, and its name there.
    pub bytes: Range<usize>,
    pub name_bytes: Range<usize>,
    pub children: Vec<DocumentSymbol>,
}

impl Buffer {
    pub fn symbols(&self) -> Vec<DocumentSymbol> {
        outline(self.text()).iter().flat_map(|statement| self.symbols_of(statement)).collect()
    }

    fn symbols_of(&self, statement: &OutlineStatement) -> Vec<DocumentSymbol> {
        let inner = statement.blocks.iter().flat_map(|block| &block.statements);
        let children: Vec<DocumentSymbol> = inner.flat_map(|inner| self.symbols_of(inner)).collect();
        let symbol = |name: &str, kind: SymbolKind, name_bytes: Range<usize>| DocumentSymbol {
            name: name.to_owned(),
            kind,
            bytes: self.span(statement.bytes.clone()).written_bytes(),
            name_bytes: self.span(name_bytes).written_bytes(),
            children: children.clone(),
        };
        if statement.is(&["section"]) && !statement.blocks.is_empty() {
            let title = statement.tokens.get(1).filter(|title| title.kind == TokenKind::Text);
            // Editors refuse a blank name.
            let name = title.map(|title| unquoted(title.text)).filter(|name| !name.trim().is_empty());
            let bytes = title.unwrap_or(&statement.tokens[0]).bytes.clone();
            return vec![symbol(name.as_deref().unwrap_or("section"), SymbolKind::Section, bytes)];
        }
        let defined = statement.definitions().into_iter().filter(|definition| definition.kind != SymbolKind::Local);
        let symbols: Vec<DocumentSymbol> =
            defined.map(|definition| symbol(&definition.name, definition.kind, definition.bytes)).collect();
        if symbols.is_empty() { children } else { symbols }
    }

    /// Where the word at the cursor was defined, or the file that an `import` there names.
    pub fn definition(&self, cursor: usize) -> Option<Location> {
        let (statements, offset) = (outline(self.text()), self.source.offset_of_written(cursor));
        if let Some(imported) = definitions::imported_by(self, around(&statements, offset).last()?) {
            return Some(Location { source: imported.source, bytes: 0..0 });
        }
        let (definition, file) = definitions::resolve(self, &statements, offset)?;
        Some(Location::of(&file.as_ref().unwrap_or(self).span(definition.bytes)))
    }
}
