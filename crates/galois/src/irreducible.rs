//! Testing for, and finding, irreducible polynomials.

use crate::GaloisField;
use crate::composition::{frobenius, trace_and_power};
use crate::distinct_degree::split_by_degree;
use crate::equal_degree::random_poly;
use monic_dense::{DensePoly, PolyModulus};
use monic_domains::{Error, Result, SeededRng, control, primes};

/// Whether `f` has positive degree and no proper factor.
///
/// It looks for factors from the smallest degree up (Ben-Or, 1981), so most reducible inputs are quick.
///
/// ```
/// use monic_dense::DensePoly;
/// use monic_domains::PrimeField;
/// use monic_galois::is_irreducible;
///
/// assert!(is_irreducible(&DensePoly::parse(PrimeField::new(2)?, "x", "x^8 + x^4 + x^3 + x + 1")?)?);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[doc(alias = "gf_irreducible_p")]
pub fn is_irreducible<F: GaloisField>(f: &DensePoly<F>) -> Result<bool> {
    if f.len() <= 2 || f.valuation() != Some(0) || !F::poly_gcd(f, &f.derivative())?.is_constant() {
        return Ok(f.len() == 2);
    }
    let modulus = PolyModulus::new(f)?;
    let frobenius = frobenius(&modulus)?;
    let has_root = !F::poly_gcd(&(&frobenius - DensePoly::variable(f.ring().clone())), f)?.is_constant();
    Ok(!has_root && split_by_degree(&modulus, &frobenius, true)?[0].1 == modulus.degree())
}

/// [`is_irreducible`] by Rabin's test (1980): O(log² n) compositions, which is faster on large irreducible input.
pub fn is_irreducible_by_rabin<F: GaloisField>(f: &DensePoly<F>) -> Result<bool> {
    if f.len() <= 2 {
        return Ok(f.len() == 2);
    }
    let modulus = PolyModulus::new(f)?;
    let frobenius = frobenius(&modulus)?;
    let x = DensePoly::variable(f.ring().clone());
    let zero = f.with(Vec::new());
    let moved = |count: usize| trace_and_power(&modulus, &frobenius, &zero, count).map(|[_, power]| power - &x);
    for (prime, _) in primes::factor_word(modulus.degree() as u64) {
        if !F::poly_gcd(&moved(modulus.degree() / prime as usize)?, f)?.is_constant() {
            return Ok(false);
        }
    }
    Ok(moved(modulus.degree())?.is_zero())
}

pub(crate) fn check_degree(degree: usize) -> Result<()> {
    if degree == 0 {
        return Err(Error::Domain("an irreducible polynomial has a positive degree".into()));
    }
    control::limits().check_dense_degree(degree as u64)
}

/// A uniformly random monic irreducible polynomial. About one candidate in `degree` is irreducible.
#[doc(alias = "gf_irreducible")]
pub fn random_irreducible<F: GaloisField>(field: &F, degree: usize, rng: &mut SeededRng) -> Result<DensePoly<F>> {
    check_degree(degree)?;
    loop {
        control::poll()?;
        let candidate = random_poly(field, degree, rng) + DensePoly::monomial(field.clone(), field.one(), degree);
        if is_irreducible(&candidate)? {
            return Ok(candidate);
        }
    }
}
