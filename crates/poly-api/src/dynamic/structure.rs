//! How rings relate: grounds, fields of fractions and exact counterparts.

use super::expressions::ExpressionField;
use super::{Dynamic, Held, Value, WithParameters};
use crate::generators::Generators;
use monic_domains::{Error, GcdDomain, QQ, QQ_I, Result, Ring, ZZ, ZZ_I};
use monic_euclid::{FractionField, PolyDomain};
use monic_expr::{Expr, ExprRing};
use monic_numberfield::NumberField;
use monic_sparse::SparsePolyRing;
use std::sync::Arc;

/// What a ring is. For K[a] and K(a), the answer assumes that K is an exact integral domain.
#[derive(PartialEq)]
enum Structure {
    RingWithZeroDivisors,
    IntegralDomain,
    Field,
    RoundingField,
}

impl Dynamic {
    pub const ZZ: Self = Self::Integers(ZZ);
    pub const QQ: Self = Self::Rationals(QQ);
    pub const EX: Self = Self::Expressions(ExpressionField);

    /// The field that these algebraic numbers generate. It is QQ if there are none.
    pub fn number_field(numbers: &[Expr]) -> Result<Self> {
        let mut field = Self::QQ;
        let mut needed = Vec::new();
        for number in numbers {
            let is_known = match &field {
                Self::Algebraic(field) => field.read(number).map(drop),
                _ => Err(number.not_in(&field)),
            };
            match is_known {
                Err(Error::CoercionFailed(_)) => needed.push(number.clone()),
                outcome => {
                    outcome?;
                    continue;
                }
            }
            field = Self::Algebraic(NumberField::from_generators(&needed)?);
        }
        Ok(field)
    }

    /// `self[gens]` or `self(gens)`; `self` if there are no generators.
    pub fn adjoin(&self, gens: &Generators, as_field: bool) -> Result<Self> {
        if gens.is_empty() {
            return Ok(self.clone());
        } else if let Some(name) = self.symbols().iter().find(|name| gens.contains(name)) {
            return Err(Error::Generators(format!("the generator {name} is already in {self}")));
        }
        let ring = SparsePolyRing::new(self.clone(), gens.names())?;
        let gens = gens.clone();
        Ok(if as_field {
            self.require_domain()?;
            Self::Fractions(Arc::new(WithParameters { ring: FractionField::new(ring), gens }))
        } else {
            Self::Polynomials(Arc::new(WithParameters { ring: PolyDomain::new(ring), gens }))
        })
    }

    /// For `K[a]` and `K(a)`, the ring `K[a]`.
    pub fn parameters(&self) -> Option<&SparsePolyRing<Self>> {
        dispatch!(self, with_parameters, ring => Some(ring.poly_ring()), else None)
    }

    /// For `K[a]` and `K(a)`, the generators `a`.
    pub fn parameter_gens(&self) -> Option<&Generators> {
        match self {
            Self::Polynomials(ring) => Some(&ring.gens),
            Self::Fractions(field) => Some(&field.gens),
            _ => None,
        }
    }

    /// For `K[a]` and `K(a)`, the ring `K` and the generators `a`.
    pub fn base_and_gens(&self) -> Option<(&Self, &Generators)> {
        Some((self.parameters()?.base(), self.parameter_gens()?))
    }

    /// The parameters of every level.
    pub fn all_parameters(&self) -> Generators {
        match self.base_and_gens() {
            Some((base, gens)) if base.parameters().is_some() => gens.followed_by(&base.all_parameters()),
            Some((_, gens)) => gens.clone(),
            None => Generators::default(),
        }
    }

    /// The same parameters over another ground.
    pub fn with_ground(&self, ground: &Self) -> Result<Self> {
        match self.base_and_gens() {
            Some((base, gens)) => base.with_ground(ground)?.adjoin(gens, self.is_field()),
            None => Ok(ground.clone()),
        }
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
                dispatch!(self, extension_fields, field => vec![field.generator_name().into()], else Vec::new())
            }
        }
    }

    /// The ring without these parameters.
    pub fn without(&self, dropped: &Generators) -> Result<Self> {
        match self.base_and_gens() {
            Some((base, gens)) => base.without(dropped)?.adjoin(&gens.without(dropped), self.is_field()),
            None => Ok(self.clone()),
        }
    }

    fn structure(&self) -> Structure {
        match self {
            Self::Residues(_) => Structure::RingWithZeroDivisors,
            Self::Integers(_) | Self::GaussianIntegers(_) | Self::Polynomials(_) => Structure::IntegralDomain,
            Self::Rationals(_)
            | Self::Prime(_)
            | Self::BigPrime(_)
            | Self::Extension(_)
            | Self::BigExtension(_)
            | Self::GaussianRationals(_)
            | Self::Algebraic(_)
            | Self::Expressions(_)
            | Self::Fractions(_)
            | Self::Root(_) => Structure::Field,
            Self::Reals(_) | Self::Complexes(_) => Structure::RoundingField,
        }
    }

    pub fn is_field(&self) -> bool {
        matches!(self.structure(), Structure::Field | Structure::RoundingField)
    }

    pub fn is_exact(&self) -> bool {
        self.ground().structure() != Structure::RoundingField
    }

    pub fn not_a_domain(&self) -> Error {
        let n = self.characteristic();
        let advice = match n.to_u64().and_then(|order| monic_galois::ExtensionField::with_order(order).ok()) {
            Some(field) => format!("the field with {n} elements is {field}"),
            None => "write GF(p^k) as GF(p)<a: modulus>".into(),
        };
        Error::Domain(format!(
            "this needs a field, but {self} is the integers modulo {n}, which is not prime ({advice})"
        ))
    }

    pub fn is_domain(&self) -> bool {
        self.ground().structure() != Structure::RingWithZeroDivisors
    }

    pub fn require_domain(&self) -> Result<()> {
        if self.is_domain() { Ok(()) } else { Err(self.not_a_domain()) }
    }

    /// The field of fractions.
    pub fn field(&self) -> Result<Self> {
        self.require_domain()?;
        match self {
            Self::Integers(_) => Ok(Self::QQ),
            Self::GaussianIntegers(_) => Ok(Self::GaussianRationals(QQ_I)),
            Self::Polynomials(ring) => ring.ring.poly_ring().base().adjoin(&ring.gens, true),
            _ if self.is_field() => Ok(self.clone()),
            _ => Err(Error::Domain(format!("no field of fractions is known for {self}"))),
        }
    }

    /// The ring of numerators, which is the ring itself unless it is a field of fractions.
    pub fn numerators(&self) -> Self {
        match self {
            Self::Rationals(_) => Self::ZZ,
            Self::GaussianRationals(_) => Self::GaussianIntegers(ZZ_I),
            Self::Fractions(field) => {
                let ring = PolyDomain::new(field.ring.poly_ring().clone());
                Self::Polynomials(Arc::new(WithParameters { ring, gens: field.gens.clone() }))
            }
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
        match self.ground() {
            Self::Reals(_) => self.with_ground(&Self::QQ),
            Self::Complexes(_) => self.with_ground(&Self::GaussianRationals(QQ_I)),
            _ => Ok(self.clone()),
        }
    }
}
