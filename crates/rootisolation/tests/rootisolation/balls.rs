use crate::{clustered, poly};
use monic_domains::{Integer, Rational};
use monic_rootisolation::ball::Ball;
use monic_rootisolation::magnitude::Magnitude;
use monic_rootisolation::power_sums::{from_power_sums, integral_form, of_pairwise_sums, power_sums};
use proptest::prelude::*;

fn holds(ball: &Ball, [re, im]: [Rational; 2]) -> bool {
    let [x, y] = ball.parts();
    (x - re).pow(2) + (y - im).pow(2) <= ball.radius().to_rational().pow(2)
}

proptest! {
    #[test]
    fn magnitudes_round_the_right_way(a: u64, b: u64, shift in -100i64..100) {
        let (x, y) = (Magnitude::new(a, shift), Magnitude::new(b | 1, 0));
        let (p, q) = (x.to_rational(), y.to_rational());
        prop_assert!(p >= Rational::dyadic(a.into(), shift) && p < Rational::dyadic(Integer::ONE, x.bits().max(-999)));
        prop_assert!((x + y).to_rational() >= &p + &q && (x * y).to_rational() >= &p * &q);
        prop_assert!(x.over(y).unwrap().to_rational() >= &p / &q);
        prop_assert!(x.minus(y).to_rational() <= (p - q).max(Rational::ZERO));
    }

    #[test]
    fn balls_hold_exact_results([a, b, c, d] in [(); 4].map(|()| clustered()), precision in 2u64..150) {
        let ball = |re, im| Ball::rational(re, precision).add(&Ball::rational(im, precision).times_i());
        let (z, w) = (ball(&a, &b), ball(&c, &d));
        prop_assert!(holds(&z.sub(&w).rounded(precision), [&a - &c, &b - &d]));
        prop_assert!(holds(&z.mul(&w, precision), [&a * &c - &b * &d, &a * &d + &b * &c]));
        prop_assert!(holds(&z.pow(2, precision), [&a * &a - &b * &b, &a * &b * 2]));
        let norm = a.pow(2) + b.pow(2);
        prop_assert!(z.lower().to_rational().pow(2) <= norm && norm <= z.upper().to_rational().pow(2));
        prop_assert!(z.sides().iter().zip([&a, &b]).all(|([low, high], part)| low <= part && part <= high));
        match z.recip(precision) {
            Some(inverse) => prop_assert!(holds(&inverse, [&a / &norm, -&b / &norm])),
            // Only a ball whose radius is near the size of its centre may have none.
            None => prop_assert!(z.lower().to_rational() * 2 <= z.upper().to_rational()),
        }
    }
}

#[test]
fn power_sums_add_roots() {
    let [a, b] = ["x^2 - 2", "3*x^2 - 1"].map(|text| power_sums(&integral_form(&poly(text)), 4).unwrap());
    assert_eq!(from_power_sums(&of_pairwise_sums(&a, &b).unwrap()).unwrap(), poly("x^4 - 10*x^2 + 1"));
}
