use crate::{DOMAINS, expr, over};
use monic::{Basis, Expr, Matrix, MonomialOrder, Options, Poly, Rational, Series};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{from_str, to_string};

const VERSION_1: &str =
    r#"{"version":1,"domain":"QQ","gens":["x","sin(y)"],"terms":[[[2,0],"-1/2"],[[0,1],"18446744073709551616"]]}"#;
const MATRIX: &str =
    r#"{"version":1,"domain":"QQ","rounding":"RR","shape":[2,3],"entries":[[0,0,"1/3"],[1,2,"1/10"]]}"#;
const BASIS: &str = r#"{"version":1,"domain":"QQ","rounding":"RR","gens":["x","y"],"order":"grevlex","polys":[[[[0,2],"1"],[[0,0],"-1/10"]],[[[1,0],"1"],[[0,0],"-1/3"]]]}"#;
const SERIES: &str =
    r#"{"version":1,"variable":"x","point":"oo","order":2,"terms":[["-1","QQ","1"],["1","QQ","1/2"]]}"#;

fn assert_returns<T: Serialize + DeserializeOwned + PartialEq + std::fmt::Debug>(value: &T) {
    assert_eq!(&from_str::<T>(&to_string(value).unwrap()).unwrap(), value);
}

#[test]
fn version_1_is_read_and_written_unchanged() {
    let f: Poly = "2^64*sin(y) - x^2/2".parse().unwrap();
    assert_eq!((to_string(&f).unwrap().as_str(), from_str(VERSION_1).ok()), (VERSION_1, Some(f)));
    assert_eq!(from_str::<Rational>(r#""-2/4""#).map(|value| to_string(&value).unwrap()).unwrap(), r#""-1/2""#);
    for (name, c) in DOMAINS {
        let f = Poly::parse(&format!("x^2 - ({c})"), &over(name)).unwrap();
        assert_eq!(from_str(&to_string(&f.coefficient(&[0])).unwrap()).ok(), Some(f.coefficient(&[0])));
        assert_eq!(from_str(&to_string(&f).unwrap()).ok(), Some(f));
    }
}

#[test]
fn damaged_forms_are_refused() {
    for (good, bad) in [
        (":1,", ":2,"),
        ("QQ", "ZZ"),
        ("QQ", "QQ[x]"),
        ("sin(y)", "x"),
        ("[0,1]", "[2,0]"),
        ("[0,1]", "[0]"),
        ("-1/2", "1/0"),
    ] {
        assert!(from_str::<Poly>(&VERSION_1.replace(good, bad)).is_err(), "{bad}");
    }
}

#[test]
fn generators_that_fold_still_open() {
    let text = r#"{"version":1,"domain":"ZZ[log(6)]","gens":["cos(pi/3)","6**x"],"terms":[[[2,1],"log(6)**2"]]}"#;
    assert_eq!(to_string(&from_str::<Poly>(text).unwrap()).unwrap(), text);
}

#[test]
fn a_name_that_would_not_read_back_is_not_stored() {
    for name in ["x[0]", "V out", "x + y"] {
        let f = Poly::new(&monic::Expr::symbol(name), &Default::default()).unwrap();
        assert!(to_string(&f).unwrap_err().to_string().contains(name));
        assert!(to_string(&monic::Domain::EX.convert(&f.to_expr()).unwrap()).is_err());
    }
}

#[test]
fn matrices_bases_and_series_keep_their_forms() -> monic::Result<()> {
    let matrix: Matrix = "[[1/3, 0, 0], [0, 0, 0.1]]".parse()?;
    assert_eq!((to_string(&matrix).unwrap().as_str(), from_str(MATRIX).ok()), (MATRIX, Some(matrix)));
    let graded = Options::builder().order(MonomialOrder::GrevLex).build()?;
    let basis = monic::groebner(&[expr("3*x - 1"), expr("y^2 - 0.1")], &graded)?;
    assert_eq!((to_string(&basis).unwrap().as_str(), from_str(BASIS).ok()), (BASIS, Some(basis)));
    let series = monic::series_at(&expr("sqrt(x^2 + 1)"), &expr("oo"), 2, &Options::default())?;
    assert_eq!((to_string(&series).unwrap().as_str(), from_str(SERIES).ok()), (SERIES, Some(series)));
    Ok(())
}

#[test]
fn exact_values_survive_over_the_reals() -> monic::Result<()> {
    assert!(from_str::<Matrix>(MATRIX).unwrap().scale(&3.into())?.get(0, 0)?.is_one());
    assert!(from_str::<Basis>(BASIS).unwrap().contains(&"3*x - 1".parse()?)?);
    Ok(())
}

#[test]
fn matrices_bases_and_series_return_in_every_domain() -> monic::Result<()> {
    for (name, c) in DOMAINS {
        assert_returns(&Matrix::parse(&format!("[[0, {c}], [1, 0]]"), &over(name))?);
        assert_returns(&Matrix::zeros(&name.parse()?, 0, 2)?);
        assert_returns(&monic::groebner(&[expr(&format!("({c})*x^2 - y")), expr("x*y - 1")], &over(name))?);
        assert_returns(&monic::groebner(&[expr("0*x")], &over(name))?);
        assert_returns(&monic::series(&expr(&format!("1/(1 - ({c})*x)")), 3, &over(name))?);
    }
    assert_returns(&"[[sqrt(2), 0.5*t]]".parse::<Matrix>()?);
    assert_returns(&monic::groebner(&[expr("0.5*x - sqrt(2)")], &Options::default())?);
    for point in [expr("-oo"), expr("a + 1"), Expr::number(Rational::new(-1, 2)?)] {
        assert_returns(&monic::series_at(&expr("1/(x + 3.0)"), &point, 3, &Options::default())?);
    }
    Ok(())
}

#[test]
fn damaged_matrices_bases_and_series_are_refused() {
    let in_both = [("n\":1", "n\":2"), ("QQ", "RR"), ("RR", "QQ"), ("QQ", "GF(7)"), ("1/3", "1/0")];
    for (good, bad) in
        in_both.into_iter().chain([("[2,3]", "[2,2]"), ("[1,2,", "[0,0,"), ("[2,3]", "[99999999999999,3]")])
    {
        assert!(from_str::<Matrix>(&MATRIX.replace(good, bad)).is_err(), "{bad}");
    }
    for (good, bad) in in_both.into_iter().chain([("grevlex", "ilex"), ("\"y\"", "\"x\""), ("[0,2]", "[0]")]) {
        assert!(from_str::<Basis>(&BASIS.replace(good, bad)).is_err(), "{bad}");
    }
    assert!(from_str::<Matrix>(&MATRIX.replace("QQ", "QQ_I").replace("1/3", "I")).is_err());
    assert!(from_str::<Basis>(&BASIS.replace("QQ", "QQ_I").replace("1/3", "I")).is_err());
    for (good, bad) in [("n\":1", "n\":2"), (":2,", ":1,"), ("-1", "1"), ("1/2", "0"), ("oo", "x"), ("\"x\"", "\"2\"")]
    {
        assert!(from_str::<Series>(&SERIES.replace(good, bad)).is_err(), "{bad}");
    }
}
