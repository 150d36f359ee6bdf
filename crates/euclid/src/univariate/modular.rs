//! Gcd, resultant and inverse over ZZ, from images modulo primes.

use crate::ModularImages;
use crate::images::enough_primes;
use monic_dense::{DensePoly, transform_primes};
use monic_domains::ntt::residues;
use monic_domains::{Integer, IntegerRing, PrimeField, Result, Ring, ZZ, control, parallel};

type Poly = DensePoly<IntegerRing>;
/// Both operands modulo one prime.
type Images = [DensePoly<PrimeField>; 2];

/// Word operations from which the images are shared among threads.
const PARALLEL_OPERATIONS: usize = 1 << 21;

fn keeps_degrees(field: &PrimeField, f: &Poly, g: &Poly) -> bool {
    [f, g].iter().all(|f| field.embed(&f.leading_coefficient()) != 0)
}

/// The images of both polynomials in each field.
fn reduce(f: &Poly, g: &Poly, fields: &[PrimeField]) -> Vec<Images> {
    let [left, right] = [f, g].map(|f| residues::images(f.coefficients(), fields));
    let pairs = fields.iter().zip(left).zip(right);
    pairs.map(|((field, a), b)| [a, b].map(|image| DensePoly::new(*field, image))).collect()
}

/// The number of primes to reduce by together.
fn batch_len(f: &Poly, g: &Poly) -> usize {
    let is_wide = f.coefficient_bits().max(g.coefficient_bits()) >= residues::MIN_BITS;
    if is_wide { residues::BATCH_LEN } else { 1 }
}

/// The images modulo one prime after another, for as long as the caller wants them.
fn stream<'a>(f: &'a Poly, g: &'a Poly) -> impl Iterator<Item = Images> + 'a {
    let mut fields = transform_primes();
    let longest = batch_len(f, g);
    // The first few primes often settle the gcd, so batches start short.
    let lens = std::iter::successors(Some(1), move |len| Some(longest.min(2 * len)));
    let all = lens.flat_map(move |len| reduce(f, g, &fields.by_ref().take(len).collect::<Vec<_>>()));
    all.filter(|[a, b]| a.len() == f.len() && b.len() == g.len())
}

/// Whether one image shows that there is no common factor of positive degree.
pub(super) fn have_coprime_image(f: &Poly, g: &Poly) -> Result<bool> {
    stream(f, g).next().map_or(Ok(false), |[a, b]| Ok(monic_galois::gcd(&a, &b)?.is_constant()))
}

/// For primitive polynomials.
pub(super) fn cofactors(f: &Poly, g: &Poly) -> Result<Option<[Poly; 3]>> {
    let lead = f.leading_coefficient().gcd(&g.leading_coefficient());
    let mut images = ModularImages::default();
    let mut len = usize::MAX;
    for [a, b] in stream(f, g) {
        control::poll()?;
        let field = *a.ring();
        let image = monic_galois::gcd(&a, &b)?;
        // An image of more than the least degree comes from an unlucky prime.
        if image.len() > len {
            continue;
        } else if image.len() < len {
            (images, len) = (ModularImages::default(), image.len());
            let obvious =
                [f.with(vec![Integer::ONE]), f.normalized(), g.normalized()].into_iter().find(|h| h.len() == len);
            if let Some(found) = obvious.map(|h| super::cofactors::verified(h, f, g)).transpose()?.flatten() {
                return Ok(Some(found));
            }
        }
        images.push(field, image.scale(&field.embed(&lead)).into_coefficients());
        if let Some(coefficients) = images.stable()?
            && let Some(found) =
                super::cofactors::verified(DensePoly::new(ZZ, coefficients).primitive()?.1.normalized(), f, g)?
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
    image: &(dyn Fn(&Images) -> Result<Vec<u64>> + Sync),
) -> Result<Vec<Integer>> {
    let is_large = f.len() * g.len() * fields.len() >= PARALLEL_OPERATIONS;
    let batches = parallel::try_map(is_large, fields.chunks(batch_len(f, g)), |batch| {
        reduce(f, g, batch).iter().map(|pair| control::poll().and_then(|()| image(pair))).collect::<Result<Vec<_>>>()
    })?;
    let mut images = ModularImages::default();
    for (field, residues) in fields.iter().zip(batches.into_iter().flatten()) {
        images.push(*field, residues);
    }
    images.combine()
}

pub(super) fn resultant(f: &Poly, g: &Poly) -> Result<Integer> {
    let fields = enough_primes(minor_bits(f, g), |field| keeps_degrees(field, f, g))?;
    let image = |[a, b]: &Images| Ok(vec![monic_galois::resultant(a, b)?]);
    Ok(combine_images(f, g, fields, &image)?.remove(0))
}

/// For coprime polynomials, their resultant `r` and the `s` with `s·f ≡ r (mod g)`.
pub(super) fn scaled_inverse(f: &Poly, g: &Poly) -> Result<(Integer, Poly)> {
    let r = resultant(f, g)?;
    let fields = enough_primes(minor_bits(f, g), |field| keeps_degrees(field, f, g) && field.embed(&r) != 0)?;
    let image = |[a, b]: &Images| {
        let [inverse, _] = monic_galois::half_gcdex(a, b)?;
        Ok(inverse.scale(&a.ring().embed(&r)).into_coefficients())
    };
    let inverse = DensePoly::new(ZZ, combine_images(f, g, fields, &image)?);
    Ok((r, inverse))
}
