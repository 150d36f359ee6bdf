//! Matrices, in the forms that people type or paste.
//!
//! The text is peeled from the outside in: a wrapper, then rows, then entries. Each step cuts only outside brackets,
//! and gives ranges of the one text, so an error in an entry points into the whole matrix. Only the entries of a LaTeX
//! matrix are read as texts of their own. A spreadsheet's file is cut by the rules of a [`Table`].

use super::lexer::is_space;
use super::list::{depth_change, without_comments};
use super::source::Source;
use super::table::{Table, refuse_error_values};
use super::{Reading, grammar, latex, latex_matrix};
use crate::Expr;
use monic_domains::{Error, Result};
use std::ops::Range;

pub(super) type Span = Range<usize>;

pub(super) fn trimmed(text: &str, span: Span) -> Span {
    let start = span.end - text[span.clone()].trim_start_matches(is_space).len();
    start..start + text[start..span.end].trim_end_matches(is_space).len()
}

/// The parts between the separators that stand outside brackets. `separator` gives the length of one at an offset.
fn split(text: &str, span: Span, separator: &dyn Fn(usize) -> Option<usize>) -> Vec<Span> {
    let mut parts = Vec::new();
    let mut start = span.start;
    let mut depth = 0;
    for (offset, c) in text[span.clone()].char_indices() {
        let position = span.start + offset;
        depth += depth_change(c);
        let is_in_last_separator = position < start;
        if depth <= 0
            && !is_in_last_separator
            && let Some(len) = separator(position)
        {
            parts.push(trimmed(text, start..position));
            start = position + len;
        }
    }
    parts.push(trimmed(text, start.min(span.end)..span.end));
    parts
}

fn split_at_any(text: &str, span: Span, separators: &[&str]) -> Vec<Span> {
    split(text, span, &|position| {
        separators.iter().find(|mark| text[position..].starts_with(**mark)).map(|mark| mark.len())
    })
}

/// What one pair of these brackets holds, if it holds everything.
fn inside(text: &str, span: &Span, openers: &[char]) -> Option<Span> {
    let mut depth = 0;
    let end = text[span.clone()].find(|c| {
        depth += depth_change(c);
        depth == 0
    })?;
    let encloses_all = text[span.clone()].starts_with(openers) && end + 1 == span.len();
    encloses_all.then(|| trimmed(text, span.start + 1..span.end - 1))
}

/// What a list holds. Round brackets make one only around a comma.
fn list_items(text: &str, span: &Span) -> Option<Span> {
    let is_tuple = |items: &Span| split_at_any(text, items.clone(), &[","]).len() > 1;
    inside(text, span, &['[', '{']).or_else(|| inside(text, span, &['(']).filter(is_tuple))
}

/// The entries between the spaces of a row. As in MATLAB, `1 -2` is two and `1 - 2` is one.
pub(super) fn spaced_entries(text: &str, row: Span) -> Vec<Span> {
    let gap = |position: usize| {
        // A run of spaces is judged once, at its start.
        let before = &text[row.start..position];
        if before.ends_with(is_space) || before.ends_with(['+', '-', '−', '*', '/', '^']) {
            return None;
        }
        let next = text[position..row.end].trim_start_matches(is_space);
        let is_binary = next.starts_with(['*', '/', '^'])
            || next.strip_prefix(['+', '-', '−']).is_some_and(|rest| rest.starts_with(is_space));
        Some(row.end - next.len() - position).filter(|&len| len > 0 && !is_binary)
    };
    split(text, row.clone(), &gap)
}

/// The entries of each row: between commas, or else between spaces.
fn entries(text: &str, rows: Vec<Span>) -> Vec<Vec<Span>> {
    // One comma anywhere makes the spaces in every row mere spaces.
    let has_commas = rows.iter().any(|row| split_at_any(text, row.clone(), &[","]).len() > 1);
    let cut = |row: Span| {
        let mut entries = if has_commas { split_at_any(text, row, &[","]) } else { spaced_entries(text, row) };
        // A comma may end a row, but an entry may not be missing inside it.
        entries.pop_if(|last| Span::is_empty(last));
        entries
    };
    rows.into_iter().map(cut).collect()
}

/// The text without a final semicolon, `Matrix(…)` and the outer brackets.
fn unwrapped(text: &str) -> Span {
    let mut whole = trimmed(text, 0..text.trim_end_matches(|c| is_space(c) || c == ';').len());
    if let Some(name) = ["Matrix", "matrix"].iter().find(|name| text[whole.clone()].starts_with(**name)) {
        let arguments = trimmed(text, whole.start + name.len()..whole.end);
        whole = inside(text, &arguments, &['(']).unwrap_or(whole);
    }
    list_items(text, &whole).unwrap_or(whole)
}

fn parts(text: &str, whole: &Span, separators: &[&str]) -> Vec<Span> {
    split_at_any(text, whole.clone(), separators).into_iter().filter(|part| !part.is_empty()).collect()
}

/// What the inner lists hold, if every part is one.
fn inner_lists(text: &str, whole: &Span) -> Option<Vec<Span>> {
    parts(text, whole, &[",", ";", "\n"]).iter().map(|part| list_items(text, part)).collect()
}

/// Reads the rows of a matrix. They may differ in length.
///
/// It takes nested lists in any brackets, perhaps inside `Matrix(…)`; rows between line ends or
/// semicolons, with commas or spaces between their entries; a spreadsheet's CSV or TSV file; and LaTeX's matrices.
/// It fails on an empty cell, or one such as `#N/A`.
///
/// ```
/// let rows = monic_expr::parse_rows("[[1, x + 1], [-2, 3]]")?;
/// assert_eq!(monic_expr::parse_rows("1  x + 1\n-2  3")?, rows);
/// assert_eq!(monic_expr::parse_rows(r"\begin{pmatrix} 1 & x + 1 \\ -2 & 3 \end{pmatrix}")?, rows);
/// # Ok::<(), monic_domains::Error>(())
/// ```
pub fn parse_rows(source: &str) -> Result<Vec<Vec<Expr>>> {
    Reading::new(&[source], &[]).rows(source)
}

fn empty_entry(row: usize, column: usize) -> String {
    format!("entry {} of row {} is empty: write 0 if that is meant", column + 1, row + 1)
}

pub(super) fn read(reading: &Reading<'_>, source: &str) -> Result<Vec<Vec<Expr>>> {
    if let Some(rows) = latex_matrix::entries(source) {
        return read_each(&rows, |entry, row, column| match latex::visible(entry.trim_matches('$')) {
            "" => Err(Error::parse(0, empty_entry(row, column))),
            _ => reading.expression(entry),
        });
    }
    refuse_error_values(source)?;
    let code = without_comments(source)?;
    let (source, text) = latex::to_plain(reading, source, &code)?;
    let whole = unwrapped(&text);
    let is_bare = text[..whole.start].chars().all(is_space);
    let rows = if let Some(lists) = inner_lists(&text, &whole) {
        lists
    } else if is_bare && let Some(table) = Table::of(&text) {
        let (text, entries) = table.entries(&source)?;
        return read_spans(reading, &source, &text, &entries);
    } else {
        parts(&text, &whole, &[";", "\n"])
    };
    read_spans(reading, &source, &text, &entries(&text, rows))
}

fn read_spans(reading: &Reading<'_>, source: &Source<'_>, text: &str, rows: &[Vec<Span>]) -> Result<Vec<Vec<Expr>>> {
    read_each(rows, |entry, row, column| match entry.is_empty() {
        true => Err(source.fault(entry.start, &empty_entry(row, column))),
        false => grammar::parse(reading, source, text, entry.clone()),
    })
}

/// Reads each entry, given its row and its column.
fn read_each<T>(rows: &[Vec<T>], read: impl Fn(&T, usize, usize) -> Result<Expr>) -> Result<Vec<Vec<Expr>>> {
    let read_row = |(row, entries): (usize, &Vec<T>)| {
        entries.iter().enumerate().map(|(column, entry)| read(entry, row, column)).collect()
    };
    rows.iter().enumerate().map(read_row).collect()
}
