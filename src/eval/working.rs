//! What a value was worked out from, so that a solution can derive it and a statement can say what it means.

use std::rc::Rc;

use super::Value;
use crate::base::Span;
use crate::geometry::Point;
use crate::number::System;
use crate::section::{PointResult, SectionView};
use crate::syntax::ast::{Comparison, Expression};

pub struct Working<S> {
    pub expression: Expression,
    /// In the order in which they were computed.
    pub uses: Vec<Use<S>>,
    /// What bare numbers meant in it.
    pub declared: Option<System>,
    /// How many workings lie within one another here.
    pub(super) depth: usize,
}

#[derive(Clone)]
pub struct Use<S> {
    /// The piece of the expression that it is the value of. For one inside a function, that lies elsewhere.
    pub span: Span,
    pub ground: Ground<S>,
    pub value: Value<S>,
}

#[derive(Clone)]
pub enum Ground<S> {
    Section(Box<Inquiry<S>>),
    /// A variable that was worked out from results.
    Variable(Rc<Working<S>>),
    /// Any other variable, or a point of a part.
    Given,
}

#[derive(Clone)]
pub struct Inquiry<S> {
    pub asked: Asked<S>,
    pub view: SectionView<S>,
    /// The label of the part that is asked, if it is not the whole section.
    pub owner: Option<String>,
}

#[derive(Clone, Copy)]
pub enum Asked<S> {
    /// By its name under `axes xy`.
    Result(&'static str),
    /// The piece that this direction points to, beyond a level.
    Piece(Point, S),
    FirstMoment(S),
    Width(S),
    ShearStress(S),
    NormalStress(Point<S>),
    AtPoint(PointResult, Point<S>),
    /// What carries stress, as a piece.
    Cracked,
    /// `cracked.depth`
    CompressedDepth,
}

/// A `solve`, as it came out.
pub struct Solving<S> {
    pub unknowns: Vec<Unknown<S>>,
    pub conditions: Vec<Condition<S>>,
}

pub struct Unknown<S> {
    pub name: String,
    pub value: Value<S>,
    pub choice: Choice<S>,
}

/// What an unknown was chosen from.
pub enum Choice<S> {
    Between([Value<S>; 2]),
    /// The first few values, and whether there are more.
    Among(Vec<Value<S>>, bool),
    /// The names of their families.
    Profiles(String),
}

#[derive(Clone)]
pub struct Condition<S> {
    pub working: Rc<Working<S>>,
    /// For each pair of numbers that it compares.
    pub comparisons: Vec<(Comparison, [Value<S>; 2])>,
}

impl<S> Use<S> {
    /// Of a variable, without the brackets that it may stand in.
    pub fn name(&self) -> &str {
        self.span.text().trim_matches(['(', ')', ' '])
    }
}

impl<S> Solving<S> {
    pub fn has_equations(&self) -> bool {
        self.conditions.iter().flat_map(|condition| &condition.comparisons).any(|pair| pair.0 == Comparison::Equal)
    }
}

impl<S> Working<S> {
    /// The use that the whole expression stands for, if it is no more than one.
    pub fn sole_use(&self) -> Option<&Use<S>> {
        self.use_at(&self.expression)
    }

    /// The use that this piece of the expression stands for.
    pub fn use_at(&self, expression: &Expression) -> Option<&Use<S>> {
        self.uses.iter().rfind(|used| is_same_place(&used.span, &expression.span))
    }

    /// All that it asks of sections, through variables too.
    pub fn inquiries(&self) -> Vec<(&Inquiry<S>, &Value<S>)> {
        let of_use = |used| {
            let Use { ground, value, .. }: &Use<S> = used;
            match ground {
                Ground::Section(inquiry) => vec![(&**inquiry, value)],
                Ground::Variable(working) => working.inquiries(),
                Ground::Given => Vec::new(),
            }
        };
        self.uses.iter().flat_map(of_use).collect()
    }
}

pub fn is_same_place(a: &Span, b: &Span) -> bool {
    a.bytes() == b.bytes() && std::sync::Arc::ptr_eq(&a.source, &b.source)
}
