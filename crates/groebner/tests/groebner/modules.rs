use crate::{parse, random, ring};
use monic_domains::{PrimeField, QQ, SeededRng};
use monic_groebner::{GroebnerBasis, StandardBasis, mora_normal_form, s_vector, syzygies};
use monic_sparse::{FreeModule, ModuleOrder, SparsePoly, SparseVector};
use proptest::prelude::*;

type Vector = SparseVector<PrimeField>;

fn combine(factors: &[SparsePoly<PrimeField>], vectors: &[Vector]) -> Vector {
    factors
        .iter()
        .zip(vectors)
        .fold(vectors[0].module().zero(), |sum, (f, v)| sum.checked_add(&v.scale(f).unwrap()).unwrap())
}

fn random_vectors(rank: usize, rng: &mut SeededRng) -> Vec<Vector> {
    let order = ["lex", "grevlex", "ilex", "igrlex", "igrevlex", "block(1:lex,1:ilex)"][rng.below(6) as usize];
    let ring = ring(PrimeField::new([2, 101][rng.below(2) as usize]).unwrap(), "x y", order);
    let module = FreeModule::new(
        &ring,
        rank,
        [ModuleOrder::TermOverPosition, ModuleOrder::PositionOverTerm][rng.below(2) as usize],
    );
    (0..3).map(|_| module.vector((0..rank).map(|_| random(&ring, 2, 2, 8, rng)).collect()).unwrap()).collect()
}

proptest! {
    #[test]
    fn standard_bases_span_the_same_module(seed: u64, rank in 1..4usize) {
        let generators = random_vectors(rank, &mut SeededRng::new(seed));
        let module = generators[0].module();
        let (basis, matrix) = StandardBasis::with_transformation(module, &generators).unwrap();
        prop_assert_eq!(&StandardBasis::new(module, &generators).unwrap(), &basis);
        prop_assert!(generators.iter().all(|v| basis.contains(v).unwrap()));
        for (v, row) in basis.vectors().iter().zip(&matrix) {
            prop_assert_eq!(&combine(row, &generators), v);
            prop_assert!(basis.vectors().iter().all(|w| mora_normal_form(&s_vector(v, w).unwrap(), basis.vectors()).unwrap().is_zero()));
        }
        if rank == 1 && module.ring().order().is_global() {
            let polys = |vectors: &[Vector]| vectors.iter().map(|v| v.components()[0].clone()).collect::<Vec<_>>();
            prop_assert_eq!(GroebnerBasis::new(module.ring(), &polys(&generators)).unwrap().into_polys(), polys(basis.vectors()));
        }
    }

    #[test]
    fn syzygies_are_all_the_relations(seed: u64, rank in 1..3usize) {
        let rng = &mut SeededRng::new(seed);
        let mut generators = random_vectors(rank, rng);
        let ring = generators[0].module().ring().clone();
        let mut planted: Vec<_> = (0..3).map(|_| random(&ring, 2, 1, 8, rng)).collect();
        generators.push(combine(&planted, &generators));
        planted.push(-ring.constant(1));
        let relations = syzygies(generators[0].module(), &generators).unwrap();
        prop_assert!(relations.iter().all(|relation| combine(relation.components(), &generators).is_zero()));
        let module = relations[0].module();
        prop_assert!(StandardBasis::new(module, &relations).unwrap().contains(&module.vector(planted).unwrap()).unwrap());
    }
}

#[test]
fn a_local_basis_sees_only_the_origin() {
    // The gradient of x^5 + y^5 + x^2*y^2 has 16 zeros, and 11 of them lie at the origin.
    let plane = ring(QQ, "x y", "igrevlex");
    let module = FreeModule::new(&plane, 1, ModuleOrder::default());
    let gradient: Vec<_> = parse(&plane, "5*x^4 + 2*x*y^2, 5*y^4 + 2*x^2*y")
        .into_iter()
        .map(|f| module.vector(vec![f]).unwrap())
        .collect();
    let basis = StandardBasis::new(&module, &gradient).unwrap();
    let global = ring(QQ, "x y", "lex");
    let leads: Vec<_> =
        basis.vectors().iter().map(|v| global.term(&v.components()[0].exponents(0), 1.into()).unwrap()).collect();
    assert_eq!(GroebnerBasis::new(&global, &leads).unwrap().degree(), Ok(11.into()));
}
