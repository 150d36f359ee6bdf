//! Moving between expressions and the elements of a ring.

use crate::Expr;
use monic_domains::{
    Error, Integer, IntegerRing, QQ, Rational, RationalField, Residues, Result, Ring, WordResidues, control,
};

/// Terms of a sum between two polls.
pub(crate) const TERMS_PER_POLL: usize = 256;

/// A ring whose elements can be read from expressions and written as expressions.
///
/// ```
/// use monic_domains::PrimeField;
/// use monic_expr::ExprRing;
///
/// assert_eq!(PrimeField::new(7)?.parse("1/3 + 2^3")?, 6);
/// # Ok::<(), monic_domains::Error>(())
/// ```
pub trait ExprRing: Ring {
    /// The element as an expression.
    #[doc(alias = "to_sympy")]
    fn to_expr(&self, a: &Self::Element) -> Expr;

    /// The value of a symbol, a function or a power whose exponent is not an integer. The default knows none.
    fn read_atom(&self, atom: &Expr) -> Result<Self::Element> {
        Err(atom.not_in(self))
    }

    /// The value of an expression. A decimal stands for its exact value.
    #[doc(alias = "from_sympy")]
    fn read(&self, expr: &Expr) -> Result<Self::Element> {
        expr.evaluate_with(self, &mut |atom| self.read_atom(atom))
    }

    /// The value of an expression given as text.
    fn parse(&self, text: &str) -> Result<Self::Element> {
        self.read(&text.parse()?)
    }
}

impl ExprRing for IntegerRing {
    fn to_expr(&self, a: &Integer) -> Expr {
        Expr::number(a.clone())
    }

    fn read(&self, expr: &Expr) -> Result<Integer> {
        // Through QQ, since 1/2 + 1/2 is an integer.
        match QQ.read(expr).map(Rational::into_parts) {
            Ok((numer, denom)) if denom.is_one() => Ok(numer),
            Ok(_) | Err(Error::CoercionFailed(_)) => Err(expr.not_in(self)),
            Err(error) => Err(error),
        }
    }
}

impl ExprRing for RationalField {
    fn to_expr(&self, a: &Rational) -> Expr {
        Expr::Number(a.clone())
    }

    fn read_atom(&self, atom: &Expr) -> Result<Rational> {
        if let Expr::Pow(base, exponent) = atom
            && let (Some(base), Some(exponent)) = (base.to_rational()?, exponent.to_rational()?)
            && !base.is_negative()
            && let Some(degree) = exponent.denom().to_u64().and_then(|d| u32::try_from(d).ok())
            && let (Some(numer), Some(denom)) = (base.numer().exact_root(degree), base.denom().exact_root(degree))
        {
            return signed_power(self, Rational::new(numer, denom)?, exponent.numer(), atom);
        }
        Err(atom.not_in(self))
    }
}

impl<const PRIME: bool> ExprRing for WordResidues<PRIME> {
    fn to_expr(&self, a: &u64) -> Expr {
        Expr::number(*a)
    }
}

impl<const PRIME: bool> ExprRing for Residues<PRIME> {
    fn to_expr(&self, a: &Integer) -> Expr {
        Expr::number(a.clone())
    }
}

fn divide<R: Ring>(ring: &R, a: &R::Element, b: &R::Element, whole: &Expr) -> Result<R::Element> {
    if ring.is_zero(b) {
        return Err(Error::DivisionByZero);
    }
    ring.exact_div(a, b).ok_or_else(|| whole.not_in(ring))
}

#[inline(never)]
fn signed_power<R: Ring>(ring: &R, base: R::Element, exponent: &Integer, whole: &Expr) -> Result<R::Element> {
    let base = if exponent.is_negative() { divide(ring, &ring.one(), &base, whole)? } else { base };
    match exponent.abs().to_u64() {
        Some(exponent) => ring.checked_pow(&base, exponent),
        None if ring.is_zero(&base) => Ok(base),
        None if ring.is_one(&ring.checked_pow(&base, 4)?) => Ok(ring.pow(&base, exponent.limbs()[0] % 4)),
        None => Err(Error::LimitExceeded(format!("the exponent in {} is over 2^64 - 1", whole.abbreviated()))),
    }
}

impl Expr {
    /// The error that says this expression is not in `ring`.
    pub fn not_in(&self, ring: &impl Ring) -> Error {
        Error::CoercionFailed(format!("{} is not in {ring}", self.abbreviated()))
    }

    /// The value, if this is arithmetic on rational numbers. A decimal stands for its exact value.
    pub fn to_rational(&self) -> Result<Option<Rational>> {
        match self {
            Self::Number(n) => Ok(Some(n.clone())),
            _ if self.contains(&|part| matches!(part, Self::Symbol(_) | Self::Call(..))) => Ok(None),
            _ => match QQ.read(self) {
                Err(Error::CoercionFailed(_)) => Ok(None),
                other => other.map(Some),
            },
        }
    }

    /// The value in `ring`, with the given values for symbols.
    pub fn evaluate<R: ExprRing>(&self, ring: &R, values: &[(&str, R::Element)]) -> Result<R::Element> {
        self.evaluate_with(ring, &mut |atom| match values.iter().find(|(name, _)| atom.as_symbol() == Some(name)) {
            Some((_, value)) => Ok(value.clone()),
            None => ring.read_atom(atom),
        })
    }

    /// The value in `ring`, where `atom` gives the value of each symbol, function and non-integer power.
    #[inline(never)]
    pub fn evaluate_with<R: Ring>(
        &self,
        ring: &R,
        atom: &mut dyn FnMut(&Self) -> Result<R::Element>,
    ) -> Result<R::Element> {
        match self {
            Self::Number(n) => ring.embed_rational(n),
            Self::Decimal(digits, scale) => {
                ring.embed_rational(&(Rational::from(10).checked_pow(*scale)? * Rational::from(digits.clone())))
            }
            Self::Symbol(_) | Self::Call(..) => atom(self),
            Self::Neg(inner) => Ok(ring.neg(&inner.evaluate_with(ring, atom)?)),
            Self::Recip(inner) => divide(ring, &ring.one(), &inner.evaluate_with(ring, atom)?, self),
            Self::Pow(base, exponent) => match exponent.to_rational()?.as_ref().and_then(Rational::as_integer) {
                Some(exponent) => signed_power(ring, base.evaluate_with(ring, atom)?, exponent, self),
                None => atom(self),
            },
            Self::Add(terms) => {
                let mut values = Vec::with_capacity(terms.len());
                for chunk in terms.chunks(TERMS_PER_POLL) {
                    control::poll()?;
                    for term in chunk {
                        values.push(term.evaluate_with(ring, atom)?);
                    }
                }
                Ok(ring.sum(values))
            }
            Self::Mul(factors) => {
                // Dividing last keeps 6*x/3 inside ZZ[x].
                let mut above = Vec::with_capacity(factors.len());
                let mut below = Vec::new();
                for factor in factors {
                    match factor {
                        Self::Recip(divisor) => below.push(divisor.evaluate_with(ring, atom)?),
                        _ => above.push(factor.evaluate_with(ring, atom)?),
                    }
                }
                let product = checked_product(ring, &mut above)?;
                if below.is_empty() {
                    Ok(product)
                } else {
                    divide(ring, &product, &checked_product(ring, &mut below)?, self)
                }
            }
        }
    }
}

fn checked_product<R: Ring>(ring: &R, factors: &mut [R::Element]) -> Result<R::Element> {
    match factors {
        [] => Ok(ring.one()),
        [only] => Ok(std::mem::replace(only, ring.zero())),
        _ => {
            let (left, right) = factors.split_at_mut(factors.len() / 2);
            ring.checked_mul(&checked_product(ring, left)?, &checked_product(ring, right)?)
        }
    }
}
