use crate::{expr, kind, over, poly};
use monic::domains::{BigPrimeField, CC, PrimeField, QQ, QQ_I, RR, ZZ, ZZ_I};
use monic::galois::ExtensionField;
use monic::groebner::GroebnerBasis;
use monic::numberfield::NumberField;
use monic::sparse::{SparseArithmetic, SparsePolyRing};
use monic::{Basis, Integer, MonomialOrder, Options, Poly, Result, TypedRing};

fn check_both_ways<R: TypedRing + SparseArithmetic>(base: R, c: &str) -> Result<()> {
    let text = format!("x^3 - ({c})*x*y^4 + y");
    let f = Poly::parse(&text, &Options::builder().domain(base.to_domain()).build()?)?;
    let ring = SparsePolyRing::new(base, &["y", "z", "x"])?.with_order(MonomialOrder::GrevLex)?;
    let typed = ring.parse(&text)?;
    assert_eq!(f.to_typed(&ring)?, typed);
    assert_eq!(Poly::from_typed(&typed)?, f.set_names(&["y", "z", "x"])?);
    Ok(())
}

#[test]
fn polynomials_agree_with_their_text() -> Result<()> {
    check_both_ways(ZZ, "2^70")?;
    check_both_ways(QQ, "2/3")?;
    check_both_ways(PrimeField::new(7)?, "3")?;
    check_both_ways(BigPrimeField::new(Integer::from(2).pow(89) - 1)?, "1/3")?;
    check_both_ways(ExtensionField::with_order(9)?, "a")?;
    check_both_ways(ZZ_I, "2 + I")?;
    check_both_ways(QQ_I, "I/3")?;
    check_both_ways(NumberField::from_generators(&[expr("sqrt(2)")])?, "sqrt(8)")?;
    check_both_ways(RR, "0.1")?;
    check_both_ways(CC, "0.25*I")
}

#[test]
fn a_polynomial_outside_the_ring_is_refused() -> Result<()> {
    let ring = SparsePolyRing::new(ZZ, &["x"])?;
    for text in ["x/2", "x + y", "sin(x)"] {
        assert!(poly(text).to_typed(&ring).is_err(), "{text}");
    }
    let sines = poly("sin(x)^2 + 1");
    assert_eq!(Poly::from_typed(&sines.to_typed(&SparsePolyRing::new(ZZ, &["sin(x)"])?)?)?.to_expr(), sines.to_expr());
    Ok(())
}

#[test]
fn bases_agree_with_those_of_the_typed_ring() -> Result<()> {
    let texts = ["x^2 + y^2 - 1", "3*x*y - 2"];
    let options = Options::builder().order(MonomialOrder::GrevLex).field(true).build()?;
    let basis = Basis::new(&Poly::parse_all(&texts, &options)?, &options)?;
    let ring = SparsePolyRing::new(QQ, &["x", "y"])?.with_order(MonomialOrder::GrevLex)?;
    let typed = GroebnerBasis::new(&ring, &[ring.parse(texts[0])?, ring.parse(texts[1])?])?;
    assert_eq!(basis.to_typed(&QQ)?, typed);
    assert_eq!(Basis::from_typed(&typed)?, basis);
    assert_eq!(kind(basis.to_typed(&PrimeField::new(7)?)), "DomainError");

    let zero_ideal = GroebnerBasis::new(&ring, &[])?;
    assert_eq!(Basis::from_typed(&zero_ideal)?.to_typed(&QQ)?, zero_ideal);
    let irrational = monic::groebner(&[expr("x - sqrt(2)")], &over("RR"))?;
    assert_eq!(kind(irrational.to_typed(&QQ)), "DomainError");
    Ok(())
}
