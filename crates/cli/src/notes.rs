//! Notes: remarks on standard error, which change neither an answer nor the exit status.

use std::io::{Write, stderr};

/// Writes a note. The answer stands even if that fails.
pub fn print(note: &str) {
    let _ = writeln!(stderr(), "note: {note}");
}
