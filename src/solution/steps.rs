//! The order of the steps, and the helpers that write them.

use crate::document::{Block, Document, Inline, Math, ReportOptions, typeset};
use crate::eval::SectionResults;
use crate::number::{Quantity, Scalar};
use crate::section::{PartsTable, ResultDimension, Section, Weighting};
use crate::shapes::Measure;

pub fn steps<S: Scalar>(results: &SectionResults<S>, options: &ReportOptions) -> Document {
    let section = &*results.view.section;
    let mut steps =
        Steps { results, section, parts_table: PartsTable::of(section), options, document: Vec::new(), count: 0 };
    if section.part_without_area().is_none() {
        steps.parts_and_centroid();
        steps.own_moments();
        steps.parallel_axes();
    }
    if section.is_spatial() {
        steps.principal_in_space();
    } else {
        steps.principal();
        steps.rotations();
    }
    steps.radii();
    steps.invariants();
    steps.document
}

pub struct Steps<'a, S> {
    pub(super) results: &'a SectionResults<S>,
    pub(super) section: &'a Section<S>,
    pub(super) parts_table: PartsTable<S>,
    pub(super) options: &'a ReportOptions,
    pub(super) document: Document,
    count: usize,
}

pub const AXES: [&str; 3] = ["x", "y", "z"];
pub const LENGTH: ResultDimension = ResultDimension::Length(1);
pub const MOMENT: ResultDimension = ResultDimension::Weighted(2);

/// The symbols of a formula, and the values to substitute for them.
pub type Values<'a> = [(&'a str, Math)];

impl<S: Scalar> Steps<'_, S> {
    pub(super) fn step(&mut self, title: &str) {
        self.count += 1;
        self.document.push(Block::heading(2, format!("Step {}. {title}", self.count)));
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
        letter(self.section.weighting.measure())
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

    pub(super) fn conclude(&mut self, mut members: Vec<Math>, result: &Quantity<S>) {
        let mut ending = self.options.conclusion(result);
        // Exact values substituted into a formula soon become unreadable and add nothing to the result, so members over
        // 150 bytes, about two lines, are dropped.
        members.retain(|member| {
            *member != self.reading(result)
                && !(self.options.is_exact && (member.plain().len() > 150 || member.plain().contains('≈')))
        });
        members.append(&mut ending);
        members.dedup_by_key(|member| member.plain());
        self.document.push(Block::Equation(members));
    }
}

pub fn letter(measure: Measure) -> &'static str {
    match measure {
        Measure::Length => "L",
        Measure::Area => "A",
        Measure::Volume => "V",
        Measure::Mass => "m",
    }
}
