//! Running the scripts once for each row of a table, on all cores.

use std::collections::HashSet;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::scripts::Runner;
use super::table::Table;
use crate::eval::{Interpreter, Run, Settings};
use crate::host::console::{Console, Failures};
use crate::host::disk::Disk;
use crate::number::{Exact, Scalar};
use crate::progress;
use crate::spreadsheet::Row;
use crate::syntax::ast::{Name, Statement};
use crate::syntax::{self, Diagnostic, Outcome, Severity, Source};

/// Rows differ in cost, so each core takes many small batches, the next whenever it is free.
const BATCHES_PER_CORE: usize = 32;

/// A row's runs, or the message of its first error.
pub type Variant<'a, S> = Result<&'a [Run<S>], &'a str>;

/// What neighbouring rows leave behind. Their sections stay on the thread that made them.
struct Batch<'a, T> {
    product: T,
    /// Only of the rows that have something to tell.
    troubles: Vec<(&'a Row, Vec<Diagnostic>, Vec<Failures>)>,
    params: HashSet<Name>,
    has_sound_row: bool,
}

/// Each thread has its own, since they would queue for the reference counts of a shared one.
struct Parsed {
    source: Arc<Source>,
    statements: Vec<Statement>,
    disk: Rc<Disk>,
}

/// Has `add` put each row into a product, and returns those in the order of their rows.
pub fn run_rows<S: Scalar, T: Default + Send>(
    console: &mut Console,
    runner: &mut Runner,
    table: &Table,
    add: impl Fn(&mut T, &Row, Variant<S>) + Sync,
) -> Outcome<Vec<T>> {
    table.warnings.iter().for_each(|warning| console.warn(warning.clone()));
    let batches = in_parallel(table.rows(), runner, |scripts, rows| run_batch(runner, scripts, table, rows, &add))?;
    if batches.iter().any(|batch| batch.has_sound_row) {
        runner.params = batches.iter().flat_map(|batch| batch.params.iter().cloned()).collect();
        let set: Vec<Name> = runner.settings.overrides.iter().map(|(name, _)| name.clone()).collect();
        table
            .check(&runner.params, &set)
            .map_err(Diagnostic::unplaced)?
            .into_iter()
            .for_each(|doubt| console.warn(doubt));
        runner.check_settings()?;
    }
    let mut warned = HashSet::new();
    for (row, diagnostics, failures) in batches.iter().flat_map(|batch| &batch.troubles) {
        for diagnostic in diagnostics {
            if diagnostic.severity == Severity::Error || warned.insert(&diagnostic.problem.message) {
                let problem = diagnostic.problem.clone().located(table.place(row));
                console.diagnose(&Diagnostic { problem, ..diagnostic.clone() });
            }
        }
        if failures.iter().any(|failures| !failures.checks.is_empty()) {
            console.remark(&format!("{}:\n", table.place(row)));
        }
        failures.iter().for_each(|failures| console.report(failures));
    }
    Ok(batches.into_iter().map(|batch| batch.product).collect())
}

fn parse(runner: &Runner) -> Outcome<Vec<Parsed>> {
    let parsed = runner.scripts.iter().map(|(_, source)| {
        let shared = source.clone().map_err(Diagnostic::unplaced)?;
        let source = shared.with_text(shared.text());
        Ok(Parsed { statements: syntax::parse(&source)?, disk: Rc::new(runner.disk.for_script(&source)), source })
    });
    parsed.collect()
}

fn run_batch<'a, S: Scalar, T: Default>(
    runner: &Runner,
    scripts: &[Parsed],
    table: &Table,
    rows: &'a [Row],
    add: impl Fn(&mut T, &Row, Variant<S>),
) -> Batch<'a, T> {
    let mut batch = Batch { product: T::default(), troubles: Vec::new(), params: HashSet::new(), has_sound_row: false };
    let mut runs = Vec::new();
    for row in rows {
        if S::EXACT {
            Exact::forget_all();
        }
        for Parsed { source, statements, disk } in scripts {
            let settings = Settings { row: table.cells(row), ..runner.settings.clone() };
            let mut interpreter = Interpreter::new(disk.clone(), settings);
            runs.push(interpreter.run_parsed(source, statements));
            batch.params.extend(interpreter.params().cloned());
        }
        let error = runs.iter().find_map(Run::first_error).map(|error| error.problem.message.as_str());
        batch.has_sound_row |= error.is_none();
        add(&mut batch.product, row, error.map_or(Ok(&runs), Err));
        let failures: Vec<Failures> =
            runs.iter().flat_map(|run| &run.sections).map(Failures::of).filter(|own| !own.is_empty()).collect();
        let diagnostics: Vec<Diagnostic> = runs.drain(..).flat_map(|run| run.diagnostics).collect();
        if !failures.is_empty() || !diagnostics.is_empty() {
            batch.troubles.push((row, diagnostics, failures));
        }
    }
    batch
}

/// Keeps the order.
fn in_parallel<'a, T: Send>(
    rows: &'a [Row],
    runner: &Runner,
    work: impl Fn(&[Parsed], &'a [Row]) -> T + Sync,
) -> Outcome<Vec<T>> {
    let _shown = progress::Task::start("rows: starting");
    let cores = std::thread::available_parallelism().map_or(1, usize::from).min(rows.len());
    let (size, next) = (rows.len().div_ceil(cores * BATCHES_PER_CORE), AtomicUsize::new(0));
    let worker = || -> Outcome<Vec<(usize, T)>> {
        let scripts = parse(runner)?;
        let take = || {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let batch = rows.chunks(size).nth(index)?;
            progress::say(format!("rows: {} of {}", index * size + 1, rows.len()));
            Some((index, work(&scripts, batch)))
        };
        Ok(std::iter::from_fn(take).collect())
    };
    let mut done = std::thread::scope(|scope| {
        let others: Vec<_> =
            (1..cores).filter_map(|_| std::thread::Builder::new().spawn_scoped(scope, worker).ok()).collect();
        let mut done = worker()?;
        for other in others {
            done.extend(other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?);
        }
        Outcome::Ok(done)
    })?;
    done.sort_unstable_by_key(|(index, _)| *index);
    Ok(done.into_iter().map(|(_, product)| product).collect())
}
