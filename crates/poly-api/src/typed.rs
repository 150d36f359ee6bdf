//! Between [`Poly`] and the typed polynomials, with coefficients copied as they are.

use crate::dynamic::{Dynamic, Held, in_typed_ring};
use crate::generators::Generators;
use crate::{Domain, Options, Poly, names};
use monic_domains::{BigPrimeField, ComplexField, GaussianIntegers, GaussianRationals, IntegerRing};
use monic_domains::{PrimeField, RationalField, RealField, Result, Ring};
use monic_galois::ExtensionField;
use monic_numberfield::NumberField;
use monic_sparse::{SparsePoly, SparsePolyRing};

/// A ring of numbers that a [`Domain`] can be, so that its elements pass between the two unchanged.
///
/// Only Monic implements it. For any other ring, [`Poly::from_sparse`] goes by way of expressions.
///
/// ```
/// use monic::TypedRing;
///
/// assert_eq!(monic::domains::PrimeField::new(7)?.to_domain(), monic::Domain::integers_mod(7)?);
/// # Ok::<(), monic::Error>(())
/// ```
#[expect(private_bounds, reason = "the private bounds seal the trait")]
pub trait TypedRing: Ring<Element: Held> + Sealed {
    /// The same ring as a run-time domain.
    fn to_domain(&self) -> Domain;
}

trait Sealed {}

macro_rules! typed_rings {
    ($($variant:ident($ring:ty)),*) => {$(
        impl Sealed for $ring {}

        impl TypedRing for $ring {
            fn to_domain(&self) -> Domain {
                Domain(Dynamic::$variant(self.to_owned()))
            }
        }
    )*};
}
typed_rings!(
    Integers(IntegerRing),
    Rationals(RationalField),
    Prime(PrimeField),
    BigPrime(BigPrimeField),
    Extension(ExtensionField),
    BigExtension(ExtensionField<BigPrimeField>),
    GaussianIntegers(GaussianIntegers),
    GaussianRationals(GaussianRationals),
    Algebraic(NumberField),
    Reals(RealField),
    Complexes(ComplexField)
);

/// The generators that a typed ring's variables name.
fn generators_of<R: TypedRing>(ring: &SparsePolyRing<R>) -> Result<Generators> {
    let variables: Vec<&str> = ring.variables().iter().map(String::as_str).collect();
    let gens = Generators::new(&names::generators(&variables))?;
    Options::check_disjoint(&gens, &ring.base().to_domain().0)?;
    Ok(gens)
}

impl Poly {
    /// The polynomial in a typed ring, whose variables are matched with the generators by name.
    ///
    /// It fails if a generator that occurs is not among the variables, or a coefficient has no image in the ring.
    ///
    /// ```
    /// use monic::Poly;
    /// use monic::domains::QQ;
    /// use monic::sparse::SparsePolyRing;
    ///
    /// let ring = SparsePolyRing::new(QQ, &["y", "x"])?;
    /// assert_eq!("x^2 + 3*y".parse::<Poly>()?.to_typed(&ring)?, ring.parse("3*y + x^2")?);
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn to_typed<R: TypedRing>(&self, ring: &SparsePolyRing<R>) -> Result<SparsePoly<R>> {
        let moved = self.moved_to(&generators_of(ring)?, &ring.base().to_domain().0)?;
        in_typed_ring(&moved.general(), ring)
    }

    /// A typed polynomial, in the generators that its variables name. It is the inverse of [`Poly::to_typed`].
    ///
    /// ```
    /// use monic::Poly;
    /// use monic::domains::PrimeField;
    /// use monic::sparse::SparsePolyRing;
    ///
    /// let f = SparsePolyRing::new(PrimeField::new(5)?, &["x", "y"])?.parse("x*y - 1")?;
    /// assert_eq!(format!("{:?}", Poly::from_typed(&f)?), "x*y + 4 in GF(5)[x,y]");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn from_typed<R: TypedRing>(f: &SparsePoly<R>) -> Result<Self> {
        let gens = generators_of(f.ring())?;
        let unnamed = SparsePolyRing::anonymous(f.base().to_domain().0, gens.len());
        Ok(Self::from_general(&gens, f.try_map(&unnamed, |c| Ok(c.clone().wrap()))?))
    }
}
