//! Whole computations give the same answers with every vector width and number of threads.

use monic::domains::SeededRng;
use serde_json::{Value, json};
use std::process::Command;

/// Requests that are large enough to reach each vector kernel, and to start the threads.
fn requests() -> Vec<Value> {
    let mut rng = SeededRng::new(1);
    let mut dense = |degree: u64, bits: u64| {
        (0..=degree).map(|k| format!("({})*x^{k}", rng.integer(bits))).collect::<Vec<_>>().join(" + ")
    };
    let run =
        |start: usize, len: usize| (start..start + len).map(|i| format!("x{}", i % 7)).collect::<Vec<_>>().join("*");
    let sums = (1..7).map(|len| (0..7).map(|start| run(start, len)).collect::<Vec<_>>().join(" + "));
    let cyclic: Vec<String> = sums.chain([format!("{} - 1", run(0, 7))]).collect();
    let request = |op: &str, args: &[String], domain: &str| json!({"op": op, "args": args, "options": {"domain": domain, "order": "grevlex"}});
    vec![
        request("mul", &[dense(3000, 300), dense(3000, 300)], "ZZ"),
        request("gcdex", &[dense(900, 64), dense(900, 64)], "GF(2^61 - 1)"),
        request("resultant", &[dense(60, 20), dense(60, 20)], "ZZ"),
        request("factor_list", &[dense(2000, 8)], "GF(2)"),
        request("factor_list", &[format!("({})*({})", dense(60, 40), dense(60, 40))], "ZZ"),
        request("mul", &["(1 + x + y + z + t)^12".into(), "(2 + x - y + z + t)^12".into()], "ZZ"),
        request("groebner", &cyclic, "GF(2^31 - 1)"),
        request("intervals", &[dense(200, 30)], "ZZ"),
        request("nroots", &[dense(150, 30)], "ZZ"),
    ]
}

#[test]
fn results_do_not_depend_on_vectors_or_threads() {
    let (path, requests) = (format!("{}/kernels.jsonl", env!("CARGO_TARGET_TMPDIR")), requests());
    std::fs::write(&path, requests.iter().map(|request| format!("{request}\n")).collect::<String>()).unwrap();
    let results = |vectors: &str, threads: &str| -> Vec<Value> {
        let mut command = Command::new(env!("CARGO_BIN_EXE_monic"));
        let output =
            command.args(["batch", "--file", &path, "--threads", threads]).env("MONIC_VECTOR", vectors).output();
        let printed = String::from_utf8(output.unwrap().stdout).unwrap();
        printed.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()["result"].take()).collect()
    };
    let expected = results("scalar", "1");
    assert!(expected.len() == requests.len() && !expected.contains(&Value::Null));
    assert!(results("avx2", "2") == expected && results("", "3") == expected);
}
