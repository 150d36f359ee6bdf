use crate::{cyclic, parse, random, ring};
use monic_dense::{DensePoly, PolyModulus};
use monic_domains::{FiniteField, Integer, PrimeField, QQ, RationalField, Ring, SeededRng};
use monic_euclid::univariate::invert;
use monic_groebner::{GroebnerBasis, GroebnerOptions, UnivariateRepresentation, Zeros};
use monic_sparse::SparsePoly;
use proptest::prelude::*;

type Poly = SparsePoly<RationalField>;

fn finite(system: &[Poly]) -> UnivariateRepresentation {
    match GroebnerOptions::new().zeros(system[0].ring(), system).unwrap() {
        Zeros::Finite(zeros) => zeros,
        other => panic!("{other:?}"),
    }
}

/// The number of points of each multiplicity.
fn counts(zeros: &UnivariateRepresentation) -> Vec<(usize, u64)> {
    zeros.multiplicities().iter().map(|(part, multiplicity)| (part.len() - 1, *multiplicity)).collect()
}

/// Substitutes the coordinates, as polynomials modulo the eliminant.
fn assert_solves(zeros: &UnivariateRepresentation, system: &[Poly]) {
    let eliminant = zeros.eliminant().embed_in(&QQ);
    let modulus = PolyModulus::new(&eliminant).unwrap();
    let inverse = invert(&eliminant.derivative(), &eliminant).unwrap();
    let coordinate = |i| modulus.mul(&zeros.numerator(i).unwrap(), &inverse).unwrap();
    let point: Vec<_> = (0..zeros.form().len()).map(coordinate).collect();
    for f in system {
        let mut sum = DensePoly::zero(QQ);
        for (exponents, c) in f.terms() {
            let powers = point.iter().zip(exponents).map(|(x, e)| modulus.pow(x, &e.into()).unwrap());
            sum += powers.fold(DensePoly::constant(QQ, c.clone()), |product, x| modulus.mul(&product, &x).unwrap());
        }
        assert!(sum.is_zero());
    }
}

#[test]
fn multiple_points_are_counted() {
    let ring = ring(QQ, "x y", "lex");
    let cases: [(&str, &[(usize, u64)]); 7] = [
        ("x^2, y^3", &[(1, 6)]),
        ("y - x^2, y*(x - 1)", &[(1, 1), (1, 2)]),
        ("x^2*(x - 1), y^2*(y^2 - 2)", &[(2, 1), (3, 2), (1, 4)]),
        ("(x^2 - 2)^2, (y - x)^2", &[(2, 4)]),
        ("x^2 - x*y, y^2*(y - 1), x*y^2 - y^2", &[(1, 1), (1, 4)]),
        ("x^300, y - 1", &[(1, 300)]),
        ("x^5 - 1, y^5 - 1", &[(25, 1)]),
    ];
    for (text, expected) in cases {
        let system = parse(&ring, text);
        let zeros = finite(&system);
        assert_eq!(counts(&zeros), expected, "{text}");
        assert_solves(&zeros, &system);
        assert_eq!(GroebnerOptions::new().with_certify(true).zeros(&ring, &system), Ok(Zeros::Finite(zeros)));
    }
}

#[test]
fn degenerate_systems_are_recognised() {
    let zeros = |variables, text| {
        let ring = ring(QQ, variables, "lex");
        GroebnerOptions::new().zeros(&ring, &parse(&ring, text)).unwrap()
    };
    assert_eq!([zeros("x y", "x*y - 1, x"), zeros("x", "x, x - 1"), zeros("", "2")], [(); 3].map(|()| Zeros::Empty));
    assert!(matches!(zeros("x y", "0"), Zeros::Infinite { dimension: 2, .. }));
    assert!(matches!(zeros("x y z", "x*y, x*z"), Zeros::Infinite { dimension: 2, .. }));
    assert!(matches!(zeros("", "0"), Zeros::Finite(point) if point.point_count() == 1));
    let system = parse(&ring(QQ, "x", "lex"), "(2*x - 1)^2*(x^2 - 3)*x, (2*x - 1)^3*(x^2 - 3)");
    assert_eq!(counts(&finite(&system)), [(2, 1), (1, 2)]);
    assert_solves(&finite(&system), &system);
}

#[test]
fn symmetric_systems_split_into_components() {
    let system = cyclic(QQ, 5);
    let components = finite(&system).components().unwrap();
    assert_eq!(components.iter().map(UnivariateRepresentation::point_count).sum::<usize>(), 70);
    components.iter().for_each(|component| assert_solves(component, &system));
    assert_eq!(finite(&system).coordinate_polynomial(0).unwrap().degree(), Some(15));
}

proptest! {
    #[test]
    fn zeros_match_the_basis(seed: u64) {
        let mut rng = SeededRng::new(seed);
        let ring = ring(QQ, "x y z", "grevlex");
        let mut system: Vec<Poly> = (0..3).map(|_| random(&ring, 4, 2, 3, &mut rng)).collect();
        system[0] = system[0].pow(1 + rng.below(2)).unwrap();
        let basis = GroebnerBasis::new(&ring, &system).unwrap();
        let zeros = GroebnerOptions::new().zeros(&ring, &system).unwrap();
        prop_assert_eq!(&GroebnerOptions::new().with_certify(true).zeros(&ring, &system).unwrap(), &zeros);
        match zeros {
            Zeros::Finite(zeros) => {
                assert_solves(&zeros, &system);
                let total: u64 = counts(&zeros).iter().map(|&(points, multiplicity)| points as u64 * multiplicity).sum();
                prop_assert_eq!(basis.degree().unwrap(), Integer::from(total));
                prop_assert_eq!(basis.radical().unwrap().degree().unwrap(), Integer::from(zeros.point_count()));
            }
            Zeros::Infinite { dimension, .. } => prop_assert_eq!(basis.dimension().unwrap(), Some(dimension)),
            _ => prop_assert!(basis.is_unit()),
        }
    }

    #[test]
    fn rational_points_match_a_search(seed: u64, prime in prop::sample::select(vec![2u64, 3, 7])) {
        let mut rng = SeededRng::new(seed);
        let field = PrimeField::new(prime).unwrap();
        let ring = ring(field, "x y z", "lex");
        let system: Vec<_> = (0..2 + rng.below(2)).map(|_| random(&ring, 4, 2, 4, &mut rng)).collect();
        let all = (0..prime.pow(3)).map(|i| [i / prime / prime, i / prime, i].map(|i| field.nth_element(i)).to_vec());
        let expected: Vec<_> = all.filter(|point| system.iter().all(|f| f.evaluate(point) == Ok(field.zero()))).collect();
        let points = GroebnerBasis::new(&ring, &system).unwrap().rational_points().unwrap();
        let mut found: Vec<_> = points.into_iter().map(|(point, _)| point).collect();
        found.sort();
        prop_assert_eq!(found, expected);
    }
}
