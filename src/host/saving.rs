//! Writing files whole or not at all.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use super::files::{cause, folder_of};
use crate::problem::Problem;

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
