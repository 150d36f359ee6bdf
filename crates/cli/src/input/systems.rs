//! The files of msolve, GamBa and PHCpack, which have a header before the polynomials.

use monic::expr::{Reading, parse_list};
use monic::{Error, Expr, Integer, Result};
use monic_operations::settings::Settings;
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

fn with_line(text: &str, position: usize, remark: &str) -> String {
    format!("line {}: {remark}", text[..position].matches('\n').count() + 1)
}

fn fault(text: &str, position: usize, cause: &str) -> Error {
    Error::parse(position, with_line(text, position, cause))
}

/// Reads part of a file as one expression. An error gives its place in the whole file.
fn parse_part(reading: &Reading<'_>, text: &str, part: Range<usize>) -> Result<Expr> {
    reading.expression(&text[part.clone()]).or_else(|_| {
        let blanks = text[..part.start].chars().map(|c| if c == '\n' { c } else { ' ' });
        reading.expression(&blanks.chain(text[part].chars()).collect::<String>())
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

/// A place where two polynomials may meet without a separator. These formats write every product with `*`.
struct Joint<'a> {
    /// The end of what stands before it.
    position: usize,
    next_word: &'a str,
    starts_line: bool,
}

/// The places where an operand follows another, or a minus sign starts a line after one.
fn joints(text: &str, part: Range<usize>) -> impl Iterator<Item = Joint<'_>> {
    let mut previous_end = None;
    text[part].split_whitespace().filter_map(move |next_word| {
        let start = next_word.as_ptr().addr() - text.as_ptr().addr();
        let position = previous_end.replace(start + next_word.len())?;
        let starts_line = text[..start].ends_with('\n');
        let follows_operand = text[..position].ends_with(|c: char| c.is_alphanumeric() || c == ')');
        let may_start_polynomial =
            next_word.starts_with(|c: char| c.is_alphanumeric() || c == '(' || c == '-' && starts_line);
        (follows_operand && may_start_polynomial).then_some(Joint { position, next_word, starts_line })
    })
}

impl Joint<'_> {
    fn is_difference(&self) -> bool {
        self.next_word.starts_with('-')
    }

    fn missing(&self, text: &str, separator: &str) -> Error {
        let or_product = if self.starts_line { "" } else { " or a `*`" };
        fault(text, self.position, &format!("{separator}{or_product} is missing before `{:.20}`", self.next_word))
    }

    fn note(&self, text: &str) -> String {
        let remark =
            format!("the polynomial is read as going on with `{:.20}`; a comma may be missing", self.next_word);
        with_line(text, self.position, &remark)
    }
}

/// Sets the generators and the domain that a file declares, unless the options give them.
fn declare(options: &mut Settings, names: &[String], characteristic: &Integer) -> Result<()> {
    if !options.is_set("gens") {
        options.set("gens", names.join(", "))?;
    }
    if !options.choose_a_domain() {
        options.set("domain", if characteristic.is_zero() { "QQ".into() } else { format!("GF({characteristic})") })?;
    }
    Ok(())
}

/// Reads a line of variables, a line with the characteristic, then polynomials between commas.
///
/// GamBa's files differ from msolve's in a comma at the end of the first two lines.
pub fn read_msolve(text: &str, options: &mut Settings, notes: &mut Vec<String>) -> Option<Result<Vec<Expr>>> {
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
    if let Err(error) = declare(options, &names, &characteristic) {
        return Some(Err(error));
    }
    let polynomials: Vec<_> = parts(text, text.len() - body.len(), ',').collect();
    // A line that starts with a minus sign is known to go on if others start with a plus, or commas share their lines.
    let wraps_lines = body.contains("\n+") || body.lines().any(|line| line.trim().trim_end_matches(',').contains(','));
    let all_joints = || polynomials.iter().flat_map(|part| joints(text, part.clone()));
    if let Some(joint) = all_joints().find(|joint| joint.starts_line && !joint.is_difference()) {
        return Some(Err(joint.missing(text, "a comma")));
    }
    notes.extend(all_joints().find(|joint| !(joint.is_difference() && wraps_lines)).map(|joint| joint.note(text)));
    let texts = [body];
    let reading = Reading::new(&texts, &names);
    Some(polynomials.into_iter().map(|part| parse_part(&reading, text, part)).collect())
}

/// PHCpack's `i` is the imaginary unit.
fn with_imaginary_unit(expr: &Expr) -> Result<Expr> {
    if expr.as_symbol() == Some("i") { Ok(Expr::symbol("I")) } else { expr.map_children(with_imaginary_unit) }
}

/// Reads the number of polynomials, perhaps that of the variables, then polynomials that end in `;`, then any notes.
pub fn read_phcpack(text: &str, notes: &mut Vec<String>) -> Option<Result<Vec<Expr>>> {
    let text = &without_comments(text);
    let (header, body) = first_line(text);
    let counts: Vec<usize> = header.split_whitespace().map(|count| count.parse().ok()).collect::<Option<_>>()?;
    let (&[count] | &[count, _]) = &counts[..] else { return None };
    if count == 0 || !body.contains(char::is_alphabetic) {
        return None;
    } else if counts.len() == 1 && !body.contains(';') {
        notes.push(format!("the first line is read as the polynomial {count}; after a count, each must end in `;`"));
        return None;
    }
    let texts = [body];
    let reading = Reading::new(&texts, &[]);
    let mut read = || {
        let mut polynomials = Vec::new();
        let mut end = text.len() - body.len();
        for part in parts(text, end, ';').take(count).filter(|part| part.end < text.len()) {
            if let Some(joint) = joints(text, part.clone()).find(|joint| !joint.is_difference()) {
                return Err(joint.missing(text, "a semicolon"));
            }
            end = part.end + 1;
            polynomials.push(with_imaginary_unit(&parse_part(&reading, text, part)?)?);
        }
        let announced = format!("the first line is a count of {count} polynomials, as in PHCpack's files");
        if polynomials.len() < count {
            let found = polynomials.len();
            return Err(fault(text, end, &format!("{announced}, but {found} end in a semicolon")));
        }
        let next = text[end..].split_once(';').map(|(next, _)| next);
        if next.is_some_and(|next| next.contains(['+', '-', '*', '^']) && next.parse::<Expr>().is_ok()) {
            notes.push(with_line(text, end, &format!("{announced}; those that follow are skipped")));
        }
        Ok(polynomials)
    };
    Some(read())
}
