use crate::{cyclic, parse, random, ring};
use monic_domains::{Integer, QQ, SeededRng};
use monic_groebner::{GenericZeros, GroebnerBasis, GroebnerOptions};
use monic_sparse::monomials;
use proptest::prelude::*;

#[test]
fn minimal_primes_of_known_ideals() {
    let ring = ring(QQ, "x y z", "grevlex");
    let ideal = |text: &str| GroebnerBasis::new(&ring, &parse(&ring, text)).unwrap();
    let cases: [(&str, &[&str]); 8] = [
        ("1", &[]),
        ("0", &["0"]),
        ("x^2, x*y", &["x"]),
        ("x*z - y^2, x^3 - y*z", &["x, y", "y^2 - x*z, x^2*y - z^2, x^3 - y*z"]),
        ("(x^2 - 2*y^2)^2, z^2 - 2*y^2", &["x + z, 2*y^2 - z^2", "x - z, 2*y^2 - z^2"]),
        ("x^2 - 2, y^2 - 2, z^2", &["x - y, y^2 - 2, z", "x + y, y^2 - 2, z"]),
        ("x^2 - z, y^2 - z - 1", &["x^2 - z, y^2 - z - 1"]),
        ("x^2 - z^3 - 1, y^2 - z^5 - z^2", &["x^2 - z^3 - 1, y - x*z", "x^2 - z^3 - 1, y + x*z"]),
    ];
    for (text, expected) in cases {
        let primes = ideal(text).minimal_primes().unwrap();
        assert!(
            primes.len() == expected.len() && expected.iter().all(|prime| primes.contains(&ideal(prime))),
            "{text}"
        );
    }
    let system = cyclic(QQ, 4);
    assert_eq!(GroebnerBasis::new(system[0].ring(), &system).unwrap().minimal_primes().unwrap().len(), 2);
}

#[test]
fn generic_zeros_have_multiplicities_and_exceptions() {
    let ring = ring(QQ, "x y a", "lex");
    let zeros = |text| GenericZeros::new(GroebnerOptions::new(), &ring, &parse(&ring, text), 2).unwrap();
    let found = zeros("(a*x - 1)^2*(x^2 - a), y - x^2");
    let mut sets: Vec<_> = found.sets.iter().map(|set| (set.multiplicity, set.polys.clone())).collect();
    sets.sort_by_key(|set| set.0);
    assert_eq!(sets, [(1, parse(&ring, "x^2 - a, y - a")), (2, parse(&ring, "a*x - 1, a^2*y - 1"))]);
    assert!(found.non_zero.contains(&ring.variable(2)));
    let none = zeros("x - a, x - 3, y");
    assert_eq!((none.dimension, none.non_zero), (None, parse(&ring, "a - 3")));
}

proptest! {
    #[test]
    fn the_radical_has_the_same_zeros(seed: u64) {
        let mut rng = SeededRng::new(seed);
        let ring = ring(QQ, "x y z", "grevlex");
        let [f, g, h] = [(); 3].map(|()| random(&ring, 3, 2, 2, &mut rng));
        let ideal = GroebnerBasis::new(&ring, &[&f * &f, &g * &h]).unwrap();
        let radical = ideal.radical().unwrap();
        prop_assert!(radical.contains(&f).unwrap() && ideal.sum(&radical).unwrap() == radical);
        prop_assert!(ideal.saturation(&radical).unwrap().is_unit());
        prop_assert_eq!(&radical.radical().unwrap(), &radical);
        let primes = ideal.minimal_primes().unwrap();
        for (i, prime) in primes.iter().enumerate() {
            prop_assert!(prime.contains(&g).unwrap() || prime.contains(&h).unwrap());
            prop_assert!(primes[..i].iter().all(|other| other.sum(prime).unwrap() != *prime));
        }
    }

    #[test]
    fn the_hilbert_series_counts_standard_monomials(seed: u64) {
        let mut rng = SeededRng::new(seed);
        let ring = ring(QQ, "w x y z", "grevlex");
        let generators: Vec<_> = (0..rng.below(6)).map(|_| random(&ring, 1 + seed as usize % 2, 4, 3, &mut rng)).collect();
        let basis = GroebnerBasis::new(&ring, &generators).unwrap();
        let series = basis.hilbert_series().unwrap();
        prop_assert_eq!(series.dimension(), basis.dimension().unwrap().unwrap_or(0));
        prop_assert_eq!(series.numerator().evaluate(&Integer::ONE), basis.degree().unwrap());
        let is_standard = |m: &Vec<u64>| !basis.polys().iter().any(|f| f.exponents(0).iter().zip(m).all(|(a, b)| a <= b));
        for degree in 0..8 {
            prop_assert_eq!(series.coefficient(degree), Integer::from(monomials(4, degree..=degree).filter(is_standard).count()));
        }
    }
}
