//! Any line gets a reply from `monic batch`. The command is no library, so that module is compiled in.
#![no_main]

#[path = "../../../crates/cli/src/reply.rs"]
mod reply;

libfuzzer_sys::fuzz_target!(|line: &[u8]| {
    let reply = reply::reply(reply::parse(line.to_vec()), &monic_fuzz::control(), &Default::default(), &mut Vec::new());
    let reply: serde_json::Value = serde_json::from_str(&reply).expect("a reply is JSON");
    assert!(reply.get("result").is_some() != reply.get("error").is_some());
});
