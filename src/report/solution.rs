//! Worked solutions and students' sheets, for one section or a whole problem set.

use super::results;
use super::statement::{paragraph, statement};
use crate::document::{Block, Document, Drawing, Inline, Medium, PaperLayout, Posed, ReportOptions};
use crate::eval::{Entry, EvaluatedSection, SectionResults};
use crate::figure::{self, Explanation, Purpose};
use crate::number::Scalar;
use crate::section::{Plot, RotatedAxes, SectionView};
use crate::solution::{Derivation, solve};

/// A longer script is truncated, so that its listing does not swamp the solution.
const MOST_SCRIPT_LINES: usize = 400;
const MOST_LINES_BESIDE: usize = 36;
const DIGITS_IN_A_COLUMN: f64 = 50.0;

/// One section's part of a book.
pub struct Chapter {
    /// The name of its script, if there are several.
    pub script: Option<String>,
    pub title: Option<String>,
    /// Its number in its script, if that is to be kept, since the ids of its questions have it.
    pub number: Option<usize>,
    /// Whether it is only text, such as the introduction to a sheet. It then has no number.
    pub is_preface: bool,
    pub body: Document,
}

pub fn book(title: &str, chapters: Vec<Chapter>, purpose: Purpose) -> Document {
    let problems: Vec<&Chapter> = chapters.iter().filter(|chapter| !chapter.is_preface).collect();
    let only_title = if let [only] = &problems[..] { only.title.as_deref() } else { None };
    let (mut document, has_several) = (vec![Block::heading(0, only_title.unwrap_or(title))], problems.len() > 1);
    document.extend((has_several && purpose != Purpose::Problem).then_some(Block::Contents));
    let mut numbers = 1..;
    for mut chapter in chapters {
        let number = (has_several && !chapter.is_preface).then(|| chapter.number.or(numbers.next())).flatten();
        let heading = heading(number, chapter.script, chapter.title.filter(|_| has_several || chapter.is_preface));
        // The heading goes with what is kept on one page.
        let start = usize::from(matches!(chapter.body.first(), Some(Block::Begin(PaperLayout::Beside))));
        chapter.body.splice(start..start, (!heading.is_empty()).then(|| Block::heading(1, heading)));
        document.extend(chapter.body);
    }
    document
}

/// A title that begins with a digit has a number of its own.
pub fn heading(number: Option<usize>, script: Option<String>, title: Option<String>) -> String {
    let is_numbered =
        title.as_ref().is_some_and(|title| title.trim_start().starts_with(|first: char| first.is_ascii_digit()));
    let names = script.into_iter().chain(title).collect::<Vec<_>>().join(": ");
    match number.filter(|_| !is_numbered) {
        Some(number) if names.is_empty() => format!("Problem {number}"),
        Some(number) => format!("{number}. {names}"),
        None => names,
    }
}

/// The problem or its solution. A section with neither parts nor a statement poses no problem.
pub fn body<S: Scalar>(section: &EvaluatedSection<S>, purpose: Purpose, options: &ReportOptions) -> Option<Document> {
    S::start_afresh();
    let posed = Posed::of(section);
    if purpose == Purpose::Problem || is_preface(section) {
        return Some(beside(statement(&posed, options), figure_of(&posed, None, options)))
            .filter(|blocks| !blocks.is_empty());
    } else if posed.questions.is_empty() {
        return Some(whole_method(&posed, solve(&posed, options), options));
    }
    let (figure, steps) = worked(&posed, options);
    let rest =
        [results::entries(section, options, Entry::is_beside_the_problem), results::closing(section, options)].concat();
    Some([beside(statement(&posed, options), figure), in_columns([steps, demoted(rest)].concat())].concat())
}

pub fn figure_of<S: Scalar>(
    posed: &Posed<S>,
    explanation: Option<&Explanation>,
    options: &ReportOptions,
) -> Option<Drawing> {
    posed.section.results.as_ref().map(|results| figure::problem(posed, results, options, Medium::Print, explanation))
}

/// The steps to the answers, after the figure that they refer to.
pub fn worked<S: Scalar>(posed: &Posed<S>, options: &ReportOptions) -> (Option<Drawing>, Document) {
    let (section, solution) = (posed.section, solve(posed, options));
    let Derivation { has_parts, has_centroid, has_principal_axes, .. } = solution;
    let explanation = Explanation { has_parts, has_centroid, has_principal_axes, elements: &solution.elements };
    let figure = figure_of(posed, Some(&explanation), options);
    let mut steps = solution.document;
    let answers = steps.iter().rposition(|block| matches!(block, Block::Heading(2, _))).unwrap_or(0);
    let circle = |view: &SectionView<S>| {
        let turns = view.angle.map(|angle| RotatedAxes { angle, pole: None }).into_iter().collect();
        let results = SectionResults { view: view.about(view.pole, None), turns, ..section.results.clone()? };
        Some(Block::Figure(figure::mohr(&results, Medium::Print, Some(&posed.references.point_words(view.pole)))))
    };
    // A circle with turned axes has all that the plain one has.
    let is_repeated = |view: &SectionView<S>| {
        view.angle.is_none()
            && solution
                .circles
                .iter()
                .any(|other| other.angle.is_some() && posed.references.is_same_pole(other.pole, view.pole))
    };
    let circles = solution.circles.iter().filter(|view| !is_repeated(view)).filter_map(circle);
    steps.splice(answers..answers, circles.chain(diagrams(section, &solution.diagrams)));
    (figure, steps)
}

fn diagrams<S: Scalar>(section: &EvaluatedSection<S>, wanted: &[(Plot, SectionView<S>)]) -> Document {
    let diagram = |(plot, view): &(Plot, SectionView<S>)| {
        figure::contours(&SectionResults { view: view.clone(), ..section.results.clone()? }, *plot, Medium::Print).ok()
    };
    wanted.iter().filter_map(diagram).map(Block::Figure).collect()
}

pub fn is_preface<S>(section: &EvaluatedSection<S>) -> bool {
    section.results.is_none()
        && !section.entries.is_empty()
        && section.entries.iter().all(|entry| matches!(entry, Entry::Text(_)))
}

/// The two are kept on one page, so a long text has its figure under it instead.
fn beside(text: Document, figure: Option<Drawing>) -> Document {
    let lines = |block: &Block| match block {
        Block::Code(code) => code.lines().map(|line| 1 + line.len() / 50).sum(),
        Block::List(items) => 2 * items.len(),
        Block::Paragraph(content) => {
            1 + content.iter().map(|inline| if let Inline::Text(text) = inline { text.len() } else { 8 }).sum::<usize>()
                / 50
        }
        _ => 2,
    };
    let is_short = text.iter().map(lines).sum::<usize>() <= MOST_LINES_BESIDE;
    let blocks: Document = text.into_iter().chain(figure.map(Block::Figure)).collect();
    if is_short && !blocks.is_empty() {
        [vec![Block::Begin(PaperLayout::Beside)], blocks, vec![Block::End]].concat()
    } else {
        blocks
    }
}

/// What is too wide or too long for a column interrupts them.
fn in_columns(blocks: Document) -> Document {
    let is_wide = |block: &Block| match block {
        Block::Table(table) => table.is_wide(),
        Block::Equation(members) => members.iter().any(|member| member.unbroken_width() > DIGITS_IN_A_COLUMN),
        _ => false,
    };
    let mut document = Vec::new();
    let mut column: Document = Vec::new();
    for block in blocks {
        if !is_wide(&block) {
            column.push(block);
            continue;
        }
        // Its heading and the words that lead to it stay with it.
        let lead = column
            .iter()
            .rposition(|block| !matches!(block, Block::Heading(..) | Block::Paragraph(_)))
            .map_or(0, |last| last + 1);
        let heading = column[lead..].iter().position(|block| matches!(block, Block::Heading(..)));
        let lead = column.split_off(lead + heading.unwrap_or(0));
        document.extend(as_columns(std::mem::take(&mut column)).into_iter().chain(lead).chain([block]));
    }
    [document, as_columns(column)].concat()
}

fn as_columns(blocks: Document) -> Document {
    if blocks.len() < 2 {
        blocks
    } else {
        [vec![Block::Begin(PaperLayout::Columns)], blocks, vec![Block::End]].concat()
    }
}

fn demoted(document: Document) -> Document {
    let lower = |block| if let Block::Heading(level, text) = block { Block::Heading(level + 1, text) } else { block };
    document.into_iter().map(lower).collect()
}

/// For a section that asks nothing: its script, all the steps, and all the results.
fn whole_method<S: Scalar>(posed: &Posed<S>, solution: Derivation<S>, options: &ReportOptions) -> Document {
    let (section, mut document) = (posed.section, solution.document);
    let purpose = if options.has_all { Purpose::Design } else { Purpose::Answer };
    let figure =
        section.results.as_ref().map(|results| figure::answer(results, purpose, Medium::Print, &solution.elements));
    // With all results, they follow under headings of their own.
    document.extend(diagrams(section, if options.has_all { &[] } else { &solution.diagrams }));
    if let Some(results) = &section.results {
        document
            .extend([Block::heading(2, "Mohr's circle"), Block::Figure(figure::mohr(results, Medium::Print, None))]);
        let has_shear = results.view.load.is_some_and(|load| load.has_shear());
        let plots =
            [(Plot::Normal, true), (Plot::Shear, has_shear), (Plot::VonMises, has_shear), (Plot::Warping, true)]
                .into_iter()
                .filter(|(_, applies)| *applies && options.has_all);
        for drawing in plots.filter_map(|(plot, _)| figure::contours(results, plot, Medium::Print).ok()) {
            document.extend([Block::heading(2, &drawing.description), Block::Figure(drawing)]);
        }
    }
    document.push(Block::heading(2, "Results"));

    let text: Document = section.paragraphs().map(|text| paragraph(text, options)).collect();
    let results = [
        results::entries(section, options, |entry| !matches!(entry, Entry::Text(_))),
        results::closing(section, options),
    ]
    .concat();
    document.extend(demoted(results));
    [beside([text, vec![Block::Code(script(section))]].concat(), figure), in_columns(document)].concat()
}

/// A section's own text, after the definitions that it inherits.
fn script<S>(section: &EvaluatedSection<S>) -> String {
    let pieces = section.inherited.iter().chain([&section.span]).map(|span| span.text().trim_end());
    let lines: Vec<&str> = pieces.flat_map(str::lines).collect();
    let more = lines.len().saturating_sub(MOST_SCRIPT_LINES);
    lines[..lines.len() - more].join("\n")
        + &if more > 0 { format!("\n# and {more} more lines") } else { String::new() }
}
