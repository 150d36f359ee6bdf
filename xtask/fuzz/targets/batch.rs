//! Any line gets a reply from `monic batch`. The command is no library, so its modules are compiled in.
#![no_main]
#![allow(dead_code, reason = "the other commands use the rest of these modules")]

#[path = "../../../crates/cli/src/batch/operations.rs"]
mod operations;
#[path = "../../../crates/cli/src/output.rs"]
mod output;
#[path = "../../../crates/cli/src/batch/reply.rs"]
mod reply;
#[path = "../../../crates/cli/src/settings.rs"]
mod settings;

libfuzzer_sys::fuzz_target!(|line: &[u8]| {
    let reply = reply::reply(line, &monic_fuzz::control(), &Default::default());
    assert!(reply.get("result").is_some() != reply.get("error").is_some());
});
