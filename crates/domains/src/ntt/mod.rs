//! Number-theoretic transforms in `f64`, modulo primes just below 2^49.
//!
//! Values are integers of either sign, at most 3p in size between steps. A product by a residue of size up to
//! 0.6p is at most (0.5 + 0.08·A)·p for an operand of size A·p, and is exact while A < 6.5.

mod buffers;
pub mod integers;
mod kernels;
mod lanes;
pub(crate) mod naturals;
mod primes;
mod product;
pub mod residues;
mod spectrum;
mod transform;
pub mod words;

pub use primes::is_transform_prime;
pub use primes::transform_primes;
pub use spectrum::{Plan, Spectrum};

#[cfg(test)]
mod tests {
    use super::integers::Layout;
    use super::*;
    use crate::vector::Level;
    use crate::{Integer, Ring, SeededRng, WordIntegersMod, ZZ};

    fn schoolbook<R: Ring>(ring: &R, a: &[R::Element], b: &[R::Element]) -> Vec<R::Element> {
        let mut product = vec![ring.zero(); a.len() + b.len() - 1];
        for (shift, c) in b.iter().enumerate() {
            ring.add_scaled(&mut product[shift..], a, c);
        }
        product
    }

    #[test]
    fn word_products_match_the_schoolbook_at_every_level() {
        let mut rng = SeededRng::new(1);
        let direct = transform_primes().nth(3).unwrap().modulus();
        for n in [
            2,
            1 << 20,
            (1 << 31) - 1,
            direct,
            (1 << 49) - 1,
            1 << 49,
            1 << 50,
            (1 << 50) + 1,
            (1 << 63) - 1,
            1 << 63,
            u64::MAX,
        ] {
            let ring = WordIntegersMod::new(n).unwrap();
            for (m, k) in [
                (1, 1),
                (32, 33),
                (33, 33),
                (64, 65),
                (100, 93),
                (300, 20),
                (513, 513),
                (700, 760),
                (4500, 100),
                (8000, 193),
                (22000, 9),
            ] {
                // Extreme residues give the largest sums.
                let mut draw =
                    |len: usize| (0..len).map(|_| if m == 513 { n - 1 } else { rng.below(n) }).collect::<Vec<_>>();
                let a = draw(m);
                let b = draw(k);
                let expected = schoolbook(&ring, &a, &b);
                for level in Level::available() {
                    let plan = Plan::for_word_modulus(n, m + k - 1, m.min(k)).unwrap().at_level(level);
                    let spectrum =
                        Spectrum::dot(&plan, [(&words::forward(&plan, n, &a), &words::forward(&plan, n, &b))]);
                    assert!(
                        words::backward(&plan, ring.arithmetic(), spectrum, 0..m + k - 1) == expected,
                        "{n} {m} {k} {level:?}"
                    );
                    for plan in [plan, plan.without_threads()] {
                        assert!(words::mul(&plan, ring.arithmetic(), &b, &a) == expected, "{n} {m} {k} {level:?}");
                    }
                    if m == k {
                        assert!(words::mul(&plan, ring.arithmetic(), &a, &a) == schoolbook(&ring, &a, &a));
                    }
                }
            }
        }
    }

    #[test]
    fn integer_products_match_the_schoolbook_in_every_layout() {
        let mut rng = SeededRng::new(2);
        for bits in [[1, 1], [48, 49], [64, 64], [65, 700], [760, 760], [1500, 3], [3000, 2000]] {
            for extreme in [false, true] {
                let mut draw = |len, bits| -> Vec<Integer> {
                    (0..len).map(|_| if extreme { -((Integer::ONE << bits) - 1) } else { rng.integer(bits) }).collect()
                };
                let a = draw(37, bits[0]);
                let b = draw(32, bits[1]);
                let expected = schoolbook(&ZZ, &a, &b);
                for (layout, level) in Layout::all([37, 32], bits).zip(Level::available().into_iter().cycle()) {
                    assert!(
                        Layout { plan: layout.plan.at_level(level), ..layout }.mul(&a, &b) == expected,
                        "{bits:?} {layout:?}"
                    );
                }
            }
        }
    }
}
