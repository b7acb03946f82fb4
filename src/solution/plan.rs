//! The order of a solution: its unknowns, then the way to each answer.

use std::rc::Rc;

use super::needs::Needs;
use super::steps::{Steps, equation};
use crate::document::typeset::{laid_out, parsed, sign_of};
use crate::document::{Block, Document, DrawnElement, Inline, Math, Posed, ReportOptions};
use crate::eval::{Choice, Condition, Ground, Inquiry, SectionResults, Solving, Use, Value, Working};
use crate::number::{Operation, Quantity, Scalar};
use crate::section::{Plot, SectionView};
use crate::syntax::ast::{Comparison, ExpressionKind, Method, Operator};

pub struct Derivation<S> {
    pub document: Document,
    /// What its figures should show.
    pub elements: Vec<DrawnElement>,
    pub circles: Vec<SectionView<S>>,
    pub diagrams: Vec<(Plot, SectionView<S>)>,
    pub has_parts: bool,
    pub has_centroid: bool,
    pub has_principal_axes: bool,
}

/// The way to the answers. Without questions it is the whole hand method, and then the way to what is shown.
pub fn solve<S: Scalar>(posed: &Posed<S>, options: &ReportOptions) -> Derivation<S> {
    let solution = Derivation {
        document: Vec::new(),
        elements: Vec::new(),
        circles: Vec::new(),
        diagrams: Vec::new(),
        has_parts: false,
        has_centroid: false,
        has_principal_axes: false,
    };
    let mut plan = Plan { posed, options, solution };
    posed.section.solvings.iter().for_each(|solving| plan.unknowns(solving));
    if posed.questions.is_empty() {
        plan.whole_method()
    } else {
        plan.answers()
    }
    let titles = plan
        .solution
        .document
        .iter_mut()
        .filter_map(|block| if let Block::Heading(2, title) = block { Some(title) } else { None });
    (1..).zip(titles).for_each(|(number, title)| *title = format!("Step {number}. {title}"));
    plan.solution
}

struct Plan<'a, S> {
    posed: &'a Posed<'a, S>,
    options: &'a ReportOptions,
    solution: Derivation<S>,
}

impl<S: Scalar> Plan<'_, S> {
    fn whole_method(&mut self) {
        let shown: Vec<_> =
            self.posed.section.shown().filter_map(|shown| Some((shown, shown.working.as_deref()?))).collect();
        self.derive(&shown.iter().map(|shown| shown.1).collect::<Vec<_>>(), self.options, true);
        let is_compound =
            |working: &Working<S>| !matches!(working.sole_use(), Some(Use { ground: Ground::Section(_), .. }));
        let mut equations = Vec::new();
        for (shown, working) in shown.into_iter().filter(|shown| is_compound(shown.1)) {
            self.work_out(self.posed.formula(working, None), Some(working), &shown.value, self.options, &mut equations);
        }
        self.add_step("What is shown", equations);
    }

    fn answers(&mut self) {
        let questions = &self.posed.questions;
        self.derive(
            &questions.iter().filter_map(|question| question.answer.working.as_deref()).collect::<Vec<_>>(),
            self.options,
            false,
        );
        let mut equations = Vec::new();
        for question in questions {
            let (working, symbol) = (question.answer.working.as_deref(), self.posed.symbol_of(question));
            self.work_out(symbol, working, &question.answer.value, self.options, &mut equations);
        }
        self.add_step(if questions.len() == 1 { "The answer" } else { "The answers" }, equations);
    }

    fn add_step(&mut self, title: &str, blocks: Document) {
        self.solution.document.extend((!blocks.is_empty()).then(|| Block::heading(2, title)).into_iter().chain(blocks));
    }

    /// The steps to all that these ask of sections, one section after another.
    fn derive(&mut self, workings: &[&Working<S>], options: &ReportOptions, is_whole: bool) {
        let (section, references) = (self.posed.section, &self.posed.references);
        let mut asked: Vec<_> = workings.iter().flat_map(|working| working.inquiries()).collect();
        let mut all: Vec<SectionResults<S>> = section.results.iter().filter(|_| is_whole).cloned().collect();
        for (inquiry, _) in &asked {
            if !all.iter().any(|known| Rc::ptr_eq(&known.view.section, &inquiry.view.section)) {
                let view = SectionView::new(inquiry.view.section.clone(), inquiry.view.system);
                let (system, axes, fixed) = (section.system, section.axes(), section.fixed.clone());
                all.push(SectionResults { view, system, axes, turns: Vec::new(), notes: Vec::new(), fixed });
            }
        }
        let is_by = |method: Method| self.posed.questions.iter().any(|question| question.method == Some(method));
        for results in &all {
            let is_main =
                section.results.as_ref().is_some_and(|main| Rc::ptr_eq(&main.view.section, &results.view.section));
            let mut steps = Steps::new(results, references, options);
            (steps.by_integration, steps.by_mohr) = (is_by(Method::Integration), is_by(Method::Mohr));
            let mut document = if is_whole && is_main { steps.whole_method() } else { Vec::new() };
            let is_of_this = |inquiry: &Inquiry<S>| Rc::ptr_eq(&inquiry.view.section, &results.view.section);
            let of_this = || asked.iter().map(|(inquiry, _)| inquiry).filter(|inquiry| is_of_this(inquiry));
            of_this().for_each(|inquiry| steps.answer(inquiry.asked, &inquiry.view));
            of_this().for_each(|inquiry| steps.circle_for(inquiry));
            // The steps of a whole section may have given a result of its cracked piece.
            asked.retain(|(inquiry, value)| {
                references.owner_of(&inquiry.view).is_none()
                    || !value.number().is_ok_and(|number| steps.has_concluded(&references.symbol(inquiry), &number))
            });
            let (derived, needs) = (std::mem::take(&mut steps.document), std::mem::take(&mut steps.needs));
            steps.concluded.clear();
            steps.gather(&needs, !document.is_empty());
            document.extend([std::mem::take(&mut steps.document), derived].concat());
            let whose = references.owner_of(&results.view).map_or("the section so far", |owner| &owner.words);
            for block in document.iter_mut().filter(|_| !is_main) {
                if let Block::Heading(2, title) = block {
                    *title = format!("{title}, for {whose}");
                }
            }
            self.solution.document.append(&mut document);
            if is_main {
                self.note_for_figures(steps, &needs);
            }
        }
    }

    fn note_for_figures(&mut self, steps: Steps<S>, needs: &Needs<S>) {
        let solution = &mut self.solution;
        solution.has_parts |= !needs.is_empty();
        solution.has_centroid |= needs.centroid.contains(&true);
        solution.has_principal_axes |= steps.has_principal_axes;
        if solution.elements.is_empty() {
            solution.elements = steps.elements;
        }
        solution.circles.extend(steps.circles);
        solution.diagrams.extend(steps.diagrams);
    }

    /// Adds the equation that puts the derived values into an expression, after those of its variables.
    fn work_out(
        &self,
        symbol: Math,
        working: Option<&Working<S>>,
        value: &Value<S>,
        options: &ReportOptions,
        equations: &mut Document,
    ) {
        let mut members = vec![symbol];
        if let Some(working) = working {
            self.work_out_variables(working, options, equations);
            members.push(self.posed.formula(working, None));
            members.extend(working.sole_use().is_none().then(|| self.filled(working, options)));
        }
        let block = match value {
            Value::Number(number) => equation(members, number, options),
            other => {
                members.dedup();
                Block::Equation(members.into_iter().take(1).chain([options.given(other)]).collect())
            }
        };
        // A variable that is asked for has had its equation already.
        let ends = |block: &Block| {
            if let Block::Equation(members) = block {
                Some([members.first().cloned(), members.last().cloned()])
            } else {
                None
            }
        };
        if !equations.iter().any(|earlier| ends(earlier) == ends(&block)) {
            equations.push(block);
        }
    }

    fn work_out_variables(&self, working: &Working<S>, options: &ReportOptions, equations: &mut Document) {
        for used in &working.uses {
            if let Ground::Variable(inner) = &used.ground {
                let name = Math::symbol(used.name());
                self.work_out(name, Some(inner), &self.posed.section.in_report_form(&used.value), options, equations);
            }
        }
    }

    fn filled(&self, working: &Working<S>, options: &ReportOptions) -> Math {
        laid_out(&working.expression, &|piece| match self.posed.section.in_report_form(&working.use_at(piece)?.value) {
            Value::Number(number) if options.is_exact => Some(options.math(&number)),
            value => Some(options.given(&value)),
        })
    }

    /// The steps in the letters of the unknowns, the equations that they come to, and the roots.
    fn unknowns(&mut self, solving: &Solving<S>) {
        let lettered = ReportOptions { has_letters: true, ..*self.options };
        self.derive(
            &solving.conditions.iter().map(|condition| &*condition.working).collect::<Vec<_>>(),
            &lettered,
            false,
        );
        let mut blocks = Vec::new();
        for condition in &solving.conditions {
            self.work_out_variables(&condition.working, &lettered, &mut blocks);
            blocks.extend(self.condition(condition, &lettered));
        }
        let has_equations = solving.has_equations();
        for unknown in &solving.unknowns {
            let lead = match (&unknown.choice, has_equations) {
                (Choice::Between(ends), true) => {
                    Inline::mixed("The least root between {} and {} is", ends.iter().map(|end| lettered.given(end)))
                }
                (Choice::Between(_), false) => vec![Inline::text("The least value that meets this is")],
                (Choice::Among(..), _) => {
                    vec![Inline::text("Of the values to choose from, the first that meets this is")]
                }
                (Choice::Profiles(_), _) => {
                    vec![Inline::text("Of the profiles in order of weight, the first that meets this is")]
                }
            };
            blocks.push(Block::Paragraph(lead));
            self.work_out(Math::symbol(&unknown.name), None, &unknown.value, self.options, &mut blocks);
        }
        let names: Vec<&str> = solving.unknowns.iter().map(|unknown| unknown.name.as_str()).collect();
        let noun = if has_equations { "equation" } else { "condition" };
        self.add_step(
            &format!("The {noun}{} for {}", if solving.conditions.len() > 1 { "s" } else { "" }, names.join(" and ")),
            blocks,
        );
    }

    /// In symbols, with the results put in, and for an equation with all on one side.
    fn condition(&self, condition: &Condition<S>, lettered: &ReportOptions) -> Document {
        let mut forms = vec![self.posed.formula(&condition.working, None), self.filled(&condition.working, lettered)];
        for (comparison, sides) in &condition.comparisons {
            let [Value::Number(left), Value::Number(right)] = sides else { continue };
            let difference = Quantity::new(left.magnitude - right.magnitude, left.unit);
            let numerator = lettered.in_letters(&difference).flatten().and_then(|text| numerator_of(&text));
            forms.extend(match (comparison, numerator) {
                (Comparison::Equal, Some(numerator)) => {
                    Some(numerator.related(sign_of(*comparison), Math::number(0.0, 1)))
                }
                _ => None,
            });
        }
        forms.dedup_by_key(|form| form.plain());
        forms.into_iter().map(|form| Block::Equation(vec![form])).collect()
    }
}

fn numerator_of(formula: &str) -> Option<Math> {
    let whole = parsed(formula)?;
    let numerator = match &whole.kind {
        ExpressionKind::Binary(Operator::Arithmetic(Operation::Divide), sides) => &sides[0],
        _ => &whole,
    };
    let numerator = laid_out(numerator, &|_| None);
    Some(numerator.without_sign().unwrap_or(numerator))
}
