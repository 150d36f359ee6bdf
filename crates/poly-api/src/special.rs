//! Orthogonal and special polynomials, in `x`.
//!
//! ```
//! assert_eq!(monic::special::legendre_poly(2)?.to_string(), "3*x**2/2 - 1/2");
//! assert_eq!(monic::special::gegenbauer_poly(1, &"a".parse()?)?.to_string(), "2*a*x");
//! # Ok::<(), monic::Error>(())
//! ```

use crate::dynamic::{Dynamic, Value};
use crate::{Domain, Options, Poly, construct_domain};
use monic_dense::DensePoly;
use monic_domains::{Error, Integer, Rational, Result, Ring, SeededRng, ZZ, control, primes};
use monic_expr::Expr;

fn x() -> Expr {
    Expr::symbol("x")
}

fn check_degree(n: u64) -> Result<()> {
    control::limits().check_dense_degree(n)?;
    control::limits().check_terms(n, n.saturating_mul(u64::from(n.max(2).ilog2())))
}

fn in_x(ring: &Dynamic, terms: impl IntoIterator<Item = (u64, Value)>) -> Result<Poly> {
    Poly::from_terms(&[x()], &Domain(ring.clone()), terms.into_iter().map(|(k, c)| (vec![k], ring.element(c))))
}

/// The terms from degree `n` down in steps of `stride`. `ratio` takes a degree to the next term over that one.
fn hypergeometric(
    ring: &Dynamic,
    n: u64,
    stride: usize,
    lead: impl FnOnce(u32) -> Rational,
    ratio: impl Fn(i64) -> [i64; 2],
) -> Result<Poly> {
    check_degree(n)?;
    let (mut coefficient, mut terms) = (lead(n as u32), Vec::new());
    for k in (0..=n).rev().step_by(stride) {
        control::poll()?;
        terms.push((k, ring.embed_rational(&coefficient)?));
        if k >= stride as u64 {
            let [numer, denom] = ratio(k as i64);
            coefficient *= Rational::new(numer, denom)?;
        }
    }
    in_x(ring, terms)
}

fn power_of_two(exponent: u32) -> Rational {
    Rational::dyadic(Integer::ONE, exponent.into())
}

/// The Chebyshev polynomial of the first kind.
///
/// ```
/// assert_eq!(monic::special::chebyshevt_poly(3)?.to_string(), "4*x**3 - 3*x");
/// # Ok::<(), monic::Error>(())
/// ```
pub fn chebyshevt_poly(n: u64) -> Result<Poly> {
    let m = n as i64;
    hypergeometric(
        &Dynamic::ZZ,
        n,
        2,
        |n| power_of_two(n.saturating_sub(1)),
        |k| [-k * (k - 1), (m - k + 2) * (m + k - 2)],
    )
}

/// The Chebyshev polynomial of the second kind.
pub fn chebyshevu_poly(n: u64) -> Result<Poly> {
    let m = n as i64;
    hypergeometric(&Dynamic::ZZ, n, 2, power_of_two, |k| [-k * (k - 1), (m - k + 2) * (m + k)])
}

/// The physicists' Hermite polynomial.
///
/// ```
/// assert_eq!(monic::special::hermite_poly(3)?.to_string(), "8*x**3 - 12*x");
/// # Ok::<(), monic::Error>(())
/// ```
pub fn hermite_poly(n: u64) -> Result<Poly> {
    hypergeometric(&Dynamic::ZZ, n, 2, power_of_two, |k| [-k * (k - 1), 2 * (n as i64 - k + 2)])
}

/// The Legendre polynomial.
///
/// ```
/// assert_eq!(monic::special::legendre_poly(2)?.to_string(), "3*x**2/2 - 1/2");
/// # Ok::<(), monic::Error>(())
/// ```
pub fn legendre_poly(n: u64) -> Result<Poly> {
    let (m, lead) = (n as i64, |k| Rational::from(Integer::binomial(2 * n, n)) / power_of_two(k));
    hypergeometric(&Dynamic::QQ, n, 2, lead, |k| [-k * (k - 1), (m - k + 2) * (m + k - 1)])
}

/// The Laguerre polynomial.
pub fn laguerre_poly(n: u64) -> Result<Poly> {
    let lead = |n: u32| Rational::from(-1).pow(n % 2) / Rational::from(Integer::factorial(n));
    hypergeometric(&Dynamic::QQ, n, 1, lead, |k| [-k * k, n as i64 - k + 1])
}

/// A ring that holds the parameters and QQ, with the parameters in it.
fn parameter_ring(n: u64, parameters: &[Expr]) -> Result<(Dynamic, Vec<Value>)> {
    check_degree(n)?;
    let (domain, elements) = construct_domain(parameters, &Options::default())?;
    let ring = Options::builder().gens([x()]).domain(domain.unify(&Domain::QQ)?).build()?.domain.unwrap_or(Dynamic::QQ);
    let values = elements.iter().map(|element| ring.convert(&element.value, &domain.0)).collect::<Result<_>>()?;
    Ok((ring, values))
}

/// The binomial coefficients of `top + shift` over 0 to `n`.
fn binomials(ring: &Dynamic, top: &Value, shift: i64, n: u64) -> Result<Vec<Value>> {
    (0..n as i64).try_fold(vec![ring.one()], |mut row, k| {
        let factor =
            ring.mul(&ring.add(top, &ring.embed_i64(shift - k)), &ring.embed_rational(&Rational::new(1, k + 1)?)?);
        control::poll()?;
        row.push(ring.checked_mul(&row[k as usize], &factor)?);
        Ok(row)
    })
}

/// The generalised Laguerre polynomial with parameter `alpha`.
pub fn generalized_laguerre_poly(n: u64, alpha: &Expr) -> Result<Poly> {
    let (ring, values) = parameter_ring(n, std::slice::from_ref(alpha))?;
    let row = binomials(&ring, &values[0], n as i64, n)?;
    let weight = |k: u64| {
        ring.embed_rational(&(Rational::from(-1).pow(k as u32 % 2) / Rational::from(Integer::factorial(k as u32))))
    };
    in_x(&ring, (0..=n).map(|k| Ok((k, ring.mul(&row[(n - k) as usize], &weight(k)?)))).collect::<Result<Vec<_>>>()?)
}

/// The Gegenbauer polynomial with parameter `alpha`.
pub fn gegenbauer_poly(n: u64, alpha: &Expr) -> Result<Poly> {
    // The coefficient of t^n in (1 + t·(t − 2x))^(−alpha).
    let (ring, values) = parameter_ring(n, std::slice::from_ref(alpha))?;
    let row = binomials(&ring, &ring.neg(&values[0]), 0, n)?;
    let weight = |k: u64| ring.embed(&(Integer::binomial(n - k, k) * Integer::from(-2).pow((n - 2 * k) as u32)));
    in_x(&ring, (0..=n / 2).map(|k| (n - 2 * k, ring.mul(&row[(n - k) as usize], &weight(k)))))
}

/// The Jacobi polynomial with parameters `alpha` and `beta`.
pub fn jacobi_poly(n: u64, alpha: &Expr, beta: &Expr) -> Result<Poly> {
    let (ring, values) = parameter_ring(n, &[alpha.clone(), beta.clone()])?;
    let (first, second) = (binomials(&ring, &values[0], n as i64, n)?, binomials(&ring, &values[1], n as i64, n)?);
    let half = ring.embed_rational(&Rational::new(1, 2)?)?;
    let [down, up] = [-1, 1].map(|sign| DensePoly::from_i64s(ring.clone(), &[sign, 1]).scale(&half));
    let weights = down.with(first.iter().rev().zip(&second).map(|(a, b)| ring.mul(a, b)).collect());
    let sum = weights.transform(&down, &up)?.checked_mul(&up.pow(n + 1 - weights.len() as u64)?)?;
    in_x(&ring, (0..).zip(sum.into_coefficients()))
}

/// The cyclotomic polynomial of order `n`, from 1 on.
///
/// ```
/// assert_eq!(monic::special::cyclotomic_poly(6)?.to_string(), "x**2 - x + 1");
/// # Ok::<(), monic::Error>(())
/// ```
pub fn cyclotomic_poly(n: u64) -> Result<Poly> {
    Poly::from_integers(&x(), monic_factor::univariate::cyclotomic(n)?)
}

/// The minimal polynomial of the sum of the square roots of the first `n` primes.
pub fn swinnerton_dyer_poly(n: u64) -> Result<Poly> {
    check_degree(2u64.saturating_pow(n.min(64) as u32))?;
    let mut f = DensePoly::variable(ZZ);
    for p in primes::starting_at(2).take(n as usize).map(|field| Integer::from(field.modulus())) {
        // f(x + √p) = u + v·√p, by Horner's rule.
        let (mut u, mut v) = (DensePoly::zero(ZZ), DensePoly::zero(ZZ));
        for c in f.coefficients().iter().rev() {
            control::poll()?;
            (u, v) = (u.shift_left(1) + v.scale(&p) + f.with(vec![c.clone()]), v.shift_left(1) + u);
        }
        f = u.pow(2)? - v.pow(2)?.scale(&p);
    }
    Poly::from_integers(&x(), f)
}

/// The elementary symmetric polynomial of degree `k` in the generators.
pub fn symmetric_poly(k: usize, gens: &[Expr]) -> Result<Poly> {
    control::limits().check_terms(
        Integer::binomial(gens.len() as u64, k as u64).to_u64().unwrap_or(u64::MAX),
        64 * gens.len() as u64,
    )?;
    let extend = |rows: Vec<Vec<u64>>, left: usize| {
        let longer = rows.iter().flat_map(|row| [1, 0].map(|exponent| [&row[..], &[exponent]].concat()));
        longer.filter(|row| (k.saturating_sub(left)..=k).contains(&(row.iter().sum::<u64>() as usize))).collect()
    };
    let rows = (0..gens.len()).rev().fold(if k <= gens.len() { vec![Vec::new()] } else { Vec::new() }, extend);
    Poly::from_terms(gens, &Domain::ZZ, rows.into_iter().map(|row| (row, Domain::ZZ.one())))
}

/// A polynomial of exactly this degree, with uniformly random integer coefficients in `range`.
#[doc(alias = "dup_random")]
pub fn random_poly(degree: u64, range: std::ops::RangeInclusive<i64>, rng: &mut SeededRng) -> Result<Poly> {
    control::limits().check_dense_degree(degree)?;
    if range.is_empty() || range == (0..=0) {
        return Err(Error::InvalidOption("the range must hold a coefficient other than 0".into()));
    }
    let count = Integer::from(*range.end()) - *range.start() + 1;
    let mut draws = std::iter::repeat_with(|| rng.integer_below(&count) + *range.start());
    let mut coefficients: Vec<Integer> = draws.by_ref().take(degree as usize).collect();
    coefficients.extend(draws.find(|c| !c.is_zero()));
    Poly::from_integers(&x(), DensePoly::new(ZZ, coefficients))
}
