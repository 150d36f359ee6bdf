//! Any bytes read as a list or fail cleanly, and what is printed reads back as the same polynomial.
#![no_main]

use monic::expr::{decode_text, parse_list};
use monic::{Expr, Options, Poly, Result};

fn check(bytes: &[u8]) -> Result<()> {
    for expr in parse_list(&decode_text(bytes)?)? {
        let printed = expr.to_string();
        assert!(!expr.to_latex().is_empty());
        let again = printed.parse::<Expr>().inspect_err(|error| assert!(error.gave_up(), "{printed}: {error}"))?;
        let f = Poly::new(&expr, &Options::default())?;
        let same = Options::builder().gens(f.gens().to_vec()).domain(f.domain()).build()?;
        for copy in [Poly::new(&again, &Options::default()),  Poly::parse(&f.to_string(), &same)] {
            let copy = copy.inspect_err(|error| assert!(error.gave_up(), "{printed} as {f:?}: {error}"))?;
            monic::domains::control::poll()?;
            assert!(copy == f || !f.domain().is_exact(), "{printed}: {f:?} came back as {copy:?}");
        }
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(monic_fuzz::control().run(|| check(bytes))));
