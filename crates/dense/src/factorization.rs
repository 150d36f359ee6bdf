//! The result of factoring.

use monic_domains::Result;
use monic_domains::padding::pad_with;
use std::fmt;

/// A constant times powers of polynomials: a factorization, or a square-free decomposition.
///
/// ```
/// use monic_dense::Factorization;
///
/// let mut found: Factorization<i64, &str> = Factorization::constant(6);
/// found.factors.push(("x + 1", 2));
/// assert_eq!(found.map(|c| -c, str::len).factors, [(5, 2)]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Factorization<C, P> {
    /// The constant in front. It is 0, with no factors, for the zero polynomial.
    pub coefficient: C,
    /// Each factor, with its multiplicity.
    pub factors: Vec<(P, u64)>,
}

impl<C, P> Factorization<C, P> {
    /// A constant with no factors.
    pub fn constant(coefficient: C) -> Self {
        Self { coefficient, factors: Vec::new() }
    }

    /// Converts the constant and each factor.
    pub fn map<D, Q>(self, coefficient: impl FnOnce(C) -> D, mut factor: impl FnMut(P) -> Q) -> Factorization<D, Q> {
        let factors = self.factors.into_iter().map(|(f, multiplicity)| (factor(f), multiplicity)).collect();
        Factorization { coefficient: coefficient(self.coefficient), factors }
    }

    /// [`Factorization::map`], with conversions that can fail.
    pub fn try_map<D, Q>(
        self,
        coefficient: impl FnOnce(C) -> Result<D>,
        mut factor: impl FnMut(P) -> Result<Q>,
    ) -> Result<Factorization<D, Q>> {
        let factors =
            self.factors.into_iter().map(|(f, multiplicity)| Ok((factor(f)?, multiplicity))).collect::<Result<_>>()?;
        Ok(Factorization { coefficient: coefficient(self.coefficient)?, factors })
    }
}

/// Writes a product that reads back, such as `2*(x)**3*(x + 1)`.
impl<C: fmt::Display, P: fmt::Display> fmt::Display for Factorization<C, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad_with(f, &|f| {
            let front = self.coefficient.to_string();
            let mut separator = "*";
            match front.as_str() {
                _ if self.factors.is_empty() => return f.write_str(&front),
                "1" => separator = "",
                "-1" => separator = "-",
                sum if sum.contains(' ') => write!(f, "({sum})")?,
                term => f.write_str(term)?,
            }
            self.factors.iter().try_for_each(|(factor, multiplicity)| {
                write!(f, "{}({factor})", std::mem::replace(&mut separator, "*"))?;
                if *multiplicity == 1 { Ok(()) } else { write!(f, "**{multiplicity}") }
            })
        })
    }
}
