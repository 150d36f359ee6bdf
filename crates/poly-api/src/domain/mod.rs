//! Coefficient domains chosen at run time.

mod element;
mod parse;
mod unify;
mod values;

pub use element::Element;

use crate::dynamic::Dynamic;
use crate::generators::Generators;
use monic_domains::{
    self as domains, BigPrimeField, ComplexField, Error, Integer, IntegersMod, PrimeField, RealField, Result, Ring,
};
use monic_expr::{Expr, ExprRing};
use monic_numberfield::NumberField;
use std::fmt;

/// A coefficient domain. It reads and prints names such as `ZZ`, `GF(7)`, `QQ<sqrt(2)>[a]` and `ZZ(a,b)`.
///
/// ```
/// use monic::Domain;
///
/// let domain = "ZZ[x]".parse::<Domain>()?.unify(&Domain::QQ)?;
/// assert_eq!(domain.to_string(), "QQ[x]");
/// assert_eq!(domain.parse("x^2 - 1")?.gcd(&domain.parse("2*x + 2")?)?.to_string(), "x + 1");
/// # Ok::<(), monic::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Domain(pub(crate) Dynamic);

impl Eq for Domain {}

impl std::hash::Hash for Domain {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.characteristic().hash(state);
        self.0.symbols().hash(state);
    }
}

impl Domain {
    /// The integers.
    pub const ZZ: Self = Self(Dynamic::ZZ);
    /// The rational numbers.
    pub const QQ: Self = Self(Dynamic::QQ);
    /// The Gaussian integers.
    pub const ZZ_I: Self = Self(Dynamic::GaussianIntegers(domains::ZZ_I));
    /// The Gaussian rationals.
    pub const QQ_I: Self = Self(Dynamic::GaussianRationals(domains::QQ_I));
    /// The real numbers, with 53 bits.
    pub const RR: Self = Self(Dynamic::Reals(domains::RR));
    /// The complex numbers, with 53 bits in each part.
    pub const CC: Self = Self(Dynamic::Complexes(domains::CC));
    /// Arbitrary expressions. The zero test knows rational functions, radicals, exponentials, algebraic numbers and
    /// logarithms of rationals. It misses `sin(x)**2 + cos(x)**2 - 1`, and an operation on polynomials whose result
    /// would depend on such an identity is refused.
    #[doc(alias = "ExpressionDomain")]
    pub const EX: Self = Self(Dynamic::EX);

    /// The integers modulo `n`, which are a field if it is prime.
    ///
    /// ```
    /// # use monic::Domain;
    /// assert!(Domain::integers_mod(7)?.is_field() && !Domain::integers_mod(6)?.is_field());
    /// # Ok::<(), monic::Error>(())
    /// ```
    #[doc(alias = "GF", alias = "FF", alias = "FiniteField")]
    pub fn integers_mod(n: impl Into<Integer>) -> Result<Self> {
        let n = n.into();
        let prime = match n.to_u64() {
            Some(word) => PrimeField::new(word).map(Dynamic::Prime),
            None => BigPrimeField::new(n.clone()).map(Dynamic::BigPrime),
        };
        prime
            .or_else(|error| if error.gave_up() { Err(error) } else { IntegersMod::new(n).map(Dynamic::Residues) })
            .map(Self)
    }

    /// The real numbers with this many bits, named like `RR_100`.
    ///
    /// ```
    /// # use monic::Domain;
    /// assert_eq!(Domain::reals(100)?.to_string(), "RR_100");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn reals(precision: u64) -> Result<Self> {
        Ok(Self(Dynamic::Reals(RealField::new(precision)?)))
    }

    /// The complex numbers with this many bits in each part, named like `CC_100`.
    pub fn complexes(precision: u64) -> Result<Self> {
        Ok(Self(Dynamic::Complexes(ComplexField::new(precision)?)))
    }

    /// The smallest field that holds these algebraic numbers.
    ///
    /// It fails if one of them is not known to be algebraic.
    ///
    /// ```
    /// # use monic::Domain;
    /// let field = Domain::algebraic_field(&["sqrt(2)".parse()?])?;
    /// assert_eq!(field.parse("1/(1 + sqrt(2))")?, field.parse("sqrt(2) - 1")?);
    /// # Ok::<(), monic::Error>(())
    /// ```
    #[doc(alias = "AlgebraicField")]
    pub fn algebraic_field(numbers: &[Expr]) -> Result<Self> {
        NumberField::from_generators(numbers).map(Self::from)
    }

    /// The field of the roots of unity of this order.
    ///
    /// ```
    /// # use monic::Domain;
    /// assert_eq!(Domain::cyclotomic_field(5)?.as_number_field().unwrap().degree(), 4);
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn cyclotomic_field(order: u64) -> Result<Self> {
        NumberField::cyclotomic(order).map(Self::from)
    }

    /// QQ or GF(p), with `name` as a root of an irreducible polynomial in it.
    ///
    /// It fails over any other domain, or if the polynomial is reducible.
    ///
    /// ```
    /// # use monic::Domain;
    /// let field = Domain::QQ.extend("a", &"a^3 - 2".parse()?)?;
    /// assert_eq!(field.parse("1/(a - 1)")?.to_string(), "a**2 + a + 1");
    /// # Ok::<(), monic::Error>(())
    /// ```
    #[doc(alias = "alg_field_from_poly")]
    pub fn extend(&self, name: &str, minimal_polynomial: &Expr) -> Result<Self> {
        Ok(Self(match &self.0 {
            Dynamic::Rationals(base) => Dynamic::Algebraic(NumberField::new(
                &monic_dense::DensePolyRing::new(*base, name).read(minimal_polynomial)?,
                name,
            )?),
            Dynamic::Prime(base) => Dynamic::Extension(monic_galois::ExtensionField::new(
                &monic_dense::DensePolyRing::new(*base, name).read(minimal_polynomial)?,
                name,
            )?),
            Dynamic::BigPrime(base) => Dynamic::BigExtension(monic_galois::ExtensionField::new(
                &monic_dense::DensePolyRing::new(base.clone(), name).read(minimal_polynomial)?,
                name,
            )?),
            other => {
                return Err(Error::Domain(format!(
                    "a minimal polynomial must be over QQ or a prime field, not {other}"
                )));
            }
        }))
    }

    /// The arguments from which [`Domain::extend`] made this domain, if it did.
    #[doc(hidden)]
    pub fn as_extension(&self) -> Option<(Self, String, Expr)> {
        let name = self.symbols().pop()?;
        let (base, polynomial) = match &self.0 {
            Dynamic::Algebraic(field) => (Dynamic::QQ, field.minimal_polynomial().to_expr(&name)),
            Dynamic::Extension(field) => (Dynamic::Prime(*field.base()), field.modulus().to_expr(&name)),
            Dynamic::BigExtension(field) => (Dynamic::BigPrime(field.base().clone()), field.modulus().to_expr(&name)),
            _ => return None,
        };
        Some((Self(base), name, polynomial))
    }

    /// The names that stand for elements: parameters, and the generator of a field.
    #[doc(hidden)]
    pub fn symbols(&self) -> Vec<String> {
        self.0.symbols()
    }

    /// The polynomials over this domain.
    ///
    /// ```
    /// # use monic::Domain;
    /// assert_eq!(Domain::ZZ.poly_ring(&["a".parse()?, "b".parse()?])?.to_string(), "ZZ[a,b]");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn poly_ring(&self, gens: &[Expr]) -> Result<Self> {
        self.0.adjoin(&Generators::new(gens)?, false).map(Self)
    }

    /// The rational functions over this domain.
    ///
    /// ```
    /// # use monic::Domain;
    /// let field = Domain::ZZ.frac_field(&["t".parse()?])?;
    /// assert_eq!(field.parse("(t^2 - 1)/(t - 1)")?.to_string(), "t + 1");
    /// # Ok::<(), monic::Error>(())
    /// ```
    #[doc(alias = "old_frac_field")]
    pub fn frac_field(&self, gens: &[Expr]) -> Result<Self> {
        self.0.adjoin(&Generators::new(gens)?, true).map(Self)
    }

    /// This domain with more generators: after its own if it has some, and else as a polynomial ring.
    pub fn inject(&self, gens: &[Expr]) -> Result<Self> {
        match self.base() {
            Some(base) => base.0.adjoin(&Generators::new(&[&self.gens(), gens].concat())?, self.is_field()).map(Self),
            None => self.poly_ring(gens),
        }
    }

    /// This domain without these generators.
    pub fn drop(&self, gens: &[Expr]) -> Result<Self> {
        self.0.without(&Generators::new(gens)?).map(Self)
    }

    /// For `K[…]` and `K(…)`, the domain `K`.
    pub fn base(&self) -> Option<Self> {
        self.0.parameters().map(|ring| Self(ring.base().clone()))
    }

    /// For `K[…]` and `K(…)`, the generators.
    pub fn gens(&self) -> Vec<Expr> {
        self.0.parameter_gens().map_or(Vec::new(), |gens| gens.exprs().to_vec())
    }

    /// For `QQ<…>`, the field itself.
    pub fn as_number_field(&self) -> Option<&NumberField> {
        if let Dynamic::Algebraic(field) = &self.0 { Some(field) } else { None }
    }

    /// The smallest positive integer that is 0 here, or 0.
    pub fn characteristic(&self) -> Integer {
        self.0.characteristic()
    }

    /// For RR and CC, and domains built on them, the number of bits.
    pub fn precision(&self) -> Option<u64> {
        match self.0.ground() {
            Dynamic::Reals(field) => Some(field.precision()),
            Dynamic::Complexes(field) => Some(field.base().precision()),
            _ => None,
        }
    }

    /// Whether every non-zero element has an inverse.
    #[doc(alias = "is_Field")]
    pub fn is_field(&self) -> bool {
        self.0.is_field()
    }

    /// Whether there are no zero divisors, so that [`Domain::get_field`] succeeds.
    #[doc(alias = "has_assoc_Field")]
    pub fn is_integral_domain(&self) -> bool {
        self.0.is_domain()
    }

    /// Whether this is a principal ideal domain.
    #[doc(alias = "is_PID")]
    pub fn is_pid(&self) -> bool {
        self.is_field()
            || self.base().map_or(self.is_integral_domain(), |base| base.is_field() && self.gens().len() == 1)
    }

    /// Whether arithmetic is free of rounding.
    pub fn is_exact(&self) -> bool {
        self.0.is_exact()
    }

    /// The field of fractions.
    ///
    /// It fails if there are zero divisors.
    ///
    /// ```
    /// # use monic::Domain;
    /// assert_eq!("ZZ[t]".parse::<Domain>()?.get_field()?.to_string(), "ZZ(t)");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn get_field(&self) -> Result<Self> {
        self.0.field().map(Self)
    }

    /// The ring of which this is the field of fractions, or this if it is no field. Other fields have none.
    #[doc(alias = "has_assoc_Ring")]
    pub fn get_ring(&self) -> Result<Self> {
        Some(Self(self.0.numerators()))
            .filter(|ring| !ring.is_field())
            .ok_or_else(|| Error::Domain(format!("there is no ring associated with {self}")))
    }

    /// This domain with QQ for RR, and QQ_I for CC.
    pub fn get_exact(&self) -> Result<Self> {
        self.0.exact().map(Self)
    }

    /// The smallest domain that holds both.
    ///
    /// It fails if there is none, as for two different positive characteristics.
    ///
    /// ```
    /// # use monic::Domain;
    /// assert_eq!(Domain::QQ.unify(&"ZZ[t]".parse()?)?.to_string(), "QQ[t]");
    /// assert!(Domain::integers_mod(5)?.unify(&Domain::integers_mod(7)?).is_err());
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn unify(&self, other: &Self) -> Result<Self> {
        self.0.unify(&other.0).map(Self)
    }

    /// 0.
    pub fn zero(&self) -> Element {
        self.0.element(self.0.zero())
    }

    /// 1.
    pub fn one(&self) -> Element {
        self.0.element(self.0.one())
    }

    /// The value of an expression.
    ///
    /// It fails if the value is not in this domain.
    ///
    /// ```
    /// # use monic::Domain;
    /// assert_eq!(Domain::ZZ.convert(&"sqrt(8)*sqrt(2)".parse()?)?.to_string(), "4");
    /// assert!(Domain::ZZ.convert(&"1/2".parse()?).is_err());
    /// # Ok::<(), monic::Error>(())
    /// ```
    #[doc(alias = "from_sympy")]
    pub fn convert(&self, expr: &Expr) -> Result<Element> {
        Ok(self.0.element(self.0.read(expr)?))
    }

    /// The value of an expression given as text.
    ///
    /// ```
    /// # use monic::Domain;
    /// assert_eq!(Domain::integers_mod(7)?.parse("1/4")?.to_string(), "2");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn parse(&self, text: &str) -> Result<Element> {
        self.convert(&text.parse()?)
    }

    /// An element of another domain, as an element of this one.
    ///
    /// ```
    /// # use monic::{Domain, Element};
    /// assert_eq!(Domain::integers_mod(7)?.convert_from(&Element::from(9))?.to_string(), "2");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn convert_from(&self, element: &Element) -> Result<Element> {
        Ok(self.0.element(self.0.convert(&element.value, &element.domain.0)?))
    }
}

impl From<NumberField> for Domain {
    fn from(field: NumberField) -> Self {
        Self(Dynamic::Algebraic(field))
    }
}

impl fmt::Display for Domain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Debug for Domain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
