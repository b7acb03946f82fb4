//! Noting what an expression asks of sections, as it is evaluated.

use std::rc::Rc;

use crate::base::limits::with_stack;
use crate::base::{SourceResult, Span};
use crate::eval::builtins::{Action, Builtin};
use crate::eval::working::is_same_place;
use crate::eval::{Asked, Ground, Inquiry, Interpreter, Use, Value, Working};
use crate::number::Scalar;
use crate::section::SectionView;
use crate::syntax::ast::{Expression, ExpressionKind as Kind};
use crate::syntax::is_pi;

/// Each use keeps a section alive, and a solution with more of them could not be read.
const MOST_USES: usize = 24;
/// A variable that a loop keeps adding to counts as given after this many passes.
const MOST_DEPTH: usize = 3;

impl<S: Scalar> Interpreter<S> {
    pub(in crate::eval) fn note_inquiry(
        &mut self,
        asked: Asked<S>,
        view: &SectionView<S>,
        value: &Value<S>,
        span: &Span,
    ) {
        if let Some(trail) = self.trail.as_mut().filter(|trail| trail.len() < MOST_USES) {
            let ground = Ground::Section(Box::new(Inquiry { asked, view: view.clone(), owner: None }));
            trail.push(Use { span: span.clone(), ground, value: value.clone() });
        }
    }

    pub(in crate::eval) fn note_variable(&mut self, name: &str, value: &Value<S>, span: &Span) {
        let Some(trail) = self.trail.as_mut().filter(|trail| trail.len() < MOST_USES) else { return };
        // A loop or a call may have given the name another value since.
        let is_current = |known: &&(u64, _)| value.number().is_ok_and(|number| number.magnitude.identity() == known.0);
        if let Some((_, working)) = self.state.scope.workings.get(name).filter(is_current) {
            trail.push(Use { span: span.clone(), ground: Ground::Variable(working.clone()), value: value.clone() });
        }
    }

    /// Does the work, and gives what it asked of sections.
    pub(in crate::eval) fn with_trail<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> SourceResult<T>,
    ) -> SourceResult<(T, Vec<Use<S>>)> {
        let outer = std::mem::replace(&mut self.trail, (!self.is_trial).then(Vec::new));
        let done = work(self);
        let trail = std::mem::replace(&mut self.trail, outer);
        Ok((done?, trail.unwrap_or_default()))
    }

    pub(in crate::eval) fn working(&mut self, expression: &Expression, mut uses: Vec<Use<S>>) -> Rc<Working<S>> {
        let outer = self.trail.take();
        let depth_of = |used: &Use<S>| if let Ground::Variable(inner) = &used.ground { inner.depth + 1 } else { 0 };
        uses.retain(|used| depth_of(used) <= MOST_DEPTH);
        self.explain(expression, &mut uses);
        self.trail = outer;
        Rc::new(Working {
            expression: expression.clone(),
            declared: self.state.builder.units.declared,
            depth: uses.iter().map(depth_of).max().unwrap_or(0),
            uses,
        })
    }

    /// Gives each name and each question to a section in the expression a use that covers it.
    fn explain(&mut self, expression: &Expression, uses: &mut Vec<Use<S>>) {
        let (noted_at, receiver) = match &expression.kind {
            Kind::Name(name) if is_pi(name) => return,
            Kind::Name(_) => (&expression.span, None),
            // The `.x` of `tau(P).x` is part of the question.
            Kind::Member(..) if uses.iter().any(|used| is_same_place(&used.span, &expression.span)) => {
                (&expression.span, None)
            }
            Kind::Member(receiver, member) => (&member.span, Some(&**receiver)),
            Kind::Call(call) if self.is_query(&call.name.text) => (&expression.span, call.receiver.as_ref()),
            kind => {
                let inner: Vec<&Expression> = match kind {
                    Kind::WithUnit(inner, _) | Kind::Negate(inner) | Kind::Not(inner) => vec![inner],
                    Kind::Point(items) | Kind::List(items) => items.iter().collect(),
                    Kind::Binary(_, sides) => sides.iter().collect(),
                    Kind::Call(call) => call.arguments.iter().map(|argument| &argument.value).collect(),
                    _ => Vec::new(),
                };
                return with_stack(|| inner.into_iter().for_each(|inner| self.explain(inner, uses)));
            }
        };
        if let Some(used) = uses.iter_mut().rfind(|used| is_same_place(&used.span, noted_at)) {
            used.span = expression.span.clone();
            let whole = self.state.builder.section.as_ref();
            if let Ground::Section(inquiry) = &mut used.ground
                && !whole.is_some_and(|whole| Rc::ptr_eq(whole, &inquiry.view.section))
            {
                inquiry.owner = receiver.and_then(label_in);
            }
        } else if uses.len() < 2 * MOST_USES
            && let Ok(value) = self.evaluate(expression)
        {
            uses.push(Use { span: expression.span.clone(), ground: Ground::Given, value });
        }
    }

    fn is_query(&self, name: &str) -> bool {
        self.look_up(|scope| scope.functions.get(name)).is_none()
            && Builtin::named(name).is_some_and(|builtin| matches!(builtin.action, Action::Query(_)))
    }
}

/// The `web` of `web.about(P)`.
fn label_in(receiver: &Expression) -> Option<String> {
    match &receiver.kind {
        Kind::Name(name) => Some(name.to_string()),
        Kind::Call(call) => label_in(call.receiver.as_ref()?),
        _ => None,
    }
}
