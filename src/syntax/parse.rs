//! Text to a syntax tree.

use pest::Parser;
use pest::iterators::Pair;
use std::sync::Arc;

use super::builder::{Grammar, Rule, TreeBuilder, next};
use super::new_words::{has_new_unit, masked, units_defined_in};
use super::slips::with_slip_guessed;
use super::{ast, diagnose, expression};
use crate::base::limits::with_stack_to_parse;
use crate::base::{Source, SourceResult, Span};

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
    let has_new_unit = has_new_unit(source.text());
    let text = masked(source.text(), &if has_new_unit { units_defined_in(source.text()) } else { Vec::new() });
    with_stack_to_parse(|| {
        let mut pairs = Grammar::parse(rule, &text).map_err(|error| diagnose::explain(source, &error))?;
        build(&TreeBuilder { source, offset: 0, has_new_unit }, next(&mut pairs))
    })
    .map_err(|error| with_slip_guessed(error, |_| false))
}

/// An expression, perhaps with `as` and a unit.
pub fn parse_show_item(source: &Arc<Source>) -> SourceResult<ast::ShowItem> {
    parse_as(Rule::lone_shown, source, |builder, lone| builder.show_item(next(&mut lone.into_inner())))
}

/// A statement read again, with these of its new words as plain names. `None` if it is then no statement.
pub fn parse_with_names(statement: &Span, names: &[ast::Name]) -> Option<ast::Statement> {
    let text = masked(statement.text(), names);
    let builder = TreeBuilder { source: &statement.source, offset: statement.bytes().start, has_new_unit: false };
    with_stack_to_parse(|| builder.statements(next(&mut Grammar::parse(Rule::lone_statement, &text).ok()?)).ok()?.pop())
}

/// `b=4, h=0.6`
pub fn parse_bindings(source: &Arc<Source>) -> SourceResult<Vec<(ast::Name, ast::Expression)>> {
    parse_as(Rule::lone_bindings, source, |builder, lone| {
        let bindings = lone.into_inner().filter(|pair| pair.as_rule() != Rule::EOI).map(Pair::into_inner);
        bindings
            .map(|mut pairs| Ok((builder.word(&next(&mut pairs)).text, builder.expression(next(&mut pairs))?)))
            .collect()
    })
}

/// What may follow `find`.
pub fn parse_questions(source: &Arc<Source>) -> SourceResult<Vec<ast::FindItem>> {
    parse_as(Rule::lone_questions, source, |builder, lone| builder.questions(lone.into_inner()))
}
