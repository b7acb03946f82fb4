//! What a script defines, and which definition a word means.

use std::collections::HashSet;
use std::ops::Range;
use std::path::PathBuf;

use super::document::Document;
use super::outline::{Statement, around, before, outline};
use crate::eval::Loader;
use crate::limits;
use crate::number::Quantity;
use crate::shapes::Shape;
use crate::syntax::{TokenKind, unquoted};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Variable,
    Label,
    /// A parameter, or the variable of a loop or a region: known only inside its statement.
    Local,
    Shape,
    Function,
    Material,
}

#[derive(Clone)]
pub struct Definition {
    pub kind: Kind,
    pub name: String,
    pub bytes: Range<usize>,
    /// Its statement, up to the first block.
    pub heading: Range<usize>,
    /// Where it starts to count: the second `y` of `let y = y + h` is an earlier one.
    from: usize,
}

/// A definition, with the imported file that it stands in, if any.
pub type Found = (Definition, Option<Document>);

/// The part that a word plays in its statement.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Use {
    Unit,
    ArgumentName,
    Member,
    /// A name to look for among these kinds, the likeliest first.
    Name(&'static [Kind]),
}

pub fn use_of(statement: &Statement, index: usize) -> Use {
    let back = |steps: usize| index.checked_sub(steps).map_or("", |index| statement.word(index));
    let follows_number = index > 0 && (statement.tokens[index - 1].kind == TokenKind::Number || back(1) == ")");
    let word = statement.word(index);
    if back(1) == "." && back(2) != "." {
        Use::Member
    } else if statement.is_assigned(index) && !statement.is(&["let", "param", "expect", "shape", "fn"]) {
        Use::ArgumentName
    } else if (follows_number || back(1) == "as" || (index > 0 && statement.is(&["units"])))
        && Quantity::<f64>::named(word).is_some()
    {
        Use::Unit
    } else if (back(2), back(1)) == ("material", "=") || statement.is(&["reference"]) {
        Use::Name(&[Kind::Material])
    } else if statement.is_called(index) {
        Use::Name(&[Kind::Function, Kind::Shape])
    } else if index != statement.shape_index() {
        Use::Name(&[Kind::Variable])
    } else if Shape::<f64>::named(word).next().is_some() && statement.tokens.len() > 1 && statement.word(1) != "." {
        Use::Name(&[Kind::Shape])
    } else {
        Use::Name(&[Kind::Shape, Kind::Variable])
    }
}

pub fn defined_by(statement: &Statement) -> Vec<Definition> {
    let (tokens, depths) = (&statement.tokens, statement.depths());
    let heading =
        statement.bytes.start..statement.blocks.first().map_or(statement.bytes.end, |block| block.bytes.start - 1);
    let parameters_end = (3..tokens.len()).find(|index| depths[*index] == 0).unwrap_or(tokens.len());
    let kind_of = |index: usize| match index {
        0 => statement.has_label().then_some(Kind::Label),
        _ if statement.is(&["let", "param"]) => {
            (depths[index] == 0 && statement.is_assigned(index)).then_some(Kind::Variable)
        }
        1 if statement.is(&["shape"]) => Some(Kind::Shape),
        1 if statement.is(&["fn"]) => Some(Kind::Function),
        1 if statement.is(&["material"]) => Some(Kind::Material),
        _ if statement.is(&["shape", "fn"]) => {
            let starts_item = depths[index] == 1 && matches!(statement.word(index - 1), "(" | ",");
            (starts_item && index < parameters_end).then_some(Kind::Local)
        }
        _ => ["for", "region"]
            .iter()
            .any(|word| word.eq_ignore_ascii_case(statement.word(index - 1)))
            .then_some(Kind::Local),
    };
    let define = |index: usize| {
        let (kind, token) = (kind_of(index)?, &tokens[index]);
        let comma = || (index..tokens.len()).find(|later| depths[*later] == 0 && statement.word(*later) == ",");
        let from = match kind {
            Kind::Variable => comma().map_or(statement.bytes.end + 1, |comma| tokens[comma].bytes.end),
            Kind::Label => statement.bytes.end + 1,
            _ => token.bytes.start,
        };
        Some(Definition {
            kind,
            name: token.text.to_owned(),
            bytes: token.bytes.clone(),
            heading: heading.clone(),
            from,
        })
    };
    (0..tokens.len()).filter(|index| tokens[*index].kind == TokenKind::Word).filter_map(define).collect()
}

/// Whether a stretch of a statement uses what that statement defines, and so has no value before it.
pub fn uses_own_names(statement: &Statement, bytes: &Range<usize>) -> bool {
    let own: HashSet<String> =
        defined_by(statement).into_iter().filter(|own| own.from <= bytes.start).map(|own| own.name).collect();
    statement.tokens.iter().any(|token| bytes.contains(&token.bytes.start) && own.contains(token.text))
}

/// The statement and, since loops and branches share the scope around them, those inside it.
fn with_shared_blocks<'s, 'a>(statement: &'s Statement<'a>) -> Vec<&'s Statement<'a>> {
    let blocks = statement.blocks.iter().filter(|_| statement.is(&["for", "if"]));
    [statement].into_iter().chain(blocks.flat_map(|block| &block.statements).flat_map(with_shared_blocks)).collect()
}

/// The statements that have a say in what names mean at an offset, in their order.
fn in_reach<'s, 'a>(statements: &'s [Statement<'a>], offset: usize) -> Vec<&'s Statement<'a>> {
    let mut all: Vec<_> = before(statements, offset).into_iter().flat_map(with_shared_blocks).collect();
    all.extend(around(statements, offset));
    all.sort_by_key(|statement| statement.bytes.start);
    all
}

fn seen_from(statement: &Statement, offset: usize) -> impl DoubleEndedIterator<Item = Definition> {
    let is_inside = offset <= statement.bytes.end;
    defined_by(statement).into_iter().filter(move |own| own.from <= offset && (is_inside || own.kind != Kind::Local))
}

/// The script's own definitions that count at an offset.
pub fn visible(statements: &[Statement], offset: usize) -> Vec<Definition> {
    in_reach(statements, offset).into_iter().flat_map(|statement| seen_from(statement, offset)).collect()
}

/// The definition of the word at an offset.
pub fn resolve(document: &Document, statements: &[Statement], offset: usize) -> Option<Found> {
    let path = around(statements, offset);
    let statement = path.last()?;
    let index = statement.word_at(offset)?;
    let token = &statement.tokens[index];
    if let Some(own) = defined_by(statement).into_iter().find(|own| own.bytes == token.bytes) {
        return Some((own, None));
    }
    let Use::Name(kinds) = use_of(statement, index) else { return None };
    // The body of a shape or a function also finds what is defined after it.
    let later = path.iter().any(|outer| outer.is(&["shape", "fn"])).then_some(usize::MAX);
    [offset].into_iter().chain(later).find_map(|offset| {
        kinds.iter().find_map(|kind| {
            Search { name: token.text, kind: *kind, opened: HashSet::new() }.latest(document, statements, offset)
        })
    })
}

struct Search<'a> {
    name: &'a str,
    kind: Kind,
    /// Imports may form a cycle.
    opened: HashSet<PathBuf>,
}

impl Search<'_> {
    fn latest(&mut self, document: &Document, statements: &[Statement], offset: usize) -> Option<Found> {
        in_reach(statements, offset).into_iter().rev().find_map(|statement| match statement.is(&["import"]) {
            true => self.in_import(document, statement),
            false => seen_from(statement, offset).rfind(|own| self.is_met_by(own)).map(|own| (own, None)),
        })
    }

    fn is_met_by(&self, own: &Definition) -> bool {
        let kind = if matches!(own.kind, Kind::Label | Kind::Local) { Kind::Variable } else { own.kind };
        own.name == self.name && kind == self.kind
    }

    fn in_import(&mut self, document: &Document, import: &Statement) -> Option<Found> {
        let imported = imported_by(document, import)?;
        if self.opened.len() > limits::NESTING || !self.opened.insert(imported.source.path()?.to_owned()) {
            return None;
        }
        let (definition, deeper) = self.latest(&imported, &outline(imported.text()), usize::MAX)?;
        Some((definition, deeper.or(Some(imported))))
    }
}

/// The file of an `import` statement, if it can be read.
pub fn imported_by(document: &Document, import: &Statement) -> Option<Document> {
    let path = import.tokens.get(1).filter(|path| import.is(&["import"]) && path.kind == TokenKind::Text)?;
    let source = document.disk.script(&unquoted(path.text), &document.source).ok()?;
    document.imported(&source)
}
