//! The entries of a LaTeX matrix.

use super::latex::{after_group, after_row_spacing, after_settings, visible};

/// The rows of a `matrix`, `pmatrix` or like environment, if the text is one. Each entry is a formula of its own.
pub(super) fn entries(text: &str) -> Option<Vec<Vec<String>>> {
    let (before, environment) = text.split_once("\\begin")?;
    let (body, end) = after_settings(environment)?.split_once("\\end")?;
    // With anything but brackets around it, the matrix is only a part of a formula.
    let around = [before, after_group(end)?].concat().replace("\\left", "").replace("\\right", "");
    if around.contains(|c: char| c.is_alphanumeric() || "+-^".contains(c)) {
        return None;
    }
    let rows = body.split("\\\\").enumerate().map(|(index, row)| if index > 0 { after_row_spacing(row) } else { row });
    // The dollars mark each entry as LaTeX, in which `xy` is a product.
    let cut = |row: &str| row.split('&').map(|entry| format!("${entry}$")).collect();
    Some(rows.filter(|row| !visible(row).is_empty()).map(cut).collect())
}
