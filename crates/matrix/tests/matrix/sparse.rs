use crate::random;
use monic_domains::{Field, PrimeField, QQ, SeededRng};
use monic_matrix::{DenseMatrix, MatrixArithmetic, SparseMatrix};
use proptest::prelude::*;

fn compare<F: MatrixArithmetic + Field>(field: F, height: usize, width: usize, rng: &mut SeededRng) {
    let mut a = random(&field, height, width, rng, &|rng| field.embed_i64(if rng.below(20) == 0 { 3 } else { 0 }));
    let shift = rng.below(5) as usize;
    if rng.below(2) == 0 && width > 0 {
        (0..height).for_each(|i| a[(i, (i + shift) % width)] = field.embed_i64(2 * i as i64 + 1));
    }
    let b = random(&field, height, 2, rng, &|rng| field.embed_i64(rng.below(2) as i64));
    let sparse = SparseMatrix::from(a.clone());
    let (form, pivots) = a.rref().unwrap();
    assert_eq!(sparse.rank(), Ok(pivots.len()));
    assert_eq!(sparse.rref(), Ok((form.into(), pivots)));
    assert_eq!(sparse.null_space(), a.null_space().map(Into::into));
    assert_eq!(sparse.determinant(), a.determinant());
    assert_eq!(sparse.inverse(), a.inverse().map(Into::into));
    assert_eq!(sparse.solve(&b.clone().into()), a.solve(&b).map(|found| found.map(Into::into)));
    assert_eq!(sparse.checked_mul(&sparse.transpose()), Ok((&a * a.transpose()).into()));
    assert_eq!(sparse.checked_sub(&sparse), DenseMatrix::zero(field, height, width).map(Into::into));
}

proptest! {
    #[test]
    fn sparse_elimination_matches_dense(seed: u64, height in 0usize..40, width in 0usize..40) {
        let rng = &mut SeededRng::new(seed);
        compare(PrimeField::new(2)?, height, width, rng);
        compare(PrimeField::new(101)?, height, height, rng);
        compare(QQ, height, width, rng);
        compare(QQ, width, width, rng);
    }
}

/// Taking the columns in order would fill this matrix, which would pass the limit.
#[test]
fn an_arrow_stays_sparse() {
    let (field, size) = (PrimeField::new(1_000_003).unwrap(), 3000);
    let arms = (1..size).flat_map(|i| [(0, i, 1), (i, 0, 1)]);
    let a = SparseMatrix::from_entries(field, size, size, arms.chain((0..size).map(|i| (i, i, 2)))).unwrap();
    let x = SparseMatrix::from_entries(field, size, 1, (0..size).map(|i| (i, 0, i as u64))).unwrap();
    let mut limits = monic_domains::Limits::default();
    limits.bytes = 1 << 20;
    let found = monic_domains::Control::new().with_limits(limits).run(|| a.solve(&a.checked_mul(&x)?));
    assert_eq!(found, Ok(Some(x)));
}
