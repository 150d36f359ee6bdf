//! Rational functions.

use crate::reader::Reader;
use crate::{Options, PartialFractions, Poly};
use monic_domains::{Integer, Result};
use monic_expr::{Expr, Function};
use monic_numberfield::normal::{check_written_size, is_arithmetic};
use std::collections::BTreeMap;

/// A numerator over a product of powers of expressions.
struct Quotient(Expr, BTreeMap<Expr, Integer>);

fn product(powers: impl IntoIterator<Item = (Expr, Integer)>) -> Expr {
    Expr::product(powers.into_iter().map(|(base, exponent)| base.pow(exponent)))
}

fn node_count(expr: &Expr) -> u64 {
    1 + expr.children().map(node_count).sum::<u64>()
}

/// For `exp(-a)`, the divisor `exp(a)`.
fn exponential_divisor(expr: &Expr) -> Option<Expr> {
    let (Function::Exp, argument) = expr.as_function()? else { return None };
    (argument.has_minus_sign() && !argument.free_symbols().is_empty()).then(|| Function::Exp.of(-argument))
}

fn has_division(expr: &Expr) -> bool {
    match expr {
        Expr::Call(..) => exponential_divisor(expr).is_some(),
        Expr::Recip(divisor) => divisor.contains(&|part| !is_arithmetic(part)),
        Expr::Pow(base, exponent) if is_arithmetic(expr) => {
            has_division(base) || exponent.to_rational().is_ok_and(|e| e.is_some_and(|e| e.is_negative()))
        }
        _ => is_arithmetic(expr) && expr.children().any(has_division),
    }
}

impl Quotient {
    fn of(expr: &Expr) -> Result<Self> {
        Ok(match expr {
            _ if !has_division(expr) => Self(expr.clone(), BTreeMap::new()),
            Expr::Call(..) => Self(
                Expr::number(1),
                exponential_divisor(expr).map(|divisor| (divisor, Integer::ONE)).into_iter().collect(),
            ),
            Expr::Neg(inner) => Self::of(inner).map(|Self(numer, denom)| Self(-numer, denom))?,
            Expr::Recip(inner) => Self::of(inner)?.pow((-1).into()),
            Expr::Pow(base, exponent) => Self::of(base)?.pow(exponent.to_rational()?.unwrap_or_default().floor()),
            Expr::Mul(factors) => {
                let mut numers = Vec::new();
                let mut denom = BTreeMap::<Expr, Integer>::new();
                for factor in factors {
                    let Self(numer, own) = Self::of(factor)?;
                    numers.push(numer);
                    own.into_iter().for_each(|(base, exponent)| *denom.entry(base).or_default() += exponent);
                }
                Self(Expr::product(numers), denom)
            }
            _ => {
                let terms = expr.children().map(Self::of).collect::<Result<Vec<_>>>()?;
                let mut common = BTreeMap::<Expr, Integer>::new();
                for (base, exponent) in terms.iter().flat_map(|term| &term.1) {
                    let known = common.entry(base.clone()).or_default();
                    *known = exponent.max(known).clone();
                }
                // Each term gets a copy of nearly every divisor, so nested quotients can grow exponentially.
                let copied = common.keys().fold(0, |sum: u64, base| sum.saturating_add(node_count(base)));
                check_written_size(copied.saturating_mul(terms.len() as u64))?;
                let widen = |Self(numer, own): Self| {
                    numer
                        * product(
                            common
                                .iter()
                                .map(|(base, e)| (base.clone(), e - own.get(base).cloned().unwrap_or_default())),
                        )
                };
                Self(Expr::sum(terms.into_iter().map(widen)), common)
            }
        })
    }

    fn pow(self, exponent: Integer) -> Self {
        let raised = self.1.into_iter().map(|(base, own)| (base, own * exponent.abs()));
        if !exponent.is_negative() {
            return Self(self.0.pow(exponent.clone()), raised.collect());
        }
        let mut denom = BTreeMap::<Expr, Integer>::new();
        for factor in if let Expr::Mul(factors) = self.0 { factors } else { vec![self.0] } {
            let (base, own) = match &factor {
                Expr::Pow(base, own) => own
                    .to_rational()
                    .ok()
                    .flatten()
                    .and_then(|own| own.as_integer().cloned())
                    .map(|own| ((**base).clone(), own)),
                _ => None,
            }
            .unwrap_or((factor, Integer::ONE));
            *denom.entry(base).or_default() += own * exponent.abs();
        }
        Self(product(raised), denom)
    }
}

/// The numerator and the denominator. The options must be those [for an identity](Options::for_identity).
pub(super) fn lowest_terms(expr: &Expr, options: &Options) -> Result<[Poly; 2]> {
    let [numer, denom] = Reader::new(options).fraction(expr)?;
    if denom.is_one() { Ok([numer, denom]) } else { numer.cancel_with(&denom, options.gcd) }
}

/// The expression over a common denominator, with nothing expanded or cancelled.
///
/// ```
/// assert_eq!(monic::together(&"1/x + 1/(x*(y + 1))".parse()?)?.to_string(), "(y + 1 + 1)/(x*(y + 1))");
/// # Ok::<(), monic::Error>(())
/// ```
pub fn together(expr: &Expr) -> Result<Expr> {
    Quotient::of(expr).map(|Quotient(numer, denom)| numer / product(denom))
}

/// A rational function as one expanded fraction in lowest terms.
///
/// ```
/// use monic::Options;
///
/// assert_eq!(monic::cancel(&"(x^2 - 1)/(x^2 + x)".parse()?, &Options::default())?.to_string(), "(x - 1)/x");
/// # Ok::<(), monic::Error>(())
/// ```
pub fn cancel(expr: &Expr, options: &Options) -> Result<Expr> {
    let [numer, denom] = lowest_terms(expr, &options.for_identity())?;
    Ok(if denom.is_one() {
        numer.to_expr()
    } else if denom.is_constant() {
        numer.exquo(&denom)?.to_expr()
    } else {
        numer.to_expr() / denom.to_expr()
    })
}

/// The numerator and the denominator of a rational function in lowest terms, expanded and free of fractions.
///
/// ```
/// let [numer, denom] = monic::numer_denom(&"1/x + 1/2".parse()?, &Default::default())?;
/// assert_eq!([numer.to_string(), denom.to_string()], ["x + 2", "2*x"]);
/// # Ok::<(), monic::Error>(())
/// ```
pub fn numer_denom(expr: &Expr, options: &Options) -> Result<[Expr; 2]> {
    let options = options.for_identity();
    let [numer, denom] = Reader::new(&options).fraction(expr)?;
    Ok(numer.cancel_with(&denom, options.gcd)?.map(|part| part.to_expr()))
}

/// The partial fractions of a rational function in its first generator.
///
/// ```
/// let parts = monic::apart(&"2/(x^2 - 1)".parse()?, &Default::default())?;
/// assert_eq!(parts.to_expr().to_string(), "1/(x - 1) - 1/(x + 1)");
/// # Ok::<(), monic::Error>(())
/// ```
pub fn apart(expr: &Expr, options: &Options) -> Result<PartialFractions> {
    partial_fractions(expr, options, Poly::apart)
}

/// [`apart`] with every denominator of the form `x − root`, as in [`Poly::apart_full`].
///
/// ```
/// let parts = monic::apart_full(&"4/(x^2 - 2)".parse()?, &Default::default())?;
/// assert_eq!(parts.to_string(), "-sqrt(2)/(x + sqrt(2)) + sqrt(2)/(x - sqrt(2))");
/// # Ok::<(), monic::Error>(())
/// ```
pub fn apart_full(expr: &Expr, options: &Options) -> Result<PartialFractions> {
    partial_fractions(expr, options, Poly::apart_full)
}

fn partial_fractions(
    expr: &Expr,
    options: &Options,
    split: fn(&Poly, &Poly) -> Result<PartialFractions>,
) -> Result<PartialFractions> {
    let [numer, denom] = Reader::new(&options.for_identity()).fraction(expr)?;
    split(&numer, &denom)?.map(&|polys| Ok(options.as_asked(polys)))
}
