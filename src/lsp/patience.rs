//! Cutting an evaluation short, so that a slow script does not freeze the editor.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use crate::interrupt;

const GLANCE: Duration = Duration::from_millis(50);

/// Runs `work`, and interrupts it once `is_over` says so of the time spent. Also returns whether it did.
pub fn until<T>(is_over: impl Fn(Duration) -> bool + Send, work: impl FnOnce() -> T) -> (T, bool) {
    interrupt::clear();
    let (start, (working, finished)) = (Instant::now(), channel::<()>());
    let watch = move || {
        while finished.recv_timeout(GLANCE) == Err(RecvTimeoutError::Timeout) {
            if is_over(start.elapsed()) {
                interrupt::request();
            }
        }
    };
    let result = std::thread::scope(|scope| {
        // Without a thread, the work runs to the evaluator's own limits.
        drop(std::thread::Builder::new().spawn_scoped(scope, watch));
        let _working = working;
        work()
    });
    let was_interrupted = interrupt::requested();
    interrupt::clear();
    (result, was_interrupted)
}
