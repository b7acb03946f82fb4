//! The files that were given to the page.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use sectio::bindings::base::spelling::did_you_mean;
use sectio::bindings::base::{Code, Problem, Source, limits};
use sectio::bindings::engine::{Loader, encoding};

#[derive(Default)]
pub struct Folder(RefCell<BTreeMap<String, Vec<u8>>>);

impl Folder {
    pub fn add(&self, name: &str, content: Vec<u8>) {
        self.0.borrow_mut().insert(name.to_owned(), content);
    }

    /// A browser does not tell a file's folder. Going by the name alone could take `a/x.dxf` for `b/x.dxf`.
    fn missing(&self, path: &str) -> Problem {
        let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
        let help = match did_you_mean(path, self.0.borrow().keys()) {
            _ if name != path => format!("the page has no folders, so drop the file on it and write \"{name}\""),
            Some(guess) => guess,
            None => "drop the file on the page, or add it under Files".to_owned(),
        };
        Problem::new(Code::Unreadable, format!("the page has no file called `{path}`")).help(help)
    }
}

fn plain(path: &str) -> &str {
    path.trim_start_matches("./")
}

impl Loader for Folder {
    fn script(&self, path: &str, from: &Source) -> Result<Arc<Source>, Problem> {
        let text = encoding::decode(&self.bytes(path, from)?, Path::new(path))?;
        Ok(Source::new(plain(path), Some(plain(path).into()), &text))
    }

    fn bytes(&self, path: &str, _from: &Source) -> Result<Vec<u8>, Problem> {
        let files = self.0.borrow();
        let content = files.get(plain(path)).ok_or_else(|| self.missing(plain(path)))?;
        limits::check_file_size(content.len(), path)?;
        Ok(content.clone())
    }
}
