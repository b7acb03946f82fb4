//! Text to syntax trees with spans, and what to say when that fails.

pub mod ast;
mod diagnose;
mod diagnostic;
mod expression;
mod format;
mod format_pieces;
mod keywords;
mod scan;
mod slips;
mod source;
mod statement;
mod typography;

use std::sync::Arc;

use pest::Parser;
use pest::iterators::Pair;

pub use diagnostic::{At, Diagnostic, Outcome, Severity};
pub use expression::unquoted;
pub use format::{format, line_ending};
pub use keywords::{ANCHORS, CLAUSES, KEYWORDS, Keyword, MINOR_WORDS};
pub use scan::{Token, TokenKind, asks_for_formulas, is_unfinished, tokens};
pub use slips::{misspelt_unit, mixed_fraction, with_slip_blamed};
pub use source::{LINE_ENDS, Source, Span};

use self::typography::plain_name;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/sectio.pest"]
struct Grammar;

/// Enough stack for the deepest nesting that the limits allow.
const STACK_NEEDED: usize = 1 << 20;
const STACK_GRANTED: usize = 16 << 20;

pub fn parse(source: &Arc<Source>) -> Outcome<Vec<ast::Statement>> {
    parse_as(Rule::script, source, |builder, script| builder.statements(script))
}

pub fn parse_expression(source: &Arc<Source>) -> Outcome<ast::Expression> {
    if let Some(literal) = expression::lone_literal(source) {
        return Ok(literal);
    }
    parse_as(Rule::lone_expression, source, |builder, lone| builder.expression(next(&mut lone.into_inner())))
}

fn parse_as<T>(rule: Rule, source: &Arc<Source>, build: impl FnOnce(&Builder, Pair<Rule>) -> Outcome<T>) -> Outcome<T> {
    diagnose::check_limits(source)?;
    stacker::maybe_grow(STACK_NEEDED, STACK_GRANTED, || {
        let mut pairs = Grammar::parse(rule, source.text()).map_err(|error| diagnose::explain(source, &error))?;
        build(&Builder { source }, next(&mut pairs))
    })
    .map_err(with_slip_blamed)
}

/// Turns pest's pairs into the tree.
struct Builder<'a> {
    source: &'a Arc<Source>,
}

impl Builder<'_> {
    fn span(&self, pair: &Pair<Rule>) -> Span {
        Span::new(self.source, pair.as_span().start()..pair.as_span().end())
    }

    fn word(&self, pair: &Pair<Rule>) -> ast::Word {
        ast::Word { text: plain_name(pair.as_str()), span: self.span(pair) }
    }
}

fn next<'i>(pairs: &mut impl Iterator<Item = Pair<'i, Rule>>) -> Pair<'i, Rule> {
    pairs.next().expect("the grammar requires another pair here")
}
