//! Statements and blocks, found from tokens alone, since a script being typed seldom parses.

use std::iter::Peekable;
use std::ops::Range;

use crate::limits;
use crate::syntax::{Token, TokenKind, tokens};

pub struct Statement<'a> {
    pub bytes: Range<usize>,
    /// Those outside its blocks. There is at least one.
    pub tokens: Vec<Token<'a>>,
    pub blocks: Vec<Block<'a>>,
}

pub struct Block<'a> {
    /// What is between the braces.
    pub bytes: Range<usize>,
    pub statements: Vec<Statement<'a>>,
}

pub fn outline(text: &str) -> Vec<Statement<'_>> {
    let mut all: Vec<Token> = tokens(text).filter(|token| token.kind != TokenKind::Comment).collect();
    all.dedup_by(|token, before| token.kind == TokenKind::Newline && before.kind == TokenKind::Newline);
    statements(&mut all.into_iter().peekable(), 0, text.len())
}

/// Up to the `}` of the block that is `depth` deep.
fn statements<'a>(
    stream: &mut Peekable<impl Iterator<Item = Token<'a>>>,
    depth: usize,
    text_end: usize,
) -> Vec<Statement<'a>> {
    let (mut found, mut open, mut brackets) = (Vec::new(), None::<Statement>, 0_usize);
    while let Some(token) = stream.next_if(|token| depth == 0 || token.text != "}") {
        let goes_on = brackets > 0
            || open.as_ref().and_then(|open| open.tokens.last()).is_some_and(Token::wants_more)
            || stream.peek().is_some_and(|next| next.text == "{" || next.text.eq_ignore_ascii_case("else"));
        match token.kind {
            TokenKind::Newline if goes_on => {}
            TokenKind::Newline | TokenKind::Mark(';' | '}') => {
                found.extend(open.take());
                brackets = 0;
            }
            kind => {
                let bytes = token.bytes.clone();
                let statement =
                    open.get_or_insert(Statement { bytes: bytes.clone(), tokens: Vec::new(), blocks: Vec::new() });
                brackets = (brackets + usize::from(token.opens())).saturating_sub(usize::from(token.closes()));
                statement.bytes.end = bytes.end;
                statement.tokens.push(token);
                if kind == TokenKind::Mark('{') && depth < limits::NESTING {
                    let statements = statements(stream, depth + 1, text_end);
                    let closer = stream.next().map_or(text_end..text_end, |closer| closer.bytes);
                    statement.blocks.push(Block { bytes: bytes.end..closer.start, statements });
                    (statement.bytes.end, brackets) = (closer.end, 0);
                }
            }
        }
    }
    found.extend(open);
    found
}

/// A cursor at either end is inside too.
pub fn touches(bytes: &Range<usize>, offset: usize) -> bool {
    (bytes.start..=bytes.end).contains(&offset)
}

/// The statements around an offset, the outermost first.
pub fn around<'s, 'a>(mut statements: &'s [Statement<'a>], offset: usize) -> Vec<&'s Statement<'a>> {
    let mut path = Vec::new();
    while let Some(statement) = statements.iter().find(|statement| touches(&statement.bytes, offset)) {
        path.push(statement);
        statements = statement.block_at(offset).map_or(&[], |block| &block.statements);
    }
    path
}

/// The statements that end before an offset and lie in the blocks around it, in their order.
pub fn before<'s, 'a>(statements: &'s [Statement<'a>], offset: usize) -> Vec<&'s Statement<'a>> {
    let blocks = around(statements, offset).into_iter().filter_map(|statement| statement.block_at(offset));
    let all = statements.iter().chain(blocks.flat_map(|block| &block.statements));
    all.filter(|statement| statement.bytes.end < offset).collect()
}

impl<'a> Statement<'a> {
    /// The text of a token, or nothing past the last.
    pub fn word(&self, index: usize) -> &'a str {
        self.tokens.get(index).map_or("", |token| token.text)
    }

    pub fn has_label(&self) -> bool {
        self.word(1) == ":"
    }

    /// Whether it starts with one of these keywords.
    pub fn is(&self, keywords: &[&str]) -> bool {
        !self.has_label() && keywords.iter().any(|keyword| keyword.eq_ignore_ascii_case(self.word(0)))
    }

    /// Whether what follows it is the same without it.
    pub fn leaves_no_trace(&self) -> bool {
        self.is(&["show", "expect", "report", "section"])
    }

    /// Which token names the shape, if this is a part.
    pub fn shape_index(&self) -> usize {
        let first = if self.has_label() { 2 } else { 0 };
        first + usize::from(["add", "subtract"].iter().any(|word| word.eq_ignore_ascii_case(self.word(first))))
    }

    pub fn block_at(&self, offset: usize) -> Option<&Block<'a>> {
        self.blocks.iter().find(|block| touches(&block.bytes, offset))
    }

    /// Which token is the word at an offset.
    pub fn word_at(&self, offset: usize) -> Option<usize> {
        self.tokens.iter().position(|token| token.kind == TokenKind::Word && touches(&token.bytes, offset))
    }

    /// Whether a lone `=` follows a token.
    pub fn is_assigned(&self, index: usize) -> bool {
        self.word(index + 1) == "=" && self.word(index + 2) != "="
    }

    /// Whether a token is followed, with no space, by a bracket.
    pub fn is_called(&self, index: usize) -> bool {
        self.word(index + 1) == "(" && self.tokens[index].bytes.end == self.tokens[index + 1].bytes.start
    }

    /// How many brackets lie around each token. A bracket is outside its own pair.
    pub fn depths(&self) -> Vec<usize> {
        let step = |depth: &mut usize, token: &Token| {
            let own = depth.saturating_sub(usize::from(token.closes()));
            *depth = own + usize::from(token.opens() && token.text != "{");
            Some(own)
        };
        self.tokens.iter().scan(0, step).collect()
    }
}
