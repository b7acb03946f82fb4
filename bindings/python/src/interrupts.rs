//! Work that lets other Python threads run, stops on Ctrl-C, and cannot end the interpreter.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use pyo3::prelude::*;
use sectio::bindings::base::{Code, Diagnostic, Problem, SourceResult, limits};

use crate::errors::exception;

/// Each look for a signal waits for the GIL, which a busy thread gives up only after 5 ms.
pub const POLL: Duration = Duration::from_millis(50);

thread_local! {
    static LAST_LOOK: Cell<Instant> = Cell::new(Instant::now());
    /// What a signal's handler has raised.
    static RAISED: RefCell<Option<PyErr>> = const { RefCell::new(None) };
}

pub fn was_interrupted() -> bool {
    RAISED.with_borrow(Option::is_some)
}

/// Python runs a signal's handler only when it is asked to, so a run asks from time to time.
pub fn is_interrupted() -> bool {
    if !was_interrupted() && LAST_LOOK.get().elapsed() >= POLL {
        RAISED.set(Python::try_attach(|py| py.check_signals().err()).flatten());
        LAST_LOOK.set(Instant::now());
    }
    was_interrupted()
}

/// A Python thread may have been given a very small stack.
pub fn guarded<T>(work: impl FnOnce() -> SourceResult<T>) -> SourceResult<T> {
    catch_unwind(AssertUnwindSafe(|| limits::with_stack_to_parse(work))).unwrap_or_else(|_| {
        let problem = Problem::new(Code::Internal, "Sectio has run into a fault of its own");
        Err(Diagnostic::unplaced(problem.help("please report it, with the script")))
    })
}

pub fn detached<T: Send>(py: Python<'_>, work: impl FnOnce() -> SourceResult<T> + Send) -> PyResult<T> {
    LAST_LOOK.set(Instant::now());
    let done = py.detach(|| guarded(work));
    match RAISED.take() {
        Some(raised) => Err(raised),
        None => done.map_err(|error| exception(py, &error)),
    }
}
