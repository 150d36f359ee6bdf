//! Functional decomposition when the characteristic divides the degree.

use crate::{GaloisField, factor};
use monic_dense::DensePoly;
use monic_domains::{Result, control};

/// [`DensePoly::decompose`] in any degree over a finite field.
///
/// Where the characteristic divides the outer degree, an inner component is sought among the divisors of
/// `f − f(0)` (Barton and Zippel, 1985). That can take exponential time.
pub fn decompose<F: GaloisField>(f: &DensePoly<F>) -> Result<Vec<DensePoly<F>>> {
    f.decompose_with(&mut |f, degree| {
        let factors = factor(&f.shift_right(1))?.factors;
        let mut pending = vec![(DensePoly::variable(f.ring().clone()), 0, 0)];
        // Each entry is a divisor, the last factor in it, and how often that factor was used.
        while let Some((divisor, last, used)) = pending.pop() {
            control::poll()?;
            if divisor.len() == degree + 1 && f.outer_component(&divisor)?.is_some() {
                return Ok(Some(divisor));
            }
            for (i, (factor, multiplicity)) in factors.iter().enumerate().skip(last) {
                let used = if i == last { used + 1 } else { 1 };
                if used <= *multiplicity && divisor.len() + factor.len() <= degree + 2 {
                    pending.push((&divisor * factor, i, used));
                }
            }
        }
        Ok(None)
    })
}
