//! From the values that a front end was given to an operation's operands.
//!
//! Texts are read in the light of each other. A polynomial, a matrix or a basis that is an object already stays as it
//! is, unless an option says how to read it.

use crate::argument::Operand;
use crate::conversion::FromValue;
use crate::operation::{Operation, Trust};
use crate::settings::Settings;
use crate::value::{Object, Value};
use crate::{Count, Parameter, Sort};
use monic::domains::control;
use monic::expr::Reading;
use monic::{Domain, Error, Expr, Matrix, Options, Poly, Result};
use std::sync::Arc;

struct Reader<'a> {
    reading: &'a Reading<'a>,
    options: &'a Options,
    keeps_objects: bool,
}

/// The arguments of each parameter.
fn distribute(operation: &Operation, arguments: Vec<Value>) -> Result<Vec<Vec<Value>>> {
    if !operation.arity().contains(&arguments.len()) {
        return Err(operation.wrong_count(arguments.len()));
    } else if operation.takes_rows() {
        return Ok(vec![arguments]);
    }
    let mut arguments = arguments.into_iter();
    let share = |parameter: &Parameter| if parameter.count == Count::Many { usize::MAX } else { 1 };
    Ok(operation.parameters.iter().map(|parameter| arguments.by_ref().take(share(parameter)).collect()).collect())
}

/// Collects the texts in a matrix, at any depth of its lists.
fn texts_in<'a>(value: &'a Value, texts: &mut Vec<&'a str>) {
    match value {
        Value::Text(text) => texts.push(text),
        Value::List(items) => items.iter().for_each(|item| texts_in(item, texts)),
        _ => {}
    }
}

/// Turns each tree, such as `["add", …]`, into an expression. Only a matrix is made of other lists.
fn without_trees(parameter: &Parameter, values: Vec<Value>) -> Result<Vec<Value>> {
    let convert = |value| match value {
        Value::List(_) if parameter.sort != Sort::Matrix => Expr::from_value(value).map(Value::from),
        value => Ok(value),
    };
    values.into_iter().map(convert).collect()
}

/// Parts each text of the form `a = b` that is given for a pair.
fn without_equals_signs(parameter: &Parameter, values: Vec<Value>) -> Vec<Value> {
    let halves = |value: Value| match value.as_text().and_then(|text| text.split_once('=')) {
        Some((left, right)) if parameter.sort == Sort::Pair => {
            vec![left.into(), right.strip_prefix('=').unwrap_or(right).into()]
        }
        _ => vec![value],
    };
    values.into_iter().flat_map(halves).collect()
}

/// The operands, and the notes on the texts among the arguments.
pub(crate) fn operands(
    operation: &Operation,
    arguments: Vec<Value>,
    settings: &Settings,
    options: &Options,
) -> Result<(Vec<Operand>, Vec<String>)> {
    let shares = operation.parameters.iter().zip(distribute(operation, arguments)?);
    let shares = shares.map(|(parameter, values)| (parameter, without_equals_signs(parameter, values)));
    let shares = shares.map(|(parameter, values)| Ok((parameter, without_trees(parameter, values)?)));
    let shares: Vec<(&Parameter, Vec<Value>)> = shares.collect::<Result<_>>()?;

    let values =
        || shares.iter().filter(|(parameter, _)| parameter.sort != Sort::Domain).flat_map(|(_, values)| values);
    let mut texts = Vec::new();
    values().for_each(|value| texts_in(value, &mut texts));
    let mut declared = Vec::new();
    if !texts.is_empty() {
        declared = settings.declared()?;
        declared.extend(values().filter_map(Value::as_object).flat_map(Object::variables));
    }
    let reading = Reading::new(&texts, &declared);
    let reader = Reader { reading: &reading, options, keeps_objects: !settings.say_how_to_read() };

    let is_poly = |parameter: &Parameter, values: &[Value]| {
        matches!(parameter.sort, Sort::Poly | Sort::Ideal) && reader.basis(parameter, values).is_none()
    };
    let poly_values: Vec<&Value> =
        shares.iter().filter(|(parameter, values)| is_poly(parameter, values)).flat_map(|(_, values)| values).collect();
    let mut polys = reader.polys(&poly_values, operation.trust)?.into_iter();
    let operand = |(parameter, values): &(&Parameter, Vec<Value>)| match (is_poly(parameter, values), parameter.count) {
        (true, Count::Many) => Ok(Operand::Polys(polys.by_ref().map(Arc::unwrap_or_clone).collect())),
        (true, _) => Ok(polys.next().map_or(Operand::Absent, Operand::Poly)),
        (false, _) => reader.other(parameter, values),
    };
    Ok((shares.iter().map(operand).collect::<Result<_>>()?, reading.notes()))
}

impl Reader<'_> {
    fn expr(&self, value: &Value) -> Result<Arc<Expr>> {
        match value {
            Value::Text(text) => self.reading.expression(text).map(Arc::new),
            Value::Object(Object::Expr(expr)) => Ok(expr.clone()),
            _ => Expr::from_value(value.clone()).map(Arc::new),
        }
    }

    fn exprs<'v>(&self, values: impl IntoIterator<Item = &'v Value>) -> Result<Vec<Expr>> {
        values.into_iter().map(|value| self.expr(value).map(Arc::unwrap_or_clone)).collect()
    }

    fn kept_poly<'v>(&self, value: &'v Value) -> Option<&'v Arc<Poly>> {
        if let Value::Object(Object::Poly(f)) = value { Some(f).filter(|_| self.keeps_objects) } else { None }
    }

    fn basis(&self, parameter: &Parameter, values: &[Value]) -> Option<Operand> {
        match (parameter.sort, values) {
            (Sort::Ideal, [Value::Object(Object::Basis(basis))]) => Some(Operand::Basis(basis.clone())),
            _ => None,
        }
    }

    /// All the polynomials of a call.
    fn polys(&self, values: &[&Value], trust: Trust) -> Result<Vec<Arc<Poly>>> {
        if let Some(model) = values.iter().find_map(|value| self.kept_poly(value)) {
            let read = |value: &&Value| match self.kept_poly(value) {
                Some(f) => Ok(f.clone()),
                None => beside(model, &*self.expr(value)?).map(Arc::new),
            };
            return values.iter().map(read).collect();
        }
        let mut polys = match values.iter().map(|value| value.as_text()).collect::<Option<Vec<&str>>>() {
            // Expanded text goes straight to terms.
            Some(texts) => Poly::parse_all(&texts, self.options)?,
            None => Poly::parallel(&self.exprs(values.iter().copied())?, self.options)?,
        };
        if trust == Trust::Multiplicities {
            polys = polys.iter().map(|f| f.for_multiplicities(self.options)).collect::<Result<_>>()?;
        }
        Ok(polys.into_iter().map(Arc::new).collect())
    }

    fn other(&self, parameter: &Parameter, values: &[Value]) -> Result<Operand> {
        Ok(match (parameter.sort, values) {
            (Sort::Poly | Sort::Ideal, _) => self.basis(parameter, values).unwrap_or(Operand::Absent),
            (Sort::Matrix, _) => Operand::Matrix(self.matrix(values)?),
            (Sort::Expr, _) if parameter.count == Count::Many => Operand::Exprs(self.exprs(values)?),
            (Sort::Pair, _) => {
                let exprs = self.exprs(values)?;
                let (pairs, left_over) = exprs.as_chunks();
                if let [last] = left_over {
                    let (name, last) = (parameter.name, last.abbreviated());
                    return Err(Error::InvalidOption(format!("`{name}` come in pairs, but {last} has no partner")));
                }
                Operand::Pairs(pairs.iter().map(|[first, second]| (first.clone(), second.clone())).collect())
            }
            (_, []) => Operand::Absent,
            (Sort::Expr, [value, ..]) => Operand::Expr(self.expr(value)?),
            (Sort::Domain, [value, ..]) => Operand::Domain(Domain::from_value(value.clone())?),
            (Sort::Equation, [value, ..]) => Operand::Poly(match self.kept_poly(value) {
                Some(f) => f.clone(),
                None => Poly::from_equation(&*self.expr(value)?, self.options)?.into(),
            }),
            (Sort::Integer, [value, ..]) => {
                let expr = self.expr(value)?;
                let unfit = || {
                    Error::InvalidOption(format!("`{}` must be an integer, not {}", parameter.name, expr.abbreviated()))
                };
                Operand::Integer(expr.to_rational()?.and_then(|value| value.as_integer().cloned()).ok_or_else(unfit)?)
            }
        })
    }

    /// A matrix, from itself or from parts that each hold some of its rows.
    fn matrix(&self, parts: &[Value]) -> Result<Arc<Matrix>> {
        if let ([Value::Object(Object::Matrix(matrix))], true) = (parts, self.keeps_objects) {
            return Ok(matrix.clone());
        }
        let mut rows = Vec::new();
        parts.iter().try_for_each(|part| self.add_rows(part, &mut rows))?;
        Matrix::new(&rows, self.options).map(Arc::new)
    }

    fn add_rows(&self, part: &Value, rows: &mut Vec<Vec<Expr>>) -> Result<()> {
        control::poll()?;
        match part {
            Value::Text(text) => rows.extend(self.reading.rows(text)?),
            Value::Object(Object::Matrix(matrix)) => {
                let written = |row: Vec<monic::Element>| row.iter().map(monic::Element::to_expr).collect();
                rows.extend(matrix.to_rows()?.into_iter().map(written));
            }
            Value::List(items) if matches!(items.first(), Some(Value::List(_))) => {
                items.iter().try_for_each(|row| self.add_rows(row, rows))?;
            }
            Value::List(entries) => rows.push(self.exprs(entries)?),
            _ => {
                return Err(Error::InvalidOption(
                    "expected a matrix, or a list of the entries in one of its rows".into(),
                ));
            }
        }
        Ok(())
    }
}

/// An operand that stands beside a polynomial. It may be a constant, or use the names in that one's domain.
fn beside(model: &Poly, expr: &Expr) -> Result<Poly> {
    let has_decimals = expr.contains(&|part| matches!(part, Expr::Decimal(..)));
    let same_ring = Options::builder().gens(model.gens().to_vec()).domain(model.domain()).build()?;
    let read_with = |options: &Options| Ok(Poly::parallel(std::slice::from_ref(expr), options)?.remove(0));
    match read_with(&same_ring) {
        // A decimal makes the result inexact, even if the domain holds its value.
        Ok(f) if !has_decimals || !model.domain().is_exact() => Ok(f),
        Err(error) if Error::gave_up(&error) => Err(error),
        _ => read_with(&Options::default()),
    }
}
