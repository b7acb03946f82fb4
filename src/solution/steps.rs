//! The steps for one section, and the helpers that write them.

use super::needs::Needs;
use crate::document::{Block, Document, DrawnElement, Inline, Math, References, ReportOptions, typeset};
use crate::eval::SectionResults;
use crate::number::{Quantity, Scalar};
use crate::section::{PartsTable, Plot, ResultDimension, Section, SectionView, Weighting};
use crate::shapes::Measure;

pub struct Steps<'a, S> {
    pub results: &'a SectionResults<S>,
    pub section: &'a Section<S>,
    pub parts_table: PartsTable<S>,
    pub references: &'a References<S>,
    pub options: &'a ReportOptions,
    pub document: Document,
    /// Whether it is the whole hand method, and not the way to some answers.
    pub is_whole: bool,
    pub by_integration: bool,
    pub by_mohr: bool,
    pub has_principal_axes: bool,
    pub needs: Needs<S>,
    /// The name and the value that each equation so far has come to.
    pub concluded: Vec<(String, f64)>,
    pub elements: Vec<DrawnElement>,
    /// The axes that Mohr's circles were made for.
    pub circles: Vec<SectionView<S>>,
    /// The diagrams along walls that the steps refer to, each with its load.
    pub diagrams: Vec<(Plot, SectionView<S>)>,
}

pub const AXES: [&str; 3] = ["x", "y", "z"];
pub const LENGTH: ResultDimension = ResultDimension::Length(1);
pub const MOMENT: ResultDimension = ResultDimension::Weighted(2);

/// The symbols of a formula, and the values to substitute for them.
pub type Values<'a> = [(&'a str, Math)];

impl<'a, S: Scalar> Steps<'a, S> {
    pub fn new(results: &'a SectionResults<S>, references: &'a References<S>, options: &'a ReportOptions) -> Self {
        Self {
            results,
            section: &results.view.section,
            parts_table: PartsTable::of(&results.view.section),
            references,
            options,
            document: Vec::new(),
            is_whole: false,
            by_integration: false,
            by_mohr: false,
            has_principal_axes: false,
            needs: Needs::default(),
            concluded: Vec::new(),
            elements: Vec::new(),
            circles: Vec::new(),
            diagrams: Vec::new(),
        }
    }

    /// Whether the section is one part, so that it needs no tables.
    pub(super) fn is_lone(&self) -> bool {
        !self.is_whole && self.parts_table.correction.is_none() && self.parts_table.lines.len() == 1
    }

    pub(super) fn has_concluded(&self, symbol: &Math, result: &Quantity<S>) -> bool {
        let (name, value) = (symbol.plain(), result.value());
        self.concluded.iter().any(|known| known.0 == name && (known.1 - value).abs() <= 1e-9 * value.abs())
    }

    /// Words with mathematics between them: each `{}` takes the next of `maths`.
    pub(super) fn say_with(&mut self, text: &str, maths: impl IntoIterator<Item = Math>) {
        self.document.push(Block::Paragraph(Inline::mixed(text, maths)));
    }

    /// A step that has this title already goes on.
    pub(super) fn step(&mut self, title: &str) {
        let last = self.document.iter().rfind(|block| matches!(block, Block::Heading(2, _)));
        if !matches!(last, Some(Block::Heading(_, last)) if last == title) {
            self.document.push(Block::heading(2, title));
        }
    }

    pub(super) fn say(&mut self, text: impl Into<String>) {
        self.document.push(Block::Paragraph(vec![Inline::text(text)]));
    }

    pub(super) fn reading(&self, quantity: &Quantity<S>) -> Math {
        self.options.math(quantity)
    }

    pub(super) fn number(&self, value: S, dimension: ResultDimension) -> Math {
        self.reading(&self.results.quantity(value, dimension))
    }

    /// The letter for what the section is weighed by.
    pub(super) fn total_letter(&self) -> &'static str {
        self.section.weighting.measure().letter()
    }

    pub(super) fn is_weighted(&self) -> bool {
        !matches!(self.section.weighting, Weighting::By(Measure::Area | Measure::Length | Measure::Volume))
    }

    /// A formula with the section's names for its axes, and its letter for the total `M`.
    pub(super) fn symbolic(&self, text: &str) -> Math {
        typeset::with_values(text, &|name| {
            let renamed = self.results.axes.rename(name);
            match (name, &self.section.weighting) {
                ("M_i", Weighting::Transformed(_)) => Some(typeset::typeset("n_i*A_i")),
                ("M" | "M_i", _) => Some(Math::symbol(&name.replace('M', self.total_letter()))),
                ("dx" | "dy" | "dz", _) => Some(Math::symbol(&renamed)),
                _ => (renamed != name).then(|| Math::symbol(&renamed)),
            }
        })
    }

    /// Writes `name = formula = the formula with the values put in = result`, omitting any member that repeats the one
    /// before.
    pub(super) fn work(&mut self, name: &str, text: &str, values: &Values, result: Quantity<S>) {
        self.work_as(name, text, text, values, result);
    }

    /// Like `work`, but substitutes the values into `numeric` and not into the formula shown, as a sum needs.
    pub(super) fn work_as(&mut self, name: &str, text: &str, numeric: &str, values: &Values, result: Quantity<S>) {
        let filled = typeset::with_values(numeric, &|symbol| {
            values.iter().find(|value| value.0 == symbol).map(|value| value.1.clone())
        });
        self.conclude(vec![self.symbolic(name), self.symbolic(text), filled], &result);
    }

    pub(super) fn conclude(&mut self, members: Vec<Math>, result: &Quantity<S>) {
        self.concluded.extend(members.first().map(|name| (name.plain(), result.value())));
        self.document.push(equation(members, result, self.options));
    }
}

/// The members, less any that adds nothing, and then the result.
pub fn equation<S: Scalar>(mut members: Vec<Math>, result: &Quantity<S>, options: &ReportOptions) -> Block {
    // Exact values substituted into a formula soon become unreadable and add nothing to the result, so members over
    // 150 bytes, about two lines, are dropped. An integral is what the reader came for, and stays.
    let is_unreadable = |text: String| !text.contains(['∫', '[']) && (text.len() > 150 || text.contains('≈'));
    let (reading, has_formulas) = (options.math(result), options.is_exact || options.has_letters);
    let rest = members.split_off(members.len().min(1));
    members.extend(
        rest.into_iter().filter(|member| *member != reading && !(has_formulas && is_unreadable(member.plain()))),
    );
    members.extend(options.conclusion(result));
    members.dedup_by_key(|member| member.plain());
    Block::Equation(members)
}
