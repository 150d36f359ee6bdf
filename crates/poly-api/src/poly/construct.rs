//! Making polynomials.

use super::Poly;
use super::store::{Data, Stored};
use crate::dynamic::{Dynamic, Value};
use crate::generators::Generators;
use crate::reader::Reader;
use crate::{Domain, Element, Options};
use monic_dense::DensePoly;
use monic_domains::{Error, Result, Ring};
use monic_expr::{Expr, ExprRing};
use monic_sparse::{SparsePoly, SparsePolyRing};
use std::str::FromStr;

fn evaluate_typed<R: Stored>(base: &R, gens: &Generators, bound: &Expr) -> Result<Data> {
    let named = SparsePolyRing::new(base.clone(), gens.names())?.read(bound)?;
    Ok(named.map(&SparsePolyRing::anonymous(base.clone(), gens.len()), Clone::clone).into())
}

impl Poly {
    /// Does the arithmetic of an expression whose generators are symbols, in an exact ring.
    pub(crate) fn evaluate(bound: &Expr, gens: &Generators, ring: &Dynamic) -> Result<Self> {
        let data = dispatch!(ring, stored_typed, typed => evaluate_typed(typed, gens, bound), else evaluate_typed(ring, gens, bound));
        Ok(Self::from_data(gens, data?))
    }

    /// Expands an expression. It needs at least one generator, given or inferred.
    ///
    /// The result depends only on the expression's value. Symbols, `pi`, `E`, functions and radicals of variables
    /// become generators, and algebraic numbers are coefficients. Over RR and CC, the exact expansion is rounded once.
    ///
    /// It fails if the expression is no polynomial in the generators, or a coefficient is not in a given domain.
    ///
    /// ```
    /// # use monic::{Options, Poly};
    /// let f = Poly::new(&"(x + pi)^2".parse()?, &Options::builder().gens(["x".parse()?]).build()?)?;
    /// assert_eq!(format!("{f:?}"), "x**2 + 2*pi*x + pi**2 in ZZ[pi][x]");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn new(expr: &Expr, options: &Options) -> Result<Self> {
        let poly = Self::parallel(std::slice::from_ref(expr), options)?.remove(0);
        poly.first_gen()?;
        Ok(poly)
    }

    /// [`Poly::new`], from text.
    ///
    /// ```
    /// # use monic::{Options, Poly};
    /// let f = Poly::parse("(x + 1)^5", &Options::builder().modulus(5).build()?)?;
    /// assert_eq!(f.to_string(), "x**5 + 1");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn parse(text: &str, options: &Options) -> Result<Self> {
        let poly = Self::parse_all(&[text], options)?.remove(0);
        poly.first_gen()?;
        Ok(poly)
    }

    /// Expands several expressions with the same generators and domain. Numbers alone get no generator.
    #[doc(alias = "parallel_poly_from_expr", alias = "sring")]
    pub fn parallel(exprs: &[Expr], options: &Options) -> Result<Vec<Self>> {
        Reader::new(options).polys(exprs)
    }

    /// [`Poly::parallel`], from texts. Expanded text goes straight to terms, without an expression tree.
    ///
    /// ```
    /// let polys = monic::Poly::parse_all(&["x + 1", "y/2"], &Default::default())?;
    /// assert_eq!(format!("{:?}", polys[0]), "x + 1 in QQ[x,y]");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn parse_all(texts: &[&str], options: &Options) -> Result<Vec<Self>> {
        Reader::new(options).texts(texts)
    }

    /// The polynomial with these terms: the exponent of each generator, and a coefficient in `domain`.
    ///
    /// ```
    /// # use monic::{Domain, Poly};
    /// let f = Poly::from_terms(&["x".parse()?, "y".parse()?], &Domain::ZZ, [(vec![2, 1], 3.into())])?;
    /// assert_eq!(f.to_string(), "3*x**2*y");
    /// # Ok::<(), monic::Error>(())
    /// ```
    #[doc(alias = "from_dict")]
    pub fn from_terms(
        gens: &[Expr],
        domain: &Domain,
        terms: impl IntoIterator<Item = (Vec<u64>, Element)>,
    ) -> Result<Self> {
        Self::from_term_list(gens, domain, terms.into_iter().collect())
    }

    fn from_term_list(gens: &[Expr], domain: &Domain, terms: Vec<(Vec<u64>, Element)>) -> Result<Self> {
        let convert = |(exponents, c): (Vec<u64>, Element)| Ok((exponents, domain.convert_from(&c)?.value));
        let terms = terms.into_iter().map(convert).collect::<Result<Vec<_>>>()?;
        let f = SparsePoly::from_terms(&SparsePolyRing::anonymous(domain.0.clone(), gens.len()), terms)?;
        Ok(Self::from_general(&Generators::new(gens)?, f))
    }

    /// The polynomial in one generator with these coefficients, highest first. The options choose the domain.
    ///
    /// ```
    /// # use monic::{Options, Poly};
    /// let f = Poly::from_coeffs(&"t".parse()?, &["2".parse()?, "1/3".parse()?], &Options::default())?;
    /// assert_eq!(format!("{f:?}"), "2*t + 1/3 in QQ[t]");
    /// # Ok::<(), monic::Error>(())
    /// ```
    #[doc(alias = "from_list")]
    pub fn from_coeffs(generator: &Expr, coefficients: &[Expr], options: &Options) -> Result<Self> {
        let options = Options { gens: Some(Generators::new(std::slice::from_ref(generator))?), ..options.clone() };
        let terms = coefficients.iter().rev().zip(0u64..).map(|(c, k)| c.clone() * generator.clone().pow(k));
        Self::new(&Expr::sum(terms), &options)
    }

    /// A typed polynomial over ZZ, in a generator.
    pub(crate) fn from_integers(generator: &Expr, f: DensePoly<monic_domains::IntegerRing>) -> Result<Self> {
        Ok(Self::from_data(&Generators::new(std::slice::from_ref(generator))?, f.into()))
    }

    /// A constant with the same generators and domain.
    pub(crate) fn constant(&self, value: Value) -> Self {
        self.with_general(SparsePolyRing::anonymous(self.ring(), self.gens.len()).constant(value))
    }

    pub(crate) fn one(&self) -> Self {
        let mut one = self.constant(self.ring().one());
        one.unrounded = self.unrounded.as_ref().map(|exact| exact.one().into());
        one
    }
}

impl FromStr for Poly {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text, &Options::default())
    }
}
