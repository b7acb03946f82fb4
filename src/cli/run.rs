//! `sectio run`

use super::arguments::{self, Format};
use super::console::Console;
use super::scripts::Runner;
use crate::eval::Solved;
use crate::number::{Exact, Scalar};
use crate::problem::Problem;
use crate::report::write::markdown;
use crate::report::{Document, csv, json, results};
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
    let runs = runner.run_all::<S>(console)?;
    let sections: Vec<&Solved<S>> = runs.iter().flat_map(|run| &run.sections).collect();
    if sections.is_empty() && console.status == super::console::Status::Error {
        return Ok(());
    }
    let document = || -> Document {
        let title = |solved: &Solved<S>| match (&solved.title, solved.span.source.name()) {
            (Some(title), file) if runs.len() > 1 => Some(format!("{file}: {title}")),
            (None, file) if sections.len() > 1 => Some(file.to_owned()),
            (title, _) => title.clone(),
        };
        sections
            .iter()
            .flat_map(|solved| results::section(solved, title(solved).as_deref(), &arguments.options()))
            .collect()
    };
    match arguments.format {
        Format::Text => console.show(&document()),
        Format::Markdown => console.print(&markdown::write(&document())),
        Format::Json => console.print(&json::document(
            sections.iter().map(|solved| json::section(solved, &arguments.options())).collect(),
        )),
        Format::Csv => console.print(&csv::document(
            &sections
                .iter()
                .map(|solved| csv::record(solved, arguments.detail.digits.map(usize::from), &arguments.options()))
                .collect::<Vec<_>>(),
        )),
    }
    sections.iter().for_each(|solved| console.report_failures(solved));
    Ok(())
}
