//! `sectio run`

use super::arguments::{self, Format};
use super::scripts::Runner;
use super::table::Table;
use super::variants::{self, Variant};
use crate::eval::{Run, Solved};
use crate::host::console::{Console, Failures, Status};
use crate::number::{Exact, Scalar};
use crate::problem::Problem;
use crate::report::write::{self, markdown, text};
use crate::report::{Block, csv, json, results};
use crate::spreadsheet::Row;
use crate::syntax::{Diagnostic, Outcome};

pub fn run(console: &mut Console, arguments: &arguments::Run) -> Outcome<()> {
    if arguments.steps && matches!(arguments.format, Format::Json | Format::Csv) {
        console.warn(
            Problem::new("JSON and CSV hold no worked steps")
                .help("use `--format text`, `--format markdown` or `sectio report`"),
        );
    }
    let mut runner = Runner::new(&arguments.scripts)?;
    if arguments.detail.exact || runner.asks_for_formulas() {
        print::<Exact>(console, arguments, &mut runner)
    } else {
        print::<f64>(console, arguments, &mut runner)
    }
}

fn print<S: Scalar>(console: &mut Console, arguments: &arguments::Run, runner: &mut Runner) -> Outcome<()> {
    let style = Style { arguments, is_colored: console.is_colored, has_several_files: runner.scripts.len() > 1 };
    if let Some(path) = &arguments.variants.table {
        return print_table::<S>(console, &style, runner, &Table::read(path).map_err(Diagnostic::unplaced)?);
    }
    let sections: Vec<Solved<S>> = runner.run_all(console)?.into_iter().flat_map(|run| run.sections).collect();
    if sections.is_empty() && console.status == Status::Error {
        return Ok(());
    }
    let (mut output, mut failures, has_several) = (Output::default(), Vec::new(), sections.len() > 1);
    // Each is let go once it is written, since with `--all` it holds a mesh.
    for solved in sections {
        style.add(&mut output, &solved, has_several, None, None);
        failures.push(Failures::of(&solved));
    }
    style.print(console, vec![output]);
    failures.iter().for_each(|failures| console.report(failures));
    Ok(())
}

fn print_table<S: Scalar>(console: &mut Console, style: &Style, runner: &mut Runner, table: &Table) -> Outcome<()> {
    let add = |output: &mut Output, row: &Row, variant: Variant<S>| match variant {
        Ok(runs) => {
            let sections = || runs.iter().flat_map(|run: &Run<S>| &run.sections);
            for (position, solved) in sections().enumerate() {
                let heading = (position == 0 && style.is_for_people()).then(|| table.title(row));
                style.add(output, solved, sections().nth(1).is_some(), heading, Some((table, row)));
            }
        }
        // A spreadsheet keeps a line for a bad row, so that its lines still match the table's.
        Err(message) => {
            table.carry(row, &mut output.sheet);
            output.sheet.text("error", message);
            output.sheet.end_row();
        }
    };
    let outputs = variants::run_rows(console, runner, table, add)?;
    style.print(console, outputs);
    Ok(())
}

/// Sections as they are written: for CSV in the sheet, and else a text for each.
#[derive(Default)]
struct Output {
    texts: Vec<String>,
    sheet: write::csv::Sheet,
}

struct Style<'a> {
    arguments: &'a arguments::Run,
    is_colored: bool,
    has_several_files: bool,
}

impl Style<'_> {
    fn is_for_people(&self) -> bool {
        matches!(self.arguments.format, Format::Text | Format::Markdown)
    }

    /// The cells of a table's `row` are carried along.
    fn add<S: Scalar>(
        &self,
        output: &mut Output,
        solved: &Solved<S>,
        is_one_of_several: bool,
        heading: Option<String>,
        row: Option<(&Table, &Row)>,
    ) {
        let options = self.arguments.options();
        match self.arguments.format {
            Format::Json => {
                let mut section = json::section(solved, &options);
                if let Some((table, row)) = row {
                    section["row"] = table.labelled(row).collect();
                }
                output.texts.push(json::indented(&section));
            }
            Format::Csv => {
                row.into_iter().for_each(|(table, row)| table.carry(row, &mut output.sheet));
                csv::record(&mut output.sheet, solved, self.arguments.detail.digits.map(usize::from), &options);
                output.sheet.end_row();
            }
            format => {
                let title = match (&solved.title, solved.span.source.name()) {
                    (Some(title), file) if self.has_several_files => Some(format!("{file}: {title}")),
                    (None, file) if is_one_of_several => Some(file.to_owned()),
                    (title, _) => title.clone(),
                };
                let mut blocks = results::section(solved, title.as_deref(), &options);
                blocks.splice(..0, heading.map(|heading| Block::heading(1, heading)));
                output.texts.push(match format {
                    Format::Text => text::write(&blocks, self.is_colored),
                    _ => markdown::write(&blocks),
                });
            }
        }
    }

    fn print(&self, console: &mut Console, outputs: Vec<Output>) {
        let (texts, sheets): (Vec<_>, Vec<_>) = outputs.into_iter().map(|own| (own.texts, own.sheet)).unzip();
        let texts: Vec<String> = texts.into_iter().flatten().collect();
        match self.arguments.format {
            Format::Text | Format::Markdown => console.print(&texts.join("\n")),
            Format::Json => console.print(&json::document(&texts)),
            Format::Csv => write::csv::write(sheets).iter().for_each(|piece| console.print(piece)),
        }
    }
}
