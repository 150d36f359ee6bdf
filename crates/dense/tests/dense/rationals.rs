//! Work over QQ on one denominator, against plain arithmetic on fractions.

use monic_dense::{DensePoly, schoolbook};
use monic_domains::{Control, Error, Integer, Limits, QQ, Rational, RationalField, SeededRng, ZZ};
use proptest::prelude::*;

type Poly = DensePoly<RationalField>;

fn fraction(rng: &mut SeededRng, bits: u64) -> Rational {
    Rational::new(rng.integer(bits), rng.below(12) + 1).unwrap()
}

/// With `len` coefficients, of which the first and the last are not 0.
fn random(rng: &mut SeededRng, len: usize, bits: u64) -> Poly {
    let coefficient = |i: usize| {
        let c = fraction(rng, bits);
        if c.is_zero() && (i == 0 || i == len - 1) { Rational::ONE } else { c }
    };
    DensePoly::new(QQ, (0..len).map(coefficient).collect())
}

#[test]
fn quotients_grow_their_denominators() {
    let rng = &mut SeededRng::new(1);
    for (len, degree) in [(1, 0), (9, 0), (1, 5), (7, 1), (48, 60), (49, 47), (49, 48), (200, 3), (230, 50), (60, 150)]
    {
        for bits in [1, 7, 64] {
            let (f, g) = (random(rng, len + degree, bits), random(rng, degree + 1, bits));
            let (quotient, remainder) = f.div_rem(&g).unwrap();
            assert!(remainder.len() < g.len() && &quotient * &g + &remainder == f, "{len} {degree} {bits}");
            let mut all = quotient.coefficients().iter().chain(remainder.coefficients());
            assert!(all.all(|c| c.denom().is_positive() && c.numer().gcd(c.denom()).is_one()));
            assert!(f.div_series(&g, len).unwrap().mul_truncated(&g, len) == f.truncated(len));
            assert!(g.inverse_series(len).unwrap().mul_truncated(&g, len).is_one());
            assert!(f.div_series(&g, 0).unwrap().is_zero() && f.truncated(0).div_series(&g, len).unwrap().is_zero());
        }
    }
}

#[test]
fn a_swelling_quotient_meets_the_limits() {
    let mut limits = Limits::default();
    limits.integer_bits = 1000;
    let (f, g) = (Poly::monomial(QQ, Rational::ONE, 2000), Poly::from_i64s(QQ, &[1, 3]));
    assert!(matches!(Control::new().with_limits(limits).run(|| f.div_rem(&g)), Err(Error::LimitExceeded(_))));
}

proptest! {
    #[test]
    fn powers_are_repeated_products(seed: u64, len in 2..7usize, exponent in 0..40u64, bits in prop::sample::select(vec![1, 9, 63, 130])) {
        let f = random(&mut SeededRng::new(seed), len, bits);
        let (denominator, cleared) = f.clear_denominators();
        let palindrome = &cleared * cleared.reversed();
        for base in [palindrome, cleared.clone()] {
            let expected = (0..exponent).fold(vec![Integer::ONE], |power, _| schoolbook(&ZZ, &power, base.coefficients()));
            prop_assert!(base.pow(exponent).unwrap().coefficients() == expected);
        }
        let expected = cleared.pow(exponent).unwrap().try_map(QQ, |c| Rational::new(c.clone(), denominator.pow(exponent as u32)));
        prop_assert!(f.pow(exponent) == expected);
    }

    #[test]
    fn compositions_follow_horner(seed: u64, len in 0..30usize, inner_len in 0..5usize, bits in prop::sample::select(vec![1, 5, 70])) {
        let rng = &mut SeededRng::new(seed);
        let f = random(rng, len, bits);
        let inner = DensePoly::new(QQ, (0..inner_len).map(|_| fraction(rng, bits)).collect());
        let expected = f.coefficients().iter().rev().fold(Poly::zero(QQ), |sum, c| sum * &inner + Poly::constant(QQ, c.clone()));
        prop_assert!(f.compose(&inner) == Ok(expected));
    }
}
