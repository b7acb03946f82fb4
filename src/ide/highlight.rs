//! The roles of words, for colouring them.

use std::ops::Range;

use super::Names;
use crate::number::Quantity;
use crate::section::Property;
use crate::shapes::Shape;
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

impl Names {
    pub fn roles(&self, text: &str) -> Vec<(Range<usize>, Role)> {
        let state = &self.state;
        let mut follows_a_number = false;
        let role_of_word = |word: &str, follows_a_number: bool| {
            if follows_a_number && Quantity::<f64>::named(word).is_some() {
                Some(Role::Unit)
            } else if state.scope.variables.contains_key(word) {
                None
            } else if state.scope.shapes.contains_key(word) || Shape::<f64>::named(word).next().is_some() {
                Some(Role::Shape)
            } else if Keyword::find(KEYWORDS, word).or(Keyword::find(CLAUSES, word)).is_some()
                || MINOR_WORDS.contains(&word)
            {
                Some(Role::Keyword)
            } else {
                Property::<f64>::named(word, state.axes(), state.is_spatial()).map(|_| Role::Result)
            }
        };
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
}
