//! One script for many rows of arguments, on all cores.

use std::collections::HashSet;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};

use pyo3::prelude::*;
use sectio::bindings::base::{CancelToken, Code, Controls, Diagnostic, Problem, SourceResult};
use sectio::bindings::engine::{Formulas, PlainAnswer, PlainValue, RunOptions, Script};

use crate::errors::{as_warnings, warn};
use crate::inputs::RunInputs;
use crate::interrupts::{POLL, detached, guarded, is_interrupted};
use crate::runs::{check, only_section};
use crate::section::answer;
use crate::values::{from_python, to_python};

/// Rows differ in cost, so each core takes many small batches, the next whenever it is free.
const BATCHES_PER_CORE: usize = 32;
/// More would bury a notebook.
const MOST_WARNINGS: usize = 10;

/// `asked` has each name or expression, with whether it is a result's name. The columns are equally long.
#[pyfunction]
pub fn sweep<'py>(
    py: Python<'py>,
    inputs: &RunInputs,
    asked: Vec<(String, bool)>,
    columns: Vec<(String, Vec<Bound<'py, PyAny>>)>,
) -> PyResult<Vec<Vec<Bound<'py, PyAny>>>> {
    let column = |(name, values): &(String, Vec<Bound<'py, PyAny>>)| {
        Ok((name.as_str().into(), values.iter().map(|value| from_python(name, value)).collect::<PyResult<_>>()?))
    };
    let columns: Vec<(Arc<str>, Vec<PlainValue>)> = columns.iter().map(column).collect::<PyResult<_>>()?;
    let rows = columns.iter().map(|(_, values)| values.len()).min().unwrap_or(1);
    let sweep = Sweep { inputs, asked: &asked, columns: &columns, rows, first_failure: AtomicUsize::new(usize::MAX) };
    let batches = detached(py, || sweep.run())?;
    warn(py, &distinct(batches.iter().flat_map(|batch| &batch.warnings)))?;
    let results = |index: usize| {
        let values = batches.iter().flat_map(|batch| batch.values.iter().skip(index).step_by(asked.len()));
        values.map(|value| to_python(py, value)).collect()
    };
    (0..asked.len()).map(results).collect()
}

/// Each with the first row that has it.
fn distinct<'a>(warnings: impl Iterator<Item = &'a (usize, Diagnostic)>) -> Vec<Diagnostic> {
    let mut seen = HashSet::new();
    let mut new = warnings.filter(|(_, warning)| seen.insert(&warning.problem.message));
    let mut told: Vec<Diagnostic> = new.by_ref().take(MOST_WARNINGS).map(|(row, own)| in_row(*row, own)).collect();
    if let more @ 1.. = new.count() {
        told.extend(as_warnings(vec![Problem::new(
            Code::UnlikeDefaults,
            format!("other rows give {more} more warnings"),
        )]));
    }
    told
}

fn in_row(row: usize, diagnostic: &Diagnostic) -> Diagnostic {
    Diagnostic { problem: diagnostic.problem.clone().located(format_args!("row {row}")), ..diagnostic.clone() }
}

struct Sweep<'a> {
    inputs: &'a RunInputs,
    asked: &'a [(String, bool)],
    columns: &'a [(Arc<str>, Vec<PlainValue>)],
    rows: usize,
    /// Rows before it still run, so that the error that is raised is always that of the earliest.
    first_failure: AtomicUsize,
}

#[derive(Default)]
struct Batch {
    /// Row after row.
    values: Vec<PlainValue>,
    warnings: Vec<(usize, Diagnostic)>,
}

impl Sweep<'_> {
    /// The calling thread only waits, so that it is free to see a signal.
    fn run(&self) -> SourceResult<Vec<Batch>> {
        let (cancel, mut options) = (CancelToken::new(), self.inputs.options(Formulas::Never)?);
        options.controls = Controls { cancel: Some(cancel.clone()), ..Controls::default() };
        let cores = std::thread::available_parallelism().map_or(1, usize::from).min(self.rows).max(1);
        let (size, next) = (self.rows.div_ceil(cores * BATCHES_PER_CORE), AtomicUsize::new(0));
        let take = || Some(next.fetch_add(size, Ordering::Relaxed)).filter(|start| *start < self.rows);
        let batches = || std::iter::from_fn(take).map(|start| start..self.rows.min(start + size));
        let (sender, receiver) = channel();
        let mut done = Vec::new();
        std::thread::scope(|scope| {
            let start = |_: &usize| {
                let (sender, work) = (sender.clone(), || self.work(&options, batches()));
                std::thread::Builder::new().spawn_scoped(scope, move || sender.send(work())).is_ok()
            };
            if (0..cores).filter(start).count() == 0 {
                done = self.work(&options, batches());
            }
            drop(sender);
            loop {
                match receiver.recv_timeout(POLL) {
                    Ok(batches) => done.extend(batches),
                    Err(RecvTimeoutError::Timeout) if is_interrupted() => cancel.cancel(),
                    Err(RecvTimeoutError::Timeout) => {}
                    Err(RecvTimeoutError::Disconnected) => break,
                }
            }
        });
        done.sort_unstable_by_key(|(start, _)| *start);
        done.into_iter().map(|(_, batch)| batch).collect()
    }

    /// Each batch after its first row. A thread parses the script for itself, or all would queue for its reference counts.
    fn work(
        &self,
        options: &RunOptions,
        batches: impl Iterator<Item = Range<usize>>,
    ) -> Vec<(usize, SourceResult<Batch>)> {
        let source = &self.inputs.script;
        match guarded(|| Script::parse(&source.with_text(source.written()))) {
            Ok(script) => batches.map(|rows| (rows.start, guarded(|| self.batch(&script, options, rows)))).collect(),
            Err(error) => vec![(0, Err(error))],
        }
    }

    fn batch(&self, script: &Script, options: &RunOptions, rows: Range<usize>) -> SourceResult<Batch> {
        let mut batch = Batch::default();
        for row in rows.take_while(|row| *row < self.first_failure.load(Ordering::Relaxed)) {
            self.add_row(&mut batch, script, options.clone(), row).map_err(|error| {
                self.first_failure.fetch_min(row, Ordering::Relaxed);
                in_row(row, &error)
            })?;
        }
        Ok(batch)
    }

    fn add_row(&self, batch: &mut Batch, script: &Script, mut options: RunOptions, row: usize) -> SourceResult<()> {
        self.columns.iter().for_each(|(name, values)| options.give(name.clone(), values[row].clone()));
        let outcome = script.run(options.clone(), &self.inputs.loader());
        check(&outcome, &options)?;
        let section = &outcome.sections[only_section(&outcome.sections)?];
        let mut warnings = outcome.with_failed_checks();
        for (asked, is_name) in self.asked {
            let found: PlainAnswer = answer(section, asked, *is_name)?;
            batch.values.push(found.value);
            warnings.extend(as_warnings(found.warnings));
        }
        batch.warnings.extend(warnings.into_iter().map(|warning| (row, warning)));
        Ok(())
    }
}
