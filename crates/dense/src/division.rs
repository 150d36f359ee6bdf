//! Division with remainder, exact division and pseudo-division.

use crate::multiplication::{mul, mul_low, sums_of_products};
use crate::slices::{high, low, reversed, scaled, sub_shifted, trimmed};
use crate::{DenseArithmetic, DensePoly, cutoffs, series};
use monic_domains::{Error, Result, control};

/// Schoolbook division polls once for about this many coefficient operations on words.
const OPERATIONS_PER_POLL: usize = 1 << 14;

/// Divides by a leading coefficient, through its inverse if it has one.
struct Leading<'a, R: DenseArithmetic> {
    ring: &'a R,
    value: &'a R::Element,
    inverse: Option<R::Element>,
}

impl<'a, R: DenseArithmetic> Leading<'a, R> {
    fn of(ring: &'a R, b: &'a [R::Element]) -> Self {
        let value = &b[b.len() - 1];
        Self { ring, value, inverse: ring.unit_inverse(value) }
    }

    #[inline]
    fn divide(&self, a: R::Element) -> Option<R::Element> {
        match &self.inverse {
            Some(inverse) if self.ring.is_one(inverse) => Some(a),
            Some(inverse) => Some(self.ring.mul(&a, inverse)),
            None if self.ring.is_zero(&a) => Some(a),
            None => self.ring.exact_div(&a, self.value),
        }
    }
}

fn is_fast<R: DenseArithmetic>(ring: &R, quotient_len: usize, divisor_len: usize) -> bool {
    quotient_len.min(divisor_len) >= ring.fast_product_len().saturating_mul(cutoffs::FAST_DIVISION_FACTOR)
}

/// The quotient alone, which depends only on the leading coefficients of `a` and `b`.
#[inline(never)]
fn quotient<R: DenseArithmetic>(
    lead: &Leading<'_, R>,
    a: &[R::Element],
    b: &[R::Element],
) -> Result<Option<Vec<R::Element>>> {
    let ring = lead.ring;
    let len = a.len() + 1 - b.len();
    let dropped = b.len().saturating_sub(len);
    let a = &a[dropped..];
    let b = &b[dropped..];
    if !is_fast(ring, len, b.len()) {
        let flipped = reversed(&b[..b.len() - 1]);
        let mut quotient = vec![ring.zero(); len];
        let poll_mask =
            if ring.has_bounded_elements() { (OPERATIONS_PER_POLL / b.len() + 1).next_power_of_two() - 1 } else { 3 };
        for i in (0..len).rev() {
            if i & poll_mask == poll_mask {
                control::poll()?;
            }
            let rest = ring.sub(&a[i + b.len() - 1], &ring.dot(&quotient[i + 1..], &flipped));
            let Some(coefficient) = lead.divide(rest) else { return Ok(None) };
            quotient[i] = coefficient;
        }
        return Ok(Some(quotient));
    }
    control::poll()?;
    if let Some(inverse) = lead.inverse.as_ref().filter(|_| ring.has_bounded_elements()) {
        return newton_quotient(ring, a, b, inverse).map(Some);
    }
    // Divide and conquer keeps every intermediate value as small as the result.
    let half = len / 2;
    let Some(upper) = quotient(lead, &a[half..], b)? else { return Ok(None) };
    let mut rest = a[..half + b.len() - 1].to_vec();
    sub_shifted(ring, &mut rest, &mul_low(ring, &upper, b, b.len() - 1), half);
    Ok(quotient(lead, &rest, b)?.map(|lower| [lower, upper].concat()))
}

/// Finds the quotient in blocks from the top, so the series inverse is needed only to a block's length.
fn newton_quotient<R: DenseArithmetic>(
    ring: &R,
    a: &[R::Element],
    b: &[R::Element],
    lead_inverse: &R::Element,
) -> Result<Vec<R::Element>> {
    let len = a.len() + 1 - b.len();
    let block = len.div_ceil(len.div_ceil(b.len()).max(2));
    let divisor = reversed(b);
    let inverse = series::inverse(ring, &divisor, lead_inverse.clone(), block)?;
    let mut digits = reversed(&a[b.len() - 1..]);
    for start in (0..len).step_by(block) {
        control::poll()?;
        let end = len.min(start + block);
        let part = mul_low(ring, &digits[start..end], &inverse, end - start);
        if end < len {
            sub_shifted(ring, &mut digits, high(low(&mul(ring, &part, &divisor), len - start), block), end);
        }
        digits.splice(start..end, part);
    }
    digits.reverse();
    Ok(digits)
}

#[inline(never)]
pub(crate) fn div_rem<R: DenseArithmetic>(
    ring: &R,
    a: &[R::Element],
    b: &[R::Element],
) -> Result<Option<[Vec<R::Element>; 2]>> {
    let lead = Leading::of(ring, b);
    let degree = b.len() - 1;
    let len = a.len() + 1 - b.len();
    if len <= cutoffs::ROW_DIVISION_LEN {
        let mut rest = a.to_vec();
        for i in (0..len).rev() {
            let Some(coefficient) = lead.divide(rest[i + degree].clone()) else { return Ok(None) };
            ring.add_scaled(&mut rest[i..], &b[..degree], &ring.neg(&coefficient));
            rest[i + degree] = coefficient;
        }
        return Ok(Some([rest.split_off(degree), rest]));
    }
    let Some(quotient) = quotient(&lead, a, b)? else { return Ok(None) };
    let remainder = if len.min(degree) < ring.fast_product_len() {
        let flipped = reversed(low(&quotient, degree));
        let top = flipped.len().saturating_sub(1);
        let subtracted = |k: usize| ring.dot(&b[k.saturating_sub(top)..], &flipped[top.saturating_sub(k)..]);
        (0..degree).map(|k| ring.sub(&a[k], &subtracted(k))).collect()
    } else {
        let negated: Vec<_> = quotient.iter().map(|c| ring.neg(c)).collect();
        sums_of_products(ring, &[a, &[ring.one()], &negated, b], &[&[(0, 1), (2, 3)]], degree).remove(0)
    };
    Ok(Some([quotient, remainder]))
}

pub(crate) fn exact_div<R: DenseArithmetic>(
    ring: &R,
    a: &[R::Element],
    b: &[R::Element],
) -> Result<Option<Vec<R::Element>>> {
    Ok(ring
        .div_rem_slices(a, b)?
        .filter(|[_, remainder]| trimmed(ring, remainder).is_empty())
        .map(|[quotient, _]| quotient))
}

impl<R: DenseArithmetic> DensePoly<R> {
    fn check_divisor(&self, divisor: &Self) -> Result<()> {
        self.check_same_ring(divisor)?;
        if divisor.is_zero() { Err(Error::DivisionByZero) } else { Ok(()) }
    }

    /// `(q, r)` with `self = q * divisor + r` and `deg r < deg divisor`, in O(M(n)) over a finite ring.
    ///
    /// It fails if there are none over this ring: see [`DensePoly::pseudo_div_rem`].
    ///
    /// ```
    /// # use monic_dense::DensePoly;
    /// # use monic_domains::ZZ;
    /// let f = DensePoly::parse(ZZ, "x", "x^2 - 1")?;
    /// let (q, r) = f.div_rem(&DensePoly::parse(ZZ, "x", "x - 2")?)?;
    /// assert_eq!([q.to_string(), r.to_string()], ["x + 2", "3"]);
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    #[doc(alias = "dmp_div", alias = "gf_div")]
    #[inline(never)]
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        self.check_divisor(divisor)?;
        if self.len() < divisor.len() {
            return Ok((self.with(Vec::new()), self.clone()));
        }
        let [quotient, remainder] =
            self.ring().div_rem_slices(self.coefficients(), divisor.coefficients())?.ok_or_else(|| {
                let lead = self.ring().to_expr(&divisor.leading_coefficient()).abbreviated();
                Error::NotInvertible(format!(
                    "the divisor's leading coefficient {lead} has no inverse in {}",
                    self.ring()
                ))
            })?;
        Ok((self.with(quotient), self.with(remainder)))
    }

    /// The quotient of [`DensePoly::div_rem`].
    #[inline(never)]
    pub fn quo(&self, divisor: &Self) -> Result<Self> {
        // The low coefficients only affect the remainder.
        let dropped = (2 * divisor.len()).saturating_sub(self.len() + 1).min(divisor.len().saturating_sub(1));
        Ok(self.shift_right(dropped).div_rem(&divisor.shift_right(dropped))?.0)
    }

    /// The remainder of [`DensePoly::div_rem`].
    pub fn rem(&self, divisor: &Self) -> Result<Self> {
        Ok(self.div_rem(divisor)?.1)
    }

    /// The quotient, or `None` if the divisor does not divide this.
    ///
    /// It costs about as much as [`DensePoly::div_rem`], and fails if the divisor is 0.
    ///
    /// ```
    /// # use monic_dense::DensePoly;
    /// # use monic_domains::ZZ;
    /// let f = DensePoly::parse(ZZ, "x", "x^2 - 1")?;
    /// assert_eq!(f.try_exact_div(&DensePoly::parse(ZZ, "x", "x - 2")?)?, None);
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    pub fn try_exact_div(&self, divisor: &Self) -> Result<Option<Self>> {
        self.check_divisor(divisor)?;
        if self.len() < divisor.len() {
            return Ok(self.is_zero().then(|| self.clone()));
        }
        Ok(self
            .ring()
            .exact_div_slices(self.coefficients(), divisor.coefficients())?
            .map(|quotient| self.with(quotient)))
    }

    /// The quotient, with an error if the divisor does not divide this.
    ///
    /// ```
    /// # use monic_dense::DensePoly;
    /// # use monic_domains::ZZ;
    /// let f = DensePoly::parse(ZZ, "x", "x^2 - 1")?;
    /// assert_eq!(f.exact_div(&DensePoly::parse(ZZ, "x", "x - 1")?)?.to_string(), "x + 1");
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    #[doc(alias = "exquo")]
    pub fn exact_div(&self, divisor: &Self) -> Result<Self> {
        self.try_exact_div(divisor)?.ok_or_else(|| {
            let [f, g] = [self, divisor].map(|f| f.to_expr("x").abbreviated());
            Error::ExactQuotientFailed(format!("{g} does not divide {f} in {}[x]", self.ring()))
        })
    }

    /// `(q, r)` with `c^(m − n + 1) * self = q * divisor + r`, where `c` is the divisor's leading coefficient and
    /// `m` and `n` are the degrees. It takes O(mn) operations and no division.
    ///
    /// ```
    /// # use monic_dense::DensePoly;
    /// # use monic_domains::ZZ;
    /// let f = DensePoly::parse(ZZ, "x", "x^2 - 1")?;
    /// let (q, r) = f.pseudo_div_rem(&DensePoly::parse(ZZ, "x", "2*x + 1")?)?;
    /// assert_eq!([q.to_string(), r.to_string()], ["2*x - 1", "-3"]);
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    #[doc(alias = "pdiv")]
    pub fn pseudo_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let (mut quotient, remainder) = self.pseudo_divide(divisor)?;
        let ring = self.ring();
        let lead = divisor.leading_coefficient();
        let mut power = ring.one();
        for coefficient in quotient.iter_mut().skip(1) {
            ring.mul_assign(&mut power, &lead);
            ring.mul_assign(coefficient, &power);
        }
        Ok((self.with(quotient), remainder))
    }

    /// The remainder of [`DensePoly::pseudo_div_rem`].
    #[doc(alias = "prem")]
    #[inline(never)]
    pub fn pseudo_rem(&self, divisor: &Self) -> Result<Self> {
        Ok(self.pseudo_divide(divisor)?.1)
    }

    /// The quotient's coefficient of degree `i` still lacks a factor `c^i`.
    fn pseudo_divide(&self, divisor: &Self) -> Result<(Vec<R::Element>, Self)> {
        self.check_divisor(divisor)?;
        if self.len() < divisor.len() {
            return Ok((Vec::new(), self.clone()));
        }
        let ring = self.ring();
        let lead = divisor.leading_coefficient();
        let degree = divisor.len() - 1;
        let mut rest = self.coefficients().to_vec();
        let mut power = ring.one();
        for i in (0..self.len() - degree).rev() {
            control::poll()?;
            // A coefficient catches up on its powers of the leading one when it enters the window.
            ring.mul_assign(&mut rest[i], &power);
            let mut window = scaled(ring, &rest[i..i + degree], &lead);
            ring.add_scaled(&mut window, divisor.coefficients(), &ring.neg(&rest[i + degree]));
            rest.splice(i..i + degree, window);
            if i > 0 {
                power = ring.checked_mul(&power, &lead)?;
            }
        }
        Ok((rest.split_off(degree), self.with(rest)))
    }
}

#[cfg(test)]
mod tests {
    use super::is_fast;
    use monic_domains::{PrimeField, ZZ};

    #[test]
    fn only_long_quotients_by_long_divisors_go_by_products() {
        for prime in [3, 32003, u64::MAX - 58] {
            let field = PrimeField::new(prime).unwrap();
            assert!(is_fast(&field, 2000, 2000), "modulo {prime}");
            assert!(!is_fast(&field, 2000, 8) && !is_fast(&field, 8, 2000), "modulo {prime}");
        }
        assert!(is_fast(&ZZ, 100, 100));
    }
}
