use crate::{DOMAINS, expr, kind, over, poly};
use monic::{Domain, Options, Poly, special};

#[test]
fn every_domain_multiplies_divides_and_factors() {
    for (name, c) in DOMAINS {
        let texts = [format!("x + ({c})*y"), format!("x*y - ({c})"), "x - y + 1".into()].map(|text| expr(&text));
        let options = Options::builder().gens([expr("x"), expr("y")]).domain(name.parse().unwrap()).build().unwrap();
        let [f, g, h]: [Poly; 3] = Poly::parallel(&texts, &options).unwrap().try_into().unwrap();
        let product = &f * &f * &g;
        assert_eq!(Poly::parse(&product.to_string(), &options).as_ref(), Ok(&product), "{name}");
        assert_eq!(product.to_string(), product.to_expr().to_string(), "{name}");
        assert_eq!(product.exquo(&g), f.pow(2), "{name}");
        assert_eq!(product.gcd(&(&f * &h)).as_ref(), Ok(&f), "{name}");
        assert_eq!(
            product.resultant(&h).unwrap().to_expr(),
            product.eval(&expr("y - 1")).and_then(|value| (-value).exclude()).unwrap().to_expr(),
            "{name}"
        );
        for found in [product.factor_list().unwrap(), product.sqf_list().unwrap()] {
            assert_eq!(
                found.factors.iter().map(|(_, k)| *k).collect::<std::collections::BTreeSet<_>>(),
                [1, 2].into(),
                "{name}"
            );
            let back = found.factors.iter().fold(f.pow(0).unwrap(), |product, (g, k)| product * g.pow(*k).unwrap());
            assert_eq!(back.mul_ground(&found.coefficient).as_ref(), Ok(&product), "{name}");
        }
        assert_eq!(monic::Basis::new(&[f.clone(), g], &options).unwrap().contains(&product), Ok(true), "{name}");
    }
}

#[test]
fn generators_are_inferred() {
    for (text, described) in [
        ("x + sqrt(x)", "x + sqrt(x) in ZZ[sqrt(x)]"),
        ("exp(2*t) - exp(t)/2", "exp(2*t) - exp(t)/2 in QQ[exp(t)]"),
        ("x10 + x2 + a + pi", "x2 + x10 + a + pi in ZZ[x2,x10,a,pi]"),
        ("x*sqrt(2)", "sqrt(2)*x in EX[x]"),
        ("x/2 + x/2", "x in ZZ[x]"),
    ] {
        assert_eq!(format!("{:?}", poly(text)), described);
    }
    for (text, error) in [
        ("sin(x) + cos(x)", "GeneratorsError"),
        ("x + sqrt(x + 1)", "GeneratorsError"),
        ("1/x", "PolynomialError"),
        ("3", "GeneratorsNeeded"),
    ] {
        assert_eq!(kind(text.parse::<Poly>()), error, "{text}");
    }
    assert_eq!(format!("{:?}", poly("x") * poly("sqrt(x) + y/2")), "y*x/2 + x**(3/2) in QQ[y,sqrt(x)]");
    assert_eq!(kind(Options::builder().gens([expr("x"), expr("x")]).build()), "GeneratorsError");
}

#[test]
fn sparse_storage_keeps_huge_degrees_cheap() {
    let f = poly("x^1000000000 + 1");
    assert_eq!(f.pow(2).unwrap().diff().unwrap().exquo(&f).unwrap().to_string(), "2000000000*x**999999999");
    assert_eq!(f.pow(2).unwrap().sqf_list().unwrap().factors, [(f, 2)]);
}

#[test]
fn division_moves_to_the_field_only_when_needed() {
    assert_eq!(poly("x^2 - 1").quo(&poly("x - 1")).unwrap().domain(), Domain::ZZ);
    assert_eq!(format!("{:?}", poly("x^2 - 1").exquo(&poly("2*x - 2")).unwrap()), "x/2 + 1/2 in QQ[x]");
    assert_eq!(
        poly("x^2 + 1").exquo(&poly("x - 1")).unwrap_err().to_string(),
        "x - 1 does not divide x**2 + 1 in QQ[x]"
    );
    assert_eq!(poly("x + y").invert(&poly("x^2 + 1")).unwrap().domain().to_string(), "ZZ(y)");
    assert_eq!(kind(Poly::parse("x^2 - 1", &over("GF(6)")).unwrap().factor_list()), "DomainError");
}

#[test]
fn functions_on_expressions() {
    let none = Options::default();
    let shown = |work: fn(&monic::Expr, &Options) -> monic::Result<monic::Expr>, text| {
        work(&expr(text), &none).unwrap().to_string()
    };
    assert_eq!(shown(monic::factor, "1/(x - 1) - 2/(x^2 - 1) + x/2 - 1/2"), "(x**2 + 1)/(2*(x + 1))");
    assert_eq!(shown(monic::factor, "exp(x) - exp(-x)"), "(exp(x) - 1)*(exp(x) + 1)/exp(x)");
    assert_eq!(shown(monic::sqf, "2*x^3 + 4*x^2 + 2*x"), "2*x*(x + 1)**2");
    assert_eq!(shown(monic::cancel, "(x^2/2 - 1/2)/(3*x*(x - 1))"), "(x + 1)/(6*x)");
    assert_eq!(shown(monic::expand, "(sin(x) + cos(x))*(sin(x) - cos(x))"), "-cos(x)**2 + sin(x)**2");
    assert_eq!(shown(monic::horner, "2*x^5 + 3*x^2 - x"), "x*(x*(2*x**3 + 3) - 1)");
    let points = [("0", "1"), ("1", "a"), ("-1", "a")].map(|(x, y)| (expr(x), expr(y)));
    assert_eq!(monic::interpolate(&points, &expr("x"), &none).unwrap().to_string(), "(a - 1)*x**2 + 1");
    let formulas = monic::viete(&expr("2*x^2 + 3*x + 5"), &[expr("r"), expr("s")], &none).unwrap();
    assert_eq!(format!("{} = {}", formulas[0][0], formulas[0][1]), "r + s = -3/2");
    assert_eq!(
        poly("x^2 + 1").real_imag(&expr("y")).unwrap().map(|part| part.to_string()),
        ["x**2 - y**2 + 1", "2*x*y"]
    );
    assert_eq!(poly("5*x^2 + 4*x + 3").trunc(&Domain::ZZ.parse("6").unwrap()).unwrap().to_string(), "-x**2 - 2*x + 3");
    assert_eq!(
        Poly::parse("x - sqrt(2)*y", &over("QQ<sqrt(2)>")).unwrap().lift().unwrap().to_string(),
        "x**2 - 2*y**2"
    );
}

#[test]
fn orthogonal_families_agree_where_they_meet() {
    for n in 0..7 {
        assert_eq!(special::gegenbauer_poly(n, &expr("1/2")), special::legendre_poly(n));
        assert_eq!(special::jacobi_poly(n, &expr("0"), &expr("0")), special::legendre_poly(n));
        assert_eq!(special::gegenbauer_poly(n, &expr("1")), special::chebyshevu_poly(n).unwrap().to_field());
        assert_eq!(special::generalized_laguerre_poly(n, &expr("0")), special::laguerre_poly(n));
        assert_eq!(
            special::chebyshevt_poly(n).unwrap().compose(&special::chebyshevt_poly(3).unwrap()),
            special::chebyshevt_poly(3 * n)
        );
        let factor = Domain::ZZ.parse(&format!("2*({n} + 1)")).unwrap();
        assert_eq!(special::hermite_poly(n + 1).unwrap().diff(), special::hermite_poly(n).unwrap().mul_ground(&factor));
    }
    for (n, sum) in (0..).zip(["0", "√2", "√2 + √3", "√2 + √3 + √5", "√2 + √3 + √5 + √7"]) {
        assert_eq!(special::swinnerton_dyer_poly(n), monic::minpoly(&expr(sum)));
    }
}

#[test]
fn decimal_parameters_are_rounded_once() {
    let found = special::gegenbauer_poly(5, &expr("0.3")).unwrap();
    assert_eq!(found.to_string(), "3.394248*x**5 - 3.9468*x**3 + 0.897*x");
}

#[test]
fn numeric_parameters_agree_with_symbolic_ones() {
    let at = |f: monic::Result<Poly>, value: &str| expr(&f.unwrap().to_string().replace('a', &format!("({value})")));
    let read =
        |text: monic::Expr| Poly::new(&text, &Options::builder().gens([expr("x")]).domain(Domain::QQ).build().unwrap());
    for n in 0..6 {
        for value in ["0", "-1", "-3", "2/3"] {
            let [a, number, other] = ["a", value, "-2"].map(expr);
            assert_eq!(special::jacobi_poly(n, &number, &other), read(at(special::jacobi_poly(n, &a, &other), value)));
            assert_eq!(special::gegenbauer_poly(n, &number), read(at(special::gegenbauer_poly(n, &a), value)));
        }
    }
}

#[test]
fn remainders_cross_gaps() {
    assert_eq!(poly("x^(10^12 + 3) + 5").rem(&poly("x^2 + 1")), Ok(poly("5 - x")));
    assert_eq!(poly("x^(101*10^9 + 1)").rem(&poly("x^(10^9) + 1")), Ok(poly("-x")));
    let mut limits = monic::Limits::default();
    limits.integer_bits = 1 << 16;
    let limited = monic::Control::new().with_limits(limits);
    assert_eq!(kind(limited.run(|| poly("x^(10^12)").rem(&poly("x - 3")))), "LimitExceeded");
    for domain in ["ZZ", "GF(7)", "QQ<sqrt(2)>"] {
        for degree in [380, 390] {
            let read = |text: &str| Poly::parse(text, &over(domain)).unwrap();
            let (f, g) = (read(&format!("x^{degree} - 3*x^200 + x")), read("2*x^2 + x + 3"));
            assert_eq!(f.rem(&g), f.div(&g).map(|[_, remainder]| remainder), "{domain}");
        }
    }
}

#[test]
fn square_free_norms_take_several_generators() {
    let f = Poly::parse("x^2 - 2*y^2", &over("QQ<sqrt(2)>")).unwrap();
    let (shifts, moved, norm) = f.sqf_norm().unwrap();
    assert_eq!(shifts, [1, 0]);
    assert_eq!(Ok(&moved), Poly::parse("(x - sqrt(2))^2 - 2*y^2", &over("QQ<sqrt(2)>")).as_ref());
    assert_eq!((moved.lift(), norm.sqf_list().unwrap().factors[0].1), (Ok(norm), 1));
}

#[test]
fn factorizations_print_as_products() {
    for (text, printed) in [("0*x + 0", "0"), ("-x^3", "-(x)**3"), ("(x^2 - 1)/2", "1/2*(x - 1)*(x + 1)")] {
        assert_eq!(poly(text).factor_list().unwrap().to_string(), printed);
    }
    let found = Poly::parse("(a + 1)*x", &over("ZZ(a)")).unwrap().factor_list().unwrap();
    assert_eq!(found.to_string(), "(a + 1)*(x)");
}

#[test]
fn cancelling_over_zz_and_qq_leaves_coprime_integers_and_a_positive_denominator() {
    for (domain, top, bottom, expected) in [
        ("ZZ", "6*x^2 - 6", "-4*x - 4", "-3*x + 3 over 2"),
        ("ZZ", "0", "-4*x*y", "0 over 1"),
        ("QQ", "(x^2 - y^2)/6", "-(x + y)*y/4", "-2*x + 2*y over 3*y"),
        ("QQ", "x/3", "x/6", "2 over 1"),
        ("QQ", "0", "-x/2", "0 over 1"),
    ] {
        let polys = Poly::parse_all(&[top, bottom], &over(domain)).unwrap();
        let [top, bottom] = polys[0].cancel(&polys[1]).unwrap();
        assert_eq!(format!("{top} over {bottom}"), expected);
        assert_eq!(top.domain().to_string(), domain);
    }
}

#[test]
fn a_modular_power_is_the_remainder_of_the_power() -> monic::Result<()> {
    for (name, c) in crate::DOMAINS.into_iter().filter(|(name, _)| !name.starts_with(['R', 'C'])) {
        let options = monic::Options::builder().names(&["x"]).domain(name.parse()?).build()?;
        let [f, modulus] = ["x^3 + C*x + 1", "x^2 + C"]
            .map(|text| monic::Poly::parse(&text.replace('C', &format!("({c})")), &options));
        let (f, modulus) = (f?, modulus?);
        for exponent in [0u64, 1, 11] {
            assert!(f.pow_mod(&exponent.into(), &modulus)?.equals(&f.pow(exponent)?.rem(&modulus)?)?, "{name}");
        }
    }
    let composite = monic::Poly::parse_all(&["x + 1", "x^2 - 2"], &crate::over("GF(6)"))?;
    assert_eq!(composite[0].pow_mod(&3.into(), &composite[1])?.to_string(), "5*x + 1");
    let [x, modulus] = ["x", "2*x^2 - 3"].map(crate::poly);
    assert_eq!(x.pow_mod(&(-3).into(), &modulus)?.to_string(), "4*x/9");
    assert!(x.pow_mod(&2.into(), &crate::poly("0*x + 5"))?.is_zero());
    assert_eq!(crate::kind(x.pow_mod(&2.into(), &crate::poly("0*x"))), "DivisionByZero");
    Ok(())
}
