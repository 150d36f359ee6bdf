//! Operations on the roots of one polynomial.

use super::Call;
use crate::answer::{Answer, Format};
use crate::{notes, plot};
use monic::domains::control;
use monic::rootisolation::{ComplexDecimal, Decimal, RealIsolation};
use monic::{Domain, Error, Expr, Poly, Rational, Result};
use std::borrow::Cow;

/// The bits that one printed line is taken to need.
const LINE_BITS: u64 = 1 << 10;

/// The polynomial. A number is one in `x`.
fn operand<'a>(call: &'a Call<'_>) -> Result<Cow<'a, Poly>> {
    let f = &call.polys[0];
    if f.gens().is_empty() { f.set_gens(&[Expr::symbol("x")]).map(Cow::Owned) } else { Ok(Cow::Borrowed(f)) }
}

fn with_multiplicity(ends: &[&Rational], multiplicity: u64) -> Answer {
    Answer::List(ends.iter().map(|&end| end.into()).chain([multiplicity.into()]).collect())
}

pub fn intervals(call: &Call<'_>) -> Result<Answer> {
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
    let roots = operand(call)?.intervals(&isolation)?;
    Ok(Answer::list(roots.iter().map(|root| with_multiplicity(&[root.low(), root.high()], root.multiplicity()))))
}

pub fn complex_intervals(call: &Call<'_>) -> Result<Answer> {
    let width = call.settings.rational("eps")?;
    let mut roots = match (call.settings.expr("inf")?, call.settings.expr("sup")?) {
        (Some(low), Some(high)) => operand(call)?.complex_intervals_between(&low, &high, width.as_ref())?,
        (None, None) => operand(call)?.complex_intervals(width.as_ref())?,
        _ => return Err(Error::InvalidOption("a rectangle needs both corners".into())),
    };
    if call.settings.flag("real")? {
        roots.retain(|root| root.is_real());
    }
    Ok(Answer::list(roots.iter().map(|root| {
        with_multiplicity(&[&root.re()[0], &root.re()[1], &root.im()[0], &root.im()[1]], root.multiplicity())
    })))
}

pub fn count(call: &Call<'_>) -> Result<Answer> {
    let [low, high] = [call.settings.expr("inf")?, call.settings.expr("sup")?];
    if call.settings.flag("real")?
        && [&low, &high].into_iter().flatten().any(|bound| Domain::RR.convert(bound).is_err())
    {
        return Err(Error::InvalidOption("with the option `real`, the bounds must be real numbers".into()));
    }
    Ok((operand(call)?.count_roots(low.as_ref(), high.as_ref())? as u64).into())
}

pub fn decimals(call: &Call<'_>) -> Result<Vec<ComplexDecimal>> {
    let digits = call.settings.digits()?;
    if !call.settings.flag("real")? {
        return operand(call)?.nroots(digits);
    }
    let zero = Decimal::round(&Rational::ZERO, digits)?;
    Ok(operand(call)?.real_nroots(digits)?.into_iter().map(|root| ComplexDecimal::new(root, zero.clone())).collect())
}

pub fn exact(call: &Call<'_>) -> Result<Answer> {
    let roots = operand(call)?.roots()?;
    Ok(Answer::list(roots.into_iter().map(|(root, multiplicity)| Answer::List(vec![root.into(), multiplicity.into()]))))
}

/// Each exact root, as often as its multiplicity says.
fn repeated(f: &Poly) -> Result<Answer> {
    let roots = f.roots()?;
    let count = roots.iter().fold(0, |count: u64, (_, multiplicity)| count.saturating_add(*multiplicity));
    control::limits().check_terms(count, LINE_BITS).map_err(|_| {
        Error::LimitExceeded(format!(
            "with their repeats there are {count} roots, too many to list; `monic factor` shows them"
        ))
    })?;
    Ok(Answer::list(
        roots.into_iter().flat_map(|(root, multiplicity)| std::iter::repeat_n(root, multiplicity as usize)),
    ))
}

/// The roots of `sqrt(x) - 2` are values of `sqrt(x)`, and are easily taken for values of `x`.
fn name_a_compound_generator(f: &Poly) {
    if let Some(generator) = f.gens().first().filter(|generator| generator.as_symbol().is_none()) {
        notes::print(&format!("the roots are values of {}", generator.abbreviated()));
    }
}

/// The command's answer.
pub fn for_people(call: &Call<'_>) -> Result<Answer> {
    let f = operand(call)?;
    let is_exact = call.settings.flag("exact")? || !f.domain().characteristic().is_zero();
    if is_exact && call.settings.flag("real")? {
        return Err(Error::InvalidOption("exact roots cannot be limited to the real ones".into()));
    }
    let numbers = if is_exact && !call.wants_plot { Vec::new() } else { decimals(call)? };
    let picture = call.wants_plot.then(|| plot::roots(&f.to_expr().abbreviated(), &numbers));
    let answer = if is_exact { repeated(&f)? } else { Answer::list(numbers) };
    if call.format != Format::Json {
        name_a_compound_generator(&f);
    }
    Ok(match picture {
        Some(picture) => Answer::Plotted(Box::new(answer), picture),
        None => answer,
    })
}
