use crate::{DOMAINS, kind, over, poly};
use monic::dense::DensePoly;
use monic::domains::{PrimeField, QQ};
use monic::sparse::SparsePolyRing;
use monic::{Domain, Element, Poly, Rational, Result};

#[test]
fn scalars_suit_every_domain() -> Result<()> {
    for (name, c) in DOMAINS {
        let options = monic::Options::builder().names(&["x"]).domain(name.parse()?).build()?;
        let f = Poly::parse(&format!("x + {c}"), &options)?;
        let c = f.domain().parse(c)?;
        assert_eq!(2 * &f - c.clone() + 1, Poly::parse(&format!("2*x + {c} + 1"), &options)?, "{name}");
        assert_eq!([&f, &f].into_iter().sum::<Poly>(), &f * 2, "{name}");
        assert!(f.value_at(std::slice::from_ref(&c))?.equals(&(c * 2))?, "{name}");
    }
    Ok(())
}

#[test]
fn values_are_exact_and_compare_by_value() -> Result<()> {
    assert_eq!(poly("(x - 1)^9").eval_f64(&[1.0 + f64::EPSILON]), Ok(f64::EPSILON.powi(9)));
    assert_eq!(poly("sqrt(2)*x").eval_f64(&[1.0]), Ok(std::f64::consts::SQRT_2));
    assert_eq!(kind(poly("x*y").eval_f64(&[1.0])), "GeneratorsError");
    assert_eq!(
        poly("x^2 + y").value_at(&[Domain::ZZ.poly_ring_in(&["y"])?.parse("y")?, 1.into()])?.to_string(),
        "y**2 + 1"
    );
    assert!(poly("x + 0*y").equals(&poly("x/2 + 0.5*x"))? && !poly("x/3").equals(&poly("0.3333333333333333*x"))?);
    assert!(Domain::EX.parse("pi")?.compare(&Element::from(Rational::new(22, 7)?))?.is_lt());
    assert_eq!(kind(Domain::ZZ_I.parse("I")?.compare(&0.into())), "DomainError");
    assert_eq!(poly("x*y^2").diff_in("y")?.eval_in("y", 3)?, poly("6*x"));
    Ok(())
}

#[test]
fn typed_polynomials_convert() -> Result<()> {
    let sparse = SparsePolyRing::new(QQ, &["y", "x"])?.parse("x/2 + y")?;
    assert_eq!(format!("{:?}", Poly::from_sparse(&sparse)?), "y + x/2 in QQ[y,x]");
    let dense = DensePoly::from_i64s(PrimeField::new(7)?, &[-1, 0, 1]);
    assert_eq!(format!("{:?}", Poly::from_dense(&dense, "t")?), "t**2 + 6 in GF(7)[t]");
    Ok(())
}

#[test]
fn a_prime_power_modulus_is_no_field_but_has_inverses() -> Result<()> {
    let read = |text| Poly::parse(text, &over("GF(2^8)"));
    let message = read("x^2 + 1")?.factor_list().unwrap_err().to_string();
    assert!(message.contains("GF(2)<a: a**8 + a**4 + a**3 + a + 1>"), "{message}");
    assert_eq!(read("x + 2")?.invert(&read("x^2 + 1")?)?, read("(2 - x)/5")?);
    Ok(())
}

#[test]
fn integers_are_recognised_in_any_domain() -> monic::Result<()> {
    for (domain, text, expected) in [
        ("ZZ", "-5", Some(-5)),
        ("QQ", "7/2", None),
        ("GF(7)", "-1", Some(6)),
        ("GF(3)<a: a**2 + 1>", "a", None),
        ("QQ_I", "(1 + I)*(1 - I)", Some(2)),
        ("QQ<sqrt(2)>", "sqrt(2)", None),
        ("RR", "3.0", Some(3)),
        ("ZZ[t]", "t", None),
    ] {
        let element = domain.parse::<monic::Domain>()?.parse(text)?;
        assert_eq!(element.to_integer()?, expected.map(monic::Integer::from), "{text} in {domain}");
    }
    Ok(())
}
