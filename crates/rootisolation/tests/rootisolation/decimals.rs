use crate::{clustered, number, poly};
use monic_dense::DensePoly;
use monic_domains::{Integer, QQ, Rational};
use monic_rootisolation::{ComplexDecimal, Decimal, nroots};
use proptest::prelude::*;

fn printed(text: &str, digits: u64) -> Vec<String> {
    nroots(&poly(text), digits).unwrap().iter().map(ToString::to_string).collect()
}

#[test]
fn decimals_print_all_their_digits() {
    let cases = [
        ("0", "0"),
        ("-5/4", "-1.25"),
        ("9995/10", "1.00e3"),
        ("999", "999"),
        ("1/8000", "0.000125"),
        ("1/10^9", "1.00e-9"),
    ];
    for (value, text) in cases {
        assert_eq!(Decimal::round(&number(value), 3).unwrap().to_string(), text);
    }
}

#[test]
fn halves_and_tiny_parts_round_correctly() {
    assert_eq!(printed("400*x^2 - 9", 1), ["-0.2", "0.2"]);
    assert_eq!(printed("10^200*(400*x^2 - 9) + 1", 1), ["-0.1", "0.1"]);
    assert_eq!(printed("(10^90*x - 1)^2 + 10^180", 2), ["1.0e-90 - 1.0*I", "1.0e-90 + 1.0*I"]);
    assert_eq!(printed("x^2*(x^2 + 4)", 2), ["0", "0", "-2.0*I", "2.0*I"]);
    assert_eq!(printed("x^3 - 10^40000*x + 1", 2), ["-1.0e20000", "1.0e-40000", "1.0e20000"]);
    assert!(printed("3", 5).is_empty());
    assert_eq!(nroots(&poly("x"), 0).unwrap_err().kind(), "OptionError");
    assert_eq!(nroots(&poly("x"), u64::MAX / 9).unwrap_err().kind(), "LimitExceeded");
}

#[test]
fn many_digits_match_an_integer_square_root() {
    let twice = (Integer::from(10).pow(5998) * 8).sqrt().unwrap();
    assert_eq!(*nroots(&poly("x^2 - 2"), 3000).unwrap()[1].re().significand(), (twice + 1) >> 1);
}

proptest! {
    #[test]
    fn known_roots_round_as_fractions_do(re in clustered(), im in clustered(), digits in 1u64..90) {
        let f = DensePoly::new(QQ, vec![re.pow(2) + im.pow(2), &re * -2, Rational::ONE]) * poly("x^3 - 5").embed_in(&QQ);
        let [re, im] = [re, im].map(|part| Decimal::round(&part, digits).unwrap());
        prop_assert!(nroots(&f, digits).unwrap().contains(&ComplexDecimal::new(re, im)));
    }
}
