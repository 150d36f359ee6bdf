//! The zeros of a rational function, as those of a polynomial.

use super::Equations;
use crate::reader::Reader;
use crate::{Options, Poly};
use monic_domains::{Error, Result};
use monic_expr::Expr;
use monic_numberfield::normal::is_arithmetic;

/// Lists all that an expression divides by, at any depth of its arithmetic.
fn divisors<'a>(expr: &'a Expr, found: &mut Vec<&'a Expr>) -> Result<()> {
    match expr {
        _ if !is_arithmetic(expr) => return Ok(()),
        Expr::Recip(divisor) => found.push(divisor),
        Expr::Pow(base, exponent) if exponent.to_rational()?.is_some_and(|e| e.is_negative()) => found.push(base),
        _ => {}
    }
    expr.children().try_for_each(|child| divisors(child, found))
}

/// Whether the variable of a generator such as `sqrt(x)` also stands alone in the expression's arithmetic.
fn occurs_outside(expr: &Expr, generator: &Expr) -> bool {
    match expr.as_symbol() {
        Some(name) => expr != generator && generator.free_symbols().contains(name),
        None => is_arithmetic(expr) && expr.children().any(|child| occurs_outside(child, generator)),
    }
}

impl Poly {
    /// The polynomial whose roots are the zeros of an equation: its numerator, without the factors at which the
    /// equation as written divides by 0.
    #[doc(hidden)]
    pub fn from_equation(equation: &Expr, options: &Options) -> Result<Self> {
        let mut poles = Vec::new();
        divisors(equation, &mut poles)?;
        poles.retain(|divisor| !divisor.free_symbols().is_empty());
        let reader = Reader::new(options);
        let numerator = |expr: &Expr| reader.fraction_parts(expr).map(|[numerator, _]| numerator);
        let mut exprs = vec![if poles.is_empty() { equation.clone() } else { numerator(equation)? }];
        for divisor in poles {
            exprs.push(numerator(divisor)?);
        }
        // Of the reasons why generators can be unfit, this is the one to give.
        let explain = || Equations::new(std::slice::from_ref(equation), options).map(drop);
        let mut polys = Self::parallel(&exprs, options).or_else(|error| explain().and(Err(error)))?;
        let mut f = polys.remove(0);
        if f.gens().iter().filter(|generator| !generator.free_symbols().is_empty()).count() > 1 {
            explain()?;
        }
        if let Some(generator) = f.gens().first().filter(|_| options.gens.is_none())
            && occurs_outside(equation, generator)
        {
            let message = format!("the roots would be values of {generator}, not of its variable: use `solve`");
            return explain().and(Err(Error::Polynomial(message)));
        }
        for divisor in polys {
            while !f.is_zero() {
                let common = f.gcd(&divisor)?;
                if common.degree().unwrap_or(0) == 0 {
                    break;
                }
                f = f.exquo(&common)?;
            }
        }
        Ok(f)
    }
}
