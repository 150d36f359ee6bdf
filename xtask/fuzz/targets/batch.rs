//! Any line gets a reply from `monic batch`. The command is no library, so its modules are compiled in.
#![no_main]
#![allow(dead_code, reason = "the other commands use the rest of these modules")]

#[path = "../../../crates/cli/src/answer.rs"]
mod answer;
#[path = "../../../crates/cli/src/operations/mod.rs"]
mod operations;
#[path = "../../../crates/cli/src/plot/mod.rs"]
mod plot;
#[path = "../../../crates/cli/src/reply.rs"]
mod reply;
#[path = "../../../crates/cli/src/settings.rs"]
mod settings;

libfuzzer_sys::fuzz_target!(|line: &[u8]| {
    let reply = reply::reply(&reply::parse(line.to_vec()), &monic_fuzz::control(), &Default::default());
    let reply: serde_json::Value = serde_json::from_str(&reply).expect("a reply is JSON");
    assert!(reply.get("result").is_some() != reply.get("error").is_some());
});
