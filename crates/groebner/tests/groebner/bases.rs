use crate::{cyclic, parse, random, random_order, ring};
use monic_domains::{BigPrimeField, CancelFlag, Control, Integer, PrimeField, QQ, Ring, SeededRng, ZZ};
use monic_euclid::FractionField;
use monic_galois::ExtensionField;
use monic_groebner::{Algorithm, GroebnerBasis, GroebnerField, GroebnerOptions, is_groebner, is_minimal, is_reduced};
use monic_sparse::{MonomialOrder, SparsePoly, SparsePolyRing};
use proptest::prelude::*;

fn by(algorithm: Algorithm) -> GroebnerOptions {
    GroebnerOptions::new().with_algorithm(algorithm)
}

/// The basis, once all algorithms agree on it and it has the defining properties.
fn agreed<R: GroebnerField>(generators: &[SparsePoly<R>]) -> GroebnerBasis<R> {
    let ring = generators[0].ring();
    let basis = by(Algorithm::Buchberger).basis(ring, generators).unwrap();
    assert!(is_groebner(basis.polys()).unwrap() && is_reduced(basis.polys()) && is_minimal(basis.polys()));
    assert!(generators.iter().all(|f| basis.contains(f).unwrap()));
    for options in [by(Algorithm::F5B), by(Algorithm::F4), by(Algorithm::F4).with_certify(true)] {
        assert!(options.basis(ring, generators).unwrap() == basis, "{options:?} on {generators:?}");
    }
    basis
}

fn check_small_system<R: GroebnerField>(base: R, degree: u64, bits: u64, rng: &mut SeededRng) {
    let ring = SparsePolyRing::anonymous(base, 3).with_order(random_order(rng)).unwrap();
    let generators: Vec<_> = (0..2 + rng.below(2)).map(|_| random(&ring, 4, degree, bits, rng)).collect();
    let basis = agreed(&generators);
    let other = ring.with_order(random_order(rng)).unwrap();
    let moved: Vec<_> = generators.iter().map(|f| f.to_ring(&other).unwrap()).collect();
    let converted = basis.to_order(other.order().clone()).unwrap();
    assert_eq!(converted, by(Algorithm::Buchberger).with_direct(true).basis(&other, &moved).unwrap());
    if degree <= 2 {
        assert_eq!(converted, by(Algorithm::F4).with_direct(true).basis(&other, &moved).unwrap());
        assert_eq!(converted, by(Algorithm::F5B).with_direct(true).basis(&other, &moved).unwrap());
    }
    assert_eq!((converted.dimension(), converted.degree()), (basis.dimension(), basis.degree()));
}

proptest! {
    #[test]
    fn algorithms_and_changes_of_order_agree(seed: u64) {
        let rng = &mut SeededRng::new(seed);
        for p in [2, 7, 32003, (1 << 31) - 1, (1 << 31) + 11, u64::MAX - 58] {
            check_small_system(PrimeField::new(p).unwrap(), 2 + rng.below(2), 64, rng);
        }
        check_small_system(BigPrimeField::new(Integer::from(2).pow(127) - 1).unwrap(), 2, 130, rng);
        check_small_system(QQ, 2, 3, rng);
        check_small_system(QQ, 2, 70, rng);
    }
}

#[test]
fn large_matrices_agree_with_single_reductions() {
    for p in [2, 3, 257, (1 << 31) - 1, (1 << 32) - 5] {
        let field = PrimeField::new(p).unwrap();
        agreed(&cyclic(field, 6));
        let (ring, rng) = (ring(field, "a b c d e f", "grevlex"), &mut SeededRng::new(p));
        agreed(&(0..6).map(|_| random(&ring, 40, 2, 40, rng)).collect::<Vec<_>>());
    }
}

/// The minors of order 3 in adjacent rows and columns of a 4 × 5 matrix, which have eight independent gradings.
fn adjacent_minors<R: GroebnerField>(base: R) -> Vec<SparsePoly<R>> {
    let names: Vec<String> = (0..20).map(|i| format!("x{i}")).collect();
    let minor = |corner: usize| {
        let term = |columns: [usize; 3]| [0, 1, 2].map(|row| &names[corner + 5 * row + columns[row]][..]).join("*");
        let even = [[0, 1, 2], [1, 2, 0], [2, 0, 1]].map(term).join(" + ");
        let odd = [[2, 1, 0], [0, 2, 1], [1, 0, 2]].map(term).join(" + ");
        format!("{even} - ({odd})")
    };
    let ring = ring(base, &names.join(" "), "grevlex");
    [0, 1, 2, 5, 6, 7].map(|corner| ring.parse(&minor(corner)).unwrap()).into()
}

fn check_multidegrees<R: GroebnerField>(base: R) {
    let generators = adjacent_minors(base);
    let basis = |options: GroebnerOptions| options.basis(generators[0].ring(), &generators).unwrap();
    let expected = basis(by(Algorithm::Buchberger));
    assert!(basis(by(Algorithm::F4)) == expected && basis(by(Algorithm::F4).with_certify(true)) == expected);
}

#[test]
fn a_degree_may_take_a_matrix_for_each_multidegree() {
    check_multidegrees(PrimeField::new(2).unwrap());
    check_multidegrees(PrimeField::new(32003).unwrap());
    check_multidegrees(QQ);

    // The ideal is homogeneous, so only a degree that is dealt out is reported twice.
    let generators = adjacent_minors(PrimeField::new(32003).unwrap());
    let (sender, reports) = std::sync::mpsc::channel();
    let control = monic_domains::Control::new().with_progress(move |progress| {
        let degrees = progress.counters.iter().filter(|(name, _)| progress.stage == "F4" && *name == "degree");
        degrees.for_each(|&(_, degree)| sender.send(degree).unwrap());
    });
    control.run(|| by(Algorithm::F4).basis(generators[0].ring(), &generators)).unwrap();
    let degrees: Vec<u64> = reports.try_iter().collect();
    assert!(degrees.windows(2).any(|pair| pair[0] == pair[1]), "{degrees:?}");
}

#[test]
fn random_combinations_agree_with_exact_elimination() {
    for p in [2, 5, (1 << 31) - 1, u64::MAX - 58] {
        let (ring, rng) = (ring(PrimeField::new(p).unwrap(), "a b c d e f g h", "grevlex"), &mut SeededRng::new(p));
        let generators: Vec<_> = (0..8).map(|_| random(&ring, 90, 2, 64, rng)).collect();
        let exact = GroebnerOptions::new().with_certify(true).basis(&ring, &generators).unwrap();
        assert!(GroebnerBasis::new(&ring, &generators).unwrap() == exact);
    }
}

#[test]
fn cyclic_systems_have_the_known_solutions() {
    let six = cyclic(QQ, 6);
    let basis = GroebnerBasis::new(six[0].ring(), &six).unwrap();
    assert_eq!((basis.polys().len(), basis.degree().unwrap()), (45, 156.into()));
    assert!(GroebnerOptions::new().with_certify(true).basis(basis.ring(), &six).unwrap() == basis);
    let lex = basis.to_order(MonomialOrder::Lex).unwrap();
    assert_eq!((lex.polys().len(), lex.polys()[16].total_degree()), (17, Some(48)));
    assert!(lex.to_order(MonomialOrder::GrevLex).unwrap() == basis);
    let curve = agreed(&cyclic(QQ, 4));
    assert_eq!((curve.dimension(), curve.degree()), (Ok(Some(1)), Ok(4.into())));
}

#[test]
fn extension_and_function_fields_work() {
    for order in ["lex", "grevlex"] {
        let field = ExtensionField::with_degree(PrimeField::new(2).unwrap(), 8, "a").unwrap();
        let basis =
            agreed(&parse(&ring(field, "x y z", order), "x^2 + a*y*z + 1, y^2 + a^7*x + z, z^2 + (a + 1)*x*y + a"));
        assert_eq!(basis.degree(), Ok(8.into()));
        let field = FractionField::new(ring(ZZ, "a b", "lex"));
        let basis = agreed(&parse(&ring(field, "x y z", order), "x^2 + a*y - 1, (a + b)*y^2 - x*z + 3, b*z + x - y/a"));
        assert_eq!(basis.degree(), Ok(4.into()));
    }
}

#[test]
fn falling_degrees_do_not_swell_coefficients() {
    let plane = ring(QQ, "x t", "grlex");
    let denominator = &parse(&plane, "9*x^8 + 31*x^7 - 32*x^6 - 25*x^5 - 78*x^4 + 46*x^3 + 28*x^2 - 10*x + 7")[0];
    let numerator = &parse(&plane, "72*x^7 + 25*x^6 - 19*x^5 - 128*x^4 - 31*x^3 + 57*x - 96")[0];
    let residues = agreed(&[denominator.clone(), numerator - plane.variable(1) * denominator.derivative(0)]);
    assert_eq!(residues.degree(), Ok(8.into()));
}

#[test]
fn trivial_ideals_have_fixed_bases() {
    let plane = ring(QQ, "x y", "lex");
    for (generators, expected) in
        [("", "[]"), ("0, 0", "[]"), ("3, x", "[1]"), ("x*y - 1, 0, x^2", "[1]"), ("2*x, 2*x", "[x]")]
    {
        for algorithm in [Algorithm::Buchberger, Algorithm::F5B, Algorithm::F4] {
            assert_eq!(by(algorithm).basis(&plane, &parse(&plane, generators)).unwrap().to_string(), expected);
        }
    }
    let point = ring(QQ, "", "lex");
    assert_eq!(GroebnerBasis::new(&point, &[]).unwrap().degree(), Ok(1.into()));
    assert_eq!(GroebnerBasis::new(&point, &[point.one()]).unwrap().dimension(), Ok(None));
}

#[test]
fn integer_bases_are_primitive() {
    let plane = ring(ZZ, "x y", "lex");
    let basis = GroebnerOptions::new().integer_basis(&plane, &parse(&plane, "4*x*y - 2, 6*x^2 - 2*y")).unwrap();
    assert_eq!(basis, parse(&plane, "3*x - 2*y^2, 4*y^3 - 3"));
}

#[test]
fn exponents_widen() {
    let field = PrimeField::new(101).unwrap();
    let space = ring(field, "x y z", "grevlex");
    assert_eq!(agreed(&parse(&space, "x^(2^40)*y - z, x^(2^39)*y^2 - z^2*y")).dimension(), Ok(Some(1)));
    let many = SparsePolyRing::anonymous(field, 70);
    let chain: Vec<_> = (0..5)
        .map(|i| many.variable(13 * i) * many.variable(69) - many.variable(13 * i + 13).pow(3).unwrap())
        .collect();
    assert_eq!(agreed(&chain).dimension(), Ok(Some(65)));
}

#[test]
fn work_reports_and_stops() {
    let generators = cyclic(QQ, 9);
    for algorithm in [Algorithm::Buchberger, Algorithm::F5B, Algorithm::F4] {
        let flag = CancelFlag::new();
        let control = Control::new().with_cancel_flag(flag.clone()).with_progress(move |_| flag.cancel());
        assert_eq!(
            control.run(|| by(algorithm).basis(generators[0].ring(), &generators)).unwrap_err().kind(),
            "Interrupted"
        );
    }
}

#[test]
fn bad_input_is_refused() {
    let (local, global) = (ring(QQ, "x y", "ilex"), ring(QQ, "x y", "lex"));
    let line = GroebnerBasis::new(&global, &[global.variable(0)]).unwrap();
    let errors = [
        GroebnerBasis::new(&local, &[]).unwrap_err(),
        GroebnerBasis::new(&global, &[local.one()]).unwrap_err(),
        line.standard_monomials().unwrap_err(),
        line.eliminate(&[2]).unwrap_err(),
        "f6".parse::<Algorithm>().unwrap_err(),
    ];
    assert_eq!(
        errors.map(|error| error.kind()),
        ["OptionError", "UnificationFailed", "PolynomialError", "GeneratorsError", "OptionError"]
    );
}

#[test]
fn the_tests_for_bases_can_fail() {
    let plane = ring(QQ, "x y", "lex");
    let verdicts = |list| {
        let polys = parse(&plane, list);
        [is_groebner(&polys).unwrap(), is_minimal(&polys), is_reduced(&polys)]
    };
    assert_eq!(verdicts("x^2 - y, x*y - 1"), [false, true, true]);
    assert_eq!(verdicts("x + y, y"), [true, true, false]);
    assert_eq!(verdicts("x, x*y"), [true, false, false]);
    assert_eq!(verdicts("x, x + y"), [false, false, false]);
}
