use monic_dense::{DenseArithmetic, DensePoly};
use monic_domains::{Control, Error, Limits, PrimeField, QQ, Rational, Result, SeededRng, WordIntegersMod, ZZ};
use monic_expr::ExprRing;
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

type Function<R> = fn(&DensePoly<R>, usize) -> Result<DensePoly<R>>;

fn functions<R: DenseArithmetic>() -> [Function<R>; 12] {
    [
        |f, len| (f + 1).log_series(len),
        DensePoly::exp_series,
        DensePoly::sin_series,
        DensePoly::cos_series,
        DensePoly::tan_series,
        DensePoly::sinh_series,
        DensePoly::cosh_series,
        DensePoly::tanh_series,
        DensePoly::asin_series,
        DensePoly::atan_series,
        DensePoly::asinh_series,
        DensePoly::atanh_series,
    ]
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
    fn residues_of_a_series_are_those_of_the_rational_one(
        seed: u64,
        modulus in prop::sample::select(vec![2u64, 3, 5, 7, 15, 49]),
        valuation in 1usize..9,
        len in 0usize..24,
    ) {
        let ring = WordIntegersMod::new(modulus)?;
        let least_prime = (2..).find(|p| modulus % p == 0).unwrap() as usize;
        let f = random(&ZZ, 6, seed).shift_left(valuation - 1);
        for (index, (modular, rational)) in functions().into_iter().zip(functions()).enumerate() {
            let exact = rational(&f.embed_in(&QQ), len)?;
            let residues = exact.try_map(ring, |c| ring.read(&QQ.to_expr(c)));
            match modular(&f.embed_in(&ring), len) {
                Ok(found) => prop_assert_eq!(Ok(found), residues, "function {}", index),
                Err(error) => prop_assert!(len > least_prime * valuation, "function {index}: {error}"),
            }
        }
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
fn a_root_whose_degree_is_the_characteristic_is_constant_or_refused() -> Result<()> {
    let f = DensePoly::parse(PrimeField::new(3)?, "x", "1 + 2*x + x^4")?;
    assert!(matches!(f.pow(9)?.pow_series(&Rational::new(2, 9)?, 6), Err(Error::NotInvertible(_))));
    assert!(f.pow(27)?.pow_series(&Rational::new(2, 9)?, 3)?.is_one());
    assert!(matches!(f.pow_series(&Rational::new(1, 3)?, 2), Err(Error::NotInvertible(_))));
    Ok(())
}

#[test]
fn a_series_is_refused_by_its_forecast_only_if_it_cannot_fit() {
    let mut limits = Limits::default();
    limits.bytes = 1 << 20;
    let control = Control::new().with_limits(limits);
    let x = DensePoly::variable(QQ);
    // The first 1300 coefficients of the exponential fill 0.85 MiB.
    assert!(control.run(|| x.exp_series(1300)).is_ok());
    assert!(matches!(control.run(|| x.exp_series(20_000)), Err(Error::LimitExceeded(_))));
    assert_eq!(control.run(|| (&x + 1).pow_series(&2000.into(), 20_000)), (&x + 1).pow(2000));
}

#[test]
fn constructors_reduce_residues() {
    let field = PrimeField::new(7).unwrap();
    assert_eq!(DensePoly::new(field, vec![10, 1, 7]), DensePoly::from_i64s(field, &[3, 1]));
    assert_eq!(DensePoly::from_terms(field, [(0, 10), (0, u64::MAX)]), Ok(DensePoly::from_i64s(field, &[4])));
}
