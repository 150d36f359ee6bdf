use crate::integers;
use monic_domains::{CrtBasis, Integer, QQ, Rational, Ring, SeededRng, WordIntegersMod, crt, primes};
use monic_domains::{rational_reconstruction, rational_reconstruction_bounded};
use proptest::prelude::*;

#[test]
fn primality_matches_trial_division() {
    for n in (0..6000).chain((1 << 32) - 100..(1 << 32) + 100u64) {
        assert_eq!(primes::is_prime_word(n), n > 1 && (2..=n.isqrt()).all(|d| n % d != 0), "{n}");
    }
    assert!(![3_215_031_751, 4_759_123_141, 3_825_123_056_546_413_051].into_iter().any(primes::is_prime_word));
    // Composite Mersenne numbers of prime exponent pass the strong test to base 2: only Lucas rejects them.
    let mersenne: Vec<u64> = (62..130).filter(|&k| primes::is_prime(&((Integer::ONE << k) - 1)).unwrap()).collect();
    assert_eq!(mersenne, [89, 107, 127]);
    let offsets: Vec<i64> = (0..100).filter(|&k| primes::is_prime(&((Integer::ONE << 64) + k)).unwrap()).collect();
    assert_eq!(offsets, [13, 37, 51, 81, 93]);
}

#[test]
fn congruences_may_share_factors() {
    let solve = |pairs: &[(i64, i64)]| crt(&pairs.iter().map(|&(a, m)| (a.into(), m.into())).collect::<Vec<_>>());
    assert_eq!(solve(&[(49, 99), (76, 97), (65, 95)]), Ok(Some((639_985.into(), 912_285.into()))));
    assert_eq!(solve(&[(1, 4), (3, 6)]), Ok(Some((9.into(), 12.into()))));
    assert_eq!(solve(&[(1, 4), (2, 6)]), Ok(None));
    assert!(solve(&[(1, 0)]).is_err());
}

#[test]
fn reconstruction_matches_a_search() {
    for residue in 0..210 {
        let mut candidates = (1..=10i64).flat_map(|d| (-10..=10i64).map(move |n| (n, d)));
        let found = candidates.find(|(n, d)| (n - d * residue) % 210 == 0 && Integer::from(*d).gcd(&210.into()) == 1);
        assert_eq!(
            rational_reconstruction(&residue.into(), &210.into()),
            found.and_then(|(n, d)| Rational::new(n, d).ok())
        );
    }
}

proptest! {
    #[test]
    fn factors_multiply_back(a in 1u64.., b in 1u64..1 << 24) {
        let n = Integer::from(a) * Integer::from(b).pow(2);
        let factors = primes::factor(&n).unwrap();
        prop_assert!(factors.iter().all(|(p, _)| primes::is_prime(p).unwrap()));
        prop_assert_eq!(factors.iter().map(|(p, k)| p.pow(*k)).product::<Integer>(), n);
    }

    #[test]
    fn residues_round_trip(count in 1usize..100, bits in 20..=64u32, n in integers(7000)) {
        let fields: Vec<_> = primes::below(u64::MAX >> (64 - bits)).take(count).collect();
        let basis = CrtBasis::new(&fields).unwrap();
        prop_assert_eq!(basis.combine_symmetric(&basis.residues(&n)), n.symmetric_rem(basis.modulus()));
    }

    #[test]
    fn fractions_are_recovered(seed: u64, top in 1u64..4000, bottom in 1u64..4000) {
        let mut rng = SeededRng::new(seed);
        let value = Rational::new(rng.integer(top), rng.natural(bottom) * 2 + 1).unwrap();
        let modulus = Integer::ONE << (top + bottom + 3);
        let residue = value.denom().inverse_mod(&modulus).unwrap() * value.numer();
        let found = rational_reconstruction_bounded(&residue, &modulus, &(Integer::ONE << top), &(Integer::ONE << (bottom + 1)));
        prop_assert_eq!(found, Some(value));
    }
}

proptest! {
    #[test]
    fn long_reductions_match_division(seed: u64, limbs in 20u64..60, bits in prop::sample::select(vec![2, 32, 33, 59, 60, 61, 64])) {
        let mut rng = SeededRng::new(seed);
        let modulus = (u64::MAX >> (64 - bits)) - rng.below(2);
        let ring = WordIntegersMod::new(modulus).unwrap();
        for n in [rng.integer(64 * limbs), (Integer::ONE << (64 * limbs)) - 1] {
            prop_assert_eq!(Integer::from(ring.embed(&n)), &n % Integer::from(modulus));
            for word in [1, 6, modulus as i64, i64::MIN].map(Integer::from) {
                prop_assert_eq!(n.gcd(&word), n.gcdex(&word).2);
            }
        }
    }

    #[test]
    fn fractions_over_one_denominator_are_in_lowest_terms(seed: u64, bits in prop::sample::select(vec![0, 100, 3000])) {
        let mut rng = SeededRng::new(seed);
        let bases = [Integer::from(2), Integer::from(15), Integer::from(1021 * 1019 * 997 * 7i64), rng.natural(70) + 1];
        let smooth = |rng: &mut SeededRng, most: u64| bases.iter().map(|base| base.pow(rng.below(most) as u32)).product::<Integer>();
        let denom = -smooth(&mut rng, [3, 40][seed as usize % 2]);
        let long_denom = &denom * (rng.natural(bits) + 1);
        let most = [1, 2, 50][rng.below(3) as usize];
        let numerators: Vec<_> = (0..150).map(|_| rng.integer(500) * smooth(&mut rng, most) * rng.below(4) as i64).collect();
        let support = bases.iter().product();
        for (numer, found) in numerators.iter().zip(QQ.over_denominator(numerators.clone(), &long_denom)) {
            prop_assert_eq!(Ok(found), Rational::new(numer.clone(), long_denom.clone()));
            prop_assert_eq!(Ok(Rational::with_support(numer.clone(), denom.clone(), &support)), Rational::new(numer.clone(), denom.clone()));
        }
    }

    #[test]
    fn rational_dot_products_match_plain_sums(seed: u64, m in 0..6, n in 0..6, bits in prop::sample::select(vec![1, 4, 100])) {
        let mut rng = SeededRng::new(seed);
        let mut fraction = || Rational::new(rng.integer(bits), rng.natural(bits) + 1).unwrap();
        let [a, b] = [m, n].map(|len| (0..len).map(|_| fraction()).collect::<Vec<_>>());
        prop_assert_eq!(QQ.dot(&a, &b), a.iter().zip(&b).map(|(x, y)| x * y).sum());
    }
}
