//! Reading scripts, and writing files whole or not at all.

use std::fs;
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::limits;
use crate::problem::{Problem, did_you_mean};
use crate::syntax::Source;

/// Why a file operation failed, without the error's number.
pub fn cause(error: &io::Error) -> String {
    error.to_string().split(" (os error").next().unwrap_or_default().to_lowercase()
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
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
            problem.help(
                did_you_mean(&name, neighbours.filter(|other| *other != name))
                    .unwrap_or_else(|| "check the name and the folder".to_owned()),
            )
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
    let text = decode(&read(path)?, path)?;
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

/// UTF-8 or UTF-16, or else the Windows code page that the bytes fit best.
pub fn decode(bytes: &[u8], path: &Path) -> Result<String, Problem> {
    let zeros_at =
        |parity: usize| bytes.iter().skip(parity).step_by(2).filter(|byte| **byte == 0).count() * 4 > bytes.len();
    let encoding = match std::str::from_utf8(bytes) {
        _ if zeros_at(1) => encoding_rs::UTF_16LE,
        _ if zeros_at(0) => encoding_rs::UTF_16BE,
        Ok(_) => encoding_rs::UTF_8,
        Err(_) => super::code_page::guess(bytes),
    };
    let (text, _, _) = encoding.decode(bytes);
    if text.contains('\0') {
        return Err(
            Problem::new(format!("`{}` is not a text file", path.display())).help("save it as plain text, in UTF-8")
        );
    }
    Ok(text.trim_end_matches('\u{1a}').to_owned())
}

/// Which of the `known` kinds of file `path` is.
pub fn extension_of(path: &Path, known: &[&'static str]) -> Result<&'static str, Problem> {
    let own = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let own =
        [("htm", "html"), ("markdown", "md")].iter().find(|other| other.0 == own).map_or(own.as_str(), |other| other.1);
    known.iter().copied().find(|known| *known == own).ok_or_else(|| {
        Problem::new(format!("the name `{}` does not say which format to write", path.display()))
            .help(format!("end it in one of .{}", known.join(", .")))
    })
}

pub fn write(path: &Path, content: &[u8]) -> Result<(), Problem> {
    write_all(&[(path, content)])
}

/// Each goes to a temporary file beside it, and takes its place only when all are written,
/// so that a failure leaves existing files as they were.
pub fn write_all(files: &[(impl AsRef<Path>, impl AsRef<[u8]>)]) -> Result<(), Problem> {
    let unwritable = |path: &Path, error: io::Error| {
        let help = if error.kind() == ErrorKind::NotFound {
            "create its folder first"
        } else {
            "choose another place; nothing was changed"
        };
        Problem::new(format!("`{}` cannot be written: {}", path.display(), cause(&error))).help(help)
    };
    let mut staged = Vec::new();
    for (path, content) in files.iter().map(|(path, content)| (path.as_ref(), content.as_ref())) {
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let temporary = match fs::metadata(&target) {
            // A device or a pipe must not be replaced by a file.
            Ok(existing) if !existing.is_file() => fs::write(&target, content).map(|()| None),
            Ok(existing) if existing.permissions().readonly() => Err(io::Error::other("it is read-only")),
            existing => stage(&target, content, existing.ok().map(|existing| existing.permissions())).map(Some),
        };
        staged.extend(temporary.map_err(|error| unwritable(path, error))?.map(|temporary| (temporary, target)));
    }
    staged.into_iter().try_for_each(|(temporary, target)| {
        temporary.persist(&target).map_err(|error| unwritable(&target, error.error))
    })
}

fn stage(target: &Path, content: &[u8], permissions: Option<fs::Permissions>) -> io::Result<tempfile::TempPath> {
    let create = |path: &Path| fs::OpenOptions::new().write(true).create_new(true).open(path);
    let mut file = tempfile::Builder::new().prefix(".sectio").make_in(folder_of(target), create)?;
    file.as_file_mut().write_all(content)?;
    permissions.map_or(Ok(()), |permissions| file.as_file().set_permissions(permissions))?;
    Ok(file.into_temp_path())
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
        } else if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("sec")) && path.is_file() {
            scripts.push(path.strip_prefix(".").map_or(path.clone(), Path::to_owned));
        }
    }
    Ok(scripts)
}
