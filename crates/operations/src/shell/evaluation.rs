//! The value of one statement.
//!
//! Calls of operations are found by their names and brackets, and run first. Each then gives way to a placeholder, so
//! that the one parser of expressions reads what is left.

use super::{Shell, syntax};
use crate::conversion::FromValue;
use crate::operation::{Audience, Operation};
use crate::settings::{self, Settings};
use crate::trees::within_depth;
use crate::value::{Object, Value};
use crate::{Call, Count, Sort, table};
use monic::domains::control;
use monic::expr::Reading;
use monic::{Error, Expr, Matrix, Options, Result};
use std::ops::Range;

/// Calls and lists nest at most this deep, which bounds the stack.
const MOST_LEVELS: usize = 100;

pub(super) struct Evaluation<'a> {
    shell: &'a Shell,
    pub notes: Vec<String>,
    level: usize,
}

/// A part of a text that is a call, or an item of a list, and its value.
struct Piece {
    span: Range<usize>,
    value: Value,
}

/// The terms of a series, without the order term that ends it.
fn without_order_term(expr: &Expr) -> Option<Expr> {
    let is_order_term = |term: &Expr| matches!(term, Expr::Call(name, _) if &**name == "O");
    match expr {
        Expr::Add(terms) => {
            terms.split_last().filter(|(last, _)| is_order_term(last)).map(|(_, rest)| Expr::sum(rest.to_vec()))
        }
        _ => is_order_term(expr).then(|| Expr::number(0)),
    }
}

/// A result as further work takes it: expressions, and lists of them.
fn plain(value: &Value) -> Result<Value> {
    Ok(match value {
        Value::List(items) => items.iter().map(plain).collect::<Result<_>>()?,
        Value::Object(Object::Basis(basis)) => basis.to_exprs()?.into(),
        Value::Object(Object::Matrix(matrix)) => matrix.to_rows()?.into(),
        Value::Object(Object::Expr(expr)) => without_order_term(expr).map_or_else(|| value.clone(), Value::from),
        Value::Count(_) | Value::Number(_) | Value::Decimal(_) | Value::Object(Object::Poly(_)) => {
            Expr::from_value(value.clone())?.into()
        }
        _ => value.clone(),
    })
}

/// The value of `text` as a part of an expression.
fn scalar(value: &Value, text: &str) -> Result<Expr> {
    let advice = match (value, plain(value)?) {
        (_, Value::Object(Object::Expr(expr))) => return Ok((*expr).clone()),
        (Value::Object(Object::Matrix(_)), _) => "a matrix: use `matrix_add`, `matrix_mul` or `matrix_pow`",
        (_, Value::List(_)) => "a list: take an item, as in `[0]`",
        _ => "an answer that can only be printed",
    };
    Err(Error::InvalidOption(format!("an expression is needed, but {text} is {advice}")))
}

fn item(list: &Value, index: &Value, text: &str) -> Result<Value> {
    let Value::List(mut items) = plain(list)? else {
        return Err(Error::InvalidOption(format!("{text} is not a list")));
    };
    let position = scalar(index, "the index")?.to_rational()?.and_then(|index| index.as_integer()?.to_i64());
    let len = items.len() as i64;
    match position.map(|position| if position < 0 { position + len } else { position }) {
        Some(position) if (0..len).contains(&position) => Ok(items.swap_remove(position as usize)),
        _ => Err(Error::InvalidOption(format!("{text} has {len} items, which count from 0"))),
    }
}

/// What is inside the bracket that opens at a position, and the position after it.
fn enclosed(text: &str, open: usize) -> Result<(&str, usize)> {
    let opener = &text[open..=open];
    let expected = if opener == "(" { ')' } else { ']' };
    match syntax::closing(&text[open..]).map(|close| open + close).filter(|&close| text[close..].starts_with(expected))
    {
        Some(close) => Ok((&text[open + 1..close], close + 1)),
        None => Err(Error::parse(
            open,
            format!("the `{opener}` after `{}` is not closed by `{expected}`", text[..open].trim()),
        )),
    }
}

impl<'a> Evaluation<'a> {
    pub fn new(shell: &'a Shell) -> Self {
        Self { shell, notes: Vec::new(), level: 0 }
    }

    /// The value of a whole statement. Arithmetic on constants is carried out, and other expressions stay as they are.
    pub fn answer(&mut self, text: &str) -> Result<Value> {
        let (value, is_written_out) = self.evaluate(text)?;
        match &value {
            Value::Object(Object::Expr(expr)) if is_written_out && expr.free_symbols().is_empty() => {
                self.apply(table::named("expand", Audience::People)?, vec![value], Settings::default())
            }
            _ => Ok(value),
        }
    }

    fn value(&mut self, text: &str) -> Result<Value> {
        control::poll()?;
        if self.level == MOST_LEVELS {
            return Err(Error::LimitExceeded(format!("calls and lists are nested over {MOST_LEVELS} deep")));
        }
        self.level += 1;
        let outcome = self.evaluate(text);
        self.level -= 1;
        Ok(outcome?.0)
    }

    /// The value, and whether it is an expression that the text writes out.
    fn evaluate(&mut self, text: &str) -> Result<(Value, bool)> {
        if let Some(value) = self.shell.names.get(text) {
            return Ok((value.clone(), false));
        } else if text.starts_with('[') && syntax::closing(text) == Some(text.len() - 1) {
            return Ok((self.list(text)?, false));
        }
        let mut pieces = self.pieces(text)?;
        match &pieces[..] {
            [only] if only.span == (0..text.len()) => Ok((pieces.remove(0).value, false)),
            _ => Ok((self.expression(text, &pieces)?.into(), true)),
        }
    }

    /// A list in brackets. With semicolons between its rows, it is a matrix.
    fn list(&mut self, text: &str) -> Result<Value> {
        let inside = &text[1..text.len() - 1];
        if syntax::split(inside, ';').len() <= 1 {
            return syntax::split(inside, ',').into_iter().map(|item| self.value(item)).collect();
        }
        let mut rows = monic::expr::parse_rows(text)?;
        for entry in rows.iter_mut().flatten() {
            *entry = self.with_values(entry, Vec::new())?;
        }
        Ok(Matrix::new(&rows, &Options::default())?.into())
    }

    /// Runs the calls in a text, and takes the items of its lists.
    fn pieces(&mut self, text: &str) -> Result<Vec<Piece>> {
        let mut pieces = Vec::new();
        let mut end = 0;
        while let Some(span) = syntax::next_name(text, end) {
            let name = &text[span.clone()];
            end = span.end;
            let mut value = match self.shell.names.get(name) {
                Some(value) if text[end..].starts_with('[') => value.clone(),
                _ if text[end..].starts_with('(') && table::find(name, Audience::People).is_some() => {
                    let (arguments, after) = enclosed(text, end)?;
                    end = after;
                    self.call(name, arguments)?
                }
                _ => continue,
            };
            while text[end..].starts_with('[') {
                let (index, after) = enclosed(text, end)?;
                value = item(&value, &self.value(index.trim())?, &text[span.start..end])?;
                end = after;
            }
            pieces.push(Piece { span: span.start..end, value });
        }
        Ok(pieces)
    }

    fn expression(&mut self, text: &str, pieces: &[Piece]) -> Result<Expr> {
        let mut rest = String::new();
        let mut placeholders = Vec::new();
        let mut replacements = Vec::new();
        let mut copied = 0;
        for (number, piece) in pieces.iter().enumerate() {
            let written = &text[piece.span.clone()];
            // It is as wide as what it stands for, so that an error still points at its place.
            let placeholder = format!("{:1$} ", format!(" _{number}"), written.chars().count() - 1);
            rest.extend([&text[copied..piece.span.start], &placeholder]);
            copied = piece.span.end;
            replacements.push((Expr::symbol(placeholder.trim()), scalar(&piece.value, written)?));
            placeholders.push((placeholder, written));
        }
        rest.push_str(&text[copied..]);

        let texts = [&rest[..]];
        let declared = self.shell.defaults.declared()?;
        let reading = Reading::new(&texts, &declared);
        let expr = reading.expression(&rest).map_err(|error| match error {
            Error::Parse { position, message, .. } => {
                let restore =
                    |message: String, (placeholder, written): &(String, &str)| message.replace(placeholder, written);
                Error::parse(position, placeholders.iter().fold(message, restore))
            }
            other => other,
        })?;
        self.notes.extend(reading.notes());
        self.with_values(&expr, replacements)
    }

    /// The expression with these replacements, and with the value of each bound name.
    fn with_values(&self, expr: &Expr, mut replacements: Vec<(Expr, Expr)>) -> Result<Expr> {
        for name in expr.free_symbols() {
            if let Some(value) = self.shell.names.get(name) {
                replacements.push((Expr::symbol(name), scalar(value, name)?));
            }
        }
        within_depth(expr.substitute(&replacements))
    }

    fn option(&self, setting: &settings::Setting, text: &str) -> Result<Value> {
        if setting.name == "timeout" {
            return Err(Error::InvalidOption(
                "the shell has one time limit for all statements: start it with `--timeout`".into(),
            ));
        }
        let names_variables = matches!(setting.name, "gens" | "drop" | "variable");
        Ok(match (text, self.shell.names.get(text)) {
            ("true" | "True", _) => true.into(),
            ("false" | "False", _) => false.into(),
            (_, Some(value)) if !names_variables || matches!(value, Value::List(_)) => plain(value)?,
            _ => text.trim_matches('"').into(),
        })
    }

    fn call(&mut self, name: &str, arguments: &str) -> Result<Value> {
        let operation = table::named(name, Audience::People)?;
        let mut given = Settings::default();
        let mut values = Vec::new();
        for text in syntax::split(arguments, ',') {
            if let Some((name, value)) = syntax::named(text, "=").filter(|(_, value)| !value.starts_with('=')) {
                let next = operation.parameters.get(values.len());
                if next.is_some_and(|next| next.name == name && next.sort == Sort::Integer) {
                    self.add_argument(operation, value, &mut values)?;
                    continue;
                } else if let Some(setting) = settings::find(name) {
                    given.set(setting.name, self.option(setting, value)?)?;
                    continue;
                }
                self.check_is_no_option(operation, name)?;
            }
            self.add_argument(operation, text, &mut values)?;
        }
        self.notes.extend(operation.check_options(&given)?);
        self.apply(operation, values, given)
    }

    /// `name = value` with an unknown name may be an equation or a pair, but it may also be a misspelt option.
    fn check_is_no_option(&mut self, operation: &Operation, name: &str) -> Result<()> {
        let complaint = format!("`{}` has no option `{name}`", operation.name);
        if !operation.takes_equations() && !operation.takes_pairs() {
            let known: Vec<&str> = operation.option_names().collect();
            return Err(Error::InvalidOption(format!("{complaint}; its options are {}", known.join(", "))));
        }
        let begins_alike = |option: &str| name.get(..3).is_some_and(|start| option.starts_with(start));
        if let Some(option) = operation.option_names().find(|option| begins_alike(option)) {
            self.notes.push(format!("{complaint}, so it is read as a variable; the option is `{option}`"));
        }
        Ok(())
    }

    /// `a = b`, a list `[a, b]`, a list of those, or one half of a pair.
    fn add_pairs(&mut self, text: &str, values: &mut Vec<Value>) -> Result<()> {
        if let [left, right] | [left, "", right] = syntax::split(text, '=')[..] {
            for half in [left, right] {
                values.push(scalar(&self.value(half)?, half)?.into());
            }
            return Ok(());
        }
        let inside = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        if let Some(inside) = inside.filter(|inside| syntax::split(inside, '=').len() > 1) {
            return syntax::split(inside, ',').into_iter().try_for_each(|item| self.add_pairs(item, values));
        }
        let pairs = match plain(&self.value(text)?)? {
            Value::List(items) if matches!(items.first(), Some(Value::List(_))) => items,
            pair @ Value::List(_) => vec![pair],
            half => {
                values.push(scalar(&half, text)?.into());
                return Ok(());
            }
        };
        for pair in &pairs {
            let halves = match pair {
                Value::List(halves) if halves.len() == 2 => halves,
                _ => return Err(Error::InvalidOption(format!("{text} is neither a pair nor a list of pairs"))),
            };
            for half in halves {
                values.push(scalar(half, &format!("an item of {text}"))?.into());
            }
        }
        Ok(())
    }

    fn add_argument(&mut self, operation: &Operation, text: &str, values: &mut Vec<Value>) -> Result<()> {
        let parameter = operation.parameters.get(values.len()).or(operation.parameters.last());
        match parameter.map(|parameter| (parameter.sort, parameter.count)) {
            Some((Sort::Domain, _)) => values.push(text.trim_matches('"').into()),
            Some((Sort::Pair, _)) => self.add_pairs(text, values)?,
            Some((Sort::Matrix, _)) => values.push(plain(&self.value(text)?)?),
            _ => {
                let value = self.value(text)?;
                let takes_many = operation.parameters.iter().any(|parameter| parameter.count == Count::Many);
                match plain(&value)? {
                    Value::List(items) if takes_many && !operation.takes_pairs() => {
                        for item in items {
                            values.push(scalar(&item, &format!("an item of {text}"))?.into());
                        }
                    }
                    _ => values.push(scalar(&value, text)?.into()),
                }
            }
        }
        Ok(())
    }

    fn apply(&mut self, operation: &'static Operation, values: Vec<Value>, given: Settings) -> Result<Value> {
        let settings = given.over(&self.shell.defaults);
        let outcome = Call::new(operation, values, &settings, Some(self.shell.format))?.run()?;
        self.notes.extend(outcome.notes);
        Ok(outcome.value)
    }
}
