//! Gröbner bases of [`Poly`]s.

use crate::dynamic::{Dynamic, typed, untyped};
use crate::generators::Generators;
use crate::{Options, Poly};
use monic_domains::{Error, Integer, PrimeField, QQ, RationalField, Result};
use monic_groebner::{GroebnerBasis, GroebnerField, GroebnerOptions};
use monic_sparse::{MonomialOrder, SparsePoly, SparsePolyRing};

#[derive(Clone, Debug, PartialEq, Eq)]
enum Typed {
    Rational(GroebnerBasis<RationalField>),
    Prime(GroebnerBasis<PrimeField>),
    General(GroebnerBasis<Dynamic>),
}

macro_rules! with_basis {
    ($typed:expr, $basis:ident => $body:expr) => {
        match $typed {
            Typed::Rational($basis) => $body,
            Typed::Prime($basis) => $body,
            Typed::General($basis) => $body,
        }
    };
}

/// The reduced Gröbner basis of an ideal, in a monomial order.
///
/// It is computed over the field of fractions. Over a ring, [`Basis::polys`] clears the denominators.
///
/// ```
/// let basis = monic::groebner(&["x^2 + y^2 - 1".parse()?, "x - y".parse()?], &Default::default())?;
/// assert_eq!(basis.polys()?[1].to_string(), "2*y**2 - 1");
/// assert!(basis.contains(&"2*x*y - 1".parse()?)?);
/// # Ok::<(), monic::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[doc(alias = "GroebnerBasis")]
pub struct Basis {
    typed: Typed,
    gens: Generators,
    /// The generators' domain, and the exact field that the basis is over.
    ring: Dynamic,
    field: Dynamic,
}

impl Eq for Basis {}

/// The polynomials with common generators and domain.
fn unify_all(polys: &[Poly]) -> Result<Vec<Poly>> {
    let first = polys.first().ok_or_else(|| Error::GeneratorsNeeded("at least one polynomial is needed".into()))?;
    let widest = polys.iter().try_fold(first.one(), |widest, f| Ok::<_, Error>(widest.unified(&f.one())?[0].one()))?;
    polys.iter().map(|f| widest.unify(f).map(|[_, f]| f)).collect()
}

fn in_order(f: &Poly, field: &Dynamic, order: &MonomialOrder) -> Result<SparsePoly<Dynamic>> {
    let f = f.over(field)?.general();
    f.to_ring(&f.ring().with_order(order.clone())?)
}

fn to_poly(gens: &Generators, f: &SparsePoly<Dynamic>) -> Result<Poly> {
    Ok(Poly::from_general(gens, &monic_euclid::multivariate::in_lex_order(f)?))
}

fn compute<R: GroebnerField>(options: GroebnerOptions, polys: &[SparsePoly<R>]) -> Result<GroebnerBasis<R>> {
    options.basis(polys[0].ring(), polys)
}

impl Basis {
    /// The basis of the ideal that at least one polynomial generates. The options give the order and algorithm.
    pub fn new(generators: &[Poly], options: &Options) -> Result<Self> {
        let polys = unify_all(generators)?;
        let (ring, gens) = (polys[0].ring(), polys[0].gens.clone());
        let field = ring.exact()?.field()?;
        let polys = polys.iter().map(|f| in_order(f, &field, &options.order)).collect::<Result<Vec<_>>>()?;
        let typed = match &field {
            Dynamic::Rationals(_) => {
                Typed::Rational(compute(options.groebner, &polys.iter().map(|f| typed(&QQ, f)).collect::<Vec<_>>())?)
            }
            Dynamic::Prime(prime) => {
                Typed::Prime(compute(options.groebner, &polys.iter().map(|f| typed(prime, f)).collect::<Vec<_>>())?)
            }
            _ => Typed::General(compute(options.groebner, &polys)?),
        };
        Ok(Self { typed, gens, ring, field })
    }

    fn monic_polys(&self) -> Vec<SparsePoly<Dynamic>> {
        match &self.typed {
            Typed::Rational(basis) => basis.polys().iter().map(|f| untyped(&self.field, f)).collect(),
            Typed::Prime(basis) => basis.polys().iter().map(|f| untyped(&self.field, f)).collect(),
            Typed::General(basis) => basis.polys().to_vec(),
        }
    }

    fn elements(&self) -> Result<Vec<SparsePoly<Dynamic>>> {
        let finish = |f: SparsePoly<Dynamic>| {
            let f = if self.ring.is_field() { f } else { f.scale(&self.field.common_denominator(f.coefficients())?) };
            if self.ring == self.field {
                Ok(f)
            } else {
                f.try_map(&f.ring().with_base(self.ring.clone()), |c| self.ring.convert(c, &self.field))
            }
        };
        self.monic_polys().into_iter().map(finish).collect()
    }

    /// The elements, by descending leading monomial: none for the zero ideal, and 1 for the unit ideal.
    pub fn polys(&self) -> Result<Vec<Poly>> {
        self.elements()?.iter().map(|f| to_poly(&self.gens, f)).collect()
    }

    /// The elements as expressions, with terms descending in the monomial order.
    pub fn to_exprs(&self) -> Result<Vec<monic_expr::Expr>> {
        Ok(self.elements()?.iter().map(|f| f.to_expr_in(self.gens.exprs())).collect())
    }

    /// The monomial order.
    pub fn order(&self) -> &MonomialOrder {
        with_basis!(&self.typed, basis => basis.ring().order())
    }

    /// The basis of the same ideal in another order: by FGLM if it is zero-dimensional.
    #[doc(alias = "fglm", alias = "matrix_fglm")]
    pub fn to_order(&self, order: MonomialOrder) -> Result<Self> {
        let typed = match &self.typed {
            Typed::Rational(basis) => Typed::Rational(basis.to_order(order)?),
            Typed::Prime(basis) => Typed::Prime(basis.to_order(order)?),
            Typed::General(basis) => Typed::General(basis.to_order(order)?),
        };
        Ok(Self { typed, gens: self.gens.clone(), ring: self.ring.clone(), field: self.field.clone() })
    }

    /// The quotients by [`Basis::polys`], and the normal form.
    pub fn reduce(&self, f: &Poly) -> Result<(Vec<Poly>, Poly)> {
        f.reduced(&self.polys()?, self.order())
    }

    /// Whether a polynomial is in the ideal.
    pub fn contains(&self, f: &Poly) -> Result<bool> {
        Ok(self.reduce(f)?.1.is_zero())
    }

    /// Whether there are finitely many solutions, and at least one.
    pub fn is_zero_dimensional(&self) -> bool {
        with_basis!(&self.typed, basis => basis.is_zero_dimensional())
    }

    /// The dimension of the set of solutions, or `None` if it is empty.
    pub fn dimension(&self) -> Result<Option<usize>> {
        with_basis!(&self.typed, basis => basis.dimension())
    }

    /// The degree: in dimension zero, the number of solutions with multiplicity.
    pub fn degree(&self) -> Result<Integer> {
        with_basis!(&self.typed, basis => basis.degree())
    }
}

impl Poly {
    /// The quotients and the remainder of a division by the first divisor that fits, over the field of fractions.
    pub fn reduced(&self, divisors: &[Self], order: &MonomialOrder) -> Result<(Vec<Self>, Self)> {
        let polys = unify_all(&[std::slice::from_ref(self), divisors].concat())?;
        let mut results = Self::over_field(&polys.iter().collect::<Vec<_>>(), |polys| {
            let ordered = polys.iter().map(|f| in_order(f, &f.ring(), order)).collect::<Result<Vec<_>>>()?;
            let (quotients, rest) = ordered[0].div_rem(&ordered[1..])?;
            std::iter::once(&rest).chain(&quotients).map(|f| to_poly(&polys[0].gens, f)).collect()
        })?;
        let rest = results.remove(0);
        Ok((results, rest))
    }
}

/// The polynomials over QQ in this order, and their generators.
pub(crate) fn rational_system(
    polys: &[Poly],
    order: &MonomialOrder,
) -> Result<(SparsePolyRing<RationalField>, Vec<SparsePoly<RationalField>>, Generators)> {
    let polys = unify_all(polys)?;
    if !polys[0].domain().characteristic().is_zero() {
        return Err(Error::Domain(format!("solving needs rational coefficients, not {}", polys[0].domain())));
    }
    let system =
        polys.iter().map(|f| Ok(typed(&QQ, &in_order(f, &Dynamic::QQ, order)?))).collect::<Result<Vec<_>>>()?;
    Ok((system[0].ring().clone(), system, polys[0].gens.clone()))
}
