//! Changing domains and generators.

use super::Poly;
use crate::dynamic::Dynamic;
use crate::generators::{Generators, sort_key};
use crate::{Domain, Element, Options};
use monic_dense::DensePoly;
use monic_domains::{Error, QQ, RationalField, Result, Ring};
use monic_expr::Expr;
use std::borrow::Cow;

impl Poly {
    pub(crate) fn over(&self, ring: &Dynamic) -> Result<Self> {
        let source = self.ring();
        if source == *ring {
            return Ok(self.clone());
        }
        let f = self.general();
        Ok(self.with_general(&f.try_map(&f.ring().with_base(ring.clone()), |c| ring.convert(c, &source))?))
    }

    /// The same polynomial over another domain.
    pub fn set_domain(&self, domain: &Domain) -> Result<Self> {
        Options::builder().gens(self.gens().to_vec()).domain(domain.clone()).build()?;
        self.over(&domain.0)
    }

    /// The same polynomial in other generators, which must include those that occur.
    #[doc(alias = "reorder")]
    pub fn set_gens(&self, gens: &[Expr]) -> Result<Self> {
        Self::new(&self.to_expr(), &Options::builder().gens(gens.to_vec()).domain(self.domain()).build()?)
    }

    /// The same polynomial over the field of fractions.
    pub fn to_field(&self) -> Result<Self> {
        self.over(&self.ring().field()?)
    }

    /// Moves the domain's generators in after the polynomial's.
    pub fn inject(&self) -> Result<Self> {
        let Some(base) = self.domain().base() else { return Ok(self.clone()) };
        Self::read(&self.to_expr(), &Generators::new(&[self.gens(), &self.domain().gens()].concat())?, &base.0)
    }

    /// Moves some generators into the domain.
    pub fn eject(&self, gens: &[Expr]) -> Result<Self> {
        let moved = gens.iter().map(|generator| self.gen_index(generator)).collect::<Result<Vec<_>>>()?;
        let ring = if self.domain() == Domain::EX { self.ring() } else { self.domain().poly_ring(gens)?.0 };
        Self::read(&self.to_expr(), &self.gens.select(|i| !moved.contains(&i)), &ring)
    }

    /// Drops the generators that do not occur.
    pub fn exclude(&self) -> Result<Self> {
        let degrees = self.degrees();
        self.keep_gens(|i| degrees[i] > 0)
    }

    /// Drops generators, which must not occur.
    pub(super) fn keep_gens(&self, keep: impl Fn(usize) -> bool) -> Result<Self> {
        let (f, gens) = (self.general(), self.gens.select(&keep));
        let exponents: Vec<u64> = f
            .exponent_matrix()
            .into_iter()
            .zip((0..self.gens().len()).cycle())
            .filter(|(_, i)| keep(*i))
            .map(|(e, _)| e)
            .collect();
        let ring = monic_sparse::SparsePolyRing::anonymous(self.ring(), gens.exprs().len());
        Ok(Self::from_general(
            &gens,
            &monic_sparse::SparsePoly::from_exponent_matrix(&ring, &exponents, f.into_coefficients())?,
        ))
    }

    /// The polynomial in its first generator alone.
    pub(crate) fn univariate(&self) -> Result<Cow<'_, Self>> {
        self.first_gen()?;
        if self.gens().len() == 1 { Ok(Cow::Borrowed(self)) } else { self.eject(&self.gens()[1..]).map(Cow::Owned) }
    }

    /// The polynomial in its first generator over QQ. Floating-point coefficients count as their decimals.
    pub fn to_rational_dense(&self) -> Result<DensePoly<RationalField>> {
        self.first_gen()?;
        if !self.ring().characteristic().is_zero() {
            return Err(Error::Domain(format!("this needs rational coefficients, not {}", self.ring())));
        } else if let Some(other) = self.gens().iter().zip(self.degrees()).skip(1).find(|(_, degree)| *degree > 0) {
            return Err(Error::Polynomial(format!(
                "this needs one variable, but both {} and {} occur",
                self.gens()[0],
                other.0
            )));
        }
        crate::dynamic::typed(&QQ, &self.over(&Dynamic::QQ)?.general()).to_dense(0)
    }

    /// The least common denominator, and the polynomial times it, over the associated ring.
    pub fn clear_denoms(&self) -> Result<(Element, Self)> {
        let (field, f) = (self.ring(), self.general());
        let (ring, denominator) = (field.numerators(), field.common_denominator(f.coefficients())?);
        Ok((ring.element(ring.convert(&denominator, &field)?), self.with_general(&f.scale(&denominator)).over(&ring)?))
    }

    /// Both polynomials with the same generators and domain.
    pub fn unify(&self, other: &Self) -> Result<[Self; 2]> {
        Ok(self.unified(other)?.map(Cow::into_owned))
    }

    pub(crate) fn unified<'a>(&'a self, other: &'a Self) -> Result<[Cow<'a, Self>; 2]> {
        let (left, right) = (self.ring(), other.ring());
        if self.gens == other.gens && left == right {
            return Ok([Cow::Borrowed(self), Cow::Borrowed(other)]);
        } else if self.gens == other.gens {
            let ring = left.unify(&right)?;
            return Ok([Cow::Owned(self.over(&ring)?), Cow::Owned(other.over(&ring)?)]);
        }
        let (exprs, all) = ([self.to_expr(), other.to_expr()], [self.gens(), other.gens()].concat());
        let gens = match [self, other].into_iter().find(|f| all.iter().all(|generator| f.gens().contains(generator))) {
            Some(widest) => widest.gens.clone(),
            None if all.iter().all(|generator| generator.as_symbol().is_some()) => {
                let mut names: Vec<String> = all.iter().map(Expr::to_string).collect();
                names.sort_by_cached_key(|name| (sort_key(name), name.clone()));
                names.dedup();
                Generators::named(&names)
            }
            None => Generators::infer(&crate::generators::Survey::of(&all)?, &[])?,
        };
        let ring = left.unify(&right)?.without(&gens.names())?;
        Ok([Cow::Owned(Self::read(&exprs[0], &gens, &ring)?), Cow::Owned(Self::read(&exprs[1], &gens, &ring)?)])
    }

    /// Runs an exact algorithm over the field of fractions, and moves all results back into the ring if they fit.
    pub(crate) fn over_field(polys: &[&Self], work: impl FnOnce(&[Self]) -> Result<Vec<Self>>) -> Result<Vec<Self>> {
        let ring = polys[0].ring();
        let field = ring.exact()?.field()?;
        let results = work(&polys.iter().map(|f| f.over(&field)).collect::<Result<Vec<_>>>()?)?;
        match results.iter().map(|f| f.over(&ring)).collect() {
            Err(Error::CoercionFailed(_)) => results.iter().map(|f| f.over(&ring.field()?)).collect(),
            outcome => outcome,
        }
    }
}
