//! Making polynomials, with generators and domain inferred.

use super::Poly;
use super::store::{Data, Stored};
use crate::domain::infer;
use crate::dynamic::Dynamic;
use crate::generators::{Generators, Survey};
use crate::{Domain, Element, Options};
use monic_dense::DensePoly;
use monic_domains::{Error, Result, Ring};
use monic_expr::{Expr, ExprRing};
use monic_sparse::{SparsePoly, SparsePolyRing};
use std::str::FromStr;

fn read_typed<R: Stored>(base: &R, gens: &Generators, bound: &Expr) -> Result<Data> {
    let f = SparsePolyRing::new(base.clone(), &gens.names())?.read(bound)?;
    Ok(SparsePoly::from_exponent_matrix(
        &SparsePolyRing::anonymous(base.clone(), gens.exprs().len()),
        &f.exponent_matrix(),
        f.into_coefficients(),
    )?
    .into())
}

impl Poly {
    /// Reads an expression whose generators are already symbols.
    fn read_bound(bound: &Expr, gens: &Generators, ring: &Dynamic) -> Result<Self> {
        let read = |ring: &Dynamic| {
            let data = dispatch!(ring, [Integers Rationals Prime], typed => read_typed(typed, gens, bound), else read_typed(ring, gens, bound));
            data.map(|data| Self { gens: gens.clone(), data })
        };
        match read(ring) {
            // Fractions may cancel, as in x/2 + x/2.
            Err(Error::CoercionFailed(message)) if !ring.is_field() => ring
                .field()
                .and_then(|field| read(&field)?.over(ring))
                .map_err(|error| if error.gave_up() { error } else { Error::CoercionFailed(message) }),
            outcome => outcome,
        }
    }

    pub(crate) fn read(expr: &Expr, gens: &Generators, ring: &Dynamic) -> Result<Self> {
        Self::read_bound(&*gens.bind(expr)?, gens, ring)
    }

    /// Expands an expression. It needs at least one generator, given or inferred.
    ///
    /// Symbols, `pi`, `E`, functions and radicals of variables become generators. Algebraic numbers are coefficients.
    pub fn new(expr: &Expr, options: &Options) -> Result<Self> {
        let poly = Self::parallel(std::slice::from_ref(expr), options)?.remove(0);
        poly.first_gen()?;
        Ok(poly)
    }

    /// [`Poly::new`], from text.
    pub fn parse(text: &str, options: &Options) -> Result<Self> {
        Self::new(&text.parse()?, options)
    }

    /// Expands several expressions with the same generators and domain. Numbers alone get no generator.
    #[doc(alias = "parallel_poly_from_expr", alias = "sring")]
    pub fn parallel(exprs: &[Expr], options: &Options) -> Result<Vec<Self>> {
        let taken = options.domain.as_ref().map_or(Vec::new(), Dynamic::symbols);
        let gens = options.gens.clone().map_or_else(|| Generators::infer(&Survey::of(exprs)?, &taken), Ok)?;
        if let Some(ring) = &options.domain {
            return exprs.iter().map(|expr| Self::read(expr, &gens, ring)).collect();
        }
        let bound = exprs.iter().map(|expr| Ok(gens.bind(expr)?.into_owned())).collect::<Result<Vec<_>>>()?;
        let first = infer(&bound, &Survey::of(&bound)?, &gens.names(), options)?;
        let polys = bound.iter().map(|expr| Self::read_bound(expr, &gens, &first)).collect::<Result<Vec<_>>>()?;
        if first == Dynamic::ZZ || !first.is_exact() {
            return Ok(polys);
        }
        // What cancels only shows once the coefficients are in normal form.
        let coefficients: Vec<Expr> =
            polys.iter().flat_map(|f| f.general().into_coefficients()).map(|c| first.to_expr(&c)).collect();
        let options = match first.ground() {
            field @ Dynamic::Algebraic(_) => Options { ground: Some(field.clone()), ..options.clone() },
            _ => options.clone(),
        };
        let ring = infer(&coefficients, &Survey::of(&coefficients)?, &[], &options)?;
        polys.iter().map(|f| f.over(&ring)).collect()
    }

    /// The polynomial with these terms: the exponent of each generator, and a coefficient in `domain`.
    #[doc(alias = "from_dict")]
    pub fn from_terms(
        gens: &[Expr],
        domain: &Domain,
        terms: impl IntoIterator<Item = (Vec<u64>, Element)>,
    ) -> Result<Self> {
        let terms = terms
            .into_iter()
            .map(|(exponents, c)| Ok((exponents, domain.convert_from(&c)?.value)))
            .collect::<Result<Vec<_>>>()?;
        let f = SparsePoly::from_terms(&SparsePolyRing::anonymous(domain.0.clone(), gens.len()), terms)?;
        Ok(Self::from_general(&Generators::new(gens)?, &f))
    }

    /// The polynomial in one generator with these coefficients, highest first. The options choose the domain.
    #[doc(alias = "from_list")]
    pub fn from_coeffs(generator: &Expr, coefficients: &[Expr], options: &Options) -> Result<Self> {
        let options = Options { gens: Some(Generators::new(std::slice::from_ref(generator))?), ..options.clone() };
        Self::new(
            &Expr::sum(coefficients.iter().rev().zip(0u64..).map(|(c, k)| c.clone() * generator.clone().pow(k))),
            &options,
        )
    }

    /// A typed polynomial over ZZ, in a generator.
    pub(crate) fn from_integers(generator: &Expr, f: DensePoly<monic_domains::IntegerRing>) -> Result<Self> {
        Ok(Self { gens: Generators::new(std::slice::from_ref(generator))?, data: f.into() })
    }

    /// A constant with the same generators and domain.
    pub(crate) fn constant(&self, value: crate::dynamic::Value) -> Self {
        self.with_general(&SparsePolyRing::anonymous(self.ring(), self.gens().len()).constant(value))
    }

    pub(crate) fn one(&self) -> Self {
        self.constant(self.ring().one())
    }
}

impl FromStr for Poly {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text, &Options::default())
    }
}
