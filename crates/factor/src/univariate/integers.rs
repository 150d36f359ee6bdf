//! Factoring over ZZ: the short cuts, and the way into the general algorithm.

use super::capelli::PowerTest;
use super::cyclotomic::factor_binomial;
use super::local::LocalFactors;
use super::rational_roots::{self, Linear};
use super::{van_hoeij, zassenhaus};
use crate::IntegerPoly as Poly;
use monic_dense::Factorization;
use monic_domains::{Integer, Result, Ring, SeededRng, ZZ, primes, sorting};
use monic_euclid::univariate::square_free;

/// Up to this many local factors, trying subsets beats lattice reduction.
const ZASSENHAUS_FACTORS: usize = 10;
/// From this degree, the low precision at which a lattice proves irreducibility outweighs its cost.
const LATTICE_DEGREE: usize = 200;
/// Below this degree, factoring is too quick for smaller coefficients to repay a Taylor shift.
const CENTERING_DEGREE: usize = 24;
/// The share of a lattice's cost that may be spent on proving it needless.
const POWER_TEST_SHARE: f64 = 0.25;
/// A quadratic is factored by its discriminant.
const QUADRATIC_LEN: usize = 3;

/// How factors modulo a prime power are combined into factors over ZZ.
///
/// ```
/// use monic_dense::DensePoly;
/// use monic_domains::ZZ;
/// use monic_factor::univariate;
/// use monic_factor::univariate::Recombination;
///
/// let f = DensePoly::parse(ZZ, "x", "x^4 - 10*x^2 + 1")?;
/// assert_eq!(univariate::factor_with(&f, Recombination::VanHoeij)?.factors, [(f, 1)]);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Recombination {
    /// Try all subsets: exponential in the number of local factors.
    #[doc(alias = "dup_zz_zassenhaus")]
    Zassenhaus,
    /// Reduce a knapsack lattice: polynomial time.
    VanHoeij,
}

/// The integer nearest the mean of the roots, and `f` with that moved to 0, if this halves the size of coefficients.
fn centered(f: &Poly) -> Result<Option<(Integer, Poly)>> {
    if f.len() <= CENTERING_DEGREE {
        return Ok(None);
    }
    let center = (-f.coefficient(f.len() - 2)).div_round(&(f.leading_coefficient() * (f.len() as i64 - 1)));
    // One large root also moves the mean. Then a shift would only swell the coefficients.
    let is_promising = |center: &Integer| {
        center.bit_length() * f.len() as u64 <= 4 * f.coefficient_bits()
            && 2 * f.evaluate(center).bit_length() <= f.coefficient_bits()
    };
    if center.is_zero() || !is_promising(&center) {
        return Ok(None);
    }
    let moved = f.taylor_shift(&center)?;
    Ok((2 * moved.coefficient_bits() < f.coefficient_bits()).then_some((center, moved)))
}

/// Whether `f` and the product of the factors have the same value at one point modulo a prime.
fn agrees_at_a_point(factorization: &Factorization<Integer, Poly>, f: &Poly) -> bool {
    monic_dense::transform_primes().take(1).all(|field| {
        let point = SeededRng::default().below(field.modulus());
        let value = |g: &Poly| g.embed_in(&field).evaluate(&point);
        let powers = factorization.factors.iter().map(|(g, multiplicity)| field.pow(&value(g), *multiplicity));
        powers.fold(field.embed(&factorization.coefficient), |product, power| field.mul(&product, &power)) == value(f)
    })
}

pub(super) fn factor(f: &Poly, recombination: Option<Recombination>) -> Result<Factorization<Integer, Poly>> {
    let mut result = match recombination.is_none().then(|| centered(f)).transpose()?.flatten() {
        Some((center, moved)) => unordered_factors(&moved, None)?.try_map(Ok, |g| g.taylor_shift(&-&center))?,
        None => unordered_factors(f, recombination)?,
    };
    debug_assert!(agrees_at_a_point(&result, f), "the product of the factors is the polynomial");
    sorting::sort_by(&mut result.factors, |(f, _), (g, _)| {
        f.len().cmp(&g.len()).then_with(|| f.coefficients().iter().rev().cmp(g.coefficients().iter().rev()))
    });
    Ok(result)
}

fn unordered_factors(f: &Poly, recombination: Option<Recombination>) -> Result<Factorization<Integer, Poly>> {
    let valuation = f.valuation().unwrap_or(0);
    let (stride, deflated) = f.shift_right(valuation).deflate();
    let mut result = square_free(&deflated)?;
    for (part, multiplicity) in std::mem::take(&mut result.factors) {
        let factors = match recombination {
            Some(_) => factor_square_free(part.inflate(stride)?, recombination)?,
            None => factor_inflated(&part, stride)?,
        };
        result.factors.extend(factors.into_iter().map(|factor| (factor, multiplicity)));
    }
    result.factors.extend((valuation > 0).then(|| (Poly::variable(ZZ), valuation as u64)));
    Ok(result)
}

/// The factors of `f(x^stride)`, found one prime of the stride at a time so that each problem stays small.
fn factor_inflated(f: &Poly, stride: usize) -> Result<Vec<Poly>> {
    let (more, f) = f.deflate();
    if let Some(factors) = factor_binomial(&f, stride * more)? {
        return Ok(factors);
    }
    let mut factors = factor_square_free(f, None)?;
    for (prime, exponent) in primes::factor_word((stride * more) as u64) {
        for _ in 0..exponent {
            for g in std::mem::take(&mut factors) {
                factors.extend(factor_inflated_once(&g, prime)?);
            }
        }
    }
    Ok(factors)
}

/// The factors of `g(x^prime)`, for an irreducible `g`.
fn factor_inflated_once(g: &Poly, prime: u64) -> Result<Vec<Poly>> {
    let inflated = g.inflate(prime as usize)?;
    let mut test = PowerTest::new(g, prime);
    if test.refutes_quickly()? {
        return Ok(vec![inflated]);
    } else if inflated.len() == QUADRATIC_LEN {
        return factor_square_free(inflated, None);
    }
    let Some(local) = LocalFactors::find(&inflated)? else { return Ok(vec![inflated]) };
    if test.refutes_within(local.lattice_cost() * POWER_TEST_SHARE)? {
        return Ok(vec![inflated]);
    }
    recombine(inflated, &local, None)
}

/// `f` is primitive and square-free, with a positive leading coefficient and a constant term.
fn factor_square_free(f: Poly, recombination: Option<Recombination>) -> Result<Vec<Poly>> {
    if let ([c, b, a], None) = (f.coefficients(), recombination) {
        let Some(root) = (b * b - a * c * 4).exact_root(2) else { return Ok(vec![f]) };
        return [b - &root, b + &root]
            .into_iter()
            .map(|constant| Ok(f.with(vec![constant, a * 2]).primitive()?.1))
            .collect();
    }
    let Some(local) = LocalFactors::find(&f)? else { return Ok(vec![f]) };
    if recombination.is_none()
        && let Some(Linear { mut factors, rest, local }) = rational_roots::split_off(&f, &local)?
    {
        match local.factors.len() {
            0 => {}
            1 => factors.push(rest),
            _ => factors.extend(recombine(rest, &local, None)?),
        }
        return Ok(factors);
    }
    recombine(f, &local, recombination)
}

fn recombine(f: Poly, local: &LocalFactors, recombination: Option<Recombination>) -> Result<Vec<Poly>> {
    let is_easy = local.factors.len() <= if f.len() > LATTICE_DEGREE { 1 } else { ZASSENHAUS_FACTORS };
    match recombination.unwrap_or(if is_easy { Recombination::Zassenhaus } else { Recombination::VanHoeij }) {
        Recombination::Zassenhaus => zassenhaus::recombine(f, local),
        Recombination::VanHoeij => van_hoeij::recombine(f, local),
    }
}
