//! Expressions as nested lists, such as `["add", ["symbol", "x"], 1]`.

use crate::conversion::{Arguments, FromValue, unexpected};
use crate::value::{Value, list};
use monic::{Error, Expr, Result};

/// Deeper expressions could overflow the stack. Python's own recursion limit is about twice this.
pub const MAX_DEPTH: usize = 500;

pub fn from_tree(node: Vec<Value>) -> Result<Expr> {
    let mut parts = Arguments::from_value(Value::List(node))?;
    Ok(match parts.take::<String>()?.as_str() {
        "symbol" => Expr::symbol(&parts.take::<String>()?),
        "decimal" => Expr::Decimal(parts.take()?, parts.take()?),
        "add" => Expr::sum(parts.rest::<Expr>()?),
        "mul" => Expr::product(parts.rest::<Expr>()?),
        "neg" => -parts.take::<Expr>()?,
        "recip" => parts.take::<Expr>()?.recip(),
        "pow" => Expr::Pow(Box::new(parts.take()?), Box::new(parts.take()?)),
        "call" => Expr::call(&parts.take::<String>()?, parts.rest::<Expr>()?),
        _ => return Err(unexpected("an expression")),
    })
}

/// An expression with exactly the nodes of its tree, which [`from_tree`] would tidy.
pub struct Verbatim(pub Expr);

impl FromValue for Verbatim {
    fn from_value(value: Value) -> Result<Self> {
        let Value::List(node) = value else { return Expr::from_value(value).map(Self) };
        let Some(Value::Text(head)) = node.first() else { return Err(unexpected("an expression")) };
        if matches!(head.as_str(), "symbol" | "decimal") {
            return from_tree(node).map(Self);
        }
        let mut parts = Arguments::from_value(Value::List(node))?;
        let child = |parts: &mut Arguments| parts.take().map(|Self(child)| Box::new(child));
        let children = |parts: Arguments| parts.rest().map(|list| list.into_iter().map(|Self(child)| child).collect());
        Ok(Self(match parts.take::<String>()?.as_str() {
            "add" => Expr::Add(children(parts)?),
            "mul" => Expr::Mul(children(parts)?),
            "neg" => Expr::Neg(child(&mut parts)?),
            "recip" => Expr::Recip(child(&mut parts)?),
            "pow" => Expr::Pow(child(&mut parts)?, child(&mut parts)?),
            "call" => Expr::Call(parts.take::<String>()?.into(), children(parts)?),
            _ => return Err(unexpected("an expression")),
        }))
    }
}

pub fn to_tree(expr: &Expr) -> Result<Value> {
    let mut node: Vec<Value> = match expr {
        Expr::Number(number) => return Ok(number.clone().into()),
        Expr::Decimal(digits, exponent) => {
            return Ok(list!["decimal", digits.clone(), monic::Integer::from(*exponent)]);
        }
        Expr::Symbol(name) => return Ok(list!["symbol", &**name]),
        Expr::Call(name, _) => vec!["call".into(), (&**name).into()],
        Expr::Add(_) => vec!["add".into()],
        Expr::Mul(_) => vec!["mul".into()],
        Expr::Neg(_) => vec!["neg".into()],
        Expr::Recip(_) => vec!["recip".into()],
        Expr::Pow(..) => vec!["pow".into()],
        _ => return Err(Error::CoercionFailed(format!("{} has no form as a tree", expr.abbreviated()))),
    };
    for child in expr.children() {
        node.push(to_tree(child)?);
    }
    Ok(Value::List(node))
}

/// Refuses an expression that a loop of operators has made too deep.
pub fn within_depth(expr: Expr) -> Result<Expr> {
    fn depth(expr: &Expr) -> usize {
        1 + expr.children().map(depth).max().unwrap_or(0)
    }
    if depth(&expr) > MAX_DEPTH {
        return Err(Error::LimitExceeded(format!(
            "the expression is nested over {MAX_DEPTH} deep; build a Poly instead"
        )));
    }
    Ok(expr)
}
