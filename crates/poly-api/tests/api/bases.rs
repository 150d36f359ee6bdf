use crate::{DOMAINS, expr, kind, over, poly};
use monic::{Basis, MonomialOrder, Options, Poly};

fn basis(texts: &[&str], options: &Options) -> Basis {
    monic::groebner(&texts.iter().map(|text| expr(text)).collect::<Vec<_>>(), options).unwrap()
}

#[test]
fn equality_over_expressions_ignores_the_field_of_the_input() {
    let options = over("EX");
    let plain = basis(&["x - sqrt(2)", "y"], &options);
    assert_eq!(plain, basis(&["sqrt(3)*x - sqrt(6)", "sqrt(5)*y"], &options));
    assert_ne!(plain, basis(&["x - sqrt(3)", "y"], &options));
    assert_ne!(plain, plain.to_order(MonomialOrder::GrevLex).unwrap());
    assert_ne!(basis(&["x - 1"], &options), basis(&["x - 1"], &over("QQ")));
    assert_ne!(basis(&["x - 1"], &over("RR")), basis(&["x - 1"], &over("QQ")));
}

#[test]
fn membership_holds_for_combinations_in_every_domain() -> monic::Result<()> {
    for (name, c) in DOMAINS {
        let options =
            Options::builder().names(&["y", "x"]).domain(name.parse()?).order(MonomialOrder::GrevLex).build()?;
        let ideal = basis(&[&format!("x^2 - ({c})*y"), "x*y - 1"], &options);
        let member = Poly::parse(&format!("x^3 - ({c})"), &over(name))?;
        assert!(ideal.contains(&member)? && !ideal.contains(&(&member + 1))?, "{name}");
        assert!(ideal.contains(&poly("x^2*y^2 - 1"))? && !ideal.contains(&poly("x*y"))?, "{name}");
        assert!(ideal.contains(&poly("z*x*y - z"))? && !ideal.contains(&poly("x*y - z"))?, "{name}");
    }
    let residues = basis(&["x"], &over("GF(7)"));
    assert_eq!(kind(residues.contains(&Poly::parse("x", &over("GF(5)"))?)), "UnificationFailed");
    Ok(())
}
