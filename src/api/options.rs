//! How a script is run, and how it reaches files.

use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;
use std::{fmt, io};

use crate::base::{self, CancelToken, Code, Problem, Source, SourceResult, limits};
use crate::engine::{Formulas, Loader, NoFiles, ReportOptions, RunOptions, check_tolerance, encoding};

type ReadFile = Arc<dyn Fn(&str) -> io::Result<Vec<u8>> + Send + Sync>;

/// How [`run`](crate::run) runs a script. By default it reads no files and gives numbers only.
#[derive(Clone, Default)]
pub struct Options {
    name: Option<String>,
    overrides: Vec<(String, String)>,
    is_exact: bool,
    has_all: bool,
    tolerance: Option<f64>,
    read: Option<ReadFile>,
    cancel: Option<CancelToken>,
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// What diagnostics and JSON call the script. The paths in it count from this one. It is `script` unless given.
    #[must_use]
    pub fn name(self, name: &str) -> Self {
        Self { name: Some(name.to_owned()), ..self }
    }

    /// Gives a `param` the value of an expression, such as `"200mm"`. It is an error if there is none of that name.
    #[must_use]
    pub fn set(mut self, name: &str, value: &str) -> Self {
        self.overrides.push((name.to_owned(), value.to_owned()));
        self
    }

    /// Whether values come with their formulas in the script's parameters.
    #[must_use]
    pub fn exact(self, is_exact: bool) -> Self {
        Self { is_exact, ..self }
    }

    /// Whether JSON and HTML hold the plastic, torsion and shear results too. They can be asked for by name anyway.
    #[must_use]
    pub fn all(self, has_all: bool) -> Self {
        Self { has_all, ..self }
    }

    /// The relative error that finite-element results may have. It is 0.001 unless given.
    #[must_use]
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }

    /// How `import`, `dxf` and `points` get a file's bytes. `read` is given the path from the folder that the script's
    /// [name](Self::name) counts from, with forward slashes, and may be asked for one file more than once.
    ///
    /// A path is whatever the script wrote, so it may be absolute or begin with `..`. Refuse what must not be read.
    #[must_use]
    pub fn loader(self, read: impl Fn(&str) -> io::Result<Vec<u8>> + Send + Sync + 'static) -> Self {
        Self { read: Some(Arc::new(read)), ..self }
    }

    /// A token by which another thread can stop the run.
    #[must_use]
    pub fn cancel_token(self, token: &CancelToken) -> Self {
        Self { cancel: Some(token.clone()), ..self }
    }

    pub(super) fn source(&self, script: &str) -> Arc<Source> {
        Source::new(
            self.name.as_deref().unwrap_or("script"),
            self.name.as_deref().map(|name| joined("", name).into()),
            script,
        )
    }

    pub(super) fn for_the_run(&self) -> SourceResult<RunOptions> {
        let mut options = RunOptions::default();
        options.formulas = if self.is_exact { Formulas::Always } else { Formulas::WhenAsked };
        options.controls.cancel.clone_from(&self.cancel);
        options.set_tolerance(self.tolerance.map(check_tolerance).transpose().map_err(base::Diagnostic::unplaced)?);
        for (name, value) in &self.overrides {
            options.set(name, &Source::new(format!("value of {name}"), None, value))?;
        }
        Ok(options)
    }

    pub(super) fn for_reports(&self) -> ReportOptions {
        ReportOptions { is_exact: self.is_exact, has_all: self.has_all, ..ReportOptions::default() }
    }

    pub(super) fn files(&self) -> Rc<dyn Loader> {
        match &self.read {
            Some(read) => Rc::new(CallersFiles(read.clone())),
            None => Rc::new(NoFiles),
        }
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter
            .debug_struct("Options")
            .field("name", &self.name)
            .field("overrides", &self.overrides)
            .finish_non_exhaustive()
    }
}

struct CallersFiles(ReadFile);

impl Loader for CallersFiles {
    fn script(&self, path: &str, from: &Source) -> Result<Arc<Source>, Problem> {
        let name = joined(from.name(), path);
        let text = encoding::decode(&self.bytes(path, from)?, Path::new(&name))?;
        Ok(Source::new(&name, Some((&name).into()), &text))
    }

    fn bytes(&self, path: &str, from: &Source) -> Result<Vec<u8>, Problem> {
        let name = joined(from.name(), path);
        let bytes = (self.0)(&name).map_err(|error| {
            Problem::new(Code::Unreadable, format!("`{name}` cannot be read: {error}"))
                .help("check the name and the folder")
        })?;
        limits::check_file_size(bytes.len(), &name)?;
        Ok(bytes)
    }
}

/// `path` as counted from the folder of `script`. One file gets one name, so that a cycle of imports shows.
fn joined(script: &str, path: &str) -> String {
    const SLASHES: [char; 2] = ['/', '\\'];
    let is_absolute = path.starts_with(SLASHES) || path.get(1..2) == Some(":");
    let folder = script.rfind(SLASHES).filter(|_| !is_absolute).map_or("", |end| &script[..=end]);
    let (whole, mut steps) = ([folder, path].concat(), Vec::<&str>::new());
    for (position, step) in whole.split(SLASHES).enumerate() {
        match (step, steps.last()) {
            (".", _) => {}
            ("", _) if position > 0 => {}
            ("..", Some(&last)) if last != ".." && !last.is_empty() => drop(steps.pop()),
            _ => steps.push(step),
        }
    }
    steps.join("/")
}
