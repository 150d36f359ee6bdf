//! Polynomial congruences modulo any integer.

use crate::{GaloisField, roots};
use monic_dense::DensePoly;
use monic_domains::{BigPrimeField, Error, Integer, IntegerRing, IntegersMod, PrimeField, Result, ZZ, control, primes};

fn roots_in<F: GaloisField>(f: &DensePoly<IntegerRing>, field: &F) -> Result<Vec<Integer>> {
    Ok(roots(&f.embed_in(field))?.iter().map(|(root, _)| field.index_of(root)).collect())
}

/// The solutions modulo `p^exponent`, as classes `(residue, modulus)`.
fn solve_prime_power(f: &DensePoly<IntegerRing>, p: &Integer, exponent: u32) -> Result<Vec<(Integer, Integer)>> {
    // Each entry asks for the y with g(y) ≡ 0 modulo `left`, where x = residue + modulus·y.
    let mut pending = vec![(f.clone(), p.pow(exponent), Integer::ZERO, Integer::ONE)];
    let mut classes = Vec::new();
    while let Some((g, left, residue, modulus)) = pending.pop() {
        control::poll()?;
        let common = g.content()?.gcd(&left);
        if common == left {
            classes.push((residue, modulus));
            continue;
        }
        let g = g.exact_div_scalar(&common)?;
        let left = left / common;
        let digits = match p.to_u64() {
            Some(word) => roots_in(&g, &PrimeField::new(word)?)?,
            None => roots_in(&g, &BigPrimeField::new(p.clone())?)?,
        };
        let reduced = g.embed_in(&IntegersMod::new(left.clone())?);
        for digit in digits {
            let moved = if left == *p {
                g.with(Vec::new())
            } else {
                reduced.taylor_shift(&digit)?.scale_variable(p).map(ZZ, Clone::clone)
            };
            pending.push((moved, left.clone(), &residue + &modulus * digit, &modulus * p));
        }
    }
    Ok(classes)
}

/// All `x` in `0..modulus` with `f(x) ≡ 0`, ascending. The modulus is factored first.
///
/// ```
/// use monic_dense::DensePoly;
/// use monic_domains::ZZ;
///
/// let solutions = monic_galois::solve_congruence(&DensePoly::parse(ZZ, "x", "x^2 + x + 7")?, &189.into())?;
/// assert_eq!(solutions, [13, 49, 76, 112, 139, 175]);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[doc(alias = "gf_csolve")]
pub fn solve_congruence(f: &DensePoly<IntegerRing>, modulus: &Integer) -> Result<Vec<Integer>> {
    if !modulus.is_positive() {
        return Err(Error::Domain(format!("a modulus must be positive, not {modulus}")));
    }
    let mut parts = Vec::new();
    let mut count = Integer::ONE;
    for (p, exponent) in primes::factor(modulus)? {
        let classes = solve_prime_power(f, &p, exponent)?;
        let power = p.pow(exponent);
        count *= classes.iter().map(|(_, step)| &power / step).sum::<Integer>();
        parts.push((classes, power));
    }
    control::limits().check_terms(count.to_u64().unwrap_or(u64::MAX), modulus.bit_length() + 128)?;
    let mut solutions = if count.is_zero() { return Ok(Vec::new()) } else { vec![Integer::ZERO] };
    for (classes, power) in parts {
        let others = modulus / &power;
        let idempotent = others.inverse_mod(&power).unwrap_or_default() * others;
        let mut combined = Vec::new();
        for (mut x, step) in classes {
            while x < power {
                control::poll()?;
                let lifted = &x * &idempotent;
                combined.extend(solutions.iter().map(|known| (known + &lifted) % modulus));
                x += &step;
            }
        }
        solutions = combined;
    }
    solutions.sort();
    Ok(solutions)
}
