//! Reading files, which a watched run then depends on.

use std::fs;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use super::files::unreadable;
use crate::base::{Code, Problem, Source, limits};
use crate::engine::encoding::decode;

pub fn read_all(reader: io::Result<impl Read>, path: &Path) -> Result<Vec<u8>, Problem> {
    let mut bytes = Vec::new();
    reader
        .and_then(|reader| reader.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes))
        .map_err(|error| unreadable(path, &error))?;
    limits::check_file_size(bytes.len(), &path.display().to_string())?;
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
        return Err(Problem::new(Code::Usage, "standard input cannot be watched")
            .help("name a file, as in `sectio beam.sec --watch`"));
    }
    let name = Path::new("<stdin>");
    Ok(Source::new("<stdin>", None, &decode(&read_all(Ok(io::stdin().lock()), name)?, name)?))
}
