//! The powers of a generator as sums of radicals, for printing elements and reading them back.

use crate::normal::{Atom, Kind, Monomial, NormalForm, monomial_expr};
use crate::poly::lifting::ElementImages;
use monic_dense::transform_primes;
use monic_domains::{Rational, Result, Ring, sorting};
use monic_euclid::modular::{Step, Unlucky, until_settled};
use monic_expr::{Expr, Function};
use monic_galois::linear::row_reduce;
use std::collections::{BTreeMap, BTreeSet};

/// A product of radicals. Its root of unity is written as the generator writes them.
fn printed(monomial: &Monomial, generator: &Expr) -> Expr {
    let uses_exp = generator.contains(&|part| matches!(part.as_function(), Some((Function::Exp, _))));
    monomial_expr(monomial, &|atom: &Atom, exponent: &Rational| {
        let angle = || Expr::product([Expr::Number(exponent.clone()), Expr::symbol("I"), Expr::symbol("pi")]);
        let is_root_of_unity = matches!(atom.kind(), Kind::MinusOne) && *exponent.denom() != 2;
        (uses_exp && is_root_of_unity).then(|| Function::Exp.of(angle()))
    })
}

/// Each power of a generator, as rational multiples of products of radicals.
pub(super) struct PowerTable {
    monomials: Vec<Expr>,
    /// The index of each product in `monomials`.
    places: BTreeMap<Monomial, usize>,
    rows: Vec<Vec<(usize, Rational)>>,
}

impl PowerTable {
    pub(super) fn new(generator: &Expr, degree: usize) -> Result<Self> {
        let first = if degree > 1 { NormalForm::new(generator)?.rationalized()? } else { 0.into() };
        let mut powers = vec![NormalForm::from(1)];
        for last in 0..degree - 1 {
            powers.push(powers[last].mul(&first)?.rationalized()?);
        }
        let used: BTreeSet<&Monomial> = powers.iter().flat_map(NormalForm::monomials).collect();
        let mut products: Vec<_> = used.into_iter().map(|monomial| (printed(monomial, generator), monomial)).collect();
        // The rational part is printed first, and the imaginary parts last.
        sorting::sort_by_key(&mut products, |(expr, monomial)| {
            (!monomial.is_empty(), expr.contains(&|part| part.as_symbol() == Some("I")), expr.clone())
        });
        let places: BTreeMap<Monomial, usize> =
            products.iter().enumerate().map(|(place, (_, monomial))| ((*monomial).clone(), place)).collect();
        let row =
            |power: &NormalForm| power.numer().terms().map(|(monomial, c)| (places[monomial], c.clone())).collect();
        let rows = powers.iter().map(row).collect();
        Ok(Self { monomials: products.into_iter().map(|(expr, _)| expr).collect(), places, rows })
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
        let degree = self.rows.len();
        let mut target = vec![Rational::ZERO; self.monomials.len()];
        let value = NormalForm::new(expr)?;
        if !value.is_algebraic() {
            return Ok(None);
        }
        for (monomial, c) in value.rationalized()?.numer().terms() {
            let Some(&place) = self.places.get(monomial) else { return Ok(None) };
            target[place] += c;
        }
        let last: Vec<_> = target.iter().cloned().enumerate().collect();
        let mut images = ElementImages::default();
        let solution = until_settled(transform_primes(), |prime| {
            let mut equations = vec![vec![0; degree + 1]; target.len()];
            for (column, row) in self.rows.iter().chain([&last]).enumerate() {
                for (place, entry) in row {
                    let Ok(residue) = prime.embed_rational(entry) else {
                        return Ok(Step::Abandon(Unlucky::BadReduction));
                    };
                    prime.add_assign(&mut equations[*place][column], &residue);
                }
            }
            // Any other pivots mean that there is no solution, or more than one. That is no fault of the prime.
            if !row_reduce(&prime, &mut equations)?.into_iter().eq(0..degree) {
                return Ok(Step::Done(None));
            }
            let residues: Vec<Vec<u64>> = equations.iter().map(|row| vec![row[degree]]).collect();
            let solution: Option<Vec<Rational>> =
                images.push(prime, 1, &residues)?.and_then(|all| all.iter().map(|c| c.to_rational()).collect());
            Ok(Step::done_if(solution.filter(|solution| self.combine(solution) == target).map(Some)))
        });
        Ok(solution?.unwrap_or(None))
    }

    /// The polynomial in the generator with these coefficients.
    pub(super) fn to_expr(&self, coefficients: &[Rational]) -> Expr {
        let terms = self.combine(coefficients).into_iter().zip(&self.monomials).filter(|(c, _)| !c.is_zero());
        Expr::sum(terms.map(|(c, monomial)| Expr::Number(c) * monomial.clone()))
    }
}
