//! A cryptographic hash, to seed random choices from the input that they are made for.
//!
//! With a fixed seed, or one that can be steered, an input can be built for which the choices are unlucky. With a
//! one-way hash the only way to find such an input is to try them at random.

use crate::{Integer, SeededRng};

const BLOCK_WORDS: usize = 16;
const ROUNDS: usize = 12;
/// The fractional parts of the square roots of the first eight primes.
const INITIAL: [u64; 8] = [
    0x6a09_e667_f3bc_c908,
    0xbb67_ae85_84ca_a73b,
    0x3c6e_f372_fe94_f82b,
    0xa54f_f53a_5f1d_36f1,
    0x510e_527f_ade6_82d1,
    0x9b05_688c_2b3e_6c1f,
    0x1f83_d9ab_fb41_bd6b,
    0x5be0_cd19_137e_2179,
];
/// No key, no tree, and eight bytes of output.
const PARAMETERS: u64 = 0x0101_0008;
/// The order in which each round takes the words of a block, as hexadecimal digits from the left.
const SCHEDULE: [u64; 10] = [
    0x0123_4567_89ab_cdef,
    0xea48_9fd6_1c02_b753,
    0xb8c0_52fd_ae36_7194,
    0x7931_dcbe_265a_40f8,
    0x9057_24af_e1bc_683d,
    0x2c6a_0b83_4d75_fe19,
    0xc51f_ed4a_0763_928b,
    0xdb7e_c139_50f4_862a,
    0x6fe9_b308_c2d7_14a5,
    0xa284_7615_fb9e_3cd0,
];
/// The columns and then the diagonals of the 4 × 4 work array.
const QUARTETS: [[usize; 4]; 8] = [
    [0, 4, 8, 12],
    [1, 5, 9, 13],
    [2, 6, 10, 14],
    [3, 7, 11, 15],
    [0, 5, 10, 15],
    [1, 6, 11, 12],
    [2, 7, 8, 13],
    [3, 4, 9, 14],
];

/// BLAKE2b (RFC 7693) of a sequence of little-endian words.
pub struct Digest {
    state: [u64; 8],
    block: [u64; BLOCK_WORDS],
    /// Words in the block, which is only compressed once it is known whether it is the last.
    filled: usize,
    bytes: u64,
}

impl Default for Digest {
    fn default() -> Self {
        let mut state = INITIAL;
        state[0] ^= PARAMETERS;
        Self { state, block: [0; BLOCK_WORDS], filled: 0, bytes: 0 }
    }
}

impl Digest {
    /// Appends a word.
    pub fn word(&mut self, word: u64) {
        if self.filled == BLOCK_WORDS {
            self.compress(false);
        }
        self.block[self.filled] = word;
        self.filled += 1;
        self.bytes += 8;
    }

    /// Appends an integer with its length and sign, so that no two sequences of integers give the same words.
    pub fn integer(&mut self, n: &Integer) {
        let limbs = n.limbs();
        self.word(2 * limbs.len() as u64 + u64::from(n.is_negative()));
        limbs.iter().for_each(|&limb| self.word(limb));
    }

    /// A generator that is seeded with the hash.
    pub fn into_rng(mut self) -> SeededRng {
        self.compress(true);
        SeededRng::new(self.state[0])
    }

    fn compress(&mut self, is_last: bool) {
        let mut work = [0; 16];
        work[..8].copy_from_slice(&self.state);
        work[8..].copy_from_slice(&INITIAL);
        work[12] ^= self.bytes;
        if is_last {
            work[14] = !work[14];
        }
        for round in 0..ROUNDS {
            let mut schedule = SCHEDULE[round % SCHEDULE.len()];
            for [a, b, c, d] in QUARTETS {
                for [first, second] in [[32, 24], [16, 63]] {
                    schedule = schedule.rotate_left(4);
                    work[a] = work[a].wrapping_add(work[b]).wrapping_add(self.block[schedule as usize % BLOCK_WORDS]);
                    work[d] = (work[d] ^ work[a]).rotate_right(first);
                    work[c] = work[c].wrapping_add(work[d]);
                    work[b] = (work[b] ^ work[c]).rotate_right(second);
                }
            }
        }
        for (i, word) in self.state.iter_mut().enumerate() {
            *word ^= work[i] ^ work[i + 8];
        }
        self.block = [0; BLOCK_WORDS];
        self.filled = 0;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The values are those of Python's `hashlib.blake2b` with `digest_size=8`.
    #[test]
    fn it_is_blake2b() {
        for (count, expected) in [(0, 0xb4b2_7974_57a0_a6e4), (16, 0x4fd9_b822_218c_faa5), (35, 0xc132_9b4b_3182_04fb)]
        {
            let mut digest = Digest::default();
            (0..count).for_each(|word| digest.word(word));
            assert_eq!(digest.into_rng(), SeededRng::new(expected));
        }
    }
}
