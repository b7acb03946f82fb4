//! Text to a syntax tree.

use pest::Parser;
use pest::iterators::Pair;
use std::sync::Arc;

use super::builder::{Grammar, Rule, TreeBuilder, next};
use super::slips::with_slip_guessed;
use super::{ast, diagnose, expression};
use crate::base::{Source, SourceResult};

/// Enough stack for the deepest nesting that the limits allow.
pub const STACK_NEEDED: usize = 1 << 20;

/// The size of the new stack that the parser moves to when less than `STACK_NEEDED` is left.
pub const STACK_GRANTED: usize = 16 << 20;

pub fn parse(source: &Arc<Source>) -> SourceResult<Vec<ast::Statement>> {
    parse_as(Rule::script, source, |builder, script| builder.statements(script))
}

pub fn parse_expression(source: &Arc<Source>) -> SourceResult<ast::Expression> {
    if let Some(literal) = expression::lone_literal(source) {
        return Ok(literal);
    }
    parse_as(Rule::lone_expression, source, |builder, lone| builder.expression(next(&mut lone.into_inner())))
}

pub(super) fn parse_as<T>(
    rule: Rule,
    source: &Arc<Source>,
    build: impl FnOnce(&TreeBuilder, Pair<Rule>) -> SourceResult<T>,
) -> SourceResult<T> {
    diagnose::check_limits(source)?;
    stacker::maybe_grow(STACK_NEEDED, STACK_GRANTED, || {
        let mut pairs = Grammar::parse(rule, source.text()).map_err(|error| diagnose::explain(source, &error))?;
        build(&TreeBuilder { source }, next(&mut pairs))
    })
    .map_err(|error| with_slip_guessed(error, |_| false))
}

/// An expression, perhaps with `as` and a unit.
pub fn parse_show_item(source: &Arc<Source>) -> SourceResult<ast::ShowItem> {
    parse_as(Rule::lone_shown, source, |builder, lone| builder.show_item(next(&mut lone.into_inner())))
}
