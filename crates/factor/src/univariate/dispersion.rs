//! The integer shifts that give two polynomials a common factor (Man and Wright, 1994).
//!
//! A shift keeps a polynomial irreducible, so only pairs of irreducible factors matter. For monic ones of degree d, a
//! shift by k adds d·k to the second coefficient, which leaves one candidate for each pair.

use crate::DenseFactor;
use monic_dense::DensePoly;
use monic_domains::{Error, Integer, Result, control};
use std::collections::BTreeSet;

/// The integers k ≥ 0, ascending, for which f(x) and g(x + k) share a factor of positive degree.
///
/// It costs two factorizations. It fails in positive characteristic, and for a zero polynomial.
///
/// ```
/// use monic_dense::DensePoly;
/// use monic_domains::ZZ;
///
/// let f = DensePoly::parse(ZZ, "x", "(2x + 1)*(2x + 7)*(x^2 + 1)*(x^2 + 2x + 2)*(2x - 2)")?;
/// assert_eq!(monic_factor::univariate::dispersion_set(&f, &f)?, [0, 1, 3]);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[doc(alias = "dispersionset")]
pub fn dispersion_set<R: DenseFactor>(f: &DensePoly<R>, g: &DensePoly<R>) -> Result<Vec<Integer>> {
    f.check_same_ring(g)?;
    let ring = f.ring();
    if !ring.characteristic().is_zero() {
        return Err(Error::Domain(format!("a dispersion needs characteristic 0, since shifts repeat in {ring}")));
    } else if f.is_zero() || g.is_zero() {
        return Err(Error::Polynomial("the zero polynomial has no dispersion, since it shares every factor".into()));
    }
    let factors =
        |f: &DensePoly<R>| if f.is_constant() { Ok(Vec::new()) } else { R::dense_factor(f).map(|found| found.factors) };
    let left = factors(f)?;
    let right = if f == g { left.clone() } else { factors(g)? };
    let mut shifts = BTreeSet::new();
    for (p, _) in &left {
        for (q, _) in right.iter().filter(|(q, _)| q.len() == p.len()) {
            control::poll()?;
            // These have the same leading coefficient, which does as well as 1.
            let (p, q) = (p.scale(&q.leading_coefficient()), q.scale(&p.leading_coefficient()));
            let degree = p.len() - 1;
            let gap = ring.sub(&p.coefficient(degree - 1), &q.coefficient(degree - 1));
            let step = ring.mul(&p.leading_coefficient(), &ring.embed(&degree.into()));
            let Some(shift) = ring.exact_div(&gap, &step) else { continue };
            let value = ring.to_expr(&shift).to_rational()?;
            if let Some(k) = value.as_ref().and_then(|value| value.as_integer()).filter(|k| !k.is_negative())
                && q.taylor_shift(&shift)? == p
            {
                shifts.insert(k.clone());
            }
        }
    }
    Ok(shifts.into_iter().collect())
}
