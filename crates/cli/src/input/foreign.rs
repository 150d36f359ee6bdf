//! Input that is meant for another program, and would otherwise be misread.

use monic::{Error, Result};
use std::borrow::Cow;

/// The words that start a declaration in Singular.
const SINGULAR_TYPES: [&str; 8] = ["ring", "qring", "ideal", "poly", "module", "matrix", "int", "list"];

fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && text.chars().all(|c| c.is_alphanumeric() || c == '_')
}

/// The program in whose language this line is a statement.
fn language_of(line: &str) -> Option<&'static str> {
    let (target, _) = line.split_once('=').unwrap_or_default();
    let declares = |(kind, name): (&str, &str)| SINGULAR_TYPES.contains(&kind) && is_name(name.trim());
    if target.split_once([' ', '\t']).is_some_and(declares) || line.starts_with("LIB \"") {
        Some("Singular")
    } else if target.ends_with(':') && (target.contains('<') || line.contains("ideal<") || line.contains("Ring(")) {
        Some("Magma")
    } else if line.starts_with("with(") || line.starts_with("restart:") || line.starts_with("restart;") {
        Some("Maple")
    } else if target.ends_with(':') {
        Some("Maple or Magma")
    } else if target.contains(".<") {
        Some("Sage")
    } else if line.starts_with("import ") || line.starts_with("from ") && line.contains(" import ") {
        Some("Python")
    } else if is_name(target.trim())
        && ["= QQ[", "=QQ[", "= ZZ/", "=ZZ/", "= ideal", "=ideal"]
            .iter()
            .any(|mark| line[target.len()..].starts_with(mark))
    {
        Some("Macaulay2")
    } else {
        None
    }
}

/// Fails on XML, and on a script of another algebra system.
pub fn refuse_scripts(text: &str) -> Result<()> {
    const ADVICE: &str = "give only the polynomials, one to a line or between commas";
    let markup = text.trim_start().strip_prefix('<');
    if markup.is_some_and(|rest| rest.starts_with(['?', '!']) || rest.contains("</")) {
        return Err(Error::parse(0, format!("the input is XML, which Monic does not read: {ADVICE}")));
    }
    let mut position = 0;
    for (line, number) in text.split_inclusive('\n').zip(1..) {
        let code = line.split('#').next().unwrap_or(line).trim();
        if let Some(language) = language_of(code) {
            let cause = format!("line {number} is a statement of a {language} script, which Monic does not run");
            return Err(Error::parse(position, format!("{cause}: {ADVICE}")));
        }
        position += line.len();
    }
    Ok(())
}

/// Fails on several numbers with no operator between them. They may be coefficients, but in which order?
pub fn refuse_bare_numbers(texts: &[String]) -> Result<()> {
    let lines = texts.iter().flat_map(|text| text.lines()).map(|line| line.split('#').next().unwrap_or(line));
    let words = lines.flat_map(|line| line.split(|c: char| c.is_whitespace() || ",;[]{}()".contains(c)));
    let mut count = 0;
    for word in words.filter(|word| !word.is_empty()) {
        let unsigned = word.trim_start_matches(['+', '-', '−']);
        let is_number =
            |part: &str| part.ends_with(|c: char| c.is_ascii_digit() || c == '.') && part.parse::<f64>().is_ok();
        if !unsigned.split('/').all(is_number) {
            return Ok(());
        }
        count += 1;
    }
    if count < 2 {
        return Ok(());
    }
    let cause = "the input is a list of numbers, but `roots` takes a polynomial";
    Err(Error::parse(0, format!("{cause}: for the coefficients 1, -3, 2 write x^2 - 3*x + 2")))
}

/// The text without what Mathematica adds when it saves a list: `name =` in front, and `\` where it breaks a line.
pub fn bare_mathematica_list(text: &str) -> Cow<'_, str> {
    let Some(open) = text.find('{').filter(|_| text.trim_end().trim_end_matches(';').ends_with('}')) else {
        return text.into();
    };
    let line_start = text[..open].trim_end().rfind('\n').map_or(0, |newline| newline + 1);
    let before = text[..line_start].trim();
    let head = text[line_start..open].trim();
    let is_named = head.strip_suffix('=').is_some_and(|name| is_name(name.trim())) && text[open..].contains(',');
    if !(before.is_empty() || before.ends_with("*)")) || !(head.is_empty() || is_named) || text.contains("\\\\") {
        return text.into();
    }
    // Spaces keep the places that errors give.
    let blanked: String = text[line_start..open].chars().map(|c| if c == '\n' { c } else { ' ' }).collect();
    [&text[..line_start], &blanked, &text[open..].replace("\\\n", "")].concat().into()
}
