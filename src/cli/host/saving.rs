//! Writing files whole or not at all, so that only their content changes.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Read, Seek, Write};
use std::path::{Path, PathBuf};

use tempfile::{NamedTempFile, TempPath};

use super::files::{cause, folder_of};
use super::inputs::Inputs;
use super::links::{chain, has_hard_links, is_same_file};
use crate::base::{Code, Problem};

const TEMPORARY_PREFIX: &str = ".sectio";

/// Which of the `known` kinds of file `path` is.
pub fn extension_of(path: &Path, known: &[&'static str]) -> Result<&'static str, Problem> {
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let extension = [("htm", "html"), ("markdown", "md")]
        .iter()
        .find(|other| other.0 == extension)
        .map_or(extension.as_str(), |other| other.1);
    known.iter().copied().find(|known| *known == extension).ok_or_else(|| {
        Problem::new(Code::Usage, format!("the name `{}` does not say which format to write", path.display()))
            .help(format!("end it in one of .{}", known.join(", .")))
    })
}

/// Writes a run's outputs, unless one would replace a script or one of the `inputs`.
/// All are made ready before any takes effect, so that a failure leaves existing files as they were.
pub fn write_outputs(outputs: &[(impl AsRef<Path>, impl AsRef<[u8]>)], inputs: &Inputs) -> Result<(), Problem> {
    let outputs = || outputs.iter().map(|(path, content)| (path.as_ref(), content.as_ref()));
    outputs().try_for_each(|(path, _)| inputs.protect_from(path))?;
    let prepared = outputs().map(|(path, content)| prepare(path, content).map_err(|error| unwritable(path, &error)));
    let prepared: Vec<Destination> = prepared.collect::<Result<_, _>>()?;
    outputs().zip(prepared).try_for_each(|((path, content), destination)| destination.commit(path, content))
}

/// For a file that is meant to be replaced, such as a script that is formatted.
pub fn rewrite(path: &Path, content: &[u8]) -> Result<(), Problem> {
    prepare(path, content).map_err(|error| unwritable(path, &error))?.commit(path, content)
}

fn unwritable(path: &Path, error: &io::Error) -> Problem {
    let help = if error.kind() == ErrorKind::NotFound {
        "create its folder first"
    } else if is_held_elsewhere(error) {
        "close it in the program that has it open; nothing was changed"
    } else {
        "choose another place; nothing was changed"
    };
    Problem::new(Code::Unwritable, format!("`{}` cannot be written: {}", path.display(), cause(error))).help(help)
}

/// Only Windows lets one program keep others from a file.
fn is_held_elsewhere(error: &io::Error) -> bool {
    const SHARING_VIOLATION: i32 = 32;
    cfg!(windows) && error.raw_os_error() == Some(SHARING_VIOLATION)
}

enum Destination {
    /// A pipe, a device or an open descriptor, which is only added to.
    Stream(Box<dyn Write>),
    /// A finished copy that takes the place of the target in one step.
    Renamed { copy: TempPath, target: PathBuf },
    /// A file for which no copy can stand in.
    InPlace(Original),
}

fn prepare(path: &Path, content: &[u8]) -> io::Result<Destination> {
    let mut names = chain(path);
    let existing = match fs::metadata(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        found => Some(found?),
    };
    // Opened anew, a redirected stream would have a position of its own, and the two would overwrite each other.
    if is_same_file(path, Path::new("/dev/stdout")) {
        return Ok(Destination::Stream(Box::new(io::stdout())));
    } else if is_same_file(path, Path::new("/dev/stderr")) {
        return Ok(Destination::Stream(Box::new(io::stderr())));
    } else if existing.as_ref().is_some_and(|found| !found.is_file()) || names.iter().any(|name| is_descriptor(name)) {
        return Ok(Destination::Stream(Box::new(OpenOptions::new().append(true).open(path)?)));
    }
    let target = names.pop().unwrap_or_else(|| path.to_owned());
    let Some(existing) = existing else {
        let create = |path: &Path| OpenOptions::new().write(true).create_new(true).open(path);
        let mut copy = tempfile::Builder::new().prefix(TEMPORARY_PREFIX).make_in(folder_of(&target), create)?;
        copy.as_file_mut().write_all(content)?;
        return Ok(Destination::Renamed { copy: copy.into_temp_path(), target });
    };
    if existing.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    // Even where the copy is of no further use, it shows that there is room before the file is touched.
    let (copy, is_beside) = private_copy(&target, content)?;
    if is_beside && !has_hard_links(&existing) && give_attributes(copy.as_file(), &existing).is_ok() {
        return Ok(Destination::Renamed { copy: copy.into_temp_path(), target });
    }
    Original::open(&target).map(Destination::InPlace)
}

/// `/dev/fd/3`, which Linux keeps under `/proc`.
fn is_descriptor(path: &Path) -> bool {
    fs::canonicalize(folder_of(path))
        .is_ok_and(|folder| folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd")))
}

/// Also returns whether it lies beside the target, whose folder may take no new files.
fn private_copy(target: &Path, content: &[u8]) -> io::Result<(NamedTempFile, bool)> {
    let (mut copy, is_beside) = match NamedTempFile::with_prefix_in(TEMPORARY_PREFIX, folder_of(target)) {
        Ok(copy) => (copy, true),
        Err(_) => (NamedTempFile::with_prefix(TEMPORARY_PREFIX)?, false),
    };
    copy.as_file_mut().write_all(content)?;
    copy.as_file().sync_all()?;
    Ok((copy, is_beside))
}

/// The owner comes first, since changing it clears some bits of the mode.
fn give_attributes(copy: &File, original: &Metadata) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        fchown(copy, Some(original.uid()), Some(original.gid()))?;
    }
    copy.set_permissions(original.permissions())
}

impl Destination {
    fn commit(self, path: &Path, content: &[u8]) -> Result<(), Problem> {
        match self {
            Self::Stream(mut stream) => match stream.write_all(content).and_then(|()| stream.flush()) {
                // A reader that has gone away, as `head` does, is no error.
                Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                    Err(unwritable(path, &error).help("choose another place"))
                }
                _ => Ok(()),
            },
            Self::Renamed { copy, target } => copy.persist(&target).or_else(|refused| {
                // A file that is mounted by itself, as containers have them, cannot be renamed over.
                let cause = |error| if is_held_elsewhere(&error) { error } else { refused.error };
                Original::open(&target).map_err(|error| unwritable(path, &cause(error)))?.overwrite(path, content)
            }),
            Self::InPlace(original) => original.overwrite(path, content),
        }
    }
}

/// A file that is about to be overwritten. Its backup outlasts a crash.
struct Original {
    file: File,
    content: Vec<u8>,
    backup: TempPath,
}

impl Original {
    fn open(path: &Path) -> io::Result<Self> {
        let (mut file, mut content) = (OpenOptions::new().read(true).write(true).open(path)?, Vec::new());
        file.read_to_end(&mut content)?;
        Ok(Self { file, backup: private_copy(path, &content)?.0.into_temp_path(), content })
    }

    /// The file is cut only at the end, so the old content always has its room to come back to.
    fn overwrite(mut self, path: &Path, content: &[u8]) -> Result<(), Problem> {
        let mut fill = |content: &[u8]| {
            self.file.rewind()?;
            self.file.write_all(content)?;
            self.file.set_len(content.len() as u64)?;
            self.file.sync_all()
        };
        let Err(error) = fill(content) else { return Ok(()) };
        let problem = unwritable(path, &error);
        if fill(&self.content).is_ok() {
            return Err(problem);
        }
        self.backup.disable_cleanup(true);
        Err(problem.help(format!("it may be damaged; what it held is in `{}`", self.backup.display())))
    }
}
