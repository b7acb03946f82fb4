//! `sectio report`

use std::path::{Path, PathBuf};

use super::arguments;
use super::exercises::{exercises, key_rows};
use super::host::console::{Console, Status};
use super::host::saving;
use super::rows::{self, RowSections};
use super::scripts::Runner;
use crate::base::{Code, Diagnostic, Problem, SourceResult};
use crate::engine::write::{html, latex, markdown, svg};
use crate::engine::{Block, Document, Formulas, Purpose, SolvedSection, SpreadsheetRow, key, solutions};

pub fn report(console: &mut Console, arguments: &arguments::ReportArguments) -> SourceResult<()> {
    let scripts = super::scripts::with_folders_opened(&arguments.scripts).map_err(Diagnostic::unplaced)?;
    let runner =
        &mut Runner::new(&scripts, if arguments.key { Formulas::Never } else { arguments.detail.formulas(true) })?;
    arguments.variants.table.iter().for_each(|table| runner.disk.inputs.add(table));
    runner.disk.inputs.protect_from(&arguments.output).map_err(Diagnostic::unplaced)?;
    let known: &[&str] = match arguments {
        _ if arguments.practice => &["html"],
        _ if arguments.key => &["html", "md", "tex", "csv"],
        _ if arguments.no_answers => &["html", "md", "tex"],
        _ => &["html", "md", "tex", "xml"],
    };
    let extension = saving::extension_of(&arguments.output, known).map_err(Diagnostic::unplaced)?;
    if arguments.key || arguments.practice || extension == "xml" {
        let files = of_questions(console, arguments, runner, extension)?;
        return saving::write_outputs(&files, &runner.disk.inputs).map_err(Diagnostic::unplaced);
    }
    let untitled = if arguments.no_answers { "Problems" } else { "Worked solutions" };
    let (mut document, sections) = match &arguments.variants.table {
        Some(path) => (sheets(console, arguments, runner, path, untitled)?, Vec::new()),
        None => {
            let sections = runner.run_all(console)?;
            // A report that lacks a section must not take the place of one that has it.
            if console.status == Status::Error {
                return Ok(());
            }
            (composed(&sections, runner.scripts.len() > 1, arguments, untitled), sections)
        }
    };
    if document.len() == 1 && console.status == Status::Error {
        return Ok(());
    } else if document.len() == 1 {
        return Err(Diagnostic::unplaced(Problem::no_parts("there is nothing to report")));
    }
    if let Some(title) = &arguments.title {
        document[0] = Block::heading(0, title);
    }
    saving::write_outputs(&contents(&document, &arguments.output, extension), &runner.disk.inputs)
        .map_err(Diagnostic::unplaced)?;
    sections.iter().for_each(|solved| console.report_failures(solved));
    Ok(())
}

/// The files of a key, a practice page or a question bank. There are none after an error.
fn of_questions(
    console: &mut Console,
    arguments: &arguments::ReportArguments,
    runner: &mut Runner,
    extension: &str,
) -> SourceResult<Vec<(PathBuf, Vec<u8>)>> {
    let (digits, path) = (arguments.detail.options().digits, &arguments.output);
    let text = if arguments.key {
        let Some(rows) = key_rows(console, arguments, runner)? else { return Ok(Vec::new()) };
        if extension != "csv" {
            let document = key::document(arguments.title.as_deref().unwrap_or("Answer key"), &rows, digits);
            return Ok(contents(&document, path, extension));
        }
        Some(key::csv(&rows, digits))
    } else {
        exercises(console, arguments, runner)?
    };
    Ok(Vec::from_iter(text.map(|text| (path.clone(), text.into_bytes()))))
}

fn composed(
    sections: &[SolvedSection],
    names_scripts: bool,
    arguments: &arguments::ReportArguments,
    untitled: &str,
) -> Document {
    let purpose = if arguments.no_answers { Purpose::Problem } else { Purpose::Answer };
    solutions(untitled, sections, names_scripts, purpose, &arguments.detail.options())
}

/// A sheet for each row that runs, each from a new page.
fn sheets(
    console: &mut Console,
    arguments: &arguments::ReportArguments,
    runner: &mut Runner,
    table: &Path,
    untitled: &str,
) -> SourceResult<Document> {
    let table = rows::read_table(table)?;
    if runner.varies() {
        runner.options.skip_checks();
    }
    let names_scripts = runner.scripts.len() > 1;
    let add = |sheets: &mut Document, row: &SpreadsheetRow, variant: RowSections| {
        let Ok(sections) = variant else { return };
        let demoted =
            composed(sections, names_scripts, arguments, untitled).into_iter().filter_map(|block| match block {
                Block::Heading(0, title) if title == untitled => None,
                Block::Heading(level, text) => Some(Block::Heading((level + 1).max(2), text)),
                Block::Contents | Block::PageBreak => None,
                other => Some(other),
            });
        sheets.extend([Block::PageBreak, Block::heading(1, table.title(row))].into_iter().chain(demoted));
    };
    let sheets = rows::run_rows(console, runner, &table, add)?;
    for heading in table.answers(&runner.params).into_iter().filter(|_| arguments.no_answers) {
        console.warn(
            Problem::new(
                Code::DoubtfulColumn,
                format!("the students' sheets show the column `{heading}`, which is named like a result"),
            )
            .help("if it holds answers, take it out of the table"),
        );
    }
    Ok([Block::heading(0, untitled)].into_iter().chain(sheets.into_iter().flatten().skip(1)).collect())
}

/// The files that make up the report: Markdown has its figures beside it.
fn contents(document: &Document, path: &Path, extension: &str) -> Vec<(PathBuf, Vec<u8>)> {
    let name = |index: usize| format!("{}-{}.svg", path.file_stem().unwrap_or_default().to_string_lossy(), index + 1);
    let text = match extension {
        "html" => html::write(document),
        "tex" => latex::write(document),
        _ => markdown::with_figures(document, &name),
    };
    let figures = document
        .iter()
        .filter_map(|block| if let Block::Figure(drawing) = block { Some(drawing) } else { None })
        .filter(|_| extension == "md");
    [(path.to_owned(), text.into_bytes())]
        .into_iter()
        .chain(
            figures
                .enumerate()
                .map(|(index, drawing)| (path.with_file_name(name(index)), svg::write(drawing).into_bytes())),
        )
        .collect()
}
