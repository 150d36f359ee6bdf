//! The little syntax that the shell adds to expressions: comments, brackets, commas and names.

use std::ops::Range;

/// The text without comments, which run from `#` to the end of a line.
pub fn without_comments(text: &str) -> String {
    text.lines().map(|line| line.split('#').next().unwrap_or(line)).collect::<Vec<_>>().join("\n")
}

/// Each character that is not in quotes, with its position and the number of brackets that are open before it.
fn with_depths(text: &str) -> impl Iterator<Item = (usize, char, i64)> {
    let mut depth = 0;
    let mut is_quoted = false;
    text.char_indices().filter_map(move |(position, c)| {
        let before = depth;
        match c {
            '"' => is_quoted = !is_quoted,
            _ if is_quoted => return None,
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            _ => {}
        }
        Some((position, c, before))
    })
}

/// Whether a statement can end here, since no bracket is open.
pub fn is_complete(text: &str) -> bool {
    let closed = without_comments(text) + "\n";
    with_depths(&closed).last().is_none_or(|(_, c, depth)| c != '\n' || depth <= 0)
}

/// The position of the bracket that closes the one which the text starts with.
pub fn closing(text: &str) -> Option<usize> {
    with_depths(text).find(|(_, c, depth)| *depth == 1 && matches!(c, ')' | ']' | '}')).map(|(position, ..)| position)
}

/// The parts between the separators that are in no bracket. Blank text has none.
pub fn split(text: &str, separator: char) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut start = 0;
    for (position, ..) in with_depths(text).filter(|(_, c, depth)| *c == separator && *depth == 0) {
        parts.push(text[start..position].trim());
        start = position + separator.len_utf8();
    }
    parts.extend(Some(text[start..].trim()).filter(|last| !last.is_empty()));
    parts
}

pub fn continues_name(c: char) -> bool {
    c.is_ascii_digit() || c.is_alphabetic() || c == '_'
}

/// The first name that starts at or after a position. A command of LaTeX is none.
pub fn next_name(text: &str, mut from: usize) -> Option<Range<usize>> {
    loop {
        let start = from + text[from..].find(|c: char| c.is_alphabetic() || c == '_')?;
        let end = text[start..].find(|c| !continues_name(c)).map_or(text.len(), |len| start + len);
        if !text[..start].ends_with('\\') {
            return Some(start..end);
        }
        from = end;
    }
}

/// The name before a mark such as `:=`, and what follows the mark, if the text starts in that way.
pub fn named<'a>(text: &'a str, mark: &str) -> Option<(&'a str, &'a str)> {
    let name = next_name(text, 0).filter(|name| name.start == 0)?;
    let rest = text[name.end..].trim_start().strip_prefix(mark)?;
    Some((&text[name], rest.trim()))
}
