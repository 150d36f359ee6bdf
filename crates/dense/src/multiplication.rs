//! Products over any ring.

use crate::slices::{add_shifted, folded, low, max_bits, reversed, sub_shifted, trim};
use crate::{DenseArithmetic, cutoffs};
use monic_domains::ntt::Spectrum;
use monic_domains::{Result, Ring, control};

/// The product of non-empty slices in O(mn), as one dot product for each coefficient.
#[inline(never)]
pub fn schoolbook<R: Ring>(ring: &R, a: &[R::Element], b: &[R::Element]) -> Vec<R::Element> {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let len = a.len() + b.len() - 1;
    if b.len() <= 2 {
        let mut product = vec![ring.zero(); len];
        b.iter().enumerate().for_each(|(shift, c)| ring.add_scaled(&mut product[shift..], a, c));
        return product;
    }
    let flipped = reversed(b);
    let top = b.len() - 1;
    let coefficient = |k: usize| {
        if b.len() >= cutoffs::CHECKPOINT_LEN {
            control::checkpoint();
        }
        ring.dot(&a[k.saturating_sub(top)..], &flipped[top.saturating_sub(k)..])
    };
    (0..len).map(coefficient).collect()
}

/// The product of non-empty slices in O(n^1.59).
#[inline(never)]
pub fn karatsuba<R: Ring>(ring: &R, a: &[R::Element], b: &[R::Element]) -> Vec<R::Element> {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let is_heavy = || max_bits(ring, a).min(max_bits(ring, b)) >= cutoffs::KARATSUBA_HEAVY_BITS;
    if b.len() < 4 || b.len() < cutoffs::KARATSUBA_LEN && !is_heavy() {
        return schoolbook(ring, a, b);
    }
    if b.len() >= cutoffs::CHECKPOINT_LEN {
        control::checkpoint();
    }
    let half = a.len().div_ceil(2);
    let (a_low, a_high) = a.split_at(half);
    if b.len() <= half {
        let mut product = karatsuba(ring, a_low, b);
        add_shifted(ring, &mut product, &karatsuba(ring, a_high, b), half);
        return product;
    }
    let (b_low, b_high) = b.split_at(half);
    let mut product = karatsuba(ring, a_low, b_low);
    let top = karatsuba(ring, a_high, b_high);
    let mut middle = karatsuba(ring, &folded(ring, a, half), &folded(ring, b, half));
    sub_shifted(ring, &mut middle, &product, 0);
    sub_shifted(ring, &mut middle, &top, 0);
    product.push(ring.zero());
    product.extend(top);
    add_shifted(ring, &mut product, &middle, half);
    product
}

/// The product of any two slices, trimmed.
pub(crate) fn mul<R: DenseArithmetic>(ring: &R, a: &[R::Element], b: &[R::Element]) -> Vec<R::Element> {
    let mut product = if a.is_empty() || b.is_empty() { Vec::new() } else { ring.mul_slices(a, b) };
    trim(ring, &mut product);
    product
}

/// [`mul`], after polling and checking the limits.
pub(crate) fn checked_mul<R: DenseArithmetic>(ring: &R, a: &[R::Element], b: &[R::Element]) -> Result<Vec<R::Element>> {
    control::poll()?;
    check_size(ring, (a.len() + b.len()).saturating_sub(2) as u64, max_bits(ring, a) + max_bits(ring, b))?;
    Ok(mul(ring, a, b))
}

/// Checks the limits for a result of this degree, whose coefficients would grow to `bits` if unbounded.
pub(crate) fn check_size<R: DenseArithmetic>(ring: &R, degree: u64, bits: u64) -> Result<()> {
    let limits = control::limits();
    let bits = if ring.has_bounded_elements() { ring.size_bits(&ring.one()) } else { bits };
    limits.check_dense_degree(degree)?;
    limits.check_integer_bits(bits)?;
    limits.check_terms(degree.saturating_add(1), bits)?;
    limits.check_bytes(degree.saturating_mul(size_of::<R::Element>() as u64))
}

/// Exactly the first `len` coefficients of the product.
pub(crate) fn mul_low<R: DenseArithmetic>(ring: &R, a: &[R::Element], b: &[R::Element], len: usize) -> Vec<R::Element> {
    let mut product = mul(ring, low(a, len), low(b, len));
    product.resize(len, ring.zero());
    product
}

/// For each list in `sums`, the sum of `inputs[i] * inputs[j]` over its pairs, trimmed.
///
/// Each input is transformed once. No result may be longer than `len`, though single products may.
#[inline(never)]
pub fn sums_of_products<R: DenseArithmetic>(
    ring: &R,
    inputs: &[&[R::Element]],
    sums: &[&[(usize, usize)]],
    len: usize,
) -> Vec<Vec<R::Element>> {
    let shapes = || sums.iter().flat_map(|pairs| pairs.iter()).map(|&(i, j)| (inputs[i].len(), inputs[j].len()));
    let shorter = shapes().map(|(m, n)| m.min(n)).max().unwrap_or(0);
    let whole = shapes().map(|(m, n)| (m + n).saturating_sub(1)).max().unwrap_or(0);
    let terms = shorter * sums.iter().map(|pairs| pairs.len()).max().unwrap_or(0);
    // Sharing transforms makes them pay at half the usual length. Wrapping around loses nothing up to `len`.
    let plan = (2 * shorter >= ring.fast_product_len())
        .then(|| ring.plan_transform(whole.min(len.next_power_of_two()), terms));
    let mut results: Vec<_> = match plan.flatten() {
        Some(plan) => {
            let transform = |a: &&[R::Element]| {
                if a.len() > plan.size() {
                    ring.transform(&plan, &folded(ring, a, plan.size()))
                } else {
                    ring.transform(&plan, a)
                }
            };
            let spectra: Vec<Spectrum> = inputs.iter().map(transform).collect();
            let sum = |pairs: &&[(usize, usize)]| {
                Spectrum::dot(&plan, pairs.iter().map(|&(i, j)| (&spectra[i], &spectra[j])))
            };
            sums.iter().map(|pairs| ring.inverse_transform(&plan, sum(pairs), 0..whole.min(len))).collect()
        }
        None => {
            let sum = |pairs: &&[(usize, usize)]| {
                let mut products = pairs.iter().map(|&(i, j)| mul(ring, low(inputs[i], len), low(inputs[j], len)));
                let mut sum = products.next().unwrap_or_default();
                products.for_each(|product| add_shifted(ring, &mut sum, &product, 0));
                sum.truncate(len);
                sum
            };
            sums.iter().map(sum).collect()
        }
    };
    results.iter_mut().for_each(|result| trim(ring, result));
    results
}
