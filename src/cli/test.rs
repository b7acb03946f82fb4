//! `sectio test`

use std::path::PathBuf;

use super::arguments::{self, Scripts};
use super::scripts::{Runner, Script, with_folders_opened};
use crate::eval::{Entry, Nudge, Run, Solved};
use crate::host::console::{Console, Status};
use crate::host::inputs::Inputs;
use crate::host::saving;
use crate::number::{Exact, Scalar};
use crate::problem::counted;
use crate::report::junit::{self, Suite};
use crate::report::results;
use crate::report::write::text::{BAD, FAINT, GOOD, paint, printable};
use crate::syntax::{Diagnostic, Outcome, Severity};

const NEARBY_RUNS: u64 = 4;

pub fn test(console: &mut Console, arguments: &arguments::Test) -> Outcome<()> {
    if let Some(path) = &arguments.junit {
        // In `--junit *.sec` the first script is taken for the flag's value.
        let help = "`--junit` takes the file to write, as in `--junit results.xml`; nothing was written";
        Inputs::default().protect_from(path).map_err(|problem| Diagnostic::unplaced(problem.help(help)))?;
    }
    let here = Scripts { files: vec![PathBuf::from(".")], ..arguments.scripts.clone() };
    let scripts = with_folders_opened(if arguments.scripts.is_empty() { &here } else { &arguments.scripts })
        .map_err(Diagnostic::unplaced)?;
    let mut runner = Runner::new(&scripts)?;
    runner.settings.checks_identities = arguments.exact;
    let suites =
        if arguments.exact { check::<Exact>(console, &mut runner) } else { check::<f64>(console, &mut runner) };
    if let Some(path) = &arguments.junit {
        saving::write_outputs(&[(path, junit::write(&suites))], &runner.disk.inputs).map_err(Diagnostic::unplaced)?;
    }
    runner.check_settings()
}

fn check<S: Scalar>(console: &mut Console, runner: &mut Runner) -> Vec<Suite> {
    let mut suites = Vec::new();
    let (mut sections, mut checks, mut failures, mut errors) = (0, 0, 0, 0);
    for script in runner.scripts.clone() {
        Exact::forget_all();
        let mut run = runner.run::<S>(&script);
        let (name, nearby) = (&script.0, compare_nearby(runner, &script, &mut run));
        suites.push(Suite::of(name, &run));
        for solved in &run.sections {
            console.print(&verdict(solved, nearby, console.is_colored));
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
    suites
}

/// Runs the script again with its parameters nudged, for the identities that could not be decided.
/// Returns how many such runs there were without an error.
fn compare_nearby<S: Scalar>(runner: &Runner, script: &Script, run: &mut Run<S>) -> usize {
    if !run.has_params || !run.sections.iter().flat_map(Solved::checks).any(|check| check.is_undecided) {
        return 0;
    }
    let fixed: Vec<String> = run.sections.iter().flat_map(|solved| solved.fixed.clone()).collect();
    let nearby: Vec<Run<f64>> =
        (0..NEARBY_RUNS).map(|seed| runner.run_nudged(script, Nudge { seed, fixed: fixed.clone() })).collect();
    for (index, solved) in run.sections.iter_mut().enumerate() {
        let place = solved.span.bytes();
        let twins = || {
            nearby.iter().filter_map(|other| {
                other
                    .sections
                    .get(index)
                    .filter(|twin| twin.span.bytes() == place)
                    .or_else(|| other.sections.iter().find(|twin| twin.span.bytes() == place))
            })
        };
        for check in solved
            .entries
            .iter_mut()
            .filter_map(|entry| if let Entry::Check(check) = entry { Some(check) } else { None })
            .filter(|check| check.is_undecided)
        {
            let failure = twins()
                .flat_map(Solved::failed_checks)
                .find(|other| other.span.bytes() == check.span.bytes())
                .and_then(|other| other.failure.clone());
            check.failure = check
                .failure
                .take()
                .or(failure.map(|(got, wanted)| (format!("{got}, at nearby values of the parameters"), wanted)));
        }
    }
    nearby.iter().filter(|other| other.first_error().is_none()).count()
}

fn verdict<S>(solved: &Solved<S>, nearby: usize, is_colored: bool) -> String {
    let (word, style) = if solved.failed_checks().next().is_some() { ("FAIL ", BAD) } else { ("ok   ", GOOD) };
    let name = solved.title.iter().fold(solved.span.source.name().to_owned(), |file, title| format!("{file}: {title}"));
    let undecided = match (solved.checks().filter(|check| check.is_undecided).count(), nearby) {
        (0, _) => String::new(),
        (count, 0) => format!("; {count} not proved, only compared as numbers"),
        (count, _) => format!("; {count} not proved, but compared at {nearby} nearby values of the parameters"),
    };
    let count = format!("({}{undecided})", results::checks(solved).unwrap_or("no checks".to_owned()));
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
