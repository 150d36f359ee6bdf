//! Bézout's identity over QQ, found over ZZ.
//!
//! Without their gcd and their contents, the operands are coprime integer polynomials F and G. By Cramer's rule,
//! S·F + T·G is their resultant for integer polynomials S and T. Fractions are formed only at the end.

use super::modular;
use crate::DenseGcd;
use monic_dense::DensePoly;
use monic_domains::{Integer, IntegerRing, Rational, RationalField, Result};

/// Up to this length of the shorter operand, Euclid's algorithm on fractions beats working modulo primes.
const EUCLID_LEN: usize = 7;

pub(super) struct Identity {
    gcd: DensePoly<IntegerRing>,
    /// F and G.
    parts: [DensePoly<IntegerRing>; 2],
    /// The constants that turn F and G, times the monic gcd, into the operands.
    scales: [Rational; 2],
    resultant: Integer,
    /// S.
    inverse: DensePoly<IntegerRing>,
}

impl Identity {
    /// It is `None` if Euclid's algorithm ends after a few steps.
    pub fn new(f: &DensePoly<RationalField>, g: &DensePoly<RationalField>) -> Result<Option<Self>> {
        if f.len().min(g.len()) <= EUCLID_LEN {
            return Ok(None);
        }
        let [gcd, a, b] = IntegerRing::dense_cofactors(&f.clear_denominators().1, &g.clear_denominators().1)?;
        if a.is_constant() || b.is_constant() {
            return Ok(None);
        }
        let parts = [a.primitive()?.1, b.primitive()?.1];
        let scales = [(f, &parts[0]), (g, &parts[1])]
            .map(|(whole, part)| whole.leading_coefficient() / Rational::from(part.leading_coefficient()));
        let (resultant, inverse) = modular::scaled_inverse(&parts[0], &parts[1])?;
        Ok(Some(Self { gcd, parts, scales, resultant, inverse }))
    }

    /// The monic gcd.
    pub fn gcd(&self) -> Result<DensePoly<RationalField>> {
        self.gcd.over_denominator(&self.gcd.leading_coefficient())
    }

    fn over_resultant(&self, cofactor: &DensePoly<IntegerRing>, scale: &Rational) -> Result<DensePoly<RationalField>> {
        cofactor.scale(scale.denom()).over_denominator(&(&self.resultant * scale.numer()))
    }

    pub fn first_cofactor(&self) -> Result<DensePoly<RationalField>> {
        self.over_resultant(&self.inverse, &self.scales[0])
    }

    pub fn second_cofactor(&self) -> Result<DensePoly<RationalField>> {
        let [f, g] = &self.parts;
        let multiple = f.with(vec![self.resultant.clone()]) - self.inverse.checked_mul(f)?;
        self.over_resultant(&multiple.quo(g)?, &self.scales[1])
    }
}
