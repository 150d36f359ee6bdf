//! A normal form for arbitrary expressions: quotients of sums of products of powers of atoms.
//!
//! An atom is a symbol, a function, −1, a prime, an exponential, or the base of a radical. The exponents of −1,
//! primes and bases stay between 0 and 1, and other atoms count as independent. Sums of algebraic numbers are
//! tested for zero exactly.

mod approximation;
mod atoms;
mod field;
mod powers;

pub(crate) use approximation::approximate;
pub(crate) use atoms::{is_algebraic, is_arithmetic, power_expr};
pub(crate) use field::ExpressionField;

use atoms::is_bounded;
use monic_domains::{Error, QQ, Rational, Result, control};
use monic_expr::Expr;
use monic_sparse::{SparsePoly, SparsePolyRing};
use std::collections::BTreeMap;

/// The exponent of each atom, none of them 0.
pub(crate) type Powers = BTreeMap<Expr, Rational>;
/// The coefficient of each product, none of them 0.
type Sum = BTreeMap<Powers, Rational>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Symbolic {
    numer: Sum,
    /// It is 1, or has several terms, the last with coefficient 1.
    denom: Sum,
}

fn accumulate<K: Ord + Clone>(map: &mut BTreeMap<K, Rational>, key: &K, value: Rational) {
    let total = map.remove(key).map_or_else(|| value.clone(), |old| old + &value);
    if !total.is_zero() {
        map.insert(key.clone(), total);
    }
}

fn single(powers: Powers, coefficient: Rational) -> Sum {
    (!coefficient.is_zero()).then_some((powers, coefficient)).into_iter().collect()
}

fn one() -> Sum {
    single(Powers::new(), Rational::ONE)
}

/// The product, with exponents simply added.
fn raw_product(a: &Sum, b: &Sum) -> Result<Sum> {
    control::limits().check_terms((a.len() as u64).saturating_mul(b.len() as u64), 64)?;
    let mut product = Sum::new();
    for (left, x) in a {
        control::poll()?;
        for (right, y) in b {
            let mut powers = left.clone();
            right.iter().for_each(|(atom, exponent)| accumulate(&mut powers, atom, exponent.clone()));
            accumulate(&mut product, &powers, x * y);
        }
    }
    Ok(product)
}

fn raw_sum(mut a: Sum, b: Sum) -> Sum {
    b.into_iter().for_each(|(powers, coefficient)| accumulate(&mut a, &powers, coefficient));
    a
}

/// Divides out the gcd, with every atom taken as a variable.
fn cancel(sums: [Sum; 2]) -> Result<[Sum; 2]> {
    // For each atom, its least exponent and a step that reaches all the others.
    let mut grids = BTreeMap::<&Expr, (Rational, Rational)>::new();
    for (atom, exponent) in sums.iter().flat_map(Sum::keys).flatten() {
        let (low, step) = grids.entry(atom).or_default();
        (*low, *step) = (exponent.min(low).clone(), monic_domains::GcdDomain::gcd(&QQ, step, exponent)?);
    }
    let ring = SparsePolyRing::anonymous(QQ, grids.len());
    let to_poly = |sum: &Sum| {
        let index = |powers: &Powers, (atom, (low, step)): (&&Expr, &(Rational, Rational))| {
            let steps = (powers.get(*atom).cloned().unwrap_or_default() - low) / step;
            steps
                .numer()
                .to_u64()
                .ok_or_else(|| Error::LimitExceeded(format!("an exponent of {atom} is over 2^64 - 1")))
        };
        let exponents = sum
            .keys()
            .flat_map(|powers| grids.iter().map(move |grid| index(powers, grid)))
            .collect::<Result<Vec<_>>>()?;
        SparsePoly::from_exponent_matrix(&ring, &exponents, sum.values().cloned().collect())
    };
    let [_, numer, denom] = monic_euclid::multivariate::cofactors(&to_poly(&sums[0])?, &to_poly(&sums[1])?)?;
    let to_powers = |row: Vec<u64>| {
        grids
            .iter()
            .zip(row)
            .filter(|(_, k)| *k > 0)
            .map(|((atom, (_, step)), k)| ((*atom).clone(), step * Rational::from(k)))
            .collect()
    };
    Ok([numer, denom].map(|f| f.terms().map(|(row, c)| (to_powers(row), c.clone())).collect()))
}

impl From<Rational> for Symbolic {
    fn from(value: Rational) -> Self {
        Self { numer: single(Powers::new(), value), denom: one() }
    }
}

impl Symbolic {
    /// The normal form of a quotient whose exponents may be out of range.
    fn quotient(numer: Sum, denom: Sum) -> Result<Self> {
        let (top, bottom) = (Self::settle(numer)?, Self::settle(denom)?);
        if top.denom.len() > 1 || bottom.denom.len() > 1 {
            return Self::quotient(raw_product(&top.numer, &bottom.denom)?, raw_product(&top.denom, &bottom.numer)?);
        }
        let (mut numer, mut denom) =
            (atoms::without_hidden_zeros(top.numer)?, atoms::without_hidden_zeros(bottom.numer)?);
        if denom.len() > 1 {
            [numer, denom] = cancel([numer, denom])?;
        }
        let (powers, lead) = denom.last_key_value().ok_or(Error::DivisionByZero)?;
        if denom.len() == 1 && !powers.is_empty() {
            let inverse =
                single(powers.iter().map(|(atom, exponent)| (atom.clone(), -exponent)).collect(), lead.recip()?);
            return Self::settle(raw_product(&numer, &inverse)?);
        }
        let scale = single(Powers::new(), lead.recip()?);
        Ok(Self { numer: raw_product(&numer, &scale)?, denom: raw_product(&denom, &scale)? })
    }

    /// Multiplies out the whole part of each bounded exponent.
    fn settle(sum: Sum) -> Result<Self> {
        let (mut settled, mut carried) = (Sum::new(), Vec::new());
        for (mut powers, coefficient) in sum {
            let overflow = powers.iter().find(|(atom, exponent)| is_bounded(atom) && !exponent.floor().is_zero());
            match overflow.map(|(atom, exponent)| (atom.clone(), exponent.floor())) {
                Some((atom, whole)) => {
                    accumulate(&mut powers, &atom, Rational::from(-&whole));
                    carried.push(Self::settle(single(powers, coefficient))?.mul(&Self::new(&atom.pow(whole))?)?);
                }
                None => accumulate(&mut settled, &powers, coefficient),
            }
        }
        carried.into_iter().try_fold(Self { numer: settled, denom: one() }, |sum, term| {
            if sum.denom.len() + term.denom.len() == 2 {
                Ok(Self { numer: raw_sum(sum.numer, term.numer), ..sum })
            } else {
                sum.add(&term)
            }
        })
    }

    pub fn new(expr: &Expr) -> Result<Self> {
        monic_expr::ExprRing::read(&ExpressionField, expr)
    }

    fn add(&self, other: &Self) -> Result<Self> {
        if self.denom == other.denom {
            return Self::quotient(raw_sum(self.numer.clone(), other.numer.clone()), self.denom.clone());
        }
        let numer = raw_sum(raw_product(&self.numer, &other.denom)?, raw_product(&other.numer, &self.denom)?);
        Self::quotient(numer, raw_product(&self.denom, &other.denom)?)
    }

    fn mul(&self, other: &Self) -> Result<Self> {
        Self::quotient(raw_product(&self.numer, &other.numer)?, raw_product(&self.denom, &other.denom)?)
    }

    fn to_rational(&self) -> Option<Rational> {
        let is_number = self.denom.len() == 1 && self.numer.keys().all(Powers::is_empty);
        is_number.then(|| self.numer.values().next().cloned().unwrap_or_default())
    }

    /// Each power of an atom, and whether it stands in the denominator.
    pub fn powers(&self) -> impl Iterator<Item = (&Expr, &Rational, bool)> {
        [(&self.numer, false), (&self.denom, true)]
            .into_iter()
            .flat_map(|(sum, below)| sum.keys().flatten().map(move |(atom, e)| (atom, e, below)))
    }

    /// Whether a coefficient is not an integer.
    pub fn has_fractions(&self) -> bool {
        self.denom.len() > 1 || self.numer.values().any(|c| c.as_integer().is_none())
    }

    pub fn to_expr(&self) -> Expr {
        self.to_expr_with(&|_, _| None)
    }

    /// The expression, with those powers replaced for which `replace` has a substitute.
    pub fn to_expr_with(&self, replace: &dyn Fn(&Expr, &Rational) -> Option<Expr>) -> Expr {
        let scale = if self.denom.len() > 1 {
            QQ.clear_denominators(&self.denom.values().cloned().collect::<Vec<_>>()).0
        } else {
            1.into()
        };
        let write = |sum: &Sum| {
            let mut terms: Vec<_> = sum.iter().collect();
            // Variables by name with descending powers, and constants last.
            terms.sort_by_cached_key(|(powers, _)| {
                let variable = powers.iter().filter(|(atom, _)| !atom.free_symbols().is_empty());
                variable
                    .map(|(atom, exponent)| (false, Some(atom), -exponent))
                    .chain([(true, None, Rational::ZERO)])
                    .collect::<Vec<_>>()
            });
            Expr::sum(terms.into_iter().map(|(powers, c)| {
                Expr::Number(c * Rational::from(scale.clone())) * atoms::product_expr(powers, replace)
            }))
        };
        write(&self.numer) / write(&self.denom)
    }
}
