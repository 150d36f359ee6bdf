//! The normal form in which every expression is evaluated before a domain sees it.
//!
//! A form is a quotient of sums of products of powers of [atoms](Atom). Three invariants make it exact:
//!
//! - A function is an atom only if no rule gives its value, and its argument is a form itself.
//! - An atom with a known relation is reduced by it: `sqrt(a)**2` is `a`, and a root's powers stay below its degree.
//! - The terms that differ only in their algebraic numbers never add up to zero.
//!
//! So a form that holds only variables and algebraic numbers is zero exactly if it has no terms. Functions and
//! radicals of other expressions can still have relations that the form does not show.

mod atom;
mod conjugate;
mod evaluator;
mod functions;
pub(crate) mod indexed_root;
mod linear;
mod powers;
mod print;
mod reduction;
mod shape;
mod sum;
mod trigonometry;

pub use atom::{Atom, Kind};
pub use evaluator::{Evaluator, Power, is_arithmetic, powers_in};
pub use functions::call;
pub use linear::LinearRelations;
pub use print::{check_written_size, monomial_expr};
pub use shape::{Geometry, Shape, Side};
pub use sum::{Monomial, Sum};
pub use trigonometry::{FindRewriting, Rewriting};

use crate::AlgebraicNumber;
use monic_domains::{Error, Integer, QQ, Rational, Result, Ring, control};
use monic_expr::Expr;

/// The exact value of an expression.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NormalForm {
    numer: Sum,
    /// It is 1, or has several terms, the last with coefficient 1.
    denom: Sum,
}

impl From<Rational> for NormalForm {
    fn from(value: Rational) -> Self {
        Self::whole(Sum::term(Monomial::new(), value))
    }
}

impl From<i64> for NormalForm {
    fn from(value: i64) -> Self {
        Rational::from(value).into()
    }
}

impl NormalForm {
    /// Evaluates an expression. A decimal stands for its exact value.
    pub fn new(expr: &Expr) -> Result<Self> {
        let value = Evaluator::default().evaluate(expr)?;
        print::check_written_size(value.written_size()).map(|()| value)
    }

    /// A sum that keeps the invariants already.
    fn whole(numer: Sum) -> Self {
        Self { numer, denom: Sum::one() }
    }

    /// A power of an atom.
    pub fn power(atom: Atom, exponent: Rational) -> Result<Self> {
        Self::from_sum(Sum::term(Monomial::from([(atom, exponent)]), Rational::ONE))
    }

    /// The imaginary unit.
    pub fn i() -> Self {
        Self::whole(Sum::term(Monomial::from([(Atom::minus_one(), half())]), Rational::ONE))
    }

    fn pi() -> Self {
        Self::whole(Sum::term(Monomial::from([(Atom::symbol("pi"), Rational::ONE)]), Rational::ONE))
    }

    /// Euler's number.
    pub(crate) fn e() -> Self {
        Self::whole(Sum::term(Monomial::from([(Atom::symbol("E"), Rational::ONE)]), Rational::ONE))
    }

    /// The atom and its exponent, if the form is nothing else.
    pub fn as_power(&self) -> Option<(&Atom, &Rational)> {
        let (monomial, coefficient) = self.as_term()?;
        monomial.first_key_value().filter(|_| monomial.len() == 1 && coefficient.is_one())
    }

    /// The atom, if the form is nothing else.
    pub fn as_atom(&self) -> Option<&Atom> {
        self.as_power().filter(|(_, exponent)| exponent.is_one()).map(|(atom, _)| atom)
    }

    /// The numerator, in which exponents may be negative.
    pub fn numer(&self) -> &Sum {
        &self.numer
    }

    /// The denominator, unless it is 1.
    pub fn denom(&self) -> Option<&Sum> {
        (self.denom.len() > 1).then_some(&self.denom)
    }

    /// The monomials of the numerator, then those of the denominator.
    pub fn monomials(&self) -> impl Iterator<Item = &Monomial> {
        self.numer.terms().chain(self.denom.terms()).map(|(monomial, _)| monomial)
    }

    /// Each atom, as often as it occurs.
    pub fn atoms(&self) -> impl Iterator<Item = &Atom> {
        self.monomials().flat_map(Monomial::keys)
    }

    /// The monomial and the coefficient, if there is one term and no denominator.
    pub fn as_term(&self) -> Option<(&Monomial, &Rational)> {
        self.numer.terms().next().filter(|_| self.numer.len() == 1 && self.denom().is_none())
    }

    /// Whether there are no terms.
    pub fn is_zero(&self) -> bool {
        self.numer.is_empty()
    }

    /// Whether no variable occurs.
    pub fn is_constant(&self) -> bool {
        self.atoms().all(Atom::is_constant)
    }

    /// Whether every atom is an algebraic number.
    pub fn is_algebraic(&self) -> bool {
        self.atoms().all(Atom::is_algebraic)
    }

    /// The value, if no atom occurs.
    pub fn as_rational(&self) -> Option<Rational> {
        match self.as_term() {
            Some((monomial, coefficient)) => monomial.is_empty().then(|| coefficient.clone()),
            None => self.is_zero().then_some(Rational::ZERO),
        }
    }

    /// The value if it is rational, even where algebraic numbers hide that, as in `sqrt(3 + sqrt(8)) - sqrt(2)`.
    pub fn to_rational(&self) -> Result<Option<Rational>> {
        let is_plain = self.denom().is_none() && self.monomials().all(sum::has_independent_numbers);
        if is_plain || !self.is_algebraic() {
            return Ok(self.as_rational());
        }
        Ok(self.to_algebraic()?.to_rational())
    }

    pub(crate) fn to_algebraic(&self) -> Result<AlgebraicNumber> {
        AlgebraicNumber::from_written(&self.to_expr())
    }

    /// About how many bits the coefficients take.
    pub fn size_bits(&self) -> u64 {
        let coefficients = self.numer.terms().chain(self.denom.terms()).map(|(_, c)| c);
        coefficients.map(|c| QQ.size_bits(c).saturating_sub(1)).sum()
    }

    /// The product with a rational number.
    #[must_use]
    pub fn scale(&self, scalar: &Rational) -> Self {
        if scalar.is_zero() {
            return 0.into();
        }
        Self { numer: self.numer.scale(scalar), denom: self.denom.clone() }
    }

    /// The negative.
    #[must_use]
    pub fn neg(&self) -> Self {
        self.scale(&Rational::from(-1))
    }

    /// The sum.
    pub fn add(&self, other: &Self) -> Result<Self> {
        if other.is_zero() {
            return Ok(self.clone());
        } else if self.denom == other.denom {
            return Self::quotient(self.numer.clone().plus(other.numer.clone()), self.denom.clone());
        }
        let [own_part, other_part] = Sum::without_common_factor(&self.denom, &other.denom)?;
        let numer = self.numer.times(&other_part)?.plus(other.numer.times(&own_part)?);
        Self::quotient(numer, self.denom.times(&other_part)?)
    }

    /// The sum of many, in time linear in those that have no denominator.
    pub fn sum(terms: Vec<Self>) -> Result<Self> {
        let mut whole = Sum::default();
        let mut fractions = Vec::new();
        for term in terms {
            match term.denom() {
                Some(_) => fractions.push(term),
                None => whole = whole.plus(term.numer),
            }
        }
        Self::from_sum(whole)?.add(&Self::balanced_sum(&fractions)?)
    }

    /// Halves of about equal size keep the denominators small until the last steps.
    fn balanced_sum(fractions: &[Self]) -> Result<Self> {
        match fractions {
            [] => Ok(0.into()),
            [only] => Ok(only.clone()),
            _ => {
                let (left, right) = fractions.split_at(fractions.len() / 2);
                Self::balanced_sum(left)?.add(&Self::balanced_sum(right)?)
            }
        }
    }

    /// The difference.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.add(&other.neg())
    }

    /// The product.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        Self::quotient(self.numer.times(&other.numer)?, self.denom.times(&other.denom)?)
    }

    /// The quotient.
    pub fn div(&self, divisor: &Self) -> Result<Self> {
        Self::quotient(self.numer.times(&divisor.denom)?, self.denom.times(&divisor.numer)?)
    }

    /// An integer power, with 0^0 = 1.
    pub fn integer_power(&self, exponent: &Integer) -> Result<Self> {
        if exponent.is_zero() {
            return Ok(1.into());
        }
        if let Some((monomial, coefficient)) = self.as_term() {
            let factor = Rational::from(exponent.clone());
            let raised = monomial.iter().map(|(atom, own)| (atom.clone(), own * &factor)).collect();
            return Self::from_sum(Sum::term(raised, rational_power(coefficient, exponent)?));
        }
        if exponent.is_negative() {
            return Self::from(1).div(self)?.integer_power(&-exponent);
        }
        if self.is_zero() {
            return Ok(self.clone());
        }
        self.check_power_size(exponent.to_u64().unwrap_or(u64::MAX))?;
        let mut power = self.clone();
        for bit in (0..exponent.bit_length() - 1).rev() {
            power = power.mul(&power)?;
            if exponent.magnitude_bit(bit) {
                power = power.mul(self)?;
            }
        }
        Ok(power)
    }

    /// Refuses a power that is sure to pass the limits, before the slow steps towards it.
    fn check_power_size(&self, exponent: u64) -> Result<()> {
        let terms = self.numer.len().max(self.denom.len()) as u64;
        let bits = exponent.saturating_mul(self.size_bits() / terms + u64::from(terms.ilog2()));
        control::limits().check_integer_bits(bits)?;
        // Powers of algebraic numbers fold back, and other powers stay distinct terms.
        control::limits().check_terms(if self.is_algebraic() { 1 } else { exponent }, bits)
    }
}

fn half() -> Rational {
    Rational::dyadic(Integer::ONE, -1)
}

fn rational_power(base: &Rational, exponent: &Integer) -> Result<Rational> {
    if base.abs().is_one() {
        return Ok(if exponent.is_odd() { base.clone() } else { Rational::ONE });
    }
    match exponent.to_i64() {
        Some(exponent) => base.checked_pow(exponent),
        None => Err(Error::LimitExceeded(format!("an exponent of {base} is over 2^63 - 1"))),
    }
}
