//! What the word being typed could become.

use std::ops::Range;

use super::{Buffer, Names, definitions};
use crate::base::is_cancelled;
use crate::eval::{BUILTINS, State, Value};
use crate::number::UNIT_NAMES;
use crate::section::Property;
use crate::shapes::catalogue::{FAMILIES, Family, folded};
use crate::shapes::{COMMON_PARAMETERS, Measure, Shape};
use crate::syntax::outline::{SymbolKind, before, last_statement, outline};
use crate::syntax::{ANCHORS, CLAUSES, KEYWORDS, Keyword, TokenKind};

pub struct Completion {
    /// What is inserted: a function with its bracket, an argument with its `=`, a profile with its closing quote.
    pub text: String,
    pub replaces: Range<usize>,
    pub kind: CompletionKind,
    pub detail: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompletionKind {
    Function,
    Argument,
    Variable,
    Shape,
    Result,
    Keyword,
    Other,
}

impl Buffer {
    /// The names in scope at an offset. Statements with errors are skipped, so the values are unreliable.
    pub fn names_at(&self, offset: usize) -> Names {
        let statements = outline(self.text());
        let mut state = self.with_interpreter(|interpreter| {
            let earlier = before(&statements, offset).into_iter().filter(|statement| !statement.is_skippable());
            for statement in earlier.take_while(|_| !is_cancelled()) {
                interpreter.replay_input(&self.excerpt(statement.bytes.clone()));
            }
            std::mem::take(&mut interpreter.state)
        });
        for definition in definitions::visible(&statements, offset) {
            if matches!(definition.kind, SymbolKind::Variable | SymbolKind::Label | SymbolKind::Local) {
                state.scope.variables.insert_mut(definition.name.into(), Value::Bool(false));
            }
        }
        Names::new(state)
    }

    pub fn completions(&self, cursor: usize) -> Vec<Completion> {
        let offset = self.source.offset_of_written(cursor);
        let mut completions = self.names_at(offset).completions(&self.text()[..offset]);
        for completion in &mut completions {
            // The editor may have typed the closing quote already.
            let end = offset + usize::from(completion.text.ends_with('"') && self.text()[offset..].starts_with('"'));
            completion.replaces = self.span(completion.replaces.start..end).written_bytes();
        }
        completions
    }
}

impl Completion {
    pub fn label(&self) -> &str {
        self.text.trim_end_matches(['(', '"'])
    }
}

impl Names {
    /// Completions of the word that the text ends in, in alphabetical order.
    pub fn completions(&self, text: &str) -> Vec<Completion> {
        let (start, mut words) = self.candidates(text);
        words.sort();
        words.dedup();
        let completion = |word: String| {
            let (kind, detail) = self.classify(&word);
            Completion { text: word, replaces: start..text.len(), kind, detail }
        };
        words.into_iter().map(completion).collect()
    }

    fn classify(&self, word: &str) -> (CompletionKind, Option<String>) {
        let state = &self.state;
        if let Some(name) = word.strip_suffix('(') {
            (CompletionKind::Function, self.function_signature(name))
        } else if word.ends_with('=') {
            (CompletionKind::Argument, None)
        } else if state.scope.variables.contains_key(word) {
            (CompletionKind::Variable, None)
        } else if let Some(shape) = state.scope.shapes.get(word) {
            (CompletionKind::Shape, Some(shape.definition.signature()))
        } else if let Some(property) = Property::<f64>::named(word, state.axes(), state.is_spatial()) {
            (CompletionKind::Result, Some(property.meaning(state.axes(), Measure::Area)))
        } else if let Some(shape) = Shape::<f64>::named(word).next() {
            (CompletionKind::Shape, Some(shape.signature()))
        } else if let Some(keyword) = Keyword::find(KEYWORDS, word).or(Keyword::find(CLAUSES, word)) {
            (CompletionKind::Keyword, Some(keyword.usage.to_owned()))
        } else {
            (CompletionKind::Other, None)
        }
    }

    /// Where the word that the text ends in starts, and what it could become.
    fn candidates(&self, text: &str) -> (usize, Vec<String>) {
        let state = &self.state;
        let mut before = last_statement(text);
        let open = before.pop_if(|last| {
            last.bytes.end == text.len()
                && matches!(last.kind, TokenKind::Word | TokenKind::UnclosedText | TokenKind::Comment)
        });
        let (start, typed) = open.as_ref().map_or((text.len(), ""), |open| (open.bytes.start, open.text));
        let words: Vec<&str> = before.iter().map(|token| token.text).collect();
        let owned = |words: &mut dyn Iterator<Item = &str>| words.map(str::to_owned).collect::<Vec<_>>();
        let scope = &state.scope;
        let results =
            || Property::<f64>::all_for(state.is_spatial()).map(|property| state.axes().rename(property.name));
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
            (_, ["find", .., "by"]) => owned(&mut ["integration", "mohr"].into_iter()),
            (_, ["vary"] | ["vary", .., ","]) => scope.params.keys().map(ToString::to_string).collect(),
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
                None if *first == "find" => values().chain(["within", "points=", "by"].map(str::to_owned)).collect(),
                None => values().chain(["within", "about", "step"].map(str::to_owned)).collect(),
            },
        };
        candidates.retain(|candidate| candidate.starts_with(typed));
        (start, candidates)
    }
}

/// The parameters of `shape`, each as `name=`. None if there is no such shape.
fn parameters(state: &State<f64>, shape: &str) -> Option<Vec<String>> {
    let names: Vec<&str> = match state.scope.shapes.get(shape) {
        Some(shape) => shape.definition.parameters.iter().map(|(name, _)| &*name.text).collect(),
        None => Shape::<f64>::named(shape).next().map(|_| {
            Shape::<f64>::named(shape)
                .flat_map(|shape| shape.parameters)
                .flat_map(|parameter| [Some(parameter.name), parameter.alternative])
                .flatten()
                .collect()
        })?,
    };
    Some(
        names
            .into_iter()
            .chain(COMMON_PARAMETERS.iter().map(|common| common.name))
            .map(|name| format!("{name}="))
            .collect(),
    )
}

/// Where the name starts, and the profile names that complete `typed`, which includes its opening quote.
fn profiles(start: usize, typed: &str) -> (usize, Vec<String>) {
    let quote = typed.chars().next().map_or(0, char::len_utf8);
    let wanted = folded(&typed[quote..]);
    let names = FAMILIES.iter().flat_map(Family::profiles).flat_map(|profile| profile.names());
    (start + quote, names.filter(|name| folded(name).starts_with(&wanted)).map(|name| name + "\"").collect())
}
