//! Division with remainder in several variables, where coefficients need not have inverses.

use super::Sparse;
use monic_domains::{Result, Ring, control};

/// Long division in the first variable, for as long as the leading coefficients divide exactly.
pub(crate) fn divide_recursively(f: &Sparse, g: &Sparse) -> Result<(Sparse, Sparse)> {
    let ring = f.ring();
    if let Some(quotient) = f.try_exact_div(g)? {
        return Ok((quotient, ring.zero()));
    }
    let mut terms = Vec::new();
    let mut rest = f.clone();
    let divisor = g.coefficients_in(0).swap_remove(0);
    while let Some(gap) = rest.degree(0).and_then(|degree| degree.checked_sub(divisor.0)) {
        control::poll()?;
        control::limits().check_terms(terms.len() as u64, 1 << 12)?;
        let Some(coefficient) =
            monic_euclid::multivariate::leading_coefficient_in(&rest, 0).try_exact_div(&divisor.1)?
        else {
            break;
        };
        let term = coefficient.checked_mul(&ring.variable(0).pow(gap)?)?;
        rest -= term.checked_mul(g)?;
        terms.push(term);
    }
    Ok((ring.sum(terms), rest))
}
