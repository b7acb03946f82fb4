//! What a word means, and its value at that line.

use std::ops::Range;

use super::Buffer;
use super::definitions::{self, Usage};
use crate::document::{Block, Document};
use crate::eval::Probe;
use crate::number::DEFAULT_DIGITS;
use crate::shapes::{COMMON_PARAMETERS, Shape};
use crate::syntax::outline::{OutlineStatement, SymbolKind, around, before, outline};
use crate::syntax::{self, KEYWORDS, Keyword, TokenKind};

/// A loop gives a value for each pass. The list is cut here to keep the pop-up small.
const MAX_LINES: usize = 12;

pub struct Hover {
    /// A `Block::Code` in it is in the language.
    pub document: Document,
    /// The word that it is about.
    pub bytes: Range<usize>,
}

impl Buffer {
    pub fn hover(&self, cursor: usize) -> Option<Hover> {
        let (statements, offset) = (outline(self.text()), self.source.offset_of_written(cursor));
        let statement = *around(&statements, offset).last()?;
        if let Some(bytes) = value_in_text(statement, offset) {
            let document = self.values(&statements, bytes.clone(), offset, false)?;
            return Some(Hover { document, bytes: self.span(bytes).written_bytes() });
        }
        let index = statement.word_at(offset)?;
        let (word, usage) = (statement.word(index), definitions::usage_of(statement, index));
        let value_before = || {
            let expression =
                Some(expression_at(statement, index)).filter(|bytes| !definitions::uses_own_names(statement, bytes))?;
            self.values(&statements, expression, offset, false)
        };
        let paragraphs = match definitions::resolve(self, &statements, offset) {
            Some((definition, file)) => {
                let is_defined_here = file.is_none() && definition.heading.start == statement.bytes.start;
                let value = match definition.kind {
                    SymbolKind::Variable | SymbolKind::Label if is_defined_here => {
                        self.values(&statements, definition.bytes, offset, true)
                    }
                    SymbolKind::Shape | SymbolKind::Material => None,
                    _ => value_before(),
                };
                [value, Some(code(file.as_ref().unwrap_or(self).text()[definition.heading].trim_end()))]
            }
            None if usage == Usage::Unit => return None,
            None if usage == Usage::ArgumentName => [None, argument_help(statement, word)],
            None => {
                let about = self.names_at(offset).help(word).ok();
                let is_value = usage != Usage::Name(&[SymbolKind::Shape]) && Keyword::find(KEYWORDS, word).is_none();
                [is_value.then(value_before).flatten(), about]
            }
        };
        let document: Document = paragraphs.into_iter().flatten().flatten().collect();
        (!document.is_empty())
            .then(|| Hover { document, bytes: self.span(statement.tokens[index].bytes.clone()).written_bytes() })
    }

    /// The values of an expression before or after the statement at `offset`, one for each time that a run gets there.
    /// Statements that cannot affect it are skipped, so that their errors do not matter.
    fn values(
        &self,
        statements: &[OutlineStatement],
        expression: Range<usize>,
        offset: usize,
        is_after: bool,
    ) -> Option<Document> {
        let path = around(statements, offset);
        let section = path.first().filter(|outer| outer.is(&["section"]) && outer.block_at(offset).is_some());
        let (outermost, statement) = (path.get(usize::from(section.is_some()))?, path.last()?);
        let earlier = before(statements, outermost.bytes.start).into_iter().filter(|earlier| !earlier.is_skippable());
        let (outside, inside): (Vec<_>, Vec<_>) =
            earlier.partition(|earlier| section.is_none_or(|section| earlier.bytes.start < section.bytes.start));
        let item = syntax::parse_show_item(&self.excerpt(expression)).ok()?;
        let shown = self.with_interpreter(|interpreter| {
            for (statements, is_inside) in [(outside, false), (inside, true)] {
                if is_inside && section.is_some() {
                    interpreter.open_section();
                }
                for earlier in statements {
                    interpreter
                        .replay_input(&self.excerpt(earlier.bytes.clone()))
                        .diagnostics
                        .is_empty()
                        .then_some(())?;
                }
            }
            // The statement need not parse if the value is wanted before all of it.
            if !is_after && statement.bytes.start == outermost.bytes.start {
                return interpreter.shown(&item).ok();
            }
            let source = self.excerpt(outermost.bytes.clone());
            interpreter
                .trace(Probe { source, statement: statement.bytes.start - outermost.bytes.start, is_after, item })
                .ok()
        })?;
        let mut lines: Vec<String> =
            shown.iter().map(|shown| format!("{} = {}", shown.expression, shown.value.text(DEFAULT_DIGITS))).collect();
        lines.dedup();
        if lines.len() > MAX_LINES {
            lines.splice(MAX_LINES.., ["…".to_owned()]);
        }
        (!lines.is_empty()).then(|| code(&lines.join("\n")))
    }
}

/// What stands in the braces of a `text` around an offset.
fn value_in_text(statement: &OutlineStatement, offset: usize) -> Option<Range<usize>> {
    let string = statement.tokens.get(1).filter(|token| statement.is(&["text"]) && token.kind == TokenKind::Text)?;
    let (before, after) = string.text.split_at_checked(offset.checked_sub(string.bytes.start)?)?;
    let (start, end) = (before.rfind('{')? + 1, after.find('}')?);
    (!before[start..].contains('}') && !before[..start].ends_with("{{"))
        .then(|| string.bytes.start + start..offset + end)
}

fn code(text: &str) -> Document {
    vec![Block::Code(text.to_owned())]
}

fn argument_help(statement: &OutlineStatement, name: &str) -> Option<Document> {
    let parameters = Shape::<f64>::named(statement.word(statement.shape_index())).flat_map(|shape| shape.parameters);
    let parameter = parameters
        .chain(COMMON_PARAMETERS)
        .find(|parameter| parameter.name == name || parameter.alternative == Some(name))?;
    Some(vec![Block::prose(&format!("`{}`: {}.", parameter.name, parameter.help))])
}

/// The bytes of a word together with its receiver and its arguments, as in `web.about(P)`.
fn expression_at(statement: &OutlineStatement, index: usize) -> Range<usize> {
    let depths = statement.depths();
    let is_level = |other: &usize| depths[*other] <= depths[index];
    let last = statement.is_called(index).then(|| (index + 2..depths.len()).find(is_level)).flatten();
    let mut first = index;
    while first >= 2 && statement.word(first - 1) == "." && statement.word(first - 2) != "." {
        first -= 2;
        if statement.word(first) == ")" {
            first = (0..first).rfind(is_level).unwrap_or(0);
            let is_call =
                first > 0 && statement.tokens[first - 1].kind == TokenKind::Word && statement.is_called(first - 1);
            first -= usize::from(is_call);
        }
    }
    statement.tokens[first].bytes.start..statement.tokens[last.unwrap_or(index)].bytes.end
}
