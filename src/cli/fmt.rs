//! `sectio fmt`

use std::io;
use std::path::{Path, PathBuf};

use super::arguments::FmtArguments;
use super::host::console::{Console, Status};
use super::host::{files, reading, saving};
use crate::base::{Diagnostic, Source, SourceResult};
use crate::engine::write::style::printable;
use crate::engine::{self, encoding};

pub fn fmt(console: &mut Console, arguments: &FmtArguments) -> SourceResult<()> {
    let here = [PathBuf::from(".")];
    for path in if arguments.paths.is_empty() { &here[..] } else { &arguments.paths } {
        let scripts = files::scripts_at(path).map_err(|problem| console.complain(problem)).unwrap_or_default();
        for script in scripts {
            if let Err(error) = format_file(console, &script, arguments.check) {
                console.diagnose(&error);
            }
        }
    }
    Ok(())
}

fn format_file(console: &mut Console, path: &Path, only_checks: bool) -> SourceResult<()> {
    let is_piped = path == Path::new("-");
    let path = if is_piped { Path::new("<stdin>") } else { path };
    let old = if is_piped { reading::read_all(Ok(io::stdin().lock()), path) } else { reading::read(path) };
    let old = old.map_err(Diagnostic::unplaced)?;
    let (new, name) = (formatted(&old, path)?, printable(&path.display().to_string()));
    if is_piped && !only_checks {
        console.print_bytes(&new);
    } else if new != old && only_checks {
        console.raise(Status::Failed);
        console.print(&format!("would format {name}\n"));
    } else if new != old {
        saving::rewrite(path, &new).map_err(Diagnostic::unplaced)?;
        console.print(&format!("formatted {name}\n"));
    }
    Ok(())
}

fn formatted(bytes: &[u8], path: &Path) -> SourceResult<Vec<u8>> {
    let old = encoding::decode(bytes, path).map_err(Diagnostic::unplaced)?;
    let new = engine::format(&Source::new(path.display().to_string(), None, &old))?;
    encoding::encode_like(bytes, &old, &new.replace('\n', engine::line_ending(&old)), path)
        .map_err(Diagnostic::unplaced)
}
