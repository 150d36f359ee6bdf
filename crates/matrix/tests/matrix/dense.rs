use crate::{check_echelon, check_square, of_rank, plain_product, random};
use monic_domains::{
    Complex, Control, Error, Integer, PrimeField, QQ, Rational, Ring, SeededRng, WordIntegersMod, ZZ, ZZ_I, primes,
};
use monic_matrix::DenseMatrix;
use proptest::prelude::*;
use std::time::Duration;

proptest! {
    #[test]
    fn modulo_a_word(seed: u64, bits in prop::sample::select(vec![2, 3, 8, 24, 31, 32, 40, 63]), large: bool) {
        let rng = &mut SeededRng::new(seed);
        let field = if bits == 2 { PrimeField::new(2)? } else { primes::below(1 << bits).next().unwrap() };
        let draw = |rng: &mut SeededRng| rng.below(field.modulus());
        let shape = [(); 3].map(|()| if large { 70 + rng.below(40) } else { rng.below(12) } as usize);
        check_echelon(&of_rank(&field, shape, rng, &draw));
        check_square(&random(&field, shape[0], shape[0], rng, &draw));
    }

    #[test]
    fn over_the_integers(seed: u64, size in 0usize..30, bits in prop::sample::select(vec![1, 5, 31, 70])) {
        let rng = &mut SeededRng::new(seed);
        let draw = |rng: &mut SeededRng| rng.integer(bits);
        let shape = [size + rng.below(3) as usize, size + rng.below(3) as usize, size.saturating_sub(rng.below(3) as usize)];
        check_echelon(&of_rank(&ZZ, shape, rng, &draw));
        check_echelon(&random(&ZZ, size, size + 1, rng, &draw));
        check_square(&random(&ZZ, size, size, rng, &draw));
        prop_assert_eq!(of_rank(&ZZ, [size + 1, size + 1, size], rng, &draw).determinant()?, 0);
    }

    #[test]
    fn over_other_numbers(seed: u64, size in 0usize..11) {
        let rng = &mut SeededRng::new(seed);
        let fraction = |rng: &mut SeededRng| Rational::new(rng.integer(20), rng.below(12) + 1).unwrap();
        check_square(&random(&QQ, size, size, rng, &fraction));
        check_echelon(&of_rank(&QQ, [size, 12, 9], rng, &fraction));
        let gaussian = |rng: &mut SeededRng| Complex { re: rng.integer(2), im: rng.integer(2) };
        check_square(&random(&ZZ_I, size, size, rng, &gaussian));
        check_square(&random(&monic_domains::QQ_I, size / 2, size / 2, rng, &|rng| Complex { re: fraction(rng), im: fraction(rng) }));
    }

    #[test]
    fn with_zero_divisors(seed: u64, size in 0usize..7) {
        let ring = WordIntegersMod::new(12)?;
        let a = random(&ZZ, size, size, &mut SeededRng::new(seed), &|rng| rng.integer(2));
        let image = a.map(ring, |entry| ring.embed(entry));
        prop_assert_eq!(image.determinant()?, ring.embed(&a.determinant()?));
        prop_assert_eq!(image.adjugate()?, a.adjugate()?.map(ring, |entry| ring.embed(entry)));
        prop_assert_eq!(&a * a.adjugate()?, DenseMatrix::identity(ZZ, size)?.scale(&a.determinant()?));
    }
}

#[test]
fn large_integer_matrices_use_blocks() {
    let rng = &mut SeededRng::new(1);
    assert_eq!(of_rank(&ZZ, [50, 50, 49], rng, &|rng| rng.integer(5)).determinant(), Ok(Integer::ZERO));
    check_square(&random(&ZZ, 83, 83, rng, &|rng| rng.integer(2)));
}

#[test]
fn unlucky_primes_are_passed_over() {
    let first = |bound: u64| primes::below(bound).next().unwrap().modulus();
    let transform = monic_matrix::dense::transform_primes().next().unwrap().modulus();
    for prime in [transform, first(1 << 29), first(1 << 30)] {
        let rng = &mut SeededRng::new(prime);
        let mut a = random(&ZZ, 26, 27, rng, &|rng| rng.integer(4));
        (0..26).for_each(|row| a[(row, 3)] *= Integer::from(prime));
        check_echelon(&a);
        let all = Vec::from_iter(0..26);
        check_square(&a.submatrix(&all, &all));
    }
}

#[test]
fn a_small_solution_is_found_and_a_contradiction_noticed() {
    let rng = &mut SeededRng::new(1);
    let a = random(&QQ, 41, 40, rng, &|rng| rng.integer(40).into());
    let x = random(&QQ, 40, 2, rng, &|rng| Rational::new(rng.integer(3), 7).unwrap());
    let mut b = plain_product(&a, &x);
    assert_eq!(a.solve(&b), Ok(Some(x)));
    b[(40, 1)] += 1;
    assert_eq!(a.solve(&b), Ok(None));
}

#[test]
fn bad_input_gets_an_error() {
    assert!(matches!(DenseMatrix::from_i64s(ZZ, &[&[1, 2][..], &[3]]), Err(Error::Domain(_))));
    let wide = DenseMatrix::from_i64s(QQ, &[[1, 2]]).unwrap();
    assert!(wide.determinant().is_err() && wide.inverse().is_err() && wide.checked_mul(&wide).is_err());
    assert!(matches!(DenseMatrix::identity(ZZ, 1 << 40), Err(Error::LimitExceeded(_))));
    let large = random(&ZZ, 100, 100, &mut SeededRng::new(1), &|rng| rng.integer(8));
    assert!(matches!(
        Control::new().with_timeout(Duration::ZERO).run(|| large.determinant()),
        Err(Error::Interrupted(_))
    ));
}
