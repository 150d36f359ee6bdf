//! The extension module `monic._native`. It has one entry, [`call`], which runs a named operation on plain values.
//!
//! Arguments are copied out of Python first, so the work needs no interpreter, and can be left behind at Ctrl-C.

mod arguments;
mod crossing;
mod operations;
mod terms;
mod texts;
mod trees;
mod value;
mod worker;

use pyo3::exceptions::PyLookupError;
use pyo3::prelude::*;
use std::time::Duration;

/// Runs an operation. `number(n)` or `number(n, d)` makes each coefficient, which is otherwise an `int` or a `Fraction`.
///
/// `with_notes` says that the texts among the arguments are a user's. The result then comes in a list with their notes.
#[pyfunction]
#[pyo3(signature = (name, arguments, timeout = None, number = None, with_notes = false))]
fn call<'py>(
    py: Python<'py>,
    name: &str,
    arguments: &Bound<'py, PyAny>,
    timeout: Option<f64>,
    number: Option<&Bound<'py, PyAny>>,
    with_notes: bool,
) -> PyResult<Bound<'py, PyAny>> {
    let mut arguments = crossing::from_python(arguments)?;
    let apply = move |operation: operations::Operation| {
        let notes = with_notes.then(|| texts::read_together(&mut arguments));
        let result = operation(arguments)?;
        Ok(if with_notes { value::list![result, notes] } else { result })
    };
    let outcome = if let Some(accessor) = operations::find_accessor(name) {
        worker::guarded(|| apply(accessor))
    } else {
        let operation = operations::find(name).ok_or_else(|| PyLookupError::new_err(format!("no operation {name}")))?;
        // A time too long to represent is no limit.
        let timeout = timeout.and_then(|seconds| Duration::try_from_secs_f64(seconds.max(0.0)).ok());
        worker::run(py, timeout, Box::new(move || apply(operation)))?
    };
    match outcome {
        Ok(value) => crossing::to_python(py, value, number),
        Err(failure) => Err(crossing::exception(py, failure.kind, &failure.message)),
    }
}

// The GIL keeps `fork` from happening while the list of idle workers is locked.
#[pymodule(name = "_native", gil_used = true)]
fn native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<crossing::Handle>()?;
    module.add_function(wrap_pyfunction!(call, module)?)
}
