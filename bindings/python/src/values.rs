//! Values on their way from Python and back.

use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyFloat, PyInt, PyList, PyString, PyTuple};
use sectio::bindings::base::limits;
use sectio::bindings::engine::PlainValue;

/// `name` is the argument's.
pub fn from_python(name: &str, value: &Bound<'_, PyAny>) -> PyResult<PlainValue> {
    Reader { name, values_left: limits::LIST_VALUES }.read(value, 0)
}

/// A list may hold itself, or one list many times over.
struct Reader<'a> {
    name: &'a str,
    values_left: usize,
}

impl Reader<'_> {
    fn read(&mut self, value: &Bound<'_, PyAny>, depth: usize) -> PyResult<PlainValue> {
        let name = self.name;
        if depth > limits::NESTING || self.values_left == 0 {
            return Err(PyValueError::new_err(format!("`{name}` is too large or too deeply nested")));
        }
        self.values_left -= 1;
        let mut items = || {
            limits::with_stack(|| {
                value.try_iter()?.map(|item| self.read(&item?, depth + 1)).collect::<PyResult<Vec<_>>>()
            })
        };
        if let Ok(number) = value.cast_exact::<PyFloat>() {
            Ok(PlainValue::Number(number.value()))
        } else if value.is_exact_instance_of::<PyInt>() {
            self.number(value)
        } else if let Ok(truth) = value.cast::<PyBool>() {
            Ok(PlainValue::Bool(truth.is_true()))
        } else if let Ok(text) = value.cast::<PyString>() {
            Ok(PlainValue::Text(text.to_cow()?.into_owned()))
        } else if value.is_instance_of::<PyTuple>() {
            items().map(PlainValue::Point)
        } else if value.is_instance_of::<PyList>() {
            items().map(PlainValue::List)
        } else if ["unit", "units"].iter().any(|field| value.hasattr(*field).unwrap_or(false)) {
            // Such a quantity would turn into a float, and lose its unit on the way.
            Err(PyTypeError::new_err(format!("`{name}` has a unit of another library; give it as in \"200mm\"")))
        } else if let Some(plain) = value.getattr_opt("tolist")? {
            // NumPy's arrays and numbers.
            self.read(&plain.call0()?, depth + 1)
        } else {
            self.number(value)
        }
    }

    fn number(&self, value: &Bound<'_, PyAny>) -> PyResult<PlainValue> {
        value.extract().map(PlainValue::Number).map_err(|cause| {
            let kinds = "a number, a text such as \"200mm\", a bool, a point or a list";
            let error = PyTypeError::new_err(format!("`{}` must be {kinds}", self.name));
            error.set_cause(value.py(), Some(cause));
            error
        })
    }
}

pub fn to_python<'py>(py: Python<'py>, value: &PlainValue) -> PyResult<Bound<'py, PyAny>> {
    let all = |items: &[PlainValue]| items.iter().map(|item| to_python(py, item)).collect::<PyResult<Vec<_>>>();
    match value {
        PlainValue::Number(number) => number.into_bound_py_any(py),
        PlainValue::Bool(truth) => truth.into_bound_py_any(py),
        PlainValue::Text(text) => text.into_bound_py_any(py),
        PlainValue::Point(coordinates) => PyTuple::new(py, all(coordinates)?)?.into_bound_py_any(py),
        PlainValue::List(items) => all(items)?.into_bound_py_any(py),
    }
}
