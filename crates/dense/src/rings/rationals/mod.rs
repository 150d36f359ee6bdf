//! Arithmetic over QQ, done over ZZ.

mod composition;
mod division;
mod power;

use crate::slices::{low, max_bits};
use crate::{DenseArithmetic, DensePoly, cutoffs};
use monic_domains::{IntegerRing, QQ, Rational, RationalField, Result, ZZ};

/// A rational constant and a primitive integer polynomial whose product is `a`.
fn split(a: &[Rational]) -> Result<(Rational, DensePoly<IntegerRing>)> {
    let (denominator, numerators) = QQ.clear_denominators(a);
    let (content, primitive) = DensePoly::new(ZZ, numerators).primitive()?;
    Ok((Rational::new(content, denominator)?, primitive))
}

impl DenseArithmetic for RationalField {
    fn mul_slices(&self, a: &[Rational], b: &[Rational]) -> Vec<Rational> {
        if a.len().min(b.len()) == 1 {
            return crate::schoolbook(self, a, b);
        }
        let (left, f) = self.clear_denominators(a);
        if std::ptr::eq(a, b) {
            return self.over_denominator(ZZ.mul_slices(&f, &f), &left.pow(2));
        }
        let (right, g) = self.clear_denominators(b);
        self.over_denominator(ZZ.mul_slices(&f, &g), &(left * right))
    }

    fn fast_product_len(&self) -> usize {
        cutoffs::BIG_TRANSFORM_LEN
    }

    fn div_rem_slices(&self, a: &[Rational], b: &[Rational]) -> Result<Option<[Vec<Rational>; 2]>> {
        division::div_rem(a, b).map(Some)
    }

    fn exact_div_slices(&self, a: &[Rational], b: &[Rational]) -> Result<Option<Vec<Rational>>> {
        let (top, f) = split(a)?;
        let (bottom, g) = split(b)?;
        // By Gauss's lemma, a quotient of primitive polynomials has integer coefficients.
        let Some(quotient) = f.try_exact_div(&g)? else { return Ok(None) };
        let (numer, denom) = (top / bottom).into_parts();
        Ok(Some(self.over_denominator(quotient.scale(&numer).into_coefficients(), &denom)))
    }

    fn compose_slices(&self, a: &[Rational], b: &[Rational]) -> Result<Vec<Rational>> {
        composition::compose(a, b)
    }

    fn pow_slice(&self, a: &[Rational], exponent: u64) -> Result<Vec<Rational>> {
        power::pow(a, exponent)
    }

    fn div_series_slices(&self, a: &[Rational], b: &[Rational], len: usize) -> Result<Option<Vec<Rational>>> {
        let b = low(b, len.max(1));
        // Denominators that grow along the series, as factorials do, would burden its first terms too.
        if b.len() > cutoffs::BIG_TRANSFORM_LEN && max_bits(self, b) > len as u64 {
            return Ok(None);
        }
        division::div_series(low(a, len), b, len).map(Some)
    }
}
