//! How rings relate: grounds, fields of fractions and exact counterparts.

use super::{Dynamic, Held, Value};
use monic_domains::{Error, GcdDomain, QQ, QQ_I, Result, Ring, ZZ, ZZ_I};
use monic_euclid::{Fraction, FractionField, PolyDomain};
use monic_expr::{Expr, ExprRing};
use monic_numberfield::NumberField;
use monic_sparse::SparsePolyRing;
use std::sync::Arc;

impl Dynamic {
    pub const ZZ: Self = Self::Integers(ZZ);
    pub const QQ: Self = Self::Rationals(QQ);

    /// `self[names]` or `self(names)`; `self` if there are no names.
    pub fn adjoin(&self, names: &[impl AsRef<str>], as_field: bool) -> Result<Self> {
        if names.is_empty() {
            return Ok(self.clone());
        } else if let Some(name) = names.iter().find(|name| self.symbols().iter().any(|known| known == name.as_ref())) {
            return Err(Error::Generators(format!("the generator {} is already in {self}", name.as_ref())));
        }
        let ring = SparsePolyRing::new(self.clone(), names)?;
        Ok(if as_field {
            self.require_domain()?;
            Self::Fractions(Arc::new(FractionField::new(ring)))
        } else {
            Self::Polynomials(Arc::new(PolyDomain::new(ring)))
        })
    }

    /// For `K[a]` and `K(a)`, the ring `K[a]`.
    pub fn parameters(&self) -> Option<&SparsePolyRing<Self>> {
        dispatch!(self, [Polynomials Fractions], ring => Some(ring.poly_ring()), else None)
    }

    /// The same parameters over a changed base.
    fn map_base(&self, change: impl FnOnce(&Self) -> Result<Self>) -> Result<Self> {
        self.parameters()
            .map_or(Ok(self.clone()), |ring| change(ring.base())?.adjoin(ring.variables(), self.is_field()))
    }

    /// The ring below all parameters.
    pub fn ground(&self) -> &Self {
        self.parameters().map_or(self, |ring| ring.base().ground())
    }

    /// The names that stand for elements: parameters, and the generator of a field.
    pub fn symbols(&self) -> Vec<String> {
        match (self, self.parameters()) {
            (_, Some(ring)) => [ring.base().symbols(), ring.variables().to_vec()].concat(),
            (Self::Algebraic(field), _) => {
                field.generator_expr().free_symbols().into_iter().map(String::from).collect()
            }
            _ => {
                dispatch!(self, [Extension BigExtension], field => vec![field.generator_name().into()], else Vec::new())
            }
        }
    }

    /// The ring without the parameters that have these names.
    pub fn without(&self, names: &[String]) -> Result<Self> {
        let Some(ring) = self.parameters() else { return Ok(self.clone()) };
        let kept: Vec<_> = ring.variables().iter().filter(|name| !names.contains(name)).collect();
        ring.base().without(names)?.adjoin(&kept, self.is_field())
    }

    pub fn is_field(&self) -> bool {
        !matches!(self, Self::Integers(_) | Self::Residues(_) | Self::GaussianIntegers(_) | Self::Polynomials(_))
    }

    pub fn is_exact(&self) -> bool {
        !matches!(self.ground(), Self::Reals(_) | Self::Complexes(_))
    }

    pub fn not_a_domain(&self) -> Error {
        let n = self.characteristic();
        Error::Domain(format!(
            "this needs a field, but {self} is the integers modulo {n}, which is not prime (write GF(p^k) as GF(p)<a: modulus>)"
        ))
    }

    pub fn require_domain(&self) -> Result<()> {
        if let Self::Residues(_) = self.ground() { Err(self.not_a_domain()) } else { Ok(()) }
    }

    /// The field of fractions.
    pub fn field(&self) -> Result<Self> {
        self.require_domain()?;
        match self {
            Self::Integers(_) => Ok(Self::QQ),
            Self::GaussianIntegers(_) => Ok(Self::GaussianRationals(QQ_I)),
            Self::Polynomials(ring) => ring.poly_ring().base().adjoin(ring.poly_ring().variables(), true),
            _ => Ok(self.clone()),
        }
    }

    /// The ring of numerators, which is the ring itself unless it is a field of fractions.
    pub fn numerators(&self) -> Self {
        match self {
            Self::Rationals(_) => Self::ZZ,
            Self::GaussianRationals(_) => Self::GaussianIntegers(ZZ_I),
            Self::Fractions(field) => Self::Polynomials(Arc::new(PolyDomain::new(field.poly_ring().clone()))),
            _ => self.clone(),
        }
    }

    /// The denominator of an element, in [`Dynamic::numerators`].
    pub fn denominator(&self, a: &Value) -> Value {
        match a {
            Value::Rational(a) => a.denom().clone().wrap(),
            Value::GaussianRational(a) => ZZ_I.embed(&a.re.denom().lcm(a.im.denom())).wrap(),
            Value::Fraction(a) => a.denom().clone().wrap(),
            _ => self.one(),
        }
    }

    /// The least common denominator, as an element of this ring.
    pub fn common_denominator(&self, values: &[Value]) -> Result<Value> {
        let ring = self.numerators();
        if ring == *self {
            return Ok(self.one());
        }
        self.convert(&values.iter().try_fold(ring.one(), |lcm, a| ring.lcm(&lcm, &self.denominator(a)))?, &ring)
    }

    /// The ring with exact numbers in place of floating-point ones.
    pub fn exact(&self) -> Result<Self> {
        match self {
            Self::Reals(_) => Ok(Self::QQ),
            Self::Complexes(_) => Ok(Self::GaussianRationals(QQ_I)),
            _ => self.map_base(Self::exact),
        }
    }

    /// A field with fast exact algorithms that holds this ring, if it has none of its own.
    pub fn stand_in(&self) -> Result<Option<Self>> {
        Ok(match self {
            Self::Reals(_) => Some(Self::QQ),
            Self::GaussianIntegers(_) | Self::GaussianRationals(_) | Self::Complexes(_) => {
                Some(Self::Algebraic(NumberField::from_generators(&[Expr::symbol("I")])?))
            }
            _ => None,
        })
    }

    /// An element of `source` as an element of this ring.
    pub fn convert(&self, a: &Value, source: &Self) -> Result<Value> {
        match (source, a, self) {
            _ if self == source => Ok(a.clone()),
            (Self::Integers(_), Value::Integer(n), _) => Ok(self.embed(n)),
            (_, Value::Rational(value), _) => self.embed_rational(value),
            (_, Value::Polynomial(f), Self::Fractions(field)) if f.ring() == field.poly_ring() => {
                Ok(Fraction::from((**f).clone()).wrap())
            }
            _ => self.read(&source.to_expr(a)),
        }
    }
}
