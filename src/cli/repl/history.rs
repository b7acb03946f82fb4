//! The history's file, in the line editor's format. The editor's own writer would empty the file before it
//! rewrites it, and change its mode.

use std::fs::{self, OpenOptions};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use rustyline::history::{FileHistory, History};

use crate::cli::host::files::{cause, folder_of};
use crate::cli::host::inputs::Inputs;
use crate::cli::host::saving;

/// Entries kept. More would reach further back, but the whole file is read at every start.
pub const LENGTH: usize = 10_000;
/// The file may outgrow the history by this many entries, so that it is seldom rewritten.
const SLACK: usize = LENGTH / 10;
/// The first line of rustyline's format in which line breaks and backslashes are escaped.
const HEADER: &str = "#V2\n";

/// `None` if history is turned off, by an empty `SECTIO_HISTORY` or one that names a device such as `/dev/null`.
pub fn path() -> Option<PathBuf> {
    let path = std::env::var_os("SECTIO_HISTORY")
        .map(PathBuf::from)
        .or_else(|| Some(dirs::data_local_dir()?.join("sectio").join("history")))?;
    let is_device = path.exists() && !path.is_file() && !path.is_dir();
    (!path.as_os_str().is_empty() && !is_device).then_some(path)
}

/// The error is the reason why the file cannot be used.
pub fn load(path: &Path, history: &mut FileHistory) -> Result<(), String> {
    Inputs::default().protect_from(path).map_err(|problem| problem.message)?;
    if !path.exists() {
        return fs::create_dir_all(folder_of(path)).map_err(|error| cause(&error));
    }
    history.load(path).map_err(|error| error.to_string())?;
    let text = fs::read_to_string(path).map_err(|error| cause(&error))?;
    let entries: Vec<&str> = text.strip_prefix(HEADER).unwrap_or_default().split_inclusive('\n').collect();
    if entries.len() > LENGTH + SLACK {
        // If this fails, the file is merely longer than it need be.
        drop(saving::rewrite(path, [HEADER, &entries[entries.len() - LENGTH..].concat()].concat().as_bytes()));
    }
    Ok(())
}

/// Appends under a lock, so that concurrent sessions keep each other's entries.
pub fn append(path: &Path, entry: &str) -> io::Result<()> {
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let mut file = options.read(true).write(true).create(true).truncate(false).open(path)?;
    file.lock()?;
    let (length, mut start, mut last) = (file.metadata()?.len(), Vec::new(), Vec::new());
    (&file).take(HEADER.len() as u64).read_to_end(&mut start)?;
    file.seek(SeekFrom::Start(length.saturating_sub(1)))?;
    file.read_to_end(&mut last)?;
    let opening = match last[..] {
        [] => HEADER,
        [.., b'\n'] => "",
        _ => "\n",
    };
    let is_escaped = length == 0 || start.trim_ascii_end() == HEADER.trim_end().as_bytes();
    let entry = if is_escaped { entry.replace('\\', r"\\").replace('\n', r"\n") } else { entry.to_owned() };
    // A failed write is rolled back: it could end inside a UTF-8 character, and then the file would not load.
    file.write_all(format!("{opening}{entry}\n").as_bytes()).inspect_err(|_| drop(file.set_len(length)))
}
