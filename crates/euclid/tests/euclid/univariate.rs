use monic_dense::{DensePoly, transform_primes};
use monic_domains::{Integer, IntegerRing, PrimeField, QQ, Rational, Ring, SeededRng, ZZ};
use monic_euclid::univariate::*;
use proptest::prelude::*;

type Poly = DensePoly<IntegerRing>;

fn random(rng: &mut SeededRng, max_len: u64, bits: u64) -> Poly {
    let len = rng.below(max_len + 1);
    // Gaps give remainder sequences that skip degrees.
    DensePoly::new(ZZ, (0..len).map(|_| rng.integer(bits) * (rng.below(3) as i64)).collect())
}

fn sylvester_determinant(f: &Poly, g: &Poly) -> Rational {
    let size = f.len() + g.len() - 2;
    let band =
        |f: &Poly, count: usize| (0..count).map(|i| f.shift_left(count - 1 - i).embed_in(&QQ)).collect::<Vec<_>>();
    let (mut rows, mut product) = ([band(f, g.len() - 1), band(g, f.len() - 1)].concat(), Rational::ONE);
    for column in (0..size).rev() {
        let Some(found) = rows.iter().position(|row| row.len() == column + 1) else { return Rational::ZERO };
        let pivot = rows.remove(found);
        product *= pivot.leading_coefficient() * if found % 2 == 0 { 1 } else { -1 };
        rows.iter_mut().for_each(|row| *row = row.rem(&pivot).unwrap());
    }
    product
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(150))]

    #[test]
    fn gcd_algorithms_agree(seed: u64, bits in prop::sample::select(vec![1u64, 5, 63, 200])) {
        let rng = &mut SeededRng::new(seed);
        let common = random(rng, 7, bits);
        let [f, g] = [0, 1].map(|_| random(rng, 12, bits) * &common);
        let expected = subresultant_cofactors(&f, &g).unwrap();
        prop_assert!(&expected[0] * &expected[1] == f && (common.is_zero() || expected[0].exact_div(&common).is_ok()));
        // The heuristic may give up, but on random input it is far too unlikely to do so at all its points.
        prop_assert_eq!(&heuristic_cofactors(&f, &g).unwrap().unwrap(), &expected);
        prop_assert_eq!(&modular_cofactors(&f, &g).unwrap(), &expected);
        prop_assert_eq!(&cofactors(&f, &g).unwrap(), &expected);
        let monic = expected[0].embed_in(&QQ).monic();
        prop_assert_eq!(&primitive_sequence(&f, &g).unwrap().last().unwrap().embed_in(&QQ).monic(), &monic);
        let [f, g] = [f, g].map(|f| f.over_denominator(&6.into()).unwrap());
        prop_assert_eq!(euclidean_sequence(&f, &g).unwrap().last().unwrap().monic(), monic);
        prop_assert_eq!(gcdex(&f, &g), monic_galois::gcdex(&f, &g));
    }

    #[test]
    fn resultants_are_sylvester_determinants(seed: u64, bits in prop::sample::select(vec![1u64, 70])) {
        let rng = &mut SeededRng::new(seed);
        let (f, g) = (random(rng, 14, bits), random(rng, 14, bits));
        let expected = if f.is_zero() || g.is_zero() { Rational::ZERO } else { sylvester_determinant(&f, &g) };
        prop_assert_eq!(&Rational::from(resultant(&f, &g).unwrap()), &expected);
        prop_assert_eq!(&Rational::from(resultant_by_sequence(&f, &g).unwrap()), &expected);
        prop_assert_eq!(resultant(&f.embed_in(&QQ), &g.embed_in(&QQ)), Ok(expected));
        let field = PrimeField::new(3).unwrap();
        if f.embed_in(&field).len() == f.len() {
            prop_assert_eq!(discriminant(&f.embed_in(&field)), discriminant(&f).map(|d| field.embed(&d)));
        }
    }

    #[test]
    fn square_free_parts_multiply_back(seed: u64) {
        let rng = &mut SeededRng::new(seed);
        let f = [1, 2, 2, 5].iter().fold(Poly::one(ZZ), |f, &k| f * (random(rng, 4, 20) + Poly::one(ZZ)).pow(k).unwrap());
        let found = square_free(&f).unwrap();
        let radical = found.factors.iter().fold(Poly::one(ZZ), |product, (part, _)| product * part);
        prop_assert!(gcd(&radical, &radical.derivative()).unwrap().is_one() && square_free_part(&f) == Ok(radical));
        prop_assert_eq!(found.factors.iter().fold(f.with(vec![found.coefficient]), |f, (part, k)| f * part.pow(*k).unwrap()), f);
    }
}

#[test]
fn unlucky_primes_are_rejected() {
    let primes: Vec<Integer> = transform_primes().take(4).map(|field| field.modulus().into()).collect();
    let common = DensePoly::new(ZZ, vec![Integer::from(3).pow(90), Integer::ONE, primes[2].clone()]);
    for unlucky in [&primes[0] * &primes[1], &primes[1] * &primes[3]] {
        let (f, g) = (DensePoly::new(ZZ, vec![unlucky, Integer::ONE]), Poly::variable(ZZ));
        assert_eq!(modular_cofactors(&(&f * &common), &(&g * &common)), Ok([common.clone(), f, g]));
    }
}

#[test]
fn knuths_subresultants() {
    let (f, g) = (Poly::from_i64s(ZZ, &[-5, 2, 8, -3, -3, 0, 1, 0, 1]), Poly::from_i64s(ZZ, &[21, -9, -4, 0, 5, 0, 3]));
    let printed: Vec<_> = subresultants(&f, &g).unwrap()[2..].iter().map(Poly::to_string).collect();
    assert_eq!(printed, ["15*x**4 - 3*x**2 + 9", "65*x**2 + 125*x - 245", "9326*x - 12300", "260708"]);
}

#[test]
fn unbalanced_resultants_agree_with_an_image() {
    let (mut rng, field) = (SeededRng::new(1), PrimeField::new((1 << 61) - 1).unwrap());
    for len in [255, 256] {
        let [f, g] = [len, 8].map(|len| DensePoly::new(ZZ, (0..len).map(|_| rng.natural(9) + 1).collect()));
        let image = resultant(&f.embed_in(&field), &g.embed_in(&field));
        assert_eq!(resultant(&f, &g).map(|r| monic_domains::Ring::embed(&field, &r)), image);
    }
}

#[test]
fn extended_gcds_over_qq_agree_with_euclid() {
    let rng = &mut SeededRng::new(2);
    let mut fractions = |len: usize| {
        DensePoly::new(QQ, (0..len).map(|_| Rational::new(rng.integer(20) * 6, rng.below(9) + 1).unwrap()).collect())
    };
    for lens in [[2, 2, 1], [10, 12, 1], [11, 11, 1], [14, 11, 3], [5, 20, 6], [1, 4, 9]] {
        let [a, b, common] = lens.map(&mut fractions);
        let (f, g) = (a * &common, b * &common);
        assert_eq!(gcdex(&f, &g), monic_galois::gcdex(&f, &g));
        assert_eq!(half_gcdex(&g, &f), monic_galois::half_gcdex(&g, &f));
    }
}

proptest! {
    #[test]
    fn extended_gcds_over_qq_survive_gaps_in_the_degrees(seed: u64) {
        let rng = &mut SeededRng::new(seed);
        for _ in 0..20 {
            let [f, g] = [0, 1].map(|_| {
                let mut term = |_| QQ.embed_i64([0, 0, 0, 0, 2, -3, 6][rng.below(7) as usize]);
                DensePoly::new(QQ, (0..11).map(&mut term).collect())
            });
            prop_assert_eq!(gcdex(&f, &g), monic_galois::gcdex(&f, &g));
        }
    }
}

#[test]
fn wide_coefficients_take_every_route() {
    let rng = &mut SeededRng::new(3);
    let field = PrimeField::new((1 << 61) - 1).unwrap();
    for (len, bits) in [(2, 2000), (5, 3000), (3, 270_000)] {
        let [a, b, common] =
            [0; 3].map(|_| DensePoly::new(ZZ, (0..len).map(|_| rng.integer(bits)).collect()) * Poly::variable(ZZ) + 1);
        assert!(gcd(&(&a * &common), &(&b * &common)) == Ok(common.normalized()));
        assert!(gcd(&(&a * &a), &(&b * &common)).unwrap().is_one());
    }
    for bits in [250, 2000, 65_000] {
        let [f, g] = [8, 9].map(|len| DensePoly::new(ZZ, (0..len).map(|_| rng.integer(bits)).collect()));
        assert_eq!(resultant(&f, &g).map(|r| field.embed(&r)), resultant(&f.embed_in(&field), &g.embed_in(&field)));
    }
}
