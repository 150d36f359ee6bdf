use crate::{of_rank, random};
use monic_dense::{DensePoly, DensePolyRing};
use monic_domains::{Integer, PrimeField, Ring, SeededRng, ZZ};
use monic_matrix::DenseMatrix;
use proptest::prelude::*;

fn subsets(count: usize, size: usize) -> Vec<Vec<usize>> {
    let members = |set: u32| (0..count).filter(|i| set >> i & 1 == 1).collect::<Vec<_>>();
    (0..1 << count).map(members).filter(|subset| subset.len() == size).collect()
}

proptest! {
    #[test]
    fn the_hermite_form_is_reduced_and_equivalent(seed: u64, height in 0usize..8, width in 0usize..8, rank in 0usize..8) {
        let a = of_rank(&ZZ, [height, width, rank], &mut SeededRng::new(seed), &|rng| rng.integer(3));
        let (form, transform) = a.hermite_decomposition()?;
        prop_assert!(form == a.hermite_form()? && form == &transform * &a && transform.determinant()?.abs() == 1);
        for (row, pivot) in a.rref_with_denominator()?.2.into_iter().enumerate() {
            prop_assert_eq!(form.row(row).iter().position(|entry| !entry.is_zero()), Some(pivot));
            prop_assert!(form[(row, pivot)] > 0);
            prop_assert!((0..row).all(|above| form[(above, pivot)] >= 0 && form[(above, pivot)] < form[(row, pivot)]));
        }
    }

    #[test]
    fn invariant_factors_multiply_to_the_gcds_of_minors(seed: u64, height in 1usize..5, width in 1usize..6) {
        let a = of_rank(&ZZ, [height, width, 4], &mut SeededRng::new(seed), &|rng| rng.integer(2));
        let factors = a.invariant_factors()?;
        prop_assert_eq!(factors.len(), a.rank()?);
        for size in 1..=factors.len() {
            let mut gcd = Integer::ZERO;
            for rows in subsets(height, size) {
                for columns in subsets(width, size) {
                    gcd = gcd.gcd(&a.submatrix(&rows, &columns).determinant()?);
                }
            }
            prop_assert_eq!(gcd, ZZ.product(factors[..size].to_vec()));
        }
    }

    #[test]
    fn the_last_invariant_factor_annihilates(seed: u64, size in 1usize..7) {
        let field = PrimeField::new(2)?;
        let ring = DensePolyRing::new(field, "x");
        let a = random(&field, size, size, &mut SeededRng::new(seed), &|rng| rng.below(2));
        let pencil = DenseMatrix::from_fn(ring.clone(), size, size, |i, j| DensePoly::new(field, vec![a[(i, j)], u64::from(i == j)]))?;
        let factors = pencil.invariant_factors()?;
        prop_assert_eq!(ring.product(factors.clone()), a.characteristic_polynomial()?);
        let mut value = DenseMatrix::zero(field, size, size)?;
        for (degree, c) in factors[size - 1].coefficients().iter().enumerate() {
            value += a.pow(degree as u64)?.scale(c);
        }
        prop_assert!(value.is_zero() && factors.windows(2).all(|pair| pair[1].rem(&pair[0]).is_ok_and(|r| r.is_zero())));
    }
}
