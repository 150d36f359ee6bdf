//! Monomial orders.

use monic_domains::padding::pad_with;
use monic_domains::{Error, Result, control};
use std::cmp::Ordering;
use std::fmt;
use std::ops::Range;
use std::str::FromStr;

/// A total order on monomials that multiplication preserves.
///
/// The text forms are `lex`, `grlex`, `grevlex`, `ilex`, `igrlex`, `igrevlex`, `weighted(2,3;lex)` and
/// `block(1:lex,2:grevlex)`.
///
/// ```
/// use monic_sparse::MonomialOrder;
///
/// let order: MonomialOrder = "block(1:lex,2:grevlex)".parse()?;
/// assert!(order.compare(&[1, 0, 0], &[0, 5, 5]).is_gt());
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MonomialOrder {
    /// The first exponent that differs decides.
    #[default]
    Lex,
    /// By total degree, then as [`MonomialOrder::Lex`].
    GrLex,
    /// By total degree; then the last exponent that differs decides, and the smaller one wins.
    GrevLex,
    /// The reverse of [`MonomialOrder::Lex`], a local order.
    #[doc(alias = "ilex")]
    InverseLex,
    /// The reverse of [`MonomialOrder::GrLex`], a local order.
    #[doc(alias = "igrlex")]
    InverseGrLex,
    /// The reverse of [`MonomialOrder::GrevLex`], a local order.
    #[doc(alias = "igrevlex")]
    InverseGrevLex,
    /// By the degree with one weight for each variable, then by another order.
    Weighted(Vec<u64>, Box<Self>),
    /// Consecutive blocks of variables, each with its size and order. The first block that differs decides.
    #[doc(alias = "ProductOrder")]
    Block(Vec<(usize, Self)>),
}

/// One step in comparing monomials: a weighted sum of consecutive exponents.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Criterion {
    /// The first variable in the sum.
    pub start: usize,
    /// The weights of the variables from that one on.
    pub weights: Vec<u64>,
    /// Whether the smaller sum wins.
    pub is_reversed: bool,
}

impl Criterion {
    /// The sum, saturating.
    #[inline]
    pub fn value(&self, exponents: &[u64]) -> u128 {
        weighted_degree(&self.weights, &exponents[self.start..])
    }
}

#[inline]
fn weighted_degree(weights: &[u64], exponents: &[u64]) -> u128 {
    weights.iter().zip(exponents).fold(0, |sum, (&w, &e)| sum.saturating_add(u128::from(w) * u128::from(e)))
}

const NAMES: [(&str, MonomialOrder); 6] = [
    ("lex", MonomialOrder::Lex),
    ("grlex", MonomialOrder::GrLex),
    ("grevlex", MonomialOrder::GrevLex),
    ("ilex", MonomialOrder::InverseLex),
    ("igrlex", MonomialOrder::InverseGrLex),
    ("igrevlex", MonomialOrder::InverseGrevLex),
];

impl MonomialOrder {
    /// Compares two monomials, each given by one exponent for each variable.
    pub fn compare(&self, a: &[u64], b: &[u64]) -> Ordering {
        let degree = |exponents: &[u64]| exponents.iter().map(|&e| u128::from(e)).sum::<u128>();
        match self {
            Self::Lex => a.cmp(b),
            Self::GrLex => degree(a).cmp(&degree(b)).then_with(|| a.cmp(b)),
            Self::GrevLex => degree(a).cmp(&degree(b)).then_with(|| b.iter().rev().cmp(a.iter().rev())),
            Self::InverseLex => b.cmp(a),
            Self::InverseGrLex => Self::GrLex.compare(b, a),
            Self::InverseGrevLex => Self::GrevLex.compare(b, a),
            Self::Weighted(weights, ties) => {
                weighted_degree(weights, a).cmp(&weighted_degree(weights, b)).then_with(|| ties.compare(a, b))
            }
            Self::Block(blocks) => {
                let mut rest = [a, b];
                let mut verdicts = blocks.iter().map(|(size, order)| {
                    let [a, b] = rest.map(|exponents| exponents.split_at(exponents.len().min(*size)));
                    rest = [a.1, b.1];
                    order.compare(a.0, b.0)
                });
                verdicts.find(|verdict| verdict.is_ne()).unwrap_or(Ordering::Equal)
            }
        }
    }

    /// Whether 1 is the smallest monomial, so that division ends.
    pub fn is_global(&self) -> bool {
        match self {
            Self::Weighted(weights, _) => (0..weights.len()).all(|variable| self.exceeds_one(variable)),
            Self::Block(blocks) => blocks.iter().all(|(size, order)| *size == 0 || order.is_global()),
            _ => self.exceeds_one(0),
        }
    }

    fn exceeds_one(&self, mut variable: usize) -> bool {
        match self {
            Self::Lex | Self::GrLex | Self::GrevLex => true,
            Self::InverseLex | Self::InverseGrLex | Self::InverseGrevLex => false,
            Self::Weighted(weights, ties) => weights.get(variable) > Some(&0) || ties.exceeds_one(variable),
            Self::Block(blocks) => {
                for (size, order) in blocks {
                    if variable < *size {
                        return order.exceeds_one(variable);
                    }
                    variable -= size;
                }
                true
            }
        }
    }

    /// The steps of a comparison. Every variable is alone, with weight 1, in at least one.
    #[doc(hidden)]
    pub fn criteria(&self, variable_count: usize) -> Result<Vec<Criterion>> {
        let mut criteria = Vec::with_capacity(variable_count + 1);
        self.push_criteria(0..variable_count, &mut criteria).map(|()| criteria)
    }

    fn push_criteria(&self, variables: Range<usize>, out: &mut Vec<Criterion>) -> Result<()> {
        let mut start = variables.start;
        let count = variables.len();
        let check_count = |expected: usize| {
            let message = || format!("the order {self} is for {expected} variables, not {count}");
            if expected == count { Ok(()) } else { Err(Error::InvalidOption(message())) }
        };
        match self {
            Self::Weighted(weights, ties) => {
                check_count(weights.len())?;
                out.push(Criterion { start, weights: weights.clone(), is_reversed: false });
                ties.push_criteria(variables, out)?;
            }
            Self::Block(blocks) => {
                check_count(blocks.iter().fold(0, |sum, block| block.0.saturating_add(sum)))?;
                for (size, order) in blocks {
                    order.push_criteria(start..start + size, out)?;
                    start += size;
                }
            }
            _ => {
                let is_reversed = !self.is_global();
                if !matches!(self, Self::Lex | Self::InverseLex) {
                    out.push(Criterion { start, weights: vec![1; count], is_reversed });
                }
                let single = |start, is_reversed| Criterion { start, weights: vec![1], is_reversed };
                if matches!(self, Self::GrevLex | Self::InverseGrevLex) {
                    out.extend(variables.rev().map(|variable| single(variable, !is_reversed)));
                } else {
                    out.extend(variables.map(|variable| single(variable, is_reversed)));
                }
            }
        }
        Ok(())
    }

    /// Reads an order from the start of `text`, and returns what follows it.
    fn read(text: &str, depth: u64) -> Option<(Self, &str)> {
        let depth = depth.checked_sub(1)?;
        if let Some(text) = text.strip_prefix("weighted(") {
            let (weights, text) = text.split_once(';')?;
            let weights = weights.split_terminator(',').map(|weight| weight.parse().ok()).collect::<Option<_>>()?;
            let (ties, text) = Self::read(text, depth)?;
            return Some((Self::Weighted(weights, Box::new(ties)), text.strip_prefix(')')?));
        }
        if let Some(mut text) = text.strip_prefix("block(") {
            let mut blocks = Vec::new();
            while !text.starts_with(')') {
                let (size, rest) = if blocks.is_empty() { text } else { text.strip_prefix(',')? }.split_once(':')?;
                let (order, rest) = Self::read(rest, depth)?;
                blocks.push((size.parse().ok()?, order));
                text = rest;
            }
            return Some((Self::Block(blocks), &text[1..]));
        }
        NAMES.into_iter().find_map(|(name, order)| Some((order, text.strip_prefix(name)?)))
    }
}

impl FromStr for MonomialOrder {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let words: Vec<&str> = text.split_inclusive(['(', ')', ',', ';', ':']).map(str::trim).collect();
        match Self::read(&words.concat(), control::limits().nesting) {
            Some((order, "")) => Ok(order),
            _ => Err(Error::InvalidOption(format!(
                "{text:?} is not a monomial order: use lex, grlex, grevlex, ilex, igrlex, igrevlex, \
                 or a form such as weighted(2,3;lex) or block(1:lex,2:grevlex)"
            ))),
        }
    }
}

impl fmt::Display for MonomialOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad_with(f, &|f| match self {
            Self::Weighted(weights, ties) => {
                write!(f, "weighted({};{ties})", weights.iter().map(u64::to_string).collect::<Vec<_>>().join(","))
            }
            Self::Block(blocks) => {
                let blocks: Vec<_> = blocks.iter().map(|(size, order)| format!("{size}:{order}")).collect();
                write!(f, "block({})", blocks.join(","))
            }
            _ => f.write_str(NAMES.iter().find(|(_, order)| order == self).map_or("", |(name, _)| name)),
        })
    }
}
