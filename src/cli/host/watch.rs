//! `--watch`
//!
//! The few files of a run are polled. That also works where change events do not: on network drives, in containers,
//! and with editors that save by renaming.

use std::collections::BTreeMap;
use std::fs;
use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, SystemTime};

use super::console::Console;
use crate::base::{Code, Diagnostic, Problem, SourceResult, counted};

const POLL: Duration = Duration::from_millis(100);
const CLEAR_SCREEN: &str = "\x1b[H\x1b[2J";

#[derive(PartialEq)]
enum Stamp {
    Missing,
    File(Option<SystemTime>, u64),
    /// Its scripts, and not its time, which writing a report into it would change.
    Folder(Vec<PathBuf>),
}

type Stamps = BTreeMap<PathBuf, Stamp>;

/// None unless a watched run is under way.
static STAMPS: Mutex<Option<Stamps>> = Mutex::new(None);

fn stamps() -> MutexGuard<'static, Option<Stamps>> {
    STAMPS.lock().unwrap_or_else(PoisonError::into_inner)
}

fn stamp(path: &Path) -> Stamp {
    match fs::metadata(path) {
        Ok(found) if found.is_dir() => Stamp::Folder(super::files::scripts_in(path).unwrap_or_default()),
        Ok(found) => Stamp::File(found.modified().ok(), found.len()),
        Err(_) => Stamp::Missing,
    }
}

/// To be called before reading, so that a change during the run is not missed.
pub fn depend_on(path: &Path) {
    if let Some(stamps) = stamps().as_mut() {
        stamps.entry(path.to_owned()).or_insert_with(|| stamp(path));
    }
}

pub fn is_watching() -> bool {
    stamps().is_some()
}

/// Runs a command once, or for ever if it is watched.
pub fn repeat(
    console: &mut Console,
    is_watched: bool,
    command: impl Fn(&mut Console) -> SourceResult<()>,
) -> SourceResult<()> {
    if !is_watched {
        return command(console);
    }
    while !console.is_closed() {
        *console = Console::new();
        if std::io::stdout().is_terminal() {
            console.print(CLEAR_SCREEN);
        }
        *stamps() = Some(Stamps::new());
        let ran = command(console);
        let read = stamps().take().unwrap_or_default();
        if read.is_empty() {
            let problem = Problem::new(Code::Usage, "there is no file to watch")
                .help("name one, as in `sectio beam.sec --watch`");
            return ran.and(Err(Diagnostic::unplaced(problem)));
        }
        ran.err().iter().for_each(|error| console.diagnose(error));
        console.remark(&format!("Watching {}; Ctrl-C stops.\n", counted(read.len(), "file")));
        while !console.is_closed() && read.iter().all(|(path, before)| stamp(path) == *before) {
            std::thread::sleep(POLL);
        }
        // An editor may still be writing.
        std::thread::sleep(POLL / 2);
    }
    Ok(())
}
