//! One use of an operation: its arguments are read, and then it runs.
//!
//! The two steps are apart so that a front end can time the second alone.

use crate::argument::Operand;
use crate::operation::{Operation, Trust};
use crate::reading;
use crate::render::Format;
use crate::settings::Settings;
use crate::value::Value;
use monic::{Expr, Options, Result};
use std::cell::RefCell;

pub struct Call<'a> {
    operation: &'static Operation,
    operands: Vec<Operand>,
    pub(crate) settings: &'a Settings,
    pub(crate) options: Options,
    /// How the result will be printed. It is `None` if the result stays an object, as in Python.
    pub(crate) format: Option<Format>,
    pub(crate) wants_plot: bool,
    notes: RefCell<Vec<String>>,
    picture: RefCell<Option<String>>,
}

/// All that a call gives.
pub struct Outcome {
    pub value: Value,
    /// Remarks on input that is legal, but probably not meant.
    pub notes: Vec<String>,
    /// An SVG document, if one was asked for.
    pub picture: Option<String>,
}

impl<'a> Call<'a> {
    /// Reads the arguments, each as its parameter's type says.
    pub fn new(
        operation: &'static Operation,
        arguments: Vec<Value>,
        settings: &'a Settings,
        format: Option<Format>,
    ) -> Result<Self> {
        let mut builder = settings.options()?;
        if matches!(operation.trust, Trust::Identity | Trust::Multiplicities) {
            builder = builder.independent(true);
        }
        // Decimals are exact until the result is shown. An object that is handed out has only its rounded values.
        let exact = builder.clone().exact_decimals(true).build()?;
        let (operands, notes) = reading::operands(operation, arguments, settings, &exact)?;
        let options = if format.is_some() { exact } else { builder.build()? };
        Ok(Self {
            operation,
            operands,
            settings,
            options,
            format,
            wants_plot: false,
            notes: notes.into(),
            picture: None.into(),
        })
    }

    /// Asks for a picture too, from an operation that draws one.
    #[must_use]
    pub fn with_plot(self, wants_plot: bool) -> Self {
        Self { wants_plot, ..self }
    }

    pub fn run(&self) -> Result<Outcome> {
        let value = (self.operation.run)(self, &self.operands)?;
        Ok(Outcome { value, notes: self.notes.take(), picture: self.picture.take() })
    }

    pub(crate) fn is_json(&self) -> bool {
        self.format == Some(Format::Json)
    }

    /// The variable of a polynomial that the operation makes.
    pub(crate) fn result_variable(&self) -> Result<Expr> {
        Ok(self.settings.expr("variable")?.unwrap_or_else(|| Expr::symbol("x")))
    }

    pub(crate) fn note(&self, note: String) {
        self.notes.borrow_mut().push(note);
    }

    pub(crate) fn draw(&self, picture: String) {
        self.picture.replace(Some(picture));
    }
}
