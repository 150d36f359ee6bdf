//! Radicals and exponentials, on the principal branch. Only positive factors may leave a power.

use super::sum::accumulate;
use super::{Atom, Kind, Monomial, NormalForm, Sum, half};
use crate::constants;
use monic_domains::{Error, Integer, Rational, Result, primes};
use monic_expr::Function;

/// An integer beyond one word is only searched for primes below this.
const TRIAL_DIVISION_BOUND: u64 = 1 << 12;
/// What remains of it is tested for being one of these powers.
const TESTED_POWERS: [u32; 3] = [2, 3, 5];

/// Multiplies `monomial` by `n**exponent`, split into factors that are prime if they fit a word.
fn include_integer(monomial: &mut Monomial, n: &Integer, exponent: &Rational) -> Result<()> {
    if n.bit_length() <= 64 {
        for (prime, count) in primes::factor(n)? {
            accumulate(monomial, Atom::prime(prime), exponent * i64::from(count));
        }
        return Ok(());
    }
    let mut rest = n.clone();
    for prime in primes::below(TRIAL_DIVISION_BOUND).map(|field| Integer::from(field.modulus())) {
        let (count, quotient) = rest.remove_factor(&prime)?;
        if count > 0 {
            rest = quotient;
            accumulate(monomial, Atom::prime(prime), exponent * Rational::from(count));
        }
    }
    if rest.bit_length() <= 64 {
        return include_integer(monomial, &rest, exponent);
    }
    for degree in TESTED_POWERS {
        if let Some(root) = rest.exact_root(degree) {
            return include_integer(monomial, &root, &(exponent * i64::from(degree)));
        }
    }
    accumulate(monomial, Atom::prime(rest), exponent.clone());
    Ok(())
}

/// Whether every power of the atom is a positive number.
fn is_positive(atom: &Atom) -> Result<bool> {
    Ok(match atom.kind() {
        Kind::Prime(_) => true,
        Kind::Symbol(_) => atom.is_constant(),
        Kind::Exponential { base, exponent } if atom.is_constant() => {
            constants::clear_sign(base)? == Some(1) && constants::clear_sign(exponent)?.is_some()
        }
        _ => false,
    })
}

/// A value that is not 0, as a positive constant times the rest.
pub(super) struct Polar {
    /// Primes have any exponent here.
    pub size: Monomial,
    pub rest: NormalForm,
}

impl Polar {
    pub fn of(value: &NormalForm) -> Result<Self> {
        let mut size = Monomial::new();
        let (scale, rest) = match value.as_term() {
            Some((monomial, coefficient)) => {
                let mut others = Monomial::new();
                for (atom, exponent) in monomial {
                    let part = if is_positive(atom)? { &mut size } else { &mut others };
                    part.insert(atom.clone(), exponent.clone());
                }
                (coefficient.abs(), NormalForm::whole(Sum::term(others, coefficient.signum().into())))
            }
            // Algebraic numbers are compared by value, so their radicands can stay as they were written.
            None if value.is_algebraic() => (Rational::ONE, value.clone()),
            None => {
                let content = value.numer.content()? / value.denom.content()?;
                let primitive = value.scale(&content.recip()?);
                (content, primitive)
            }
        };
        include_integer(&mut size, scale.numer(), &Rational::ONE)?;
        include_integer(&mut size, scale.denom(), &Rational::from(-1))?;
        Ok(Self { size, rest })
    }

    /// If the rest is a root of unity, its angle over pi, in (−1, 1].
    pub(crate) fn half_turns(&self) -> Option<Rational> {
        let (monomial, sign) = self.rest.as_term()?;
        if !monomial.keys().all(|atom| matches!(atom.kind(), Kind::MinusOne)) {
            return None;
        }
        let angle = monomial.values().next().cloned().unwrap_or_default();
        Some(match (sign.is_negative(), angle.is_zero()) {
            (false, _) => angle,
            (true, true) => Rational::ONE,
            (true, false) => angle - 1,
        })
    }

    /// The rest as a principal root `atom**e` with 0 < e ≤ 1, whose own powers just multiply the exponent.
    fn principal_root(&self) -> Option<(&Atom, &Rational)> {
        let (atom, exponent) = self.rest.as_power()?;
        let takes_fractions =
            matches!(atom.kind(), Kind::Symbol(_) | Kind::Function(..) | Kind::Opaque(..) | Kind::Radicand(_));
        let is_root = exponent.is_positive() && *exponent <= Rational::ONE;
        (takes_fractions && is_root).then_some((atom, exponent))
    }
}

impl NormalForm {
    /// The principal power with a rational exponent.
    pub(crate) fn rational_power(&self, exponent: &Rational) -> Result<Self> {
        if let Some(whole) = exponent.as_integer() {
            return self.integer_power(whole);
        } else if self.is_zero() {
            return if exponent.is_negative() { Err(Error::DivisionByZero) } else { Ok(self.clone()) };
        }
        let polar = Polar::of(self)?;
        let mut monomial = polar.size.clone();
        if let Some(half_turns) = polar.half_turns() {
            accumulate(&mut monomial, Atom::minus_one(), half_turns);
        } else if let Some((atom, inner)) = polar.principal_root() {
            monomial.insert(atom.clone(), inner.clone());
        } else if !polar.rest.is_algebraic() && constants::clear_sign(&polar.rest)? == Some(-1) {
            // Balls cannot show that the root of a negative number has no real part, but this form does.
            return self.neg().rational_power(exponent)?.mul(&Self::from(-1).rational_power(exponent)?);
        } else {
            monomial.insert(Atom::compound(Kind::Radicand(polar.rest))?, Rational::ONE);
        }
        monomial.values_mut().for_each(|own| *own *= exponent);
        Self::from_sum(Sum::term(monomial, Rational::ONE))
    }

    /// The principal power.
    pub fn pow(&self, exponent: &Self) -> Result<Self> {
        if let Some(exponent) = exponent.to_rational()? {
            return self.rational_power(&exponent);
        } else if self.is_zero() {
            return match constants::clear_sign(exponent)? {
                Some(1) => Ok(self.clone()),
                Some(_) => Err(Error::DivisionByZero),
                None => Self::power(Atom::exponential(self.clone(), exponent.clone())?, Rational::ONE),
            };
        }
        let polar = Polar::of(self)?;
        let mut product = polar.rest.power_by_terms(exponent)?;
        for (atom, own) in polar.size {
            let exponent = exponent.scale(&own);
            let factor = match atom.kind() {
                Kind::Exponential { base, exponent: inner } => base.pow(&inner.mul(&exponent)?)?,
                _ => Self::power(atom, Rational::ONE)?.power_by_terms(&exponent)?,
            };
            product = product.mul(&factor)?;
        }
        Ok(product)
    }

    /// `E**self`.
    pub(crate) fn exp(&self) -> Result<Self> {
        Self::e().power_by_terms(self)
    }

    /// The product of one power for each term of the exponent.
    fn power_by_terms(&self, exponent: &Self) -> Result<Self> {
        let mut product = Self::from(1);
        if *self == product {
            return Ok(product);
        }
        let is_e = *self == Self::e();
        for (monomial, multiple) in exponent.numer.terms() {
            let unit = Self { numer: Sum::term(monomial.clone(), Rational::ONE), denom: exponent.denom.clone() };
            let factor = if unit.as_rational().is_some() {
                self.rational_power(multiple)?
            } else if is_e && let Some(value) = unit.scale(multiple).folded_exponential()? {
                value
            } else {
                Self::power(Atom::exponential(self.clone(), unit)?, multiple.clone())?
            };
            product = product.mul(&factor)?;
        }
        Ok(product)
    }

    /// The exponential of one term, if it is a root of unity or the power `a**c` that `exp(c*log(a))` defines.
    fn folded_exponential(&self) -> Result<Option<Self>> {
        let Some((monomial, multiple)) = self.as_term() else { return Ok(None) };
        if *monomial == Monomial::from([(Atom::minus_one(), half()), (Atom::symbol("pi"), Rational::ONE)]) {
            return Self::from(-1).rational_power(multiple).map(Some);
        }
        let is_logarithm = |atom: &Atom| matches!(atom.kind(), Kind::Function(Function::Log, _));
        let logarithms: Vec<_> = monomial.iter().filter(|(atom, _)| is_logarithm(atom)).collect();
        match logarithms[..] {
            [(atom, exponent)] if exponent.is_one() => {
                let mut rest = monomial.clone();
                rest.remove(atom);
                atom.parts()[0].pow(&Self::whole(Sum::term(rest, multiple.clone()))).map(Some)
            }
            _ => Ok(None),
        }
    }
}
