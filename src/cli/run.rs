//! `sectio run`

use serde_json::Value as Json;

use super::arguments::{self, Format};
use super::scripts::Runner;
use super::table::Table;
use super::variants;
use crate::eval::{Run, Solved};
use crate::host::console::{Console, Status};
use crate::number::{Exact, Scalar};
use crate::problem::Problem;
use crate::report::write::markdown;
use crate::report::{Block, Document, csv, json, results};
use crate::spreadsheet::Row;
use crate::syntax::{Diagnostic, Outcome, Severity};

pub fn run(console: &mut Console, arguments: &arguments::Run) -> Outcome<()> {
    if arguments.steps && matches!(arguments.format, Format::Json | Format::Csv) {
        console.diagnose(&Diagnostic {
            severity: Severity::Warning,
            ..*Diagnostic::unplaced(
                Problem::new("JSON and CSV hold no worked steps")
                    .help("use `--format text`, `--format markdown` or `sectio report`"),
            )
        });
    }
    let mut runner = Runner::new(&arguments.scripts)?;
    if arguments.detail.exact || runner.asks_for_formulas() {
        print::<Exact>(console, arguments, &mut runner)
    } else {
        print::<f64>(console, arguments, &mut runner)
    }
}

fn print<S: Scalar>(console: &mut Console, arguments: &arguments::Run, runner: &mut Runner) -> Outcome<()> {
    if let Some(path) = &arguments.variants.table {
        return print_table::<S>(console, arguments, runner, &Table::read(path).map_err(Diagnostic::unplaced)?);
    }
    let runs = runner.run_all::<S>(console)?;
    if sections(&runs).next().is_some() || console.status != Status::Error {
        Output::of(&runs, arguments).print(console, arguments.format);
        sections(&runs).for_each(|solved| console.report_failures(solved));
    }
    Ok(())
}

fn print_table<S: Scalar>(
    console: &mut Console,
    arguments: &arguments::Run,
    runner: &mut Runner,
    table: &Table,
) -> Outcome<()> {
    let outputs = variants::run_rows(console, runner, table, |row, runs: &[Run<S>]| {
        Output::of(runs, arguments).for_row(table, row)
    })?;
    let mut all = Output::default();
    for (row, output) in table.rows().iter().zip(outputs) {
        // A spreadsheet keeps a line for a bad row, so that its lines still match the table's.
        let failed = |message: String| Output {
            records: vec![vec![("error".to_owned(), csv::as_text(&message))]],
            ..Output::default()
        };
        let output = output.unwrap_or_else(|message| failed(message).for_row(table, row));
        all.blocks.extend(output.blocks);
        all.objects.extend(output.objects);
        all.records.extend(output.records);
    }
    all.print(console, arguments.format);
    Ok(())
}

fn sections<S>(runs: &[Run<S>]) -> impl Iterator<Item = &Solved<S>> {
    runs.iter().flat_map(|run| &run.sections)
}

/// Sections in the form that one of the formats needs.
#[derive(Default)]
struct Output {
    blocks: Document,
    objects: Vec<Json>,
    records: Vec<csv::Record>,
}

impl Output {
    fn of<S: Scalar>(runs: &[Run<S>], arguments: &arguments::Run) -> Self {
        let (options, mut output) = (arguments.options(), Self::default());
        let has_several = sections(runs).nth(1).is_some();
        for solved in sections(runs) {
            match arguments.format {
                Format::Json => output.objects.push(json::section(solved, &options)),
                Format::Csv => {
                    output.records.push(csv::record(solved, arguments.detail.digits.map(usize::from), &options))
                }
                Format::Text | Format::Markdown => {
                    let title = match (&solved.title, solved.span.source.name()) {
                        (Some(title), file) if runs.len() > 1 => Some(format!("{file}: {title}")),
                        (None, file) if has_several => Some(file.to_owned()),
                        (title, _) => title.clone(),
                    };
                    output.blocks.extend(results::section(solved, title.as_deref(), &options));
                }
            }
        }
        output
    }

    /// With the row's own cells carried along.
    fn for_row(mut self, table: &Table, row: &Row) -> Self {
        if !self.blocks.is_empty() {
            self.blocks.insert(0, Block::heading(1, table.title(row)));
        }
        for object in &mut self.objects {
            object["row"] = table.labelled(row).collect();
        }
        for record in &mut self.records {
            record.splice(..0, table.record(row));
        }
        self
    }

    fn print(self, console: &mut Console, format: Format) {
        match format {
            Format::Text => console.show(&self.blocks),
            Format::Markdown => console.print(&markdown::write(&self.blocks)),
            Format::Json => console.print(&json::document(self.objects)),
            Format::Csv => console.print(&csv::document(&self.records)),
        }
    }
}
