//! The files that a script may read.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::files;
use crate::eval::Loader;
use crate::problem::Problem;
use crate::syntax::Source;

/// Reads regular files under the working folder, the script's own, and those that the user allowed.
#[derive(Clone, Default)]
pub struct Disk {
    allowed: Vec<PathBuf>,
}

impl Disk {
    pub fn allowing(folders: &[PathBuf]) -> Result<Self, Problem> {
        let resolved = |folder: &PathBuf| fs::canonicalize(folder).map_err(|error| files::unreadable(folder, &error));
        Ok(Self { allowed: folders.iter().map(resolved).collect::<Result<_, _>>()? })
    }

    /// The same, with the folder of the script that is run, for the files that it imports too.
    pub fn for_script(&self, script: &Source) -> Self {
        let mut disk = self.clone();
        disk.allowed.extend(resolved_folder(script));
        disk
    }

    /// Where `path` is, counted from the script that names it.
    pub fn locate(path: &str, from: &Source) -> PathBuf {
        let folder = from.path().and_then(|_| Path::new(from.name()).parent()).unwrap_or(Path::new(""));
        folder.join(if cfg!(windows) { path.to_owned() } else { path.replace('\\', "/") })
    }

    fn admit(&self, path: &str, from: &Source) -> Result<PathBuf, Problem> {
        let path = Self::locate(path, from);
        // A missing file is judged by its nearest folder, so that no message tells what lies outside.
        let place = Path::new(".").join(&path).ancestors().find_map(|place| fs::canonicalize(place).ok());
        let mut roots = self.allowed.iter().cloned().chain(fs::canonicalize(".")).chain(resolved_folder(from));
        if !place.is_some_and(|place| roots.any(|root| place.starts_with(root))) {
            return Err(Problem::new(format!(
                "`{}` leads outside the working folder and the script's own",
                path.display()
            ))
            .help("move the file there, or allow its folder with `--allow-read FOLDER`"));
        }
        super::watch::depend_on(&path);
        if !fs::metadata(&path).map_err(|error| files::unreadable(&path, &error))?.is_file() {
            return Err(Problem::new(format!("`{}` is not a regular file", path.display()))
                .help("name a file, not a folder, a pipe or a device"));
        }
        Ok(path)
    }
}

fn resolved_folder(script: &Source) -> Option<PathBuf> {
    script.path().and_then(|_| fs::canonicalize(files::folder_of(Path::new(script.name()))).ok())
}

impl Loader for Disk {
    fn script(&self, path: &str, from: &Source) -> Result<Arc<Source>, Problem> {
        files::read_script(&self.admit(path, from)?)
    }

    fn bytes(&self, path: &str, from: &Source) -> Result<Vec<u8>, Problem> {
        files::read(&self.admit(path, from)?)
    }
}
