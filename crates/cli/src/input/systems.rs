//! The files of msolve, GamBa and PHCpack, which have a header before the polynomials.

use monic::expr::parse_list;
use monic::{Error, Expr, Integer, Result};
use serde_json::{Map, Value};
use std::ops::Range;

/// The text with spaces in place of its `#` comments.
fn without_comments(text: &str) -> String {
    let mut code = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let (kept, comment) = line.split_at(line.find(['#', '\n']).unwrap_or(line.len()));
        code.push_str(kept);
        code.extend(comment.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
    }
    code
}

/// The first line that is not blank, and the text after it.
fn first_line(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    let (line, rest) = text.split_once('\n').unwrap_or((text, ""));
    (line.trim_end(), rest)
}

fn fault(text: &str, position: usize, cause: &str) -> Error {
    Error::parse(position, format!("line {}: {cause}", text[..position].matches('\n').count() + 1))
}

/// Reads part of a file as one expression. An error gives its place in the whole file.
fn parse_part(text: &str, part: Range<usize>) -> Result<Expr> {
    text[part.clone()].parse().or_else(|_| {
        let blanks = text[..part.start].chars().map(|c| if c == '\n' { c } else { ' ' });
        blanks.chain(text[part].chars()).collect::<String>().parse()
    })
}

/// The parts of the text between separators, from `start` on. Blank ones are left out.
fn parts(text: &str, mut start: usize, separator: char) -> impl Iterator<Item = Range<usize>> {
    text[start..].split(separator).filter_map(move |part| {
        let range = start..start + part.len();
        start = range.end + 1;
        (!part.trim().is_empty()).then_some(range)
    })
}

/// Fails where two polynomials seem to meet without a separator. These formats write every product with `*`.
fn check_separators(text: &str, part: Range<usize>, missing: &str, minus_may_continue: bool) -> Result<()> {
    let mut previous_end = None;
    for word in text[part.clone()].split_whitespace() {
        let start = word.as_ptr().addr() - text.as_ptr().addr();
        if let Some(end) = previous_end
            && text[..end].ends_with(|c: char| c.is_alphanumeric() || c == ')')
        {
            let starts_line = text[..start].ends_with('\n');
            if word.starts_with(|c: char| c.is_alphanumeric() || c == '(') {
                let or_product = if starts_line { "" } else { " or a `*`" };
                return Err(fault(text, end, &format!("{missing}{or_product} is missing before `{word:.20}`")));
            } else if word.starts_with('-') && starts_line && !minus_may_continue {
                let cause =
                    format!("{missing} may be missing: add it, or indent the next line if the polynomial goes on");
                return Err(fault(text, end, &cause));
            }
        }
        previous_end = Some(start + word.len());
    }
    Ok(())
}

/// Reads a line of variables, a line with the characteristic, then polynomials between commas.
///
/// GamBa's files differ from msolve's in a comma at the end of the first two lines.
pub fn read_msolve(text: &str, options: &mut Map<String, Value>) -> Option<Result<Vec<Expr>>> {
    let text = without_comments(text);
    let text = text.trim_end().trim_end_matches([';', ':']);
    let (variables, rest) = first_line(text);
    let (characteristic, body) = first_line(rest);
    let characteristic: Integer = characteristic.trim_end_matches([',', ';']).trim_end().parse().ok()?;
    let variables = variables.trim_end_matches([',', ';']);
    let names = parse_list(&variables.replace(char::is_whitespace, ", ")).ok()?;
    if body.trim().is_empty() || !names.iter().all(|name| name.as_symbol().is_some()) {
        return None;
    }
    let names: Vec<String> = names.iter().map(Expr::to_string).collect();
    options.entry("gens").or_insert(names.join(", ").into());
    if !["domain", "modulus", "extension", "gaussian"].iter().any(|name| options.contains_key(*name)) {
        let domain = if characteristic.is_zero() { "QQ".into() } else { format!("GF({characteristic})") };
        options.insert("domain".into(), domain.into());
    }
    let polynomials: Vec<_> = parts(text, text.len() - body.len(), ',').collect();
    // A line that starts with a minus sign is known to go on if others start with a plus, or commas share their lines.
    let wraps_lines = body.contains("\n+") || body.lines().any(|line| line.trim().trim_end_matches(',').contains(','));
    let read = |part: Range<usize>| {
        check_separators(text, part.clone(), "a comma", wraps_lines)?;
        parse_part(text, part)
    };
    Some(polynomials.into_iter().map(read).collect())
}

/// PHCpack's `i` is the imaginary unit.
fn with_imaginary_unit(expr: &Expr) -> Result<Expr> {
    if expr.as_symbol() == Some("i") { Ok(Expr::symbol("I")) } else { expr.map_children(with_imaginary_unit) }
}

/// Reads the number of polynomials, perhaps that of the variables, then polynomials that end in `;`, then any notes.
pub fn read_phcpack(text: &str) -> Option<Result<Vec<Expr>>> {
    let text = &without_comments(text);
    let (header, body) = first_line(text);
    let counts: Vec<usize> = header.split_whitespace().map(|count| count.parse().ok()).collect::<Option<_>>()?;
    let (&[count] | &[count, _]) = &counts[..] else { return None };
    if count == 0 || !body.contains(char::is_alphabetic) {
        return None;
    }
    let read = || {
        let mut polynomials = Vec::new();
        let mut end = text.len() - body.len();
        for part in parts(text, end, ';').take(count).filter(|part| part.end < text.len()) {
            check_separators(text, part.clone(), "a semicolon", true)?;
            end = part.end + 1;
            polynomials.push(with_imaginary_unit(&parse_part(text, part)?)?);
        }
        let announced = format!("the first line is a count of {count} polynomials, as in PHCpack's files");
        if polynomials.len() < count {
            let found = polynomials.len();
            return Err(fault(text, end, &format!("{announced}, but {found} end in a semicolon")));
        }
        let next = text[end..].split_once(';').map(|(next, _)| next);
        if next.is_some_and(|next| next.contains(['+', '-', '*', '^']) && next.parse::<Expr>().is_ok()) {
            return Err(fault(text, end, &format!("{announced}, but more follow")));
        }
        Ok(polynomials)
    };
    Some(read())
}
