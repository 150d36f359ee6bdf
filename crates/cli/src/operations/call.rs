//! What describes an operation, and what it is given.

use crate::answer::{Answer, Format};
use crate::settings::Settings;
use monic::expr::Reading;
use monic::{Error, Expr, Matrix, Options, Poly, Result};
use std::ops::RangeInclusive;

/// What is done to the arguments before the clock starts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Input {
    Texts,
    Expressions,
    /// Expressions that no domain applies to.
    Numbers,
    Polynomials,
    /// One equation, as the polynomial with the same zeros.
    Equation,
    /// The first is a polynomial, and the others are expressions.
    PolynomialFirst,
    /// Each is a row of a matrix.
    Rows,
}

/// How an operation appears as a command.
#[derive(Clone, Copy)]
pub struct Help {
    pub about: &'static str,
    pub example: &'static str,
    /// The same for the picture of `--plot`, if it draws one.
    pub plot: Option<&'static str>,
}

#[derive(Clone)]
pub struct Operation {
    pub name: &'static str,
    pub input: Input,
    /// A command that takes one argument answers each of several.
    pub arguments: RangeInclusive<usize>,
    /// Its result holds even if the generators are dependent.
    pub is_identity: bool,
    /// Those of the selective options that it honours.
    pub options: &'static [&'static str],
    /// Those that would change its answer, but that it cannot honour.
    pub refused: &'static [&'static str],
    pub is_in_batch: bool,
    pub help: Option<Help>,
    pub run: fn(&Call<'_>) -> Result<Answer>,
}

impl Operation {
    /// An operation of the batch protocol.
    pub const fn new(
        name: &'static str,
        input: Input,
        arguments: RangeInclusive<usize>,
        run: fn(&Call<'_>) -> Result<Answer>,
    ) -> Self {
        Self {
            name,
            input,
            arguments,
            is_identity: false,
            options: &[],
            refused: &[],
            is_in_batch: true,
            help: None,
            run,
        }
    }

    pub const fn identity(self) -> Self {
        Self { is_identity: true, ..self }
    }

    pub const fn honours(self, options: &'static [&'static str]) -> Self {
        Self { options, ..self }
    }

    pub const fn refuses(self, refused: &'static [&'static str]) -> Self {
        Self { refused, ..self }
    }

    pub const fn also_command(self, about: &'static str, example: &'static str) -> Self {
        Self { help: Some(Help { about, example, plot: None }), ..self }
    }

    pub const fn only_command(self, about: &'static str, example: &'static str) -> Self {
        Self { is_in_batch: false, ..self.also_command(about, example) }
    }

    pub const fn plots(mut self, what: &'static str) -> Self {
        if let Some(help) = &mut self.help {
            help.plot = Some(what);
        }
        self
    }
}

/// An operation's arguments and options.
pub struct Call<'a> {
    pub texts: Vec<String>,
    pub exprs: Vec<Expr>,
    pub polys: Vec<Poly>,
    pub matrix: Option<Matrix>,
    pub settings: &'a Settings<'a>,
    pub options: Options,
    /// `Json` in a batch.
    pub format: Format,
    pub wants_plot: bool,
}

impl<'a> Call<'a> {
    fn empty(operation: &Operation, settings: &'a Settings<'a>) -> Result<Self> {
        let options = settings.options()?.exact_decimals(true).independent(operation.is_identity).build()?;
        let (texts, exprs, polys) = Default::default();
        Ok(Self { texts, exprs, polys, matrix: None, settings, options, format: Format::Json, wants_plot: false })
    }

    pub fn from_texts(
        operation: &Operation,
        texts: &[&str],
        reading: &Reading<'_>,
        settings: &'a Settings<'a>,
    ) -> Result<Self> {
        let mut call = Self::empty(operation, settings)?;
        let (polynomials, expressions) = texts.split_at(polynomial_count(operation, texts.len()));
        if operation.input == Input::Texts {
            call.texts = texts.iter().map(ToString::to_string).collect();
            return Ok(call);
        }
        call.exprs = expressions.iter().map(|text| reading.expression(text)).collect::<Result<_>>()?;
        call.polys = Poly::parse_all(polynomials, &call.options)?;
        call.with_equation(operation)
    }

    pub fn from_rows(operation: &Operation, rows: &[Vec<Expr>], settings: &'a Settings<'a>) -> Result<Self> {
        let mut call = Self::empty(operation, settings)?;
        call.matrix = Some(Matrix::new(rows, &call.options)?);
        Ok(call)
    }

    pub fn from_exprs(operation: &Operation, mut exprs: Vec<Expr>, settings: &'a Settings<'a>) -> Result<Self> {
        let mut call = Self::empty(operation, settings)?;
        call.exprs = exprs.split_off(polynomial_count(operation, exprs.len()));
        call.polys = Poly::parallel(&exprs, &call.options)?;
        call.with_equation(operation)
    }

    fn with_equation(mut self, operation: &Operation) -> Result<Self> {
        if operation.input == Input::Equation {
            self.polys = vec![Poly::from_equation(&self.exprs[0], &self.options)?];
        }
        Ok(self)
    }
}

fn polynomial_count(operation: &Operation, count: usize) -> usize {
    match operation.input {
        Input::Polynomials => count,
        Input::PolynomialFirst => 1,
        _ => 0,
    }
}

/// An argument that must be an integer from 0 on.
pub fn natural(expr: &Expr) -> Result<u64> {
    let value = expr.to_rational()?.and_then(|value| value.as_integer().cloned()).filter(|value| !value.is_negative());
    let value = value
        .ok_or_else(|| Error::InvalidOption(format!("expected an integer from 0 on, not {}", expr.abbreviated())))?;
    value.to_u64().ok_or_else(|| Error::LimitExceeded(format!("{} is over 2^64 - 1", expr.abbreviated())))
}
