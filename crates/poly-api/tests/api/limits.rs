use crate::{expr, kind, poly};
use monic::{CancelFlag, Control, Options, Poly, special};

#[test]
fn oversized_input_is_refused() {
    for text in ["9^9^9^9", "(x + y + z)^1000000", "(x + sqrt(2))^(10^15)", &"(".repeat(100_000)] {
        assert_eq!(kind(text.parse::<Poly>()), "LimitExceeded");
    }
    assert_eq!(kind(poly("x^(10^12) + 1").factor_list()), "LimitExceeded");
    assert_eq!(kind(special::hermite_poly(1 << 40)), "LimitExceeded");
}

#[test]
fn cancelling_stops_each_algorithm_and_leaves_the_library_usable() {
    let flag = CancelFlag::new();
    flag.cancel();
    let (control, f, g) = (Control::new().with_cancel_flag(flag), poly("x^9 + x*y^3 + 1"), poly("x^7 - 3*x - 1"));
    let works: [&dyn Fn() -> monic::Result<()>; 6] = [
        &|| f.factor_list().map(drop),
        &|| g.factor_list().map(drop),
        &|| f.resultant(&g).map(drop),
        &|| g.nroots(20).map(drop),
        &|| monic::Basis::new(&[f.clone(), g.clone()], &Options::default()).map(drop),
        &|| monic::minpoly(&expr("√2 + √3")).map(drop),
    ];
    for work in works {
        assert_eq!((kind(control.run(work)), work()), ("Interrupted", Ok(())));
    }
}

#[test]
fn operators_and_printing_heed_the_scope() {
    let (late, f) = (Control::new().with_timeout(Default::default()), poly("(x + 1)^300"));
    assert_eq!(kind(late.run(|| Ok(&f * &f))), "Interrupted");
    assert_eq!(kind(late.run(|| Ok(f.to_string()))), "Interrupted");
    let mut limits = monic::Limits::default();
    limits.dense_degree = 500;
    assert_eq!(kind(Control::new().with_limits(limits).run(|| Ok(&f * &f))), "LimitExceeded");
    assert_eq!((&f * &f).degree(), Some(600));
}

#[test]
fn a_quotient_that_keeps_growing_meets_the_limit() {
    let mut limits = monic::Limits::default();
    limits.bytes = 1 << 20;
    let (f, g) = (poly("x^100000 + I"), poly("x - 2^64"));
    assert_eq!(kind(Control::new().with_limits(limits).run(|| f.exquo(&g))), "LimitExceeded");
}
