//! The `solve` statement.

use std::rc::Rc;

use super::Requirement;
use super::search::{Assignment, Searched, UnknownSearch, assignment_text};
use crate::base::{At, Code, Problem, SourceResult, Span};
use crate::eval::{Choice, Condition, Entry, Interpreter, Shown, Solving, Unknown, Value};
use crate::number::Scalar;
use crate::syntax::ast::{ExpressionKind, Sequence, Statement};

/// Newton's method needs more starts than can be afforded for more unknowns.
const MOST_UNKNOWNS: usize = 12;
/// Further roots are only counted.
const MOST_NAMED_ROOTS: usize = 6;
/// How many of a list's values a problem's statement names.
const MOST_LISTED: usize = 16;

impl<S: Scalar> Interpreter<S> {
    pub(in crate::eval) fn solve(
        &mut self,
        unknowns: &[Sequence],
        body: &[Statement],
        span: &Span,
    ) -> SourceResult<()> {
        let heading = Span::new(&span.source, span.bytes().start..unknowns[unknowns.len() - 1].span.bytes().end);
        check_names(unknowns).at(&heading)?;
        let found = UnknownSearch::new(unknowns, body, &heading).run(self)?;
        let mut values = found.listed.clone();
        values.extend(self.with_formulas(&found, body));
        for (name, value) in &mut values {
            if let Value::Number(number) = value {
                number.magnitude = number.magnitude.lettered(name, number.unit);
            }
        }
        let choices: Vec<Choice<S>> =
            unknowns.iter().map(|unknown| self.choice_of(unknown)).collect::<SourceResult<_>>()?;
        let position = self.state.builder.entries.len();
        self.mark_content();
        let requirements = self.run_with(&values, body)?;
        let printed = self.state.builder.entries.split_off(position);
        let mut solving = Solving { unknowns: Vec::new(), conditions: conditions_of(&requirements) };
        for (unknown, choice) in unknowns.iter().zip(choices) {
            let name = &unknown.variable.text;
            let value = values.iter().find(|value| value.0 == *name).map(|value| value.1.clone());
            let Some(value) = value else { continue };
            let value = self.in_report_form(value).at(&heading)?;
            solving.unknowns.push(Unknown { name: name.to_string(), value: value.clone(), choice });
            let remark = what_was_solved(unknown, &requirements);
            self.record(
                Entry::Solved(Shown { expression: name.to_string(), value, is_exact: false, remark, working: None }),
                &heading,
            )?;
        }
        self.state.builder.entries.extend(printed);
        if !self.is_trial && self.state.builder.solvings.len() < MOST_UNKNOWNS {
            self.state.builder.solvings.push(Rc::new(solving));
        }
        self.tell_of_other_roots(&found, &heading);
        Ok(())
    }

    fn choice_of(&mut self, unknown: &Sequence) -> SourceResult<Choice<S>> {
        let in_report_form = |this: &Self, value: Value<S>| this.in_report_form(value).at(&unknown.span);
        Ok(match (&unknown.first.kind, &unknown.last) {
            (_, Some(last)) if unknown.is_interval() => {
                let [first, last] = self.ends_of([&unknown.first, last])?.map(Value::Number);
                Choice::Between([in_report_form(self, first)?, in_report_form(self, last)?])
            }
            (ExpressionKind::Call(call), None)
                if let ("profiles", [families]) = (&*call.name.text, &call.arguments[..])
                    && let ExpressionKind::Text(families) = &families.value.kind =>
            {
                Choice::Profiles(families.to_string())
            }
            _ => {
                let mut values = self.values_of(unknown)?.flatten();
                let first = values.by_ref().take(if unknown.step.is_some() { 3 } else { MOST_LISTED });
                Choice::Among(
                    first.map(|value| in_report_form(self, value)).collect::<SourceResult<_>>()?,
                    values.next().is_some(),
                )
            }
        })
    }

    /// The least solution. For its formulas the block is tried once more, with a symbol for each unknown.
    fn with_formulas(&mut self, found: &Searched<S>, body: &[Statement]) -> Assignment<S> {
        let roots = found.intervals.iter().zip(&found.solutions.values[0]);
        let assign =
            |values: &[S]| found.intervals.iter().zip(values).map(|(interval, value)| interval.at(*value)).collect();
        let symbols: Vec<S> = roots.map(|(interval, root)| S::unknown(&interval.name, *root)).collect();
        if !S::EXACT || symbols.is_empty() {
            return assign(&symbols);
        }
        // The trials must not use up the allowance for the formulas.
        S::start_afresh();
        let requirements = self.try_with(&[found.listed.clone(), assign(&symbols)].concat(), body).unwrap_or_default();
        let has_equations = requirements.iter().any(|requirement| requirement.residual.is_equation());
        // Of inequalities, one that is only just met is the equation.
        let decides = |Requirement { residual, .. }: &&Requirement<S>| {
            if has_equations { residual.is_equation() } else { residual.difference.abs() <= 1e3 * residual.noise() }
        };
        let sides = requirements.iter().filter(decides).filter_map(|requirement| requirement.sides);
        let residuals: Vec<S> = sides.map(|(left, right)| left.magnitude - right.magnitude).collect();
        let start = found.intervals[0].ends[0].magnitude;
        match residuals.is_empty() || found.solutions.is_interval {
            true if start.value() == symbols[0].value() => assign(&[start]),
            true => assign(&[S::approximate(symbols[0].value(), "the least value is found numerically")]),
            false => assign(&S::solved(&symbols, &residuals)),
        }
    }

    fn tell_of_other_roots(&mut self, found: &Searched<S>, heading: &Span) {
        let text = |root: &Vec<f64>| {
            let values = found.intervals.iter().zip(root).map(|(interval, value)| interval.at(S::of(*value)));
            assignment_text(&values.collect::<Vec<_>>())
        };
        let Some((least, others)) = found.solutions.values.split_first() else { return };
        if found.solutions.is_interval {
            let message =
                format!("the equation holds for a whole stretch of values, of which {} is the least", text(least));
            self.warn_once(
                Problem::new(Code::Underdetermined, message).help("check that it depends on the unknown"),
                heading,
            );
        } else if !others.is_empty() {
            let mut named: Vec<String> = others.iter().take(MOST_NAMED_ROOTS).map(text).collect();
            named
                .extend((others.len() > MOST_NAMED_ROOTS).then(|| format!("{} more", others.len() - MOST_NAMED_ROOTS)));
            let note =
                format!("{} is the least root; the requirements are also met at {}", text(least), named.join("; "));
            let notes = &mut self.state.builder.notes;
            if notes.len() < crate::eval::notes::MAX_NOTES {
                notes.push(note);
            }
        }
    }
}

fn conditions_of<S: Scalar>(requirements: &[Requirement<S>]) -> Vec<Condition<S>> {
    let is_one = |a: &Requirement<S>, b: &Requirement<S>| {
        a.working.as_ref().map(Rc::as_ptr) == b.working.as_ref().map(Rc::as_ptr)
    };
    let condition = |together: &[Requirement<S>]| {
        let comparison = |requirement: &Requirement<S>| {
            Some((requirement.residual.comparison, <[_; 2]>::from(requirement.sides?).map(Value::Number)))
        };
        Some(Condition {
            working: together[0].working.clone()?,
            comparisons: together.iter().filter_map(comparison).collect(),
        })
    };
    requirements.chunk_by(is_one).filter_map(condition).collect()
}

fn check_names(unknowns: &[Sequence]) -> Result<(), Problem> {
    if unknowns.len() > MOST_UNKNOWNS {
        return Err(Problem::new(Code::Limit, format!("a `solve` has at most {MOST_UNKNOWNS} unknowns"))
            .help("solve for some of them first"));
    }
    let names: Vec<&str> = unknowns.iter().map(|unknown| &*unknown.variable.text).collect();
    match (0..names.len()).find(|at| names[..*at].contains(&names[*at])) {
        Some(at) => {
            Err(Problem::new(Code::Arguments, format!("`{}` is an unknown twice", names[at]))
                .help("rename one of them"))
        }
        None => Ok(()),
    }
}

/// "solves yc = h", or "the least in 50..600 with sigma_max <= 10MPa".
fn what_was_solved<S: Scalar>(unknown: &Sequence, requirements: &[Requirement<S>]) -> String {
    let mut texts: Vec<String> = requirements.iter().map(Requirement::text).collect();
    texts.dedup();
    if texts.len() > 4 {
        texts.splice(3.., ["the rest".to_owned()]);
    }
    let range = unknown.span.on_one_line();
    match (unknown.is_interval(), requirements.iter().any(|requirement| requirement.residual.is_equation())) {
        (true, true) => format!("solves {}", texts.join(" and ")),
        (true, false) => format!("the least in {range} with {}", texts.join(" and ")),
        (false, _) => format!("the first in {range} with {}", texts.join(" and ")),
    }
}
