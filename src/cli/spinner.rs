//! A line of progress on a terminal, for work that lasts over a second.

use std::io::{IsTerminal, Write};
use std::sync::{Mutex, Once, PoisonError};
use std::time::{Duration, Instant};

use crate::progress::{self, Event};

const PATIENCE: Duration = Duration::from_secs(1);
const FRAME: Duration = Duration::from_millis(100);
const FRAMES: [char; 8] = ['⠋', '⠙', '⠸', '⢰', '⣠', '⣄', '⡆', '⠇'];

struct Line {
    /// Only the outermost of several tasks speaks.
    tasks: usize,
    since: Option<Instant>,
    text: String,
    shown: usize,
}

static LINE: Mutex<Line> = Mutex::new(Line { tasks: 0, since: None, text: String::new(), shown: 0 });

pub fn install() {
    if std::io::stderr().is_terminal() {
        progress::listen(hear);
    }
}

fn hear(event: Event) {
    static TICKER: Once = Once::new();
    let mut line = LINE.lock().unwrap_or_else(PoisonError::into_inner);
    match event {
        Event::Started => {
            line.tasks += 1;
            line.since.get_or_insert_with(Instant::now);
            // Without a thread there is just no progress to see.
            TICKER.call_once(|| drop(std::thread::Builder::new().spawn(tick)));
        }
        Event::Reached(text) if line.tasks == 1 || text.split(':').next() == line.text.split(':').next() => {
            line.text = text
        }
        Event::Reached(_) => {}
        Event::Ended => {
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
        if line.since.is_some_and(|since| since.elapsed() > PATIENCE) {
            let text = format!("{frame} {}", line.text);
            line.draw(&text);
        }
    }
}

impl Line {
    fn draw(&mut self, text: &str) {
        let width = std::mem::replace(&mut self.shown, text.chars().count());
        if width + self.shown > 0 {
            drop(write!(std::io::stderr(), "\r{text:<width$}\r"));
        }
    }
}
