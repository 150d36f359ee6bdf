//! The ways that particular fields and matrices take, against Buchberger's algorithm.

use crate::{random, random_order, ring};
use monic_domains::{PrimeField, QQ_I, SeededRng, ZZ};
use monic_euclid::FractionField;
use monic_galois::ExtensionField;
use monic_groebner::{Algorithm, GroebnerBasis, GroebnerField, GroebnerOptions};
use monic_sparse::{SparsePoly, SparsePolyRing};
use proptest::prelude::*;

fn assert_agrees<R: GroebnerField>(generators: &[SparsePoly<R>]) {
    let ring = generators[0].ring();
    let plain = GroebnerOptions::new().with_algorithm(Algorithm::Buchberger).basis(ring, generators).unwrap();
    assert_eq!(GroebnerBasis::new(ring, generators).unwrap(), plain);
}

/// Random generators with up to twice `terms` terms, half of which are multiples of `element`.
fn check_field<R: GroebnerField>(field: R, element: &str, terms: usize, seed: u64) {
    let mut rng = SeededRng::new(seed);
    let ring = ring(field, "x y z", "lex").with_order(random_order(&mut rng)).unwrap();
    let element = ring.parse(element).unwrap();
    let count = 2 + rng.below(2);
    let mut poly = || random(&ring, terms, 2, 3, &mut rng);
    assert_agrees(&(0..count).map(|_| poly() + poly() * &element).collect::<Vec<_>>());
}

proptest! {
    #[test]
    fn shortcuts_agree(seed: u64) {
        check_field(QQ_I, "I/2", 2, seed);
        check_field(FractionField::new(SparsePolyRing::new(ZZ, &["a"]).unwrap()), "1/(a + 1)", 2, seed);
        check_field(ExtensionField::with_degree(PrimeField::new(2 + seed % 2).unwrap(), 4, "a").unwrap(), "a", 12, seed);
    }
}

#[test]
fn matrices_with_many_parts_are_solved() {
    let ring = ring(PrimeField::new(32003).unwrap(), "a b c d e f g h", "grevlex");
    let system = "a^2*c^2 + b^2*d^2 + a*b*c*e + a*b*d*f + 2*a*b*g*h + 3*a*b*e*f, a^4, b^4";
    let generators = crate::parse(&ring, system);
    assert_agrees(&generators);
    let certified = GroebnerOptions::new().with_certify(true).basis(&ring, &generators);
    assert_eq!(certified, GroebnerBasis::new(&ring, &generators));
}

proptest! {
    #[test]
    fn skipping_pairs_by_their_images_agrees_with_reducing_all(seed: u64) {
        let rng = &mut SeededRng::new(seed);
        let field = FractionField::new(ring(ZZ, "a b", "lex"));
        let ring = ring(field, "x y z", "grevlex");
        let [a, b] = ["a", "b"].map(|name| ring.parse(name).unwrap());
        let mut generators: Vec<_> = (0..3).map(|_| random(&ring, 3, 2, 3, rng)).collect();
        generators[0] += &a * random(&ring, 1, 1, 2, rng);
        generators[1] += b;
        let certified = GroebnerOptions::new().with_certify(true).basis(&ring, &generators).unwrap();
        let default = GroebnerBasis::new(&ring, &generators).unwrap();
        prop_assert_eq!(default.polys(), certified.polys());
    }

    #[test]
    fn weighted_homogeneous_ideals_agree_with_buchberger(seed: u64, weights in [1u64..4, 1u64..4, 1u64..4], certify: bool) {
        let rng = &mut SeededRng::new(seed);
        let ring = ring(monic_domains::QQ, "x y z", "lex").with_order(random_order(rng)).unwrap();
        let mut generator = |weight: u64| {
            let weight_of = |monomial: &Vec<u64>| monomial.iter().zip(weights).map(|(e, w)| e * w).sum::<u64>();
            // Without a pure power of z, the z axis lies in the zeros.
            let monomials = monic_sparse::monomials(3, 0..=weight).filter(|m| weight_of(m) == weight && m[0] + m[1] > 0);
            SparsePoly::from_terms(&ring, monomials.map(|m| (m, rng.integer(2).into()))).unwrap()
        };
        let generators = [4, 5, 6].map(&mut generator);
        let direct = GroebnerOptions::new().with_algorithm(Algorithm::Buchberger).with_direct(true);
        let expected = direct.basis(&ring, &generators).unwrap();
        let found = GroebnerOptions::new().with_certify(certify).basis(&ring, &generators).unwrap();
        prop_assert_eq!(found.polys(), expected.polys());
    }
}
