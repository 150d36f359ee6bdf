//! Rearranging variables for an algorithm.

use monic_dense::DensePoly;
use monic_domains::{Error, Result, Ring};
use monic_sparse::{MonomialOrder, SparseArithmetic, SparsePoly, SparsePolyRing};

pub(super) fn check_variable<R: Ring>(f: &SparsePoly<R>, variable: usize) -> Result<()> {
    let count = f.ring().variable_count();
    if variable < count {
        Ok(())
    } else {
        Err(Error::Generators(format!("there is no variable {variable}: the ring has {count}")))
    }
}

/// The polynomial with its terms in lex order.
pub fn in_lex_order<R: Ring>(f: &SparsePoly<R>) -> Result<SparsePoly<R>> {
    if *f.ring().order() == MonomialOrder::Lex {
        Ok(f.clone())
    } else {
        f.to_ring(&f.ring().with_order(MonomialOrder::Lex)?)
    }
}

/// The coefficient of the highest power of one variable.
pub fn leading_coefficient_in<R: Ring>(f: &SparsePoly<R>, variable: usize) -> SparsePoly<R> {
    f.coefficients_in(variable).into_iter().next().map_or_else(|| f.clone(), |(_, lead)| lead)
}

pub(super) fn to_nested<R: SparseArithmetic>(
    f: &SparsePoly<R>,
    variable: usize,
) -> Result<DensePoly<SparsePolyRing<R>>> {
    check_variable(f, variable)?;
    DensePoly::from_terms(f.ring().clone(), f.coefficients_in(variable))
}

pub(super) fn from_nested<R: SparseArithmetic>(
    f: &DensePoly<SparsePolyRing<R>>,
    variable: usize,
) -> Result<SparsePoly<R>> {
    SparsePoly::from_coefficients_in(f.ring(), variable, (0..).zip(f.coefficients().iter().cloned()))
}

/// The variables that occur in some polynomials, as a lex ring with a chosen one first.
#[derive(Debug)]
pub struct Selection<R: Ring> {
    source: SparsePolyRing<R>,
    target: SparsePolyRing<R>,
    variables: Vec<usize>,
}

impl<R: Ring> Selection<R> {
    /// There must be a polynomial.
    pub fn new(polys: &[&SparsePoly<R>], first: usize) -> Self {
        let source = polys[0].ring().clone();
        let degrees: Vec<_> = polys.iter().map(|f| f.degrees()).collect();
        let others =
            (0..source.variable_count()).filter(|&i| i != first && degrees.iter().any(|degrees| degrees[i] > 0));
        let variables: Vec<usize> = std::iter::once(first).chain(others).collect();
        Self { target: SparsePolyRing::anonymous(source.base().clone(), variables.len()), source, variables }
    }

    /// The entries of a row that belong to the chosen variables.
    pub fn select<'a>(&'a self, row: &'a [u64]) -> impl Iterator<Item = u64> + 'a {
        self.variables.iter().map(|&i| row[i])
    }

    /// The polynomial in the chosen variables.
    pub fn apply(&self, f: &SparsePoly<R>) -> Result<SparsePoly<R>> {
        let mut exponents = Vec::with_capacity(f.len() * self.variables.len());
        f.exponent_matrix()
            .chunks_exact(self.source.variable_count())
            .for_each(|row| exponents.extend(self.select(row)));
        SparsePoly::from_exponent_matrix(&self.target, &exponents, f.coefficients().to_vec())
    }

    /// The polynomial back in the first ring.
    pub fn restore(&self, f: &SparsePoly<R>) -> Result<SparsePoly<R>> {
        let count = self.source.variable_count();
        let mut exponents = vec![0; f.len() * count];
        for (target, row) in
            exponents.chunks_exact_mut(count).zip(f.exponent_matrix().chunks_exact(self.variables.len()))
        {
            self.variables.iter().zip(row).for_each(|(&i, &exponent)| target[i] = exponent);
        }
        SparsePoly::from_exponent_matrix(&self.source, &exponents, f.coefficients().to_vec())
    }
}
