//! Worked solutions and students' sheets, for one section or a whole problem set.

use super::figure::{self, Medium, Purpose};
use super::{Block, Document, Inline, Options, design, results, steps};
use crate::eval::{Readout, Solved};
use crate::number::Scalar;
use crate::section::Plot;

/// A longer script is cut short.
const MOST_SCRIPT_LINES: usize = 400;

/// The sections of one script, with what sets them apart from those of others.
pub struct Chapter<'a, S> {
    pub name: Option<String>,
    pub sections: &'a [Solved<S>],
}

pub fn solutions<S: Scalar>(title: &str, chapters: &[Chapter<S>], purpose: Purpose, options: &Options) -> Document {
    let is_listed = |solved: &&Solved<S>| purpose != Purpose::Problem || solved.readout.is_some();
    let all: Vec<(&Chapter<S>, &Solved<S>)> = chapters
        .iter()
        .flat_map(|chapter| chapter.sections.iter().filter(is_listed).map(move |solved| (chapter, solved)))
        .collect();
    let mut document =
        vec![Block::heading(0, if let [(_, Solved { title: Some(own), .. })] = all[..] { own } else { title })];
    document.extend((all.len() > 1 && purpose != Purpose::Problem).then_some(Block::Contents));
    for (index, (chapter, solved)) in all.iter().enumerate() {
        if all.len() > 1 {
            document.extend((purpose != Purpose::Problem).then_some(Block::PageBreak));
            let names: Vec<&str> = chapter.name.iter().chain(&solved.title).map(String::as_str).collect();
            document.push(Block::heading(
                1,
                format!("{}. {}", index + 1, if names.is_empty() { title.to_owned() } else { names.join(": ") }),
            ));
        } else {
            document.extend(chapter.name.iter().map(|name| Block::heading(1, name)));
        }
        match (purpose, &solved.readout) {
            (Purpose::Problem, Some(readout)) => {
                document.push(Block::Figure(figure::section(readout, purpose, Medium::Page)));
                document.extend(givens(readout, options));
            }
            _ => document.extend(solution(solved, options)),
        }
    }
    document
}

/// What a problem needs that its figure does not show.
fn givens<S: Scalar>(readout: &Readout<S>, options: &Options) -> Option<Block> {
    let mut lines: Vec<String> = Vec::new();
    for material in readout.view.section.composite.added().filter_map(|piece| piece.substance.material.as_ref()) {
        let constants = [("E", material.modulus), ("fy", material.strength), ("density", material.density)];
        let known =
            constants.into_iter().filter_map(|(name, value)| Some(format!("{name} = {}", value?.text(options.digits))));
        let line = format!("{}: {}", material.name, known.collect::<Vec<_>>().join(", "));
        if !lines.contains(&line) {
            lines.push(line);
        }
    }
    lines.extend(design::load_text(readout, options).map(|load| format!("load: {load}")));
    (!lines.is_empty()).then(|| Block::List(lines.into_iter().map(|line| vec![Inline::Text(line)]).collect()))
}

fn solution<S: Scalar>(solved: &Solved<S>, options: &Options) -> Document {
    S::start_afresh();
    let mut document = vec![Block::Code(script(solved))];
    if let Some(readout) = &solved.readout {
        document.push(Block::Figure(figure::section(
            readout,
            if options.has_all { Purpose::Design } else { Purpose::Answer },
            Medium::Page,
        )));
        document.extend(steps::steps(readout, options));
        document.extend([Block::heading(2, "Mohr's circle"), Block::Figure(figure::mohr(readout, Medium::Page))]);
        let has_shear = readout.view.load.is_some_and(|load| load.has_shear());
        let plots =
            [(Plot::Normal, true), (Plot::Shear, has_shear), (Plot::VonMises, has_shear), (Plot::Warping, true)]
                .into_iter()
                .filter(|(_, applies)| *applies && options.has_all);
        for drawing in plots.filter_map(|(plot, _)| figure::contours(readout, plot, Medium::Page).ok()) {
            document.extend([Block::heading(2, &drawing.description), Block::Figure(drawing)]);
        }
    }
    document.push(Block::heading(2, "Results"));
    let results = results::section(solved, None, &Options { has_steps: false, ..*options });
    document.extend(
        results
            .into_iter()
            .map(|block| if let Block::Heading(level, text) = block { Block::Heading(level + 1, text) } else { block }),
    );
    document
}

/// A section's own text, after the definitions that it inherits.
fn script<S>(solved: &Solved<S>) -> String {
    let pieces = solved.inherited.iter().chain([&solved.span]).map(|span| span.text().trim_end());
    let lines: Vec<&str> = pieces.flat_map(str::lines).collect();
    let more = lines.len().saturating_sub(MOST_SCRIPT_LINES);
    lines[..lines.len() - more].join("\n")
        + &if more > 0 { format!("\n# and {more} more lines") } else { String::new() }
}
