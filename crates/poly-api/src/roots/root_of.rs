//! Roots named by their polynomial and position.

use crate::poly::Stage;
use crate::reader::Reader;
use crate::{Element, Options, Poly};
use monic_dense::DensePoly;
use monic_domains::{Error, IntegerRing, Rational, RationalField, Result, Ring};
use monic_expr::Expr;
use monic_numberfield::AlgebraicNumber;
use monic_rootisolation::{ComplexDecimal, ComplexInterval, complex_roots};
use std::fmt;

/// One root of an irreducible integer polynomial. It prints as `CRootOf(polynomial, index)`.
///
/// ```
/// let root = monic::RootOf::new(&"x^5 - x - 1".parse()?, 0)?;
/// assert_eq!(root.to_decimal(10)?.to_string(), "1.167303978");
/// # Ok::<(), monic::Error>(())
/// ```
#[derive(Clone, Debug)]
#[doc(alias = "CRootOf")]
pub struct RootOf {
    poly: DensePoly<IntegerRing>,
    variable: String,
    index: usize,
    interval: ComplexInterval,
}

impl RootOf {
    /// The root at this position in [`Poly::all_roots`].
    pub fn new(f: &Poly, index: usize) -> Result<Self> {
        let roots = f.all_roots()?;
        let count = roots.len();
        roots
            .into_iter()
            .nth(index)
            .ok_or_else(|| Error::InvalidOption(format!("there are {count} roots, so none has the index {index}")))
    }

    pub(super) fn all(f: &DensePoly<RationalField>, generator: &Expr) -> Result<Vec<Self>> {
        let variable = generator.as_symbol().filter(|_| !generator.is_named_constant()).unwrap_or("x");
        let mut ordered = complex_roots(f)?;
        let mut pending = Vec::new();
        for (factor, _) in monic_factor::univariate::factor(&f.clear_denominators().1)?.factors {
            let roots = complex_roots(&factor)?.into_iter().enumerate();
            pending.extend(roots.map(|(index, interval)| Self {
                poly: factor.clone(),
                variable: variable.into(),
                index,
                interval,
            }));
        }
        let mut roots = Vec::new();
        for place in &mut ordered {
            // Boxes shrink until only the same root's still meets this one.
            let mut width = Rational::ONE;
            let mut near: Vec<&mut Self> =
                pending.iter_mut().filter(|root| !root.interval.is_disjoint(place)).collect();
            while near.len() > 1 {
                place.refine(&width)?;
                near.iter_mut().try_for_each(|root| root.refine(&width))?;
                near.retain(|root| !root.interval.is_disjoint(place));
                width = width.pow(2) / 16;
            }
            roots.extend(near.iter().flat_map(|root| vec![(**root).clone(); place.multiplicity() as usize]));
        }
        Ok(roots)
    }

    /// The minimal polynomial.
    pub fn poly(&self) -> &DensePoly<IntegerRing> {
        &self.poly
    }

    /// The position among the minimal polynomial's roots.
    pub fn index(&self) -> usize {
        self.index
    }

    /// A box that holds this root, and no other of its polynomial.
    pub fn interval(&self) -> &ComplexInterval {
        &self.interval
    }

    /// Shrinks the box to this width.
    ///
    /// ```
    /// # use monic::Rational;
    /// let mut root = monic::RootOf::new(&"x^2 - 2".parse()?, 1)?;
    /// let width = Rational::new(1, 1000)?;
    /// root.refine(&width)?;
    /// assert!(root.interval().width() <= width);
    /// # Ok::<(), monic::Error>(())
    /// ```
    #[doc(alias = "refine_root")]
    pub fn refine(&mut self, width: &Rational) -> Result<()> {
        self.interval.refine(width)
    }

    /// The nearest `f64`. It fails if the root is not real.
    pub fn to_f64(&self) -> Result<f64> {
        self.to_algebraic()?.to_f64()
    }

    /// Whether the root is real. This is exact.
    pub fn is_real(&self) -> bool {
        self.interval.is_real()
    }

    /// The value with this many correct digits.
    pub fn to_decimal(&self, digits: u64) -> Result<ComplexDecimal> {
        self.interval.clone().to_decimal(digits)
    }

    /// The root as a number to compute with.
    pub fn to_algebraic(&self) -> Result<AlgebraicNumber> {
        AlgebraicNumber::root_of(&self.poly, self.index)
    }

    /// The root as an expression: a rational number, or `CRootOf(polynomial, index)`.
    pub fn to_expr(&self) -> Expr {
        match self.poly.coefficients() {
            [constant, lead] => Expr::number(-constant) / Expr::number(lead.clone()),
            _ => Expr::indexed_root(self.poly.to_expr(&self.variable), &self.variable, self.index.into()),
        }
    }
}

impl PartialEq for RootOf {
    fn eq(&self, other: &Self) -> bool {
        self.poly == other.poly && self.index == other.index
    }
}

impl Eq for RootOf {}

impl fmt::Display for RootOf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_expr().fmt(f)
    }
}

/// The sum of a function over the roots of a polynomial, with repeats.
///
/// ```
/// let sum = monic::RootSum::new("x^3 + x + 3".parse()?, "1/x^2".parse()?);
/// assert_eq!(sum.evaluate()?.to_string(), "1/9");
/// # Ok::<(), monic::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RootSum {
    poly: Poly,
    function: Expr,
}

impl RootSum {
    /// The sum of `function`, an expression in the polynomial's first generator.
    pub fn new(poly: Poly, function: Expr) -> Self {
        Self { poly, function }
    }

    /// The value for a rational function, found without the roots.
    pub fn evaluate(&self) -> Result<Element> {
        let f = self.poly.univariate()?;
        let [numer, denom] = Reader::new(&Options { gens: Some(f.gens.clone()), ..Options::default() })
            .fraction_parts(&self.function)?;
        let [numer, denom] = [f.operand(&numer)?, f.operand(&denom)?];
        let stage = Stage::in_first_gen(&[&f, &numer, &denom])?.over_field()?;
        // The sum is the residue at infinity of function·f′/f.
        let f = stage.dense(0)?.monic()?;
        let inverse = monic_euclid::univariate::invert(&stage.dense(2)?, &f)?;
        let rest = (inverse * stage.dense(1)? * f.derivative()).rem(&f)?;
        let residue = f.len().checked_sub(2).map_or_else(|| f.ring().zero(), |degree| rest.coefficient(degree));
        Ok(stage.finish(stage[0].constant(residue))?.leading_coefficient())
    }

    /// The sum written out over the exact roots, for any function.
    pub fn expand(&self) -> Result<Expr> {
        let term = |(root, multiplicity): (Expr, u64)| {
            Ok(Expr::number(multiplicity) * self.function.substitute(&[(self.poly.first_gen()?.clone(), root)]))
        };
        Ok(Expr::sum(self.poly.roots()?.into_iter().map(term).collect::<Result<Vec<_>>>()?))
    }
}

impl fmt::Display for RootSum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "RootSum({}, Lambda({}, {}))",
            self.poly,
            self.poly.gens().first().unwrap_or(&Expr::symbol("x")),
            self.function
        )
    }
}
