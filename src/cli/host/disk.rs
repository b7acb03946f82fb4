//! The files that a script may read.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::inputs::Inputs;
use super::{confinement, files, reading};
use crate::base::{Code, Problem, Source};
use crate::engine::Loader;

/// Reads regular files under the working folder, the script's own, and those that the user allowed.
#[derive(Clone, Default)]
pub struct Disk {
    allowed: Vec<PathBuf>,
    /// An editor's folders, which take the place of the working folder.
    workspace: Option<Vec<PathBuf>>,
    /// The folders as the user named them, since a share may lead to another server.
    named: Vec<PathBuf>,
    /// How the user allows a folder, if not by the command line's flag.
    allowance: Option<&'static str>,
    /// What was asked of this disk and its clones.
    pub inputs: Inputs,
}

impl Disk {
    pub fn allowing(folders: &[PathBuf]) -> Result<Self, Problem> {
        let resolved = |folder: &PathBuf| fs::canonicalize(folder).map_err(|error| files::unreadable(folder, &error));
        Ok(Self {
            allowed: folders.iter().map(resolved).collect::<Result<_, _>>()?,
            named: folders.to_vec(),
            ..Self::default()
        })
    }

    pub fn allowed_by(self, allowance: &'static str) -> Self {
        Self { allowance: Some(allowance), ..self }
    }

    pub fn in_workspace(&self, folders: &[PathBuf]) -> Self {
        Self {
            workspace: Some(folders.iter().flat_map(fs::canonicalize).collect()),
            named: [&self.named, folders].concat(),
            ..self.clone()
        }
    }

    /// The same, with the folder of the script that is run, for the files that it imports too.
    pub fn for_script(&self, script: &Source) -> Self {
        let mut disk = self.clone();
        disk.allowed.extend(resolved_folder(script));
        disk
    }

    /// Where `path` is, counted from the script that names it.
    pub fn locate(path: &str, from: &Source) -> PathBuf {
        from.path().and_then(|_| Path::new(from.name()).parent()).unwrap_or(Path::new("")).join(native(path))
    }

    fn admit(&self, written: &str, from: &Source) -> Result<PathBuf, Problem> {
        // An editor's unsaved script counts from the first of its folders.
        let home = self.workspace.iter().flatten().next().filter(|_| from.path().is_none());
        let path = home.map_or_else(|| Self::locate(written, from), |home| home.join(native(written)));
        self.inputs.add(&path);
        let (script_folder, working) = (resolved_folder(from), fs::canonicalize(".").ok());
        let mut roots = self.workspace.clone().unwrap_or_else(|| working.iter().cloned().collect());
        roots.extend(self.allowed.iter().chain(&script_folder).cloned());
        let is_within = match script_folder {
            // Windows resolves `..`, drives and the names of devices by the text alone, before it follows any link.
            _ if cfg!(windows) => {
                let named = self.named.iter().map(PathBuf::as_path).chain([".", from.name()].map(Path::new));
                let known: Vec<PathBuf> = named.flat_map(std::path::absolute).chain(roots.iter().cloned()).collect();
                std::path::absolute(&path).is_ok_and(|path| {
                    confinement::is_on_a_known_volume(&path, &known)
                        && confinement::is_within(&roots, PathBuf::new(), &path)
                })
            }
            Some(script_folder) => confinement::is_within(&roots, script_folder, &native(written)),
            None => confinement::is_within(&roots, working.unwrap_or_default(), &path),
        };
        if !is_within {
            let usual = if self.workspace.is_some() { "the workspace's folders" } else { "the working folder" };
            return Err(Problem::new(
                Code::Unreadable,
                format!("`{}` leads outside {usual} and the script's own", path.display()),
            )
            .help(format!(
                "move the file there, or allow its folder with `{}`",
                self.allowance.unwrap_or("--allow-read FOLDER")
            )));
        }
        super::watch::depend_on(&path);
        if !fs::metadata(&path).map_err(|error| files::unreadable(&path, &error))?.is_file() {
            return Err(Problem::new(Code::Unreadable, format!("`{}` is not a regular file", path.display()))
                .help("name a file, not a folder, a pipe or a device"));
        }
        Ok(path)
    }
}

fn native(path: &str) -> PathBuf {
    if cfg!(windows) { path.into() } else { path.replace('\\', "/").into() }
}

fn resolved_folder(script: &Source) -> Option<PathBuf> {
    script.path().and_then(|_| fs::canonicalize(files::folder_of(Path::new(script.name()))).ok())
}

impl Loader for Disk {
    fn script(&self, path: &str, from: &Source) -> Result<Arc<Source>, Problem> {
        reading::read_script(&self.admit(path, from)?)
    }

    fn bytes(&self, path: &str, from: &Source) -> Result<Vec<u8>, Problem> {
        reading::read(&self.admit(path, from)?)
    }
}
