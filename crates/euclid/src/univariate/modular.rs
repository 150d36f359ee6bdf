//! Gcd, resultant and inverse over ZZ, from images modulo primes.

use crate::ModularImages;
use crate::images::enough_primes;
use monic_dense::{DensePoly, transform_primes};
use monic_domains::{Integer, IntegerRing, PrimeField, Result, Ring, ZZ, control, parallel};

type Poly = DensePoly<IntegerRing>;

/// Word operations from which the images are shared among threads.
const PARALLEL_OPERATIONS: usize = 1 << 21;

fn keeps_degrees(field: &PrimeField, f: &Poly, g: &Poly) -> bool {
    [f, g].iter().all(|f| field.embed(&f.leading_coefficient()) != 0)
}

/// For primitive polynomials.
pub(super) fn cofactors(f: &Poly, g: &Poly) -> Result<Option<[Poly; 3]>> {
    let lead = f.leading_coefficient().gcd(&g.leading_coefficient());
    let (mut images, mut len) = (ModularImages::default(), usize::MAX);
    for field in transform_primes().filter(|field| keeps_degrees(field, f, g)) {
        control::poll()?;
        let image = monic_galois::gcd(&f.embed_in(&field), &g.embed_in(&field))?;
        // An image of more than the least degree comes from an unlucky prime.
        if image.len() > len {
            continue;
        } else if image.len() < len {
            (images, len) = (ModularImages::default(), image.len());
            let obvious =
                [f.with(vec![Integer::ONE]), f.normalized(), g.normalized()].into_iter().find(|h| h.len() == len);
            if let Some(found) = obvious.map(|h| super::rings::verified(h, f, g)).transpose()?.flatten() {
                return Ok(Some(found));
            }
        }
        images.push(field, image.scale(&field.embed(&lead)).into_coefficients());
        if let Some(coefficients) = images.stable()?
            && let Some(found) =
                super::rings::verified(DensePoly::new(ZZ, coefficients).primitive()?.1.normalized(), f, g)?
        {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

/// Hadamard's bound on every minor of the Sylvester matrix, in bits.
fn minor_bits(f: &Poly, g: &Poly) -> f64 {
    ((g.len() - 1) as f64 * f.l2_norm_squared().log2() + (f.len() - 1) as f64 * g.l2_norm_squared().log2()) / 2.0 + 1.0
}

fn combine_images(
    f: &Poly,
    g: &Poly,
    fields: Vec<PrimeField>,
    image: impl Fn(&PrimeField) -> Result<Vec<u64>> + Sync,
) -> Result<Vec<Integer>> {
    let (is_large, mut images) = (f.len() * g.len() * fields.len() >= PARALLEL_OPERATIONS, ModularImages::default());
    for (field, residues) in fields.iter().zip(parallel::try_map(is_large, &fields, image)?) {
        images.push(*field, residues);
    }
    images.combine()
}

pub(super) fn resultant(f: &Poly, g: &Poly) -> Result<Integer> {
    let fields = enough_primes(minor_bits(f, g), |field| keeps_degrees(field, f, g))?;
    let image = |field: &PrimeField| Ok(vec![monic_galois::resultant(&f.embed_in(field), &g.embed_in(field))?]);
    Ok(combine_images(f, g, fields, image)?.remove(0))
}

/// For coprime polynomials, their resultant `r` and the `s` with `s·f ≡ r (mod g)`.
pub(super) fn scaled_inverse(f: &Poly, g: &Poly) -> Result<(Integer, Poly)> {
    let r = resultant(f, g)?;
    let fields = enough_primes(minor_bits(f, g), |field| keeps_degrees(field, f, g) && field.embed(&r) != 0)?;
    let image = |field: &PrimeField| {
        let [inverse, _] = monic_galois::half_gcdex(&f.embed_in(field), &g.embed_in(field))?;
        Ok(inverse.scale(&field.embed(&r)).into_coefficients())
    };
    let inverse = DensePoly::new(ZZ, combine_images(f, g, fields, image)?);
    Ok((r, inverse))
}
