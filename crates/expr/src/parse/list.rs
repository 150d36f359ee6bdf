//! Files: their encodings, comments and separators.
//!
//! A file is cut into ranges before any of it is parsed. Comments are blanked byte for byte, so a range means the same
//! in the file as in what the parser reads. A separator counts only outside brackets, and a line end only where an
//! expression can end.

use super::lexer::{Token, is_space, operator};
use super::source::Source;
use super::{Reading, grammar, latex};
use crate::Expr;
use monic_domains::{Error, Result};
use std::ops::Range;

/// The text of a file in UTF-8 or UTF-16, without its byte-order mark and with `\n` for line ends.
///
/// It fails for any other encoding.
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
        // Without a mark, the zero half of a first ASCII character shows the byte order.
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
    // DOS ends a file with Ctrl-Z.
    let content = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    Ok(content.replace("\r\n", "\n").replace('\r', "\n"))
}

/// Reads expressions that are separated by line ends, commas or semicolons.
///
/// The list may stand in brackets, `#` starts a comment, and so does `(*` up to its `*)`. A line goes on after an operator
/// and inside brackets. `&&` separates too, as does `\\` in LaTeX.
///
/// ```
/// let list = monic_expr::parse_list("[x^2 +\n 1, # a comment\n y = 2]")?;
/// assert_eq!(list.iter().map(|f| f.to_string()).collect::<Vec<_>>(), ["x**2 + 1", "y - 2"]);
/// # Ok::<(), monic_domains::Error>(())
/// ```
pub fn parse_list(source: &str) -> Result<Vec<Expr>> {
    Reading::new(&[source], &[]).list(source)
}

pub(super) fn read(reading: &Reading<'_>, source: &str) -> Result<Vec<Expr>> {
    let code = without_comments(source)?;
    let (source, text) = latex::to_plain(reading, source, &code)?;
    let items = split(&source, &text, without_outer_brackets(&text))?;
    items.into_iter().map(|item| grammar::parse(reading, &source, &text, item)).collect()
}

/// The length of the comment that the text starts with, if each `(*` in it has a `*)` of its own.
fn nested_comment_len(text: &str) -> Option<usize> {
    let mut depth = 0;
    let mut position = 0;
    loop {
        let (change, len) = match text.as_bytes().get(position..position + 2)? {
            b"(*" => (1, 2),
            b"*)" => (-1, 2),
            _ => (0, 1),
        };
        depth += change;
        position += len;
        if depth == 0 {
            return Some(position);
        }
    }
}

/// Comments become spaces and `&&` a semicolon, so that offsets stay the same.
pub(super) fn without_comments(source: &str) -> Result<String> {
    let mut text = String::with_capacity(source.len());
    let mut rest = source;
    // In LaTeX, ampersands align columns.
    let has_columns = source.contains("\\begin");
    // Once a `(*` is left open, each comment ends at its first `*)`, and the search for a match is not repeated.
    let mut comments_nest = true;
    while let Some(start) = rest.bytes().position(|byte| matches!(byte, b'#' | b'(' | b'&')) {
        text.push_str(&rest[..start]);
        rest = &rest[start..];
        let comment_len = if rest.starts_with('#') {
            rest.find('\n').unwrap_or(rest.len())
        } else if let Some(inside) = rest.strip_prefix("(*") {
            let unclosed = || Source::new(source).fault(text.len(), "this `(*` starts a comment that is not closed");
            let nested_len = if comments_nest { nested_comment_len(rest) } else { None };
            comments_nest = nested_len.is_some();
            nested_len.or_else(|| Some(inside.find("*)")? + "(**)".len())).ok_or_else(unclosed)?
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

/// 1 for an opening bracket, −1 for a closing one, and 0 for anything else.
pub(super) fn depth_change(c: char) -> i64 {
    match operator(c) {
        Token::Open(_) => 1,
        Token::Close(_) => -1,
        _ => 0,
    }
}

/// The inside of the brackets if the whole text is one list, and else all of it.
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
    let encloses_all = end.is_some_and(|end| start + end + 1 == trimmed.len()) && trimmed.ends_with(closer);
    // Round brackets without a separator hold one expression, perhaps over several lines.
    let is_list = encloses_all && (closer != ')' || has_separator);
    if is_list { start + 1..trimmed.len() - 1 } else { 0..text.len() }
}

/// Whether the comma at this position could be a decimal one, as in `1,5`.
fn may_be_decimal_comma(text: &str, position: usize) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let before = &text[..position];
    before.ends_with(is_digit) && text[position + 1..].starts_with(is_digit) && !ends_in_name_or_exponent(before)
}

/// The ranges of the expressions in a list. Empty ones are left out.
fn split(source: &Source<'_>, text: &str, range: Range<usize>) -> Result<Vec<Range<usize>>> {
    // In Mathematica's lists only commas separate, and a line may break before a sign.
    let is_in_braces = text[..range.start].ends_with('{') && text[range.clone()].contains(',');
    let next_line_goes_on =
        |position: usize| is_in_braces && text[position..].trim_start().starts_with(['+', '-', '*', '/', '^', '=']);
    let mut items = Vec::new();
    let mut start = range.start;
    let mut depth = 0;
    // The last character of the current expression that is no space, as a token.
    let mut last: Option<Token> = None;
    // Only the first of several line ends needs a look at what follows them.
    let mut line_has_content = false;
    let mut after_line_end = false;
    let mut first_signed_line = None;
    let mut some_line_ends_in_separator = false;
    for (offset, c) in text[range.clone()].char_indices() {
        let position = range.start + offset;
        depth += depth_change(c);
        let separates = depth <= 0
            && match c {
                ',' | ';' => true,
                '\n' => {
                    let may_end =
                        std::mem::take(&mut line_has_content) && last.is_some_and(|token| !token.awaits_operand());
                    may_end && !next_line_goes_on(position)
                }
                _ => false,
            };
        if separates {
            if c == ',' && may_be_decimal_comma(text, position) {
                return Err(source.fault(
                    position,
                    "a comma between digits is ambiguous: write a decimal with a point, or put a space after the comma",
                ));
            }
            some_line_ends_in_separator |=
                c != '\n' && text[position + 1..range.end].trim_start_matches([' ', '\t', '\r']).starts_with('\n');
            after_line_end = c == '\n';
            if last.take().is_some() {
                items.push(start..position);
            }
            start = position + 1;
        } else if !is_space(c) {
            let token = operator(c);
            if after_line_end && matches!(token, Token::Plus | Token::Minus) {
                first_signed_line.get_or_insert(position);
            }
            last = Some(token);
            line_has_content = true;
            after_line_end = false;
        }
    }
    // Where other lines end in a comma, one that does not may have been wrapped before a sign.
    if some_line_ends_in_separator && let Some(position) = first_signed_line {
        return Err(source.fault(
            position,
            "this line could start an expression or continue the last: end the line before it with the sign, or with a comma",
        ));
    }
    if last.is_some() {
        items.push(start..range.end);
    }
    Ok(items)
}

/// Whether the last digits belong to a name or an exponent, as in `x1` and `x^2`, and so start no decimal.
fn ends_in_name_or_exponent(text: &str) -> bool {
    let before = text.trim_end_matches(|c: char| c.is_ascii_digit());
    before.ends_with(|c: char| c.is_alphabetic() || matches!(c, '_' | '^' | '.')) || before.ends_with("**")
}
