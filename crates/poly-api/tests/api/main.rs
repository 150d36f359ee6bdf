//! Tests of the public API.

mod bases;
mod constants;
mod decimals;
mod dependence;
mod domains;
mod fractions;
mod functions;
mod layers;
mod limits;
mod matrices;
mod numerical;
mod planted;
mod polys;
mod reading;
mod roots;
mod series;
mod series_values;
mod solving;
#[cfg(feature = "serde")]
mod stored;
mod traits;
mod typed;
mod values;
mod wide_fields;

use monic::{Expr, Options, Poly};

fn expr(text: &str) -> Expr {
    text.parse().unwrap()
}

fn poly(text: &str) -> Poly {
    text.parse().unwrap()
}

fn over(domain: &str) -> Options {
    Options::builder().domain(domain.parse().unwrap()).build().unwrap()
}

fn in_x() -> Options {
    Options::builder().gens([expr("x")]).build().unwrap()
}

fn kind<T>(result: monic::Result<T>) -> &'static str {
    result.map_or_else(|error| error.kind(), |_| "no error")
}

/// Each kind of domain, with an element that is not an integer where there is one.
const DOMAINS: [(&str, &str); 16] = [
    ("ZZ", "3"),
    ("QQ", "2/3"),
    ("GF(7)", "3"),
    ("GF(618970019642690137449562111)", "1/3"),
    ("GF(3)<a: a**2 + 1>", "a"),
    ("GF(618970019642690137449562111)<a: a**2 + 1>", "a"),
    ("ZZ_I", "2 + I"),
    ("QQ_I", "I/3"),
    ("QQ<sqrt(2)>", "sqrt(8)"),
    ("QQ<a: 2*a**3 - 3>", "a"),
    ("ZZ[a,pi]", "a*pi"),
    ("GF(5)(a)", "1/a"),
    ("QQ(a)[b]", "b/a"),
    ("RR", "0.5"),
    ("CC_80", "0.25*I"),
    ("EX", "sqrt(2)*sin(a)"),
];
