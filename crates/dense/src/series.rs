//! Truncated power series.

use crate::forecast::Forecast;
use crate::multiplication::{check_size, checked_mul, mul_low};
use crate::slices::{high, low, reversed};
use crate::{DenseArithmetic, DensePoly};
use monic_domains::{Error, Result, control};

/// The coefficients between two checks of the deadline and the limits.
const CHECK_PERIOD: usize = 64;

/// The first `len` coefficients of `1 / a`, given that of degree 0, by Newton iteration.
#[inline(never)]
pub(crate) fn inverse<R: DenseArithmetic>(
    ring: &R,
    a: &[R::Element],
    first: R::Element,
    len: usize,
) -> Result<Vec<R::Element>> {
    let a = low(a, len);
    if a.len() <= ring.fast_product_len() {
        let flipped = reversed(high(a, 1));
        let factor = ring.neg(&first);
        let mut inverse = vec![first];
        let mut forecast = Forecast::new(len as f64);
        for k in 1..len {
            if k % CHECK_PERIOD == 0 {
                control::poll()?;
                forecast.record_coefficients(ring, &inverse[k - CHECK_PERIOD..])?;
            }
            let overlap = k.min(flipped.len());
            inverse.push(ring.mul(&ring.dot(&inverse[k - overlap..], &flipped[flipped.len() - overlap..]), &factor));
        }
        return Ok(inverse);
    }
    let known = len.div_ceil(2);
    let mut inverse = inverse(ring, a, first, known)?;
    control::poll()?;
    // The low half of a·inverse is known to be 1, so the product may wrap around onto it.
    let correction = match ring.plan_transform(len.next_power_of_two(), known) {
        Some(plan) => {
            let fixed = ring.transform(&plan, &inverse);
            let times_inverse = |a: &[R::Element], range| {
                let mut spectrum = ring.transform(&plan, a);
                spectrum.mul_assign(&plan, &fixed);
                ring.inverse_transform(&plan, spectrum, range)
            };
            times_inverse(&times_inverse(a, known..len), 0..len - known)
        }
        None => mul_low(ring, &mul_low(ring, a, &inverse, len)[known..], &inverse, len - known),
    };
    inverse.extend(correction.iter().map(|c| ring.neg(c)));
    Ok(inverse)
}

impl<R: DenseArithmetic> DensePoly<R> {
    /// The product modulo `x^len`.
    ///
    /// It costs O(M(len)).
    ///
    /// ```
    /// # use monic_dense::DensePoly;
    /// # use monic_domains::ZZ;
    /// let f = DensePoly::parse(ZZ, "x", "1 - x - x^2")?;
    /// assert_eq!(f.mul_truncated(&f, 3).coefficients(), [1, -2, -1]);
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    ///
    /// # Panics
    /// If the rings differ.
    #[must_use]
    pub fn mul_truncated(&self, other: &Self, len: usize) -> Self {
        self.assert_same_ring(other);
        self.with(mul_low(self.ring(), self.coefficients(), other.coefficients(), len.min(self.len() + other.len())))
    }

    /// [`DensePoly::mul_truncated`], with an error if the rings differ or it would pass the limits.
    #[doc(alias = "rs_mul")]
    pub fn checked_mul_truncated(&self, other: &Self, len: usize) -> Result<Self> {
        self.check_same_ring(other)?;
        let mut product = checked_mul(self.ring(), low(self.coefficients(), len), low(other.coefficients(), len))?;
        product.truncate(len);
        Ok(self.with(product))
    }

    /// The quotient modulo `x^len`, in O(M(len)). The constant term of the divisor must be a unit.
    ///
    /// ```
    /// # use monic_dense::DensePoly;
    /// # use monic_domains::ZZ;
    /// let f = DensePoly::parse(ZZ, "x", "1 - x - x^2")?;
    /// assert_eq!(DensePoly::parse(ZZ, "x", "2 - x")?.div_series(&f, 6)?.coefficients(), [2, 1, 3, 4, 7, 11]);
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    pub fn div_series(&self, divisor: &Self, len: usize) -> Result<Self> {
        self.check_same_ring(divisor)?;
        divisor.constant_inverse(len)?;
        match self.ring().div_series_slices(self.coefficients(), divisor.coefficients(), len)? {
            Some(quotient) => Ok(self.with(quotient)),
            None => self.checked_mul_truncated(&divisor.inverse_series(len)?, len),
        }
    }

    /// The inverse modulo `x^len`, in O(M(len)). The constant term must be a unit.
    ///
    /// ```
    /// # use monic_dense::DensePoly;
    /// # use monic_domains::ZZ;
    /// let f = DensePoly::parse(ZZ, "x", "1 - x - x^2")?;
    /// assert_eq!(f.inverse_series(6)?.coefficients(), [1, 1, 2, 3, 5, 8]);
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    #[doc(alias = "dmp_revert", alias = "revert")]
    pub fn inverse_series(&self, len: usize) -> Result<Self> {
        let ring = self.ring();
        let first = self.constant_inverse(len)?;
        match ring.div_series_slices(&[ring.one()], self.coefficients(), len)? {
            Some(inverse) => Ok(self.with(inverse)),
            None => Ok(self.with(inverse(ring, self.coefficients(), first, len)?).truncated(len)),
        }
    }

    /// The first coefficient of an inverse series, unless there is none or `len` of them would pass the limits.
    fn constant_inverse(&self, len: usize) -> Result<R::Element> {
        let ring = self.ring();
        check_size(ring, len as u64, 64)?;
        ring.unit_inverse(&self.coefficient(0))
            .ok_or_else(|| Error::NotInvertible(format!("the constant term has no inverse in {ring}")))
    }

    /// The power modulo `x^len`.
    ///
    /// It costs O(M(len) log e) for the exponent e.
    ///
    /// ```
    /// # use monic_dense::DensePoly;
    /// # use monic_domains::ZZ;
    /// let f = DensePoly::parse(ZZ, "x", "1 - x - x^2")?;
    /// assert_eq!(f.pow_truncated(100, 2)?.coefficients(), [1, -100]);
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    pub fn pow_truncated(&self, exponent: u64, len: usize) -> Result<Self> {
        let mut power = Self::one(self.ring().clone()).truncated(len);
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = power.checked_mul_truncated(&power, len)?;
            if exponent >> bit & 1 == 1 {
                power = power.mul_truncated(self, len);
            }
        }
        Ok(power)
    }
}
