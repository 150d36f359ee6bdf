//! Matrices as spreadsheets save them: a line for each row, with tabs, semicolons or commas between the cells.
//!
//! A spreadsheet writes the same number of cells on every line, which tells its files from text that is only aligned
//! with tabs. Cells may stand in quotes, and empty rows, and empty columns around the matrix, are no part of it.

use super::lexer::{Token, is_space, next_token};
use super::list::{depth_change, without_comments};
use super::rows::{Span, spaced_entries, trimmed};
use super::source::Source;
use monic_domains::Result;

const SEPARATORS: [char; 3] = ['\t', ';', ','];
/// What spreadsheets write, after a `#`, for a formula that has no value.
const ERROR_VALUES: [&str; 10] =
    ["N/A", "NV", "DIV/0!", "VALUE!", "REF!", "NAME?", "NUM!", "NULL!", "SPILL!", "ERROR!"];

struct Cell {
    /// Without its quotes and outer spaces.
    span: Span,
    is_quoted: bool,
}

pub(super) struct Table<'a> {
    text: &'a str,
    separator: char,
    rows: Vec<Vec<Cell>>,
}

/// Fails on a cell such as `#N/A`, which would pass for a comment and hide the rest of its row.
pub(super) fn refuse_error_values(text: &str) -> Result<()> {
    let mut line_start = 0;
    for line in text.split_inclusive('\n') {
        if let Some((before, after)) = line.split_once('#') {
            let word = after.split(|c| is_space(c) || c == '"' || SEPARATORS.contains(&c)).next().unwrap_or(after);
            // Other languages have other names, but of the same form.
            let is_in_capitals = word.ends_with(['!', '?']) && !word.contains(char::is_lowercase);
            let fills_cell = before.ends_with(SEPARATORS) || after[word.len()..].starts_with(SEPARATORS);
            if ERROR_VALUES.contains(&word) || is_in_capitals && fills_cell {
                let cause = format!("the cell `#{word:.20}` has no value");
                return Err(Source::new(text).fault(line_start + before.len(), &cause));
            }
        }
        line_start += line.len();
    }
    Ok(())
}

impl Cell {
    fn new(text: &str, span: Span) -> Self {
        let span = trimmed(text, span);
        let is_quoted = span.len() > 1 && text[span.clone()].starts_with('"') && text[span.clone()].ends_with('"');
        Self { span: if is_quoted { trimmed(text, span.start + 1..span.end - 1) } else { span }, is_quoted }
    }
}

/// The cells of each line from `start` on that has any content. Nothing separates inside quotes or brackets.
fn cut(text: &str, mut start: usize, separator: char) -> Vec<Vec<Cell>> {
    let mut rows = Vec::new();
    let mut row = Vec::new();
    let mut depth = 0;
    let mut is_in_quotes = false;
    let first = start;
    for (offset, c) in text[first..].char_indices().chain([(text.len() - first, '\n')]) {
        let position = first + offset;
        is_in_quotes ^= c == '"';
        depth += depth_change(c);
        let is_outside = depth <= 0 && !is_in_quotes || position == text.len();
        if is_outside && (c == separator || c == '\n') {
            row.push(Cell::new(text, start..position));
            start = position + 1;
            if c == '\n' {
                rows.push(std::mem::take(&mut row));
            }
        }
    }
    rows.retain(|row| row.iter().any(|cell| !cell.span.is_empty()));
    rows
}

/// Whether the text is a number with a comma in it, such as `-1,5` or `1,234.5`.
fn is_number_with_comma(text: &str) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let unsigned = text.trim_start_matches(['+', '-', '−']);
    let mantissa = unsigned.split(['e', 'E']).next().unwrap_or(unsigned);
    mantissa.contains(',') && mantissa.split([',', '.']).all(|group| !group.is_empty() && group.chars().all(is_digit))
}

/// Whether the text is an integer with this mark before each three digits, as `1,234` may be.
fn may_mark_thousands(text: &str, mark: char) -> bool {
    let Some((first, rest)) = text.trim_start_matches(['+', '-', '−']).split_once(mark) else { return false };
    let are_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let is_first_group = matches!(first.len(), 1..=3) && !first.starts_with('0') && are_digits(first);
    is_first_group && rest.split(mark).all(|group| group.len() == 3 && are_digits(group))
}

impl<'a> Table<'a> {
    fn new(text: &'a str, start: usize, separator: char) -> Self {
        Self { text, separator, rows: cut(text, start, separator) }
    }

    /// The table that a text without comments is, if any.
    pub fn of(text: &'a str) -> Option<Self> {
        // Excel takes the separator from a first line such as `sep=;`.
        let announced = text.trim_start_matches(is_space).strip_prefix("sep=");
        if let Some(rest) = announced.filter(|rest| rest.starts_with(SEPARATORS)) {
            return Some(Self::new(text, text.len() - rest.len() + 1, rest.chars().next()?));
        }
        let has_quotes = text.contains('"');
        let with_separator = |separator: char| {
            let table = Self::new(text, 0, separator);
            let width = table.rows.first()?.len();
            let is_table = match separator {
                ',' if has_quotes => true,
                // On one line, semicolons end rows.
                ';' if !has_quotes && table.rows.len() == 1 => false,
                ';' if table.may_hold_rows() => false,
                _ => width > 1 && table.rows.iter().all(|row| row.len() == width),
            };
            (is_table && table.cells().all(|cell| table.is_one_entry(cell))).then_some(table)
        };
        SEPARATORS.into_iter().filter(|&c| text.contains(c) || c == ',' && has_quotes).find_map(with_separator)
    }

    fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.rows.iter().flatten().filter(|cell| !cell.span.is_empty())
    }

    fn content(&self, cell: &Cell) -> &'a str {
        &self.text[cell.span.clone()]
    }

    /// Whether each cell could be a row of two entries, as in `1,2;3,4`.
    fn may_hold_rows(&self) -> bool {
        self.cells().all(|cell| !cell.is_quoted && self.content(cell).contains(','))
    }

    /// Whether a cell has no separator of another kind in it.
    fn is_one_entry(&self, cell: &Cell) -> bool {
        let content = self.content(cell);
        if cell.is_quoted || is_number_with_comma(content) {
            return true;
        }
        let is_cut_by = |other: char| content.contains(other) && cut(content, 0, other).iter().any(|row| row.len() > 1);
        let is_cut_by_spaces = || self.separator != ',' && spaced_entries(self.text, cell.span.clone()).len() > 1;
        !is_cut_by(';') && !is_cut_by(',') && !is_cut_by_spaces()
    }

    /// For each column, whether it belongs to the matrix.
    fn used_columns(&self) -> Vec<bool> {
        let mut is_used = vec![false; self.rows.iter().map(Vec::len).max().unwrap_or(0)];
        for (column, cell) in self.rows.iter().flat_map(|row| row.iter().enumerate()) {
            is_used[column] |= !cell.span.is_empty();
        }
        // Several tabs may only align the entries. Otherwise, an empty column between others has missing values.
        if self.separator != '\t' {
            let has_margin = self.rows.len() > 1;
            let first = is_used.iter().position(|&is_used| is_used || !has_margin).unwrap_or(0);
            let end = is_used.iter().rposition(|&is_used| is_used).map_or(0, |last| last + 1);
            is_used[first..end].fill(true);
        }
        is_used
    }

    /// The text with points for decimal commas, and where the entries are in it. An empty cell is an empty entry.
    pub fn entries(&self, source: &Source<'_>) -> Result<(String, Vec<Vec<Span>>)> {
        let has_commas = self.cells().any(|cell| is_number_with_comma(self.content(cell)));
        let mut text = String::with_capacity(self.text.len());
        for cell in self.cells() {
            let content = self.content(cell);
            let has_comma = is_number_with_comma(content);
            let is_ambiguous = match has_comma {
                true => may_mark_thousands(content, ',') || content.matches([',', '.']).count() > 1,
                // Where decimals have a comma, thousands have a point.
                false => has_commas && may_mark_thousands(content, '.'),
            };
            if is_ambiguous {
                let advice = "write numbers without marks for thousands, and decimals with a point";
                return Err(source.fault(cell.span.start, &format!("the cell `{content:.20}` is ambiguous: {advice}")));
            } else if has_comma {
                text.push_str(&self.text[text.len()..cell.span.start]);
                text.push_str(&content.replace(',', "."));
            }
        }
        text.push_str(&self.text[text.len()..]);
        let column_is_used = self.used_columns();
        let used_cells = |row: &Vec<Cell>| {
            row.iter()
                .zip(&column_is_used)
                .filter(|(_, is_used)| **is_used)
                .map(|(cell, _)| cell.span.clone())
                .collect()
        };
        Ok((text, self.rows.iter().map(used_cells).collect()))
    }
}

/// The note for cells that a spreadsheet may have meant in another way than they are read.
pub(super) fn note(text: &str) -> Option<String> {
    if !text.contains(SEPARATORS) || !text.trim().contains('\n') {
        return None;
    }
    let text = &without_comments(text).ok()?;
    let Some(table) = Table::of(text) else {
        let table = Table::new(text, 0, ';');
        let has_columns = table.cells().count() > table.rows.len();
        let are_decimals = has_columns && table.cells().all(|cell| is_number_with_comma(table.content(cell)));
        return are_decimals.then(|| "each comma is read as the end of an entry; write decimals with a point".into());
    };
    // Spreadsheets write semicolons in countries where a point marks thousands.
    let with_points = || table.cells().map(|cell| table.content(cell)).filter(|content| content.contains('.'));
    if table.separator == ';'
        && with_points().all(|number| may_mark_thousands(number, '.'))
        && let Some(number) = with_points().next()
    {
        return Some(format!("`{number:.20}` is read as a decimal; write thousands without a point"));
    }
    table.cells().find_map(|cell| match table.content(cell) {
        "N/A" | "n/a" => Some(format!("`{}` is read as a quotient, not as a missing value", table.content(cell))),
        content => {
            let number = content.strip_prefix('(')?.strip_suffix(')')?;
            let (token, span) = next_token(number, 0);
            let is_number = matches!(token, Token::Integer | Token::Decimal) && span.end == number.len();
            is_number.then(|| format!("`({number:.20})` is read as a positive number; for a negative one, write `-`"))
        }
    })
}
