use monic_dense::DensePoly;
use monic_domains::{Integer, IntegerRing, Ring, SeededRng, ZZ};
use monic_factor::lll_reduce;
use monic_factor::univariate::*;
use proptest::prelude::*;

type Poly = DensePoly<IntegerRing>;

/// Irreducible by Eisenstein's criterion at 2.
fn eisenstein(rng: &mut SeededRng, degree: u64, bits: u64) -> Poly {
    let lead = rng.natural(bits) * 2 + 1;
    let mut coefficients: Vec<_> = (0..degree).map(|_| rng.integer(bits) * 2).chain([lead]).collect();
    coefficients[0] = &coefficients[0] * 2 + 2;
    Poly::new(ZZ, coefficients).primitive().unwrap().1
}

/// The minimal polynomial of a sum of square roots, which splits into quadratics modulo every prime.
fn swinnerton_dyer(primes: &[i64]) -> Poly {
    primes.iter().fold(Poly::variable(ZZ), |f, &p| {
        let (x, p) = (Poly::variable(ZZ), Integer::from(p));
        let (u, v) = f.coefficients().iter().rev().fold((Poly::zero(ZZ), Poly::zero(ZZ)), |(u, v), c| {
            (&u * &x + v.scale(&p) + f.with(vec![c.clone()]), v * &x + u)
        });
        &u * &u - (&v * &v).scale(&p)
    })
}

fn assert_splits_into(parts: &[Poly]) {
    let f = Poly::product(&ZZ, parts).unwrap().scale(&(-6).into());
    let found = factor(&f).unwrap();
    assert_eq!(found.coefficient, -6);
    assert_eq!(found.factors.iter().map(|(_, k)| *k as usize).sum::<usize>(), parts.len());
    assert!(found.factors.iter().all(|(g, k)| parts.iter().filter(|part| *part == g).count() == *k as usize));
    assert!(factor_with(&f, Recombination::VanHoeij) == Ok(found));
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(100))]

    #[test]
    fn products_of_irreducibles_are_recovered(seed: u64, degrees in prop::collection::vec(1u64..14, 1..7), bits in 0u64..80) {
        let rng = &mut SeededRng::new(seed);
        let mut parts: Vec<_> = degrees.iter().map(|&degree| eisenstein(rng, degree, bits * (seed % 2))).collect();
        parts.extend([parts[0].clone(), Poly::variable(ZZ)].into_iter().take(seed as usize % 3));
        assert_splits_into(&parts);
    }

    #[test]
    fn short_cuts_agree_with_zassenhaus(coefficients in prop::collection::vec(-4i64..=4, 0..5), stride in 1usize..7) {
        let f = Poly::from_i64s(ZZ, &coefficients);
        for f in [f.inflate(stride).unwrap(), (&f * f.scale_variable(&(-1).into())).inflate(stride % 3 + 1).unwrap()] {
            prop_assert_eq!(factor(&f), factor_with(&f, Recombination::Zassenhaus));
        }
    }

    #[test]
    fn lattice_reduction_finds_a_planted_relation(seed: u64, count in 2usize..10) {
        let rng = &mut SeededRng::new(seed);
        let weights: Vec<_> = (1..count).map(|_| rng.integer(5)).chain([Integer::ONE]).collect();
        let mut values: Vec<_> = (1..count).map(|_| rng.integer(300)).collect();
        values.push(-ZZ.dot(&weights, &values));
        let mut rows: Vec<Vec<_>> = (0..count).map(|i| (0..count).map(|j| i64::from(i == j).into()).chain([values[i].clone()]).collect()).collect();
        lll_reduce(&mut rows).unwrap();
        prop_assert!(rows[0][count].is_zero() && rows[0].iter().zip(&weights).all(|(a, b)| a.abs() == b.abs()));
    }
}

#[test]
fn many_local_factors() {
    let shifted = swinnerton_dyer(&[2, 3, 5, 7, 11]).taylor_shift(&Integer::ONE).unwrap();
    assert_splits_into(&[swinnerton_dyer(&[2, 3, 5, 7, 11, 13]), shifted, swinnerton_dyer(&[2, 3])]);
    let divisors = (1..=60).filter(|d| 60 % d == 0);
    assert_splits_into(&divisors.map(|d| cyclotomic(d).unwrap().taylor_shift(&2.into()).unwrap()).collect::<Vec<_>>());
    // Moving the roots' mean to 0 shrinks this one.
    assert_splits_into(
        &[eisenstein(&mut SeededRng::new(2), 30, 1), cyclotomic(16).unwrap()]
            .map(|f| f.inflate(2).unwrap().taylor_shift(&5.into()).unwrap()),
    );
    assert_splits_into(&(1..40).map(|k| Poly::from_i64s(ZZ, &[-1, k])).collect::<Vec<_>>());
    let rng = &mut SeededRng::new(1);
    assert_splits_into(&[eisenstein(rng, 110, 30), eisenstein(rng, 100, 3)]);
}

#[test]
fn many_true_factors_on_both_sides_of_the_sieve() {
    let rng = &mut SeededRng::new(3);
    for (count, degree, bits) in [(6, 10, 8), (12, 10, 8), (30, 6, 12), (14, 24, 2), (25, 1, 90), (70, 1, 12)] {
        assert_splits_into(&(0..count).map(|_| eisenstein(rng, degree, bits)).collect::<Vec<_>>());
    }
    // Small factors beside one that needs the lattice, and one whose coefficients outrun the first precision.
    let mut parts: Vec<_> = (0..12).map(|_| eisenstein(rng, 4, 5)).collect();
    parts.push(swinnerton_dyer(&[2, 3, 5, 7, 11]).taylor_shift(&Integer::ONE).unwrap());
    parts.push(Poly::new(ZZ, vec![2.into(), 0.into(), Integer::ONE << 900, 0.into(), 0.into(), 1.into()]));
    assert_splits_into(&parts);
}

#[test]
fn many_rational_roots_beside_other_factors() {
    let rng = &mut SeededRng::new(4);
    let others = [eisenstein(rng, 2, 4), eisenstein(rng, 9, 40), swinnerton_dyer(&[2, 3, 5]), eisenstein(rng, 1, 700)];
    for count in [7, 8, 9, 40] {
        for other_count in 0..=others.len() {
            // Roots of three sizes show at three precisions.
            let mut parts: Vec<_> = (0..count).map(|i| eisenstein(rng, 1, [10, 35, 70][i % 3])).collect();
            parts.extend_from_slice(&others[..other_count]);
            assert_splits_into(&parts);
        }
    }
}

#[test]
fn a_lattice_of_rank_over_one_hundred() {
    // The shift hides the symmetry from Capelli's test, and the second factor hides the shift.
    let large = swinnerton_dyer(&[2, 3, 5, 7, 11, 13, 17, 19]).taylor_shift(&Integer::ONE).unwrap();
    assert_splits_into(&[large, Poly::from_i64s(ZZ, &[2, 1000, 0, 1])]);
}

#[test]
fn capelli_tells_powers_from_others_with_a_square_norm() {
    // Both are polynomials in x², with square norms and with roots modulo few primes.
    let even = swinnerton_dyer(&[2, 3, 5, 7, 11, 13]);
    assert_splits_into(std::slice::from_ref(&even));
    assert_splits_into(&[1, -1].map(|shift| even.taylor_shift(&shift.into()).unwrap()));
}

#[test]
fn cyclotomic_polynomials_multiply_to_binomials() {
    for n in 1..=110 {
        let parts: Vec<_> = (1..=n).filter(|d| n % d == 0).map(|d| cyclotomic(d).unwrap()).collect();
        assert_eq!(Poly::product(&ZZ, &parts), Poly::parse(ZZ, "x", &format!("x^{n} - 1")));
        assert_eq!(cyclotomic_index(&parts[parts.len() - 1]), Ok(Some(n)));
        assert_splits_into(&parts);
    }
    assert_eq!(cyclotomic_index(&Poly::from_i64s(ZZ, &[1, 3, 1])), Ok(None));
}
