//! The roots of one polynomial, as the options ask for them.

use crate::value::{Value, list};
use crate::{Call, plot};
use monic::domains::control;
use monic::rootisolation::{ComplexDecimal, Decimal, RealIsolation};
use monic::{Domain, Error, Expr, Poly, Rational, Result};
use std::borrow::Cow;

/// The bits that one printed line is taken to need.
const LINE_BITS: u64 = 1 << 10;

/// The polynomial. A number is one in `x`.
pub fn with_variable(f: &Poly) -> Result<Cow<'_, Poly>> {
    if f.gens().is_empty() { f.set_gens(&[Expr::symbol("x")]).map(Cow::Owned) } else { Ok(Cow::Borrowed(f)) }
}

pub fn intervals(call: &Call<'_>, f: &Poly) -> Result<Value> {
    let mut isolation = RealIsolation::new();
    if let Some(width) = call.settings.rational("eps")? {
        isolation = isolation.with_width(width);
    }
    if let Some(low) = call.settings.rational("inf")? {
        isolation = isolation.with_low(low);
    }
    if let Some(high) = call.settings.rational("sup")? {
        isolation = isolation.with_high(high);
    }
    let roots = with_variable(f)?.intervals(&isolation)?;
    Ok(roots.iter().map(|root| list![root.low().clone(), root.high().clone(), root.multiplicity()]).collect())
}

pub fn complex_intervals(call: &Call<'_>, f: &Poly) -> Result<Value> {
    let f = with_variable(f)?;
    let width = call.settings.rational("eps")?;
    let mut roots = match (call.settings.expr("inf")?, call.settings.expr("sup")?) {
        (Some(low), Some(high)) => f.complex_intervals_between(&low, &high, width.as_ref())?,
        (None, None) => f.complex_intervals(width.as_ref())?,
        _ => return Err(Error::InvalidOption("a rectangle needs both corners".into())),
    };
    if call.settings.flag("real")? {
        roots.retain(|root| root.is_real());
    }
    let describe = |root: &monic::rootisolation::ComplexInterval| {
        let ends = root.re().iter().chain(root.im()).cloned().map(Value::from);
        ends.chain([root.multiplicity().into()]).collect::<Value>()
    };
    Ok(roots.iter().map(describe).collect())
}

pub fn count(call: &Call<'_>, f: &Poly) -> Result<usize> {
    let [low, high] = [call.settings.expr("inf")?, call.settings.expr("sup")?];
    let is_complex = |bound: &Expr| Domain::RR.convert(bound).is_err();
    if call.settings.flag("real")? && [&low, &high].into_iter().flatten().any(is_complex) {
        return Err(Error::InvalidOption("with the option `real`, the bounds must be real numbers".into()));
    }
    with_variable(f)?.count_roots(low.as_ref(), high.as_ref())
}

pub fn decimals(call: &Call<'_>, f: &Poly) -> Result<Vec<ComplexDecimal>> {
    let f = with_variable(f)?;
    let digits = call.settings.digits()?;
    if !call.settings.flag("real")? {
        return f.nroots(digits);
    }
    let zero = Decimal::round(&Rational::ZERO, digits)?;
    Ok(f.real_nroots(digits)?.into_iter().map(|root| ComplexDecimal::new(root, zero.clone())).collect())
}

/// Each exact root, as often as its multiplicity says.
fn repeated(f: &Poly) -> Result<Value> {
    let roots = f.roots()?;
    let count = roots.iter().fold(0, |count: u64, (_, multiplicity)| count.saturating_add(*multiplicity));
    control::limits().check_terms(count, LINE_BITS).map_err(|_| {
        Error::LimitExceeded(format!(
            "with their repeats there are {count} roots, too many to list; `monic factor` shows them"
        ))
    })?;
    Ok(roots
        .into_iter()
        .flat_map(|(root, multiplicity)| std::iter::repeat_n(Value::from(root), multiplicity as usize))
        .collect())
}

/// A list of all roots with repeats: decimals, unless exact ones are asked for or are the only ones that there are.
pub fn for_people(call: &Call<'_>, f: &Poly) -> Result<Value> {
    let f = with_variable(f)?;
    let is_exact = call.settings.flag("exact")? || !f.domain().characteristic().is_zero();
    if is_exact && call.settings.flag("real")? {
        return Err(Error::InvalidOption("exact roots cannot be limited to the real ones".into()));
    }
    let numbers = if is_exact && !call.wants_plot { Vec::new() } else { decimals(call, &f)? };
    if call.wants_plot {
        call.draw(plot::roots(&f.to_expr().abbreviated(), &numbers));
    }
    // The roots of `sqrt(x) - 2` are values of `sqrt(x)`, and are easily taken for values of `x`.
    if let Some(generator) = f.gens().first().filter(|generator| generator.as_symbol().is_none() && !call.is_json()) {
        call.note(format!("the roots are values of {}", generator.abbreviated()));
    }
    if is_exact { repeated(&f) } else { Ok(numbers.into()) }
}
