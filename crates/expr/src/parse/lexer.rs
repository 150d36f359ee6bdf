//! Tokens, with the spellings that people type or paste.
//!
//! A token is a kind and a range of the text, and depends only on the text from its start on. So the lexer has no
//! state, and looking ahead is just another call. It never fails: what it does not know is [`Token::Unknown`].

use crate::Function;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Integer,
    /// An integer in the base that its prefix gives, such as `0x1b`.
    Prefixed(u32),
    Decimal,
    Name,
    /// Raised digits, perhaps after a raised sign.
    Superscript,
    /// √, ∛ or ∜, with its degree.
    Radical(u8),
    Plus,
    Minus,
    Times,
    Divide,
    Power,
    Equals,
    Comma,
    /// A bracket, with the one that closes it.
    Open(char),
    Close(char),
    Unknown(char),
    End,
}

impl Token {
    /// Whether an expression cannot end with this token.
    pub fn awaits_operand(self) -> bool {
        matches!(self, Self::Plus | Self::Minus | Self::Times | Self::Divide | Self::Power | Self::Equals)
    }
}

/// Names that are called as a [`Function`] is, but that the parser turns into something else.
const OTHER_CALLS: [&str; 5] = ["sqrt", "cbrt", "ln", "CRootOf", "RootOf"];
/// The fewest digits after a `_` in an integer. With fewer it may be a subscript, as in `x^2_1`.
const GROUP_DIGITS: usize = 3;
const GREEK: [&str; 34] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
    "pi", "rho", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega", "Gamma", "Delta", "Theta", "Lambda", "Xi",
    "Sigma", "Upsilon", "Phi", "Psi", "Omega", "ell",
];
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉";

/// The usual spelling of a known function, from one in any letter case. `arctan` is `atan`, and `arsinh` is `asinh`.
pub(super) fn function_named(name: &str) -> Option<&'static str> {
    let names = || Function::ALL.iter().map(|function| function.name());
    let inverse_after = |prefix: &str| {
        let (start, inverted) = name.split_at_checked(prefix.len())?;
        let inverted = start.eq_ignore_ascii_case(prefix).then_some(inverted)?;
        names().find(|known| known.strip_prefix('a').is_some_and(|rest| rest.eq_ignore_ascii_case(inverted)))
    };
    let known = names().chain(OTHER_CALLS).find(|known| known.eq_ignore_ascii_case(name));
    known.or_else(|| inverse_after("arc")).or_else(|| inverse_after("ar"))
}

/// The name of the letter that a LaTeX command stands for, or is a variant of, as `\varphi` is of `phi`.
pub(super) fn greek_name(command: &str) -> Option<&'static str> {
    GREEK.into_iter().find(|name| *name == command.strip_prefix("var").unwrap_or(command))
}

/// The letter that the text starts with in Mathematica's form `\[Alpha]`, and the length of that form.
fn mathematica_letter(text: &str) -> Option<(&'static str, usize)> {
    let inside = text.strip_prefix("\\[")?;
    let word = &inside[..span_of(inside, |c| c.is_ascii_alphabetic())];
    if !inside[word.len()..].starts_with(']') {
        return None;
    }
    let name = word.strip_prefix("Capital").map_or_else(|| greek_name(&word.to_ascii_lowercase()), greek_name)?;
    Some((name, word.len() + "\\[]".len()))
}

fn digit_in(digits: &str, c: char) -> Option<char> {
    char::from_digit(digits.chars().position(|digit| digit == c)? as u32, 10)
}

/// The plain spelling of a superscript.
pub(super) fn plain_exponent(raised: &str) -> String {
    raised.chars().map(|c| digit_in(RAISED, c).unwrap_or(if c == '⁻' { '-' } else { '+' })).collect()
}

/// The plain spelling of a name: x₁ is x_1, and π is pi.
pub(super) fn plain_name(name: &str) -> String {
    if matches!(name, "π" | "Pi") {
        return "pi".into();
    } else if let Some((letter, len)) = mathematica_letter(name) {
        return [letter, &name[len..]].concat();
    }
    let mut plain = String::new();
    let mut was_lowered = false;
    for c in name.chars() {
        let lowered = digit_in(LOWERED, c);
        if lowered.is_some() && !was_lowered {
            plain.push('_');
        }
        plain.push(lowered.unwrap_or(c));
        was_lowered = lowered.is_some();
    }
    plain
}

pub(super) fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{2060}')
}

pub(super) fn operator(c: char) -> Token {
    match c {
        '+' | '＋' => Token::Plus,
        '-' | '−' | '–' | '‐' | '‑' | '－' => Token::Minus,
        '*' | '×' | '·' | '⋅' | '∙' | '∗' => Token::Times,
        '/' | '÷' | '∕' | '⁄' => Token::Divide,
        '^' | 'ˆ' => Token::Power,
        '=' => Token::Equals,
        ',' => Token::Comma,
        '(' => Token::Open(')'),
        '[' => Token::Open(']'),
        '{' => Token::Open('}'),
        ')' | ']' | '}' => Token::Close(c),
        '√' => Token::Radical(2),
        '∛' => Token::Radical(3),
        '∜' => Token::Radical(4),
        _ => Token::Unknown(c),
    }
}

/// The length in bytes of the longest prefix of accepted characters.
fn span_of(text: &str, accept: impl Fn(char) -> bool) -> usize {
    text.find(|c| !accept(c)).unwrap_or(text.len())
}

/// The kind and the length of the integer that the text starts with, if it has a prefix such as `0x`.
fn prefixed_integer(text: &str) -> Option<(Token, usize)> {
    let base = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => 16,
        [b'0', b'o' | b'O', ..] => 8,
        [b'0', b'b' | b'B', ..] => 2,
        _ => return None,
    };
    // Anything else is 0 times a name, as `0x`, `0xy` and `0x_1` are.
    let len = span_of(text, continues_name);
    let is_group = |group: &str| !group.is_empty() && group.chars().all(|c| c.is_digit(base));
    text[2..len].split('_').all(is_group).then_some((Token::Prefixed(base), len))
}

/// The end of the digits from `start` on. A `_` may stand before each further group of at least `group_digits`.
fn end_of_digits(text: &str, start: usize, group_digits: usize) -> usize {
    let count_from = |start: usize| text[start..].bytes().take_while(u8::is_ascii_digit).count();
    let mut end = start + count_from(start);
    while end > start && text[end..].starts_with('_') && count_from(end + 1) >= group_digits {
        end += 1 + count_from(end + 1);
    }
    end
}

/// The kind and the length of the number in base 10 that the text starts with.
pub(super) fn number(text: &str) -> (Token, usize) {
    let whole = end_of_digits(text, 0, GROUP_DIGITS);
    let mut end = if text[whole..].starts_with('.') { end_of_digits(text, whole + 1, 1) } else { whole };
    // Mathematica writes a precision after a backtick, and a power of ten after `*^`.
    if end > whole && text[end..].starts_with('`') {
        end += span_of(&text[end..], |c| c.is_ascii_digit() || matches!(c, '`' | '.'));
    }
    if let Some(scale) = text[end..].strip_prefix(['e', 'E']).or_else(|| text[end..].strip_prefix("*^")) {
        let unsigned = scale.strip_prefix(['+', '-', '−']).unwrap_or(scale);
        // Without digits after it, the `e` is a name, as in `2e + 1`.
        if unsigned.starts_with(|c: char| c.is_ascii_digit()) {
            end = text.len() - unsigned.len() + span_of(unsigned, |c| c.is_ascii_digit());
        }
    }
    (if end == whole { Token::Integer } else { Token::Decimal }, end)
}

/// Whether the character may stand in a name after the first. `ˆ` and `π` count as letters in Unicode, but not here.
fn continues_name(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_alphanumeric() || c == '_';
    }
    c.is_alphabetic() && !matches!(c, 'ˆ' | 'π') || LOWERED.contains(c)
}

/// Whether the text after `//` is an operand.
fn is_divisor(text: &str) -> bool {
    text.starts_with(char::is_alphabetic)
        || text.trim_start().starts_with(|c: char| c.is_ascii_digit() || matches!(c, '(' | '-'))
}

/// The first token at or after `from`, and where it stands.
pub(super) fn next_token(text: &str, from: usize) -> (Token, Range<usize>) {
    let start = from + span_of(&text[from..], is_space);
    let rest = &text[start..];
    let Some(first) = rest.chars().next() else { return (Token::End, start..start) };
    let after = &rest[first.len_utf8()..];
    let (token, len) = match (first, operator(first)) {
        ('0'..='9', _) => prefixed_integer(rest).unwrap_or_else(|| number(rest)),
        ('.', _) if after.starts_with(|c: char| c.is_ascii_digit()) => number(rest),
        ('*', _) if after.starts_with('*') => (Token::Power, 2),
        ('=', _) if after.starts_with('=') => (Token::Equals, 2),
        // Julia's exact quotient. With a space and a word after it, it is more likely to start a comment.
        ('/', _) if after.strip_prefix('/').is_some_and(is_divisor) => (Token::Divide, 2),
        ('\\', _) => match mathematica_letter(rest) {
            Some((_, len)) => (Token::Name, len + span_of(&rest[len..], |c| c.is_ascii_digit())),
            None => (Token::Unknown(first), 1),
        },
        ('π', _) => (Token::Name, first.len_utf8()),
        (_, Token::Unknown(_)) if first.is_alphabetic() || first == '_' => (Token::Name, span_of(rest, continues_name)),
        (_, Token::Unknown(_)) if RAISED.contains(first) || matches!(first, '⁻' | '⁺') => {
            (Token::Superscript, first.len_utf8() + span_of(after, |c| RAISED.contains(c)))
        }
        (_, token) => (token, first.len_utf8()),
    };
    (token, start..start + len)
}
