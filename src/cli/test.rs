//! `sectio test`

use std::path::PathBuf;

use super::arguments::{self, Scripts};
use super::console::{Console, Status};
use super::scripts::{Runner, sources, with_folders_opened};
use crate::eval::Solved;
use crate::problem::counted;
use crate::report::results;
use crate::report::write::text::{BAD, FAINT, GOOD, paint, printable};
use crate::syntax::{Diagnostic, Outcome, Severity};

pub fn test(console: &mut Console, arguments: &arguments::Test) -> Outcome<()> {
    let here = Scripts { files: vec![PathBuf::from(".")], ..arguments.scripts.clone() };
    let scripts = with_folders_opened(if arguments.scripts.is_empty() { &here } else { &arguments.scripts })
        .map_err(Diagnostic::unplaced)?;
    let mut runner = Runner::new(&scripts)?;
    let (mut sections, mut checks, mut failures, mut errors) = (0, 0, 0, 0);
    for (name, source) in sources(&scripts) {
        let run = runner.run::<f64>(source);
        for solved in &run.sections {
            console.print(&verdict(solved, console.is_colored));
            (sections, checks, failures) =
                (sections + 1, checks + solved.checks().count(), failures + solved.failed_checks().count());
        }
        for diagnostic in &run.diagnostics {
            if diagnostic.severity == Severity::Error {
                errors += 1;
                let place = diagnostic.span.as_ref().map_or(name.clone(), ToString::to_string);
                console.print(&format!(
                    "{} {}\n",
                    paint("ERROR", BAD, console.is_colored),
                    printable(&format!("{place}: {}", diagnostic.problem.message))
                ));
            }
            console.diagnose(diagnostic);
        }
    }
    let errors = if errors > 0 { format!(", {}", counted(errors, "error")) } else { String::new() };
    console.print(&format!(
        "\n{}, {}: {} passed, {failures} failed{errors}\n",
        counted(sections, "section"),
        counted(checks, "check"),
        checks - failures
    ));
    if failures > 0 {
        console.raise(Status::Failed);
    }
    runner.check_settings()
}

fn verdict(solved: &Solved<f64>, is_colored: bool) -> String {
    let (word, style) = if solved.failed_checks().next().is_some() { ("FAIL ", BAD) } else { ("ok   ", GOOD) };
    let name = solved.title.iter().fold(solved.span.source.name().to_owned(), |file, title| format!("{file}: {title}"));
    let count = format!("({})", results::checks(solved).unwrap_or("no checks".to_owned()));
    let mut text =
        format!("{} {} {}\n", paint(word, style, is_colored), printable(&name), paint(&count, FAINT, is_colored));
    for (check, (got, wanted)) in solved.checks().filter_map(|check| Some((check, check.failure.as_ref()?))) {
        let place = format!("{}: {}", check.span, check.span.text().trim_end());
        text.push_str(&format!(
            "      {}\n        got    {}\n        wanted {}\n",
            printable(&place),
            printable(got),
            printable(wanted)
        ));
    }
    text
}
