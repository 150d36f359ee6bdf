//! Short ways to build GF(p^n), and its elements as integers and bytes.

use crate::{ExtensionField, GaloisField, PrimeOrderField};
use monic_dense::DensePoly;
use monic_domains::{Error, FiniteField, Integer, PrimeField, Result, Ring, primes};

impl ExtensionField {
    /// The field with this many elements, in the generator `a`, with the modulus of [`ExtensionField::with_degree`].
    ///
    /// ```
    /// use monic_domains::Ring;
    /// use monic_galois::ExtensionField;
    ///
    /// // This is the field of AES.
    /// let field = ExtensionField::with_order(256)?;
    /// let factors = field.decode(&[0x57, 0x83])?;
    /// assert_eq!(field.encode(&[field.mul(&factors[0], &factors[1])]), [0xc1]);
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    pub fn with_order(order: impl Into<Integer>) -> Result<Self> {
        let order = order.into();
        let (prime, degree) = primes::as_prime_power(&order)?.ok_or_else(|| {
            Error::Domain(format!("no field has {order} elements, since that is not a power of a prime"))
        })?;
        let prime = prime.to_u64().ok_or_else(|| {
            Error::Domain(format!("{prime} does not fit a word: call `with_degree` on a `BigPrimeField`"))
        })?;
        Self::with_degree(PrimeField::new(prime)?, degree as usize, "a")
    }

    /// GF(2^n) in the generator `a`, with the bits of `modulus` as coefficients: `0x11d` is a⁸ + a⁴ + a³ + a² + 1.
    pub fn binary(modulus: impl Into<Integer>) -> Result<Self> {
        let modulus = modulus.into();
        let bits = (0..modulus.bit_length()).map(|bit| u64::from(modulus.magnitude_bit(bit))).collect();
        Self::new(&DensePoly::new(PrimeField::new(2)?, bits), "a")
    }
}

impl<F: PrimeOrderField> ExtensionField<F> {
    /// The element whose coordinates are the digits of `index` in base p. It inverts [`GaloisField::index_of`].
    pub fn element_at(&self, index: impl Into<Integer>) -> Result<Vec<F::Element>> {
        let mut rest = index.into();
        if rest.is_negative() || rest >= self.order() {
            return Err(Error::CoercionFailed(format!(
                "{rest} is not the index of an element of a field with {}",
                self.order()
            )));
        }
        let prime = self.characteristic();
        let mut coordinates = Vec::new();
        while !rest.is_zero() {
            let (higher, digit) = rest.div_rem(&prime);
            coordinates.push(self.base().embed(&digit));
            rest = higher;
        }
        Ok(coordinates)
    }

    fn element_bytes(&self) -> usize {
        (self.order() - 1).bit_length().div_ceil(8) as usize
    }

    /// The index of each element, most significant byte first, in as many bytes as the largest takes.
    pub fn encode(&self, elements: &[Vec<F::Element>]) -> Vec<u8> {
        let width = self.element_bytes();
        let mut bytes = Vec::with_capacity(width * elements.len());
        for element in elements {
            let digits = self.index_of(element).to_be_bytes();
            bytes.extend(std::iter::repeat_n(0, width.saturating_sub(digits.len())).chain(digits));
        }
        bytes
    }

    /// The elements that [`ExtensionField::encode`] wrote. It fails on a partial element, or an index out of range.
    pub fn decode(&self, bytes: &[u8]) -> Result<Vec<Vec<F::Element>>> {
        let width = self.element_bytes();
        if !bytes.len().is_multiple_of(width) {
            return Err(Error::CoercionFailed(format!(
                "an element takes {width} bytes, which does not divide {}",
                bytes.len()
            )));
        }
        bytes.chunks(width).map(|chunk| self.element_at(Integer::from_be_bytes(chunk))).collect()
    }
}
