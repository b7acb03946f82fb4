//! The syntax tree.

use std::sync::Arc;

use crate::base::Span;
use crate::number::Operation;

pub type Name = Arc<str>;
pub type Statements = Vec<Statement>;

#[derive(Clone, Debug)]
pub struct Word {
    pub text: Name,
    pub span: Span,
}

#[derive(Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
    /// The words in it that a script may have defined for itself before the language had them.
    pub new_words: Vec<Name>,
}

#[derive(Debug)]
pub enum StatementKind {
    Let(Vec<(Word, Expression)>),
    Param(Vec<(Word, Expression)>),
    Units(Vec<Word>),
    Axes(Word),
    Rotate(Box<Rotation>),
    /// With whether formulas are asked for.
    Show(Vec<ShowItem>, bool),
    /// Values without `show`. A lone one may turn out to be a part, as `rect(4, 3)` is.
    Bare(Vec<ShowItem>),
    Expect(Box<Expectation>),
    Report,
    Section(Option<Word>, Statements),
    Material(Word, Vec<Argument>),
    Reference(Word),
    /// The components, and the point after `at`.
    Load(Vec<Argument>, Option<Expression>),
    Shape(Arc<Definition<Statements>>),
    Function(Arc<Definition<Expression>>),
    For(Box<Sequence>, Statements),
    /// The unknowns, and the block that is tried.
    Solve(Vec<Sequence>, Statements),
    /// Conditions, in which `=` has become `==`.
    Require(Vec<Expression>),
    Text(Vec<TextPiece>),
    Find(Vec<FindItem>),
    Vary(Vec<Sequence>),
    /// The branches in order; a last one without a condition is the `else`.
    If(Vec<(Option<Expression>, Statements)>),
    Import(Word),
    Part(Box<PartStatement>),
}

#[derive(Debug)]
pub struct Definition<Body> {
    pub name: Word,
    /// Each with its default, if it has one.
    pub parameters: Vec<(Word, Option<Expression>)>,
    pub body: Body,
}

/// `x in a..b step s` or `x in list`
#[derive(Debug)]
pub struct Sequence {
    pub variable: Word,
    /// The list, or the start of the range.
    pub first: Expression,
    pub last: Option<Expression>,
    pub step: Option<Expression>,
    /// What follows `in`.
    pub span: Span,
}

#[derive(Debug)]
pub struct ShowItem {
    pub expression: Expression,
    pub unit: Option<UnitExpression>,
}

#[derive(Debug)]
pub enum TextPiece {
    Words(String),
    /// What stands in braces.
    Value(ShowItem),
}

#[derive(Debug)]
pub struct FindItem {
    pub name: Option<Word>,
    pub shown: ShowItem,
    /// With whether it is in per cent.
    pub within: Option<(Expression, bool)>,
    pub points: Option<Expression>,
    pub method: Option<Method>,
}

/// How a solution goes about a question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Integration,
    Mohr,
}

#[derive(Debug)]
pub struct Expectation {
    pub got: Expression,
    /// None if `got` is a condition by itself.
    pub wanted: Option<(Comparison, Expression)>,
    /// With whether it is in per cent.
    pub within: Option<(Expression, bool)>,
}

#[derive(Debug)]
pub struct PartStatement {
    pub label: Option<Word>,
    pub subtracts: bool,
    pub shape: Word,
    pub arguments: Vec<Argument>,
    pub range: Option<Box<RegionRange>>,
    pub block: Option<Statements>,
    pub clauses: Vec<Clause>,
}

/// `x in start..end between f and g`, or `… along P`
#[derive(Debug)]
pub struct RegionRange {
    pub variable: Word,
    pub ends: [Expression; 2],
    /// The two after `between`, or the one after `along`.
    pub formulas: Vec<Expression>,
}

#[derive(Clone, Debug)]
pub struct Argument {
    pub name: Option<Word>,
    pub value: Expression,
}

#[derive(Debug)]
pub enum Clause {
    At { anchor: Option<Word>, target: Expression },
    Move(Expression),
    Rotate(Rotation),
    Flip { is_horizontal: bool, about: Option<Expression> },
}

#[derive(Debug)]
pub struct Rotation {
    pub angle: Expression,
    pub about: Option<Expression>,
    pub around: Option<Expression>,
}

#[derive(Clone, Debug)]
pub struct Expression {
    pub kind: ExpressionKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExpressionKind {
    /// With the place value of its last digit, if it has a point or an exponent.
    Number(f64, Option<f64>),
    Text(Name),
    Bool(bool),
    Name(Name),
    WithUnit(Box<Expression>, Box<UnitExpression>),
    Point(Vec<Expression>),
    List(Vec<Expression>),
    Negate(Box<Expression>),
    Not(Box<Expression>),
    Binary(Operator, Box<[Expression; 2]>),
    Member(Box<Expression>, Box<Word>),
    Call(Box<Call>),
}

#[derive(Clone, Debug)]
pub struct Call {
    /// What stands before the dot in `web.about(P)`.
    pub receiver: Option<Expression>,
    pub name: Word,
    pub arguments: Vec<Argument>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Arithmetic(Operation),
    Compare(Comparison),
    And,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

/// Unit names with their powers.
#[derive(Clone, Debug)]
pub struct UnitExpression {
    pub factors: Vec<(Name, f64)>,
    pub span: Span,
}

impl Argument {
    pub fn span(&self) -> Span {
        self.name.as_ref().map_or_else(|| self.value.span.clone(), |name| name.span.to(&self.value.span))
    }
}

impl<Body> Definition<Body> {
    /// `name(a, b, t=1)`
    pub fn signature(&self) -> String {
        let parameter = |(name, default): &(Word, Option<Expression>)| match default {
            Some(default) => format!("{}={}", name.text, default.span.text()),
            None => name.text.to_string(),
        };
        format!("{}({})", self.name.text, self.parameters.iter().map(parameter).collect::<Vec<_>>().join(", "))
    }
}

impl Comparison {
    /// Whether it holds when left minus right is `difference`. Values within `tolerance` count as equal.
    pub fn holds(self, difference: f64, tolerance: f64) -> bool {
        match self {
            Self::Equal => difference.abs() <= tolerance,
            Self::Unequal => difference.abs() > tolerance,
            Self::Less => difference < -tolerance,
            Self::AtMost => difference <= tolerance,
            Self::Greater => difference > tolerance,
            Self::AtLeast => difference >= -tolerance,
        }
    }
}

impl Sequence {
    /// Whether it is a range without a step.
    pub fn is_interval(&self) -> bool {
        self.last.is_some() && self.step.is_none()
    }
}
