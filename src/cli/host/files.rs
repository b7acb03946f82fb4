//! Finding and reading files.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use crate::base::spelling::did_you_mean;
use crate::base::{Code, Problem};

/// Why a file operation failed, without the error's number.
pub fn cause(error: &io::Error) -> String {
    error.to_string().split(" (os error").next().unwrap_or_default().to_lowercase()
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

pub fn is_script_name(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("sec"))
}

pub fn unreadable(path: &Path, error: &io::Error) -> Problem {
    let problem = Problem::new(Code::Unreadable, format!("`{}` cannot be read: {}", path.display(), cause(error)));
    match error.kind() {
        ErrorKind::NotFound => {
            let neighbours = fs::read_dir(folder_of(path))
                .into_iter()
                .flatten()
                .flatten()
                .map(|entry| entry.file_name().to_string_lossy().into_owned());
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            // A link is not followed, since the hint would tell whether its target exists.
            let is_there = |script: &String| folder_of(path).join(script).symlink_metadata().is_ok();
            let script = Some(format!("{name}.sec")).filter(is_there);
            let guess = script.map(|script| format!("did you mean `{script}`?"));
            let guess = guess.or_else(|| did_you_mean(&name, neighbours.filter(|other| *other != name)));
            problem.help(guess.unwrap_or_else(|| "check the name and the folder".to_owned()))
        }
        ErrorKind::IsADirectory => problem.help("name the files in it; `sectio test` takes whole folders"),
        _ => problem,
    }
}

/// The files that a pattern with `*` or `?` stands for, whatever their case. A path that fits none stands for itself.
pub fn matching(pattern: &Path) -> Vec<PathBuf> {
    let options = glob::MatchOptions { case_sensitive: false, require_literal_leading_dot: true, ..Default::default() };
    // A name may hold brackets, and they mean nothing on Windows.
    let text = pattern.to_str().filter(|text| text.contains(['*', '?']) && !pattern.exists());
    let paths = text.and_then(|text| glob::glob_with(&text.replace('[', "[[]"), options).ok());
    let found: Vec<PathBuf> = paths.into_iter().flatten().flatten().collect();
    if found.is_empty() { vec![pattern.to_owned()] } else { found }
}

/// The script that `path` names, or those under it.
pub fn scripts_at(path: &Path) -> Result<Vec<PathBuf>, Problem> {
    let scripts = if path.is_dir() { scripts_in(path)? } else { vec![path.to_owned()] };
    if scripts.is_empty() {
        return Err(Problem::new(Code::Unreadable, format!("there are no .sec files in `{}`", path.display()))
            .help("name a script, or a folder that holds some"));
    }
    Ok(scripts)
}

/// The `.sec` files under a folder, in a fixed order. Hidden folders and links to folders are passed over.
pub fn scripts_in(folder: &Path) -> Result<Vec<PathBuf>, Problem> {
    let mut entries: Vec<fs::DirEntry> =
        fs::read_dir(folder).and_then(Iterator::collect).map_err(|error| unreadable(folder, &error))?;
    entries.sort_by_key(fs::DirEntry::file_name);
    let mut scripts = Vec::new();
    for entry in entries.iter().filter(|entry| !entry.file_name().to_string_lossy().starts_with('.')) {
        let path = entry.path();
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            scripts.extend(scripts_in(&path)?);
        } else if is_script_name(&path) && path.is_file() {
            scripts.push(path.strip_prefix(".").map_or(path.clone(), Path::to_owned));
        }
    }
    Ok(scripts)
}
