//! Recursive descent. Sums and products are loops, so only nesting uses the stack.
//!
//! ```text
//! equation     = sum [ "=" sum ]
//! sum          = signs product { sign signs product }
//! product      = power { ("*" | "/") signed_power | power }
//! signed_power = signs power
//! power        = atom [ "^" signed_power | superscript ]
//! atom         = number | name | call | radical power | "(" sum ")"
//! ```
//!
//! Each rule is a method, which starts at its first token and stops at the first that is not its own. Every cycle of
//! rules passes through [`Parser::nested`], so the limit on nesting bounds the stack.

use super::Reading;
use super::lexer::{Token, function_named, next_token, plain_exponent, plain_name};
use super::source::Source;
use crate::{Expr, Function};
use monic_domains::{Error, Integer, Limits, Rational, Result, control};
use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::sync::Arc;

/// Tokens between two polls.
const TOKENS_PER_POLL: usize = 1 << 14;
/// Characters of an unexpected token that an error quotes.
const QUOTED_CHARACTERS: usize = 20;

struct Parser<'a, 'r> {
    reading: &'a Reading<'r>,
    /// The text that errors quote.
    source: &'a Source<'a>,
    /// The same in plain syntax and without comments, up to the end of this expression.
    text: &'a str,
    token: Token,
    span: Range<usize>,
    tokens_read: usize,
    depth: u64,
    limits: Limits,
    /// The plain form of each name, which all its occurrences share.
    symbols: HashMap<&'a str, Arc<str>>,
    /// Names seen before a bracket, which are factors only if they also stand alone.
    applied: Vec<Range<usize>>,
    alone: HashSet<&'a str>,
}

/// Reads `text[range]`. Errors quote `source`.
pub(super) fn parse(reading: &Reading<'_>, source: &Source<'_>, text: &str, range: Range<usize>) -> Result<Expr> {
    let mut parser = Parser::new(reading, source, &text[..range.end], range.start);
    let expr = parser.equation()?;
    if parser.token != Token::End {
        return Err(parser.unexpected("an operator"));
    }
    parser.check_applied_names()?;
    Ok(expr)
}

fn difference(left: Expr, right: Expr) -> Expr {
    Expr::sum([left, Expr::Neg(Box::new(right))])
}

/// The negative, with the sign in a leading number if there is one.
fn negated(expr: Expr) -> Expr {
    match expr {
        Expr::Number(n) => Expr::Number(-n),
        Expr::Mul(mut factors) if matches!(factors.first(), Some(Expr::Number(_))) => {
            factors[0] = negated(std::mem::replace(&mut factors[0], Expr::number(0)));
            Expr::Mul(factors)
        }
        other => Expr::Neg(Box::new(other)),
    }
}

fn radical(radicand: Expr, degree: u8) -> Result<Expr> {
    Ok(radicand.pow(Rational::new(1, degree)?))
}

/// Whether the expression is one number over another.
fn is_literal_fraction(expr: &Expr) -> bool {
    let Expr::Mul(parts) = expr else { return false };
    matches!(&parts[..], [Expr::Number(_), Expr::Recip(denom)] if matches!(**denom, Expr::Number(_)))
}

/// The value of digits in a base that is a power of 2. Any `_` among them is skipped.
fn integer_in_base(digits: &str, base: u32) -> Integer {
    let digit_bits = base.ilog2() as usize;
    let mut bytes = vec![0; (digits.len() * digit_bits).div_ceil(8)];
    for (place, digit) in digits.chars().rev().filter_map(|c| c.to_digit(base)).enumerate() {
        for bit in (0..digit_bits).filter(|bit| digit >> bit & 1 == 1) {
            let position = place * digit_bits + bit;
            bytes[position / 8] |= 1 << (position % 8);
        }
    }
    Integer::from_le_bytes(&bytes)
}

/// The value of decimal digits. Any `_` among them is skipped.
fn integer(digits: &str) -> Result<Integer> {
    if digits.contains('_') { digits.replace('_', "").parse() } else { digits.parse() }
}

impl<'a, 'r> Parser<'a, 'r> {
    fn new(reading: &'a Reading<'r>, source: &'a Source<'a>, text: &'a str, start: usize) -> Self {
        let (token, span) = next_token(text, start);
        Self {
            reading,
            source,
            text,
            token,
            span,
            tokens_read: 0,
            depth: 0,
            limits: control::limits(),
            symbols: HashMap::new(),
            applied: Vec::new(),
            alone: HashSet::new(),
        }
    }

    /// `x(x + 1)` is a product and `f(x)` an unknown function, which only the rest of the input can show.
    fn check_applied_names(&self) -> Result<()> {
        for span in &self.applied {
            let name = &self.text[span.clone()];
            let is_variable_elsewhere = || !self.has_lone_argument(span.end) && self.reading.usage().is_variable(name);
            if !self.alone.contains(name) && !is_variable_elsewhere() {
                let cause = format!("`{name}` is not a known function; for a product, write `{name}*(…)`");
                return Err(self.source.fault(span.start, &cause));
            }
        }
        Ok(())
    }

    /// Whether the bracket at this position holds one token, as in `y(0)`. Nobody writes a product like that.
    fn has_lone_argument(&self, bracket: usize) -> bool {
        let (_, argument) = next_token(self.text, bracket + 1);
        matches!(next_token(self.text, argument.end).0, Token::Close(_))
    }

    /// The text of the current token.
    fn spelling(&self) -> &'a str {
        &self.text[self.span.clone()]
    }

    /// Moves on, and returns the text of the token that was current.
    fn advance(&mut self) -> Result<&'a str> {
        let spelling = self.spelling();
        (self.token, self.span) = next_token(self.text, self.span.end);
        self.tokens_read += 1;
        if self.tokens_read.is_multiple_of(TOKENS_PER_POLL) {
            control::poll()?;
        }
        Ok(spelling)
    }

    fn fault(&self, cause: &str) -> Error {
        self.source.fault(self.span.start, cause)
    }

    fn unexpected(&self, wanted: &str) -> Error {
        let is_digit = |c: char| c.is_ascii_digit();
        self.fault(&match self.token {
            Token::End => format!("expected {wanted}, but the text ends"),
            Token::Unknown(c) => format!("unexpected character `{}`", c.escape_debug()),
            Token::Comma
                if self.text[..self.span.start].ends_with(is_digit)
                    && self.text[self.span.end..].starts_with(is_digit) =>
            {
                "a comma between digits is ambiguous: write a decimal with a point, or give two expressions".into()
            }
            _ => {
                let found: String = self.spelling().chars().take(QUOTED_CHARACTERS).collect();
                format!("expected {wanted}, found `{found}`")
            }
        })
    }

    fn nested<T>(&mut self, read: fn(&mut Self) -> Result<T>) -> Result<T> {
        self.depth += 1;
        self.limits.check_nesting(self.depth)?;
        let value = read(self);
        self.depth -= 1;
        value
    }

    /// Skips signs, and tells whether they make a minus.
    fn signs(&mut self) -> Result<bool> {
        let mut negative = false;
        while matches!(self.token, Token::Plus | Token::Minus) {
            negative ^= self.token == Token::Minus;
            self.advance()?;
        }
        Ok(negative)
    }

    fn equation(&mut self) -> Result<Expr> {
        let left = self.sum()?;
        if self.token != Token::Equals {
            return Ok(left);
        }
        self.advance()?;
        Ok(difference(left, self.sum()?))
    }

    fn sum(&mut self) -> Result<Expr> {
        let mut terms = Vec::new();
        loop {
            let negative = self.signs()?;
            let term = self.product()?;
            terms.push(if negative { negated(term) } else { term });
            if !matches!(self.token, Token::Plus | Token::Minus) {
                return Ok(if terms.len() == 1 { terms.remove(0) } else { Expr::Add(terms) });
            }
        }
    }

    fn product(&mut self) -> Result<Expr> {
        let mut factors = vec![self.power()?];
        loop {
            match self.token {
                Token::Times | Token::Divide => {
                    let divides = self.token == Token::Divide;
                    self.advance()?;
                    let factor = self.signed_power()?;
                    factors.push(if divides { Expr::Recip(Box::new(factor)) } else { factor });
                }
                // A product without `*`. A number starts none, since `x 2` is more likely a slip.
                Token::Name | Token::Open(_) | Token::Radical(_) => {
                    if matches!(factors.last(), Some(Expr::Recip(_))) {
                        return Err(
                            self.fault("a product without `*` after `/` is ambiguous: write `a/b*x` or `a/(b*x)`")
                        );
                    }
                    factors.push(self.power()?);
                }
                _ => return Ok(if factors.len() == 1 { factors.remove(0) } else { Expr::Mul(factors) }),
            }
        }
    }

    fn signed_power(&mut self) -> Result<Expr> {
        let negative = self.signs()?;
        let power = self.power()?;
        Ok(if negative { negated(power) } else { power })
    }

    fn power(&mut self) -> Result<Expr> {
        let base = self.atom()?;
        let exponent = match self.token {
            Token::Power => {
                self.advance()?;
                self.nested(Self::signed_power)?
            }
            Token::Superscript => {
                let digits = plain_exponent(self.spelling()).parse::<Integer>();
                let exponent = Expr::number(digits.map_err(|_| self.fault("expected raised digits"))?);
                self.advance()?;
                exponent
            }
            _ => return Ok(base),
        };
        // A literal fraction becomes one number, so that x^(1/2) is sqrt(x).
        let exponent = if is_literal_fraction(&exponent) {
            exponent.to_rational()?.map_or(exponent, Expr::Number)
        } else {
            exponent
        };
        Ok(Expr::Pow(Box::new(base), Box::new(exponent)))
    }

    fn atom(&mut self) -> Result<Expr> {
        match self.token {
            Token::Integer => self.integer(),
            Token::Prefixed(base) => self.prefixed_integer(base),
            Token::Decimal => self.decimal(),
            Token::Name => self.name(),
            Token::Radical(degree) => {
                self.advance()?;
                radical(self.nested(Self::power)?, degree)
            }
            Token::Open(closer) => {
                self.advance()?;
                let inner = self.nested(Self::sum)?;
                self.close(closer).map(|()| inner)
            }
            _ => Err(self.unexpected("a number, a name or `(`")),
        }
    }

    fn close(&mut self, closer: char) -> Result<()> {
        if self.token == Token::Close(closer) {
            self.advance().map(drop)
        } else {
            Err(self.unexpected(&format!("`{closer}`")))
        }
    }

    /// Fails on a `_` and digits after the current number, which would pass for a name.
    fn refuse_subscript(&self) -> Result<()> {
        if let [b'_', b'0'..=b'9', ..] = self.text.as_bytes()[self.span.end..] {
            let cause = "this `_` is ambiguous: group digits in threes, and put a subscript before its exponent";
            return Err(self.source.fault(self.span.end, cause));
        }
        Ok(())
    }

    fn integer(&mut self) -> Result<Expr> {
        self.refuse_subscript()?;
        Ok(Expr::number(integer(self.advance()?)?))
    }

    fn prefixed_integer(&mut self, base: u32) -> Result<Expr> {
        if self.reading.usage().is_zero_term(self.spelling()) {
            // Only the 0 is a number, and the next token is the name.
            self.span.end = self.span.start + 1;
            return self.integer();
        }
        Ok(Expr::number(integer_in_base(&self.advance()?["0x".len()..], base)))
    }

    fn decimal(&mut self) -> Result<Expr> {
        self.refuse_subscript()?;
        let spelling = &self.spelling().replace('_', "");
        let scientific = spelling.split_once(['e', 'E']).or_else(|| spelling.split_once("*^"));
        let (mantissa, exponent) = scientific.unwrap_or((spelling, "0"));
        // Mathematica's mark of precision does not change the value.
        let mantissa = mantissa.split('`').next().unwrap_or(mantissa);
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let too_large = || Error::LimitExceeded("the exponent of a decimal does not fit 64 bits".into());
        let exponent: i64 = exponent.replace('−', "-").parse().map_err(|_| too_large())?;
        let scale = exponent.checked_sub(fraction.len() as i64).ok_or_else(too_large)?;
        self.advance()?;
        Ok(Expr::Decimal([whole, fraction].concat().parse()?, scale))
    }

    /// A constructor, a call, an indexed name or a symbol: the token after the name decides.
    fn name(&mut self) -> Result<Expr> {
        let span = self.span.clone();
        let name = self.advance()?;
        if let (Token::Open(closer), "Eq" | "Rational" | "Integer" | "Subscript") = (self.token, name) {
            return self.constructor(name, closer);
        }
        if let Some(function) = function_named(name) {
            if let Token::Open(closer) = self.token {
                return self.call(function, closer);
            }
            // `sin x` is a call without its brackets, but `re x` or `SIN x` may well be a product.
            let is_surely_function = name.len() > 2 && name == function || name.starts_with("ar");
            let starts_argument = matches!(
                self.token,
                Token::Name | Token::Integer | Token::Prefixed(_) | Token::Decimal | Token::Radical(_)
            );
            let starts_exponent = matches!(self.token, Token::Superscript | Token::Power);
            if is_surely_function && (starts_argument || starts_exponent) {
                return Err(self.fault(&format!("`{name}` needs brackets around its argument")));
            }
        }
        if self.token == Token::Open(']')
            && let Some(indexed) = self.indexed(name)?
        {
            return Ok(indexed);
        }
        let symbol = Expr::Symbol(self.symbols.entry(name).or_insert_with(|| plain_name(name).into()).clone());
        let touches_bracket = matches!(self.token, Token::Open(_)) && self.span.start == span.end;
        if touches_bracket && !symbol.is_named_constant() {
            self.applied.push(span);
        } else {
            self.alone.insert(name);
        }
        Ok(symbol)
    }

    /// Reads `[1]` or `[1, 2]` after a name, as `x_1` or `x_1_2`. If anything else follows, it reads nothing.
    fn indexed(&mut self, name: &str) -> Result<Option<Expr>> {
        let mut full = plain_name(name);
        let mut end = self.span.end;
        loop {
            let (index, digits) = next_token(self.text, end);
            let (separator, span) = next_token(self.text, digits.end);
            if index != Token::Integer || !matches!(separator, Token::Comma | Token::Close(']')) {
                return Ok(None);
            }
            full.extend(["_", &self.text[digits]]);
            end = span.end;
            if separator != Token::Comma {
                self.span = span;
                return self.advance().map(|_| Some(Expr::symbol(&full)));
            }
        }
    }

    /// The forms in which SymPy and Mathematica spell out an equation, a number or a name.
    fn constructor(&mut self, name: &str, closer: char) -> Result<Expr> {
        let start = self.span.start;
        let mut arguments = Vec::new();
        while arguments.is_empty() || self.token == Token::Comma {
            self.advance()?;
            arguments.push(self.nested(Self::sum)?);
        }
        self.close(closer)?;
        let is_name_part = |part: &Expr| part.to_string().chars().all(char::is_alphanumeric);
        match (name, &arguments[..]) {
            ("Eq", [_, _]) => Ok(difference(arguments.remove(0), arguments.remove(0))),
            ("Subscript", [Expr::Symbol(_), indices @ ..]) if indices.iter().all(is_name_part) => {
                Ok(Expr::symbol(&arguments.iter().map(Expr::to_string).collect::<Vec<_>>().join("_")))
            }
            ("Rational" | "Integer", [Expr::Number(_)]) => Ok(arguments.remove(0)),
            ("Rational", [Expr::Number(numer), Expr::Number(denom)]) => Ok(Expr::Number(numer.checked_div(denom)?)),
            _ => {
                let wanted = match name {
                    "Eq" => "the two sides of an equation",
                    "Subscript" => "a name and its indices",
                    "Rational" => "two integers",
                    _ => "an integer",
                };
                Err(self.source.fault(start, &format!("`{name}` takes {wanted}")))
            }
        }
    }

    fn call(&mut self, function: &str, closer: char) -> Result<Expr> {
        self.advance()?;
        let argument = self.nested(Self::sum)?;
        let call = match function {
            "sqrt" => radical(argument, 2)?,
            "cbrt" => radical(argument, 3)?,
            "ln" => Function::Log.of(argument),
            "CRootOf" | "RootOf" => {
                if self.token != Token::Comma {
                    return Err(self.unexpected("`,` and the index of the root"));
                }
                // The polynomial's variable may stand before the index.
                let mut arguments = vec![argument];
                while self.token == Token::Comma && arguments.len() < 3 {
                    self.advance()?;
                    arguments.push(self.nested(Self::sum)?);
                }
                Expr::call("CRootOf", arguments)
            }
            _ => Expr::call(function, [argument]),
        };
        self.close(closer).map(|()| call)
    }
}
