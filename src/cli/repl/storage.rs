//! `:load` and `:save`, which replaces a file unasked only if nothing in it is lost.

use std::path::Path;
use std::sync::Arc;

use super::session::{Repl, Snapshot};
use crate::base::{Code, Problem, Source};
use crate::cli::host::console::Console;
use crate::cli::host::links::is_same_file;
use crate::cli::host::{files, inputs, reading, saving};
use crate::engine::write::style::printable;

pub fn load(console: &mut Console, repl: &mut Repl, path: &Path) -> Result<(), Problem> {
    let content = reading::read(path)?;
    repl.files_read.add(path);
    let source = reading::script_from(&content, path)?;
    if repl.enter(console, source.clone(), &format!(":load {}", path.display())) {
        let sources = repl.session.overridden_in(&source).is_empty().then(|| vec![source]);
        repl.snapshots.push(Snapshot { path: path.to_owned(), content, sources });
    }
    Ok(())
}

pub fn save(console: &mut Console, repl: &mut Repl, path: &Path, is_forced: bool) -> Result<(), Problem> {
    // Even `:save!` must not overwrite a file that the script reads, or the saved script could not run.
    inputs::protect(repl.dependencies(), path)?;
    let content = repl.script(files::folder_of(path)).into_bytes();
    if !is_forced && let Some(loss) = loss(repl, path, &content) {
        return Err(Problem::new(Code::WouldReplace, format!("`{}` exists already{loss}", path.display()))
            .help(format!("choose another name, or replace it with `:save! {}`", path.display())));
    }
    saving::rewrite(path, &content)?;
    repl.snapshots.retain(|snapshot| !is_same_file(&snapshot.path, path));
    repl.snapshots.push(Snapshot {
        path: path.to_owned(),
        content,
        sources: Some(repl.session.inputs().cloned().collect()),
    });
    console.say(&printable(&format!("Saved to {}", path.display())));
    Ok(())
}

/// Why writing `content` to `path` would lose something, as the end of a sentence.
fn loss(repl: &Repl, path: &Path, content: &[u8]) -> Option<&'static str> {
    path.metadata().ok().filter(|existing| existing.is_file() && existing.len() > 0)?;
    let present = reading::read(path).ok();
    let seen = || repl.snapshots.iter().filter(|snapshot| is_same_file(&snapshot.path, path));
    let unchanged = || seen().filter(|snapshot| Some(&snapshot.content) == present.as_ref());
    let is_held = |sources: &Vec<Arc<Source>>| {
        let mut held = repl.session.inputs();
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
