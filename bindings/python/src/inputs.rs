//! All that a run depends on. A run cannot leave its thread, but this can, and gives the same run anywhere.

use std::path::PathBuf;
use std::rc::Rc;
use std::sync::{Arc, Mutex};

use pyo3::prelude::*;
use pyo3::types::PyDict;
use sectio::bindings::base::{Diagnostic, Source, SourceResult, limits};
use sectio::bindings::cli;
use sectio::bindings::engine::{Formulas, Loader, PlainValue, RunOptions, check_tolerance};

use crate::files::{FilesRead, RememberingDisk, ScriptFile, locked, script_file, source_of};
use crate::interrupts::{detached, is_interrupted};
use crate::values::{from_python, to_python};

#[pyclass(frozen, module = "sectio._native")]
pub struct RunInputs {
    pub script: Arc<Source>,
    arguments: Vec<(String, PlainValue)>,
    tolerance: Option<f64>,
    read: Arc<Mutex<FilesRead>>,
    /// Runs are kept for as long as this lives.
    pub identity: Arc<()>,
}

/// What a pickle holds, and so what later releases must still read.
type Pickled<'py> = (ScriptFile, Bound<'py, PyDict>, Option<f64>, FilesRead);

#[pymethods]
impl RunInputs {
    #[new]
    #[pyo3(signature = (script, arguments, tolerance = None, read = None))]
    fn new(
        script: ScriptFile,
        arguments: &Bound<'_, PyDict>,
        tolerance: Option<f64>,
        read: Option<FilesRead>,
    ) -> PyResult<Self> {
        // A copy, since reading a value may run code that changes the dictionary.
        let arguments = arguments.copy()?.into_iter().map(|(name, value)| {
            let name: String = name.extract()?;
            from_python(&name, &value).map(|value| (name, value))
        });
        Ok(Self {
            script: source_of(&script),
            arguments: arguments.collect::<PyResult<_>>()?,
            tolerance,
            read: Arc::new(Mutex::new(read.unwrap_or_default())),
            identity: Arc::new(()),
        })
    }

    #[staticmethod]
    fn read_script(py: Python<'_>, path: PathBuf) -> PyResult<ScriptFile> {
        detached(py, || cli::read_script(&path).map(|source| script_file(&source)).map_err(Diagnostic::unplaced))
    }

    fn pickled<'py>(&self, py: Python<'py>) -> PyResult<Pickled<'py>> {
        let arguments = PyDict::new(py);
        for (name, value) in &self.arguments {
            arguments.set_item(name, to_python(py, value)?)?;
        }
        Ok((script_file(&self.script), arguments, self.tolerance, locked(&self.read).clone()))
    }
}

impl RunInputs {
    pub fn options(&self, formulas: Formulas) -> SourceResult<RunOptions> {
        limits::check_file_size(self.script.text().len(), self.script.name()).map_err(Diagnostic::unplaced)?;
        let mut options = RunOptions::default();
        options.formulas = formulas;
        options.controls.is_overdue = Some(Arc::new(is_interrupted));
        options.set_tolerance(self.tolerance.map(check_tolerance).transpose().map_err(Diagnostic::unplaced)?);
        self.arguments.iter().for_each(|(name, value)| options.give(name.as_str().into(), value.clone()));
        Ok(options)
    }

    pub fn loader(&self) -> Rc<dyn Loader> {
        Rc::new(RememberingDisk { script: self.script.clone(), read: self.read.clone() })
    }
}
