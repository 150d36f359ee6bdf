//! Changing domains and generators.

use super::store::{Data, Store};
use super::{Poly, Stage};
use crate::atoms::inventory::Inventory;
use crate::dynamic::parameters::{flatten, nest, numerator};
use crate::dynamic::{Dynamic, Value};
use crate::generators::Generators;
use crate::reader::inference;
use crate::{Domain, Element, Options};
use monic_dense::DensePoly;
use monic_domains::{Error, QQ, RationalField, Result, Ring, ZZ};
use monic_expr::Expr;
use monic_numberfield::normal::Evaluator;
use monic_sparse::SparsePolyRing;

impl Poly {
    /// The polynomial with each coefficient converted. It takes the coefficients as they are shown, even if rounded.
    pub(crate) fn over(&self, ring: &Dynamic) -> Result<Self> {
        let source = self.ring();
        match (&self.data, ring) {
            _ if source == *ring => Ok(self.clone()),
            (Data::Integer(store), Dynamic::Rationals(_)) => {
                Ok(self.with(store.try_map(QQ, |n| Ok(n.clone().into()))?))
            }
            (Data::Rational(store), Dynamic::Integers(_)) => {
                Ok(self.with(store.try_map(ZZ, |c| ZZ.embed_rational(c))?))
            }
            _ => {
                let f = self.general();
                Ok(self.with_general(f.try_map(&f.ring().with_base(ring.clone()), |c| ring.convert(c, &source))?))
            }
        }
    }

    /// An exact polynomial in other generators over another exact ring.
    pub(crate) fn recast(&self, gens: &Generators, ring: &Dynamic) -> Result<Self> {
        match self.recast_by_terms(gens, ring)? {
            Some(f) => Ok(f),
            None => Self::read(&self.to_expr(), gens, ring),
        }
    }

    /// [`Poly::recast`], if generators and parameters only change places.
    fn recast_by_terms(&self, gens: &Generators, ring: &Dynamic) -> Result<Option<Self>> {
        if self.gens == *gens {
            return self.over(ring).map(Some);
        }
        let own = self.ring();
        if *own.ground() == Dynamic::EX && !self.gens.includes(gens) {
            return Ok(None);
        } else if own.all_parameters().names().iter().any(|name| gens.contains(name)) {
            return self.injected()?.map_or(Ok(None), |flat| flat.recast_by_terms(gens, ring));
        }
        let degrees = self.degrees();
        let leaving = self.gens.select(&|index| degrees[index] > 0).without(gens);
        if leaving.is_empty() {
            return self.gathered(gens)?.over(ring).map(Some);
        } else if !ring.all_parameters().includes(&leaving) {
            return Ok(None);
        }
        let nested = own.adjoin(&leaving, false)?;
        let Some(parameters) = nested.parameters() else { return Ok(None) };
        let flat = self.gathered(&gens.followed_by(&leaving))?;
        let f = nest(&flat.general(), &SparsePolyRing::anonymous(nested.clone(), gens.len()), parameters)?;
        Self::from_general(gens, f).over(ring).map(Some)
    }

    /// The polynomial with its top parameters as generators, unless it divides by them.
    fn injected(&self) -> Result<Option<Self>> {
        let ring = self.ring();
        let (Some(parameters), Some(gens)) = (ring.parameters(), ring.parameter_gens()) else { return Ok(None) };
        let flat = flatten(&self.general(), parameters)?;
        Ok(flat.map(|flat| Self::from_general(&self.gens.followed_by(gens), flat)))
    }

    /// The same terms in other generators, which include those that occur.
    fn gathered(&self, gens: &Generators) -> Result<Self> {
        let sources: Vec<_> = gens.names().iter().map(|name| self.gens.position(name)).collect();
        let data = with_store!(self, store => {
            let ring = SparsePolyRing::anonymous(store.base().to_owned(), gens.len());
            store.sparse().gather(&ring, &sources)?.into()
        });
        Ok(Self::from_data(gens, data))
    }

    /// The polynomial with these generators and this domain, rounded once if need be.
    pub(crate) fn moved_to(&self, gens: &Generators, ring: &Dynamic) -> Result<Self> {
        if self.gens == *gens && self.ring() == *ring {
            return Ok(self.clone());
        }
        let stage = Stage::in_ring(&[self], gens, ring)?;
        stage.finish(stage[0].clone())
    }

    /// The same polynomial over another domain.
    ///
    /// It fails if a coefficient has no image there.
    ///
    /// ```
    /// # use monic::Poly;
    /// let f: Poly = "x*y + 6".parse()?;
    /// assert_eq!(f.set_domain(&"GF(5)".parse()?)?.to_string(), "x*y + 1");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn set_domain(&self, domain: &Domain) -> Result<Self> {
        Options::check_disjoint(&self.gens, &domain.0)?;
        if domain.is_exact() || self.has_numeric_ground() {
            self.moved_to(&self.gens, &domain.0)
        } else {
            self.over(&domain.0)
        }
    }

    /// What these options would read from the polynomial's text. As in a division, ZZ gives way to QQ.
    #[doc(hidden)]
    pub fn read_with(self, options: &Options) -> Result<Self> {
        let keeps_gens = options.gens.as_ref().map_or(self.gens.len() == 1, |gens| *gens == self.gens);
        match (&self.data, options.domain.as_ref().filter(|_| keeps_gens)) {
            (Data::Integer(_), Some(Dynamic::Integers(_))) => Ok(self),
            (Data::Rational(_), Some(Dynamic::Integers(_) | Dynamic::Rationals(_))) => Ok(self),
            (Data::Integer(_), Some(ring @ Dynamic::Rationals(_))) => self.over(ring),
            _ => Ok(Self::parallel(&[self.to_expr()], options)?.remove(0)),
        }
    }

    /// The same polynomial in other generators, which must include those that occur.
    ///
    /// ```
    /// # use monic::Poly;
    /// let f: Poly = "x*y + 6".parse()?;
    /// assert_eq!(format!("{:?}", f.set_gens(&["y".parse()?, "x".parse()?])?), "y*x + 6 in ZZ[y,x]");
    /// # Ok::<(), monic::Error>(())
    /// ```
    #[doc(alias = "reorder")]
    pub fn set_gens(&self, gens: &[Expr]) -> Result<Self> {
        if gens.is_empty() {
            return Self::new(&self.to_expr(), &Options::builder().domain(self.domain()).build()?);
        }
        let gens = Generators::new(gens)?;
        Options::check_disjoint(&gens, &self.ring())?;
        self.moved_to(&gens, &self.ring())
    }

    /// The same polynomial over the field of fractions.
    pub fn to_field(&self) -> Result<Self> {
        self.moved_to(&self.gens, &self.ring().field()?)
    }

    /// Moves the domain's generators in after the polynomial's.
    ///
    /// ```
    /// # use monic::Poly;
    /// let f: Poly = "x*y + 6".parse()?;
    /// assert_eq!(f.eject(&["y".parse()?])?.inject()?, f);
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn inject(&self) -> Result<Self> {
        match self.ring().base_and_gens() {
            Some((base, parameters)) => self.moved_to(&self.gens.followed_by(parameters), base),
            None => Ok(self.clone()),
        }
    }

    /// Moves some generators into the domain.
    ///
    /// ```
    /// # use monic::Poly;
    /// let f: Poly = "x*y + 6".parse()?;
    /// assert_eq!(f.eject(&["y".parse()?])?.domain().to_string(), "ZZ[y]");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn eject(&self, gens: &[Expr]) -> Result<Self> {
        gens.iter().try_for_each(|generator| self.gen_index(generator).map(drop))?;
        let leaving = Generators::new(gens)?;
        let ring = self.ring();
        let ring = if ring == Dynamic::EX { ring } else { ring.adjoin(&leaving, false)? };
        self.moved_to(&self.gens.without(&leaving), &ring)
    }

    /// Drops the generators that do not occur.
    pub fn exclude(&self) -> Result<Self> {
        let degrees = self.degrees();
        self.keep_gens(&|index| degrees[index] > 0)
    }

    /// Drops generators, which must not occur.
    pub(crate) fn keep_gens(&self, keep: &dyn Fn(usize) -> bool) -> Result<Self> {
        let gens = self.gens.select(keep);
        self.on_both(&|f| f.gathered(&gens))
    }

    /// The top parameters of `ring` that occur in polynomials over it.
    pub(crate) fn occurring_parameters(polys: &[Self], ring: &Dynamic) -> Generators {
        let Some(gens) = ring.parameter_gens() else { return Generators::default() };
        let mut occurs = vec![false; gens.len()];
        for f in polys {
            for c in f.general().coefficients() {
                let denom = if let Value::Fraction(fraction) = c { Some(fraction.denom()) } else { None };
                for part in denom.into_iter().chain([numerator(c)]) {
                    occurs.iter_mut().zip(part.degrees()).for_each(|(occurs, degree)| *occurs |= degree > 0);
                }
            }
        }
        gens.select(&|index| occurs[index])
    }

    /// The polynomial in its first generator alone.
    pub(crate) fn univariate(&self) -> Result<Self> {
        self.first_gen()?;
        self.eject(&self.gens()[1..])
    }

    /// Fails if a generator other than the first occurs.
    pub(crate) fn require_one_variable(&self) -> Result<()> {
        let first = self.first_gen()?;
        match self.gens().iter().zip(self.degrees()).skip(1).find(|(_, degree)| *degree > 0) {
            Some((other, _)) => {
                Err(Error::Polynomial(format!("this needs one variable, but both {first} and {other} occur")))
            }
            None => Ok(()),
        }
    }

    /// The polynomial in its first generator over QQ. Floating-point coefficients count as their decimals.
    pub fn to_rational_dense(&self) -> Result<DensePoly<RationalField>> {
        self.first_gen()?;
        if !self.ring().characteristic().is_zero() {
            return Err(Error::Domain(format!("this needs rational coefficients, not {}", self.ring())));
        }
        self.require_one_variable()?;
        match self.exact()?.over(&Dynamic::QQ)?.data {
            Data::Rational(Store::Dense(f)) => Ok(f),
            Data::Rational(Store::Sparse(f)) => f.to_dense(0),
            _ => unreachable!("QQ has its own storage"),
        }
    }

    /// The least common denominator, and the polynomial times it, over the associated ring.
    ///
    /// ```
    /// # use monic::Poly;
    /// let (denominator, f) = "x/2 + 1/3".parse::<Poly>()?.clear_denoms()?;
    /// assert_eq!(format!("{denominator}, {f:?}"), "6, 3*x + 2 in ZZ[x]");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn clear_denoms(&self) -> Result<(Element, Self)> {
        if self.ring().numerators() == self.ring() {
            return Ok((self.domain().one(), self.clone()));
        }
        let stage = Stage::new(&[self])?;
        let f = stage[0].general();
        let field = f.base();
        let ring = field.numerators();
        let denominator = field.common_denominator(f.coefficients())?;
        let cleared = stage[0].with_general(f.scale(&denominator)).over(&ring)?;
        Ok((stage.finish_element(ring.element(ring.convert(&denominator, field)?))?, stage.finish(cleared)?))
    }

    /// Both polynomials with the same generators and domain.
    pub fn unify(&self, other: &Self) -> Result<[Self; 2]> {
        let (gens, ring) = Self::common_ring(&[self, other])?;
        Ok([self.moved_to(&gens, &ring)?, other.moved_to(&gens, &ring)?])
    }

    /// Generators and a domain for all of at least one polynomial.
    pub(crate) fn common_ring(polys: &[&Self]) -> Result<(Generators, Dynamic)> {
        let mut gens = polys[0].gens.clone();
        let mut ring = polys[0].ring();
        for f in &polys[1..] {
            let own = f.ring();
            // Parameters that were inferred apart may be related, as `t` and `sqrt(t + 1)` are.
            let mut needs_expressions =
                own != ring && inference::relation_between(&ring.all_parameters(), &own.all_parameters())?.is_some();
            ring = ring.unify(&own)?;
            if !gens.includes(&f.gens) {
                let (merged, are_all_kept) = merge(&gens, &f.gens)?;
                gens = merged;
                needs_expressions |= !are_all_kept;
            }
            if needs_expressions && ring.is_exact() {
                ring = ring.unify(&Dynamic::EX).unwrap_or(ring);
            }
        }
        if ring.all_parameters().names().iter().any(|name| gens.contains(name)) {
            ring = ring.without(&gens)?;
        }
        Ok((gens, ring))
    }
}

/// Generators for two lists, and whether each old one is a power of a new one.
fn merge(a: &Generators, b: &Generators) -> Result<(Generators, bool)> {
    let both = a.followed_by(b);
    if b.includes(a) {
        return Ok((b.clone(), true));
    } else if both.are_symbols() {
        return Ok((Generators::sorted(both.to_vec()), true));
    }
    let inventory = Inventory::of(&Evaluator::default().evaluate_all(both.exprs())?);
    let merged = inference::generators(&inventory, &[], false)?;
    let are_all_kept = merged.len() == inventory.atoms.len() && inventory.numbers().is_empty();
    Ok((merged, are_all_kept))
}
