//! Pasted LaTeX, translated to the plain syntax.
//!
//! Each piece of the translation remembers where it came from, so errors quote the LaTeX. As in print, every letter
//! is a variable of its own: `xy` is a product.
//!
//! It is one pass, in which each [`Translator::item`] consumes some text and emits its translation. An argument always
//! goes in brackets and a name between spaces, so neither can fuse with its neighbours.

use super::Reading;
use super::lexer::{Token, function_named, greek_name, is_space, next_token, number};
use super::source::Source;
use monic_domains::{Error, Result, control};
use std::borrow::Cow;

/// The commands at the start of [`IGNORED`] that are a single character and no word.
const IGNORED_MARKS: usize = 6;
/// Commands that only change spacing or size.
const IGNORED: [&str; 28] = [
    ",",
    ";",
    ":",
    "!",
    " ",
    "\n",
    "quad",
    "qquad",
    "displaystyle",
    "textstyle",
    "nonumber",
    "notag",
    "limits",
    "hline",
    "left",
    "right",
    "big",
    "Big",
    "bigg",
    "Bigg",
    "bigl",
    "bigr",
    "Bigl",
    "Bigr",
    "biggl",
    "biggr",
    "Biggl",
    "Biggr",
];
const FRACTIONS: [&str; 4] = ["frac", "dfrac", "tfrac", "cfrac"];
/// The units of a length, as in `\\[2pt]`.
const UNITS: [&str; 10] = ["pt", "em", "ex", "mm", "cm", "in", "mu", "pc", "bp", "px"];
/// Environments that take the alignment or the number of their columns as an argument.
const ENVIRONMENTS_WITH_COLUMNS: [&str; 4] = ["array", "tabular", "alignat", "alignedat"];
/// Commands whose argument is one name.
const FONTS: [&str; 8] = ["mathit", "mathrm", "mathbf", "mathsf", "mathtt", "operatorname", "text", "textrm"];

/// Whether the text has a command, a subscript in braces, or dollar signs around it.
fn is_latex(text: &str) -> bool {
    // Mathematica writes Greek letters as `\[Alpha]`.
    let is_command = |(at, _): (usize, &str)| next_token(text, at).0 != Token::Name;
    text.match_indices('\\').any(is_command)
        || text.contains('{') && text.contains("_{")
        || text.trim_start_matches(is_space).starts_with('$')
}

/// The text to parse, and how to quote it. `text` is `original`, perhaps with comments blanked.
pub(super) fn to_plain<'a>(
    reading: &Reading<'_>,
    original: &'a str,
    text: &'a str,
) -> Result<(Source<'a>, Cow<'a, str>)> {
    if !is_latex(text) {
        return Ok((Source::new(original), text.into()));
    }
    let mut translator = Translator {
        reading,
        source: Source::new(original),
        text: text.trim_end_matches(|c| is_space(c) || c == '.'),
        position: 0,
        plain: String::new(),
        origins: Vec::new(),
        nesting: 0,
        open_brackets: 0,
        has_equations: text.contains('='),
        row_has_equals: false,
        marks_its_rows: ["$", "\\\\", "\\[", "\\(", "\\begin"].iter().any(|mark| text.contains(mark)),
        separator_is_due: false,
        has_formula: false,
    };
    while !translator.rest().is_empty() {
        translator.item()?;
    }
    Ok((Source { text: original, origins: Some(translator.origins) }, translator.plain.into()))
}

struct Translator<'a, 'r> {
    reading: &'a Reading<'r>,
    source: Source<'a>,
    text: &'a str,
    position: usize,
    plain: String,
    /// For each byte of `plain`, the offset in `text` that it came from.
    origins: Vec<usize>,
    nesting: u64,
    /// Round and square brackets that are open, which tells where a function's argument ends.
    open_brackets: i64,
    has_equations: bool,
    row_has_equals: bool,
    /// Whether formulas end at `\\` or `$`, so that line ends are only spaces.
    marks_its_rows: bool,
    /// Whether a formula has ended, which matters only if another follows.
    separator_is_due: bool,
    /// Whether `plain` has anything but spaces.
    has_formula: bool,
}

/// The name of the command that `text` starts with.
fn command_at(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('\\')?;
    let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
    Some(&rest[..if letters > 0 { letters } else { rest.chars().next().map_or(0, char::len_utf8) }])
}

/// The commands in the text that are Greek letters.
pub(super) fn greek_commands(text: &str) -> impl Iterator<Item = &str> {
    text.match_indices('\\').filter_map(|(at, _)| command_at(&text[at..])).filter(|name| greek_name(name).is_some())
}

/// The text after the group in braces that it starts with.
pub(super) fn after_group(text: &str) -> Option<&str> {
    let inside = text.trim_start().strip_prefix('{')?;
    let mut depth = 1;
    let len = inside.find(|c| {
        depth += i64::from(c == '{') - i64::from(c == '}');
        depth == 0
    })?;
    Some(&inside[len + 1..])
}

/// The body of an environment, from the text after `\begin`: what follows its name, its alignment and its columns.
pub(super) fn after_settings(text: &str) -> Option<&str> {
    let mut body = after_group(text)?;
    let name = text[..text.len() - body.len()].trim_matches(|c| is_space(c) || matches!(c, '{' | '}'));
    let has_columns = ENVIRONMENTS_WITH_COLUMNS.contains(&name.trim_end_matches('*'));
    if let [b'[', b'l' | b'c' | b'r' | b't' | b'b', b']', ..] = body.as_bytes()
        && (has_columns || name.ends_with("matrix*") || name.ends_with("ed"))
    {
        body = &body["[r]".len()..];
    }
    if has_columns { after_group(body) } else { Some(body) }
}

/// The text after what may follow a `\\`: a star, and extra space such as `[2pt]`, `[-.5ex]` or `[\jot]`.
pub(super) fn after_row_spacing(text: &str) -> &str {
    let text = text.strip_prefix('*').unwrap_or(text);
    let after_length = || {
        let length = text.trim_start().strip_prefix('[')?;
        let unit = length.trim_start_matches(|c: char| c.is_ascii_digit() || matches!(c, '+' | '-' | '.' | ' '));
        let after_unit = match command_at(unit) {
            Some(name) if greek_name(name).is_none() => &unit[1 + name.len()..],
            _ => UNITS.iter().find_map(|name| unit.strip_prefix(name))?,
        };
        after_unit.trim_start().strip_prefix(']')
    };
    after_length().unwrap_or(text)
}

/// The text after any spaces and commands that only change spacing or size.
pub(super) fn visible(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(|c| is_space(c) || matches!(c, '&' | '~'));
        match command_at(text) {
            Some(name) if IGNORED.contains(&name) && !text[1 + name.len()..].starts_with('|') => {
                text = &text[1 + name.len()..];
            }
            _ => return text,
        }
    }
}

/// Whether `\\` before this name is a doubled backslash, as in a string from a program, and no line break.
fn is_common_command(name: &str) -> bool {
    IGNORED[IGNORED_MARKS..].contains(&name) || ["frac", "sqrt", "cdot"].contains(&name) || greek_name(name).is_some()
}

/// The text after an argument that is an integer: digits in braces, or a single digit.
fn after_integer_argument(text: &str) -> Option<&str> {
    let is_digit = |c: char| c.is_ascii_digit();
    let text = visible(text);
    let Some(inside) = text.strip_prefix('{') else { return text.strip_prefix(is_digit) };
    visible(visible(inside).strip_prefix(is_digit)?.trim_start_matches(is_digit)).strip_prefix('}')
}

/// Whether the text starts with a fraction of two integers, which after a number could make a mixed one such as 2½.
fn starts_with_numeric_fraction(text: &str) -> bool {
    let Some(name) = command_at(text).filter(|name| FRACTIONS.contains(name)) else { return false };
    after_integer_argument(&text[1 + name.len()..]).and_then(after_integer_argument).is_some()
}

/// Whether the text starts as `(x)` or `(x,` does. Nobody brackets a lone letter or digit in a product.
fn starts_with_arguments(text: &str) -> bool {
    let Some(inside) = text.strip_prefix('(') else { return false };
    let mut characters = visible(inside).chars();
    characters.next().is_some_and(char::is_alphanumeric) && visible(characters.as_str()).starts_with([')', ','])
}

/// A part of a name without its fonts, braces and spaces. Commas become `_`.
fn plain_word(raw: &str) -> String {
    let mut unstyled = raw.to_owned();
    for font in FONTS {
        unstyled = unstyled.replace(&format!("\\{font}{{"), "");
    }
    let kept = unstyled.chars().filter(|&c| !is_space(c) && !matches!(c, '\\' | '{' | '}'));
    kept.map(|c| if c == ',' { '_' } else { c }).collect()
}

impl<'a> Translator<'a, '_> {
    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    fn fault(&self, position: usize, cause: &str) -> Error {
        self.source.fault(position, cause)
    }

    fn emit(&mut self, origin: usize, plain: &str) {
        if std::mem::take(&mut self.separator_is_due) && self.has_formula {
            self.plain.push(';');
        }
        self.has_formula |= !plain.trim_start().is_empty();
        self.plain.push_str(plain);
        self.origins.resize(self.plain.len(), origin);
    }

    fn skip(&mut self, prefix: &str) -> bool {
        let is_there = self.rest().starts_with(prefix);
        self.position += if is_there { prefix.len() } else { 0 };
        is_there
    }

    /// Moves on to where only `rest` is left.
    fn skip_to(&mut self, rest: &str) {
        self.position = self.text.len() - rest.len();
    }

    fn skip_invisible(&mut self) {
        self.skip_to(visible(self.rest()));
    }

    fn take_while(&mut self, accept: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !accept(c)).unwrap_or(rest.len())];
        self.position += taken.len();
        taken
    }

    /// Translates one character, number, name or command, with its arguments.
    fn item(&mut self) -> Result<()> {
        self.nesting += 1;
        control::limits().check_nesting(self.nesting)?;
        let start = self.position;
        let first = self.rest().chars().next().ok_or_else(|| self.fault(start, "the text ends too soon"))?;
        match first {
            '\\' => self.command()?,
            '0'..='9' | '.' => self.number()?,
            'a'..='z' | 'A'..='Z' => self.letters()?,
            _ if first.is_alphabetic() => {
                self.position += first.len_utf8();
                self.variable(start, &first.to_string())?;
            }
            '{' if self.skip("{}") => {}
            '{' => self.argument()?,
            _ => {
                self.position += first.len_utf8();
                self.character(start, first)?;
            }
        }
        self.nesting -= 1;
        Ok(())
    }

    fn character(&mut self, start: usize, c: char) -> Result<()> {
        match c {
            '$' => self.end_row(),
            '\n' if !self.marks_its_rows => self.emit(start, "\n"),
            _ if is_space(c) || matches!(c, '&' | '~') => {}
            '^' => {
                self.emit(start, "^");
                self.skip_invisible();
                if self.rest().starts_with(['{', '\\']) || self.rest().starts_with(char::is_alphabetic) {
                    self.argument()?;
                }
            }
            _ => {
                self.open_brackets += i64::from(matches!(c, '(' | '[')) - i64::from(matches!(c, ')' | ']'));
                self.row_has_equals |= c == '=';
                self.emit(start, c.encode_utf8(&mut [0; 4]));
            }
        }
        Ok(())
    }

    fn end_row(&mut self) {
        self.separator_is_due = true;
        self.row_has_equals = false;
    }

    fn number(&mut self) -> Result<()> {
        let start = self.position;
        let is_full_stop = next_token(self.text, start).0 == Token::Unknown('.');
        // Each letter is a name, so `0x1` has no prefix here.
        let span = start..start + if is_full_stop { 1 } else { number(self.rest()).1 };
        self.position = span.end;
        if is_full_stop && visible(self.rest()).starts_with(['$', '\\']) {
            // A full stop after a formula.
            return Ok(());
        }
        let is_exponent = self.plain.ends_with('^');
        if !is_exponent && starts_with_numeric_fraction(visible(self.rest())) {
            return Err(self.fault(span.start, "a number before a fraction is ambiguous: write `+` or `\\cdot`"));
        }
        self.emit(span.start, &format!(" {}", &self.text[span]));
        Ok(())
    }

    /// A function's name, `pi`, or a product of letters. Digits and a subscript belong to the last letter.
    fn letters(&mut self) -> Result<()> {
        let start = self.position;
        let word = self.take_while(|c| c.is_ascii_alphabetic());
        if let Some(function) = function_named(word).filter(|_| word.len() > 2) {
            return self.call(start, function);
        } else if word == "pi" {
            return self.variable(start, word);
        }
        let last = word.len() - 1;
        for index in 0..last {
            self.emit(start + index, &format!(" {} ", &word[index..=index]));
        }
        self.position = start + last + 1;
        let digits = self.take_while(|c| c.is_ascii_digit());
        self.variable(start + last, &[&word[last..], digits].concat())
    }

    /// A name, and its subscript if it has one.
    fn variable(&mut self, start: usize, stem: &str) -> Result<()> {
        let mut name = stem.to_owned();
        if self.skip("_") {
            name.push('_');
            name.push_str(&self.word_argument()?);
        }
        if name != "pi" && starts_with_arguments(visible(self.rest())) {
            return Err(self.fault(start, &format!("`{name}` is not a known function; for a product, write `\\cdot`")));
        }
        self.emit(start, &format!(" {name} "));
        Ok(())
    }

    /// An argument that is part of a name: `1`, `n`, `{12}`, `{i,j}` or `{\alpha}`.
    fn word_argument(&mut self) -> Result<String> {
        let start = self.position;
        let raw = if self.rest().starts_with('{') {
            self.skip_to(after_group(self.rest()).ok_or_else(|| self.fault(start, "this `{` is not closed"))?);
            &self.text[start + 1..self.position - 1]
        } else {
            let len = match command_at(self.rest()) {
                Some(name) => 1 + name.len(),
                None if self.rest().starts_with(char::is_alphabetic) => {
                    self.rest().chars().next().map_or(0, char::len_utf8)
                }
                None => self.rest().bytes().take_while(u8::is_ascii_digit).count(),
            };
            self.position += len;
            &self.text[start..self.position]
        };
        let word = plain_word(raw);
        if word.is_empty() || !word.chars().all(|c| c.is_alphanumeric() || c == '_') {
            return Err(self.fault(start, "expected letters or digits, as part of a name"));
        }
        Ok(word)
    }

    /// A group in braces, or else a single digit, letter or command. It goes in round brackets.
    fn argument(&mut self) -> Result<()> {
        self.skip_invisible();
        let start = self.position;
        self.emit(start, " (");
        if self.skip("{") {
            self.items_up_to(start, "}")?;
        } else if self.rest().starts_with(|c: char| c.is_ascii_alphanumeric()) {
            self.position += 1;
            self.emit(start, &self.text[start..=start]);
        } else {
            self.item()?;
        }
        self.emit(start, ")");
        Ok(())
    }

    fn items_up_to(&mut self, opener: usize, closer: &str) -> Result<()> {
        while !self.skip(closer) {
            if self.rest().is_empty() {
                return Err(self.fault(opener, &format!("expected `{closer}` to close this")));
            }
            self.item()?;
        }
        Ok(())
    }

    /// A function with its argument, and perhaps a power between them.
    fn call(&mut self, start: usize, function: &str) -> Result<()> {
        let power = if self.skip("^") { Some(self.word_argument().unwrap_or_default()) } else { None };
        if power.as_ref().is_some_and(|power| power.parse::<u64>().is_err()) {
            return Err(self.fault(start, "a power after a function's name must be a natural number"));
        }
        self.emit(start, &format!(" ({function}("));
        self.skip_invisible();
        let outside = self.open_brackets;
        if self.rest().starts_with(['{', '(', '[']) {
            self.item()?;
            while self.open_brackets > outside {
                self.item()?;
            }
        } else {
            // Without brackets, as in `\sin 2x \cos y`, the argument runs up to an operator or another function.
            let continues = |text: &str| match command_at(text) {
                Some(name) => greek_name(name).is_some() || FRACTIONS.contains(&name) || name == "sqrt",
                None => text.starts_with(|c: char| c.is_alphanumeric() || c == '^'),
            };
            loop {
                let next = visible(self.rest());
                let gap = &self.rest()[..self.rest().len() - next.len()];
                let is_outermost = self.open_brackets == 0 && self.nesting == 1;
                let ends_formula = is_outermost && !self.marks_its_rows && gap.contains('\n');
                if ends_formula || !continues(next) {
                    break;
                }
                self.skip_to(next);
                self.item()?;
            }
            if visible(self.rest()).starts_with('/') {
                return Err(self.fault(start, &format!("`{function}` needs brackets around its argument")));
            }
        }
        self.emit(start, &power.map_or("))".into(), |power| format!(")^{power})")));
        Ok(())
    }

    /// After `\\`. A row goes on if the next starts with `+`, or with a sign while one of the two is no equation.
    fn line_break(&mut self) {
        self.skip_to(after_row_spacing(self.rest()));
        let next = visible(self.rest());
        let next_has_equals = next.split("\\\\").next().is_some_and(|row| row.contains('='));
        let is_split_equation = self.has_equations && !(self.row_has_equals && next_has_equals);
        let goes_on = next.starts_with('+') || next.starts_with(['-', '=']) && is_split_equation;
        if !goes_on && !self.plain.ends_with(['+', '-', '=']) {
            self.end_row();
        }
    }

    fn command(&mut self) -> Result<()> {
        let start = self.position;
        let name = command_at(self.rest()).unwrap_or_default();
        self.position += 1 + name.len();
        match name {
            "left" if self.skip("|") => self.emit(start, " Abs("),
            "right" if self.skip("|") => self.emit(start, ")"),
            "left" | "right" => drop(self.skip(".")),
            _ if IGNORED.contains(&name) => {}
            "cdot" | "times" | "ast" => self.emit(start, "*"),
            "div" => self.emit(start, "/"),
            "(" | ")" | "[" | "]" | "land" | "wedge" => self.end_row(),
            "\\" if command_at(&self.text[start + 1..]).is_some_and(is_common_command) => self.position -= 1,
            "\\" => self.line_break(),
            // The brace beside a system of equations.
            "{" if visible(self.rest()).starts_with("\\begin") => {}
            "}" if self.separator_is_due => {}
            "{" | "}" => self.emit(start, name),
            "begin" | "end" | "label" | "tag" | "phantom" | "hphantom" | "vphantom" | "hspace" | "vspace" => {
                self.layout(start, name)?
            }
            _ if FRACTIONS.contains(&name) => self.fraction(start)?,
            "sqrt" => self.root(start)?,
            "imath" => self.emit(start, " I "),
            _ if FONTS.contains(&name) => match self.word_argument()?.as_str() {
                "and" => self.end_row(),
                "i" if name == "mathrm" => self.emit(start, " I "),
                "e" if name == "mathrm" => self.emit(start, " E "),
                word => match function_named(word).filter(|_| name != "mathit") {
                    Some(function) => self.call(start, function)?,
                    None => self.variable(start, word)?,
                },
            },
            _ => match (greek_name(name), function_named(name)) {
                // A variant is another variable only beside its plain letter. `\varpi` is never the constant.
                (Some(letter), _) if letter == name || name == "varpi" || self.reading.has_greek_command(letter) => {
                    self.variable(start, name)?
                }
                (Some(letter), _) => self.variable(start, letter)?,
                (_, Some(function)) => self.call(start, function)?,
                _ => return Err(self.fault(start, &format!("the LaTeX command `\\{name}` has no meaning here"))),
            },
        }
        Ok(())
    }

    /// Skips the arguments of a command that only lays formulas out.
    fn layout(&mut self, start: usize, name: &str) -> Result<()> {
        self.skip("*");
        let rest = if name == "begin" { after_settings(self.rest()) } else { after_group(self.rest()) };
        self.skip_to(rest.ok_or_else(|| self.fault(start, &format!("`\\{name}` needs its arguments in braces")))?);
        if self.text[start..self.position].contains("matrix") {
            return Err(self.fault(start, "a LaTeX matrix cannot be read as an expression"));
        }
        if name == "end" {
            self.end_row();
        }
        Ok(())
    }

    fn fraction(&mut self, start: usize) -> Result<()> {
        self.emit(start, " (");
        self.argument()?;
        self.emit(start, "/");
        self.argument()?;
        self.emit(start, ")");
        Ok(())
    }

    /// `\sqrt{a}` or `\sqrt[n]{a}`.
    fn root(&mut self, start: usize) -> Result<()> {
        let degree = if self.skip("[") { self.take_while(|c| c != ']').trim() } else { "2" };
        if degree.is_empty() || !degree.chars().all(char::is_alphanumeric) {
            return Err(self.fault(start, "the degree of a root must be a number or a name"));
        }
        self.skip("]");
        self.emit(start, " (");
        self.argument()?;
        self.emit(start, &format!("^(1/{degree}))"));
        Ok(())
    }
}
