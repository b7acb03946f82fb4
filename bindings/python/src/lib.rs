//! `sectio._native`. The package's Python code is the public interface, and `_native.pyi` has the types of this.

mod errors;
mod files;
mod inputs;
mod interrupts;
mod runs;
mod section;
mod sweep;
mod values;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;
    use sectio::bindings::{cli, engine};

    #[pymodule_export]
    use super::files::allow_read;
    #[pymodule_export]
    use super::inputs::RunInputs;
    #[pymodule_export]
    use super::section::{Handle, run};
    #[pymodule_export]
    use super::sweep::sweep;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const MATH_FONT: &str = engine::write::html::FONT;

    #[pyfunction]
    fn unit_names() -> Vec<&'static str> {
        engine::UNIT_NAMES.to_vec()
    }

    #[pyfunction]
    fn result_names() -> Vec<String> {
        engine::result_names().into_iter().collect()
    }

    /// Runs the `sectio` program, and returns its exit status.
    #[pyfunction]
    fn command_line(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| cli::status_of(arguments))
    }
}
