use monic_dense::{DenseArithmetic, DensePoly};
use monic_domains::{Error, PrimeField, QQ, Rational, Result, SeededRng, ZZ};
use proptest::prelude::*;

/// A series that starts with x, and has this many more terms.
fn random<R: DenseArithmetic>(ring: &R, terms: usize, seed: u64) -> DensePoly<R> {
    let mut rng = SeededRng::new(seed);
    let rest = (0..terms).map(|_| ring.embed(&rng.integer(3)));
    DensePoly::new(ring.clone(), [ring.zero(), ring.one()].into_iter().chain(rest).collect())
}

fn check_identities<R: DenseArithmetic>(f: &DensePoly<R>, len: usize) -> Result<()> {
    let (cut, shorter) = (f.truncated(len), len.saturating_sub(1));
    let slope_is =
        |g: &DensePoly<R>, factor: &DensePoly<R>| g.derivative() == f.derivative().mul_truncated(factor, shorter);
    let exp = f.exp_series(len)?;
    let [sin, cos, sinh, cosh] = [f.sin_series(len)?, f.cos_series(len)?, f.sinh_series(len)?, f.cosh_series(len)?];
    assert!(slope_is(&exp, &exp) && slope_is(&sin, &cos) && slope_is(&cos, &-&sin) && &sinh + &cosh == exp);
    assert_eq!(f.tan_series(len)?.mul_truncated(&cos, len), sin);
    assert_eq!(f.tanh_series(len)?.mul_truncated(&cosh, len), sinh);
    assert_eq!((f + 1).log_series(len)?.exp_series(len)?, (f + 1).truncated(len));
    assert!(sin.asin_series(len)? == cut && sinh.asinh_series(len)? == cut);
    assert!(f.atan_series(len)?.tan_series(len)? == cut && f.atanh_series(len)?.tanh_series(len)? == cut);
    Ok(())
}

fn check_algebraic<R: DenseArithmetic>(f: &DensePoly<R>, len: usize) -> Result<()> {
    let (one, square) = (DensePoly::one(f.ring().clone()).truncated(len), (f + 1).pow_truncated(2, len)?);
    assert_eq!((f + 1).pow_series(&Rational::new(2, 3)?, len)?.pow_truncated(3, len)?, square);
    assert_eq!(
        (f + 1).pow_series(&Rational::new(-2, 5)?, len)?.pow_truncated(5, len)?.mul_truncated(&square, len),
        one
    );
    assert_eq!(f.compose_series(&f.revert_series(len)?, len)?, DensePoly::variable(f.ring().clone()).truncated(len));
    let outer = f.truncated(9) + 1;
    assert_eq!(outer.compose_series(f, len)?, outer.compose(f)?.truncated(len));
    Ok(())
}

proptest! {
    #[test]
    fn functions_satisfy_their_equations(seed: u64, terms in 0usize..400, len in 0usize..400) {
        let f = random(&PrimeField::new(1009)?, terms, seed);
        check_identities(&f, len)?;
        check_algebraic(&f, len)?;
        check_algebraic(&random(&PrimeField::new(2)?, terms, seed), len)?;
    }

    #[test]
    fn pade_recovers_a_fraction(seed: u64, m in 0usize..6, n in 0usize..6) {
        let (p, q) = (random(&QQ, m, seed), random(&QQ, n, !seed) + 1);
        let [top, bottom] = p.div_series(&q, 20)?.pade(m + 2, n + 3)?;
        prop_assert!(&top * &q == &bottom * &p && bottom.len() <= q.len() && bottom.coefficient(0).is_one());
    }
}

#[test]
fn rational_series_on_both_sides_of_the_cut_off() -> Result<()> {
    for (terms, len) in [(0, 0), (0, 1), (3, 2), (3, 12), (60, 50)] {
        check_identities(&random(&QQ, terms, 1), len)?;
        check_algebraic(&random(&QQ, terms, 1), len)?;
    }
    let root = DensePoly::from_i64s(QQ, &[4, 1]).pow_series(&Rational::new(1, 2)?, 3)?;
    assert_eq!(root.to_string(), "-x**2/64 + x/4 + 2");
    Ok(())
}

#[test]
fn a_series_outside_its_ring_is_refused() {
    let x = DensePoly::variable(ZZ);
    assert!(matches!(x.exp_series(3), Err(Error::NotInvertible(_))));
    assert!(matches!(x.log_series(3), Err(Error::Domain(_))));
    assert!(matches!((&x * &x).revert_series(3), Err(Error::NotInvertible(_))));
    let x = DensePoly::variable(PrimeField::new(5).unwrap());
    assert!(x.exp_series(5).is_ok() && x.exp_series(6).is_err() && x.exp_series(1 << 40).is_err());
    assert!((&x + 1).log_series(6).is_err());
}

#[test]
fn constructors_reduce_residues() {
    let field = PrimeField::new(7).unwrap();
    assert_eq!(DensePoly::new(field, vec![10, 1, 7]), DensePoly::from_i64s(field, &[3, 1]));
    assert_eq!(DensePoly::from_terms(field, [(0, 10), (0, u64::MAX)]), Ok(DensePoly::from_i64s(field, &[4])));
}
