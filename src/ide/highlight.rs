//! The roles of words, for colouring them.

use std::collections::HashMap;
use std::ops::Range;

use super::{Buffer, Names};
use crate::number::Quantity;
use crate::section::{Axes, Property};
use crate::shapes::Shape;
use crate::syntax::outline::{OutlineStatement, SymbolKind, outline};
use crate::syntax::{CLAUSES, KEYWORDS, Keyword, MINOR_WORDS, Token, TokenKind, tokens};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Keyword,
    Shape,
    Result,
    Number,
    Unit,
    Text,
    Comment,
}

/// What the user has made of a word, or that it is a result here.
enum Meaning {
    Variable,
    Shape,
    Result,
}

impl Names {
    pub fn roles(&self, text: &str) -> Vec<(Range<usize>, Role)> {
        let state = &self.state;
        roles(text, |word| match word {
            _ if state.scope.variables.contains_key(word) => Some(Meaning::Variable),
            _ if state.scope.shapes.contains_key(word) => Some(Meaning::Shape),
            _ => Property::<f64>::named(word, state.axes(), state.is_spatial()).map(|_| Meaning::Result),
        })
    }
}

impl Buffer {
    /// Nothing is run for these, so a name has the role that any definition in the script gives it.
    pub fn roles(&self) -> Vec<(Range<usize>, Role)> {
        let mut defined = HashMap::new();
        note_definitions(&outline(self.text()), &mut defined);
        let is_result = |word: &str| {
            let kinds = [(Axes::Xy, false), (Axes::Xy, true), (Axes::Yz, false)];
            kinds.into_iter().any(|(axes, is_spatial)| Property::<f64>::named(word, axes, is_spatial).is_some())
        };
        let all = roles(self.text(), |word| match defined.get(word) {
            Some(SymbolKind::Shape) => Some(Meaning::Shape),
            Some(_) => Some(Meaning::Variable),
            None => is_result(word).then_some(Meaning::Result),
        });
        all.into_iter().map(|(bytes, role)| (self.span(bytes).written_bytes(), role)).collect()
    }
}

fn note_definitions(statements: &[OutlineStatement], defined: &mut HashMap<String, SymbolKind>) {
    for statement in statements {
        for definition in statement.definitions() {
            // A label such as `ring:` in one section must not dull that shape in all.
            if definition.kind == SymbolKind::Shape || Shape::<f64>::named(&definition.name).next().is_none() {
                defined.insert(definition.name, definition.kind);
            }
        }
        statement.blocks.iter().for_each(|block| note_definitions(&block.statements, defined));
    }
}

fn roles(text: &str, meaning_of: impl Fn(&str) -> Option<Meaning>) -> Vec<(Range<usize>, Role)> {
    let is_keyword = |word: &str| {
        Keyword::find(KEYWORDS, word).or(Keyword::find(CLAUSES, word)).is_some() || MINOR_WORDS.contains(&word)
    };
    let role_of_word = |word: &str, follows_a_number: bool| match meaning_of(word) {
        _ if follows_a_number && Quantity::<f64>::named(word).is_some() => Some(Role::Unit),
        Some(Meaning::Variable) => None,
        Some(Meaning::Shape) => Some(Role::Shape),
        _ if Shape::<f64>::named(word).next().is_some() => Some(Role::Shape),
        _ if is_keyword(word) => Some(Role::Keyword),
        Some(Meaning::Result) => Some(Role::Result),
        None => None,
    };
    let mut follows_a_number = false;
    let role = |token: Token| {
        let role = match token.kind {
            TokenKind::Number => Some(Role::Number),
            TokenKind::Text | TokenKind::UnclosedText => Some(Role::Text),
            TokenKind::Comment => Some(Role::Comment),
            TokenKind::Word => role_of_word(token.text, follows_a_number),
            TokenKind::Newline | TokenKind::Mark(_) => None,
        };
        follows_a_number = token.kind == TokenKind::Number
            || token.text == ")"
            || (follows_a_number && matches!(token.text, "*" | "/"))
            || role == Some(Role::Unit);
        Some((token.bytes, role?))
    };
    tokens(text).filter_map(role).collect()
}
