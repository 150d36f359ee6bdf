use crate::{parse, random, random_order, ring};
use monic_domains::{PrimeField, QQ, Ring, SeededRng};
use monic_groebner::{GroebnerBasis, gcd_by_intersection, lcm_by_intersection};
use monic_sparse::{SparsePolyRing, monomials};
use proptest::prelude::*;

#[test]
fn operations_give_the_textbook_ideals() {
    for order in ["lex", "grevlex"] {
        let space = ring(QQ, "x y z", order);
        let ideal = |list| GroebnerBasis::new(&space, &parse(&space, list)).unwrap();
        assert_eq!(ideal("x, y").intersection(&ideal("z, y")).unwrap(), ideal("y, x*z"));
        assert_eq!(ideal("x, y").product(&ideal("z, y")).unwrap(), ideal("x*z, x*y, y*z, y^2"));
        assert_eq!(ideal("x").sum(&ideal("x - y")).unwrap(), ideal("x, y"));
        assert_eq!(ideal("x^3, x*y^2").quotient(&ideal("x, y")).unwrap(), ideal("x^3, x^2*y, x*y^2"));
        assert_eq!(ideal("x^3, x*y^2").saturation(&ideal("x, y")).unwrap(), ideal("x"));
        assert_eq!(ideal("x").quotient(&ideal("")).unwrap(), ideal("1"));
        assert_eq!(ideal("").saturation(&ideal("x")).unwrap(), ideal(""));
        assert_eq!(ideal("y - x^2, z - x^3").eliminate(&[0]).unwrap(), ideal("y^3 - z^2"));
        assert_eq!(ideal("y - x^2, z - x^3").eliminate(&[1]).unwrap(), ideal("z - x^3"));
        assert_eq!(ideal("y - x^2, z - x^3").eliminate(&[0, 1, 2]).unwrap(), ideal(""));
        assert_eq!(ideal("y - x^2, z - x^3").degree(), Ok(3.into()));
    }
}

proptest! {
    #[test]
    fn gcds_find_common_factors(seed: u64) {
        let rng = &mut SeededRng::new(seed);
        let ring = SparsePolyRing::anonymous(PrimeField::new(101).unwrap(), 3).with_order(random_order(rng)).unwrap();
        let [f, common] = [0; 2].map(|_| random(&ring, 3, 2, 8, rng));
        let (a, b) = (&f * &common, (&f * ring.variable(0) + ring.one()) * &common);
        prop_assert_eq!(gcd_by_intersection(&a, &b).unwrap(), common.monic().unwrap());
        prop_assert_eq!(lcm_by_intersection(&a, &b).unwrap(), (b * f).monic().unwrap());
    }

    #[test]
    fn dimension_and_degree_match_the_hilbert_function(seed: u64) {
        let rng = &mut SeededRng::new(seed);
        let ring = ring(PrimeField::new(101).unwrap(), "x y z t", "grevlex");
        let generators: Vec<_> = (0..rng.below(7)).map(|_| random(&ring, 1, 3, 8, rng)).collect();
        let basis = GroebnerBasis::new(&ring, &generators).unwrap();
        let is_standard = |m: &Vec<u64>| basis.polys().iter().all(|f| f.exponents(0).iter().zip(m).any(|(a, b)| a > b));
        let mut counts: Vec<i64> = (12..18).map(|degree| monomials(4, 0..=degree).filter(is_standard).count() as i64).collect();
        for _ in 0..basis.dimension().unwrap().unwrap_or(0) {
            counts = counts.windows(2).map(|pair| pair[1] - pair[0]).collect();
        }
        prop_assert!(counts.iter().all(|&count| basis.degree().unwrap() == count && (count == 0) == basis.is_unit()));
    }

    #[test]
    fn multiplication_matrices_hold_normal_forms(seed: u64) {
        let rng = &mut SeededRng::new(seed);
        let ring = SparsePolyRing::anonymous(PrimeField::new(101).unwrap(), 3).with_order(random_order(rng)).unwrap();
        let generators: Vec<_> = (0..3).map(|i| ring.variable(i).pow(3).unwrap() + random(&ring, 4, 2, 8, rng)).collect();
        let basis = GroebnerBasis::new(&ring, &generators).unwrap();
        let standard = basis.standard_monomials().unwrap();
        prop_assert!(basis.is_zero_dimensional() && standard.len() == 27);
        for (variable, matrix) in basis.multiplication_matrices().unwrap().into_iter().enumerate() {
            for (monomial, row) in standard.iter().zip(matrix) {
                prop_assert_eq!(basis.coordinates(&ring.variable(variable).mul_term(monomial, &1).unwrap()).unwrap(), row);
            }
        }
    }
}
