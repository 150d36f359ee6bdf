use crate::{length, random};
use monic_dense::{DenseArithmetic, DensePoly};
use monic_domains::{Error, PrimeField, SeededRng, ZZ};
use proptest::prelude::*;

fn naive<R: DenseArithmetic>(f: &DensePoly<R>, g: &DensePoly<R>) -> DensePoly<R> {
    let mut product = vec![f.ring().zero(); f.len() + g.len()];
    for (i, a) in f.coefficients().iter().enumerate() {
        g.coefficients().iter().enumerate().for_each(|(j, b)| f.ring().add_mul(&mut product[i + j], a, b));
    }
    f.with(product)
}

fn check_products<R: DenseArithmetic>(ring: R, seed: u64, [m, n]: [usize; 2]) {
    let rng = &mut SeededRng::new(seed);
    let (f, g) = (random(&ring, rng, m), random(&ring, rng, n));
    let product = naive(&f, &g);
    assert!(&f * &g == product, "{ring} {m} {n}");
    assert!(&g * &g == naive(&g, &g));
    assert!(f.mul_truncated(&g, n) == product.truncated(n));
    if !f.is_zero() && !g.is_zero() {
        assert!(f.with(monic_dense::karatsuba(&ring, f.coefficients(), g.coefficients())) == product);
    }
}

fn check_powers<R: DenseArithmetic>(ring: R, seed: u64) {
    let rng = &mut SeededRng::new(seed);
    let (len, exponent) = (length(rng, 3), rng.below(12));
    let f = random(&ring, rng, len).inflate(1 + len % 2).unwrap().shift_left(len % 3);
    assert!(f.pow(exponent) == DensePoly::product(&ring, &vec![f; exponent as usize]));
}

proptest! {
    #[test]
    fn products_match_the_definition(seed: u64) {
        let rng = &mut SeededRng::new(seed);
        let lens = [length(rng, 8), length(rng, 7)];
        for_each_ring!(check_products(seed, lens));
        for_each_ring!(check_powers(seed));
    }
}

#[test]
fn unbalanced_products_go_in_pieces() {
    for_each_ring!(check_products(1, [2200, 60]));
}

#[test]
fn a_threaded_product_evaluates_right() {
    let field = PrimeField::new(u64::MAX - 58).unwrap();
    let rng = &mut SeededRng::new(3);
    let (f, g) = (random(&ZZ, rng, 9000), random(&ZZ, rng, 8000));
    let product = (&f * &g).embed_in(&field);
    let [f, g] = [f, g].map(|f| f.embed_in(&field));
    assert!(product == &f * &g);
    assert_eq!(product.evaluate(&12345), field.arithmetic().mul(f.evaluate(&12345), g.evaluate(&12345)));
}

#[test]
fn huge_powers_and_mixed_rings_are_refused() {
    for text in ["(x + 1)^1000000", "x^(10^12)", "(x + 1)^(2^63)"] {
        assert!(matches!(DensePoly::parse(ZZ, "x", text), Err(Error::LimitExceeded(_))), "{text}");
    }
    let [f, g] = [5, 7].map(|p| DensePoly::variable(PrimeField::new(p).unwrap()));
    assert!(matches!(f.checked_mul(&g), Err(Error::UnificationFailed(_))));
}

#[test]
fn a_deadline_stops_one_long_product_and_spares_a_short_one() {
    let (field, late) = (PrimeField::new(7).unwrap(), monic_domains::Control::new().with_timeout(Default::default()));
    let [short, long] = [100, 1 << 17].map(|len| DensePoly::new(field, vec![1; len + 1]));
    assert!(matches!(late.run(|| Ok(&long * &long)), Err(Error::Interrupted(_))));
    assert_eq!(late.run(|| Ok(&short * &short)), Ok(naive(&short, &short)));
    assert_eq!((&long * &long).coefficient(1000), 1001 % 7);
}
