//! Algorithms on [`DensePoly`].

mod cofactors;
mod heuristic;
mod identity;
mod modular;
mod rings;
pub(crate) mod sequences;
pub(crate) mod traits;
mod yun;

#[doc(hidden)]
pub use heuristic::balanced_digits;
pub use sequences::{euclidean_sequence, primitive_sequence, resultant_by_sequence, subresultants};

use crate::DenseGcd;
use cofactors::{allowing_zero, on_primitive_parts, with_cofactors};
use monic_dense::{DensePoly, Factorization};
use monic_domains::{Error, Field, IntegerRing, Result};

/// The greatest common divisor: monic over a field, and with a positive leading coefficient over ZZ.
///
/// Finite fields use half-gcd. ZZ and QQ use the heuristic or the modular algorithm, and verify by division.
///
/// Over a finite field it takes O(M(n) log n) operations, and over ZZ one such gcd for each word of the result's
/// coefficients.
///
/// ```
/// use monic_dense::DensePoly;
/// use monic_domains::ZZ;
/// use monic_euclid::univariate;
///
/// let f = DensePoly::parse(ZZ, "x", "2*x^2 - 2")?;
/// assert_eq!(univariate::gcd(&f, &DensePoly::parse(ZZ, "x", "4*x + 4")?)?.to_string(), "2*x + 2");
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[doc(alias = "dmp_gcd")]
pub fn gcd<R: DenseGcd>(f: &DensePoly<R>, g: &DensePoly<R>) -> Result<DensePoly<R>> {
    f.check_same_ring(g)?;
    if f.is_zero() || g.is_zero() { Ok((f + g).normalized()) } else { R::dense_gcd(f, g) }
}

/// `[h, f / h, g / h]`, where `h` is the [`gcd`]. All are 0 for two zeros.
///
/// It costs the gcd and at most two divisions.
///
/// ```
/// # use monic_dense::DensePoly;
/// # use monic_domains::QQ;
/// # use monic_euclid::univariate;
/// let f = DensePoly::parse(QQ, "x", "x^2 - 1")?;
/// let g = DensePoly::parse(QQ, "x", "x^2 + x")?;
/// assert_eq!(univariate::cofactors(&f, &g)?.map(|h| h.to_string()), ["x + 1", "x - 1", "x"]);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[doc(alias = "dmp_inner_gcd", alias = "gf_cofactors")]
pub fn cofactors<R: DenseGcd>(f: &DensePoly<R>, g: &DensePoly<R>) -> Result<[DensePoly<R>; 3]> {
    f.check_same_ring(g)?;
    let [gcd, first, second] = allowing_zero(R::dense_cofactors, f, g)?;
    let splits = |f: &DensePoly<R>, cofactor: &DensePoly<R>| f.is_zero() || gcd.len() + cofactor.len() == f.len() + 1;
    debug_assert!(splits(f, &first) && splits(g, &second), "the degrees of the gcd and a cofactor add up");
    Ok([gcd, first, second])
}

/// [`cofactors`] by the subresultant sequence, over any gcd domain.
///
/// It takes O(mn) ring operations for degrees m and n, besides the gcds for the contents.
#[doc(alias = "dmp_rr_prs_gcd", alias = "dmp_ff_prs_gcd")]
pub fn subresultant_cofactors<R: DenseGcd>(f: &DensePoly<R>, g: &DensePoly<R>) -> Result<[DensePoly<R>; 3]> {
    with_cofactors(sequences::gcd(f, g)?, f, g)
}

/// [`cofactors`] from the gcd of two large integers (Char, Geddes and Gonnet, 1989), or `None` if that fails.
///
/// For degree n and b bits, each attempt costs an integer gcd of about n·b bits.
#[doc(alias = "dmp_zz_heu_gcd")]
pub fn heuristic_cofactors(
    f: &DensePoly<IntegerRing>,
    g: &DensePoly<IntegerRing>,
) -> Result<Option<[DensePoly<IntegerRing>; 3]>> {
    on_primitive_parts(f, g, heuristic::cofactors)
}

/// [`cofactors`] from images modulo word-sized primes (Brown, 1971).
///
/// Each prime costs O(M(n) log n), and their number grows with the bits of the result.
#[doc(alias = "modgcd_univariate")]
pub fn modular_cofactors(
    f: &DensePoly<IntegerRing>,
    g: &DensePoly<IntegerRing>,
) -> Result<[DensePoly<IntegerRing>; 3]> {
    on_primitive_parts(f, g, modular::cofactors)?.map_or_else(|| subresultant_cofactors(f, g), Ok)
}

/// The least common multiple, normalised as the [`gcd`] is.
///
/// It costs a gcd and a product.
///
/// ```
/// # use monic_dense::DensePoly;
/// # use monic_domains::QQ;
/// # use monic_euclid::univariate;
/// let f = DensePoly::parse(QQ, "x", "x^2 - 1")?;
/// let g = DensePoly::parse(QQ, "x", "x^2 + x")?;
/// assert_eq!(univariate::lcm(&f, &g)?.to_string(), "x**3 - x");
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[doc(alias = "dmp_lcm", alias = "gf_lcm")]
pub fn lcm<R: DenseGcd>(f: &DensePoly<R>, g: &DensePoly<R>) -> Result<DensePoly<R>> {
    Ok(cofactors(f, g)?[1].checked_mul(g)?.normalized())
}

/// `[s, h]` with `s·f ≡ h (mod g)`, where `h` is the monic gcd and `s` has the least degree.
///
/// It costs no more than [`gcdex`].
pub fn half_gcdex<F: DenseGcd + Field>(f: &DensePoly<F>, g: &DensePoly<F>) -> Result<[DensePoly<F>; 2]> {
    f.check_same_ring(g)?;
    F::dense_half_gcdex(f, g)
}

/// `[s, t, h]` with `s·f + t·g = h`, the monic gcd, and `s` and `t` of least degree.
///
/// It takes O(M(n) log n) operations modulo a prime, and O(n²) field operations at most. Over QQ it works modulo
/// primes.
///
/// ```
/// # use monic_dense::DensePoly;
/// # use monic_domains::QQ;
/// # use monic_euclid::univariate;
/// let f = DensePoly::parse(QQ, "x", "x^2 - 1")?;
/// let g = DensePoly::parse(QQ, "x", "x^2 + x")?;
/// assert_eq!(univariate::gcdex(&f, &g)?.map(|h| h.to_string()), ["-1", "1", "x + 1"]);
/// # Ok::<(), monic_domains::Error>(())
/// ```
pub fn gcdex<F: DenseGcd + Field>(f: &DensePoly<F>, g: &DensePoly<F>) -> Result<[DensePoly<F>; 3]> {
    f.check_same_ring(g)?;
    F::dense_gcdex(f, g)
}

/// The inverse of `f` modulo `modulus`.
///
/// It costs a division and a [`half_gcdex`]. It fails with [`Error::NotInvertible`] if the two share a factor.
///
/// ```
/// use monic_dense::DensePoly;
/// use monic_domains::QQ;
/// use monic_euclid::univariate;
///
/// let modulus = DensePoly::parse(QQ, "x", "x^2 - 2")?;
/// assert_eq!(univariate::invert(&DensePoly::parse(QQ, "x", "x + 1")?, &modulus)?.to_string(), "x - 1");
/// # Ok::<(), monic_domains::Error>(())
/// ```
pub fn invert<F: DenseGcd + Field>(f: &DensePoly<F>, modulus: &DensePoly<F>) -> Result<DensePoly<F>> {
    let [inverse, common] = half_gcdex(&f.rem(modulus)?, modulus)?;
    if common.is_one() {
        return Ok(inverse);
    }
    let [f, modulus] = [f, modulus].map(|f| f.to_expr("x").abbreviated());
    Err(Error::NotInvertible(format!("{f} has no inverse modulo {modulus}: they share a factor")))
}

/// The determinant of the Sylvester matrix; 0 if either is 0. ZZ and QQ use Collins' modular method (1971).
///
/// Over a finite field it takes O(M(n) log n) operations. Over ZZ with b bits, about n·(b + log n)/25 primes take that
/// each.
///
/// ```
/// use monic_dense::DensePoly;
/// use monic_domains::ZZ;
/// use monic_euclid::univariate;
///
/// let f = DensePoly::parse(ZZ, "x", "x^2 + 1")?;
/// assert_eq!(univariate::resultant(&f, &DensePoly::parse(ZZ, "x", "x^2 - 2")?)?, 9);
/// # Ok::<(), monic_domains::Error>(())
/// ```
pub fn resultant<R: DenseGcd>(f: &DensePoly<R>, g: &DensePoly<R>) -> Result<R::Element> {
    f.check_same_ring(g)?;
    if f.is_constant() || g.is_constant() { resultant_by_sequence(f, g) } else { R::dense_resultant(f, g) }
}

/// The discriminant; 0 for a constant.
///
/// It costs the [`resultant`] of `f` and its derivative.
///
/// ```
/// # use monic_dense::DensePoly;
/// # use monic_domains::ZZ;
/// # use monic_euclid::univariate;
/// assert_eq!(univariate::discriminant(&DensePoly::parse(ZZ, "x", "x^3 - x - 1")?)?, -23);
/// # Ok::<(), monic_domains::Error>(())
/// ```
pub fn discriminant<R: DenseGcd>(f: &DensePoly<R>) -> Result<R::Element> {
    let ring = f.ring();
    let derivative = f.derivative();
    let lead = f.leading_coefficient();
    if derivative.is_zero() {
        return Ok(ring.zero());
    }
    // In positive characteristic the derivative may fall short of its formal degree.
    let value =
        ring.mul(&resultant(f, &derivative)?, &ring.checked_pow(&lead, (f.len() - 1 - derivative.len()) as u64)?);
    let value = sequences::divide(ring, &value, &lead)?;
    Ok(if (f.len() - 1) % 4 >= 2 { ring.neg(&value) } else { value })
}

/// The normalised, pairwise coprime, square-free parts, one for each multiplicity, ascending (Yun, 1976).
///
/// It costs about as much as two gcds of `f` and its derivative.
///
/// ```
/// use monic_dense::DensePoly;
/// use monic_domains::ZZ;
/// use monic_euclid::univariate;
///
/// let found = univariate::square_free(&DensePoly::parse(ZZ, "x", "x^3 - 3*x + 2")?)?;
/// assert_eq!(found.factors[1], (DensePoly::parse(ZZ, "x", "x - 1")?, 2));
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[doc(alias = "sqf_list")]
pub fn square_free<R: DenseGcd>(f: &DensePoly<R>) -> Result<Factorization<R::Element, DensePoly<R>>> {
    if f.is_constant() { Ok(Factorization::constant(f.leading_coefficient())) } else { R::dense_square_free(f) }
}

/// The product of the distinct irreducible factors of positive degree, normalised. Zero stays zero.
///
/// It costs one gcd in characteristic 0, and otherwise a [`square_free`] decomposition.
///
/// ```
/// # use monic_dense::DensePoly;
/// # use monic_domains::ZZ;
/// # use monic_euclid::univariate;
/// let f = DensePoly::parse(ZZ, "x", "x^3*(x + 1)^2")?;
/// assert_eq!(univariate::square_free_part(&f)?.to_string(), "x**2 + x");
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[doc(alias = "sqf_part", alias = "gf_sqf_part")]
pub fn square_free_part<R: DenseGcd>(f: &DensePoly<R>) -> Result<DensePoly<R>> {
    if f.ring().characteristic().is_zero() || f.is_zero() {
        return Ok(cofactors(f, &f.derivative())?[1].normalized());
    }
    DensePoly::product(f.ring(), &square_free(f)?.factors.into_iter().map(|(part, _)| part).collect::<Vec<_>>())
}

/// Whether no factor of positive degree is repeated. Zero is not square-free.
///
/// It costs a [`square_free`] decomposition.
#[doc(alias = "gf_sqf_p")]
pub fn is_square_free<R: DenseGcd>(f: &DensePoly<R>) -> Result<bool> {
    Ok(!f.is_zero() && square_free(f)?.factors.iter().all(|(_, multiplicity)| *multiplicity == 1))
}
