//! Between Python objects and values.

use monic::{Integer, Rational};
use monic_operations::trees::MAX_DEPTH;
use monic_operations::value::{Object, Value};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyBytes, PyDict, PyInt, PyList, PyString, PyTuple};
use pyo3::{IntoPyObjectExt, intern};

/// An immutable Rust object.
#[pyclass(frozen, module = "monic._native")]
pub struct Handle(Object);

#[pymethods]
impl Handle {
    /// The name of the class that wraps it.
    #[getter]
    fn kind(&self) -> &'static str {
        self.0.kind()
    }
}

/// An instance of the class of this name in `monic.errors`.
pub fn exception(py: Python<'_>, kind: &str, message: &str) -> PyErr {
    let instance = py.import("monic.errors").and_then(|errors| {
        let class = errors.getattr(kind).or_else(|_| errors.getattr("MonicError"))?;
        class.call1((message,))
    });
    instance.map_or_else(|error| error, PyErr::from_value)
}

pub fn from_python(object: &Bound<'_, PyAny>) -> PyResult<Value> {
    // Lists of rows or of options lie above the deepest expression.
    read(object, MAX_DEPTH + 8)
}

fn read(object: &Bound<'_, PyAny>, spare_depth: usize) -> PyResult<Value> {
    let py = object.py();
    let Some(spare_depth) = spare_depth.checked_sub(1) else {
        return Err(exception(py, "LimitExceeded", &format!("the input is nested over {MAX_DEPTH} deep")));
    };
    if let Ok(flag) = object.cast::<PyBool>() {
        Ok(Value::Bool(flag.is_true()))
    } else if object.is_instance_of::<PyInt>() {
        Ok(read_integer(object)?.into())
    } else if object.is_instance_of::<PyList>() || object.is_instance_of::<PyTuple>() {
        py.check_signals()?;
        object.try_iter()?.map(|item| read(&item?, spare_depth)).collect()
    } else if let Ok(text) = object.cast::<PyString>() {
        Ok(text.to_str()?.into())
    } else if let Ok(handle) = object.cast::<Handle>() {
        Ok(Value::Object(handle.get().0.clone()))
    } else if let Ok(terms) = object.cast::<PyDict>() {
        let read_term = |(exponents, coefficient): (Bound<'_, PyAny>, Bound<'_, PyAny>)| {
            py.check_signals()?;
            Ok((exponents.extract()?, read(&coefficient, spare_depth)?))
        };
        // A copy cannot change size while a coefficient's own methods run.
        terms.copy()?.iter().map(read_term).collect::<PyResult<_>>().map(Value::Terms)
    } else if object.is_none() {
        Ok(Value::None)
    } else {
        read_rational(object).map(Value::Number)
    }
}

/// Reads anything with a numerator and a denominator, such as a `Fraction` or one of SymPy's ground types.
fn read_rational(object: &Bound<'_, PyAny>) -> PyResult<Rational> {
    let py = object.py();
    let Some(denominator) = object.getattr_opt(intern!(py, "denominator"))? else {
        return Err(PyTypeError::new_err(format!("Monic cannot read a value of type {}", object.get_type().name()?)));
    };
    let numerator = read_integer(&object.getattr(intern!(py, "numerator"))?)?;
    Rational::new(numerator, read_integer(&denominator)?)
        .map_err(|error| exception(py, error.kind(), &error.to_string()))
}

fn read_integer(object: &Bound<'_, PyAny>) -> PyResult<Integer> {
    if let Ok(word) = object.extract::<i64>() {
        return Ok(word.into());
    }
    let py = object.py();
    let number = object.call_method0(intern!(py, "__index__"))?;
    let bits: u64 = number.call_method0(intern!(py, "bit_length"))?.extract()?;
    let bytes = number.abs()?.call_method1(intern!(py, "to_bytes"), (bits.div_ceil(8), intern!(py, "little")))?;
    let magnitude = Integer::from_le_bytes(bytes.cast::<PyBytes>()?.as_bytes());
    Ok(if number.lt(0)? { -magnitude } else { magnitude })
}

pub fn to_python<'py>(py: Python<'py>, value: Value, make: Option<&Bound<'py, PyAny>>) -> PyResult<Bound<'py, PyAny>> {
    match value {
        Value::None => Ok(py.None().into_bound(py)),
        Value::Bool(flag) => flag.into_bound_py_any(py),
        Value::Count(count) => write_integer(py, &count),
        Value::Decimal(number) => to_python(py, number.to_expr().into(), make),
        Value::Lines(lines) => lines.into_bound_py_any(py),
        Value::Number(number) => write_number(py, &number, make),
        Value::Text(text) => text.into_bound_py_any(py),
        Value::Object(object) => Handle(object).into_bound_py_any(py),
        Value::List(items) => {
            py.check_signals()?;
            let items = items.into_iter().map(|item| to_python(py, item, make)).collect::<PyResult<Vec<_>>>()?;
            Ok(PyList::new(py, items)?.into_any())
        }
        Value::Record(fields) => {
            let written = PyDict::new(py);
            for (name, value) in fields {
                written.set_item(name, to_python(py, value, make)?)?;
            }
            Ok(written.into_any())
        }
        Value::Terms(terms) => {
            let written = PyDict::new(py);
            for (exponents, coefficient) in terms {
                py.check_signals()?;
                written.set_item(PyTuple::new(py, exponents)?, to_python(py, coefficient, make)?)?;
            }
            Ok(written.into_any())
        }
    }
}

fn write_number<'py>(
    py: Python<'py>,
    number: &Rational,
    make: Option<&Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyAny>> {
    let numerator = write_integer(py, number.numer())?;
    if number.denom().is_one() {
        return match make {
            Some(make) => make.call1((numerator,)),
            None => Ok(numerator),
        };
    }
    let parts = (numerator, write_integer(py, number.denom())?);
    match make {
        Some(make) => make.call1(parts),
        None => py.import(intern!(py, "fractions"))?.call_method1(intern!(py, "Fraction"), parts),
    }
}

fn write_integer<'py>(py: Python<'py>, number: &Integer) -> PyResult<Bound<'py, PyAny>> {
    if let Some(word) = number.to_i64() {
        return word.into_bound_py_any(py);
    }
    let bytes = PyBytes::new(py, &number.to_le_bytes());
    let magnitude = py.get_type::<PyInt>().call_method1(intern!(py, "from_bytes"), (bytes, intern!(py, "little")))?;
    if number.is_negative() { magnitude.neg() } else { Ok(magnitude) }
}
