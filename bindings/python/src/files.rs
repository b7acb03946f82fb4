//! The files that a script reads. Each is read once, so that a section stays the same when its files change or go.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use pyo3::prelude::*;
use sectio::bindings::base::{Diagnostic, Problem, Source};
use sectio::bindings::cli::Disk;
use sectio::bindings::engine::Loader;

use crate::errors::exception;

static ALLOWED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

pub fn locked<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

#[pyfunction]
pub fn allow_read(py: Python<'_>, folder: PathBuf) -> PyResult<()> {
    let folder = std::path::absolute(folder)?;
    Disk::allowing(std::slice::from_ref(&folder)).map_err(|problem| exception(py, &Diagnostic::unplaced(problem)))?;
    locked(&ALLOWED).push(folder);
    Ok(())
}

/// A script's name, the file that it is, and its text. A `Path` in a pickle would not load on another system.
pub type ScriptFile = (String, Option<OsString>, String);

pub fn script_file(source: &Source) -> ScriptFile {
    (source.name().to_owned(), source.path().map(OsString::from), source.written().to_owned())
}

pub fn source_of((name, path, text): &ScriptFile) -> Arc<Source> {
    Source::new(name, path.as_ref().map(PathBuf::from), text)
}

/// Each is keyed by the name of the script that reads it, and the path as that wrote it.
#[derive(Clone, Default, FromPyObject, IntoPyObject)]
pub struct FilesRead(BTreeMap<(String, String), ScriptFile>, BTreeMap<(String, String), Vec<u8>>);

pub struct RememberingDisk {
    pub script: Arc<Source>,
    pub read: Arc<Mutex<FilesRead>>,
}

impl RememberingDisk {
    fn disk(&self) -> Result<Disk, Problem> {
        // A folder that has gone since it was allowed must not stop other files from being read.
        let allowed: Vec<PathBuf> = locked(&ALLOWED).iter().filter(|folder| folder.exists()).cloned().collect();
        Ok(Disk::allowing(&allowed)?.allowed_by("sectio.allow_read(folder)").for_script(&self.script))
    }
}

impl Loader for RememberingDisk {
    fn script(&self, path: &str, from: &Source) -> Result<Arc<Source>, Problem> {
        let (key, mut read) = ((from.name().to_owned(), path.to_owned()), locked(&self.read));
        if let Some(known) = read.0.get(&key) {
            return Ok(source_of(known));
        }
        let source = self.disk()?.script(path, from)?;
        read.0.insert(key, script_file(&source));
        Ok(source)
    }

    fn bytes(&self, path: &str, from: &Source) -> Result<Vec<u8>, Problem> {
        let (key, mut read) = ((from.name().to_owned(), path.to_owned()), locked(&self.read));
        if let Some(known) = read.1.get(&key) {
            return Ok(known.clone());
        }
        let bytes = self.disk()?.bytes(path, from)?;
        read.1.insert(key, bytes.clone());
        Ok(bytes)
    }
}
