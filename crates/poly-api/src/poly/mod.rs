//! Polynomials with generators and a run-time domain.

#[macro_use]
mod store;
mod arithmetic;
mod calculus;
mod construct;
mod convert;
mod division;
mod factor;
mod gcd;
mod norm;
mod rounding;
mod series;
mod stage;
mod values;

pub use rounding::Rounding;
pub(crate) use series::{Kernel, series_kernel};
pub(crate) use stage::{Exit, Stage};

use crate::generators::Generators;
use crate::{Domain, Element};
use monic_domains::{Error, Result, Ring};
use monic_expr::Expr;
use std::fmt;
use std::sync::Arc;
use store::{Data, Stored};

/// A polynomial in some generators over a [`Domain`]. It picks dense or sparse storage itself.
///
/// Operations unify their operands' generators and domains, and act on the first generator where they need one.
/// Operators panic if there is no common domain, or if a limit is passed outside a [`Control`](crate::Control) scope;
/// the `checked_` methods return an error.
///
/// In costs, n is the degree, and M(n) is the cost of a [product](Poly::checked_mul) of that degree.
///
/// ```
/// use monic::Poly;
///
/// let (f, g): (Poly, Poly) = ("x^1000000000 + 1".parse()?, "y/2".parse()?);
/// let product = &f * &g;
/// assert_eq!((product.term_count(), product.domain().to_string()), (2, "QQ".into()));
/// # Ok::<(), monic::Error>(())
/// ```
#[derive(Clone)]
pub struct Poly {
    pub(crate) gens: Generators,
    data: Data,
    /// Over RR and CC, the exact polynomial that was rounded, if it is remembered.
    unrounded: Option<Arc<Poly>>,
}

impl Poly {
    /// The generators, most significant first.
    pub fn gens(&self) -> &[Expr] {
        self.gens.exprs()
    }

    /// The coefficient domain.
    pub fn domain(&self) -> Domain {
        Domain(self.ring())
    }

    /// The polynomial as an expression, with terms descending in lex order.
    #[doc(alias = "as_expr")]
    pub fn to_expr(&self) -> Expr {
        self.gens.merge_powers(unary!(self, f => f.to_expr_in(&self.gens()[0]), f.to_expr_in(self.gens())))
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        unary!(self, f => f.is_zero())
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        unary!(self, f => f.is_one())
    }

    /// Whether no generator occurs.
    #[doc(alias = "is_ground")]
    pub fn is_constant(&self) -> bool {
        unary!(self, f => f.is_constant())
    }

    /// The number of non-zero terms.
    pub fn term_count(&self) -> usize {
        unary!(self, f => f.coefficients().iter().filter(|c| !f.ring().is_zero(c)).count(), f.len())
    }

    /// The degree in the first generator, or `None` for the zero polynomial.
    ///
    /// ```
    /// # use monic::Poly;
    /// let f: Poly = "3*x^2*y + y^4".parse()?;
    /// assert_eq!((f.degree(), f.total_degree()), (Some(2), Some(4)));
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn degree(&self) -> Option<u64> {
        (!self.is_zero()).then(|| self.degrees().first().copied().unwrap_or(0))
    }

    /// The degree in each generator; all 0 for the zero polynomial.
    #[doc(alias = "degree_list")]
    pub fn degrees(&self) -> Vec<u64> {
        unary!(self, f => vec![f.degree().unwrap_or(0) as u64], f.degrees())
    }

    /// The largest sum of exponents, or `None` for the zero polynomial.
    pub fn total_degree(&self) -> Option<u64> {
        unary!(self, f => f.degree().map(|degree| degree as u64), f.total_degree())
    }

    /// The exponents and the coefficient of each non-zero term, descending in lex order.
    ///
    /// ```
    /// # use monic::Poly;
    /// let f: Poly = "3*x^2*y + y^4".parse()?;
    /// assert_eq!(f.terms(), [(vec![2, 1], 3.into()), (vec![0, 4], 1.into())]);
    /// # Ok::<(), monic::Error>(())
    /// ```
    #[doc(alias = "as_dict")]
    pub fn terms(&self) -> Vec<(Vec<u64>, Element)> {
        with_store!(self, store => store.sparse().terms().map(|(exponents, c)| (exponents, element_of(store.base(), c))).collect())
    }

    /// The coefficient of the monomial with these exponents.
    ///
    /// ```
    /// # use monic::Poly;
    /// let f: Poly = "3*x^2*y + y^4".parse()?;
    /// assert_eq!(f.coefficient(&[2, 1]).to_string(), "3");
    /// # Ok::<(), monic::Error>(())
    /// ```
    #[doc(alias = "nth")]
    pub fn coefficient(&self, exponents: &[u64]) -> Element {
        let degree = if let [degree] = exponents { *degree as usize } else { usize::MAX };
        unary!(self, f => element_of(f.ring(), &f.coefficient(degree)), element_of(f.base(), &f.coefficient(exponents)))
    }

    /// The coefficient of the first term; 0 for the zero polynomial.
    #[doc(alias = "LC")]
    pub fn leading_coefficient(&self) -> Element {
        unary!(self, f => element_of(f.ring(), &f.leading_coefficient()), element_of(f.base(), &f.leading_coefficient()))
    }

    /// The coefficient of every power of the first generator, highest first. Other generators join the domain.
    ///
    /// ```
    /// # use monic::Poly;
    /// let f: Poly = "3*x^2*y + y^4".parse()?;
    /// assert_eq!(f.all_coeffs()?.iter().map(|c| c.to_string()).collect::<Vec<_>>(), ["3*y", "0", "y**4"]);
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn all_coeffs(&self) -> Result<Vec<Element>> {
        let f = self.univariate()?.to_dense()?;
        Ok((0..f.len().max(1)).rev().map(|i| f.ring().element(f.coefficient(i))).collect())
    }

    /// The position of a generator.
    pub fn gen_index(&self, generator: &Expr) -> Result<usize> {
        if let Some(index) = self.gens().iter().position(|known| known == generator) {
            return Ok(index);
        }
        let wanted = Generators::new(std::slice::from_ref(generator))?;
        self.gens
            .position(&wanted.names()[0])
            .ok_or_else(|| Error::Generators(format!("{generator} is not a generator")))
    }

    pub(crate) fn first_gen(&self) -> Result<&Expr> {
        self.gens()
            .first()
            .ok_or_else(|| Error::GeneratorsNeeded(format!("this needs a generator, and {self} has none")))
    }

    fn has_same_ring(&self, other: &Self) -> bool {
        self.gens == other.gens && self.ring() == other.ring()
    }

    /// The ring's name, for messages.
    fn ring_name(&self) -> String {
        format!("{}[{}]", self.ring(), self.gens.names().join(","))
    }
}

fn element_of<R: Stored>(ring: &R, value: &R::Element) -> Element {
    ring.dynamic().element(R::value(value))
}

/// Equal polynomials have the same generators, domain and terms.
impl PartialEq for Poly {
    fn eq(&self, other: &Self) -> bool {
        self.has_same_ring(other)
            && binary!(self, other, f, g => f == g || self.ring() == Domain::EX.0 && (f - g).is_zero())
    }
}

impl Eq for Poly {}

impl std::hash::Hash for Poly {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.gens().hash(state);
        self.ring().characteristic().hash(state);
        // One value of EX can have several forms.
        if self.ring() == Domain::EX.0 {
            return self.degrees().hash(state);
        }
        with_store!(self, store => store.sparse().hash(state));
    }
}

impl fmt::Display for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.gens().iter().any(|generator| generator.as_symbol().is_none()) {
            return fmt::Display::fmt(&self.to_expr(), f);
        }
        unary!(self, g => g.write_in(f, &self.gens()[0]), g.write_in(f, self.gens()))
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} in {}", self.ring_name())
    }
}
