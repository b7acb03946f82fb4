//! A problem with all that it takes to check its answers elsewhere: in a browser, or in a course's question bank.

use super::solution::{figure_of, heading, worked};
use super::statement::{givens, prompts};
use crate::document::{Block, Document, Drawing, Inline, Posed, ReportOptions};
use crate::eval::EvaluatedSection;
use crate::marking::{Key, Slips, slips_for};
use crate::number::{Quantity, Scalar, System};

/// The exercises of one variant.
pub struct Worksheet {
    /// Whose it is; empty if there is only one.
    pub owner: String,
    pub exercises: Vec<Exercise>,
}

pub struct Exercise {
    pub heading: String,
    /// Whether it is only text.
    pub is_preface: bool,
    pub givens: Document,
    pub figure: Option<Drawing>,
    pub tasks: Vec<ExerciseTask>,
    pub solution: Document,
    /// The units that it is stated in, and its parameters in those, by name.
    pub system: Option<System>,
    pub parameters: Vec<(String, f64)>,
}

pub struct ExerciseTask {
    pub prompt: Vec<Inline>,
    pub key: Key,
    pub slips: Slips,
}

impl Exercise {
    pub fn of<S: Scalar>(section: &EvaluatedSection<S>, options: &ReportOptions) -> Self {
        S::start_afresh();
        let posed = Posed::of(section);
        let task = |(question, prompt): (&&_, _)| ExerciseTask {
            prompt,
            key: Key::of(question, options.digits),
            slips: slips_for(section, question),
        };
        let (explained, steps) = if posed.questions.is_empty() { (None, Vec::new()) } else { worked(&posed, options) };
        let in_system = |value: Quantity<S>| section.system.map_or(value, |system| value.converted(system)).value();
        let mut parameters: Vec<(String, f64)> =
            section.parameters().map(|(name, value)| (name.to_string(), in_system(*value))).collect();
        parameters.sort_by(|a, b| a.0.cmp(&b.0));
        Self {
            heading: heading(section.number, None, section.title.clone()),
            is_preface: section.number.is_none(),
            givens: givens(&posed, options),
            figure: figure_of(&posed, None, options),
            tasks: posed.questions.iter().zip(prompts(&posed, options)).map(task).collect(),
            solution: explained.map(Block::Figure).into_iter().chain(steps).collect(),
            system: section.system,
            parameters,
        }
    }
}
