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
fn a_surface_times_a_number_field_splits_over_that_field() {
    let ring = ring(QQ, "x y z a b", "grevlex");
    let ideal = |text: &str| GroebnerBasis::new(&ring, &parse(&ring, &format!("{text}, a^8 + 1, b^2 - 3"))).unwrap();
    // The square root of 2 is a^2 - a^6.
    let cases: [(&str, &[&str]); 6] = [
        ("y^2 - x*z^2 - 1", &["y^2 - x*z^2 - 1"]),
        ("(x*y^3 - z^2 - a)^2", &["x*y^3 - z^2 - a"]),
        ("x^2*y^2 - 3*(z^3 + 1)^2", &["x*y - b*(z^3 + 1)", "x*y + b*(z^3 + 1)"]),
        ("y^2 - 2*(x*z^2 + 1)^2", &["y - (a^2 - a^6)*(x*z^2 + 1)", "y + (a^2 - a^6)*(x*z^2 + 1)"]),
        ("y^4 + x^4*z^4", &["y - a^2*x*z", "y + a^2*x*z", "y - a^6*x*z", "y + a^6*x*z"]),
        ("y^2 - 6*x^2*z^4", &["y - (a^2 - a^6)*b*x*z^2", "y + (a^2 - a^6)*b*x*z^2"]),
    ];
    for (text, expected) in cases {
        let primes = ideal(text).minimal_primes().unwrap();
        assert_eq!(primes.len(), expected.len(), "{text}");
        assert!(expected.iter().all(|prime| primes.contains(&ideal(prime))), "{text}");
    }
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
    fn products_of_linear_forms_have_the_minimal_choices_of_factors_as_primes(seed: u64) {
        let mut rng = SeededRng::new(seed);
        let ring = ring(QQ, "v w x y z", "grevlex");
        let forms = parse(&ring, "v, w, x, y, z, v + w, x - y, w + z - 1, v - 1");
        let factors = [(); 4].map(|()| [(); 3].map(|()| forms[rng.below(9) as usize].clone()));
        let ideal = |generators: &[_]| GroebnerBasis::new(&ring, generators).unwrap();
        let choice = |index: usize| ideal(&[0, 1, 2, 3].map(|i| factors[i][index / 3usize.pow(i as u32) % 3].clone()));
        let choices: Vec<_> = (0..81).map(choice).filter(|choice| !choice.is_unit()).collect();
        let is_minimal = |prime: &&GroebnerBasis<_>| {
            choices.iter().all(|other| other == *prime || !other.polys().iter().all(|f| prime.contains(f).unwrap()))
        };
        let mut expected: Vec<_> = choices.iter().filter(is_minimal).map(ToString::to_string).collect();
        expected.sort();
        expected.dedup();
        let primes = ideal(&factors.each_ref().map(|[f, g, h]| f * g * h)).minimal_primes().unwrap();
        let mut found: Vec<_> = primes.iter().map(ToString::to_string).collect();
        found.sort();
        prop_assert_eq!(found, expected);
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
