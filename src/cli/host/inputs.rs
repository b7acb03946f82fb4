//! The files that an output must not replace: those that the run read, and all scripts.

use std::collections::{BTreeSet, VecDeque};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::files::{folder_of, is_script_name};
use super::links::{chain, has_hard_links, is_same_file};
use crate::base::{Code, Problem};

/// The search for a file's other names stops after this many, which takes about a tenth of a second.
const MOST_SEARCHED: usize = 50_000;

/// The files that a run read. Its clones share one list, so that every thread of the run adds to it.
#[derive(Clone, Default)]
pub struct Inputs(Arc<Mutex<BTreeSet<PathBuf>>>);

impl Inputs {
    fn paths(&self) -> MutexGuard<'_, BTreeSet<PathBuf>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn add(&self, path: &Path) {
        self.paths().insert(path.to_owned());
    }

    /// Empties the list.
    pub fn take(&self) -> BTreeSet<PathBuf> {
        std::mem::take(&mut self.paths())
    }

    /// Refuses an output that is one of these files or a script, under whatever name.
    pub fn protect_from(&self, output: &Path) -> Result<(), Problem> {
        let paths = self.paths();
        let folders = [folder_of(output), Path::new(".")].into_iter().chain(paths.iter().map(|path| folder_of(path)));
        let script = chain(output).into_iter().find(|name| is_script_name(name));
        match script.or_else(|| hard_linked_script(output, folders)) {
            Some(script) => Err(refusal(output, &script, "a script")),
            None => protect(paths.iter(), output),
        }
    }
}

/// Refuses an output that is one of the `inputs`. A terminal or a pipe may well be both.
pub fn protect<'a>(mut inputs: impl Iterator<Item = &'a PathBuf>, output: &Path) -> Result<(), Problem> {
    let input = output.is_file().then(|| inputs.find(|input| is_same_file(input, output))).flatten();
    input.map_or(Ok(()), |input| Err(refusal(output, input, "a file that this run reads")))
}

fn refusal(output: &Path, file: &Path, what: &str) -> Problem {
    let alias = if file == output { String::new() } else { format!("`{}`, ", file.display()) };
    Problem::new(Code::WouldReplace, format!("the output would replace `{}`, which is {alias}{what}", output.display()))
        .help("give the output a name of its own; nothing was written")
}

/// A file does not know its other names, so they are looked for under the `folders`, the nearest first.
fn hard_linked_script<'a>(file: &Path, folders: impl Iterator<Item = &'a Path>) -> Option<PathBuf> {
    fs::metadata(file).ok().filter(|found| found.is_file() && has_hard_links(found))?;
    let mut folders: VecDeque<PathBuf> = folders.collect::<BTreeSet<_>>().into_iter().map(Path::to_owned).collect();
    let mut searched = 0;
    while let Some(folder) = folders.pop_front() {
        for entry in fs::read_dir(folder).into_iter().flatten().flatten().take(MOST_SEARCHED - searched) {
            searched += 1;
            let path = entry.path();
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                folders.push_back(path);
            } else if is_script_name(&path) && is_same_file(&path, file) {
                return Some(path);
            }
        }
    }
    None
}
