//! `:load` and `:save`, which replaces a file unasked only if nothing in it is lost.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::session::Session;
use crate::host::console::Console;
use crate::host::links::is_same_file;
use crate::host::{files, inputs, saving};
use crate::problem::Problem;
use crate::report::write::text::printable;
use crate::syntax::Source;

/// A file as the session loaded or saved it.
pub struct Snapshot {
    path: PathBuf,
    content: Vec<u8>,
    /// The inputs that the content consists of; none if `--set` has changed it.
    sources: Option<Vec<Arc<Source>>>,
}

pub fn load(console: &mut Console, session: &mut Session, path: &Path) -> Result<(), Problem> {
    let content = files::read(path)?;
    session.files_read.add(path);
    let source = files::script_from(&content, path)?;
    if session.enter(console, source.clone(), &format!(":load {}", path.display())) {
        let sources = (!session.overrides(&source)).then(|| vec![source]);
        session.snapshots.push(Snapshot { path: path.to_owned(), content, sources });
    }
    Ok(())
}

pub fn save(console: &mut Console, session: &mut Session, path: &Path, is_forced: bool) -> Result<(), Problem> {
    // Even `:save!` must not do this, since the saved script would need what it had replaced.
    inputs::protect(session.dependencies(), path)?;
    let content = session.script(files::folder_of(path)).into_bytes();
    if !is_forced && let Some(loss) = loss(session, path, &content) {
        return Err(Problem::new(format!("`{}` exists already{loss}", path.display()))
            .help(format!("choose another name, or replace it with `:save! {}`", path.display())));
    }
    saving::rewrite(path, &content)?;
    session.snapshots.retain(|snapshot| !is_same_file(&snapshot.path, path));
    session.snapshots.push(Snapshot {
        path: path.to_owned(),
        content,
        sources: Some(session.sources().cloned().collect()),
    });
    console.say(&printable(&format!("Saved to {}", path.display())));
    Ok(())
}

/// Why writing `content` to `path` would lose something, as the end of a sentence.
fn loss(session: &Session, path: &Path, content: &[u8]) -> Option<&'static str> {
    path.metadata().ok().filter(|existing| existing.is_file() && existing.len() > 0)?;
    let present = files::read(path).ok();
    let seen = || session.snapshots.iter().filter(|snapshot| is_same_file(&snapshot.path, path));
    let unchanged = || seen().filter(|snapshot| Some(&snapshot.content) == present.as_ref());
    let is_held = |sources: &Vec<Arc<Source>>| {
        let mut held = session.sources();
        sources.iter().all(|source| held.any(|other| (other.path(), other.text()) == (source.path(), source.text())))
    };
    if seen().next().is_none() {
        Some("")
    } else if present.as_deref() == Some(content) || unchanged().flat_map(|snapshot| &snapshot.sources).any(is_held) {
        None
    } else if unchanged().next().is_none() {
        Some(", and has changed since this session last saw it")
    } else {
        Some(", and has lines that are not in this session")
    }
}
