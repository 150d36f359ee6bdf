//! The extension module `monic._native`. [`run`] runs a row of the table of operations, and [`call`] one of the
//! [`methods`] that only Python has.
//!
//! Arguments are copied out of Python first, so the work needs no interpreter, and can be left behind at Ctrl-C.

mod crossing;
mod methods;
mod terms;
mod texts;
mod worker;

use monic_operations::conversion::FromValue;
use monic_operations::operation::Audience;
use monic_operations::settings::Settings;
use monic_operations::value::{Value, list};
use monic_operations::{Call, Outcome, table};
use pyo3::exceptions::PyLookupError;
use pyo3::prelude::*;
use std::time::Duration;

/// A time too long to represent is no limit.
fn duration(seconds: Option<f64>) -> Option<Duration> {
    seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds.max(0.0)).ok())
}

fn finish<'py>(
    py: Python<'py>,
    outcome: worker::Outcome,
    number: Option<&Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyAny>> {
    match outcome {
        Ok(value) => crossing::to_python(py, value, number),
        Err(failure) => Err(crossing::exception(py, failure.kind, &failure.message)),
    }
}

fn run_row(name: &str, arguments: Vec<Value>, settings: &Settings) -> monic::Result<Outcome> {
    Call::new(table::choose(name, arguments.len(), Audience::Programs)?, arguments, settings, None)?.run()
}

/// Runs an operation with options that are pairs of a name and a value. It gives the result and the notes.
#[pyfunction]
#[pyo3(signature = (name, arguments, options, timeout = None))]
fn run<'py>(
    py: Python<'py>,
    name: String,
    arguments: &Bound<'py, PyAny>,
    options: &Bound<'py, PyAny>,
    timeout: Option<f64>,
) -> PyResult<Bound<'py, PyAny>> {
    let arguments = crossing::from_python(arguments)?;
    let options = crossing::from_python(options)?;
    let work = move || {
        let outcome = run_row(&name, Vec::from_value(arguments)?, &Settings::from_value(options)?)?;
        Ok(list![outcome.value, outcome.notes])
    };
    finish(py, worker::run(py, duration(timeout), Box::new(work))?, None)
}

/// Runs a method. `number(n)` or `number(n, d)` makes each coefficient, which is otherwise an `int` or a `Fraction`.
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
    let apply = move |method: methods::Method| {
        let notes = with_notes.then(|| texts::read_together(&mut arguments));
        let result = method(arguments)?;
        Ok(if with_notes { list![result, notes] } else { result })
    };
    let outcome = if let Some(accessor) = methods::find_accessor(name) {
        worker::guarded(|| apply(accessor))
    } else {
        let method = methods::find(name).ok_or_else(|| PyLookupError::new_err(format!("no method {name}")))?;
        worker::run(py, duration(timeout), Box::new(move || apply(method)))?
    };
    finish(py, outcome, number)
}

// The GIL keeps `fork` from happening while the list of idle workers is locked.
#[pymodule(name = "_native", gil_used = true)]
fn native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<crossing::Handle>()?;
    module.add_function(wrap_pyfunction!(run, module)?)?;
    module.add_function(wrap_pyfunction!(call, module)?)
}
