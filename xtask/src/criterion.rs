//! Runs the criterion benchmarks, and tabulates their medians.

use crate::{Bench, Result, cargo, run, target};
use serde_json::Value;
use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

/// Adds the name and the median, in nanoseconds, of each result below `folder`.
fn collect(folder: &Path, medians: &mut BTreeMap<String, f64>) -> Result<()> {
    let read = |name: &str| -> Result<Value> {
        Ok(serde_json::from_str(&fs::read_to_string(folder.join("new").join(name))?)?)
    };
    if folder.join("new").is_dir() {
        let (benchmark, estimates) = (read("benchmark.json")?, read("estimates.json")?);
        medians.extend(
            benchmark["full_id"].as_str().map(String::from).zip(estimates["median"]["point_estimate"].as_f64()),
        );
    } else if folder.is_dir() {
        fs::read_dir(folder)?.try_for_each(|entry| collect(&entry?.path(), medians))?;
    }
    Ok(())
}

fn duration(nanoseconds: f64) -> String {
    let (scale, unit) = [(1e9, "s"), (1e6, "ms"), (1e3, "µs")]
        .into_iter()
        .find(|(scale, _)| nanoseconds >= *scale)
        .unwrap_or((1.0, "ns"));
    format!("{:.2} {unit}", nanoseconds / scale)
}

pub fn measure(bench: &Bench) -> Result<()> {
    // Criterion takes a regular expression.
    let pattern: String = bench
        .filter
        .chars()
        .flat_map(|c| r"\.+*?()|[]{}^$".contains(c).then_some('\\').into_iter().chain([c]))
        .collect();
    let mut columns = Vec::new();
    for backend in bench.backends {
        let (home, mut medians) = (target().join("criterion").join(backend), BTreeMap::new());
        if home.exists() {
            fs::remove_dir_all(&home)?;
        }
        let mut command = cargo(&["bench", "--package", "monic-benches"], backend);
        run(command.args(["--", "--quiet", &pattern]).env("CRITERION_HOME", &home).stdout(std::io::stderr()))?;
        collect(&home, &mut medians)?;
        columns.push(medians);
    }
    let width =
        columns[0].keys().map(String::len).max().ok_or(format!("no benchmark's name contains `{}`", bench.filter))?;
    let row = |name: &str, cells: Vec<String>| {
        println!("{name:width$}{}", cells.iter().map(|cell| format!("{cell:>12}")).collect::<String>())
    };
    row(
        "benchmark",
        bench.backends.iter().chain((columns.len() == 2).then_some(&"pure/gmp")).map(ToString::to_string).collect(),
    );
    for name in columns[0].keys() {
        let times: Vec<f64> = columns.iter().filter_map(|medians| medians.get(name).copied()).collect();
        row(
            name,
            times
                .iter()
                .map(|&time| duration(time))
                .chain(times.get(1).map(|pure| format!("{:.2}", pure / times[0])))
                .collect(),
        );
    }
    Ok(())
}
