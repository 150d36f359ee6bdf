//! Each fast path is taken on the input that it is for, as the stages of its progress reports show.
//!
//! A fallback gives the same answer, so no other test would notice. They are here because this crate sees them all.

use crate::named;
use monic_dense::{DensePoly, transform_primes};
use monic_domains::{Control, Integer, PrimeField, QQ, Result, SeededRng, ZZ};
use monic_euclid::SparseGcd;
use monic_euclid::multivariate::{self, GcdAlgorithm};
use monic_groebner::GroebnerBasis;
use monic_matrix::DenseMatrix;
use monic_numberfield::FactorMethod;
use monic_sparse::{MonomialOrder, SparsePolyRing};
use std::collections::BTreeSet;

/// The stages that some work reports, and the reason for each unlucky prime.
#[derive(Debug)]
struct Stages(BTreeSet<&'static str>);

impl Stages {
    fn of<T>(work: impl FnOnce() -> Result<T>) -> Self {
        let (sender, reports) = std::sync::mpsc::channel();
        let control = Control::new().with_progress(move |progress| {
            sender.send(progress.stage).unwrap();
            if progress.stage == "unlucky prime" {
                sender.send(progress.counters[0].0).unwrap();
            }
        });
        control.run(work).unwrap();
        Self(reports.try_iter().collect())
    }

    #[track_caller]
    fn with(self, stages: &[&str]) -> Self {
        assert!(stages.iter().all(|stage| self.0.contains(stage)), "{self:?} lacks one of {stages:?}");
        self
    }

    #[track_caller]
    fn without(self, stages: &[&str]) -> Self {
        assert!(!stages.iter().any(|stage| self.0.contains(stage)), "{self:?} has one of {stages:?}");
        self
    }
}

const COMMON: &str = "(x + 2*y + 3*z + 1)^4 + 10^40*x*y^3 + z";

fn gcd_stages<R: SparseGcd>(base: R, algorithm: GcdAlgorithm) -> Stages {
    let ring = SparsePolyRing::new(base, &["x", "y", "z"]).unwrap();
    let [f, g] = ["x^3*y + y^2*z + z^4 + 1", "x^2*z^3 + x*y + y^5 + 1"].map(|text| ring.parse(text).unwrap());
    let common = ring.parse(COMMON).unwrap();
    Stages::of(|| multivariate::cofactors_with(&(f * &common), &(g * &common), algorithm))
}

#[test]
fn every_interpolation_finds_a_gcd_at_its_first_attempt() {
    use GcdAlgorithm::*;
    let failures = ["gcd by interpolation", "gcd by subresultants", "unlucky prime"];
    for algorithm in [Automatic, Brown, Zippel, BenOrTiwari] {
        gcd_stages(ZZ, algorithm).without(&failures);
        gcd_stages(PrimeField::new((1 << 31) - 1).unwrap(), algorithm).without(&failures);
    }
    gcd_stages(named("a^3 - 2"), Automatic).without(&failures);
    gcd_stages(PrimeField::new(2).unwrap(), Automatic).without(&["gcd by subresultants"]);
    gcd_stages(PrimeField::new(2).unwrap(), Subresultant).with(&["gcd by subresultants"]);
}

#[test]
fn an_unlucky_prime_of_a_gcd_is_named() {
    let second_prime = transform_primes().nth(1).unwrap().modulus();
    let stages = |shift: u64| {
        let operand = |root: u64| DensePoly::parse(ZZ, "x", &format!("(x^2 + 10^60)*(x - {root})")).unwrap();
        Stages::of(|| monic_euclid::univariate::modular_cofactors(&operand(1), &operand(1 + shift)))
    };
    stages(second_prime).with(&["gcd too large"]);
    stages(1).without(&["unlucky prime"]);
}

#[test]
fn long_resultants_are_modular() {
    let ring = SparsePolyRing::new(ZZ, &["x", "y"]).unwrap();
    let [f, g, linear] = ["(x + y + 1)^12 + y", "(x - y + 2)^11 + x", "x*y + 1"].map(|text| ring.parse(text).unwrap());
    Stages::of(|| multivariate::resultant(&f, &g, 0))
        .with(&["images modulo primes"])
        .without(&["resultant by subresultants"]);
    Stages::of(|| multivariate::resultant(&f, &linear, 0)).with(&["resultant by subresultants"]);

    let texts = ["(x + 1)^12 + a", "(x - 2)^11 + a*x"];
    let [f, g] = texts.map(|text| DensePoly::parse(ZZ, "x", &text.replace('a', "3")).unwrap());
    Stages::of(|| monic_euclid::univariate::resultant(&f, &g)).with(&["images modulo primes"]);
    let [f, g] = texts.map(|text| DensePoly::parse(named("a^3 - 2"), "x", text).unwrap());
    Stages::of(|| monic_euclid::univariate::resultant(&f, &g)).with(&["images modulo primes"]);
}

#[test]
fn large_integer_matrices_are_lifted_and_small_ones_eliminated() {
    let random = |height, width| {
        let rng = &mut SeededRng::default();
        DenseMatrix::new(ZZ, height, width, (0..height * width).map(|_| rng.integer(10)).collect::<Vec<Integer>>())
    };
    Stages::of(|| random(50, 50)?.determinant()).with(&["p-adic lifting", "images modulo primes"]);
    Stages::of(|| random(30, 31)?.null_space())
        .with(&["p-adic lifting"])
        .without(&["images modulo primes", "unlucky prime"]);
    Stages::of(|| random(12, 24)?.null_space()).with(&["images modulo primes"]).without(&["unlucky prime"]);
    Stages::of(|| random(4, 4)?.determinant()).without(&["images modulo primes"]);
}

#[test]
fn short_cuts_spare_the_lifting_and_many_local_factors_go_to_the_lattice() {
    let stages = |f: &DensePoly<_>| Stages::of(|| monic_factor::univariate::factor(f));
    for text in ["x^105 - 1", "6*x^2 + 5*x + 1", "x^64 - 3"] {
        stages(&DensePoly::parse(ZZ, "x", text).unwrap()).without(&["Hensel lifting", "lattice reduction"]);
    }
    // Modulo every prime, the factors of a Swinnerton-Dyer polynomial have degree 2 at most.
    let swinnerton_dyer =
        monic_numberfield::minpoly(&crate::expr("sqrt(2) + sqrt(3) + sqrt(5) + sqrt(7) + sqrt(11)")).unwrap();
    let product = swinnerton_dyer.taylor_shift(&1.into()).unwrap() * swinnerton_dyer;
    stages(&product).with(&["lattice reduction"]);
}

#[test]
fn factoring_over_a_number_field_needs_no_norm_unless_it_is_small() {
    let field = named("a^3 - 2");
    let dense = |text| DensePoly::parse(field.clone(), "x", text).unwrap();
    let stages = |text| Stages::of(|| monic_factor::univariate::factor(&dense(text)));
    stages("(x^5 + a*x + 1)*(x^4 - a^2*x + 3)").without(&["square-free norm"]);
    stages("(x + a)*(x - a^2)").with(&["square-free norm"]);

    let ring = SparsePolyRing::new(field.clone(), &["x", "y", "z"]).unwrap();
    let f = ring.parse("(x^2 + y^2 + z^2 + a*y*z + 1)*(x^2 + 2*y^2 + 3*z^2 + x*y - a^2)").unwrap();
    let stages = |method| Stages::of(|| monic_numberfield::multivariate::factor_with(&f, method));
    stages(FactorMethod::Modular).without(&["square-free norm", "unlucky prime"]);
    stages(FactorMethod::Trager).with(&["square-free norm"]);
}

#[test]
fn sparse_factors_in_many_variables_are_lifted_sparsely() {
    let ring = SparsePolyRing::new(ZZ, &["a", "b", "c", "d", "e", "f", "g"]).unwrap();
    let product = ring
        .parse("(a^9*b + b^7*c^8*d + d^9*e^5*g + e^8*f^9 + g^7*c + 3)*(a^8*f + b^9*g^6 + c^9*e^7*a + d^8*f^5 + 5)")
        .unwrap();
    Stages::of(|| monic_factor::multivariate::factor(&product)).with(&["sparse lifting"]).without(&["unlucky prime"]);
}

#[test]
fn bases_over_the_rationals_are_modular_and_reach_lex_by_a_recurrence() {
    let system = ["x^2 + 3*y*z - 5*x + 7", "y^2 - 11*x*z + 13*y - 2", "z^2 + 17*x*y - 19*z + 23"];
    let ring = SparsePolyRing::new(QQ, &["x", "y", "z"]).unwrap();
    let generators = system.map(|text| ring.parse(text).unwrap());
    Stages::of(|| GroebnerBasis::new(&ring, &generators))
        .with(&["F4", "rational reconstruction", "FGLM in shape position"])
        .without(&["FGLM", "Buchberger", "unlucky prime"]);

    let ring = ring.with_base(named("a^2 + 1")).with_order(MonomialOrder::GrevLex).unwrap();
    let generators = system.map(|text| ring.parse(&text.replace('3', "3*a")).unwrap());
    Stages::of(|| GroebnerBasis::new(&ring, &generators))
        .with(&["rational reconstruction"])
        .without(&["Buchberger", "unlucky prime"]);
}
