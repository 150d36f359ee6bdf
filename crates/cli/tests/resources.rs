//! The command where memory or stack is short.
#![cfg(target_os = "linux")]

use serde_json::{Value, json};
use std::io::Write;
use std::process::{Command, Output, Stdio};

/// Its estimate passes, since the limit on it is lifted, and then its 450 MB cannot be allocated.
const TOO_LARGE: &str = "(x + 1)^70000";
const NO_ESTIMATE: [&str; 2] = ["--limit", "bytes=2^60"];

/// Runs the command under the shell's `ulimit`.
fn run(limit: &str, arguments: &[&str], input: &str) -> Output {
    let script = format!("ulimit {limit} && exec \"$0\" \"$@\"");
    let mut command = Command::new("sh");
    command.args(["-c", &script, env!("CARGO_BIN_EXE_monic")]).args(arguments).env("RAYON_NUM_THREADS", "2");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input.as_bytes()).unwrap());
        child.wait_with_output().unwrap()
    })
}

fn error_of(output: Output) -> String {
    assert_eq!((output.status.code(), output.stdout.len()), (Some(1), 0), "{output:?}");
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn results_that_cannot_fit_are_refused_by_estimate() {
    let row = |i| (0..12).map(|j| format!("a{i}_{j}")).collect::<Vec<_>>().join(" ");
    let matrix = (0..12).map(row).collect::<Vec<_>>().join("; ");
    for arguments in [
        &["expand", TOO_LARGE][..],
        &["series", "exp(x)", "100000"],
        &["series", "1/(1 - 3*x)", "1000000"],
        &["series", "sin(x)/x^1000000", "2"],
        &["solve", "x^10000000 - 2"],
        &["apart", "1/(x^2 + 1)^100000", "--full"],
        &["det", &matrix],
    ] {
        let error = error_of(run("-d 262144", arguments, ""));
        assert!(error.ends_with("over the limit of 268435456\n"), "{arguments:?}: {error}");
    }
}

#[test]
fn a_failed_allocation_is_an_error() {
    let arguments = [&["expand", TOO_LARGE], &NO_ESTIMATE[..], &["--json"]].concat();
    assert!(error_of(run("-d 100000", &arguments[..4], "")).starts_with("error: out of memory"));
    let error: Value = serde_json::from_str(&error_of(run("-v 400000", &arguments, ""))).unwrap();
    assert_eq!(error["error"]["kind"], "LimitExceeded");
}

#[test]
fn a_batch_goes_on_after_a_failed_allocation() {
    // The requests fill several buffers, and two that fail share the first.
    let fails = |id: usize| [1, 2, 300, 499].contains(&id);
    let request =
        |id| json!({"id": id, "op": "expand", "args": [if fails(id) { TOO_LARGE.into() } else { id.to_string() }]});
    let input = (0..500).map(|id| request(id).to_string()).collect::<Vec<_>>().join("\n");
    let path = format!("{}/batch-after-failure.jsonl", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, &input).unwrap();
    for (source, input) in [("-", &*input), (&path, "")] {
        let output = run("-d 100000", &[&["batch", "--file", source], &NO_ESTIMATE[..]].concat(), input);
        assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
        let replies = String::from_utf8(output.stdout).unwrap();
        assert_eq!(replies.lines().count(), 500);
        for (id, line) in replies.lines().enumerate() {
            let reply: Value = serde_json::from_str(line).unwrap();
            assert_eq!((&reply["id"], reply["error"]["kind"] == "LimitExceeded"), (&id.into(), fails(id)), "{line}");
        }
    }
}

#[test]
fn small_work_fits_in_little_memory() {
    let output = run("-v 100000", &["expand", "(x + y + z + 1)^40"], "");
    assert!(output.stdout.starts_with(b"x**40 + 40*x**39*y + "), "{output:?}");
}

#[test]
fn the_deepest_input_needs_no_large_stack() {
    let text = format!("{}x{}", "(1 + ".repeat(1990), ")".repeat(1990));
    let output = run("-s 256", &["expand", "--limit", "nesting=2000"], &text);
    assert_eq!(String::from_utf8_lossy(&output.stdout), "x + 1990\n", "{output:?}");
}
