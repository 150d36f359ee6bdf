//! C −= A·B modulo a word, the step in which large eliminations spend their time.
//!
//! Residues of either sign are multiplied in `f64`, and are only reduced when their sum nears 2^53, so every value is
//! an exact integer. For a prime of 25 to 32 bits, an entry a of A is split as a₀ + 2^16·a₁, and meets the two rows b
//! and 2^16·b mod p. Both factors are packed so that a tile of C stays in registers while they stream past.

use monic_domains::vector::{Level, Width};
use monic_domains::{PrimeField, Result, Ring, parallel};

const EXACT_LIMIT: f64 = (1u64 << 53) as f64;
/// Adding and subtracting this rounds to an integer. After adding it, the low bits hold that integer.
const ROUNDER: f64 = (3u64 << 51) as f64;
const SPLIT: f64 = 65536.0;
/// With more terms between reductions, a packed strip of B would leave the first-level cache.
const MAX_DEPTH: usize = 256;
/// With fewer, reducing costs more than splitting the entries does.
const MIN_DEPTH: usize = 32;
/// Rows of A that are packed together, to stay in the second-level cache. Every tile's height divides it.
const BAND_HEIGHT: usize = 96;
/// Products from which threads pay.
const PARALLEL_PRODUCTS: usize = 1 << 22;

/// Part of a matrix that is stored row by row.
#[derive(Clone, Copy)]
pub(super) struct Block<'a> {
    entries: &'a [u64],
    stride: usize,
    height: usize,
    width: usize,
}

impl<'a> Block<'a> {
    /// The block starts at the first of the entries.
    pub fn new(entries: &'a [u64], stride: usize, height: usize, width: usize) -> Self {
        Self { entries, stride, height, width }
    }

    #[inline(always)]
    fn row(&self, row: usize) -> &'a [u64] {
        &self.entries[row * self.stride..][..self.width]
    }

    fn rows(&self, start: usize, most: usize) -> Self {
        Self { entries: &self.entries[start * self.stride..], height: most.min(self.height - start), ..*self }
    }

    fn columns(&self, start: usize, most: usize) -> Self {
        Self { entries: &self.entries[start..], width: most.min(self.width - start), ..*self }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Multiplier {
    field: PrimeField,
    level: Level,
    modulus: f64,
    reciprocal: f64,
    /// The parts that an entry of A is split into.
    pieces: usize,
    /// The columns of A between two reductions.
    depth: usize,
}

#[inline(always)]
fn round(x: f64) -> f64 {
    (x + ROUNDER) - ROUNDER
}

#[inline(always)]
fn to_float(word: u64) -> f64 {
    f64::from_bits(word + ROUNDER.to_bits()) - ROUNDER
}

impl Multiplier {
    pub fn new(field: PrimeField, level: Level) -> Self {
        let modulus = field.modulus() as f64;
        // A reduced value may pass half the modulus by a rounding error.
        let largest = modulus / 2.0 + 1.0;
        let terms = |left: f64| (((EXACT_LIMIT - 4.0 * modulus) / (left * largest)) as usize).min(MAX_DEPTH);
        let (pieces, depth) =
            if terms(largest) >= MIN_DEPTH { (1, terms(largest)) } else { (2, terms(SPLIT / 2.0 + 1.0) / 2) };
        Self { field, level, modulus, reciprocal: 1.0 / modulus, pieces, depth }
    }

    /// The residue nearest to 0.
    #[inline(always)]
    fn reduce(&self, x: f64) -> f64 {
        x - round(x * self.reciprocal) * self.modulus
    }

    /// Subtracts `a·b` from the block that starts at the first entry of `c`.
    pub fn subtract(&self, c: &mut [u64], stride: usize, a: Block<'_>, b: Block<'_>) -> Result<()> {
        if a.height == 0 || a.width == 0 || b.width == 0 {
            return Ok(());
        }
        let len = (a.height - 1) * stride + b.width;
        let c = &mut c[..len];
        match self.level.width() {
            _ if self.field.modulus() >> 32 != 0 => self.subtract_wide(c, stride, a, b),
            Width::Avx512 => self.subtract_tiles::<8, 16, true>(c, stride, a, b),
            Width::Avx2 => self.subtract_tiles::<6, 8, true>(c, stride, a, b),
            Width::Scalar => self.subtract_tiles::<4, 4, false>(c, stride, a, b),
        }
    }

    fn is_large(a: Block<'_>, b: Block<'_>) -> bool {
        a.height > BAND_HEIGHT && a.height * a.width * b.width >= PARALLEL_PRODUCTS
    }

    /// Dot products in double words, which are reduced once each.
    fn subtract_wide(&self, c: &mut [u64], stride: usize, a: Block<'_>, b: Block<'_>) -> Result<()> {
        let field = &self.field;
        let columns: Vec<u64> = (0..b.width).flat_map(|j| (0..b.height).map(move |k| b.row(k)[j])).collect();
        let update = |(i, row): (usize, &mut [u64])| {
            for (entry, column) in row.iter_mut().zip(columns.chunks_exact(b.height)) {
                *entry = field.sub(entry, &field.dot(a.row(i), column));
            }
            Ok(())
        };
        parallel::try_map(Self::is_large(a, b), c.chunks_mut(stride).enumerate(), update).map(drop)
    }

    fn subtract_tiles<const HEIGHT: usize, const WIDTH: usize, const FUSED: bool>(
        &self,
        c: &mut [u64],
        stride: usize,
        a: Block<'_>,
        b: Block<'_>,
    ) -> Result<()> {
        for start in (0..a.width).step_by(self.depth) {
            let a = a.columns(start, self.depth);
            let b = b.rows(start, self.depth);
            let strips = self.level.run(
                #[inline(always)]
                || self.pack_right::<WIDTH>(b),
            );
            let update = |(index, band): (usize, &mut [u64])| {
                let a = a.rows(index * BAND_HEIGHT, BAND_HEIGHT);
                self.level.run(
                    #[inline(always)]
                    || self.update_band::<HEIGHT, WIDTH, FUSED>(band, stride, a, &strips, b.width),
                );
                Ok(())
            };
            parallel::try_map(Self::is_large(a, b), c.chunks_mut(stride * BAND_HEIGHT).enumerate(), update)?;
        }
        Ok(())
    }

    /// Strips of `WIDTH` columns, each row by row, with the shifted rows after the plain ones.
    #[inline(always)]
    fn pack_right<const WIDTH: usize>(&self, b: Block<'_>) -> Vec<[f64; WIDTH]> {
        let depth = b.height * self.pieces;
        let mut strips = vec![[0.0; WIDTH]; depth * b.width.div_ceil(WIDTH)];
        for k in 0..b.height {
            let (whole, rest) = b.row(k).as_chunks::<WIDTH>();
            let mut last = [0; WIDTH];
            last[..rest.len()].copy_from_slice(rest);
            for (index, strip) in strips.chunks_exact_mut(depth).enumerate() {
                let words = whole.get(index).unwrap_or(&last);
                let mut values = [0.0; WIDTH];
                for j in 0..WIDTH {
                    values[j] = self.reduce(to_float(words[j]));
                }
                strip[k] = values;
                if self.pieces == 2 {
                    for value in &mut values {
                        *value = self.reduce(*value * SPLIT);
                    }
                    strip[b.height + k] = values;
                }
            }
        }
        strips
    }

    /// Row by row, with the high parts after the low ones. Rows of zeros fill the last tile.
    #[inline(always)]
    fn pack_left(&self, a: Block<'_>, height: usize) -> Vec<f64> {
        let depth = a.width * self.pieces;
        let mut packed = vec![0.0; depth * height];
        for (i, row) in packed.chunks_exact_mut(depth).take(a.height).enumerate() {
            let (low, high) = row.split_at_mut(a.width);
            for (low, &word) in low.iter_mut().zip(a.row(i)) {
                *low = self.reduce(to_float(word));
            }
            for (low, high) in low.iter_mut().zip(high) {
                *high = round(*low * (1.0 / SPLIT));
                *low -= *high * SPLIT;
            }
        }
        packed
    }

    #[inline(always)]
    fn update_band<const HEIGHT: usize, const WIDTH: usize, const FUSED: bool>(
        &self,
        c: &mut [u64],
        stride: usize,
        a: Block<'_>,
        strips: &[[f64; WIDTH]],
        width: usize,
    ) {
        let depth = a.width * self.pieces;
        let packed = self.pack_left(a, a.height.next_multiple_of(HEIGHT));
        for (strip, left) in strips.chunks_exact(depth).zip((0..width).step_by(WIDTH)) {
            for (rows, top) in packed.chunks_exact(depth * HEIGHT).zip((0..a.height).step_by(HEIGHT)) {
                let sums = tile::<HEIGHT, WIDTH, FUSED>(rows, strip);
                for (sums, row) in sums.iter().zip(top..a.height) {
                    self.store(&mut c[row * stride + left..row * stride + width], sums);
                }
            }
        }
    }

    /// Subtracts the sums from the first entries of a row.
    #[inline(always)]
    fn store<const WIDTH: usize>(&self, row: &mut [u64], sums: &[f64; WIDTH]) {
        if let Some(entries) = row.first_chunk_mut::<WIDTH>() {
            let mut updated = *entries;
            for j in 0..WIDTH {
                updated[j] = self.difference(updated[j], sums[j]);
            }
            *entries = updated;
        } else {
            for (entry, &sum) in row.iter_mut().zip(sums) {
                *entry = self.difference(*entry, sum);
            }
        }
    }

    #[inline(always)]
    fn difference(&self, entry: u64, sum: f64) -> u64 {
        let rest = self.reduce(to_float(entry) - sum);
        ((if rest < 0.0 { rest + self.modulus } else { rest }) + ROUNDER).to_bits() - ROUNDER.to_bits()
    }
}

/// The product of `HEIGHT` packed rows and a strip.
#[inline(always)]
fn tile<const HEIGHT: usize, const WIDTH: usize, const FUSED: bool>(
    rows: &[f64],
    strip: &[[f64; WIDTH]],
) -> [[f64; WIDTH]; HEIGHT] {
    let depth = strip.len();
    let mut lines = [&rows[..depth]; HEIGHT];
    for (i, line) in lines.iter_mut().enumerate() {
        *line = &rows[i * depth..][..depth];
    }
    let mut sums = [[0.0; WIDTH]; HEIGHT];
    for (k, right) in strip.iter().enumerate() {
        // Spelled out, since a loop over the rows would be vectorised in the wrong direction.
        macro_rules! rows {
            ($($i:literal)*) => {$(
                if let (Some(sums), Some(line)) = (sums.get_mut($i), lines.get($i)) {
                    let left = line[k];
                    for j in 0..WIDTH {
                        sums[j] = if FUSED { left.mul_add(right[j], sums[j]) } else { left * right[j] + sums[j] };
                    }
                }
            )*};
        }
        rows!(0 1 2 3 4 5 6 7);
    }
    sums
}

#[cfg(test)]
mod tests {
    use super::*;
    use monic_domains::{SeededRng, primes};

    #[test]
    fn every_vector_level_matches_dot_products() {
        let mut rng = SeededRng::new(1);
        for field in [2, 20, 24, 25, 26, 31, 32, 33, 63].into_iter().filter_map(|bits| primes::below(1 << bits).next())
        {
            let p = field.modulus();
            for (height, depth, width) in [(1, 1, 1), (9, 300, 17), (100, 5, 33)] {
                // Half the modulus, and a low piece of 2^15, make the largest sums.
                for extreme in [None, Some(p / 2), Some((p / 2).saturating_sub(1 << 15))] {
                    let mut fill = |len| (0..len).map(|_| extreme.unwrap_or_else(|| rng.below(p))).collect::<Vec<_>>();
                    let a = fill(height * depth);
                    let b = fill(depth * width);
                    let c = fill(height * width);
                    let a = Block::new(&a, depth, height, depth);
                    let b = Block::new(&b, width, depth, width);
                    let mut expected = c.clone();
                    Multiplier::new(field, Level::current()).subtract_wide(&mut expected, width, a, b).unwrap();
                    for level in Level::available() {
                        let mut found = c.clone();
                        Multiplier::new(field, level).subtract(&mut found, width, a, b).unwrap();
                        assert_eq!(found, expected, "{field} {level:?}");
                    }
                }
            }
        }
    }
}
