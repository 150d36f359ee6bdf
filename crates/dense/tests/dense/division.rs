use crate::{length, random, random_monic};
use monic_dense::{DenseArithmetic, DensePoly, PolyModulus};
use monic_domains::{Error, Integer, SeededRng, WordIntegersMod, ZZ};
use proptest::prelude::*;

fn check_division<R: DenseArithmetic>(ring: R, seed: u64) {
    let rng = &mut SeededRng::new(seed);
    let bits = if ring.has_bounded_elements() { 10 } else { 7 };
    let (len, degree) = (length(rng, bits), length(rng, bits));
    let divisor = random_monic(&ring, rng, degree).scale(&ring.embed_i64(-5));
    let (quotient, remainder) = (random(&ring, rng, len), random(&ring, rng, degree));
    let multiple = &quotient * &divisor;
    let f = &multiple + &remainder;
    assert!(f.div_rem(&divisor) == Ok((quotient.clone(), remainder.clone())), "{ring} {len} {degree}");
    assert!(f.quo(&divisor).as_ref() == Ok(&quotient) && multiple.exact_div(&divisor) == Ok(quotient));
    assert_eq!(f.try_exact_div(&divisor).unwrap().is_some(), remainder.is_zero());
}

fn check_pseudo_division<R: DenseArithmetic>(ring: R, seed: u64) {
    let rng = &mut SeededRng::new(seed);
    let lens = [length(rng, 4), length(rng, 3)];
    let [f, g] = lens.map(|len| random(&ring, rng, len));
    if g.is_zero() {
        return assert!(
            f.pseudo_div_rem(&g) == Err(Error::DivisionByZero) && f.div_rem(&g) == Err(Error::DivisionByZero)
        );
    }
    let (quotient, remainder) = f.pseudo_div_rem(&g).unwrap();
    let scale = ring.pow(&g.leading_coefficient(), (f.len() + 1).saturating_sub(g.len()) as u64);
    assert!(remainder.len() < g.len() && &quotient * &g + &remainder == f.scale(&scale));
    // Without zero divisors, a true division exists just if the scale divides the pseudo-quotient, and is unique.
    if ring.characteristic().is_zero() || ring.unit_inverse(&scale).is_some() {
        let unscaled =
            |f: &DensePoly<R>| f.try_map(ring.clone(), |c| ring.exact_div(c, &scale).ok_or(Error::DivisionByZero));
        assert!(f.div_rem(&g).ok() == unscaled(&quotient).ok().zip(unscaled(&remainder).ok()), "{ring}");
        assert!(f.scale(&scale).div_rem(&g) == Ok((quotient, remainder)), "{ring}");
    } else {
        match f.div_rem(&g) {
            Ok((q, r)) => assert!(r.len() < g.len() && q * &g + r == f),
            Err(error) => assert_eq!(error.kind(), "NotInvertible"),
        }
    }
}

fn check_modulus<R: DenseArithmetic>(ring: R, seed: u64, degree: usize) {
    let rng = &mut SeededRng::new(seed);
    let degree = if ring.has_bounded_elements() { degree } else { degree % 4 };
    let m = random_monic(&ring, rng, degree);
    let modulus = PolyModulus::new(&m).unwrap();
    let short = rng.below(degree as u64) as usize;
    let [a, b, c, long] = [degree, degree, short, 5 * degree].map(|len| random(&ring, rng, len));
    assert!(modulus.reduce(long.clone()) == long.rem(&m));
    for b in [b, c] {
        assert!(modulus.mul(&a, &b) == (&a * &b).rem(&m));
        assert!(modulus.mul_prepared(&a, &modulus.prepare(&b).unwrap()) == (&a * &b).rem(&m), "{ring} {degree}");
    }
    assert!(modulus.pow(&a, &5.into()) == a.pow(5).unwrap().rem(&m));
    assert!(m.reversed().inverse_series(3 * degree + 1).unwrap().mul_truncated(&m.reversed(), 3 * degree + 1).is_one());
}

proptest! {
    #[test]
    fn division_recovers_its_parts(seed: u64) {
        for_each_ring!(check_division(seed));
        for_each_ring!(check_pseudo_division(seed));
    }
}

#[test]
fn a_prepared_modulus_agrees_with_division() {
    for degree in [0, 1, 9, 10, 32, 33, 63, 64, 65, 72, 128, 129, 200] {
        for_each_ring!(check_modulus(1, degree));
    }
}

#[test]
fn windowed_powers_obey_fermat() {
    let field = monic_domains::PrimeField::new(u64::MAX - 58).unwrap();
    let modulus = PolyModulus::new(&DensePoly::from_roots(&field, &(0..100).collect::<Vec<_>>()).unwrap()).unwrap();
    let f = random(&field, &mut SeededRng::new(1), 100);
    assert_eq!(modulus.pow(&f, &monic_domains::Integer::from(field.modulus()).pow(3)), Ok(f));
}

#[test]
fn impossible_divisions_name_their_cause() {
    let [f, g] = [&[1, 0, 1][..], &[1, 2]].map(|c| DensePoly::from_i64s(ZZ, c));
    assert!(matches!(f.div_rem(&g), Err(Error::NotInvertible(_))));
    assert_eq!(f.exact_div(&g).unwrap_err().to_string(), "2*x + 1 does not divide x**2 + 1 in ZZ[x]");
    assert_eq!(f.rem(&DensePoly::zero(ZZ)), Err(Error::DivisionByZero));
}

#[test]
fn short_integer_polynomials_agree_at_the_borders_of_words() {
    let rng = &mut SeededRng::new(4);
    for (m, n) in [(1, 1), (5, 4), (16, 17), (32, 1), (32, 32), (33, 2)] {
        for bits in [[1, 1], [28, 29], [29, 29], [2, 55], [31, 31], [63, 1]] {
            for is_extreme in [false, true] {
                let mut draw = |len: usize, bits: u64| {
                    let extreme = Integer::ONE - (Integer::ONE << bits);
                    let coefficient = |i| if is_extreme || i == len { extreme.clone() } else { rng.integer(bits) };
                    DensePoly::new(ZZ, (1..=len).map(coefficient).collect())
                };
                let (f, g) = (draw(m, bits[0]), draw(n, bits[1]));
                let product = &f * &g;
                assert_eq!(product.coefficients(), monic_dense::schoolbook(&ZZ, f.coefficients(), g.coefficients()));
                assert_eq!(product.try_exact_div(&g), Ok(Some(f)));
                assert_eq!((product + 1).try_exact_div(&g).unwrap().is_some(), n == 1 && bits[1] == 1);
            }
        }
    }
}

#[test]
fn unreduced_sums_stop_at_the_border_of_a_word() {
    for modulus in [2, 876_706_529, 876_706_559, (1 << 31) - 1, 1 << 32, (1 << 32) + 1] {
        let ring = WordIntegersMod::new(modulus).unwrap();
        for len in [1, 2, 4, 5, 24, 25] {
            // A quotient of ones subtracts the largest products.
            let [quotient, divisor] = [vec![1; 60], vec![modulus - 1; len]].map(|c| DensePoly::new(ring, c));
            let remainder = divisor.truncated(len - 1);
            assert_eq!((&quotient * &divisor + &remainder).div_rem(&divisor), Ok((quotient, remainder)));
        }
    }
}
