//! Repeated arithmetic modulo one polynomial.

use crate::multiplication::mul;
use crate::slices::{folded, high, reversed, sub_shifted};
use crate::{DenseArithmetic, DensePoly};
use monic_domains::ntt::{Plan, Spectrum};
use monic_domains::{Error, Integer, Result, control};

/// A modulus with its series inverse and their transforms, so that a reduction costs about one product.
///
/// ```
/// use monic_dense::{DensePoly, PolyModulus};
/// use monic_domains::PrimeField;
///
/// let field = PrimeField::new(3)?;
/// let modulus = PolyModulus::new(&DensePoly::parse(field, "x", "x^2 + 1")?)?;
/// assert_eq!(modulus.pow(&DensePoly::variable(field), &3.into())?.to_string(), "2*x");
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PolyModulus<R: DenseArithmetic> {
    modulus: DensePoly<R>,
    /// ⌊x^(2n − 1) / modulus⌋, or nothing where schoolbook division is faster.
    reciprocal: Vec<R::Element>,
    transforms: Option<Transforms>,
}

#[derive(Clone, Debug)]
struct Transforms {
    /// For whole products of two residues.
    wide: Plan,
    /// For products modulo x^size − 1, with a size of at least the degree.
    cyclic: Plan,
    reciprocal: Spectrum,
    negated_modulus: Spectrum,
}

/// A residue prepared by [`PolyModulus::prepare`], which halves the cost of each product by it (Shoup, 1995).
///
/// ```
/// use monic_dense::{DensePoly, PolyModulus};
/// use monic_domains::PrimeField;
///
/// let field = PrimeField::new(7)?;
/// let modulus = PolyModulus::new(&DensePoly::parse(field, "x", "x^2 + 1")?)?;
/// let x = DensePoly::variable(field);
/// let times_x = modulus.prepare(&x)?;
/// assert_eq!(modulus.mul_prepared(&x, &times_x)?.to_string(), "6");
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Multiplier<R: DenseArithmetic> {
    value: DensePoly<R>,
    /// The transforms of the value, and of ⌊value · x^n / modulus⌋.
    spectra: Option<(Spectrum, Spectrum)>,
}

impl<R: DenseArithmetic> PolyModulus<R> {
    /// Prepares a modulus, whose leading coefficient must be a unit.
    #[inline(never)]
    pub fn new(modulus: &DensePoly<R>) -> Result<Self> {
        let ring = modulus.ring();
        let degree = modulus.degree().ok_or(Error::DivisionByZero)?;
        let modulus = modulus.monic()?;
        if degree < ring.fast_product_len() || !ring.has_bounded_elements() {
            return Ok(Self { modulus, reciprocal: Vec::new(), transforms: None });
        }
        let reciprocal =
            reversed(&crate::series::inverse(ring, &reversed(modulus.coefficients()), ring.one(), degree)?);
        let plans = ring
            .plan_transform(2 * degree - 1, 2 * degree)
            .zip(ring.plan_transform(degree.next_power_of_two(), 2 * degree));
        let transforms = plans.map(|(wide, cyclic)| Transforms {
            reciprocal: ring.transform(&wide, &reciprocal),
            negated_modulus: ring.transform(&cyclic, &folded(ring, (-&modulus).coefficients(), cyclic.size())),
            wide,
            cyclic,
        });
        Ok(Self { modulus, reciprocal, transforms })
    }

    /// The modulus, made monic.
    pub fn poly(&self) -> &DensePoly<R> {
        &self.modulus
    }

    /// The degree of the modulus.
    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// The coefficients from `n − 1` on of `a · reciprocal`, for `a` of at most `n` coefficients.
    fn times_reciprocal(&self, a: &[R::Element]) -> Vec<R::Element> {
        let ring = self.modulus.ring();
        let n = self.degree();
        match &self.transforms {
            Some(transforms) if a.len() >= ring.fast_product_len() => {
                let mut spectrum = ring.transform(&transforms.wide, a);
                spectrum.mul_assign(&transforms.wide, &transforms.reciprocal);
                ring.inverse_transform(&transforms.wide, spectrum, n - 1..n - 1 + a.len())
            }
            _ => high(&mul(ring, a, &self.reciprocal[n - a.len()..]), a.len().saturating_sub(1)).to_vec(),
        }
    }

    /// Reduces at most `2n` coefficients.
    fn reduce_once(&self, a: &[R::Element]) -> Vec<R::Element> {
        let ring = self.modulus.ring();
        let n = self.degree();
        let quotient = self.times_reciprocal(high(a, n));
        let mut rest;
        match &self.transforms {
            Some(Transforms { cyclic, negated_modulus, .. }) if quotient.len() >= ring.fast_product_len() / 2 => {
                let mut spectrum = ring.transform(cyclic, &quotient);
                spectrum.mul_assign(cyclic, negated_modulus);
                rest = ring.inverse_transform(cyclic, spectrum, 0..n);
                a.chunks(cyclic.size())
                    .for_each(|chunk| rest.iter_mut().zip(chunk).for_each(|(r, c)| ring.add_assign(r, c)));
            }
            _ => {
                rest = a.to_vec();
                sub_shifted(ring, &mut rest, &mul(ring, &quotient, self.modulus.coefficients()), 0);
                rest.truncate(n);
            }
        }
        rest
    }

    /// The remainder of any polynomial.
    #[inline(never)]
    pub fn reduce(&self, a: DensePoly<R>) -> Result<DensePoly<R>> {
        self.modulus.check_same_ring(&a)?;
        let n = self.degree();
        if a.len() <= n {
            return Ok(a);
        } else if self.reciprocal.is_empty() {
            return a.rem(&self.modulus);
        }
        let mut rest = a.into_coefficients();
        while rest.len() > n {
            control::poll()?;
            let start = rest.len().saturating_sub(2 * n);
            let reduced = self.reduce_once(&rest[start..]);
            rest.splice(start.., reduced);
        }
        Ok(self.modulus.with(rest))
    }

    /// The remainder of `a * b`.
    pub fn mul(&self, a: &DensePoly<R>, b: &DensePoly<R>) -> Result<DensePoly<R>> {
        a.check_same_ring(b)?;
        self.reduce(if a.ring().has_bounded_elements() { a * b } else { a.checked_mul(b)? })
    }

    /// Prepares a factor for [`PolyModulus::mul_prepared`]. It repays itself from the third product on.
    pub fn prepare(&self, value: &DensePoly<R>) -> Result<Multiplier<R>> {
        let ring = self.modulus.ring();
        let value = self.reduce(value.clone())?;
        let spectra = self.transforms.as_ref().filter(|_| value.len() >= ring.fast_product_len()).map(|transforms| {
            let scaled = self.times_reciprocal(value.coefficients());
            (ring.transform(&transforms.cyclic, value.coefficients()), ring.transform(&transforms.wide, &scaled))
        });
        Ok(Multiplier { value, spectra })
    }

    /// The remainder of `a * b`, where this modulus prepared `b`.
    #[inline(never)]
    pub fn mul_prepared(&self, a: &DensePoly<R>, b: &Multiplier<R>) -> Result<DensePoly<R>> {
        let ring = self.modulus.ring();
        let n = self.degree();
        let (Some(transforms), Some((value, scaled)), true) = (&self.transforms, &b.spectra, a.len() <= n) else {
            return self.mul(a, &b.value);
        };
        control::poll()?;
        self.modulus.check_same_ring(a)?;
        let Transforms { wide, cyclic, negated_modulus, .. } = transforms;
        // The first points of a wide transform are the cyclic one.
        let spectrum = ring.transform(wide, a.coefficients());
        let quotient = ring.inverse_transform(wide, Spectrum::dot(wide, [(&spectrum, scaled)]), n..2 * n - 1);
        let rest = Spectrum::dot(cyclic, [(&spectrum, value), (&ring.transform(cyclic, &quotient), negated_modulus)]);
        Ok(self.modulus.with(ring.inverse_transform(cyclic, rest, 0..n)))
    }

    /// The remainder of `base^exponent`, by sliding windows. The exponent must not be negative.
    ///
    /// It costs O(log e) modular products for the exponent e.
    #[doc(alias = "gf_pow_mod")]
    #[inline(never)]
    pub fn pow(&self, base: &DensePoly<R>, exponent: &Integer) -> Result<DensePoly<R>> {
        if exponent.is_negative() {
            return Err(Error::InvalidOption(format!("the exponent {exponent} is negative: invert the base first")));
        }
        let base = self.reduce(base.clone())?;
        let mut bits = exponent.bit_length();
        // A short base is nearly free to multiply by, so windows would only cost.
        let window = if base.len() <= 2 { 1 } else { u64::from(bits.max(4).ilog2()).saturating_sub(3).clamp(1, 5) };
        let mut odd_powers = vec![self.prepare(&base)?];
        if window > 1 {
            let square = self.mul(&base, &base)?;
            for i in 1..1 << (window - 1) {
                odd_powers.push(self.prepare(&self.mul_prepared(&square, &odd_powers[i - 1])?)?);
            }
        }
        let mut power = self.reduce(DensePoly::one(base.ring().clone()))?;
        while bits > 0 {
            control::poll()?;
            let is_set = exponent.magnitude_bit(bits - 1);
            let end = if is_set {
                (bits.saturating_sub(window)..bits).find(|&i| exponent.magnitude_bit(i)).unwrap_or(0)
            } else {
                bits - 1
            };
            let mut digit = 0;
            for i in (end..bits).rev() {
                power = self.mul(&power, &power)?;
                digit = 2 * digit + usize::from(exponent.magnitude_bit(i));
            }
            if is_set {
                power = self.mul_prepared(&power, &odd_powers[digit / 2])?;
            }
            bits = end;
        }
        Ok(power)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use monic_domains::{BigPrimeField, PrimeField};

    fn uses_transforms<R: DenseArithmetic>(ring: R) -> bool {
        let modulus = PolyModulus::new(&DensePoly::parse(ring.clone(), "x", "x^200 + x + 1").unwrap()).unwrap();
        modulus.prepare(&DensePoly::parse(ring, "x", "x^199 + 1").unwrap()).unwrap().spectra.is_some()
    }

    #[test]
    fn long_moduli_use_transforms_modulo_primes_of_every_size() {
        for p in [2, 65521, (1 << 31) - 1, u64::MAX - 58] {
            assert!(uses_transforms(PrimeField::new(p).unwrap()), "{p}");
        }
        assert!(uses_transforms(BigPrimeField::new(Integer::from(2).pow(127) - 1).unwrap()));
    }
}
