use monic_domains::{Control, Error, Integer, PrimeField, Rational, Ring, SeededRng, primes};
use monic_euclid::modular::*;
use proptest::prelude::*;

#[test]
fn the_driver_stops_early_and_names_each_unlucky_prime() {
    let (sender, reports) = std::sync::mpsc::channel();
    let control =
        Control::new().with_progress(move |progress| sender.send((progress.stage, progress.counters[0].0)).unwrap());
    let step = |prime| match prime {
        2 => Ok(Step::Skip(Unlucky::BadReduction)),
        3 => Ok(Step::More),
        5 => Ok(Step::Done(prime)),
        _ => Ok(Step::Abandon(Unlucky::Outvoted)),
    };
    let run = |primes: &[u64]| control.run(|| until_settled(primes.iter().copied(), step));
    assert_eq!(run(&[2, 3, 5, 7]), Ok(Ok(5)));
    assert_eq!(run(&[3, 7, 5]), Ok(Err(Unlucky::Outvoted)));
    assert_eq!(run(&[3]), Ok(Err(Unlucky::NoPrimeLeft)));
    let expected = ["bad reduction", "outvoted", "no prime left"].map(|reason| ("unlucky prime", reason));
    assert_eq!(Vec::from_iter(reports.try_iter()), expected);
}

#[test]
fn too_few_primes_are_an_error() {
    let images = |fields: &[PrimeField]| Ok(vec![Ok(vec![0]); fields.len()]);
    let outcome = integers_up_to_bound(100.0, &mut primes::below(20), Schedule::doubling(1.0), &images);
    assert!(matches!(outcome, Err(Error::LimitExceeded(_))));
}

proptest! {
    #[test]
    fn every_schedule_recovers_integers_despite_unlucky_primes(seed: u64, bits in 0..400u64) {
        let largest = (Integer::ONE << bits) - 1;
        let values = [-&largest, Integer::ZERO, SeededRng::new(seed).integer(bits), largest];
        let image = |field: &PrimeField| match field.modulus() % 3 {
            1 => Err(Unlucky::Singular),
            _ => Ok(values.iter().map(|value| field.embed(value)).collect()),
        };
        let images = |fields: &[PrimeField]| Ok(fields.iter().map(image).collect());
        for schedule in [Schedule::doubling(4.0), Schedule::all_at_once(1e9), Schedule::all_at_once(0.0).in_chunks(3)] {
            let found = integers_up_to_bound(bits as f64, &mut primes::starting_at(2), schedule, &images);
            prop_assert_eq!(found.unwrap(), &values);
        }
    }

    #[test]
    fn fractions_come_back_over_their_least_common_denominator(seed: u64, has_hint: bool) {
        let rng = &mut SeededRng::new(seed);
        let modulus = Integer::from(101).pow(60);
        let shared = rng.natural(40) * 101 + 1;
        let mut fraction = || Rational::new(rng.integer(60) * (rng.below(4) as i64), &shared * (1 + rng.below(9) as i64));
        let expected: Vec<Rational> = (0..8).map(|_| fraction().unwrap()).collect();
        // Without the hint, the first denominator is too long for the first guess.
        let guess = |part, denominator_bits| Guess { part, numerator_bits: 150, denominator_bits };
        let guesses = &[guess(None, 4), if has_hint { guess(Some(&shared), 4) } else { guess(None, 60) }];
        let mut found = Fractions::over(Integer::ONE);
        for value in &expected {
            let residue = value.numer() * value.denom().inverse_mod(&modulus).unwrap() % &modulus;
            let reconstruction = Reconstruction { modulus: &modulus, small_bits: 150, guesses };
            prop_assert!(found.push_residue(&residue, reconstruction));
        }
        let least = expected.iter().fold(Integer::ONE, |common, value| common.lcm(value.denom()));
        prop_assert_eq!(&found.denominator, &least);
        let values = found.numerators.into_iter().map(|numerator| Rational::new(numerator, least.clone()).unwrap());
        prop_assert_eq!(Vec::from_iter(values), expected);
    }
}
