//! The heuristic gcd over ZZ.

use super::reduction::{Triple, verified};
use crate::univariate::balanced_digits;
use monic_domains::{Integer, IntegerRing, Result, control};
use monic_sparse::SparsePoly;

type Poly = SparsePoly<IntegerRing>;

/// Evaluation points tried for each variable.
const ATTEMPTS: usize = 3;
/// The method gives up rather than take the gcd of integers with more bits than this.
const MAX_BITS: f64 = (1 << 22) as f64;

/// The number of bits in the integers that the method ends with.
pub(super) fn final_bits(f: &Poly, g: &Poly) -> f64 {
    let size: f64 = f.degrees().iter().zip(g.degrees()).map(|(&a, b)| a.max(b) as f64 + 1.0).product();
    size * (f.coefficient_bits().max(g.coefficient_bits()) + 8) as f64
}

/// For non-zero polynomials. It evaluates one variable above twice the smaller norm, and recurses.
pub(super) fn cofactors(f: &Poly, g: &Poly) -> Result<Option<Triple<IntegerRing>>> {
    let ring = f.ring();
    let content = f.content()?.gcd(&g.content()?);
    let variable = f.degrees().iter().zip(g.degrees()).rposition(|(&a, b)| a > 0 || b > 0);
    let Some(variable) = variable.filter(|_| !f.is_constant() && !g.is_constant()) else {
        return verified(ring.constant(content), f, g);
    };
    let mut bits = f.coefficient_bits().min(g.coefficient_bits()) + 6;
    for _ in 0..if final_bits(f, g) <= MAX_BITS { ATTEMPTS } else { 0 } {
        control::poll()?;
        let point = Integer::ONE << bits;
        let a = f.evaluate_variable(variable, &point)?;
        let b = g.evaluate_variable(variable, &point)?;
        if !a.is_zero() && !b.is_zero() {
            let Some([image, ..]) = cofactors(&a, &b)? else { return Ok(None) };
            let mut exponents = Vec::new();
            let mut coefficients = Vec::new();
            for (mut row, value) in image.terms() {
                for (power, digit) in (0..).zip(balanced_digits(value, bits)).filter(|(_, digit)| !digit.is_zero()) {
                    row[variable] = power;
                    exponents.extend_from_slice(&row);
                    coefficients.push(digit);
                }
            }
            let candidate = Poly::from_exponent_matrix(ring, &exponents, coefficients)?.primitive()?.1.scale(&content);
            if let Some(found) = verified(candidate, f, g)? {
                return Ok(Some(found));
            }
        }
        bits += bits / 2;
    }
    Ok(None)
}
