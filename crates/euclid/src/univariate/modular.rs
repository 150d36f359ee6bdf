//! Gcd, resultant and inverse over ZZ, from images modulo primes.

use super::cofactors::verified;
use crate::modular::{ModularImages, Schedule, Step, Unlucky, integers_up_to_bound, until_settled};
use monic_dense::{DensePoly, transform_primes};
use monic_domains::ntt::residues;
use monic_domains::{Integer, IntegerRing, PrimeField, Result, Ring, ZZ, control};

type Poly = DensePoly<IntegerRing>;
/// Both operands modulo one prime.
type Images = [DensePoly<PrimeField>; 2];

/// Word operations from which the images are shared among threads.
const PARALLEL_OPERATIONS: usize = 1 << 21;

fn keeps_degrees([a, b]: &Images, f: &Poly, g: &Poly) -> bool {
    a.len() == f.len() && b.len() == g.len()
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
    all.filter(|pair| keeps_degrees(pair, f, g))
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
    let found = until_settled(stream(f, g), |[a, b]| {
        let field = *a.ring();
        let image = monic_galois::gcd(&a, &b)?;
        if image.len() > len {
            return Ok(Step::Skip(Unlucky::GcdTooLarge));
        }
        // A lower degree shows that all the earlier primes were unlucky.
        if image.len() < len {
            images = ModularImages::default();
            len = image.len();
            let obvious =
                [f.with(vec![Integer::ONE]), f.normalized(), g.normalized()].into_iter().find(|h| h.len() == len);
            if let Some(found) = obvious.map(|h| verified(h, f, g)).transpose()?.flatten() {
                return Ok(Step::Done(found));
            }
        }
        images.push(field, image.scale(&field.embed(&lead)).into_coefficients());
        let Some(coefficients) = images.stable()? else { return Ok(Step::More) };
        let candidate = DensePoly::new(ZZ, coefficients).primitive()?.1.normalized();
        verified(candidate, f, g).map(Step::done_if)
    });
    Ok(found?.ok())
}

/// Hadamard's bound on every minor of the Sylvester matrix, in bits.
fn minor_bits(f: &Poly, g: &Poly) -> f64 {
    ((g.len() - 1) as f64 * f.l2_norm_squared().log2() + (f.len() - 1) as f64 * g.l2_norm_squared().log2()) / 2.0 + 1.0
}

/// Minors of the Sylvester matrix, from their `image` modulo primes that divide neither leading coefficient nor `unit`.
fn minors(
    f: &Poly,
    g: &Poly,
    unit: &Integer,
    image: &(dyn Fn(&Images) -> Result<Vec<u64>> + Sync),
) -> Result<Vec<Integer>> {
    let parallel_primes = PARALLEL_OPERATIONS as f64 / (f.len() * g.len()) as f64;
    let schedule = Schedule::all_at_once(parallel_primes).in_chunks(batch_len(f, g));
    let lucky_image = |pair: &Images| {
        control::poll()?;
        if !keeps_degrees(pair, f, g) || pair[0].ring().embed(unit) == 0 {
            return Ok(Err(Unlucky::BadReduction));
        }
        image(pair).map(Ok)
    };
    let images = |fields: &[PrimeField]| reduce(f, g, fields).iter().map(lucky_image).collect();
    integers_up_to_bound(minor_bits(f, g), &mut transform_primes(), schedule, &images)
}

pub(super) fn resultant(f: &Poly, g: &Poly) -> Result<Integer> {
    let image = |[a, b]: &Images| Ok(vec![monic_galois::resultant(a, b)?]);
    Ok(minors(f, g, &Integer::ONE, &image)?.remove(0))
}

/// For coprime polynomials, their resultant `r` and the `s` with `s·f ≡ r (mod g)`.
pub(super) fn scaled_inverse(f: &Poly, g: &Poly) -> Result<(Integer, Poly)> {
    let r = resultant(f, g)?;
    let image = |[a, b]: &Images| {
        let [inverse, _] = monic_galois::half_gcdex(a, b)?;
        Ok(inverse.scale(&a.ring().embed(&r)).into_coefficients())
    };
    let inverse = DensePoly::new(ZZ, minors(f, g, &r, &image)?);
    Ok((r, inverse))
}
