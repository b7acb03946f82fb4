//! The statements that pose a problem: `text` and `find`.

use super::show::MOST_DERIVED;
use crate::base::{At, Code, Diagnostic, Problem, SourceResult, Span};
use crate::eval::{Entry, Interpreter, Margin, Paragraph, Question, Shown, Value};
use crate::number::{Quantity, Scalar};
use crate::section::Property;
use crate::syntax::ast::{Expression, FindItem, Method, TextPiece};

impl<S: Scalar> Interpreter<S> {
    pub(super) fn text(&mut self, pieces: &[TextPiece], span: &Span) -> SourceResult<()> {
        let value = |piece: &TextPiece| match piece {
            TextPiece::Words(words) => Ok(Value::Text(words.as_str().into())),
            TextPiece::Value(item) => self.printable(&item.expression).and_then(|value| self.shown_form(value, item)),
        };
        let paragraph = Paragraph(pieces.iter().map(value).collect::<SourceResult<_>>()?);
        self.record(Entry::Text(paragraph), span)
    }

    pub(in crate::eval) fn printable(&mut self, expression: &Expression) -> SourceResult<Value<S>> {
        match self.evaluate(expression)? {
            whole @ Value::Subject(_) => Err(whole.instead_of("a value").at(&expression.span)),
            value => Ok(value),
        }
    }

    pub(super) fn find(&mut self, item: &FindItem) -> SourceResult<()> {
        let mut question = self.question(item)?;
        let times = self.state.builder.asked.get(&question.name).map_or(1, |times| times + 1);
        self.state.builder.asked.insert_mut(question.name.clone(), times);
        if times > 1 {
            question.name = format!("{} ({times})", question.name);
        }
        self.record(Entry::Found(Box::new(question)), &item.shown.expression.span)
    }

    pub(in crate::eval) fn question(&mut self, item: &FindItem) -> SourceResult<Question<S>> {
        let (expression, span) = (&item.shown.expression, &item.shown.expression.span);
        let (value, uses) = self.with_trail(|this| this.printable(expression))?;
        let builder = &mut self.state.builder;
        if !uses.is_empty() && builder.blocks.is_empty() {
            builder.first_question.get_or_insert((builder.parts.len(), span.clone()));
        }
        if item.method == Some(Method::Mohr) && self.state.is_spatial() {
            return Err(Problem::new(Code::NotApplicable, "Mohr's circle is a method for plane sections")
                .help("leave out `by mohr`; in space the principal moments are the tensor's eigenvalues")
                .at(span));
        }
        let working = (self.state.builder.entries.len() < MOST_DERIVED).then(|| self.working(expression, uses));
        // Later questions may use the name, unless it means something already.
        let is_taken = |name: &str| {
            self.state.scope.defines(name)
                || [false, true]
                    .into_iter()
                    .any(|is_spatial| Property::<S>::named(name, self.state.axes(), is_spatial).is_some())
                || ["pi", "π", "origin", "section"].iter().any(|constant| constant.eq_ignore_ascii_case(name))
        };
        if let Some(name) = item.name.as_ref().filter(|name| !is_taken(&name.text)) {
            self.bind_worked(name, value.clone(), working.clone());
        }
        let value = self.shown_form(value, &item.shown)?;
        let text = span.on_one_line();
        Ok(Question {
            name: item.name.as_ref().map_or(text.clone(), |name| name.text.to_string()),
            is_named: item.name.is_some(),
            tolerance: item.within.as_ref().map(|within| self.tolerance_of(within, &value)).transpose()?,
            points: item.points.as_ref().map_or(Ok(1.0), |points| self.plain_amount(points, "`points=`"))?,
            method: item.method,
            answer: Shown { expression: text, value, is_exact: false, remark: self.remark_on(expression), working },
        })
    }

    fn plain_amount(&mut self, expression: &Expression, what: &str) -> SourceResult<f64> {
        let number = self.number(expression)?;
        Some(number.value()).filter(|amount| (0.0..=1e6).contains(amount) && number.unit.is_bare()).ok_or_else(|| {
            Problem::new(Code::OutOfRange, format!("{what} takes a plain number from 0 to 1e6"))
                .help("write it as in `find Ix within 2% points=3`")
                .at(&expression.span)
        })
    }

    /// A bare amount is in the answer's own unit.
    fn tolerance_of(&mut self, (margin, is_percent): &(Expression, bool), answer: &Value<S>) -> SourceResult<Margin> {
        if *is_percent {
            return Ok(Margin::Share(self.plain_amount(margin, "a tolerance in per cent")? / 100.0));
        }
        let amount = self.number(margin)?;
        let like = answer.coordinates().and_then(|coordinates| coordinates.into_iter().next());
        let like = like.as_ref().unwrap_or(answer).number().at(&margin.span)?;
        let reading = match amount.unit.is_bare() {
            true => amount.value(),
            false if like.unit.is_angle() => Quantity::new(amount.into_angle().at(&margin.span)?, like.unit).reading(),
            false => like
                .aligned(amount, self.state.builder.units.declared, "compare")
                .at(&margin.span)?
                .1
                .converted(like.unit.system)
                .reading(),
        };
        if reading < 0.0 {
            return Err(Problem::new(Code::OutOfRange, "a tolerance cannot be negative")
                .help("it counts to either side, as in `within 0.5mm`")
                .at(&margin.span));
        }
        Ok(Margin::Amount(reading))
    }

    /// The figure shows the whole section, so an answer about a part of it would be a surprise.
    pub(in crate::eval) fn warn_of_early_question(&mut self) {
        let builder = &self.state.builder;
        if let Some((_, span)) = builder.first_question.clone().filter(|(parts, _)| *parts < builder.parts.len()) {
            let problem = Problem::new(Code::EarlyQuestion, "this is found before the section has all its parts")
                .help("a `find` knows only the parts above it; move it below the last one");
            self.run.diagnostics.push(Diagnostic::warning(problem, &span));
        }
    }
}
