//! Orthogonal and special polynomials, in `x`.
//!
//! ```
//! assert_eq!(monic::special::legendre_poly(2)?.to_string(), "3*x**2/2 - 1/2");
//! assert_eq!(monic::special::gegenbauer_poly(1, &"a".parse()?)?.to_string(), "2*a*x");
//! # Ok::<(), monic::Error>(())
//! ```

use crate::dynamic::{Dynamic, Value};
use crate::generators::Generators;
use crate::{Domain, Options, Poly, construct_domain};
use monic_dense::DensePoly;
use monic_domains::{Error, Integer, IntegerRing, QQ, Rational, Result, Ring, SeededRng, ZZ, control, primes};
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

/// The coefficients from degree `n` down in steps of 2. `ratio` takes a degree to the next coefficient over that one.
fn hypergeometric(n: u64, lead: &dyn Fn() -> Integer, ratio: &dyn Fn(i64) -> [i64; 2]) -> Result<Vec<Integer>> {
    check_degree(n)?;
    let mut coefficients = vec![Integer::ZERO; n as usize + 1];
    coefficients[n as usize] = lead();
    let mut product = Integer::ZERO;
    for k in (2..=n as usize).rev().step_by(2) {
        control::poll()?;
        let [numer, denom] = ratio(k as i64).map(Integer::from);
        product.set_product(&coefficients[k], &numer);
        coefficients[k - 2] = product.div_by_factor(&denom);
    }
    Ok(coefficients)
}

fn over_integers(coefficients: Vec<Integer>) -> Result<Poly> {
    Poly::from_integers(&x(), DensePoly::new(ZZ, coefficients))
}

fn over_rationals(coefficients: Vec<Rational>) -> Result<Poly> {
    Ok(Poly::from_data(&Generators::new(&[x()])?, DensePoly::new(QQ, coefficients).into()))
}

/// The Chebyshev polynomial of the first kind.
///
/// ```
/// assert_eq!(monic::special::chebyshevt_poly(3)?.to_string(), "4*x**3 - 3*x");
/// # Ok::<(), monic::Error>(())
/// ```
pub fn chebyshevt_poly(n: u64) -> Result<Poly> {
    let m = n as i64;
    let lead = || Integer::ONE << n.saturating_sub(1);
    over_integers(hypergeometric(n, &lead, &|k| [-k * (k - 1), (m - k + 2) * (m + k - 2)])?)
}

/// The Chebyshev polynomial of the second kind.
pub fn chebyshevu_poly(n: u64) -> Result<Poly> {
    let m = n as i64;
    over_integers(hypergeometric(n, &|| Integer::ONE << n, &|k| [-k * (k - 1), (m - k + 2) * (m + k)])?)
}

/// The physicists' Hermite polynomial.
///
/// ```
/// assert_eq!(monic::special::hermite_poly(3)?.to_string(), "8*x**3 - 12*x");
/// # Ok::<(), monic::Error>(())
/// ```
pub fn hermite_poly(n: u64) -> Result<Poly> {
    over_integers(hypergeometric(n, &|| Integer::ONE << n, &|k| [-k * (k - 1), 2 * (n as i64 - k + 2)])?)
}

/// The Legendre polynomial.
///
/// ```
/// assert_eq!(monic::special::legendre_poly(2)?.to_string(), "3*x**2/2 - 1/2");
/// # Ok::<(), monic::Error>(())
/// ```
pub fn legendre_poly(n: u64) -> Result<Poly> {
    let m = n as i64;
    let numerators =
        hypergeometric(n, &|| Integer::binomial(2 * n, n), &|k| [-k * (k - 1), (m - k + 2) * (m + k - 1)])?;
    over_rationals(numerators.into_iter().map(|numer| Rational::dyadic(numer, -m)).collect())
}

/// The Laguerre polynomial.
pub fn laguerre_poly(n: u64) -> Result<Poly> {
    check_degree(n)?;
    let mut coefficients = vec![Rational::ONE];
    for k in 1..=n as i64 {
        control::poll()?;
        coefficients.push(&coefficients[k as usize - 1] * Rational::new(k - 1 - n as i64, k * k)?);
    }
    over_rationals(coefficients)
}

/// Builds a polynomial of degree `n`, given a ring that holds QQ and the parameters, and the parameters in it.
type Family = fn(u64, &Dynamic, &[Value]) -> Result<Poly>;

fn with_parameters(n: u64, parameters: &[Expr], family: Family) -> Result<Poly> {
    check_degree(n)?;
    let (domain, elements) = construct_domain(parameters, &Options::default())?;
    let ring = Options::builder().gens([x()]).domain(domain.unify(&Domain::QQ)?).build()?.domain.unwrap_or(Dynamic::QQ);
    let values_in = |ring: &Dynamic| -> Result<Vec<Value>> {
        elements.iter().map(|element| ring.convert(&element.value, &domain.0)).collect()
    };
    if !matches!(ring, Dynamic::Reals(_)) {
        return family(n, &ring, &values_in(&ring)?);
    }
    // A recurrence would pile up rounding errors, so only the result is rounded.
    family(n, &Dynamic::QQ, &values_in(&Dynamic::QQ)?)?.over(&ring)
}

/// `(value + shift) · numer / denom`.
fn linear_factor(ring: &Dynamic, value: &Value, shift: i64, [numer, denom]: [i64; 2]) -> Result<Value> {
    control::poll()?;
    Ok(ring.mul(&ring.add(value, &ring.embed_i64(shift)), &ring.embed_rational(&Rational::new(numer, denom)?)?))
}

/// The binomial coefficients of `top + shift` over 0 to `n`.
fn binomials(ring: &Dynamic, top: &Value, shift: i64, n: u64) -> Result<Vec<Value>> {
    let mut row = vec![ring.one()];
    for k in 0..n as i64 {
        row.push(ring.checked_mul(&row[k as usize], &linear_factor(ring, top, shift - k, [1, k + 1])?)?);
    }
    Ok(row)
}

/// The generalised Laguerre polynomial with parameter `alpha`.
pub fn generalized_laguerre_poly(n: u64, alpha: &Expr) -> Result<Poly> {
    with_parameters(n, std::slice::from_ref(alpha), generalized_laguerre)
}

fn generalized_laguerre(n: u64, ring: &Dynamic, values: &[Value]) -> Result<Poly> {
    let lead = Rational::new(if n.is_multiple_of(2) { 1 } else { -1 }, Integer::factorial(n as u32))?;
    // From the top down, no step divides by a parameter.
    let mut descending = vec![ring.embed_rational(&lead)?];
    for k in (1..=n as i64).rev() {
        let ratio = linear_factor(ring, &values[0], k, [-k, n as i64 - k + 1])?;
        descending.push(ring.checked_mul(&descending[descending.len() - 1], &ratio)?);
    }
    in_x(ring, (0..=n).rev().zip(descending))
}

/// The Gegenbauer polynomial with parameter `alpha`.
pub fn gegenbauer_poly(n: u64, alpha: &Expr) -> Result<Poly> {
    with_parameters(n, std::slice::from_ref(alpha), gegenbauer)
}

fn gegenbauer(n: u64, ring: &Dynamic, values: &[Value]) -> Result<Poly> {
    let alpha = &values[0];
    let m = n as i64;
    // The lowest coefficient is C(−alpha, ⌊n/2⌋), times 2·(alpha + ⌊n/2⌋) for an odd degree.
    let mut lowest = ring.one();
    for k in 0..m / 2 {
        lowest = ring.checked_mul(&lowest, &linear_factor(ring, alpha, k, [-1, k + 1])?)?;
    }
    if n % 2 == 1 {
        lowest = ring.checked_mul(&lowest, &linear_factor(ring, alpha, m / 2, [2, 1])?)?;
    }
    let mut ascending = vec![lowest];
    for k in (m % 2..m).step_by(2) {
        let ratio = linear_factor(ring, alpha, (m + k) / 2, [2 * (k - m), (k + 1) * (k + 2)])?;
        ascending.push(ring.checked_mul(&ascending[ascending.len() - 1], &ratio)?);
    }
    in_x(ring, (n % 2..).step_by(2).zip(ascending))
}

/// The Jacobi polynomial with parameters `alpha` and `beta`.
pub fn jacobi_poly(n: u64, alpha: &Expr, beta: &Expr) -> Result<Poly> {
    with_parameters(n, &[alpha.clone(), beta.clone()], jacobi)
}

fn jacobi(n: u64, ring: &Dynamic, values: &[Value]) -> Result<Poly> {
    let first = binomials(ring, &values[0], n as i64, n)?;
    if *ring == Dynamic::QQ {
        // The hypergeometric series in (1 − x)/2 needs only a Taylor shift, which is fast over QQ.
        let second = binomials(ring, &ring.neg(&ring.add(&values[0], &values[1])), -(n as i64) - 1, n)?;
        let series = first.iter().rev().zip(&second).map(|(a, b)| control::poll().map(|()| ring.mul(a, b)));
        let series = in_x(ring, (0..).zip(series.collect::<Result<Vec<_>>>()?))?;
        return series.compose(&over_rationals(vec![Rational::new(1, 2)?, Rational::new(-1, 2)?])?);
    }
    let second = binomials(ring, &values[1], n as i64, n)?;
    let half = ring.embed_rational(&Rational::new(1, 2)?)?;
    let [down, up] = [-1, 1].map(|sign| DensePoly::from_i64s(ring.clone(), &[sign, 1]).scale(&half));
    let weights = down.with(first.iter().rev().zip(&second).map(|(a, b)| ring.mul(a, b)).collect());
    let sum = weights.transform(&down, &up)?.checked_mul(&up.pow(n + 1 - weights.len() as u64)?)?;
    in_x(ring, (0..).zip(sum.into_coefficients()))
}

/// The cyclotomic polynomial of order `n`, from 1 on.
///
/// ```
/// assert_eq!(monic::special::cyclotomic_poly(6)?.to_string(), "x**2 - x + 1");
/// # Ok::<(), monic::Error>(())
/// ```
pub fn cyclotomic_poly(n: u64) -> Result<Poly> {
    Poly::from_integers(&x(), monic_dense::cyclotomic(n)?)
}

/// The minimal polynomial of the sum of the square roots of the first `n` primes.
pub fn swinnerton_dyer_poly(n: u64) -> Result<Poly> {
    check_degree(2u64.saturating_pow(n.min(64) as u32))?;
    let mut f = DensePoly::from_i64s(ZZ, if n == 0 { &[0, 1] } else { &[-2, 0, 1] });
    for field in primes::starting_at(3).take(n.saturating_sub(1) as usize) {
        f = with_square_root(&f, &field.modulus().into())?;
    }
    Poly::from_integers(&x(), f)
}

/// `f(x + √p) · f(x − √p)`, for an even `f`.
fn with_square_root(f: &DensePoly<IntegerRing>, p: &Integer) -> Result<DensePoly<IntegerRing>> {
    // In y = x/√p the coefficients are still integers, and the shift is by 1.
    let halved = f.with(f.coefficients().iter().step_by(2).cloned().collect());
    let shifted = halved.scale_variable(p).inflate(2)?.taylor_shift(&Integer::ONE)?;
    // Back in x, that is u(x²) + x·√p·v(x²).
    let mut parts = [Vec::new(), Vec::new()];
    let mut power = Integer::ONE;
    for (k, c) in shifted.coefficients().iter().enumerate() {
        control::poll()?;
        if k % 2 == 1 {
            power *= p;
        }
        parts[k % 2].push(c.div_by_factor(&power));
    }
    let [u, v] = parts.map(|part| f.with(part));
    (u.checked_mul(&u)? - v.checked_mul(&v)?.scale(p).shift_left(1)).inflate(2)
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
