//! Statements from pest's pairs.

use std::sync::Arc;

use pest::iterators::{Pair, Pairs};

use super::ast::{
    Argument, Clause, Comparison, Definition, Expectation, Expression, ExpressionKind, Operator, PartStatement,
    RegionRange, Rotation, Sequence, ShowItem, Statement, StatementKind as Kind, Statements, Word,
};
use super::builder::{Rule, TreeBuilder, next};
use super::new_words::new_units;
use super::{CLAUSES, Keyword, unquoted};
use crate::base::{Code, Problem, SourceResult, limits};

/// Words that would be misread where a value is needed.
const RESERVED: [&str; 6] = ["at", "move", "rotate", "flip", "and", "or"];
const RESERVED_IN_ANY_CASE: [&str; 3] = ["true", "false", "not"];

impl TreeBuilder<'_> {
    pub(super) fn statements(&self, block: Pair<Rule>) -> SourceResult<Statements> {
        let pairs = block.into_inner().filter(|pair| pair.as_rule() != Rule::EOI);
        let statement = |pair: Pair<Rule>| {
            let span = self.span(&pair);
            let mut new_words = if self.has_new_unit { new_units(span.text()) } else { Vec::new() };
            if matches!(pair.as_rule(), Rule::require | Rule::text | Rule::find | Rule::vary) {
                new_words.push(self.word(&next(&mut pair.clone().into_inner())).text);
            }
            Ok(Statement { span, kind: self.statement(pair)?, new_words })
        };
        pairs.map(statement).collect()
    }

    fn statement(&self, pair: Pair<Rule>) -> SourceResult<Kind> {
        let rule = pair.as_rule();
        let mut inner = pair.into_inner();
        Ok(match rule {
            Rule::let_statement => Kind::Let(self.bindings(inner)?),
            Rule::param => Kind::Param(self.bindings(inner)?),
            Rule::units => Kind::Units(inner.map(|name| self.word(&name)).collect()),
            Rule::axes => Kind::Axes(self.word(&next(&mut inner))),
            Rule::rotate => Kind::Rotate(Box::new(self.rotation(inner)?)),
            Rule::show => {
                let is_exact =
                    inner.peek().is_some_and(|first| first.as_rule() == Rule::exact) && inner.next().is_some();
                Kind::Show(self.shown(inner)?, is_exact)
            }
            Rule::bare_values => Kind::Bare(self.shown(inner)?),
            Rule::expect => Kind::Expect(Box::new(self.expectation(inner)?)),
            Rule::report => Kind::Report,
            Rule::section => {
                let title = (inner.len() > 1).then(|| self.string(&next(&mut inner)));
                Kind::Section(title, self.statements(next(&mut inner))?)
            }
            Rule::material => Kind::Material(
                self.word(&next(&mut inner)),
                inner.map(|named| self.named(named)).collect::<SourceResult<_>>()?,
            ),
            Rule::load => {
                let (components, mut place): (Vec<_>, Vec<_>) = inner.partition(|pair| pair.as_rule() == Rule::named);
                Kind::Load(
                    components.into_iter().map(|named| self.named(named)).collect::<SourceResult<_>>()?,
                    place.pop().map(|place| self.expression(place)).transpose()?,
                )
            }
            Rule::reference => Kind::Reference(self.word(&next(&mut inner))),
            Rule::shape => Kind::Shape(self.definition(inner, |body| self.statements(body))?),
            Rule::function => Kind::Function(self.definition(inner, |body| self.expression(body))?),
            Rule::for_loop => Kind::For(Box::new(self.sequence(next(&mut inner))?), self.statements(next(&mut inner))?),
            Rule::solve => {
                let body = next(&mut inner.by_ref().rev());
                Kind::Solve(
                    inner.map(|unknown| self.sequence(unknown)).collect::<SourceResult<_>>()?,
                    self.statements(body)?,
                )
            }
            Rule::require => Kind::Require(self.requirements(inner)?),
            Rule::text => Kind::Text(self.paragraph(&self.span(&next(&mut inner.skip(1))))?),
            Rule::find => Kind::Find(self.questions(inner.skip(1))?),
            Rule::vary => Kind::Vary(inner.skip(1).map(|range| self.sequence(range)).collect::<SourceResult<_>>()?),
            Rule::if_branch => Kind::If(self.branches(inner)?),
            Rule::import => Kind::Import(self.string(&next(&mut inner))),
            _ => Kind::Part(Box::new(self.part(inner)?)),
        })
    }

    fn string(&self, pair: &Pair<Rule>) -> Word {
        Word { text: unquoted(pair.as_str()), span: self.span(pair) }
    }

    pub(super) fn new_name(&self, pair: &Pair<Rule>) -> SourceResult<Word> {
        let word = self.word(pair);
        if RESERVED.contains(&&*word.text)
            || RESERVED_IN_ANY_CASE.iter().any(|reserved| reserved.eq_ignore_ascii_case(&word.text))
        {
            return Err(Problem::new(
                Code::Syntax,
                format!("`{}` is a word of the language, and cannot be a name", word.text),
            )
            .help("choose another name")
            .at(&word.span));
        }
        Ok(word)
    }

    fn bindings(&self, pairs: Pairs<Rule>) -> SourceResult<Vec<(Word, Expression)>> {
        pairs
            .map(Pair::into_inner)
            .map(|mut inner| Ok((self.new_name(&next(&mut inner))?, self.expression(next(&mut inner))?)))
            .collect()
    }

    fn named(&self, pair: Pair<Rule>) -> SourceResult<Argument> {
        let mut inner = pair.into_inner();
        Ok(Argument { name: Some(self.word(&next(&mut inner))), value: self.expression(next(&mut inner))? })
    }

    /// A unit after `as` also serves the values before it that have none.
    fn shown(&self, pairs: Pairs<Rule>) -> SourceResult<Vec<ShowItem>> {
        self.refuse_decimal_commas(&pairs.clone().map(|pair| self.span(&pair)).collect::<Vec<_>>())?;
        let mut items = Vec::new();
        for pair in pairs {
            let ShowItem { expression, unit } = self.show_item(pair)?;
            if unit.is_some() {
                items
                    .iter_mut()
                    .rev()
                    .take_while(|earlier: &&mut ShowItem| earlier.unit.is_none())
                    .for_each(|earlier| earlier.unit.clone_from(&unit));
            }
            items.push(ShowItem { expression, unit });
        }
        Ok(items)
    }

    pub(super) fn show_item(&self, pair: Pair<Rule>) -> SourceResult<ShowItem> {
        let mut inner = pair.into_inner();
        Ok(ShowItem { expression: self.expression(next(&mut inner))?, unit: inner.next().map(|unit| self.unit(unit)) })
    }

    fn expectation(&self, mut pairs: Pairs<Rule>) -> SourceResult<Expectation> {
        let mut expectation = Expectation { got: self.expression(next(&mut pairs))?, wanted: None, within: None };
        for pair in pairs {
            if pair.as_rule() == Rule::within {
                expectation.within = Some(self.within(pair)?);
            } else {
                expectation.wanted = Some((Comparison::Equal, self.expression(pair)?));
            }
        }
        if let (None, ExpressionKind::Binary(Operator::Compare(comparison), sides)) =
            (&expectation.wanted, &expectation.got.kind)
        {
            let [got, wanted] = (**sides).clone();
            expectation = Expectation { wanted: Some((*comparison, wanted)), got, ..expectation };
        }
        Ok(expectation)
    }

    pub(super) fn within(&self, pair: Pair<Rule>) -> SourceResult<(Expression, bool)> {
        let mut inner = pair.into_inner();
        Ok((self.expression(next(&mut inner))?, inner.next().is_some()))
    }

    fn definition<Body>(
        &self,
        mut pairs: Pairs<Rule>,
        body: impl FnOnce(Pair<Rule>) -> SourceResult<Body>,
    ) -> SourceResult<Arc<Definition<Body>>> {
        let name = self.new_name(&next(&mut pairs))?;
        let mut parameters: Vec<(Word, Option<Expression>)> = Vec::new();
        for mut inner in
            (pairs.len() > 1).then(|| next(&mut pairs)).into_iter().flat_map(Pair::into_inner).map(Pair::into_inner)
        {
            let word = self.new_name(&next(&mut inner))?;
            if parameters.len() >= limits::PARAMETERS {
                return Err(Problem::new(
                    Code::Limit,
                    format!("`{}` has more than {} parameters", name.text, limits::PARAMETERS),
                )
                .help("pass a list instead")
                .at(&word.span));
            }
            if parameters.iter().any(|(earlier, _)| earlier.text == word.text) {
                return Err(Problem::new(
                    Code::Arguments,
                    format!("there is already a parameter called `{}`", word.text),
                )
                .help("rename one of them")
                .at(&word.span));
            }
            parameters.push((word, inner.next().map(|default| self.expression(default)).transpose()?));
        }
        Ok(Arc::new(Definition { name, parameters, body: body(next(&mut pairs))? }))
    }

    fn sequence(&self, pair: Pair<Rule>) -> SourceResult<Sequence> {
        let mut pairs = pair.into_inner();
        let variable = self.new_name(&next(&mut pairs))?;
        let first = self.expression(next(&mut pairs))?;
        let mut optional = || pairs.next().map(|pair| self.expression(pair)).transpose();
        let (last, step) = (optional()?, optional()?);
        let span = first.span.to(&step.as_ref().or(last.as_ref()).unwrap_or(&first).span);
        Ok(Sequence { variable, first, last, step, span })
    }

    fn requirements(&self, pairs: Pairs<Rule>) -> SourceResult<Vec<Expression>> {
        self.refuse_decimal_commas(&pairs.clone().map(|pair| self.span(&pair)).collect::<Vec<_>>())?;
        let requirement = |pair: Pair<Rule>| {
            let mut sides = pair.into_inner();
            let left = self.expression(next(&mut sides))?;
            let Some(right) = sides.next().map(|right| self.expression(right)).transpose()? else { return Ok(left) };
            let span = left.span.to(&right.span);
            Ok(Expression {
                kind: ExpressionKind::Binary(Operator::Compare(Comparison::Equal), Box::new([left, right])),
                span,
            })
        };
        pairs.skip(1).map(requirement).collect()
    }

    fn branches(&self, mut pairs: Pairs<Rule>) -> SourceResult<Vec<(Option<Expression>, Statements)>> {
        let mut branches = Vec::new();
        while let Some(pair) = pairs.next() {
            branches.push(match pair.as_rule() {
                Rule::block => (None, self.statements(pair)?),
                _ => (Some(self.expression(pair)?), self.statements(next(&mut pairs))?),
            });
        }
        Ok(branches)
    }

    fn rotation(&self, mut pairs: Pairs<Rule>) -> SourceResult<Rotation> {
        let mut rotation = Rotation { angle: self.expression(next(&mut pairs))?, about: None, around: None };
        for pair in pairs {
            let slot = if pair.as_rule() == Rule::about { &mut rotation.about } else { &mut rotation.around };
            let span = self.span(&pair);
            if slot.replace(self.expression(next(&mut pair.into_inner()))?).is_some() {
                return Err(Problem::new(Code::Arguments, "this is given twice").help("keep one").at(&span));
            }
        }
        Ok(rotation)
    }

    fn part(&self, pairs: Pairs<Rule>) -> SourceResult<PartStatement> {
        self.refuse_decimal_commas(&pairs.clone().map(|pair| self.span(&pair)).collect::<Vec<_>>())?;
        let mut pairs = pairs.peekable();
        let label =
            pairs.next_if(|pair| pair.as_rule() == Rule::label).map(|label| self.new_name(&label)).transpose()?;
        let subtracts = pairs.next_if(|pair| pair.as_rule() == Rule::subtract).is_some();
        let shape = self.word(&next(&mut pairs));
        let mut part = PartStatement {
            label,
            subtracts,
            shape,
            arguments: Vec::new(),
            range: None,
            block: None,
            clauses: Vec::new(),
        };
        let mut last_clause = None;
        for pair in pairs {
            let span = self.span(&pair);
            match (pair.as_rule(), last_clause) {
                (Rule::arguments, _) => part.arguments = self.enclosed(pair)?.0,
                (Rule::named, _) => part.arguments.push(self.named(pair)?),
                (Rule::range, _) => part.range = Some(Box::new(self.range(pair.into_inner())?)),
                (Rule::block, _) if part.block.is_some() => {
                    return Err(Problem::new(Code::Syntax, "a part has only one block")
                        .help("put all its statements in one `{ … }`")
                        .at(&span));
                }
                (Rule::block, _) => part.block = Some(self.statements(pair)?),
                (Rule::expression, None) => part.arguments.push(Argument { name: None, value: self.expression(pair)? }),
                (Rule::expression, Some(clause)) => {
                    let help = format!("sizes come before the clauses, and {}", Keyword::hint(&CLAUSES[clause]));
                    return Err(Problem::new(Code::Syntax, format!("`{}` does not belong here", span.text()))
                        .help(help)
                        .at(&span));
                }
                (rule, _) => {
                    last_clause = [Rule::at, Rule::shift, Rule::rotate, Rule::flip]
                        .iter()
                        .position(|candidate| *candidate == rule);
                    part.clauses.push(self.clause(rule, pair.into_inner())?);
                }
            }
        }
        Ok(part)
    }

    fn range(&self, mut pairs: Pairs<Rule>) -> SourceResult<RegionRange> {
        let variable = self.word(&next(&mut pairs));
        let ends = [self.expression(next(&mut pairs))?, self.expression(next(&mut pairs))?];
        let tail = next(&mut pairs);
        if tail.as_rule() == Rule::along {
            return Ok(RegionRange { variable, ends, formulas: vec![self.expression(next(&mut tail.into_inner()))?] });
        }
        let between = self.expression(tail)?;
        match between.kind {
            ExpressionKind::Binary(Operator::And, sides) => {
                Ok(RegionRange { variable, ends, formulas: sides.to_vec() })
            }
            _ => Err(Problem::new(Code::Syntax, "a region lies between two functions")
                .help("join them with `and`, as in `between 0 and x^2`")
                .at(&between.span)),
        }
    }

    fn clause(&self, rule: Rule, mut pairs: Pairs<Rule>) -> SourceResult<Clause> {
        Ok(match rule {
            Rule::at => {
                let anchor = (pairs.len() > 1).then(|| self.word(&next(&mut pairs)));
                Clause::At { anchor, target: self.expression(next(&mut pairs))? }
            }
            Rule::shift => Clause::Move(self.expression(next(&mut pairs))?),
            Rule::rotate => Clause::Rotate(self.rotation(pairs)?),
            _ => {
                let way = self.word(&next(&mut pairs));
                let is_horizontal = match way.text.to_lowercase().as_str() {
                    "horizontal" | "horizontally" => true,
                    "vertical" | "vertically" => false,
                    _ => {
                        let help = "`flip horizontal` swaps left and right; `flip vertical` swaps top and bottom";
                        return Err(Problem::new(Code::Syntax, format!("a part cannot be flipped `{}`", way.text))
                            .help(help)
                            .at(&way.span));
                    }
                };
                Clause::Flip {
                    is_horizontal,
                    about: pairs.next().map(|about| self.expression(next(&mut about.into_inner()))).transpose()?,
                }
            }
        })
    }
}
