//! Running the scripts once for each row of a table, on all cores.

use std::collections::HashSet;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::scripts::Runner;
use super::table::Table;
use crate::eval::{Interpreter, Run, Settings};
use crate::host::console::{Console, Failures};
use crate::number::{Exact, Scalar};
use crate::progress;
use crate::spreadsheet::Row;
use crate::syntax::ast::{Name, Statement};
use crate::syntax::{self, Diagnostic, Outcome, Severity, Source};

/// What a row's runs leave behind. Their sections stay on the thread that made them.
struct Variant<T> {
    /// What was made of it, or its first error.
    product: Result<T, String>,
    diagnostics: Vec<Diagnostic>,
    failures: Vec<Failures>,
    params: Vec<Name>,
}

/// For each row in order, what `make` gives for its runs, or the message of its error.
pub fn run_rows<S: Scalar, T: Send>(
    console: &mut Console,
    runner: &mut Runner,
    table: &Table,
    make: impl Fn(&Row, &[Run<S>]) -> T + Sync,
) -> Outcome<Vec<Result<T, String>>> {
    let parsed = runner.scripts.iter().map(|(_, source)| {
        let source = source.clone().map_err(Diagnostic::unplaced)?;
        syntax::parse(&source).map(|statements| (source, statements))
    });
    let scripts: Vec<_> = parsed.collect::<Outcome<_>>()?;
    let rows = table.rows();
    let variants = in_parallel(rows, |row| run_row(runner, &scripts, table, row, &make));
    let params: HashSet<Name> = variants.iter().flat_map(|variant| variant.params.iter().cloned()).collect();
    if variants.iter().any(|variant| variant.product.is_ok()) {
        let set: Vec<Name> = runner.settings.overrides.iter().map(|(name, _)| name.clone()).collect();
        for doubt in table.check(&params, &set).map_err(Diagnostic::unplaced)? {
            console.diagnose(&Diagnostic { severity: Severity::Warning, ..*Diagnostic::unplaced(doubt) });
        }
        runner.params = params;
        runner.check_settings()?;
    }
    let mut warned = HashSet::new();
    for (row, variant) in rows.iter().zip(&variants) {
        for diagnostic in &variant.diagnostics {
            if diagnostic.severity == Severity::Error || warned.insert(&diagnostic.problem.message) {
                let problem = diagnostic.problem.clone().located(table.place(row));
                console.diagnose(&Diagnostic { problem, ..diagnostic.clone() });
            }
        }
        if variant.failures.iter().any(|failures| !failures.checks.is_empty()) {
            console.remark(&format!("{}:\n", table.place(row)));
        }
        variant.failures.iter().for_each(|failures| console.report(failures));
    }
    Ok(variants.into_iter().map(|variant| variant.product).collect())
}

fn run_row<S: Scalar, T>(
    runner: &Runner,
    scripts: &[(Arc<Source>, Vec<Statement>)],
    table: &Table,
    row: &Row,
    make: impl Fn(&Row, &[Run<S>]) -> T,
) -> Variant<T> {
    if S::EXACT {
        Exact::forget_all();
    }
    let (mut runs, mut params) = (Vec::new(), Vec::new());
    for (source, statements) in scripts {
        let settings = Settings { row: table.cells(row), ..runner.settings.clone() };
        let mut interpreter = Interpreter::new(Rc::new(runner.disk.for_script(source)), settings);
        runs.push(interpreter.run_parsed(source, statements));
        params.extend(interpreter.params().cloned());
    }
    let product = match runs.iter().find_map(Run::first_error) {
        Some(error) => Err(error.problem.message.clone()),
        None => Ok(make(row, &runs)),
    };
    let failures = runs.iter().flat_map(|run| &run.sections).map(Failures::of).collect();
    Variant { product, failures, diagnostics: runs.into_iter().flat_map(|run| run.diagnostics).collect(), params }
}

/// Keeps the order. Each thread takes the next row when it is free, since rows differ in cost.
fn in_parallel<T: Send>(rows: &[Row], work: impl Fn(&Row) -> T + Sync) -> Vec<T> {
    let _shown = progress::Task::start("rows: starting");
    let next = AtomicUsize::new(0);
    let worker = || -> Vec<(usize, T)> {
        let take = || {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let row = rows.get(index)?;
            progress::say(format!("rows: {} of {}", index + 1, rows.len()));
            Some((index, work(row)))
        };
        std::iter::from_fn(take).collect()
    };
    let cores = std::thread::available_parallelism().map_or(1, usize::from).min(rows.len());
    let mut done = std::thread::scope(|scope| {
        let others: Vec<_> =
            (1..cores).filter_map(|_| std::thread::Builder::new().spawn_scoped(scope, worker).ok()).collect();
        let mut done = worker();
        done.extend(
            others.into_iter().flat_map(|other| other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))),
        );
        done
    });
    done.sort_unstable_by_key(|(index, _)| *index);
    done.into_iter().map(|(_, product)| product).collect()
}
