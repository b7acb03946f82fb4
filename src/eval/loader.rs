//! The only way by which a script reaches files.

use std::sync::Arc;

use crate::base::{Code, Problem, Source};

pub trait Loader {
    /// The script at `path`, relative to `from`. One file always gets the same [`Source::path`].
    fn script(&self, path: &str, from: &Source) -> Result<Arc<Source>, Problem>;
    /// A file that may not be text.
    fn bytes(&self, path: &str, from: &Source) -> Result<Vec<u8>, Problem>;
}

pub struct NoFiles;

fn refusal(path: &str) -> Problem {
    Problem::new(
        Code::Unreadable,
        format!("\"{path}\" cannot be read, because this script runs without access to files"),
    )
    .help("put what it holds in the script itself")
}

impl Loader for NoFiles {
    fn script(&self, path: &str, _from: &Source) -> Result<Arc<Source>, Problem> {
        Err(refusal(path))
    }

    fn bytes(&self, path: &str, _from: &Source) -> Result<Vec<u8>, Problem> {
        Err(refusal(path))
    }
}
