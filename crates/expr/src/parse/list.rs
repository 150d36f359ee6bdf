//! Files: their encodings, comments and separators.

use super::lexer::{Token, is_space, operator};
use super::source::Source;
use super::{grammar, latex};
use crate::Expr;
use monic_domains::{Error, Result};
use std::ops::Range;

/// The text of a file in UTF-8 or UTF-16, without its byte-order mark and with `\n` for line ends.
pub fn decode_text(bytes: &[u8]) -> Result<String> {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let (pairs, odd) = bytes.as_chunks::<2>();
        let text = String::from_utf16(&pairs.iter().map(|&pair| unit(pair)).collect::<Vec<_>>()).ok();
        text.filter(|_| odd.is_empty()).ok_or_else(|| Error::parse(0, "the text starts as UTF-16, but is damaged"))
    };
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(Error::parse(0, "the text is UTF-32: save it as UTF-8"));
        }
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => String::from_utf8(bytes.to_vec()).map_err(|error| {
            let position = error.utf8_error().valid_up_to();
            let line = bytes[..position].split(|&byte| byte == b'\n').count();
            Error::parse(
                position,
                format!("line {line} is not valid UTF-8 (byte {:#04x}): save the file as UTF-8", bytes[position]),
            )
        })?,
    };
    Ok(text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}').replace("\r\n", "\n").replace('\r', "\n"))
}

/// Reads expressions that are separated by line ends, commas or semicolons.
///
/// The list may stand in brackets, `#` starts a comment, and so does `(*` up to `*)`. A line goes on after an operator
/// and inside brackets. `&&` separates too, as does `\\` in LaTeX.
///
/// ```
/// let list = monic_expr::parse_list("[x^2 +\n 1, # a comment\n y = 2]")?;
/// assert_eq!(list.iter().map(|f| f.to_string()).collect::<Vec<_>>(), ["x**2 + 1", "y - 2"]);
/// # Ok::<(), monic_domains::Error>(())
/// ```
pub fn parse_list(source: &str) -> Result<Vec<Expr>> {
    let code = without_comments(source)?;
    let (source, text) = latex::to_plain(source, &code)?;
    let items = split(&source, &text, without_outer_brackets(&text))?;
    items.into_iter().map(|item| grammar::parse(&source, &text, item)).collect()
}

/// Comments become spaces and `&&` a semicolon, so that offsets stay the same.
pub(super) fn without_comments(source: &str) -> Result<String> {
    let mut text = String::with_capacity(source.len());
    let mut rest = source;
    // In LaTeX, ampersands align columns.
    let has_columns = source.contains("\\begin");
    while let Some(start) = rest.bytes().position(|byte| matches!(byte, b'#' | b'(' | b'&')) {
        text.push_str(&rest[..start]);
        rest = &rest[start..];
        let comment_len = if rest.starts_with('#') {
            rest.find('\n').unwrap_or(rest.len())
        } else if let Some(inside) = rest.strip_prefix("(*") {
            let unclosed = || Source::new(source).fault(text.len(), "this `(*` starts a comment that is not closed");
            inside.find("*)").ok_or_else(unclosed)? + "(**)".len()
        } else {
            let kept = if rest.starts_with("&&") && !has_columns { "; " } else { &rest[..1] };
            text.push_str(kept);
            rest = &rest[kept.len()..];
            continue;
        };
        text.extend(rest[..comment_len].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
        rest = &rest[comment_len..];
    }
    Ok(text + rest)
}

pub(super) fn depth_change(c: char) -> i64 {
    match operator(c) {
        Token::Open(_) => 1,
        Token::Close(_) => -1,
        _ => 0,
    }
}

fn without_outer_brackets(text: &str) -> Range<usize> {
    let trimmed = text.trim_end_matches(|c| is_space(c) || matches!(c, ';' | ':'));
    let start = trimmed.len() - trimmed.trim_start_matches(is_space).len();
    let Some(Token::Open(closer)) = trimmed[start..].chars().next().map(operator) else { return 0..text.len() };
    let mut depth = 0;
    let mut has_separator = false;
    let end = trimmed[start..].find(|c| {
        depth += depth_change(c);
        has_separator |= depth == 1 && matches!(c, ',' | ';');
        depth == 0
    });
    // Round brackets without a separator hold one expression, perhaps over several lines.
    let is_list = end.is_some_and(|end| start + end + 1 == trimmed.len())
        && trimmed.ends_with(closer)
        && (closer != ')' || has_separator);
    if is_list { start + 1..trimmed.len() - 1 } else { 0..text.len() }
}

fn split(source: &Source<'_>, text: &str, range: Range<usize>) -> Result<Vec<Range<usize>>> {
    let mut items = Vec::new();
    let mut start = range.start;
    let mut depth = 0;
    let mut last = None;
    let mut has_separator = false;
    let mut signed_line = None;
    let mut after_line_end = false;
    // In Mathematica's lists only commas separate, and a line may break before a sign.
    let is_in_braces = text[..range.start].ends_with('{') && text[range.clone()].contains(',');
    for (offset, c) in text[range.clone()].char_indices() {
        let position = range.start + offset;
        depth += depth_change(c);
        let awaits_operand = matches!(
            last,
            Some(Token::Plus | Token::Minus | Token::Times | Token::Divide | Token::Power | Token::Equals)
        );
        let next_line_goes_on =
            || is_in_braces && text[position..].trim_start().starts_with(['+', '-', '*', '/', '^', '=']);
        if depth <= 0
            && (matches!(c, ',' | ';') || c == '\n' && last.is_some() && !awaits_operand && !next_line_goes_on())
        {
            let is_digit = |c: char| c.is_ascii_digit();
            if c == ','
                && text[..position].ends_with(is_digit)
                && text[position + 1..].starts_with(is_digit)
                && !ends_in_name_or_exponent(&text[..position])
            {
                return Err(source.fault(
                    position,
                    "a comma between digits is ambiguous: write a decimal with a point, or put a space after the comma",
                ));
            }
            has_separator |=
                c != '\n' && text[position + 1..range.end].trim_start_matches([' ', '\t', '\r']).starts_with('\n');
            after_line_end = c == '\n';
            items.extend(last.take().map(|_| start..position));
            start = position + 1;
        } else if !is_space(c) {
            if after_line_end && matches!(operator(c), Token::Plus | Token::Minus) {
                signed_line.get_or_insert(position);
            }
            (last, after_line_end) = (Some(operator(c)), false);
        }
    }
    if let Some(position) = signed_line.filter(|_| has_separator) {
        return Err(source.fault(
            position,
            "this line could start an expression or continue the last: end the line before it with the sign, or with a comma",
        ));
    }
    items.extend(last.map(|_| start..range.end));
    Ok(items)
}

/// Whether the last digits belong to a name or an exponent, as in `x1` and `x^2`, and so start no decimal.
fn ends_in_name_or_exponent(text: &str) -> bool {
    let before = text.trim_end_matches(|c: char| c.is_ascii_digit());
    before.ends_with(|c: char| c.is_alphabetic() || matches!(c, '_' | '^' | '.')) || before.ends_with("**")
}
