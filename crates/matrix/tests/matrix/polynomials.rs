use crate::{check_echelon, check_square, of_rank, random};
use monic_domains::{PrimeField, QQ, Ring, SeededRng, ZZ};
use monic_euclid::{Fraction, FractionField, PolyDomain, SparseGcd};
use monic_matrix::{DenseMatrix, MatrixArithmetic};
use monic_sparse::{MonomialOrder, SparsePoly, SparsePolyRing};
use proptest::prelude::*;

fn polynomial<R: SparseGcd>(ring: &SparsePolyRing<R>, terms: u64, degree: u64, rng: &mut SeededRng) -> SparsePoly<R> {
    let term = |_| {
        let mut exponents = vec![0; ring.variable_count()];
        (0..rng.below(degree + 1)).for_each(|_| exponents[rng.below(ring.variable_count() as u64) as usize] += 1);
        let numerator = ring.base().embed(&rng.integer(12));
        (exponents, ring.base().exact_div(&numerator, &ring.base().embed_i64(2)).unwrap_or(numerator))
    };
    SparsePoly::from_terms(ring, (0..terms).map(term)).unwrap()
}

fn check_over<R: SparseGcd + MatrixArithmetic>(
    base: R,
    variables: usize,
    size: usize,
    terms: u64,
    rng: &mut SeededRng,
) {
    let ring = SparsePolyRing::anonymous(base, variables).with_order(MonomialOrder::GrevLex).unwrap();
    let domain = PolyDomain::new(ring.clone());
    check_square(&random(&domain, size, size, rng, &|rng| polynomial(&ring, terms, 4 - variables as u64, rng)));
    check_echelon(&of_rank(&domain, [size, size + 1, 4], rng, &|rng| polynomial(&ring, terms, 1, rng)));
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(ProptestConfig::default().cases / 2))]

    #[test]
    fn minors_of_polynomials(seed: u64, variables in 1usize..4, size in 0usize..8, terms in 1u64..6, base in 0..4) {
        let rng = &mut SeededRng::new(seed);
        match base {
            0 => check_over(PrimeField::new([2, 13, 1009, (1 << 61) - 1][seed as usize % 4])?, variables, size, terms, rng),
            1 => check_over(QQ, variables, size.min(5), terms, rng),
            _ => check_over(ZZ, variables, size, terms, rng),
        }
    }

    #[test]
    fn rational_functions(seed: u64, size in 0usize..4) {
        let ring = SparsePolyRing::anonymous(ZZ, 2);
        let draw = |rng: &mut SeededRng| {
            let denominator = ring.variable(rng.below(2) as usize) + ring.embed_i64(rng.below(2) as i64);
            Fraction::new(&polynomial(&ring, 2, 1, rng), &denominator).unwrap()
        };
        let (field, rng) = (FractionField::new(ring.clone()), &mut SeededRng::new(seed));
        check_square(&random(&field, size, size, rng, &draw));
        check_echelon(&of_rank(&field, [size, 4, 2], rng, &draw));
    }
}

#[test]
fn a_vandermonde_determinant_is_the_product_of_differences() {
    let ring = SparsePolyRing::anonymous(ZZ, 6);
    let a = DenseMatrix::from_fn(ring.clone(), 6, 6, |i, j| ring.pow(&ring.variable(i), j as u64)).unwrap();
    let differences =
        (0..6).flat_map(|i| (0..i).map(move |j| (i, j))).map(|(i, j)| ring.variable(i) - ring.variable(j));
    assert_eq!(a.determinant().unwrap(), ring.product(differences.collect()));
}

#[test]
fn a_long_band_of_symbols_follows_its_recurrence() {
    let ring = SparsePolyRing::anonymous(ZZ, 3);
    let entry = |i: usize, j: usize| if i.abs_diff(j) > 1 { ring.zero() } else { ring.variable(1 + i - j) };
    let [older, old, new] =
        [58, 59, 60].map(|n| DenseMatrix::from_fn(ring.clone(), n, n, entry).unwrap().determinant().unwrap());
    assert_eq!(new, ring.variable(1) * old - ring.variable(0) * ring.variable(2) * older);
}
