use crate::integers;
use monic_domains::{BigPrimeField, Integer, IntegersMod, PrimeField, QQ, Rational, Ring, WordIntegersMod, ZZ, axioms};
use monic_domains::{Complex, Field, QQ_I, RR, ZZ_I};
use proptest::prelude::*;

fn images<R: Ring>(ring: &R, values: &[Integer]) -> Vec<R::Element> {
    values.iter().map(|n| ring.embed(n)).chain([ring.zero(), ring.embed_i64(-1)]).collect()
}

proptest! {
    #[test]
    fn gaussian_rings_obey_their_axioms(values in prop::collection::vec(integers(70), 4)) {
        let samples: Vec<_> = values.windows(2).map(|w| Complex { re: w[0].clone(), im: w[1].clone() }).chain([ZZ_I.zero()]).collect();
        axioms::check_euclidean_domain(&ZZ_I, &samples);
        axioms::check_field(&QQ_I, &samples.into_iter().map(|z| Complex { re: z.re.into(), im: z.im.into() }).collect::<Vec<_>>());
    }

    #[test]
    fn floats_round_as_hardware_does(a in -1e3f64..1e3, b in 0.5f64..1.0) {
        let real = |value: f64| RR.nearest(&Rational::from_f64(value).unwrap());
        for b in (-70..70).flat_map(|shift| [b * 2f64.powi(shift), -(2f64.powi(shift))]) {
            let (x, y) = (real(a), real(b));
            prop_assert_eq!([RR.add(&x, &y), RR.mul(&x, &y), RR.div(&x, &y).unwrap()], [a + b, a * b, a / b].map(real));
            prop_assert_eq!(x.cmp(&y), a.total_cmp(&b));
            let (digits, scale) = RR.to_decimal(&y);
            prop_assert_eq!(format!("{digits}e{scale}").parse(), Ok(b));
        }
    }

    #[test]
    fn every_ring_obeys_its_axioms(values in prop::collection::vec(integers(200), 4)) {
        axioms::check_euclidean_domain(&ZZ, &images(&ZZ, &values));
        let fractions: Vec<_> = values.windows(2).filter_map(|w| Rational::new(w[0].clone(), w[1].clone()).ok()).collect();
        axioms::check_field(&QQ, &[fractions, images(&QQ, &[])].concat());
        for p in [2, 3, (1 << 32) - 5, (1 << 32) + 15, (1 << 63) - 25, u64::MAX - 58] {
            let field = PrimeField::new(p).unwrap();
            axioms::check_finite_field(&field, &images(&field, &values));
            prop_assert_eq!(Integer::from(field.embed(&values[0])), &values[0] % Integer::from(p));
        }
        for n in [4, 6, 1 << 32, 1 << 63, u64::MAX] {
            let ring = WordIntegersMod::new(n).unwrap();
            axioms::check_ring(&ring, &images(&ring, &values));
        }
        let field = BigPrimeField::new((Integer::ONE << 127) - 1).unwrap();
        axioms::check_finite_field(&field, &images(&field, &values));
        let ring = IntegersMod::new(Integer::from(6).pow(40)).unwrap();
        axioms::check_ring(&ring, &images(&ring, &values));
    }
}

#[test]
fn bad_moduli_are_refused() {
    assert!([0, 1, 6].into_iter().all(|n| PrimeField::new(n).is_err() && BigPrimeField::new(n).is_err()));
    assert!(IntegersMod::new(-5).is_err() && WordIntegersMod::new(1).is_err());
}

#[test]
fn decimals_of_any_size_are_short() {
    for (digits, scale) in [(25, -2), (-1234567, 0), (7, 300_000), (-31, -300_000)] {
        let value = Rational::from(10).checked_pow(scale).unwrap() * digits;
        assert_eq!(RR.to_decimal(&RR.nearest(&value)), (digits.into(), scale));
    }
}
