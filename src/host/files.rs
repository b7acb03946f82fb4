//! Finding and reading files.

use std::fs;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::encoding::decode;
use crate::limits;
use crate::problem::Problem;
use crate::spelling::did_you_mean;
use crate::syntax::Source;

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
    let problem = Problem::new(format!("`{}` cannot be read: {}", path.display(), cause(error)));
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

pub fn read_all(reader: io::Result<impl Read>, path: &Path) -> Result<Vec<u8>, Problem> {
    let mut bytes = Vec::new();
    reader
        .and_then(|reader| reader.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes))
        .map_err(|error| unreadable(path, &error))?;
    if bytes.len() as u64 > limits::FILE_BYTES {
        return Err(Problem::new(format!("`{}` is larger than {} MB", path.display(), limits::FILE_BYTES >> 20))
            .help("check that it is the right file"));
    }
    Ok(bytes)
}

pub fn read(path: &Path) -> Result<Vec<u8>, Problem> {
    super::watch::depend_on(path);
    read_all(fs::File::open(path), path)
}

pub fn read_script(path: &Path) -> Result<Arc<Source>, Problem> {
    script_from(&read(path)?, path)
}

pub fn script_from(bytes: &[u8], path: &Path) -> Result<Arc<Source>, Problem> {
    let text = decode(bytes, path)?;
    Ok(Source::new(path.display().to_string(), Some(fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())), &text))
}

pub fn read_standard_input() -> Result<Arc<Source>, Problem> {
    if super::watch::is_watching() {
        return Err(
            Problem::new("standard input cannot be watched").help("name a file, as in `sectio beam.sec --watch`")
        );
    }
    let name = Path::new("<stdin>");
    Ok(Source::new("<stdin>", None, &decode(&read_all(Ok(io::stdin().lock()), name)?, name)?))
}

/// The script that `path` names, or those under it.
pub fn scripts_at(path: &Path) -> Result<Vec<PathBuf>, Problem> {
    let scripts = if path.is_dir() { scripts_in(path)? } else { vec![path.to_owned()] };
    if scripts.is_empty() {
        return Err(Problem::new(format!("there are no .sec files in `{}`", path.display()))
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
