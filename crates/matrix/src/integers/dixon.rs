//! Solving A·x = b by p-adic lifting (Dixon, 1982).
//!
//! With C = A⁻¹ mod p, the next digit of x is C·r mod p, and the residual r becomes (r − A·digit) / p. Here A and r
//! are themselves written in base p, so a step is a few products of a matrix and a vector in machine words.
//!
//! After k steps, A·x ≡ b modulo pᵏ. A candidate y/d then has A·y ≡ d·b, and if both sides are smaller than pᵏ/2 they
//! are equal. That proves a small solution long before Hadamard's bound is reached.

use super::bounds::Sizes;
use super::images::image;
use crate::{DenseMatrix, words};
use monic_domains::vector::Level;
use monic_domains::{Integer, IntegerRing, PrimeField, Result, ZZ, control, parallel, primes};
use monic_euclid::modular::{Fractions, Guess, Reconstruction};
use std::collections::VecDeque;

type IntegerMatrix = DenseMatrix<IntegerRing>;

/// A fraction this many bits shorter than it could be is unlikely to be chance.
const MARGIN_BITS: u64 = 16;
/// The common denominator of this many unknowns is nearly always that of all.
const SAMPLED_UNKNOWNS: usize = 6;
/// This many digits fit an `i128`.
const DIGITS_PER_LEAF: usize = 4;

pub(super) struct Lifter {
    field: PrimeField,
    size: usize,
    /// Each of these matrices has entries of at most p/2 in size.
    inverse: Vec<i32>,
    /// The digits of A, lowest first.
    planes: Vec<Vec<i32>>,
    /// A bound on the logarithm of the sum of the absolute values in a row.
    row_bits: u64,
    determinant_bits: f64,
}

#[inline(always)]
fn dot(a: &[i32], b: &[i32]) -> i64 {
    let mut sum = 0i64;
    for (&a, &b) in a.iter().zip(b) {
        sum = sum.wrapping_add(i64::from(a).wrapping_mul(i64::from(b)));
    }
    sum
}

fn apply(matrix: &[i32], vector: &[i32], product: &mut [i64]) {
    Level::current().run(
        #[inline(always)]
        || {
            for (row, entry) in matrix.chunks_exact(vector.len()).zip(product) {
                *entry = dot(row, vector);
            }
        },
    );
}

/// The residue nearest to 0.
fn balanced(field: &PrimeField, n: i128) -> i32 {
    let size = field.lift_symmetric(field.arithmetic().reduce_u128(n.unsigned_abs())) as i32;
    if n < 0 { -size } else { size }
}

/// The balanced digits of the values in base p, as a vector for each place.
fn digit_planes(values: &[Integer], field: &PrimeField) -> Result<Vec<Vec<i32>>> {
    let base = Integer::from(field.modulus());
    let mut planes: Vec<Vec<i32>> = Vec::new();
    for (index, value) in values.iter().enumerate() {
        let mut rest = value.clone();
        let mut place = 0;
        while !rest.is_zero() {
            if place == planes.len() {
                control::poll()?;
                planes.push(vec![0; values.len()]);
            }
            let digit = field.lift_symmetric(field.arithmetic().reduce_integer(&rest));
            planes[place][index] = digit as i32;
            rest = (rest - digit).div_by_factor(&base);
            place += 1;
        }
    }
    Ok(planes)
}

/// The digits of a solution so far.
struct Expansion {
    /// A vector for each place, without carrying between them.
    residual: VecDeque<Vec<i128>>,
    digits: Vec<Vec<i32>>,
}

impl Lifter {
    /// It is `None` if the square matrix is singular modulo the prime.
    pub fn new(a: &IntegerMatrix) -> Result<Option<Self>> {
        let size = a.height;
        let size_bits = size.next_power_of_two().ilog2();
        // A dot product of balanced digits must fit an `i64`.
        let Some(field) = primes::below(1 << ((64 - size_bits) / 2).min(30)).next() else { return Ok(None) };
        let form = words::triangular(image(a, field).hstack(&DenseMatrix::identity(field, size)?)?)?;
        if !form.is_regular() {
            return Ok(None);
        }
        let inverse = words::reduced(form)?.free.entries.iter().map(|&c| field.lift_symmetric(c) as i32).collect();
        Ok(Some(Self {
            field,
            size,
            inverse,
            planes: digit_planes(&a.entries, &field)?,
            row_bits: a.entry_bits() + u64::from(size_bits),
            determinant_bits: Sizes::of_integers(a).minor_bits(),
        }))
    }

    fn step(&self, expansion: &mut Expansion) {
        let residual = &mut expansion.residual;
        residual.resize_with(residual.len().max(self.planes.len()).max(2), || vec![0; self.size]);
        let mut product = vec![0; self.size];
        let lowest: Vec<i32> = residual[0].iter().map(|&entry| balanced(&self.field, entry)).collect();
        apply(&self.inverse, &lowest, &mut product);
        let digit: Vec<i32> = product.iter().map(|&entry| balanced(&self.field, entry.into())).collect();
        for (plane, place) in self.planes.iter().zip(residual.iter_mut()) {
            apply(plane, &digit, &mut product);
            place.iter_mut().zip(&product).for_each(|(entry, &part)| *entry -= i128::from(part));
        }
        // The lowest place is now a multiple of p, and is carried into the next.
        let carries = residual.pop_front().unwrap_or_default();
        let base = i128::from(self.field.modulus());
        debug_assert!(carries.iter().all(|carry| carry % base == 0), "the digit solves the system modulo p");
        residual[0].iter_mut().zip(carries).for_each(|(entry, carry)| *entry += carry / base);
        expansion.digits.push(digit);
    }

    /// One unknown from its digits, joined in pairs. The `powers` are repeated squares of the base of a leaf.
    fn value(&self, digits: &[Vec<i32>], unknown: usize, powers: &[Integer]) -> Integer {
        let base = i128::from(self.field.modulus());
        let leaf =
            |places: &[Vec<i32>]| places.iter().rev().fold(0, |high, place| high * base + i128::from(place[unknown]));
        let mut parts: Vec<Integer> = digits.chunks(DIGITS_PER_LEAF).map(|places| leaf(places).into()).collect();
        for power in powers {
            let mut halves = std::mem::take(&mut parts).into_iter();
            while let Some(mut low) = halves.next() {
                if let Some(high) = halves.next() {
                    low.add_mul(&high, power);
                }
                parts.push(low);
            }
        }
        parts.swap_remove(0)
    }

    /// The first `count` unknowns over a common denominator, if all parts have at most `bits` bits.
    fn reconstruct(&self, digits: &[Vec<i32>], count: usize, bits: u64) -> Result<Option<(Vec<Integer>, Integer)>> {
        let base = Integer::from(self.field.modulus());
        let modulus = base.checked_pow(digits.len() as u64)?;
        let mut powers = vec![base.pow(DIGITS_PER_LEAF as u32)];
        while DIGITS_PER_LEAF << powers.len() < digits.len() {
            powers.push(powers[powers.len() - 1].pow(2));
        }
        let mut solution = Fractions::over(Integer::ONE);
        for unknown in 0..count {
            control::poll()?;
            let denominator_bits = (bits + 1).saturating_sub(solution.denominator.bit_length());
            let guesses = &[Guess { part: None, numerator_bits: bits, denominator_bits }];
            let reconstruction = Reconstruction { modulus: &modulus, small_bits: bits, guesses };
            if !solution.push_residue(&self.value(digits, unknown, &powers), reconstruction) {
                return Ok(None);
            }
        }
        let Fractions { numerators, denominator } = solution;
        Ok(numerators.iter().all(|numerator| numerator.bit_length() <= bits).then_some((numerators, denominator)))
    }

    /// At least the first `count` unknowns for one right-hand side, over a common denominator.
    fn lift(&self, right: &[Integer], count: usize) -> Result<(Vec<Integer>, Integer)> {
        let right_bits = monic_dense::slices::max_bits(&ZZ, right);
        let digit_bits = (self.field.modulus() as f64).log2();
        // By Cramer's rule, no part of the solution is longer than this.
        let proved_bits = self.determinant_bits as u64 + right_bits + u64::from(self.size.ilog2()) + 2;
        control::limits().check_bytes(proved_bits.saturating_mul(self.size as u64))?;
        let widen = |plane: Vec<i32>| plane.into_iter().map(i128::from).collect();
        let residual = digit_planes(right, &self.field)?.into_iter().map(widen).collect();
        let mut expansion = Expansion { residual, digits: Vec::new() };
        let mut bits = 32;
        loop {
            let is_last = 2 * bits > proved_bits;
            bits = if is_last { proved_bits } else { bits };
            // The modulus must tell two such fractions apart, and exceed both sides of A·y = d·b.
            let modulus_bits = bits + bits.max(self.row_bits).max(right_bits) + MARGIN_BITS;
            while (expansion.digits.len() as f64) * digit_bits < modulus_bits as f64 {
                control::poll()?;
                self.step(&mut expansion);
            }
            match self.reconstruct(&expansion.digits, if is_last { count } else { self.size }, bits)? {
                Some(solution) => return Ok(solution),
                None => assert!(!is_last, "Hadamard's bound holds"),
            }
            control::report("p-adic lifting", &[("bits", modulus_bits)])?;
            bits *= 2;
        }
    }

    /// A divisor of the determinant: nearly always the denominator of A⁻¹b.
    pub fn denominator(&self, right: &[Integer]) -> Result<Integer> {
        let (numerators, denominator) = self.lift(right, SAMPLED_UNKNOWNS.min(self.size))?;
        let common = numerators.iter().fold(denominator.clone(), |common, numerator| common.gcd(numerator));
        Ok(denominator.div_by_factor(&common))
    }

    /// The numerators of A⁻¹B, and their denominator.
    pub fn solve(&self, right: &IntegerMatrix) -> Result<(IntegerMatrix, Integer)> {
        let sides = right.transpose();
        let columns = parallel::try_map(sides.height > 1, sides.rows(), |side| self.lift(side, self.size))?;
        let common = columns.iter().fold(Integer::ONE, |common, (_, denominator)| common.lcm(denominator));
        let scales: Vec<Integer> = columns.iter().map(|(_, denominator)| common.div_by_factor(denominator)).collect();
        let numerators = DenseMatrix::from_fn(ZZ, self.size, right.width, |i, j| &columns[j].0[i] * &scales[j])?;
        Ok((numerators, common))
    }
}
