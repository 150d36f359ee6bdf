use crate::integers;
use monic_domains::{Integer, Rational};
use proptest::prelude::*;

proptest! {
    #![proptest_config(ProptestConfig::with_cases(1000))]

    #[test]
    fn agrees_with_machine_arithmetic(a in integers(64), b in integers(64)) {
        let (x, y) = (a.to_i128().unwrap(), b.to_i128().unwrap());
        prop_assert_eq!(&a + &b, Integer::from(x + y));
        prop_assert_eq!(a.clone() - &b, Integer::from(x - y));
        prop_assert_eq!(-&a, Integer::from(-x));
        prop_assert_eq!((&a * &b).to_i128(), x.checked_mul(y));
        prop_assert_eq!(a.cmp(&b), x.cmp(&y));
        prop_assert_eq!(a.clone() >> 7, Integer::from(x >> 7));
        prop_assert_eq!(&a << 7, Integer::from(x << 7));
        prop_assert_eq!(a.to_f64(), x as f64);
        prop_assert_eq!(Integer::from_f64(x as f64), Some(Integer::from(x as f64 as i128)));
        prop_assert_eq!(a.to_string(), x.to_string());
    }

    #[test]
    fn a_factor_is_removed_as_often_as_it_was_put_in(a in integers(100), factor in integers(70), count in 0u32..70) {
        let rest = &a * &factor + 1;
        let expected = if factor.abs() > 1 { (count.into(), rest.clone()) } else { (0, &rest * factor.pow(count)) };
        prop_assert_eq!((rest * factor.pow(count)).remove_factor(&factor), Ok(expected));
    }

    #[test]
    fn division_rounds_down(a in integers(300), b in integers(150)) {
        prop_assume!(!b.is_zero());
        let (q, r) = a.div_rem(&b);
        prop_assert!(r.cmp_abs(&b).is_lt() && r.signum() * b.signum() >= 0);
        prop_assert_eq!(&q * &b + &r, a.clone());
        prop_assert_eq!((&a % &b, a.clone() % &b), (r.clone(), r));
        prop_assert_eq!((&a * &b).div_by_factor(&b), a.clone());
        prop_assert_eq!(&a >> 70, &a / (Integer::ONE << 70));
        let symmetric = a.symmetric_rem(&b.abs());
        prop_assert!((&symmetric - &a).is_multiple_of(&b) && -b.abs() < &symmetric * 2 && symmetric * 2 <= b.abs());
    }

    #[test]
    fn roots_inverses_and_text(a in integers(300), m in integers(150), n in 1u32..6) {
        prop_assert_eq!(a.to_string().parse(), Ok(a.clone()));
        prop_assert_eq!(Integer::from_limbs(a.is_negative(), &a.limbs()), a.clone());
        let root = a.abs().root(n).unwrap();
        prop_assert!(root.pow(n) <= a.abs() && (root + 1).pow(n) > a.abs());
        prop_assert_eq!(a.pow(3).exact_root(3), Some(a.clone()));
        let m = m.abs() + 2;
        prop_assert_eq!(a.pow_mod(&n.into(), &m), Some(a.pow(n) % &m));
        prop_assert_eq!(a.inverse_mod(&m).map(|inverse| inverse * &a % &m), a.gcd(&m).is_one().then_some(Integer::ONE));
    }

    #[test]
    fn floats_convert_exactly(value in any::<f64>()) {
        prop_assert_eq!(Rational::from_f64(value).map(|exact| exact.to_f64()), Some(value));
    }
}

#[test]
fn bad_text_is_refused() {
    for text in ["", "-", "1_000", " 1", "12a", "--1", "1.5", "99999999999999999999_9"] {
        assert_eq!(text.parse::<Integer>().map_err(|error| error.kind()), Err("ParseError"), "{text}");
    }
    assert_eq!("1/0".parse::<Rational>().map_err(|error| error.kind()), Err("DivisionByZero"));
    assert_eq!(Integer::binomial(50, 25), 126_410_606_437_752);
}

#[test]
fn gcds_of_half_a_million_bits_have_cofactors() {
    let mut rng = monic_domains::SeededRng::new(1);
    for bits in [(1 << 19) - 2000, (1 << 19) + 2000] {
        let common = rng.natural(1000) + 1;
        let (a, b) = (rng.integer(bits) * &common, rng.integer(bits) * &common);
        let (s, t, gcd) = a.gcdex(&b);
        assert!(gcd == a.gcd(&b) && s * &a + t * &b == gcd && a.is_multiple_of(&gcd) && b.is_multiple_of(&gcd));
    }
}

#[test]
fn folds_and_reused_memory_match_the_operators() {
    let values = [Integer::ZERO, Integer::from(-3), Integer::from(i64::MIN), (Integer::ONE << 200) + 1];
    assert_eq!(values.iter().sum::<Integer>(), &values[1] + &values[2] + &values[3]);
    assert_eq!((1..5).map(|k| Rational::new(k, k + 1).unwrap()).product::<Rational>(), Rational::new(1, 5).unwrap());
    for (old, a, b) in (0..64).map(|i| (&values[i % 4], &values[i / 4 % 4], &values[i / 16])) {
        let mut targets = [(); 3].map(|()| old.clone());
        targets[0].set_product(a, b);
        targets[1].set_shifted(a, 70);
        targets[2].set_shifted(a, -70);
        assert_eq!(targets, [a * b, a << 70, a >> 70]);
    }
}

proptest::proptest! {
    /// The standard library reads decimals with correct rounding.
    #[test]
    fn fractions_round_to_the_nearest_f64(digits: i128, scale in -370i64..290) {
        let value = monic_domains::Rational::from(10).checked_pow(scale)? * monic_domains::Rational::from(digits);
        let expected: f64 = format!("{digits}e{scale}").parse()?;
        assert_eq!(value.to_f64(), expected);
        if let Some(integer) = value.as_integer() {
            assert_eq!(integer.to_f64(), expected);
        }
        if expected.is_normal() {
            assert_eq!(monic_domains::RR.nearest(&value).to_f64(), expected);
        }
    }
}

#[test]
fn ties_and_the_ends_of_the_range_round_to_even() {
    let value = |mantissa: i64, exponent| monic_domains::Rational::dyadic(mantissa.into(), exponent).to_f64();
    assert_eq!([value((1 << 53) + 1, -53), value((1 << 53) + 3, -53)], [1.0, 1.0 + 2.0 * f64::EPSILON]);
    assert_eq!([value(1, -1075), value(3, -1076), value(-3, -1075)], [0.0, 5e-324, -1e-323]);
    assert_eq!(value((1 << 53) - 1, -1075), f64::MIN_POSITIVE);
    assert_eq!([value((1 << 55) - 3, 969), value((1 << 54) - 1, 970)], [f64::MAX, f64::INFINITY]);
}

#[test]
fn numbers_and_rings_honour_widths() {
    let third = monic_domains::Rational::new(-1, 3).unwrap();
    assert_eq!(
        format!("{third:6}|{third:<6}|{:+}|{:*^6}", third.abs(), monic_domains::QQ_I),
        "  -1/3|-1/3  |+1/3|*QQ_I*"
    );
    assert_eq!(format!("{:>22}", Integer::ONE << 64), "  18446744073709551616");
}

proptest::proptest! {
    #[test]
    fn encodings_match_the_primitives(n: i128, shift in 0u32..128, radix in 2u32..37) {
        let small = n >> shift;
        let (value, size) = (Integer::from(small), small.unsigned_abs());
        assert_eq!(i16::try_from(&value).ok(), i16::try_from(small).ok());
        assert_eq!(u128::try_from(&value).ok(), u128::try_from(small).ok());
        assert_eq!(Integer::from_be_bytes(&size.to_be_bytes()), value.abs());
        assert_eq!(Integer::from_le_bytes(&value.to_le_bytes()), value.abs());
        assert_eq!(format!("{0:#040x} {0:X} {0:o} {0:b}", value.abs()), format!("{size:#040x} {size:X} {size:o} {size:b}"));
        assert_eq!(Integer::from_str_radix(&format!("{value:#b}"), 2)?, value);
        assert_eq!(Integer::from_str_radix(&format!("1{:060}", 0), radix)?, Integer::from(radix).pow(60));
    }
}

#[test]
fn prime_powers_are_recognised() {
    for n in 0..1100u64 {
        let factors = if n == 0 { Vec::new() } else { monic_domains::primes::factor_word(n) };
        let expected = if let [(p, k)] = factors[..] { Some((p.into(), k)) } else { None };
        assert_eq!(monic_domains::primes::as_prime_power(&n.into()), Ok(expected));
    }
    assert!(Integer::from_str_radix("0x", 16).is_err() && Integer::from_str_radix("12", 2).is_err());
}
