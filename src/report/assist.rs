//! What helps while typing: completions, signatures and the roles of words. The text may be unfinished.

use std::ops::Range;

use crate::eval::{BUILTINS, State};
use crate::number::{Quantity, UNIT_NAMES};
use crate::section::Property;
use crate::shapes::catalogue::{FAMILIES, Family};
use crate::shapes::{COMMON_PARAMETERS, Shape};
use crate::syntax::{ANCHORS, CLAUSES, KEYWORDS, Keyword, MINOR_WORDS, Token, TokenKind, tokens};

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

/// The tokens of the statement that the text ends in, less its label and its `add` or `subtract`.
fn last_statement(text: &str) -> Vec<Token<'_>> {
    let (mut statement, mut depth): (Vec<Token>, usize) = (Vec::new(), 0);
    for token in tokens(text) {
        match token.kind {
            TokenKind::Newline if depth > 0 || statement.last().is_some_and(Token::wants_more) => {}
            TokenKind::Newline | TokenKind::Mark(';' | '{' | '}' | ':') => (statement, depth) = (Vec::new(), 0),
            TokenKind::Word
                if statement.is_empty()
                    && token.bytes.end < text.len()
                    && ["add", "subtract"].iter().any(|word| word.eq_ignore_ascii_case(token.text)) => {}
            _ => {
                depth = (depth + usize::from(token.opens())).saturating_sub(usize::from(token.closes()));
                statement.push(token);
            }
        }
    }
    statement
}

/// Where the word that the text ends in starts, and what it could become.
pub fn completions(state: &State<f64>, text: &str) -> (usize, Vec<String>) {
    let mut before = last_statement(text);
    let open = before.pop_if(|last| {
        last.bytes.end == text.len()
            && matches!(last.kind, TokenKind::Word | TokenKind::UnclosedText | TokenKind::Comment)
    });
    let (start, typed) = open.as_ref().map_or((text.len(), ""), |open| (open.bytes.start, open.text));
    let words: Vec<&str> = before.iter().map(|token| token.text).collect();
    let owned = |words: &mut dyn Iterator<Item = &str>| words.map(str::to_owned).collect::<Vec<_>>();
    let scope = &state.scope;
    let results = || Property::<f64>::all_for(state.is_spatial()).map(|property| state.axes().rename(property.name));
    let anchors = || ANCHORS.iter().map(|anchor| anchor.0.to_owned());
    let values = || {
        let functions = scope
            .functions
            .keys()
            .map(|name| &**name)
            .chain(BUILTINS.iter().map(|builtin| builtin.name))
            .map(|name| format!("{name}("));
        scope
            .variables
            .keys()
            .map(ToString::to_string)
            .chain(results())
            .chain(functions)
            .chain(["pi", "origin"].map(str::to_owned))
    };
    let mut candidates: Vec<String> = match (open.map(|open| open.kind), &words[..]) {
        (Some(TokenKind::UnclosedText), [first, ..]) if first.eq_ignore_ascii_case("profile") => {
            return profiles(start, typed);
        }
        (Some(TokenKind::UnclosedText | TokenKind::Comment), _) => Vec::new(),
        (_, []) => {
            let mut starters = Shape::<f64>::ALL
                .iter()
                .map(|shape| shape.name)
                .chain(KEYWORDS.iter().map(|keyword| keyword.word))
                .chain(scope.shapes.keys().map(|name| &**name));
            owned(&mut starters).into_iter().chain(values()).collect()
        }
        (_, [.., "."]) => anchors().chain(results()).collect(),
        (_, [.., "material", "="] | ["reference"]) => {
            scope.materials.iter().map(|material| material.name.clone()).collect()
        }
        (_, [.., "flip"]) => owned(&mut ["horizontal", "vertical"].into_iter()),
        (_, ["units", ..] | [.., "as"]) => owned(&mut UNIT_NAMES.into_iter()),
        _ if before.last().is_some_and(|last| last.kind == TokenKind::Number && last.bytes.end == start) => {
            owned(&mut UNIT_NAMES.into_iter())
        }
        (_, [first, ..]) => match parameters(state, first) {
            Some(names) if typed.is_empty() => names,
            Some(names) => names
                .into_iter()
                .chain(CLAUSES.iter().map(|clause| clause.word.to_owned()))
                .chain(anchors())
                .chain(values())
                .collect(),
            None => values().chain(["within", "about", "step"].map(str::to_owned)).collect(),
        },
    };
    candidates.retain(|candidate| candidate.starts_with(typed));
    (start, candidates)
}

/// Each as `name=`, if `shape` is one.
fn parameters(state: &State<f64>, shape: &str) -> Option<Vec<String>> {
    let own: Vec<&str> = match state.scope.shapes.get(shape) {
        Some(shape) => shape.definition.parameters.iter().map(|(name, _)| &*name.text).collect(),
        None => Shape::<f64>::named(shape).next().map(|_| {
            Shape::<f64>::named(shape)
                .flat_map(|shape| shape.parameters)
                .flat_map(|own| [Some(own.name), own.alternative])
                .flatten()
                .collect()
        })?,
    };
    Some(
        own.into_iter()
            .chain(COMMON_PARAMETERS.iter().map(|common| common.name))
            .map(|name| format!("{name}="))
            .collect(),
    )
}

/// `typed` begins with its opening quote.
fn profiles(start: usize, typed: &str) -> (usize, Vec<String>) {
    let folded = |name: &str| name.to_uppercase().replace(' ', "").replace('×', "X");
    let quote = typed.chars().next().map_or(0, char::len_utf8);
    let wanted = folded(&typed[quote..]);
    let names = FAMILIES
        .iter()
        .flat_map(Family::profiles)
        .flat_map(|profile| [Some(profile.name()), profile.metric_designation().map(str::to_owned)])
        .flatten();
    (start + quote, names.filter(|name| folded(name).starts_with(&wanted)).map(|name| name + "\"").collect())
}

/// How the shape or statement that the text ends in is written.
pub fn signature(state: &State<f64>, text: &str) -> Option<String> {
    let statement = last_statement(text);
    let first = statement.first().filter(|_| statement.iter().all(|token| token.kind != TokenKind::Comment))?.text;
    if let Some(shape) = state.scope.shapes.get(first) {
        return Some(shape.definition.signature());
    }
    let signatures: Vec<String> = Shape::<f64>::named(first).map(Shape::signature).collect();
    match Keyword::find(KEYWORDS, first) {
        Some(keyword) => (statement.len() == 1 && keyword.usage != keyword.word).then(|| keyword.usage.to_owned()),
        None => (!signatures.is_empty()).then(|| signatures.join("  or  ")),
    }
}

pub fn roles(state: &State<f64>, text: &str) -> Vec<(Range<usize>, Role)> {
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
