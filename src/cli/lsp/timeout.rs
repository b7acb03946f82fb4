//! Cutting an evaluation short, so that a slow script does not freeze the editor.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use crate::base::CancelToken;

/// Less than a pause between two keys.
const POLL: Duration = Duration::from_millis(50);

/// Runs `work`, and cancels the token once `is_over` says so of the time spent. Also returns whether it did.
pub fn until<T>(
    cancel: &CancelToken,
    is_over: impl Fn(Duration) -> bool + Send,
    work: impl FnOnce() -> T,
) -> (T, bool) {
    cancel.reset();
    let (start, (working, finished)) = (Instant::now(), channel::<()>());
    let watch = move || {
        while finished.recv_timeout(POLL) == Err(RecvTimeoutError::Timeout) {
            if is_over(start.elapsed()) {
                cancel.cancel();
            }
        }
    };
    let result = std::thread::scope(|scope| {
        // Without a thread, the work runs to the evaluator's own limits.
        drop(std::thread::Builder::new().spawn_scoped(scope, watch));
        let _working = working;
        work()
    });
    (result, cancel.is_cancelled())
}
