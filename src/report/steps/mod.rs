//! The hand method, with the numbers put in.

mod own;
mod principal;
mod tables;

pub use own::described;

use super::{Block, Document, Inline, Math, Options, formula};
use crate::eval::Readout;
use crate::number::{Quantity, Scalar};
use crate::section::{Ledger, Metric, Section, Weighing};
use crate::shapes::Measure;

pub fn steps<S: Scalar>(readout: &Readout<S>, options: &Options) -> Document {
    let section = &*readout.view.section;
    let mut steps = Steps { readout, section, ledger: Ledger::of(section), options, document: Vec::new(), count: 0 };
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

struct Steps<'a, S> {
    readout: &'a Readout<S>,
    section: &'a Section<S>,
    ledger: Ledger<S>,
    options: &'a Options,
    document: Document,
    count: usize,
}

const AXES: [&str; 3] = ["x", "y", "z"];
const LENGTH: Metric = Metric::Length(1);
const MOMENT: Metric = Metric::Weighted(2);

/// Names, and what stands in for them.
type Values<'a> = [(&'a str, Math)];

impl<S: Scalar> Steps<'_, S> {
    fn step(&mut self, title: &str) {
        self.count += 1;
        self.document.push(Block::heading(2, format!("Step {}. {title}", self.count)));
    }

    fn say(&mut self, text: impl Into<String>) {
        self.document.push(Block::Paragraph(vec![Inline::text(text)]));
    }

    fn reading(&self, quantity: &Quantity<S>) -> Math {
        self.options.math(quantity)
    }

    fn number(&self, value: S, metric: Metric) -> Math {
        self.reading(&self.readout.quantity(value, metric))
    }

    /// The letter for what the section is weighed by.
    fn total_letter(&self) -> &'static str {
        letter(self.section.weighing.measure())
    }

    fn is_weighted(&self) -> bool {
        !matches!(self.section.weighing, Weighing::By(Measure::Area | Measure::Length | Measure::Volume))
    }

    /// A formula with the section's names for its axes, and its letter for the total `M`.
    fn symbolic(&self, text: &str) -> Math {
        formula::with_values(text, &|name| {
            let renamed = self.readout.axes.rename(name);
            match (name, &self.section.weighing) {
                ("M_i", Weighing::Transformed(_)) => Some(formula::typeset("n_i*A_i")),
                ("M" | "M_i", _) => Some(Math::symbol(&name.replace('M', self.total_letter()))),
                ("dx" | "dy" | "dz", _) => Some(Math::symbol(&renamed)),
                _ => (renamed != name).then(|| Math::symbol(&renamed)),
            }
        })
    }

    /// `name = formula = the formula with the values put in = result`, less any member that repeats the one before.
    fn work(&mut self, name: &str, text: &str, values: &Values, result: Quantity<S>) {
        self.work_as(name, text, text, values, result);
    }

    /// For where the numbers go into another form than the one shown, as for a sum.
    fn work_as(&mut self, name: &str, text: &str, numeric: &str, values: &Values, result: Quantity<S>) {
        let filled = formula::with_values(numeric, &|own| {
            values.iter().find(|value| value.0 == own).map(|value| value.1.clone())
        });
        self.conclude(vec![self.symbolic(name), self.symbolic(text), filled], &result);
    }

    fn conclude(&mut self, mut members: Vec<Math>, result: &Quantity<S>) {
        let mut ending = self.options.conclusion(result);
        // Formulas put into formulas soon grow past reading, and say no more than the result does.
        members.retain(|member| {
            *member != self.reading(result)
                && !(self.options.is_exact && (member.plain().len() > 150 || member.plain().contains('≈')))
        });
        members.append(&mut ending);
        members.dedup_by_key(|member| member.plain());
        self.document.push(Block::Equation(members));
    }
}

fn letter(measure: Measure) -> &'static str {
    match measure {
        Measure::Length => "L",
        Measure::Area => "A",
        Measure::Volume => "V",
        Measure::Mass => "m",
    }
}
