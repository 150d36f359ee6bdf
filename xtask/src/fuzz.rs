//! Seeds and starts a target in `xtask/fuzz`.

use crate::{Result, cargo, root, run};
use std::fs;

pub fn start(target: &str, options: &[String]) -> Result<()> {
    let folder = root().join("xtask/fuzz");
    let seeds = fs::read_to_string(folder.join(format!("seeds/{target}.txt")))
        .map_err(|_| format!("`{target}` is not expression, domain or batch"))?;
    let corpus = folder.join("corpus").join(target);
    fs::create_dir_all(&corpus)?;
    seeds.lines().zip(0..).try_for_each(|(seed, i)| fs::write(corpus.join(format!("seed-{i}")), seed))?;
    // The parsers are safe Rust, so no sanitizer is needed, and no nightly compiler.
    run(cargo(&["fuzz", "run", "--fuzz-dir", "xtask/fuzz", "--sanitizer", "none", target, "--"], "pure")
        .args(["-max_total_time=600", "-max_len=200", "-timeout=5", "-rss_limit_mb=1024"])
        .args(options))
}
