//! Readings that are legal, but probably not meant.
//!
//! A note changes no answer. Each rule asks for some evidence in the input, since a note that often fires on right
//! input is soon ignored. Each gives at most one note, and none speaks of a name that the caller declared.

use super::lexer::greek_name;
use super::table;
use super::usage::{Usage, Uses};
use crate::Expr;
use std::collections::HashSet;

/// What other programs write where they have no finite number, in lower case.
const NON_NUMBERS: [&str; 7] = ["nan", "inf", "infinity", "oo", "zoo", "null", "none"];
/// The letters that stand beside a current `I` in a circuit, or beside the infected `I` in a model of an epidemic.
const COMPANIONS_OF_I: [&[char]; 4] = [&['V', 'U'], &['R'], &['P'], &['S']];
const COORDINATES: [&str; 3] = ["x", "y", "z"];
/// A name of more letters than this is a word, even if each of them is a variable.
const MOST_FUSED_FACTORS: usize = 6;

/// Whether the text is a sum of products of numbers, declared names, and letters such as `x` and `y12`.
///
/// No rule speaks of those.
pub(super) fn is_beyond_doubt(text: &str, declared: &HashSet<&[u8]>) -> bool {
    let is_plain = |word: &[u8]| match word {
        [b'e' | b'i' | b'j' | b'E' | b'I' | b'N', ..] => false,
        [first, index @ ..] => first.is_ascii_alphanumeric() && index.iter().all(u8::is_ascii_digit),
        [] => true,
    };
    let is_declared_name = |word: &[u8]| {
        word[0].is_ascii_alphabetic()
            && word.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b'_')
            && declared.contains(word)
    };
    let parts_words = |byte: &u8| matches!(byte, b'+' | b'-' | b'*' | b'/' | b'^' | b'=' | b'.' | b',' | b' ' | b'\n');
    text.as_bytes().split(parts_words).all(|word| is_plain(word) || is_declared_name(word))
}

pub(super) fn all(usage: &Usage, texts: &[&str]) -> Vec<String> {
    let rules = [
        fused_product,
        imaginary_unit_as_variable,
        variable_as_imaginary_unit,
        eulers_number_as_variable,
        variable_as_eulers_number,
        non_number,
        doubtful_prefix,
        hexadecimal_before_name,
    ];
    let about_cells = texts.iter().find_map(|text| table::note(text));
    rules.iter().filter_map(|rule| rule(usage)).chain(about_cells).collect()
}

fn undeclared(usage: &Usage) -> impl Iterator<Item = (&str, &Uses)> {
    usage.variables.iter().filter(|(_, uses)| !uses.is_declared).map(|(name, uses)| (name.as_str(), uses))
}

fn undeclared_uses<'a>(usage: &'a Usage, name: &str) -> Option<&'a Uses> {
    usage.variables.get(name).filter(|uses| !uses.is_declared)
}

/// The letters of a name, each with its index: `ax1` has `a` and `x1`. A name with a meaning of its own has none.
fn letters_of(name: &str) -> Vec<&str> {
    if greek_name(name).is_some() || super::is_function(name) || name == "Pi" {
        return Vec::new();
    }
    let starts = name.char_indices().filter(|&(offset, c)| offset == 0 || c.is_alphabetic());
    let bounds: Vec<usize> = starts.map(|(offset, _)| offset).chain([name.len()]).collect();
    let letters: Vec<&str> = bounds.windows(2).map(|bound| &name[bound[0]..bound[1]]).collect();
    let has_lettered_subscript = letters.iter().any(|letter| letter.ends_with('_'));
    if has_lettered_subscript || letters.len() > MOST_FUSED_FACTORS { Vec::new() } else { letters }
}

/// `xy` beside `x` and `y`, or `ax^2` beside `x` or `bx`.
fn fused_product(usage: &Usage) -> Option<String> {
    // Who writes `vx*t` knows that a product needs its sign, and `dx` is a differential.
    let may_have_coefficient =
        |letters: &[&str], uses: &Uses| letters.len() == 2 && !uses.is_multiplied && letters[0] != "d";
    let names = || undeclared(usage).map(|(name, uses)| (name, letters_of(name), uses));
    let multiples_of = |coordinate| {
        names().filter(|(_, letters, uses)| may_have_coefficient(letters, uses) && letters[1] == coordinate).count()
    };
    let shared_coordinates: Vec<&str> = COORDINATES.into_iter().filter(|&letter| multiples_of(letter) > 1).collect();
    let is_product = |letters: &[&str], uses: &Uses| {
        let is_variable = |letter: &&str| usage.is_variable(letter);
        let are_coordinates = letters.iter().all(|letter| COORDINATES.contains(letter));
        let are_numbered = letters.iter().all(|letter| letter.ends_with(|c: char| c.is_ascii_digit()));
        let ends_in_unknown = || is_variable(&letters[1]) || uses.is_raised && shared_coordinates.contains(&letters[1]);
        letters.iter().all(is_variable)
            || (are_coordinates || are_numbered) && letters.iter().any(is_variable)
            || may_have_coefficient(letters, uses) && ends_in_unknown()
    };
    let (name, letters, _) = names().find(|(_, letters, uses)| letters.len() > 1 && is_product(letters, uses))?;
    Some(format!("`{name}` is read as one name; for a product, write `{}`", letters.join("*")))
}

/// `i`, or Python's `2j`. Beside its neighbours in the alphabet, either is an index or one of a run of letters.
fn imaginary_unit_as_variable(usage: &Usage) -> Option<String> {
    let has_any = |names: &[&str]| names.iter().any(|name| usage.is_variable(name));
    let letter = if undeclared_uses(usage, "i").is_some() && !has_any(&["h", "j", "k", "I"]) {
        "i"
    } else if undeclared_uses(usage, "j")?.follows_number && !has_any(&["i", "k", "I"]) {
        "j"
    } else {
        return None;
    };
    Some(format!("`{letter}` is read as a variable; the imaginary unit is `I`"))
}

/// `I` in `V = I*R`, `I^2*R` or `I = q/t`.
fn variable_as_imaginary_unit(usage: &Usage) -> Option<String> {
    let uses = undeclared_uses(usage, "I")?;
    let is_there = |letters: &[char]| {
        let is_index = |c: char| c.is_ascii_digit() || c == '_';
        usage.variables.keys().any(|name| name.strip_prefix(letters).is_some_and(|rest| rest.chars().all(is_index)))
    };
    let companions = COMPANIONS_OF_I.into_iter().filter(|letters| is_there(letters)).count();
    let is_meant_as_variable = uses.is_defined || companions > 1 || companions == 1 && uses.is_raised;
    is_meant_as_variable
        .then(|| "`I` is read as the imaginary unit; for a variable, write another name, such as `I1`".into())
}

/// `e^x`.
fn eulers_number_as_variable(usage: &Usage) -> Option<String> {
    let is_exponential = undeclared_uses(usage, "e")?.has_formula_as_exponent;
    is_exponential.then(|| "`e` is read as a variable; for the exponential function, write `exp(…)` or `E^…`".into())
}

/// `E = m*c^2`.
fn variable_as_eulers_number(usage: &Usage) -> Option<String> {
    let is_defined = undeclared_uses(usage, "E")?.is_defined;
    is_defined.then(|| "`E` is read as Euler's number; for a variable, write another name, such as `E1`".into())
}

/// `NaN`, `Inf` and the like. Only in capitals is `NA` a missing value.
fn non_number(usage: &Usage) -> Option<String> {
    let is_non_number = |name: &str| name == "NA" || NON_NUMBERS.iter().any(|word| word.eq_ignore_ascii_case(name));
    let (name, _) = undeclared(usage).find(|(name, _)| is_non_number(name))?;
    Some(format!("`{name}` is read as a variable, not as a missing or infinite value"))
}

/// `0x2`, which is a hexadecimal number to some and a term of a linear equation to others.
fn doubtful_prefix(usage: &Usage) -> Option<String> {
    let literal =
        usage.prefixed.iter().find(|literal| usage.is_zero_term(literal) || usage.may_be_zero_term(literal))?;
    let product = Expr::symbol(&literal[1..]).abbreviated();
    let base = match literal.as_bytes()[1].to_ascii_lowercase() {
        b'x' => "a hexadecimal",
        b'o' => "an octal",
        _ => "a binary",
    };
    Some(if usage.is_zero_term(literal) {
        format!("`0{product}` is read as `0*{product}`; for {base} number, put a 0 before its digits")
    } else {
        format!("`0{product}` is read as {base} number; for a product, write `0*{product}`")
    })
}

/// `0x1by`, in which nothing shows where the digits end.
fn hexadecimal_before_name(usage: &Usage) -> Option<String> {
    let starts_with_digits = |name: &str| match name.as_bytes() {
        [b'x' | b'X', first, second, ..] => {
            first.is_ascii_digit() || first.is_ascii_hexdigit() && second.is_ascii_hexdigit()
        }
        _ => false,
    };
    let (name, _) = undeclared(usage).find(|(name, uses)| uses.follows_zero && starts_with_digits(name))?;
    Some(format!("`0{name:.40}` is read as 0 times a name; after a hexadecimal number, write `*`"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::parse::Reading;

    #[test]
    fn the_quick_look_passes_only_texts_that_have_no_note() {
        let words =
            ["x", "y", "xy", "x1", "e", "i", "I", "E", "V", "2j", "0x2", "nan", "eps_5", "12", "1e3", "é", "f(x)"];
        let mut passed = 0;
        for declared in [&[][..], &["xy", "e", "eps_5"], &["I", "E", "nan", "i", "2j", "f(x)"]] {
            let lookup = declared.iter().map(|name| name.as_bytes()).collect();
            let declared: Vec<String> = declared.iter().map(ToString::to_string).collect();
            for (a, b, c) in words.iter().flat_map(|a| words.iter().flat_map(move |b| words.map(|c| (a, b, c)))) {
                let text = format!("{a} = {b}^{c}");
                if is_beyond_doubt(&text, &lookup) {
                    let texts = [&text[..]];
                    let reading = Reading::new(&texts, &declared);
                    assert!(all(reading.usage(), &texts).is_empty() && !reading.usage().decides_something(), "{text}");
                    passed += 1;
                }
            }
        }
        // Five words are plain, and the lists declare three and four other names.
        assert_eq!(passed, 5 * 5 * 5 + 8 * 8 * 8 + 9 * 9 * 9);
    }
}
