//! The state that belongs to one run: its spent effort, its cancel token and its listener for progress.
//!
//! Geometry deep in a run needs them, and passing them through every formula would bury the formulas. So a run
//! installs its context on the thread for as long as it works, and puts back what was there before.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::LocalKey;

/// Stops a run from any thread. Clones share one flag.
#[derive(Clone, Debug, Default)]
pub struct CancelToken(Arc<AtomicBool>);

impl CancelToken {
    /// A token that is not cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// The runs that were given this token soon end with a `cancelled` error, and so does work on their results.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub(crate) fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    /// For a session, whose next input must run.
    pub(crate) fn reset(&self) {
        self.0.store(false, Ordering::Relaxed);
    }
}

pub enum ProgressEvent {
    Started,
    /// What the task of this name is doing now.
    Reached(&'static str, String),
    Ended,
}

pub type ProgressListener = Arc<dyn Fn(ProgressEvent) + Send + Sync>;

/// How a front end follows a run and stops it.
#[derive(Clone, Default)]
pub struct Controls {
    pub cancel: Option<CancelToken>,
    pub progress: Option<ProgressListener>,
    /// Asked at every step, for where no other thread can set the token.
    pub is_overdue: Option<Arc<dyn Fn() -> bool + Send + Sync>>,
}

pub struct RunContext {
    pub(super) effort: Cell<usize>,
    pub(super) controls: Controls,
}

thread_local! {
    static CURRENT: RefCell<Option<Rc<RunContext>>> = const { RefCell::new(None) };
}

impl RunContext {
    pub fn new(controls: Controls) -> Rc<Self> {
        Rc::new(Self { effort: Cell::new(0), controls })
    }

    pub fn enter<T>(self: &Rc<Self>, work: impl FnOnce() -> T) -> T {
        let _installed = Installed::new(&CURRENT, Some(self.clone()));
        work()
    }
}

/// Outside a run nothing is counted, cancelled or told.
pub(super) fn with_current<T>(ask: impl FnOnce(&RunContext) -> T) -> Option<T> {
    CURRENT.with_borrow(|current| current.as_deref().map(ask))
}

pub fn is_cancelled() -> bool {
    let is_stopped = |RunContext { controls, .. }: &RunContext| {
        controls.cancel.as_ref().is_some_and(CancelToken::is_cancelled)
            || controls.is_overdue.as_ref().is_some_and(|is_overdue| is_overdue())
    };
    with_current(is_stopped) == Some(true)
}

/// Keeps a value in a thread's slot until it is dropped, by a panic too.
pub struct Installed<T: 'static> {
    slot: &'static LocalKey<RefCell<T>>,
    earlier: Option<T>,
}

impl<T> Installed<T> {
    pub fn new(slot: &'static LocalKey<RefCell<T>>, value: T) -> Self {
        Self { slot, earlier: Some(slot.replace(value)) }
    }
}

impl<T> Drop for Installed<T> {
    fn drop(&mut self) {
        drop(self.earlier.take().map(|earlier| self.slot.replace(earlier)));
    }
}
