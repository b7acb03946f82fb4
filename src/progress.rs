//! How long work tells of its progress. The command line decides whether and where to show it.

use std::sync::OnceLock;

pub enum Event {
    Started,
    Reached(String),
    Ended,
}

static LISTENER: OnceLock<fn(Event)> = OnceLock::new();

/// Only the first listener counts.
pub fn listen(listener: fn(Event)) {
    LISTENER.get_or_init(|| listener);
}

fn tell(event: Event) {
    if let Some(listener) = LISTENER.get() {
        listener(event);
    }
}

pub fn say(text: String) {
    tell(Event::Reached(text));
}

/// Work that goes on until this is dropped.
pub struct Task(());

impl Task {
    pub fn start(text: &str) -> Self {
        tell(Event::Started);
        say(text.to_owned());
        Self(())
    }
}

impl Drop for Task {
    fn drop(&mut self) {
        tell(Event::Ended);
    }
}
