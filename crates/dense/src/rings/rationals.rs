//! Arithmetic over QQ, done over ZZ.

use crate::{DenseArithmetic, DensePoly, cutoffs};
use monic_domains::{Integer, IntegerRing, QQ, Rational, RationalField, Result, ZZ};

/// A rational constant and a primitive integer polynomial whose product is `a`.
fn split(a: &[Rational]) -> Result<(Rational, DensePoly<IntegerRing>)> {
    let (denominator, numerators) = QQ.clear_denominators(a);
    let (content, primitive) = DensePoly::new(ZZ, numerators).primitive()?;
    Ok((Rational::new(content, denominator)?, primitive))
}

fn scaled(values: Vec<Integer>, factor: &Rational) -> Vec<Rational> {
    values.into_iter().map(|value| Rational::from(value) * factor).collect()
}

impl DenseArithmetic for RationalField {
    fn mul_slices(&self, a: &[Rational], b: &[Rational]) -> Vec<Rational> {
        if a.len().min(b.len()) == 1 {
            return crate::schoolbook(self, a, b);
        }
        let ((left, a), (right, b)) = (self.clear_denominators(a), self.clear_denominators(b));
        scaled(ZZ.mul_slices(&a, &b), &(Rational::ONE / Rational::from(left * right)))
    }

    fn fast_product_len(&self) -> usize {
        cutoffs::BIG_TRANSFORM_LEN
    }

    fn div_rem_slices(&self, a: &[Rational], b: &[Rational]) -> Result<Option<[Vec<Rational>; 2]>> {
        let ((top, f), (bottom, g)) = (split(a)?, split(b)?);
        let (quotient, remainder, top) = match f.div_rem(&g) {
            Ok((quotient, remainder)) => (quotient, remainder, top),
            Err(error) if error.gave_up() => return Err(error),
            Err(_) => {
                let scale = g.leading_coefficient().checked_pow((f.len() + 1 - g.len()) as u64)?;
                let (quotient, remainder) = f.pseudo_div_rem(&g)?;
                (quotient, remainder, top / Rational::from(scale))
            }
        };
        Ok(Some([scaled(quotient.into_coefficients(), &(&top / bottom)), scaled(remainder.into_coefficients(), &top)]))
    }

    fn exact_div_slices(&self, a: &[Rational], b: &[Rational]) -> Result<Option<Vec<Rational>>> {
        let ((top, f), (bottom, g)) = (split(a)?, split(b)?);
        Ok(f.try_exact_div(&g)?.map(|quotient| scaled(quotient.into_coefficients(), &(top / bottom))))
    }

    fn compose_slices(&self, a: &[Rational], b: &[Rational]) -> Result<Vec<Rational>> {
        let (denominator, inner) = self.clear_denominators(b);
        let step = Rational::new(1, denominator)?;
        step.checked_pow(a.len() as i64)?;
        let (factor, outer) = split(DensePoly::new(QQ, a.to_vec()).scale_variable(&step).coefficients())?;
        Ok(scaled(ZZ.compose_slices(outer.coefficients(), &inner)?, &factor))
    }
}
