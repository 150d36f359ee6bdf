//! Matrices over ZZ, through their images modulo primes. Every result is proved, by a bound or by a product.

pub(crate) mod bounds;
mod dixon;
pub(crate) mod images;

use crate::elimination::{Echelon, Triangular, product_by_dots};
use crate::profile::Profile;
use crate::{DenseMatrix, characteristic, words};
use bounds::Sizes;
use dixon::Lifter;
use images::{from_images, image};
use monic_dense::transform_primes;
use monic_domains::{Integer, IntegerRing, PrimeField, Result, Ring, SeededRng, ZZ, primes};
use monic_euclid::modular::{Step, Unlucky, until_settled};

pub(crate) type IntegerMatrix = DenseMatrix<IntegerRing>;

/// Up to this size, elimination on the integers themselves is fastest.
const DIRECT_SIZE: usize = 8;
/// Reducing entries of w words costs w² for each, so direct elimination also wins if w is above n³ over this.
const DIRECT_WORDS_DIVISOR: usize = 40;
/// From this size, p-adic lifting in O(n²) for each digit beats an elimination for each prime.
const LIFTING_SIZE: usize = 24;
/// Images of a determinant cost less than those of a solution, so lifting a divisor of it pays later.
const DIVISOR_SIZE: usize = 48;
/// From this size, the fast products modulo 24-bit primes make up for needing twice as many as with 49 bits.
const SMALL_PRIME_SIZE: usize = 80;
/// From this length of the dot products, a product of matrices is faster through images.
const MODULAR_PRODUCT_LEN: usize = 48;
/// Entries of a random right-hand side have this many bits.
const PROBE_BITS: u64 = 10;

fn is_direct(a: &IntegerMatrix) -> bool {
    let size = a.height.min(a.width);
    size <= DIRECT_SIZE || a.entry_bits() as usize / 64 > size.pow(3) / DIRECT_WORDS_DIVISOR
}

/// Whether lifting this many right-hand sides costs less than solving modulo many primes.
fn lifting_pays(a: &IntegerMatrix, sides: usize) -> bool {
    a.height >= LIFTING_SIZE && 4 * sides * (2 + a.entry_bits() as usize / 28) <= a.height
}

/// The primes for eliminations of this size. Those of 24 bits run out after 24 million bits.
fn primes_for(size: usize, bits: f64) -> Box<dyn Iterator<Item = PrimeField>> {
    if size < SMALL_PRIME_SIZE || bits > 1e7 { Box::new(transform_primes()) } else { Box::new(primes::below(1 << 24)) }
}

fn cube(size: usize) -> f64 {
    (size as f64).powi(3)
}

pub(crate) fn product(a: &IntegerMatrix, b: &IntegerMatrix) -> Result<IntegerMatrix> {
    let [left, right] = [a, b].map(DenseMatrix::entry_bits);
    let size = a.height.min(a.width).min(b.width);
    // A short entry times a long one costs only as much as one pass over the long one.
    let is_balanced = left.max(right) <= 4 * left.min(right) + 128;
    if size < MODULAR_PRODUCT_LEN || !is_balanced || left.max(right) > 64 * size as u64 {
        return product_by_dots(a, b);
    }
    let bits = (left + right) as f64 + (a.width as f64).log2();
    let entries = from_images(bits, &mut primes::below(1 << 31), cube(size), &|field| {
        Ok(Ok(words::product(&image(a, field), &image(b, field))?.entries))
    })?;
    DenseMatrix::new(ZZ, a.height, b.width, entries)
}

/// The denominator of the solution of a random system is nearly all of the determinant, which leaves only a short
/// cofactor to find from images (Abbott, Bronstein and Mulders, 1999).
pub(crate) fn determinant(a: &IntegerMatrix) -> Result<Integer> {
    if is_direct(a) {
        return Ok(Triangular::by_bareiss(a.clone())?.bareiss_determinant());
    }
    let mut divisor = Integer::ONE;
    if a.height >= DIVISOR_SIZE && lifting_pays(a, 1) {
        match Lifter::new(a)? {
            Some(lifter) => {
                let mut rng = SeededRng::default();
                divisor = lifter.denominator(&Vec::from_iter((0..a.height).map(|_| rng.integer(PROBE_BITS))))?;
            }
            // One vector in the kernel is a much shorter proof than a zero modulo every prime.
            None if has_short_proof_of_singularity(a)? => return Ok(Integer::ZERO),
            None => {}
        }
    }
    let bits = Sizes::of_integers(a).minor_bits() - divisor.log2();
    let cofactor = from_images(bits, &mut primes_for(a.height, bits), cube(a.height), &|field| {
        let Some(inverse) = field.unit_inverse(&field.embed(&divisor)) else { return Ok(Err(Unlucky::BadReduction)) };
        Ok(Ok(vec![field.mul(&words::triangular(image(a, field))?.gauss_determinant(), &inverse)]))
    })?;
    Ok(&cofactor[0] * divisor)
}

/// Whether the first column that is dependent modulo a prime is so over ZZ.
fn has_short_proof_of_singularity(a: &IntegerMatrix) -> Result<bool> {
    let Some(field) = primes_for(a.height, 0.0).next() else { return Ok(false) };
    let pivots = words::triangular(image(a, field))?.pivots;
    let Some(dependent) = (0..a.width).find(|&column| pivots.get(column) != Some(&column)) else { return Ok(false) };
    let leading = a.submatrix(&Vec::from_iter(0..a.height), &Vec::from_iter(0..=dependent));
    Ok(echelon(&leading)?.pivots.len() <= dependent)
}

pub(crate) fn echelon(a: &IntegerMatrix) -> Result<Echelon<IntegerRing>> {
    if !is_direct(a) {
        let found = until_settled(primes_for(a.height.min(a.width), 0.0), |field| {
            let profile = Profile::of(image(a, field))?;
            let (numerators, denominator) = if profile.is_trivial() {
                (DenseMatrix::zero(ZZ, a.width, 0)?, Integer::ONE)
            } else {
                solve(&profile.system(a))?
            };
            let confirmed = profile.confirm(a, numerators, denominator, product)?;
            Ok(Step::done_if_lucky(confirmed.ok_or(Unlucky::OtherShape)))
        });
        if let Ok(found) = found? {
            return Ok(found);
        }
    }
    Triangular::by_bareiss(a.clone())?.bareiss_echelon()
}

/// For [A B] with A square and regular: the numerators of A⁻¹B, and their denominator.
fn solve(system: &IntegerMatrix) -> Result<(IntegerMatrix, Integer)> {
    let size = system.height;
    let sides = system.width - system.height;
    let indices = Vec::from_iter(0..system.width);
    let (left, right) = indices.split_at(size);
    let square = system.submatrix(left, left);
    if lifting_pays(&square, sides)
        && let Some(lifter) = Lifter::new(&square)?
    {
        return lifter.solve(&system.submatrix(left, right));
    }
    let bits = Sizes::of_integers(system).minor_bits();
    // With many results, combining the images costs as much as finding them, and longer primes halve that.
    let mut fields: Box<dyn Iterator<Item = PrimeField>> =
        if size < SMALL_PRIME_SIZE { Box::new(transform_primes()) } else { Box::new(primes::below(1 << 31)) };
    let cramer = |field| Ok(words::cramer(image(system, field))?.ok_or(Unlucky::Singular));
    let mut minors = from_images(bits, &mut fields, cube(size), &cramer)?;
    let denominator = minors.remove(0);
    Ok((DenseMatrix::new(ZZ, size, sides, minors)?, denominator))
}

pub(crate) fn characteristic(a: &IntegerMatrix) -> Result<Vec<Integer>> {
    if is_direct(a) {
        return characteristic::berkowitz(a);
    }
    let bits = Sizes::of_integers(a).characteristic_bits();
    // Below 2^28, dot products of 256 terms fit one word, and so are vectorised.
    let mut fields: Box<dyn Iterator<Item = PrimeField>> =
        if a.height < SMALL_PRIME_SIZE { Box::new(transform_primes()) } else { Box::new(primes::below(1 << 28)) };
    from_images(bits, &mut fields, cube(a.height), &|field| characteristic::hessenberg(image(a, field)).map(Ok))
}
