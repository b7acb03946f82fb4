//! A line of progress on a terminal, for work that lasts over a second.

use std::io::{IsTerminal, Write};
use std::sync::{Arc, Mutex, Once, PoisonError};
use std::time::{Duration, Instant};

use crate::base::context::{ProgressEvent, ProgressListener};

const DELAY: Duration = Duration::from_secs(1);
const FRAME: Duration = Duration::from_millis(100);
const FRAMES: [char; 8] = ['⠋', '⠙', '⠸', '⢰', '⣠', '⣄', '⡆', '⠇'];

struct StatusLine {
    /// Only the outermost of several tasks speaks.
    tasks: usize,
    since: Option<Instant>,
    task: &'static str,
    text: String,
    shown: usize,
}

static LINE: Mutex<StatusLine> =
    Mutex::new(StatusLine { tasks: 0, since: None, task: "", text: String::new(), shown: 0 });

/// None unless there is a terminal to show it on.
pub fn listener() -> Option<ProgressListener> {
    std::io::stderr().is_terminal().then(|| Arc::new(hear) as ProgressListener)
}

fn hear(event: ProgressEvent) {
    static TICKER: Once = Once::new();
    let mut line = LINE.lock().unwrap_or_else(PoisonError::into_inner);
    match event {
        ProgressEvent::Started => {
            line.tasks += 1;
            line.since.get_or_insert_with(Instant::now);
            // Without a thread there is just no progress to see.
            TICKER.call_once(|| drop(std::thread::Builder::new().spawn(tick)));
        }
        ProgressEvent::Reached(task, text) if line.tasks == 1 || task == line.task => {
            (line.task, line.text) = (task, text)
        }
        ProgressEvent::Reached(..) => {}
        ProgressEvent::Ended => {
            line.tasks -= 1;
            if line.tasks == 0 {
                line.since = None;
                line.draw("");
            }
        }
    }
}

fn tick() {
    for frame in FRAMES.iter().cycle() {
        std::thread::sleep(FRAME);
        let mut line = LINE.lock().unwrap_or_else(PoisonError::into_inner);
        if line.since.is_some_and(|since| since.elapsed() > DELAY) {
            let text = format!("{frame} {}: {}", line.task, line.text);
            line.draw(&text);
        }
    }
}

impl StatusLine {
    fn draw(&mut self, text: &str) {
        let width = std::mem::replace(&mut self.shown, text.chars().count());
        if width + self.shown > 0 {
            drop(write!(std::io::stderr(), "\r{text:<width$}\r"));
        }
    }
}
