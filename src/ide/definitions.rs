//! What a script defines, and which definition a word means.

use std::collections::HashSet;
use std::ops::Range;
use std::path::PathBuf;

use super::Buffer;
use crate::base::limits;
use crate::number::Quantity;
use crate::shapes::Shape;
use crate::syntax::outline::{DefinedName, OutlineStatement, SymbolKind, around, before, outline};
use crate::syntax::{TokenKind, unquoted};

/// A definition, with the imported file that it stands in, if any.
pub type Found = (DefinedName, Option<Buffer>);

/// The role of a word in its statement.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Usage {
    Unit,
    ArgumentName,
    Member,
    /// A name to look for among these kinds, the likeliest first.
    Name(&'static [SymbolKind]),
}

pub fn usage_of(statement: &OutlineStatement, index: usize) -> Usage {
    let back = |steps: usize| index.checked_sub(steps).map_or("", |index| statement.word(index));
    let follows_number = index > 0 && (statement.tokens[index - 1].kind == TokenKind::Number || back(1) == ")");
    let word = statement.word(index);
    if back(1) == "." && back(2) != "." {
        Usage::Member
    } else if statement.is_assigned(index) && !statement.is(&["let", "param", "expect", "shape", "fn"]) {
        Usage::ArgumentName
    } else if (follows_number || back(1) == "as" || (index > 0 && statement.is(&["units"])))
        && Quantity::<f64>::named(word).is_some()
    {
        Usage::Unit
    } else if (back(2), back(1)) == ("material", "=") || statement.is(&["reference"]) {
        Usage::Name(&[SymbolKind::Material])
    } else if statement.is_called(index) {
        Usage::Name(&[SymbolKind::Function, SymbolKind::Shape])
    } else if index != statement.shape_index() {
        Usage::Name(&[SymbolKind::Variable])
    } else if Shape::<f64>::named(word).next().is_some() && statement.tokens.len() > 1 && statement.word(1) != "." {
        Usage::Name(&[SymbolKind::Shape])
    } else {
        Usage::Name(&[SymbolKind::Shape, SymbolKind::Variable])
    }
}

/// Whether a stretch of a statement uses what that statement defines, and so has no value before it.
pub fn uses_own_names(statement: &OutlineStatement, bytes: &Range<usize>) -> bool {
    let defined: HashSet<String> = statement
        .definitions()
        .into_iter()
        .filter(|definition| definition.from <= bytes.start)
        .map(|definition| definition.name)
        .collect();
    statement.tokens.iter().any(|token| bytes.contains(&token.bytes.start) && defined.contains(token.text))
}

/// The statement and, since loops and branches share the scope around them, those inside it.
fn with_shared_blocks<'s, 'a>(statement: &'s OutlineStatement<'a>) -> Vec<&'s OutlineStatement<'a>> {
    let blocks = statement.blocks.iter().filter(|_| statement.is(&["for", "if"]));
    [statement].into_iter().chain(blocks.flat_map(|block| &block.statements).flat_map(with_shared_blocks)).collect()
}

/// The statements whose definitions may be in scope at an offset, in source order.
fn in_scope<'s, 'a>(statements: &'s [OutlineStatement<'a>], offset: usize) -> Vec<&'s OutlineStatement<'a>> {
    let mut all: Vec<_> = before(statements, offset).into_iter().flat_map(with_shared_blocks).collect();
    all.extend(around(statements, offset));
    all.sort_by_key(|statement| statement.bytes.start);
    all
}

fn seen_from(statement: &OutlineStatement, offset: usize) -> impl DoubleEndedIterator<Item = DefinedName> {
    let is_inside = offset <= statement.bytes.end;
    statement
        .definitions()
        .into_iter()
        .filter(move |definition| definition.from <= offset && (is_inside || definition.kind != SymbolKind::Local))
}

/// The definitions in scope at an offset, without imported ones.
pub fn visible(statements: &[OutlineStatement], offset: usize) -> Vec<DefinedName> {
    in_scope(statements, offset).into_iter().flat_map(|statement| seen_from(statement, offset)).collect()
}

/// The definition of the word at an offset.
pub fn resolve(buffer: &Buffer, statements: &[OutlineStatement], offset: usize) -> Option<Found> {
    let path = around(statements, offset);
    let statement = path.last()?;
    let index = statement.word_at(offset)?;
    let token = &statement.tokens[index];
    if let Some(definition) = statement.definitions().into_iter().find(|definition| definition.bytes == token.bytes) {
        return Some((definition, None));
    }
    let Usage::Name(kinds) = usage_of(statement, index) else { return None };
    // The body of a shape or a function also finds what is defined after it.
    let later = path.iter().any(|outer| outer.is(&["shape", "fn"])).then_some(usize::MAX);
    [offset].into_iter().chain(later).find_map(|offset| {
        kinds.iter().find_map(|kind| {
            Search { name: token.text, kind: *kind, opened: HashSet::new() }.latest(buffer, statements, offset)
        })
    })
}

struct Search<'a> {
    name: &'a str,
    kind: SymbolKind,
    /// The files already searched, since imports may form a cycle.
    opened: HashSet<PathBuf>,
}

impl Search<'_> {
    fn latest(&mut self, buffer: &Buffer, statements: &[OutlineStatement], offset: usize) -> Option<Found> {
        in_scope(statements, offset).into_iter().rev().find_map(|statement| match statement.is(&["import"]) {
            true => self.in_import(buffer, statement),
            false => seen_from(statement, offset)
                .rfind(|definition| self.matches_definition(definition))
                .map(|definition| (definition, None)),
        })
    }

    fn matches_definition(&self, definition: &DefinedName) -> bool {
        let kind = if matches!(definition.kind, SymbolKind::Label | SymbolKind::Local) {
            SymbolKind::Variable
        } else {
            definition.kind
        };
        definition.name == self.name && kind == self.kind
    }

    fn in_import(&mut self, buffer: &Buffer, import: &OutlineStatement) -> Option<Found> {
        let imported = imported_by(buffer, import)?;
        if self.opened.len() > limits::NESTING || !self.opened.insert(imported.source.path()?.to_owned()) {
            return None;
        }
        let (definition, deeper) = self.latest(&imported, &outline(imported.text()), usize::MAX)?;
        Some((definition, deeper.or(Some(imported))))
    }
}

/// The file of an `import` statement, if it can be read.
pub fn imported_by(buffer: &Buffer, import: &OutlineStatement) -> Option<Buffer> {
    let path = import.tokens.get(1).filter(|path| import.is(&["import"]) && path.kind == TokenKind::Text)?;
    let source = buffer.loader.script(&unquoted(path.text), &buffer.source).ok()?;
    Some(Buffer { source, ..buffer.clone() })
}
