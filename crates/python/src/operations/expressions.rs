//! Expressions, and the free functions on them.

use crate::trees::{to_tree, within_depth};
use monic::{Domain, Expr, Options, Result};

fn substituted(expr: &Expr, pairs: &[(Expr, Expr)]) -> Result<Expr> {
    match pairs.iter().find(|(old, _)| old == expr) {
        Some((_, new)) => Ok(new.clone()),
        // The variable of a root's polynomial is bound.
        None if expr.free_symbols().is_empty() => Ok(expr.clone()),
        None => expr.map_children(|child| substituted(child, pairs)),
    }
}

/// Panics on request, so that a test can show that the interpreter survives it.
fn raise_panic(message: &str) -> bool {
    panic!("{message}")
}

operations! {
    "expr.new" => |expr: Expr| within_depth(expr)?,
    "expr.tree" => |expr: Expr| to_tree(&expr)?,
    "expr.text" => |expr: Expr| expr.to_string(),
    "expr.latex" => |expr: Expr| expr.to_latex(),
    "expr.free_symbols" => |expr: Expr| expr.free_symbols().into_iter().map(Expr::symbol).collect::<Vec<_>>(),
    "expr.rational" => |expr: Expr| Domain::EX.convert(&expr)?.to_rational()?,
    "expr.evalf" => |expr: Expr, digits: u64| Domain::EX.convert(&expr)?.evalf(digits)?,
    "expr.subs" => |expr: Expr, pairs: Vec<(Expr, Expr)>| {
        Domain::EX.convert(&within_depth(substituted(&expr, &pairs)?)?)?.to_expr()
    },
    "expand" => |expr: Expr, options: Options| monic::expand(&expr, &options)?,
    "factor" => |expr: Expr, options: Options| monic::factor(&expr, &options)?,
    "sqf" => |expr: Expr, options: Options| monic::sqf(&expr, &options)?,
    "cancel" => |expr: Expr, options: Options| monic::cancel(&expr, &options)?,
    "together" => |expr: Expr| monic::together(&expr)?,
    "apart" => |expr: Expr, options: Options| monic::apart(&expr, &options)?.to_expr(),
    "apart_full" => |expr: Expr, options: Options| monic::apart_full(&expr, &options)?.to_expr(),
    "gcd" => |f: Expr, g: Expr, options: Options| monic::gcd(&f, &g, &options)?,
    "lcm" => |f: Expr, g: Expr, options: Options| monic::lcm(&f, &g, &options)?,
    "div" => |f: Expr, g: Expr, options: Options| monic::div(&f, &g, &options)?,
    "resultant" => |f: Expr, g: Expr, options: Options| monic::resultant(&f, &g, &options)?,
    "discriminant" => |expr: Expr, options: Options| monic::discriminant(&expr, &options)?,
    "minpoly" => |number: Expr| monic::minpoly(&number)?,
    "series" => |expr: Expr, order: i64, options: Options| monic::series(&expr, order, &options)?.to_expr_with_order(),
    "panic" => |message: String| raise_panic(&message),
}
