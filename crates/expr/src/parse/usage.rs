//! How the whole input uses its names, from one pass over its tokens.

use super::lexer::{Token, next_token};
use super::list::without_comments;
use super::{Reading, latex, latex_matrix};
use std::collections::{BTreeMap, BTreeSet};

/// The ways in which one name occurs, each at least once.
#[derive(Debug, Default)]
pub(super) struct Uses {
    /// The caller gave it as a variable.
    pub is_declared: bool,
    /// It touches a number before it, as in `2j`.
    pub follows_number: bool,
    /// It touches a 0 before it.
    pub follows_zero: bool,
    /// A `*` joins it to another name, or to whatever follows.
    pub is_multiplied: bool,
    pub is_raised: bool,
    /// It is raised to something other than a plain number.
    pub has_formula_as_exponent: bool,
    /// It is the whole left side of an equation.
    pub is_defined: bool,
}

#[derive(Debug, Default)]
pub(super) struct Usage {
    /// The names that are declared, or occur somewhere with no bracket touching them.
    pub variables: BTreeMap<String, Uses>,
    /// Integers with a prefix, such as `0x1b`.
    pub prefixed: BTreeSet<String>,
    /// Whether one of those is surely no product.
    has_sure_prefix: bool,
    /// For each letter that starts numbered variables such as `x12`, the most digits that one has.
    index_lengths: BTreeMap<char, usize>,
    has_name_before_bracket: bool,
}

/// The letter and the number of digits of a name such as `x12`. An index has no leading zeros.
fn numbered(name: &str) -> Option<(char, usize)> {
    let mut characters = name.chars();
    let letter = characters.next()?;
    let index = characters.as_str();
    let is_index = index.bytes().all(|byte| byte.is_ascii_digit()) && (index == "0" || !index.starts_with('0'));
    (is_index && !index.is_empty()).then_some((letter, index.len()))
}

impl Usage {
    /// A text that cannot be read adds nothing: the parser reports its fault.
    pub fn of(reading: &Reading<'_>, texts: &[&str], declared: &[String]) -> Self {
        let mut usage = Self::default();
        for name in declared {
            usage.variables.entry(name.clone()).or_default().is_declared = true;
        }
        for text in texts {
            match latex_matrix::entries(text) {
                Some(rows) => rows.iter().flatten().for_each(|entry| usage.add_text(reading, entry)),
                None => usage.add_text(reading, text),
            }
        }
        for (letter, digits) in usage.variables.keys().filter_map(|name| numbered(name)) {
            let longest = usage.index_lengths.entry(letter).or_default();
            *longest = digits.max(*longest);
        }
        let is_sure = |literal: &String| numbered(&literal[1..]).is_none() && !usage.is_variable(&literal[1..]);
        usage.has_sure_prefix = usage.prefixed.iter().any(is_sure);
        usage
    }

    fn add_text(&mut self, reading: &Reading<'_>, text: &str) {
        if let Ok(code) = without_comments(text)
            && let Ok((_, plain)) = latex::to_plain(reading, text, &code)
        {
            self.add_tokens(&plain);
        }
    }

    fn add_tokens(&mut self, text: &str) {
        let mut second_last = Token::End;
        let (mut last, mut last_span) = (Token::End, 0..0);
        let (mut token, mut span) = next_token(text, 0);
        while token != Token::End {
            let (next, next_span) = next_token(text, span.end);
            let spelling = &text[span.clone()];
            if matches!(token, Token::Prefixed(_)) {
                self.prefixed.insert(spelling.into());
            } else if token == Token::Name && matches!(next, Token::Open(_)) && next_span.start == span.end {
                self.has_name_before_bracket |= !super::is_function(spelling);
            } else if token == Token::Name {
                let gap = &text[last_span.end..span.start];
                let follows_number = gap.is_empty() && matches!(last, Token::Integer | Token::Decimal);
                let starts_formula =
                    matches!(last, Token::End | Token::Comma | Token::Unknown(';') | Token::Open(']' | '}'))
                        || gap.contains('\n') && !last.awaits_operand();
                let uses = self.uses_of(spelling);
                uses.follows_number |= follows_number;
                uses.follows_zero |= follows_number && &text[last_span] == "0";
                uses.is_multiplied |= next == Token::Times || (second_last, last) == (Token::Name, Token::Times);
                uses.is_raised |= matches!(next, Token::Power | Token::Superscript);
                uses.has_formula_as_exponent |= next == Token::Power && !starts_with_integer(text, next_span.end);
                uses.is_defined |= starts_formula && next == Token::Equals;
            }
            second_last = last;
            (last, last_span) = (token, span);
            (token, span) = (next, next_span);
        }
    }

    /// It copies a name only on its first occurrence.
    fn uses_of(&mut self, name: &str) -> &mut Uses {
        if !self.is_variable(name) {
            self.variables.insert(name.into(), Uses::default());
        }
        self.variables.get_mut(name).expect("the name has just been added")
    }

    pub fn is_variable(&self, name: &str) -> bool {
        self.variables.contains_key(name)
    }

    /// Whether the input has a spelling that the rest of it gives a meaning.
    pub fn decides_something(&self) -> bool {
        self.has_name_before_bracket || !self.prefixed.is_empty()
    }

    /// Whether a literal such as `0x2` continues a run of variables such as `x1`.
    pub fn resembles_variables(&self, literal: &str) -> bool {
        let Some((letter, digits)) = numbered(&literal[1..]) else { return false };
        // `x10` follows `x9`.
        self.index_lengths.get(&letter).is_some_and(|&longest| digits <= longest + 1)
    }

    /// Whether a literal such as `0x2` means 0 times a variable, as it does in `3x1 + 0x2`.
    pub fn is_zero_term(&self, literal: &str) -> bool {
        self.is_variable(&literal[1..]) || self.resembles_variables(literal) && !self.has_sure_prefix
    }

    /// Whether nothing in the input shows that a literal such as `0x2` is a number.
    pub fn may_be_zero_term(&self, literal: &str) -> bool {
        // One digit needs no prefix.
        let has_one_digit = numbered(&literal[1..]).is_some_and(|(_, digits)| digits == 1);
        self.resembles_variables(literal) || has_one_digit && !self.has_sure_prefix
    }
}

/// Whether an exponent is an integer, perhaps with a sign or in brackets.
fn starts_with_integer(text: &str, position: usize) -> bool {
    let (mut token, mut span) = next_token(text, position);
    let is_bracketed = matches!(token, Token::Open(_));
    if is_bracketed {
        (token, span) = next_token(text, span.end);
    }
    if token == Token::Minus {
        (token, span) = next_token(text, span.end);
    }
    token == Token::Integer && (!is_bracketed || matches!(next_token(text, span.end).0, Token::Close(_)))
}
