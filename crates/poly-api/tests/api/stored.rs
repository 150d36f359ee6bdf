use crate::{DOMAINS, over};
use monic::{Poly, Rational};
use serde_json::{from_str, to_string};

const VERSION_1: &str =
    r#"{"version":1,"domain":"QQ","gens":["x","sin(y)"],"terms":[[[2,0],"-1/2"],[[0,1],"18446744073709551616"]]}"#;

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
