//! Equal-degree factoring (Cantor and Zassenhaus, 1981; von zur Gathen and Shoup, 1992).

use crate::composition::{frobenius, trace_and_power};
use crate::{GaloisField, cutoffs};
use monic_dense::{DensePoly, PolyModulus};
use monic_domains::{Error, Result, SeededRng, control};

/// Each attempt on valid input fails with probability at most 5/9, so this many failures show invalid input.
const MAX_ATTEMPTS: usize = 200;

pub(crate) fn random_poly<F: GaloisField>(field: &F, len: usize, rng: &mut SeededRng) -> DensePoly<F> {
    DensePoly::new(field.clone(), (0..len).map(|_| field.random_element(rng)).collect())
}

/// The factors on which `a`, whose residues lie in the extension of this degree, is a square or has trace 0.
#[inline(never)]
pub(crate) fn split_off<F: GaloisField>(
    modulus: &PolyModulus<F>,
    a: &DensePoly<F>,
    degree: usize,
) -> Result<DensePoly<F>> {
    let field = a.ring();
    let test = if field.characteristic() == 2 {
        (1..field.extension_degree() * degree)
            .try_fold(a.clone(), |sum, _| control::poll().and(modulus.mul(&sum, &sum)).map(|square| square + a))?
    } else {
        modulus.pow(a, &(field.order().pow(degree as u32) >> 1))? - DensePoly::one(field.clone())
    };
    F::poly_gcd(&test, modulus.poly())
}

/// With `x^q` it uses trace maps where they are cheaper; without, only powers.
#[inline(never)]
pub(crate) fn split_equal_degree<F: GaloisField>(
    f: DensePoly<F>,
    degree: usize,
    frobenius: Option<&DensePoly<F>>,
) -> Result<Vec<DensePoly<F>>> {
    let field = f.ring().clone();
    if let Some(order) = field.order().to_u64().filter(|&order| degree == 1 && order <= cutoffs::ROOT_SEARCH_ORDER) {
        let roots = (0..order).map(|i| field.nth_element(i)).filter(|a| field.is_zero(&f.evaluate(a)));
        let factors: Vec<_> = roots.take(f.len() - 1).map(|a| f.with(vec![field.neg(&a), field.one()])).collect();
        // Otherwise the input is invalid, which the general method reports.
        if factors.len() + 1 == f.len() && !factors.is_empty() {
            return Ok(factors);
        }
    }
    let mut pending = vec![f];
    let mut factors = Vec::new();
    let mut rng = SeededRng::default();
    let mut failures = 0;
    while let Some(f) = pending.pop() {
        control::poll()?;
        if f.len() == degree + 1 {
            factors.push(f);
            continue;
        } else if failures == MAX_ATTEMPTS || f.len() <= degree {
            return Err(Error::Polynomial(format!(
                "the polynomial is not a product of distinct irreducibles of degree {degree}"
            )));
        }
        let modulus = PolyModulus::new(&f)?;
        let products_for_power = (degree - 1) * field.order().bit_length() as usize;
        let a = random_poly(&field, f.len() - 1, &mut rng);
        let part = match frobenius.filter(|_| products_for_power > 3 * f.len().isqrt() * degree.ilog2() as usize) {
            Some(frobenius) => {
                split_off(&modulus, &trace_and_power(&modulus, &modulus.reduce(frobenius.clone())?, &a, degree)?[0], 1)?
            }
            None => split_off(&modulus, &a, degree)?,
        };
        if part.is_constant() || part.len() == f.len() {
            failures += 1;
            pending.push(f);
        } else {
            failures = 0;
            pending.extend([f.quo(&part)?, part]);
        }
    }
    Ok(factors)
}

/// The monic factors of a product of distinct irreducibles that all have this degree.
pub fn equal_degree<F: GaloisField>(f: &DensePoly<F>, degree: usize) -> Result<Vec<DensePoly<F>>> {
    if degree == 0 {
        return Err(Error::InvalidOption("irreducible factors have a positive degree".into()));
    }
    let modulus = PolyModulus::new(f)?;
    let frobenius = (degree > 1 && modulus.degree() > degree).then(|| frobenius(&modulus)).transpose()?;
    split_equal_degree(modulus.poly().clone(), degree, frobenius.as_ref())
}
