//! How the shape, statement or call being typed is written.

use super::{Buffer, Names};
use crate::shapes::Shape;
use crate::syntax::outline::{around, last_statement, outline};
use crate::syntax::{KEYWORDS, Keyword, TokenKind};

impl Names {
    /// The signature of the shape or statement that the text ends in.
    pub fn signature(&self, text: &str) -> Option<String> {
        let statement = last_statement(text);
        let first = statement.first().filter(|_| statement.iter().all(|token| token.kind != TokenKind::Comment))?.text;
        if let Some(shape) = self.state.scope.shapes.get(first) {
            return Some(shape.definition.signature());
        }
        let signatures: Vec<String> = Shape::<f64>::named(first).map(Shape::signature).collect();
        match Keyword::find(KEYWORDS, first) {
            Some(keyword) => (statement.len() == 1 && keyword.usage != keyword.word).then(|| keyword.usage.to_owned()),
            None => (!signatures.is_empty()).then(|| signatures.join("  or  ")),
        }
    }
}

impl Buffer {
    /// The signature of the innermost open call, or else of the statement.
    pub fn signature(&self, cursor: usize) -> Option<String> {
        let offset = self.source.offset_of_written(cursor);
        let (names, typed) = (self.names_at(offset), &self.text()[..offset]);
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
            let callees = open.into_iter().rev().filter_map(|bracket| bracket.checked_sub(1));
            callees
                .filter(|name| statement.is_called(*name))
                .find_map(|name| names.function_signature(statement.word(name)))
        });
        call.or_else(|| names.signature(typed))
    }
}
