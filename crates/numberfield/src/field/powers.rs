//! The powers of a generator as sums of radicals, for printing elements and reading them back.

use super::radicals::{Monomial, Rules, Sum, constant};
use crate::poly::lifting::ElementImages;
use monic_dense::transform_primes;
use monic_domains::{Rational, Result, Ring};
use monic_expr::Expr;
use monic_galois::linear::row_reduce;
use std::collections::{BTreeMap, BTreeSet};

/// The product, with integers under the same root joined and powers of `exp` taken inside.
fn monomial_expr(monomial: &Monomial) -> Expr {
    let (mut radicands, mut others) = (BTreeMap::<&Rational, Rational>::new(), Vec::new());
    for (base, exponent) in monomial {
        match (base, exponent.as_integer()) {
            (Expr::Number(n), _) if n.is_positive() => *radicands.entry(exponent).or_insert(Rational::ONE) *= n,
            (Expr::Call(name, arguments), Some(power)) if &**name == "exp" && !power.is_one() => {
                others.push(Expr::call(
                    "exp",
                    arguments.iter().map(|angle| Expr::number(power.clone()) * gathered(angle)),
                ));
            }
            _ => others.push(base.clone().pow(exponent.clone())),
        }
    }
    let roots = radicands.into_iter().rev().map(|(exponent, n)| Expr::Number(n).pow(exponent.clone()));
    Expr::product(roots.chain(others))
}

/// A product with its numerical divisors turned into factors, so that they can be gathered.
fn gathered(expr: &Expr) -> Expr {
    match expr {
        Expr::Mul(factors) => Expr::product(factors.iter().map(gathered)),
        Expr::Recip(inner) => (**inner).clone().recip(),
        _ => expr.clone(),
    }
}

/// Each power of a generator, as rational multiples of products of radicals.
pub(super) struct PowerTable {
    rules: Rules,
    monomials: Vec<Expr>,
    /// The index of each product in `monomials`.
    places: BTreeMap<Monomial, usize>,
    rows: Vec<Vec<(usize, Rational)>>,
}

impl PowerTable {
    pub(super) fn new(generator: &Expr, degree: usize) -> Result<Self> {
        let (mut rules, mut powers) = (Rules::default(), vec![constant(Rational::ONE)]);
        let first = if degree > 1 { rules.expand(generator)? } else { Sum::new() };
        for last in 0..degree - 1 {
            powers.push(rules.mul(&powers[last], &first)?);
        }
        let used: BTreeSet<&Monomial> = powers.iter().flat_map(Sum::keys).collect();
        let printed: BTreeMap<&Monomial, Expr> =
            used.into_iter().map(|monomial| (monomial, monomial_expr(monomial))).collect();
        let mut monomials: Vec<Expr> = printed.values().cloned().collect();
        let key = |expr: &Expr| {
            (!matches!(expr, Expr::Number(_)), expr.contains(&|part| part.as_symbol() == Some("I")), expr.clone())
        };
        monomials.sort_by_cached_key(key);
        monomials.dedup();
        let indices: BTreeMap<&Expr, usize> = monomials.iter().zip(0..).collect();
        let places: BTreeMap<Monomial, usize> =
            printed.iter().map(|(&monomial, expr)| (monomial.clone(), indices[expr])).collect();
        let row = |power: &Sum| power.iter().map(|(monomial, c)| (places[monomial], c.clone())).collect();
        let rows = powers.iter().map(row).collect();
        Ok(Self { rules, monomials, places, rows })
    }

    /// The coefficient of each product in a combination of the powers.
    fn combine(&self, coefficients: &[Rational]) -> Vec<Rational> {
        let mut totals = vec![Rational::ZERO; self.monomials.len()];
        for (c, row) in coefficients.iter().zip(&self.rows).filter(|(c, _)| !c.is_zero()) {
            row.iter().for_each(|(place, entry)| totals[*place] += c * entry);
        }
        totals
    }

    /// The coefficients of the polynomial in the generator that expands to the same radicals as `expr`.
    ///
    /// `None` proves nothing, since radicals may have hidden relations.
    pub(super) fn solve(&self, expr: &Expr) -> Result<Option<Vec<Rational>>> {
        let (degree, mut target) = (self.rows.len(), vec![Rational::ZERO; self.monomials.len()]);
        for (monomial, c) in self.rules.clone().expand(expr)? {
            let Some(&place) = self.places.get(&monomial) else { return Ok(None) };
            target[place] += c;
        }
        let (last, mut images): (Vec<_>, _) = (target.iter().cloned().enumerate().collect(), ElementImages::default());
        for prime in transform_primes() {
            let mut equations = vec![vec![0; degree + 1]; target.len()];
            for (column, row) in self.rows.iter().chain([&last]).enumerate() {
                for (place, entry) in row {
                    let Ok(residue) = prime.embed_rational(entry) else { return Ok(None) };
                    prime.add_assign(&mut equations[*place][column], &residue);
                }
            }
            if !row_reduce(&prime, &mut equations)?.into_iter().eq(0..degree) {
                break;
            }
            let residues: Vec<Vec<u64>> = equations.iter().map(|row| vec![row[degree]]).collect();
            let solution: Option<Vec<Rational>> =
                images.push(prime, 1, &residues)?.and_then(|all| all.iter().map(|c| c.to_rational()).collect());
            if solution.as_ref().is_some_and(|solution| self.combine(solution) == target) {
                return Ok(solution);
            }
        }
        Ok(None)
    }

    /// The polynomial in the generator with these coefficients.
    pub(super) fn to_expr(&self, coefficients: &[Rational]) -> Expr {
        let terms = self.combine(coefficients).into_iter().zip(&self.monomials).filter(|(c, _)| !c.is_zero());
        Expr::sum(terms.map(|(c, monomial)| Expr::Number(c) * monomial.clone()))
    }
}
