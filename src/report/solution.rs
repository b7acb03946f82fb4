//! Worked solutions and students' sheets, for one section or a whole problem set.

use super::results;
use crate::document::captions::load_text;
use crate::document::{Block, Document, Inline, Medium, ReportOptions};
use crate::eval::{EvaluatedSection, SectionResults};
use crate::figure::{self, Purpose};
use crate::number::Scalar;
use crate::section::Plot;
use crate::solution::steps;

/// A longer script is truncated, so that its listing does not swamp the solution.
const MOST_SCRIPT_LINES: usize = 400;

/// One section's part of a book.
pub struct Chapter {
    /// The name of its script, if there are several.
    pub script: Option<String>,
    pub title: Option<String>,
    pub body: Document,
}

pub fn book(title: &str, chapters: Vec<Chapter>, purpose: Purpose) -> Document {
    let only_title = if let [only] = &chapters[..] { only.title.as_deref() } else { None };
    let (mut document, has_several) = (vec![Block::heading(0, only_title.unwrap_or(title))], chapters.len() > 1);
    document.extend((has_several && purpose != Purpose::Problem).then_some(Block::Contents));
    for (index, chapter) in chapters.into_iter().enumerate() {
        if has_several {
            document.extend((purpose != Purpose::Problem).then_some(Block::PageBreak));
            let names: Vec<String> = chapter.script.into_iter().chain(chapter.title).collect();
            let name = if names.is_empty() { title.to_owned() } else { names.join(": ") };
            document.push(Block::heading(1, format!("{}. {name}", index + 1)));
        } else {
            document.extend(chapter.script.map(|name| Block::heading(1, name)));
        }
        document.extend(chapter.body);
    }
    document
}

/// The problem or its solution. A section without parts poses no problem.
pub fn body<S: Scalar>(section: &EvaluatedSection<S>, purpose: Purpose, options: &ReportOptions) -> Option<Document> {
    match purpose {
        Purpose::Problem => section.results.as_ref().map(|results| {
            [Block::Figure(figure::section(results, purpose, Medium::Page))]
                .into_iter()
                .chain(givens(results, options))
                .collect()
        }),
        Purpose::Answer | Purpose::Design => Some(solution(section, options)),
    }
}

/// What a problem needs that its figure does not show.
fn givens<S: Scalar>(results: &SectionResults<S>, options: &ReportOptions) -> Option<Block> {
    let mut lines: Vec<String> = Vec::new();
    for material in results.view.section.composite.added().filter_map(|piece| piece.substance.material.as_ref()) {
        let constants = [("E", material.modulus), ("fy", material.strength), ("density", material.density)];
        let known =
            constants.into_iter().filter_map(|(name, value)| Some(format!("{name} = {}", value?.text(options.digits))));
        let line = format!("{}: {}", material.name, known.collect::<Vec<_>>().join(", "));
        if !lines.contains(&line) {
            lines.push(line);
        }
    }
    lines.extend(load_text(results, options).map(|load| format!("load: {load}")));
    (!lines.is_empty()).then(|| Block::List(lines.into_iter().map(|line| vec![Inline::Text(line)]).collect()))
}

fn solution<S: Scalar>(section: &EvaluatedSection<S>, options: &ReportOptions) -> Document {
    S::start_afresh();
    let mut document = vec![Block::Code(script(section))];
    if let Some(results) = &section.results {
        document.push(Block::Figure(figure::section(
            results,
            if options.has_all { Purpose::Design } else { Purpose::Answer },
            Medium::Page,
        )));
        document.extend(steps(results, options));
        document.extend([Block::heading(2, "Mohr's circle"), Block::Figure(figure::mohr(results, Medium::Page))]);
        let has_shear = results.view.load.is_some_and(|load| load.has_shear());
        let plots =
            [(Plot::Normal, true), (Plot::Shear, has_shear), (Plot::VonMises, has_shear), (Plot::Warping, true)]
                .into_iter()
                .filter(|(_, applies)| *applies && options.has_all);
        for drawing in plots.filter_map(|(plot, _)| figure::contours(results, plot, Medium::Page).ok()) {
            document.extend([Block::heading(2, &drawing.description), Block::Figure(drawing)]);
        }
    }
    document.push(Block::heading(2, "Results"));
    let results = results::section(section, None, &ReportOptions { has_steps: false, ..*options });
    document.extend(
        results
            .into_iter()
            .map(|block| if let Block::Heading(level, text) = block { Block::Heading(level + 1, text) } else { block }),
    );
    document
}

/// A section's own text, after the definitions that it inherits.
fn script<S>(section: &EvaluatedSection<S>) -> String {
    let pieces = section.inherited.iter().chain([&section.span]).map(|span| span.text().trim_end());
    let lines: Vec<&str> = pieces.flat_map(str::lines).collect();
    let more = lines.len().saturating_sub(MOST_SCRIPT_LINES);
    lines[..lines.len() - more].join("\n")
        + &if more > 0 { format!("\n# and {more} more lines") } else { String::new() }
}
