use crate::{DOMAINS, expr, kind, over};
use monic::{Control, Domain, Limits, Matrix, Options};

fn matrix(text: &str) -> Matrix {
    text.parse().unwrap()
}

#[test]
fn every_domain_has_linear_algebra() -> monic::Result<()> {
    for (name, c) in DOMAINS {
        let options = over(name);
        let a = Matrix::parse(&format!("[[{c}, 1, 0], [1, 0, 2], [0, 1, 1]]"), &options)?;
        let identity = Matrix::identity(&a.domain(), 3)?;
        let determinant = a.det()?;
        assert!(determinant.equals(&a.domain().parse(&format!("-2*({c}) - 1"))?)?, "{name}: {determinant}");
        assert!(a.charpoly()?[3].equals(&-&determinant)? && a.charpoly()?[1].equals(&-a.trace()?)?, "{name}");
        assert!((&a * a.adjugate()? - identity.scale(&determinant)?).is_zero(), "{name}");
        assert!(determinant.is_zero() || (&a * a.inverse()? - identity).is_zero(), "{name}");
        let flat = Matrix::parse(&format!("[[1, {c}, 2], [{c}, ({c})^2, 2*({c})]]"), &options)?;
        let kernel = flat.nullspace()?;
        assert!(flat.rank()? == 1 && kernel.shape() == (2, 3) && (&flat * kernel.transpose()).is_zero(), "{name}");
    }
    Ok(())
}

#[test]
fn decimals_are_exact_until_they_are_shown() {
    let a = matrix("0.1 0.2 0.3; 0.4 0.5 0.6; 0.7 0.8 0.9");
    assert!(a.rank() == Ok(2) && a.det().unwrap().is_zero() && kind(a.inverse()) == "NotInvertible");
    let third = matrix("3.0").inverse().unwrap();
    assert_eq!(format!("{third:?} {}", &third * matrix("3")), "[[0.3333333333333333]] over RR [[1.0]]");
}

#[test]
fn relations_between_entries_are_heeded() {
    assert_eq!(matrix("[[cos(t), -sin(t)], [sin(t), cos(t)]]").det().unwrap().to_string(), "1");
    assert_eq!(matrix("[[sqrt(2), 2], [1, sqrt(2)]]").rank(), Ok(1));
    assert_eq!(matrix("[[sqrt(t + 1), t + 1], [1, sqrt(t + 1)]]").rank(), Ok(1));
    let radicals = matrix("[[sqrt(2), sqrt(3)], [sqrt(5), sqrt(7)]]");
    assert_eq!((&radicals * radicals.inverse().unwrap()).to_string(), "[[1, 0], [0, 1]]");
    assert_eq!(kind(matrix("[[sqrt(6), sqrt(10)], [sqrt(21), sqrt(35)]]").inverse()), "NotInvertible");
    // The rank is 1 for positive t, and 2 for negative t.
    let doubtful = matrix("[[log(t^2), 2*log(t)], [1, 1]]");
    assert_eq!(doubtful.det().unwrap().to_string(), "-2*log(t) + log(t**2)");
    assert_eq!(kind(doubtful.rank()), "GeneratorsError");
}

#[test]
fn normal_forms_and_lattices() {
    let pencil = Matrix::parse("[[x - 1, 1], [0, x - 1]]", &over("QQ[x]")).unwrap();
    assert_eq!(pencil.smith_form().unwrap().to_string(), "[[1, 0], [0, x**2 - 2*x + 1]]");
    assert_eq!(matrix("2 3; 4 5").hermite_form().unwrap().to_string(), "[[2, 0], [0, 1]]");
    assert_eq!(kind(matrix("[[x, y]]").invariant_factors()), "DomainError");
    assert_eq!(matrix("1 0; 100 1").lll(), Ok(matrix("1 0; 0 1")));
    let cipher = Matrix::parse("3 3; 2 5", &over("GF(26)")).unwrap();
    assert_eq!(cipher.inverse().unwrap().to_string(), "[[15, 17], [20, 9]]");
}

#[test]
fn a_sparse_system_with_a_parameter_stays_sparse() -> monic::Result<()> {
    let size = 2000;
    let chain = (0..size)
        .flat_map(|i| [(i, i, expr("k")), (i, (i + 1).min(size - 1), expr(if i + 1 < size { "-k" } else { "1" }))]);
    let a = Matrix::from_entries(size, size, &chain.collect::<Vec<_>>(), &Options::default())?;
    let b = Matrix::from_entries(size, 1, &[(size - 1, 0, expr("1"))], &Options::default())?;
    let mut limits = Limits::default();
    limits.bytes = 1 << 22;
    let x = Control::new().with_limits(limits).run(|| a.solve(&b))?.unwrap();
    assert_eq!(x.submatrix(&[0, 7], &[0])?.to_string(), "[[1/(k + 1)], [1/(k + 1)]]");
    Ok(())
}

#[test]
fn bad_matrices_get_errors() {
    assert_eq!(kind("1 2; 3".parse::<Matrix>()), "DomainError");
    assert_eq!(kind("[[1, , 2]]".parse::<Matrix>()), "ParseError");
    assert_eq!(kind(matrix("1 2").det()), "DomainError");
    assert_eq!(kind(matrix("1 2").get(1, 0)), "DomainError");
    assert_eq!(kind(matrix("x").charpoly_in("x")), "GeneratorsError");
    assert_eq!(kind(Matrix::identity(&Domain::ZZ, 1 << 40)), "LimitExceeded");
    assert_eq!(matrix("1; 1").solve(&matrix("1; 2")), Ok(None));
}

#[test]
fn equal_values_need_no_equal_domains() {
    let a = matrix("1 2; 3 4");
    assert_eq!(a.equals(&matrix("1.0 2; 3 4")), Ok(true));
    assert_eq!(a.equals(&a.set_domain(&Domain::EX).unwrap()), Ok(true));
    assert_eq!(a.equals(&matrix("1 2; 3 t")), Ok(false));
    assert_eq!(a.equals(&matrix("1 2 3 4")), Ok(false));
    let [five, seven] = ["GF(5)", "GF(7)"].map(|name| Matrix::parse("1", &over(name)).unwrap());
    assert_eq!(kind(five.equals(&seven)), "UnificationFailed");
}
