//! Elements beside numbers, and finite fields by their order.

use super::{Domain, Element};
use crate::dynamic::{Dynamic, Held};
use monic_domains::{BigPrimeField, Error, Integer, Rational, Result, derive_scalar_forms, primes};
use monic_galois::ExtensionField;
use std::cmp::Ordering;

impl From<Integer> for Element {
    fn from(value: Integer) -> Self {
        Dynamic::ZZ.element(value.wrap())
    }
}

impl From<i64> for Element {
    fn from(value: i64) -> Self {
        Integer::from(value).into()
    }
}

impl From<Rational> for Element {
    fn from(value: Rational) -> Self {
        Dynamic::QQ.element(value.wrap())
    }
}

derive_scalar_forms!([] Element, i64, |_, n| Element::from(n));

impl Element {
    /// Whether the two have the same value, whatever their domains. `==` compares those too.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        Ok(self.exact_difference(other)?.is_zero())
    }

    /// Compares two real numbers by value.
    pub fn compare(&self, other: &Self) -> Result<Ordering> {
        for number in [self, other] {
            if !number.to_expr().free_symbols().is_empty() {
                return Err(Error::Domain(format!("{} is not a number", number.to_expr().abbreviated())));
            }
            number.sign()?;
        }
        Ok(Domain::EX.convert(&(self.to_expr() - other.to_expr()))?.sign()?.cmp(&0))
    }

    /// A floating-point number stands for its shortest decimal.
    fn exact_difference(&self, other: &Self) -> Result<Self> {
        let [a, b] = [self, other].map(|element| element.domain.get_exact()?.convert_from(element));
        a?.checked_sub(&b?)
    }
}

impl From<ExtensionField> for Domain {
    fn from(field: ExtensionField) -> Self {
        Self(Dynamic::Extension(field))
    }
}

impl Domain {
    /// The field with this many elements. Unless that is a prime, it has the generator `a`.
    ///
    /// The name `GF(256)` and [`Domain::integers_mod`] give the integers modulo 256 instead.
    ///
    /// ```
    /// let field = monic::Domain::finite_field(256)?;
    /// assert_eq!(field.to_string(), "GF(2)<a: a**8 + a**4 + a**3 + a + 1>");
    /// let product = field.decode(&[0x57, 0x83])?.iter().product();
    /// assert_eq!(field.encode(&[product])?, [0xc1]);
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn finite_field(order: impl Into<Integer>) -> Result<Self> {
        let order = order.into();
        match primes::as_prime_power(&order)? {
            Some((prime, 1)) => Self::integers_mod(prime),
            Some((prime, degree)) if prime.to_u64().is_none() => Ok(Self(Dynamic::BigExtension(
                ExtensionField::with_degree(BigPrimeField::new(prime)?, degree as usize, "a")?,
            ))),
            _ => ExtensionField::with_order(order).map(Self::from),
        }
    }

    fn has_no_bytes(&self) -> Error {
        Error::Domain(format!("only an extension of a prime field passes its elements as bytes, not {self}"))
    }

    /// The elements of GF(p^n) in these bytes, as in [`ExtensionField::decode`].
    pub fn decode(&self, bytes: &[u8]) -> Result<Vec<Element>> {
        dispatch!(
            &self.0,
            extension_fields,
            field => Ok(field.decode(bytes)?.into_iter().map(|value| self.0.element(value.wrap())).collect()),
            else Err(self.has_no_bytes())
        )
    }

    /// The bytes of elements of GF(p^n), as in [`ExtensionField::encode`].
    pub fn encode(&self, elements: &[Element]) -> Result<Vec<u8>> {
        let elements = elements.iter().map(|element| self.convert_from(element)).collect::<Result<Vec<_>>>()?;
        dispatch!(
            &self.0,
            extension_fields,
            field => Ok(field.encode(&elements.iter().map(|element| Vec::peel(&element.value).clone()).collect::<Vec<_>>())),
            else Err(self.has_no_bytes())
        )
    }
}
