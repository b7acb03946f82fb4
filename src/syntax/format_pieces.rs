//! A parsed script as a row of pieces that layout must not split, each knowing its place in the grammar.

use std::borrow::Cow;
use std::ops::Range;

use pest::iterators::Pair;

use super::builder::Rule;
use super::{TokenKind, tokens};

pub struct Fragment<'a> {
    /// Keywords are in lower case.
    pub text: Cow<'a, str>,
    /// Its own rule, or for punctuation, comments and most keywords the rule that they stand in.
    pub rule: Rule,
    /// The rules around that one, the nearest first.
    pub within: [Rule; 3],
    pub is_comment: bool,
    pub starts_statement: bool,
    /// For a brace: whether its block takes several lines.
    pub is_tall: bool,
    pub newlines_before: usize,
    pub had_space_before: bool,
    /// Whether it goes on with a shown expression, whose text names the value in reports.
    pub is_in_label: bool,
}

/// Semicolons are left out, since `starts_statement` says all that they did.
pub fn pieces<'a>(text: &'a str, script: Pair<'a, Rule>) -> Vec<Fragment<'a>> {
    let mut cutter = Cutter { text, pieces: Vec::new(), done: 0, starts_statement: false };
    cutter.cut(script, [Rule::script; 3]);
    cutter.pieces
}

impl Fragment<'_> {
    pub fn is(&self, text: &str) -> bool {
        self.text == text
    }

    /// Whether it is a comment with code before it.
    pub fn ends_a_line_of_code(&self) -> bool {
        self.is_comment && self.newlines_before == 0
    }
}

struct Cutter<'a> {
    text: &'a str,
    pieces: Vec<Fragment<'a>>,
    done: usize,
    starts_statement: bool,
}

impl<'a> Cutter<'a> {
    fn cut(&mut self, pair: Pair<'a, Rule>, within: [Rule; 3]) {
        let (rule, span) = (pair.as_rule(), pair.as_span());
        match rule {
            Rule::glued | Rule::EOI => {}
            Rule::name => self.push(span.start()..span.end(), rule, within, within[0] == Rule::flip),
            Rule::label | Rule::number | Rule::string | Rule::unit | Rule::superscript => {
                self.push(span.start()..span.end(), rule, within, false);
            }
            Rule::equal | Rule::unequal | Rule::at_most | Rule::at_least => {
                self.push(span.start()..span.end(), rule, within, false);
            }
            _ => {
                let (first, mut position) = (self.pieces.len(), span.start());
                for inner in pair.into_inner() {
                    self.cut_between(position..inner.as_span().start(), rule, within);
                    position = inner.as_span().end();
                    self.starts_statement |= matches!(rule, Rule::script | Rule::block);
                    self.cut(inner, [rule, within[0], within[1]]);
                }
                self.cut_between(position..span.end(), rule, within);
                if rule == Rule::expression && within[..2] == [Rule::shown, Rule::show] {
                    self.pieces[first + 1..].iter_mut().for_each(|piece| piece.is_in_label = true);
                }
                if rule == Rule::block {
                    for brace in [first, self.pieces.len() - 1] {
                        self.pieces[brace].is_tall = span.as_str().contains('\n');
                    }
                }
            }
        }
    }

    /// What the grammar matches without a rule of its own.
    fn cut_between(&mut self, bytes: Range<usize>, rule: Rule, within: [Rule; 3]) {
        for token in tokens(&self.text[bytes.clone()]) {
            let own = bytes.start + token.bytes.start..bytes.start + token.bytes.end;
            match token.kind {
                TokenKind::Newline | TokenKind::Mark(';') => {}
                TokenKind::Mark('.') if own.start < self.done => {}
                TokenKind::Mark('.') if rule != Rule::member => self.push(own.start..own.end + 1, rule, within, false),
                kind => self.push(own, rule, within, kind == TokenKind::Word),
            }
        }
    }

    fn push(&mut self, bytes: Range<usize>, rule: Rule, within: [Rule; 3], is_keyword: bool) {
        let (gap, text) = (&self.text[self.done..bytes.start], &self.text[bytes.clone()]);
        self.done = bytes.end;
        self.pieces.push(Fragment {
            // Other spaces stay: in a code page that was guessed wrong, they are letters.
            text: if is_keyword { text.to_ascii_lowercase().into() } else { text.trim_end_matches([' ', '\t']).into() },
            rule,
            within,
            is_comment: text.starts_with('#') || text.starts_with("//"),
            starts_statement: std::mem::take(&mut self.starts_statement),
            is_tall: false,
            newlines_before: gap.matches('\n').count(),
            had_space_before: !gap.is_empty(),
            is_in_label: false,
        });
    }
}
