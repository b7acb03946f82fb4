//! A forgiving split of text into tokens, for text that may not parse: highlighting, completion and error messages.

use std::ops::Range;

use super::typography::unquoted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Word,
    Number,
    Text,
    UnclosedText,
    Comment,
    Newline,
    /// Any other single character.
    Mark(char),
}

#[derive(Clone, Debug)]
pub struct Token<'a> {
    pub kind: TokenKind,
    pub text: &'a str,
    pub bytes: Range<usize>,
}

const INVISIBLE: [char; 5] = ['\u{200b}', '\u{200e}', '\u{200f}', '\u{2060}', '\u{feff}'];

/// Excludes `ˆ`, which Unicode counts as a letter but typeset text uses for `^`.
fn is_letter(c: char) -> bool {
    (c.is_alphabetic() && c != 'ˆ') || c == '_'
}

/// The tokens of a text, skipping spaces and invisible characters.
pub fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    let mut position = 0;
    std::iter::from_fn(move || {
        let rest =
            text[position..].trim_start_matches(|c: char| c != '\n' && (c.is_whitespace() || INVISIBLE.contains(&c)));
        let first = rest.chars().next()?;
        let until = |ends: &dyn Fn(char) -> bool| rest.find(ends).unwrap_or(rest.len());
        let (kind, length) = match first {
            '\n' => (TokenKind::Newline, 1),
            '#' | '/' if first == '#' || rest.starts_with("//") => (TokenKind::Comment, until(&|c| c == '\n')),
            '"' => quoted(rest, &['"']),
            '“' | '”' | '„' => quoted(rest, &['”', '“', '"']),
            '«' => quoted(rest, &['»']),
            '\'' | '‘' | '’' => quoted(rest, &['\'', '’']),
            '0'..='9' => (TokenKind::Number, number_length(rest)),
            '.' if number_length(rest) > 0 && !text[..text.len() - rest.len()].ends_with('.') => {
                (TokenKind::Number, number_length(rest))
            }
            _ if is_letter(first) => (
                TokenKind::Word,
                until(&|c| !(is_letter(c) || matches!(c, '0'..='9' | '₀'..='₉' | '\u{300}'..='\u{36f}'))),
            ),
            _ => (TokenKind::Mark(first), first.len_utf8()),
        };
        let start = text.len() - rest.len();
        position = start + length;
        Some(Token { kind, text: &rest[..length], bytes: start..position })
    })
}

fn quoted(rest: &str, closers: &[char]) -> (TokenKind, usize) {
    let mut is_escaped = false;
    for (index, c) in rest.char_indices().skip(1) {
        if c == '\n' {
            return (TokenKind::UnclosedText, index);
        }
        if closers.contains(&c) && !is_escaped {
            return (TokenKind::Text, index + c.len_utf8());
        }
        is_escaped = c == '\\' && !is_escaped && rest.starts_with('"');
    }
    (TokenKind::UnclosedText, rest.len())
}

fn number_length(rest: &str) -> usize {
    let digits = |from: usize| from + rest[from..].bytes().take_while(u8::is_ascii_digit).count();
    let mut length = digits(0);
    for marks in [&["."][..], &["e", "E", "e-", "E-", "e+", "E+"]] {
        let longer = marks.iter().filter(|mark| rest[length..].starts_with(**mark)).map(|mark| length + mark.len());
        length = longer.filter(|start| digits(*start) > *start).map(digits).next().unwrap_or(length);
    }
    length
}

impl Token<'_> {
    pub fn opens(&self) -> bool {
        matches!(self.kind, TokenKind::Mark('(' | '[' | '{'))
    }

    pub fn closes(&self) -> bool {
        matches!(self.kind, TokenKind::Mark(')' | ']' | '}'))
    }

    /// Whether a statement must go on after it.
    pub fn wants_more(&self) -> bool {
        match self.kind {
            TokenKind::Mark(mark) => ",+-−–‐‑‒—*×·⋅∙∗✕⨯/÷∕^ˆ<>=≤≥≠".contains(mark),
            TokenKind::Word => self.text.eq_ignore_ascii_case("and") || self.text.eq_ignore_ascii_case("or"),
            _ => false,
        }
    }
}

/// Whether more lines must follow: a bracket is open, or the text ends in an operator or a comma.
pub fn is_unfinished(text: &str) -> bool {
    let (mut depth, mut wants_more) = (0_usize, false);
    for token in tokens(text).filter(|token| !matches!(token.kind, TokenKind::Comment | TokenKind::Newline)) {
        if token.kind == TokenKind::UnclosedText || (token.closes() && depth == 0) {
            return false;
        }
        depth = depth + usize::from(token.opens()) - usize::from(token.closes());
        wants_more = token.wants_more();
    }
    depth > 0 || wants_more
}

/// The names of the files that the text reads, each with the bytes of its literal.
pub fn file_names(text: &str) -> Vec<(Range<usize>, String)> {
    let all: Vec<Token> = tokens(text).collect();
    let reads = |token: &Token| ["import", "dxf", "points"].iter().any(|word| word.eq_ignore_ascii_case(token.text));
    let names = all.windows(2).filter(|pair| reads(&pair[0]) && pair[1].kind == TokenKind::Text);
    names.map(|pair| (pair[1].bytes.clone(), unquoted(pair[1].text).to_string())).collect()
}
