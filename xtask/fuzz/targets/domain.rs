//! Any text reads as a domain or fails cleanly, and a domain's name reads back as the same domain.
#![no_main]

use monic::{Domain, Result};

fn check(text: &str) -> Result<()> {
    let domain: Domain = text.parse()?;
    let name = domain.to_string();
    let again = name.parse::<Domain>().inspect_err(|error| assert!(error.gave_up(), "{name}: {error}"))?;
    assert_eq!(again, domain);
    Ok(())
}

libfuzzer_sys::fuzz_target!(|text: &str| drop(monic_fuzz::control().run(|| check(text))));
