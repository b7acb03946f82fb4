//! How long work tells of its progress. The front end decides whether and where to show it.

use super::context::{ProgressEvent, with_current};

fn tell(event: impl FnOnce() -> ProgressEvent) {
    // The listener is called outside the borrow, since it may start a run of its own.
    if let Some(listener) = with_current(|context| context.controls.progress.clone()).flatten() {
        listener(event());
    }
}

pub fn say(task: &'static str, text: impl Into<String>) {
    tell(|| ProgressEvent::Reached(task, text.into()));
}

/// Work that goes on until this is dropped.
pub struct Task(());

impl Task {
    pub fn start(name: &'static str, text: &str) -> Self {
        tell(|| ProgressEvent::Started);
        say(name, text);
        Self(())
    }
}

impl Drop for Task {
    fn drop(&mut self) {
        tell(|| ProgressEvent::Ended);
    }
}
