//! MPSolve's `.pol` files: a header, then the coefficients of one polynomial from degree 0 up.
//!
//! The old header is three letters such as `dri`, the precision and the degree. The new one has entries such as
//! `Degree=5;`. In both, `!` starts a comment.

use monic::{Error, Expr, Rational, Result};

/// The entries by which a header of the new style is known.
const KEYS: [&str; 13] = [
    "degree",
    "precision",
    "monomial",
    "secular",
    "chebyshev",
    "real",
    "complex",
    "integer",
    "rational",
    "floatingpoint",
    "float",
    "dense",
    "sparse",
];

struct Layout {
    degree: u64,
    is_sparse: bool,
    is_complex: bool,
    /// Whether a numerator and its denominator are two words.
    splits_fractions: bool,
    /// The number of terms, if the file says it.
    terms: Option<u64>,
}

/// The words that are left, each with the number of its line.
struct Words<'a>(std::iter::Peekable<std::vec::IntoIter<(usize, &'a str)>>);

fn fault(line: usize, cause: &str) -> Error {
    Error::parse(0, format!("line {line} of this MPSolve file: {cause}"))
}

impl<'a> Words<'a> {
    fn next(&mut self, wanted: &str) -> Result<(usize, &'a str)> {
        self.0.next().ok_or_else(|| Error::parse(0, format!("this MPSolve file ends before {wanted}")))
    }

    fn count(&mut self, wanted: &str) -> Result<u64> {
        let (line, word) = self.next(wanted)?;
        word.parse().map_err(|_| fault(line, &format!("expected {wanted}, found `{word:.20}`")))
    }

    /// The exact value of an integer, a fraction or a decimal.
    fn number(&mut self, wanted: &str) -> Result<Rational> {
        let (line, word) = self.next(wanted)?;
        // Fortran marks the exponent of a double with `d`.
        let spelling = word.replace(['d', 'D'], "e");
        let is_numeric = spelling.chars().all(|c| c.is_ascii_digit() || "+-−./eE".contains(c));
        let value = match spelling.parse::<Expr>() {
            Ok(expr) if is_numeric && !matches!(expr, Expr::Add(_)) => expr.to_rational()?,
            _ => None,
        };
        value.ok_or_else(|| fault(line, &format!("expected {wanted}, found `{word:.20}`")))
    }

    fn real(&mut self, layout: &Layout, wanted: &str) -> Result<Rational> {
        let value = self.number(wanted)?;
        if layout.splits_fractions { value.checked_div(&self.number(wanted)?) } else { Ok(value) }
    }
}

/// Whether the word is dense, sparse or user-defined; real or complex; and integer, rational or floating.
fn is_old_header(word: &str) -> bool {
    matches!(word.to_ascii_lowercase().as_bytes(), [b'd' | b's' | b'u', b'r' | b'c', b'i' | b'q' | b'f' | b'b'])
}

fn old_header(words: &mut Words<'_>) -> Result<Layout> {
    let (line, letters) = words.next("its header")?;
    let letters = letters.to_ascii_lowercase();
    if letters.starts_with('u') {
        return Err(fault(line, "the polynomial is defined by a program, and its coefficients are not given"));
    }
    words.count("the precision")?;
    let degree = words.count("the degree")?;
    let is_sparse = letters.starts_with('s');
    let terms = if is_sparse { Some(words.count("the number of terms")?) } else { None };
    let splits_fractions = letters.ends_with('q') && !words.0.clone().any(|(_, word)| word.contains('/'));
    Ok(Layout { degree, is_sparse, is_complex: letters.contains('c'), splits_fractions, terms })
}

fn new_header(entries: &[(usize, &str)]) -> Result<Layout> {
    let mut layout = Layout { degree: 0, is_sparse: false, is_complex: true, splits_fractions: false, terms: None };
    let mut degree = None;
    for &(line, entry) in entries {
        let (key, value) = entry.split_once('=').unwrap_or((entry, ""));
        match key.trim().to_ascii_lowercase().as_str() {
            "degree" => degree = Some(value.trim().parse().map_err(|_| fault(line, "the degree is not a number"))?),
            key @ ("real" | "complex") => layout.is_complex = key == "complex",
            key @ ("dense" | "sparse") => layout.is_sparse = key == "sparse",
            "secular" | "chebyshev" => return Err(fault(line, "only polynomials in the monomial basis can be read")),
            key if KEYS.contains(&key) => {}
            _ => return Err(fault(line, &format!("`{entry:.20}` is not an entry of the header"))),
        }
    }
    layout.degree = degree.ok_or_else(|| Error::parse(0, "this MPSolve file has no `Degree=N;`"))?;
    Ok(layout)
}

fn polynomial(layout: &Layout, mut words: Words<'_>, notes: &mut Vec<String>) -> Result<Expr> {
    let count = if layout.is_sparse { layout.terms } else { Some(layout.degree.saturating_add(1)) };
    let mut terms = std::collections::BTreeMap::new();
    while count.map_or(words.0.peek().is_some(), |count| (terms.len() as u64) < count) {
        let line = words.0.peek().map_or(0, |word| word.0);
        let exponent = if layout.is_sparse { words.count("the degree of a term")? } else { terms.len() as u64 };
        let wanted = format!("the {} coefficient of x^{exponent}", if layout.is_complex { "complex" } else { "real" });
        let mut coefficient = Expr::Number(words.real(layout, &wanted)?);
        if layout.is_complex {
            coefficient += Expr::Number(words.real(layout, &wanted)?) * Expr::symbol("I");
        }
        if exponent > layout.degree {
            return Err(fault(line, &format!("a term has degree {exponent}, but the header says {}", layout.degree)));
        } else if terms.insert(exponent, coefficient).is_some() {
            return Err(fault(line, &format!("there is a second term of degree {exponent}")));
        }
    }
    if let Some((line, word)) = words.0.next() {
        notes.push(format!("`{word:.20}` in line {line} follows the last coefficient that the header announces; it and the rest are skipped"));
    }
    if !terms.contains_key(&layout.degree) {
        return Err(Error::parse(0, format!("this MPSolve file ends before the term of degree {}", layout.degree)));
    }
    Ok(Expr::sum(terms.into_iter().rev().map(|(exponent, c)| c * Expr::symbol("x").pow(exponent))))
}

/// Whether the entry is a known one, such as `Real` or `Degree = 5`.
fn is_known_entry(entry: &str) -> bool {
    let (key, value) = entry.split_once('=').unwrap_or((entry, "0"));
    KEYS.contains(&key.trim().to_ascii_lowercase().as_str()) && value.trim().parse::<i64>().is_ok()
}

/// Whether these are a header of the new style and its numbers, and no list such as `degree = 2; x`.
fn is_new_header(entries: &[(usize, &str)], words: &[(usize, &str)]) -> bool {
    let is_number = |(_, word): &(usize, &str)| {
        word.trim_start_matches(['+', '-']).starts_with(|c: char| c.is_ascii_digit() || c == '.')
    };
    let known = entries.iter().filter(|(_, entry)| is_known_entry(entry)).count();
    let numbers = words.iter().take_while(|word| is_number(word)).count();
    let has_degree = entries.iter().any(|(_, entry)| entry.trim().to_ascii_lowercase().starts_with("degree"));
    known > 0 && numbers > 1 || known > 1 && has_degree
}

/// The polynomial in `x`, if the text is in this format.
pub fn read(text: &str, notes: &mut Vec<String>) -> Option<Result<Expr>> {
    let lines =
        || (1..).zip(text.lines()).map(|(number, line)| (number, line.split(['!', '#']).next().unwrap_or(line)));
    let mut opening = lines().flat_map(|(_, line)| line.split_whitespace());
    let first = opening.next()?;
    let is_old = is_old_header(first) && opening.next()?.parse::<u64>().is_ok();
    if !is_old && !is_known_entry(first.split([';', '=']).next()?) {
        return None;
    }
    let mut entries = Vec::new();
    let mut words = Vec::new();
    for (number, line) in lines() {
        let (header, numbers) = line.rsplit_once(';').filter(|_| !is_old).unwrap_or(("", line));
        entries.extend(header.split(';').filter(|entry| !entry.trim().is_empty()).map(|entry| (number, entry)));
        words.extend(numbers.split_whitespace().map(|word| (number, word)));
    }
    if !is_old && !is_new_header(&entries, &words) {
        return None;
    }
    let mut words = Words(words.into_iter().peekable());
    let layout = if is_old { old_header(&mut words) } else { new_header(&entries) };
    Some(layout.and_then(|layout| polynomial(&layout, words, notes)))
}
